//! Identity, variance and the standard order of terms.

use super::unify::{are_other_constants, walk_pairs};
use super::{Heap, Number};
use crate::cell::{Cell, tag};
use chrg_syntax::{Atom, Atoms};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Past this many last arguments, a term may be cyclic.
const LONG_SPINE: usize = 64;

impl Heap {
    /// `==/2`.
    #[inline(always)]
    pub fn identical(&self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        left == right
            || left.0 & right.0 & 2 != 0
                && !left.is_immediate()
                && self.identical_terms(left, right)
    }

    #[inline(never)]
    fn identical_terms(&self, left: Cell, right: Cell) -> bool {
        self.identical_arguments(left, right)
    }

    /// Most terms that are compared are flat, and need no walk.
    #[inline(always)]
    fn identical_arguments(&self, left: Cell, right: Cell) -> bool {
        let arity = self.common_arity(left, right);
        if arity == 0 {
            return self.clash(left, right).is_none();
        }
        let mut pairs =
            self.cells_from(left.args(), arity).iter().zip(self.cells_from(right.args(), arity));
        pairs.find(|(left, right)| left != right).is_none_or(|(&one, &other)| {
            !are_other_constants(one, other) && self.identical_throughout(left, right)
        })
    }

    #[inline(never)]
    fn identical_throughout(&self, left: Cell, right: Cell) -> bool {
        walk_pairs(self, (left, right), |heap, l, r| heap.clash(l, r)).is_none()
    }

    /// `==/2` for the arguments of constraints, where digests often give the answer at once.
    #[inline(always)]
    pub(crate) fn same_argument(&self, left: Cell, right: Cell) -> bool {
        left == right
            || !(left.is_immediate() && right.is_immediate())
                && self.same_large_argument(left, right)
    }

    #[inline(never)]
    fn same_large_argument(&self, left: Cell, right: Cell) -> bool {
        if !left.is_compound() || !right.is_compound() {
            return self.identical(left, right);
        }
        let differ =
            left.digest() != right.digest() && self.cached_hash(left).min(right.digest()) != 0;
        !differ && self.identical_arguments(left, right)
    }

    /// `same_term/2`: whether two terms are one and the same in memory.
    pub fn same_term(&self, left: Cell, right: Cell) -> bool {
        let (left, right) = (self.deref(left), self.deref(right));
        if left.is_compound() {
            left.with_digest(0) == right.with_digest(0)
        } else {
            self.identical(left, right)
        }
    }

    /// `=@=/2`.
    pub fn is_variant(&mut self, left: Cell, right: Cell) -> bool {
        self.tentatively(|heap| {
            // With a copy on one side, no variable or shared subterm stands on both.
            let right = heap.duplicate(right, super::Attributes::Drop);
            let (mut forth, mut back) = (FxHashMap::default(), FxHashMap::default());
            let differ = walk_pairs(&*heap, (left, right), |heap, left, right| {
                if !(left.is_var() && right.is_var()) {
                    return heap.clash(left, right);
                }
                let paired = *forth.entry(left).or_insert(right) == right
                    && *back.entry(right).or_insert(left) == left;
                (!paired).then_some(())
            });
            differ.is_none()
        })
    }

    /// `compare/3`: variables, then numbers, strings, atoms and compound terms.
    #[inline(always)]
    pub fn compare(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        if left.is_int() && right.is_int() {
            left.int_value().cmp(&right.int_value())
        } else if let (Some(left), Some(right)) = (left.as_atom(), right.as_atom()) {
            order_atoms(atoms, left, right)
        } else {
            self.compare_terms(atoms, left, right)
        }
    }

    /// Goes along the last arguments for as long as the others are constants or flat terms, as in
    /// most keys and lists. That needs no stack. The general walk takes over from where it stops.
    #[inline(never)]
    fn compare_terms(&self, atoms: &Atoms, mut left: Cell, mut right: Cell) -> Ordering {
        'spine: for _ in 0..LONG_SPINE {
            (left, right) = (self.deref(left), self.deref(right));
            let arity = self.common_arity(left, right);
            if left == right {
                return Ordering::Equal;
            } else if arity == 0 {
                return self.compare_tops(atoms, left, right);
            }
            let [lefts, rights] = [left, right].map(|term| self.cells_from(term.args(), arity));
            for (&one, &other) in lefts[..arity - 1].iter().zip(rights) {
                match self.compare_flat(atoms, one, other) {
                    Some(Ordering::Equal) => {}
                    Some(order) => return order,
                    None => break 'spine,
                }
            }
            (left, right) = (lefts[arity - 1], rights[arity - 1]);
        }
        self.compare_throughout(atoms, left, right)
    }

    /// The order of two terms, if their tops or their arguments' tops settle it.
    #[inline(always)]
    fn compare_flat(&self, atoms: &Atoms, left: Cell, right: Cell) -> Option<Ordering> {
        let (mut left, mut right) = (self.deref(left), self.deref(right));
        if left == right {
            return Some(Ordering::Equal);
        }
        let arity = self.common_arity(left, right);
        if arity > 0 {
            let [lefts, rights] = [left, right].map(|term| self.cells_from(term.args(), arity));
            let mut pairs = lefts.iter().zip(rights).map(|(&l, &r)| (self.deref(l), self.deref(r)));
            let Some(different) = pairs.find(|(one, other)| one != other) else {
                return Some(Ordering::Equal);
            };
            (left, right) = Some(different).filter(|&(l, r)| are_other_constants(l, r))?;
        }
        Some(self.compare_tops(atoms, left, right))
    }

    #[inline(never)]
    fn compare_throughout(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        walk_pairs(self, (left, right), |heap, left, right| {
            Some(heap.compare_tops(atoms, left, right)).filter(|order| order.is_ne())
        })
        .unwrap_or(Ordering::Equal)
    }

    #[inline(always)]
    fn compare_tops(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        if left.is_int() && right.is_int() {
            return left.int_value().cmp(&right.int_value());
        }
        match (left.as_atom(), right.as_atom()) {
            (Some(left), Some(right)) => order_atoms(atoms, left, right),
            _ => self.compare_unlike_tops(atoms, left, right),
        }
    }

    #[inline(never)]
    fn compare_unlike_tops(&self, atoms: &Atoms, left: Cell, right: Cell) -> Ordering {
        let class = |cell: Cell| match cell.tag() {
            tag::VAR | tag::ATTVAR => 0,
            tag::BOXED if self.is_string(cell) => 2,
            tag::INT | tag::BOXED => 1,
            tag::ATOM => 3,
            _ => 4,
        };
        class(left).cmp(&class(right)).then_with(|| {
            if let (Some(left), Some(right)) = (self.functor(left), self.functor(right)) {
                left.arity()
                    .cmp(&right.arity())
                    .then_with(|| order_atoms(atoms, left.name(), right.name()))
            } else if let (Some(left), Some(right)) = (self.number(left), self.number(right)) {
                order_numbers(&left, &right)
            } else if self.is_string(left) {
                self.string_bytes(left).cmp(&self.string_bytes(right))
            } else {
                left.index().cmp(&right.index())
            }
        })
    }
}

/// By their texts. Most differ within a few bytes, which are quicker to compare in place.
#[inline]
fn order_atoms(atoms: &Atoms, left: Atom, right: Atom) -> Ordering {
    if left == right {
        Ordering::Equal
    } else {
        atoms.text(left).bytes().cmp(atoms.text(right).bytes())
    }
}

/// By exact value, with NaN first, and a float before the integer that it equals.
fn order_numbers(left: &Number, right: &Number) -> Ordering {
    match (left, right) {
        (Number::Float(left), Number::Float(right)) => {
            right.is_nan().cmp(&left.is_nan()).then_with(|| left.total_cmp(right))
        }
        (Number::Float(float), integer) => match left.compare(integer) {
            Some(Ordering::Equal) => match dashu_int::IBig::try_from(*float) {
                Ok(exact) => Some(exact).cmp(&integer.to_big()).then(Ordering::Less),
                Err(_) => float.total_cmp(&0.0).then(Ordering::Less),
            },
            order => order.unwrap_or(Ordering::Less),
        },
        (_, Number::Float(_)) => order_numbers(right, left).reverse(),
        _ => left.compare(right).unwrap_or(Ordering::Equal),
    }
}
