//! Which rules may share their partial matches: the prefix firings of *CHR Grammars*, section 3.5.
//!
//! Partway through a long head, all that matters of the constraints matched so far is the variables
//! that are still to be used. If the body only adds members of sets, a join that comes to the same
//! values again can only add what is there already, so it stops. That keeps long heads cubic.
//!
//! It is sound when nothing removes the heads or the results. It can put off a firing until an
//! activation that is already under way gets to it, so nothing downstream may be able to tell.

use crate::occurrences::Occurrences;
use crate::{Analysis, Head, Observed, Optimization, Rule};
use chrg_wam::{Ascending, Functor, Machine, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// For each rule, whether it shares.
pub(crate) fn choose(
    machine: &mut Machine,
    analysis: &Analysis,
    occurrences: &Occurrences,
) -> Vec<bool> {
    let rules = &analysis.program.rules;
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
    let shares = |(rule, products): (&Arc<Rule>, &Option<Vec<Functor>>)| {
        let shares = rule.heads.len() > 2
            && products
                .as_ref()
                .is_some_and(|all| all.iter().all(|made| is_set(made) && !noticed.contains(made)))
            && rule.heads.iter().all(|head| !consumed.contains(&head.functor));
        shares && keep_heads_apart(machine, analysis, rule)
    };
    rules.iter().zip(&products).map(shares).collect()
}

/// The constraints that a rule adds, if it is a propagation that does nothing else and makes no variable.
fn products(analysis: &Analysis, position: usize) -> Option<Vec<Functor>> {
    let rule = &analysis.program.rules[position];
    if !rule.is_propagation() || !analysis.is_found_by_newest(position) || rule.no_history {
        return None;
    }
    let constraint = |goal: &Pattern| {
        goal.callable().map(|(functor, _)| functor).filter(|f| analysis.kinds.contains_key(f))
    };
    // An observer of causes has wrapped the goals of the body.
    if rule.is_functional && analysis.program.observed < Observed::Causes {
        return Some(rule.body_goals().into_iter().filter_map(constraint).collect());
    }
    let in_heads = rule.head_variables();
    let makes_no_variable = rule.body.all_variables(|variable| in_heads[variable.0]);
    rule.body
        .conjuncts()
        .into_iter()
        .map(|goal| constraint(goal).filter(|_| makes_no_variable))
        .collect()
}

/// The constraints whose order of arrival some rule could notice, at once or further on.
fn noticed(rules: &[Arc<Rule>], products: &[Option<Vec<Functor>>]) -> FxHashSet<Functor> {
    let mut makers: FxHashMap<Functor, Vec<&Rule>> = FxHashMap::default();
    let mut waiting = Vec::new();
    for (rule, products) in rules.iter().zip(products).filter(|(rule, _)| !rule.makes_set()) {
        match products {
            Some(products) => {
                products.iter().for_each(|&made| makers.entry(made).or_default().push(rule))
            }
            None => waiting.push(&**rule),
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

/// The state leaves out which constraints were matched, so none may fit two heads. Tells whether that is
/// so, if need be by having the store see that two arguments of some constraints ascend.
fn keep_heads_apart(machine: &mut Machine, analysis: &Analysis, rule: &Rule) -> bool {
    let heads = &rule.heads;
    let pairs = (0..heads.len()).flat_map(|later| (0..later).map(move |earlier| [earlier, later]));
    let rivals: Vec<[&Head; 2]> = pairs
        .map(|pair| pair.map(|at| &heads[at]))
        .filter(|[earlier, later]| earlier.functor == later.functor)
        .collect();
    let Some(arity) = rivals.iter().map(|[head, _]| head.args.len()).min() else { return true };
    let at_most = machine.atoms.intern("=<");
    let tests: Vec<&[Pattern; 2]> =
        rule.guard.conjuncts().into_iter().filter_map(|test| test.unpack(at_most)).collect();
    for link in (0..arity).flat_map(|from| (from + 1..arity).map(move |to| [from, to])) {
        let chain = Chain::new(heads, link, &tests);
        if rivals.iter().all(|[earlier, later]| chain.precedes(earlier, later)) {
            let positions = link.map(|position| position as u16);
            let kinds = || chain.heads.iter().map(|head| analysis.kinds[&head.functor]);
            let assumed = |kind| machine.store[kind].ascending;
            if kinds().filter_map(assumed).any(|other| other.positions != positions) {
                return false;
            }
            let allows_empty = chain.has_only_variables()
                && rivals.iter().all(|[earlier, later]| chain.ends_before(earlier, later));
            for kind in kinds() {
                let assumed = &mut machine.store[kind].ascending;
                let may_be_equal = allows_empty && assumed.is_none_or(|other| other.may_be_equal);
                *assumed = Some(Ascending { positions, may_be_equal });
            }
            return true;
        }
    }
    false
}

/// The heads that follow each other, as the phrases of a text do, if two of their arguments ascend.
struct Chain<'r> {
    /// The positions of those arguments.
    link: [usize; 2],
    heads: Vec<&'r Head>,
    /// The sides of the tests `=<` in the guard, which bridge gaps.
    tests: &'r [&'r [Pattern; 2]],
}

impl<'r> Chain<'r> {
    fn new(heads: &'r [Head], link: [usize; 2], tests: &'r [&'r [Pattern; 2]]) -> Chain<'r> {
        let [from, to] = link;
        let has_span = |head: &&Head| {
            head.args.get(to).is_some_and(|end| !matches!(end, Pattern::Compound(..)))
        };
        let spanning: Vec<&Head> = heads.iter().filter(has_span).collect();
        let meets = |first: &Head, second: &Head| {
            let (end, start) = (&first.args[to], &second.args[from]);
            end == start || tests.iter().any(|[left, right]| (left, right) == (end, start))
        };
        let has_neighbour =
            |head: &&Head| spanning.iter().any(|other| meets(head, other) || meets(other, head));
        Chain { link, heads: spanning.iter().copied().filter(has_neighbour).collect(), tests }
    }

    fn has_only_variables(&self) -> bool {
        let mut ends = self.heads.iter().flat_map(|head| self.link.map(|end| &head.args[end]));
        ends.all(|end| matches!(end, Pattern::Var(_)))
    }

    /// Whether `first` must begin before `second` does, if no span is empty.
    fn precedes(&self, first: &Head, second: &Head) -> bool {
        let from = self.link[0];
        self.reaches(self.ends_after(&first.args[from]).collect(), &second.args[from])
    }

    /// Whether `first` cannot end after `second` begins.
    fn ends_before(&self, first: &Head, second: &Head) -> bool {
        let [from, to] = self.link;
        self.reaches(vec![&first.args[to]], &second.args[from])
    }

    /// The ends of the heads that begin at `start`.
    fn ends_after<'s>(&'s self, start: &'s Pattern) -> impl Iterator<Item = &'s Pattern> {
        let [from, to] = self.link;
        self.heads
            .iter()
            .filter(move |head| head.args[from] == *start)
            .map(move |head| &head.args[to])
    }

    /// Whether `goal` is one of these boundaries, or heads and gaps lead from one of them to it.
    fn reaches<'s>(&'s self, mut boundaries: Vec<&'s Pattern>, goal: &Pattern) -> bool {
        let mut next = 0;
        while let Some(&boundary) = boundaries.get(next) {
            let gaps =
                self.tests.iter().filter(|[left, _]| left == boundary).map(|[_, right]| right);
            for reached in self.ends_after(boundary).chain(gaps) {
                if !boundaries.contains(&reached) {
                    boundaries.push(reached);
                }
            }
            next += 1;
        }
        boundaries.contains(&goal)
    }
}
