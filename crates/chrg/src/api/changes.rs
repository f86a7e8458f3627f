//! Whether goals have left anything behind in an engine, which tells a host when it needs a new clone.
//!
//! A module gets an entry for each predicate that its code calls, as that code is compiled or
//! called. So the entries show what a program is able to do, at no cost while it runs.
//!
//! Invariant: the answer errs only toward "changed".

use super::Engine;
use chrg_wam::{Definition, Machine};

const ADDERS: &[&str] = &["assert", "asserta", "assertz"];
const REMOVERS: &[&str] = &["retract", "retractall", "erase", "abolish"];
/// What has a lasting effect that no count of clauses would show.
const OTHER_WRITERS: &[&str] = &[
    "nb_setval",
    "nb_linkval",
    "nb_delete",
    "nb_setarg",
    "flag",
    "gensym",
    "reset_gensym",
    "recorda",
    "recordz",
    "bb_put",
    "bb_update",
    "bb_delete",
];
/// What directives commonly call. These count only if they are first called after the cloning.
const SETTERS: &[&str] = &["op", "set_prolog_flag", "consult", "ensure_loaded", "load_files"];

/// What the program has been seen to call, and what it was like when it was cloned.
#[derive(Clone, Copy, Default)]
pub(super) struct Changes {
    /// So many entries have been looked at.
    seen: usize,
    adds: bool,
    removes: bool,
    writes: bool,
    entries_at_cloning: usize,
    clauses_at_cloning: usize,
    /// Whether the host has since consulted or defined something.
    pub by_host: bool,
}

impl Changes {
    pub fn for_clone(self, machine: &Machine) -> Changes {
        Changes {
            entries_at_cloning: machine.database.predicates().count(),
            clauses_at_cloning: dynamic_clauses(machine),
            by_host: false,
            ..self
        }
    }

    fn look_at_new_entries(&mut self, machine: &Machine) {
        while let Some(pred) = machine.database.numbered(self.seen) {
            let entry = &machine.database[pred];
            let is_borrowed =
                matches!(entry.definition(), Definition::None | Definition::Imported(_));
            if is_borrowed && !machine.database.is_library_module(entry.module) {
                let name = machine.atoms.text(entry.functor.name());
                self.adds |= ADDERS.contains(&name);
                self.removes |= REMOVERS.contains(&name);
                self.writes |= OTHER_WRITERS.contains(&name)
                    || self.seen >= self.entries_at_cloning && SETTERS.contains(&name);
            }
            self.seen += 1;
        }
    }
}

fn dynamic_clauses(machine: &Machine) -> usize {
    let own = machine.database.predicates().filter(|(_, predicate)| {
        predicate.definition() == Definition::Dynamic
            && !machine.database.is_library_module(predicate.module)
    });
    own.map(|(_, predicate)| predicate.clause_count()).sum()
}

impl Engine {
    /// Whether the clauses, global variables or counters of a clone may differ from those that it
    /// began with. A host that wants each query or text to meet the same program keeps one clone
    /// for as long as this is `false`, and then takes another.
    ///
    /// ```
    /// let mut loaded = chrg::Engine::new();
    /// loaded.consult_str("seen.pl", ":- dynamic seen/1.")?;
    ///
    /// let mut clone = loaded.clone();
    /// clone.run("seen(owl)")?;
    /// assert!(!clone.may_have_changed());
    /// clone.run("assertz(seen(owl))")?;
    /// assert!(clone.may_have_changed());
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn may_have_changed(&mut self) -> bool {
        let machine = &self.runtime.machine;
        self.changes.look_at_new_entries(machine);
        let Changes { adds, removes, writes, clauses_at_cloning, by_host, .. } = self.changes;
        // Counting spares a program that only asserts its lexicon while it loads.
        by_host
            || writes
            || adds && removes
            || (adds || removes) && dynamic_clauses(machine) != clauses_at_cloning
    }
}
