//! Sorting by the standard order of terms, and the grouping of answers for `bagof/3`.
//!
//! Cyclic terms have no consistent order, and the standard library's sorts may panic on such a one.
//! They are therefore used only when all keys are integers.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Attributes, Cell, Result};
use rustc_hash::FxHashSet;
use std::cmp::Ordering;

builtins! {
    "sort"/2 => |cx, [list, sorted]| sort_list(cx, list, sorted, Order::SET, |_, item| Ok(item)),
    "msort"/2 => |cx, [list, sorted]| sort_list(cx, list, sorted, Order::ASCENDING, |_, item| Ok(item)),
    "keysort"/2 => keysort,
    "sort"/4 => sort_on_key,
    "$free_variables"/4 => free_variables,
    "$group_answers"/2 => group_answers,
}

/// The clock is checked after a merge of this many items.
const LONG_MERGE: usize = 1 << 8;
/// How many items are sorted by insertion.
const SHORT_RUN: usize = 8;
/// How many integers are sorted without a check of the clock.
const INTEGER_RUN: usize = 1 << 18;

#[derive(Clone, Copy)]
struct Order {
    descending: bool,
    /// Whether only the first of the items with one key stays.
    unique: bool,
}

impl Order {
    const ASCENDING: Order = Order { descending: false, unique: false };
    const SET: Order = Order { descending: false, unique: true };

    #[inline]
    fn apply(self, ordering: Ordering) -> Ordering {
        if self.descending { ordering.reverse() } else { ordering }
    }
}

/// An item and what it is sorted by, both dereferenced.
#[derive(Clone, Copy)]
struct Keyed {
    key: Cell,
    item: Cell,
}

fn sort_list(
    cx: &mut Context,
    list: Cell,
    sorted: Cell,
    order: Order,
    key: impl Fn(&mut Context, Cell) -> Result<Cell>,
) -> Result<bool> {
    let mut keyed = Vec::with_capacity(2 * SHORT_RUN);
    let (_, end) = cx.heap.walk_list(list, |item| keyed.push(Keyed { key: item, item }));
    cx.check_list_end(list, end)?;
    cx.partial_list_arg(sorted)?;
    for keyed in &mut keyed {
        keyed.key = key(cx, keyed.item)?;
    }
    sort(cx, &mut keyed, order)?;
    let result = cx.heap.list(keyed.into_iter().map(|keyed| keyed.item));
    cx.unify(sorted, result)
}

/// A stable sort.
fn sort(cx: &mut Context, items: &mut Vec<Keyed>, order: Order) -> Result<()> {
    cx.reserve(size_of_val(&items[..]))?;
    let kept = merge_sort(cx, items, &mut Vec::new(), order)?;
    items.truncate(kept);
    Ok(())
}

/// Gives the number of items that stay, which it leaves at the front. Duplicates go in each merge,
/// so that a list with few distinct keys takes linear time. It recurses no deeper than the logarithm
/// of the length.
fn merge_sort(
    cx: &mut Context,
    items: &mut [Keyed],
    spare: &mut Vec<Keyed>,
    order: Order,
) -> Result<usize> {
    let middle = items.len() / 2;
    if items.len() <= SHORT_RUN {
        return Ok(insertion_sort(cx, items, order));
    }
    if items.len() <= INTEGER_RUN && items.iter().all(|keyed| keyed.key.as_int().is_some()) {
        return Ok(sort_integers(items, order));
    }
    let left_end = merge_sort(cx, &mut items[..middle], spare, order)?;
    let right_end = middle + merge_sort(cx, &mut items[middle..], spare, order)?;
    if items.len() > LONG_MERGE {
        cx.check_clock()?;
    }
    let compare =
        |left: Keyed, right: Keyed| order.apply(cx.heap.compare(&cx.atoms, left.key, right.key));
    let (mut kept, mut right) = (left_end, middle);
    let overlap = |seam: Ordering| seam.is_gt() || order.unique && seam.is_eq();
    if overlap(compare(items[left_end - 1], items[middle])) {
        spare.clear();
        spare.extend_from_slice(&items[..left_end]);
        kept = 0;
        for &left in spare.iter() {
            while right < right_end {
                match compare(left, items[right]) {
                    Ordering::Greater => items[kept] = items[right],
                    ordering => {
                        right += usize::from(order.unique && ordering.is_eq());
                        break;
                    }
                }
                (kept, right) = (kept + 1, right + 1);
            }
            items[kept] = left;
            kept += 1;
        }
    }
    items.copy_within(right..right_end, kept);
    Ok(kept + right_end - right)
}

/// As [`merge_sort`], for a few items.
fn insertion_sort(cx: &Context, items: &mut [Keyed], order: Order) -> usize {
    let mut kept = 0;
    'items: for next in 0..items.len() {
        let (new, mut low, mut high) = (items[next], 0, kept);
        while low < high {
            let middle = (low + high) / 2;
            match order.apply(cx.heap.compare(&cx.atoms, items[middle].key, new.key)) {
                Ordering::Equal if order.unique => continue 'items,
                Ordering::Greater => high = middle,
                _ => low = middle + 1,
            }
        }
        for place in (low..kept).rev() {
            items[place + 1] = items[place];
        }
        (items[low], kept) = (new, kept + 1);
    }
    kept
}

/// As [`merge_sort`], for keys that are all small integers.
fn sort_integers(items: &mut [Keyed], order: Order) -> usize {
    items.sort_by(|left, right| order.apply(left.key.as_int().cmp(&right.key.as_int())));
    if !order.unique {
        return items.len();
    }
    let mut kept = 1;
    for next in 1..items.len() {
        if items[next].key != items[kept - 1].key {
            items[kept] = items[next];
            kept += 1;
        }
    }
    kept
}

fn pair_key(cx: &mut Context, pair: Cell) -> Result<Cell> {
    cx.heap.unpack(pair, Atom::MINUS).map(|[key, _]| key).ok_or_else(|| cx.expected("pair", pair))
}

fn keysort(cx: &mut Context, [pairs, sorted]: [Cell; 2]) -> Result<bool> {
    let is_wrong =
        |&item: &Cell| !item.is_var() && cx.heap.unpack::<2>(item, Atom::MINUS).is_none();
    let wrong = cx.heap.items(sorted).find(is_wrong);
    match wrong {
        Some(item) => Err(cx.type_error("pair", item)),
        None => sort_list(cx, pairs, sorted, Order::ASCENDING, pair_key),
    }
}

fn sort_on_key(cx: &mut Context, [key, order, list, sorted]: [Cell; 4]) -> Result<bool> {
    let path = match key {
        Cell::ZERO => Vec::new(),
        _ if key.is_compound() => cx.list_arg(key)?,
        _ => vec![key],
    };
    let positions = path.iter().map(|&step| cx.natural_arg(step)).collect::<Result<Vec<_>>>()?;
    let name = cx.atom_arg(order)?;
    let (descending, unique) = match cx.atoms.text(name) {
        "@<" | "<" => (false, true),
        "@=<" | "=<" => (false, false),
        "@>" | ">" => (true, true),
        "@>=" | ">=" => (true, false),
        _ => return Err(cx.domain_error("order", order)),
    };
    sort_list(cx, list, sorted, Order { descending, unique }, |cx, item| {
        path.iter().zip(&positions).try_fold(item, |term, (&step, &position)| {
            if !term.is_compound() {
                return Err(cx.expected("compound", term));
            }
            if (1..=cx.heap.args(term).len()).contains(&position) {
                return Ok(cx.heap.arg(term, position - 1));
            }
            let argument = cx.atom("argument");
            let formal = cx.compound("existence_error", &[argument, step, term]);
            Err(cx.error(formal))
        })
    })
}

/// Takes the prefixes `Variables^` off a goal, and lists its variables that are neither there nor
/// in the template.
fn free_variables(cx: &mut Context, [template, quantified, goal, free]: [Cell; 4]) -> Result<bool> {
    let (mut module, mut plain) = cx.strip_module(cx.caller(), quantified);
    let (mut bound, longest) = (template, cx.heap.top());
    for _ in 0..longest {
        let Some([variables, inner]) = cx.heap.unpack(plain, Atom::CARET) else { break };
        bound = cx.heap.cons(variables, bound);
        (module, plain) = cx.strip_module(module, inner);
    }
    let bound: FxHashSet<Cell> = cx.heap.variables(bound).into_iter().collect();
    let variables = cx.heap.variables(plain);
    let variables = cx.heap.list(variables.into_iter().filter(|var| !bound.contains(var)));
    let qualified = cx.heap.compound(Atom::COLON, &[Cell::atom(module), plain]);
    Ok(cx.heap.unify(goal, qualified) && cx.heap.unify(free, variables))
}

/// Sorts pairs `Witness-Answer` into groups `Witnesses-Answers` whose witnesses are variants.
fn group_answers(cx: &mut Context, [pairs, groups]: [Cell; 2]) -> Result<bool> {
    let (mut keyed, mut shared) = (Vec::new(), Vec::new());
    for item in cx.list_arg(pairs)? {
        let witness = pair_key(cx, item)?;
        keyed.push(Keyed { key: canonical(cx, witness, &mut shared), item });
    }
    sort(cx, &mut keyed, Order::ASCENDING)?;
    let runs: Vec<&[Keyed]> =
        keyed.chunk_by(|left, right| cx.heap.identical(left.key, right.key)).collect();
    let list = runs.into_iter().rev().fold(Cell::NIL, |later, run| {
        let sides = [0, 1].map(|side| {
            let terms: Vec<Cell> = run.iter().map(|keyed| cx.heap.arg(keyed.item, side)).collect();
            cx.heap.list(terms)
        });
        let group = cx.heap.compound(Atom::MINUS, &sides);
        cx.heap.cons(group, later)
    });
    cx.unify(groups, list)
}

/// A variant of `term` whose variables are the first of `shared`, so that variants become identical.
fn canonical(cx: &mut Context, term: Cell, shared: &mut Vec<Cell>) -> Cell {
    if cx.heap.is_ground(term) {
        return term;
    }
    let copy = cx.heap.duplicate(term, Attributes::Drop);
    let variables = cx.heap.variables(copy);
    for (&var, &older) in variables.iter().zip(shared.iter()) {
        cx.heap.unify(var, older);
    }
    shared.extend(variables.into_iter().skip(shared.len()));
    copy
}
