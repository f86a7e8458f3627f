//! The functions that are not linear: their values, and which propagator each has.

use crate::division::{self, Rounding};
use crate::{Event, Int, Result, Status, Stop, Store, arithmetic, power};
use dashu_int::IBig;
use dashu_int::ops::UnsignedAbs;

/// The most bits that a value may have. Arithmetic on more could not be interrupted.
const MAX_BITS: usize = 1 << 26;

/// A function of two integers. One that has a single argument is given it twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// The product.
    Times,
    /// The quotient, rounded towards 0.
    Quotient,
    /// The quotient, rounded down.
    FloorQuotient,
    /// The quotient, if nothing remains.
    ExactQuotient,
    /// The remainder that has the sign of the divisor.
    Modulo,
    /// The remainder that has the sign of the dividend.
    Remainder,
    /// The lesser.
    Min,
    /// The greater.
    Max,
    /// The magnitude.
    Abs,
    /// The power, if it is an integer.
    Power,
    /// Bitwise and.
    And,
    /// Bitwise or.
    Or,
    /// Bitwise exclusive or.
    Xor,
    /// A shift to the left.
    ShiftLeft,
    /// A shift to the right.
    ShiftRight,
    /// The position of the highest bit of a positive integer.
    HighestBit,
    /// The position of the lowest bit of a positive integer.
    LowestBit,
    /// How many bits a natural number has set.
    BitCount,
}

use Function::*;

fn shift_left(value: &Int, places: &Int) -> Result<Int> {
    if value.is_zero() {
        Ok(Int::ZERO)
    } else if places.is_negative() {
        let places = places.abs().min(value.bits().into());
        Ok(value.div_floor(&power::natural_power(&Int::Small(2), &places, MAX_BITS)?))
    } else {
        product(value, &power::natural_power(&Int::Small(2), places, MAX_BITS)?)
    }
}

fn product(left: &Int, right: &Int) -> Result<Int> {
    if left.bits() + right.bits() > MAX_BITS { Err(Stop::TooLarge) } else { Ok(left * right) }
}

impl Function {
    /// The value for two integers. Where it has none, no constraint that mentions it holds.
    pub fn apply(self, x: &Int, y: &Int) -> Result<Int> {
        let magnitude = || x.to_big().map(IBig::unsigned_abs);
        let value = match self {
            Quotient | FloorQuotient | ExactQuotient | Modulo | Remainder if y.is_zero() => None,
            HighestBit | LowestBit if !x.is_positive() => None,
            BitCount if x.is_negative() => None,
            Times => Some(product(x, y)?),
            Quotient => Some(x.div_trunc(y)),
            FloorQuotient => Some(x.div_floor(y)),
            ExactQuotient => x.div_exact(y),
            Modulo => Some(x.modulo(y)),
            Remainder => Some(x - &(&x.div_trunc(y) * y)),
            Min => Some(x.min(y).clone()),
            Max => Some(x.max(y).clone()),
            Abs => Some(x.abs()),
            Power if y.is_negative() && !x.is_unit() => None,
            Power => Some(power::natural_power(x, &y.abs(), MAX_BITS)?),
            And => x.combine(y, |x, y| x & y),
            Or => x.combine(y, |x, y| x | y),
            Xor => x.combine(y, |x, y| x ^ y),
            ShiftLeft => Some(shift_left(x, y)?),
            ShiftRight => Some(shift_left(x, &-y)?),
            HighestBit => Some((x.bits() - 1).into()),
            LowestBit => magnitude().and_then(|bits| bits.trailing_zeros()).map(Int::from),
            BitCount => magnitude().map(|bits| bits.count_ones().into()),
        };
        value.ok_or(Stop::Inconsistent)
    }

    /// The value for two machine integers, where that is quick to find and is one too.
    #[inline]
    pub fn apply_small(self, x: i64, y: i64) -> Option<i64> {
        match self {
            Times => x.checked_mul(y),
            Quotient => x.checked_div(y),
            Remainder => x.checked_rem(y),
            FloorQuotient if y > 0 => x.checked_div_euclid(y),
            Modulo if y > 0 => x.checked_rem_euclid(y),
            Min => Some(x.min(y)),
            Max => Some(x.max(y)),
            Power => x.checked_pow(y.try_into().ok()?),
            _ => None,
        }
    }

    /// The changes to its variables after which [`Function::propagate`] may have more to do.
    pub fn event(self) -> Event {
        match self {
            Abs | Times => Event::Domain,
            And | Or | Xor | ShiftLeft | ShiftRight | HighestBit | LowestBit | BitCount => {
                Event::Fixed
            }
            _ => Event::Bounds,
        }
    }

    /// Propagates that `z` is the function of `x` and `y`.
    pub fn propagate<S: Store>(self, store: &mut S, vars: [S::Var; 3]) -> Result<Status> {
        let [x, y, z] = vars;
        if let (Some(x), Some(y)) = (store.value(x), store.value(y)) {
            return store.assign(z, self.apply(&x, &y)?).map(|()| Status::Entailed);
        }
        match self {
            Times if store.same(x, y) => power::fixed_exponent(store, x, &Int::Small(2), z),
            Times => arithmetic::times(store, vars),
            Quotient => division::quotient(store, vars, Rounding::TowardsZero),
            FloorQuotient => division::quotient(store, vars, Rounding::Down),
            ExactQuotient => {
                store.remove(y, &Int::ZERO)?;
                arithmetic::times(store, [z, y, x])
            }
            Modulo => division::modulo(store, vars),
            Remainder => division::remainder(store, vars),
            Min => arithmetic::minimum(store, vars, false),
            Max => arithmetic::minimum(store, vars, true),
            Abs => arithmetic::absolute(store, x, z),
            Power => power::power(store, vars),
            And | Or | Xor | ShiftLeft | ShiftRight | HighestBit | LowestBit | BitCount => {
                Ok(Status::Active)
            }
        }
    }
}
