//! What every forest is: vertices, and binary edges that carry a rule and its cost.
//!
//! Invariant: derivations and trees are one to one. Two derivations of a node have the same
//! constituents only if they were built with different labels.

/// The cost of a rule whose probability is 0. It is finite because an infinite cost means that
/// there is no derivation, and such a rule does give trees.
pub const IMPOSSIBLE: f64 = 1e200;

/// A word, a node or an item of one forest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Vertex(pub(crate) u32);

impl Vertex {
    /// The vertex with this [`index`](Self::index).
    pub fn with_index(index: usize) -> Vertex {
        Vertex(index as u32)
    }

    /// A number below [`Forest::vertex_bound`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// What a vertex stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A leaf. It has no edges.
    Word,
    /// A phrase.
    Node,
    /// The first constituents of a phrase. In a tree they stand directly below that phrase.
    Item,
}

/// A rule of the grammar. In a [`Chart`](crate::Chart) it is the position of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct RuleId(pub u32);

/// One way to derive a node or an item.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Edge {
    /// The item with all constituents but the last, unless there is at most one.
    pub prefix: Option<Vertex>,
    /// The last constituent, a word or a node, unless there is none.
    pub last: Option<Vertex>,
    /// What this step adds to the cost of a tree. It is not negative.
    pub cost: f64,
    /// A derivation is an edge of a node, an edge of its prefix, and so on. Rules share items, so only
    /// one of those edges names the rule. Of several rules that give one tree, it names the cheapest.
    pub rule: Option<RuleId>,
}

impl Edge {
    /// An edge with no constituents, no cost and no rule.
    pub const EMPTY: Edge = Edge { prefix: None, last: None, cost: 0.0, rule: None };

    /// The edge that goes on from the item `prefix` over the constituent `last`, at no cost.
    pub fn joining(prefix: Vertex, last: Vertex) -> Edge {
        Edge { prefix: Some(prefix), last: Some(last), ..Edge::EMPTY }
    }

    /// The vertices that it joins, from left to right.
    pub fn tails(&self) -> impl DoubleEndedIterator<Item = Vertex> + use<> {
        [self.prefix, self.last].into_iter().flatten()
    }
}

/// A packed forest. Its edges may be stored, or worked out when they are asked for.
pub trait Forest {
    /// A bound on the indexes of the vertices.
    fn vertex_bound(&self) -> usize;

    /// What `vertex` stands for.
    fn kind(&self, vertex: Vertex) -> Kind;

    /// Appends each way to derive `vertex`.
    fn edges(&self, vertex: Vertex, edges: &mut Vec<Edge>);

    /// The cost of the cheapest tree of `vertex`, which is infinite if it has none.
    fn least_cost(&self, vertex: Vertex) -> f64;

    /// A number that all vertices of a cycle have in common, and few others have.
    fn component(&self, vertex: Vertex) -> u64;
}

/// A word or a node in a tree. A tree is the list of its branches in preorder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Branch {
    /// The word or node.
    pub vertex: Vertex,
    /// How many nodes are above it.
    pub depth: usize,
}
