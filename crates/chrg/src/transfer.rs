//! Copying terms between the host and the heap.
//!
//! Both ways take time in proportion to the memory that a term fills, however much of it is shared.

use super::{Term, View};
use chrg_prolog::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{self as wam, Cell, Functor, Machine, Number};
use rustc_hash::FxHashMap;

/// Named variables on the heap, in order of appearance.
#[derive(Default)]
pub(super) struct Scope {
    pub variables: Vec<(String, Cell)>,
    by_name: FxHashMap<String, Cell>,
    /// Whether a term that was built has a goal on trees in it, such as `syntax_tree/2`.
    pub mentions_forest: bool,
}

impl Scope {
    /// The scope in which each of `variables` is the corresponding one of `cells`.
    pub fn of(variables: &[Term], cells: impl Iterator<Item = Cell>) -> Scope {
        let mut scope = Scope::default();
        for (variable, cell) in variables.iter().zip(cells) {
            if let View::Variable(name) = variable.view() {
                scope.add(name, cell);
            }
        }
        scope
    }

    pub fn get(&self, name: &str) -> Option<Cell> {
        self.by_name.get(name).copied()
    }

    pub fn add(&mut self, name: &str, cell: Cell) -> Cell {
        if name != "_" {
            self.by_name.insert(name.to_owned(), cell);
            self.variables.push((name.to_owned(), cell));
        }
        cell
    }

    /// Builds `term` on the heap. Variables that the scope does not have yet are added to it.
    pub fn put(&mut self, cx: &mut Context, term: &Term) -> wam::Result<Cell> {
        match term.view() {
            View::Atom(text) => Ok(cx.atom(text)),
            View::Integer(value) => Ok(cx.heap.int(value)),
            _ => self.put_any(cx, term),
        }
    }

    fn put_any(&mut self, cx: &mut Context, term: &Term) -> wam::Result<Cell> {
        let mut shared = FxHashMap::default();
        let mut anonymous = 0_usize;
        // A compound term waits a second time for its arguments, with the count of `_` before it.
        let (mut waiting, mut done) = (vec![(term, None)], Vec::new());
        while let Some((term, entered)) = waiting.pop() {
            let cell = match (term.view(), entered) {
                (View::Variable(name), _) => self.get(name).unwrap_or_else(|| {
                    anonymous += usize::from(name == "_");
                    self.add(name, cx.heap.new_var())
                }),
                (View::Atom(text), _) => cx.atom(text),
                (View::String(text), _) => cx.string(text)?,
                (View::Integer(value), _) => cx.heap.int(value),
                (View::BigInteger(digits), _) => cx.read_number(digits)?.unwrap_or(Cell::ZERO),
                (View::Float(value), _) => cx.heap.put_number(Number::Float(value)),
                (View::Compound(_, args), None) => {
                    match term.shared_identity().and_then(|key| shared.get(&key)) {
                        Some(&cell) => cell,
                        None if args.len() > Functor::MAX_ARITY => {
                            return Err(cx.representation_error("max_arity"));
                        }
                        None => {
                            waiting.push((term, Some(anonymous)));
                            waiting.extend(args.iter().rev().map(|arg| (arg, None)));
                            continue;
                        }
                    }
                }
                (View::Compound(name, args), Some(anonymous_before)) => {
                    self.mentions_forest |= matches!(
                        name,
                        "syntax_tree" | "tree_count" | "best_tree" | "inside_probability"
                    );
                    let first = done.len() - args.len();
                    let cell = cx.compound(name, &done[first..]);
                    done.truncate(first);
                    if anonymous == anonymous_before {
                        shared.extend(term.shared_identity().map(|key| (key, cell)));
                    }
                    cell
                }
            };
            done.push(cell);
        }
        Ok(done[0])
    }
}

/// What is known of a compound term on the heap.
enum Visit {
    /// Its arguments are being copied. It is cyclic if they have led back to it.
    Open {
        is_cyclic: bool,
    },
    Copied(Term),
}

/// Copies terms off the heap, so that they share their variables.
///
/// A term that contains itself is copied as a variable, with an equation that says what it is.
pub(super) struct Copier<'a> {
    machine: &'a Machine,
    atoms: FxHashMap<Atom, Term>,
    boxed: FxHashMap<Cell, Term>,
    variables: FxHashMap<Cell, Term>,
    /// How many more arguments may be met before there must be sharing or a cycle.
    budget: usize,
    /// Kept only once the budget is spent.
    visits: Option<FxHashMap<Cell, Visit>>,
    /// The variables that were given a new name, in order of appearance.
    pub named: Vec<(Term, Cell)>,
    /// The equations for cyclic terms.
    pub equations: Vec<Term>,
    /// The stacks of the copy in progress, kept to save allocating them for each term.
    waiting: Vec<(Cell, bool)>,
    done: Vec<Term>,
}

impl<'a> Copier<'a> {
    pub fn new(machine: &'a Machine) -> Copier<'a> {
        Copier {
            machine,
            atoms: FxHashMap::default(),
            boxed: FxHashMap::default(),
            variables: FxHashMap::default(),
            budget: machine.heap.top(),
            visits: None,
            named: Vec::new(),
            equations: Vec::new(),
            waiting: Vec::new(),
            done: Vec::new(),
        }
    }

    /// Has `cell` called `name` if it is a variable or a cyclic term, in place of any earlier name.
    /// The name does not begin with `_`.
    pub fn name(&mut self, name: &str, cell: Cell) {
        self.variables.insert(self.machine.heap.deref(cell), Term::var(name));
    }

    /// The variable for `cell`. New ones are `_A` to `_Z`, then `_A1` and so on.
    fn variable(&mut self, cell: Cell) -> Term {
        if let Some(known) = self.variables.get(&cell) {
            return known.clone();
        }
        let (round, letter) =
            (self.named.len() / 26, char::from(b'A' + (self.named.len() % 26) as u8));
        let variable =
            Term::var(if round == 0 { format!("_{letter}") } else { format!("_{letter}{round}") });
        self.variables.insert(cell, variable.clone());
        self.named.push((variable.clone(), cell));
        variable
    }

    pub fn atom(&mut self, atom: Atom) -> Term {
        self.atoms.entry(atom).or_insert_with(|| Term::atom(self.machine.atoms.text(atom))).clone()
    }

    /// A string or a big integer. Each is copied once, since it may be long and stand in many places.
    /// If an integer's digits are not ready in time, the machine's `check_conversions` says so.
    fn boxed(&mut self, cell: Cell) -> Term {
        let heap = &self.machine.heap;
        let big = || {
            let digits = heap.number(cell).and_then(|big| self.machine.digits(big.to_big()?));
            digits.and_then(|digits| Term::integer(&digits)).unwrap_or_else(|| Term::atom("..."))
        };
        let copy = || heap.string(cell).map_or_else(big, Term::string);
        self.boxed.entry(cell).or_insert_with(copy).clone()
    }

    pub fn copy(&mut self, term: Cell) -> Term {
        loop {
            if let Some(copy) = self.attempt(term) {
                return copy;
            }
            self.visits = Some(FxHashMap::default());
        }
    }

    /// The elements of a list.
    pub fn copy_each(&mut self, list: Cell) -> Vec<Term> {
        self.machine.heap.items(list).map(|item| self.copy(item)).collect()
    }

    /// Gives up when the budget is spent, unless visits are being kept.
    fn attempt(&mut self, term: Cell) -> Option<Term> {
        let heap = &self.machine.heap;
        let mut next = Some((term, false));
        self.waiting.clear();
        self.done.clear();
        while let Some((cell, has_args)) = next.take().or_else(|| self.waiting.pop()) {
            let cell = heap.deref(cell);
            let copy = match heap.view(cell) {
                wam::View::Var => self.variable(cell),
                wam::View::Atom(atom) => self.atom(atom),
                wam::View::Int(value) => value.into(),
                wam::View::String | wam::View::Big => self.boxed(cell),
                wam::View::Float(value) => value.into(),
                wam::View::Compound(functor) if has_args => {
                    let (name, first) =
                        (self.atom(functor.name()), self.done.len() - functor.arity());
                    let copy = Term::apply(name, self.done.drain(first..));
                    self.leave(cell, copy)
                }
                wam::View::Compound(functor) => match self.enter(cell) {
                    Some(known) => known,
                    None => {
                        if self.visits.is_none() {
                            self.budget = self.budget.checked_sub(functor.arity())?;
                        }
                        self.waiting.push((cell, true));
                        self.waiting.extend(heap.args(cell).iter().rev().map(|&arg| (arg, false)));
                        continue;
                    }
                },
            };
            if self.waiting.is_empty() {
                return Some(copy);
            }
            self.done.push(copy);
        }
        None
    }

    /// What stands for a compound term that has been met before.
    fn enter(&mut self, compound: Cell) -> Option<Term> {
        let visits = self.visits.as_mut()?;
        match visits.get(&compound) {
            Some(Visit::Copied(copy)) => Some(copy.clone()),
            Some(Visit::Open { .. }) => {
                visits.insert(compound, Visit::Open { is_cyclic: true });
                Some(self.variable(compound))
            }
            None => {
                visits.insert(compound, Visit::Open { is_cyclic: false });
                None
            }
        }
    }

    fn leave(&mut self, compound: Cell, mut copy: Term) -> Term {
        if let Some(visit) = self.visits.as_mut().and_then(|visits| visits.get_mut(&compound)) {
            if let Visit::Open { is_cyclic: true } = visit {
                let variable = &self.variables[&compound];
                self.equations.push(Term::compound("=", [variable.clone(), copy]));
                copy = variable.clone();
            }
            *visit = Visit::Copied(copy.clone());
        }
        copy
    }

    /// A copy of a term. If it is cyclic, that is `@(Skeleton, Equations)`.
    pub fn copy_with_equations(&mut self, term: Cell) -> Term {
        let copy = self.copy(term);
        if self.equations.is_empty() {
            return copy;
        }
        // Another term that has the same cycle needs the equations too.
        self.visits = Some(FxHashMap::default());
        Term::compound("@", [copy, Term::list(self.equations.drain(..))])
    }

    /// As [`copy_with_equations`](Self::copy_with_equations), for a term that shares no variable with another.
    pub fn copy_alone(machine: &Machine, term: Cell) -> Term {
        Copier::new(machine).copy_with_equations(term)
    }
}
