//! Numbered sequences of stored terms, and sets of them.
//!
//! The copier lays out variants alike, so two terms are variants if their copies have equal words.

use crate::cell::Cell;
use crate::heap::Digest;
use hashbrown::HashTable;
use hashbrown::hash_table::Entry;

/// Copies of terms, one after the other.
#[derive(Clone, Default)]
pub(super) struct Copies {
    cells: Vec<Cell>,
    ends: Vec<usize>,
}

impl Copies {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[Cell] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.cells[start..self.ends[number]]
    }

    pub fn push(&mut self, copy: &[Cell]) -> usize {
        self.cells.extend_from_slice(copy);
        self.ends.push(self.cells.len());
        self.ends.len() - 1
    }
}

/// Copies of terms, of which no two are variants.
#[derive(Clone, Default)]
pub(super) struct Variants {
    pub copies: Copies,
    /// The number of each copy, with its hash, so that growing reads none of them.
    numbers: HashTable<(u32, u32)>,
}

fn hash_of(copy: &[Cell]) -> u32 {
    (copy.iter().fold(0, |hash, cell| Digest::mix(hash, cell.0)) >> 32) as u32
}

/// The table takes a slot from the low bits and a tag from the high ones.
fn widened(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Variants {
    pub fn find(&self, copy: &[Cell]) -> Option<usize> {
        let is_it = |&(number, _): &(u32, u32)| self.copies.get(number as usize) == copy;
        self.numbers.find(widened(hash_of(copy)), is_it).map(|&(number, _)| number as usize)
    }

    /// The number of a copy, and whether it has only now been added.
    #[inline]
    pub fn intern(&mut self, copy: &[Cell]) -> (usize, bool) {
        let hash = hash_of(copy);
        let is_it = |&(number, other): &(u32, u32)| {
            other == hash && self.copies.get(number as usize) == copy
        };
        match self.numbers.entry(widened(hash), is_it, |&(_, hash)| widened(hash)) {
            Entry::Occupied(entry) => (entry.get().0 as usize, false),
            Entry::Vacant(entry) => {
                entry.insert((self.copies.len() as u32, hash));
                (self.copies.push(copy), true)
            }
        }
    }
}
