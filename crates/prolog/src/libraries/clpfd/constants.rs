//! The short way for the commonest relations: a variable or a value against a small value.
//!
//! That is all of labeling, and all of a program that writes `#=` where it could write `is/2`.

use super::Solver;
use super::expressions::Operator;
use chrg_fd::{Int, Result, Store};
use chrg_wam::Cell;

/// Deeper expressions take the general way, which needs no native stack.
const MAX_DEPTH: usize = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comparison {
    Equal,
    Unequal,
    AtMost,
    Less,
    AtLeast,
    Greater,
}

use Comparison::*;

impl Solver<'_> {
    /// Posts a relation, if one side has a small value and the other has one too or is a variable.
    #[inline]
    pub(super) fn relate_to_constant(
        &mut self,
        comparison: Comparison,
        left: Cell,
        right: Cell,
    ) -> Option<Result<()>> {
        let (comparison, other, value) = match (comparison, right.is_var()) {
            (_, false) => (comparison, left, right),
            (AtMost, true) => (AtLeast, right, left),
            (AtLeast, true) => (AtMost, right, left),
            (Less, true) => (Greater, right, left),
            (Greater, true) => (Less, right, left),
            (Equal | Unequal, true) => (comparison, right, left),
        };
        let value = self.small_value(value, MAX_DEPTH)?;
        if !other.is_var() {
            let order = self.small_value(other, MAX_DEPTH)?.cmp(&value);
            return Some(chrg_fd::require(match comparison {
                Equal => order.is_eq(),
                Unequal => order.is_ne(),
                AtMost => order.is_le(),
                Less => order.is_lt(),
                AtLeast => order.is_ge(),
                Greater => order.is_gt(),
            }));
        }
        let value = Int::Small(value);
        Some(match comparison {
            Equal if self.attribute(other).is_none() => {
                chrg_fd::require(self.answer(other, &value))
            }
            Equal => self.assign(other, value),
            Unequal => self.remove(other, &value),
            AtMost => self.at_most(other, value),
            Less => self.at_most(other, value.previous()),
            AtLeast => self.at_least(other, value),
            Greater => self.at_least(other, value.next()),
        })
    }

    /// The value of an expression, if it has one and all its parts fit in 64 bits.
    fn small_value(&self, expression: Cell, depth: usize) -> Option<i64> {
        let heap = &self.machine.heap;
        let &[left, right] = heap.args(expression) else { return heap.deref(expression).as_int() };
        let depth = depth.checked_sub(1)?;
        let (left, right) = (self.small_value(left, depth)?, self.small_value(right, depth)?);
        match self.state.names.operators.get(heap.functor(expression))? {
            Operator::Add => left.checked_add(right),
            Operator::Subtract => left.checked_sub(right),
            Operator::Function(function) => function.apply_small(left, right),
            _ => None,
        }
    }
}
