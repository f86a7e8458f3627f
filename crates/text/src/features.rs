//! The features that any token has, and the normal forms by which words that look alike match.

use caseless::Caseless;
use std::borrow::Cow;
use unicode_normalization::char::is_combining_mark;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

/// A shape has no more of one character in a row.
const LONGEST_RUN: usize = 4;

/// A feature that follows from the text alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    /// The token exactly as it is written.
    Text,
    /// The token case-folded, in NFC, and with straight quotes.
    Lower,
    /// `X` for a capital, `x` for another letter and `d` for a digit, with at most four alike in a row.
    Shape,
    /// `true` if white space follows, and otherwise `false`.
    Spaced,
}

impl Feature {
    /// The feature that grammars call by this name.
    pub fn named(name: &str) -> Option<Feature> {
        Some(match name {
            "text" => Feature::Text,
            "lower" => Feature::Lower,
            "shape" => Feature::Shape,
            "spaced" => Feature::Spaced,
            _ => return None,
        })
    }

    /// Its value for a token. `buffer` is only room to work in.
    #[inline]
    pub fn value<'a>(self, written: &'a str, is_spaced: bool, buffer: &'a mut String) -> &'a str {
        // Small letters, digits and most punctuation are the ASCII characters that have this bit.
        if self == Feature::Lower && written.bytes().all(|byte| byte & 0xA0 == 0x20) {
            return written;
        }
        self.any_value(written, is_spaced, buffer)
    }

    fn any_value<'a>(self, written: &'a str, is_spaced: bool, buffer: &'a mut String) -> &'a str {
        buffer.clear();
        match self {
            Feature::Text => return written,
            Feature::Spaced => return if is_spaced { "true" } else { "false" },
            Feature::Lower if written.is_ascii() => {
                buffer.push_str(written);
                buffer.make_ascii_lowercase();
            }
            Feature::Lower => buffer.extend(written.nfd().default_case_fold().nfc().map(straight)),
            Feature::Shape => push_shape(written, buffer),
        }
        buffer
    }
}

fn push_shape(written: &str, shape: &mut String) {
    let (mut last, mut run) = (None, 0);
    for character in written.chars().filter(|&each| each.is_ascii() || !is_combining_mark(each)) {
        let class = match character {
            _ if character.is_uppercase() => 'X',
            _ if character.is_alphabetic() => 'x',
            _ if character.is_numeric() => 'd',
            _ => straight(character),
        };
        run = if last.replace(class) == Some(class) { run + 1 } else { 1 };
        if run <= LONGEST_RUN {
            shape.push(class);
        }
    }
}

fn straight(character: char) -> char {
    match character {
        '‘' | '’' | '‚' | '‛' | 'ʼ' => '\'',
        '“' | '”' | '„' | '‟' => '"',
        _ => character,
    }
}

/// `text` with straight quotes and apostrophes in place of typographic ones.
pub fn straight_quotes(text: &str) -> Cow<'_, str> {
    match text.is_ascii() {
        true => text.into(),
        false => text.chars().map(straight).collect::<String>().into(),
    }
}

/// `text` in Unicode's Normalization Form C, in which a letter and its accent are one character.
#[inline]
pub fn nfc(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes {
        text.into()
    } else {
        text.nfc().collect::<String>().into()
    }
}
