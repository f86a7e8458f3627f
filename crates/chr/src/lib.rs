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
//! | `lazy` | which occurrences get their code only when they are first tried |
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
use std::cell::OnceCell;
use std::sync::Arc;

/// The rules of one module.
pub struct Program<'a> {
    /// The module of the constraints, and of the goals in guards and bodies.
    pub module: Atom,
    /// The declared constraints. Every head is one of them.
    pub constraints: &'a [Functor],
    /// The rules, in the order in which they are tried.
    pub rules: &'a [&'a Rule],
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

type Kinds = Arc<FxHashMap<Functor, KindId>>;

/// A program, and what the passes have found out about it.
struct Analysis<'a> {
    program: &'a Program<'a>,
    kinds: Kinds,
    /// For each rule: whether its guard depends on nothing but its heads.
    has_pure_guard: Vec<bool>,
    /// For each rule: whether it shares its partial matches.
    shares: Vec<bool>,
    /// For each rule: what [`plan::Plan::failures`] is for all its occurrences.
    failures: Vec<OnceCell<Option<(Variable, FailureSet)>>>,
    /// For each rule: a copy, if code is to be made from it later.
    copies: Vec<OnceCell<Arc<Rule>>>,
}

impl Analysis<'_> {
    fn uses(&self, optimization: Optimization) -> bool {
        self.program.optimizations.has(optimization)
    }

    /// Whether the newest constraint of any combination for this rule has tried that combination,
    /// so that no older one need.
    fn is_found_by_newest(&self, rule: usize) -> bool {
        self.has_pure_guard[rule] && self.program.rules[rule].heads.iter().all(|head| !head.passive)
    }
}

/// Compiles a program, and makes its code the definition of its constraints. What is in the store
/// stays there. Gives the positions of the rules that are too large to compile, and are left out.
pub fn compile(machine: &mut Machine, program: &Program) -> Vec<usize> {
    let mut declare = |functor| machine.store.declare(&mut machine.heap, program.module, functor);
    let kinds: FxHashMap<_, _> =
        program.constraints.iter().map(|&functor| (functor, declare(functor))).collect();
    for head in
        program.rules.iter().filter(|rule| rule.is_propagation()).flat_map(|rule| &rule.heads)
    {
        machine.store[kinds[&head.functor]].propagates = true;
    }
    let has_pure_guard =
        program.rules.iter().map(|rule| guard::is_pure(machine, program.module, rule)).collect();
    let (kinds, copies) = (Arc::new(kinds), vec![OnceCell::new(); program.rules.len()]);
    let (shares, failures) = (Vec::new(), vec![OnceCell::new(); program.rules.len()]);
    let mut analysis = Analysis { program, kinds, has_pure_guard, shares, failures, copies };
    let occurrences = occurrences::find(&analysis);
    analysis.shares = sharing::choose(machine, &analysis, &occurrences);
    let (updated, mut too_large) = (updates::choose(&analysis), Vec::new());
    for functor in program.constraints {
        machine.store[analysis.kinds[functor]].is_updated = updated.contains(functor);
        dispatch::compile_constraint(
            machine,
            &analysis,
            *functor,
            &occurrences[functor],
            &mut too_large,
        );
    }
    if analysis.uses(Optimization::StandInIndexes) {
        for functor in program.constraints {
            machine.store.add_stand_ins(&mut machine.heap, analysis.kinds[functor]);
        }
    }
    too_large.sort_unstable();
    too_large.dedup();
    too_large
}
