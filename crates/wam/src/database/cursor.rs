//! Finding the clauses that may match a call, through the best index for its arguments.

use super::clauses::{ArgIndex, Bucket, Clause, ClauseId, ClauseSet, Clauses, SequenceId};
use super::indexes::Choice;
use super::keys::{Arguments, Call, Selector};
use crate::cell::Cell;

/// How far a call has come through a bucket and through the clauses that fit every bucket.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    generation: u64,
    /// A bit for each argument that is bound, unless the index has already gone by it.
    compared: u16,
    /// Each stands at a clause that may match. The one that comes first is first.
    walk: Walk,
    other: Option<Walk>,
}

/// A position in a sequence.
type Walk = (SequenceId, i64);

impl Cursor {
    /// How many cells a choice point needs for it.
    pub const CELLS: usize = 5;
    /// Which of them holds the position of the first walk.
    const POSITION: usize = 2;

    fn cell(number: i64) -> Cell {
        Cell((number << 3) as u64)
    }

    /// The cursor as small integers, with one bit of the caller's.
    #[inline(always)]
    pub fn to_cells(self, flag: bool) -> [Cell; Self::CELLS] {
        let (other, position) = self.other.map_or((-1, 0), |(id, at)| (id.0.into(), at));
        let first =
            i64::from(self.walk.0.0) << 17 | i64::from(flag) << 16 | i64::from(self.compared);
        [self.generation as i64, first, self.walk.1, other, position].map(Cursor::cell)
    }

    #[inline(always)]
    pub fn from_cells(cells: &[Cell]) -> (Cursor, bool) {
        let [generation, first, at, other, position] =
            [0, 1, 2, 3, 4].map(|n| cells[n].int_value());
        let cursor = Cursor {
            generation: generation as u64,
            compared: first as u16,
            walk: (SequenceId((first >> 17) as u32), at),
            other: (other >= 0).then_some((SequenceId(other as u32), position)),
        };
        (cursor, first >> 16 & 1 != 0)
    }

    pub fn sequences(self) -> impl Iterator<Item = SequenceId> {
        self.other.into_iter().chain([self.walk]).map(|(id, _)| id)
    }
}

/// Whether a clause agrees with the keys of the `compared` arguments of a call, and with those of
/// the first elements of lists, which tell apart the words of a DCG's lexicon.
#[inline(always)]
fn agrees(clause: &Clause, call: Call, mut compared: u16) -> bool {
    if compared == 0 {
        return true;
    }
    let head = clause.head();
    let stored = &head.0[head.0[0].args()..];
    while compared != 0 {
        let position = compared.trailing_zeros() as usize;
        compared &= compared - 1;
        let (mut wanted, mut found) = (call.args[position], stored[position]);
        if wanted.is_immediate() {
            if wanted == found || found.is_var() {
                continue;
            }
            return false;
        }
        if wanted.is_list() && found.is_list() {
            (wanted, found) = (call.deref(call.read(wanted.index())), head.read(found.index()));
        }
        if call.key(wanted).zip(head.key(found)).is_some_and(|(wanted, found)| wanted != found) {
            return false;
        }
    }
    true
}

/// A clause, and where to go on if another may match too.
pub(crate) type Found = (ClauseId, Option<Cursor>);

/// What a call's first argument says at a glance about the clauses that may match.
pub(crate) enum Glance {
    None,
    One(ClauseId),
    /// Those with its key.
    Keyed(SequenceId),
    Unknown,
}

impl super::Predicate {
    /// The short way for most calls of facts, which go by an atomic `first` argument.
    #[inline(always)]
    pub(crate) fn glance(&self, first: impl FnOnce() -> Cell) -> Glance {
        match (self.clauses.all, self.clauses.indexes.first()) {
            (None, _) => Glance::None,
            (Some(Bucket::One(clause)), _) => Glance::One(clause),
            (_, Some(ArgIndex { selector: Selector::Argument(0), open: None, buckets })) => {
                match Some(first()).filter(|key| key.is_immediate()).map(|key| buckets.get(&key)) {
                    None => Glance::Unknown,
                    Some(None) => Glance::None,
                    Some(Some(&Bucket::One(clause))) => Glance::One(clause),
                    Some(Some(&Bucket::Many(id))) => Glance::Keyed(id),
                }
            }
            _ => Glance::Unknown,
        }
    }
}

impl Clauses {
    /// The first clause that may match a call. `bound` has a bit for each argument that is bound.
    #[inline(always)]
    pub fn first(&mut self, set: &mut ClauseSet, call: Call, bound: u16) -> Option<Found> {
        let choice = self.best_index(set, call, bound);
        let (first, second) = match choice.map_or([set.all, None], |choice| choice.buckets) {
            [None, None] => return None,
            // Unifying its head is the quickest way to see whether it agrees.
            [Some(Bucket::One(clause)), None] | [None, Some(Bucket::One(clause))] => {
                return Some((clause, None));
            }
            [Some(Bucket::Many(id)), None] | [None, Some(Bucket::Many(id))] => (id, None),
            _ => self.widen_both(set, choice?),
        };
        let compared = match choice.map(|choice| &set.indexes[choice.index].selector) {
            Some(&Selector::Argument(position)) if !call.args[position].is_list() => {
                bound & !(1 << position)
            }
            _ => bound,
        };
        let generation = self.generation;
        let start = |id: SequenceId| (id, self.sequences[id.0 as usize].start);
        let first = self.seek(start(first), (generation, compared), call);
        let second = second.and_then(|id| self.seek(start(id), (generation, compared), call));
        let (walk, other) = self.in_order(first, second)?;
        Some(self.next(Cursor { generation, compared, walk, other }, call))
    }

    /// As [`Clauses::first`], when the call's only bound argument has led to one sequence.
    #[inline(always)]
    pub fn first_of(&self, id: SequenceId, call: Call) -> Option<Found> {
        let (generation, start) = (self.generation, self.sequences[id.0 as usize].start);
        let walk = self.seek((id, start), (generation, 0), call)?;
        Some(self.next(Cursor { generation, compared: 0, walk, other: None }, call))
    }

    /// The two buckets of an index as sequences, which a choice point can hold on to.
    #[inline(never)]
    fn widen_both(
        &mut self,
        set: &mut ClauseSet,
        choice: Choice,
    ) -> (SequenceId, Option<SequenceId>) {
        if let [Some(Bucket::Many(keyed)), Some(Bucket::Many(open))] = choice.buckets {
            return (keyed, Some(open));
        }
        let index = &mut set.indexes[choice.index];
        let keyed = index.buckets.get_mut(&choice.key).expect("the index has given this bucket");
        (self.widen(keyed), index.open.as_mut().map(|open| self.widen(open)))
    }

    /// The clause at which the cursor in `cells` stands, and whether another may match. If so, the
    /// cursor moves on to that.
    #[inline(always)]
    pub fn advance(&self, cells: &mut [Cell; Cursor::CELLS], call: Call) -> (ClauseId, bool) {
        let (Cursor { generation, compared, walk: (id, position), other: None }, _) =
            Cursor::from_cells(cells)
        else {
            return self.advance_in_both(cells, call);
        };
        let moved = self.seek((id, position + 1), (generation, compared), call);
        if let Some((_, position)) = moved {
            cells[Cursor::POSITION] = Cursor::cell(position);
        }
        (self.at((id, position)), moved.is_some())
    }

    #[inline(never)]
    fn advance_in_both(&self, cells: &mut [Cell; Cursor::CELLS], call: Call) -> (ClauseId, bool) {
        let (cursor, flag) = Cursor::from_cells(cells);
        let (clause, more) = self.next(cursor, call);
        if let Some(more) = more {
            *cells = more.to_cells(flag);
        }
        (clause, more.is_some())
    }

    /// The clause at which a cursor stands.
    #[inline(always)]
    fn next(&self, cursor: Cursor, call: Call) -> Found {
        let Cursor { generation, compared, walk: (id, position), other } = cursor;
        let moved = self.seek((id, position + 1), (generation, compared), call);
        let rest =
            self.in_order(moved, other).map(|(walk, other)| Cursor { walk, other, ..cursor });
        (self.at(cursor.walk), rest)
    }

    #[inline(always)]
    fn at(&self, (id, position): Walk) -> ClauseId {
        self.sequences[id.0 as usize].at(position).expect("a walk stands at a clause")
    }

    #[inline(always)]
    fn in_order(&self, one: Option<Walk>, other: Option<Walk>) -> Option<(Walk, Option<Walk>)> {
        let Some(other) = other else { return Some((one?, None)) };
        match one {
            Some(one) if self[self.at(one)].rank() < self[self.at(other)].rank() => {
                Some((one, Some(other)))
            }
            _ => Some((other, one)),
        }
    }

    /// Moves a walk up to the first clause that may match, if there is one.
    #[inline(always)]
    fn seek(
        &self,
        (id, mut position): Walk,
        (generation, compared): (u64, u16),
        call: Call,
    ) -> Option<Walk> {
        let sequence = &self.sequences[id.0 as usize];
        loop {
            let clause = &self[sequence.at(position)?];
            // Clauses added since the call began come last, so the first of them is the end.
            if clause.is_younger_than(generation) {
                return None;
            } else if !clause.is_erased_in(generation) && agrees(clause, call, compared) {
                return Some((id, position));
            }
            position += 1;
        }
    }
}
