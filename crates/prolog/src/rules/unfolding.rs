//! Putting the body of a predicate that has one clause in place of its call in a guard. The
//! comparisons in it then become tests of the rule, which need no call and no choice point.

use crate::runtime::Context;
use chrg_chr::Rule;
use chrg_syntax::Atom;
use chrg_wam::{Definition, Functor, Pattern, Variable};

const MAX_DEPTH: usize = 3;
/// A rule gets no more variables than this from the clauses that it takes in.
const MAX_VARIABLES: usize = 48;

/// Unfolds the goals of a guard. What they call must have been listed as assumed.
pub(super) fn unfold_guard(cx: &mut Context, module: Atom, rule: &mut Rule) {
    for _ in 0..MAX_DEPTH {
        let unfold = |goal: &Pattern| unfold(cx, module, goal, &mut rule.variables);
        let goals = rule.guard.conjuncts();
        let bodies: Vec<Option<Pattern>> = goals.iter().copied().map(unfold).collect();
        if bodies.iter().all(Option::is_none) {
            return;
        }
        let goals =
            bodies.into_iter().zip(goals).map(|(body, goal)| body.unwrap_or_else(|| goal.clone()));
        rule.guard = Pattern::conjunction(goals.collect());
    }
}

fn unfold(
    cx: &mut Context,
    module: Atom,
    goal: &Pattern,
    variables: &mut usize,
) -> Option<Pattern> {
    let (functor, args) = goal.callable()?;
    let pred = cx.resolve(module, functor)?;
    let predicate = &cx.database[pred];
    let is_plain = predicate.module == module
        && predicate.definition() == Definition::Static
        && !predicate.is_intercepted()
        && cx.system.loader().declarations(pred).is_none_or(|declared| declared.meta.is_none());
    if !is_plain || predicate.clause_count() != 1 {
        return None;
    }
    let clause = cx.database.clauses_of(pred)[0];
    let ([head, body], count) = cx.clause_patterns(clause).ok()?;
    if body.mentions(Functor::new(Atom::CUT, 0)) || *variables + count > MAX_VARIABLES {
        return None;
    }
    // A parameter that is a new variable simply stands for an argument that is a variable or a constant.
    let (mut values, mut equations) = (vec![None; count], Vec::new());
    for (parameter, arg) in head.callable()?.1.iter().zip(args) {
        match (parameter, arg) {
            (Pattern::Var(Variable(number)), Pattern::Var(_) | Pattern::Const(_))
                if values[*number].is_none() =>
            {
                values[*number] = Some(arg);
            }
            _ => equations.push((arg, parameter)),
        }
    }
    let first = std::mem::replace(variables, *variables + count);
    let renamed = |Variable(number)| {
        values[number].cloned().unwrap_or(Pattern::Var(Variable(first + number)))
    };
    let equation = |(arg, parameter): (&Pattern, &Pattern)| {
        Pattern::compound(Atom::EQUALS, vec![arg.clone(), parameter.substitute(&renamed)])
    };
    Some(Pattern::conjunction(
        equations.into_iter().map(equation).chain([body.substitute(&renamed)]).collect(),
    ))
}
