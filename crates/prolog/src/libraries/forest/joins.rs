//! Finding the derivations of a node again, for a rule that did not record them.
//!
//! A head of k symbols can fire n^(k+1) times, so recording each firing is not cubic. But if nothing
//! removes what a propagation rule matches or makes, then it has fired on whatever fits it now. So its
//! heads are joined again, from the node downwards and from the last constituent to the first. All that
//! matters of a partial match is the variables that are still to be used. Their values, the rule and the
//! dot are an item, which is worked out once. `lib/chrg/forest/joins.pl` says which rules qualify.

use super::matching::{Bindings, holds, instance, matches};
use super::plans::{Plan, Plans, Stage};
use super::store::{Gatherer, TermTable, stored, stored_like};
use crate::runtime::Context;
use chrg_forest::{Edge, Kind, Vertex};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Exception, Functor, Pattern, Result};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;
use std::sync::Arc;

/// The values of the live variables of a stage.
type Values = Vec<Cell>;

/// The position of an item in [`Joiner::items`].
type Item = usize;

/// An edge, of which some heads are yet to be matched.
struct Partial {
    /// The item that it derives, or else the node.
    head: Option<Item>,
    last: Option<Cell>,
    values: Values,
    cost: f64,
}

/// An edge whose prefix may yet turn out to have no derivation.
struct Proposal {
    head: Option<Item>,
    prefix: Option<Item>,
    last: Cell,
    cost: f64,
}

/// A symbol, and those of its two boundaries that are known.
type HeadKey = (Functor, [Option<Cell>; 2]);

pub(super) struct Joiner {
    module: Atom,
    plans: Arc<Plans>,
    /// Whether all rules have recorded their firings.
    is_idle: bool,
    heads: FxHashMap<HeadKey, Rc<[Cell]>>,
    /// One of each set of identical values.
    values: TermTable<Cell>,
    /// Each item, by its plan, its stage and its values.
    places: FxHashMap<(usize, usize, Values), Item>,
    /// The vertex of each item that has a derivation.
    items: Vec<Option<Vertex>>,
    /// The error of a cost that could not be evaluated, and stands as NaN. It is raised only if that
    /// cost turns out to be part of a derivation.
    cost_error: Option<Exception>,
}

impl Joiner {
    /// With `is_unrecorded`, every production is joined again, since the chart has made the nodes.
    pub fn new(cx: &mut Context, module: Atom, is_unrecorded: bool) -> Joiner {
        let (transient, (heads, places, items)) =
            (cx.atoms.intern("transient"), Default::default());
        let (plans, is_idle) =
            (Plans::of(cx, module, is_unrecorded), !is_unrecorded && cx.is_switched_on(transient));
        Joiner {
            module,
            plans,
            is_idle,
            heads,
            values: TermTable::new(false),
            places,
            items,
            cost_error: None,
        }
    }

    /// The nodes that it may find derivations for.
    pub fn parents(&self) -> Vec<Functor> {
        self.plans.by_node.keys().copied().collect()
    }

    /// Adds the derivations of a node, and tells whether it found any.
    pub fn derive(
        &mut self,
        cx: &mut Context,
        gatherer: &mut Gatherer,
        node: Vertex,
    ) -> Result<bool> {
        let (plans, mut has_found) = (Arc::clone(&self.plans), false);
        let functor = cx.heap.functor(gatherer.terms[node.index()]).filter(|_| !self.is_idle);
        for &number in functor.and_then(|functor| plans.by_node.get(&functor)).into_iter().flatten()
        {
            let plan = &plans.plans[number];
            if !plan.functors.iter().any(|&functor| cx.is_removed_by_rules(self.module, functor)) {
                let proposals = self.join(cx, gatherer, (number, plan), node)?;
                has_found |= self.add_edges(cx, gatherer, plan, node, proposals)?;
            }
        }
        Ok(has_found)
    }

    /// The possible edges of `node` and of the new items below it. An item's edges come after those that
    /// lead to it.
    fn join(
        &mut self,
        cx: &mut Context,
        gatherer: &mut Gatherer,
        (number, plan): (usize, &Plan),
        node: Vertex,
    ) -> Result<Vec<Proposal>> {
        self.cost_error = None;
        let mut level = vec![Partial { head: None, last: None, values: Vec::new(), cost: 0.0 }];
        let (mut proposals, mut live, mut bindings) = (Vec::new(), &[][..], Vec::new());
        for (position, stage) in plan.stages.iter().enumerate() {
            let mut next = Vec::new();
            for Partial { head, last, values, cost } in level {
                let mut known = vec![None; plan.variables];
                live.iter()
                    .zip(values)
                    .for_each(|(&variable, value)| known[variable] = Some(value));
                let candidates = match position {
                    0 => Rc::from([gatherer.terms[node.index()]]),
                    _ => self.candidates(cx, stage, &known),
                };
                for &term in candidates.iter() {
                    gatherer.poll(cx)?;
                    bindings.clone_from(&known);
                    let Some((values, due)) = self.pass(cx, gatherer, stage, term, &mut bindings)
                    else {
                        continue;
                    };
                    let (last, cost) =
                        (if stage.is_constituent { Some(term) } else { last }, cost + due);
                    let Some(last) = last.filter(|_| stage.ends_edge) else {
                        next.push(Partial { head, last, values, cost });
                        continue;
                    };
                    let prefix = (position + 1 < plan.stages.len())
                        .then(|| self.item((number, position, values), &mut next));
                    proposals.push(Proposal { head, prefix, last, cost });
                }
            }
            if !stage.ends_edge && next.len() > 1 {
                let mut seen = FxHashSet::default();
                next.retain(|it| {
                    seen.insert((it.head, it.last, it.values.clone(), it.cost.to_bits()))
                });
            }
            (level, live) = (next, &stage.live);
        }
        Ok(proposals)
    }

    /// If `term` passes a stage, the live values after it and the cost that it adds.
    fn pass(
        &mut self,
        cx: &mut Context,
        gatherer: &mut Gatherer,
        stage: &Stage,
        term: Cell,
        bindings: &mut Bindings,
    ) -> Option<(Values, f64)> {
        if !matches(cx, &stage.head, term, bindings)
            || !stage.tests.iter().all(|test| holds(cx, test, bindings) == Some(true))
        {
            return None;
        }
        let cost = stage.cost.as_ref().filter(|_| gatherer.wants_costs()).map_or(0.0, |cost| {
            let cost = instance(cx, cost, bindings);
            gatherer.cost(cx, cost).unwrap_or_else(|exception| {
                self.cost_error.get_or_insert(exception);
                f64::NAN
            })
        });
        let values = stage.live.iter().filter_map(|&variable| bindings[variable]);
        Some((values.map(|value| self.representative(cx, value)).collect(), cost))
    }

    /// The item with this key. If it is new, the search for its edges goes on the `agenda`.
    fn item(&mut self, key: (usize, usize, Values), agenda: &mut Vec<Partial>) -> Item {
        *self.places.entry(key).or_insert_with_key(|(.., values)| {
            let item = self.items.len();
            self.items.push(None);
            agenda.push(Partial {
                head: Some(item),
                last: None,
                values: values.clone(),
                cost: 0.0,
            });
            item
        })
    }

    /// Adds the `proposals` whose prefixes have a derivation, and tells whether `node` has got one.
    fn add_edges(
        &mut self,
        cx: &mut Context,
        gatherer: &mut Gatherer,
        plan: &Plan,
        node: Vertex,
        proposals: Vec<Proposal>,
    ) -> Result<bool> {
        let mut has_found = false;
        for Proposal { head, prefix, last, cost } in proposals.into_iter().rev() {
            let (prefix, rule) = match prefix.map(|item| self.items[item]) {
                None => (None, gatherer.rule(plan.place)),
                Some(None) => continue,
                Some(vertex) => (vertex, None),
            };
            if let Some(exception) = self.cost_error.filter(|_| cost.is_nan()) {
                return Err(exception);
            }
            has_found |= head.is_none();
            let head = head.map_or(node, |item| {
                *self.items[item].get_or_insert_with(|| gatherer.new_vertex(Kind::Item, Cell::NIL))
            });
            let last = Some(gatherer.vertex(cx, last));
            gatherer.builder.edge(head, Edge { prefix, last, cost, rule });
        }
        Ok(has_found)
    }

    fn representative(&mut self, cx: &mut Context, value: Cell) -> Cell {
        if value.is_immediate() || value.is_var() {
            value
        } else {
            self.values.get_or_insert(cx, value, || value)
        }
    }

    /// The constraints that may match the head of a stage.
    fn candidates(&mut self, cx: &mut Context, stage: &Stage, known: &Bindings) -> Rc<[Cell]> {
        if !stage.is_constituent {
            let pattern = instance(cx, &stage.head, known);
            return stored_like(cx, self.module, pattern).into();
        }
        let Some((functor, args)) = stage.head.callable() else { return Rc::default() };
        let first = [0, 1].map(|position| match args.get(position)? {
            Pattern::Var(variable) => known[variable.0].filter(|value| value.is_immediate()),
            Pattern::Const(cell) => Some(*cell),
            _ => None,
        });
        let found = || stored(cx, self.module, functor, first).into();
        Rc::clone(self.heads.entry((functor, first)).or_insert_with(found))
    }
}
