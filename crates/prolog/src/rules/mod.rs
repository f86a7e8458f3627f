//! The CHR programs of an engine, one to a module, and the built-ins that work on them and on the store.
//!
//! Invariant: a program that has changed since it was compiled has all its constraints deferred, so
//! the first call of one compiles it.

mod compile;
mod determinism;
mod functional;
mod guards;
mod hooks;
mod observer;
mod source;
mod store;
mod unfolding;

use crate::loader::{Place, SourceId};
use crate::runtime::{Builtin, Context, System};
use chrg_chr::{Optimizations, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Definition, Functor, Machine, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(crate) const TABLES: &[&[Builtin]] = &[
    compile::BUILTINS,
    hooks::BUILTINS,
    observer::BUILTINS,
    observer::sources::BUILTINS,
    source::BUILTINS,
    store::BUILTINS,
];

/// A rule, with where it came from.
#[derive(Clone)]
struct LoadedRule {
    rule: Arc<Rule>,
    name: Option<Atom>,
    source: Option<SourceId>,
    place: Option<Place>,
    /// Whether it goes before the rules that are not so marked.
    is_early: bool,
    /// Whether a library added it, and no user wrote it.
    is_implied: bool,
    /// The body as written, if it has a `chr_when/2`. The rule then has it with all switches off.
    switched_body: Option<Pattern>,
}

/// The options that hold for the rules of one source.
#[derive(Clone, Copy, Default)]
struct SourceOptions {
    /// Whether it has `handler` or its like, under which a guard waits out an instantiation error.
    guards_wait: bool,
    /// `check_guard_bindings`, if the source sets it.
    checks_bindings: Option<bool>,
    already_in_store: bool,
}

#[derive(Clone, Default)]
struct Program {
    /// Each constraint with the sources that declare it, and the constraints in order of declaration.
    declarers: FxHashMap<Functor, Vec<Option<SourceId>>>,
    constraints: Vec<Functor>,
    /// The numbers of its rules, in order.
    rules: Vec<u32>,
    /// How many of those have been checked for undeclared constraints.
    checked: usize,
    hooks: Vec<hooks::Hook>,
    optimizations: Optimizations,
    is_compiled: bool,
    /// The constraints that a rule removes, other than one that only makes a set.
    consumed: FxHashSet<Functor>,
    /// How many of its rules a user wrote.
    written: usize,
}

#[derive(Clone)]
pub struct Rules {
    programs: FxHashMap<Atom, Program>,
    /// Every rule by its number. A rule that a source has replaced is `None`.
    numbered: Vec<Option<Arc<LoadedRule>>>,
    options: FxHashMap<Option<SourceId>, SourceOptions>,
    /// The switches of `chr_when/2` that are on.
    switches: FxHashSet<Atom>,
    observer: observer::Observer,
}

impl Rules {
    pub fn new(machine: &mut Machine) -> Rules {
        Rules {
            programs: FxHashMap::default(),
            numbered: Vec::new(),
            options: FxHashMap::default(),
            switches: FxHashSet::default(),
            observer: observer::Observer::new(machine),
        }
    }

    fn rule(&self, number: u32) -> Option<&Arc<LoadedRule>> {
        self.numbered.get(number as usize)?.as_ref()
    }
}

impl Context<'_> {
    /// The program of a module, which is about to change.
    fn changing_program(&mut self, module: Atom) -> &mut Program {
        let program = self.system.rules_mut().programs.entry(module).or_default();
        if std::mem::take(&mut program.is_compiled) {
            for &functor in &program.constraints {
                let pred = self.machine.database.predicate(module, functor);
                self.machine.database.define(pred, Definition::Deferred);
            }
        }
        program
    }

    fn modules_with_rules(&self) -> Vec<Atom> {
        let mut modules: Vec<Atom> = self.system.rules().programs.keys().copied().collect();
        modules.sort_unstable();
        modules
    }

    /// Has all rules compiled again before they next run.
    pub fn change_all_programs(&mut self) {
        for module in self.modules_with_rules() {
            self.changing_program(module);
        }
    }

    pub fn is_switched_on(&self, name: Atom) -> bool {
        self.system.rules().switches.contains(&name)
    }

    /// Whether a rule of `module` removes this constraint, other than to make a set of it.
    pub fn is_removed_by_rules(&mut self, module: Atom, functor: Functor) -> bool {
        self.compile_rules(module);
        self.system
            .rules()
            .programs
            .get(&module)
            .is_some_and(|program| program.consumed.contains(&functor))
    }

    /// How many rules of `module` a user wrote.
    pub fn written_rule_count(&self, module: Atom) -> usize {
        self.system.rules().programs.get(&module).map_or(0, |program| program.written)
    }

    /// Turns the goals under `chr_when(name, Goal)` on or off.
    pub fn set_switch(&mut self, name: Atom, on: bool) {
        let switches = &mut self.system.rules_mut().switches;
        if if on { switches.insert(name) } else { switches.remove(&name) } {
            self.change_all_programs();
        }
    }

    /// Takes out the rules, declarations and options of a source.
    pub fn forget_rules(&mut self, source: SourceId) {
        let rules = self.system.rules_mut();
        if rules.options.remove(&Some(source)).is_none() {
            return;
        }
        for slot in &mut rules.numbered {
            slot.take_if(|rule| rule.source == Some(source));
        }
        self.change_all_programs();
        let Rules { programs, numbered, .. } = self.system.rules_mut();
        for (&module, program) in programs {
            program.rules.retain(|&number| numbered[number as usize].is_some());
            program.checked = program.rules.len();
            let remaining = program.rules.iter().flat_map(|&number| &numbered[number as usize]);
            program.written = remaining.filter(|rule| !rule.is_implied).count();
            program.declarers.retain(|&functor, sources| {
                sources.retain(|&other| other != Some(source));
                if sources.is_empty() {
                    let pred = self.machine.database.predicate(module, functor);
                    self.machine.database.define(pred, Definition::None);
                }
                !sources.is_empty()
            });
            program.constraints.retain(|functor| program.declarers.contains_key(functor));
        }
    }
}

impl System {
    #[inline]
    pub fn rules(&self) -> &Rules {
        self.parts.get().expect("it is added when the engine is made")
    }

    #[inline]
    pub fn rules_mut(&mut self) -> &mut Rules {
        self.parts.get_mut().expect("it is added when the engine is made")
    }
}
