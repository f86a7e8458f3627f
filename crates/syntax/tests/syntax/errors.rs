//! Errors name their place and cause, and reading goes on with the next clause.

use chrg_syntax::WriteOptions;
use miette::Diagnostic;

use crate::support::Syntax;

/// Each clause has its culprit between `«` and `»`.
const ERRORS: &[(&str, &str)] = &[
    ("f(a «b»).", "an operator or a comma is missing between two terms"),
    ("a :- b\n«c» :- d.", "a full stop seems to be missing"),
    ("f «(»a).", "there is a space between a name and its arguments"),
    ("F«(»a).", "a variable cannot have arguments"),
    ("P = point«{»x: 1}.", "dicts are not supported"),
    ("X = P«.»x.", "dicts are not supported"),
    ("a «==>» b.", "`==>` is not an infix or postfix operator"),
    ("X«=-»1.", "`=-` is not an infix or postfix operator"),
    ("a «+», b.", "the operator `+` has no term on its right"),
    ("a, «->» [b].", "the operator `->` has no term on its left"),
    ("a :- b «:-» c.", "the priorities of `:-` and `:-` clash"),
    ("a < b «=»(c).", "the priorities of `=` and `<` clash"),
    ("f(a,«)».", "a term is missing before `)`"),
    ("f(«)».", "a term is missing before `)`"),
    ("a,«,»b.", "a term is missing before `,`"),
    ("«.»", "a term is missing before `.`"),
    ("f«(»g(a).", "the bracket `(` is not closed"),
    ("f(a)«)».", "`)` closes nothing"),
    ("f([a«)»).", "`[` is closed by `)`"),
    ("[a|b«,»c].", "a list has only one term after `|`"),
    ("f(«'»a).", "the quote ' is not closed"),
    ("f(«'»a).\ng(',').", "the quote ' is not closed"),
    ("f('two\nlines', a «b»).", "an operator or a comma is missing between two terms"),
    ("f(«‘»a’).", "the typographic quote ‘ (U+2018) is not a Prolog quote"),
    ("f(«\u{1}»).", "the character U+0001 cannot stand here"),
    ("'C:«\\w»ork'.", "`\\w` is not an escape sequence"),
    ("a «/*» b.", "the comment is not closed"),
    ("f(a«)» % no more", "the text ends in the middle of a clause"),
];

#[test]
fn an_error_names_its_place_and_cause() {
    for &(marked, message) in ERRORS {
        let text = marked.replace(['«', '»'], "");
        let error = Syntax::standard().read_at(&text, 0).term.unwrap_err();
        let span = error.span();
        let (before, after) = (&text[..span.start], &text[span.end..]);
        let found = format!("{before}«{}»{after}", &text[span.start..span.end]);
        assert_eq!((found.as_str(), error.to_string().as_str()), (marked, message));
    }
}

#[test]
fn a_rule_without_its_declaration_is_told_which() {
    for (rule, declaration) in [("[a] ::> b", "grammar_symbols"), ("a <=> b", "chr_constraint")] {
        assert!(Syntax::standard().read(rule).unwrap_err().help().contains(declaration));
    }
}

#[test]
fn a_diagnostic_points_at_both_brackets() {
    let error = Syntax::standard().read("f([a)").unwrap_err();
    let labels: Vec<_> = error.labels().unwrap().collect();
    let labels: Vec<_> = labels.iter().map(|l| (l.offset(), l.label().unwrap())).collect();
    assert_eq!(labels, [(4, "closed here"), (2, "opened here")]);
    assert_eq!(Diagnostic::help(&error).unwrap().to_string(), error.help());
}

fn clauses(mut syntax: Syntax, text: &str) -> String {
    let (mut offset, mut found) = (0, Vec::new());
    loop {
        let read = syntax.read_at(text, offset);
        let Some(term) = read.term.transpose() else { return found.join("; ") };
        found.push(syntax.show(term, &WriteOptions::writeq()));
        offset = read.next;
    }
}

#[test]
fn reading_goes_on_after_an_error() {
    for (text, expected) in [
        ("a b. c.", "error operator_expected; c"),
        ("f(a. b.", "error unclosed_bracket; b"),
        ("f('\\q. ', \u{1}). b.", "error undefined_char_escape; b"),
        ("f('a).\nb.\nc.", "error unclosed_quote; b; c"),
        ("f('a).\nb.\ng('C').\nd.", "error unclosed_quote; b; g('C'); d"),
        ("f('don't'),\n  g.\nh('I').", "error unclosed_quote; h('I')"),
        ("f(\"a).\ng(\"\").", "error unclosed_quote; g([])"),
        ("a. b", "a; error end_of_file"),
        ("#!/usr/bin/env chrg\na\u{a0}:-\u{2003}b.\u{a0}c.\u{1a}", "a:-b; c"),
    ] {
        assert_eq!(clauses(Syntax::standard(), text), expected, "{text:?}");
        assert_eq!(clauses(Syntax::iso(), text), expected, "{text:?}");
    }
}

#[test]
fn a_whole_text_is_one_term() {
    Syntax::standard().reads("a . % done ⟹ a \n a. b ⟹ error end_of_clause_expected");
}
