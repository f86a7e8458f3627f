//! The occurrences of each constraint: the heads that it tries, in the order that it tries them.
//!
//! That is the order of the rules, and within a rule the removed heads before the kept ones.

use crate::{Analysis, Optimization, Rule};
use chrg_wam::{Functor, Pattern, Variable};
use rustc_hash::FxHashMap;

/// One head of one rule, by their positions.
#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub rule: usize,
    pub head: usize,
}

pub(crate) type Occurrences = FxHashMap<Functor, Vec<Occurrence>>;

pub(crate) fn find(analysis: &Analysis) -> Occurrences {
    let mut found: Occurrences =
        analysis.program.constraints.iter().map(|&functor| (functor, Vec::new())).collect();
    for (position, rule) in analysis.program.rules.iter().enumerate() {
        let mut heads: Vec<usize> =
            (0..rule.heads.len()).filter(|&head| !rule.heads[head].passive).collect();
        heads.sort_by_key(|&head| !rule.heads[head].removed);
        if analysis.uses(Optimization::Symmetry) && is_symmetric(rule) {
            heads.truncate(1);
        }
        for head in heads {
            found
                .entry(rule.heads[head].functor)
                .or_default()
                .push(Occurrence { rule: position, head });
        }
    }
    found
}

/// Whether the rule has two heads that can change places, and removes one. A constraint that gets
/// past the first of these occurrences has no partner for the second either.
fn is_symmetric(rule: &Rule) -> bool {
    let [first, second] = &rule.heads[..] else { return false };
    let mut partner = vec![None; rule.variables];
    first.functor == second.functor
        && !(first.passive || second.passive || rule.is_propagation())
        && rule.guard.is_true()
        && first
            .args
            .iter()
            .zip(&second.args)
            .all(|(left, right)| mirror(left, right, &mut partner))
}

/// Whether swapping each variable with its `partner` turns each pattern into the other.
fn mirror(left: &Pattern, right: &Pattern, partner: &mut [Option<Variable>]) -> bool {
    match (left, right) {
        (&Pattern::Var(left), &Pattern::Var(right)) => {
            *partner[left.0].get_or_insert(right) == right
                && *partner[right.0].get_or_insert(left) == left
        }
        (Pattern::Compound(functor, lefts), Pattern::Compound(other, rights)) => {
            functor == other
                && lefts.iter().zip(rights).all(|(left, right)| mirror(left, right, partner))
        }
        _ => left == right,
    }
}
