//! First-order terms, each stored once, so that equal terms have equal numbers.
//!
//! A grammar's terms are shared by all its charts, and each chart adds its own behind them.

use crate::{Poll, Result};
use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;
use std::sync::Arc;

const VARIABLE: u32 = 1 << 31;
/// A term's number tells whether it is ground, so most pairs of arguments are compared without a look-up.
const GROUND: u32 = 1 << 30;
/// A stored term is its functor, its arity, a bound on its variables' numbers, and its arguments.
const HEADER: usize = 3;

/// The name of a constant or a compound term. Its meaning is the caller's, who numbers them from 0
/// and stays below 2^31.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Functor(pub u32);

/// A numbered variable, or a term in some [`Terms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(u32);

impl Term {
    /// The variable with this number. Numbers should be small.
    pub const fn variable(number: u32) -> Term {
        Term(VARIABLE | number)
    }

    /// Whether it has no variable.
    #[inline]
    pub fn is_ground(self) -> bool {
        self.0 & GROUND != 0
    }

    /// A number that no other term of its store has.
    pub(super) fn number(self) -> u32 {
        self.0
    }

    #[inline]
    pub(super) fn as_variable(self) -> Option<u32> {
        (self.0 & VARIABLE != 0).then_some(self.0 & !VARIABLE)
    }
}

/// What a term is, at its top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape<'t> {
    /// The variable with this number.
    Variable(u32),
    /// A functor with its arguments. A constant has no arguments.
    Compound(Functor, &'t [Term]),
}

/// A store of terms.
#[derive(Clone, Default)]
pub struct Terms {
    base: Option<Arc<Terms>>,
    /// The number of the first of `cells`. Lower ones are in `base`.
    offset: u32,
    cells: Vec<Term>,
    table: HashTable<Term>,
}

impl Terms {
    pub(super) fn extending(base: Arc<Terms>) -> Terms {
        let offset = base.offset + base.cells.len() as u32;
        Terms { base: Some(base), offset, ..Terms::default() }
    }

    /// The term `functor(args...)`.
    pub fn compound(&mut self, functor: Functor, args: &[Term]) -> Term {
        let hash = FxBuildHasher.hash_one((functor, args));
        let mut layers = std::iter::successors(Some(&*self), |terms| terms.base.as_deref());
        let is_it = |&term: &Term| self.parts(term) == (functor, args);
        if let Some(&known) = layers.find_map(|layer| layer.table.find(hash, is_it)) {
            return known;
        }
        let variables = args.iter().map(|&arg| self.variable_bound(arg)).max().unwrap_or(0);
        let term =
            Term((self.offset + self.cells.len() as u32) | if variables == 0 { GROUND } else { 0 });
        self.cells.extend([functor.0, args.len() as u32, variables].map(Term));
        self.cells.extend_from_slice(args);
        let mut table = std::mem::take(&mut self.table);
        table.insert_unique(hash, term, |&other| FxBuildHasher.hash_one(self.parts(other)));
        self.table = table;
        term
    }

    /// What `term` is.
    pub fn shape(&self, term: Term) -> Shape<'_> {
        term.as_variable().map_or_else(
            || {
                let (functor, args) = self.parts(term);
                Shape::Compound(functor, args)
            },
            Shape::Variable,
        )
    }

    /// The functor of a term that is no variable.
    #[inline]
    pub fn functor(&self, term: Term) -> Functor {
        Functor(self.stored(term)[0].0)
    }

    /// The functor and arguments of a term that is no variable.
    #[inline]
    pub(super) fn parts(&self, term: Term) -> (Functor, &[Term]) {
        let cells = self.stored(term);
        (Functor(cells[0].0), &cells[HEADER..HEADER + cells[1].0 as usize])
    }

    /// One more than the highest number of a variable in `term`.
    #[inline]
    pub(super) fn variable_bound(&self, term: Term) -> u32 {
        match term.as_variable() {
            Some(number) => number + 1,
            None if term.is_ground() => 0,
            None => self.stored(term)[2].0,
        }
    }

    /// The numbers of the variables in `term`, some more than once.
    pub(super) fn variables(&self, term: Term) -> Vec<u32> {
        let (mut found, mut waiting, mut seen) = (Vec::new(), vec![term], FxHashSet::default());
        while let Some(next) = waiting.pop() {
            match next.as_variable() {
                Some(number) => found.push(number),
                None if !next.is_ground() && seen.insert(next) => {
                    waiting.extend(self.parts(next).1)
                }
                None => {}
            }
        }
        found
    }

    /// As [`compound`](Self::compound), within the limits of `poll`.
    pub(super) fn counted_compound(
        &mut self,
        functor: Functor,
        args: &[Term],
        poll: &mut Poll,
    ) -> Result<Term> {
        let before = self.cells.len();
        if self.offset as usize + before > GROUND as usize / 2 {
            return Err(poll.overflow());
        }
        let term = self.compound(functor, args);
        poll.allocate(2 * size_of_val(&self.cells[before..]))?;
        poll.work(args.len()).map(|()| term)
    }

    #[inline]
    fn stored(&self, term: Term) -> &[Term] {
        let (mut layer, place) = (self, term.0 & !GROUND);
        while let Some(base) = layer.base.as_ref().filter(|_| place < layer.offset) {
            layer = base;
        }
        &layer.cells[(place - layer.offset) as usize..]
    }
}
