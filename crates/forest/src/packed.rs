//! A forest whose edges are stored, and the builder that makes one from any derivations.
//!
//! Two rules may derive a node from the same constituents. That is one tree, at the lower cost. To
//! find such pairs without listing the derivations, the builder reads the edges below a node as a
//! weighted automaton from the last constituent to the first, and determinises it.

use crate::groups::Groups;
use crate::semirings::LeastCost;
use crate::walk::Walk;
use crate::{Edge, Forest, Kind, Poll, Result, Vertex};
use rustc_hash::FxHashMap;

/// What a vertex and an edge take while a forest is built, with what the builder's user keeps of them.
pub(crate) const VERTEX_BYTES: usize = 96;
pub(crate) const EDGE_BYTES: usize = size_of::<(u32, Edge)>() + size_of::<Edge>();

/// Gathers vertices and edges, in any order.
#[derive(Default)]
pub struct Builder {
    kinds: Vec<Kind>,
    edges: Vec<(u32, Edge)>,
}

impl Builder {
    /// A new vertex. They are numbered from 0, and keep their numbers in the forest.
    pub fn vertex(&mut self, kind: Kind) -> Vertex {
        self.kinds.push(kind);
        Vertex(self.kinds.len() as u32 - 1)
    }

    /// Adds a way to derive `head`.
    pub fn edge(&mut self, head: Vertex, edge: Edge) {
        self.edges.push((head.0, edge));
    }

    /// About how much memory it takes to finish the forest.
    pub fn bytes(&self) -> usize {
        self.kinds.len() * VERTEX_BYTES + self.edges.len() * EDGE_BYTES
    }

    /// The forest of the nodes. Items that lead to no node are left without edges.
    pub fn finish(mut self, poll: &mut Poll) -> Result<Packed> {
        let given = Groups::new(self.kinds.len(), &self.edges);
        self.edges.clear();
        let is_reached: Vec<bool> = self.kinds.iter().map(|&kind| kind == Kind::Node).collect();
        let nodes = (0..).zip(&is_reached).filter(|(_, is_node)| **is_node);
        let waiting = nodes.map(|(node, _)| (Vertex(node), vec![(Vertex(node), 0)])).collect();
        let unions = FxHashMap::default();
        Merger { builder: &mut self, given, is_reached, unions, waiting }.run(poll)?;

        let edges = Groups::new(self.kinds.len(), &self.edges);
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
    given: Groups<Edge>,
    is_reached: Vec<bool>,
    /// The items that stand for several.
    unions: FxHashMap<Members, Vertex>,
    /// Vertices that are yet to get the edges of their members.
    waiting: Vec<(Vertex, Members)>,
}

impl Merger<'_> {
    fn run(mut self, poll: &mut Poll) -> Result<()> {
        let mut edges = Vec::new();
        while let Some((head, members)) = self.waiting.pop() {
            edges.clear();
            for (member, owed) in members {
                let charged =
                    |edge: &Edge| Edge { cost: edge.cost + f64::from_bits(owed), ..*edge };
                edges.extend(self.given[member.0].iter().map(charged));
            }
            poll.work(edges.len())?;
            edges.sort_unstable_by(|a, b| {
                (a.last, a.prefix).cmp(&(b.last, b.prefix)).then(a.cost.total_cmp(&b.cost))
            });
            edges.dedup_by_key(|edge| (edge.last, edge.prefix));
            let alike = |a: &Edge, b: &Edge| a.last == b.last && a.prefix.is_some();
            for same_last in edges.chunk_by(alike) {
                let edge = self.merge(same_last, poll)?;
                self.builder.edge(head, edge);
            }
        }
        Ok(())
    }

    /// One edge for several that have the same last constituent.
    fn merge(&mut self, edges: &[Edge], poll: &mut Poll) -> Result<Edge> {
        if let &[edge] = edges {
            if let Some(item) = edge.prefix
                && !std::mem::replace(&mut self.is_reached[item.index()], true)
            {
                self.waiting.push((item, vec![(item, 0)]));
            }
            return Ok(edge);
        }
        let cost = edges.iter().map(|edge| edge.cost).fold(f64::INFINITY, f64::min);
        let member = |edge: &Edge| Some((edge.prefix?, (edge.cost - cost).to_bits()));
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
        Ok(Edge { prefix: Some(union), last: edges[0].last, cost })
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
