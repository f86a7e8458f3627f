//! The evaluable functors of two arguments.

use super::nearest_float;
use crate::exception::Result;
use crate::heap::Number;
use crate::machine::Machine;
use dashu_base::{BitTest, DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use std::cmp::Ordering;

/// A greatest common divisor takes quadratic time. At this size it takes seconds.
const MAX_GCD_BITS: usize = 1 << 22;

/// An arithmetic function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`NAMES` gives each its Prolog name")]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    FloorQuotient,
    Modulo,
    Remainder,
    Min,
    Max,
    Power,
    FloatPower,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
    Gcd,
    Lcm,
    Atan2,
    CopySign,
    Logarithm,
    GetBit,
    NextToward,
}

pub(super) const NAMES: &[(&str, Binary)] = &[
    ("+", Binary::Add),
    ("-", Binary::Subtract),
    ("*", Binary::Multiply),
    ("/", Binary::Divide),
    ("//", Binary::Quotient),
    ("div", Binary::FloorQuotient),
    ("mod", Binary::Modulo),
    ("rem", Binary::Remainder),
    ("min", Binary::Min),
    ("max", Binary::Max),
    ("^", Binary::Power),
    ("**", Binary::FloatPower),
    ("<<", Binary::ShiftLeft),
    (">>", Binary::ShiftRight),
    ("/\\", Binary::And),
    ("\\/", Binary::Or),
    ("xor", Binary::Xor),
    ("gcd", Binary::Gcd),
    ("lcm", Binary::Lcm),
    ("atan2", Binary::Atan2),
    ("atan", Binary::Atan2),
    ("copysign", Binary::CopySign),
    ("log", Binary::Logarithm),
    ("getbit", Binary::GetBit),
    ("nexttoward", Binary::NextToward),
];

impl Binary {
    /// The rarer results on two machine integers that need no big ones.
    fn on_words(self, left: i64, right: i64) -> Option<Number> {
        let is_exact = |value: i64| value.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS;
        match self {
            Binary::Divide if left.checked_rem(right)? == 0 => Some(Number::Int(left / right)),
            Binary::Divide if is_exact(left) && is_exact(right) => {
                Some(Number::Float(left as f64 / right as f64))
            }
            Binary::Power | Binary::FloatPower => {
                left.checked_pow(right.try_into().ok()?).map(Number::Int)
            }
            _ => None,
        }
    }

    /// The result on two floats, where it is a finite one that takes no further check.
    #[inline(always)]
    pub(crate) fn on_floats(self, left: f64, right: f64) -> Option<f64> {
        let value = match self {
            Binary::Add => left + right,
            Binary::Subtract => left - right,
            Binary::Multiply => left * right,
            Binary::Divide => left / right,
            _ => return None,
        };
        value.is_finite().then_some(value)
    }

    /// The result on two machine integers, where it is one too.
    #[inline(always)]
    pub(crate) fn on_small(self, left: i64, right: i64) -> Option<i64> {
        match self {
            Binary::Add => left.checked_add(right),
            Binary::Subtract => left.checked_sub(right),
            Binary::Multiply => left.checked_mul(right),
            // Division of 32 bits is several times quicker on many processors.
            Binary::Quotient | Binary::FloorQuotient if (left | right) >> 32 == 0 => {
                (left as u32).checked_div(right as u32).map(i64::from)
            }
            Binary::Modulo | Binary::Remainder if (left | right) >> 32 == 0 => {
                (left as u32).checked_rem(right as u32).map(i64::from)
            }
            Binary::Quotient => left.checked_div(right),
            Binary::Remainder => left.checked_rem(right),
            Binary::Modulo if right > 0 => left.checked_rem_euclid(right),
            Binary::FloorQuotient if right > 0 => left.checked_div_euclid(right),
            Binary::Min => Some(left.min(right)),
            Binary::Max => Some(left.max(right)),
            Binary::ShiftLeft if (0..63).contains(&right) => left.checked_mul(1 << right),
            Binary::ShiftRight if (0..64).contains(&right) => Some(left >> right),
            Binary::And => Some(left & right),
            Binary::Or => Some(left | right),
            Binary::Xor => Some(left ^ right),
            _ => None,
        }
    }
}

impl Machine {
    pub(crate) fn binary(&mut self, op: Binary, left: Number, right: Number) -> Result<Number> {
        use Binary::*;
        if let (Number::Int(left), Number::Int(right)) = (&left, &right)
            && let Some(value) = op.on_small(*left, *right)
        {
            return Ok(Number::Int(value));
        }
        let floats = matches!(left, Number::Float(_)) || matches!(right, Number::Float(_));
        match op {
            Min | Max => {
                let wanted = if op == Min { Ordering::Greater } else { Ordering::Less };
                Ok(if left.compare(&right) == Some(wanted) { right } else { left })
            }
            Atan2 | CopySign | Logarithm | NextToward => self.float_binary(op, &left, &right),
            Add | Subtract | Multiply | Divide | Power | FloatPower if floats => {
                self.float_binary(op, &left, &right)
            }
            Divide | FloatPower if self.flags.iso => self.float_binary(op, &left, &right),
            _ if let (&Number::Int(left), &Number::Int(right)) = (&left, &right)
                && let Some(result) = op.on_words(left, right) =>
            {
                Ok(result)
            }
            _ => {
                let (left, right) = (self.integer_operand(left)?, self.integer_operand(right)?);
                self.integer_binary(op, left, right)
            }
        }
    }

    fn float_binary(&mut self, op: Binary, left: &Number, right: &Number) -> Result<Number> {
        let (left, right) = (self.float_operand(left)?, self.float_operand(right)?);
        let value = match op {
            Binary::Add => left + right,
            Binary::Subtract => left - right,
            Binary::Multiply => left * right,
            Binary::Divide if right == 0.0 && left != 0.0 => {
                return Err(self.evaluation_error("zero_divisor"));
            }
            Binary::Divide => left / right,
            Binary::Atan2 if left == 0.0 && right == 0.0 && self.flags.iso => f64::NAN,
            Binary::Atan2 => left.atan2(right),
            Binary::CopySign => left.copysign(right),
            Binary::NextToward if left < right => left.next_up(),
            Binary::NextToward if left > right => left.next_down(),
            Binary::NextToward => {
                if left == right {
                    right
                } else {
                    f64::NAN
                }
            }
            Binary::Logarithm => right.ln() / left.ln(),
            _ if left == 0.0 && right < 0.0 => return Err(self.evaluation_error("zero_divisor")),
            _ => left.powf(right),
        };
        self.float_result(value, &[left, right])
    }

    fn integer_binary(&mut self, op: Binary, left: IBig, right: IBig) -> Result<Number> {
        use Binary::*;
        let smaller = left.bit_len().min(right.bit_len());
        let value = match op {
            Add => left + right,
            Subtract => left - right,
            Multiply => {
                self.check_integer_size((left.bit_len() + right.bit_len()) as f64)?;
                self.interruptibly(smaller, move || left * right)?
            }
            And => left & right,
            Or => left | right,
            Xor => left ^ right,
            Gcd | Lcm if smaller > MAX_GCD_BITS => {
                return Err(self.resource_error("memory"));
            }
            Gcd if left.is_zero() && right.is_zero() => left,
            Gcd => self.interruptibly(smaller, move || left.gcd(right))?.into(),
            Lcm if left.is_zero() || right.is_zero() => IBig::ZERO,
            Lcm => {
                let other = right.clone();
                let part =
                    self.interruptibly(smaller, move || (&left).unsigned_abs() / left.gcd(other))?;
                return self.integer_binary(Multiply, part.into(), right.unsigned_abs().into());
            }
            GetBit if left < IBig::ZERO || right < IBig::ZERO => {
                let culprit = self.heap.put_number(left.min(right).into());
                return Err(self.domain_error("not_less_than_zero", culprit));
            }
            GetBit => self.shift(left, -right)? & IBig::ONE,
            ShiftLeft => self.shift(left, right)?,
            ShiftRight => self.shift(left, -right)?,
            Power | FloatPower => return self.power(op, left, right),
            _ if right.is_zero() => return Err(self.evaluation_error("zero_divisor")),
            _ => {
                let ((quotient, remainder), left, right) =
                    self.interruptibly(smaller, move || ((&left).div_rem(&right), left, right))?;
                let rounded_up = !remainder.is_zero() && remainder.sign() != right.sign();
                match op {
                    Divide if !remainder.is_zero() => {
                        return self.float_result(nearest_float(&left, &right), &[]);
                    }
                    FloorQuotient if rounded_up => quotient - 1,
                    Modulo if rounded_up => remainder + right,
                    Modulo | Remainder => remainder,
                    _ => quotient,
                }
            }
        };
        Ok(value.into())
    }

    fn shift(&mut self, value: IBig, left_by: IBig) -> Result<IBig> {
        let distance = usize::try_from((&left_by).unsigned_abs()).unwrap_or(usize::MAX);
        if left_by < IBig::ZERO || value.is_zero() {
            let distance = distance.min(value.bit_len() + 1);
            return Ok(value >> distance);
        }
        self.check_integer_size(value.bit_len() as f64 + distance as f64)?;
        Ok(value << distance)
    }

    fn power(&mut self, op: Binary, base: IBig, exponent: IBig) -> Result<Number> {
        let magnitude = (&base).unsigned_abs();
        if magnitude == UBig::ONE || exponent.is_zero() {
            return Ok(if exponent.bit(0) { base.into() } else { Number::Int(1) });
        }
        match (exponent < IBig::ZERO, base.is_zero()) {
            (true, true) => Err(self.evaluation_error("zero_divisor")),
            (false, true) => Ok(Number::Int(0)),
            (true, false) if op == Binary::Power && self.flags.iso => {
                Err(self.number_type_error("float", base.into()))
            }
            (true, false) => {
                // Past this the power is nearer to 0 than to any other float.
                let most = 1076 / (magnitude.bit_len() - 1) + 1;
                let reduced =
                    usize::try_from(-&exponent).map_or(most, |exponent| exponent.min(most));
                let value = nearest_float(&IBig::ONE, &magnitude.pow(reduced).into());
                Ok(Number::Float(if base < IBig::ZERO && exponent.bit(0) { -value } else { value }))
            }
            (false, false) => {
                let exponent = usize::try_from(exponent).unwrap_or(usize::MAX);
                let bits = magnitude.to_f64().value().log2().min(magnitude.bit_len() as f64);
                self.check_integer_size(bits * exponent as f64)?;
                Ok(self
                    .interruptibly((bits * exponent as f64) as usize, move || base.pow(exponent))?
                    .into())
            }
        }
    }
}
