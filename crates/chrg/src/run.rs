//! One open query of the machine, with what is left of its limits.
//!
//! Invariant: a run that is dropped closes its query, which undoes all its bindings and constraints.

use super::{Engine, Error};
use chrg_prolog::runtime::{Context, Runtime};
use chrg_wam::{Cell, Outcome};
use std::time::{Duration, Instant};

/// The time and the steps that a query may take.
#[derive(Clone, Copy, Default)]
pub(super) struct Allowance {
    pub time: Option<Duration>,
    pub steps: Option<u64>,
}

enum State {
    /// The goal and the term to keep, or why there are none.
    Fresh(Result<[Cell; 2], Error>),
    AtAnswer,
    Finished,
}

pub(super) struct Run<'e> {
    pub engine: &'e mut Engine,
    query: chrg_wam::Query,
    state: State,
    left: Allowance,
    is_nested: bool,
    commits: bool,
}

impl<'e> Run<'e> {
    /// Opens a query above any others. `build` makes its goal, and a term to read at each answer.
    pub fn open(
        engine: &'e mut Engine,
        build: impl FnOnce(&mut Context) -> Result<[Cell; 2], Error>,
    ) -> Run<'e> {
        let is_nested = engine.runtime.machine.choice_level() > 0;
        let query = engine.open();
        let state = State::Fresh(build(&mut engine.runtime.context()));
        Run { left: engine.allowance, engine, query, state, is_nested, commits: false }
    }

    pub fn context(&mut self) -> Context<'_> {
        self.engine.runtime.context()
    }

    /// Goes to the next answer, and tells whether there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let Runtime { machine, system } = &mut self.engine.runtime;
        let (started, steps_before) = (Instant::now(), machine.steps());
        machine.allow(self.left.time, self.left.steps);
        let outcome = match std::mem::replace(&mut self.state, State::Finished) {
            State::Fresh(terms) => {
                terms.map(|[goal, keep]| machine.solve(&self.query, system, goal, keep))?
            }
            State::AtAnswer => machine.solve_again(system),
            State::Finished => return Ok(false),
        };
        self.left.time = self.left.time.map(|time| time.saturating_sub(started.elapsed()));
        self.left.steps =
            self.left.steps.map(|steps| steps.saturating_sub(machine.steps() - steps_before));
        // The program has moved on from its writes, so only a later one can be told of a failure.
        system.streams().flush().ok();
        match outcome {
            Outcome::Succeeded => {
                self.state = State::AtAnswer;
                Ok(true)
            }
            Outcome::Failed => Ok(false),
            Outcome::Threw(ball) => Err(Error::of_ball(&mut self.context(), ball)),
            Outcome::Halted(status) => Err(Error::Halted(status)),
        }
    }

    /// Goes to the next answer and reads it, in the form that an iterator gives. An error ends the run.
    pub fn next_with<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Option<Result<T, Error>> {
        let item = self.advance().and_then(|found| found.then(|| read(self)).transpose());
        if item.is_err() {
            self.state = State::Finished;
        }
        item.transpose()
    }

    /// The term that `build` gave to keep, as the present answer has bound it.
    pub fn kept(&self) -> Cell {
        self.engine.runtime.machine.kept(&self.query)
    }

    pub fn may_have_more(&self) -> bool {
        self.engine.runtime.machine.may_have_more(&self.query)
    }

    /// Ends the run. If it stands at an answer, that answer's constraints stay for any query below.
    pub fn commit(mut self) {
        self.commits = self.is_nested && matches!(self.state, State::AtAnswer);
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        if self.commits {
            self.engine.commit(self.query.clone())
        } else {
            self.engine.close(self.query.clone())
        }
    }
}
