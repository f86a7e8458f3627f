//! Guards: which of their goals are mere tests, and the code for them.
//!
//! The tests at the front of a guard need no choice point, and the other passes may move them. The
//! remaining goals run as one condition, which the machine checks for bindings unless the guard tells.

use crate::{Effects, GuardMode, Rule};
use chrg_syntax::Atom;
use chrg_wam::{
    Address, Builder, FailureSet, Functor, GuardKind, Instr, Machine, Pattern, Reg, Variable,
};

/// Whether the rule's guard, which begins with these [`tests`], has no effects, and depends on nothing
/// but the terms in the heads.
pub(crate) fn is_pure(rule: &Rule, tests: &[&Pattern]) -> bool {
    ignores_store(rule) && rule.guard_facts.effects == Effects::None
        || tests.len() == rule.guard.conjuncts().len()
}

/// Whether the guard can neither see the store nor change it, so that its heads need not be there.
pub(crate) fn ignores_store(rule: &Rule) -> bool {
    rule.guard_mode != GuardMode::Tells && rule.guard_facts.effects != Effects::Unknown
}

/// The goals at the front of the guard that are mere tests.
pub(crate) fn tests<'r>(machine: &mut Machine, module: Atom, rule: &'r Rule) -> Vec<&'r Pattern> {
    let mut goals = rule.guard.conjuncts();
    if goals.is_empty() {
        return goals;
    }
    // The builder is only asked questions, as it would be once all heads have matched.
    let (mut builder, any) = Builder::new(machine, 1, rule.variables);
    let ids = rule.heads.iter().filter_map(|head| head.id);
    let in_heads = rule.head_variables().into_iter().enumerate().filter(|&(_, found)| found);
    in_heads
        .map(|(number, _)| Variable(number))
        .chain(ids)
        .for_each(|variable| builder.define(variable, any[0]));
    let count = goals.iter().take_while(|goal| {
        let is_test = classify(&mut builder, module, rule, goal).is_some();
        goal.each_variable(&mut |variable| builder.define(variable, any[0]));
        is_test
    });
    let count = count.count();
    goals.truncate(count);
    goals
}

/// How a test is compiled.
enum Test<'r> {
    Plain,
    /// It holds only once these terms are ground.
    WhenGround(&'r [Pattern]),
    /// `memberchk/2` in a ground list, which holds only once the item is ground too.
    Member(&'r Pattern, &'r Pattern),
    /// `\=`, which asks without waking anything.
    NotUnifiable(&'r [Pattern]),
    /// `unifiable/3`, whose unifier nothing reads.
    Unifiable(&'r [Pattern]),
    /// `=`, which may bind nothing in the first term, and so matches it with the second.
    Match(&'r Pattern, &'r Pattern),
}

fn classify<'r>(
    builder: &mut Builder,
    module: Atom,
    rule: &Rule,
    goal: &'r Pattern,
) -> Option<Test<'r>> {
    if rule.guard_mode == GuardMode::Tells {
        return builder.is_test(goal).then_some(Test::Plain);
    }
    let (functor, args) = goal.callable()?;
    let is_library =
        |pred| builder.machine.database.is_library_module(builder.machine.database[pred].module);
    let is_redefined = !builder.machine.resolve(module, functor).is_none_or(is_library);
    let is_ground = |pattern: &Pattern| pattern.all_variables(|_| false);
    // A variable that a test made would later pass for one of the head.
    let makes_no_variable = |term: &Pattern| {
        builder.is_known(term) || {
            let counts = rule.variable_counts();
            term.all_variables(|variable| {
                builder.value(variable).is_some() || counts[variable.0] == 1
            })
        }
    };
    match (builder.machine.atoms.text(functor.name()), args) {
        // The usual way to write a class of words.
        ("memberchk", [item, list])
            if !is_redefined && builder.is_known(item) && is_ground(list) =>
        {
            Some(Test::Member(item, list))
        }
        ("=", [known, pattern]) if builder.is_known(known) => Some(Test::Match(known, pattern)),
        ("=", [pattern, known]) if builder.is_known(known) => Some(Test::Match(known, pattern)),
        ("unifiable", [left, right, Pattern::Var(unifier)]) if !is_redefined => {
            let is_test = builder.is_known(left) && builder.is_known(right);
            (is_test && rule.variable_counts()[unifier.0] == 1)
                .then_some(Test::Unifiable(&args[..2]))
        }
        _ if !builder.is_test(goal) => None,
        ("is", [_, expression]) if rule.guard_mode == GuardMode::Asks => {
            builder.is_known(expression).then_some(Test::Plain)
        }
        ("is", [_, expression]) => {
            builder.is_known(expression).then_some(Test::WhenGround(&args[1..]))
        }
        _ if !makes_no_variable(goal) => None,
        _ if rule.guard_mode == GuardMode::Asks => Some(Test::Plain),
        ("\\=", _) => Some(Test::NotUnifiable(args)),
        _ if builder.machine.comparison(goal).is_some() => {
            builder.is_known(goal).then_some(Test::WhenGround(args))
        }
        _ => cannot_raise(builder, goal).then_some(Test::Plain),
    }
}

fn cannot_raise(builder: &Builder, test: &Pattern) -> bool {
    match test.callable() {
        Some((functor, parts))
            if matches!(functor.name(), Atom::COMMA | Atom::SEMICOLON | Atom::NOT) =>
        {
            parts.iter().all(|part| cannot_raise(builder, part))
        }
        Some((functor, _)) => functor.arity() == 0 || builder.is_harmless(test),
        None => false,
    }
}

/// Emits one goal of those that [`tests`] gives. It goes to `or` if the test does not hold.
pub(crate) fn emit_test(
    builder: &mut Builder,
    module: Atom,
    rule: &Rule,
    goal: &Pattern,
    or: Address,
) {
    match classify(builder, module, rule, goal) {
        Some(Test::NotUnifiable(sides)) => {
            let functor = Functor::new(builder.machine.atoms.intern("$cannot_unify"), 2);
            // Any variable that this test makes occurs nowhere else.
            let (holds, before) = (builder.label(), builder.snapshot());
            builder.skip_if_keys_differ([&sides[0], &sides[1]], holds);
            builder.builtin_test(functor, sides, or);
            builder.restore(&before);
            builder.place(holds);
        }
        Some(Test::Unifiable(sides)) => {
            let functor = Functor::new(builder.machine.atoms.intern("$can_unify"), 2);
            builder.builtin_test(functor, sides, or);
        }
        Some(Test::Match(known, pattern)) => {
            let src = builder.put(known);
            builder.matches(src, pattern, or);
        }
        Some(Test::Member(item, list)) => {
            if !builder.one_of(item, list, or) {
                emit_when_ground(builder, module, std::slice::from_ref(item), goal, or);
            }
        }
        Some(Test::WhenGround(terms)) => emit_when_ground(builder, module, terms, goal, or),
        _ if rule.guard_mode == GuardMode::Tells => builder.test(goal, module, or),
        _ => builder.ask(goal, module, or),
    }
}

fn emit_when_ground(
    builder: &mut Builder,
    module: Atom,
    terms: &[Pattern],
    goal: &Pattern,
    or: Address,
) {
    let mut variables = Vec::new();
    terms.iter().for_each(|term| term.each_variable(&mut |variable| variables.push(variable)));
    variables.sort_unstable();
    variables.dedup();
    for variable in variables {
        let src = builder.put(&Pattern::Var(variable));
        builder.emit(Instr::IsGround { src, or });
    }
    builder.condition(goal, module, None, or);
}

/// If the goals after the `tests` are a function of one variable: that, and a new set for the atoms
/// that they fail for.
pub(crate) fn failure_set(
    machine: &mut Machine,
    rule: &Rule,
    tests: &[&Pattern],
) -> Option<(Variable, FailureSet)> {
    let (goals, effects) = (&rule.guard.conjuncts()[tests.len()..], rule.guard_facts.effects);
    if goals.is_empty() || !ignores_store(rule) || effects > Effects::ReadsDatabase {
        return None;
    }
    let (mut is_known, mut inputs) = (rule.head_variables(), Vec::new());
    rule.heads.iter().filter_map(|head| head.id).for_each(|id| is_known[id.0] = true);
    tests.iter().for_each(|test| test.each_variable(&mut |variable| is_known[variable.0] = true));
    goals.iter().for_each(|goal| goal.each_variable(&mut |variable| inputs.push(variable)));
    inputs.retain(|variable| is_known[variable.0]);
    inputs.dedup();
    let [input] = inputs[..] else { return None };
    Some((input, machine.new_failure_set(rule.number, effects == Effects::ReadsDatabase)))
}

/// [`emit_rest`] for goals that are a function of the term in `src`. It remembers the atoms that fail.
pub(crate) fn emit_remembering(
    builder: &mut Builder,
    (module, rule): (Atom, &Rule),
    goals: &[&Pattern],
    (src, failures): (Reg, FailureSet),
    or: Address,
) {
    let (fails, holds) = (builder.label(), builder.label());
    builder.emit(Instr::MayHold { failures, src, or });
    emit_rest(builder, module, rule, goals, fails);
    builder.jump(holds);
    builder.place(fails);
    builder.emit(Instr::NoteFailure { failures, src });
    builder.jump(or);
    builder.place(holds);
}

/// Emits the goals after the tests, as one condition.
pub(crate) fn emit_rest(
    builder: &mut Builder,
    module: Atom,
    rule: &Rule,
    goals: &[&Pattern],
    or: Address,
) {
    if !goals.is_empty() {
        let goal = Pattern::conjunction(goals.iter().copied().cloned().collect());
        let kind = GuardKind {
            waits: rule.guard_mode == GuardMode::Waits,
            is_stored: !ignores_store(rule),
        };
        builder.condition(&goal, module, (rule.guard_mode != GuardMode::Tells).then_some(kind), or);
    }
}
