//! The table of open streams, their aliases, and which of them are current.
//!
//! Invariant: the three standard streams are always open, the current streams and every alias name an
//! open stream, and no number is used twice, so the term of a closed stream never names another.

mod access;
mod archive;
mod input;
mod output;
mod position;

pub(crate) use access::Unit;
pub(crate) use archive::read_up_to;
pub use archive::{Archive, FileAccess};
pub(crate) use input::{Encoding, Input};
pub(crate) use output::Output;
pub(crate) use position::Position;

use crate::runtime::System;
use chrg_syntax::{Atom, Atoms};
use std::collections::BTreeMap;
use std::io::{self, BufRead, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The number in a term `'$stream'(Number)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StreamId(usize);

impl StreamId {
    pub const INPUT: StreamId = StreamId(0);
    pub const OUTPUT: StreamId = StreamId(1);
    pub const ERROR: StreamId = StreamId(2);

    pub fn is_standard(self) -> bool {
        self <= StreamId::ERROR
    }
}

/// What clones of an engine have in common.
pub struct Shared<T>(Arc<Mutex<T>>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Shared<T> {
        Shared(Arc::new(Mutex::new(value)))
    }

    /// A host's reader or writer that has panicked leaves the stream itself usable.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Shared(Arc::clone(&self.0))
    }
}

#[derive(Clone)]
pub enum Channel {
    Input(Shared<Input>),
    Output(Shared<Output>),
}

/// What reading past the end of a stream does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EofAction {
    Error,
    Code,
    Reset,
}

#[derive(Clone)]
pub struct Stream {
    pub channel: Channel,
    pub file_name: Option<Atom>,
    pub eof_action: EofAction,
    pub is_binary: bool,
    pub appends: bool,
    pub repositions: bool,
}

impl Stream {
    pub fn reading(input: Input) -> Stream {
        Stream::on(Channel::Input(Shared::new(input)))
    }

    pub fn writing(output: Output) -> Stream {
        Stream::on(Channel::Output(Shared::new(output)))
    }

    fn on(channel: Channel) -> Stream {
        let eof_action = EofAction::Reset;
        Stream {
            channel,
            file_name: None,
            eof_action,
            is_binary: false,
            appends: false,
            repositions: false,
        }
    }

    pub fn is_input(&self) -> bool {
        matches!(self.channel, Channel::Input(_))
    }

    pub fn position(&self) -> Position {
        match &self.channel {
            Channel::Input(input) => input.lock().position,
            Channel::Output(output) => output.lock().position,
        }
    }

    pub fn flush(&self) -> io::Result<()> {
        match &self.channel {
            Channel::Input(_) => Ok(()),
            Channel::Output(output) => output.lock().flush(),
        }
    }

    /// How much text it keeps in memory.
    fn bytes_held(&self) -> usize {
        match &self.channel {
            Channel::Input(input) => input.lock().bytes_held(),
            Channel::Output(output) => output.lock().captured().map_or(0, str::len),
        }
    }
}

/// The streams of one engine.
pub struct Streams {
    open: BTreeMap<StreamId, Stream>,
    /// The first three are `user_input`, `user_output` and `user_error`.
    aliases: Vec<(Atom, StreamId)>,
    next: usize,
    /// The bytes that files which were read whole, and captured output, take together.
    held: usize,
    /// The name of a stream's term.
    tag: Atom,
    pub current_input: StreamId,
    pub current_output: StreamId,
    /// What is shown before a line is read from a terminal.
    pub prompt: Atom,
    /// The table of `char_conversion/2`.
    pub conversions: BTreeMap<char, char>,
    /// Whether the engine runs a goal only to explain it, and so must change no file and start no process.
    pub is_muted: bool,
}

const STANDARD: [StreamId; 3] = [StreamId::INPUT, StreamId::OUTPUT, StreamId::ERROR];

impl Streams {
    /// The process's own standard streams, and no others.
    pub fn new(atoms: &mut Atoms) -> Streams {
        let appending = |output| Stream { appends: true, ..Stream::writing(output) };
        let streams = [
            Stream::reading(Input::standard()),
            appending(Output::standard()),
            appending(Output::error()),
        ];
        let names = ["user_input", "user_output", "user_error"].map(|name| atoms.intern(name));
        Streams {
            open: STANDARD.into_iter().zip(streams).collect(),
            aliases: names.into_iter().zip(STANDARD).collect(),
            next: STANDARD.len(),
            held: 0,
            tag: atoms.intern("$stream"),
            current_input: StreamId::INPUT,
            current_output: StreamId::OUTPUT,
            prompt: atoms.intern("|: "),
            conversions: BTreeMap::new(),
            is_muted: false,
        }
    }

    /// Has standard input come from `reader`.
    pub fn set_input(&mut self, reader: Box<dyn BufRead + Send>) {
        self[StreamId::INPUT].channel =
            Channel::Input(Shared::new(Input::by_lines(reader, Encoding::Detected)));
    }

    /// Has standard output go to `writer`, with no buffer in between.
    pub fn set_output(&mut self, writer: Box<dyn Write + Send>) {
        self[StreamId::OUTPUT].channel = Channel::Output(Shared::new(Output::to_host(writer)));
    }

    /// Has standard error go to `writer`, with no buffer in between.
    pub fn set_error(&mut self, writer: Box<dyn Write + Send>) {
        self[StreamId::ERROR].channel = Channel::Output(Shared::new(Output::to_host(writer)));
    }

    /// Streams with the same numbers and aliases, which write nowhere and have nothing to read.
    pub fn muted(&self) -> Streams {
        let mute = |(&id, stream): (&StreamId, &Stream)| {
            let channel = match stream.is_input() {
                true => Channel::Input(Shared::new(Input::of_text(String::new()))),
                false => Channel::Output(Shared::new(Output::to_host(Box::new(io::sink())))),
            };
            (id, Stream { channel, ..stream.clone() })
        };
        Streams {
            open: self.open.iter().map(mute).collect(),
            aliases: self.aliases.clone(),
            is_muted: true,
            held: 0,
            conversions: self.conversions.clone(),
            ..*self
        }
    }

    /// Sends on what every output stream has in its buffer, and gives the first error.
    pub fn flush(&self) -> io::Result<()> {
        self.open.values().map(Stream::flush).fold(Ok(()), Result::and)
    }

    /// How many columns of standard output's last line are filled.
    pub fn output_column(&self) -> usize {
        self[StreamId::OUTPUT].position().column
    }

    /// Writes to standard output as a program would, so that its column stays right.
    pub fn write_output(&self, text: &str) -> io::Result<()> {
        let Channel::Output(output) = &self[StreamId::OUTPUT].channel else { return Ok(()) };
        output.lock().put_text(text)
    }

    pub fn add(&mut self, stream: Stream) -> StreamId {
        let id = StreamId(self.next);
        self.next += 1;
        self.held += stream.bytes_held();
        self.open.insert(id, stream);
        id
    }

    /// Closes a stream, unless it is a standard one. What named it names a standard one or nothing.
    pub fn remove(&mut self, id: StreamId) {
        if id.is_standard() {
            return;
        }
        let freed = self.open.remove(&id).map_or(0, |stream| stream.bytes_held());
        self.held = self.held.saturating_sub(freed);
        let standard_names = self.aliases.iter_mut().map(|(_, stream)| stream).zip(STANDARD);
        let current = [
            (&mut self.current_input, StreamId::INPUT),
            (&mut self.current_output, StreamId::OUTPUT),
        ];
        for (name, standard) in standard_names.chain(current).filter(|(name, _)| **name == id) {
            *name = standard;
        }
        self.aliases.retain(|&(_, stream)| stream != id);
    }

    pub fn ids(&self) -> impl ExactSizeIterator<Item = StreamId> + '_ {
        self.open.keys().copied()
    }

    pub fn is_open(&self, id: StreamId) -> bool {
        self.open.contains_key(&id)
    }

    pub fn named(&self, alias: Atom) -> Option<StreamId> {
        self.aliases.iter().find(|&&(name, _)| name == alias).map(|&(_, id)| id)
    }

    pub fn aliases_of(&self, id: StreamId) -> impl Iterator<Item = Atom> + '_ {
        self.aliases.iter().filter(move |&&(_, stream)| stream == id).map(|&(name, _)| name)
    }

    /// Has `alias` name this stream, and no longer any other.
    pub fn set_alias(&mut self, alias: Atom, id: StreamId) {
        match self.aliases.iter_mut().find(|(name, _)| *name == alias) {
            Some((_, stream)) => *stream = id,
            None => self.aliases.push((alias, id)),
        }
    }
}

/// A clone shares the standard streams and has no others.
impl Clone for Streams {
    fn clone(&self) -> Streams {
        Streams {
            open: STANDARD.into_iter().map(|id| (id, self[id].clone())).collect(),
            aliases: self.aliases.iter().map(|&(name, _)| name).zip(STANDARD).collect(),
            held: 0,
            current_input: StreamId::INPUT,
            current_output: StreamId::OUTPUT,
            conversions: self.conversions.clone(),
            ..*self
        }
    }
}

impl std::ops::Index<StreamId> for Streams {
    type Output = Stream;

    fn index(&self, id: StreamId) -> &Stream {
        &self.open[&id]
    }
}

impl std::ops::IndexMut<StreamId> for Streams {
    fn index_mut(&mut self, id: StreamId) -> &mut Stream {
        self.open.get_mut(&id).expect("a built-in has checked that the stream is open")
    }
}

impl System {
    #[inline]
    pub fn streams(&self) -> &Streams {
        self.parts.get().expect("it is added when the engine is made")
    }

    #[inline]
    pub fn streams_mut(&mut self) -> &mut Streams {
        self.parts.get_mut().expect("it is added when the engine is made")
    }
}
