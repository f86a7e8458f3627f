//! Integers of any size, with the two infinities that bound an unbounded domain.
//!
//! Invariant: an integer is `Big` only if it does not fit in 64 bits. An infinity behaves as an
//! integer that is large enough. Callers never add opposite infinities or divide one by another.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

/// An integer or an infinity.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    /// Less than every integer.
    NegInf,
    /// An integer that fits in 64 bits.
    Small(i64),
    /// One that does not. Make it with `Int::from`.
    Big(Box<IBig>),
    /// Greater than every integer.
    PosInf,
}

use Int::{Big, NegInf, PosInf, Small};

impl From<IBig> for Int {
    fn from(value: IBig) -> Int {
        i64::try_from(&value).map_or_else(|_| Big(Box::new(value)), Small)
    }
}

impl From<usize> for Int {
    fn from(count: usize) -> Int {
        i64::try_from(count).map_or_else(|_| Int::from(IBig::from(count)), Small)
    }
}

impl From<bool> for Int {
    fn from(truth: bool) -> Int {
        Small(truth.into())
    }
}

impl Int {
    /// 0.
    pub const ZERO: Int = Small(0);
    /// 1.
    pub const ONE: Int = Small(1);
    /// -1.
    pub const MINUS_ONE: Int = Small(-1);

    /// Whether it is an integer.
    #[inline]
    pub fn is_finite(&self) -> bool {
        matches!(self, Small(_) | Big(_))
    }

    /// Whether it is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    /// Whether it is 1 or -1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    /// Whether it is less than 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    /// Whether it is greater than 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    #[inline]
    fn signum(&self) -> i64 {
        match self {
            Small(value) => value.signum(),
            Big(value) if **value < IBig::ZERO => -1,
            NegInf => -1,
            Big(_) | PosInf => 1,
        }
    }

    fn infinity(signum: i64) -> Int {
        match signum {
            ..0 => NegInf,
            0 => Int::ZERO,
            1.. => PosInf,
        }
    }

    pub(crate) fn to_big(&self) -> Option<IBig> {
        match self {
            Small(value) => Some(IBig::from(*value)),
            Big(value) => Some((**value).clone()),
            NegInf | PosInf => None,
        }
    }

    pub(crate) fn to_usize(&self) -> Option<usize> {
        if let Small(value) = self { usize::try_from(*value).ok() } else { None }
    }

    /// How many bits its magnitude has. An infinity has none.
    pub(crate) fn bits(&self) -> usize {
        match self {
            Small(value) => (i64::BITS - value.unsigned_abs().leading_zeros()) as usize,
            Big(value) => value.bit_len(),
            NegInf | PosInf => 0,
        }
    }

    /// The magnitude.
    #[inline]
    pub fn abs(&self) -> Int {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// One more.
    #[inline]
    pub fn next(&self) -> Int {
        self + &Int::ONE
    }

    /// One less.
    #[inline]
    pub fn previous(&self) -> Int {
        self + &Int::MINUS_ONE
    }

    /// The quotient rounded towards 0, and whether it is exact. The divisor is not 0.
    #[inline]
    fn divide(&self, divisor: &Int) -> (Int, bool) {
        match (self, divisor) {
            (_, Small(1)) => (self.clone(), true),
            (_, Small(-1)) => (-self, true),
            (Small(left), Small(right)) => (Small(left / right), left % right == 0),
            _ => self.divide_large(divisor),
        }
    }

    #[cold]
    fn divide_large(&self, divisor: &Int) -> (Int, bool) {
        match (self.to_big(), divisor.to_big()) {
            (Some(left), Some(right)) => {
                let (quotient, remainder) = left.div_rem(right);
                (quotient.into(), remainder.is_zero())
            }
            (Some(left), None) => (Int::ZERO, left.is_zero()),
            (None, _) => (Int::infinity(self.signum() * divisor.signum()), true),
        }
    }

    /// The quotient, rounded towards 0.
    #[inline]
    pub(crate) fn div_trunc(&self, divisor: &Int) -> Int {
        self.divide(divisor).0
    }

    /// The quotient, if nothing remains.
    #[inline]
    pub(crate) fn div_exact(&self, divisor: &Int) -> Option<Int> {
        let (quotient, is_exact) = self.divide(divisor);
        is_exact.then_some(quotient)
    }

    /// The quotient, rounded down.
    #[inline]
    pub(crate) fn div_floor(&self, divisor: &Int) -> Int {
        let (quotient, is_exact) = self.divide(divisor);
        if is_exact || self.signum() == divisor.signum() { quotient } else { quotient.previous() }
    }

    /// The quotient, rounded up.
    #[inline]
    pub(crate) fn div_ceil(&self, divisor: &Int) -> Int {
        let (quotient, is_exact) = self.divide(divisor);
        if is_exact || self.signum() != divisor.signum() { quotient } else { quotient.next() }
    }

    /// The remainder of two integers that has the sign of the divisor.
    pub(crate) fn modulo(&self, divisor: &Int) -> Int {
        self - &(&self.div_floor(divisor) * divisor)
    }

    pub(crate) fn is_odd(&self) -> bool {
        !self.modulo(&Small(2)).is_zero()
    }

    /// The greatest common divisor of two integers, of which one is not 0.
    pub(crate) fn gcd(&self, other: &Int) -> Int {
        self.combine(other, |left, right| left.gcd(right).into()).unwrap_or(Int::ONE)
    }

    /// `operation` on two integers, or `None` if one is an infinity.
    #[cold]
    pub(crate) fn combine(&self, other: &Int, operation: fn(IBig, IBig) -> IBig) -> Option<Int> {
        Some(operation(self.to_big()?, other.to_big()?).into())
    }

    #[cold]
    fn compare_large(&self, other: &Int) -> Ordering {
        let class = |int: &Int| match int {
            Small(_) => 0,
            Big(_) => int.signum(),
            NegInf | PosInf => 2 * int.signum(),
        };
        match (self, other) {
            (Big(left), Big(right)) => left.cmp(right),
            _ => class(self).cmp(&class(other)),
        }
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Small(left), Small(right)) => left.cmp(right),
            (NegInf, Small(_)) | (Small(_), PosInf) => Ordering::Less,
            (PosInf, Small(_)) | (Small(_), NegInf) => Ordering::Greater,
            _ => self.compare_large(other),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Int {
    type Output = Int;

    #[inline]
    fn add(self, other: &Int) -> Int {
        if let (Small(left), Small(right)) = (self, other)
            && let Some(sum) = left.checked_add(*right)
        {
            return Small(sum);
        }
        let infinite = || if self.is_finite() { other.clone() } else { self.clone() };
        self.combine(other, IBig::add).unwrap_or_else(infinite)
    }
}

impl Sub for &Int {
    type Output = Int;

    #[inline]
    fn sub(self, other: &Int) -> Int {
        if let (Small(left), Small(right)) = (self, other)
            && let Some(difference) = left.checked_sub(*right)
        {
            return Small(difference);
        }
        self.add(&other.neg())
    }
}

impl Mul for &Int {
    type Output = Int;

    #[inline]
    fn mul(self, other: &Int) -> Int {
        if let (Small(left), Small(right)) = (self, other)
            && let Some(product) = left.checked_mul(*right)
        {
            return Small(product);
        }
        let infinite = || Int::infinity(self.signum() * other.signum());
        self.combine(other, IBig::mul).unwrap_or_else(infinite)
    }
}

impl Neg for &Int {
    type Output = Int;

    #[inline]
    fn neg(self) -> Int {
        match self {
            Small(value) if *value != i64::MIN => Small(-value),
            _ => self * &Int::MINUS_ONE,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_cross_the_edge_of_64_bits_both_ways() {
        let beyond = -&Small(i64::MIN);
        assert!(matches!(beyond, Big(_)));
        assert_eq!(beyond.previous(), Small(i64::MAX));
        assert_eq!(-&beyond, Small(i64::MIN));
        assert_eq!(Small(i64::MIN).div_floor(&Int::MINUS_ONE), beyond);
        assert!([NegInf, -&beyond.next(), Small(i64::MIN), Int::ZERO, beyond, PosInf].is_sorted());
    }

    #[test]
    fn an_infinite_divisor_rounds_as_a_large_one() {
        assert_eq!(Small(-5).div_floor(&PosInf), Int::MINUS_ONE);
        assert_eq!(Small(5).div_ceil(&PosInf), Int::ONE);
        assert_eq!(Int::ZERO.div_ceil(&PosInf), Int::ZERO);
        assert_eq!(&Int::ZERO * &NegInf, Int::ZERO);
    }
}
