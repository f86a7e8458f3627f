//! Finding the clauses that may match a call, through the best index for its arguments.

use super::clauses::{Bucket, Clause, ClauseId, ClauseSet, Clauses, INDEXED_ARGS, SequenceId};
use crate::cell::{Cell, Functor};

/// With no more clauses than this, looking at each is as quick as an index.
const FEW_CLAUSES: usize = 8;

/// How far a call has come through a bucket and through the clauses that fit every bucket.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    generation: u64,
    walks: [Option<(SequenceId, i64)>; 2],
}

impl Cursor {
    /// How many cells a choice point needs for it.
    pub const CELLS: usize = 5;

    pub fn to_cells(self) -> [Cell; Self::CELLS] {
        let [first, second] =
            self.walks.map(|walk| walk.map_or((-1, 0), |(id, at)| (id.0.into(), at)));
        [self.generation as i64, first.0, first.1, second.0, second.1]
            .map(|n| Cell((n << 3) as u64))
    }

    pub fn from_cells(cells: &[Cell]) -> Cursor {
        let walk = |at: usize| {
            let id = u32::try_from(cells[at].int_value()).ok()?;
            Some((SequenceId(id), cells[at + 1].int_value()))
        };
        Cursor { generation: cells[0].int_value() as u64, walks: [walk(1), walk(3)] }
    }

    pub fn sequences(self) -> impl Iterator<Item = SequenceId> {
        self.walks.into_iter().flatten().map(|(id, _)| id)
    }
}

/// Whether a clause agrees with the keys of a call's arguments.
#[inline]
fn agrees(clause: &Clause, arity: usize, key: &impl Fn(usize) -> Option<Cell>) -> bool {
    let agrees_at = |position, wanted| clause.key(position).is_none_or(|found| found == wanted);
    (0..arity.min(INDEXED_ARGS)).all(|position| match key(position) {
        None => true,
        Some(wanted) if wanted != Functor::LIST.key() => agrees_at(position, wanted),
        Some(list) => {
            let element = position + INDEXED_ARGS;
            agrees_at(position, list)
                && key(element).is_none_or(|wanted| agrees_at(element, wanted))
        }
    })
}

impl Clauses {
    /// The first clause that may match a call, and where to go on if another may too.
    pub fn first(
        &mut self,
        set: &mut ClauseSet,
        arity: usize,
        key: impl Fn(usize) -> Option<Cell>,
    ) -> Option<(ClauseId, Option<Cursor>)> {
        let buckets = match self.best_index(set, arity, &key) {
            Some((number, wanted)) => {
                let index = &mut set.indexes[number];
                [index.buckets.get_mut(&wanted), index.open.as_mut()]
            }
            None => [set.all.as_mut(), None],
        };
        if let [Some(&mut Bucket::One(clause)), None] | [None, Some(&mut Bucket::One(clause))] =
            buckets
        {
            return agrees(&self[clause], arity, &key).then_some((clause, None));
        }
        let walks = buckets.map(|bucket| {
            let id = self.widen(bucket?);
            Some((id, self.sequences[id.0 as usize].start))
        });
        self.next(Cursor { generation: self.generation, walks }, arity, key)
    }

    /// The index that leaves the fewest clauses, and the key for it. Indexes are built one by one,
    /// from the left, until one leaves few.
    fn best_index(
        &mut self,
        set: &mut ClauseSet,
        arity: usize,
        key: &impl Fn(usize) -> Option<Cell>,
    ) -> Option<(usize, Cell)> {
        let (mut best, mut fewest) = (None, set.count);
        let args = 0..arity.min(INDEXED_ARGS);
        for position in args.clone().chain(args.map(|arg| arg + INDEXED_ARGS)) {
            if fewest <= FEW_CLAUSES {
                break;
            }
            let Some(wanted) = key(position) else { continue };
            let number = set.indexes.iter().position(|index| index.position == position);
            let number = number.unwrap_or_else(|| {
                self.build_index(set, position);
                set.indexes.len() - 1
            });
            let index = &set.indexes[number];
            let left = self.size(index.buckets.get(&wanted).copied()) + self.size(index.open);
            if left < fewest {
                (best, fewest) = (Some((number, wanted)), left);
            }
        }
        best
    }

    /// Like [`Clauses::first`], from where a cursor stands.
    pub fn next(
        &self,
        mut cursor: Cursor,
        arity: usize,
        key: impl Fn(usize) -> Option<Cell>,
    ) -> Option<(ClauseId, Option<Cursor>)> {
        let (clause, walk) = self.seek(&mut cursor, arity, &key)?;
        if let Some((_, position)) = &mut cursor.walks[walk] {
            *position += 1;
        }
        let more = self.seek(&mut cursor, arity, &key).is_some();
        Some((clause, more.then_some(cursor)))
    }

    /// Moves the cursor up to the next clause that may match, and tells in which walk that is.
    fn seek(
        &self,
        cursor: &mut Cursor,
        arity: usize,
        key: &impl Fn(usize) -> Option<Cell>,
    ) -> Option<(ClauseId, usize)> {
        let mut earliest: Option<(ClauseId, usize)> = None;
        for (number, walk) in cursor.walks.iter_mut().enumerate() {
            while let Some((sequence, position)) = walk {
                let found = self.sequences[sequence.0 as usize].at(*position);
                // Clauses added since the call began come last, so the first of them is the end.
                match found.filter(|&id| !self[id].is_younger_than(cursor.generation)) {
                    None => *walk = None,
                    Some(id)
                        if self[id].is_erased_in(cursor.generation)
                            || !agrees(&self[id], arity, key) =>
                    {
                        *position += 1;
                    }
                    Some(id) => {
                        if earliest.is_none_or(|(other, _)| self[id].rank() < self[other].rank()) {
                            earliest = Some((id, number));
                        }
                        break;
                    }
                }
            }
        }
        earliest
    }
}
