//! Measuring and searching lists. Each of these ends on a cyclic list too.

use crate::runtime::{Context, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};

builtins! {
    "is_list"/1 => |cx, [list]| Ok(cx.heap.skip_list(list).1 == Cell::NIL),
    "$skip_list"/3 => skip_list,
    "$length"/3 => |cx, args| on_behalf_of(cx, "length", 2, |cx| length(cx, args)),
    "$memberchk"/3 => memberchk,
}

fn skip_list(cx: &mut Context, [length, list, tail]: [Cell; 3]) -> Result<bool> {
    let (found_length, found_tail) = cx.heap.skip_list(list);
    Ok(cx.heap.unify(length, Cell::count(found_length)) && cx.heap.unify(tail, found_tail))
}

/// `length/2` where that has one answer, and `open` is then `[]`. Otherwise `open` is
/// `Known-Tail`: the length so far and the end of the partial list.
fn length(cx: &mut Context, [list, length, open]: [Cell; 3]) -> Result<bool> {
    let wanted = if length.is_var() { None } else { Some(cx.natural_arg(length)?) };
    let (known, tail) = cx.heap.skip_list(list);
    if tail == Cell::NIL {
        return Ok(cx.heap.unify(length, Cell::count(known)) && cx.heap.unify(open, Cell::NIL));
    }
    if !tail.is_var() {
        return Err(cx.type_error("list", list));
    }
    let Some(wanted) = wanted else {
        // No list is its own length.
        let rest = cx.heap.compound(Atom::MINUS, &[Cell::count(known), tail]);
        return Ok(tail != length && cx.heap.unify(open, rest));
    };
    let Some(missing) = wanted.checked_sub(known) else { return Ok(false) };
    cx.reserve(missing.saturating_mul(2 * size_of::<Cell>()))?;
    let rest = cx.heap.list_of_vars(missing);
    Ok(cx.heap.unify(tail, rest) && cx.heap.unify(open, Cell::NIL))
}

/// `memberchk/2`, after which `open` is `[]`. If the first element that unifies would wake a goal,
/// which may yet refuse it, nothing is bound and `open` is the list from that element on.
fn memberchk(cx: &mut Context, [wanted, list, open]: [Cell; 3]) -> Result<bool> {
    let heap = &mut cx.heap;
    let Err(rest) = heap.unify_with_member(wanted, list) else {
        return Ok(heap.unify(open, Cell::NIL));
    };
    // In a cyclic list the search may also have ended at an element that does not unify.
    if heap.unpack(rest, Atom::DOT).is_some_and(|[item, _]| heap.can_unify(wanted, item)) {
        return Ok(heap.unify(open, rest));
    }
    if rest.is_var() {
        let unknown = heap.new_var();
        let extension = heap.cons(wanted, unknown);
        return Ok(heap.unify(rest, extension) && heap.unify(open, Cell::NIL));
    }
    if rest == Cell::NIL {
        return Ok(false);
    }
    on_behalf_of(cx, "memberchk", 2, |cx| Err(cx.type_error("list", rest)))
}
