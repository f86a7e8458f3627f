//! Keeping other threads out of Python code while the interpreter exits.
//!
//! Before 3.14, Python then ends each daemon thread that wants its lock, by unwinding the thread's
//! stack. With Rust's frames on that stack the process would crash. So once the `atexit` handlers
//! have run, a thread that is about to run Python code from here waits for ever instead, as it does
//! in later Pythons. One that is still in a host's code is stopped where [`call`] began that.

use pyo3::prelude::*;
use pyo3::types::PyTuple;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::{Duration, Instant};

/// How long Python code that is under way may hold up the exit. It may be blocked forever.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

static IS_EXITING: AtomicBool = AtomicBool::new(false);
/// How many permits all threads hold.
static PERMITS: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    static IS_EXITING_THREAD: Cell<bool> = const { Cell::new(false) };
    static HELD: Cell<usize> = const { Cell::new(0) };
}

fn must_stay_out() -> bool {
    IS_EXITING.load(SeqCst) && !IS_EXITING_THREAD.get()
}

fn stay_out() {
    PERMITS.fetch_sub(HELD.take(), SeqCst);
    loop {
        thread::park();
    }
}

/// Lets a thread run Python code until it is dropped.
pub struct Permit(());

impl Permit {
    pub fn new(py: Python<'_>) -> Permit {
        if must_stay_out() {
            py.detach(stay_out);
        }
        PERMITS.fetch_add(1, SeqCst);
        HELD.set(HELD.get() + 1);
        Permit(())
    }
}

impl Drop for Permit {
    fn drop(&mut self) {
        PERMITS.fetch_sub(1, SeqCst);
        HELD.set(HELD.get() - 1);
    }
}

/// Runs Python code on a thread that may not have the interpreter's lock. There is no result once
/// the interpreter is gone.
pub fn attach<T>(code: impl FnOnce(Python<'_>) -> T) -> Option<T> {
    Python::try_attach(|py| {
        let _permit = Permit::new(py);
        code(py)
    })
}

/// Blocks the thread forever if it is dropped, which only Python's unwinding of the stack does.
struct UnwindBarrier;

impl Drop for UnwindBarrier {
    fn drop(&mut self) {
        if !thread::panicking() {
            stay_out();
        }
    }
}

/// Calls code of the host's, which may take any time, and so may still be running at exit.
pub fn call<'py>(
    function: &Bound<'py, PyAny>,
    args: &Bound<'py, PyTuple>,
) -> PyResult<Bound<'py, PyAny>> {
    let barrier = UnwindBarrier;
    let result = call_without_cleanup(function, args);
    std::mem::forget(barrier);
    let _permit = Permit::new(function.py());
    result
}

/// The unwinder aborts at a C call in a frame that has values to drop, and passes one that has none.
#[inline(never)]
fn call_without_cleanup<'py>(
    function: &Bound<'py, PyAny>,
    args: &Bound<'py, PyTuple>,
) -> PyResult<Bound<'py, PyAny>> {
    function.call1(args)
}

/// The handler for `atexit`. Handlers that run after it may still need other threads, so it acts
/// only when Python drops it, which is after the last.
#[pyclass(frozen, module = "chrg._native")]
#[derive(Default)]
pub struct ExitHandler {
    has_run: AtomicBool,
}

#[pymethods]
impl ExitHandler {
    fn __call__(&self) {
        self.has_run.store(true, SeqCst);
    }
}

impl Drop for ExitHandler {
    fn drop(&mut self) {
        if self.has_run.load(SeqCst) {
            Python::try_attach(begin_exit);
        }
    }
}

fn begin_exit(py: Python<'_>) {
    IS_EXITING_THREAD.set(true);
    IS_EXITING.store(true, SeqCst);
    let started = Instant::now();
    while PERMITS.load(SeqCst) > HELD.get() && started.elapsed() < LONGEST_WAIT {
        py.detach(|| thread::sleep(Duration::from_millis(1)));
    }
}
