//! What a program mentions. Some features are turned on by that alone, so that other programs do not
//! pay for them.

use crate::runtime::Context;
use chrg_syntax::{Node, Tree};
use chrg_wam::{Cell, Result};
use rustc_hash::FxHashSet;

builtins! {
    "$new_functors"/2 => new_functors,
}

/// The predicates that read the forest, which is recorded only for a program that mentions one.
const FOREST_READERS: [(&str, u32); 6] = [
    ("syntax_tree", 2),
    ("tree_count", 2),
    ("best_tree", 3),
    ("best_reading", 3),
    ("inside_probability", 2),
    ("cheapest", 2),
];

/// The predicates with which a program takes nodes out of the store behind its rules' back.
const REMOVERS: [(&str, u32); 2] = [("remove_constraint", 1), ("remove_all_constraints", 1)];

impl Context<'_> {
    /// Takes note of what a program or a query asks for by merely mentioning it.
    pub fn notice_query(&mut self, tree: &Tree) {
        (self.system.loader().rules.notice)(self, tree);
        let mentions = |cx: &Context, predicates: &[(&str, u32)]| {
            tree.nodes.iter().any(|node| {
                matches!(*node, Node::Compound { name, arity } if predicates.contains(&(cx.atoms.text(name), arity)))
            })
        };
        if mentions(self, &REMOVERS) {
            let transient = self.atoms.intern("transient");
            (self.system.loader().rules.set_switch)(self, transient, true);
        }
        if mentions(self, &FOREST_READERS) {
            self.record_trees();
        }
    }

    /// Has grammar rules record their derivations from now on.
    pub fn record_trees(&mut self) {
        let forest = self.atoms.intern("forest");
        (self.system.loader().rules.set_switch)(self, forest, true);
    }
}

/// `'$new_functors'(+Term, -Skeletons)` gives the most general term for each compound term in Term,
/// unless it has given that before in this load and module.
fn new_functors(cx: &mut Context, [term, skeletons]: [Cell; 2]) -> Result<bool> {
    let (heap, module, mut outside) =
        (&mut cx.machine.heap, cx.system.source_module, FxHashSet::default());
    let load = cx.system.loader_mut().loads.last_mut();
    let mentioned = load.map_or(&mut outside, |load| &mut load.mentioned);
    let (mut waiting, mut found) = (Vec::with_capacity(32), Vec::new());
    let (mut steps, mut visited) = (0, FxHashSet::default());
    waiting.extend(Some(term).filter(|term| term.is_compound()));
    while let Some(term) = waiting.pop() {
        steps += 1;
        // Only a term that is cyclic, or shares its parts, takes more steps than the heap has cells.
        if steps <= heap.top() || visited.insert(term) {
            found.extend(heap.functor(term).filter(|&functor| mentioned.insert((module, functor))));
            let args = heap.args(term).iter().map(|&arg| heap.deref(arg));
            waiting.extend(args.filter(|arg| arg.is_compound()));
        }
    }
    let found: Vec<Cell> = found.into_iter().map(|functor| heap.skeleton(functor)).collect();
    let found = heap.list(found);
    cx.unify(skeletons, found)
}
