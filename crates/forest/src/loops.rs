//! Keeping the search for trees out of dead ends in a forest with cycles.
//!
//! No node of a tree is below itself. Among k nodes that all derive each other there are k! paths, and it
//! may be that nearly none of them leads to a tree. So a search enters a node only if that has a tree
//! without the nodes above it.

use crate::{Forest, Kind, Poll, Result, Vertex};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

/// Of each edge of a vertex, the tails that are in its component.
type InnerTails = Vec<Vec<Vertex>>;

#[derive(Clone, Default)]
pub(crate) struct Loops {
    /// Whether the search has come to a node that is above it. Until then it does not look ahead.
    has_met_one: bool,
    inner_tails: FxHashMap<Vertex, InnerTails>,
}

impl Loops {
    /// Whether `vertex` is known to have no tree without the nodes `above` it. The nearest comes first.
    pub fn is_dead_end(
        &mut self,
        forest: &dyn Forest,
        vertex: Vertex,
        above: impl Iterator<Item = Vertex>,
        poll: &mut Poll,
    ) -> Result<bool> {
        let component = forest.component(vertex);
        let above: Vec<Vertex> =
            above.take_while(|&node| forest.component(node) == component).collect();
        if above.contains(&vertex) {
            self.has_met_one = true;
            return Ok(true);
        }
        if !self.has_met_one || above.is_empty() || forest.kind(vertex) == Kind::Word {
            return Ok(false);
        }

        let mut seen: FxHashSet<Vertex> = above.into_iter().chain([vertex]).collect();
        let (mut reached, mut next) = (vec![vertex], 0);
        while let Some(&head) = reached.get(next) {
            let tails = self.inner_tails(forest, head, poll)?.iter().flatten();
            reached.extend(tails.filter(|&&tail| seen.insert(tail)));
            next += 1;
        }
        let (mut derivable, mut has_grown) = (FxHashSet::default(), true);
        while std::mem::take(&mut has_grown) {
            for head in reached.iter().rev() {
                let edges = &self.inner_tails[head];
                poll.work(edges.len())?;
                if edges.iter().any(|tails| tails.iter().all(|tail| derivable.contains(tail))) {
                    has_grown |= derivable.insert(*head);
                }
            }
        }
        Ok(!derivable.contains(&vertex))
    }

    /// If an edge leaves the component altogether, the others do not matter and are left out.
    fn inner_tails(
        &mut self,
        forest: &dyn Forest,
        head: Vertex,
        poll: &mut Poll,
    ) -> Result<&InnerTails> {
        let place = match self.inner_tails.entry(head) {
            Entry::Occupied(known) => return Ok(known.into_mut()),
            Entry::Vacant(place) => place,
        };
        let (component, mut edges, mut found) = (forest.component(head), Vec::new(), Vec::new());
        forest.edges(head, &mut edges);
        poll.work(edges.len())?;
        let is_inner =
            |&tail: &Vertex| forest.kind(tail) != Kind::Word && forest.component(tail) == component;
        for edge in edges {
            let tails: Vec<Vertex> = edge.tails().filter(is_inner).collect();
            if tails.is_empty() {
                return Ok(place.insert(vec![tails]));
            }
            found.push(tails);
        }
        poll.allocate(size_of_val(&found[..]) * 2)?;
        Ok(place.insert(found))
    }
}
