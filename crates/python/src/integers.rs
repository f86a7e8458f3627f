//! Integers of any size, between Python's and the decimal digits of a term.
//!
//! Python refuses to convert more than a few thousand decimal digits, so they pass in hexadecimal.

use crate::calls::POLL_INTERVAL;
use chrg::Term;
use dashu_int::IBig;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyInt;
use std::sync::mpsc::{RecvTimeoutError, channel};

/// To change the base of more digits than this takes long enough for Ctrl-C to matter.
const MANY_DIGITS: usize = 50_000;

pub fn of_digits<'py>(py: Python<'py>, digits: &str) -> PyResult<Bound<'py, PyAny>> {
    let convert = |digits: &str| Some(format!("{:x}", digits.parse::<IBig>().ok()?));
    py.get_type::<PyInt>().call1((change_base(py, digits, convert)?, 16))
}

/// The term for an `int`, or for any object with `__index__`.
pub fn to_term(object: &Bound<'_, PyAny>) -> PyResult<Term> {
    if let Ok(small) = object.extract::<i64>() {
        return Ok(small.into());
    }
    let py = object.py();
    let hexadecimal: String = py.import("builtins")?.call_method1("hex", (object,))?.extract()?;
    change_base(py, &hexadecimal, |digits| {
        Term::integer(&IBig::from_str_with_radix_prefix(digits).ok()?.0.to_string())
    })
}

/// Many digits are converted on another thread, which Ctrl-C leaves to finish unheeded.
fn change_base<T: Send + 'static>(
    py: Python<'_>,
    digits: &str,
    convert: fn(&str) -> Option<T>,
) -> PyResult<T> {
    let unreadable = || PyValueError::new_err("this integer cannot be read");
    if digits.len() < MANY_DIGITS {
        return convert(digits).ok_or_else(unreadable);
    }
    let (digits, (sender, mut receiver)) = (digits.to_owned(), channel());
    std::thread::Builder::new().spawn(move || sender.send(convert(&digits)).ok())?;
    loop {
        let waiting = &mut receiver;
        match py.detach(move || waiting.recv_timeout(POLL_INTERVAL)) {
            Err(RecvTimeoutError::Timeout) => py.check_signals()?,
            received => return received.ok().flatten().ok_or_else(unreadable),
        }
    }
}
