//! Screens: the arithmetic of a guard, run unboxed inside a scan for partners.
//!
//! A screen only rules candidates out. Whenever it meets a value or a result that it cannot be sure
//! of, it lets the candidate through, and the guard itself then decides. It runs on machine
//! integers if it can, and otherwise on floats.

use super::{Orders, Reg};
use crate::arith::{Binary, Unary};
use crate::cell::{Cell, Functor};
use crate::heap::Heap;

/// How many values a screen may have.
pub(crate) const SLOTS: usize = 16;

/// Integers below this are exact as floats. So is a sum or a product of them that stays below it.
const EXACT_FLOATS: f64 = (1_u64 << f64::MANTISSA_DIGITS) as f64;

/// The place of a value in a screen.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot(pub u8);

impl Slot {
    #[inline(always)]
    pub fn index(self) -> usize {
        usize::from(self.0) % SLOTS
    }
}

#[derive(Clone, Copy, Debug)]
#[repr(u8)] // A plain tag is quicker to dispatch on than one that shares a byte with `Binary`.
pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    Modulo,
    Quotient,
    Abs,
    /// Any other function, where its result is a machine integer.
    Binary(Binary),
    Negate,
    Sign,
    Divide,
    SquareRoot,
    Less,
    AtMost,
    Equal,
    Unequal,
}

impl Operation {
    pub fn of_binary(op: Binary) -> Option<Operation> {
        Some(match op {
            Binary::Add => Operation::Add,
            Binary::Subtract => Operation::Subtract,
            Binary::Multiply => Operation::Multiply,
            Binary::Modulo => Operation::Modulo,
            Binary::Quotient => Operation::Quotient,
            Binary::Divide => Operation::Divide,
            _ if op.on_small(1, 1).is_some() => Operation::Binary(op),
            _ => return None,
        })
    }

    pub fn of_unary(op: Unary, name: &str) -> Option<Operation> {
        match op {
            _ if name == "sqrt" => Some(Operation::SquareRoot),
            Unary::Abs => Some(Operation::Abs),
            Unary::Negate => Some(Operation::Negate),
            Unary::Sign => Some(Operation::Sign),
            _ => None,
        }
    }

    fn takes_integers(self) -> bool {
        !matches!(self, Operation::Divide | Operation::SquareRoot)
    }

    fn takes_floats(self) -> bool {
        use Operation::*;
        !matches!(self, Modulo | Quotient | Binary(_) | Sign)
    }

    /// The comparison, and whether its operands change places.
    pub fn of_orders(holds: Orders) -> (Operation, bool) {
        match holds {
            Orders::LESS | Orders::GREATER => (Operation::Less, holds == Orders::GREATER),
            Orders::AT_MOST | Orders::AT_LEAST => (Operation::AtMost, holds == Orders::AT_LEAST),
            Orders::EQUAL => (Operation::Equal, false),
            _ => (Operation::Unequal, false),
        }
    }
}

/// One argument of the terms with this functor, as `From` is of `From-To`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Part {
    pub functor: Functor,
    pub position: usize,
}

impl Part {
    #[inline(always)]
    pub fn of(self, heap: &Heap, term: Cell) -> Option<Cell> {
        let args = heap.arguments_if(heap.deref(term), self.functor, self.functor.arity())?;
        Some(heap.deref(args[self.position]))
    }
}

/// Comparisons on the arguments of a candidate and on values that are known.
#[derive(Clone, Debug, Default)]
pub struct Screen {
    /// The constants, each in its slot, and the same as floats.
    pub(crate) integers: [i64; SLOTS],
    pub(crate) floats: [f64; SLOTS],
    /// Whether a constant or a step rules one kind of number out.
    pub(crate) needs_floats: bool,
    pub(crate) needs_integers: bool,
    /// The terms in registers, or parts of them.
    pub(crate) known: Vec<(Slot, Reg, Option<Part>)>,
    /// The candidate's arguments, by position.
    pub(crate) args: Vec<(Slot, u16)>,
    /// Parts of its arguments.
    pub(crate) parts: Vec<(Slot, u16, Part)>,
    /// Each is an operation, its result and its operands.
    pub(crate) steps: Vec<(Operation, [Slot; 3])>,
}

impl Screen {
    /// Whether it looks at no argument of a candidate but this one.
    pub fn reads_only(&self, arg: u16) -> bool {
        self.parts.is_empty() && self.args.iter().all(|&(_, position)| position == arg)
    }

    pub(crate) fn add_step(&mut self, operation: Operation, slots: [Slot; 3]) {
        self.needs_floats |= !operation.takes_integers();
        self.needs_integers |= !operation.takes_floats();
        self.steps.push((operation, slots));
    }

    /// The value, if it is a float that a screen can be sure of.
    #[inline(always)]
    pub(crate) fn sure_float(value: f64) -> Option<f64> {
        (value.abs() < EXACT_FLOATS).then_some(value)
    }

    /// Whether some comparison among `steps` is false, once the slots have been filled.
    #[inline(always)]
    pub(crate) fn rejects(steps: &[(Operation, [Slot; 3])], slots: &mut [i64; SLOTS]) -> bool {
        for &(ref operation, [result, left, right]) in steps {
            let (left, right) = (slots[left.index()], slots[right.index()]);
            let value = match *operation {
                Operation::Add => left.checked_add(right),
                Operation::Subtract => left.checked_sub(right),
                Operation::Multiply => left.checked_mul(right),
                Operation::Modulo => Binary::Modulo.on_small(left, right),
                Operation::Quotient => Binary::Quotient.on_small(left, right),
                Operation::Abs => left.checked_abs(),
                Operation::Binary(op) => op.on_small(left, right),
                Operation::Negate => left.checked_neg(),
                Operation::Sign => Some(left.signum()),
                Operation::Divide | Operation::SquareRoot => None,
                Operation::Less if left < right => continue,
                Operation::AtMost if left <= right => continue,
                Operation::Equal if left == right => continue,
                Operation::Unequal if left != right => continue,
                Operation::Less | Operation::AtMost | Operation::Equal | Operation::Unequal => {
                    return true;
                }
            };
            let Some(value) = value else { return false };
            slots[result.index()] = value;
        }
        false
    }

    /// As [`Screen::rejects`], on floats.
    #[inline(always)]
    pub(crate) fn rejects_floats(&self, slots: &mut [f64; SLOTS]) -> bool {
        use Operation::*;
        for &(ref operation, [result, left, right]) in &self.steps {
            let (left, right) = (slots[left.index()], slots[right.index()]);
            let value = match *operation {
                Add => left + right,
                Subtract => left - right,
                Multiply => left * right,
                Divide => left / right,
                Abs => left.abs(),
                Negate => -left,
                SquareRoot => left.sqrt(),
                Modulo | Quotient | Binary(_) | Sign => return false,
                Less if left < right => continue,
                AtMost if left <= right => continue,
                Equal if left == right => continue,
                Unequal if left != right => continue,
                Less | AtMost | Equal | Unequal => return true,
            };
            let Some(value) = Screen::sure_float(value) else { return false };
            slots[result.index()] = value;
        }
        false
    }
}
