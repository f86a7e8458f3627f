//! Arithmetic: the evaluable functors, and `is/2` on a term of any depth.

mod binary;
mod interruptible;
mod rounding;
mod unary;

pub use binary::Binary;
pub use interruptible::finish_unless;
pub(crate) use rounding::nearest_float;
pub use unary::Unary;

use crate::cell::{Cell, Functor};
use crate::exception::{Exception, Result};
use crate::heap::Number;
use crate::machine::Machine;
use chrg_syntax::Atoms;
use dashu_int::IBig;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The most bits that an integer may have. It bounds the time that one operation takes.
const MAX_INTEGER_BITS: u64 = 1 << 26;

/// What an evaluable functor does.
#[derive(Clone, Copy)]
pub(crate) enum Evaluable {
    Constant(fn(&mut Machine) -> Number),
    Unary(Unary),
    Binary(Binary),
}

type Constant = (&'static str, fn(&mut Machine) -> Number);

const CONSTANTS: &[Constant] = &[
    ("pi", |_| Number::Float(std::f64::consts::PI)),
    ("e", |_| Number::Float(std::f64::consts::E)),
    ("inf", |_| Number::Float(f64::INFINITY)),
    ("infinite", |_| Number::Float(f64::INFINITY)),
    ("nan", |_| Number::Float(f64::NAN)),
    ("epsilon", |_| Number::Float(f64::EPSILON)),
    ("max_tagged_integer", |_| Number::Int(Cell::MAX_INT)),
    ("min_tagged_integer", |_| Number::Int(Cell::MIN_INT)),
    ("max_integer", |_| Number::Int(i64::MAX)),
    ("min_integer", |_| Number::Int(i64::MIN)),
    ("random_float", |machine| Number::Float(machine.random.f64().max(f64::MIN_POSITIVE))),
    ("cputime", |machine| Number::Float(machine.uptime().as_secs_f64())),
    ("realtime", |_| {
        Number::Int(std::time::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_secs() as i64))
    }),
];

pub(crate) fn evaluables(atoms: &mut Atoms) -> FxHashMap<Functor, Evaluable> {
    let constants = CONSTANTS.iter().map(|&(name, value)| (name, 0, Evaluable::Constant(value)));
    let unary = unary::NAMES.iter().map(|&(name, op)| (name, 1, Evaluable::Unary(op)));
    let binary = binary::NAMES.iter().map(|&(name, op)| (name, 2, Evaluable::Binary(op)));
    let all = constants.chain(unary).chain(binary);
    all.map(|(name, arity, what)| (Functor::new(atoms.intern(name), arity), what)).collect()
}

type Steps = SmallVec<[Step; 16]>;
type Values = SmallVec<[Number; 8]>;

enum Step {
    Evaluate(Cell),
    Unary(Unary),
    Binary(Binary),
}

impl Machine {
    /// The value of an arithmetic expression.
    #[inline]
    pub fn evaluate(&mut self, expression: Cell) -> Result<Number> {
        match self.heap.number(expression) {
            Some(number) => Ok(number),
            None => self.evaluate_term(expression),
        }
    }

    fn evaluate_term(&mut self, expression: Cell) -> Result<Number> {
        let mut steps = Steps::new();
        let mut values = Values::new();
        let operand = |values: &mut Values| values.pop().expect("operands come first");
        steps.push(Step::Evaluate(expression));
        for done in 1_u64.. {
            if done % (1 << 12) == 0 {
                if done == 1 << 12 && self.heap.is_cyclic(expression) {
                    return Err(self.type_error("expression", expression));
                }
                self.check_clock()?;
            }
            let value = match steps.pop() {
                None => break,
                Some(Step::Unary(op)) => self.unary(op, operand(&mut values))?,
                Some(Step::Binary(op)) => {
                    let right = operand(&mut values);
                    self.binary(op, operand(&mut values), right)?
                }
                Some(Step::Evaluate(term)) => match self.expand(term, &mut steps)? {
                    Some(value) => value,
                    None => continue,
                },
            };
            values.push(value);
        }
        Ok(operand(&mut values))
    }

    /// Gives the value of a leaf, or adds the steps that evaluate a compound term.
    fn expand(&mut self, term: Cell, steps: &mut Steps) -> Result<Option<Number>> {
        if let Some(number) = self.heap.number(term) {
            return Ok(Some(number));
        }
        if let Some(text) = self.heap.string(term) {
            return match text.parse::<char>() {
                Ok(character) => Ok(Some(Number::Int(character as i64))),
                Err(_) => Err(self.type_error("character", term)),
            };
        }
        let Some(functor) = self.heap.functor(term) else { return Err(self.instantiation_error()) };
        let arg = |position| Step::Evaluate(self.heap.arg(term, position));
        match self.evaluables.get(&functor) {
            Some(&Evaluable::Constant(value)) => return Ok(Some(value(self))),
            Some(&Evaluable::Unary(op)) => steps.extend([Step::Unary(op), arg(0)]),
            Some(&Evaluable::Binary(op)) => steps.extend([Step::Binary(op), arg(1), arg(0)]),
            // `"a"` is a list of one code, and evaluates to it.
            None if functor == Functor::LIST && self.heap.arg(term, 1) == Cell::NIL => {
                let character = self.heap.arg(term, 0).as_atom().map(|atom| self.atoms.text(atom));
                match character.and_then(|text| text.parse::<char>().ok()) {
                    Some(character) => return Ok(Some(Number::Int(character as i64))),
                    None => steps.push(arg(0)),
                }
            }
            None => {
                let indicator = self.indicator(functor);
                return Err(self.type_error("evaluable", indicator));
            }
        }
        Ok(None)
    }

    fn number_type_error(&mut self, expected: &str, culprit: Number) -> Exception {
        let culprit = self.heap.put_number(culprit);
        self.type_error(expected, culprit)
    }

    fn integer_operand(&mut self, number: Number) -> Result<IBig> {
        match number {
            Number::Int(value) => Ok(IBig::from(value)),
            Number::Big(value) => Ok(value),
            Number::Float(_) => Err(self.number_type_error("integer", number)),
        }
    }

    fn float_operand(&mut self, number: &Number) -> Result<f64> {
        match (number, number.to_float()) {
            (Number::Big(_), value) if value.is_infinite() => {
                Err(self.evaluation_error("float_overflow"))
            }
            (_, value) => Ok(value),
        }
    }

    /// A float that was computed from `operands`. It may be infinite or NaN only if one of them is.
    fn float_result(&mut self, value: f64, operands: &[f64]) -> Result<Number> {
        if value.is_nan() && !operands.iter().any(|operand| operand.is_nan()) {
            Err(self.evaluation_error("undefined"))
        } else if value.is_infinite() && operands.iter().all(|operand| operand.is_finite()) {
            Err(self.evaluation_error("float_overflow"))
        } else {
            Ok(Number::Float(value))
        }
    }

    /// Refuses a result of about `bits` bits before any time goes into it.
    fn check_integer_size(&mut self, bits: f64) -> Result<()> {
        if bits > MAX_INTEGER_BITS as f64 {
            return Err(self.resource_error("memory"));
        }
        self.reserve(bits as usize / 8)
    }
}
