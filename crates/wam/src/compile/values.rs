//! Sets of a procedure's values or of registers, as bits.

use crate::code::Reg;

/// A set of numbers below 64 times `WORDS`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Set<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Set<WORDS> {
    pub const EMPTY: Self = Set([0; WORDS]);

    #[inline]
    pub fn has(&self, value: Reg) -> bool {
        self.0[value.number() / 64] >> (value.number() % 64) & 1 != 0
    }

    #[inline]
    pub fn put(&mut self, value: Reg, present: bool) {
        let (word, bit) = (&mut self.0[value.number() / 64], value.number() % 64);
        *word = *word & !(1 << bit) | u64::from(present) << bit;
    }

    #[inline]
    pub fn add_all(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, more)| *word |= more);
    }

    #[inline]
    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(word, others)| word & others != 0)
    }

    #[inline]
    pub fn members(&self) -> impl Iterator<Item = Reg> + '_ {
        let (mut number, mut word) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while word == 0 {
                number += 1;
                word = *self.0.get(number)?;
            }
            let value = 64 * number + word.trailing_zeros() as usize;
            word &= word - 1;
            Some(Reg::new(value))
        })
    }
}
