//! Relations on integers of any size, and the seed of the random numbers.

use crate::runtime::{Context, always, on_behalf_of};
use chrg_wam::{Cell, Number, Result};
use dashu_int::IBig;

builtins! {
    "succ"/2 => succ,
    "plus"/3 => plus,
    "$check_range"/3 => |cx, args| on_behalf_of(cx, "between", 3, |cx| check_range(cx, args)),
    "$count_one"/1 => count_one,
    "set_random"/1 => set_random,
}

fn big_arg(cx: &mut Context, term: Cell) -> Result<IBig> {
    cx.heap
        .number(term)
        .and_then(|number| number.to_big())
        .ok_or_else(|| cx.expected("integer", term))
}

/// Unifies `result` with `left + sign * right`.
fn unify_sum(cx: &mut Context, result: Cell, left: Cell, sign: i64, right: Cell) -> Result<bool> {
    let sum = match (left.as_int(), right.as_int()) {
        (Some(left), Some(right)) => Number::Int(left + sign * right),
        _ => Number::from(big_arg(cx, left)? + big_arg(cx, right)? * sign),
    };
    let sum = cx.heap.put_number(sum);
    cx.unify(result, sum)
}

fn succ(cx: &mut Context, [before, after]: [Cell; 2]) -> Result<bool> {
    if before.is_var() {
        return Ok(cx.natural_arg(after)? > 0 && unify_sum(cx, before, after, -1, Cell::count(1))?);
    }
    cx.natural_arg(before)?;
    if !after.is_var() {
        cx.natural_arg(after)?;
    }
    unify_sum(cx, after, before, 1, Cell::count(1))
}

fn plus(cx: &mut Context, [left, right, sum]: [Cell; 3]) -> Result<bool> {
    if sum.is_var() {
        unify_sum(cx, sum, left, 1, right)
    } else if right.is_var() {
        unify_sum(cx, right, sum, -1, left)
    } else {
        if !left.is_var() {
            cx.integer_arg(left)?;
        }
        unify_sum(cx, left, sum, -1, right)
    }
}

/// Raises the errors of `between/3`.
fn check_range(cx: &mut Context, [low, high, value]: [Cell; 3]) -> Result<bool> {
    cx.integer_arg(low)?;
    if !high.as_atom().is_some_and(|name| matches!(cx.atoms.text(name), "inf" | "infinite")) {
        cx.integer_arg(high)?;
    }
    Ok(value.is_var() || cx.integer_arg(value).map(|_| true)?)
}

/// Adds one to the first argument of a term. Backtracking does not undo it.
fn count_one(cx: &mut Context, [counter]: [Cell; 1]) -> Result<bool> {
    let Some(count) = cx.heap.args(counter).first().and_then(|count| count.as_int()) else {
        return Ok(false);
    };
    let next = cx.heap.int(count + 1);
    always(|| cx.heap.set_arg_lasting(counter, 0, next))
}

fn set_random(cx: &mut Context, [option]: [Cell; 1]) -> Result<bool> {
    let name = cx.atoms.intern("seed");
    let Some([seed]) = cx.heap.unpack(option, name) else {
        return Err(if option.is_var() {
            cx.instantiation_error()
        } else {
            cx.domain_error("random_option", option)
        });
    };
    let text = cx.text_arg(seed)?;
    if text == "random" {
        cx.random = Default::default();
    } else {
        // From the text and not the cell, so that a seed means the same in every run.
        cx.random.seed(
            text.bytes()
                .fold(0, |hash: u64, byte| hash.wrapping_mul(257).wrapping_add(byte.into())),
        );
    }
    Ok(true)
}
