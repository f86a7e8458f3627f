//! The evaluable functors of one argument.

use crate::exception::Result;
use crate::heap::Number;
use crate::machine::Machine;
use dashu_base::{Abs, BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// An arithmetic function of one argument.
#[derive(Clone, Copy, Debug)]
pub enum Unary {
    /// `+/1`, which only evaluates.
    Identity,
    /// `-/1`.
    Negate,
    /// `abs/1`.
    Abs,
    /// `sign/1`.
    Sign,
    /// `\/1`.
    Complement,
    /// `succ/1`.
    Successor,
    /// `msb/1`.
    HighestBit,
    /// `lsb/1`.
    LowestBit,
    /// `popcount/1`.
    BitCount,
    /// `random/1`.
    Random,
    /// `log/1` or its like in another base, which is undefined at 0.
    Logarithm(fn(f64) -> f64),
    /// A function from floats to floats.
    Float(fn(f64) -> f64),
    /// A way to round a float to an integer.
    Round(fn(f64) -> f64),
}

pub(super) const NAMES: &[(&str, Unary)] = &[
    ("+", Unary::Identity),
    ("eval", Unary::Identity),
    ("-", Unary::Negate),
    ("abs", Unary::Abs),
    ("sign", Unary::Sign),
    ("\\", Unary::Complement),
    ("succ", Unary::Successor),
    ("msb", Unary::HighestBit),
    ("lsb", Unary::LowestBit),
    ("popcount", Unary::BitCount),
    ("random", Unary::Random),
    ("log", Unary::Logarithm(f64::ln)),
    ("log2", Unary::Logarithm(f64::log2)),
    ("log10", Unary::Logarithm(f64::log10)),
    ("float", Unary::Float(|value| value)),
    ("float_integer_part", Unary::Float(f64::trunc)),
    ("float_fractional_part", Unary::Float(f64::fract)),
    ("sqrt", Unary::Float(f64::sqrt)),
    ("exp", Unary::Float(f64::exp)),
    ("sin", Unary::Float(f64::sin)),
    ("cos", Unary::Float(f64::cos)),
    ("tan", Unary::Float(f64::tan)),
    ("cot", Unary::Float(|value| 1.0 / value.tan())),
    ("acot", Unary::Float(|value| value.recip().atan())),
    ("acoth", Unary::Float(|value| value.recip().atanh())),
    ("asin", Unary::Float(f64::asin)),
    ("acos", Unary::Float(f64::acos)),
    ("atan", Unary::Float(f64::atan)),
    ("sinh", Unary::Float(f64::sinh)),
    ("cosh", Unary::Float(f64::cosh)),
    ("tanh", Unary::Float(f64::tanh)),
    ("asinh", Unary::Float(f64::asinh)),
    ("acosh", Unary::Float(f64::acosh)),
    ("atanh", Unary::Float(f64::atanh)),
    ("truncate", Unary::Round(f64::trunc)),
    ("trunc", Unary::Round(f64::trunc)),
    ("integer", Unary::Round(f64::round)),
    ("round", Unary::Round(f64::round)),
    ("floor", Unary::Round(f64::floor)),
    ("ceiling", Unary::Round(f64::ceil)),
];

impl Unary {
    /// The result on a float, where it is a finite one that takes no further check.
    #[inline(always)]
    pub(crate) fn on_float(self, value: f64) -> Option<f64> {
        let result = match self {
            Unary::Identity => value,
            Unary::Negate => -value,
            Unary::Abs => f64::abs(value),
            Unary::Float(function) | Unary::Logarithm(function) => function(value),
            _ => return None,
        };
        result.is_finite().then_some(result)
    }

    /// The result on a small integer, where it is a plain one.
    #[inline(always)]
    pub(crate) fn on_small(self, value: i64) -> Option<i64> {
        match self {
            Unary::Identity | Unary::Round(_) => Some(value),
            Unary::Negate => value.checked_neg(),
            Unary::Abs => value.checked_abs(),
            Unary::Sign => Some(value.signum()),
            Unary::Complement => Some(!value),
            _ => None,
        }
    }
}

impl Machine {
    pub(crate) fn unary(&mut self, op: Unary, operand: Number) -> Result<Number> {
        Ok(match (op, operand) {
            (Unary::Identity, operand) => operand,
            (Unary::Negate, Number::Float(value)) => Number::Float(-value),
            (Unary::Abs, Number::Float(value)) => Number::Float(f64::abs(value)),
            (Unary::Sign, Number::Float(value)) if value == 0.0 => Number::Float(value),
            (Unary::Sign, Number::Float(value)) => Number::Float(value.signum()),
            (Unary::Round(round), Number::Float(value)) => match IBig::try_from(round(value)) {
                Ok(rounded) => rounded.into(),
                Err(_) => return Err(self.evaluation_error("undefined")),
            },
            (Unary::Round(_), integer) => integer,
            (Unary::Logarithm(_), operand) if operand.to_float() == 0.0 => {
                return Err(self.evaluation_error("undefined"));
            }
            (Unary::Logarithm(function) | Unary::Float(function), operand) => {
                let value = self.float_operand(&operand)?;
                self.float_result(function(value), &[value])?
            }
            (_, operand) => {
                let value = self.integer_operand(operand)?;
                self.integer_unary(op, value)?.into()
            }
        })
    }

    fn integer_unary(&mut self, op: Unary, value: IBig) -> Result<IBig> {
        Ok(match op {
            Unary::Negate => -value,
            Unary::Abs => value.abs(),
            Unary::Sign => value.signum(),
            Unary::Complement => !value,
            Unary::Successor => value + 1,
            Unary::BitCount => value.unsigned_abs().count_ones().into(),
            _ if value <= IBig::ZERO => {
                return Err(self.number_type_error("not_less_than_one", value.into()));
            }
            Unary::HighestBit => IBig::from(value.bit_len() - 1),
            Unary::LowestBit => value.trailing_zeros().unwrap_or(0).into(),
            _ => {
                // Eight bytes to spare make the remainder as good as uniform.
                let mut bytes = vec![0; value.bit_len() / 8 + 9];
                self.random.fill(&mut bytes);
                (UBig::from_le_bytes(&bytes) % value.unsigned_abs()).into()
            }
        })
    }
}
