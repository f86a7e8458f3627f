//! Stored clauses, with indexes on any argument and the logical update view.
//!
//! A call sees the clauses that were alive in the generation when it began. Invariant: a
//! *sequence* of clauses only grows, at its ends, so a position in it stays valid. To shed erased
//! clauses it is replaced by a fresh one, and retired until no choice point walks it.

use super::PredId;
use super::keys::{Head, Selector};
use crate::cell::Cell;
use crate::heap::{Digest, Stored};
use rustc_hash::FxHashSet;
use std::collections::hash_map::Entry;
use std::collections::{HashMap, VecDeque};
use std::hash::{BuildHasherDefault, Hasher};
use std::ops::Range;

/// A clause, for as long as it is not erased.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseId(pub(crate) u32);

/// A clause as a program may hold it: a number that is never given to another clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClauseRef(pub i64);

/// Where a new clause goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// Before the others.
    First,
    /// After the others.
    Last,
}

const NEVER: u64 = u64::MAX;
/// The share of a clause in sequences and indexes.
const BOOKKEEPING_BYTES: usize = 48;

/// How a clause with a body runs.
#[derive(Clone, Debug)]
pub(crate) enum ClauseCode {
    /// It is interpreted. The number counts its calls so far.
    Interpreted(u8),
    Compiled(Range<u32>),
    TooLarge,
}

#[derive(Clone)]
pub(crate) struct Clause {
    /// The head and the body. `None` in a vacant slot.
    term: Option<Stored>,
    pub pred: PredId,
    pub origin: u32,
    birth: u64,
    death: u64,
    place: Place,
    /// Whether it is a fact whose arguments are all atoms and small integers. They are its last cells.
    pub is_flat: bool,
    /// How many sequences and buckets hold it.
    holders: u32,
    pub code: ClauseCode,
}

pub(super) fn is_fact(clause: &Stored) -> bool {
    clause.cells()[1] == Cell::atom(chrg_syntax::Atom::TRUE)
}

impl Clause {
    pub fn term(&self) -> &Stored {
        self.term.as_ref().expect("a clause that is held has its term")
    }

    pub fn is_fact(&self) -> bool {
        is_fact(self.term())
    }

    #[inline(always)]
    pub fn head(&self) -> Head<'_> {
        Head(self.term().cells())
    }

    pub fn key(&self, position: usize) -> Option<Cell> {
        Selector::Argument(position).key(self.head())
    }

    pub fn is_erased(&self) -> bool {
        self.death != NEVER
    }

    pub fn is_younger_than(&self, generation: u64) -> bool {
        self.birth > generation
    }

    pub fn is_erased_in(&self, generation: u64) -> bool {
        self.death <= generation
    }

    /// Sorts the clauses of a predicate.
    pub fn rank(&self) -> i64 {
        if self.place == Place::First { -(self.birth as i64) } else { self.birth as i64 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SequenceId(pub u32);

#[derive(Clone, Default)]
pub(crate) struct Sequence {
    items: VecDeque<ClauseId>,
    /// The position of `items[0]`. It falls when a clause is put first.
    front: i64,
    /// All clauses before this position are erased.
    pub start: i64,
    erased: usize,
}

impl Sequence {
    #[inline]
    pub fn at(&self, position: i64) -> Option<ClauseId> {
        self.items.get((position - self.front) as usize).copied()
    }
}

/// The clauses with one key. Most keys have one clause, which needs no sequence.
#[derive(Clone, Copy)]
pub(crate) enum Bucket {
    One(ClauseId),
    Many(SequenceId),
}

/// Gives neighbouring integers neighbouring buckets, so that going through a table of facts in
/// order does not miss the processor's cache at every step.
#[derive(Default)]
pub(crate) struct KeyHasher(u64);

impl Hasher for KeyHasher {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(self.0 ^ u64::from(byte)));
    }

    #[inline]
    fn write_u64(&mut self, key: u64) {
        // The table finds a bucket by the low bits, and tells keys there apart by the high ones.
        let near = key >> 3 & 31;
        self.0 = Digest::mix(0, key & !(31 << 3)).wrapping_add(near | near << 59);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

#[derive(Clone)]
pub(crate) struct ArgIndex {
    pub selector: Selector,
    pub buckets: HashMap<Cell, Bucket, BuildHasherDefault<KeyHasher>>,
    /// The clauses that have no key.
    pub open: Option<Bucket>,
}

/// The clauses of one predicate.
#[derive(Clone, Default)]
pub(crate) struct ClauseSet {
    pub all: Option<Bucket>,
    pub count: usize,
    pub indexes: Vec<ArgIndex>,
    /// The most cells that one of its clauses has had.
    pub largest: usize,
    /// How often its clauses have been sampled, to see whether an index would pay.
    pub samples: u64,
}

/// The clauses of all predicates.
#[derive(Clone, Default)]
pub(crate) struct Clauses {
    slots: Vec<Clause>,
    vacant: Vec<ClauseId>,
    pub sequences: Vec<Sequence>,
    vacant_sequences: Vec<SequenceId>,
    retired: Vec<SequenceId>,
    /// How many clauses have gone into retired sequences since these were last looked over.
    pub retired_weight: usize,
    /// The code of clauses that are gone.
    pub dead_code: Vec<Range<u32>>,
    pub generation: u64,
    pub bytes: usize,
}

impl std::ops::Index<ClauseId> for Clauses {
    type Output = Clause;

    #[inline]
    fn index(&self, clause: ClauseId) -> &Clause {
        &self.slots[clause.0 as usize]
    }
}

impl std::ops::IndexMut<ClauseId> for Clauses {
    fn index_mut(&mut self, clause: ClauseId) -> &mut Clause {
        &mut self.slots[clause.0 as usize]
    }
}

/// Puts `item` in a vacant slot or a new one, and gives the slot's number.
fn occupy<T>(slots: &mut Vec<T>, vacant: Option<u32>, item: T) -> u32 {
    match vacant {
        Some(number) => slots[number as usize] = item,
        None => slots.push(item),
    }
    vacant.unwrap_or(slots.len() as u32 - 1)
}

impl Clauses {
    pub fn alive(&self, set: &ClauseSet) -> impl Iterator<Item = ClauseId> {
        let (one, many) = match set.all {
            Some(Bucket::One(clause)) => (Some(clause), None),
            Some(Bucket::Many(id)) => (None, Some(&self.sequences[id.0 as usize].items)),
            None => (None, None),
        };
        one.into_iter().chain(many.into_iter().flatten().copied()).filter(|&c| !self[c].is_erased())
    }

    /// How many clauses of a bucket are not erased.
    #[inline(always)]
    pub fn size(&self, bucket: Option<Bucket>) -> usize {
        match bucket {
            None => 0,
            Some(Bucket::One(_)) => 1,
            Some(Bucket::Many(id)) => {
                let sequence = &self.sequences[id.0 as usize];
                sequence.items.len() - sequence.erased
            }
        }
    }

    /// One of the clauses that a bucket holds, erased or not.
    pub fn any_of(&self, bucket: Bucket, choice: usize) -> ClauseId {
        match bucket {
            Bucket::One(clause) => clause,
            Bucket::Many(id) => {
                let items = &self.sequences[id.0 as usize].items;
                items[choice % items.len()]
            }
        }
    }

    pub fn reference(&self, clause: ClauseId) -> ClauseRef {
        ClauseRef((self[clause].birth as i64 & 0xFFF_FFFF) << 32 | i64::from(clause.0))
    }

    /// The clause behind a reference, unless it has been erased.
    pub fn referred(&self, reference: ClauseRef) -> Option<ClauseId> {
        let id = ClauseId(reference.0 as u32);
        let clause = self.slots.get(id.0 as usize)?;
        (!clause.is_erased() && self.reference(id) == reference).then_some(id)
    }

    pub fn add(
        &mut self,
        set: &mut ClauseSet,
        pred: PredId,
        term: Stored,
        place: Place,
        origin: u32,
    ) -> ClauseId {
        self.generation += 1;
        self.bytes += Self::cost(&term);
        set.largest = set.largest.max(term.cells().len());
        let is_flat = is_fact(&term)
            && !term.cells()[0].is_list()
            && term.cells().iter().skip(3).all(|cell| cell.is_immediate());
        let (term, birth, code) = (Some(term), self.generation, ClauseCode::Interpreted(0));
        let clause =
            Clause { term, pred, origin, birth, death: NEVER, place, is_flat, holders: 0, code };
        let id = ClauseId(occupy(&mut self.slots, self.vacant.pop().map(|id| id.0), clause));
        set.count += 1;
        set.all = Some(self.join(set.all, id, place));
        for index in &mut set.indexes {
            self.file(index, id, place);
        }
        id
    }

    fn cost(term: &Stored) -> usize {
        term.bytes() + size_of::<Clause>() + BOOKKEEPING_BYTES
    }

    fn file(&mut self, index: &mut ArgIndex, clause: ClauseId, place: Place) {
        match index.selector.key(self[clause].head()).map(|key| index.buckets.entry(key)) {
            None => index.open = Some(self.join(index.open, clause, place)),
            Some(Entry::Vacant(entry)) => drop(entry.insert(self.join(None, clause, place))),
            Some(Entry::Occupied(mut entry)) => {
                entry.insert(self.join(Some(*entry.get()), clause, place));
            }
        }
    }

    /// Adds an index, and gives its number.
    #[cold]
    pub fn build_index(&mut self, set: &mut ClauseSet, selector: Selector) -> usize {
        let mut index = ArgIndex { selector, buckets: HashMap::default(), open: None };
        index.buckets.reserve(set.count);
        for clause in self.alive(set).collect::<Vec<_>>() {
            self.file(&mut index, clause, Place::Last);
        }
        index.buckets.shrink_to_fit();
        set.indexes.push(index);
        set.indexes.len() - 1
    }

    fn new_sequence(&mut self, items: VecDeque<ClauseId>) -> SequenceId {
        let vacant = self.vacant_sequences.pop().map(|id| id.0);
        SequenceId(occupy(&mut self.sequences, vacant, Sequence { items, ..Sequence::default() }))
    }

    /// The bucket as a sequence, which a choice point can hold on to.
    pub fn widen(&mut self, bucket: &mut Bucket) -> SequenceId {
        let id = match *bucket {
            Bucket::One(clause) => self.new_sequence([clause].into()),
            Bucket::Many(id) => id,
        };
        *bucket = Bucket::Many(id);
        id
    }

    fn join(&mut self, bucket: Option<Bucket>, clause: ClauseId, place: Place) -> Bucket {
        self[clause].holders += 1;
        let Some(mut bucket) = bucket else { return Bucket::One(clause) };
        let id = self.widen(&mut bucket);
        let sequence = &mut self.sequences[id.0 as usize];
        if place == Place::First {
            sequence.items.push_front(clause);
            sequence.front -= 1;
            sequence.start = sequence.front;
        } else {
            sequence.items.push_back(clause);
        }
        bucket
    }

    pub fn erase(&mut self, set: &mut ClauseSet, clause: ClauseId) {
        self.generation += 1;
        self[clause].death = self.generation;
        set.count -= 1;
        for index in &mut set.indexes {
            match index.selector.key(self[clause].head()).map(|key| index.buckets.entry(key)) {
                None => index.open = index.open.and_then(|bucket| self.leave(bucket)),
                Some(Entry::Occupied(mut entry)) => match self.leave(*entry.get()) {
                    Some(bucket) => *entry.get_mut() = bucket,
                    None => drop(entry.remove()),
                },
                Some(Entry::Vacant(_)) => unreachable!("every index has every living clause"),
            }
        }
        set.all = set.all.and_then(|bucket| self.leave(bucket));
    }

    /// What is left of a bucket in which one more clause has been erased.
    fn leave(&mut self, bucket: Bucket) -> Option<Bucket> {
        let id = match bucket {
            Bucket::One(clause) => {
                self.release(clause);
                return None;
            }
            Bucket::Many(id) => id,
        };
        let sequence = &mut self.sequences[id.0 as usize];
        let is_erased = |clause: ClauseId| self.slots[clause.0 as usize].is_erased();
        sequence.erased += 1;
        while sequence.at(sequence.start).is_some_and(is_erased) {
            sequence.start += 1;
        }
        if 2 * sequence.erased <= sequence.items.len() {
            return Some(bucket);
        }
        let living: VecDeque<_> =
            sequence.items.iter().copied().filter(|&c| !is_erased(c)).collect();
        self.retired_weight += sequence.items.len();
        self.retired.push(id);
        living.iter().for_each(|&clause| self[clause].holders += 1);
        match living.len() {
            0 => None,
            1 => Some(Bucket::One(living[0])),
            _ => Some(Bucket::Many(self.new_sequence(living))),
        }
    }

    fn release(&mut self, id: ClauseId) {
        let clause = &mut self.slots[id.0 as usize];
        clause.holders -= 1;
        if clause.holders == 0 {
            self.bytes -= clause.term.take().as_ref().map_or(0, Self::cost);
            if let ClauseCode::Compiled(code) =
                std::mem::replace(&mut clause.code, ClauseCode::TooLarge)
            {
                self.dead_code.push(code);
            }
            self.vacant.push(id);
        }
    }

    /// Frees the retired sequences that are not `walked`, and the erased clauses that only they held.
    pub fn reclaim(&mut self, walked: &FxHashSet<SequenceId>) {
        self.retired_weight = 0;
        for id in std::mem::take(&mut self.retired) {
            if walked.contains(&id) {
                self.retired.push(id);
                continue;
            }
            for clause in std::mem::take(&mut self.sequences[id.0 as usize].items) {
                self.release(clause);
            }
            self.vacant_sequences.push(id);
        }
    }

    pub fn forget_code(&mut self) {
        for clause in &mut self.slots {
            if let ClauseCode::Compiled(code) =
                std::mem::replace(&mut clause.code, ClauseCode::Interpreted(0))
            {
                self.dead_code.push(code);
            }
        }
    }
}
