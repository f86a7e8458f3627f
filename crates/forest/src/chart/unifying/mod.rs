//! The sparse chart, whose attributes unify: the boundaries where phrases end from left to right, and
//! for each the spans from the shortest to the longest.
//!
//! What an item and a constituent give does not depend on where they stand, so each pair of terms is
//! unified once for the whole text.
//!
//! Invariant: when a span is closed, all derivations that split it in two have been proposed.

mod index;
mod unify;

pub(super) use index::Index;

use super::{Grammar, Label, Pruning, Term, Terms};
use crate::packed::{EDGE_BYTES, VERTEX_BYTES};
use crate::{Builder, Edge, Kind, Packed, Poll, Result, Vertex};
use index::{Key, WORD};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;
use unify::Unifier;

pub(super) struct Table {
    pub forest: Packed,
    pub labels: Vec<Label>,
    pub nodes: Vec<Vertex>,
}

/// A derivation of an item. One with no constituent left to come stands for its parent.
type Proposal = (Term, Edge);

/// An item that waits at a boundary, and each vertex that has it.
struct Waiting {
    item: Term,
    vertices: Vec<Vertex>,
}

struct Filler<'p> {
    index: &'p Index,
    terms: &'p mut Terms,
    pruning: &'p Pruning<'p>,
    unifier: Unifier,
    /// What an item becomes after a constituent.
    advanced: FxHashMap<(Term, Term), Option<Term>>,
    /// The items that a constituent begins. Their edges lack only its vertex.
    begun: FxHashMap<Term, Vec<Proposal>>,
    /// The words, in the form that items wait for.
    words: Vec<Term>,

    builder: Builder,
    labels: Vec<Label>,
    /// The least cost of each vertex. It is kept up only under a beam.
    costs: Vec<f64>,
    nodes: Vec<Vertex>,
    /// The items that end at a boundary, by what they wait for, and the place of each among those.
    waiting: FxHashMap<(usize, Key), Vec<Waiting>>,
    places: FxHashMap<Term, usize>,

    /// The boundary where the present spans end.
    to: usize,
    /// The nodes of no width there.
    empty_nodes: Vec<Vertex>,
    /// The items of no width at each boundary that has any.
    empty_items: FxHashMap<(usize, Key), Vec<Vertex>>,
    /// The derivations for the spans that are yet to be closed, by the boundary where they begin.
    proposals: BTreeMap<usize, Vec<Proposal>>,
}

impl Table {
    pub fn fill(
        grammar: &Grammar,
        terms: &mut Terms,
        words: &[Term],
        pruning: &Pruning,
        poll: &mut Poll,
    ) -> Result<Table> {
        let (unifier, advanced, begun, builder, labels, costs, nodes) = Default::default();
        let (waiting, places, empty_nodes, empty_items, proposals) = Default::default();
        let mut filler = Filler {
            index: &grammar.index,
            words: words.iter().map(|&word| terms.compound(WORD, &[word])).collect(),
            terms,
            pruning,
            unifier,
            advanced,
            begun,
            builder,
            labels,
            costs,
            nodes,
            waiting,
            places,
            to: 0,
            empty_nodes,
            empty_items,
            proposals,
        };
        for to in 0..=words.len() {
            filler.fill_spans(to, poll)?;
        }
        let Filler { builder, mut labels, nodes, terms, .. } = filler;
        for label in &mut labels {
            if let (WORD, &[word]) = terms.parts(label.term) {
                label.term = word;
            }
        }
        Ok(Table { forest: builder.finish(poll)?, labels, nodes })
    }
}

impl Filler<'_> {
    fn add_vertex(
        &mut self,
        kind: Kind,
        term: Term,
        from: usize,
        poll: &mut Poll,
    ) -> Result<Vertex> {
        self.labels.push(Label { term, from, to: self.to });
        self.costs.push(if kind == Kind::Word { 0.0 } else { f64::INFINITY });
        poll.allocate(VERTEX_BYTES).map(|()| self.builder.vertex(kind))
    }

    /// Finds all that ends at `to`.
    fn fill_spans(&mut self, to: usize, poll: &mut Poll) -> Result<()> {
        self.to = to;
        self.places.clear();
        self.empty_nodes.clear();
        let mut proposals = Vec::new();
        for &(item, edge) in &self.index.empty {
            // Unifying the item with itself numbers its variables as those of any other node.
            let pattern = (item, self.terms.variable_bound(item));
            self.unifier.unify(self.terms, pattern, (&[], item), item, poll)?;
            let item = self.unifier.instantiate(self.terms, item, poll)?;
            proposals.push((item, edge));
        }
        self.close_span(to, proposals, poll)?;
        if let Some(from) = to.checked_sub(1) {
            let word = self.add_vertex(Kind::Word, self.words[from], from, poll)?;
            let mut proposals = Vec::new();
            self.begin_items(word, &mut proposals, poll)?;
            self.proposals.insert(from, proposals);
            self.extend_items(word, poll)?;
        }
        while let Some((from, proposals)) = self.proposals.pop_last() {
            self.close_span(from, proposals, poll)?;
        }
        Ok(())
    }

    /// What an item waits for, unless it is complete.
    fn awaited(&self, item: Term) -> Option<Key> {
        self.index.dot(self.terms, item).map(|dot| dot.key)
    }

    /// Makes the vertices of a span, and all that follow from them over the same words.
    fn close_span(
        &mut self,
        from: usize,
        mut agenda: Vec<Proposal>,
        poll: &mut Poll,
    ) -> Result<()> {
        let (first, is_empty) = (self.labels.len(), from == self.to);
        let mut vertices: FxHashMap<Term, Vertex> = FxHashMap::default();
        let mut edges = Vec::new();
        while let Some((item, edge)) = agenda.pop() {
            poll.work(1)?;
            let awaited = self.awaited(item);
            let (term, label) = match awaited {
                Some(_) => (item, 0),
                None => (self.terms.parts(item).1[0], item.number()),
            };
            if let Some(&known) = vertices.get(&term) {
                edges.push((known, label, edge));
                continue;
            }
            let vertex = if let Some(key) = awaited {
                if matches!(key, Key::Word(word) if self.words.get(self.to) != Some(&word)) {
                    continue;
                }
                let vertex = self.add_vertex(Kind::Item, item, from, poll)?;
                for position in 0..self.empty_nodes.len() {
                    agenda.extend(self.join(vertex, self.empty_nodes[position], poll)?);
                }
                if is_empty {
                    self.empty_items.entry((from, key)).or_default().push(vertex);
                }
                vertex
            } else {
                if !is_empty && !self.pruning.admits(self.terms.functor(term), from, self.to) {
                    continue;
                }
                let vertex = self.add_vertex(Kind::Node, term, from, poll)?;
                self.begin_items(vertex, &mut agenda, poll)?;
                if is_empty {
                    self.empty_nodes.push(vertex);
                }
                vertex
            };
            vertices.insert(term, vertex);
            edges.push((vertex, label, edge));
        }

        if let Some(width) = self.pruning.beam {
            self.apply_beam(first, if is_empty { f64::INFINITY } else { width }, &mut edges, poll)?;
        }
        poll.allocate(edges.len() * EDGE_BYTES)?;
        for (head, label, edge) in edges {
            self.builder.labelled_edge(head, label, edge);
        }
        for vertex in (first..self.labels.len()).map(|number| Vertex(number as u32)) {
            if self.pruning.beam.is_some() && self.costs[vertex.index()] == f64::INFINITY {
                continue;
            }
            if self.is_node(vertex) {
                self.nodes.push(vertex);
                if !is_empty {
                    self.extend_items(vertex, poll)?;
                }
            } else if !is_empty {
                self.wait(vertex);
            }
        }
        Ok(())
    }

    fn is_node(&self, vertex: Vertex) -> bool {
        self.awaited(self.labels[vertex.index()].term).is_none()
    }

    /// Gives the vertices from `first` on their least costs, and takes out the `edges` of the nodes that
    /// are more than `width` above the cheapest, and of all that needs those.
    fn apply_beam(
        &mut self,
        first: usize,
        width: f64,
        edges: &mut Vec<(Vertex, u32, Edge)>,
        poll: &mut Poll,
    ) -> Result<()> {
        self.relax(edges, poll)?;
        let nodes =
            (first..self.labels.len()).filter(|&number| self.is_node(Vertex(number as u32)));
        let most = nodes.map(|node| self.costs[node]).fold(f64::INFINITY, f64::min) + width;
        edges.retain(|&(head, ..)| !self.is_node(head) || self.costs[head.index()] <= most);
        self.costs[first..].fill(f64::INFINITY);
        self.relax(edges, poll)?;
        edges.retain(|(.., edge)| edge.tails().all(|tail| self.costs[tail.index()].is_finite()));
        Ok(())
    }

    fn relax(&mut self, edges: &[(Vertex, u32, Edge)], poll: &mut Poll) -> Result<()> {
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            poll.work(edges.len())?;
            for (head, _, edge) in edges {
                let cost = edge.tails().fold(edge.cost, |sum, tail| sum + self.costs[tail.index()]);
                if cost < self.costs[head.index()] {
                    (self.costs[head.index()], has_improved) = (cost, true);
                }
            }
        }
        Ok(())
    }

    /// Lets the constituents that begin at the end of an item find it.
    fn wait(&mut self, vertex: Vertex) {
        let item = self.labels[vertex.index()].term;
        let Some(key) = self.awaited(item) else { return };
        let waiting = self.waiting.entry((self.to, key)).or_default();
        let place = *self.places.entry(item).or_insert_with(|| {
            waiting.push(Waiting { item, vertices: Vec::new() });
            waiting.len() - 1
        });
        waiting[place].vertices.push(vertex);
    }

    /// Proposes the items in which nothing but empty nodes comes before `constituent`.
    fn begin_items(
        &mut self,
        constituent: Vertex,
        agenda: &mut Vec<Proposal>,
        poll: &mut Poll,
    ) -> Result<()> {
        let Label { term, from, .. } = self.labels[constituent.index()];
        if !self.begun.contains_key(&term) {
            let (index, mut begun) = (self.index, Vec::new());
            let keys = Key::all_of(self.terms, term);
            for &(item, edge) in keys.filter_map(|key| index.beginning.get(&key)).flatten() {
                begun.extend(self.advance(item, term, poll)?.map(|next| (next, edge)));
            }
            self.begun.insert(term, begun);
        }
        let last = Some(constituent);
        agenda.extend(self.begun[&term].iter().map(|&(item, edge)| (item, Edge { last, ..edge })));
        for key in Key::all_of(self.terms, term) {
            for item in self.empty_items.get(&(from, key)).cloned().unwrap_or_default() {
                agenda.extend(self.join(item, constituent, poll)?);
            }
        }
        Ok(())
    }

    /// Proposes, for longer spans, the items that end where `constituent` begins and can go on with it.
    fn extend_items(&mut self, constituent: Vertex, poll: &mut Poll) -> Result<()> {
        let Label { term, from, .. } = self.labels[constituent.index()];
        for key in Key::all_of(self.terms, term) {
            let Some(all) = self.waiting.get_mut(&(from, key)).map(std::mem::take) else {
                continue;
            };
            for Waiting { item, vertices } in &all {
                let Some(next) = self.advance(*item, term, poll)? else { continue };
                poll.work(vertices.len())?;
                for &prefix in vertices {
                    let edge = Edge::joining(prefix, constituent);
                    let from = self.labels[prefix.index()].from;
                    self.proposals.entry(from).or_default().push((next, edge));
                }
            }
            self.waiting.insert((from, key), all);
        }
        Ok(())
    }

    fn join(&mut self, prefix: Vertex, last: Vertex, poll: &mut Poll) -> Result<Option<Proposal>> {
        let [item, constituent] = [prefix, last].map(|vertex| self.labels[vertex.index()].term);
        Ok(self.advance(item, constituent, poll)?.map(|next| (next, Edge::joining(prefix, last))))
    }

    /// `item` with its dot moved over `constituent`, if that unifies with what it waits for.
    fn advance(&mut self, item: Term, constituent: Term, poll: &mut Poll) -> Result<Option<Term>> {
        let terms = &mut *self.terms;
        let Some(dot) = self.index.dot(terms, item) else { return Ok(None) };
        poll.work(1)?;
        if terms.functor(dot.awaited) != terms.functor(constituent)
            || unify::clash(terms, dot.awaited, constituent)
        {
            return Ok(None);
        }
        if let Some(&known) = self.advanced.get(&(item, constituent)) {
            return Ok(known);
        }
        let mut next = None;
        if self.unifier.unify(
            terms,
            (dot.awaited, dot.variables),
            (&dot.live, item),
            constituent,
            poll,
        )? {
            next = Some(self.unifier.instantiate(terms, dot.next, poll)?);
        }
        poll.allocate(2 * size_of::<(Term, Term, Option<Term>)>())?;
        self.advanced.insert((item, constituent), next);
        Ok(next)
    }
}
