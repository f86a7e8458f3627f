//! Unification of stored terms that are renamed apart, without copying them.
//!
//! An instance of a term is the term and an offset for its variables' numbers. Only a result is built,
//! with its variables numbered in order of appearance, so that variants are the same term.

use crate::chart::{Functor, Term, Terms};
use crate::{Poll, Result};

type Instance = (Term, u32);

/// What is left to do in building a term.
enum Task {
    Build(Instance),
    /// Take this many results as the arguments of a term.
    Apply(Functor, usize),
    /// The last result is the value of this variable.
    Remember(usize),
}

#[derive(Default)]
pub(super) struct Unifier {
    bindings: Vec<Option<Instance>>,
    /// What each variable has become in the result.
    values: Vec<Option<Term>>,
    fresh_variables: u32,
    pairs: Vec<(Instance, Instance)>,
    searched: Vec<Instance>,
    tasks: Vec<Task>,
    results: Vec<Term>,
}

/// A quick test for two terms that are no variables: whether some argument is ground in both and differs.
#[inline]
pub(super) fn clash(terms: &Terms, left: Term, right: Term) -> bool {
    let differ = |(&a, &b): (&Term, &Term)| (a != b) & a.is_ground() & b.is_ground();
    terms
        .parts(left)
        .1
        .iter()
        .zip(terms.parts(right).1)
        .map(differ)
        .fold(false, |any, one| any | one)
}

impl Unifier {
    /// Unifies `pattern`, whose variables are numbered below `variables`, with a fresh copy of `node`.
    /// The variables in `known` start with the arguments of `values`, renamed apart. It makes the occurs check.
    pub fn unify(
        &mut self,
        terms: &Terms,
        (pattern, variables): (Term, u32),
        (known, values): (&[u32], Term),
        node: Term,
        poll: &mut Poll,
    ) -> Result<bool> {
        let offset = variables + terms.variable_bound(values);
        self.bindings.clear();
        self.bindings.resize((offset + terms.variable_bound(node)) as usize, None);
        for (&variable, &value) in known.iter().zip(terms.parts(values).1) {
            self.bindings[variable as usize] = Some((value, variables));
        }
        self.pairs.clear();
        self.pairs.push(((pattern, 0), (node, offset)));
        while let Some((left, right)) = self.pairs.pop() {
            let (left, right) = (self.dereference(left), self.dereference(right));
            let (variable, value) = match (slot(left), slot(right)) {
                (Some(a), Some(b)) if a == b => continue,
                (Some(variable), _) => (variable, right),
                (_, Some(variable)) => (variable, left),
                _ if left == right || left.0 == right.0 && left.0.is_ground() => continue,
                _ if left.0.is_ground() && right.0.is_ground() => return Ok(false),
                _ => {
                    let ((f, these), (g, those)) = (terms.parts(left.0), terms.parts(right.0));
                    if f != g || these.len() != those.len() {
                        return Ok(false);
                    }
                    poll.work(these.len())?;
                    let pairs = these.iter().zip(those).filter(|(a, b)| a != b || !a.is_ground());
                    self.pairs.extend(pairs.map(|(&a, &b)| ((a, left.1), (b, right.1))));
                    continue;
                }
            };
            if slot(value).is_none()
                && !value.0.is_ground()
                && self.occurs(terms, variable, value, poll)?
            {
                return Ok(false);
            }
            self.bindings[variable] = Some(value);
        }
        self.values.clear();
        self.values.resize(self.bindings.len(), None);
        self.fresh_variables = 0;
        Ok(true)
    }

    #[inline]
    fn dereference(&self, mut instance: Instance) -> Instance {
        while let Some(value) = slot(instance).and_then(|variable| self.bindings[variable]) {
            instance = value;
        }
        instance
    }

    fn occurs(
        &mut self,
        terms: &Terms,
        variable: usize,
        term: Instance,
        poll: &mut Poll,
    ) -> Result<bool> {
        self.searched.clear();
        self.searched.push(term);
        while let Some(next) = self.searched.pop() {
            let (term, offset) = self.dereference(next);
            match slot((term, offset)) {
                Some(other) if other == variable => return Ok(true),
                None if !term.is_ground() => {
                    let args = terms.parts(term).1;
                    poll.work(args.len())?;
                    self.searched.extend(args.iter().map(|&arg| (arg, offset)));
                }
                _ => {}
            }
        }
        Ok(false)
    }

    /// What the last unification has made of `term`, which shares its variables with the pattern.
    pub fn instantiate(&mut self, terms: &mut Terms, term: Term, poll: &mut Poll) -> Result<Term> {
        self.results.clear();
        self.tasks.clear();
        self.tasks.push(Task::Build((term, 0)));
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Build(instance @ (term, offset)) => match slot(instance) {
                    None if term.is_ground() => self.results.push(term),
                    None => {
                        let (functor, args) = terms.parts(term);
                        self.tasks.push(Task::Apply(functor, args.len()));
                        self.tasks.extend(args.iter().rev().map(|&arg| Task::Build((arg, offset))));
                    }
                    Some(variable) => match (self.values[variable], self.bindings[variable]) {
                        (Some(value), _) => self.results.push(value),
                        (_, Some(value)) => {
                            self.tasks.extend([Task::Remember(variable), Task::Build(value)]);
                        }
                        (None, None) => {
                            self.results.push(Term::variable(self.fresh_variables));
                            self.values[variable] = self.results.last().copied();
                            self.fresh_variables += 1;
                        }
                    },
                },
                Task::Apply(functor, arity) => {
                    let first = self.results.len() - arity;
                    let term = terms.counted_compound(functor, &self.results[first..], poll)?;
                    self.results.truncate(first);
                    self.results.push(term);
                }
                Task::Remember(variable) => self.values[variable] = self.results.last().copied(),
            }
        }
        Ok(self.results[0])
    }
}

/// The place of a variable among the bindings.
#[inline]
fn slot((term, offset): Instance) -> Option<usize> {
    term.as_variable().map(|number| (number + offset) as usize)
}
