//! Handlers for the instructions that CHR rules compile to, but for those in `agenda` and `partners`.

use crate::cell::Cell;
use crate::code::{Address, Reg, RuleNumber};
use crate::exception::Result;
use crate::machine::Machine;
use crate::store::{IndexId, KindId, Record, Store};
use crate::unrolled::{all_below, each_below};

impl Machine {
    /// Stores the active constraint, whose arguments are in the first registers.
    #[inline(always)]
    pub(super) fn store_active(&mut self, kind: KindId) -> Cell {
        self.store.add(&mut self.heap, kind, &self.x.0, true).0
    }

    #[inline(always)]
    pub(super) fn first_firing(
        &mut self,
        rule: RuleNumber,
        by_age: bool,
        active: Reg,
        heads: &[Reg],
    ) -> bool {
        let settles = |number: usize| {
            Record(self.x[heads[number]]).is_ground_and_no_newer(&self.heap, Record(self.x[active]))
        };
        by_age && all_below(heads.len(), settles)
            || self.consult_history((rule, by_age), active, heads)
    }

    #[inline(never)]
    fn consult_history(
        &mut self,
        (rule, by_age): (RuleNumber, bool),
        active: Reg,
        heads: &[Reg],
    ) -> bool {
        let number = match rule {
            RuleNumber::Fixed(number) => Cell::count(number as usize),
            RuleNumber::In(reg) => self.x[reg],
        };
        let head = |number: usize| Record(self.x[heads[number]]);
        self.store.first_firing(
            &mut self.heap,
            (number, by_age),
            Record(self.x[active]),
            heads.len(),
            head,
        )
    }

    #[inline(never)]
    pub(super) fn first_visit(
        &mut self,
        memo: IndexId,
        active: (KindId, usize),
        state: &[Reg],
    ) -> bool {
        self.store.first_visit(
            &mut self.heap,
            memo,
            active,
            (state.len(), |part| self.x[state[part]]),
        )
    }

    #[inline(always)]
    pub(super) fn load_row(&mut self, dst: Reg, row: &[Cell]) {
        each_below(row.len(), |column| self.x.0[dst.number() + column] = row[column]);
    }

    /// Unifies the pattern in the second register with each constraint of the chain in the first,
    /// and the third with its record.
    #[inline(never)]
    pub(super) fn next_stored(&mut self, pc: Address) -> Address {
        if pc == Address::NEXT_STORED {
            self.trust(&[0, 1, 2].map(Reg::argument));
        }
        let [chain, pattern, wanted] = [0, 1, 2].map(|reg| self.heap.deref(self.x.0[reg]));
        let Some((record, rest)) = Store::next_match(&self.heap, chain, pattern) else {
            return Address::FAIL;
        };
        if rest != Cell::NIL {
            let mark = self.heap.mark();
            self.stacks.push_choice(Address::NEXT_STORED, mark, 3, |number| {
                [rest, pattern, wanted][number]
            });
        }
        let unified =
            self.store.unify(&mut self.heap, record, pattern) && self.heap.unify(wanted, record.0);
        if unified { Address::PROCEED } else { Address::FAIL }
    }

    /// Tries the rules again on each constraint in `list` that is still in the store by its turn.
    #[inline(never)]
    pub(super) fn reactivate(&mut self, mut list: Cell) -> Result<Address> {
        let (record, kind, pred) = loop {
            if !list.is_list() {
                return Ok(Address::PROCEED);
            }
            let record = Record(self.heap.get(list.index()));
            list = self.heap.get(list.index() + 1);
            let kind = &self.store[record.kind(&self.heap)];
            if let Some(pred) = kind.reactivation.filter(|_| record.is_alive(&self.heap)) {
                break (record, kind, pred);
            }
        };
        if list.is_list() {
            let frame = [list, Cell::count(2)];
            self.stacks.push_frame(Address::REACTIVATE_REST, 2, |number| frame[number]);
        }
        if kind.propagates {
            record.mark_revisited(&mut self.heap);
        }
        let arity = kind.functor.arity();
        each_below(arity, |position| {
            self.x.0[position] = self.heap.deref(record.arg(&self.heap, position));
        });
        self.x.0[arity] = record.0;
        self.enter(pred)
    }

    /// Pops the frame that [`Machine::reactivate`] pushed, and goes on with its list.
    #[inline(always)]
    pub(super) fn reactivate_rest(&mut self) -> Result<Address> {
        let list = self.stacks.cells[self.stacks.counted(self.stacks.frame).start];
        self.stacks.frame = self.stacks.link(self.stacks.frame).1;
        self.reactivate(list)
    }
}
