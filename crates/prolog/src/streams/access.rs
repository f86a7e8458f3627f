//! How built-ins reach streams: from a term to a stream that allows the action, or else ISO's error.

use super::{Channel, EofAction, Input, Output, Shared, StreamId};
use crate::runtime::Context;
use chrg_wam::{Cell, Exception, Result};
use std::io;

/// What is read or written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unit {
    Text,
    Bytes,
    /// The action suits both kinds of stream.
    Either,
}

impl Context<'_> {
    pub fn stream_term(&mut self, id: StreamId) -> Cell {
        self.machine.heap.compound(self.system.streams().tag, &[Cell::count(id.0)])
    }

    /// The stream, open or closed, if `term` is a stream's term.
    pub fn as_stream(&self, term: Cell) -> Option<StreamId> {
        let [number] = self.heap.unpack(term, self.system.streams().tag)?;
        usize::try_from(number.as_int()?).ok().map(StreamId)
    }

    /// An open stream, given by its term or an alias.
    pub fn stream_arg(&mut self, term: Cell) -> Result<StreamId> {
        let streams = self.system.streams();
        let found = match (self.heap.deref(term).as_atom(), self.as_stream(term)) {
            (Some(alias), _) => streams.named(alias).or_else(|| match self.atoms.text(alias) {
                "current_input" => Some(streams.current_input),
                "current_output" => Some(streams.current_output),
                _ => None,
            }),
            (_, Some(id)) => streams.is_open(id).then_some(id),
            _ if self.heap.deref(term).is_var() => return Err(self.instantiation_error()),
            _ => return Err(self.domain_error("stream_or_alias", term)),
        };
        found.ok_or_else(|| self.existence_error("stream", term))
    }

    /// The stream that `term` names, or else the current one, if it can be read in this unit.
    pub fn input_arg(&mut self, term: Option<Cell>, unit: Unit) -> Result<StreamId> {
        self.directed_arg(term, true, unit)
    }

    /// The stream that `term` names, or else the current one, if it can be written in this unit.
    pub fn output_arg(&mut self, term: Option<Cell>, unit: Unit) -> Result<StreamId> {
        self.directed_arg(term, false, unit)
    }

    fn directed_arg(&mut self, term: Option<Cell>, reads: bool, unit: Unit) -> Result<StreamId> {
        let id = match term {
            // Edinburgh Prolog's name for both standard streams.
            Some(term) if term == Cell::atom(chrg_syntax::Atom::USER) && !self.flags.iso => {
                if reads { StreamId::INPUT } else { StreamId::OUTPUT }
            }
            Some(term) => self.stream_arg(term)?,
            None if reads => self.system.streams().current_input,
            None => self.system.streams().current_output,
        };
        let stream = &self.system.streams()[id];
        let kind = match unit {
            _ if stream.is_input() != reads => "stream",
            Unit::Text if stream.is_binary && self.flags.iso => "binary_stream",
            Unit::Bytes if !stream.is_binary => "text_stream",
            _ => return Ok(id),
        };
        let culprit = term.unwrap_or_else(|| self.stream_term(id));
        Err(self.permission_error(if reads { "input" } else { "output" }, kind, culprit))
    }

    /// The input of a stream that [`Context::input_arg`] gave.
    pub fn input(&self, id: StreamId) -> Shared<Input> {
        match &self.system.streams()[id].channel {
            Channel::Input(input) => input.clone(),
            Channel::Output(_) => Shared::new(Input::of_text(String::new())),
        }
    }

    /// Does what the stream's `eof_action` says, if its end has been read. `term` named the stream.
    pub fn begin_reading(
        &mut self,
        id: StreamId,
        term: Option<Cell>,
        input: &mut Input,
    ) -> Result<()> {
        match self.system.streams()[id].eof_action {
            EofAction::Error if input.is_past_end => {
                let culprit = term.unwrap_or_else(|| self.stream_term(id));
                return Err(self.permission_error("input", "past_end_of_stream", culprit));
            }
            EofAction::Reset if input.is_past_end => input.reset(),
            _ => {}
        }
        Ok(())
    }

    /// Takes one more line from the stream's source, and tells whether there was one.
    pub fn read_more(&mut self, id: StreamId, input: &mut Input) -> Result<bool> {
        if input.is_exhausted() {
            return Ok(false);
        }
        self.reserve(2 * input.unread().len())?;
        if id == StreamId::INPUT {
            if input.is_terminal() && self.system.streams().output_column() == 0 {
                let prompt = self.atoms.text(self.system.streams().prompt).to_owned();
                self.put_text(StreamId::OUTPUT, &prompt)?;
            }
            self.flush_stream(StreamId::OUTPUT)?;
        }
        input.fill().map_err(|error| self.io_error("read", id, &error))?;
        // A host ends the wait for a line when it interrupts, which is no end of the stream.
        self.check_clock().inspect_err(|_| input.reset())?;
        if input.is_terminal() && !input.is_exhausted() {
            // The terminal has echoed the end of the line.
            self.with_output(StreamId::OUTPUT, |output| output.position.column = 0);
        }
        Ok(!input.is_exhausted())
    }

    /// The next character, which stays unread.
    pub fn peek(&mut self, id: StreamId, input: &mut Input) -> Result<Option<char>> {
        while input.unread().is_empty() && self.read_more(id, input)? {}
        Ok(input.unread().chars().next())
    }

    /// Runs `action` on the stream's output, if it is an output stream.
    pub fn with_output<R>(&self, id: StreamId, action: impl FnOnce(&mut Output) -> R) -> Option<R> {
        match &self.system.streams()[id].channel {
            Channel::Output(output) => Some(action(&mut output.lock())),
            Channel::Input(_) => None,
        }
    }

    /// How many more bytes the program may have kept for it, in streams or elsewhere.
    pub fn room(&self) -> usize {
        self.memory_left().saturating_sub(self.system.streams().held)
    }

    /// Writes to a stream that [`Context::output_arg`] gave.
    pub fn put_text(&mut self, id: StreamId, text: &str) -> Result<bool> {
        if id == StreamId::ERROR {
            self.flush_stream(StreamId::OUTPUT)?;
        }
        let written = self.with_output(id, |output| match output.captured() {
            Some(_) if text.len() > self.room() => Err(io::ErrorKind::OutOfMemory.into()),
            captured => {
                let held = captured.map_or(0, |_| text.len());
                output.put_text(text).map(|()| held)
            }
        });
        self.system.streams_mut().held +=
            written.unwrap_or(Ok(0)).map_err(|error| self.io_error("write", id, &error))?;
        Ok(true)
    }

    pub fn flush_stream(&mut self, id: StreamId) -> Result<bool> {
        self.system.streams()[id]
            .flush()
            .map(|()| true)
            .map_err(|error| self.io_error("write", id, &error))
    }

    /// The exception for a failed read or write. When nobody reads standard output, the program is done.
    pub fn io_error(&mut self, action: &str, id: StreamId, error: &io::Error) -> Exception {
        match error.kind() {
            io::ErrorKind::BrokenPipe if id.is_standard() => Exception::Halt(0),
            io::ErrorKind::OutOfMemory => self.resource_error("memory"),
            io::ErrorKind::InvalidData if action == "write" => {
                self.representation_error("encoding")
            }
            _ => {
                let args = [self.atom(action), self.stream_term(id)];
                let formal = self.compound("io_error", &args);
                let exception = self.error(formal);
                self.because(exception, error)
            }
        }
    }

    /// Puts the operating system's reason into an error, as `context(_, Reason)`.
    pub fn because(&mut self, exception: Exception, error: &io::Error) -> Exception {
        let text = error.to_string();
        let reason = text.split(" (os error").next().unwrap_or(&text);
        self.explained(exception, reason)
    }

    /// Puts a reason into an error, as `context(_, Reason)`.
    pub fn explained(&mut self, exception: Exception, reason: &str) -> Exception {
        if let Exception::Ball(ball) = exception
            && let Some([_, context]) = self.heap.unpack(ball, chrg_syntax::Atom::ERROR)
        {
            let args = [self.heap.new_var(), self.atom(reason)];
            let filled = self.compound("context", &args);
            self.heap.unify(context, filled);
        }
        exception
    }
}
