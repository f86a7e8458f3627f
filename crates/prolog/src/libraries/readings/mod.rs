//! What `lib/chrg/readings` does natively: sets of ground abducibles by their numbers, vectors that
//! backtracking restores, and the join of readings whose abducibles are all ground.

mod sets;

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Heap, Result};

builtins! {
    "$set_size"/2 => |cx, [set, size]| {
        let count = sets::size(&cx.heap, set);
        cx.unify(size, Cell::count(count as usize))
    },
    "$set_has"/2 => |cx, [set, member]| Ok(number(member).is_some_and(|member| sets::contains(&cx.heap, set, member))),
    "$set_with"/3 => |cx, args| change_set(cx, args, sets::with),
    "$set_without"/3 => |cx, args| change_set(cx, args, sets::without),
    "$set_difference"/3 => set_difference,
    "$vector_push"/3 => vector_push,
    "$join_readings"/4 => join_readings,
}

fn number(term: Cell) -> Option<u32> {
    term.as_int().and_then(|number| u32::try_from(number).ok())
}

fn numbers_arg(cx: &mut Context, list: Cell) -> Result<Vec<u32>> {
    let items = cx.list_arg(list)?.into_iter();
    items.map(|item| number(item).ok_or_else(|| cx.expected("integer", item))).collect()
}

/// `'$set_with'(+Set, +Numbers, -Larger)` and `'$set_without'(+Set, +Numbers, -Smaller)`.
fn change_set(
    cx: &mut Context,
    [set, numbers, result]: [Cell; 3],
    change: fn(&mut Heap, Cell, &[u32]) -> Cell,
) -> Result<bool> {
    let mut numbers = numbers_arg(cx, numbers)?;
    numbers.sort_unstable();
    let changed = change(&mut cx.heap, set, &numbers);
    cx.unify(result, changed)
}

/// `'$set_difference'(+Set, +Other, -Numbers)` lists the members that Other lacks, in ascending order.
fn set_difference(cx: &mut Context, [set, other, numbers]: [Cell; 3]) -> Result<bool> {
    let mut found = Vec::new();
    sets::each_in_difference(&cx.heap, set, other, &mut |n| found.push(Cell::count(n as usize)));
    let list = cx.heap.list(found);
    cx.unify(numbers, list)
}

/// The item of a vector, `vector(Count, Items)`, at a position that counts from 0.
fn item(heap: &Heap, vector: Cell, position: u32) -> Option<Cell> {
    let &[_, items] = heap.args(heap.deref(vector)) else { return None };
    heap.args(heap.deref(items)).get(position as usize).map(|&item| heap.deref(item))
}

/// `'$vector_push'(+Vector, +Item, -Position)`. A full vector gets twice the room.
fn vector_push(cx: &mut Context, [vector, new, position]: [Cell; 3]) -> Result<bool> {
    let &[count, items] = cx.heap.args(vector) else { return Err(cx.expected("vector", vector)) };
    let (count, items) = (cx.heap.deref(count), cx.heap.deref(items));
    let (count, room) = (cx.natural_arg(count)?, cx.heap.args(items).len());
    if count < room {
        cx.heap.set_arg(items, count, new);
    } else {
        let mut larger = cx.heap.args(items).to_vec();
        larger.push(new);
        larger.resize((2 * room).max(16), Cell::NIL);
        if count > room || larger.len() > chrg_wam::Functor::MAX_ARITY {
            return Err(cx.expected("vector", vector));
        }
        let larger = cx.heap.compound(Atom::MINUS, &larger);
        cx.heap.set_arg(vector, 1, larger);
    }
    cx.heap.set_arg(vector, 0, Cell::count(count + 1));
    cx.unify(position, Cell::count(count))
}

/// `'$join_readings'(+State, +Indexes, +Numbers, -Outcome)`, with State as in `ground.pl`. Outcome is
/// the set of the abducibles of these readings and of those with these numbers, or `false` if it
/// has a conflict. It fails where only running the integrity constraints can tell.
///
/// The largest of the sets has no conflict, so only the members that it lacks are looked at.
fn join_readings(cx: &mut Context, [state, indexes, numbers, outcome]: [Cell; 4]) -> Result<bool> {
    let &[_, ground_sets, _, conflicts, _] = cx.heap.args(state) else { return Ok(false) };
    let (indexes, mut new) = (numbers_arg(cx, indexes)?, numbers_arg(cx, numbers)?);
    let heap = &mut cx.heap;
    let set_of = |heap: &Heap, index| item(heap, ground_sets, index).filter(|&set| set != NO);
    let mut largest = sets::EMPTY;
    for &index in &indexes {
        let Some(set) = set_of(heap, index) else { return Ok(false) };
        if sets::size(heap, set) > sets::size(heap, largest) {
            largest = set;
        }
    }
    new.retain(|&member| !sets::contains(heap, largest, member));
    for set in indexes.iter().filter_map(|&index| set_of(heap, index)) {
        sets::each_in_difference(heap, set, largest, &mut |member| new.push(member));
    }
    new.sort_unstable();
    let is_member = |cell: &Cell| {
        number(heap.deref(*cell))
            .is_some_and(|n| new.binary_search(&n).is_ok() || sets::contains(heap, largest, n))
    };
    let mut has_conflict = false;
    for &member in &new {
        let mut list = item(heap, conflicts, member).unwrap_or(NO);
        if list == NO {
            return Ok(false);
        }
        // Each conflict is `conflict(Rest, Number...)`. Only a cyclic term has more than the heap has cells.
        let mut room = heap.top();
        while let [rest, members @ ..] = heap.args(list)
            && !has_conflict
            && room > 0
        {
            has_conflict = members.iter().all(is_member);
            (list, room) = (heap.deref(*rest), room - 1);
        }
    }
    let joined = if has_conflict { NO } else { sets::with(heap, largest, &new) };
    cx.unify(outcome, joined)
}

const NO: Cell = Cell::atom(Atom::FALSE);
