//! Code that is made when it is first reached. A text uses few of the rules of a large grammar, and
//! making the code is most of the cost of compiling one.
//!
//! A large program puts off all that a constraint does. A filter puts off each of its occurrences.

use crate::emit::{Afterwards, emit};
use crate::occurrences::Occurrence;
use crate::plan::{Plan, plan};
use crate::{Analysis, Observed, Rule, dispatch};
use chrg_wam::{Address, Functor, Generator, Instr, Machine, Pattern, TooLarge};
use std::sync::Arc;

/// A constraint with fewer occurrences has all their code made together, which spares each a jump.
const MIN_OCCURRENCES: usize = 24;
/// In a program of this many rules, loading matters more.
const MANY_RULES: usize = 200;
/// A rule with more in its heads, or in the rest, is compiled at once, so that it is reported while
/// loading if it is too large.
const MAX_NODES: usize = 120;

enum Deferred {
    Constraint(Arc<Analysis>, Functor, Vec<Occurrence>),
    Occurrence(Arc<Analysis>, Occurrence, Afterwards),
}

impl std::fmt::Debug for Deferred {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Deferred").finish_non_exhaustive()
    }
}

impl Deferred {
    fn stub(self, machine: &mut Machine) -> Address {
        machine.add_instruction(Instr::Generate { generator: Arc::new(self) })
    }
}

impl Generator for Deferred {
    fn generate(&self, machine: &mut Machine) -> Address {
        match *self {
            Deferred::Constraint(ref analysis, functor, ref occurrences) => {
                let entries =
                    dispatch::entries(machine, analysis, functor, occurrences, &mut Vec::new());
                let heads =
                    occurrences.iter().flat_map(|one| &analysis.program.rules[one.rule].heads);
                // So large a program is mostly a grammar, whose other rules will ask for right boundaries.
                analysis.add_stand_ins(machine, heads.map(|head| head.functor), 1);
                entries.new
            }
            Deferred::Occurrence(ref analysis, occurrence, afterwards) => {
                let plan = plan(machine, analysis, occurrence);
                emit(machine, analysis, (&plan, None), afterwards).expect("the rule is small")
            }
        }
    }
}

fn nodes(pattern: &Pattern) -> usize {
    1 + pattern.callable().map_or(0, |(_, args)| args.iter().map(nodes).sum())
}

fn is_small(rule: &Rule) -> bool {
    let heads = rule.heads.iter().map(|head| 1 + head.args.iter().map(nodes).sum::<usize>());
    heads.sum::<usize>() <= MAX_NODES && nodes(&rule.guard) + nodes(&rule.body) <= MAX_NODES
}

/// A stub for all that a new or woken constraint does, if that can wait.
pub(crate) fn constraint(
    machine: &mut Machine,
    analysis: &Arc<Analysis>,
    functor: Functor,
    occurrences: &[Occurrence],
) -> Option<Address> {
    let rules = &analysis.program.rules;
    let can_wait = rules.len() >= MANY_RULES
        && analysis.program.observed == Observed::Nothing
        && occurrences.iter().all(|occurrence| is_small(&rules[occurrence.rule]));
    can_wait.then(|| {
        Deferred::Constraint(Arc::clone(analysis), functor, occurrences.into()).stub(machine)
    })
}

/// The entry of an occurrence that is one of `among`: its code, or a stub that will make the code.
pub(crate) fn occurrence(
    machine: &mut Machine,
    analysis: &Arc<Analysis>,
    (plan, among): (&Plan, usize),
    afterwards: Afterwards,
) -> Result<Address, TooLarge> {
    let (rules, observed) = (&analysis.program.rules, analysis.program.observed);
    // A chain tries all its occurrences, so only where its constraint could not wait do they.
    let may_stay_unused = matches!(afterwards, Afterwards::Agenda) || observed != Observed::Nothing;
    let is_worth_it = among >= MIN_OCCURRENCES || rules.len() >= MANY_RULES && may_stay_unused;
    if is_worth_it && is_small(&rules[plan.occurrence.rule]) {
        Ok(Deferred::Occurrence(Arc::clone(analysis), plan.occurrence, afterwards).stub(machine))
    } else {
        emit(machine, analysis, (plan, None), afterwards)
    }
}
