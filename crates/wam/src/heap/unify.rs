//! Unification, and the walk over two terms at once that it shares with comparison.

use super::Heap;
use super::walk::Visits;
use crate::cell::{Cell, HeapIndex, tag};
use smallvec::SmallVec;

/// What to do with a pair of subterms.
pub(super) enum Pair<R> {
    Done,
    /// Go on with their arguments. They have the same functor.
    Enter,
    Stop(R),
}

/// Calls `step` on corresponding subterms, dereferenced, from left to right, until it stops.
#[inline(always)]
pub(super) fn walk_pairs<H: std::borrow::Borrow<Heap>, R>(
    mut heap: H,
    (mut left, mut right): (Cell, Cell),
    mut step: impl FnMut(&mut H, Cell, Cell) -> Pair<R>,
) -> Option<R> {
    let mut visits = Visits::new(heap.borrow());
    // The argument lists that it has yet to finish.
    let mut pending = SmallVec::<[(HeapIndex, HeapIndex, usize); 8]>::new();
    let (mut lefts, mut rights, mut count) = (0, 0, 0);
    loop {
        (left, right) = (heap.borrow().deref(left), heap.borrow().deref(right));
        match if left == right { Pair::Done } else { step(&mut heap, left, right) } {
            Pair::Done => {}
            Pair::Stop(result) => return Some(result),
            Pair::Enter => {
                let arity = heap.borrow().functor_of(left).arity();
                if left.index() != right.index()
                    && visits.is_new((left.args(), right.args()), arity)
                {
                    if count > 0 {
                        pending.push((lefts, rights, count));
                    }
                    (lefts, rights, count) = (left.args(), right.args(), arity);
                }
            }
        }
        if count == 0 {
            (lefts, rights, count) = pending.pop()?;
        }
        (left, right) = (heap.borrow().get(lefts), heap.borrow().get(rights));
        (lefts, rights, count) = (lefts + 1, rights + 1, count - 1);
    }
}

impl Heap {
    /// Unifies two terms. After a failure some bindings may remain, until backtracking.
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left.is_var() && !right.is_var() {
            self.bind_if_allowed(left, right)
        } else if right.is_var() && !left.is_var() {
            self.bind_if_allowed(right, left)
        } else {
            left == right || !left.is_immediate() && self.unify_terms(left, right, Heap::allows)
        }
    }

    #[inline(always)]
    fn allows(&self, var: Cell, value: Cell) -> bool {
        !self.checks_occurs || !self.occurs(var, value)
    }

    #[inline(always)]
    fn bind_if_allowed(&mut self, var: Cell, value: Cell) -> bool {
        let is_allowed = self.allows(var, value);
        if is_allowed {
            self.bind(var, value);
        }
        is_allowed
    }

    /// Unifies two terms, but fails where that would make a cyclic one.
    pub fn unify_with_occurs_check(&mut self, left: Cell, right: Cell) -> bool {
        self.unify_terms(left, right, |heap, var, value| !heap.occurs(var, value))
    }

    /// The bindings, as variable and value, that would make two terms equal. Nothing is bound.
    pub fn unifier(&mut self, left: Cell, right: Cell) -> Option<Vec<(Cell, Cell)>> {
        let mut bindings = Vec::new();
        let note = |heap: &Heap, var, value| {
            bindings.push((var, value));
            heap.allows(var, value)
        };
        self.tentatively(|heap| heap.unify_terms(left, right, note)).then_some(bindings)
    }

    /// Whether two terms unify, whatever the goals on their variables would say. Nothing is bound.
    pub fn can_unify(&mut self, left: Cell, right: Cell) -> bool {
        let key = |arg: Cell| {
            let arg = self.deref(arg);
            if arg.is_compound() { self.functor_of(arg).key() } else { arg }
        };
        // Most terms that do not unify already differ at their top, or at that of an argument.
        let clash = |(&left, &right): (&Cell, &Cell)| {
            let (left, right) = (key(left), key(right));
            left != right && !left.is_pointer() && !right.is_pointer()
        };
        !clash((&left, &right))
            && !self.args(left).iter().zip(self.args(right)).any(clash)
            && self.tentatively(|heap| heap.unify(left, right))
    }

    /// If two terms unify, whether that would wake a goal. Nothing is bound.
    pub fn would_wake(&mut self, left: Cell, right: Cell) -> Option<bool> {
        self.tentatively(|heap| heap.unify(left, right).then_some(!heap.woken.is_empty()))
    }

    #[inline(never)]
    fn unify_terms(
        &mut self,
        left: Cell,
        right: Cell,
        mut may_bind: impl FnMut(&Heap, Cell, Cell) -> bool,
    ) -> bool {
        let clash = walk_pairs(&mut *self, (left, right), |heap, left, right| {
            let (var, value) = match (left.is_var(), right.is_var()) {
                (false, false) => return heap.match_tops(left, right),
                (true, false) => (left, right),
                (false, true) => (right, left),
                // A plain variable gives way to an attributed one, and else the younger gives way.
                _ if (right.tag(), left.index()) > (left.tag(), right.index()) => (left, right),
                _ => (right, left),
            };
            if !may_bind(heap, var, value) {
                return Pair::Stop(());
            }
            heap.bind(var, value);
            Pair::Done
        });
        clash.is_none()
    }

    /// Compares two different cells at their tops, and stops unless they may be the same term.
    #[inline(always)]
    pub(super) fn match_tops(&self, left: Cell, right: Cell) -> Pair<()> {
        match (left.tag(), right.tag()) {
            (tag::LIST, tag::LIST) => Pair::Enter,
            (tag::STRUCT, tag::STRUCT) if self.get(left.index()) == self.get(right.index()) => {
                Pair::Enter
            }
            (tag::BOXED, tag::BOXED) if self.raw(left) == self.raw(right) => Pair::Done,
            _ => Pair::Stop(()),
        }
    }
}
