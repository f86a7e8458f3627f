//! A whole forest as a list, for the API and the page.

use super::costs;
use super::trees::{is_repetition, symbol_and_boundaries};
use super::view::{Costs, View};
use crate::runtime::Context;
use chrg_forest::{Edge, Kind, RuleId, Vertex};
use chrg_wam::{Cell, Result};
use rustc_hash::{FxHashMap, FxHashSet};

/// About what one edge or one alternative takes on the heap.
const WAY_BYTES: usize = 80;

/// `'$forest_entries'(+Source, +Form, -Entries)`, where Form is `packed`, `labelled` or `binary`, as for
/// the predicates of those names in `lib/chrg/forest/forest.pl`.
pub(super) fn entries(cx: &mut Context, [source, form, entries]: [Cell; 3]) -> Result<bool> {
    let [is_binary, is_labelled] = ["binary", "labelled"].map(|name| form == cx.atom(name));
    let anywhere = [cx.heap.new_var(), cx.heap.new_var()];
    let anywhere = cx.compound("between", &anywhere);
    let view =
        View::new(cx, source, anywhere, if is_binary { Costs::Evaluated } else { Costs::Ignored })?;
    let forest = view.graph.forest();

    let mut reached = view.roots();
    let mut seen: FxHashSet<Vertex> = reached.iter().copied().collect();
    let (mut edges, mut next, mut ways) = (Vec::new(), 0, 0);
    while let Some(&vertex) = reached.get(next) {
        forest.edges(vertex, &mut edges);
        (next, ways) = (next + 1, ways + edges.len());
        reached.extend(
            edges.drain(..).flat_map(|edge| edge.tails()).filter(|&tail| seen.insert(tail)),
        );
        cx.check_clock()?;
        cx.reserve(ways * WAY_BYTES)?;
    }
    let (items, constituents): (Vec<Vertex>, _) =
        reached.into_iter().partition(|&vertex| forest.kind(vertex) == Kind::Item);
    let constituents = view.sorted(cx, constituents);
    let (words, mut numbered): (Vec<Vertex>, Vec<Vertex>) =
        constituents.iter().partition(|&&vertex| forest.kind(vertex) == Kind::Word);
    numbered.extend(items.into_iter().filter(|_| is_binary));
    let mut children: FxHashMap<Vertex, Cell> =
        numbered.iter().copied().zip((0..).map(Cell::count)).collect();
    children.extend(words.into_iter().map(|word| (word, view.constraint(cx, word))));

    let mut lister = Lister {
        view: &view,
        children,
        ranks: constituents.iter().copied().zip(0..).collect(),
        constituents,
        labels: is_labelled.then(FxHashMap::default),
    };
    let mut found = Vec::new();
    for vertex in numbered {
        found.push(if is_binary {
            lister.binary_entry(cx, vertex)
        } else {
            lister.packed_entry(cx, vertex)?
        });
    }
    let found = cx.heap.list(found);
    cx.unify(entries, found)
}

struct Lister<'v> {
    view: &'v View,
    /// The number of each entry, and the token of each word.
    children: FxHashMap<Vertex, Cell>,
    /// The words and nodes in order, and the place of each.
    constituents: Vec<Vertex>,
    ranks: FxHashMap<Vertex, usize>,
    /// The atom `FILE:LINE` of each rule that has been met, if alternatives are to name their rules.
    labels: Option<FxHashMap<Option<RuleId>, Cell>>,
}

impl Lister<'_> {
    fn edges(&self, vertex: Vertex) -> Vec<Edge> {
        let mut edges = Vec::new();
        self.view.graph.forest().edges(vertex, &mut edges);
        edges
    }

    fn binary_entry(&self, cx: &mut Context, vertex: Vertex) -> Cell {
        let (view, number) = (self.view, self.children[&vertex]);
        let way = |edge: Edge| {
            let children = cx.heap.list(edge.tails().map(|tail| self.children[&tail]));
            let parts = [costs::put(cx, edge.cost, view.has_floats), children];
            cx.compound("-", &parts)
        };
        let ways: Vec<Cell> = self.edges(vertex).into_iter().map(way).collect();
        let ways = cx.heap.list(ways);
        let node =
            (view.graph.forest().kind(vertex) == Kind::Node).then(|| view.constraint(cx, vertex));
        let Some(node) = node.filter(|&node| !is_repetition(cx, node)) else {
            return cx.compound("item", &[number, ways]);
        };
        let [symbol, from, to] = symbol_and_boundaries(cx, node);
        let least = costs::put(cx, view.graph.forest().least_cost(vertex), view.has_floats);
        cx.compound("node", &[number, symbol, from, to, least, ways])
    }

    fn packed_entry(&mut self, cx: &mut Context, vertex: Vertex) -> Result<Cell> {
        // Each has a vertex that is yet to be unfolded, the ranks of the constituents after it from
        // right to left, and the rule if an edge has named it.
        let mut partial = vec![(vertex, Vec::new(), None)];
        let mut alternatives: Vec<(Vec<usize>, Option<RuleId>)> = Vec::new();
        while let Some((head, after, rule)) = partial.pop() {
            for edge in self.edges(head) {
                let ranks = after.iter().copied().chain(edge.last.map(|last| self.ranks[&last]));
                match edge.prefix {
                    Some(item) => partial.push((item, ranks.collect(), rule.or(edge.rule))),
                    None => alternatives.push((ranks.rev().collect(), rule.or(edge.rule))),
                }
            }
            cx.check_clock()?;
            cx.reserve(alternatives.len() * 2 * WAY_BYTES)?;
        }
        alternatives.sort_unstable();
        let alternatives: Vec<Cell> = alternatives
            .into_iter()
            .map(|(ranks, rule)| self.alternative(cx, ranks, rule))
            .collect();
        let node = self.view.constraint(cx, vertex);
        let [symbol, from, to] = symbol_and_boundaries(cx, node);
        let parts = [self.children[&vertex], symbol, from, to, cx.heap.list(alternatives)];
        Ok(cx.compound("node", &parts))
    }

    fn alternative(&mut self, cx: &mut Context, ranks: Vec<usize>, rule: Option<RuleId>) -> Cell {
        let children = ranks.into_iter().map(|rank| self.children[&self.constituents[rank]]);
        let children = cx.heap.list(children);
        let Some(labels) = &mut self.labels else { return children };
        let label = *labels.entry(rule).or_insert_with(|| {
            let shown =
                rule.and_then(|rule| self.view.place(rule)).map(|place| cx.show_place(place));
            shown.map_or(Cell::ZERO, |shown| cx.atom(&shown))
        });
        cx.compound("by", &[label, children])
    }
}
