//! Which compound terms have been hashed, so that `setarg/3` can tell when it makes a hash stale.
//!
//! Pointers to a ground term, and to every term around it, may carry its hash, and no one knows
//! where they all are. So the first change to a hashed term permanently ends the use of those hashes.
//! From then on only the keys of indexes are hashed, and a change to one has the indexes rebuilt.

use super::Heap;
use crate::cell::{Cell, HeapIndex};

/// A set of places on the heap.
#[derive(Clone, Default)]
pub(super) struct Places {
    words: Vec<u64>,
    /// No member is here or above.
    end: HeapIndex,
}

impl Places {
    #[inline(always)]
    pub fn insert(&mut self, place: HeapIndex) {
        if place / 64 >= self.words.len() {
            self.words.resize(place / 64 + 64, 0);
        }
        self.words[place / 64] |= 1 << (place % 64);
        self.end = self.end.max(place + 1);
    }

    fn contains(&self, place: HeapIndex) -> bool {
        place < self.end && self.words[place / 64] >> (place % 64) & 1 != 0
    }

    #[inline(always)]
    pub fn remove_from(&mut self, start: HeapIndex) {
        if start < self.end {
            self.clear_from(start);
        }
    }

    #[inline(never)]
    fn clear_from(&mut self, start: HeapIndex) {
        self.words[start / 64] &= (1 << (start % 64)) - 1;
        self.words[start / 64 + 1..self.end.div_ceil(64)].fill(0);
        self.end = start;
    }

    /// Replaces each member from `start` on by its new place, which is no higher, or drops it.
    pub fn relocate(
        &mut self,
        start: HeapIndex,
        new_place: impl Fn(HeapIndex) -> Option<HeapIndex>,
    ) {
        for number in start / 64..self.end.div_ceil(64) {
            let older = if number == start / 64 { (1 << (start % 64)) - 1 } else { 0 };
            let mut moving = self.words[number] & !older;
            self.words[number] &= older;
            while moving != 0 {
                if let Some(place) = new_place(64 * number + moving.trailing_zeros() as usize) {
                    self.insert(place);
                }
                moving &= moving - 1;
            }
        }
    }
}

impl Heap {
    /// The hash that a pointer to a compound term carries, or 0 if it has none that can be trusted.
    #[inline(always)]
    pub(crate) fn cached_hash(&self, term: Cell) -> u32 {
        if self.has_stale_hashes { 0 } else { term.digest() }
    }

    /// Notes that a compound term is changed, and tells whether that makes a hash stale.
    pub(crate) fn note_change(&mut self, term: Cell) -> bool {
        let was_hashed = self.hashed.contains(self.deref(term).args());
        if was_hashed && !std::mem::replace(&mut self.has_stale_hashes, true) {
            self.hashed.remove_from(0);
        }
        was_hashed
    }
}
