//! Standard output, through one buffer that the engine and the command share.
//!
//! Invariant: a write never fails. When the reader has gone the process ends quietly, and on any other
//! failure it ends with a message, so a program cannot go on for ever writing to nowhere.

use crate::Status;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

const BUFFER_SIZE: usize = 1 << 16;
/// No more than this is remembered of an unfinished line.
const LONGEST_LINE: usize = 200;

struct State {
    writer: BufWriter<Stdout>,
    /// On a terminal, what has been written since the last line end.
    line: Option<Vec<u8>>,
}

static STATE: LazyLock<Mutex<State>> = LazyLock::new(|| {
    // Rust's own buffer passes each line on at once, which only a terminal needs.
    let line = io::stdout().is_terminal().then(Vec::new);
    let capacity = if line.is_some() { 0 } else { BUFFER_SIZE };
    Mutex::new(State { writer: BufWriter::with_capacity(capacity, io::stdout()), line })
});

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn or_exit(result: io::Result<()>) {
    let Err(error) = result else { return };
    if error.kind() == io::ErrorKind::BrokenPipe {
        std::process::exit(Status::SUCCESS.0);
    }
    writeln!(io::stderr(), "error: cannot write to standard output: {error}").ok();
    std::process::exit(Status::ERROR.0)
}

/// An answer with its full stop, which after a symbol would be read as a part of it.
pub fn with_full_stop(answer: &str) -> String {
    let space = if answer.ends_with(|last| "+-*/\\^<>=~:.?@#&$".contains(last)) { " " } else { "" };
    format!("{answer}{space}.\n")
}

/// A handle on standard output.
#[derive(Clone, Copy)]
pub struct Output;

impl Output {
    /// Writes `text` and passes it on.
    pub fn show(text: &str) {
        Output.write_all(text.as_bytes()).and_then(|()| Output.flush()).ok();
    }

    /// The start of the line on which a terminal's cursor stands, which is then forgotten.
    pub fn take_unfinished_line() -> String {
        String::from_utf8_lossy(&state().line.as_mut().map(std::mem::take).unwrap_or_default())
            .into_owned()
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let State { writer, line } = &mut *state();
        or_exit(writer.write_all(bytes));
        if let Some(line) = line {
            let start = bytes.iter().rposition(|&byte| byte == b'\n').map(|end| end + 1);
            if start.is_some() {
                line.clear();
            }
            line.extend(bytes[start.unwrap_or(0)..].iter().take(LONGEST_LINE - line.len()));
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        or_exit(state().writer.flush());
        Ok(())
    }
}
