//! Finding the clauses that may match a call, through the best index for its arguments.

use super::clauses::{Bucket, Clause, ClauseId, ClauseSet, Clauses, SequenceId};
use super::keys::{Arguments, Call, INDEXED_ARGS};
use crate::cell::Cell;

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

/// Whether a clause agrees with the keys of a call's arguments, and with those of the first
/// elements of lists, which tell apart the words of a DCG's lexicon.
#[inline(always)]
fn agrees(clause: &Clause, call: Call) -> bool {
    let head = clause.head();
    let differ = |wanted: Cell, found: Cell| {
        call.key(wanted).is_some_and(|wanted| head.key(found).is_some_and(|found| found != wanted))
    };
    call.args.iter().take(INDEXED_ARGS).enumerate().all(|(position, &wanted)| {
        let found = head.arg(position);
        if wanted.is_list() && found.is_list() {
            !differ(call.deref(call.read(wanted.index())), head.read(found.index()))
        } else {
            wanted.is_var() || wanted == found && found.is_immediate() || !differ(wanted, found)
        }
    })
}

impl Clauses {
    /// The first clause that may match a call, and where to go on if another may too.
    #[inline(always)]
    pub fn first(&mut self, set: &mut ClauseSet, call: Call) -> Option<(ClauseId, Option<Cursor>)> {
        let mut buckets = match self.best_index(set, call) {
            Some(choice) => choice.buckets,
            None => [set.all, None],
        };
        match buckets {
            [None, None] => return None,
            // Unifying its head is the quickest way to see whether it agrees.
            [Some(Bucket::One(clause)), None] | [None, Some(Bucket::One(clause))] => {
                return Some((clause, None));
            }
            [Some(Bucket::One(_)), _] | [_, Some(Bucket::One(_))] => {
                buckets = self.widen_best(set, call)
            }
            _ => {}
        }
        let walks = buckets.map(|bucket| match bucket? {
            Bucket::Many(id) => Some((id, self.sequences[id.0 as usize].start)),
            Bucket::One(_) => unreachable!("it has been widened"),
        });
        self.next(Cursor { generation: self.generation, walks }, call)
    }

    /// The buckets of the best index, as sequences.
    #[cold]
    fn widen_best(&mut self, set: &mut ClauseSet, call: Call) -> [Option<Bucket>; 2] {
        let choice = self.best_index(set, call).expect("only an index gives two buckets");
        let index = &mut set.indexes[choice.index];
        [index.buckets.get_mut(&choice.key), index.open.as_mut()]
            .map(|bucket| Some(Bucket::Many(self.widen(bucket?))))
    }

    /// Like [`Clauses::first`], from where a cursor stands.
    #[inline(always)]
    pub fn next(&self, mut cursor: Cursor, call: Call) -> Option<(ClauseId, Option<Cursor>)> {
        let (clause, walk) = self.seek(&mut cursor, call)?;
        if let Some((_, position)) = &mut cursor.walks[walk] {
            *position += 1;
        }
        let more = self.seek(&mut cursor, call).is_some();
        Some((clause, more.then_some(cursor)))
    }

    /// Moves the cursor up to the next clause that may match, and tells in which walk that is.
    #[inline(always)]
    fn seek(&self, cursor: &mut Cursor, call: Call) -> Option<(ClauseId, usize)> {
        let mut earliest: Option<(ClauseId, usize)> = None;
        for (number, walk) in cursor.walks.iter_mut().enumerate() {
            while let Some((sequence, position)) = walk {
                let found = self.sequences[sequence.0 as usize].at(*position);
                // Clauses added since the call began come last, so the first of them is the end.
                match found.filter(|&id| !self[id].is_younger_than(cursor.generation)) {
                    None => *walk = None,
                    Some(id)
                        if self[id].is_erased_in(cursor.generation) || !agrees(&self[id], call) =>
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
