//! Terms as the compiler sees them: trees of bounded depth, off the heap, with numbered variables.

use super::TooLarge;
use crate::cell::{Cell, Functor};
use crate::heap::{Attributes, Heap, Stored};
use chrg_syntax::Atom;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// The compiler recurses on patterns, so these bound its use of the native stack and of time.
const MAX_DEPTH: usize = 200;
const MAX_NODES: usize = 10_000;
/// A ground list of this length is copied as a block, and not built cell by cell.
const LONG_LIST: usize = 12;
const FEW_VARIABLES: usize = 24;

/// The number of a variable in its clause or rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub usize);

/// A term in a clause or rule.
#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    /// A variable.
    Var(Variable),
    /// An atom or a small integer.
    Const(Cell),
    /// A float, a big integer, a string or a long ground list.
    Ground(Stored),
    /// Any other compound term.
    Compound(Functor, Vec<Pattern>),
}

impl Pattern {
    /// The compound term `name(args...)`.
    pub fn compound(name: Atom, args: Vec<Pattern>) -> Pattern {
        Pattern::Compound(Functor::new(name, args.len()), args)
    }

    /// The conjunction of `goals`, which is `true` if there are none.
    pub fn conjunction(goals: Vec<Pattern>) -> Pattern {
        let conjoin = |rest, goal| Pattern::compound(Atom::COMMA, vec![goal, rest]);
        goals.into_iter().rev().reduce(conjoin).unwrap_or(Pattern::Const(Cell::atom(Atom::TRUE)))
    }

    /// The functor and arguments of an atom or a compound term.
    pub fn callable(&self) -> Option<(Functor, &[Pattern])> {
        match self {
            Pattern::Const(cell) => cell.as_atom().map(|name| (Functor::new(name, 0), &[][..])),
            Pattern::Compound(functor, args) => Some((*functor, args)),
            _ => None,
        }
    }

    /// The arguments, if this is `name` with `N` of them.
    pub fn unpack<const N: usize>(&self, name: Atom) -> Option<&[Pattern; N]> {
        self.callable().filter(|(functor, _)| functor.name() == name)?.1.try_into().ok()
    }

    /// What a first-argument index or a filter would go by.
    pub fn key(&self) -> Option<Cell> {
        match self {
            Pattern::Const(cell) => Some(*cell),
            Pattern::Compound(functor, _) => Some(functor.key()),
            _ => None,
        }
    }

    /// Calls `visit` on each occurrence of a variable.
    pub fn each_variable(&self, visit: &mut impl FnMut(Variable)) {
        match self {
            Pattern::Var(variable) => visit(*variable),
            Pattern::Compound(_, args) => args.iter().for_each(|arg| arg.each_variable(visit)),
            _ => {}
        }
    }

    /// How many compound terms it is built from, if it is ground.
    pub(super) fn ground_compounds(&self) -> Option<usize> {
        match self {
            Pattern::Var(_) => None,
            Pattern::Compound(_, args) => {
                args.iter().try_fold(1, |sum, arg| Some(sum + arg.ground_compounds()?))
            }
            _ => Some(0),
        }
    }

    /// The term for a ground pattern.
    pub(super) fn build_ground(&self, heap: &mut Heap) -> Cell {
        match self {
            Pattern::Var(_) => heap.new_var(),
            Pattern::Const(cell) => *cell,
            Pattern::Ground(term) => heap.load(term),
            Pattern::Compound(functor, args) => {
                let args: Vec<Cell> = args.iter().map(|arg| arg.build_ground(heap)).collect();
                heap.compound(functor.name(), &args)
            }
        }
    }

    /// Whether every variable passes `test`.
    pub fn all_variables(&self, test: impl Fn(Variable) -> bool) -> bool {
        let mut all = true;
        self.each_variable(&mut |variable| all &= test(variable));
        all
    }

    /// Whether it, or a term inside it, has this functor.
    pub fn mentions(&self, functor: Functor) -> bool {
        self.callable().is_some_and(|(top, args)| {
            top == functor || args.iter().any(|arg| arg.mentions(functor))
        })
    }

    /// Whether it is the goal `!`.
    pub fn is_cut(&self) -> bool {
        self.unpack::<0>(Atom::CUT).is_some()
    }

    /// The two goals of a conjunction, a disjunction or an if-then.
    pub fn subgoals(&self) -> Option<&[Pattern; 2]> {
        let controls = [Atom::COMMA, Atom::SEMICOLON, Atom::ARROW, Atom::SOFT_ARROW];
        controls.into_iter().find_map(|control| self.unpack(control))
    }

    /// The goals of a conjunction, without any `true`.
    pub fn conjuncts(&self) -> Vec<&Pattern> {
        let mut goals = Vec::new();
        self.add_conjuncts(&mut goals);
        goals
    }

    /// Whether it is `true`, or a conjunction of nothing else.
    pub fn is_true(&self) -> bool {
        match self.unpack::<2>(Atom::COMMA) {
            Some(parts) => parts.iter().all(Pattern::is_true),
            None => self.unpack::<0>(Atom::TRUE).is_some(),
        }
    }

    fn add_conjuncts<'p>(&'p self, goals: &mut Vec<&'p Pattern>) {
        match self.unpack::<2>(Atom::COMMA) {
            Some(parts) => parts.iter().for_each(|part| part.add_conjuncts(goals)),
            None if self.unpack::<0>(Atom::TRUE).is_some() => {}
            None => goals.push(self),
        }
    }

    /// This pattern with each variable replaced.
    pub fn substitute(&self, replacement: &impl Fn(Variable) -> Pattern) -> Pattern {
        match self {
            Pattern::Var(variable) => replacement(*variable),
            Pattern::Compound(functor, args) => Pattern::Compound(
                *functor,
                args.iter().map(|arg| arg.substitute(replacement)).collect(),
            ),
            _ => self.clone(),
        }
    }
}

/// Makes the patterns of one clause or rule from terms on the heap.
#[derive(Default)]
pub struct Patterns {
    /// The first few variables, which are searched for, and the numbers of the others.
    early: SmallVec<[Cell; FEW_VARIABLES]>,
    late: FxHashMap<Cell, Variable>,
    nodes: usize,
}

impl Patterns {
    /// How many variables the patterns so far have.
    pub fn variable_count(&self) -> usize {
        self.early.len() + self.late.len()
    }

    /// The pattern of a term.
    pub fn read(&mut self, heap: &mut Heap, term: Cell) -> Result<Pattern, TooLarge> {
        self.read_at(heap, term, 0)
    }

    #[inline(always)]
    fn number(&mut self, var: Cell) -> Variable {
        let next = Variable(self.variable_count());
        match self.early.iter().position(|&other| other == var) {
            Some(number) => Variable(number),
            None if self.early.len() < FEW_VARIABLES => {
                self.early.push(var);
                next
            }
            None => *self.late.entry(var).or_insert(next),
        }
    }

    #[inline(always)]
    fn read_at(&mut self, heap: &mut Heap, term: Cell, depth: usize) -> Result<Pattern, TooLarge> {
        let term = heap.deref(term);
        self.nodes += 1;
        if depth > MAX_DEPTH || self.nodes > MAX_NODES {
            return Err(TooLarge);
        }
        if term.is_var() {
            return Ok(Pattern::Var(self.number(term)));
        }
        if term.is_immediate() {
            return Ok(Pattern::Const(term));
        }
        self.read_larger(heap, term, depth)
    }

    fn read_larger(
        &mut self,
        heap: &mut Heap,
        term: Cell,
        depth: usize,
    ) -> Result<Pattern, TooLarge> {
        let is_long = term.is_list() && heap.items(term).nth(LONG_LIST).is_some();
        if term.is_atomic() || is_long && heap.is_ground(term) {
            return Ok(Pattern::Ground(heap.store(term, Attributes::Drop)));
        }
        let functor = heap.functor_of(term);
        let mut args = Vec::with_capacity(functor.arity().min(MAX_NODES));
        for place in term.args()..term.args() + functor.arity() {
            args.push(self.read_at(heap, heap.get(place), depth + 1)?);
        }
        Ok(Pattern::Compound(functor, args))
    }
}
