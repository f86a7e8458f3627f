//! Variables in constraints: each knows the constraints that hold it, and binding it wakes them.
//!
//! Invariant: every constraint that a binding affects is filed under its new keys before any rule
//! runs again.

use super::{Record, Store, living, push};
use crate::cell::{Cell, tag};
use crate::heap::{Heap, Root, attvar};
use chrg_syntax::Atom;
use std::ops::ControlFlow;

type Variables = smallvec::SmallVec<[Cell; 8]>;

fn open_variables(heap: &Heap, term: Cell, found: &mut Variables) {
    let _ = heap.each_var(term, true, |var| {
        found.push(var);
        ControlFlow::Continue(())
    });
}

/// A constraint to try again, as a number that sorts by kind and then by age.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Woken(u64);

impl Woken {
    fn new(heap: &Heap, record: Record) -> Woken {
        Woken(u64::from(record.kind(heap).0) << 32 | record.age() as u64)
    }

    fn record(self) -> Record {
        Record(Cell::pointer(tag::STRUCT, self.0 as u32 as usize))
    }
}

/// Sorts what follows `start`, and leaves each constraint there once.
fn put_in_order(woken: &mut Vec<Woken>, start: usize) {
    if !woken[start..].is_sorted_by(|one, next| one < next) {
        woken[start..].sort_unstable();
        let mut end = start + 1;
        for place in start + 1..woken.len() {
            woken[end] = woken[place];
            end += usize::from(woken[end] != woken[end - 1]);
        }
        woken.truncate(end);
    }
}

#[cold]
fn log_bindings(heap: &mut Heap, log: Root, bound: &[Cell]) {
    for &var in bound {
        let id = heap.get(var.index() + attvar::ID);
        if id != Cell::ZERO {
            let pair = heap.compound(Atom::MINUS, &[id, var]);
            let longer = heap.cons(pair, heap.root(log));
            heap.assign_root(log, longer);
        }
    }
}

impl Store {
    /// The living constraints that hold a variable, in no order.
    pub fn watchers(heap: &Heap, var: Cell) -> impl Iterator<Item = Record> + '_ {
        let is_watched = var.tag() == tag::ATTVAR;
        living(heap, if is_watched { heap.get(var.index() + attvar::WATCHERS) } else { Cell::NIL })
    }

    pub(super) fn watch_arguments(&mut self, heap: &mut Heap, record: Record) {
        let mut inner = Variables::new();
        let kind = record.kind(heap);
        for position in 0..self[kind].functor.arity() {
            match record.arg(heap, position) {
                _ if record.was_ground(heap, position) => continue,
                var if var.is_var() => self.watch(heap, var, record),
                compound => open_variables(heap, compound, &mut inner),
            }
            self[kind].open_args |= 1 << (position % 64);
        }
        for &var in &inner {
            self.watch(heap, var, record);
        }
    }

    /// The number that an unbound variable keeps for life, wherever the collector moves it.
    #[inline]
    pub fn variable_id(&mut self, heap: &mut Heap, var: Cell) -> Cell {
        let place = heap.attributed(heap.deref(var)).index() + attvar::ID;
        if heap.get(place) == Cell::ZERO {
            self.variables += 1;
            heap.set(place, Cell::count(self.variables));
        }
        heap.get(place)
    }

    fn watch(&mut self, heap: &mut Heap, var: Cell, record: Record) {
        self.variable_id(heap, var);
        let cells = heap.deref(var).index();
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
    /// list of constraints to try again: variable by variable, then by kind, and then oldest first.
    pub(crate) fn wake(&mut self, heap: &mut Heap, bound: &[Cell]) -> Cell {
        if let Some(log) = self.binding_log {
            log_bindings(heap, log, bound);
        }
        let mut woken = std::mem::take(&mut self.woken);
        for &var in bound {
            let start = woken.len();
            for record in Self::watchers(heap, var) {
                woken.push(Woken::new(heap, record));
            }
            if woken.len() == start {
                continue;
            }
            if woken.len() > start + 1 {
                woken[start..].reverse();
                put_in_order(&mut woken, start);
            }
            heap.assign(var.index() + attvar::WATCHERS, Cell::NIL);
            let (value, moved) = (heap.deref(var), woken.len());
            if value.is_var() {
                woken.extend(Self::watchers(heap, value).map(|record| Woken::new(heap, record)));
            }
            self.move_watchers(heap, &woken[start..moved], value);
            if woken.len() > moved {
                // When two variables become one, the constraints of both are tried again.
                put_in_order(&mut woken, start);
            } else if value.is_var() {
                // A variable that no constraint held is only a new name, and nothing new can match.
                woken.truncate(start);
            }
        }
        let list = heap.list(woken.iter().map(|woken| woken.record().0));
        woken.clear();
        self.woken = woken;
        list
    }

    /// Has constraints that held a variable hold `value` in its place.
    fn move_watchers(&mut self, heap: &mut Heap, watchers: &[Woken], value: Cell) {
        let records = || watchers.iter().map(|woken| woken.record());
        if value.is_var() {
            records().for_each(|record| self.watch(heap, value, record));
        } else if value.is_compound() {
            let mut variables = Variables::new();
            open_variables(heap, value, &mut variables);
            for &inner in &variables {
                records().for_each(|record| self.watch(heap, inner, record));
            }
        }
        records().for_each(|record| self.rekey(heap, record));
    }
}
