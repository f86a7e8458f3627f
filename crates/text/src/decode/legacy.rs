//! Lines that are not UTF-8: those with a stray byte, and those in a legacy encoding.
//!
//! Invariant: no such line is read without a [`Guess`] that says how.

use super::is_line_end;
use chardetng::EncodingDetector;
use encoding_rs::{Encoding, WINDOWS_1252};
use std::borrow::Cow;
use std::fmt;

/// The detector is slow, and sure enough after this many bytes.
const MAX_STUDIED: usize = 64 << 10;
/// With fewer bytes beyond ASCII, and no three in a row, the commonest encoding is the best guess.
const MIN_EVIDENCE: usize = 6;

/// A note that some input was not what it should be, and of how it was read. It displays as a warning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Guess {
    /// The name of the encoding in which it was read.
    pub encoding: &'static str,
    /// The first line that was read so, counting from 1.
    pub line: usize,
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    StrayBytes,
    Legacy,
    /// The encoding was named or marked, and the bytes are not valid in it.
    Invalid,
}

impl fmt::Display for Guess {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Guess { encoding, line, kind } = self;
        match kind {
            Kind::StrayBytes => write!(
                out,
                "line {line} is UTF-8 but for stray bytes, which are read as {encoding} by a guess"
            ),
            Kind::Legacy => {
                write!(out, "line {line} is not UTF-8, and is read as {encoding} by a guess")
            }
            Kind::Invalid => {
                write!(out, "line {line} has bytes that are not {encoding}, which become U+FFFD")
            }
        }
    }
}

/// Decodes the lines of one file.
#[derive(Default)]
pub(super) struct LineDecoder {
    detector: Option<Box<EncodingDetector>>,
    studied: usize,
    evidence: usize,
    encoding: Option<&'static Encoding>,
    /// Whether any line has had a character of several bytes, and been UTF-8 throughout.
    has_met_utf8: bool,
    /// The encodings that a note has named.
    noted: Vec<&'static Encoding>,
    guess: Option<Guess>,
}

impl LineDecoder {
    /// Learns the legacy encoding from lines that are yet to be decoded.
    pub fn study(&mut self, lines: &[u8]) {
        let studied = self.studied;
        for line in lines.split_inclusive(is_line_end) {
            if self.studied >= MAX_STUDIED {
                break;
            } else if str::from_utf8(line).is_ok() {
                self.has_met_utf8 |= !line.is_ascii();
            } else if !is_mostly_utf8(line) {
                let line = &line[..line.len().min(MAX_STUDIED)];
                let has_run = line.windows(3).any(|run| run.iter().all(|byte| !byte.is_ascii()));
                self.evidence += line.iter().filter(|byte| !byte.is_ascii()).count();
                self.evidence += if has_run { MIN_EVIDENCE } else { 0 };
                self.studied += line.len();
                self.detector
                    .get_or_insert_with(|| Box::new(EncodingDetector::new()))
                    .feed(line, false);
            }
        }
        if self.studied > studied && self.evidence >= MIN_EVIDENCE {
            self.encoding = self.detector.as_ref().map(|detector| detector.guess(None, false));
        }
    }

    /// The text of the line with this number.
    pub fn decode<'b>(&mut self, line: &'b [u8], number: usize) -> Cow<'b, str> {
        if let Ok(text) = str::from_utf8(line) {
            self.has_met_utf8 = self.has_met_utf8 || !text.is_ascii();
            return text.into();
        }
        // In a file that is in a legacy encoding, what looks like UTF-8 does so by chance.
        if is_mostly_utf8(line) && (self.has_met_utf8 || self.encoding.is_none()) {
            self.note(WINDOWS_1252, number, Kind::StrayBytes);
            let chunks = line.utf8_chunks().flat_map(|chunk| {
                [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
            });
            return chunks.collect::<String>().into();
        }
        let encoding = self.encoding.unwrap_or(WINDOWS_1252);
        self.note(encoding, number, Kind::Legacy);
        encoding.decode_without_bom_handling(line).0
    }

    /// Makes a note, unless one has named this encoding before.
    pub fn note(&mut self, encoding: &'static Encoding, line: usize, kind: Kind) {
        if !self.noted.contains(&encoding) {
            self.noted.push(encoding);
            self.guess = Some(Guess { encoding: encoding.name(), line, kind });
        }
    }

    pub fn take_guess(&mut self) -> Option<Guess> {
        self.guess.take()
    }
}

/// Chinese or Japanese in a legacy encoding has many sequences that are good UTF-8 by chance, but
/// seldom for an accented letter or a punctuation mark.
fn is_mostly_utf8(line: &[u8]) -> bool {
    let (mut good, mut bad, mut are_common) = (0, 0, true);
    for chunk in line.utf8_chunks() {
        for character in chunk.valid().chars().filter(|character| !character.is_ascii()) {
            good += 1;
            are_common &= matches!(character, '\u{A0}'..='\u{17F}' | '\u{2000}'..='\u{20BF}');
        }
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good > 0 && (bad <= 2 || good >= 2 * bad || are_common && 4 * good >= bad)
}
