//! The forest below some nodes of the store, made on demand.
//!
//! A node's derivations are those that rules have recorded, as `'$derivation'(From, To, Node,
//! Constituents, Cost, Instance, Place)`, and those that `joins` finds again. Records outlive their nodes,
//! so trees include what was consumed. Only what is below the roots is looked at.

use super::view::Costs;
use super::{costs, joins, polled};
use crate::loader::{Place, SourceId};
use crate::runtime::Context;
use chrg_forest::{Builder, Edge, Kind, Packed, RuleId, Vertex};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result, Store};
use rustc_hash::{FxHashMap, FxHashSet};

/// How many steps pass between two checks of the limits.
const STEPS_BETWEEN_POLLS: usize = 1 << 12;

/// The constraints of a kind, newest first, that may have these first two arguments.
pub(super) fn stored(
    cx: &mut Context,
    module: Atom,
    functor: Functor,
    first: [Option<Cell>; 2],
) -> Vec<Cell> {
    let heap = &mut cx.machine.heap;
    let known =
        |position: usize| first.get(position).copied().flatten().filter(|arg| !arg.is_var());
    let args: Vec<Cell> =
        (0..functor.arity()).map(|at| known(at).unwrap_or_else(|| heap.new_var())).collect();
    let pattern = if args.is_empty() {
        Cell::atom(functor.name())
    } else {
        heap.compound(functor.name(), &args)
    };
    stored_like(cx, module, pattern)
}

/// The constraints, newest first, that may unify with `pattern`.
pub(super) fn stored_like(cx: &mut Context, module: Atom, pattern: Cell) -> Vec<Cell> {
    let chrg_wam::Machine { heap, store, .. } = &mut *cx.machine;
    let Some(kind) = heap.functor(pattern).and_then(|functor| store.find(module, functor)) else {
        return Vec::new();
    };
    let (mut chain, mut found) = (store.candidates(heap, kind, pattern), Vec::new());
    while let Some((record, rest)) = Store::next_match(heap, chain, pattern) {
        found.push(record.term(heap, store));
        chain = rest;
    }
    found
}

/// Those of a node's two boundaries that an index can go by.
pub(super) fn boundaries(cx: &Context, node: Cell) -> [Option<Cell>; 2] {
    let args = cx.heap.args(node);
    [0, 1].map(|at| args.get(at).map(|&arg| cx.heap.deref(arg)).filter(|arg| arg.is_immediate()))
}

/// A table of terms, in which identical ones, or if so asked variants, have one number.
pub(super) struct TermTable<T> {
    merges_variants: bool,
    buckets: FxHashMap<u32, Vec<(Cell, T)>>,
}

impl<T: Copy> TermTable<T> {
    pub fn new(merges_variants: bool) -> TermTable<T> {
        TermTable { merges_variants, buckets: FxHashMap::default() }
    }

    pub fn get_or_insert(&mut self, cx: &mut Context, term: Cell, new: impl FnOnce() -> T) -> T {
        let heap = &mut cx.machine.heap;
        let hash = heap.ground_hash(term).unwrap_or_else(|| {
            let args =
                heap.args(term).to_vec().into_iter().map(|arg| heap.ground_hash(arg).unwrap_or(0));
            args.fold(0, |hash, arg| hash.wrapping_mul(31).wrapping_add(arg))
        });
        let bucket = self.buckets.entry(hash).or_default();
        let is_same = |other: Cell, heap: &mut chrg_wam::Heap| {
            heap.identical(term, other)
                || self.merges_variants
                    && heap.functor(term) == heap.functor(other)
                    && heap.is_variant(term, other)
        };
        bucket
            .iter()
            .find(|&&(other, _)| is_same(other, heap))
            .map(|&(_, value)| value)
            .unwrap_or_else(|| {
                let value = new();
                bucket.push((term, value));
                value
            })
    }
}

/// A forest that is being made of terms on the heap.
pub(super) struct Gatherer {
    pub module: Atom,
    pub builder: Builder,
    /// The word or node of each vertex, and `[]` for an item.
    pub terms: Vec<Cell>,
    pub has_floats: bool,
    /// Where each rule of the edges is written, and the rule at each place.
    pub places: Vec<Place>,
    rules: FxHashMap<(SourceId, usize), RuleId>,
    costs: Costs,
    token: Functor,
    /// What rules match in the place of a token, in a grammar with features. It begins as the token does.
    featured_token: Atom,
    vertices: TermTable<Vertex>,
    /// The nodes whose derivations are yet to be added.
    unexpanded: Vec<Vertex>,
    steps: usize,
}

impl Gatherer {
    pub fn new(cx: &mut Context, module: Atom, merges_variants: bool, costs: Costs) -> Gatherer {
        Gatherer {
            module,
            builder: Builder::default(),
            terms: Vec::new(),
            has_floats: false,
            places: Vec::new(),
            rules: FxHashMap::default(),
            costs,
            token: Functor::new(cx.atoms.intern("token"), 3),
            featured_token: cx.atoms.intern("$word"),
            vertices: TermTable::new(merges_variants),
            unexpanded: Vec::new(),
            steps: 0,
        }
    }

    pub fn poll(&mut self, cx: &mut Context) -> Result<()> {
        self.steps += 1;
        if self.steps.is_multiple_of(STEPS_BETWEEN_POLLS) {
            cx.check_clock()?;
            cx.reserve(self.builder.bytes())?;
        }
        Ok(())
    }

    pub fn new_vertex(&mut self, kind: Kind, term: Cell) -> Vertex {
        self.terms.push(term);
        self.builder.vertex(kind)
    }

    /// The vertex of a token or a node.
    pub fn vertex(&mut self, cx: &mut Context, mut term: Cell) -> Vertex {
        if cx.heap.functor(term).is_some_and(|functor| functor.name() == self.featured_token)
            && let &[from, to, word, ..] = cx.heap.args(term)
        {
            term = cx.heap.compound(self.token.name(), &[from, to, word]);
        }
        let kind = if cx.heap.functor(term) == Some(self.token) { Kind::Word } else { Kind::Node };
        self.vertices.get_or_insert(cx, term, || {
            self.terms.push(term);
            let vertex = self.builder.vertex(kind);
            self.unexpanded.extend((kind == Kind::Node).then_some(vertex));
            vertex
        })
    }

    /// The rule that is written at a place.
    pub fn rule(&mut self, place: Option<Place>) -> Option<RuleId> {
        let place = place?;
        Some(*self.rules.entry((place.source, place.offset)).or_insert_with(|| {
            self.places.push(place);
            RuleId(self.places.len() as u32 - 1)
        }))
    }

    pub fn wants_costs(&self) -> bool {
        self.costs == Costs::Evaluated
    }

    pub fn cost(&mut self, cx: &mut Context, term: Cell) -> Result<f64> {
        if self.wants_costs() { costs::evaluate(cx, term, &mut self.has_floats) } else { Ok(0.0) }
    }

    /// Adds a derivation, as a chain of binary edges. The label is that of [`Builder::labelled_edge`].
    pub fn derivation(
        &mut self,
        node: Vertex,
        (mut rule, label): (Option<RuleId>, u32),
        constituents: &[Vertex],
        cost: f64,
    ) {
        let mut prefix = None;
        for &last in &constituents[..constituents.len().saturating_sub(1)] {
            let item = self.new_vertex(Kind::Item, Cell::NIL);
            self.builder
                .edge(item, Edge { prefix, last: Some(last), cost: 0.0, rule: rule.take() });
            prefix = Some(item);
        }
        self.builder.labelled_edge(
            node,
            label,
            Edge { prefix, last: constituents.last().copied(), cost, rule },
        );
    }

    pub fn finish(self, cx: &mut Context) -> Result<(Packed, Vec<Cell>)> {
        cx.reserve(self.builder.bytes())?;
        Ok((polled(cx, |poll| self.builder.finish(poll))?, self.terms))
    }
}

/// Finds the derivations of the nodes that a [`Gatherer`] meets.
pub(super) struct Expander {
    record: Functor,
    joiner: joins::Joiner,
    /// The boundaries whose records have been sorted into a list for each node.
    loaded: FxHashSet<[Option<Cell>; 2]>,
    by_node: TermTable<usize>,
    lists: Vec<Vec<Cell>>,
    /// The label of each instance of a rule under `unification`, and how many there are.
    labels: (TermTable<u32>, u32),
    /// The nodes that no rule has derived.
    pub leaves: FxHashSet<Vertex>,
}

impl Expander {
    pub fn new(cx: &mut Context, gatherer: &Gatherer, is_unrecorded: bool) -> Expander {
        Expander {
            record: Functor::new(cx.atoms.intern("$derivation"), 7),
            joiner: joins::Joiner::new(cx, gatherer.module, is_unrecorded),
            loaded: FxHashSet::default(),
            by_node: TermTable::new(gatherer.vertices.merges_variants),
            lists: Vec::new(),
            labels: (TermTable::new(true), 0),
            leaves: FxHashSet::default(),
        }
    }

    /// The nodes between these boundaries that a rule may have derived, some more than once. Those that
    /// have no record are looked for only under `functor`, if one is given.
    pub fn candidates(
        &mut self,
        cx: &mut Context,
        module: Atom,
        functor: Option<Functor>,
        span: [Option<Cell>; 2],
    ) -> Vec<Cell> {
        let records = stored(cx, module, self.record, span);
        let mut nodes: Vec<Cell> =
            records.into_iter().map(|record| cx.heap.arg(record, 2)).collect();
        for functor in functor.map_or_else(|| self.joiner.parents(), |functor| vec![functor]) {
            nodes.extend(stored(cx, module, functor, span));
        }
        nodes
    }

    fn label(&mut self, cx: &mut Context, instance: Cell) -> u32 {
        let (labels, count) = &mut self.labels;
        let next = || {
            *count += 1;
            *count
        };
        if instance == Cell::NIL { 0 } else { labels.get_or_insert(cx, instance, next) }
    }

    /// The place in `lists` of the records of `node`.
    fn list(&mut self, cx: &mut Context, node: Cell) -> usize {
        self.by_node.get_or_insert(cx, node, || {
            self.lists.push(Vec::new());
            self.lists.len() - 1
        })
    }

    /// Adds the derivations of all nodes that the gatherer has, and of those below them.
    pub fn run(&mut self, cx: &mut Context, gatherer: &mut Gatherer) -> Result<()> {
        while let Some(vertex) = gatherer.unexpanded.pop() {
            gatherer.poll(cx)?;
            let node = gatherer.terms[vertex.index()];
            let span = boundaries(cx, node);
            if self.loaded.insert(span) {
                for record in stored(cx, gatherer.module, self.record, span) {
                    let list = self.list(cx, cx.heap.arg(record, 2));
                    self.lists[list].push(record);
                }
            }
            let list = self.list(cx, node);
            let records = std::mem::take(&mut self.lists[list]);
            for &record in &records {
                gatherer.poll(cx)?;
                let children: Vec<Cell> = cx.heap.items(cx.heap.arg(record, 3)).collect();
                let children: Vec<Vertex> =
                    children.into_iter().map(|child| gatherer.vertex(cx, child)).collect();
                let cost = gatherer.cost(cx, cx.heap.arg(record, 4))?;
                let label = self.label(cx, cx.heap.arg(record, 5));
                let rule = gatherer.rule(cx.place_arg(cx.heap.arg(record, 6)));
                gatherer.derivation(vertex, (rule, label), &children, cost);
            }
            // A node that was put into the store by other means is a leaf.
            if !self.joiner.derive(cx, gatherer, vertex)? && records.is_empty() {
                gatherer.derivation(vertex, (None, 0), &[], 0.0);
                self.leaves.insert(vertex);
            }
        }
        Ok(())
    }
}
