//! Code for one clause among several. It gets a choice point only where no test can stand in for one.

use super::{Builder, Inline, Op, Pattern, Scope, Then};
use crate::cell::Cell;
use crate::code::{Address, Instr, Reg, Types};
use chrg_syntax::Atom;

/// How many of a clause's keys are tested before a choice point is made for it.
const MAX_TRIED_KEYS: usize = 2;
/// A clause with more unifications left in its head is not tried without a choice point.
const MAX_OUTPUTS: usize = 2;

/// The arguments that were switched on, with the key that each had if it was one of the cases.
pub(super) type Known = [(usize, Option<Cell>)];

impl Builder<'_> {
    /// One clause, after which comes the code for the next unless it `is_last`.
    pub(super) fn clause(
        &mut self,
        [head, body]: &[Pattern; 2],
        module: Atom,
        args: &[Reg],
        known: &Known,
        is_last: bool,
    ) {
        let unifications = self.bind_head(head, args, known);
        let known_regs = &Vec::from_iter(known.iter().map(|&(position, _)| args[position]))[..];
        let mut goals = &body.conjuncts()[..];
        let next = if is_last { Address::FAIL } else { self.label() };
        let looks_ahead = self.machine.optimizations.early_tests;
        if looks_ahead && unifications.is_empty() {
            // Nothing is bound yet, so a test that fails can go straight to the next clause.
            goals = self.leading_tests(goals, module, next);
        }
        let neck = goals.iter().position(|goal| goal.is_cut());
        if let Some(neck) = neck.filter(|&neck| {
            looks_ahead && !is_last && self.can_test_first(&unifications, &goals[..neck])
        }) {
            let cut = self.compute(|dst| Instr::GetLevel { dst });
            let aside = self.commit(&unifications, &goals[..neck], (module, next), known_regs);
            self.goals(&goals[neck + 1..], Scope { module, cut }, Then::Return);
            self.ops.extend(aside);
            return self.place(next);
        }
        let is_early = looks_ahead && !is_last && !unifications.is_empty();
        if let Some(first) = goals.first().filter(|_| is_early) {
            self.compare_early(first, next);
            self.check_type_early(first, next);
        }
        let is_committed =
            unifications.is_empty() && goals.first().is_some_and(|goal| goal.is_cut());
        let (alternative, cut) = if is_last || is_committed {
            (None, self.compute(|dst| Instr::GetLevel { dst }))
        } else {
            let mut keys = keys_to_try(&unifications, known_regs);
            if unifications.is_empty() {
                keys.extend(goals.first().into_iter().flat_map(|goal| self.needed_keys(goal)));
            }
            let (alternative, level) = self.try_else(keys);
            (Some(alternative), level)
        };
        for (reg, pattern) in unifications {
            self.get(reg, pattern);
        }
        self.goals(&goals[usize::from(is_committed)..], Scope { module, cut }, Then::Return);
        if let Some(alternative) = alternative {
            self.trust(alternative);
        }
        if !is_last {
            self.place(next);
        }
    }

    /// Whether a clause begins with a type test that the known key of an argument fails.
    pub(super) fn has_wrong_type(&self, [head, body]: &[Pattern; 2], known: &Known) -> bool {
        let first =
            std::iter::successors(Some(body), |goal| Some(&goal.unpack::<2>(Atom::COMMA)?[0]));
        let Some((tested, types)) = first.last().and_then(|goal| self.machine.type_test(goal))
        else {
            return false;
        };
        let args = head.callable().map_or(&[][..], |(_, args)| args);
        self.machine.optimizations.early_tests
            && known.iter().any(|&(position, key)| {
                args[position] == Pattern::Var(tested)
                    && key.is_some_and(|key| !types.allows_key(key))
            })
    }

    /// Whether the `tests` before a cut only look at variables that the head's `outputs` do not define.
    fn can_test_first(&self, outputs: &[(Reg, &Pattern)], tests: &[&Pattern]) -> bool {
        (1..=MAX_OUTPUTS).contains(&outputs.len())
            && !self.machine.heap.checks_occurs
            && tests.iter().all(|test| self.is_known(test) && self.is_simple_test(test))
    }

    /// Code for the rest of a head, the tests after it and a cut. Where that rest binds plain
    /// variables and what the tests read is bound, neither affects the other. The tests then come
    /// first, and no choice point is needed. It gives the code for the other cases, to go after the body.
    fn commit(
        &mut self,
        outputs: &[(Reg, &Pattern)],
        tests: &[&Pattern],
        (module, next): (Atom, Address),
        known_regs: &[Reg],
    ) -> Vec<Op> {
        let (mut join, general) =
            (self.plan_join(outputs.iter().map(|&(_, pattern)| pattern)), self.label());
        for (number, &(src, _)) in outputs.iter().enumerate() {
            self.emit(Instr::IsType { src, types: Types::PLAIN_VAR, or: general });
            for &(right, _) in &outputs[..number] {
                self.emit(Instr::IsSame { left: src, right, wanted: false, or: general });
            }
        }
        let mut checks = Vec::new();
        for test in tests {
            let is_type_test = matches!(self.inline(test), Some((Inline::Type(_), _)));
            let types = if is_type_test { Types::NONVAR } else { Types::ATOMIC };
            test.each_variable(&mut |input| checks.extend(self.value(input).zip(Some(types))));
        }
        for (number, &(src, types)) in checks.iter().enumerate() {
            if !checks[..number].contains(&(src, types)) {
                self.emit(Instr::IsType { src, types, or: general });
            }
        }
        tests.iter().for_each(|test| self.test(test, module, next));
        outputs.iter().for_each(|&(reg, pattern)| self.get(reg, pattern));
        self.may_wake = false;
        self.leave_branch(&mut join);
        let quick = self.ops.len();

        self.place(general);
        tests.first().into_iter().for_each(|first| self.compare_early(first, next));
        let (alternative, level) = self.try_else(keys_to_try(outputs, known_regs));
        outputs.iter().for_each(|&(reg, pattern)| self.get(reg, pattern));
        tests.iter().for_each(|test| self.test(test, module, Address::FAIL));
        self.cut(level);
        self.leave_branch(&mut join);
        self.trust(alternative);
        self.jump(next);
        let aside = self.ops.split_off(quick);
        self.join(join);
        aside
    }

    /// Code for goals in sequence.
    pub fn goals(&mut self, goals: &[&Pattern], scope: Scope, then: Then) {
        let Some((last, others)) = goals.split_last() else { return self.finish(then) };
        others.iter().for_each(|goal| self.goal(goal, scope, Then::Continue));
        self.goal(last, scope, then);
    }

    /// Does the part of head unification that can neither fail nor bind, and gives the rest.
    fn bind_head<'p>(
        &mut self,
        head: &'p Pattern,
        args: &[Reg],
        known: &Known,
    ) -> Vec<(Reg, &'p Pattern)> {
        let mut rest = Vec::new();
        for (position, (&reg, pattern)) in
            args.iter().zip(head.callable().map_or(&[][..], |(_, args)| args)).enumerate()
        {
            let parts = match pattern {
                _ if pattern.key().is_none() || !known.contains(&(position, pattern.key())) => {
                    vec![(reg, pattern)]
                }
                Pattern::Compound(functor, inner) => {
                    self.open(reg, *functor, Address::FAIL).into_iter().zip(inner).collect()
                }
                _ => Vec::new(),
            };
            for (reg, pattern) in parts {
                if self.is_fresh(pattern) {
                    self.get(reg, pattern)
                } else {
                    rest.push((reg, pattern))
                }
            }
        }
        rest
    }
}

/// The keys that a head needs. An argument that a switch has found to be a variable is taken for an output.
fn keys_to_try(unifications: &[(Reg, &Pattern)], known_regs: &[Reg]) -> Vec<(Reg, Cell)> {
    let tried = unifications.iter().filter(|(reg, _)| !known_regs.contains(reg));
    tried.filter_map(|&(reg, pattern)| Some((reg, pattern.key()?))).take(MAX_TRIED_KEYS).collect()
}
