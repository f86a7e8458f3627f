//! An engine's standard streams as those of `sys`, so that a notebook shows what a program prints.

use crate::calls::{self, call_back};
use chrg::Engine;
use pyo3::prelude::*;
use std::io::{self, Read, Write};

const BUFFER_SIZE: usize = 1 << 13;

/// Gives a new engine, or a clone, outputs that it shares with no other, and has it heed Ctrl-C.
pub fn connect(mut engine: Engine) -> Engine {
    let output = |name| Output { name, buffer: Vec::new(), needs_flush: false };
    engine.set_output(output("stdout"));
    engine.set_error_output(output("stderr"));
    calls::heed_signals(&mut engine);
    engine
}

/// Calls `action` on a stream of `sys`, which is looked up each time, since programs replace them.
fn with_stream<T: Default>(
    name: &str,
    action: impl FnOnce(&Bound<'_, PyAny>) -> PyResult<T>,
) -> io::Result<T> {
    let result = call_back(|py| {
        let stream = py.import("sys")?.getattr(name)?;
        if stream.is_none() { Ok(T::default()) } else { action(&stream) }
    });
    result.ok_or_else(|| io::Error::other("Python raised an exception"))
}

struct Output {
    name: &'static str,
    buffer: Vec<u8>,
    needs_flush: bool,
}

impl Output {
    fn pass_on(&mut self) {
        let bytes = std::mem::take(&mut self.buffer);
        let text = String::from_utf8_lossy(&bytes);
        // An exception ends the call. The stream must not keep it for the next.
        with_stream(self.name, |stream| stream.call_method1("write", (&*text,)).map(drop)).ok();
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if !calls::is_muted() {
            self.buffer.extend(bytes);
            self.needs_flush = true;
            if bytes.contains(&b'\n') || self.buffer.len() > BUFFER_SIZE {
                self.pass_on();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        if !self.buffer.is_empty() {
            self.pass_on();
        }
        if std::mem::take(&mut self.needs_flush) {
            with_stream(self.name, |stream| stream.call_method0("flush").map(drop)).ok();
        }
        Ok(())
    }
}

/// `sys.stdin`, a line at a time.
#[derive(Default)]
pub struct Input(io::Cursor<String>);

impl Read for Input {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if self.0.position() == self.0.get_ref().len() as u64 {
            let line = with_stream("stdin", |stream| stream.call_method0("readline")?.extract())?;
            self.0 = io::Cursor::new(line);
        }
        self.0.read(bytes)
    }
}
