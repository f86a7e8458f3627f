//! Unification, and the walk over two terms at once that it shares with comparison.

use super::Heap;
use super::walk::Visits;
use crate::cell::{Cell, Functor, HeapIndex, tag};
use smallvec::SmallVec;

/// Walks two terms from left to right, and into the compound terms that have the same functor. Calls
/// `step` on each other pair of different cells, dereferenced, until that gives a result.
#[inline(always)]
pub(super) fn walk_pairs<H: std::borrow::Borrow<Heap>, R>(
    mut heap: H,
    (mut left, mut right): (Cell, Cell),
    mut step: impl FnMut(&mut H, Cell, Cell) -> Option<R>,
) -> Option<R> {
    let mut visits = Visits::new(heap.borrow());
    // The argument lists that it has yet to finish.
    let mut pending = SmallVec::<[(HeapIndex, HeapIndex, usize); 8]>::new();
    let (mut lefts, mut rights, mut count) = (0, 0, 0);
    loop {
        if left != right {
            (left, right) = (heap.borrow().deref(left), heap.borrow().deref(right));
            let arity = heap.borrow().common_arity(left, right);
            if arity == 0 {
                if left != right
                    && let Some(result) = step(&mut heap, left, right)
                {
                    return Some(result);
                }
            } else if left.index() != right.index() {
                let firsts = (left.args(), right.args());
                if visits.is_new(firsts, arity) {
                    if count > 0 {
                        pending.push((lefts, rights, count));
                    }
                    (lefts, rights, count) = (firsts.0, firsts.1, arity);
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

/// Whether two cells are atoms or small integers, and differ.
#[inline(always)]
pub(super) fn are_other_constants(left: Cell, right: Cell) -> bool {
    Cell(left.0 | right.0).is_immediate() && left != right
}

/// Which of two variables is bound to the other. A plain one gives way to an attributed one, and
/// else the younger gives way.
#[inline(always)]
fn in_binding_order(left: Cell, right: Cell) -> (Cell, Cell) {
    if (right.tag(), left.index()) > (left.tag(), right.index()) {
        (left, right)
    } else {
        (right, left)
    }
}

impl Heap {
    /// Unifies two terms. After a failure some bindings may remain, until backtracking.
    #[inline(always)]
    pub fn unify(&mut self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left.is_var() {
            if right.is_var() || self.checks_occurs {
                return left == right || self.unify_others(left, right);
            }
            self.bind(left, right);
        } else if right.is_var() {
            if self.checks_occurs {
                return self.unify_others(left, right);
            }
            self.bind(right, left);
        } else if left != right {
            return !left.is_immediate() && self.unify_others(left, right);
        }
        true
    }

    /// Unifies a term with an atom or a small integer.
    #[inline(always)]
    pub(crate) fn unify_constant(&mut self, term: Cell, value: Cell) -> bool {
        let term = self.deref(term);
        if term.is_var() {
            self.bind(term, value);
            return true;
        }
        term == value
    }

    /// Unifies two variables, two terms that are pointers, or anything under the occurs check.
    #[inline(never)]
    fn unify_others(&mut self, left: Cell, right: Cell) -> bool {
        if left.is_var() && right.is_var() {
            let (var, value) = in_binding_order(left, right);
            self.bind(var, value);
            return true;
        }
        let arity = self.common_arity(left, right);
        if arity == 0 || self.checks_occurs {
            return self.unify_terms(left, right, Heap::allows);
        }
        // Most pairs of terms are settled by their arguments, and need no walk.
        for position in 0..arity {
            let [one, other] =
                [left, right].map(|term| self.deref(self.get(term.args() + position)));
            let (var, value) = match (one.is_var(), other.is_var()) {
                _ if one == other => continue,
                (true, true) => in_binding_order(one, other),
                (true, false) => (one, other),
                (false, true) => (other, one),
                _ if one.is_immediate() || other.is_immediate() => return false,
                _ => return self.unify_terms(left, right, Heap::allows),
            };
            self.bind(var, value);
        }
        true
    }

    #[inline(always)]
    fn allows(&self, var: Cell, value: Cell) -> bool {
        !self.checks_occurs || !self.occurs(var, value)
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

    /// Unifies `wanted` with the first element of `list` that it can be, unless that would wake a
    /// goal. Otherwise it gives the rest of the list: from that element on, or its end.
    pub fn unify_with_member(&mut self, wanted: Cell, list: Cell) -> Result<(), Cell> {
        let (wanted, mut rest) = (self.deref(wanted), self.deref(list));
        // The first argument tells most pairs apart.
        let first = |heap: &Heap, term: Cell| heap.deref(heap.get(term.args()));
        let wanted_first = if wanted.is_compound() { first(self, wanted) } else { wanted };
        // Only a cyclic list is longer than the heap.
        for _ in 0..self.top() {
            if !rest.is_list() {
                break;
            }
            let item = self.deref(self.get(rest.index()));
            if item == wanted {
                return Ok(());
            }
            let differs = if item.is_compound() && wanted.is_compound() {
                are_other_constants(first(self, item), wanted_first)
            } else {
                !item.is_var() && !wanted.is_var() && (item.is_immediate() || wanted.is_immediate())
            };
            match (!differs).then(|| self.unify_quietly(wanted, item)).flatten() {
                Some(true) => return Ok(()),
                Some(false) => break,
                None => rest = self.deref(self.get(rest.index() + 1)),
            }
        }
        Err(rest)
    }

    /// If two terms unify, whether that woke no goal. Only then do the bindings stay.
    #[inline(never)]
    fn unify_quietly(&mut self, left: Cell, right: Cell) -> Option<bool> {
        let (boundary, woken) = (self.boundary, self.woken.len());
        let mark = self.mark();
        let outcome = self.unify(left, right).then_some(self.woken.len() == woken);
        let mut kept = mark.trail;
        for position in mark.trail..self.trail.len() {
            let entry = self.trail[position];
            if outcome != Some(true) {
                self.set(entry.place, entry.old);
            } else if entry.place < boundary {
                self.trail[kept] = entry;
                kept += 1;
            }
        }
        self.trail.truncate(kept);
        self.woken.truncate(woken);
        self.boundary = boundary;
        outcome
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
                (false, false) => return heap.clash(left, right),
                (true, false) => (left, right),
                (false, true) => (right, left),
                (true, true) => in_binding_order(left, right),
            };
            if !may_bind(heap, var, value) {
                return Some(());
            }
            heap.bind(var, value);
            None
        });
        clash.is_none()
    }

    /// The arity of two dereferenced terms if they are compound and have one functor, and else 0.
    #[inline(always)]
    pub(super) fn common_arity(&self, left: Cell, right: Cell) -> usize {
        if left.is_list() {
            if right.is_list() { 2 } else { 0 }
        } else if left.is_compound() && right.tag() == tag::STRUCT {
            let header = self.get(left.index());
            if header == self.get(right.index()) { Functor(header).arity() } else { 0 }
        } else {
            0
        }
    }

    /// Ends a walk at two different cells, unless they are the same number or string.
    #[inline(always)]
    pub(super) fn clash(&self, left: Cell, right: Cell) -> Option<()> {
        let is_boxed = left.tag() == tag::BOXED && right.tag() == tag::BOXED;
        (!is_boxed || self.raw(left) != self.raw(right)).then_some(())
    }
}
