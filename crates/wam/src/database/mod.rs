//! The table of predicates, and what a name means in each module.
//!
//! Code calls a predicate of its own module, whether or not that module defines it. The call's
//! `entry` remembers where that led. Invariant: when any definition of a name changes, the entries
//! of that name in all modules are forgotten.

mod clauses;
mod cursor;
mod indexes;
mod keys;
mod update;

pub(crate) use clauses::{ClauseCode, Clauses, SequenceId};
pub use clauses::{ClauseId, ClauseRef, Place};
pub(crate) use cursor::{Cursor, Found, Glance};
pub(crate) use keys::{Call, INDEXED_ARGS, key_of};
pub(crate) use update::is_connective;

use crate::cell::{Cell, Functor};
use crate::code::Address;
use crate::heap::Stored;
use chrg_syntax::{Atom, Atoms};
use clauses::ClauseSet;
use rustc_hash::{FxHashMap, FxHashSet};

/// The most arguments that a predicate or a constraint may have.
pub const MAX_PREDICATE_ARITY: usize = 1024;

const RECENT: usize = 64;

/// A name and arity in one module.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PredId(pub(crate) u32);

impl PredId {
    /// Its position in [`Database::predicates`].
    #[inline(always)]
    pub fn number(self) -> usize {
        self.0 as usize
    }
}

/// The host's number for a built-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BuiltinId(pub u32);

/// What runs when a predicate is called.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Definition {
    /// Nothing, in this module.
    None,
    /// Whatever runs for another module's predicate.
    Imported(PredId),
    /// Clauses that are compiled.
    Static,
    /// Clauses that may change while the program runs.
    Dynamic,
    /// A function of the host.
    Builtin(BuiltinId),
    /// `call/N`.
    CallGoal,
    /// Code that was not made from clauses, such as that of a constraint.
    Code(Address),
    /// Code that the host makes when `'$undefined'/2` is called for it.
    Deferred,
}

/// One predicate.
#[derive(Clone)]
pub struct Predicate {
    /// Its module.
    pub module: Atom,
    /// Its name and arity.
    pub functor: Functor,
    definition: Definition,
    /// The positions of the arguments that are passed with the caller's module.
    pub(crate) goal_args: Box<[u16]>,
    /// Whether the compiler puts the body of its clause in place of a call.
    pub inline: bool,
    /// Whether its clauses may call sealed predicates. Adding a clause clears this.
    pub trusted: bool,
    /// Whether only trusted clauses may call it, and never through `call/N`.
    pub(crate) sealed: bool,
    /// Whether its calls go to the system's `'$intercepted'/3`.
    pub(crate) is_intercepted: bool,
    /// Whether compiled rules rest on what it is now. See [`Database::assume`].
    is_assumed: bool,
    pub(crate) clauses: ClauseSet,
    /// The code for its definition, once there is some.
    pub(crate) body: Option<Address>,
}

impl Predicate {
    /// What runs for it.
    pub fn definition(&self) -> Definition {
        self.definition
    }

    /// Whether its calls go to the system, as they do for a spy point.
    pub fn is_intercepted(&self) -> bool {
        self.is_intercepted
    }

    /// Whether clauses define it.
    pub fn has_clauses(&self) -> bool {
        matches!(self.definition, Definition::Static | Definition::Dynamic)
    }

    /// How many clauses it has now.
    pub fn clause_count(&self) -> usize {
        self.clauses.count
    }
}

/// All predicates and their clauses.
#[derive(Clone)]
pub struct Database {
    predicates: Vec<Predicate>,
    pub(crate) entries: Vec<Address>,
    /// The predicates of each name and arity: seldom more than a few.
    by_name: FxHashMap<Functor, Vec<(Atom, PredId)>>,
    /// The predicates that `call/N` has found lately, each at a place that follows from its name.
    recent: Box<[Option<(Functor, Atom, PredId)>; RECENT]>,
    library_modules: FxHashSet<Atom>,
    library: Atom,
    sealed: FxHashSet<Functor>,
    /// The predicates whose code rests on assumptions about others.
    dependents: FxHashSet<PredId>,
    pub(crate) clauses: Clauses,
}

impl std::ops::Index<PredId> for Database {
    type Output = Predicate;

    #[inline]
    fn index(&self, pred: PredId) -> &Predicate {
        &self.predicates[pred.number()]
    }
}

impl std::ops::IndexMut<PredId> for Database {
    fn index_mut(&mut self, pred: PredId) -> &mut Predicate {
        &mut self.predicates[pred.number()]
    }
}

impl Database {
    pub(crate) fn new(atoms: &mut Atoms) -> Database {
        Database {
            predicates: Vec::new(),
            entries: Vec::new(),
            by_name: FxHashMap::default(),
            recent: Box::new([None; RECENT]),
            library_modules: [Atom::SYSTEM].into_iter().collect(),
            library: atoms.intern("$library"),
            sealed: FxHashSet::default(),
            dependents: FxHashSet::default(),
            clauses: Clauses::default(),
        }
    }

    /// The module that every other one looks in last. Libraries export into it.
    pub fn library(&self) -> Atom {
        self.library
    }

    /// Says whether `module` is part of the library, which sees the system's `$` names and nothing of `user`.
    pub fn set_library_module(&mut self, module: Atom, is_library: bool) {
        if is_library {
            self.library_modules.insert(module);
        } else {
            self.library_modules.remove(&module);
        }
    }

    /// Moves all predicates of a module to a new name, which leaves the old one free.
    pub fn rename_module(&mut self, old: Atom, new: Atom) {
        let owners = self.predicates.iter_mut().map(|predicate| &mut predicate.module);
        let listed = self.by_name.values_mut().flatten().map(|(module, _)| module);
        owners.chain(listed).filter(|module| **module == old).for_each(|module| *module = new);
        self.recent.fill(None);
        self.forget_all_code();
    }

    /// Whether `module` is `system` or part of the library.
    pub fn is_library_module(&self, module: Atom) -> bool {
        self.library_modules.contains(&module)
    }

    /// Seals a name in all library modules. That is for predicates which take or give the machine's
    /// own data, such as cut levels and records, and cannot check it.
    pub fn seal(&mut self, functor: Functor) {
        self.sealed.insert(functor);
        self.recent.fill(None);
        for (module, pred) in self.by_name.get(&functor).into_iter().flatten() {
            self.predicates[pred.number()].sealed = self.library_modules.contains(module);
        }
    }

    /// Every predicate that has been named so far, defined or not.
    pub fn predicates(&self) -> impl Iterator<Item = (PredId, &Predicate)> {
        (0..).map(PredId).zip(&self.predicates)
    }

    /// The predicate with this [`PredId::number`].
    pub fn numbered(&self, number: usize) -> Option<PredId> {
        (number < self.predicates.len()).then_some(PredId(number as u32))
    }

    /// The predicate with this name in `module`, if it has been named so far.
    #[inline]
    pub fn find(&self, module: Atom, functor: Functor) -> Option<PredId> {
        let found = self.by_name.get(&functor)?.iter().find(|&&(other, _)| other == module);
        found.map(|&(_, pred)| pred)
    }

    /// The predicate with this name in `module`.
    #[inline]
    pub fn predicate(&mut self, module: Atom, functor: Functor) -> PredId {
        self.find(module, functor).unwrap_or_else(|| self.add(module, functor))
    }

    #[inline(always)]
    fn place_in_recent(functor: Functor) -> usize {
        (functor.name().number() as usize + 13 * functor.arity()) % RECENT
    }

    /// What [`Database::callable`] gave for this name, if that was not long ago.
    #[inline(always)]
    pub(crate) fn recently_called(&self, module: Atom, functor: Functor) -> Option<PredId> {
        let (name, home, pred) = self.recent[Self::place_in_recent(functor)]?;
        (name == functor && home == module).then_some(pred)
    }

    /// The predicate for `call/N` to enter, unless it is sealed.
    pub(crate) fn callable(&mut self, module: Atom, functor: Functor) -> Option<PredId> {
        let pred = Some(self.predicate(module, functor)).filter(|&pred| !self[pred].sealed)?;
        self.recent[Self::place_in_recent(functor)] = Some((functor, module, pred));
        Some(pred)
    }

    fn add(&mut self, module: Atom, functor: Functor) -> PredId {
        let pred = PredId(self.predicates.len() as u32);
        self.predicates.push(Predicate {
            module,
            functor,
            definition: Definition::None,
            goal_args: Box::default(),
            inline: false,
            trusted: false,
            sealed: self.sealed.contains(&functor) && self.is_library_module(module),
            is_intercepted: false,
            is_assumed: false,
            clauses: ClauseSet::default(),
            body: None,
        });
        self.entries.push(Address::RESOLVE);
        self.by_name.entry(functor).or_default().push((module, pred));
        pred
    }

    /// The definition that a name has in `module` itself, or that it imports.
    pub fn local(&self, module: Atom, functor: Functor) -> Option<PredId> {
        let mut pred = self.find(module, functor)?;
        // Imports can form a ring, which no chain longer than the table can leave.
        for _ in 0..self.predicates.len() {
            match self[pred].definition {
                Definition::None => break,
                Definition::Imported(source) => pred = source,
                _ => return Some(pred),
            }
        }
        None
    }

    /// The definition that a call in `module` reaches: its own, `user`'s, the system's or the library's.
    pub fn resolve(&self, atoms: &Atoms, module: Atom, functor: Functor) -> Option<PredId> {
        let found = self.local(module, functor).or_else(|| {
            let inside = self.is_library_module(module);
            let hidden = !inside && atoms.text(functor.name()).starts_with('$');
            let search = [(Atom::USER, !inside), (Atom::SYSTEM, !hidden), (self.library, true)];
            search.into_iter().find_map(|(other, seen)| self.local(other, functor).filter(|_| seen))
        });
        found.filter(|&pred| !self[pred].sealed || self.is_library_module(module))
    }

    /// Gives a predicate a new kind of definition. Its clauses, if any, stay.
    pub fn define(&mut self, pred: PredId, definition: Definition) {
        let Predicate { module, functor, definition: old, .. } = self[pred];
        self[pred].definition = definition;
        self.forget_code(pred);
        self.note_change(pred);
        let is_compiled_in = |system: PredId| {
            self[system].inline || matches!(self[system].definition, Definition::Builtin(_))
        };
        let overrides = old == Definition::None && !self.is_library_module(module);
        if overrides && self.local(Atom::SYSTEM, functor).is_some_and(is_compiled_in) {
            self.forget_all_code();
        }
    }

    /// Has the `dependents` deferred as soon as one of the `assumed` predicates is defined anew or
    /// gets a clause, other than a dynamic fact.
    pub fn assume(
        &mut self,
        assumed: impl IntoIterator<Item = PredId>,
        dependents: impl IntoIterator<Item = PredId>,
    ) {
        assumed.into_iter().for_each(|pred| self[pred].is_assumed = true);
        self.dependents.extend(dependents);
    }

    #[inline]
    fn note_change(&mut self, pred: PredId) {
        if self[pred].is_assumed {
            self.predicates.iter_mut().for_each(|predicate| predicate.is_assumed = false);
            for dependent in std::mem::take(&mut self.dependents) {
                if let Definition::Code(_) = self[dependent].definition {
                    self.define(dependent, Definition::Deferred);
                }
            }
        }
    }

    /// Declares which arguments of a meta-predicate are passed with the caller's module.
    pub fn set_goal_args(&mut self, pred: PredId, positions: impl IntoIterator<Item = usize>) {
        self[pred].goal_args = positions.into_iter().map(|position| position as u16).collect();
        self.forget_code(pred);
    }

    /// Has the calls of a predicate go to the system's `'$intercepted'/3`, or no longer.
    pub fn intercept(&mut self, pred: PredId, on: bool) {
        if std::mem::replace(&mut self[pred].is_intercepted, on) != on {
            self.forget_entries(pred);
            self.note_change(pred);
        }
    }

    fn forget_code(&mut self, pred: PredId) {
        self[pred].body = None;
        self.forget_entries(pred);
    }

    fn forget_entries(&mut self, pred: PredId) {
        for &(_, same_name) in &self.by_name[&self[pred].functor] {
            self.entries[same_name.number()] = Address::RESOLVE;
        }
    }

    /// Has every clause compiled again when it is next called.
    pub(crate) fn forget_all_code(&mut self) {
        self.entries.fill(Address::RESOLVE);
        self.predicates.iter_mut().for_each(|predicate| predicate.body = None);
        self.clauses.forget_code();
    }

    /// The clauses that a predicate has now, in order.
    pub fn clauses_of(&self, pred: PredId) -> Vec<ClauseId> {
        self.clauses.alive(&self[pred].clauses).collect()
    }

    /// The number that the host gave a clause when it added it.
    pub fn origin(&self, clause: ClauseId) -> u32 {
        self.clauses[clause].origin
    }

    /// Whether the body of a clause is `true`.
    pub fn is_fact(&self, clause: ClauseId) -> bool {
        self.clauses[clause].is_fact()
    }

    /// What an index goes by in one argument of a clause's head, unless that is a variable.
    pub fn key(&self, clause: ClauseId, position: usize) -> Option<Cell> {
        self.clauses[clause].key(position)
    }

    /// The predicate that a clause belongs to.
    pub fn owner(&self, clause: ClauseId) -> PredId {
        self.clauses[clause].pred
    }

    pub(crate) fn add_clause(
        &mut self,
        pred: PredId,
        term: Stored,
        place: Place,
        origin: u32,
    ) -> ClauseId {
        self[pred].trusted = false;
        if self[pred].definition != Definition::Dynamic || !clauses::is_fact(&term) {
            self.note_change(pred);
        }
        if self[pred].definition != Definition::Dynamic && self[pred].body.is_some() {
            self.forget_code(pred);
        }
        self.clauses.add(&mut self.predicates[pred.number()].clauses, pred, term, place, origin)
    }

    pub(crate) fn erase(&mut self, clause: ClauseId) {
        let pred = self.owner(clause);
        if self[pred].definition != Definition::Dynamic {
            self.forget_code(pred);
            self.note_change(pred);
        }
        self.clauses.erase(&mut self.predicates[pred.number()].clauses, clause);
    }

    pub(crate) fn parts(&mut self, pred: PredId) -> (&mut Clauses, &mut ClauseSet) {
        (&mut self.clauses, &mut self.predicates[pred.number()].clauses)
    }

    pub(crate) fn bytes(&self) -> usize {
        self.clauses.bytes + 2 * size_of_val(&self.predicates[..])
    }
}
