//! Queries: how the host starts the emulator, asks for more answers, and lets go.
//!
//! Queries nest. Each rests on a choice point of its own, which no cut or ball passes.

use super::{Host, Stop};
use crate::cell::{Cell, Functor};
use crate::code::Address;
use crate::exception::Exception;
use crate::heap::Attributes;
use crate::machine::Machine;
use crate::stacks::Purpose;
use chrg_syntax::Atom;
use std::sync::Arc;

/// An open query. Only the newest may be run. Each must be given to [`Machine::close`] or
/// [`Machine::commit`], which also close any newer ones.
#[derive(Clone, Debug)]
#[must_use]
pub struct Query {
    /// The number of choice points below its own.
    level: usize,
}

/// How running a query ended.
#[derive(Clone, Copy, Debug)]
pub enum Outcome {
    /// It has an answer.
    Succeeded,
    /// It has no more.
    Failed,
    /// Nothing caught this ball. What the query did is undone.
    Threw(Cell),
    /// It called `halt/1`. What the query did is undone.
    Halted(i32),
}

impl Machine {
    /// Opens a query. The terms for its goal are built afterwards, so that closing it frees them.
    pub fn open(&mut self) -> Query {
        let (level, mark) = (self.stacks.choices.len(), self.heap.mark());
        self.stacks.push_choice(Address::EXHAUST, mark, 0, |_| Cell::ZERO);
        self.stacks.choices[level].purpose = Purpose::Query;
        Query { level }
    }

    /// Runs `goal` to its first answer. [`Machine::kept`] then gives `keep`, with its bindings.
    pub fn solve(&mut self, query: &Query, host: &mut dyn Host, goal: Cell, keep: Cell) -> Outcome {
        assert_eq!(
            query.level + 1,
            self.stacks.choices.len(),
            "the query is the newest, and unused"
        );
        self.stacks.choices[query.level].note = keep;
        self.x.0[0] = goal;
        let call = self.database.predicate(Atom::USER, Functor::new(Atom::CALL, 1));
        self.start(host, call)
    }

    fn start(&mut self, host: &mut dyn Host, pred: crate::database::PredId) -> Outcome {
        self.stacks.push_frame(Address::SUCCEED, 1, |_| Cell::count(1));
        let entry = self.enter(pred);
        self.run(host, entry.map_err(Stop::from))
    }

    /// Backtracks into the newest query for its next answer.
    pub fn solve_again(&mut self, host: &mut dyn Host) -> Outcome {
        assert!(!self.stacks.choices.is_empty(), "a query is open");
        self.run(host, Ok(Address::FAIL))
    }

    /// The term that [`Machine::solve`] was asked to keep, while the query stands at an answer.
    pub fn kept(&self, query: &Query) -> Cell {
        self.stacks.choices[query.level].note
    }

    /// Whether the query has choice points left, and so may have another answer.
    pub fn may_have_more(&self, query: &Query) -> bool {
        self.stacks.choices.len() > query.level + 1
    }

    /// Closes a query, and undoes all that it did to terms and the store.
    pub fn close(&mut self, query: Query, host: &mut dyn Host) {
        self.finish(&query, host);
        self.backtrack();
        self.release(query);
    }

    /// Closes a query, and keeps its bindings and its changes to the store.
    pub fn commit(&mut self, query: Query, host: &mut dyn Host) {
        self.finish(&query, host);
        self.release(query);
    }

    /// Cuts the query's choice points, and runs the cleanups that this sets off.
    fn finish(&mut self, query: &Query, host: &mut dyn Host) {
        self.abandon_to(query.level);
        if !self.cleanups.is_empty() {
            let cleanups = self.open();
            let work = self.woken_work();
            self.x.0[..2].copy_from_slice(&work);
            self.start(host, self.hooks.wake);
            self.abandon_to(cleanups.level);
            self.backtrack();
            self.pop_choice();
            self.cleanups.clear();
        }
    }

    fn release(&mut self, query: Query) {
        self.stacks.frame = self.stacks.choices[query.level].frame as usize;
        if query.level > 0 {
            self.pop_choice();
        } else {
            self.stacks.clear();
            self.store.end_query(&mut self.heap);
        }
    }

    /// Makes the choice point at `level` the newest, and drops the bags and the incomplete tables
    /// that were opened since it was made.
    pub(super) fn abandon_to(&mut self, level: usize) {
        self.cut(level + 1);
        self.tables.abandon_to(level);
        while let Some((_, bag)) = self.bags.pop_if(|(opened_at, _)| *opened_at > level) {
            self.budget.bag_bytes -= bag.bytes();
        }
    }

    fn run(&mut self, host: &mut dyn Host, mut step: Result<Address, Stop>) -> Outcome {
        loop {
            step = match step {
                Ok(pc) => {
                    // A built-in that compiles something gets a copy, which is picked up here when
                    // that code is first called.
                    let code = Arc::clone(&self.code.instrs);
                    self.emulate(&code, host, pc).map(|never| match never {})
                }
                Err(Stop::Resolve) => self.resolve_call().map_err(Stop::from),
                Err(Stop::Compile(stub)) => Ok(self.compile_selection(stub)),
                Err(Stop::Generate(stub)) => Ok(self.generate(stub)),
                Err(Stop::CompileClause(clause)) => {
                    self.compile_stored_clause(clause);
                    self.run_clause(
                        clause,
                        self.database[self.database.owner(clause)].functor.arity(),
                    )
                }
                Err(Stop::Succeeded) => return Outcome::Succeeded,
                Err(Stop::Exhausted) => return self.leave(Outcome::Failed),
                Err(Stop::Raised(exception)) => match self.unwind(exception) {
                    Ok(handler) => Ok(handler),
                    Err(outcome) => return self.leave(outcome),
                },
            };
        }
    }

    /// Forgets the kept term, which backtracking to the query's own choice point has freed.
    fn leave(&mut self, outcome: Outcome) -> Outcome {
        if let Some(choice) = self.stacks.choices.last_mut() {
            choice.note = Cell::ZERO;
        }
        outcome
    }

    /// Backtracks to the catcher that is to get an exception, or to the bottom of the query.
    fn unwind(&mut self, exception: Exception) -> Result<Address, Outcome> {
        self.ball = match exception {
            Exception::Ball(ball) | Exception::Abort(ball) => {
                Some(self.heap.store(ball, Attributes::Keep))
            }
            Exception::Halt(_) => None,
        };
        let level = self.stacks.choices.iter().rposition(|choice| match choice.purpose {
            Purpose::Query => true,
            Purpose::Catch => {
                matches!(exception, Exception::Ball(_)) && self.heap.deref(choice.note).is_var()
            }
            Purpose::Guard(kind) => {
                kind.waits && matches!(exception, Exception::Ball(ball) if self.is_instantiation_error(ball))
            }
            _ => false,
        });
        self.abandon_to(level.expect("a query is open"));
        if let Purpose::Guard(_) = self.stacks.newest().purpose {
            self.ball = None;
        }
        match (self.backtrack(), exception) {
            (_, Exception::Halt(status)) => Err(Outcome::Halted(status)),
            (Address::EXHAUST, _) => Err(Outcome::Threw(self.take_ball().unwrap_or(Cell::NIL))),
            (handler, _) => Ok(handler),
        }
    }
}
