//! Output streams: where text goes, and how it is encoded on the way.
//!
//! As for input, a binary stream is one that writes each character as the byte with its code.

use super::{Encoding, Position};
use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufWriter, IsTerminal, Seek, SeekFrom, Write};

const BUFFER_SIZE: usize = 1 << 15;

enum Sink {
    Memory(String),
    File(BufWriter<File>),
    Host(Box<dyn Write + Send>),
}

pub struct Output {
    sink: Sink,
    pub encoding: Encoding,
    pub position: Position,
    pub is_terminal: bool,
    /// Whether each write is flushed, as `buffer(false)` and `buffer(line)` ask.
    pub is_unbuffered: bool,
}

impl Output {
    fn new(sink: Sink, encoding: Encoding) -> Output {
        Output {
            sink,
            encoding,
            position: Position::START,
            is_terminal: false,
            is_unbuffered: false,
        }
    }

    /// Rust flushes standard output at each line, which only a terminal needs.
    pub fn standard() -> Output {
        match io::stdout() {
            out if out.is_terminal() => {
                Output { is_terminal: true, ..Output::to_host(Box::new(out)) }
            }
            out => Output::to_host(Box::new(BufWriter::with_capacity(BUFFER_SIZE, out))),
        }
    }

    pub fn error() -> Output {
        Output {
            is_terminal: io::stderr().is_terminal(),
            ..Output::to_host(Box::new(io::stderr()))
        }
    }

    pub fn to_host(writer: Box<dyn Write + Send>) -> Output {
        Output::new(Sink::Host(writer), Encoding::Utf8)
    }

    pub fn to_file(file: File, encoding: Encoding) -> Output {
        Output::new(Sink::File(BufWriter::new(file)), encoding)
    }

    pub fn to_memory() -> Output {
        Output::new(Sink::Memory(String::new()), Encoding::Utf8)
    }

    /// All that has been written, if it went to memory.
    pub fn captured(&self) -> Option<&str> {
        if let Sink::Memory(text) = &self.sink { Some(text) } else { None }
    }

    /// Writes `text`. A character that the encoding lacks gives [`io::ErrorKind::InvalidData`].
    pub fn put_text(&mut self, text: &str) -> io::Result<()> {
        let bytes = encode(self.encoding, text)?;
        match &mut self.sink {
            Sink::Memory(captured) => captured.push_str(text),
            Sink::File(file) => file.write_all(&bytes)?,
            Sink::Host(writer) => writer.write_all(&bytes)?,
        }
        self.position.pass(text, bytes.len());
        if self.is_unbuffered { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> io::Result<()> {
        match &mut self.sink {
            Sink::Memory(_) => Ok(()),
            Sink::File(file) => file.flush(),
            Sink::Host(writer) => writer.flush(),
        }
    }

    pub fn seek(&mut self, position: Position) -> io::Result<()> {
        let Sink::File(file) = &mut self.sink else {
            return Err(io::ErrorKind::NotSeekable.into());
        };
        file.seek(SeekFrom::Start(position.bytes as u64))?;
        self.position = position;
        Ok(())
    }
}

fn encode(encoding: Encoding, text: &str) -> io::Result<Cow<'_, [u8]>> {
    Ok(match encoding {
        Encoding::Detected | Encoding::Utf8 => Cow::Borrowed(text.as_bytes()),
        Encoding::Latin1 => {
            let bytes: Result<Vec<u8>, _> = text.chars().map(u8::try_from).collect();
            Cow::Owned(bytes.map_err(|_| io::ErrorKind::InvalidData)?)
        }
        Encoding::Utf16 { big_endian } => text
            .encode_utf16()
            .flat_map(if big_endian { u16::to_be_bytes } else { u16::to_le_bytes })
            .collect(),
    })
}
