//! Keeping other threads out of Python code while the interpreter exits.
//!
//! Before 3.14, Python then ends each daemon thread that wants its lock, by unwinding the thread's
//! stack. With Rust's frames on that stack the process would crash. So from `atexit` on, a thread
//! that is about to run Python code from here waits for ever instead, as it does in later Pythons.

use pyo3::prelude::*;
use std::cell::Cell;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};
use std::thread;
use std::time::{Duration, Instant};

/// So long may Python code that is under way hold up the exit. It may be blocked for good.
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

/// For `atexit`.
#[pyfunction]
pub fn begin_exit(py: Python<'_>) {
    IS_EXITING_THREAD.set(true);
    IS_EXITING.store(true, SeqCst);
    let started = Instant::now();
    while PERMITS.load(SeqCst) > HELD.get() && started.elapsed() < LONGEST_WAIT {
        py.detach(|| thread::sleep(Duration::from_millis(1)));
    }
}
