//! Tables from the keys of terms to where each leads, for switches and filters.

use crate::cell::Cell;

/// Stands in an empty slot. As the cell of an attributed variable it is no term's key.
const VACANT: Cell = Cell(crate::cell::tag::ATTVAR);

/// A hash table that never changes. Most keys are in the first slot that is tried.
#[derive(Clone, Debug)]
pub struct Cases<T> {
    /// There is a power of two of them, and at least half are empty.
    slots: Box<[(Cell, T)]>,
}

impl<T: Copy> Cases<T> {
    /// The key under which a switch keeps its case for a variable.
    pub(crate) const VARIABLE: Cell = Cell(crate::cell::tag::VAR);

    /// A table of these cases, whose keys differ. Any other key leads to `otherwise`.
    pub(crate) fn new(cases: &[(Cell, T)], otherwise: T) -> Cases<T> {
        let room = if cases.len() < 64 { 4 } else { 2 };
        let size = (room * cases.len()).next_power_of_two();
        let mut table = Cases { slots: vec![(VACANT, otherwise); size].into() };
        for &(key, target) in cases {
            table.slots[table.find(key)] = (key, target);
        }
        table
    }

    /// The slot that has `key`, or else an empty one.
    #[inline(always)]
    fn find(&self, key: Cell) -> usize {
        let mut slot = (key.0.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize;
        loop {
            slot &= self.slots.len() - 1;
            if self.slots[slot].0 == key || self.slots[slot].0 == VACANT {
                return slot;
            }
            slot += 1;
        }
    }

    #[inline(always)]
    pub(crate) fn get(&self, key: Cell) -> T {
        self.slots[self.find(key)].1
    }

    pub(crate) fn targets(&mut self) -> impl Iterator<Item = &mut T> {
        self.slots.iter_mut().map(|(_, target)| target)
    }
}
