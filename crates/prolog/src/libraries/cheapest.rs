//! The steps of `cheapest/2` that run for every abducible, or that look into the machine.

use crate::runtime::Context;
use chrg_wam::{Cell, Functor, Heap, Result};

builtins! {
    "$nesting"/2 => |cx, [frames, bags]| {
        let [frame_count, bag_count] = cx.nesting().map(Cell::count);
        Ok(cx.heap.unify(frames, frame_count) && cx.heap.unify(bags, bag_count))
    },
    "$is_failure_observed"/2 => |cx, [frames, bags]| {
        let nesting = [cx.natural_arg(frames)?, cx.natural_arg(bags)?];
        Ok(cx.is_failure_observed(nesting))
    },
    "$closest_entry"/3 => closest_entry,
}

/// `'$closest_entry'(+Entries, +Term, -Found)`, where each entry has a term as its first argument.
/// Found is the entry whose term is identical to Term, or else 1 if one could become so, or else 0.
fn closest_entry(cx: &mut Context, [entries, term, found]: [Cell; 3]) -> Result<bool> {
    let (heap, mut rest, mut may_merge) = (&mut cx.heap, entries, false);
    let (functor, key) = (heap.functor(term), first_key(heap, term));
    for _ in 0..heap.top() {
        let &[entry, later] = heap.args(rest) else { break };
        if let Some(&other) = heap.args(entry).first()
            && heap.functor(other) == functor
            && (key.is_none() || first_key(heap, other).is_none_or(|other| Some(other) == key))
        {
            if heap.identical(other, term) {
                return Ok(heap.unify(found, entry));
            }
            may_merge = may_merge || heap.can_unify(other, term);
        }
        rest = later;
    }
    Ok(heap.unify(found, Cell::count(may_merge.into())))
}

/// The functor of the first argument of `term`, which tells most abducibles apart.
#[inline]
fn first_key(heap: &Heap, term: Cell) -> Option<Functor> {
    heap.functor(*heap.args(term).first()?)
}
