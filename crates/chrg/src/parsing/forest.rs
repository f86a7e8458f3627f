//! What a parse may ask of the forest, and what it then has: trees, their count, and the forest itself.
//!
//! Each request is a term for `request/3` in `lib/chrg/tools/embedding.pl`, and its answer a list of terms.

use super::goal::put_symbols;
use super::grammar::Symbol;
use super::{ForestNode, Parse, ParseOptions, Tree};
use crate::Term;
use chrg_prolog::runtime::Context;
use chrg_wam::Cell;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Requests {
    trees: usize,
    counts_trees: bool,
    forest: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Found {
    trees: Vec<Tree>,
    tree_count: Option<Term>,
    forest: Vec<ForestNode>,
}

impl ParseOptions {
    /// Asks for the start symbol's trees, up to this many.
    pub fn trees(mut self, most: usize) -> Self {
        self.forest.trees = most;
        self
    }

    /// Asks for the number of the start symbol's trees, which are counted without being listed.
    pub fn count_trees(mut self, on: bool) -> Self {
        self.forest.counts_trees = on;
        self
    }

    /// Asks for the packed forest, which holds the trees of all nodes.
    pub fn forest(mut self, on: bool) -> Self {
        self.forest.forest = on;
        self
    }
}

impl Requests {
    pub fn need_derivations(&self) -> bool {
        self.trees > 0 || self.counts_trees || self.forest
    }

    pub fn requests(&self, cx: &mut Context, starts: &[Symbol]) -> Vec<Cell> {
        if !self.need_derivations() {
            return Vec::new();
        }
        let symbols = put_symbols(cx, starts);
        let most = cx.heap.int(i64::try_from(self.trees).unwrap_or(i64::MAX));
        let all: [(bool, &str, &[Cell]); 3] = [
            (self.trees > 0, "trees", &[symbols, most]),
            (self.counts_trees, "count", &[symbols]),
            (self.forest, "forest", &[]),
        ];
        let wanted = all.into_iter().filter(|&(is_wanted, ..)| is_wanted);
        wanted.map(|(_, name, args)| cx.compound(name, args)).collect()
    }
}

/// Gives `parse` the answer to the request of this name.
pub(super) fn take(parse: &mut Parse, request: &str, mut terms: Vec<Term>) {
    let Parse { found, text, .. } = parse;
    match request {
        "trees" => found.trees = terms.into_iter().map(|term| Tree::new(term, text)).collect(),
        "count" => found.tree_count = terms.pop(),
        "forest" => {
            found.forest =
                terms.iter().filter_map(|entry| ForestNode::of_entry(entry, text)).collect();
        }
        _ => {}
    }
}

impl Parse {
    /// The trees that [`ParseOptions::trees`] asked for.
    pub fn trees(&self) -> &[Tree] {
        &self.found.trees
    }

    /// What [`ParseOptions::count_trees`] asked for: an integer of any size, or the atom `inf` if a
    /// node in the trees is derived from itself.
    pub fn tree_count(&self) -> Option<&Term> {
        self.found.tree_count.as_ref()
    }

    /// What [`ParseOptions::forest`] asked for: every node that a rule has derived or used, even if
    /// it has since been consumed.
    pub fn forest(&self) -> &[ForestNode] {
        &self.found.forest
    }
}
