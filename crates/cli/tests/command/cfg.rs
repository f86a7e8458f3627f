//! NLTK's grammars through `chrg parse`, and the chart against the CHR engine.

use crate::{Folder, Outcome};

const GRAMMAR: &str = "top -> close '!'\nclose -> all '7'\nall -> 'all'\n%start close\n";

#[test]
fn a_numeral_matches_as_an_atom_and_as_a_number() {
    let folder = Folder::with(&[("g.cfg", "S -> '1' '+' '2'\n")]);
    for (tokens, text) in
        [("words", "1+2"), ("space", "1 + 2"), ("chars", "1+2"), ("terms", "1 + 2")]
    {
        let outcome = folder.run(&["parse", "g.cfg", text, "--tokens", tokens, "-f", "brackets"]);
        assert_eq!(outcome, Outcome::new(0, "(S 1 + 2)\n", ""), "{tokens}");
    }
}

#[test]
fn a_word_without_its_quotes_is_told_so() {
    let outcome = Folder::with(&[("g.cfg", "S -> 'the' dog\n")]).run(&["check", "g.cfg"]);
    assert!(outcome.errors.contains("put it in quotes"), "{outcome:?}");
}

#[test]
fn taken_names_and_numerals_work_as_written() {
    let folder = Folder::with(&[("g.cfg", GRAMMAR)]);
    let parse =
        |more: &[&str]| folder.run(&[&["parse", "g.cfg", "--format", "brackets"], more].concat());
    for tokens in ["words", "space"] {
        assert_eq!(
            parse(&["all 7", "--tokens", tokens]),
            Outcome::new(0, "(close (all all) 7)\n", "")
        );
    }
    assert_eq!(parse(&["all", "--start", "all"]), Outcome::new(0, "(all all)\n", ""));
}

#[test]
fn a_bar_in_quotes_is_a_word_unless_a_prime_comes_before_it() {
    let grammar = "S -> A'|'B | N'|'x'\nA -> 'a'\nB -> 'b'\nN' -> 'n'\n";
    let folder = Folder::with(&[("g.cfg", grammar)]);
    let arguments = ["parse", "g.cfg", "--tokens", "space", "-f", "brackets"];
    let trees = "(S (A a) | (B b))\n\n(S (N' n))\n\n(S x)\n";
    assert_eq!(folder.pipe(&arguments, "a | b\nn\nx\n"), Outcome::new(0, trees, ""));
}

#[test]
fn a_nonterminal_may_be_named_as_anything_in_the_notation_or_its_translation() {
    let names = r"chr_when $derivation $chart $input token optional dif + - * = : :- ; \+ @ $$ ::> ==> ! {} & ^ \ .";
    for name in names.split(' ') {
        let folder = Folder::with(&[("g.cfg", &format!("S -> {name} {name} #\n{name} -> 'w'\n"))]);
        let by_chart = folder.run(&["parse", "g.cfg", "w w", "-f", "count"]);
        assert_eq!(by_chart, Outcome::new(0, "trees\tnodes\n1\t3\n", ""), "{name}");
        let by_rules =
            folder.run(&["g.cfg", "-g", "parse([w,w]), accept('S'), tree_count('S', 1)"]);
        assert_eq!(by_rules, Outcome::new(0, "<0> w <1> w <2>\n", ""), "{name}");
    }
}

/// Runs a goal of a program in `cfg/`, which loads random grammars.
fn holds(program: &str, goal: &str) {
    let files = [("random.pl", include_str!("cfg/random.pl")), ("test.pl", program)];
    let outcome = Folder::with(&files).run(&["random.pl", "test.pl", "-g", goal]);
    assert_eq!((outcome.status, &*outcome.output), (0, ""), "{goal}: {}", outcome.errors);
}

#[test]
fn the_chart_has_the_nodes_trees_and_costs_that_rules_give() {
    for options in ["[]", "[unification-on]", "[beam-1]", "[top_down-on]"] {
        holds(include_str!("cfg/engines.pl"), &format!("agree({options}, 40)"));
    }
}

#[test]
fn long_heads_have_the_trees_that_their_firings_give() {
    holds(include_str!("cfg/joins.pl"), "agree(60)");
}

#[test]
fn a_large_grammar_keeps_the_order_of_firings() {
    holds(include_str!("cfg/order.pl"), "same_order(40)");
}
