//! The trees of a forest, cheapest first, each found when it is asked for.
//!
//! This is A* over leftmost derivations, and the least cost of a vertex is its exact heuristic. A
//! derivation is completed with the best edge of each vertex, and each choice leaves its next best
//! edge in the queue. As in Huang and Chiang's lazy algorithm, a tree takes time in proportion to its
//! size, and only the vertices in the trees given so far have their edges ranked. Unlike it, the search
//! knows the path to each vertex, so it can refuse to put a node below itself, and it ends on cycles.

use crate::loops::Loops;
use crate::{Branch, Edge, Forest, Kind, Poll, Result, Vertex};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A vertex that a derivation has yet to expand, at the head of a linked list of such goals.
#[derive(Clone, Copy)]
struct Goal {
    vertex: Vertex,
    depth: usize,
    /// The goal of the node above it.
    parent: Option<usize>,
    rest: Option<usize>,
}

/// A goal that a derivation has expanded, at the head of a linked list of those before it.
#[derive(Clone, Copy)]
struct Step {
    goal: usize,
    previous: Option<usize>,
}

/// A derivation to go on with: its last step is to take the edge of this rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The bits of the cost of its best completion. They order as floats do that are not negative.
    cost: Reverse<u64>,
    step: usize,
    rank: usize,
}

/// The best edges of a vertex, each with the cost of the best tree through it.
#[derive(Clone, Default)]
struct Ranking {
    edges: Vec<(f64, Edge)>,
    is_complete: bool,
}

/// A cursor over the trees in which no node is below itself. It must always be given the same forest.
#[derive(Clone, Default)]
pub struct CheapestTrees {
    goals: Vec<Goal>,
    steps: Vec<Step>,
    queue: BinaryHeap<Candidate>,
    rankings: FxHashMap<Vertex, Ranking>,
    loops: Loops,
}

impl CheapestTrees {
    /// The trees of all `roots`. Of equally cheap roots the first comes first.
    pub fn new(forest: &dyn Forest, roots: &[Vertex]) -> CheapestTrees {
        let mut trees = CheapestTrees::default();
        for &vertex in roots.iter().rev().filter(|&&root| forest.least_cost(root).is_finite()) {
            let (step, cost) = (trees.steps.len(), forest.least_cost(vertex));
            trees.goals.push(Goal { vertex, depth: 0, parent: None, rest: None });
            trees.steps.push(Step { goal: step, previous: None });
            trees.queue.push(Candidate { cost: Reverse(cost.to_bits()), step, rank: 0 });
        }
        trees
    }

    /// Whether it is known that no tree is left.
    pub fn is_exhausted(&self) -> bool {
        self.queue.is_empty()
    }

    /// The next tree, with its cost.
    pub fn next(
        &mut self,
        forest: &dyn Forest,
        poll: &mut Poll,
    ) -> Result<Option<(f64, Vec<Branch>)>> {
        poll.allocate(size_of_val(&self.goals[..]) + size_of_val(&self.steps[..]) * 3)?;
        while let Some(candidate) = self.queue.pop() {
            if let Some(last) = self.complete(forest, candidate, poll)? {
                return Ok(Some((f64::from_bits(candidate.cost.0), self.tree(forest, last))));
            }
        }
        Ok(None)
    }

    /// The last step of the best completion, unless that puts a node below itself.
    fn complete(
        &mut self,
        forest: &dyn Forest,
        Candidate { cost, mut step, mut rank }: Candidate,
        poll: &mut Poll,
    ) -> Result<Option<usize>> {
        loop {
            poll.allocate(size_of::<(Goal, Step, Candidate)>())?;
            let number = self.steps[step].goal;
            let goal = self.goals[number];
            let (kind, mut next) = (forest.kind(goal.vertex), goal.rest);
            if kind == Kind::Node && self.is_dead_end(forest, goal, poll)? {
                return Ok(None);
            }
            if kind != Kind::Word {
                let ranked = self.ranked(forest, goal.vertex, rank + 2, poll)?;
                let (total, edge) = ranked[rank];
                if let Some(&(dearer, _)) = ranked.get(rank + 1) {
                    let cost = Reverse((f64::from_bits(cost.0) + (dearer - total)).to_bits());
                    self.queue.push(Candidate { cost, step, rank: rank + 1 });
                }
                let (depth, parent) = match kind {
                    Kind::Node => (goal.depth + 1, Some(number)),
                    _ => (goal.depth, goal.parent),
                };
                for vertex in edge.tails().rev() {
                    self.goals.push(Goal { vertex, depth, parent, rest: next });
                    next = Some(self.goals.len() - 1);
                }
            }
            let Some(goal) = next else { return Ok(Some(step)) };
            self.steps.push(Step { goal, previous: Some(step) });
            (step, rank) = (self.steps.len() - 1, 0);
        }
    }

    fn is_dead_end(&mut self, forest: &dyn Forest, goal: Goal, poll: &mut Poll) -> Result<bool> {
        let path = std::iter::successors(goal.parent, |&above| self.goals[above].parent);
        self.loops.is_dead_end(
            forest,
            goal.vertex,
            path.map(|above| self.goals[above].vertex),
            poll,
        )
    }

    /// At least the `wanted` best edges of `vertex`, or all that it has.
    fn ranked(
        &mut self,
        forest: &dyn Forest,
        vertex: Vertex,
        wanted: usize,
        poll: &mut Poll,
    ) -> Result<&[(f64, Edge)]> {
        let ranking = self.rankings.entry(vertex).or_default();
        if ranking.edges.len() < wanted && !ranking.is_complete {
            let mut edges = Vec::new();
            forest.edges(vertex, &mut edges);
            poll.work(edges.len())?;
            let total = |edge: &Edge| {
                edge.tails().fold(edge.cost, |sum, tail| sum + forest.least_cost(tail))
            };
            let mut order: Vec<(u64, usize)> = (edges.iter().map(total).zip(0..))
                .filter(|(total, _)| total.is_finite())
                .map(|(total, position)| (total.to_bits(), position))
                .collect();
            let kept = 4 * wanted;
            ranking.is_complete = order.len() <= kept;
            if !ranking.is_complete {
                order.select_nth_unstable(kept);
                order.truncate(kept);
            }
            order.sort_unstable();
            ranking.edges =
                order.iter().map(|&(bits, at)| (f64::from_bits(bits), edges[at])).collect();
        }
        Ok(&ranking.edges)
    }

    fn tree(&self, forest: &dyn Forest, last: usize) -> Vec<Branch> {
        let mut tree: Vec<Branch> =
            std::iter::successors(Some(last), |&at| self.steps[at].previous)
                .map(|step| self.goals[self.steps[step].goal])
                .filter(|goal| forest.kind(goal.vertex) != Kind::Item)
                .map(|Goal { vertex, depth, .. }| Branch { vertex, depth })
                .collect();
        tree.reverse();
        tree
    }
}
