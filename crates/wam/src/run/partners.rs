//! Handlers that search for a partner constraint.
//!
//! They are functions of their own, and not inlined in the emulator's loop, so that each has the
//! processor's registers to itself.

use crate::cell::Cell;
use crate::code::{Address, Bounds, Partner, Reg, Screen};
use crate::exception::Result;
use crate::heap::Heap;
use crate::machine::Machine;
use crate::store::{IndexId, Record, Store, ordered, unlink_removed};
use crate::unrolled::each_below;

/// A join checks the limits when it has run out of partners this often without a call.
const JOIN_QUANTUM: i32 = 1 << 14;

impl Machine {
    /// Goes to `or`, since a search has no more partners.
    #[inline(always)]
    pub(super) fn end_search(&mut self, or: Address) -> Result<Address> {
        self.heap.fuel -= 1;
        if self.heap.fuel < -JOIN_QUANTUM {
            self.check_join()?;
        }
        Ok(or)
    }

    /// Most look-ups find nothing, and end here.
    #[inline(always)]
    pub(super) fn first_partner(&mut self, index: IndexId, key: &[Reg], partner: &Partner) -> bool {
        let start = match *key {
            [only] => self.store.lookup_one(&mut self.heap, index, self.x[only]),
            _ if self.store.has_had_none(&self.heap, index) => return false,
            _ => self.lookup(index, key),
        };
        start != Cell::NIL && self.first_partner_from(start, partner)
    }

    #[inline(never)]
    fn first_partner_from(&mut self, mut start: Cell, partner: &Partner) -> bool {
        if partner.bounds.is_none() && self.lacks_constant(start, partner) {
            return false;
        }
        if let Some(narrower) = partner.narrower
            && Store::is_long(&self.heap, start)
        {
            start = self.narrow(start, narrower, partner);
        }
        self.takes_at_once(start, partner) || self.find_partner(start, partner)
    }

    /// Whether `chain` is short, and all in it have another constant where the partner has its first.
    #[inline(always)]
    fn lacks_constant(&self, mut chain: Cell, partner: &Partner) -> bool {
        let Some(&(position, value)) = partner.constants.first() else { return false };
        for _ in 0..Store::SHORT_CHAIN {
            let pair = self.heap.cells_from(chain.index(), 2);
            let arg = Record(pair[0]).arg(&self.heap, position.into());
            if arg == value || arg.is_var() {
                return false;
            } else if !pair[1].is_list() {
                return true;
            }
            chain = pair[1];
        }
        false
    }

    #[inline(never)]
    fn narrow(&mut self, chain: Cell, narrower: IndexId, partner: &Partner) -> Cell {
        let key = |part: usize| match partner.values.get(part) {
            Some(&(_, reg)) => self.x[reg],
            None => partner.constants[part - partner.values.len()].1,
        };
        self.store.narrow(&mut self.heap, chain, narrower, &key)
    }

    /// The short way for what most look-ups come to: the first constraint fits, word for word.
    #[inline(always)]
    fn takes_at_once(&mut self, node: Cell, partner: &Partner) -> bool {
        node.is_list()
            && (partner.screen.is_none() || !partner.values.is_empty())
            && self.take_partner(
                Record(self.heap.get(node.index())),
                partner,
                node,
                |_, left, right| left == right,
            )
    }

    #[inline(never)]
    fn lookup(&mut self, index: IndexId, key: &[Reg]) -> Cell {
        self.store.lookup(&mut self.heap, index, |part| self.x[key[part]])
    }

    #[inline(always)]
    pub(super) fn next_partner(&mut self, partner: &Partner) -> bool {
        let cursor = self.x[partner.cursor];
        let rest = if cursor.is_list() {
            unlink_removed(&mut self.heap, cursor.index() + 1)
        } else {
            cursor
        };
        rest != Cell::NIL && self.find_partner(rest, partner)
    }

    /// Finds a partner from `node` on, and leaves the cursor there. In a chain, the first node's
    /// constraint is alive.
    #[inline(never)]
    fn find_partner(&mut self, node: Cell, partner: &Partner) -> bool {
        match (&partner.bounds, &partner.screen) {
            // A key mostly leaves so few candidates that a screen would not repay its filling.
            (None, Some(screen))
                if partner.values.is_empty() || Store::is_long(&self.heap, node) =>
            {
                if screen.parts.is_empty() {
                    self.scan::<false>(node, partner, screen)
                } else {
                    self.scan::<true>(node, partner, screen)
                }
            }
            (None, _) => self.search_chain(node, partner),
            (Some(bounds), None) => self.find_within(node, partner, bounds),
            (Some(bounds), Some(screen)) => self.scan_within(node, partner, bounds, screen),
        }
    }

    #[inline(always)]
    fn search_chain(&mut self, mut node: Cell, partner: &Partner) -> bool {
        while node.is_list() {
            let record = Record(self.heap.get(node.index()));
            if self.take_partner(record, partner, node, Heap::same_argument) {
                return true;
            }
            node = unlink_removed(&mut self.heap, node.index() + 1);
        }
        false
    }

    /// Takes a living constraint as the partner if it fits, and then leaves the cursor at `place`.
    #[inline(always)]
    fn take_partner(
        &mut self,
        record: Record,
        partner: &Partner,
        place: Cell,
        same: impl Fn(&Heap, Cell, Cell) -> bool,
    ) -> bool {
        let (heap, x) = (&self.heap, &mut self.x);
        let args = record.args(heap);
        let arg = |position: u16| args[usize::from(position)];
        let Partner { cursor, id, constants, values, others, loads, .. } = partner;
        let fits = values.iter().all(|&(position, reg)| same(heap, arg(position), x[reg]))
            && constants.iter().all(|&(position, value)| heap.deref(arg(position)) == value)
            && others.iter().all(|&other| x[other] != record.0);
        if fits {
            x[*cursor] = place;
            x[*id] = record.0;
            each_below(loads.len(), |number| x[loads[number].1] = arg(loads[number].0));
        }
        fits
    }

    #[inline(never)]
    fn scan<const READS_PARTS: bool>(
        &mut self,
        node: Cell,
        partner: &Partner,
        screen: &Screen,
    ) -> bool {
        match self.screening::<READS_PARTS>(screen) {
            Some(is_ruled_out) => self.scan_chain(node, partner, is_ruled_out),
            None => self.scan_floats(node, partner, screen),
        }
    }

    #[inline(never)]
    fn scan_floats(&mut self, node: Cell, partner: &Partner, screen: &Screen) -> bool {
        match self.screening_floats(screen) {
            Some(is_ruled_out) => self.scan_chain(node, partner, is_ruled_out),
            None => self.search_chain(node, partner),
        }
    }

    #[inline(always)]
    fn scan_chain(
        &mut self,
        mut node: Cell,
        partner: &Partner,
        mut is_ruled_out: impl FnMut(&Heap, Record) -> bool,
    ) -> bool {
        while node.is_list() {
            let heap = &self.heap;
            let (record, is_wanted) = loop {
                let pair = heap.cells_from(node.index(), 2);
                let (record, next) = (Record(pair[0]), pair[1]);
                let is_wanted = !is_ruled_out(heap, record);
                if is_wanted || !next.is_list() || !Record(heap.get(next.index())).is_alive(heap) {
                    break (record, is_wanted);
                }
                node = next;
            };
            if is_wanted && self.take_screened(record, partner, node) {
                return true;
            }
            node = unlink_removed(&mut self.heap, node.index() + 1);
        }
        false
    }

    #[inline(never)]
    fn take_screened(&mut self, record: Record, partner: &Partner, place: Cell) -> bool {
        self.take_partner(record, partner, place, Heap::same_argument)
    }

    #[inline(never)]
    fn find_within(&mut self, node: Cell, partner: &Partner, bounds: &Bounds) -> bool {
        self.search_range(node, partner, bounds, |_, _| false)
    }

    #[inline(never)]
    fn scan_within(
        &mut self,
        node: Cell,
        partner: &Partner,
        bounds: &Bounds,
        screen: &Screen,
    ) -> bool {
        if let Some(is_ruled_out) = self.screening::<true>(screen) {
            self.search_range(node, partner, bounds, is_ruled_out)
        } else if let Some(is_ruled_out) = self.screening_floats(screen) {
            self.search_range(node, partner, bounds, is_ruled_out)
        } else {
            self.find_within(node, partner, bounds)
        }
    }

    #[inline(always)]
    fn search_range(
        &mut self,
        mut node: Cell,
        partner: &Partner,
        bounds: &Bounds,
        mut is_ruled_out: impl FnMut(&Heap, Record) -> bool,
    ) -> bool {
        let limit = |&(base, offset): &(Option<Reg>, i64)| {
            base.map_or(Some(0), |reg| self.value(reg).as_int())?.checked_add(offset)
        };
        // Keys that are no small integers stand at both ends of this range, and are always found.
        let lowest =
            bounds.lower.iter().filter_map(limit).fold(Cell::MIN_INT, i64::max).min(Cell::MAX_INT);
        let highest =
            bounds.upper.iter().filter_map(limit).fold(Cell::MAX_INT, i64::min).max(Cell::MIN_INT);
        while let Some((record, rest)) =
            ordered::seek(&self.heap, node, bounds.arg, &(lowest..=highest))
        {
            if !is_ruled_out(&self.heap, record) && self.take_screened(record, partner, rest) {
                return true;
            }
            node = rest;
        }
        false
    }
}
