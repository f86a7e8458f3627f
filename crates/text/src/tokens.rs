//! Tokens: where one ends and the next begins, and what a grammar gets for each.
//!
//! Invariant: [`Mode::Words`] cuts where Unicode's rules for word boundaries (UAX 29) do. They are
//! applied here to ASCII, which is most text, and by `unicode-segmentation` to the rest.

use crate::features::nfc;
use crate::numerals::{GROUP_SPACES, NumberFormat, Numeral, are_digits};
use std::borrow::Cow;
use std::ops::Range;
use unicode_segmentation::{UWordBounds, UnicodeSegmentation};

/// What counts as a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    /// Words by Unicode's rules. Each punctuation mark is a token, and numerals are numbers.
    #[default]
    Words,
    /// What stands between white space.
    Space,
    /// Each character, white space included.
    Chars,
    /// Each character as its code.
    Codes,
}

/// The settings by which a text is cut into tokens.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tokenizer {
    /// What counts as a token.
    pub mode: Mode,
    /// Whether values are in lower case.
    pub lowercase: bool,
    /// Which words are numbers, in [`Mode::Words`].
    pub numbers: NumberFormat,
}

/// What a grammar gets for a token.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'t> {
    /// Text. It is borrowed only if it is the token as written.
    Word(Cow<'t, str>),
    /// A number.
    Number(Numeral<'t>),
    /// The code of a character.
    Code(char),
}

/// White space, and the marks of no width that editors and web pages leave between words.
#[inline]
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(
            character,
            '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}'
        )
}

impl Tokenizer {
    /// The bytes of each token of `text`.
    pub fn spans(self, text: &str) -> Spans<'_> {
        Spans { tokenizer: self, text, at: 0, run: None }
    }

    /// Whether a token that is all ASCII is sure to have its own text as its value.
    #[inline]
    pub fn keeps_ascii(self, written: &str) -> bool {
        self.mode == Mode::Words
            && !self.lowercase
            && !written.as_bytes().first().is_some_and(u8::is_ascii_digit)
    }

    /// The value of a token that is written so.
    #[inline]
    pub fn value(self, written: &str) -> Value<'_> {
        let character = || {
            let first = written.chars().next().unwrap_or_default();
            first.to_lowercase().next().filter(|_| self.lowercase).unwrap_or(first)
        };
        match self.mode {
            Mode::Words => {
                self.numbers.read(written).map_or_else(|| self.word(written), Value::Number)
            }
            Mode::Space => self.word(written),
            Mode::Chars if self.lowercase => Value::Word(character().to_string().into()),
            Mode::Chars => Value::Word(written.into()),
            Mode::Codes => Value::Code(character()),
        }
    }

    #[inline]
    fn word(self, written: &str) -> Value<'_> {
        let may_change = |byte: u8| byte.is_ascii_uppercase() || !byte.is_ascii();
        Value::Word(match self.lowercase && written.bytes().any(may_change) {
            true => nfc(&written.to_lowercase()).into_owned().into(),
            false => nfc(written),
        })
    }
}

/// The bytes of each token of a text, from [`Tokenizer::spans`].
#[derive(Clone, Debug)]
pub struct Spans<'t> {
    tokenizer: Tokenizer,
    text: &'t str,
    at: usize,
    /// The words from `at` to the next blank, where they are not all ASCII.
    run: Option<UWordBounds<'t>>,
}

impl<'t> Spans<'t> {
    fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    fn until_blank(&self) -> &'t str {
        let rest = self.rest();
        &rest[..rest.find(is_blank).unwrap_or(rest.len())]
    }

    /// Goes on to the next character that is not blank, if there is one.
    #[inline]
    fn skip_blanks(&mut self) -> Option<()> {
        loop {
            match *self.text.as_bytes().get(self.at)? {
                b' ' => self.at += 1,
                b'!'..=b'~' => return Some(()),
                _ => match self.rest().chars().next().filter(|&first| is_blank(first)) {
                    Some(blank) => self.at += blank.len_utf8(),
                    None => return Some(()),
                },
            }
        }
    }

    /// The short way for most words: ASCII letters, with at most a space before them and one after.
    #[inline(always)]
    fn plain_word(&mut self) -> Option<Range<usize>> {
        (self.tokenizer.mode == Mode::Words && self.run.is_none()).then_some(())?;
        let bytes = self.text.as_bytes();
        let start = self.at + usize::from(*bytes.get(self.at)? == b' ');
        let length = bytes[start..].iter().position(|byte| !byte.is_ascii_alphabetic())?;
        (length > 0 && bytes[start + length] == b' ').then(|| {
            self.at = start + length;
            start..self.at
        })
    }

    fn any_token(&mut self) -> Option<Range<usize>> {
        let length = match self.tokenizer.mode {
            Mode::Words => self.word()?,
            Mode::Space => self.skip_blanks().map(|()| self.until_blank().len())?,
            Mode::Chars | Mode::Codes => self.rest().chars().next()?.len_utf8(),
        };
        self.at += length;
        Some(self.at - length..self.at)
    }

    /// Goes to the start of the next word, and gives its length.
    fn word(&mut self) -> Option<usize> {
        if let Some(word) = self.run.as_mut().and_then(Iterator::next) {
            return Some(word.len());
        }
        self.run = None;
        self.skip_blanks()?;
        if self.tokenizer.numbers == NumberFormat::European
            && let Some(length) = spaced_numeral(self.rest())
        {
            return Some(length);
        }
        ascii_word(self.rest().as_bytes()).or_else(|| {
            let run = self.until_blank().split_word_bounds();
            self.run.insert(run).next().map(str::len)
        })
    }
}

impl Iterator for Spans<'_> {
    type Item = Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Range<usize>> {
        self.plain_word().or_else(|| self.any_token())
    }
}

/// The length of the word with which `bytes` begin, unless it may depend on what is not ASCII.
fn ascii_word(bytes: &[u8]) -> Option<usize> {
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    let at = |index: usize| bytes.get(index).map_or(Some(b' '), |&b| b.is_ascii().then_some(b));
    if !is_part(at(0)?) {
        return at(1).map(|_| 1);
    }
    let mut end = 1;
    loop {
        let next = at(end)?;
        if !is_part(next) {
            if !matches!(next, b'.' | b'\'' | b':' | b',' | b';') {
                return Some(end);
            }
            let sides = [bytes[end - 1], at(end + 1)?];
            let joins_letters =
                !matches!(next, b',' | b';') && sides.iter().all(u8::is_ascii_alphabetic);
            let joins_digits = next != b':' && sides.iter().all(u8::is_ascii_digit);
            if !joins_letters && !joins_digits {
                return Some(end);
            }
        }
        end += 1;
    }
}

/// The length of the numeral with which `text` begins, if it has spaces between its groups.
fn spaced_numeral(text: &str) -> Option<usize> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let first =
        Some(digits(text)).filter(|first| (1..=3).contains(first) && !text.starts_with('0'))?;
    let mut rest = &text[first..];
    while let Some(group) = rest.strip_prefix(GROUP_SPACES).filter(|group| digits(group) == 3) {
        rest = &group[3..];
    }
    if rest.len() + first == text.len() {
        return None;
    }
    if let Some(fraction) =
        rest.strip_prefix(',').filter(|rest| rest.get(..1).is_some_and(are_digits))
    {
        rest = &fraction[digits(fraction)..];
    }
    Some(text.len() - rest.len())
}
