//! Handlers for the instructions that CHR rules compile to.

use crate::cell::Cell;
use crate::code::{Address, Bounds, Instr, Partner, Reg};
use crate::exception::Result;
use crate::machine::Machine;
use crate::store::{Filter, IndexId, KindId, Record, Store, ordered};
use crate::unchecked::{at, each_below};

/// A join looks at the clock when it has run out of partners so often without a call.
const JOIN_QUANTUM: i32 = 1 << 14;

impl Machine {
    #[inline(never)]
    pub(super) fn store_from(&mut self, kind: KindId, args: &[Reg]) -> Cell {
        self.store.insert(&mut self.heap, kind, |position| self.x[*at(args, position)]).0
    }

    #[inline(never)]
    pub(super) fn store_arguments(&mut self, kind: KindId) {
        self.store.insert(&mut self.heap, kind, |position| *at(&self.x.0, position));
    }

    /// Starts the search that the instruction at `next` goes on with.
    #[inline(always)]
    pub(super) fn lookup(
        &mut self,
        code: &[Instr],
        next: Address,
        index: IndexId,
        key: &[Reg],
    ) -> Result<Address> {
        let start = match *key {
            [only] => self.store.lookup_one(&mut self.heap, index, self.x[only]),
            _ => self.lookup_any(index, key),
        };
        match *next.fetch(code) {
            Instr::Next { cursor, id, ref partner, or } => {
                let found = self.find_partner(start, cursor, id, partner)?;
                Ok(self.branch(found, next, or))
            }
            Instr::NextWithin { cursor, .. } => {
                self.x[cursor] = start;
                Ok(next)
            }
            _ => unreachable!("a search follows each look-up"),
        }
    }

    #[inline(never)]
    fn lookup_any(&mut self, index: IndexId, key: &[Reg]) -> Cell {
        self.store.lookup(&mut self.heap, index, |part| self.x[*at(key, part)])
    }

    /// Takes a living constraint as the partner if it fits, and then leaves the cursor at `place`.
    #[inline(always)]
    fn take_partner(
        &mut self,
        record: Record,
        id: Reg,
        partner: &Partner,
        (cursor, place): (Reg, Cell),
    ) -> bool {
        let (heap, x) = (&self.heap, &mut self.x);
        let arg = |position: u16| record.arg(heap, position.into());
        let Partner { constants, values, others, loads } = partner;
        let fits = values.iter().all(|&(position, reg)| heap.same_argument(arg(position), x[reg]))
            && constants.iter().all(|&(position, value)| heap.deref(arg(position)) == value)
            && others.iter().all(|&other| x[other] != record.0);
        if fits {
            x[cursor] = place;
            x[id] = record.0;
            each_below(loads.len(), |number| x[at(loads, number).1] = arg(at(loads, number).0));
        }
        fits
    }

    #[inline(always)]
    fn out_of_partners(&mut self) -> Result<bool> {
        self.heap.fuel -= 1;
        if self.heap.fuel < -JOIN_QUANTUM {
            self.check_join()?;
        }
        Ok(false)
    }

    /// Finds a partner from `node` on, whose constraint is alive, and leaves the cursor at its node.
    #[inline(always)]
    pub(super) fn find_partner(
        &mut self,
        mut node: Cell,
        cursor: Reg,
        id: Reg,
        partner: &Partner,
    ) -> Result<bool> {
        while node.is_list() {
            if self.take_partner(Record(self.heap.get(node.index())), id, partner, (cursor, node)) {
                return Ok(true);
            }
            node = self.after(node);
        }
        self.out_of_partners()
    }

    /// The next node with a living constraint. The removed ones on the way are unlinked.
    #[inline(always)]
    pub(super) fn after(&mut self, node: Cell) -> Cell {
        crate::store::unlink_removed(&mut self.heap, node.index() + 1)
    }

    #[inline(never)]
    pub(super) fn next_within(
        &mut self,
        cursor: Reg,
        id: Reg,
        partner: &Partner,
        bounds: &Bounds,
    ) -> Result<bool> {
        let limit = |&(base, offset): &(Option<Reg>, i64)| {
            base.map_or(Some(0), |reg| self.value(reg).as_int())?.checked_add(offset)
        };
        // Keys that are no small integers stand at both ends of this range, and are always found.
        let lowest =
            bounds.lower.iter().filter_map(limit).fold(Cell::MIN_INT, i64::max).min(Cell::MAX_INT);
        let highest =
            bounds.upper.iter().filter_map(limit).fold(Cell::MAX_INT, i64::min).max(Cell::MIN_INT);
        let mut node = self.x[cursor];
        while let Some((record, rest)) =
            ordered::seek(&self.heap, node, bounds.arg, &(lowest..=highest))
        {
            if self.take_partner(record, id, partner, (cursor, rest)) {
                return Ok(true);
            }
            node = rest;
        }
        self.out_of_partners()
    }

    #[inline(always)]
    pub(super) fn first_firing(&mut self, rule: (u32, bool), active: Reg, heads: &[Reg]) -> bool {
        let head = |number: usize| Record(self.x[*at(heads, number)]);
        self.store.first_firing(&mut self.heap, rule, Record(self.x[active]), heads.len(), head)
    }

    #[inline(never)]
    pub(super) fn first_visit(
        &mut self,
        memo: IndexId,
        active: (KindId, usize),
        state: &[Reg],
    ) -> bool {
        self.store.first_visit(&mut self.heap, memo, active, |part| self.x[*at(state, part)])
    }

    #[inline(never)]
    pub(super) fn select(&mut self, agenda: Reg, filter: &Filter) -> Address {
        let (first, rest) = self.store.select(&mut self.heap, filter, &self.x.0);
        self.x[agenda] = rest;
        first
    }

    #[inline(always)]
    pub(super) fn next_occurrence(&mut self, agenda: Reg) -> Address {
        let mut next = self.x[agenda];
        if next.is_list() {
            self.x[agenda] = self.heap.get(next.index() + 1);
            next = self.heap.get(next.index());
        }
        Address::from_cell(next)
    }

    /// Unifies the pattern in the second register with each constraint of the chain in the first,
    /// and the third with its record.
    #[inline(never)]
    pub(super) fn next_stored(&mut self, pc: Address) -> Address {
        if pc == Address::NEXT_STORED {
            self.trust(pc, &[Reg(0), Reg(1), Reg(2)]);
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

    /// Tries the rules on the stored constraint in the first register, if it is still there.
    #[inline(never)]
    pub(super) fn reactivate(&mut self) -> Result<Address> {
        let record =
            Record::from_cell(&self.heap, self.x.0[0]).filter(|record| record.is_alive(&self.heap));
        let Some(record) = record else { return Ok(Address::PROCEED) };
        let kind = &self.store[record.kind(&self.heap)];
        let (arity, Some(pred)) = (kind.functor.arity(), kind.reactivation) else {
            return Ok(Address::PROCEED);
        };
        record.mark_revisited(&mut self.heap);
        for position in 0..arity {
            self.x.0[position] = self.heap.deref(record.arg(&self.heap, position));
        }
        self.x.0[arity] = record.0;
        self.enter(pred)
    }
}
