//! The chart of a grammar without variables: a Viterbi pass over arrays, which stores no edges.
//!
//! A *row* belongs to a nonterminal or a state of the trie, and to the boundary where it begins. It has
//! the least cost for each boundary where it may end. Extending an item by a nonterminal is then one
//! addition and one minimum over two rows, which the compiler vectorises. The edges of a vertex can be
//! read off the rows, so the table is the whole forest, in quadratic space.

mod fill;
mod replay;
mod trie;

pub(super) use replay::nodes_in_order;
pub(super) use trie::Trie;

use super::{Label, Term};
use crate::{Edge, Forest, Kind, Vertex};
use std::sync::Arc;
use trie::{Alternative, ROOT};

/// Rows are cut into blocks of this many boundaries, at the same places in all rows.
const LANES: usize = 4;
type Block = [f64; LANES];

/// The row that stands for no row in [`Table::directory`], and whose vertices are the words.
const WORD_ROW: u32 = 0;

#[derive(Clone, Copy)]
struct Row {
    /// A nonterminal, or a state's [`Trie::slot`].
    slot: u32,
    from: u32,
    /// Where the block of boundary 0 would be. The row begins with the block of `from`.
    origin: usize,
    /// The blocks in which a nonterminal has nodes that are not empty.
    blocks: (u32, u32),
}

pub(super) struct Table {
    trie: Arc<Trie>,
    /// The symbol of each word, if the grammar has it.
    words: Vec<Option<u32>>,
    /// The row of each slot, for each boundary in turn.
    directory: Vec<u32>,
    rows: Vec<Row>,
    costs: Vec<Block>,
    pub nodes: Vec<Vertex>,
}

impl Table {
    fn boundaries(&self) -> usize {
        self.words.len() + 1
    }

    #[inline]
    fn row(&self, slot: u32, from: usize) -> Option<u32> {
        Some(self.directory[from * self.trie.slots() + slot as usize])
            .filter(|&row| row != WORD_ROW)
    }

    #[inline]
    fn cost(&self, row: u32, to: usize) -> f64 {
        self.costs[self.rows[row as usize].origin + to / LANES][to % LANES]
    }

    #[inline]
    fn vertex(&self, row: u32, to: usize) -> Vertex {
        Vertex(row * self.boundaries() as u32 + to as u32)
    }

    /// The row of a vertex, and the boundary where it ends.
    #[inline]
    fn place(&self, vertex: Vertex) -> (u32, usize) {
        let boundaries = self.boundaries() as u32;
        (vertex.0 / boundaries, (vertex.0 % boundaries) as usize)
    }

    /// The vertex of `row` that ends at `to`, if it was derived.
    #[inline]
    fn derived(&self, row: u32, to: usize) -> Option<Vertex> {
        (self.cost(row, to) < f64::INFINITY).then(|| self.vertex(row, to))
    }

    /// The word or node of `symbol` between two boundaries.
    #[inline]
    fn constituent(&self, symbol: u32, from: usize, to: usize) -> Option<Vertex> {
        if self.trie.is_word(symbol) {
            (to == from + 1 && self.words[from] == Some(symbol)).then(|| self.vertex(WORD_ROW, to))
        } else {
            self.derived(self.row(symbol, from)?, to)
        }
    }

    /// Appends each way to cover `from` to `to` with the item of `state` and then `symbol`. The
    /// edges have the cost and the rule of `step`.
    fn joins(
        &self,
        (state, symbol): (u32, u32),
        step: Edge,
        span: (usize, usize),
        out: &mut Vec<Edge>,
    ) {
        let (from, to) = span;
        if state == ROOT {
            let last = self.constituent(symbol, from, to);
            out.extend(last.map(|_| Edge { last, ..step }));
        } else if let Some(row) = self.row(self.trie.slot(state), from) {
            let first =
                if self.trie.is_word(symbol) { to.saturating_sub(1).max(from) } else { from };
            for middle in first..=to {
                if let prefix @ Some(_) = self.derived(row, middle)
                    && let last @ Some(_) = self.constituent(symbol, middle, to)
                {
                    out.push(Edge { prefix, last, ..step });
                }
            }
        }
    }

    pub fn word_vertices(&self) -> Vec<Vertex> {
        (1..self.boundaries()).map(|to| self.vertex(WORD_ROW, to)).collect()
    }

    pub fn label(&self, vertex: Vertex, words: &[Term]) -> Label {
        match self.place(vertex) {
            (WORD_ROW, to) => Label { term: words[to - 1], from: to - 1, to },
            (row, to) => {
                let Row { slot, from, .. } = self.rows[row as usize];
                Label { term: self.trie.nonterminals[slot as usize].0, from: from as usize, to }
            }
        }
    }
}

impl Forest for Table {
    fn vertex_bound(&self) -> usize {
        self.rows.len() * self.boundaries()
    }

    fn kind(&self, vertex: Vertex) -> Kind {
        match self.place(vertex).0 {
            WORD_ROW => Kind::Word,
            row if self.trie.state(self.rows[row as usize].slot).is_some() => Kind::Item,
            _ => Kind::Node,
        }
    }

    fn edges(&self, vertex: Vertex, edges: &mut Vec<Edge>) {
        let (row @ 1.., to) = self.place(vertex) else { return };
        let Row { slot, from, .. } = self.rows[row as usize];
        let span = (from as usize, to);
        if let Some(state) = self.trie.state(slot) {
            return self.joins(self.trie.states[state as usize], Edge::EMPTY, span, edges);
        }
        for &Alternative { ending, cost, rule } in &self.trie.productions[slot] {
            let step = Edge { cost, rule: Some(rule), ..Edge::EMPTY };
            match ending {
                Some(ending) => self.joins(ending, step, span, edges),
                None if span.0 == to => edges.push(step),
                None => {}
            }
        }
    }

    fn least_cost(&self, vertex: Vertex) -> f64 {
        match self.place(vertex) {
            (WORD_ROW, _) => 0.0,
            (row, to) => self.cost(row, to),
        }
    }

    /// A cycle stays over the same words.
    fn component(&self, vertex: Vertex) -> u64 {
        let (row, to) = self.place(vertex);
        u64::from(self.rows[row as usize].from) << 32 | to as u64
    }
}
