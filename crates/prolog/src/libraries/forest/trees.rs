//! Cursors over trees, and a tree as a term: `tree(Symbol, From, To, Subtrees)` or `token(From, To, Word)`.
//!
//! A cursor is `cursor(Number, Terms)`. Terms holds the word or node of each vertex, so that trees share
//! their variables with the store, and the collector sees them.

use super::store::stored;
use super::view::{Costs, Graph, View};
use super::{costs, polled, state};
use crate::loader::taken_names;
use crate::runtime::{Context, always};
use chrg_forest::{Branch, CheapestTrees, Kind, OrderedTrees, Vertex};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;

#[derive(Clone)]
enum Trees {
    Ordered {
        trees: OrderedTrees,
        /// The place of each word and node in the standard order.
        ranks: Arc<FxHashMap<Vertex, usize>>,
        /// It is found ahead, so that the last tree leaves no choice point.
        next: Option<Vec<Branch>>,
    },
    Cheapest(CheapestTrees),
}

#[derive(Clone)]
pub(super) struct Cursor {
    module: Atom,
    graph: Graph,
    has_floats: bool,
    trees: Trees,
}

impl Cursor {
    fn advance(&mut self, cx: &mut Context) -> Result<Option<(f64, Vec<Branch>)>> {
        let forest = self.graph.forest();
        polled(cx, |poll| match &mut self.trees {
            Trees::Cheapest(trees) => trees.next(forest, poll),
            Trees::Ordered { trees, ranks, next } => {
                let found = trees.next(forest, &|a, b| ranks[&a].cmp(&ranks[&b]), poll)?;
                Ok(std::mem::replace(next, found).map(|tree| (0.0, tree)))
            }
        })
    }

    fn is_exhausted(&self) -> bool {
        match &self.trees {
            Trees::Ordered { next, .. } => next.is_none(),
            Trees::Cheapest(trees) => trees.is_exhausted(),
        }
    }
}

/// `'$open_trees'(+Source, +Selection, +Order, -Cursor)`, where Order is `standard` or `cheapest`.
pub(super) fn open(
    cx: &mut Context,
    [source, selection, order, opened]: [Cell; 4],
) -> Result<bool> {
    let is_cheapest = order == cx.atom("cheapest");
    let view = View::new(
        cx,
        source,
        selection,
        if is_cheapest { Costs::Evaluated } else { Costs::Ignored },
    )?;
    let (forest, roots) = (view.graph.forest(), view.roots());
    let trees = if is_cheapest {
        Trees::Cheapest(CheapestTrees::new(forest, &roots))
    } else {
        let constituents = match &view.graph {
            _ if roots.is_empty() => Vec::new(),
            Graph::Chart(parsed) => [parsed.chart.nodes(), &parsed.chart.word_vertices()].concat(),
            Graph::Packed(_) => (0..view.terms.len())
                .map(Vertex::with_index)
                .filter(|&vertex| forest.kind(vertex) != Kind::Item)
                .collect(),
        };
        let ranks = Arc::new(view.sorted(cx, constituents).into_iter().zip(0..).collect());
        Trees::Ordered { trees: OrderedTrees::new(&roots), ranks, next: None }
    };
    let View { module, graph, has_floats, terms, .. } = view;
    let mut cursor = Cursor { module, graph, has_floats, trees };
    if !is_cheapest {
        cursor.advance(cx)?;
    }
    let rows: Vec<Cell> =
        terms.chunks(Functor::MAX_ARITY).map(|row| cx.compound("terms", row)).collect();
    let state = state(cx);
    state.next_cursor += 1;
    state.cursors.insert(state.next_cursor, cursor);
    let parts = [Cell::count(state.next_cursor), cx.heap.list(rows)];
    let cursor = cx.compound("cursor", &parts);
    cx.unify(opened, cursor)
}

/// `'$close_trees'(+Number)`.
pub(super) fn close(cx: &mut Context, [number]: [Cell; 1]) -> Result<bool> {
    let number = cx.natural_arg(number)?;
    always(|| drop(state(cx).cursors.remove(&number)))
}

/// `'$next_tree'(+Cursor, -Root, -Tree, -Cost, -IsLast)`, where Root is the node at the top.
pub(super) fn next(
    cx: &mut Context,
    [opened, root, tree, cost, is_last]: [Cell; 5],
) -> Result<bool> {
    let number = cx.natural_arg(cx.heap.arg(opened, 0))?;
    let Some(mut cursor) = state(cx).cursors.remove(&number) else { return Ok(false) };
    let Some((total, branches)) = cursor.advance(cx)? else { return Ok(false) };
    let rows: Vec<Cell> = cx.heap.items(cx.heap.arg(opened, 1)).collect();
    let mut builder = TreeBuilder::new(cx, &cursor);
    let mut top = Cell::NIL;
    for &Branch { vertex, depth } in branches.iter().rev() {
        top = match &cursor.graph {
            Graph::Chart(parsed) => parsed.constraint(cx, vertex),
            _ => cx.heap.arg(
                rows[vertex.index() / Functor::MAX_ARITY],
                vertex.index() % Functor::MAX_ARITY,
            ),
        };
        builder.add(cx, top, cursor.graph.forest().kind(vertex), depth);
    }
    let found = [
        top,
        builder.done.pop().map_or(Cell::NIL, |subtree| subtree.term),
        costs::put(cx, total, cursor.has_floats),
        cx.atom(if cursor.is_exhausted() { "true" } else { "false" }),
    ];
    state(cx).cursors.insert(number, cursor);
    Ok([root, tree, cost, is_last]
        .into_iter()
        .zip(found)
        .all(|(wanted, found)| cx.heap.unify(wanted, found)))
}

/// The name that the grammar gives to the symbol whose nodes are called `declared`.
pub(super) fn written_name(cx: &mut Context, declared: Atom) -> Atom {
    let text = cx.atoms.text(declared);
    let written = Some(taken_names::written(text)).filter(|written| written.len() < text.len());
    written.map(str::to_owned).map_or(declared, |written| cx.atoms.intern(&written))
}

/// A node's symbol as a rule writes it, and its boundaries.
pub(super) fn symbol_and_boundaries(cx: &mut Context, node: Cell) -> [Cell; 3] {
    let (Some(functor), [from, to, attributes @ ..]) =
        (cx.heap.functor(node), &cx.heap.args(node).to_vec()[..])
    else {
        return [node, Cell::ZERO, Cell::ZERO];
    };
    let name = written_name(cx, functor.name());
    [
        if attributes.is_empty() { Cell::atom(name) } else { cx.heap.compound(name, attributes) },
        *from,
        *to,
    ]
}

/// Whether a node only gathers the repeats of a head, which stand directly below its parent.
pub(super) fn is_repetition(cx: &Context, node: Cell) -> bool {
    cx.heap
        .functor(node)
        .is_some_and(|functor| cx.atoms.text(functor.name()).starts_with("$repeated"))
}

#[derive(Clone, Copy)]
struct Subtree {
    term: Cell,
    depth: usize,
    boundaries: [Cell; 2],
}

/// Builds a tree from its branches, the last first.
struct TreeBuilder {
    module: Atom,
    tree: Atom,
    /// The subtrees that have no parent yet, the leftmost last.
    done: Vec<Subtree>,
}

impl TreeBuilder {
    fn new(cx: &mut Context, cursor: &Cursor) -> TreeBuilder {
        TreeBuilder { module: cursor.module, tree: cx.atoms.intern("tree"), done: Vec::new() }
    }

    fn add(&mut self, cx: &mut Context, node: Cell, kind: Kind, depth: usize) {
        let boundaries = [0, 1].map(|position| cx.heap.arg(node, position));
        if kind == Kind::Word {
            return self.done.push(Subtree { term: node, depth, boundaries });
        }
        let first = self.done.len()
            - self.done.iter().rev().take_while(|child| child.depth > depth).count();
        if depth > 0 && is_repetition(cx, node) {
            return self.done[first..].iter_mut().for_each(|child| child.depth = depth);
        }
        let children: Vec<Subtree> = self.done.drain(first..).rev().collect();
        let children = self.subtrees(cx, boundaries, children);
        let ([symbol, from, to], children) =
            (symbol_and_boundaries(cx, node), cx.heap.list(children));
        let term = cx.heap.compound(self.tree, &[symbol, from, to, children]);
        self.done.push(Subtree { term, depth, boundaries });
    }

    /// The subtrees of a node between two boundaries: its `children`, and the words that none of them
    /// covers. A rule may give its node other boundaries than its core's, and what lies outside is left out.
    fn subtrees(
        &self,
        cx: &mut Context,
        [from, to]: [Cell; 2],
        mut children: Vec<Subtree>,
    ) -> Vec<Cell> {
        let terms =
            |children: &[Subtree]| children.iter().map(|child| child.term).collect::<Vec<_>>();
        let follows =
            |at, child: &Subtree| (child.boundaries[0] == at).then_some(child.boundaries[1]);
        if children.iter().try_fold(from, follows) == Some(to) {
            return terms(&children);
        }
        let value = |cx: &Context, boundary: Cell| {
            cx.heap.number(boundary).map_or(f64::NAN, |number| number.to_float())
        };
        let (first, last) = (value(cx, from), value(cx, to));
        children.retain(|child| {
            let [begin, end] = child.boundaries.map(|boundary| value(cx, boundary));
            !(begin < first && end <= first || begin >= last && end > last)
        });
        let mut spans: Vec<[Cell; 2]> =
            children.iter().map(|child| child.boundaries).chain([[to, to]]).collect();
        spans.sort_by(|a, b| value(cx, a[0]).total_cmp(&value(cx, b[0])));
        let (mut subtrees, mut at) = (terms(&children), from);
        for [begin, end] in spans {
            let limit = value(cx, begin).min(last);
            let after =
                children.iter().skip_while(|child| value(cx, child.boundaries[0]) < limit).count();
            while value(cx, at) < limit
                && let Some(word) = self.word_at(cx, at)
                && let next = cx.heap.arg(word, 1)
                && value(cx, at) < value(cx, next)
                && value(cx, next) <= limit
            {
                subtrees.insert(subtrees.len() - after, word);
                at = next;
            }
            if value(cx, end) > value(cx, at) {
                at = end;
            }
        }
        subtrees
    }

    /// The word of the text that begins at a boundary, consumed or not, or else a token in the store.
    fn word_at(&self, cx: &mut Context, from: Cell) -> Option<Cell> {
        ["$written", "token"].into_iter().find_map(|name| {
            let functor = Functor::new(cx.atoms.intern(name), 3);
            let found = stored(cx, self.module, functor, [Some(from), None]);
            let oldest =
                found.into_iter().rfind(|&word| cx.heap.identical(cx.heap.arg(word, 0), from))?;
            let args = cx.heap.args(oldest).to_vec();
            Some(cx.compound("token", &args))
        })
    }
}
