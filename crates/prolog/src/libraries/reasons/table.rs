//! Tables from small integers to terms, for the log of reasons and the index of hypotheses.
//!
//! A table is a term, so backtracking restores it. It is a digital search tree: an unbound variable
//! while it is empty, and else `node(Key, Value, Subtree...)`, where the next bits of a key choose the subtree.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};

const BITS: u32 = 3;
const NODE: Functor = Functor::new(Atom::NIL, 2 + (1 << BITS));

/// The node of a key, which is added if it is new.
fn node(cx: &mut Context, key: Cell, table: Cell) -> Result<Cell> {
    let (mut bits, mut tree) = (cx.integer_arg(key)? as u64, table);
    // Each step uses up bits of the key, so only a term that is no table is deeper.
    for _ in 0..=u64::BITS {
        let heap = &mut cx.machine.heap;
        if tree.is_var() {
            let node = heap.skeleton(NODE);
            if heap.unify(heap.arg(node, 0), key) && heap.unify(tree, node) {
                return Ok(node);
            }
        }
        if heap.functor(tree) != Some(NODE) {
            break;
        } else if heap.arg(tree, 0) == key {
            return Ok(tree);
        }
        tree = heap.arg(tree, 2 + (bits % (1 << BITS)) as usize);
        bits >>= BITS;
    }
    Err(cx.type_error("table", table))
}

/// `'$table_slot'(+Key, ?Table, -Slot)`. Slot is unbound until something fills it.
pub(super) fn slot(cx: &mut Context, [key, table, slot]: [Cell; 3]) -> Result<bool> {
    let node = node(cx, key, table)?;
    cx.unify(slot, cx.heap.arg(node, 1))
}

/// `'$table_put'(+Key, ?Table, +Value)` replaces what the slot holds.
pub(super) fn put(cx: &mut Context, [key, table, value]: [Cell; 3]) -> Result<bool> {
    let node = node(cx, key, table)?;
    cx.heap.set_arg(node, 1, value);
    Ok(true)
}
