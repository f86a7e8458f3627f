//! One open query of the machine, with what is left of its limits.
//!
//! Invariant: a run that is dropped closes its query, which undoes all its bindings and constraints.

use crate::cursor::OpenCursor;
use crate::{Engine, Error};
use chrg_prolog::runtime::{Context, Runtime};
use chrg_wam::{Cell, Outcome};
use std::time::{Duration, Instant};

/// The time and the steps that a query may take.
#[derive(Clone, Copy, Default)]
pub(crate) struct Allowance {
    pub time: Option<Duration>,
    pub steps: Option<u64>,
}

enum State {
    /// The goal and the term to keep, or why there are none.
    Fresh(Result<[Cell; 2], Error>),
    AtAnswer,
    Finished,
}

/// What becomes of the query when its run is dropped.
#[derive(Clone, Copy)]
enum Ending {
    Close,
    Commit,
    Suspend,
}

/// A query that stands at an answer while its engine does something else.
pub(crate) struct Progress {
    pub query: chrg_wam::Query,
    left: Allowance,
}

pub(crate) struct Run<'e> {
    pub engine: &'e mut Engine,
    query: chrg_wam::Query,
    state: State,
    left: Allowance,
    is_nested: bool,
    ending: Ending,
}

impl<'e> Run<'e> {
    /// Opens a query above any others. `build` makes its goal, and a term to read at each answer.
    pub fn open(
        engine: &'e mut Engine,
        build: impl FnOnce(&mut Context) -> Result<[Cell; 2], Error>,
    ) -> Run<'e> {
        let is_nested = engine.is_busy();
        let query = engine.open();
        let state = State::Fresh(build(&mut engine.runtime.context()));
        Run { left: engine.allowance, engine, query, state, is_nested, ending: Ending::Close }
    }

    /// Goes on with a query that was suspended, and is the newest again.
    pub fn resume(engine: &'e mut Engine, Progress { query, left }: Progress) -> Run<'e> {
        engine.outermost = Some(query.clone());
        Run { engine, query, state: State::AtAnswer, left, is_nested: false, ending: Ending::Close }
    }

    /// Leaves the query at its answer, as the cursor that `cursor` makes of it and its level.
    pub fn suspend(mut self, cursor: impl FnOnce(Progress, usize) -> OpenCursor) {
        let progress = Progress { query: self.query.clone(), left: self.left };
        let level = self.engine.runtime.machine.choice_level();
        self.engine.cursors.push(cursor(progress, level));
        (self.engine.outermost, self.ending) = (None, Ending::Suspend);
    }

    pub fn context(&mut self) -> Context<'_> {
        self.engine.runtime.context()
    }

    /// Goes to the next answer, and tells whether there is one.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let (started, steps_before) = (self.start_clock(), self.engine.runtime.machine.steps());
        let Runtime { machine, system } = &mut self.engine.runtime;
        machine.allow(self.left.time, self.left.steps);
        let outcome = match std::mem::replace(&mut self.state, State::Finished) {
            State::Fresh(terms) => {
                terms.map(|[goal, keep]| machine.solve(&self.query, system, goal, keep))?
            }
            // The machine checks the clock only after many calls, and each answer may take few.
            State::AtAnswer
                if self.left.time == Some(Duration::ZERO) && machine.may_have_more(&self.query) =>
            {
                let exception = machine.resource_error("time");
                return Err(Error::of_exception(&mut self.context(), exception));
            }
            State::AtAnswer => machine.solve_again(system),
            State::Finished => return Ok(false),
        };
        self.left.steps =
            self.left.steps.map(|steps| steps.saturating_sub(machine.steps() - steps_before));
        // The program has moved on from its writes, so only a later one can be told of a failure.
        system.streams().flush().ok();
        self.stop_clock(started);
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

    fn start_clock(&self) -> Option<Instant> {
        self.left.time.map(|_| Instant::now())
    }

    fn stop_clock(&mut self, started: Option<Instant>) {
        let both = self.left.time.zip(started);
        self.left.time = both.map(|(time, started)| time.saturating_sub(started.elapsed()));
    }

    /// Goes to the next answer and reads it, in the form that an iterator gives. An error ends the run.
    pub fn next_with<T>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<T, Error>,
    ) -> Option<Result<T, Error>> {
        let item = self.advance().and_then(|found| {
            let started = self.start_clock();
            let item = found.then(|| read(self)).transpose();
            self.stop_clock(started);
            let cx = &mut self.context();
            cx.check_conversions().map_err(|exception| Error::of_exception(cx, exception))?;
            item
        });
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
        if self.is_nested && matches!(self.state, State::AtAnswer) {
            self.ending = Ending::Commit;
        }
    }
}

impl Drop for Run<'_> {
    fn drop(&mut self) {
        match self.ending {
            Ending::Close => self.engine.close(self.query.clone()),
            Ending::Commit => self.engine.commit(self.query.clone()),
            Ending::Suspend => {}
        }
    }
}
