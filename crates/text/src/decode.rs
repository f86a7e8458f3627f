//! Bytes to text, for files as people save them. A whole file and a stream of lines follow the
//! same rules:
//!
//! - A byte-order mark is dropped. UTF-16 is known by its mark, or else by its zero bytes.
//! - Any other line is UTF-8 if it can be, and otherwise Windows-1252, which includes Latin-1.
//! - A line ends in LF, CRLF or CR.
//! - A file that begins with anything but text is refused.

use std::borrow::Cow;
use std::io::{self, Read};

use encoding_rs::{Decoder, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use miette::Diagnostic;
use thiserror::Error;

/// How many bytes at the start of a file decide its encoding.
const SAMPLE: usize = 4096;
/// How many bytes a [`TextReader`] asks for at a time.
const CHUNK: usize = 32 * 1024;

/// The bytes are not text.
#[derive(Clone, Copy, Debug, Diagnostic, Error, PartialEq, Eq)]
#[error("this is a binary file, not text")]
#[diagnostic(help("save it as plain text, in UTF-8, UTF-16 or Windows-1252"))]
pub struct DecodeError;

/// The text of a whole file, with LF for every line end.
pub fn decode(bytes: &[u8]) -> Result<String, DecodeError> {
    let (encoding, mark) = detect(bytes)?;
    let bytes = &bytes[mark..];
    let text = match encoding.decode_without_bom_handling(bytes) {
        (_, true) if encoding == UTF_8 => {
            bytes.split_inclusive(is_line_end).map(decode_line).collect()
        }
        (text, _) => text.into_owned(),
    };
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn decode_line(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Cow::Borrowed)
}

/// The encoding of a file that starts with `bytes`, and the length of its byte-order mark.
/// UTF-8 stands for Windows-1252 as well.
fn detect(bytes: &[u8]) -> Result<(&'static Encoding, usize), DecodeError> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let (encoding, mark) = Encoding::for_bom(sample).unwrap_or_else(|| (guess(sample), 0));
    let (text, _) = encoding.decode_without_bom_handling(&sample[mark..]);
    // A control character or two is a slip in a text, for which the lexer has a better error.
    let controls = text.bytes().filter(|byte| matches!(byte, 1..=6 | 14..=25 | 28..=31)).count();
    let binary = text.contains('\0') || controls > 2 + sample.len() / 32;
    if binary { Err(DecodeError) } else { Ok((encoding, mark)) }
}

/// Text in any script has line ends or a fair share of ASCII, which UTF-16 pads with zero bytes.
fn guess(sample: &[u8]) -> &'static Encoding {
    let evidence = |unit: fn([u8; 2]) -> u16| {
        let units = sample.as_chunks().0.iter().map(|&pair| unit(pair));
        let ascii = units.clone().filter(|unit| matches!(unit, 9..=13 | 32..=126)).count();
        let has_lines = units.clone().any(|unit| matches!(unit, 10 | 13));
        if has_lines || ascii * 4 >= units.len() { ascii } else { 0 }
    };
    match (evidence(u16::from_le_bytes), evidence(u16::from_be_bytes)) {
        (0, 0) => UTF_8,
        (little, big) if little >= big => UTF_16LE,
        _ => UTF_16BE,
    }
}

/// The lines of a stream, without their line ends, decoded as [`decode`] would.
///
/// It holds one line at a time, and gives a line without waiting for the next. A binary stream
/// gives an error of kind [`io::ErrorKind::InvalidData`] that wraps [`DecodeError`]. Nothing
/// follows an error.
pub struct TextReader<R> {
    source: R,
    chunk: Box<[u8]>,
    /// Input that is not yet given out, from `start` on. UTF-16 is UTF-8 by the time it is here.
    buffer: Vec<u8>,
    start: usize,
    utf16: Option<Decoder>,
    detected: bool,
    exhausted: bool,
    /// Whether the latest line ended in CR, so that an LF now is part of that line end.
    after_return: bool,
}

impl<R: Read> TextReader<R> {
    /// A reader of `source`, which needs no buffer of its own.
    pub fn new(source: R) -> Self {
        Self {
            source,
            chunk: vec![0; CHUNK].into(),
            buffer: Vec::new(),
            start: 0,
            utf16: None,
            detected: false,
            exhausted: false,
            after_return: false,
        }
    }

    /// Whether a whole line has been read ahead, so that `next` will give it without waiting.
    pub fn has_line(&self) -> bool {
        let rest = &self.buffer[self.start..];
        let rest = rest.strip_prefix(b"\n").filter(|_| self.after_return).unwrap_or(rest);
        rest.iter().any(is_line_end)
    }

    fn line(&mut self) -> io::Result<Option<String>> {
        if !self.detected {
            self.detect()?;
        }
        let mut searched = 0;
        loop {
            if self.after_return && self.start < self.buffer.len() {
                self.after_return = false;
                self.start += usize::from(self.buffer[self.start] == b'\n');
            }
            let rest = &self.buffer[self.start..];
            if let Some(found) = rest[searched..].iter().position(is_line_end) {
                let length = searched + found;
                self.after_return = rest[length] == b'\r';
                self.start += length + 1;
                return Ok(Some(decode_line(&rest[..length]).into_owned()));
            }
            if self.exhausted {
                self.start = self.buffer.len();
                return Ok((!rest.is_empty()).then(|| decode_line(rest).into_owned()));
            }
            searched = rest.len();
            self.fill()?;
        }
    }

    /// Settles the encoding on what has come by the first line end, for more may be slow to come.
    fn detect(&mut self) -> io::Result<()> {
        let enough = |bytes: &[u8]| {
            let maybe_utf16 = bytes.contains(&0) || str::from_utf8(bytes).is_err();
            let half_a_unit = maybe_utf16 && bytes.len() % 2 == 1;
            bytes.len() >= SAMPLE || (bytes.iter().any(is_line_end) && !half_a_unit)
        };
        while !self.exhausted && !enough(&self.buffer) {
            self.fill()?;
        }
        let (encoding, mark) = detect(&self.buffer)
            .map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))?;
        let sample = std::mem::take(&mut self.buffer);
        self.utf16 = (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling());
        append(&mut self.buffer, self.utf16.as_mut(), &sample[mark..], self.exhausted);
        self.detected = true;
        Ok(())
    }

    fn fill(&mut self) -> io::Result<()> {
        self.buffer.drain(..std::mem::take(&mut self.start));
        let length = match self.source.read(&mut self.chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            length => length?,
        };
        self.exhausted = length == 0;
        append(&mut self.buffer, self.utf16.as_mut(), &self.chunk[..length], self.exhausted);
        Ok(())
    }
}

fn append(buffer: &mut Vec<u8>, utf16: Option<&mut Decoder>, bytes: &[u8], last: bool) {
    let Some(decoder) = utf16 else { return buffer.extend_from_slice(bytes) };
    let start = buffer.len();
    buffer.resize(start + decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default(), 0);
    let (_, _, written, _) = decoder.decode_to_utf8(bytes, &mut buffer[start..], last);
    buffer.truncate(start + written);
}

impl<R: Read> Iterator for TextReader<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        let line = self.line();
        if line.is_err() {
            (self.detected, self.exhausted, self.start) = (true, true, self.buffer.len());
        }
        line.transpose()
    }
}
