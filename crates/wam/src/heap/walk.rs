//! Walks over one term. None uses the native stack, and each ends on cyclic terms too.

use super::Heap;
use crate::cell::{Cell, HeapIndex, header, tag};
use chrg_syntax::Atom;
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;
use std::hash::Hash;
use std::ops::ControlFlow;

/// Tells a walk when it has been somewhere before.
///
/// A tree has no more nodes than the heap has cells. Only a walk that goes on for longer is in a
/// cyclic or much shared term, so only then is it worth remembering where it has been.
pub(super) struct Visits<K> {
    free: usize,
    seen: Option<FxHashSet<K>>,
}

impl<K: Hash + Eq> Visits<K> {
    #[inline]
    pub(super) fn new(heap: &Heap) -> Self {
        Visits { free: heap.top(), seen: None }
    }

    #[inline(always)]
    pub(super) fn is_new(&mut self, place: K, arity: usize) -> bool {
        if self.free > arity {
            self.free -= arity + 1;
            return true;
        }
        self.remember(place)
    }

    #[cold]
    fn remember(&mut self, place: K) -> bool {
        self.free = 0;
        self.seen.get_or_insert_default().insert(place)
    }
}

impl Heap {
    /// Calls `visit` on each occurrence of a variable, from left to right. A shared subterm may be
    /// visited once or several times. With `digests`, subterms known to be ground are skipped.
    pub(crate) fn each_var(
        &self,
        term: Cell,
        digests: bool,
        mut visit: impl FnMut(Cell) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let mut visits = Visits::new(self);
        let mut waiting = SmallVec::<[std::ops::Range<HeapIndex>; 8]>::new();
        let (mut term, mut rest) = (self.deref(term), 0..0);
        loop {
            if term.is_var() {
                visit(term)?;
            } else if term.is_compound()
                && !(digests && self.cached_hash(term) != 0)
                && !self.is_record(term)
            {
                let arity = self.functor_of(term).arity();
                if visits.is_new(term.args(), arity) {
                    if !rest.is_empty() {
                        waiting.push(rest);
                    }
                    rest = term.args()..term.args() + arity;
                }
            }
            if rest.is_empty() {
                let Some(outer) = waiting.pop() else { return ControlFlow::Continue(()) };
                rest = outer;
            }
            term = self.deref(self.get(rest.start));
            rest.start += 1;
        }
    }

    /// Whether this is a stored constraint, which the library passes around as if it were atomic.
    #[inline(always)]
    pub(crate) fn is_record(&self, term: Cell) -> bool {
        term.tag() == tag::STRUCT && header::is_record(self.get(term.index()))
    }

    /// Whether `term` holds no variable.
    pub fn is_ground(&self, term: Cell) -> bool {
        self.each_var(term, false, |_| ControlFlow::Break(())).is_continue()
    }

    /// Whether the dereferenced variable `var` occurs in `term`.
    #[cold]
    pub fn occurs(&self, var: Cell, term: Cell) -> bool {
        let stop =
            |other| if other == var { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        self.each_var(term, false, stop).is_break()
    }

    /// The variables of `term`, each once, from left to right.
    pub fn variables(&self, term: Cell) -> Vec<Cell> {
        const FEW: usize = 16;
        let (mut found, mut seen) = (Vec::with_capacity(FEW), FxHashSet::default());
        let _ = self.each_var(term, false, |var| {
            let (first, _) = found.split_at(found.len().min(FEW));
            if !first.contains(&var) && (found.len() < FEW || seen.insert(var)) {
                found.push(var);
            }
            ControlFlow::Continue(())
        });
        found
    }

    /// Whether `term` contains itself, or holds a subterm that does.
    pub fn is_cyclic(&self, term: Cell) -> bool {
        !self.is_tree(term) && self.has_cycle(term)
    }

    /// Whether `term`, written out, is no larger than the heap.
    fn is_tree(&self, term: Cell) -> bool {
        let mut budget = self.top();
        let mut waiting = SmallVec::<[Cell; 16]>::from_elem(term, 1);
        while let Some(term) = waiting.pop() {
            let args = self.args(term);
            let Some(left) = budget.checked_sub(args.len()) else { return false };
            budget = left;
            args.iter().rev().filter(|arg| !arg.is_atomic()).for_each(|&arg| waiting.push(arg));
        }
        true
    }

    fn has_cycle(&self, term: Cell) -> bool {
        let mut finished: FxHashMap<HeapIndex, bool> = FxHashMap::default();
        let mut waiting = vec![(self.deref(term), false)];
        while let Some((term, leaving)) = waiting.pop() {
            if leaving {
                finished.insert(term.args(), true);
            } else if term.is_compound() {
                match finished.get(&term.args()) {
                    Some(true) => continue,
                    Some(false) => return true,
                    None => finished.insert(term.args(), false),
                };
                waiting.push((term, true));
                waiting.extend(self.args(term).iter().map(|&arg| (self.deref(arg), false)));
            }
        }
        false
    }

    /// Walks the terms in the list `waiting` in prefix order, up to the first subterm that has no other
    /// key than `like`. Gives that, and the list of what is then left. It may pause without having
    /// found one, so that its caller keeps the limits.
    pub fn next_subterm(&mut self, mut waiting: Cell, like: Cell) -> (Option<Cell>, Cell) {
        const MAX_STEPS: usize = 1 << 12;
        let (wanted, mut found) = (self.key(like), None);
        let mut opened = SmallVec::<[Cell; 16]>::new();
        for _ in 0..MAX_STEPS {
            let term = match (opened.pop(), self.unpack(waiting, Atom::DOT)) {
                (Some(term), _) => self.deref(term),
                (None, Some([first, rest])) => {
                    waiting = rest;
                    first
                }
                (None, None) => break,
            };
            self.args(term).iter().rev().for_each(|&arg| opened.push(arg));
            if wanted.is_none() || self.key_of(term).is_none_or(|key| Some(key) == wanted) {
                found = Some(term);
                break;
            }
        }
        (found, self.list_with_tail(opened.into_iter().rev(), waiting))
    }

    /// The length of the list at the front of `term`, and what follows it: `[]` for a proper list,
    /// a variable for a partial one, and a list cell for a cyclic one.
    pub fn skip_list(&self, term: Cell) -> (usize, Cell) {
        self.walk_pairs_of_list(term, drop)
    }

    /// As [`Heap::skip_list`], and gives `visit` each dereferenced element on the way.
    #[inline(always)]
    pub fn walk_list(&self, term: Cell, mut visit: impl FnMut(Cell)) -> (usize, Cell) {
        self.walk_pairs_of_list(term, |pair| visit(self.deref(self.get(pair.index()))))
    }

    #[inline(always)]
    fn walk_pairs_of_list(&self, term: Cell, mut visit: impl FnMut(Cell)) -> (usize, Cell) {
        // Brent's algorithm: the landmark moves up at each power of two.
        let (mut length, mut rest, mut landmark) = (0_usize, self.deref(term), usize::MAX);
        while rest.is_list() && rest.index() != landmark {
            if length.is_power_of_two() {
                landmark = rest.index();
            }
            length += 1;
            visit(rest);
            rest = self.deref(self.get(rest.index() + 1));
        }
        (length, rest)
    }

    /// The dereferenced elements at the front of `list`. [`Heap::skip_list`] tells how it ends.
    pub fn items(&self, list: Cell) -> impl Iterator<Item = Cell> + '_ {
        let mut rest = self.deref(list);
        let next = move || {
            let pair = rest.is_list().then_some(rest.index())?;
            rest = self.deref(self.get(pair + 1));
            Some(self.deref(self.get(pair)))
        };
        std::iter::from_fn(next).take(self.top())
    }
}
