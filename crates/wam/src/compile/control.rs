//! Code for the control constructs. A condition that is only a test needs no choice point.

use super::{Builder, Pattern, Scope, Snapshot, Then, Variable};
use crate::cell::{Cell, Functor};
use crate::code::{Address, GuardKind, Instr, Reg, Types};
use crate::database::is_connective;
use chrg_syntax::Atom;

/// The point where the branches of a disjunction meet again.
pub(super) struct Join {
    label: Address,
    before: Snapshot,
    /// The variables that first occur in the branches, and the register where each branch leaves them.
    variables: Vec<(Variable, Reg)>,
    may_wake: bool,
}

/// The labels of the branch after one that has a choice point.
pub(super) struct Alternative {
    /// Where backtracking leads.
    retry: Address,
    /// Where to go if the choice point has not been made.
    skip: Address,
}

/// Whether `goal` is a body as it stands, with no variable or number in the place of a goal.
fn is_plain_body(goal: &Pattern) -> bool {
    match goal.callable() {
        Some((functor, args)) if is_connective(functor) => args.iter().all(is_plain_body),
        Some((functor, [module, inner])) if functor.name() == Atom::COLON => {
            matches!(module, Pattern::Const(_)) && is_plain_body(inner)
        }
        other => other.is_some(),
    }
}

impl Builder<'_> {
    /// Code for any goal.
    pub fn goal(&mut self, goal: &Pattern, scope: Scope, then: Then) {
        let Some((functor, args)) = goal.callable() else {
            return self.simple_goal(goal, scope, then);
        };
        let fail = &Pattern::Const(Cell::atom(Atom::FAIL));
        match (functor.name(), args) {
            (Atom::COMMA, [first, second]) => {
                self.goal(first, scope, Then::Continue);
                self.goal(second, scope, then);
            }
            (Atom::TRUE, []) => self.finish(then),
            (Atom::FAIL | Atom::FALSE, []) => {
                self.settle();
                self.emit(Instr::Fail);
            }
            (Atom::CUT, []) => {
                self.cut(scope.cut);
                self.finish(then);
            }
            (Atom::SEMICOLON | Atom::BAR, [left, right]) => self.branches(left, right, scope, then),
            (Atom::ARROW | Atom::SOFT_ARROW, [_, _]) => self.branches(goal, fail, scope, then),
            (Atom::NOT, [inner]) if is_plain_body(inner) => {
                self.negation(inner, scope.module, Address::FAIL);
                self.finish(then);
            }
            (Atom::CALL, [inner]) if is_plain_body(inner) => self.opaque(inner, scope.module, then),
            (Atom::COLON, [Pattern::Const(module), inner]) if module.as_atom().is_some() => {
                self.goal(
                    inner,
                    Scope { module: module.as_atom().unwrap_or(scope.module), ..scope },
                    then,
                );
            }
            (Atom::COLON, [_, _]) => {
                self.call(
                    scope.module,
                    Functor::new(Atom::CALL, 1),
                    std::slice::from_ref(goal),
                    then,
                );
            }
            _ => self.simple_goal(goal, scope, then),
        }
    }

    /// Code for a goal whose cuts are local to it.
    pub fn opaque(&mut self, goal: &Pattern, module: Atom, then: Then) {
        if has_cut(goal) {
            self.settle();
        }
        let cut = self.compute(|dst| Instr::GetLevel { dst });
        self.goal(goal, Scope { module, cut }, then);
    }

    pub(super) fn cut(&mut self, level: Reg) {
        // The instruction wakes what waits first. A cut can set off cleanups, which then wait in turn.
        self.emit(Instr::Cut { level, live: Box::default() });
        self.may_wake = self.has_called;
    }

    /// Pushes a choice point for a branch that needs some registers to have these keys, or else
    /// passes that branch by. Gives its alternative, for [`Builder::trust`], and the level below it.
    pub(super) fn try_else(&mut self, keys: Vec<(Reg, Cell)>) -> (Alternative, Reg) {
        self.settle();
        let (retry, skip) = (self.label(), self.label());
        if self.machine.optimizations.early_tests {
            keys.into_iter()
                .for_each(|(src, key)| self.emit(Instr::MayHaveKey { src, key, or: skip }));
        }
        let level =
            self.compute(|level| Instr::Try { alternative: retry, level, saves: Box::default() });
        (Alternative { retry, skip }, level)
    }

    /// The key that a register must have for `goal` to succeed, if that begins with a unification.
    pub(super) fn needed_keys(&self, goal: &Pattern) -> Vec<(Reg, Cell)> {
        if let Some([first, _]) = goal.unpack(Atom::COMMA).or(goal.unpack(Atom::ARROW)) {
            return self.needed_keys(first);
        }
        match goal.unpack(Atom::EQUALS) {
            Some([Pattern::Var(variable), term] | [term, Pattern::Var(variable)]) => {
                self.value(*variable).zip(term.key()).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn trust(&mut self, Alternative { retry, skip }: Alternative) {
        self.place(retry);
        self.emit(Instr::Trust { saves: Box::default() });
        self.place(skip);
    }

    /// Commits to the first answer of `goal`, or goes to `or` if it has none. For a `guard`, that
    /// is the first answer which binds no variable of the head.
    pub fn condition(
        &mut self,
        goal: &Pattern,
        module: Atom,
        guard: Option<GuardKind>,
        or: Address,
    ) {
        if self.is_test(goal) && guard.is_none() {
            return self.test(goal, module, or);
        }
        let holds = self.label();
        let (alternative, level) = self.try_else(self.needed_keys(goal));
        if let Some(kind) = guard {
            self.emit(Instr::EnterGuard { kind });
        }
        self.opaque(goal, module, Then::Continue);
        if guard.is_some() {
            self.settle();
            self.emit(Instr::CheckGuard { level });
        }
        self.cut(level);
        self.settle();
        self.jump(holds);
        self.trust(alternative);
        self.jump(or);
        self.place(holds);
    }

    /// [`Builder::test`] for a guard, in which the unification of `\=` wakes no constraint.
    pub fn ask(&mut self, test: &Pattern, module: Atom, or: Address) {
        self.is_asking = true;
        self.test(test, module, or);
        self.is_asking = false;
    }

    /// Goes to `or` if `goal` has an answer, and undoes that answer.
    fn negation(&mut self, goal: &Pattern, module: Atom, or: Address) {
        let before = self.snapshot();
        if self.is_test(goal) {
            let holds = self.label();
            self.test(goal, module, holds);
            self.jump(or);
            self.place(holds);
        } else if or == Address::FAIL {
            let (alternative, level) = self.try_else(self.needed_keys(goal));
            if self.is_asking {
                self.emit(Instr::EnterGuard { kind: GuardKind { waits: false, is_stored: false } });
            }
            self.opaque(goal, module, Then::Continue);
            self.cut(level);
            self.settle();
            self.emit(Instr::Fail);
            self.trust(alternative);
        } else {
            self.condition_by_search(|builder| builder.negation(goal, module, Address::FAIL), or);
        }
        self.restore(&before);
    }

    /// Goes to `or` if the code from `attempt` fails. That code leaves no choice point.
    fn condition_by_search(&mut self, attempt: impl FnOnce(&mut Self), or: Address) {
        let holds = self.label();
        let (alternative, level) = self.try_else(Vec::new());
        attempt(self);
        self.emit(Instr::Cut { level, live: Box::default() });
        self.jump(holds);
        self.trust(alternative);
        self.jump(or);
        self.place(holds);
    }

    /// `\=`. Atomic terms are simply compared; others are unified, which may wake goals.
    pub(super) fn not_unifiable(&mut self, sides: [&Pattern; 2], module: Atom, or: Address) {
        let (search, holds) = (self.label(), self.label());
        let [left, right] = sides.map(|side| self.put(side));
        if sides.iter().any(|side| matches!(side, Pattern::Compound(..))) {
            self.skip_if_keys_differ(sides, holds);
        }
        for (src, side) in [left, right].into_iter().zip(sides) {
            if !matches!(side, Pattern::Const(_)) {
                self.emit(Instr::IsType { src, types: Types::ATOMIC, or: search });
            }
        }
        self.emit(Instr::IsSame { left, right, wanted: false, or });
        self.jump(holds);
        self.place(search);
        self.negation(
            &Pattern::compound(Atom::EQUALS, sides.map(Pattern::clone).into()),
            module,
            or,
        );
        self.place(holds);
    }

    /// A test that is a control construct.
    pub(super) fn compound_test(&mut self, goal: &Pattern, module: Atom, or: Address) {
        match goal.callable().map(|(functor, args)| (functor.name(), args)) {
            Some((Atom::TRUE, _)) => {}
            Some((Atom::COMMA, parts)) => parts.iter().for_each(|part| self.test(part, module, or)),
            Some((Atom::NOT, [inner])) => self.negation(inner, module, or),
            Some((Atom::SEMICOLON, [first, second])) => {
                let (otherwise, holds) = (self.label(), self.label());
                self.test(first, module, otherwise);
                self.jump(holds);
                self.place(otherwise);
                self.test(second, module, or);
                self.place(holds);
            }
            _ => self.jump(or),
        }
    }

    /// `(Left ; Right)`, where `Left` may be an if-then.
    fn branches(&mut self, left: &Pattern, right: &Pattern, scope: Scope, then: Then) {
        self.settle();
        let mut join = self.plan_join([left, right].into_iter().filter(|_| then == Then::Continue));
        let (test, soft) = (left.unpack(Atom::ARROW), left.unpack(Atom::SOFT_ARROW));
        if let Some([condition, consequence]) = test {
            let otherwise = self.label();
            let alternative = self.if_condition(condition, scope.module, otherwise);
            self.branch(consequence, scope, then, &mut join);
            alternative.into_iter().for_each(|alternative| self.trust(alternative));
            self.place(otherwise);
        } else {
            let (alternative, level) = self.try_else(self.needed_keys(left));
            if let Some([condition, _]) = soft {
                self.opaque(condition, scope.module, Then::Continue);
                self.settle();
                self.emit(Instr::SoftCut { level });
            }
            self.branch(soft.map_or(left, |[_, consequence]| consequence), scope, then, &mut join);
            self.trust(alternative);
        }
        self.branch(right, scope, then, &mut join);
        if then == Then::Continue {
            self.join(join);
        }
    }

    /// Commits to the first answer of a condition. If it has none, the code goes to `otherwise`, or
    /// to the alternative that this gives.
    fn if_condition(
        &mut self,
        condition: &Pattern,
        module: Atom,
        otherwise: Address,
    ) -> Option<Alternative> {
        if self.is_test(condition) {
            self.test(condition, module, otherwise);
            return None;
        }
        let (all, is_early) = (condition.conjuncts(), self.machine.optimizations.early_tests);
        let goals = if is_early { self.leading_tests(&all, module, otherwise) } else { &all };
        let first = goals.first()?;
        let Some((src, shape)) = self.as_match(first).filter(|_| is_early && goals.len() == 1)
        else {
            let (alternative, level) = self.try_else(self.needed_keys(first));
            if goals.iter().any(|goal| has_cut(goal)) {
                self.settle();
            }
            let cut = self.compute(|dst| Instr::GetLevel { dst });
            self.goals(goals, Scope { module, cut }, Then::Continue);
            self.cut(level);
            return Some(alternative);
        };
        // Only a variable needs a choice point, since binding it may wake a goal that fails.
        let (bound, before) = (self.label(), self.snapshot());
        self.emit(Instr::MayHaveKey { src, key: shape.key()?, or: otherwise });
        self.emit(Instr::IsType { src, types: Types::VAR, or: bound });
        let (alternative, level) = self.try_else(Vec::new());
        self.get(src, shape);
        self.cut(level);
        self.settle();
        self.restore(&before);
        self.place(bound);
        if matches!(shape, Pattern::Compound(..)) {
            self.matches(src, shape, Address::FAIL);
        }
        Some(alternative)
    }

    /// The meeting point of branches in which the variables of `patterns` may first occur.
    pub(super) fn plan_join<'p>(&mut self, patterns: impl Iterator<Item = &'p Pattern>) -> Join {
        let mut fresh = Vec::new();
        patterns.for_each(|pattern| pattern.each_variable(&mut |variable| fresh.push(variable)));
        fresh.retain(|&variable| self.value(variable).is_none());
        fresh.sort_unstable();
        fresh.dedup();
        let variables = fresh.into_iter().map(|variable| (variable, self.register())).collect();
        Join { label: self.label(), before: self.snapshot(), variables, may_wake: false }
    }

    fn branch(&mut self, goal: &Pattern, scope: Scope, then: Then, join: &mut Join) {
        self.goal(goal, scope, then);
        match then {
            Then::Continue => self.leave_branch(join),
            Then::Return => self.restore(&join.before),
        }
    }

    /// Goes from the end of a branch to `join`. Linking drops the moves of the variables that
    /// nothing uses afterwards.
    pub(super) fn leave_branch(&mut self, join: &mut Join) {
        for &(variable, dst) in &join.variables {
            self.emit(
                self.value(variable).map_or(Instr::PutVar { dst }, |src| Instr::Move { dst, src }),
            );
        }
        join.may_wake |= self.may_wake;
        self.jump(join.label);
        self.restore(&join.before);
    }

    /// Goes on where the branches meet.
    pub(super) fn join(&mut self, join: Join) {
        self.place(join.label);
        join.variables.into_iter().for_each(|(variable, reg)| self.define(variable, reg));
        self.may_wake = join.may_wake;
    }
}

/// Whether a cut in `goal` would cut the clause that it stands in.
fn has_cut(goal: &Pattern) -> bool {
    goal.callable().is_some_and(|(functor, args)| {
        functor == Functor::new(Atom::CUT, 0)
            || (is_connective(functor) || functor == Functor::new(Atom::COLON, 2))
                && args.iter().any(has_cut)
    })
}
