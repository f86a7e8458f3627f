//! Handlers for arithmetic. Small integers are computed in their cells; all else goes to `arith`.

use crate::arith::{Binary, Unary};
use crate::cell::Cell;
use crate::code::{Address, IntRange, Orders, Reg};
use crate::exception::Result;
use crate::machine::Machine;

impl Machine {
    /// The operands, if both are small integers, still shifted by their tag.
    #[inline(always)]
    fn small_operands(&self, mut left: Cell, mut right: Cell) -> Option<(i64, i64)> {
        if !Cell(left.0 | right.0).is_int() {
            (left, right) = (self.heap.deref(left), self.heap.deref(right));
        }
        Cell(left.0 | right.0).is_int().then_some((left.0 as i64, right.0 as i64))
    }

    #[inline(always)]
    fn compute(
        &mut self,
        (pc, op): (Address, Binary),
        (dst, left, right): (Reg, Reg, Cell),
        on_shifted: impl Fn(i64, i64) -> Option<i64>,
    ) -> Result<Address> {
        let left = self.x[left];
        self.x[dst] = match self.small_operands(left, right).and_then(|(a, b)| on_shifted(a, b)) {
            Some(result) => Cell(result as u64),
            None => self.apply_in_general(op, left, right)?,
        };
        Ok(pc.next())
    }

    #[inline(always)]
    pub(super) fn add(&mut self, pc: Address, dst: Reg, left: Reg, right: Cell) -> Result<Address> {
        self.compute((pc, Binary::Add), (dst, left, right), i64::checked_add)
    }

    #[inline(always)]
    pub(super) fn subtract(
        &mut self,
        pc: Address,
        dst: Reg,
        left: Reg,
        right: Cell,
    ) -> Result<Address> {
        self.compute((pc, Binary::Subtract), (dst, left, right), i64::checked_sub)
    }

    #[inline(always)]
    pub(super) fn apply(
        &mut self,
        pc: Address,
        op: Binary,
        dst: Reg,
        left: Reg,
        right: Cell,
    ) -> Result<Address> {
        self.compute(
            (pc, op),
            (dst, left, right),
            #[inline(always)]
            |a, b| op.on_small(a >> 3, b >> 3)?.checked_mul(8),
        )
    }

    #[inline(never)]
    fn apply_in_general(&mut self, op: Binary, left: Cell, right: Cell) -> Result<Cell> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        let result = self.binary(op, left, right)?;
        Ok(self.heap.put_number(result))
    }

    #[inline(always)]
    pub(super) fn apply_unary(
        &mut self,
        pc: Address,
        op: Unary,
        dst: Reg,
        src: Reg,
    ) -> Result<Address> {
        let operand = self.value(src);
        self.x[dst] = match operand.as_int().and_then(|value| Cell::small(op.on_small(value)?)) {
            Some(result) => result,
            None => self.apply_unary_in_general(op, operand)?,
        };
        Ok(pc.next())
    }

    #[inline(never)]
    fn apply_unary_in_general(&mut self, op: Unary, operand: Cell) -> Result<Cell> {
        let operand = self.evaluate(operand)?;
        let result = self.unary(op, operand)?;
        Ok(self.heap.put_number(result))
    }

    #[inline(always)]
    pub(super) fn compare_values(
        &mut self,
        left: Reg,
        right: Reg,
        holds: Orders,
        on_small: fn(i64, i64) -> bool,
    ) -> Result<bool> {
        match self.small_operands(self.x[left], self.x[right]) {
            Some((left, right)) => Ok(on_small(left, right)),
            None => self.compare_in_general(self.x[left], self.x[right], holds),
        }
    }

    #[inline(always)]
    pub(super) fn compare_with_int(
        &mut self,
        left: Reg,
        right: Cell,
        holds: Orders,
        range: IntRange,
    ) -> Result<bool> {
        let left = if self.x[left].is_int() { self.x[left] } else { self.value(left) };
        if left.is_int() {
            Ok(range.contains(left))
        } else {
            self.compare_in_general(left, right, holds)
        }
    }

    #[inline(never)]
    fn compare_in_general(&mut self, left: Cell, right: Cell, holds: Orders) -> Result<bool> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        Ok(left.compare(&right).map_or(holds == Orders::UNEQUAL, |order| holds.allow(order)))
    }
}
