//! Which nodes are the matches of a text: the longest first, then the cheapest, then the leftmost.

use crate::runtime::Context;
use chrg_wam::{Cell, Heap, Result};
use std::ops::Range;

/// A node that may be a match.
pub struct Candidate<T> {
    /// The positions of its tokens.
    pub tokens: Range<usize>,
    pub cost: f64,
    pub node: T,
}

/// The tokens between two boundaries. A boundary is a fraction where a rule has split a token, and
/// then all of that token counts.
#[inline]
pub fn stretch(heap: &Heap, from: Cell, to: Cell) -> Option<Range<usize>> {
    let boundary = |cell: Cell, round: fn(f64) -> f64| match heap.deref(cell).as_int() {
        Some(whole) => usize::try_from(whole).ok(),
        None => match heap.view(cell) {
            chrg_wam::View::Float(fraction) if fraction >= 0.0 => Some(round(fraction) as usize),
            _ => None,
        },
    };
    Some(boundary(from, f64::floor)?..boundary(to, f64::ceil)?)
}

/// Keeps the candidates that are matches among `length` tokens, and puts them in the order of the
/// text. Of those that are as long, as cheap and in the same place, the earliest in the list wins.
pub fn longest_first<T>(candidates: &mut Vec<Candidate<T>>, length: usize) {
    candidates.retain(|each| !each.tokens.is_empty() && each.tokens.end <= length);
    if candidates.len() < 2 {
        return;
    }
    candidates.sort_by(|a, b| {
        let by_length = b.tokens.len().cmp(&a.tokens.len());
        by_length.then(a.cost.total_cmp(&b.cost)).then(a.tokens.start.cmp(&b.tokens.start))
    });
    let mut is_taken = vec![false; length];
    // No match so far is shorter, so one that overlaps a candidate has one of its ends.
    candidates.retain(|Candidate { tokens, .. }| {
        let is_free = !is_taken[tokens.start] && !is_taken[tokens.end - 1];
        if is_free {
            is_taken[tokens.clone()].fill(true);
        }
        is_free
    });
    candidates.sort_unstable_by_key(|each| each.tokens.start);
}

/// `'$longest_first'(+Length-Candidates, -Matches)`, on lists of `Cost-Node`.
pub(super) fn longest_first_of_list(cx: &mut Context, [given, matches]: [Cell; 2]) -> Result<bool> {
    let unpack = |heap: &Heap, pair| heap.unpack::<2>(pair, chrg_syntax::Atom::MINUS);
    let Some([length, pairs]) = unpack(&cx.heap, given) else { return Ok(false) };
    let length = cx.natural_arg(length)?;
    cx.reserve(length)?;
    let heap = &cx.heap;
    let candidate = |pair: Cell| {
        let [cost, node] = unpack(heap, pair)?;
        let &[from, to, ..] = heap.functor(node).map_or(&[][..], |_| heap.args(node)) else {
            return None;
        };
        Some(Candidate {
            tokens: stretch(heap, from, to)?,
            cost: heap.number(cost)?.to_float(),
            node: pair,
        })
    };
    let mut candidates: Vec<_> = heap.items(pairs).filter_map(candidate).collect();
    longest_first(&mut candidates, length);
    let chosen = cx.heap.list(candidates.into_iter().map(|each| each.node));
    cx.unify(matches, chosen)
}
