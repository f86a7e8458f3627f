//! Matching the heads of a rule and running its tests, without the emulator.

use crate::runtime::Context;
use chrg_wam::{Cell, Pattern};
use std::cmp::Ordering;

/// The value of each variable of a rule, if it has one yet.
pub(super) type Bindings = Vec<Option<Cell>>;

/// Matches one way: nothing in `term` is bound.
pub(super) fn matches(
    cx: &mut Context,
    pattern: &Pattern,
    term: Cell,
    bindings: &mut Bindings,
) -> bool {
    let term = cx.heap.deref(term);
    match pattern {
        Pattern::Var(variable) => {
            cx.heap.identical(*bindings[variable.0].get_or_insert(term), term)
        }
        Pattern::Const(cell) => *cell == term,
        Pattern::Ground(stored) => {
            let value = cx.heap.load(stored);
            cx.heap.identical(value, term)
        }
        Pattern::Compound(functor, args) => {
            cx.heap.functor(term) == Some(*functor)
                && (0..args.len()).all(|at| matches(cx, &args[at], cx.heap.arg(term, at), bindings))
        }
    }
}

pub(super) fn instance(cx: &mut Context, pattern: &Pattern, bindings: &Bindings) -> Cell {
    match pattern {
        Pattern::Var(variable) => bindings[variable.0].unwrap_or_else(|| cx.heap.new_var()),
        Pattern::Const(cell) => *cell,
        Pattern::Ground(stored) => cx.heap.load(stored),
        Pattern::Compound(functor, args) => {
            let args: Vec<Cell> = args.iter().map(|arg| instance(cx, arg, bindings)).collect();
            cx.heap.compound(functor.name(), &args)
        }
    }
}

/// Runs one of the tests that `lib/chrg/forest/joins.pl` passes on. It gives nothing for an error: the
/// test runs earlier than it did in the guard, where a test before it must have failed.
pub(super) fn holds(cx: &mut Context, test: &Pattern, bindings: &mut Bindings) -> Option<bool> {
    let (functor, args) = test.callable()?;
    let [left, right] = [args.first()?, args.last()?].map(|arg| instance(cx, arg, bindings));
    let orders: &[Ordering] = match cx.atoms.text(functor.name()) {
        "<" => &[Ordering::Less],
        "=<" => &[Ordering::Less, Ordering::Equal],
        "=:=" => &[Ordering::Equal],
        "=\\=" => &[Ordering::Less, Ordering::Greater],
        ">=" => &[Ordering::Greater, Ordering::Equal],
        ">" => &[Ordering::Greater],
        "is" => {
            let value = cx.evaluate(right).ok()?;
            let value = cx.heap.put_number(value);
            return Some(matches(cx, &args[0], value, bindings));
        }
        "==" => return Some(cx.heap.identical(left, right)),
        "\\==" => return Some(!cx.heap.identical(left, right)),
        "\\=" => return Some(!cx.heap.can_unify(left, right)),
        "atom" => return Some(left.as_atom().is_some()),
        "atomic" => return Some(left.is_atomic()),
        "compound" => return Some(left.is_compound()),
        "nonvar" => return Some(!left.is_var()),
        "number" => return Some(cx.heap.number(left).is_some()),
        "integer" => return Some(cx.heap.number(left)?.to_big().is_some()),
        _ => return None,
    };
    Some(orders.contains(&cx.evaluate(left).ok()?.compare(&cx.evaluate(right).ok()?)?))
}
