//! Intervals of integers, and the arithmetic on them that several propagators share.

use crate::Int;

/// The integers from `min` to `max`. There are none if `min` is the greater.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The least, or `NegInf`.
    pub min: Int,
    /// The greatest, or `PosInf`.
    pub max: Int,
}

impl Interval {
    /// All integers.
    pub const ALL: Interval = Interval::new(Int::NegInf, Int::PosInf);
    /// False and true.
    pub const BOOLEAN: Interval = Interval::new(Int::ZERO, Int::ONE);

    /// The integers from `min` to `max`.
    #[inline]
    pub const fn new(min: Int, max: Int) -> Interval {
        Interval { min, max }
    }

    /// One integer.
    #[inline]
    pub fn point(value: Int) -> Interval {
        Interval::new(value.clone(), value)
    }

    /// Whether it holds no integer.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.min > self.max
    }

    /// Whether both ends are integers.
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.min.is_finite() && self.max.is_finite()
    }

    /// How many bits the larger of its finite ends has.
    pub(crate) fn bits(&self) -> usize {
        self.min.bits().max(self.max.bits())
    }

    /// The integer, if it holds just one.
    #[inline]
    pub fn value(&self) -> Option<&Int> {
        (self.min == self.max).then_some(&self.min)
    }

    /// Whether it holds `value`.
    #[inline]
    pub fn contains(&self, value: &Int) -> bool {
        self.min <= *value && *value <= self.max
    }

    /// The integers that both hold.
    #[inline]
    pub fn intersection(&self, other: &Interval) -> Interval {
        Interval::new((&self.min).max(&other.min).clone(), (&self.max).min(&other.max).clone())
    }

    #[inline]
    pub(crate) fn negated(&self) -> Interval {
        Interval::new(-&self.max, -&self.min)
    }

    #[inline]
    pub(crate) fn negated_if(&self, negate: bool) -> Interval {
        if negate { self.negated() } else { self.clone() }
    }

    #[inline]
    pub(crate) fn shifted(&self, offset: &Int) -> Interval {
        Interval::new(&self.min + offset, &self.max + offset)
    }

    #[inline]
    pub(crate) fn scaled(&self, factor: &Int) -> Interval {
        let (first, last) = (&self.min * factor, &self.max * factor);
        if factor.is_negative() { Interval::new(last, first) } else { Interval::new(first, last) }
    }

    /// The bounds of the products of their members.
    pub(crate) fn product(&self, other: &Interval) -> Interval {
        let (low, high) = (self.scaled(&other.min), self.scaled(&other.max));
        Interval::new(low.min.min(high.min), low.max.max(high.max))
    }

    /// The bounds of the magnitudes of its members.
    pub(crate) fn magnitudes(&self) -> Interval {
        if self.contains(&Int::ZERO) {
            Interval::new(Int::ZERO, self.min.abs().max(self.max.abs()))
        } else {
            self.negated_if(self.max.is_negative())
        }
    }

    /// The magnitudes of its negative and of its positive members, where it has any, each with
    /// whether they are negative.
    pub(crate) fn signed_parts(&self) -> impl Iterator<Item = (bool, Interval)> + '_ {
        let positive = Interval::new(Int::ONE, Int::PosInf);
        [true, false]
            .into_iter()
            .map(move |is_negative| {
                (is_negative, self.negated_if(is_negative).intersection(&positive))
            })
            .filter(|(_, part)| !part.is_empty())
    }
}
