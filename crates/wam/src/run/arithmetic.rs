//! Handlers for arithmetic. Small integers are computed in their cells; all else goes to `arith`.

use crate::arith::{Binary, Unary};
use crate::cell::Cell;
use crate::code::{Address, IntRange, Orders, Reg};
use crate::exception::Result;
use crate::machine::Machine;

impl Machine {
    /// The term in a register, dereferenced. It stays so there, since a loop often passes a number on.
    #[inline(always)]
    pub(super) fn operand(&mut self, reg: Reg) -> Cell {
        let mut term = self.x[reg];
        if !term.is_int() {
            term = self.heap.deref(term);
            self.x[reg] = term;
        }
        term
    }

    /// As [`Machine::operand`], with one test for two small integers.
    #[inline(always)]
    pub(super) fn operands(&mut self, left: Reg, right: Reg) -> (Cell, Cell) {
        let (first, second) = (self.x[left], self.x[right]);
        if Cell(first.0 | second.0).is_int() {
            return (first, second);
        }
        let values = (self.heap.deref(first), self.heap.deref(second));
        (self.x[left], self.x[right]) = values;
        values
    }

    /// The operands, if both are small integers, still shifted by their tag.
    #[inline(always)]
    pub(super) fn small_operands(&mut self, left: Reg, right: Reg) -> Option<(i64, i64)> {
        let (left, right) = self.operands(left, right);
        Cell(left.0 | right.0).is_int().then_some((left.0 as i64, right.0 as i64))
    }

    /// The operands are dereferenced. `on_shifted` works on small integers as they are in their cells.
    #[inline(always)]
    fn compute(
        &mut self,
        op: Binary,
        (left, right): (Cell, Cell),
        on_shifted: impl Fn(i64, i64) -> Option<i64>,
    ) -> Result<Cell> {
        let small =
            Some((left.0 as i64, right.0 as i64)).filter(|_| Cell(left.0 | right.0).is_int());
        match small.and_then(|(a, b)| on_shifted(a, b)) {
            Some(result) => Ok(Cell(result as u64)),
            None => self.apply_in_general(op, left, right),
        }
    }

    #[inline(always)]
    pub(super) fn add(&mut self, operands: (Cell, Cell)) -> Result<Cell> {
        self.compute(Binary::Add, operands, i64::checked_add)
    }

    #[inline(always)]
    pub(super) fn subtract(&mut self, operands: (Cell, Cell)) -> Result<Cell> {
        self.compute(Binary::Subtract, operands, i64::checked_sub)
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, op: Binary, operands: (Cell, Cell)) -> Result<Cell> {
        self.compute(
            op,
            operands,
            #[inline(always)]
            |a, b| op.on_small(a >> 3, b >> 3)?.checked_mul(8),
        )
    }

    #[inline(never)]
    fn apply_in_general(&mut self, op: Binary, left: Cell, right: Cell) -> Result<Cell> {
        match self.float_operands(left, right).and_then(|(left, right)| op.on_floats(left, right)) {
            Some(value) if self.heap.has_room(2) => Ok(self.heap.put_float(value)),
            _ => self.apply_to_terms(op, left, right),
        }
    }

    /// The dereferenced operands, if one is a float and the other a float or a small integer.
    #[inline(always)]
    fn float_operands(&self, left: Cell, right: Cell) -> Option<(f64, f64)> {
        (!(left.is_int() && right.is_int())).then_some(())?;
        Some((self.heap.as_float(left)?, self.heap.as_float(right)?))
    }

    #[inline(never)]
    fn apply_to_terms(&mut self, op: Binary, left: Cell, right: Cell) -> Result<Cell> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        let result = self.binary(op, left, right)?;
        Ok(self.heap.put_number(result))
    }

    #[inline(always)]
    pub(super) fn apply_unary(&mut self, op: Unary, dst: Reg, src: Reg) -> Result<()> {
        let operand = self.value(src);
        self.x[dst] = match operand.as_int().and_then(|value| Cell::small(op.on_small(value)?)) {
            Some(result) => result,
            None => self.apply_unary_in_general(op, operand)?,
        };
        Ok(())
    }

    #[inline(never)]
    fn apply_unary_in_general(&mut self, op: Unary, operand: Cell) -> Result<Cell> {
        let float = self.heap.as_float(operand).filter(|_| !operand.is_int());
        if let Some(value) = float.and_then(|value| op.on_float(value)) {
            return Ok(self.heap.put_float(value));
        }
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
        match self.small_operands(left, right) {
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
        match self.operand(left) {
            small if small.is_int() => Ok(range.contains(small)),
            other => self.compare_in_general(other, right, holds),
        }
    }

    /// Binds the variable in the third register to each small integer from the first to the second.
    #[inline(never)]
    pub(super) fn count_up(&mut self) -> Address {
        let [low, high, var] = [0, 1, 2].map(|reg| self.value(Reg::argument(reg)));
        if !(low.is_int() && high.is_int() && var.is_var()) || low.int_value() > high.int_value() {
            return Address::FAIL;
        }
        if low != high {
            let mark = self.heap.mark();
            self.stacks
                .push_choice(Address::NEXT_COUNT, mark, 3, |number| [low, high, var][number]);
        }
        self.heap.bind(var, low);
        Address::PROCEED
    }

    /// The choice point stays for as long as there is a number left, and counts in place.
    #[inline(never)]
    pub(super) fn next_count(&mut self) -> Address {
        let start = self.stacks.newest().start as usize;
        let [last, high, var] = &mut self.stacks.cells[start..start + 3] else {
            unreachable!("three cells")
        };
        *last = Cell(last.0.wrapping_add(Cell::count(1).0));
        let (next, is_last, var) = (*last, last == high, *var);
        if is_last {
            self.pop_choice();
        }
        self.heap.bind(var, next);
        // This is all that a failure-driven loop may call, so it is where such a loop is interrupted.
        self.heap.fuel -= 1;
        Address::PROCEED
    }

    /// The operands are dereferenced.
    #[inline(never)]
    fn compare_in_general(&mut self, left: Cell, right: Cell, holds: Orders) -> Result<bool> {
        let order = match self.float_operands(left, right) {
            Some((left, right)) => left.partial_cmp(&right),
            None => self.evaluate(left)?.compare(&self.evaluate(right)?),
        };
        Ok(order.map_or(holds == Orders::UNEQUAL, |order| holds.allow(order)))
    }
}
