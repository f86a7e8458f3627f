//! Tokens and their features as the rows of `lib/chrg/words/rows.pl`.

use crate::runtime::Context;
use chrg_wam::{Cell, Functor, Result};

builtins! {
    "$token_rows"/5 => token_rows,
}

/// The features that have a slot in a row, in order.
const SLOTS: [&str; 8] = ["text", "lower", "shape", "spaced", "lemma", "upos", "xpos", "deprel"];
/// The two boundaries and the word come before the slots, and the other features after them.
const FIRST_SLOT: usize = 3;
const WIDTH: usize = FIRST_SLOT + SLOTS.len() + 1;

/// `'$token_rows'(+Words, +Features, +From, -To, -Rows)`. Features has a list for each of Words.
fn token_rows(cx: &mut Context, [words, features, from, to, rows]: [Cell; 5]) -> Result<bool> {
    let (words, lists, from) = (cx.list_arg(words)?, cx.list_arg(features)?, cx.natural_arg(from)?);
    if lists.len() != words.len() {
        return Err(cx.domain_error("one_list_for_each_word", features));
    }
    cx.reserve(words.len() * (WIDTH + 3) * size_of::<Cell>())?;
    let slots = SLOTS.map(|name| Functor::new(cx.atoms.intern(name), 1));
    let (name, none) = (cx.atoms.intern("row"), cx.atom("$none"));
    let (mut made, mut others) = (Vec::with_capacity(words.len()), Vec::new());
    for ((&word, mut list), start) in words.iter().zip(lists).zip(from..) {
        let mut row = [none; WIDTH];
        row[..FIRST_SLOT].copy_from_slice(&[Cell::count(start), Cell::count(start + 1), word]);
        // Only a cyclic list has more items than the heap has cells.
        for _ in 0..cx.heap.top() {
            let Some([feature, rest]) = cx.heap.unpack(list, Functor::LIST.name()) else { break };
            let functor = cx.heap.functor(feature);
            match slots.iter().position(|&slot| functor == Some(slot)) {
                Some(slot) => row[FIRST_SLOT + slot] = cx.heap.args(feature)[0],
                None => others.push(feature),
            }
            list = rest;
        }
        if list != Cell::NIL {
            return Err(cx.expected("list", list));
        }
        row[WIDTH - 1] = if others.is_empty() { Cell::NIL } else { cx.heap.list(others.drain(..)) };
        made.push(cx.heap.compound(name, &row));
    }
    let (end, made) = (Cell::count(from + words.len()), cx.heap.list(made));
    Ok(cx.heap.unify(to, end) && cx.heap.unify(rows, made))
}
