//! Occurrences whose code is made when they are first tried. A text uses few of the rules of a
//! large grammar, and making the code is most of the cost of compiling one.

use crate::emit::{Afterwards, emit};
use crate::occurrences::Occurrence;
use crate::plan::{Plan, plan};
use crate::{Analysis, Kinds, Observed, Optimizations, Program, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Address, FailureSet, Generator, Instr, Machine, Pattern, TooLarge, Variable};
use std::sync::Arc;

/// A constraint with fewer occurrences has all their code made at once, which spares each a jump.
const MIN_OCCURRENCES: usize = 24;
/// That does not hold in a program of this many rules, where loading matters more.
const MANY_RULES: usize = 200;
/// A larger rule is compiled at once, so that it is reported while loading if it is too large.
const MAX_NODES: usize = 120;

/// One occurrence, with what the passes have found out about its rule.
#[derive(Debug)]
struct Deferred {
    module: Atom,
    optimizations: Optimizations,
    observed: Observed,
    kinds: Kinds,
    rule: Arc<Rule>,
    head: usize,
    has_pure_guard: bool,
    shares: bool,
    failures: Option<(Variable, FailureSet)>,
    afterwards: Afterwards,
}

impl Generator for Deferred {
    fn generate(&self, machine: &mut Machine) -> Address {
        let Deferred { module, optimizations, observed, head, afterwards, .. } = *self;
        let program =
            &Program { module, constraints: &[], rules: &[&self.rule], optimizations, observed };
        let analysis = Analysis {
            program,
            kinds: self.kinds.clone(),
            has_pure_guard: vec![self.has_pure_guard],
            shares: vec![self.shares],
            failures: vec![self.failures.into()],
            copies: Vec::new(),
        };
        let plan = plan(machine, &analysis, Occurrence { rule: 0, head });
        emit(machine, &analysis, (&plan, None), afterwards).expect("the rule is small")
    }
}

fn nodes(pattern: &Pattern) -> usize {
    1 + pattern.callable().map_or(0, |(_, args)| args.iter().map(nodes).sum())
}

fn is_small(rule: &Rule) -> bool {
    let parts = rule.heads.iter().flat_map(|head| &head.args).chain([&rule.guard, &rule.body]);
    rule.heads.len() + parts.map(nodes).sum::<usize>() <= MAX_NODES
}

/// The entry of an occurrence that is one of `among`: its code, or a stub that will make the code.
pub(crate) fn entry(
    machine: &mut Machine,
    analysis: &Analysis,
    (plan, among): (&Plan, usize),
    afterwards: Afterwards,
) -> Result<Address, TooLarge> {
    let Program { module, optimizations, observed, rules, .. } = *analysis.program;
    let Occurrence { rule, head } = plan.occurrence;
    if among < MIN_OCCURRENCES && rules.len() < MANY_RULES || !is_small(rules[rule]) {
        return emit(machine, analysis, (plan, None), afterwards);
    }
    let generator = Arc::new(Deferred {
        module,
        optimizations,
        observed,
        kinds: analysis.kinds.clone(),
        rule: analysis.copies[rule].get_or_init(|| Arc::new(rules[rule].clone())).clone(),
        head,
        has_pure_guard: analysis.has_pure_guard[rule],
        shares: analysis.shares[rule],
        failures: plan.failures,
        afterwards,
    });
    Ok(machine.add_instruction(Instr::Generate { generator }))
}
