//! Choosing the index for a call. Indexes are built as calls need them.
//!
//! The keys of the bound arguments are tried first, from the left. If they all leave many clauses,
//! next comes a hash of the ground arguments together, and then the subterms, outermost first.

use super::clauses::{ArgIndex, Bucket, ClauseSet, Clauses};
use super::keys::{Arguments, Call, INDEXED_ARGS, MAX_HASHED, Selector, hash_of};
use crate::cell::Cell;
use std::collections::VecDeque;

/// With no more clauses than this, looking at each is as quick as an index.
const FEW_CLAUSES: usize = 4;
/// Looking inside the arguments of a call takes about as long as looking at this many clauses.
const MANY_CLAUSES: usize = 16;
/// Each index makes adding a clause dearer, so past this number no deep one is built.
const MAX_INDEXES: usize = 24;
const MAX_PATHS_TRIED: usize = 64;

/// An index, a call's key for it, and the clauses with that key and with none.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub index: usize,
    pub key: Cell,
    pub buckets: [Option<Bucket>; 2],
}

/// The best index so far, and how many clauses it leaves.
struct Best {
    choice: Option<Choice>,
    left: usize,
}

impl Clauses {
    /// The index that leaves the fewest clauses, if one is worth using.
    #[inline(always)]
    pub(super) fn best_index(
        &mut self,
        set: &mut ClauseSet,
        call: Call,
        mut bound: u16,
    ) -> Option<Choice> {
        let mut best = Best { choice: None, left: set.count };
        while bound != 0 && best.left > FEW_CLAUSES {
            let position = bound.trailing_zeros() as usize;
            bound &= bound - 1;
            let is_it = |index: &ArgIndex| matches!(index.selector, Selector::Argument(other) if other == position);
            let index = set.indexes.iter().position(is_it);
            let index =
                index.unwrap_or_else(|| self.build_index(set, Selector::Argument(position)));
            self.consider(set, index, call.key(call.args[position])?, &mut best);
        }
        if best.left > MANY_CLAUSES {
            self.look_deeper(set, call, &mut best);
        }
        best.choice
    }

    #[inline(always)]
    fn consider(&self, set: &ClauseSet, index: usize, key: Cell, best: &mut Best) {
        let buckets = [set.indexes[index].buckets.get(&key).copied(), set.indexes[index].open];
        let left = self.size(buckets[0]) + self.size(buckets[1]);
        if left < best.left {
            *best = Best { choice: Some(Choice { index, key, buckets }), left };
        }
    }

    #[inline(never)]
    fn look_deeper(&mut self, set: &mut ClauseSet, call: Call, best: &mut Best) {
        let positions = || 0..call.args.len().min(INDEXED_ARGS);
        let is_nested = call.args.iter().any(|arg| arg.is_compound());
        if !is_nested && call.args.iter().filter(|arg| !arg.is_var()).count() < 2 {
            return;
        }
        // A path that has served before may spare the call any more looking.
        for index in 0..set.indexes.len() {
            if let selector @ Selector::Path(_) = &set.indexes[index].selector
                && let Some(key) = selector.key(call)
            {
                self.consider(set, index, key, best);
            }
        }
        if best.left <= MANY_CLAUSES {
            return;
        }
        // An argument that is larger than every clause equals none of their ground arguments.
        let budget = set.largest.min(MAX_HASHED);
        let is_ground = |&position: &usize| hash_of(call, 1 << position, budget).is_some();
        let ground = positions().filter(is_ground).fold(0_u16, |all, position| all | 1 << position);
        if ground.count_ones() > 1
            || ground != 0 && call.args[ground.ilog2() as usize].is_compound()
        {
            self.try_selector(set, Selector::Whole(ground), call, best);
        }
        let mut waiting: VecDeque<_> =
            positions().map(|position| (vec![position], call.args[position])).collect();
        for _ in 0..MAX_PATHS_TRIED.min(best.left / 4) {
            let Some((path, term)) = waiting.pop_front().filter(|_| best.left > MANY_CLAUSES)
            else {
                return;
            };
            let is_shared =
                path.len() == 1 || self.try_selector(set, Selector::Path(path.clone()), call, best);
            for (position, place) in
                call.places(term).take(INDEXED_ARGS).enumerate().filter(|_| is_shared)
            {
                let inner = call.deref(call.read(place));
                if !inner.is_var() {
                    waiting.push_back(([&path[..], &[position]].concat(), inner));
                }
            }
        }
    }

    /// Considers the index on `selector`, which is built if it would tell clauses apart. Tells
    /// whether some clause has the call's key, so that looking further down could help.
    fn try_selector(
        &mut self,
        set: &mut ClauseSet,
        selector: Selector,
        call: Call,
        best: &mut Best,
    ) -> bool {
        let Some(key) = selector.key(call) else { return false };
        let index = match set.indexes.iter().position(|index| index.selector == selector) {
            Some(index) => index,
            None => {
                // A few clauses tell whether it is worth building, and each call looks at others.
                let sample =
                    self.sample(set, best.choice.map_or([set.all, None], |choice| choice.buckets));
                let keys = sample
                    .map(|clause| clause.and_then(|clause| selector.key(self[clause].head())));
                if set.indexes.len() >= MAX_INDEXES
                    || keys.iter().flatten().all(|&other| other == key)
                {
                    return keys.contains(&Some(key));
                }
                self.build_index(set, selector)
            }
        };
        self.consider(set, index, key, best);
        set.indexes[index].buckets.contains_key(&key)
    }

    fn sample(
        &self,
        set: &mut ClauseSet,
        buckets: [Option<Bucket>; 2],
    ) -> [Option<super::ClauseId>; 4] {
        set.samples += 1;
        std::array::from_fn(|number| {
            let bucket = buckets[number % 2].or(buckets[1 - number % 2])?;
            Some(self.any_of(bucket, crate::heap::Digest::mix(set.samples, number as u64) as usize))
        })
    }
}
