//! A forest with some roots, as the built-ins are asked for it.
//!
//! | Selection | Its groups of roots |
//! | --- | --- |
//! | `nodes(Patterns)` | For each, the derived nodes that unify with it, or itself if it is ground and exists |
//! | `exactly(Nodes)` | Each of these nodes of the store |
//! | `between(From, To)` | One, of the derived nodes between these boundaries, which may be unbound |
//!
//! A group is in the standard order of terms, or for `steps` in that of their numbers.

use super::chart::Parsed;
use super::rules;
use super::store::{Expander, Gatherer, boundaries};
use crate::loader::Place;
use crate::runtime::Context;
use chrg_forest::{Forest, Kind, Packed, RuleId, Vertex};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};
use std::sync::Arc;

/// Whether the costs of rules matter. A cost that is wrong is an error only if they do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Costs {
    Ignored,
    Evaluated,
}

#[derive(Clone)]
pub(super) enum Graph {
    Chart(Arc<Parsed>),
    Packed(Arc<Packed>),
}

impl Graph {
    pub fn forest(&self) -> &dyn Forest {
        match self {
            Graph::Chart(parsed) => parsed.chart.forest(),
            Graph::Packed(packed) => &**packed,
        }
    }
}

pub(super) struct View {
    pub module: Atom,
    pub graph: Graph,
    /// The word or node of each vertex, unless it is a chart.
    pub terms: Vec<Cell>,
    /// Whether nodes are ordered by their vertices, and before words.
    pub is_numbered: bool,
    pub groups: Vec<Vec<Vertex>>,
    pub has_floats: bool,
    /// Where each rule of the edges is written, unless it is a chart.
    places: Vec<Place>,
}

/// What the roots of one group are like.
#[derive(Clone, Copy)]
struct Wanted {
    pattern: Option<Cell>,
    span: [Option<Cell>; 2],
    is_exact: bool,
}

impl Wanted {
    fn read(cx: &mut Context, selection: Cell) -> Result<Vec<Wanted>> {
        let exactly = Functor::new(cx.atoms.intern("exactly"), 1);
        if cx.heap.args(selection).len() == 2 {
            return Ok(vec![Wanted {
                pattern: None,
                span: boundaries(cx, selection),
                is_exact: false,
            }]);
        }
        let is_exact = cx.heap.functor(selection) == Some(exactly);
        let patterns = cx.list_arg(cx.heap.arg(selection, 0))?.into_iter();
        Ok(patterns
            .map(|node| Wanted { pattern: Some(node), span: boundaries(cx, node), is_exact })
            .collect())
    }

    fn spans(&self, span: [Option<Cell>; 2]) -> bool {
        self.span.into_iter().zip(span).all(|(wanted, found)| wanted.is_none() || wanted == found)
    }

    fn fits(&self, cx: &mut Context, node: Cell) -> bool {
        match self.pattern {
            Some(pattern) if self.is_exact => cx.heap.is_variant(pattern, node),
            Some(pattern) => cx.heap.can_unify(pattern, node),
            None => self.spans(boundaries(cx, node)),
        }
    }
}

/// Sorts vertices by their terms, and keeps each once.
fn in_standard_order(cx: &Context, mut nodes: Vec<(Vertex, Cell)>) -> Vec<Vertex> {
    nodes.sort_by_key(|&(vertex, _)| vertex);
    nodes.dedup_by_key(|&mut (vertex, _)| vertex);
    nodes.sort_by(|a, b| cx.heap.compare(&cx.atoms, a.1, b.1));
    nodes.into_iter().map(|(vertex, _)| vertex).collect()
}

impl View {
    pub fn new(cx: &mut Context, source: Cell, selection: Cell, costs: Costs) -> Result<View> {
        let (module, wanted) = (cx.atom_arg(cx.heap.arg(source, 0))?, Wanted::read(cx, selection)?);
        let mut view = match *cx.heap.args(source) {
            [_, mode] => {
                let [variants, unrecorded] =
                    ["variants", "unrecorded"].map(|name| cx.heap.deref(mode) == cx.atom(name));
                let gatherer = Gatherer::new(cx, module, variants, costs);
                let expander = Expander::new(cx, &gatherer, unrecorded);
                View::of_store(cx, gatherer, expander, &wanted)?
            }
            [_, nodes, steps] => {
                let gatherer = Gatherer::new(cx, module, false, costs);
                View::of_steps(cx, gatherer, [nodes, steps], &wanted)?
            }
            _ => match Parsed::of(cx, source)? {
                Some(parsed) => View::of_chart(cx, parsed, &wanted),
                None => return Err(cx.existence_error("chart", Cell::atom(module))),
            },
        };
        view.has_floats |= rules::registry(cx, module).has_float_costs();
        Ok(view)
    }

    pub fn roots(&self) -> Vec<Vertex> {
        self.groups.concat()
    }

    /// A word or a node as the store would have it.
    pub fn constraint(&self, cx: &mut Context, vertex: Vertex) -> Cell {
        match &self.graph {
            Graph::Chart(parsed) => parsed.constraint(cx, vertex),
            Graph::Packed(_) => self.terms[vertex.index()],
        }
    }

    /// Where a rule of the edges is written.
    pub fn place(&self, rule: RuleId) -> Option<Place> {
        match &self.graph {
            Graph::Chart(parsed) => parsed.place(rule),
            Graph::Packed(_) => Some(self.places[rule.0 as usize]),
        }
    }

    /// Sorts words and nodes as syntax trees are ordered by them.
    pub fn sorted(&self, cx: &mut Context, mut vertices: Vec<Vertex>) -> Vec<Vertex> {
        let is_numbered = |vertex: &mut Vertex| {
            self.is_numbered && self.graph.forest().kind(*vertex) == Kind::Node
        };
        let mut numbered: Vec<Vertex> = vertices.extract_if(.., is_numbered).collect();
        numbered.sort_unstable();
        let others =
            vertices.into_iter().map(|vertex| (vertex, self.constraint(cx, vertex))).collect();
        [numbered, in_standard_order(cx, others)].concat()
    }

    fn of_chart(cx: &mut Context, parsed: Arc<Parsed>, wanted: &[Wanted]) -> View {
        let mut groups = Vec::new();
        for wanted in wanted {
            let node = wanted.pattern.and_then(|pattern| cx.heap.functor(pattern));
            let symbol = node.map(|node| Functor::new(node.name(), node.arity().saturating_sub(2)));
            let may_fit = |&vertex: &Vertex| {
                let label = parsed.chart.label(vertex);
                wanted.spans([label.from, label.to].map(|boundary| Some(Cell::count(boundary))))
                    && symbol.is_none_or(|symbol| parsed.has_symbol(vertex, symbol))
            };
            let nodes = parsed.chart.nodes().iter().copied().filter(may_fit);
            let mut nodes: Vec<_> =
                nodes.map(|vertex| (vertex, parsed.constraint(cx, vertex))).collect();
            nodes.retain(|&(_, node)| wanted.fits(cx, node));
            groups.push(in_standard_order(cx, nodes));
        }
        let (module, graph) = (parsed.module, Graph::Chart(parsed));
        View {
            module,
            graph,
            terms: Vec::new(),
            is_numbered: false,
            groups,
            has_floats: false,
            places: Vec::new(),
        }
    }

    fn of_store(
        cx: &mut Context,
        mut gatherer: Gatherer,
        mut expander: Expander,
        wanted: &[Wanted],
    ) -> Result<View> {
        let mut groups = Vec::new();
        for wanted in wanted {
            let functor = wanted.pattern.and_then(|pattern| cx.heap.functor(pattern));
            let mut nodes = match wanted.pattern {
                Some(node) if wanted.is_exact => vec![node],
                _ => expander.candidates(cx, gatherer.module, functor, wanted.span),
            };
            nodes.retain(|&node| wanted.fits(cx, node));
            let mut nodes: Vec<_> =
                nodes.into_iter().map(|node| (gatherer.vertex(cx, node), node)).collect();
            expander.run(cx, &mut gatherer)?;
            if !wanted.is_exact && !wanted.pattern.is_some_and(|pattern| cx.heap.is_ground(pattern))
            {
                nodes.retain(|(vertex, _)| !expander.leaves.contains(vertex));
            }
            groups.push(in_standard_order(cx, nodes));
        }
        View::of_gathered(cx, gatherer, groups, false)
    }

    /// The nodes are numbered from 0, and a step is `step(Number, Constituents, Cost, _)`.
    fn of_steps(
        cx: &mut Context,
        mut gatherer: Gatherer,
        [nodes, steps]: [Cell; 2],
        wanted: &[Wanted],
    ) -> Result<View> {
        let nodes = cx.list_arg(nodes)?;
        let vertices: Vec<Vertex> =
            nodes.iter().map(|&node| gatherer.new_vertex(Kind::Node, node)).collect();
        let numbered =
            |number: Cell| vertices.get(usize::try_from(number.as_int()?).ok()?).copied();
        for step in cx.list_arg(steps)? {
            gatherer.poll(cx)?;
            let children = cx.list_arg(cx.heap.arg(step, 1))?.into_iter();
            let children: Vec<Vertex> = children
                .map(|child| numbered(child).unwrap_or_else(|| gatherer.vertex(cx, child)))
                .collect();
            let cost = gatherer.cost(cx, cx.heap.arg(step, 2))?;
            if let Some(node) = numbered(cx.heap.arg(step, 0)) {
                gatherer.derivation(node, (None, 0), &children, cost);
            }
        }
        let group = |wanted: &Wanted| match wanted.pattern.and_then(numbered) {
            Some(vertex) => vec![vertex],
            None => vertices
                .iter()
                .copied()
                .filter(|vertex| wanted.fits(cx, nodes[vertex.index()]))
                .collect(),
        };
        let groups = wanted.iter().map(group).collect();
        View::of_gathered(cx, gatherer, groups, true)
    }

    fn of_gathered(
        cx: &mut Context,
        mut gatherer: Gatherer,
        groups: Vec<Vec<Vertex>>,
        is_numbered: bool,
    ) -> Result<View> {
        let (module, has_floats) = (gatherer.module, gatherer.has_floats);
        let places = std::mem::take(&mut gatherer.places);
        let (packed, terms) = gatherer.finish(cx)?;
        Ok(View {
            module,
            graph: Graph::Packed(Arc::new(packed)),
            terms,
            is_numbered,
            groups,
            has_floats,
            places,
        })
    }
}
