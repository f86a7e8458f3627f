//! From a string, a record or the host's words to a [`Text`].
//!
//! Invariant: only [`TokenMode::Terms`] reads anything as Prolog. Elsewhere a token is an atom or a number.

use super::{Body, Entry, Text, terms};
use crate::printing::Limits;
use crate::{Diagnostic, Engine, Error, Limit, Notation, Severity, Term};
use chrg_text::{Mode, NumberFormat, Numeral, Record, Value};
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// What a token counts for toward the memory limit: its entry, in an array that doubles as it grows.
const TOKEN_BYTES: usize = 2 * size_of::<Entry>();
/// How many tokens are cut between two checks of the limits.
const TOKENS_PER_CHECK: usize = 4096;

/// What counts as a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenMode {
    /// Words by Unicode's rules. Each punctuation mark is a token, and numerals are numbers.
    #[default]
    Words,
    /// What stands between white space, as atoms.
    Space,
    /// Each character as an atom, white space included.
    Chars,
    /// Each character as its code.
    Codes,
    /// Prolog terms with white space or commas between them, or one list of terms.
    Terms,
}

/// Cuts texts into tokens, as `chrg parse` and `parse_text/1` do.
///
/// ```
/// use chrg::{NumberFormat, Term, Tokenizer};
///
/// let tokenizer = Tokenizer::new().lowercase(true).numbers(NumberFormat::European);
/// let text = tokenizer.tokenize("Nur 1.250 Euro!")?;
/// assert_eq!(Term::list(text.tokens().map(|token| token.value())).to_string(), "[nur,1250,euro,!]");
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Tokenizer {
    plain: chrg_text::Tokenizer,
    reads_terms: bool,
    /// The operators for terms, unless they are the standard ones.
    notation: Option<Arc<Notation>>,
    limits: Limits,
}

/// A token that the host has cut itself, for [`Tokenizer::words`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Word {
    text: String,
    start: Option<usize>,
    features: Vec<Term>,
}

impl Word {
    /// The token that is written so.
    pub fn new(text: impl Into<String>) -> Word {
        Word { text: text.into(), start: None, features: Vec::new() }
    }

    /// Says how many characters come before it. Otherwise it is the next place that reads the same.
    pub fn at(self, start: usize) -> Word {
        Word { start: Some(start), ..self }
    }

    /// Gives it the feature `name(values...)`, such as `upos('NOUN')` or `feat('Number', 'Sing')`.
    /// A feature that the grammar does not declare is ignored.
    pub fn feature(mut self, name: &str, values: impl IntoIterator<Item: Into<Term>>) -> Word {
        self.features.push(Term::compound(name, values));
        self
    }
}

impl Engine {
    /// A tokeniser that keeps this engine's limits on memory and time, and reads terms with its operators.
    pub fn tokenizer(&self) -> Tokenizer {
        Tokenizer { notation: Some(Arc::new(self.notation())), ..self.word_tokenizer() }
    }

    /// One that is quick to make, since it has no operators.
    pub(crate) fn word_tokenizer(&self) -> Tokenizer {
        Tokenizer { limits: self.limits(), ..Tokenizer::default() }
    }
}

impl Tokenizer {
    /// A tokeniser of words, with English numbers.
    pub fn new() -> Tokenizer {
        Tokenizer::default()
    }

    /// Says what counts as a token.
    pub fn mode(mut self, mode: TokenMode) -> Tokenizer {
        self.reads_terms = mode == TokenMode::Terms;
        self.plain.mode = match mode {
            TokenMode::Words => Mode::Words,
            TokenMode::Space | TokenMode::Terms => Mode::Space,
            TokenMode::Chars => Mode::Chars,
            TokenMode::Codes => Mode::Codes,
        };
        self
    }

    /// Says whether the values of tokens are in lower case.
    pub fn lowercase(mut self, on: bool) -> Tokenizer {
        self.plain.lowercase = on;
        self
    }

    /// Says how numbers are written among words.
    pub fn numbers(mut self, format: NumberFormat) -> Tokenizer {
        self.plain.numbers = format;
        self
    }

    /// The tokens of a string. It is an error if they pass a limit, or one is not the term that it should be.
    pub fn tokenize(&self, text: impl Into<String>) -> Result<Text, Error> {
        self.record(Record::new(text))
    }

    /// As [`tokenize`](Self::tokenize), for a record of a corpus. Its own words stand, if it has any.
    pub fn record(&self, record: impl Into<Arc<Record>>) -> Result<Text, Error> {
        self.shared_record(record.into())
    }

    fn shared_record(&self, record: Arc<Record>) -> Result<Text, Error> {
        let text = &*record.text;
        let written = |span: Range<usize>| (&text[span.clone()], span);
        let tokens = match &record.words {
            Some(words) => {
                self.entries(text, words.iter().map(|word| (word.form(), word.span.clone())))
            }
            None if self.reads_terms => self.entries(text, terms::spans(text).map(written)),
            None => self.entries(text, self.plain.spans(text).map(written)),
        };
        Ok(Text(Arc::new(Body { tokens: tokens?, record, features: Vec::new() })))
    }

    /// The text whose tokens, with their features, are `words`. It is an error if one is not in `text`.
    ///
    /// ```
    /// use chrg::{Tokenizer, Word};
    ///
    /// let words = [Word::new("New York").feature("upos", ["PROPN"]), Word::new("'s")];
    /// let text = Tokenizer::new().words("New York's", words)?;
    /// assert_eq!(text.token(1).unwrap().offsets(), 8..10);
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn words(
        &self,
        text: impl Into<String>,
        words: impl IntoIterator<Item = Word>,
    ) -> Result<Text, Error> {
        let (text, mut spans, mut features): (String, _, _) = (text.into(), Vec::new(), Vec::new());
        let (mut byte, mut character) = (0, 0);
        for word in words {
            let rest = &text[byte..];
            let starts = || rest.char_indices().map(|(index, _)| index).chain([rest.len()]);
            let gap = match word.start {
                Some(start) => start.checked_sub(character).and_then(|gap| starts().nth(gap)),
                None => rest.find(&word.text),
            };
            let gap = gap.filter(|&gap| rest[gap..].starts_with(&word.text)).ok_or_else(|| {
                let (number, written) = (spans.len() + 1, &word.text);
                let message =
                    format!("word {number}, `{written:.60}`, is not in its place in the text");
                Error::Syntax(Diagnostic::new(Severity::Error, message))
            })?;
            character += rest[..gap + word.text.len()].chars().count();
            byte += gap + word.text.len();
            spans.push(byte - word.text.len()..byte);
            features.push(word.features);
        }
        let tokens =
            self.entries(&text, spans.into_iter().map(|span| (&text[span.clone()], span)))?;
        Ok(Text(Arc::new(Body { record: Arc::new(Record::new(text)), tokens, features })))
    }

    fn notation(&self) -> &Notation {
        self.notation.as_deref().unwrap_or_else(|| Notation::standard())
    }

    /// No span of `pieces` begins before the one that it follows.
    fn entries<'t>(
        &self,
        text: &str,
        pieces: impl Iterator<Item = (&'t str, Range<usize>)>,
    ) -> Result<Vec<Entry>, Error> {
        let limits = self.limits;
        let too_long =
            || Error::of_limit(Limit::Memory, "the text has too many tokens for the memory limit");
        u32::try_from(text.len()).map_err(|_| too_long())?;
        let (deadline, is_ascii) = (limits.deadline(), text.is_ascii());
        let count =
            |bytes: Range<usize>| if is_ascii { bytes.len() } else { text[bytes].chars().count() };
        let mut entries = Vec::with_capacity((text.len() / 4 + 4).min(TOKENS_PER_CHECK));
        let (mut byte, mut first) = (0, 0);
        for (written, span) in pieces {
            first += count(std::mem::replace(&mut byte, span.start)..span.start);
            let is_plain = is_ascii && !self.reads_terms && self.plain.keeps_ascii(written);
            entries.push(Entry {
                bytes: span.start as u32..span.end as u32,
                offsets: first as u32..(first + count(span)) as u32,
                value: if is_plain { None } else { self.value(written)? },
            });
            if entries.len().is_multiple_of(TOKENS_PER_CHECK) {
                if text.len() + entries.len() * TOKEN_BYTES > limits.memory {
                    return Err(too_long());
                }
                deadline.check("cutting the text into tokens")?;
            }
        }
        Ok(entries)
    }

    /// There is none if it is the atom `written`.
    #[inline]
    fn value(&self, written: &str) -> Result<Option<Term>, Error> {
        if self.reads_terms && written != "." {
            let term = terms::read(self.notation(), written)?;
            return Ok(Some(
                term.as_atom().and_then(|text| self.plain_value(text)).unwrap_or(term),
            ));
        }
        Ok(self.plain_value(written))
    }

    #[inline]
    fn plain_value(&self, written: &str) -> Option<Term> {
        match self.plain.value(written) {
            Value::Word(Cow::Borrowed(_)) => None,
            Value::Word(Cow::Owned(text)) => Some(Term::atom(text)),
            Value::Number(Numeral::Integer(digits)) => Term::integer(&digits),
            Value::Number(Numeral::Float(value)) => Some(value.into()),
            Value::Code(character) => Some(u32::from(character).into()),
        }
    }
}
