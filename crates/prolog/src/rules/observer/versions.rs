//! The code that a program has had at each level of observation, so that going back to a level
//! compiles nothing.

use crate::runtime::Context;
use chrg_chr::Observed;
use chrg_syntax::Atom;
use chrg_wam::{Definition, PredId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The entries of a program's constraints, for a call and for a wake-up.
type Entries = Arc<[(PredId, Definition)]>;

#[derive(Clone, Default)]
pub(super) struct Versions(FxHashMap<Atom, Vec<(Observed, Entries)>>);

impl Context<'_> {
    /// Has all rules run at this level of observation.
    pub(super) fn switch_rules(&mut self, level: Observed) {
        let old = std::mem::replace(&mut self.observer().level, level);
        if old == level {
            return;
        }
        for module in self.modules_with_rules() {
            let mut versions = self.observer().versions.0.remove(&module).unwrap_or_default();
            let present = (old, self.entries(module));
            let is_deferred = present.1.iter().any(|&(_, code)| code == Definition::Deferred);
            if is_deferred || !self.system.rules().programs[&module].is_compiled {
                self.changing_program(module);
                continue;
            }
            // Each compilation has new entries, so others than the known ones mean that the rules have changed.
            if !versions.contains(&present) {
                versions = vec![present];
            }
            match versions.iter().find(|(other, _)| *other == level) {
                Some((_, entries)) => entries
                    .iter()
                    .for_each(|&(pred, code)| self.machine.database.define(pred, code)),
                None => {
                    self.changing_program(module);
                    self.compile_rules(module);
                    versions.push((level, self.entries(module)));
                }
            }
            self.observer().versions.0.insert(module, versions);
        }
    }

    fn entries(&self, module: Atom) -> Entries {
        let preds = self.system.rules().programs[&module].constraints.iter().flat_map(|&functor| {
            let woken =
                self.store.find(module, functor).and_then(|kind| self.store[kind].reactivation);
            self.database.find(module, functor).into_iter().chain(woken)
        });
        preds.map(|pred| (pred, self.database[pred].definition())).collect()
    }
}
