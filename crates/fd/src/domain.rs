//! Sets of integers.
//!
//! Invariant: the intervals of a domain ascend, none is empty, and no two of them touch.

use crate::{Int, Interval};

/// A set of integers, which may be infinite.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Domain(Vec<Interval>);

impl From<Interval> for Domain {
    fn from(interval: Interval) -> Domain {
        Domain(if interval.is_empty() { Vec::new() } else { vec![interval] })
    }
}

/// The union of intervals in any order.
impl FromIterator<Interval> for Domain {
    fn from_iter<I: IntoIterator<Item = Interval>>(intervals: I) -> Domain {
        Domain::union_of(intervals.into_iter().collect())
    }
}

impl FromIterator<Int> for Domain {
    fn from_iter<I: IntoIterator<Item = Int>>(values: I) -> Domain {
        values.into_iter().map(Interval::point).collect()
    }
}

impl Domain {
    fn union_of(mut all: Vec<Interval>) -> Domain {
        all.retain(|interval| !interval.is_empty());
        all.sort_by(|left, right| left.min.cmp(&right.min));
        all.dedup_by(|later, earlier| {
            let touches = later.min <= earlier.max.next();
            if touches && later.max > earlier.max {
                earlier.max = later.max.clone();
            }
            touches
        });
        Domain(all)
    }

    /// Its intervals, in ascending order.
    pub fn intervals(&self) -> &[Interval] {
        &self.0
    }

    /// Whether it holds no integer.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Its least and greatest member, unless it is empty.
    pub fn bounds(&self) -> Option<Interval> {
        Some(Interval::new(self.0.first()?.min.clone(), self.0.last()?.max.clone()))
    }

    /// How many members it has.
    pub fn size(&self) -> Int {
        self.0.iter().fold(Int::ZERO, |size, part| &size + &(&part.max - &part.min).next())
    }

    /// The members of a finite domain, in ascending order.
    pub(crate) fn values(&self) -> impl Iterator<Item = Int> + '_ {
        self.0.iter().flat_map(|part| {
            std::iter::successors(Some(part.min.clone()), |value| {
                (*value < part.max).then(|| value.next())
            })
        })
    }

    /// The integers that both hold.
    pub fn intersection(&self, other: &Domain) -> Domain {
        let (mut lefts, mut rights, mut common) = (&self.0[..], &other.0[..], Vec::new());
        while let ([left, later_lefts @ ..], [right, later_rights @ ..]) = (lefts, rights) {
            common.extend(Some(left.intersection(right)).filter(|part| !part.is_empty()));
            if left.max < right.max {
                lefts = later_lefts;
            } else {
                rights = later_rights;
            }
        }
        Domain(common)
    }

    /// The integers that either holds.
    pub fn union(self, other: Domain) -> Domain {
        self.0.into_iter().chain(other.0).collect()
    }

    /// The integers that it does not hold.
    pub fn complement(&self) -> Domain {
        let starts = [Int::NegInf].into_iter().chain(self.0.iter().map(|part| part.max.next()));
        let ends = self.0.iter().map(|part| part.min.previous()).chain([Int::PosInf]);
        let gaps = starts.zip(ends).map(|(min, max)| Interval::new(min, max));
        Domain(gaps.filter(|gap| gap.min != Int::PosInf && gap.max != Int::NegInf).collect())
    }

    pub(crate) fn negated(&self) -> Domain {
        Domain(self.0.iter().rev().map(Interval::negated).collect())
    }

    /// Its members and their negations.
    pub(crate) fn with_either_sign(self) -> Domain {
        self.negated().union(self)
    }

    pub(crate) fn shifted(mut self, offset: &Int) -> Domain {
        self.0.iter_mut().for_each(|part| *part = part.shifted(offset));
        self
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The members of `-2..2` that `mask` picks, with all integers beyond where it picks an end.
    fn domain(mask: u8) -> Domain {
        let part = |bit: i64| match bit {
            0 => Interval::new(Int::NegInf, Int::Small(-2)),
            4 => Interval::new(Int::Small(2), Int::PosInf),
            _ => Interval::point(Int::Small(bit - 2)),
        };
        (0..5).rev().filter(|bit| mask >> bit & 1 == 1).map(part).collect()
    }

    #[test]
    fn set_operations_agree_with_bit_masks() {
        assert_eq!(domain(31), Domain::from(Interval::ALL));
        for left in 0..32 {
            assert_eq!(domain(left).complement(), domain(!left));
            assert_eq!(domain(left).negated(), domain(left.reverse_bits() >> 3));
            for right in 0..32 {
                assert_eq!(domain(left).intersection(&domain(right)), domain(left & right));
                assert_eq!(domain(left).union(domain(right)), domain(left | right));
            }
        }
    }
}
