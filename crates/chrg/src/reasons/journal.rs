//! What the host's closures have answered during a parse, so that the run which explains it need
//! not call them again.

use crate::closures::{Closure, Replies};
use crate::{Exception, Term};
use chrg_prolog::runtime::System;
use rustc_hash::FxHashMap;
use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// No more calls than this are kept of one parse, and no more answers of one call.
const MAX_ENTRIES: usize = 1 << 16;

type Reply = Result<Term, Exception>;

/// A closure's number and its arguments.
type Call = (usize, Vec<Term>);

/// The answers that one call has given so far.
#[derive(Clone, Default)]
struct Answers(Arc<Mutex<Vec<Reply>>>);

impl Answers {
    fn lock(&self) -> MutexGuard<'_, Vec<Reply>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Clone)]
enum Journal {
    Writing(Vec<(Call, Answers)>),
    /// The last answers to a call stay, for when it is made more often than it was.
    Replaying(FxHashMap<Call, VecDeque<Answers>>),
}

/// Begins the journal of a parse, unless the parse is a replay.
pub(crate) fn begin(system: &mut System) {
    match system.parts.get_mut() {
        Some(Journal::Writing(calls)) => calls.clear(),
        Some(Journal::Replaying(_)) => {}
        None => system.parts.insert(Journal::Writing(Vec::new())),
    }
}

/// Has `system` answer calls from the journal of `original`, or call the closures if there is none.
pub(super) fn replay(system: &mut System, original: Option<&System>) {
    let Some(Journal::Writing(calls)) = original.and_then(|original| original.parts.get()) else {
        return system.parts.insert(Journal::Writing(Vec::new()));
    };
    let mut by_call: FxHashMap<Call, VecDeque<Answers>> = FxHashMap::default();
    for (call, answers) in calls {
        by_call.entry(call.clone()).or_default().push_back(answers.clone());
    }
    system.parts.insert(Journal::Replaying(by_call));
}

/// The answers of a closure to `args`. In a replay, a call that was never made has none.
pub(crate) fn call(
    system: &mut System,
    (number, closure): (usize, &Closure),
    args: &[Term],
) -> Result<Replies, Exception> {
    match system.parts.get_mut() {
        Some(Journal::Writing(calls)) if calls.len() < MAX_ENTRIES => {
            let answers = Answers::default();
            calls.push(((number, args.to_vec()), answers.clone()));
            let replies =
                closure(args).inspect_err(|thrown| answers.lock().push(Err(thrown.clone())))?;
            Ok(Box::new(replies.inspect(move |reply| {
                let mut answers = answers.lock();
                if answers.len() < MAX_ENTRIES {
                    answers.push(reply.clone());
                }
            })))
        }
        Some(Journal::Replaying(calls)) => {
            let answers =
                calls.get_mut(&(number, args.to_vec())).and_then(|queue| match queue.len() {
                    1 => queue.front().cloned(),
                    _ => queue.pop_front(),
                });
            let replies = answers.unwrap_or_default().lock().clone();
            Ok(Box::new(replies.into_iter()))
        }
        _ => closure(args),
    }
}
