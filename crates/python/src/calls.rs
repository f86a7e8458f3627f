//! A call from Python into an engine, and the calls back to Python that are made meanwhile.
//!
//! Invariant: an engine runs only inside [`watched`], without the interpreter's lock. What Python
//! raises in the meantime is kept for the thread, and comes out when the call returns.

use crate::errors;
use crate::exit::{self, Permit};
use chrg::{Diagnostic, Engine, Error, Exception, Term, View};
use pyo3::exceptions::PyRecursionError;
use pyo3::prelude::*;
use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// Each check for Ctrl-C takes the interpreter's lock, for which it may have to wait 5 ms.
pub const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// Predicates may call other engines to this depth. Each level takes native stack.
const DEEPEST: usize = 16;
/// How many of the latest exceptions are kept. Prolog may have caught all but one of them.
const MAX_RAISED: usize = 16;
const MAX_DIAGNOSTICS: usize = 100;

/// What has happened during one call.
#[derive(Default)]
struct Events {
    /// An exception that ends the call whatever Prolog catches, such as `KeyboardInterrupt`.
    fatal: Option<PyErr>,
    /// The exceptions of predicates, each with the term that was thrown for it.
    raised: VecDeque<(Term, PyErr)>,
    diagnostics: Vec<Diagnostic>,
    is_muted: bool,
}

/// What a thread is doing, for others that wait for its engine: 0 while it runs the engine, and
/// another number for each call back to Python.
pub type Activity = Arc<AtomicU64>;

thread_local! {
    /// The calls under way, innermost last.
    static CALLS: RefCell<Vec<Events>> = const { RefCell::new(Vec::new()) };
    static ACTIVITY: Activity = Activity::default();
    static CALLBACKS: Cell<u64> = const { Cell::new(0) };
    /// Only a thread of `find_all` has this flag, which it heeds in place of signals.
    static CANCELLED: OnceCell<Arc<AtomicBool>> = const { OnceCell::new() };
}

pub fn activity() -> Activity {
    ACTIVITY.with(Arc::clone)
}

/// Has the calls of this thread end once `flag` is set.
pub fn cancel_with(flag: Arc<AtomicBool>) {
    CANCELLED.with(|cancelled| cancelled.set(flag).ok());
}

fn with_events<T: Default>(action: impl FnOnce(&mut Events) -> T) -> T {
    CALLS.with_borrow_mut(|calls| calls.last_mut().map(action).unwrap_or_default())
}

/// Sets the thread's activity until it is dropped.
struct Doing(u64);

impl Doing {
    fn begin(activity: u64) -> Doing {
        Doing(ACTIVITY.with(|present| present.swap(activity, Relaxed)))
    }
}

impl Drop for Doing {
    fn drop(&mut self) {
        ACTIVITY.with(|present| present.store(self.0, Relaxed));
    }
}

/// Takes the events of a call off the stack if it panics.
struct Depth(usize);

impl Drop for Depth {
    fn drop(&mut self) {
        drop(CALLS.with_borrow_mut(|calls| calls.split_off(self.0.min(calls.len()))));
    }
}

/// The result of a call, which any thread can hand to Python.
pub struct Outcome<T>(Result<T, Error>, Events);

/// Runs `work` on a thread that does not hold the interpreter's lock.
pub fn watched<T>(work: impl FnOnce() -> Result<T, Error>) -> Outcome<T> {
    let (depth, _doing) = (Depth(CALLS.with_borrow(Vec::len)), Doing::begin(0));
    if depth.0 >= DEEPEST {
        let message = format!("predicates have called engines {DEEPEST} levels deep");
        return Outcome::failed(PyRecursionError::new_err(message));
    }
    CALLS.with_borrow_mut(|calls| calls.push(Events::default()));
    let result = work();
    Outcome(result, CALLS.with_borrow_mut(Vec::pop).unwrap_or_default())
}

/// Runs `work` with the interpreter's lock released.
pub fn released<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    py.detach(|| watched(work)).into_result(py)
}

impl<T> Outcome<T> {
    pub fn failed(error: PyErr) -> Outcome<T> {
        Outcome(Err(Error::Interrupted), Events { fatal: Some(error), ..Events::default() })
    }

    /// Issues the call's warnings, and gives its value or its exception.
    pub fn into_result(self, py: Python<'_>) -> PyResult<T> {
        let _permit = Permit::new(py);
        let Outcome(result, Events { fatal, raised, diagnostics, .. }) = self;
        if let Some(fatal) = fatal {
            return Err(fatal);
        } else if !matches!(result, Err(Error::Load(_))) {
            diagnostics.iter().try_for_each(|diagnostic| errors::warn(py, diagnostic))?;
        }
        result.map_err(|error| {
            let is_cause = |(ball, _): &(Term, PyErr)| match &error {
                Error::Exception(uncaught) => formal(uncaught.term()) == formal(ball),
                _ => false,
            };
            let cause = raised.into_iter().rfind(is_cause);
            cause.map_or_else(|| errors::exception(py, &error), |(_, original)| original)
        })
    }
}

/// A thrown term without its context, which the engine fills in.
fn formal(ball: &Term) -> &Term {
    if let View::Compound("error", [formal, _]) = ball.view() { formal } else { ball }
}

/// Drops what the rest of this call prints and reports, since an earlier run has shown it.
pub fn mute() {
    with_events(|events| events.is_muted = true);
}

pub fn is_muted() -> bool {
    with_events(|events| events.is_muted)
}

pub fn report(diagnostic: &Diagnostic) {
    with_events(|events| {
        if !events.is_muted && events.diagnostics.len() < MAX_DIAGNOSTICS {
            events.diagnostics.push(diagnostic.clone());
        }
    });
}

/// Notes that `ball` is thrown for an exception, which is raised again if nothing catches it.
pub fn throw(ball: Term, error: PyErr) -> Exception {
    // To drop an exception may run Python code, so that waits until the events are free again.
    let oldest = with_events(|events| {
        events.raised.push_back((ball.clone(), error));
        (events.raised.len() > MAX_RAISED).then(|| events.raised.pop_front())
    });
    drop(oldest);
    ball.into()
}

fn must_end() -> bool {
    CANCELLED.with(|flag| flag.get().is_some_and(|flag| flag.load(Relaxed)))
        || with_events(|events| events.fatal.is_some())
}

/// Runs Python code from inside an engine. There is no result if the call must end, as it must
/// after an `Err`.
pub fn call_back<T>(code: impl FnOnce(Python<'_>) -> PyResult<T>) -> Option<T> {
    if must_end() {
        return None;
    }
    CALLBACKS.set(CALLBACKS.get() + 1);
    let _doing = Doing::begin(CALLBACKS.get());
    exit::attach(code)?.map_err(|error| with_events(|events| events.fatal = Some(error))).ok()
}

/// Has Ctrl-C stop `engine`.
pub fn heed_signals(engine: &mut Engine) {
    engine.set_poll(POLL_INTERVAL, || match CANCELLED.with(|flag| flag.get().is_some()) {
        true => must_end(),
        false => call_back(|py| py.check_signals()).is_none(),
    });
}
