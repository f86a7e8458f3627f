//! The bodies of rules while they are watched: each goal is called through `'$watched'/1`.
//!
//! Constraints tell of themselves, and the library's own goals are of no interest. They stay as they
//! are, so a body that only adds constraints gets the same optimisations as when it is not watched.

use super::Observer;
use chrg_chr::{Observed, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Machine, Pattern};
use std::sync::Arc;

struct Watcher<'m> {
    machine: &'m Machine,
    watched: Atom,
    unwatched: Atom,
}

impl Observer {
    pub(in crate::rules) fn watch_bodies(
        &self,
        machine: &mut Machine,
        module: Atom,
        rules: &mut [Arc<Rule>],
    ) {
        if self.level >= Observed::Causes {
            let [watched, unwatched] =
                ["$watched", "$unwatched"].map(|name| machine.atoms.intern(name));
            let watcher = Watcher { machine, watched, unwatched };
            for rule in rules {
                let body = watcher.body(&rule.body, module);
                if body != rule.body {
                    Arc::make_mut(rule).body = body;
                }
            }
        }
    }
}

fn qualified(module: Atom, goal: Pattern) -> Pattern {
    Pattern::compound(Atom::COLON, vec![Pattern::Const(Cell::atom(module)), goal])
}

fn through(hook: Atom, module: Atom, goal: Pattern) -> Pattern {
    qualified(Atom::SYSTEM, Pattern::compound(hook, vec![qualified(module, goal)]))
}

impl Watcher<'_> {
    fn body(&self, body: &Pattern, module: Atom) -> Pattern {
        let Some((functor, args)) = body.callable() else { return body.clone() };
        match (functor.name(), args) {
            (Atom::SEMICOLON, [left, right]) => {
                let branches = vec![self.first_branch(left, module), self.body(right, module)];
                Pattern::Compound(functor, branches)
            }
            (Atom::COMMA | Atom::BAR | Atom::ARROW | Atom::SOFT_ARROW, [_, _]) => {
                Pattern::Compound(
                    functor,
                    args.iter().map(|part| self.body(part, module)).collect(),
                )
            }
            (Atom::TRUE | Atom::CUT, []) => body.clone(),
            (Atom::COLON, [Pattern::Const(other), goal]) => match other.as_atom() {
                Some(other) if !self.machine.database.is_library_module(other) => {
                    qualified(other, self.body(goal, other))
                }
                _ => body.clone(),
            },
            (name, _) if self.machine.atoms.text(name).starts_with('$') => body.clone(),
            _ if self.machine.store.find(module, functor).is_some() => body.clone(),
            _ => through(self.watched, module, body.clone()),
        }
    }

    /// A condition that fails is no failure if there is another branch to take.
    fn first_branch(&self, branch: &Pattern, module: Atom) -> Pattern {
        match branch.callable() {
            Some((functor, [condition, then]))
                if matches!(functor.name(), Atom::ARROW | Atom::SOFT_ARROW) =>
            {
                let condition = through(self.unwatched, module, self.body(condition, module));
                Pattern::Compound(functor, vec![condition, self.body(then, module)])
            }
            _ => self.body(branch, module),
        }
    }
}
