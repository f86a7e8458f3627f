//! Walking a [`Filter`] for one active constraint.

use super::filter::{
    Branch, Candidate, Case, Filter, MAX_DEPTH, Node, Occurrences, Search, Source,
};
use super::{KindId, Record, Store, living};
use crate::cell::Cell;
use crate::heap::Heap;
use smallvec::SmallVec;

/// When a step finds more partners than this, all occurrences beyond it are taken.
const MAX_PARTNERS: usize = 8;

/// The occurrences that a filter has picked and that are yet to be taken.
pub(crate) struct Picked {
    bits: u64,
    /// How many of the store's later ones have been taken.
    taken: usize,
}

impl Picked {
    /// The number of the next, in the order of the rules.
    #[inline(always)]
    pub fn next(&mut self, store: &Store) -> Option<usize> {
        if self.bits == 0 {
            self.taken += 1;
            return store.picked.get(self.taken - 1).map(|&occurrence| occurrence as usize);
        }
        let first = self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(first as usize)
    }
}

/// One walk. Its functions give the bits of the occurrences that they pick, and leave any later
/// ones in the store.
struct Walk<'a> {
    store: &'a mut Store,
    heap: &'a mut Heap,
    active: &'a [Cell],
    /// The partner at each depth from 1 on.
    partners: [Record; MAX_DEPTH],
}

impl Walk<'_> {
    #[inline(always)]
    fn fetch(&self, source: Source) -> Cell {
        match usize::from(source.depth).checked_sub(1) {
            None => self.active[usize::from(source.arg)],
            Some(partner) => self.partners[partner % MAX_DEPTH].arg(self.heap, source.arg.into()),
        }
    }

    #[inline(always)]
    fn pick(&mut self, occurrences: &Occurrences) -> u64 {
        if !occurrences.later.is_empty() {
            self.pick_later(&occurrences.later);
        }
        occurrences.bits
    }

    #[inline(never)]
    fn pick_later(&mut self, later: &[u32]) {
        later.iter().for_each(|&occurrence| self.store.picked.push(occurrence));
    }

    #[inline(always)]
    fn visit(&mut self, node: &Node, depth: usize) -> u64 {
        self.pick(&node.occurrences)
            | if node.branches.is_empty() { 0 } else { self.descend(node, depth) }
    }

    #[inline(never)]
    fn descend(&mut self, node: &Node, depth: usize) -> u64 {
        self.branch(node, depth)
    }

    #[inline(always)]
    fn branch(&mut self, node: &Node, depth: usize) -> u64 {
        let mut bits = 0;
        for branch in &node.branches {
            match branch {
                Branch::Keys(source, keys) => {
                    let Some(key) = self.heap.key(self.fetch(*source)) else { continue };
                    match keys.cases.get(key) {
                        Case::Nowhere => {}
                        Case::Occurrence(early @ ..64) => bits |= 1 << early,
                        Case::Occurrence(later) => self.pick_later(&[later]),
                        Case::Node(number) => {
                            bits |= self.visit(&keys.nodes[number as usize], depth)
                        }
                    }
                }
                Branch::Partner(search) => {
                    let key = self.fetch(search.key);
                    let chain = self.store.lookup_one(self.heap, search.index, key);
                    if chain.is_list() {
                        bits |= self.follow(chain, key, search, depth);
                    }
                }
                Branch::Nonempty(kind, child) => {
                    if self.store.is_nonempty(self.heap, *kind) {
                        bits |= self.visit(child, depth);
                    }
                }
            }
        }
        bits
    }

    /// Goes on from each partner in `chain`, which comes after `depth` others.
    #[inline(always)]
    fn follow(&mut self, mut chain: Cell, key: Cell, search: &Search, depth: usize) -> u64 {
        let (arg, child) = (self.store.indexes[search.index.number()].args[0], &search.next);
        let mut bits = 0;
        for _ in 0..MAX_PARTNERS {
            let heap = &*self.heap;
            let pair = heap.cells_from(chain.index(), 2);
            let record = Record(pair[0]);
            chain = pair[1];
            if record.is_alive(heap) && heap.same_argument(record.arg(heap, arg.into()), key) {
                bits |= self.pick(&child.occurrences);
                if child.branches.is_empty() {
                    return bits;
                }
                self.partners[depth % MAX_DEPTH] = record;
                bits |= self.descend(child, depth + 1);
            }
            if !chain.is_list() {
                return bits;
            }
        }
        if living(self.heap, chain).next().is_some() { self.pick(&search.all) } else { bits }
    }
}

impl Store {
    /// The occurrences that may fire for the `active` arguments. They last until the next call.
    #[inline(always)]
    pub(crate) fn select(&mut self, heap: &mut Heap, filter: &Filter, active: &[Cell]) -> Picked {
        self.picked.clear();
        let mut walk =
            Walk { store: self, heap, active, partners: [Record(Cell::ZERO); MAX_DEPTH] };
        let bits = walk.pick(&filter.root.occurrences) | walk.branch(&filter.root, 0);
        if self.picked.len() > 1 {
            self.picked.sort_unstable();
            self.picked.dedup();
        }
        Picked { bits, taken: 0 }
    }

    /// Whether `filter` could pick a `wanted` occurrence for the `active` arguments, whatever
    /// constraints of the `present` kinds the store had.
    pub(crate) fn may_pick(
        &self,
        heap: &Heap,
        filter: &Filter,
        (active, present): (&[Cell], &[KindId]),
        wanted: impl Fn(&Candidate) -> bool,
    ) -> bool {
        let is_wanted = |occurrence: u32| wanted(&filter.occurrences[occurrence as usize]);
        let mut waiting = SmallVec::<[&Node; 4]>::from_elem(&filter.root, 1);
        while let Some(node) = waiting.pop() {
            if node.occurrences.iter().any(is_wanted) {
                return true;
            }
            for branch in &node.branches {
                match branch {
                    // This walk passes no partner, so the argument is the active constraint's.
                    Branch::Keys(source, keys) => {
                        let key = heap.key(active[usize::from(source.arg)]);
                        match key.map(|key| keys.cases.get(key)) {
                            Some(Case::Occurrence(only)) if is_wanted(only) => return true,
                            Some(Case::Node(number)) => waiting.push(&keys.nodes[number as usize]),
                            _ => {}
                        }
                    }
                    Branch::Partner(search) => {
                        if present.contains(&self.indexes[search.index.number()].kind) {
                            return true;
                        }
                    }
                    Branch::Nonempty(kind, child) => {
                        waiting.extend(present.contains(kind).then_some(child));
                    }
                }
            }
        }
        false
    }
}
