//! A stream as lines of text.

use super::legacy::{Kind, LineDecoder};
use super::{Encoding, Guess, SAMPLE, detect, is_line_end};
use encoding_rs::{Decoder, UTF_8};
use std::io::{self, Read};

/// How many bytes are asked for at a time.
const CHUNK: usize = 32 * 1024;

/// The lines of a stream, without their line ends, decoded as [`decode`](crate::decode) would.
///
/// It holds one line at a time, and gives a line without waiting for the next. A binary stream
/// gives an error of kind [`io::ErrorKind::InvalidData`] that wraps
/// [`DecodeError`](crate::DecodeError). Nothing follows an error, unless it is about a line that is
/// [too long](Self::longest_line).
pub struct TextReader<R> {
    source: R,
    chunk: Box<[u8]>,
    /// Input that is not yet given out, from `start` on. It has been through `decoder`, if there is one.
    buffer: Vec<u8>,
    start: usize,
    /// How much of `buffer` `lines` has studied.
    studied: usize,
    named: Option<Encoding>,
    decoder: Option<Decoder>,
    has_invalid_bytes: bool,
    lines: LineDecoder,
    number: usize,
    longest: usize,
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
            studied: 0,
            named: None,
            decoder: None,
            has_invalid_bytes: false,
            lines: LineDecoder::default(),
            number: 0,
            longest: usize::MAX,
            detected: false,
            exhausted: false,
            after_return: false,
        }
    }

    /// Names the encoding, so that nothing is guessed. A byte-order mark overrules it.
    #[must_use]
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { named: Some(encoding), ..self }
    }

    /// Bounds the bytes of a line. One that is longer is skipped, and stands as an error of kind
    /// [`io::ErrorKind::OutOfMemory`].
    #[must_use]
    pub fn longest_line(self, bytes: usize) -> Self {
        Self { longest: bytes, ..self }
    }

    #[cfg(feature = "records")]
    pub(crate) fn longest(&self) -> usize {
        self.longest
    }

    /// The guess that has been made since this was last asked, if any. Each encoding is told of once.
    pub fn take_guess(&mut self) -> Option<Guess> {
        self.lines.take_guess()
    }

    /// Whether a whole line has been read ahead, so that `next` will give it without waiting.
    pub fn has_line(&self) -> bool {
        self.length_ahead().is_some()
    }

    /// As [`has_line`](Self::has_line), and that line will be no error.
    #[cfg(feature = "records")]
    pub(crate) fn has_short_line(&self) -> bool {
        self.length_ahead().is_some_and(|length| length <= self.longest)
    }

    fn length_ahead(&self) -> Option<usize> {
        let rest = &self.buffer[self.start..];
        let rest = rest.strip_prefix(b"\n").filter(|_| self.after_return).unwrap_or(rest);
        line_end(rest)
    }

    fn line(&mut self) -> io::Result<Option<String>> {
        if !self.detected {
            self.detect()?;
        }
        let (mut searched, mut is_too_long) = (0, false);
        let length = loop {
            if self.after_return && self.start < self.buffer.len() {
                self.after_return = false;
                self.start += usize::from(self.buffer[self.start] == b'\n');
            }
            let rest = &self.buffer[self.start..];
            match line_end(&rest[searched..]) {
                Some(found) => break searched + found,
                None if self.exhausted && rest.is_empty() && !is_too_long => return Ok(None),
                None if self.exhausted => break rest.len(),
                None if rest.len() > self.longest => {
                    (self.start, searched, is_too_long) = (self.buffer.len(), 0, true);
                }
                None => searched = rest.len(),
            }
            self.fill()?;
        };
        let (start, end) = (self.start, self.start + length);
        self.after_return = self.buffer.get(end) == Some(&b'\r');
        self.start = self.buffer.len().min(end + 1);
        self.number += 1;
        if is_too_long || length > self.longest {
            let message = format!("the line is longer than {} bytes", self.longest);
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, message));
        }
        Ok(Some(self.decode(start, end)))
    }

    fn decode(&mut self, start: usize, end: usize) -> String {
        let line = &self.buffer[start..end];
        if end > self.studied && !line.is_ascii() && str::from_utf8(line).is_err() {
            self.lines.study(&self.buffer[start.max(self.studied)..]);
            self.studied = self.buffer.len();
        }
        let text = self.lines.decode(line, self.number).into_owned();
        if let Some(decoder) = &self.decoder
            && self.has_invalid_bytes
            && text.contains(char::REPLACEMENT_CHARACTER)
        {
            self.lines.note(decoder.encoding(), self.number, Kind::Invalid);
        }
        text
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
        let mut sample = std::mem::take(&mut self.buffer);
        self.decoder = if let Some(Encoding(named)) = self.named {
            Some(named.new_decoder())
        } else {
            let (encoding, mark) = detect(&sample)
                .map_err(|error| io::Error::new(io::ErrorKind::InvalidData, error))?;
            sample.drain(..mark);
            (encoding != UTF_8).then(|| encoding.new_decoder_without_bom_handling())
        };
        self.has_invalid_bytes =
            append(&mut self.buffer, self.decoder.as_mut(), &sample, self.exhausted);
        self.detected = true;
        Ok(())
    }

    fn fill(&mut self) -> io::Result<()> {
        self.studied = self.studied.saturating_sub(self.start);
        self.buffer.drain(..std::mem::take(&mut self.start));
        let length = match self.source.read(&mut self.chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => return Ok(()),
            length => length?,
        };
        self.exhausted = length == 0;
        self.has_invalid_bytes |=
            append(&mut self.buffer, self.decoder.as_mut(), &self.chunk[..length], self.exhausted);
        Ok(())
    }
}

fn line_end(bytes: &[u8]) -> Option<usize> {
    memchr::memchr2(b'\n', b'\r', bytes)
}

/// Tells whether any of the bytes were invalid.
fn append(buffer: &mut Vec<u8>, decoder: Option<&mut Decoder>, bytes: &[u8], last: bool) -> bool {
    let Some(decoder) = decoder else {
        buffer.extend_from_slice(bytes);
        return false;
    };
    let start = buffer.len();
    buffer.resize(start + decoder.max_utf8_buffer_length(bytes.len()).unwrap_or_default(), 0);
    let (_, _, written, is_invalid) = decoder.decode_to_utf8(bytes, &mut buffer[start..], last);
    buffer.truncate(start + written);
    is_invalid
}

impl<R: Read> Iterator for TextReader<R> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        let (number, line) = (self.number, self.line());
        if line.is_err() && self.number == number {
            (self.detected, self.exhausted, self.start) = (true, true, self.buffer.len());
        }
        line.transpose()
    }
}
