//! The answers of one table, in the order in which they were found.

use super::variants::{Copies, Variants};
use crate::cell::Cell;

#[derive(Clone)]
pub(super) enum Answers {
    /// Each answer once.
    Distinct(Variants),
    /// One answer for each key, as the modes of a table ask.
    Best(Box<BestAnswers>),
}

#[derive(Clone, Default)]
pub(super) struct BestAnswers {
    pub keys: Variants,
    /// For each key, the number of its present answer.
    pub best: Vec<usize>,
    pub all: Copies,
    /// For each answer, whether a better one has taken its place.
    pub is_replaced: Vec<bool>,
}

impl Default for Answers {
    fn default() -> Answers {
        Answers::Distinct(Variants::default())
    }
}

impl Answers {
    #[inline]
    pub fn copies(&self) -> &Copies {
        match self {
            Answers::Distinct(all) => &all.copies,
            Answers::Best(answers) => &answers.all,
        }
    }

    /// The number of the first answer from `number` on that has not been replaced.
    #[inline]
    pub fn next_from(&self, number: usize) -> Option<usize> {
        match self {
            Answers::Distinct(all) => (number < all.copies.len()).then_some(number),
            Answers::Best(answers) => {
                (number..answers.all.len()).find(|&next| !answers.is_replaced[next])
            }
        }
    }
}

impl BestAnswers {
    pub fn replace(&mut self, key: usize, answer: &[Cell]) {
        let number = self.all.push(answer);
        self.is_replaced.push(false);
        match self.best.get_mut(key) {
            Some(best) => self.is_replaced[std::mem::replace(best, number)] = true,
            None => self.best.push(number),
        }
    }
}
