//! Remembering the atoms for which a guard has failed.
//!
//! A guard that is a function of one word fails for most words of a text, and a text has the same
//! words again and again. Each such guard gets a set of atoms, which spares it all runs but the first.

use crate::cell::Cell;
use crate::machine::Machine;
use rustc_hash::FxHashMap;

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
    /// The latest set of each rule, by the rule's number.
    latest: FxHashMap<u32, FailureSet>,
    words: usize,
}

impl Machine {
    /// A set for the guard of a rule, which has no effects. If it `reads_database`, any change there
    /// empties the set. The set that the rule had before gives up its memory.
    pub fn new_failure_set(&mut self, rule: u32, reads_database: bool) -> FailureSet {
        let Failures { sets, latest, words } = &mut self.failures;
        let new = FailureSet(sets.len() as u32);
        if let Some(FailureSet(old)) = latest.insert(rule, new) {
            *words -= std::mem::take(&mut sets[old as usize].words).len();
        }
        let mask = if reads_database { u64::MAX } else { 0b11 };
        sets.push(Set { words: Vec::new(), state: 0, mask });
        new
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
        let Failures { sets, words, .. } = &mut self.failures;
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
