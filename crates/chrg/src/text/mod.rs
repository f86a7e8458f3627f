//! A text with its tokens: what is parsed, and what the offsets and leaves of a result refer to.

mod entering;
mod terms;
mod tokenizer;

pub use tokenizer::{TokenMode, Tokenizer, Word};

use crate::{Notation, Term, View};
use chrg_text::{Record, is_blank, nfc};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// A text that a [`Tokenizer`] has cut into tokens. Cloning one takes constant time.
///
/// ```
/// let text = chrg::Tokenizer::new().tokenize("Åsa paid 007.")?;
/// let token = text.token(2).unwrap();
/// assert_eq!((token.text(), token.offsets(), token.value()), ("007", 9..12, 7.into()));
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Text(Arc<Body>);

#[derive(Debug)]
struct Body {
    record: Arc<Record>,
    tokens: Vec<Entry>,
    /// For each token, the features that the host gave it. It is empty if there are none.
    features: Vec<Vec<Term>>,
}

/// What is kept of a token. A text has less than 4 GB.
#[derive(Debug)]
struct Entry {
    bytes: Range<u32>,
    /// In characters, from the start of the record's own text.
    offsets: Range<u32>,
    /// There is none if it is the atom that is written so.
    value: Option<Term>,
}

impl Text {
    /// A text with no tokens, for a report on a record that could not be cut into them.
    pub fn without_tokens(record: impl Into<Arc<Record>>) -> Text {
        Text(Arc::new(Body { record: record.into(), tokens: Vec::new(), features: Vec::new() }))
    }

    /// The text whose tokens have these values, and are written with a space between them.
    pub fn of_values(values: impl IntoIterator<Item: Into<Term>>) -> Text {
        let (mut written, mut characters) = (String::new(), 0);
        let narrow = |position: usize| u32::try_from(position).unwrap_or(u32::MAX);
        let entry = |value: Term| {
            let text: Cow<'_, str> = match value.view() {
                View::Atom(text) | View::String(text) => text.into(),
                View::Integer(value) => value.to_string().into(),
                _ => Notation::standard().show_briefly(&value).into(),
            };
            let (start, first) = (written.len(), characters);
            written.extend([&text, " "]);
            characters += text.chars().count() + 1;
            Entry {
                bytes: narrow(start)..narrow(written.len() - 1),
                offsets: narrow(first)..narrow(characters - 1),
                value: Some(composed(value)),
            }
        };
        let tokens = values.into_iter().map(Into::into).map(entry).collect();
        written.pop();
        Text(Arc::new(Body {
            record: Arc::new(Record::new(written)),
            tokens,
            features: Vec::new(),
        }))
    }

    /// The text as it was written.
    pub fn as_str(&self) -> &str {
        &self.0.record.text
    }

    /// Where it comes from.
    pub fn record(&self) -> &Record {
        &self.0.record
    }

    /// Its tokens, in order.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = Token<'_>> + DoubleEndedIterator {
        self.0.tokens.iter().enumerate().map(|(position, entry)| Token {
            body: &self.0,
            entry,
            position,
        })
    }

    /// The token that follows the boundary `position`.
    pub fn token(&self, position: usize) -> Option<Token<'_>> {
        Some(Token { body: &self.0, entry: self.0.tokens.get(position)?, position })
    }

    /// What is written between two boundaries, with its [offsets](Token::offsets). There is nothing
    /// unless some tokens lie between them.
    pub fn between(&self, from: usize, to: usize) -> Option<(&str, Range<usize>)> {
        let (first, last) = (self.token(from).filter(|_| from < to)?, self.token(to - 1)?);
        let written = self.as_str().get(first.bytes().start..last.bytes().end)?;
        Some((written, first.offsets().start..last.offsets().end))
    }
}

/// A token's value with its text in NFC, as the terminals of a grammar have theirs.
pub(crate) fn composed(value: Term) -> Term {
    let text = value.as_atom().map(nfc).filter(|text| matches!(text, Cow::Owned(_)));
    text.map(Term::atom).unwrap_or(value)
}

impl Default for Text {
    fn default() -> Text {
        Text::without_tokens(Record::new(""))
    }
}

/// One token of a [`Text`].
#[derive(Clone, Copy)]
pub struct Token<'t> {
    body: &'t Body,
    entry: &'t Entry,
    position: usize,
}

impl<'t> Token<'t> {
    /// The token as it was written.
    #[inline(always)]
    pub fn text(&self) -> &'t str {
        let Record { text, words, .. } = &*self.body.record;
        match words {
            Some(words) => words[self.position].form(),
            None => text.get(self.bytes()).unwrap_or_default(),
        }
    }

    /// Where it stands, in characters. In a sentence of a longer text they count from the start of that.
    pub fn offsets(&self) -> Range<usize> {
        let (Range { start, end }, before) = (&self.entry.offsets, self.body.record.start);
        before + *start as usize..before + *end as usize
    }

    /// What the grammar gets.
    pub fn value(&self) -> Term {
        self.entry.value.clone().unwrap_or_else(|| Term::atom(self.text()))
    }

    /// Whether white space follows it.
    #[inline]
    pub fn is_spaced(&self) -> bool {
        let (text, end) = (&self.body.record.text, self.bytes().end);
        text.as_bytes().get(end) == Some(&b' ')
            || text.get(end..).is_some_and(|rest| rest.starts_with(is_blank))
    }

    /// Its value, unless that is the atom that is written like it.
    pub(crate) fn other_value(&self) -> Option<&'t Term> {
        self.entry.value.as_ref()
    }

    fn bytes(&self) -> Range<usize> {
        self.entry.bytes.start as usize..self.entry.bytes.end as usize
    }
}

impl std::fmt::Debug for Token<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{:?} at {:?}", self.text(), self.offsets())
    }
}
