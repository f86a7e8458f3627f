//! The threads of `find_all`. They take batches of texts, and need the interpreter's lock only for
//! Python's predicates, for output and for a new engine.
//!
//! Invariant: nothing waits for a thread to end. Once the jobs are closed or dropped, each gives up
//! its text and ends by itself.

use crate::calls::{self, Outcome, POLL_INTERVAL};
use crate::errors::usage_error;
use crate::grammar::{Found, find};
use crate::lock;
use crate::pool::{Lease, Pool};
use crate::requests::{Input, Request};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyException, PyRuntimeError};
use pyo3::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError, Sender, channel};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Python's predicates run on these threads, and expect the stack that Python's own have.
const STACK_SIZE: usize = 16 << 20;

type Reply = (Vec<Outcome<Found>>, Duration);
type Task = (Vec<PyResult<Input>>, Sender<Reply>);

#[pyclass(module = "chrg._native")]
pub struct Jobs {
    pool: Arc<Pool>,
    request: Request,
    /// How many more threads may be started.
    spare: usize,
    sender: Option<Sender<Task>>,
    receiver: Arc<Mutex<Receiver<Task>>>,
    cancelled: Arc<AtomicBool>,
    process: u32,
}

/// The threads of a process are not in its child.
fn check_process(py: Python<'_>, process: u32) -> PyResult<()> {
    let message = "an iterator from find_all() cannot go on after a fork: call find_all() again";
    if process == std::process::id() { Ok(()) } else { Err(usage_error(py, message)) }
}

impl Jobs {
    pub fn new(pool: &Arc<Pool>, request: &Request, count: usize) -> Jobs {
        let (sender, receiver) = channel();
        Jobs {
            pool: Arc::clone(pool),
            request: request.clone(),
            spare: count,
            sender: Some(sender),
            receiver: Arc::new(Mutex::new(receiver)),
            cancelled: Arc::default(),
            process: std::process::id(),
        }
    }

    fn start_thread(&self, py: Python<'_>) -> PyResult<()> {
        let mut lease = Lease::new(py, &self.pool, self.request.recording);
        let (request, tasks) = (self.request.clone(), Arc::clone(&self.receiver));
        let cancelled = Arc::clone(&self.cancelled);
        let work = move || {
            calls::cancel_with(Arc::clone(&cancelled));
            for (inputs, reply) in std::iter::from_fn(|| lock(&tasks).recv().ok()) {
                let started = Instant::now();
                let wanted = inputs.into_iter().take_while(|_| !cancelled.load(Relaxed));
                let outcomes = wanted.map(|input| match input {
                    Ok(input) => calls::watched(|| find(&mut lease, input, &request)),
                    Err(error) => Outcome::failed(error),
                });
                reply.send((outcomes.collect(), started.elapsed())).ok();
            }
        };
        std::thread::Builder::new().name("chrg".into()).stack_size(STACK_SIZE).spawn(work)?;
        Ok(())
    }
}

#[pymethods]
impl Jobs {
    /// Has the next free thread search `texts`. One that is an exception is its own result.
    fn submit(&mut self, py: Python<'_>, texts: Vec<Bound<'_, PyAny>>) -> PyResult<Batch> {
        check_process(py, self.process)?;
        if self.spare > 0 {
            self.start_thread(py)?;
            self.spare -= 1;
        }
        let input = |text: Bound<'_, PyAny>| match text.is_instance_of::<PyException>() {
            true => Err(PyErr::from_value(text)),
            false => text.extract(),
        };
        let (reply, receiver) = channel();
        if let Some(sender) = &self.sender {
            sender.send((texts.into_iter().map(input).collect(), reply)).ok();
        }
        Ok(Batch { receiver: Mutex::new(receiver), process: self.process })
    }

    fn close(&mut self) {
        self.cancelled.store(true, Relaxed);
        let sender = self.sender.take();
        if self.process != std::process::id() {
            // A thread that is gone may have held the channel's lock.
            std::mem::forget(sender);
        }
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        self.close();
    }
}

/// Texts that have been submitted together.
#[pyclass(frozen, module = "chrg._native")]
pub struct Batch {
    receiver: Mutex<Receiver<Reply>>,
    process: u32,
}

#[pymethods]
impl Batch {
    /// What was found in each text or the exception that it raised, and the seconds that they took.
    /// There is nothing if they are not done, and `wait` is false or a moment's wait has passed.
    fn take<'py>(
        &self,
        py: Python<'py>,
        wait: bool,
    ) -> PyResult<Option<(Vec<Bound<'py, PyAny>>, f64)>> {
        check_process(py, self.process)?;
        let time = if wait { POLL_INTERVAL } else { Duration::ZERO };
        let (outcomes, time) = match py.detach(|| lock(&self.receiver).recv_timeout(time)) {
            Ok(reply) => reply,
            Err(RecvTimeoutError::Timeout) => return Ok(None),
            Err(_) => return Err(PyRuntimeError::new_err("a thread of find_all() has crashed")),
        };
        let result = |outcome: Outcome<Found>| match outcome.into_result(py) {
            Ok(found) => found.into_bound_py_any(py),
            Err(error) => Ok(error.into_value(py).into_bound(py).into_any()),
        };
        let results = outcomes.into_iter().map(result).collect::<PyResult<_>>()?;
        Ok(Some((results, time.as_secs_f64())))
    }
}
