//! Runs the grammar of `brackets.lalrpop`, and explains its errors. In a clause that passes, all
//! brackets are paired, and a comma or bar has a run of items on either side.

use lalrpop_util::{ParseError, lalrpop_mod};

use super::tokens::{Clause, Index, Kind};
use crate::error::Problem;
use crate::{Span, SyntaxError};

lalrpop_mod!(
    #[allow(clippy::all, unreachable_pub, private_interfaces, private_bounds)]
    grammar,
    "/read/brackets.rs"
);

/// A token as the grammar sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Terminal {
    Word,
    Open,
    Close,
    OpenList,
    CloseList,
    OpenCurly,
    CloseCurly,
    Comma,
    Bar,
    End,
}

impl From<Kind> for Terminal {
    fn from(kind: Kind) -> Self {
        match kind {
            Kind::Open | Kind::Functor(_) => Self::Open,
            Kind::Close => Self::Close,
            Kind::OpenList => Self::OpenList,
            Kind::CloseList => Self::CloseList,
            Kind::OpenCurly => Self::OpenCurly,
            Kind::CloseCurly => Self::CloseCurly,
            Kind::Comma => Self::Comma,
            Kind::Bar => Self::Bar,
            Kind::End => Self::End,
            _ => Self::Word,
        }
    }
}

/// Checks the fixed part of the syntax, and records in `clause` which brackets belong together.
pub(super) fn pair(clause: &Clause) -> Result<(), SyntaxError> {
    let (terminal, mut next) = (|at| Terminal::from(clause.kind(at)), 0);
    // Words in a row are as good as one. So are words with commas between them, unless they could
    // be in the tail of a list, which those after a comma or an opening bracket are not.
    let terminals = std::iter::from_fn(|| {
        let (at, first) = (next, (next <= clause.end()).then(|| terminal(next))?);
        next += 1;
        if first == Terminal::Word {
            let may_be_tail = at == 0
                || !matches!(
                    terminal(at - 1),
                    Terminal::Comma | Terminal::Open | Terminal::OpenList
                );
            loop {
                next += match terminal(next) {
                    Terminal::Word => 1,
                    Terminal::Comma if !may_be_tail && terminal(next + 1) == Terminal::Word => 2,
                    _ => break,
                };
            }
        }
        Some((at, first, next))
    });
    grammar::SentenceParser::new().parse(clause, terminals).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (at, ..), .. } => explain(clause, at),
        _ => explain(clause, clause.end()),
    })
}

/// Why the token at `culprit`, which is a closing bracket, a separator or the end, does not fit.
fn explain(clause: &Clause, culprit: Index) -> SyntaxError {
    use Terminal::{
        Bar, Close, CloseCurly, CloseList, Comma, End, Open, OpenCurly, OpenList, Word,
    };
    let terminal = |at| Terminal::from(clause.kind(at));
    let character = |at| clause.source(at).chars().next_back().unwrap_or('.');
    let span = clause.span(culprit);

    let mut unclosed = Vec::new();
    for at in 0..culprit {
        match terminal(at) {
            Open | OpenList | OpenCurly => unclosed.push(at),
            Close | CloseList | CloseCurly => drop(unclosed.pop()),
            _ => {}
        }
    }
    let after_item =
        culprit > 0 && matches!(terminal(culprit - 1), Word | Close | CloseList | CloseCurly);
    let bracket = |open| Span { start: clause.span(open).end - 1, ..clause.span(open) };
    match (terminal(culprit), unclosed.pop()) {
        (End, Some(open)) => {
            Problem::UnclosedBracket(character(open)).at(bracket(open)).related_to(span)
        }
        (Close, Some(open))
            if open + 1 == culprit && matches!(clause.kind(open), Kind::Functor(_)) =>
        {
            Problem::NoArguments.at(span)
        }
        _ if !after_item => Problem::MissingTerm(character(culprit)).at(span),
        (Comma | Bar, _) => Problem::ListTail.at(span),
        (_, Some(open)) => {
            let problem =
                Problem::MismatchedBracket { open: character(open), close: character(culprit) };
            problem.at(span).related_to(bracket(open))
        }
        (_, None) => Problem::UnopenedBracket(character(culprit)).at(span),
    }
}
