//! Input streams: text that has been decoded, and where more of it comes from.
//!
//! An ordinary file is read whole when it is opened, which lets its encoding be detected and makes
//! repositioning trivial. Anything else is taken a line at a time, and only when that line is needed.
//! A binary stream is text in which each character stands for the byte with its code.

use super::Position;
use std::io::{self, BufRead, IsTerminal, Read};

/// A longer line is taken in parts, so that the caller can look at its limits in between.
const LONGEST_PART: u64 = 1 << 16;

/// How characters are represented in a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Read as source files are, and written as UTF-8.
    Detected,
    Utf8,
    /// One byte for each character.
    Latin1,
    Utf16 {
        big_endian: bool,
    },
}

impl Encoding {
    fn decode(self, bytes: &[u8]) -> String {
        match self {
            Encoding::Detected => match chrg_text::decode(bytes) {
                Ok(text) => text,
                Err(_) if str::from_utf8(bytes).is_ok() => Encoding::Utf8.decode(bytes),
                Err(_) => Encoding::Latin1.decode(bytes),
            },
            Encoding::Utf8 => String::from_utf8_lossy(bytes).into_owned(),
            Encoding::Latin1 => bytes.iter().copied().map(char::from).collect(),
            Encoding::Utf16 { big_endian } => {
                let unit = if big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
                let units: Vec<u16> =
                    bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
                String::from_utf16_lossy(&units)
            }
        }
    }
}

enum Source {
    /// All of the stream is in the buffer.
    Exhausted,
    /// The process's standard input, whose buffer the host shares.
    Process {
        is_terminal: bool,
    },
    Reader(Box<dyn BufRead + Send>),
}

pub struct Input {
    source: Source,
    buffer: String,
    /// Where the unread part of the buffer begins.
    at: usize,
    pub encoding: Encoding,
    /// What was guessed about the encoding of a file that was read whole.
    pub guess: Option<chrg_text::Guess>,
    pub position: Position,
    /// Whether the end of the stream has been given to the program.
    pub is_past_end: bool,
    /// Whether the source had nothing when last asked. A terminal must not be asked twice for one end.
    is_exhausted: bool,
}

impl Input {
    fn new(source: Source, buffer: String, encoding: Encoding) -> Input {
        let is_exhausted = matches!(source, Source::Exhausted);
        Input {
            source,
            buffer,
            at: 0,
            encoding,
            guess: None,
            position: Position::START,
            is_past_end: false,
            is_exhausted,
        }
    }

    pub fn standard() -> Input {
        Input::new(
            Source::Process { is_terminal: io::stdin().is_terminal() },
            String::new(),
            Encoding::Detected,
        )
    }

    pub fn by_lines(reader: Box<dyn BufRead + Send>, encoding: Encoding) -> Input {
        Input::new(Source::Reader(reader), String::new(), encoding)
    }

    pub fn of_text(text: String) -> Input {
        Input::new(Source::Exhausted, text, Encoding::Utf8)
    }

    pub fn of_bytes(bytes: &[u8], encoding: Encoding) -> Input {
        let detected =
            (encoding == Encoding::Detected).then(|| chrg_text::decode_noting(bytes).ok());
        let (mut text, guess) =
            detected.flatten().unwrap_or_else(|| (encoding.decode(bytes), None));
        if text.starts_with('\u{feff}') {
            text.remove(0);
        }
        Input { guess, ..Input::new(Source::Exhausted, text, encoding) }
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.source, Source::Process { is_terminal: true })
    }

    /// Whether all of it is in memory.
    pub fn is_whole(&self) -> bool {
        matches!(self.source, Source::Exhausted)
    }

    pub fn bytes_held(&self) -> usize {
        if self.is_whole() { self.buffer.len() } else { 0 }
    }

    /// Whether nothing is known to follow what [`Input::unread`] gives.
    pub fn is_exhausted(&self) -> bool {
        self.is_exhausted
    }

    /// The text that has been taken from the source, but not yet by the program.
    pub fn unread(&self) -> &str {
        &self.buffer[self.at..]
    }

    /// Drops this many bytes from the front of [`Input::unread`].
    pub fn consume(&mut self, length: usize) {
        let text = &self.buffer[self.at..][..length];
        let bytes = if self.encoding == Encoding::Latin1 { text.chars().count() } else { length };
        self.position.pass(text, bytes);
        self.at += length;
    }

    /// Changes the encoding of what has not been decoded yet. Bytes that were taken for characters
    /// are decoded again, as when a program has looked at a header in binary.
    pub fn set_encoding(&mut self, encoding: Encoding) {
        let bytes: Vec<u8> = match (self.encoding, encoding) {
            (Encoding::Latin1, _) => self.unread().chars().map(|byte| byte as u8).collect(),
            (_, Encoding::Latin1) => self.unread().into(),
            _ => return self.encoding = encoding,
        };
        self.buffer.truncate(self.at);
        self.buffer.push_str(&encoding.decode(&bytes));
        self.encoding = encoding;
    }

    /// Has the source asked again, as a terminal may have more after an end.
    pub fn reset(&mut self) {
        (self.is_past_end, self.is_exhausted) = (false, self.is_whole());
    }

    /// Adds a line of the source to [`Input::unread`], or finds that there is none.
    pub fn fill(&mut self) -> io::Result<()> {
        let bytes = match &mut self.source {
            Source::Exhausted => return Ok(()),
            Source::Process { .. } => next_part(&mut io::stdin().lock())?,
            Source::Reader(reader) => next_part(reader)?,
        };
        self.is_exhausted = bytes.is_empty();
        self.buffer.drain(..std::mem::take(&mut self.at));
        self.buffer.push_str(&self.encoding.decode(&bytes));
        Ok(())
    }

    /// Goes to a position of a stream that is whole, and tells whether it has one such.
    pub fn seek(&mut self, position: Position) -> bool {
        let at = match self.encoding {
            Encoding::Latin1 => self
                .buffer
                .char_indices()
                .map(|(at, _)| at)
                .chain([self.buffer.len()])
                .nth(position.bytes),
            _ => Some(position.bytes).filter(|&at| self.buffer.is_char_boundary(at)),
        };
        at.map(|at| (self.at, self.position, self.is_past_end) = (at, position, false)).is_some()
    }
}

/// The next line, or a part of a long one that splits neither a UTF-8 sequence nor a CRLF.
fn next_part(reader: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(LONGEST_PART).read_until(b'\n', &mut bytes)? as u64 == LONGEST_PART {
        for _ in 1..size_of::<char>() {
            if bytes.ends_with(b"\n") {
                break;
            }
            let Some(&next @ (b'\n' | 0x80..0xC0)) = reader.fill_buf()?.first() else { break };
            bytes.push(next);
            reader.consume(1);
        }
    }
    Ok(bytes)
}
