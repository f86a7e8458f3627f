//! The order in which `joins` matches the heads of a rule.
//!
//! The node comes first, and then the constituents from right to left. A context, a feature or a
//! constraint comes as soon as the variables that it shares with those are known.

use super::rules::{self, Rule};
use crate::loader::Place;
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Functor, Pattern, Variable};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// A term to match, and what can be done as soon as it has matched.
pub(super) struct Stage {
    pub head: Pattern,
    pub is_constituent: bool,
    /// Whether a constituent has now been matched, and so has each other head that comes with it.
    pub ends_edge: bool,
    pub tests: Vec<Pattern>,
    pub cost: Option<Pattern>,
    /// The variables that are bound by now and used later.
    pub live: Vec<usize>,
}

/// How one rule derives one of its nodes. The first stage matches that node.
pub(super) struct Plan {
    pub stages: Vec<Stage>,
    pub variables: usize,
    /// The constraints that the rule matches or makes.
    pub functors: Vec<Functor>,
    pub place: Option<Place>,
}

/// The plans for the rules of a module.
#[derive(Default)]
pub(super) struct Plans {
    pub plans: Vec<Plan>,
    /// The positions of the plans for each kind of node.
    pub by_node: FxHashMap<Functor, Vec<usize>>,
}

/// The node and the heads in the order of the join, each with whether it is a constituent.
fn ordered_heads<'r>(rule: &'r Rule, node: &'r Pattern) -> Vec<(&'r Pattern, bool)> {
    // Each group is the node or a constituent, and the other heads that come after it.
    let constituents = rule.constituents.iter().rev().map(|head| vec![(head, true)]);
    let mut groups: Vec<_> = [vec![(node, false)]].into_iter().chain(constituents).collect();
    let mut bound_in = vec![None; rule.variables];
    for (number, group) in groups.iter().enumerate() {
        group[0].0.each_variable(&mut |variable| _ = bound_in[variable.0].get_or_insert(number));
    }
    for head in &rule.others {
        // One that has the node's boundaries is found by them, and narrows the search that follows.
        let boundaries = head.callable().and_then(|(_, args)| args.get(..2));
        let is_known =
            |arg: &Pattern| arg.all_variables(|variable| bound_in[variable.0] == Some(0));
        let mut number = 0;
        if !boundaries.is_some_and(|boundaries| boundaries.iter().all(is_known)) {
            head.each_variable(&mut |variable| {
                number = number.max(bound_in[variable.0].unwrap_or(0))
            });
        }
        head.each_variable(&mut |variable| _ = bound_in[variable.0].get_or_insert(number));
        groups[number].push((head, false));
    }
    groups.concat()
}

impl Plan {
    fn new(rule: &Rule, node: &Pattern, is: Option<Atom>) -> Plan {
        let heads = ordered_heads(rule, node);
        let mut is_bound = vec![false; rule.variables];
        let (mut tests, mut cost) = (rule.tests.clone(), Some(rule.cost.clone()));
        let (mut stages, mut has_constituent) = (Vec::new(), false);
        for (position, &(head, is_constituent)) in heads.iter().enumerate() {
            head.each_variable(&mut |variable| is_bound[variable.0] = true);
            let mut ready = Vec::new();
            // The guard's order puts a test after the `is` that gives it a value.
            tests.retain(|test| {
                let input = is.and_then(|is| test.unpack(is)).map_or(test, |[_, value]| value);
                let is_ready = input.all_variables(|variable| is_bound[variable.0]);
                if is_ready {
                    test.each_variable(&mut |variable| is_bound[variable.0] = true);
                    ready.push(test.clone());
                }
                !is_ready
            });
            let due = cost.take_if(|cost| cost.all_variables(|variable| is_bound[variable.0]));
            let (later, mut live) = (&heads[position + 1..], Vec::new());
            for term in later.iter().map(|&(head, _)| head).chain(&tests).chain(&cost) {
                term.each_variable(&mut |Variable(number)| {
                    live.extend(is_bound[number].then_some(number))
                });
            }
            live.sort_unstable();
            live.dedup();
            has_constituent |= is_constituent;
            let ends_edge = has_constituent && later.first().is_none_or(|&(_, is_next)| is_next);
            stages.push(Stage {
                head: head.clone(),
                is_constituent,
                ends_edge,
                tests: ready,
                cost: due,
                live,
            });
        }
        let terms = heads.into_iter().map(|(head, _)| head).chain(&rule.nodes);
        let functors = terms.filter_map(|term| Some(term.callable()?.0)).collect();
        Plan { stages, variables: rule.variables, functors, place: rule.place }
    }
}

impl Plans {
    /// With `is_unrecorded`, there is a plan for every production too.
    pub fn of(cx: &mut Context, module: Atom, is_unrecorded: bool) -> Arc<Plans> {
        let registry = rules::registry(cx, module);
        let mut compile = || {
            let mut all = Plans::default();
            registry.each_rule(cx, |cx, rule| {
                for rule in rule.iter().filter(|rule| rule.is_found_again || is_unrecorded) {
                    for (node, (functor, _)) in
                        rule.nodes.iter().filter_map(|node| Some((node, node.callable()?)))
                    {
                        all.by_node.entry(functor).or_default().push(all.plans.len());
                        all.plans.push(Plan::new(rule, node, cx.atoms.get("is")));
                    }
                }
                true
            });
            Arc::new(all)
        };
        if is_unrecorded { compile() } else { Arc::clone(registry.plans.get_or_init(compile)) }
    }
}
