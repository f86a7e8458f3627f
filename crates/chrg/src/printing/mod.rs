//! Results as text: terms, trees, JSON and pages.
//!
//! Invariant: a term that shares its parts may be too long for any memory when it is written out,
//! so all text is counted against the engine's limits as it is made.

#[cfg(feature = "drawing")]
mod drawing;
#[cfg(feature = "json")]
mod json;
mod limits;
#[cfg(feature = "json")]
mod page;
mod terms;
mod trees;

pub(crate) use limits::Limits;
#[cfg(feature = "json")]
pub use page::{ChartPage, MatchPage};

use crate::{Error, Failure, Limit, Match, NearMiss, Notation, Parse, Record, Text};
use chrg_syntax::Atoms;
use limits::Deadline;
use std::cell::{Cell, OnceCell, RefCell};

/// However much memory there is, a printer gives no more bytes.
const MAX_BYTES: usize = 1 << 30;
/// How many bytes are written between two checks of the clock.
const BYTES_PER_CHECK: usize = 1 << 16;

/// Writes results as `chrg parse` and `chrg find` do. [`Notation::printer`] gives one.
///
/// All that one printer writes may take half of the engine's memory limit, and its time limit from
/// when the printer was made. Beyond that there is an error whose [`limit`](Error::limit) says which.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.consult_str("zip.chrg", "grammar_symbols zip/1.  [zip, N] ::> zip(N).")?;
/// let text = engine.tokenizer().tokenize("zip 02134")?;
/// let parse = engine.first_parse(&text, &chrg::ParseOptions::new().trees(1))?.unwrap();
///
/// let notation = engine.notation();
/// assert_eq!(notation.printer().brackets(&parse.trees()[0])?, "(zip[2134] zip 02134)");
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Debug)]
pub struct Printer<'n> {
    notation: &'n Notation,
    /// The notation's atoms, and those of the terms written so far.
    atoms: OnceCell<RefCell<Atoms>>,
    bytes_left: Cell<usize>,
    deadline: Deadline,
}

impl Notation {
    /// A printer that writes terms with these operators.
    pub fn printer(&self) -> Printer<'_> {
        self.printer_of(MAX_BYTES)
    }

    pub(crate) fn printer_of(&self, max_bytes: usize) -> Printer<'_> {
        Printer {
            notation: self,
            atoms: OnceCell::new(),
            bytes_left: Cell::new(max_bytes.min(self.limits.memory / 2)),
            deadline: self.limits.deadline(),
        }
    }
}

impl Printer<'_> {
    /// Counts text that has been written.
    #[inline]
    fn count(&self, bytes: usize) -> Result<(), Error> {
        let before = self.bytes_left.get();
        let left = before.checked_sub(bytes).ok_or_else(too_long)?;
        self.bytes_left.set(left);
        if before / BYTES_PER_CHECK == left / BYTES_PER_CHECK { Ok(()) } else { self.check_clock() }
    }

    fn check_clock(&self) -> Result<(), Error> {
        self.deadline.check("printing the answer")
    }
}

#[cold]
fn too_long() -> Error {
    Error::of_limit(Limit::Memory, "the answer is too long to print within the memory limit")
}

/// What became of a text in one answer, or for want of one: an object of the JSON, or a section of a page.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct ParseReport<'a> {
    /// The text.
    pub text: &'a Text,
    /// The answer, if there is one.
    pub parse: Option<&'a Parse>,
    /// The positions of the tokens that no rule knows, if they have been sought.
    pub unknown: Option<&'a [usize]>,
    /// What the grammar wrote.
    pub output: &'a str,
    /// Why there is no answer, if that has been found out.
    pub failure: Option<&'a Failure>,
    /// The rules that came closest, if they have been sought.
    pub near_misses: Option<&'a [NearMiss]>,
    /// Whether the JSON has the answer's [reasons](Parse::reasons).
    pub has_reasons: bool,
    /// The message of the error that ended the parse.
    pub error: Option<&'a str>,
}

impl<'a> ParseReport<'a> {
    /// The report on a text that has no answer.
    pub fn new(text: &'a Text) -> Self {
        ParseReport {
            text,
            parse: None,
            unknown: None,
            output: "",
            failure: None,
            near_misses: None,
            has_reasons: false,
            error: None,
        }
    }
}

impl<'a> From<&'a Parse> for ParseReport<'a> {
    fn from(parse: &'a Parse) -> Self {
        let (unknown, has_reasons) = (parse.unknown_tokens(), parse.reasons().iter().len() > 0);
        ParseReport { parse: Some(parse), unknown, has_reasons, ..ParseReport::new(parse.text()) }
    }
}

/// The matches in one record: an object of the JSON, or a paragraph of a page.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MatchReport<'a> {
    /// The record.
    pub record: &'a Record,
    /// Its matches, in the order of the text. They may come from several of its sentences.
    pub matches: &'a [Match],
    /// What the grammar wrote.
    pub output: &'a str,
    /// Why the text, or one of its sentences, has no answer.
    pub failure: Option<&'a Failure>,
    /// The message of the error that ended the search.
    pub error: Option<&'a str>,
}

impl<'a> MatchReport<'a> {
    /// The report on these matches.
    pub fn new(record: &'a Record, matches: &'a [Match]) -> Self {
        MatchReport { record, matches, output: "", failure: None, error: None }
    }

    /// The text in pieces, each with the match that it is, if it is one.
    pub fn pieces(&self) -> impl Iterator<Item = (&'a str, Option<&'a Match>)> + use<'a> {
        let (mut rest, mut offset) = (&*self.record.text, self.record.start);
        let ends =
            self.matches.iter().flat_map(|found| [(found.start, None), (found.end, Some(found))]);
        let pieces = ends.chain([(usize::MAX, None)]).map(move |(end, found)| {
            let length = rest.char_indices().nth(end.saturating_sub(offset));
            let piece;
            (piece, rest) = rest.split_at(length.map_or(rest.len(), |(length, _)| length));
            offset = offset.max(end);
            (piece, found)
        });
        pieces.filter(|(piece, found)| !piece.is_empty() || found.is_some())
    }
}
