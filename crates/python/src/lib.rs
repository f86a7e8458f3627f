//! `chrg._native`: the `chrg` crate's public API, for the Python code in `../chrg`.
//!
//! It converts values, releases the interpreter's lock and keeps threads apart. The classes that
//! users meet are written in Python, and `../chrg/_native.pyi` has the types of all that is here.

mod calls;
mod engine;
mod errors;
mod exclusive;
mod exit;
mod grammar;
mod integers;
mod jobs;
mod parses;
mod pool;
mod predicates;
mod requests;
mod results;
mod session;
mod streams;
mod terms;

use pyo3::prelude::*;
use std::sync::{Mutex, MutexGuard, PoisonError};

/// No code here panics between two changes to what a mutex guards.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[pymodule]
mod _native {
    use crate::calls::released;
    use crate::terms::Value;
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        engine::{Cursor, Engine},
        grammar::Grammar,
        jobs::{Batch, Jobs},
        parses::Parses,
        requests::{Goal, Request},
        results::Parse,
        session::{Checkpoint, Session},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// Runs the `chrg` command, and ends the process.
    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<std::ffi::OsString>) {
        py.detach(|| chrg_cli::main(arguments))
    }

    #[pyfunction]
    fn read_term(py: Python<'_>, text: &str) -> PyResult<Value> {
        released(py, || text.parse().map(Value))
    }

    #[pyfunction]
    fn format_term(py: Python<'_>, term: Value) -> String {
        py.detach(|| term.0.to_string())
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // What the crate makes on first use is made now, so that no fork can come in the middle.
        chrg::Term::list([0]).to_string();
        let handler = crate::exit::ExitHandler::default();
        module.py().import("atexit")?.call_method1("register", (handler,)).map(drop)
    }
}
