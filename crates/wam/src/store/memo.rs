//! The states that long joins have been in, which is how they share their partial matches.
//!
//! A state leaves out which constraints have been matched. That is sound as long as none of those
//! could fit a later head. In a path of spans, each beginning where the one before it ends, only an
//! empty span at an end of the matched part could, so the state names such spans.

use super::{IndexId, IndexShape, KindId, Record, Store, records};
use crate::cell::{Cell, Functor};
use crate::heap::Heap;
use chrg_syntax::Atom;

/// Two arguments of a constraint that are integers in ascending order, and so make a span.
#[derive(Clone, Copy, Debug)]
pub struct Ascending {
    /// Their positions.
    pub positions: [u16; 2],
    /// Whether they may also be equal.
    pub may_be_equal: bool,
}

impl Ascending {
    #[inline(always)]
    fn ends(self, heap: &Heap, record: Record) -> [Cell; 2] {
        self.positions.map(|position| record.arg(heap, position.into()))
    }

    #[inline(always)]
    pub(super) fn holds_for(self, heap: &Heap, record: Record) -> bool {
        let [low, high] = self.ends(heap, record).map(Cell::as_int);
        low.zip(high).is_some_and(|(low, high)| low < high || low == high && self.may_be_equal)
    }
}

impl Store {
    /// A place for the states of one join, each of `size` terms, as [`Instr::FirstVisit`] wants it.
    ///
    /// [`Instr::FirstVisit`]: crate::Instr::FirstVisit
    pub fn new_memo(&mut self, heap: &mut Heap, size: usize) -> IndexId {
        let kind = self.add_kind(heap, Atom::SYSTEM, Functor::new(Atom::NIL, size));
        self[kind].hidden = true;
        self.memos.push(kind);
        self.index_on(heap, kind, IndexShape::Keyed, &(0..size as u16).collect::<Vec<_>>())
    }

    /// Whether a join is in a state that it has not been in. `memo` then gets the state. The `count`
    /// operands are the terms of the state, and then the matched constraints that a later head could want.
    ///
    /// States are noted only once the join comes by several times for each constraint that starts
    /// it. Until then it is linear as it is, and notes would be pure cost.
    #[inline]
    pub(crate) fn first_visit(
        &mut self,
        heap: &mut Heap,
        memo: IndexId,
        (active, threshold): (KindId, usize),
        (count, operand): (usize, impl Fn(usize) -> Cell),
    ) -> bool {
        let (kind, starts) = (self.indexes[memo.number()].kind, self[active].added);
        let visits = if starts <= 1 { 1 } else { self[kind].visits + 1 };
        self[kind].visits = visits;
        let size = self[kind].functor.arity();
        if visits <= threshold * starts
            || self.has_broken_order
            || !(0..size).all(|part| heap.digest(operand(part)).ground)
        {
            return true;
        }
        let mut first = None;
        for record in (size..count).map(&operand).map(Record) {
            if let Some(place) = self.place_of_empty_span(heap, record)
                && (0..size).any(|part| heap.deref(operand(part)) == place)
            {
                let parts = [Cell::count(record.serial(heap)), first.unwrap_or(operand(0))];
                first = Some(heap.compound(Atom::NO_VALUE, &parts));
            }
        }
        let state = |part: usize| first.filter(|_| part == 0).unwrap_or_else(|| operand(part));
        let chain = self.lookup(heap, memo, state);
        let same = |seen: Record| {
            (0..size).all(|part| heap.same_argument(seen.arg(heap, part), state(part)))
        };
        let is_new = !records(heap, chain).any(same);
        if is_new {
            self.insert(heap, kind, state);
        }
        is_new
    }

    #[inline(always)]
    fn place_of_empty_span(&self, heap: &Heap, record: Record) -> Option<Cell> {
        let [low, high] = self[record.kind(heap)].ascending?.ends(heap, record);
        (low == high).then_some(low)
    }
}
