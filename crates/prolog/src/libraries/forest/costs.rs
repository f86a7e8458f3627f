//! The cost of a rule, from its pragmas.
//!
//! A cost term is a number, a sum of cost terms, `cost(Expression, Rule)` or `probability(Expression,
//! Rule)`. Rule is `rule(Names, Place)`, for messages, with at most one name.

use super::{rules, state};
use crate::runtime::Context;
use chrg_forest::IMPOSSIBLE;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Exception, Functor, Number, Result};

/// A sum of this many costs is checked for being a cyclic term.
const LONG_SUM: usize = 64;

pub(super) fn of_probability(probability: f64) -> f64 {
    (-probability.ln()).min(IMPOSSIBLE).abs()
}

/// The value of a cost term. It sets `has_floats` unless that is an integer.
pub(super) fn evaluate(cx: &mut Context, term: Cell, has_floats: &mut bool) -> Result<f64> {
    if let Some(cost @ 0..) = cx.heap.deref(term).as_int() {
        return Ok(cost as f64);
    }
    // A sum nests to the left. Evaluating an expression finds a cycle in that by itself.
    let (mut sum, mut rest, mut summands) = (0.0, term, 0);
    while let Some([left, right]) = cx.heap.unpack(rest, Atom::PLUS) {
        (sum, rest, summands) = (sum + summand(cx, right, has_floats)?, left, summands + 1);
        if summands == LONG_SUM && cx.heap.is_cyclic(term) {
            return Err(cx.representation_error("acyclic_term"));
        }
    }
    Ok(sum + summand(cx, rest, has_floats)?)
}

fn summand(cx: &mut Context, term: Cell, has_floats: &mut bool) -> Result<f64> {
    let value = match (cx.heap.functor(term), cx.heap.args(term)) {
        (Some(pragma), &[expression, rule]) => {
            checked(cx, expression, cx.atoms.text(pragma.name()) == "probability")
                .inspect_err(|&exception| name_rule(cx, exception, rule))?
        }
        _ => checked(cx, term, false)?,
    };
    *has_floats |= matches!(value, Number::Float(_));
    Ok(value.to_float().min(IMPOSSIBLE))
}

fn checked(cx: &mut Context, expression: Cell, is_probability: bool) -> Result<Number> {
    // Arithmetic would take a text of one character for its code.
    if cx.heap.functor(expression) == Some(Functor::LIST) {
        return Err(cx.type_error("number", expression));
    }
    let number = cx.evaluate(expression)?;
    let value = number.to_float();
    let domain = match is_probability {
        true if (0.0..=1.0).contains(&value) => return Ok(Number::Float(of_probability(value))),
        false if value >= 0.0 => return Ok(number),
        true => "probability",
        false => "cost",
    };
    let culprit = cx.heap.put_number(number);
    Err(cx.domain_error(domain, culprit))
}

fn name_rule(cx: &mut Context, exception: Exception, rule: Cell) {
    let Exception::Ball(ball) = exception else { return };
    let (Some([_, context]), &[names, place]) =
        (cx.heap.unpack(ball, Atom::ERROR), cx.heap.args(rule))
    else {
        return;
    };
    let name = cx.heap.items(names).next().map(|name| format!(" {}", cx.show(name)));
    let place = cx.place_arg(place).map(|place| format!(" at {}", cx.show_place(place)));
    let message =
        format!("in the cost of the rule{}{}", name.unwrap_or_default(), place.unwrap_or_default());
    let parts = [cx.heap.new_var(), cx.atom(&message)];
    let named = cx.compound("context", &parts);
    cx.heap.unify(context, named);
}

/// A cost as Prolog gets it: an integer if all that went into it were, and `none` for no tree.
pub(super) fn put(cx: &mut Context, cost: f64, has_floats: bool) -> Cell {
    let number = match cost {
        f64::INFINITY => return cx.atom("none"),
        IMPOSSIBLE.. => Number::Float(f64::INFINITY),
        _ if has_floats || cost > (1u64 << f64::MANTISSA_DIGITS) as f64 => Number::Float(cost),
        _ => Number::Int(cost as i64),
    };
    cx.heap.put_number(number)
}

/// `'$rule_cost'(+Module, +Term, -Cost)` notes that a rule has a cost. Cost is the value of the cost
/// term if that is ground, and else the term.
pub(super) fn rule_cost(cx: &mut Context, [module, term, cost]: [Cell; 3]) -> Result<bool> {
    let (module, mut is_float, mut found) = (cx.atom_arg(module)?, false, term);
    if cx.heap.is_ground(term) {
        let value = evaluate(cx, term, &mut is_float)?;
        found = put(cx, value, is_float);
    }
    let (source, registry) = rules::changing(cx, module);
    registry.costs.insert((source, is_float));
    cx.unify(cost, found)
}

/// `'$cost_value'(+Term, -Cost)`.
pub(super) fn value(cx: &mut Context, [term, cost]: [Cell; 2]) -> Result<bool> {
    let mut is_float = false;
    let value = evaluate(cx, term, &mut is_float)?;
    let found = put(cx, value, is_float);
    cx.unify(cost, found)
}

/// `'$has_costs'(?Module)`: a rule of Module, or of any module if that is unbound, has a cost.
pub(super) fn has_costs(cx: &mut Context, [module]: [Cell; 1]) -> Result<bool> {
    let mut registries = state(cx).rules.iter();
    Ok(registries.any(|(&name, registry)| {
        !registry.costs.is_empty() && (module.is_var() || module == Cell::atom(name))
    }))
}
