//! Syntax errors. Each has a place, a cause, a likely mend and an atom for `syntax_error/1`.

use std::fmt::Display;

use miette::{Diagnostic, LabeledSpan};
use thiserror::Error;

use crate::Span;

#[derive(Clone, Debug, Error, PartialEq, Eq)]
pub(crate) enum Problem {
    #[error("the character {} cannot stand here", show(*.0))]
    IllegalCharacter(char),
    #[error("the typographic quote {} is not a Prolog quote", show(*.0))]
    TypographicQuote(char),
    #[error("the quote {0} is not closed")]
    UnclosedQuote(char),
    #[error("the comment is not closed")]
    UnclosedComment,
    #[error("`\\{}` is not an escape sequence", .0.escape_debug())]
    UnknownEscape(char),
    #[error("the escape sequence does not give a character")]
    BadCharacterCode,
    #[error("ISO Prolog has no back-quoted text")]
    BackQuotes,
    #[error("this is not a number")]
    IllegalNumber,
    #[error("the number is too large for a float")]
    FloatOverflow,
    #[error("the clause is longer than 4 GB")]
    TooLong,
    #[error("the text ends in the middle of a clause")]
    MissingEnd,
    #[error("there is more text after the term")]
    TrailingText,
    #[error("a term is missing before `{0}`")]
    MissingTerm(char),
    #[error("the bracket `{0}` is not closed")]
    UnclosedBracket(char),
    #[error("`{0}` closes nothing")]
    UnopenedBracket(char),
    #[error("`{open}` is closed by `{close}`")]
    MismatchedBracket { open: char, close: char },
    #[error("a list has only one term after `|`")]
    ListTail,
    #[error("an operator or a comma is missing between two terms")]
    OperatorExpected,
    #[error("a full stop seems to be missing")]
    UnendedLine,
    #[error("there is a space between a name and its arguments")]
    DetachedArguments,
    #[error("dicts are not supported")]
    Dict,
    #[error("a term is missing before `)`")]
    NoArguments,
    #[error("a variable cannot have arguments")]
    VariableFunctor,
    #[error("`{0}` is not an infix or postfix operator")]
    NotAnOperator(String),
    #[error("the operator `{0}` has no term on its right")]
    MissingOperand(String),
    #[error("the operator `{0}` has no term on its left")]
    MissingLeftOperand(String),
    #[error("the operator `{0}` is used as an operand")]
    BareOperator(String),
    #[error("the priorities of `{outer}` and `{inner}` clash")]
    PriorityClash { outer: String, inner: String },
    #[error("the priority of `{0}` is too high for an argument")]
    ArgumentPriority(String),
}

/// A character with its code, since the troublesome ones are invisible or look like others.
fn show(c: char) -> String {
    let code = format!("U+{:04X}", u32::from(c));
    if c.is_control() || c.is_whitespace() { code } else { format!("{c} ({code})") }
}

/// The arrows of rules are no operators until a declaration has turned their notation on.
fn how_to_get_operator(name: &str) -> &'static str {
    match name {
        "::>" | "<:>" | "-\\" | "/-" => {
            "grammar rules need a declaration above them, such as `grammar_symbols np/0.`"
        }
        "==>" | "<=>" => {
            "CHR rules need a declaration above them, such as `:- chr_constraint c/1.`"
        }
        ":>" | ":::>" | "::=" | "<:" | "<::>" | "→" | "⇒" => {
            "the arrow of a grammar rule is ::> or <:>; any other operator is declared with op/3"
        }
        _ => "declare it with op/3, load its library, or put a space between two operators",
    }
}

/// How a problem is presented, apart from its message.
struct Wording {
    code: &'static str,
    label: &'static str,
    help: &'static str,
    /// The label of the second place, if the problem has one.
    related: &'static str,
}

impl Problem {
    fn wording(&self) -> Wording {
        let (code, label, help) = match self {
            Self::IllegalCharacter(_) => (
                "illegal_character",
                "this character",
                "remove it, or write it between quotes as an escape sequence such as \\t or \\x7F\\",
            ),
            Self::TypographicQuote(_) => (
                "typographic_quote",
                "a curly quote",
                "word processors and PDF files change quotes: type a plain ' or \" instead",
            ),
            Self::UnclosedQuote(_) => (
                "unclosed_quote",
                "opened here",
                "add the closing quote; a quote inside quotes is written twice, as in 'it''s'",
            ),
            Self::UnclosedComment => {
                ("end_of_file_in_block_comment", "opened here", "end the comment with */")
            }
            Self::UnknownEscape(_) => {
                ("undefined_char_escape", "unknown escape", "write \\\\ for a backslash")
            }
            Self::BadCharacterCode => (
                "illegal_character_code",
                "this escape",
                "write a Unicode code point as in \\xE9\\, \\351\\ or \\u00E9",
            ),
            Self::BackQuotes => ("back_quoted_string", "this text", "use double quotes"),
            Self::IllegalNumber => {
                ("illegal_number", "here", "numbers look like 42, -1.5e3, 0xFF or 0'a")
            }
            Self::FloatOverflow => {
                ("float_overflow", "this number", "floats end near 1.8e308; integers have no limit")
            }
            Self::TooLong => ("clause_too_long", "it starts here", "split it into several clauses"),
            Self::MissingEnd => ("end_of_file", "after this", "end the clause with a full stop"),
            Self::TrailingText => (
                "end_of_clause_expected",
                "this comes after the full stop",
                "give one term only; goals are joined by commas",
            ),
            Self::MissingTerm(_) => (
                "cannot_start_term",
                "expected a term here",
                "look for a comma too many, or quote the character if it is meant as an atom",
            ),
            Self::UnclosedBracket(_) => (
                "unclosed_bracket",
                "opened here",
                "add the closing bracket before the clause ends",
            ),
            Self::UnopenedBracket(_) => (
                "unopened_bracket",
                "this bracket",
                "remove it, or look for a missing bracket or a stray full stop before it",
            ),
            Self::MismatchedBracket { .. } => (
                "mismatched_bracket",
                "closed here",
                "change one of them, or add the missing bracket",
            ),
            Self::ListTail => (
                "list_rest",
                "expected `]`",
                "put all the elements before the bar, as in [A,B|Rest]",
            ),
            Self::OperatorExpected => (
                "operator_expected",
                "expected an operator before this",
                "add a comma or an operator, or quote text that is meant as one atom",
            ),
            Self::UnendedLine => (
                "operator_expected",
                "this follows without an operator",
                "end the line before with a full stop, or with a comma if the clause goes on",
            ),
            Self::DetachedArguments => (
                "operator_expected",
                "these arguments",
                "remove the space before the bracket, or add a comma",
            ),
            Self::VariableFunctor => (
                "operator_expected",
                "these arguments",
                "begin the name with a small letter or quote it, or use call/N",
            ),
            Self::Dict => (
                "dicts_not_supported",
                "SWI-Prolog's notation for a dict",
                "use a list of Key-Value pairs, library(assoc) or library(record)",
            ),
            Self::NoArguments => (
                "cannot_start_term",
                "expected a term here",
                "a compound term has at least one argument: leave the brackets out",
            ),
            Self::NotAnOperator(name) => {
                ("operator_expected", "expected an operator", how_to_get_operator(name))
            }
            Self::MissingLeftOperand(_) => {
                ("operator_expected", "this operator", "look for a comma too many before it")
            }
            Self::MissingOperand(_) => {
                ("operator_balance", "this operator", "add the term, or remove the operator")
            }
            Self::BareOperator(_) => {
                ("operator_clash", "this operator", "put it in parentheses, as in (-) = X")
            }
            Self::PriorityClash { .. } => (
                "operator_clash",
                "this operator",
                "add parentheses to show the grouping, or look for a missing comma or full stop",
            ),
            Self::ArgumentPriority(_) => {
                ("operator_clash", "this operator", "put the argument in parentheses")
            }
        };
        let related = match self {
            Self::UnclosedBracket(_) => "the clause ends here",
            Self::MismatchedBracket { .. } => "opened here",
            Self::PriorityClash { .. } => "cannot be an operand of it",
            _ => "after this",
        };
        Wording { code, label, help, related }
    }

    pub fn at(self, span: Span) -> SyntaxError {
        SyntaxError(Box::new(Details { problem: self, span, related: None }))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    problem: Problem,
    span: Span,
    related: Option<Span>,
}

/// Why some text is not a term. Its spans are offsets into the text that was given to the reader.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("{}", .0.problem)]
pub struct SyntaxError(Box<Details>);

impl SyntaxError {
    /// The culprit.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// The atom for `syntax_error/1`, such as `operator_expected`.
    pub fn code(&self) -> &'static str {
        self.0.problem.wording().code
    }

    /// A few words to print under the culprit.
    pub fn label(&self) -> &'static str {
        self.0.problem.wording().label
    }

    /// The likely mend.
    pub fn help(&self) -> &'static str {
        self.0.problem.wording().help
    }

    pub(crate) fn related_to(mut self, span: Span) -> Self {
        self.0.related = Some(span);
        self
    }
}

impl Diagnostic for SyntaxError {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        Some(Box::new(self.help()))
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let Wording { label, related, .. } = self.0.problem.wording();
        let culprit = LabeledSpan::new_primary_with_span(Some(label.into()), self.0.span);
        let related = self.0.related.map(|span| LabeledSpan::at(span, related));
        Some(Box::new(std::iter::once(culprit).chain(related)))
    }
}
