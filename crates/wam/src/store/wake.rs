//! Variables in constraints: each knows the constraints that hold it, and binding it wakes them.
//!
//! Invariant: every constraint that a binding affects is filed under its new keys before any rule
//! runs again.

use super::{Record, Store, living, push};
use crate::cell::{Cell, tag};
use crate::heap::{Heap, attvar};
use std::ops::ControlFlow;

/// The states of the guard root.
const NO_GUARD: Cell = Cell::ZERO;
const ASKING: Cell = Cell::count(1);
const HAS_BOUND: Cell = Cell::count(2);

fn open_variables(heap: &Heap, term: Cell, found: &mut Vec<Cell>) {
    let _ = heap.each_var(term, true, |var| {
        found.push(var);
        ControlFlow::Continue(())
    });
}

impl Store {
    /// The living constraints that hold a variable, in no order.
    pub fn watchers(heap: &Heap, var: Cell) -> impl Iterator<Item = Record> + '_ {
        let is_watched = var.tag() == tag::ATTVAR;
        living(heap, if is_watched { heap.get(var.index() + attvar::WATCHERS) } else { Cell::NIL })
    }

    pub(super) fn watch_arguments(&mut self, heap: &mut Heap, record: Record) {
        let mut inner = Vec::new();
        let kind = record.kind(heap);
        for position in 0..self[kind].functor.arity() {
            match record.arg(heap, position) {
                _ if record.was_ground(heap, position) => continue,
                var if var.is_var() => self.watch(heap, var, record),
                compound => open_variables(heap, compound, &mut inner),
            }
            self[kind].open_args |= 1 << (position % 64);
        }
        inner.into_iter().for_each(|var| self.watch(heap, var, record));
    }

    fn watch(&mut self, heap: &mut Heap, var: Cell, record: Record) {
        let cells = heap.attributed(heap.deref(var)).index();
        if heap.get(cells + attvar::ID) == Cell::ZERO {
            self.variables += 1;
            heap.set(cells + attvar::ID, Cell::count(self.variables));
        }
        let mut chain = heap.get(cells + attvar::WATCHERS);
        if chain.is_list() && heap.get(chain.index()) == record.0 {
            return;
        }
        let sweep_in = heap.get(cells + attvar::SWEEP_IN).count_value().checked_sub(1);
        let sweep_in = sweep_in.unwrap_or_else(|| {
            let kept: Vec<Record> = living(heap, chain).collect();
            chain = heap.list(kept.iter().map(|record| record.0));
            2 * kept.len() + 8
        });
        heap.set(cells + attvar::SWEEP_IN, Cell::count(sweep_in));
        let chain = push(heap, record, chain);
        heap.assign(cells + attvar::WATCHERS, chain);
    }

    /// Brings the store up to date with the attributed variables that were `bound`, and gives the
    /// constraints to try again: variable by variable, then by kind, and then oldest first.
    pub(crate) fn wake(&mut self, heap: &mut Heap, bound: &[Cell]) -> Vec<Record> {
        let (mut woken, mut variables) = (Vec::new(), Vec::new());
        for &var in bound {
            let mut affected: Vec<Record> = Self::watchers(heap, var).collect();
            if affected.is_empty() {
                continue;
            }
            if heap.root(self.guard) != NO_GUARD {
                heap.assign_root(self.guard, HAS_BOUND);
                return Vec::new();
            }
            heap.assign(var.index() + attvar::WATCHERS, Cell::NIL);
            affected.sort_unstable_by_key(|record| record.age());
            affected.dedup();
            // When two variables become one, the constraints of both are tried again.
            let (value, own) = (heap.deref(var), affected.len());
            affected.extend(Self::watchers(heap, value));
            open_variables(heap, value, &mut variables);
            for inner in variables.drain(..) {
                affected[..own].iter().for_each(|&record| self.watch(heap, inner, record));
            }
            affected[..own].iter().for_each(|&record| self.rekey(heap, record));
            // A variable that no constraint held is only a new name, and nothing new can match.
            if value.is_var() && affected.len() == own {
                continue;
            }
            affected.sort_by_key(|record| (record.kind(heap).0, record.age()));
            affected.dedup();
            woken.append(&mut affected);
        }
        woken
    }

    /// Begins a guard that does not hold if it binds a variable of the store. Such a binding wakes
    /// nothing. Gives what [`Store::end_guard`] needs.
    pub fn begin_guard(&self, heap: &mut Heap) -> Cell {
        let outer = heap.root(self.guard);
        heap.assign_root(self.guard, ASKING);
        outer
    }

    /// Ends that guard, and tells whether it left the store's variables alone.
    pub fn end_guard(&self, heap: &mut Heap, outer: Cell) -> bool {
        let state = heap.root(self.guard);
        heap.assign_root(self.guard, outer);
        state == ASKING
    }
}
