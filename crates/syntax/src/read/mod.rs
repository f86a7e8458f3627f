//! The reader. A clause goes through four passes, each linear and none recursive:
//!
//! 1. [`tokens`] collects its tokens up to the full stop, so an error never loses the place;
//! 2. [`brackets`] parses what no declaration can change: brackets, arguments and lists;
//! 3. [`precedence`] resolves each run of operands and operators against the current table;
//! 4. [`build`] lays the term out in postfix order, asking for each run as it gets there.

mod brackets;
mod build;
mod precedence;
mod tokens;

use crate::error::Problem;
use crate::lex::{Lexeme, Lexer};
use crate::{Atoms, Node, OpScope, Span, SyntaxError, Tree};
use tokens::Clause;

/// What text in double quotes is read as.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DoubleQuotes {
    /// A list of character codes.
    #[default]
    Codes,
    /// A list of one-character atoms.
    Chars,
    /// An atom.
    Atom,
    /// A string.
    String,
}

/// The Prolog flags that bear on reading.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ReadFlags {
    /// What text in double quotes is read as.
    pub double_quotes: DoubleQuotes,
    /// Whether to reject what ISO Prolog rejects, and to read `- 1` as a number.
    pub iso: bool,
}

/// The outcome of [`read_term`].
#[derive(Debug)]
pub struct Read {
    /// The term, or `None` if only layout and comments were left.
    pub term: Result<Option<Tree>, SyntaxError>,
    /// Where to go on: just past the full stop, also after an error.
    pub next: usize,
}

/// Reads the clause that starts at byte `offset` of `text`.
pub fn read_term(
    text: &str,
    offset: usize,
    atoms: &mut Atoms,
    ops: OpScope,
    flags: ReadFlags,
) -> Read {
    let mut lexer = Lexer::new(text, offset, flags.iso);
    lexer.skip_script_line();
    let mut ended = false;
    let term = Clause::scan(text, &mut lexer, atoms, flags).and_then(|clause| {
        let Some(clause) = clause else { return Ok(None) };
        ended = true;
        if !clause.has_full_stop() {
            return Err(Problem::MissingEnd.at(clause.last_span()));
        }
        parse(clause, atoms, ops, flags).map(Some)
    });
    let term = term.map_err(|error| {
        let stray_quote = lexer.back_to_runaway_quote();
        if stray_quote.is_some() || !ended {
            lexer.skip_clause();
        }
        stray_quote.unwrap_or(error)
    });
    Read { term, next: lexer.span().end }
}

/// Reads all of `text` as one term, whose full stop may be left out. Gives `None` if there is
/// nothing but layout and comments.
pub fn read_whole(
    text: &str,
    atoms: &mut Atoms,
    ops: OpScope,
    flags: ReadFlags,
) -> Result<Option<Tree>, SyntaxError> {
    let mut lexer = Lexer::new(text, 0, flags.iso);
    let Some(clause) = Clause::scan(text, &mut lexer, atoms, flags)? else { return Ok(None) };
    let tree = parse(clause, atoms, ops, flags)?;
    match lexer.next()? {
        Lexeme::EndOfText => Ok(Some(tree)),
        _ => Err(Problem::TrailingText.at(lexer.span())),
    }
}

fn parse(
    clause: Clause,
    atoms: &mut Atoms,
    ops: OpScope,
    flags: ReadFlags,
) -> Result<Tree, SyntaxError> {
    brackets::pair(&clause)?;
    build::tree(clause, atoms, ops, flags)
}

/// The offset just past the full stop of the first clause, or `None` if more input is needed.
///
/// Give it whole lines, because a dot at the very end counts as a full stop. Each call starts
/// from the beginning, so ask again only after adding a line that has a dot.
pub fn clause_end(text: &str) -> Option<usize> {
    let mut lexer = Lexer::new(text, 0, false);
    lexer.skip_script_line();
    loop {
        match lexer.next() {
            Ok(Lexeme::End) => return Some(lexer.span().end),
            Ok(Lexeme::EndOfText) => return None,
            Err(_) if lexer.ended_in_quotes() => return None,
            _ => {}
        }
    }
}

/// Where each lexeme of `text` stands, and its character if it is a bracket, a comma or a bar.
/// A full stop, or text that is no lexeme, counts as one.
pub fn lexemes(text: &str) -> impl Iterator<Item = (Span, Option<char>)> {
    let mut lexer = Lexer::new(text, 0, false);
    std::iter::from_fn(move || match lexer.next() {
        Ok(Lexeme::EndOfText) => None,
        Ok(Lexeme::Punctuation(c)) => Some((lexer.span(), Some(c))),
        _ => Some((lexer.span(), None)),
    })
}

/// Reads a number as `number_codes/2` does: layout and a sign may come first, and nothing after.
pub fn read_number(text: &str) -> Result<Node, SyntaxError> {
    // Most numbers are a few digits, which need no lexer.
    if text.bytes().all(|byte| byte.is_ascii_digit())
        && let Ok(value) = text.parse()
    {
        return Ok(Node::Int(value));
    }
    let mut lexer = Lexer::new(text, 0, false);
    let (negative, digits) = match lexer.next() {
        Ok(Lexeme::Name(sign @ ("-" | "+"))) => (sign == "-", lexer.next()),
        unsigned => (false, unsigned),
    };
    match digits {
        Ok(Lexeme::Number(number)) if lexer.span().end == text.len() => {
            Ok(if negative { number.negated() } else { number })
        }
        _ => Err(Problem::IllegalNumber.at(Span { start: 0, end: text.len() })),
    }
}
