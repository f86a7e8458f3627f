//! Occurrences whose code is made when they are first tried. A text uses few of the rules of a
//! large grammar, and making the code is most of the cost of compiling one.

use crate::emit::{Afterwards, emit};
use crate::occurrences::Occurrence;
use crate::plan::{Plan, plan};
use crate::{Analysis, Kinds, Observed, Optimizations, Program, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Address, Generator, Instr, Machine, Pattern};
use std::sync::Arc;

/// A constraint with fewer occurrences has all their code made at once, which spares each a jump.
const MIN_OCCURRENCES: usize = 24;
/// That does not hold in a program of this many rules, where loading matters more.
const MANY_RULES: usize = 200;
/// A larger rule is compiled at once, so that it is reported while loading if it is too large.
const MAX_NODES: usize = 120;

/// One occurrence, with what the passes have found out about its rule.
#[derive(Debug)]
struct Piece {
    rule: Arc<Rule>,
    head: usize,
    has_pure_guard: bool,
    shares: bool,
}

#[derive(Debug)]
struct Pieces {
    module: Atom,
    optimizations: Optimizations,
    observed: Observed,
    kinds: Kinds,
    all: Vec<Piece>,
}

impl Generator for Pieces {
    fn generate(&self, machine: &mut Machine, number: u32) -> Address {
        let Pieces { module, optimizations, observed, .. } = *self;
        let piece = &self.all[number as usize];
        let program =
            &Program { module, constraints: &[], rules: &[&piece.rule], optimizations, observed };
        let analysis = Analysis {
            program,
            kinds: self.kinds.clone(),
            has_pure_guard: vec![piece.has_pure_guard],
            shares: vec![piece.shares],
            copies: Vec::new(),
        };
        let plan = plan(machine, &analysis, Occurrence { rule: 0, head: piece.head });
        emit(machine, &analysis, (&plan, None), Afterwards::Agenda).expect("the rule is small")
    }
}

fn nodes(pattern: &Pattern) -> usize {
    1 + pattern.callable().map_or(0, |(_, args)| args.iter().map(nodes).sum())
}

/// Gives each plan that has no entry yet a stub, if there are many and its rule is small.
pub(crate) fn add_stubs(
    machine: &mut Machine,
    analysis: &Analysis,
    plans: &[Plan],
    entries: &mut [Option<Address>],
) {
    let Program { module, optimizations, observed, rules, .. } = *analysis.program;
    let is_small = |rule: &Rule| {
        let parts = rule.heads.iter().flat_map(|head| &head.args).chain([&rule.guard, &rule.body]);
        rule.heads.len() + parts.map(nodes).sum::<usize>() <= MAX_NODES
    };
    let occurrences = plans.iter().map(|plan| plan.occurrence);
    let waiting: Vec<_> = occurrences
        .zip(entries)
        .filter(|(occurrence, entry)| entry.is_none() && is_small(rules[occurrence.rule]))
        .collect();
    if waiting.len() < MIN_OCCURRENCES && rules.len() < MANY_RULES {
        return;
    }
    let piece = |&(Occurrence { rule, head }, _): &(Occurrence, _)| Piece {
        rule: analysis.copies[rule].get_or_init(|| Arc::new(rules[rule].clone())).clone(),
        head,
        has_pure_guard: analysis.has_pure_guard[rule],
        shares: analysis.shares[rule],
    };
    let (all, kinds) = (waiting.iter().map(piece).collect(), analysis.kinds.clone());
    let generator: Arc<dyn Generator> =
        Arc::new(Pieces { module, optimizations, observed, kinds, all });
    for (number, (_, entry)) in (0..).zip(waiting) {
        *entry =
            Some(machine.add_instruction(Instr::Generate { generator: generator.clone(), number }));
    }
}
