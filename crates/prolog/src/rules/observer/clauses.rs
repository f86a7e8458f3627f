//! Which of the program's predicates are interpreted, so that their clauses can be watched.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, PredId};
use rustc_hash::{FxHashMap, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Interception {
    Nothing,
    /// Those that may add a constraint, themselves or through others.
    AddingConstraints,
    /// Those that have a clause with a body.
    WithBodies,
    All,
}

impl Context<'_> {
    pub(super) fn intercept(&mut self, interception: Interception) {
        let is_stale = std::mem::take(&mut self.observer().mentions.has_new_clauses);
        let old = std::mem::replace(&mut self.observer().interception, interception);
        let mut preds = match interception {
            // Any query may assert the first clause of a predicate.
            Interception::All => self.database.predicates().map(|(pred, _)| pred).collect(),
            _ if old == interception && !is_stale => return,
            Interception::Nothing => Vec::new(),
            Interception::AddingConstraints => self.adding_constraints(),
            Interception::WithBodies => self.bodies().into_iter().map(|(pred, _)| pred).collect(),
        };
        preds.retain(|&pred| self.belongs_to_program(pred));
        for pred in std::mem::take(&mut self.observer().intercepted) {
            self.database.intercept(pred, false);
        }
        preds.iter().for_each(|&pred| self.machine.database.intercept(pred, true));
        self.observer().intercepted.extend(preds);
    }

    /// Whether the debugger intercepts a predicate, which may have got its first clause only now.
    pub(super) fn intercept_if_new(&mut self, pred: PredId) -> bool {
        let intercepts =
            self.observer().interception == Interception::All && self.belongs_to_program(pred);
        if intercepts && self.observer().intercepted.insert(pred) {
            self.database.intercept(pred, true);
        }
        intercepts
    }

    fn belongs_to_program(&self, pred: PredId) -> bool {
        let predicate = &self.database[pred];
        predicate.has_clauses()
            && !self.database.is_library_module(predicate.module)
            && !self.atoms.text(predicate.functor.name()).starts_with('$')
    }

    /// The predicate and the body of each loaded clause that has one.
    fn bodies(&mut self) -> Vec<(PredId, Cell)> {
        let loaded = self.loaded_clauses().into_iter();
        let clauses: Vec<_> = loaded.filter_map(|clause| self.referred_clause(clause)).collect();
        let body = |clause| (self.database.owner(clause), self.machine.load_clause(clause)[1]);
        clauses.into_iter().map(body).collect()
    }

    /// This goes by names alone, which also finds the goals that are passed to `phrase/2` or `maplist/2`.
    fn adding_constraints(&mut self) -> Vec<PredId> {
        let mut users: FxHashMap<Atom, FxHashSet<PredId>> = FxHashMap::default();
        for (pred, body) in self.bodies() {
            let mut waiting = vec![body];
            while let Some(term) = waiting.pop() {
                if let Some(functor) = self.heap.functor(term) {
                    users.entry(functor.name()).or_default().insert(pred);
                    waiting.extend(self.heap.args(term));
                }
            }
        }
        let constraints = self.store.visible_kinds().map(|kind| self.store[kind].functor.name());
        let (mut names, mut found): (Vec<Atom>, _) = (constraints.collect(), FxHashSet::default());
        names.push(Atom::CALL);
        while let Some(name) = names.pop() {
            let new = users.remove(&name).into_iter().flatten().filter(|&pred| found.insert(pred));
            names.extend(new.map(|pred| self.database[pred].functor.name()));
        }
        found.into_iter().collect()
    }
}
