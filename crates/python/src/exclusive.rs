//! A value that serves one call at a time, such as an engine. Other threads wait their turn.
//!
//! Invariant: the mutex is taken only under the interpreter's lock, so a fork never finds it held.
//! A wait that could not end is an error.

use crate::calls::{self, Activity, POLL_INTERVAL};
use crate::errors::usage_error;
use crate::lock;
use pyo3::prelude::*;
use std::collections::VecDeque;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, Mutex};
use std::thread::{self, Thread};
use std::time::{Duration, Instant};

/// A predicate that takes longer may be waiting for the thread that waits for its engine.
const LONGEST_CALLBACK: Duration = Duration::from_secs(5);

const REENTERED: &str = "a predicate cannot use the engine that is calling it: \
    give it a copy() of that engine, or a Grammar";
const FORKED: &str = "another thread was using this engine when the process forked";
const STALLED: &str = "the engine has been in one Python predicate for 5 seconds, on another \
    thread, and that predicate may be waiting for this call: give each thread a copy() of the engine";

pub struct Exclusive<T>(Mutex<State<T>>);

struct State<T> {
    /// The value, or the thread that has it with the id of its process.
    value: Result<Box<T>, (Activity, u32)>,
    waiting: VecDeque<(Thread, u32)>,
}

/// Gives the value back when it is dropped, also after a panic.
struct Turn<'a, T>(&'a Exclusive<T>, Option<Box<T>>);

impl<T> Drop for Turn<'_, T> {
    fn drop(&mut self) {
        let mut state = lock(&self.0.0);
        if let Some(value) = self.1.take() {
            state.value = Ok(value);
        }
        state.waiting.retain(|(waiter, _)| waiter.id() != thread::current().id());
        if let Some((next, _)) = state.waiting.front() {
            next.unpark();
        }
    }
}

impl<T: Send> Exclusive<T> {
    pub fn new(value: T) -> Exclusive<T> {
        Exclusive(Mutex::new(State { value: Ok(Box::new(value)), waiting: VecDeque::new() }))
    }

    /// Runs `work` on the value, with the interpreter's lock released.
    pub fn run<R: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut T) -> Result<R, chrg::Error> + Send,
    ) -> PyResult<R> {
        let mut turn = Turn(self, None);
        let value = turn.1.insert(self.take(py)?);
        let outcome = py.detach(|| calls::watched(|| work(value)));
        drop(turn);
        outcome.into_result(py)
    }

    fn take(&self, py: Python<'_>) -> PyResult<Box<T>> {
        let (me, activity, process) = (thread::current(), calls::activity(), std::process::id());
        let mut callback: Option<(u64, Instant)> = None;
        loop {
            let mut state = lock(&self.0);
            state.waiting.retain(|&(_, origin)| origin == process);
            let position = state.waiting.iter().position(|(waiter, _)| waiter.id() == me.id());
            let refusal = match &state.value {
                Ok(_) if state.waiting.is_empty() || position == Some(0) => {
                    let value = std::mem::replace(&mut state.value, Err((activity, process)));
                    state.waiting.pop_front();
                    return Ok(value.unwrap_or_else(|_| unreachable!("it was free")));
                }
                Ok(_) => None,
                Err((holder, _)) if Arc::ptr_eq(holder, &activity) => Some(REENTERED),
                Err((_, origin)) if *origin != process => Some(FORKED),
                Err((holder, _)) => {
                    let doing = holder.load(Relaxed);
                    callback.take_if(|&mut (earlier, _)| earlier != doing);
                    let (_, since) = callback.get_or_insert((doing, Instant::now()));
                    (doing != 0 && since.elapsed() > LONGEST_CALLBACK).then_some(STALLED)
                }
            };
            state.waiting.extend(position.is_none().then(|| (me.clone(), process)));
            drop(state);
            if let Some(refusal) = refusal {
                return Err(usage_error(py, refusal));
            }
            py.detach(|| thread::park_timeout(POLL_INTERVAL));
            py.check_signals()?;
        }
    }
}
