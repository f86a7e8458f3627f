//! The agenda of a constraint that has a filter: the occurrences that it has yet to try.
//!
//! An agenda is a list of [entries](crate::Filter) that ends, in place of `[]`, in the address to finish at.

use crate::cell::Cell;
use crate::code::{Address, Reg};
use crate::database::Definition;
use crate::machine::Machine;
use crate::store::{Activation, Candidate, Filter, KindId, Picked};

impl Machine {
    /// Goes to the first occurrence that may fire, and puts the others in the register `agenda`.
    #[inline(never)]
    pub(super) fn select(&mut self, agenda: Reg, filter: &Filter) -> Address {
        let Some((first, rest)) = filter.switch(&self.heap, &self.x.0) else {
            return self.walk_filter(agenda, filter);
        };
        self.x[agenda] = rest;
        first
    }

    #[inline(never)]
    fn walk_filter(&mut self, agenda: Reg, filter: &Filter) -> Address {
        let mut picked = self.store.select(&mut self.heap, filter, &self.x.0);
        let Some(first) = self.first_to_try(&mut picked, filter, &self.x.0) else {
            return filter.finish;
        };
        let start = self.heap.top();
        while let Some(occurrence) = picked.next(&self.store) {
            self.heap.push_item(filter.entries[occurrence]);
        }
        self.x[agenda] = self.heap.end_list(start, filter.finish.cell());
        first
    }

    /// Takes the occurrences at the front that are sure to do nothing, and then one that may fire.
    #[inline(always)]
    fn first_to_try(
        &self,
        picked: &mut Picked,
        filter: &Filter,
        active: &[Cell],
    ) -> Option<Address> {
        loop {
            let candidate = &filter.occurrences[picked.next(&self.store)?];
            let is_futile = self.fails_guard(candidate, active)
                || candidate
                    .partner
                    .is_some_and(|kind| self.store.is_surely_empty(&self.heap, kind));
            if !is_futile {
                return Some(candidate.address);
            }
        }
    }

    /// Whether the guard of an occurrence is known to fail for the `active` arguments.
    #[inline(always)]
    fn fails_guard(&self, candidate: &Candidate, active: &[Cell]) -> bool {
        if let Some((types, arg)) = candidate.types
            && !self.has_type(self.heap.deref(active[usize::from(arg)]), types)
        {
            return true;
        }
        let Some((set, arg)) = candidate.failures else { return false };
        self.has_failed(set, self.heap.deref(active[usize::from(arg)]))
    }

    /// Takes the next occurrence off the agenda, past those whose kind of partner the store has none of.
    #[inline(always)]
    pub(super) fn next_occurrence(&mut self, agenda: Reg) -> Address {
        let mut rest = self.x[agenda];
        while rest.is_list() {
            let pair = self.heap.cells_from(rest.index(), 2);
            rest = pair[1];
            if !self.store.lacks_partner(&self.heap, pair[0]) {
                self.x[agenda] = rest;
                return Address::from_cell(pair[0]);
            }
        }
        Address::from_cell(rest)
    }

    /// What a new constraint of this kind does, unless its rules have changed or are being watched.
    #[inline]
    pub fn activation(&self, kind: KindId) -> Option<&Activation> {
        self.store[kind].activation.as_ref().filter(|activation| {
            let predicate = &self.database[activation.pred];
            predicate.definition() == Definition::Code(activation.entry)
                && !predicate.is_intercepted()
        })
    }

    /// Whether `filter` shows that no rule would fire for a new constraint with these arguments.
    #[inline(always)]
    pub fn fires_nothing(&mut self, filter: &Filter, args: &[Cell]) -> bool {
        let has_none = |kind| self.store.is_surely_empty(&self.heap, kind);
        self.stops_at_root(filter, args, has_none) || self.picks_nothing(filter, args)
    }

    #[inline(never)]
    fn picks_nothing(&mut self, filter: &Filter, args: &[Cell]) -> bool {
        let mut picked = self.store.select(&mut self.heap, filter, args);
        self.first_to_try(&mut picked, filter, args).is_none()
    }

    /// The short way for most words of a text: none of its keys leads anywhere, and the occurrences
    /// that ask for no key fail their guards or need a kind of which the store `has_none`.
    #[inline(always)]
    fn stops_at_root(
        &self,
        filter: &Filter,
        args: &[Cell],
        has_none: impl Fn(KindId) -> bool,
    ) -> bool {
        let Some(mut bits) = filter.unkeyed(&self.heap, args) else { return false };
        while bits != 0 {
            let candidate = &filter.occurrences[bits.trailing_zeros() as usize];
            if !candidate.partner.is_some_and(&has_none) && !self.fails_guard(candidate, args) {
                return false;
            }
            bits &= bits - 1;
        }
        true
    }

    /// Whether no rule would fire for a new constraint with these arguments, in any store that has
    /// constraints of the `present` kinds alone.
    #[inline(always)]
    pub fn fires_nothing_among(&self, new: &Activation, args: &[Cell], present: &[KindId]) -> bool {
        let has_none = |kind| !present.contains(&kind);
        new.filter.as_ref().is_some_and(|filter| self.stops_at_root(filter, args, has_none))
            || !self.may_fire_among(new, args, present)
    }

    #[inline(never)]
    fn may_fire_among(&self, new: &Activation, args: &[Cell], present: &[KindId]) -> bool {
        let Some(filter) = &new.filter else {
            let has_all = |kinds: &Vec<KindId>| kinds.iter().all(|kind| present.contains(kind));
            return new.partners.as_ref().is_none_or(|partners| partners.iter().any(has_all));
        };
        self.store.may_pick(&self.heap, filter, (args, present), |candidate| {
            candidate.partner.is_none_or(|kind| present.contains(&kind))
                && !self.fails_guard(candidate, args)
        })
    }
}
