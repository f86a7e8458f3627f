//! The states that long joins have been in, which is how they share their partial matches.
//!
//! A state leaves out which constraints have been matched. That is sound as long as none of those
//! could fit a later head. In a path of spans, each beginning where the one before it ends, only an
//! empty span at an end of the matched part could, so the state names such spans.

use super::{IndexId, IndexShape, KindId, Record, Store, records};
use crate::cell::{Cell, Functor};
use crate::heap::Heap;
use chrg_syntax::Atom;
use smallvec::SmallVec;

/// Two arguments of a constraint that are integers in ascending order, and so make a span.
#[derive(Clone, Copy, Debug)]
pub struct Ascending {
    /// Their positions.
    pub positions: [u16; 2],
    /// Whether they may also be equal.
    pub may_be_equal: bool,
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
        let mut first = if size == 0 { Cell::NIL } else { operand(0) };
        if self.has_empty_span {
            for record in (size..count).map(&operand).map(Record) {
                if let Some([low, high]) = self.span(heap, record)
                    && low == high
                    && (0..size).any(|part| heap.deref(operand(part)) == low)
                {
                    first =
                        heap.compound(Atom::NO_VALUE, &[Cell::count(record.serial(heap)), first]);
                }
            }
        }
        let state = |part: usize| if part == 0 { first } else { operand(part) };
        let chain = self.lookup(heap, memo, state);
        let same = |seen: Record| {
            (0..size).all(|part| heap.same_argument(seen.arg(heap, part), state(part)))
        };
        let is_new = !records(heap, chain).any(same);
        if is_new {
            let state: SmallVec<[Cell; 8]> = (0..size).map(state).collect();
            self.insert(heap, kind, &state);
        }
        is_new
    }

    fn span(&self, heap: &Heap, record: Record) -> Option<[Cell; 2]> {
        Some(self[record.kind(heap)].ascending?.positions.map(|at| record.arg(heap, at.into())))
    }

    /// Notes it if a new constraint's span is empty, or is not what joins assume.
    #[inline(always)]
    pub(super) fn check_span(&mut self, heap: &Heap, record: Record, assumed: Ascending) {
        match assumed.positions.map(|at| record.arg(heap, at.into()).as_int()) {
            [Some(low), Some(high)] if low < high => {}
            [Some(low), Some(high)] if low == high && assumed.may_be_equal => {
                self.has_empty_span = true
            }
            _ => self.has_broken_order = true,
        }
    }
}
