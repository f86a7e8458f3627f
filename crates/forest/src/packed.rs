//! A forest whose edges are stored, and the builder that makes one from any derivations.
//!
//! Two rules may derive a node from the same constituents. Unless their edges have different labels,
//! that is one tree, at the lower cost. To find such pairs without listing the derivations, the builder
//! reads the edges below a node as a weighted automaton from the last constituent to the first, and
//! determinises it. Which rule applies is then known only at the first constituent, so it is the edges
//! without a prefix that name their rule.

use crate::groups::Groups;
use crate::semirings::LeastCost;
use crate::walk::Walk;
use crate::{Edge, Forest, Kind, Poll, Result, Vertex};
use rustc_hash::FxHashMap;

/// What a vertex and an edge take while a forest is built, with what the builder's user keeps of them.
pub(crate) const VERTEX_BYTES: usize = 96;
pub(crate) const EDGE_BYTES: usize = size_of::<(u32, Labelled)>() + size_of::<Labelled>();

type Labelled = (u32, Edge);

/// Gathers vertices and edges, in any order.
#[derive(Default)]
pub struct Builder {
    kinds: Vec<Kind>,
    edges: Vec<(u32, Labelled)>,
}

impl Builder {
    /// A new vertex. They are numbered from 0, and keep their numbers in the forest.
    pub fn vertex(&mut self, kind: Kind) -> Vertex {
        self.kinds.push(kind);
        Vertex(self.kinds.len() as u32 - 1)
    }

    /// Adds a way to derive `head`. It names a rule only if it has no prefix.
    pub fn edge(&mut self, head: Vertex, edge: Edge) {
        self.labelled_edge(head, 0, edge);
    }

    /// Adds a way to derive the node `head`, which is never taken for one with another label.
    pub fn labelled_edge(&mut self, head: Vertex, label: u32, edge: Edge) {
        self.edges.push((head.0, (label, edge)));
    }

    /// About how much memory it takes to finish the forest.
    pub fn bytes(&self) -> usize {
        self.kinds.len() * VERTEX_BYTES + self.edges.len() * EDGE_BYTES
    }

    /// The forest of the nodes. Items that lead to no node are left without edges.
    pub fn finish(mut self, poll: &mut Poll) -> Result<Packed> {
        let given = Groups::new(self.kinds.len(), &std::mem::take(&mut self.edges));
        let is_reached: Vec<bool> = self.kinds.iter().map(|&kind| kind == Kind::Node).collect();
        let nodes = (0..).zip(&is_reached).filter(|(_, is_node)| **is_node);
        let waiting = nodes.map(|(node, _)| (Vertex(node), vec![(Vertex(node), 0)])).collect();
        let unions = FxHashMap::default();
        let merged = Merger { builder: &mut self, given, is_reached, unions, waiting }.run(poll)?;

        let edges = Groups::new(self.kinds.len(), &merged);
        drop(merged);
        let mut forest = Packed { kinds: self.kinds, edges, summaries: Vec::new() };
        let mut walk = Walk::<LeastCost>::new(&forest, poll)?;
        let vertices = (0..forest.kinds.len() as u32).map(Vertex);
        forest.summaries =
            vertices.map(|vertex| walk.value(vertex, poll)).collect::<Result<_>>()?;
        Ok(forest)
    }
}

/// Vertices of the builder, each with the bits of a cost that is still to be added to its edges.
type Members = Vec<(Vertex, u64)>;

/// The subset construction.
struct Merger<'b> {
    builder: &'b mut Builder,
    given: Groups<Labelled>,
    is_reached: Vec<bool>,
    /// The items that stand for several.
    unions: FxHashMap<Members, Vertex>,
    /// Vertices that are yet to get the edges of their members.
    waiting: Vec<(Vertex, Members)>,
}

impl Merger<'_> {
    /// The merged edges, each after its head.
    fn run(mut self, poll: &mut Poll) -> Result<Vec<(u32, Edge)>> {
        let (mut edges, mut merged) = (Vec::new(), Vec::new());
        let key = |&(label, edge): &Labelled| (label, edge.last, edge.prefix);
        while let Some((head, members)) = self.waiting.pop() {
            edges.clear();
            for (member, owed) in members {
                let charged = |&(label, edge): &Labelled| {
                    (label, Edge { cost: edge.cost + f64::from_bits(owed), ..edge })
                };
                edges.extend(self.given[member.0].iter().map(charged));
            }
            poll.work(edges.len())?;
            edges.sort_unstable_by(|a, b| {
                let by_cost = || a.1.cost.total_cmp(&b.1.cost).then(a.1.rule.cmp(&b.1.rule));
                key(a).cmp(&key(b)).then_with(by_cost)
            });
            edges.dedup_by_key(|edge| key(edge));
            let alike = |a: &Labelled, b: &Labelled| {
                (a.0, a.1.last) == (b.0, b.1.last) && a.1.prefix.is_some()
            };
            for same_last in edges.chunk_by(alike) {
                merged.push((head.0, self.merge(same_last, poll)?));
            }
        }
        Ok(merged)
    }

    /// One edge for several that have the same last constituent.
    fn merge(&mut self, edges: &[Labelled], poll: &mut Poll) -> Result<Edge> {
        if let &[(_, edge)] = edges {
            if let Some(item) = edge.prefix
                && !std::mem::replace(&mut self.is_reached[item.index()], true)
            {
                self.waiting.push((item, vec![(item, 0)]));
            }
            return Ok(edge);
        }
        let cost = edges.iter().map(|(_, edge)| edge.cost).fold(f64::INFINITY, f64::min);
        let member = |(_, edge): &Labelled| Some((edge.prefix?, (edge.cost - cost).to_bits()));
        let members: Members = edges.iter().filter_map(member).collect();
        let union = match self.unions.get(&members) {
            Some(&union) => union,
            None => {
                let edges: usize = members.iter().map(|(item, _)| self.given[item.0].len()).sum();
                poll.allocate(VERTEX_BYTES + size_of_val(&members[..]) + edges * EDGE_BYTES)?;
                let union = self.builder.vertex(Kind::Item);
                self.unions.insert(members.clone(), union);
                self.waiting.push((union, members));
                union
            }
        };
        Ok(Edge { prefix: Some(union), last: edges[0].1.last, cost, rule: None })
    }
}

/// A forest with all its edges in memory.
pub struct Packed {
    kinds: Vec<Kind>,
    edges: Groups<Edge>,
    /// The least cost and the component of each vertex.
    summaries: Vec<(LeastCost, u32)>,
}

impl Forest for Packed {
    fn vertex_bound(&self) -> usize {
        self.kinds.len()
    }

    fn kind(&self, vertex: Vertex) -> Kind {
        self.kinds[vertex.index()]
    }

    fn edges(&self, vertex: Vertex, edges: &mut Vec<Edge>) {
        edges.extend_from_slice(&self.edges[vertex.0]);
    }

    fn least_cost(&self, vertex: Vertex) -> f64 {
        self.summaries[vertex.index()].0.0
    }

    fn component(&self, vertex: Vertex) -> u64 {
        self.summaries[vertex.index()].1.into()
    }
}
