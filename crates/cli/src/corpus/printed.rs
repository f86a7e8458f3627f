//! What a grammar prints while it parses. It is passed on, or kept to become a part of a record.

use super::pipeline::{Lane, lock};
use std::io::{self, Write};
use std::sync::{Arc, Mutex};

/// A grammar that prints more than this for one answer gets an error, where it has to be kept.
const MAX_KEPT: usize = 16 << 20;

#[derive(Clone)]
pub struct Printed(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    lane: Option<Lane>,
    kept: Vec<u8>,
    is_inside_line: bool,
    was_cut_short: bool,
}

impl Printed {
    /// With no lane, the output is kept.
    pub fn new(lane: Option<Lane>) -> Printed {
        Printed(Arc::new(Mutex::new(State { lane, ..State::default() })))
    }

    /// Ends the line that the grammar has left unfinished, if it has.
    pub fn end_line(&self) {
        let state = &mut *lock(&self.0);
        if std::mem::take(&mut state.is_inside_line) {
            state.was_cut_short = true;
            state.lane.iter().for_each(|lane| lane.put("\n"));
        }
    }

    /// Whether a line has been ended for the grammar since this was last asked.
    pub fn was_cut_short(&self) -> bool {
        std::mem::take(&mut lock(&self.0).was_cut_short)
    }

    /// What has been kept since the last call.
    pub fn take(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut lock(&self.0).kept)).into_owned()
    }
}

impl Write for Printed {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let state = &mut *lock(&self.0);
        match &state.lane {
            Some(lane) => lane.put(bytes),
            None if state.kept.len() + bytes.len() <= MAX_KEPT => {
                state.kept.extend_from_slice(bytes)
            }
            None => {
                return Err(io::Error::other(
                    "the grammar has printed more than 16 MB, which only --format text can pass on",
                ));
            }
        }
        state.is_inside_line = bytes.last().map_or(state.is_inside_line, |&last| last != b'\n');
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
