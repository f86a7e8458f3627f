//! Code for arithmetic, which works in registers and builds no expression on the heap.

use super::{Builder, Pattern};
use crate::arith::{Binary, Evaluable, Unary};
use crate::cell::Cell;
use crate::code::{Address, Instr, IntRange, Orders, Reg};

fn small(pattern: &Pattern) -> Option<Cell> {
    match *pattern {
        Pattern::Const(cell) if cell.is_int() => Some(cell),
        _ => None,
    }
}

impl Builder<'_> {
    fn function(&self, expression: &Pattern) -> Option<Evaluable> {
        let Pattern::Compound(functor, _) = expression else { return None };
        self.machine.evaluables.get(functor).copied()
    }

    /// A register with the value of an expression.
    pub(super) fn evaluate(&mut self, expression: &Pattern) -> Reg {
        let src = self.operand_of(expression);
        if self.function(expression).is_some() || small(expression).is_some() {
            return src;
        }
        self.compute(|dst| Instr::Unary { op: Unary::Identity, dst, src })
    }

    /// A register with the value of an expression, or with a term that has that value.
    fn operand_of(&mut self, expression: &Pattern) -> Reg {
        match (self.function(expression), expression.callable().map(|(_, args)| args)) {
            (Some(Evaluable::Unary(op)), Some([operand])) => {
                let src = self.operand_of(operand);
                self.compute(|dst| Instr::Unary { op, dst, src })
            }
            (Some(Evaluable::Binary(op)), Some([left, right])) => self.apply(op, left, right),
            _ => self.put(expression),
        }
    }

    fn apply(&mut self, op: Binary, left: &Pattern, right: &Pattern) -> Reg {
        let commutes = matches!(op, Binary::Add | Binary::Multiply) && small(left).is_some();
        let (left, right) = if commutes { (right, left) } else { (left, right) };
        let left = self.operand_of(left);
        let negated = small(right).and_then(|cell| Cell::small(-cell.int_value()));
        match (op, small(right), negated) {
            (Binary::Add, Some(right), _) | (Binary::Subtract, _, Some(right)) => {
                self.compute(|dst| Instr::AddInt { dst, left, right })
            }
            (_, Some(right), _) => self.compute(|dst| Instr::BinaryInt { op, dst, left, right }),
            _ => {
                let right = self.operand_of(right);
                self.compute(|dst| match op {
                    Binary::Add => Instr::Add { dst, left, right },
                    Binary::Subtract => Instr::Subtract { dst, left, right },
                    _ => Instr::Binary { op, dst, left, right },
                })
            }
        }
    }

    /// Goes to `or` unless the values of two expressions stand in one of these orders.
    pub(super) fn compare(&mut self, left: &Pattern, holds: Orders, right: &Pattern, or: Address) {
        if small(left).is_some() && small(right).is_none() {
            return self.compare(right, holds.mirrored(), left, or);
        }
        let left = self.operand_of(left);
        if let Some(right) = small(right) {
            return self.emit(Instr::CompareInt {
                left,
                right,
                holds,
                range: IntRange::new(holds, right),
                or,
            });
        }
        let right = self.operand_of(right);
        self.emit(match holds {
            Orders::LESS => Instr::Less { left, right, or },
            Orders::AT_MOST => Instr::AtMost { left, right, or },
            Orders::GREATER => Instr::Less { left: right, right: left, or },
            Orders::AT_LEAST => Instr::AtMost { left: right, right: left, or },
            _ => Instr::Equal { left, right, wanted: holds == Orders::EQUAL, or },
        });
    }
}
