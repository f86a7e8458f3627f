//! The trees of a forest in the order of their constituents, each found when it is asked for.
//!
//! The derivations of a node are ordered as lists of constituents are, lexicographically. Within one
//! derivation the trees of the last constituent vary first. That is the order of a depth-first search,
//! whose stack this is. Edges lead from the last constituent to the first, so the edges below a node
//! are first turned round.

use crate::loops::Loops;
use crate::{Branch, Forest, Kind, Poll, Result, Vertex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::collections::hash_map::Entry;

/// The order of words and nodes. No two are equal in it.
type Compare<'c> = &'c dyn Fn(Vertex, Vertex) -> Ordering;

/// The derivations of one node, as an automaton that reads constituents from left to right. It
/// starts in `None`, goes through items, and accepts in the node.
#[derive(Clone)]
struct Automaton {
    /// State, constituent and next state, sorted.
    transitions: Vec<(Option<Vertex>, Vertex, Vertex)>,
    accepts_empty: bool,
}

impl Automaton {
    fn new(forest: &dyn Forest, node: Vertex, poll: &mut Poll) -> Result<Automaton> {
        let mut automaton = Automaton { transitions: Vec::new(), accepts_empty: false };
        let (mut waiting, mut seen, mut edges) = (vec![node], FxHashSet::default(), Vec::new());
        while let Some(head) = waiting.pop() {
            forest.edges(head, &mut edges);
            poll.allocate(size_of_val(&edges[..]))?;
            for edge in edges.drain(..) {
                match edge.last {
                    Some(last) => automaton.transitions.push((edge.prefix, last, head)),
                    None => automaton.accepts_empty = true,
                }
                waiting.extend(edge.prefix.filter(|&item| seen.insert(item)));
            }
        }
        automaton.transitions.sort_unstable();
        Ok(automaton)
    }

    /// The constituents and next states that leave any of `states`, the least constituent last.
    fn leaving(
        &self,
        states: impl IntoIterator<Item = Option<Vertex>>,
        compare: Compare,
    ) -> Vec<(Vertex, Vertex)> {
        let mut found = Vec::new();
        for state in states {
            let first = self.transitions.partition_point(|transition| transition.0 < state);
            let same = self.transitions[first..].iter().take_while(|(from, ..)| *from == state);
            found.extend(same.map(|&(_, constituent, next)| (constituent, next)));
        }
        found.sort_unstable_by(|a, b| if a.0 == b.0 { a.1.cmp(&b.1) } else { compare(b.0, a.0) });
        found
    }
}

/// A word or node of the present tree, with its present derivation.
#[derive(Clone)]
struct Frame {
    branch: Branch,
    /// The frame of the node above it, and its place among that node's constituents.
    parent: Option<(usize, usize)>,
    constituents: Vec<Vertex>,
    /// How many more derivations have the same constituents.
    repeats: usize,
    /// The transitions that are still to be tried, at each place in the derivation and after it.
    untried: Vec<Vec<(Vertex, Vertex)>>,
}

/// A cursor over the trees in which no node is below itself. It must always be given the same forest
/// and the same order.
#[derive(Clone)]
pub struct OrderedTrees {
    /// The roots that are still to come, the first last.
    roots: Vec<Vertex>,
    /// The present tree, in preorder.
    frames: Vec<Frame>,
    automata: FxHashMap<Vertex, Automaton>,
    loops: Loops,
}

impl OrderedTrees {
    /// The trees of each of `roots` in turn.
    pub fn new(roots: &[Vertex]) -> OrderedTrees {
        let roots = roots.iter().rev().copied().collect();
        OrderedTrees {
            roots,
            frames: Vec::new(),
            automata: FxHashMap::default(),
            loops: Loops::default(),
        }
    }

    /// The next tree. `compare` orders words and nodes, and takes no two for equal.
    pub fn next(
        &mut self,
        forest: &dyn Forest,
        compare: &dyn Fn(Vertex, Vertex) -> Ordering,
        poll: &mut Poll,
    ) -> Result<Option<Vec<Branch>>> {
        // Whether the last frame has a derivation that has not been given yet.
        let mut is_fresh = false;
        loop {
            poll.work(16)?;
            is_fresh = if is_fresh {
                let Some((parent, place)) = self.next_place() else {
                    return Ok(Some(self.frames.iter().map(|frame| frame.branch).collect()));
                };
                let Frame { branch, constituents, .. } = &self.frames[parent];
                let branch = Branch { vertex: constituents[place], depth: branch.depth + 1 };
                self.enter(forest, branch, Some((parent, place)), compare, poll)?
            } else if !self.frames.is_empty() {
                self.advance(forest, compare, poll)?
            } else if let Some(vertex) = self.roots.pop() {
                self.enter(forest, Branch { vertex, depth: 0 }, None, compare, poll)?
            } else {
                return Ok(None);
            };
        }
    }

    /// The first constituent that has no frame yet.
    fn next_place(&self) -> Option<(usize, usize)> {
        let (mut frame, mut place) = (self.frames.len() - 1, 0);
        while place == self.frames[frame].constituents.len() {
            (frame, place) = self.frames[frame].parent?;
            place += 1;
        }
        Some((frame, place))
    }

    /// Adds a frame with its first derivation, if it has one.
    fn enter(
        &mut self,
        forest: &dyn Forest,
        branch: Branch,
        parent: Option<(usize, usize)>,
        compare: Compare,
        poll: &mut Poll,
    ) -> Result<bool> {
        let mut frame =
            Frame { branch, parent, constituents: Vec::new(), repeats: 0, untried: Vec::new() };
        let mut is_complete = true;
        if forest.kind(branch.vertex) == Kind::Node {
            let automaton = match self.automata.entry(branch.vertex) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(place) => place.insert(Automaton::new(forest, branch.vertex, poll)?),
            };
            frame.untried.push(automaton.leaving([None], compare));
            is_complete = automaton.accepts_empty;
        }
        self.frames.push(frame);
        Ok(is_complete || self.advance(forest, compare, poll)?)
    }

    /// Gives the last frame its next derivation, or removes it.
    fn advance(&mut self, forest: &dyn Forest, compare: Compare, poll: &mut Poll) -> Result<bool> {
        let Some(mut frame) = self.frames.pop() else { return Ok(false) };
        if frame.repeats > 0 {
            self.frames.push(Frame { repeats: frame.repeats - 1, ..frame });
            return Ok(true);
        }
        let node = frame.branch.vertex;
        while let Some(untried) = frame.untried.last_mut() {
            poll.work(4)?;
            let Some(&(constituent, _)) = untried.last() else {
                frame.untried.pop();
                frame.constituents.pop();
                continue;
            };
            let same = untried.iter().rev().take_while(|(other, _)| *other == constituent).count();
            let taken = untried.split_off(untried.len() - same);
            let path = std::iter::successors(Some(&frame), |frame| {
                frame.parent.map(|(at, _)| &self.frames[at])
            });
            if self.loops.is_dead_end(
                forest,
                constituent,
                path.map(|frame| frame.branch.vertex),
                poll,
            )? {
                continue;
            }
            let states = taken.iter().map(|&(_, state)| Some(state));
            frame.constituents.push(constituent);
            frame.untried.push(self.automata[&node].leaving(states, compare));
            if let Some(repeats) =
                taken.iter().filter(|&&(_, state)| state == node).count().checked_sub(1)
            {
                self.frames.push(Frame { repeats, ..frame });
                return Ok(true);
            }
        }
        Ok(false)
    }
}
