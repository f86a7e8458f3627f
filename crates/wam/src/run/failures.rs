//! Remembering the atoms for which a guard has failed.
//!
//! A guard that is a function of one word fails for most words of a text, and a text has the same
//! words again and again. Each such guard gets a set of atoms, which spares it all runs but the first.

use crate::cell::Cell;
use crate::machine::Machine;

/// All sets together have at most this many words of bits.
const MAX_WORDS: usize = 1 << 21;

/// The set of one guard.
#[derive(Clone, Copy, Debug)]
pub struct FailureSet(u32);

#[derive(Clone)]
struct Set {
    /// A bit for each atom.
    words: Vec<u64>,
    /// What the database and the flags were like when the bits were set.
    state: u64,
    /// The part of that which the guard depends on.
    mask: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Failures {
    sets: Vec<Set>,
    words: usize,
}

impl Machine {
    /// A set for a guard without effects. If it `reads_database`, any change there empties the set.
    pub fn new_failure_set(&mut self, reads_database: bool) -> FailureSet {
        let mask = if reads_database { u64::MAX } else { 0b11 };
        self.failures.sets.push(Set { words: Vec::new(), state: 0, mask });
        FailureSet(self.failures.sets.len() as u32 - 1)
    }

    #[inline(always)]
    fn guard_state(&self) -> u64 {
        let flags = 2 * u64::from(self.flags.iso) + u64::from(self.heap.checks_occurs);
        self.database.clauses.generation << 2 | flags
    }

    #[inline(always)]
    pub(super) fn has_failed(&self, FailureSet(number): FailureSet, term: Cell) -> bool {
        let (set, Some(atom)) = (&self.failures.sets[number as usize], term.as_atom()) else {
            return false;
        };
        let word = set.words.get(atom.number() as usize / 64);
        word.is_some_and(|word| word >> (atom.number() % 64) & 1 != 0)
            && set.state == self.guard_state() & set.mask
    }

    #[inline(never)]
    pub(super) fn note_failure(&mut self, FailureSet(number): FailureSet, term: Cell) {
        let (Some(atom), state) = (term.as_atom(), self.guard_state()) else { return };
        let Failures { sets, words } = &mut self.failures;
        let (set, place) = (&mut sets[number as usize], atom.number() as usize / 64);
        if std::mem::replace(&mut set.state, state & set.mask) != set.state {
            // Where the database changes all the time, the set is not worth filling.
            *words -= set.words.len();
            return set.words.clear();
        }
        let missing = (place + 1).saturating_sub(set.words.len());
        if *words + missing <= MAX_WORDS {
            *words += missing;
            set.words.resize(set.words.len() + missing, 0);
            set.words[place] |= 1 << (atom.number() % 64);
        }
    }
}
