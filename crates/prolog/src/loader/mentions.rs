//! What a program turns on by merely mentioning a predicate, so that other programs do not pay for it.

use crate::runtime::Context;
use chrg_syntax::{Node, Tree};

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
