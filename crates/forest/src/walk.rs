//! The one walk over a forest: it sums, in any semiring, over the trees of each vertex.
//!
//! This is Tarjan's algorithm with an explicit stack. A strongly connected component is finished after
//! all that lie below it. One with a cycle is a system of equations, which the semiring solves.

use crate::{Edge, Forest, Kind, Poll, Result, Vertex};
use std::ops::Range;

/// The values that are summed over derivations and multiplied along one.
pub(crate) trait Semiring: Clone {
    fn zero() -> Self;
    /// The value of an edge without its tails. That of a word is the value of no cost.
    fn of_cost(cost: f64) -> Self;
    fn add(&mut self, other: Self);
    fn multiply(&mut self, other: &Self);

    /// The least solution of a system of equations. Each unknown is the sum of its monomials.
    fn solve(unknowns: usize, system: &[Monomial<Self>], poll: &mut Poll) -> Result<Vec<Self>>;

    /// Whether every vertex above one with this value has it too.
    fn is_absorbing(&self) -> bool {
        false
    }
}

/// A summand of the unknown `head`: a coefficient times at most two unknowns.
pub(crate) struct Monomial<S> {
    pub head: usize,
    pub coefficient: S,
    pub factors: [Option<usize>; 2],
}

impl<S: Semiring> Monomial<S> {
    pub fn value(&self, unknowns: &[S]) -> S {
        let mut product = self.coefficient.clone();
        self.factors.iter().flatten().for_each(|&factor| product.multiply(&unknowns[factor]));
        product
    }
}

/// What is known of a vertex that the walk has reached.
enum State<S> {
    /// Its place among the open vertices.
    Open(usize),
    Finished {
        value: S,
        component: u32,
    },
}

/// A vertex whose component is not finished.
struct Open {
    vertex: Vertex,
    edges: Range<usize>,
    /// The first edge with a tail that may not have been looked at.
    next_edge: usize,
    /// The lowest open vertex that it is known to reach, if it reaches any.
    low_link: usize,
}

pub(crate) struct Walk<'f, S> {
    forest: &'f dyn Forest,
    /// For each vertex, one more than its place in `states`, or 0.
    places: Vec<u32>,
    states: Vec<State<S>>,
    open: Vec<Open>,
    /// The edges of the open vertices.
    edges: Vec<Edge>,
    components: u32,
}

impl<'f, S: Semiring> Walk<'f, S> {
    pub fn new(forest: &'f dyn Forest, poll: &mut Poll) -> Result<Walk<'f, S>> {
        poll.allocate(forest.vertex_bound() * size_of::<u32>())?;
        let (places, (states, open, edges)) = (vec![0; forest.vertex_bound()], Default::default());
        Ok(Walk { forest, places, states, open, edges, components: 0 })
    }

    /// The sum over the trees of all `roots`.
    pub fn total(mut self, roots: &[Vertex], poll: &mut Poll) -> Result<S> {
        let mut sum = S::zero();
        for &root in roots {
            sum.add(self.value(root, poll)?.0);
            if sum.is_absorbing() {
                break;
            }
        }
        Ok(sum)
    }

    /// The sum over the trees of `root`, and the number of its component. After an absorbing value
    /// the walk cannot be used again.
    pub fn value(&mut self, root: Vertex, poll: &mut Poll) -> Result<(S, u32)> {
        let mut path = Vec::new();
        loop {
            if let Some(State::Finished { value, component }) = self.state(root) {
                return Ok((value.clone(), *component));
            }
            let unvisited = path.last().map_or(Some(root), |&top| self.next_unvisited(top));
            if let Some(vertex) = unvisited {
                path.push(self.open.len());
                self.enter(vertex, poll)?;
            } else if let Some(top) = path.pop() {
                let low_link = self.open[top].low_link;
                match path.last() {
                    Some(&parent) if low_link < top => {
                        self.open[parent].low_link = self.open[parent].low_link.min(low_link);
                    }
                    _ => {
                        if let Some(absorbing) = self.finish_component(top, poll)? {
                            return Ok((absorbing, self.components));
                        }
                    }
                }
            }
        }
    }

    fn state(&self, vertex: Vertex) -> Option<&State<S>> {
        self.states.get((self.places[vertex.index()] as usize).wrapping_sub(1))
    }

    fn enter(&mut self, vertex: Vertex, poll: &mut Poll) -> Result<()> {
        let first = self.edges.len();
        match self.forest.kind(vertex) {
            Kind::Word => self.edges.push(Edge::EMPTY),
            _ => self.forest.edges(vertex, &mut self.edges),
        }
        self.states.push(State::Open(self.open.len()));
        self.places[vertex.index()] = self.states.len() as u32;
        let edges = first..self.edges.len();
        poll.work(edges.len())?;
        self.open.push(Open { vertex, edges, next_edge: first, low_link: usize::MAX });
        poll.allocate(size_of::<State<S>>())
    }

    /// The next tail of an open vertex that has not been reached yet.
    fn next_unvisited(&mut self, top: usize) -> Option<Vertex> {
        while self.open[top].next_edge < self.open[top].edges.end {
            for tail in self.edges[self.open[top].next_edge].tails() {
                match self.state(tail) {
                    None => return Some(tail),
                    Some(&State::Open(place)) => {
                        self.open[top].low_link = self.open[top].low_link.min(place);
                    }
                    Some(State::Finished { .. }) => {}
                }
            }
            self.open[top].next_edge += 1;
        }
        None
    }

    /// `edge` as a summand, in the component that begins at the open vertex `first`.
    fn monomial(&self, first: usize, head: usize, edge: &Edge) -> Monomial<S> {
        let mut coefficient = S::of_cost(edge.cost);
        let factors = [edge.prefix, edge.last].map(|tail| match self.state(tail?)? {
            State::Open(place) => Some(place - first),
            State::Finished { value, .. } => {
                coefficient.multiply(value);
                None
            }
        });
        Monomial { head, coefficient, factors }
    }

    /// Gives their values to the open vertices from `first` on, and returns any that is absorbing.
    fn finish_component(&mut self, first: usize, poll: &mut Poll) -> Result<Option<S>> {
        let members = &self.open[first..];
        let this = &*self;
        let monomials = members.iter().enumerate().flat_map(|(head, member)| {
            let edges = this.edges[member.edges.clone()].iter();
            edges.map(move |edge| this.monomial(first, head, edge))
        });
        let values = if members[0].low_link == first {
            S::solve(members.len(), &monomials.collect::<Vec<_>>(), poll)?
        } else {
            let mut sum = S::zero();
            monomials.for_each(|monomial| sum.add(monomial.coefficient));
            vec![sum]
        };
        let absorbing = values.iter().find(|value| value.is_absorbing()).cloned();
        self.edges.truncate(self.open[first].edges.start);
        self.components += 1;
        for (member, value) in self.open.drain(first..).zip(values) {
            let place = self.places[member.vertex.index()] as usize - 1;
            self.states[place] = State::Finished { value, component: self.components };
        }
        Ok(absorbing)
    }
}
