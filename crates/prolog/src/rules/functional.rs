//! Which propagation rules are [functional](Rule::is_functional) although they call goals.
//!
//! The guard and the goals of the body must be pure, the body must have one answer at most, and the
//! constraints that it adds must have no new variable. Only long heads gain by that, so the analysis is
//! kept to those and to the rules that their results lead to.

use super::determinism::{Determinism, Fixed};
use super::guards::GuardAnalysis;
use crate::runtime::Context;
use chrg_chr::{Effects, Rule};
use chrg_syntax::Atom;
use chrg_wam::{Functor, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

pub(super) struct FunctionalRules<'a> {
    module: Atom,
    constraints: FxHashSet<Functor>,
    effects: &'a mut GuardAnalysis,
    determinism: Determinism,
}

impl<'a> FunctionalRules<'a> {
    pub fn new(cx: &Context, module: Atom, effects: &'a mut GuardAnalysis) -> FunctionalRules<'a> {
        let constraints = cx.system.rules().programs[&module].constraints.iter().copied().collect();
        FunctionalRules { module, constraints, effects, determinism: Determinism::default() }
    }

    /// Marks those that are functional among the rules at the positions `waiting`, and among the rules
    /// that follow from those. The facts about their guards must be known.
    pub fn mark(&mut self, cx: &mut Context, rules: &mut [Arc<Rule>], mut waiting: Vec<usize>) {
        let mut matching: FxHashMap<Functor, Vec<usize>> = FxHashMap::default();
        for (position, rule) in rules.iter().enumerate() {
            rule.heads
                .iter()
                .for_each(|head| matching.entry(head.functor).or_default().push(position));
        }
        let mut is_done = vec![false; rules.len()];
        while let Some(position) = waiting.pop() {
            let rule = &mut rules[position];
            if std::mem::replace(&mut is_done[position], true) || !self.is_functional(cx, rule) {
                continue;
            }
            let added = rule.body_goals().into_iter().filter_map(Pattern::callable);
            waiting.extend(added.filter_map(|(functor, _)| matching.remove(&functor)).flatten());
            // The compiler sees for itself what a rule with no guard and no other goal does.
            if !self.only_adds_constraints(rule) {
                Arc::make_mut(rule).is_functional = true;
            }
        }
    }

    fn is_constraint(&self, goal: &Pattern) -> bool {
        goal.callable().is_some_and(|(functor, _)| self.constraints.contains(&functor))
    }

    fn only_adds_constraints(&self, rule: &Rule) -> bool {
        rule.guard.is_true()
            && rule.body.conjuncts().into_iter().all(|goal| self.is_constraint(goal))
    }

    fn is_functional(&mut self, cx: &mut Context, rule: &Rule) -> bool {
        let has_pure_guard = rule.guard.is_true() || rule.guard_facts.effects == Effects::None;
        if !rule.is_propagation() || !has_pure_guard {
            return false;
        }
        let mut fixed = Fixed::new(rule.head_variables());
        if !fixed.has(&rule.body) {
            self.determinism.run(cx, self.module, &rule.guard, &mut fixed);
        }
        // What stands before a cut is a condition.
        let goals = rule.body.conjuncts();
        let (condition, rest) =
            goals.split_at(goals.iter().rposition(|goal| goal.is_cut()).map_or(0, |cut| cut + 1));
        condition.iter().all(|goal| self.run(cx, goal, &mut fixed).is_some())
            && rest.iter().all(|goal| self.is_functional_body(cx, goal, &mut fixed))
    }

    fn is_functional_body(&mut self, cx: &mut Context, body: &Pattern, fixed: &mut Fixed) -> bool {
        if let Some([first, second]) = body.unpack(Atom::COMMA) {
            self.is_functional_body(cx, first, fixed) && self.is_functional_body(cx, second, fixed)
        } else if let Some([condition, then]) = body.unpack(Atom::ARROW) {
            self.run(cx, condition, fixed).is_some() && self.is_functional_body(cx, then, fixed)
        } else if let Some([branch, otherwise]) = body.unpack(Atom::SEMICOLON) {
            let mut other = fixed.clone();
            let is_functional = branch.unpack::<2>(Atom::ARROW).is_some()
                && self.is_functional_body(cx, branch, fixed)
                && self.is_functional_body(cx, otherwise, &mut other);
            fixed.intersect(&other);
            is_functional
        } else if self.is_constraint(body) {
            fixed.has(body)
        } else if let Some(sides) = body.unpack::<2>(Atom::EQUALS) {
            // Other rules could notice when it binds a variable of the heads.
            sides.iter().any(|side| matches!(side, Pattern::Var(_)) && !fixed.has(side))
                && self.run(cx, body, fixed).is_some()
        } else {
            !body.is_cut() && self.run(cx, body, fixed) == Some(true)
        }
    }

    /// If `goal` is pure, adds what it fixes, and tells whether it has one answer at most.
    fn run(&mut self, cx: &mut Context, goal: &Pattern, fixed: &mut Fixed) -> Option<bool> {
        (self.effects.effects_of_goal(cx, self.module, goal) == Effects::None)
            .then(|| self.determinism.run(cx, self.module, goal, fixed))
    }
}
