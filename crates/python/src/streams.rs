//! An engine's standard streams as those of `sys`, so that a notebook shows what a program prints.

use crate::calls::{self, call_back};
use crate::exit;
use chrg::Engine;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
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

/// Calls a method of a stream of `sys`, which is looked up each time, since programs replace them.
fn call_stream<T: Default>(
    name: &str,
    method: &str,
    argument: Option<&str>,
    read: impl FnOnce(Bound<'_, PyAny>) -> PyResult<T>,
) -> io::Result<T> {
    let result = call_back(|py| {
        let stream = py.import("sys")?.getattr(name)?;
        if stream.is_none() {
            return Ok(T::default());
        }
        read(exit::call(&stream.getattr(method)?, &PyTuple::new(py, argument)?)?)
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
        call_stream(self.name, "write", Some(&text), |_| Ok(())).ok();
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
            call_stream(self.name, "flush", None, |_| Ok(())).ok();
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
            let line = call_stream("stdin", "readline", None, |line| line.extract())?;
            self.0 = io::Cursor::new(line);
        }
        self.0.read(bytes)
    }
}
