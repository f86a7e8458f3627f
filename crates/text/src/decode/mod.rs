//! Bytes to text, for files as people save them. A whole file and a stream of lines follow the
//! same rules:
//!
//! - A byte-order mark is dropped. UTF-16 is known by its mark, or else by its zero bytes.
//! - Any other line is UTF-8 if it can be. What is not is read by a guess, of which there is a note.
//! - A line ends in LF, CRLF or CR.
//! - A file that begins with anything but text is refused.

mod legacy;
mod reader;

pub use legacy::Guess;
pub use reader::TextReader;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE};
use legacy::LineDecoder;
use miette::Diagnostic;
use thiserror::Error;

/// How many bytes at the start of a file decide whether it is UTF-16, or no text at all.
const SAMPLE: usize = 4096;

/// The bytes are not text.
#[derive(Clone, Copy, Debug, Diagnostic, Error, PartialEq, Eq)]
#[error("this is a binary file, not text")]
#[diagnostic(help("save it as plain text, in UTF-8, UTF-16 or Windows-1252"))]
pub struct DecodeError;

/// A character encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding that has this label in the WHATWG Encoding Standard, such as `windows-1251`,
    /// `latin2` or `shift_jis`. `_` and `-` may stand for each other, and `latin-1` is `latin1`.
    pub fn for_label(label: &str) -> Option<Encoding> {
        let spellings = [("", ""), ("_", "-"), ("-", "_"), ("-", "")];
        let known = |(from, to): (&str, &str)| {
            encoding_rs::Encoding::for_label_no_replacement(label.replace(from, to).as_bytes())
        };
        spellings.into_iter().find_map(known).map(Encoding)
    }

    /// Its usual name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

/// The text of a whole file, with LF for every line end.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    decode_noting(bytes).map(|(text, _)| text)
}

/// As [`decode`], and tells of the guess that it made if the file is not all Unicode.
pub fn decode_noting(bytes: &[u8]) -> Result<(String, Option<Guess>), DecodeError> {
    let (encoding, mark) = detect(bytes)?;
    let bytes = &bytes[mark..];
    let (text, guess) = match encoding.decode_without_bom_handling(bytes) {
        (_, true) if encoding == UTF_8 => decode_lines(bytes),
        (text, _) => (text.into_owned(), None),
    };
    let has_returns = text.contains('\r');
    Ok((if has_returns { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }, guess))
}

fn decode_lines(bytes: &[u8]) -> (String, Option<Guess>) {
    let (mut decoder, mut text, mut number) = (LineDecoder::default(), String::new(), 1);
    decoder.study(bytes);
    for line in bytes.split_inclusive(is_line_end) {
        let completes_crlf = line == b"\n" && text.ends_with('\r');
        text += &decoder.decode(line, number);
        number += usize::from(!completes_crlf);
    }
    (text, decoder.take_guess())
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// A control character that no text has much use for. NUL is left to the caller.
fn is_control(byte: &u8) -> bool {
    matches!(byte, 1..=6 | 14..=25 | 28..=31)
}

/// The encoding of a file that starts with `bytes`, and the length of its byte-order mark.
/// UTF-8 stands for all encodings that extend ASCII.
fn detect(bytes: &[u8]) -> Result<(&'static encoding_rs::Encoding, usize), DecodeError> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let (encoding, mark) =
        encoding_rs::Encoding::for_bom(sample).unwrap_or_else(|| (without_mark(sample), 0));
    let (text, _) = encoding.decode_without_bom_handling(&sample[mark..]);
    // A control character or two is an accident in a text, and does not make the file binary.
    let controls = text.bytes().filter(|byte| *byte == 0 || is_control(byte)).count();
    if controls > 2 + sample.len() / 32 { Err(DecodeError) } else { Ok((encoding, mark)) }
}

/// Text in any script has line ends or a fair share of ASCII, which UTF-16 pads with zero bytes.
/// Against UTF-16 speak spaces and line ends without padding, and bytes that are good UTF-8.
fn without_mark(sample: &[u8]) -> &'static encoding_rs::Encoding {
    let is_cut_short = |error: std::str::Utf8Error| error.error_len().is_none();
    let reads_as_utf8 = str::from_utf8(sample).map_or_else(is_cut_short, |_| true)
        && !sample.iter().any(is_control);
    let pairs = sample.as_chunks::<2>().0;
    let evidence = |unit: fn([u8; 2]) -> u16| {
        let (mut padded, mut unpadded, mut has_lines) = (0, 0, false);
        for &pair in pairs {
            if matches!(unit(pair), 9..=13 | 32..=126) {
                padded += 1;
                has_lines |= matches!(unit(pair), 10 | 13);
            } else {
                unpadded += pair.iter().filter(|&byte| *byte == b' ' || is_line_end(byte)).count();
            }
        }
        let is_enough = match reads_as_utf8 {
            true => padded * 2 > pairs.len(),
            false => has_lines || padded * 4 >= pairs.len(),
        };
        if is_enough && padded > unpadded { padded } else { 0 }
    };
    match (evidence(u16::from_le_bytes), evidence(u16::from_be_bytes)) {
        (0, 0) => UTF_8,
        (little, big) if little >= big => UTF_16LE,
        _ => UTF_16BE,
    }
}
