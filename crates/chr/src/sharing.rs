//! Which rules may share their partial matches: the prefix firings of the paper's section 3.5.
//!
//! Partway through a long head, all that matters of the constraints matched so far is the variables
//! that are still to be used. If the body only adds members of sets, a join that comes to the same
//! values again can only add what is there already, so it stops. That keeps long heads cubic.
//!
//! It is sound when nothing removes the heads or the results. It can put off a firing until an
//! activation that is already under way gets to it, so nothing downstream may be able to tell.

use crate::occurrences::Occurrences;
use crate::{Analysis, Observed, Optimization, Rule};
use chrg_wam::{Functor, Machine, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};

/// For each rule, whether it shares.
pub(crate) fn choose(
    machine: &mut Machine,
    analysis: &Analysis,
    occurrences: &Occurrences,
) -> Vec<bool> {
    let rules = analysis.program.rules;
    if !analysis.uses(Optimization::SharedPrefixes) || analysis.program.observed == Observed::Order
    {
        return vec![false; rules.len()];
    }
    let products: Vec<_> = (0..rules.len()).map(|rule| products(analysis, rule)).collect();
    let noticed = noticed(rules, &products);
    let is_set = |functor: &Functor| {
        occurrences[functor].first().is_some_and(|first| rules[first.rule].makes_set())
    };
    let consuming = rules.iter().filter(|rule| !rule.makes_set());
    let consumed: FxHashSet<Functor> = consuming
        .flat_map(|rule| &rule.heads)
        .filter(|head| head.removed)
        .map(|head| head.functor)
        .collect();
    let shares = |(rule, products): (&&Rule, &Option<Vec<Functor>>)| {
        let shares = rule.heads.len() > 2
            && products
                .as_ref()
                .is_some_and(|all| all.iter().all(|made| is_set(made) && !noticed.contains(made)))
            && rule.heads.iter().all(|head| !consumed.contains(&head.functor));
        // The state leaves out which constraints were matched, so none may fit a later head too.
        let repeats =
            |at: usize| rule.heads[..at].iter().any(|head| head.functor == rule.heads[at].functor);
        if shares && (0..rule.heads.len()).any(repeats) {
            let kinds = || rule.heads.iter().map(|head| analysis.kinds[&head.functor]);
            let is_free = |link: &[u16; 2]| {
                kinds().all(|kind| machine.store[kind].ascending.is_none_or(|other| other == *link))
            };
            let Some(link) = link(rule).filter(is_free) else { return false };
            kinds().for_each(|kind| machine.store[kind].ascending = Some(link));
        }
        shares
    };
    rules.iter().zip(&products).map(shares).collect()
}

/// The constraints that a rule adds, if it is a propagation that does nothing else and makes no variable.
fn products(analysis: &Analysis, position: usize) -> Option<Vec<Functor>> {
    let rule = &analysis.program.rules[position];
    let in_heads = rule.head_variables();
    let is_plain =
        rule.is_propagation() && analysis.is_found_by_newest(position) && !rule.no_history;
    if !is_plain || !rule.body.all_variables(|variable| in_heads[variable.0]) {
        return None;
    }
    let constraint = |goal: &Pattern| {
        goal.callable().map(|(functor, _)| functor).filter(|f| analysis.kinds.contains_key(f))
    };
    rule.body.conjuncts().into_iter().map(constraint).collect()
}

/// The constraints whose order of arrival some rule could notice, at once or further on.
fn noticed(rules: &[&Rule], products: &[Option<Vec<Functor>>]) -> FxHashSet<Functor> {
    let mut makers: FxHashMap<Functor, Vec<&Rule>> = FxHashMap::default();
    let mut waiting = Vec::new();
    for (&rule, products) in rules.iter().zip(products).filter(|(rule, _)| !rule.makes_set()) {
        match products {
            Some(products) => {
                products.iter().for_each(|&made| makers.entry(made).or_default().push(rule))
            }
            None => waiting.push(rule),
        }
    }
    let mut noticed = FxHashSet::default();
    while let Some(rule) = waiting.pop() {
        for head in rule.heads.iter().filter(|head| noticed.insert(head.functor)) {
            waiting.extend(makers.get(&head.functor).into_iter().flatten());
        }
    }
    noticed
}

/// Two positions, such that each head has at the first what the head before has at the second.
fn link(rule: &Rule) -> Option<[u16; 2]> {
    let arity = rule.heads.iter().map(|head| head.args.len()).min()?;
    let mut pairs = (0..arity).flat_map(|from| (from + 1..arity).map(move |to| [from, to]));
    let links = |&[from, to]: &[usize; 2]| {
        rule.heads.windows(2).all(|pair| pair[0].args[to] == pair[1].args[from])
    };
    pairs.find(links).map(|link| link.map(|position| position as u16))
}
