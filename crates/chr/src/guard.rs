//! Guards: which are mere tests, and the code for them.
//!
//! A guard that *asks* may not bind the variables of the head, and does not hold while it would raise
//! an instantiation error. Tests get that from a check for groundness. Any other goal runs under
//! the system's `'$ask'/1`.

use crate::Rule;
use chrg_syntax::Atom;
use chrg_wam::{Address, Builder, Cell, Functor, Instr, Machine, Pattern, Variable};

/// Whether the rule's guard has no effects, and depends on nothing but the terms in the heads.
pub(crate) fn is_pure(machine: &mut Machine, module: Atom, rule: &Rule) -> bool {
    rule.guard.conjuncts().is_empty()
        || tests(machine, module, rule).len() == rule.guard.conjuncts().len()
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
    /// `\=`, which asks without waking anything.
    NotUnifiable(&'r [Pattern]),
}

fn classify<'r>(
    builder: &mut Builder,
    module: Atom,
    rule: &Rule,
    goal: &'r Pattern,
) -> Option<Test<'r>> {
    let (functor, args) = goal.callable()?;
    let is_library =
        |pred| builder.machine.database.is_library_module(builder.machine.database[pred].module);
    let is_own = !builder.machine.resolve(module, functor).is_none_or(is_library);
    let is_ground = |pattern: &Pattern| pattern.all_variables(|_| false);
    match (builder.machine.atoms.text(functor.name()), args) {
        // The usual way to write a class of words.
        ("memberchk", [item, list]) if !is_own && builder.is_known(item) && is_ground(list) => {
            rule.guard_asks.then_some(Test::WhenGround(&args[..1]))
        }
        _ if !builder.is_test(goal) => None,
        _ if !rule.guard_asks => Some(Test::Plain),
        ("\\=", _) => Some(Test::NotUnifiable(args)),
        ("is", [_, expression]) => {
            builder.is_known(expression).then_some(Test::WhenGround(&args[1..]))
        }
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
            return builder.builtin_test(functor, sides, or);
        }
        Some(Test::WhenGround(terms)) => {
            let mut variables = Vec::new();
            terms
                .iter()
                .for_each(|term| term.each_variable(&mut |variable| variables.push(variable)));
            variables.sort_unstable();
            variables.dedup();
            for variable in variables {
                let src = builder.put(&Pattern::Var(variable));
                builder.emit(Instr::IsGround { src, or });
            }
        }
        _ => {}
    }
    builder.condition(goal, module, or);
}

/// Emits the goals after the tests, as one condition.
pub(crate) fn emit_rest(
    builder: &mut Builder,
    module: Atom,
    rule: &Rule,
    goals: &[&Pattern],
    or: Address,
) {
    if goals.is_empty() {
        return;
    }
    let goal = Pattern::conjunction(goals.iter().copied().cloned().collect());
    if rule.guard_asks {
        let qualified =
            Pattern::compound(Atom::COLON, vec![Pattern::Const(Cell::atom(module)), goal]);
        let ask = Pattern::compound(builder.machine.atoms.intern("$ask"), vec![qualified]);
        builder.condition(&ask, Atom::SYSTEM, or);
    } else {
        builder.condition(&goal, module, or);
    }
}
