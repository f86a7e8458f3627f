//! The propagators that wait to run, and the loop that runs them.
//!
//! A propagator is `propagator(Entailed, Queued, Priority, Constraint)`. `Entailed` is a variable
//! until it has no more to do, so that copies of one propagator share that. `Queued` is 1 while it
//! is in the queue. It is 0 again before the built-in ends, and so needs no trail.

use super::variables::{Attribute, EVENTS};
use super::{Outcome, Solver};
use chrg_fd::{Event, Status};
use chrg_wam::Cell;
use std::collections::VecDeque;

const QUEUED: usize = 1;

/// How many cheap propagators run before the machine gets a turn. An expensive one counts as several.
const WORK_BETWEEN_TURNS: usize = 512;
const EXPENSIVE_WORK: usize = 32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Priority {
    Cheap,
    /// It runs only when no cheap one waits.
    Expensive,
}

#[derive(Clone, Default)]
pub(super) struct Queue {
    cheap: VecDeque<Cell>,
    expensive: VecDeque<Cell>,
}

impl Solver<'_> {
    pub(super) fn new_propagator(&mut self, constraint: Cell, priority: Priority) -> Cell {
        let heap = &mut self.machine.heap;
        let fields = [heap.new_var(), Cell::ZERO, Cell::count(priority as usize), constraint];
        heap.compound(self.state.names.propagator, &fields)
    }

    #[inline]
    pub(super) fn is_active(&self, propagator: Cell) -> bool {
        let heap = &self.machine.heap;
        matches!(*heap.args(propagator), [entailed, _, _, _] if heap.deref(entailed).is_var())
    }

    #[inline]
    pub(super) fn schedule(&mut self, propagator: Cell) {
        let (heap, queue) = (&mut self.machine.heap, &mut self.state.queue);
        if let [entailed, Cell::ZERO, priority, _] = *heap.args(propagator)
            && heap.deref(entailed).is_var()
        {
            heap.set_arg_lasting(propagator, QUEUED, Cell::count(1));
            let is_cheap = priority == Cell::count(Priority::Cheap as usize);
            if is_cheap { &mut queue.cheap } else { &mut queue.expensive }.push_back(propagator);
        }
    }

    /// Schedules the propagators that wait for `event`, or for a lesser change.
    pub(super) fn wake(&mut self, attribute: Attribute, event: Event) {
        for &event in &EVENTS[event as usize..] {
            let mut watchers = self.watchers(attribute, event);
            while let &[propagator, rest] = self.machine.heap.args(watchers) {
                self.schedule(propagator);
                watchers = rest;
            }
        }
    }

    fn unmark(&mut self, propagator: Cell) {
        self.machine.heap.set_arg_lasting(propagator, QUEUED, Cell::ZERO);
    }

    /// Empties the queue, and gives what was in it as a list.
    pub(super) fn drain_queue(&mut self) -> Cell {
        let (heap, Queue { cheap, expensive }) = (&mut self.machine.heap, &mut self.state.queue);
        for &propagator in cheap.iter().chain(&*expensive) {
            heap.set_arg_lasting(propagator, QUEUED, Cell::ZERO);
        }
        heap.list(cheap.drain(..).chain(expensive.drain(..)))
    }

    /// Runs propagators until none waits or the machine needs a turn, and unifies `pending` with
    /// the list of the rest. `top` is that of the heap when the built-in began.
    pub(super) fn finish(&mut self, pending: Cell, top: usize) -> Outcome<bool> {
        let (mut work, mut rest) = (0, Cell::NIL);
        loop {
            let Queue { cheap, expensive } = &mut self.state.queue;
            // Handing over a long queue must not cost more than the work that was done.
            if work > WORK_BETWEEN_TURNS + 4 * (cheap.len() + expensive.len()) {
                self.machine.check_clock()?;
                rest = self.drain_queue();
                break;
            }
            work += if cheap.is_empty() { EXPENSIVE_WORK } else { 1 };
            let Some(propagator) = cheap.pop_front().or_else(|| expensive.pop_front()) else {
                break;
            };
            self.run(propagator)?;
        }
        self.machine.reserve((self.machine.heap.top() - top) * size_of::<Cell>())?;
        Ok(self.machine.heap.unify(pending, rest))
    }

    fn run(&mut self, propagator: Cell) -> Outcome<()> {
        self.unmark(propagator);
        let &[entailed, _, _, constraint] = self.machine.heap.args(propagator) else {
            return Ok(());
        };
        if !self.machine.heap.deref(entailed).is_var() {
            return Ok(());
        }
        let kind = self.kind_of(constraint)?;
        // While it is marked, its own changes do not schedule it.
        if kind.is_idempotent() {
            self.machine.heap.set_arg_lasting(propagator, QUEUED, Cell::count(1));
        }
        let status = self.propagate(kind, constraint);
        if kind.is_idempotent() {
            self.unmark(propagator);
        }
        if status? == Status::Entailed {
            self.machine.heap.unify(entailed, Cell::atom(self.state.names.entailed));
        }
        Ok(())
    }
}
