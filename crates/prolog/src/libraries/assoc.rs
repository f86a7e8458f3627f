//! The search in an AVL tree of `library(assoc)`.

use crate::runtime::Context;
use chrg_wam::{Cell, Result};
use std::cmp::Ordering;

builtins! {
    "$assoc_value"/3 => value,
}

/// No balanced tree that fits in memory is this high, and so the search ends in a cyclic term too.
const MAX_HEIGHT: usize = 1 << 16;

/// `'$assoc_value'(+Tree, +Key, ?Value)`.
fn value(cx: &mut Context, [mut tree, key, wanted]: [Cell; 3]) -> Result<bool> {
    for _ in 0..MAX_HEIGHT {
        let heap = &cx.heap;
        let &[other, value, _, left, right] = heap.args(tree) else { break };
        tree = heap.deref(match heap.compare(&cx.atoms, key, heap.deref(other)) {
            Ordering::Less => left,
            Ordering::Greater => right,
            Ordering::Equal => return cx.unify(wanted, value),
        });
    }
    Ok(false)
}
