//! The CHR compiler: from rules, through join plans, to code for the machine.
//!
//! The code follows the refined operational semantics. The passes, in order:
//!
//! | Module | What it decides |
//! | --- | --- |
//! | `guard` | which guards are mere tests |
//! | `bounds` | what those tests say about ranges |
//! | `occurrences` | which heads a constraint tries, and in what order |
//! | `sharing` | which rules may share their partial matches |
//! | `updates` | which constraints are updated in place |
//! | `plan` | for each occurrence, which partner comes next and through which index |
//! | `tables` | which rules differ only in their constants, and share their code |
//! | `lazy` | which constraints and occurrences get their code only when they are first tried |
//! | `emit` | the code for one occurrence |
//! | `dispatch` | how a constraint goes from one occurrence to the next |
//!
//! This crate is part of the implementation of `chrg`, and its interface may change in any release.

mod bounds;
mod dispatch;
mod emit;
mod guard;
mod lazy;
mod occurrences;
mod optimizations;
mod plan;
mod rule;
mod sharing;
mod tables;
mod updates;

pub use optimizations::{Optimization, Optimizations};
pub use rule::{Effects, GuardFacts, GuardMode, Head, Rule};

use chrg_syntax::Atom;
use chrg_wam::{FailureSet, Functor, KindId, Machine, Variable};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The rules of one module.
pub struct Program {
    /// The module of the constraints, and of the goals in guards and bodies.
    pub module: Atom,
    /// The declared constraints. Every head is one of them.
    pub constraints: Vec<Functor>,
    /// The rules, in the order in which they are tried.
    pub rules: Vec<Arc<Rule>>,
    /// The optimisations that are on.
    pub optimizations: Optimizations,
    /// What the code tells the system of.
    pub observed: Observed,
}

/// How closely rules are watched. Each level serves those before it too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Observed {
    /// Not at all.
    #[default]
    Nothing,
    /// The code calls `'$rule_tried'/1` and `'$count_firing'/1`. Its time and space grow as they
    /// do when it is not watched.
    Counts,
    /// A firing calls `'$rule_fired'/4` and `'$rule_done'/1`, and a new constraint `'$constraint_added'/1`.
    Causes,
    /// Every firing of the refined semantics happens, in its order: no partial match is shared.
    Order,
}

/// A program, and what the passes have found out about it.
struct Analysis {
    program: Program,
    kinds: FxHashMap<Functor, KindId>,
    /// For each rule: whether its guard depends on nothing but its heads.
    has_pure_guard: Vec<bool>,
    /// For each rule: whether it shares its partial matches.
    shares: Vec<bool>,
    /// For each rule: the variable that the rest of its guard is a function of, and the atoms that it
    /// has failed for.
    failures: Vec<Option<(Variable, FailureSet)>>,
}

impl Analysis {
    fn uses(&self, optimization: Optimization) -> bool {
        self.program.optimizations.has(optimization)
    }

    fn add_stand_ins(
        &self,
        machine: &mut Machine,
        constraints: impl Iterator<Item = Functor>,
        fallback: usize,
    ) {
        for functor in constraints.filter(|_| self.uses(Optimization::StandInIndexes)) {
            machine.store.add_stand_ins(&mut machine.heap, self.kinds[&functor], fallback);
        }
    }

    /// Whether the newest constraint of any combination for this rule has tried that combination,
    /// so that no older one need.
    fn is_found_by_newest(&self, rule: usize) -> bool {
        self.has_pure_guard[rule] && self.program.rules[rule].heads.iter().all(|head| !head.passive)
    }
}

/// Compiles a program, and makes its code the definition of its constraints. What is in the store
/// stays there. Gives the numbers of the rules that are too large to compile, and are left out.
pub fn compile(machine: &mut Machine, program: Program) -> Vec<u32> {
    let mut declare = |functor| machine.store.declare(&mut machine.heap, program.module, functor);
    let kinds: FxHashMap<_, _> =
        program.constraints.iter().map(|&functor| (functor, declare(functor))).collect();
    for head in
        program.rules.iter().filter(|rule| rule.is_propagation()).flat_map(|rule| &rule.heads)
    {
        machine.store[kinds[&head.functor]].propagates = true;
    }
    let (mut has_pure_guard, mut failures) = (Vec::new(), Vec::new());
    let remembers = program.optimizations.has(Optimization::GuardFailures);
    for rule in &program.rules {
        let tests = guard::tests(machine, program.module, rule);
        has_pure_guard.push(guard::is_pure(rule, &tests));
        failures.push(remembers.then(|| guard::failure_set(machine, rule, &tests)).flatten());
    }
    let mut analysis = Analysis { program, kinds, has_pure_guard, shares: Vec::new(), failures };
    let mut occurrences = occurrences::find(&analysis);
    analysis.shares = sharing::choose(machine, &analysis, &occurrences);
    let (updated, analysis) = (updates::choose(&analysis), Arc::new(analysis));
    let mut too_large = Vec::new();
    for functor in &analysis.program.constraints {
        machine.store[analysis.kinds[functor]].is_updated = updated.contains(functor);
        let occurrences = occurrences.remove(functor).unwrap_or_default();
        dispatch::compile_constraint(machine, &analysis, *functor, occurrences, &mut too_large);
    }
    analysis.add_stand_ins(machine, analysis.program.constraints.iter().copied(), 0);
    too_large.sort_unstable();
    too_large.dedup();
    too_large.into_iter().map(|position| analysis.program.rules[position].number).collect()
}
