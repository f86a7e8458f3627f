//! Finding the derivations of a node again, for a rule that did not record them.
//!
//! A head of k symbols can fire n^(k+1) times, so recording each firing is not cubic. If the rule only
//! adds nodes, its guard only tests, and nothing removes what it matches or makes, then it has fired
//! on whatever fits it now. So its heads are joined again, from the node downwards and from the last
//! constituent to the first. All that matters of a partial match is the variables that are still to be
//! used. Their values, the rule and the dot are an item, which is worked out once.

use super::rules::{self, Rule};
use super::store::{Gatherer, TermTable, stored};
use crate::runtime::Context;
use chrg_forest::{Edge, Kind, Vertex};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Pattern, Result};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;
use std::rc::Rc;
use std::sync::Arc;

/// A term to match, and what can be done as soon as it has matched.
struct Stage {
    head: Pattern,
    tests: Vec<Pattern>,
    cost: Option<Pattern>,
    /// The variables that are bound by now and used later.
    live: Vec<usize>,
}

/// How one rule derives one of its nodes: first the node, then the heads that are no constituents, and
/// then the constituents from right to left.
struct Plan {
    stages: Vec<Stage>,
    first_constituent: usize,
    variables: usize,
    /// The constraints that the rule matches or makes.
    functors: Vec<Functor>,
}

#[derive(Default)]
pub(super) struct Plans {
    plans: Vec<Plan>,
    by_node: FxHashMap<Functor, Vec<usize>>,
}

impl Plan {
    fn new(rule: &Rule, node: &Pattern, is: Option<Atom>) -> Plan {
        let mut is_bound = vec![false; rule.variables];
        let (mut tests, mut cost) = (rule.tests.clone(), Some(rule.cost.clone()));
        let heads: Vec<&Pattern> =
            [node].into_iter().chain(&rule.others).chain(rule.constituents.iter().rev()).collect();
        let mut stages = Vec::new();
        for (position, &head) in heads.iter().enumerate() {
            head.each_variable(&mut |variable| is_bound[variable.0] = true);
            let mut ready = Vec::new();
            // The guard's order puts a test after the `is` that gives it a value.
            tests.retain(|test| {
                let input = is.and_then(|is| test.unpack(is)).map_or(test, |[_, value]| value);
                let is_ready = input.all_variables(|variable| is_bound[variable.0]);
                if is_ready {
                    test.each_variable(&mut |variable| is_bound[variable.0] = true);
                    ready.push(test.clone());
                }
                !is_ready
            });
            let due = cost.take_if(|cost| cost.all_variables(|variable| is_bound[variable.0]));
            let mut live = Vec::new();
            for later in heads[position + 1..].iter().copied().chain(&tests).chain(&cost) {
                later.each_variable(&mut |variable| {
                    live.extend(is_bound[variable.0].then_some(variable.0))
                });
            }
            live.sort_unstable();
            live.dedup();
            stages.push(Stage { head: head.clone(), tests: ready, cost: due, live });
        }
        let functors = heads
            .into_iter()
            .chain(&rule.nodes)
            .filter_map(|head| Some(head.callable()?.0))
            .collect();
        Plan {
            stages,
            first_constituent: 1 + rule.others.len(),
            variables: rule.variables,
            functors,
        }
    }
}

impl Plans {
    fn of(cx: &mut Context, module: Atom, is_unrecorded: bool) -> Arc<Plans> {
        let registry = rules::registry(cx, module);
        let mut compile = || {
            let mut all = Plans::default();
            registry.each_rule(cx, |cx, rule| {
                for rule in rule.iter().filter(|rule| rule.is_found_again || is_unrecorded) {
                    for (node, (functor, _)) in
                        rule.nodes.iter().filter_map(|node| Some((node, node.callable()?)))
                    {
                        all.by_node.entry(functor).or_default().push(all.plans.len());
                        all.plans.push(Plan::new(rule, node, cx.atoms.get("is")));
                    }
                }
                true
            });
            Arc::new(all)
        };
        if is_unrecorded { compile() } else { Arc::clone(registry.plans.get_or_init(compile)) }
    }
}

type Bindings = Vec<Option<Cell>>;

/// Matches one way: nothing in `term` is bound.
fn matches(cx: &mut Context, pattern: &Pattern, term: Cell, bindings: &mut Bindings) -> bool {
    let term = cx.heap.deref(term);
    match pattern {
        Pattern::Var(variable) => {
            cx.heap.identical(*bindings[variable.0].get_or_insert(term), term)
        }
        Pattern::Const(cell) => *cell == term,
        Pattern::Ground(stored) => {
            let value = cx.heap.load(stored);
            cx.heap.identical(value, term)
        }
        Pattern::Compound(functor, args) => {
            cx.heap.functor(term) == Some(*functor)
                && (0..args.len()).all(|at| matches(cx, &args[at], cx.heap.arg(term, at), bindings))
        }
    }
}

fn instance(cx: &mut Context, pattern: &Pattern, bindings: &Bindings) -> Cell {
    match pattern {
        Pattern::Var(variable) => bindings[variable.0].unwrap_or_else(|| cx.heap.new_var()),
        Pattern::Const(cell) => *cell,
        Pattern::Ground(stored) => cx.heap.load(stored),
        Pattern::Compound(functor, args) => {
            let args: Vec<Cell> = args.iter().map(|arg| instance(cx, arg, bindings)).collect();
            cx.heap.compound(functor.name(), &args)
        }
    }
}

/// Runs one of the tests that `is_test/1` in `lib/chrg/forest/derivations.pl` lists. It is made earlier
/// than the guard made it, so an error only means that a test before it would have failed.
fn holds(cx: &mut Context, test: &Pattern, bindings: &mut Bindings) -> Option<bool> {
    let (functor, args) = test.callable()?;
    let [left, right] = [args.first()?, args.last()?].map(|arg| instance(cx, arg, bindings));
    let orders: &[Ordering] = match cx.atoms.text(functor.name()) {
        "<" => &[Ordering::Less],
        "=<" => &[Ordering::Less, Ordering::Equal],
        "=:=" => &[Ordering::Equal],
        "=\\=" => &[Ordering::Less, Ordering::Greater],
        ">=" => &[Ordering::Greater, Ordering::Equal],
        ">" => &[Ordering::Greater],
        "is" => {
            let value = cx.evaluate(right).ok()?;
            let value = cx.heap.put_number(value);
            return Some(matches(cx, &args[0], value, bindings));
        }
        "==" => return Some(cx.heap.identical(left, right)),
        "\\==" => return Some(!cx.heap.identical(left, right)),
        "\\=" => return Some(!cx.heap.can_unify(left, right)),
        "atom" => return Some(left.as_atom().is_some()),
        "atomic" => return Some(left.is_atomic()),
        "compound" => return Some(left.is_compound()),
        "nonvar" => return Some(!left.is_var()),
        "number" => return Some(cx.heap.number(left).is_some()),
        "integer" => return Some(cx.heap.number(left)?.to_big().is_some()),
        _ => return None,
    };
    Some(orders.contains(&cx.evaluate(left).ok()?.compare(&cx.evaluate(right).ok()?)?))
}

/// A partial match: the values of the live variables.
type Values = Vec<Cell>;

/// An edge whose prefix may yet turn out to have no derivation. Items go by their place in `items`.
struct Proposal {
    head: Option<usize>,
    prefix: Option<usize>,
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
    /// The place of each item, by its plan, its stage and its values.
    places: FxHashMap<(usize, usize, Values), usize>,
    /// The vertex of each item that has a derivation.
    items: Vec<Option<Vertex>>,
}

impl Joiner {
    /// With `is_unrecorded`, every production is joined again, since the chart has made the nodes.
    pub fn new(cx: &mut Context, module: Atom, is_unrecorded: bool) -> Joiner {
        let (transient, (heads, places, items)) =
            (cx.atoms.intern("transient"), Default::default());
        let (plans, is_idle) =
            (Plans::of(cx, module, is_unrecorded), !is_unrecorded && cx.is_switched_on(transient));
        Joiner { module, plans, is_idle, heads, values: TermTable::new(false), places, items }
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
                has_found |= self.join(cx, gatherer, (number, plan), node)?;
            }
        }
        Ok(has_found)
    }

    fn join(
        &mut self,
        cx: &mut Context,
        gatherer: &mut Gatherer,
        (number, plan): (usize, &Plan),
        node: Vertex,
    ) -> Result<bool> {
        // A cost that cannot be evaluated is an error only in a derivation that exists.
        let mut failures = Vec::new();
        let mut level: Vec<(Option<usize>, Values, f64)> = vec![(None, Vec::new(), 0.0)];
        let mut proposals = Vec::new();
        for (position, stage) in plan.stages.iter().enumerate() {
            let mut next = Vec::new();
            for (head, values, owed) in level {
                let mut known = vec![None; plan.variables];
                let live =
                    position.checked_sub(1).map_or(&[][..], |before| &plan.stages[before].live);
                live.iter()
                    .zip(values)
                    .for_each(|(&variable, value)| known[variable] = Some(value));
                let candidates = match position {
                    0 => Rc::from([gatherer.terms[node.index()]]),
                    _ => self.candidates(cx, &stage.head, &known),
                };
                let mut bindings = Vec::new();
                for &term in candidates.iter() {
                    gatherer.poll(cx)?;
                    bindings.clone_from(&known);
                    if !matches(cx, &stage.head, term, &mut bindings)
                        || !stage
                            .tests
                            .iter()
                            .all(|test| holds(cx, test, &mut bindings) == Some(true))
                    {
                        continue;
                    }
                    let mut cost = owed;
                    if let Some(due) = stage.cost.as_ref().filter(|_| gatherer.wants_costs()) {
                        let due = instance(cx, due, &bindings);
                        cost += gatherer.cost(cx, due).unwrap_or_else(|exception| {
                            failures.push(exception);
                            f64::NAN
                        });
                    }
                    let values = stage.live.iter().filter_map(|&variable| bindings[variable]);
                    let values: Values =
                        values.map(|value| self.representative(cx, value)).collect();
                    if position < plan.first_constituent {
                        next.push((None, values, cost));
                        continue;
                    }
                    let prefix = (position + 1 < plan.stages.len()).then(|| {
                        *self.places.entry((number, position, values)).or_insert_with_key(
                            |(.., values)| {
                                next.push((Some(self.items.len()), values.clone(), 0.0));
                                self.items.push(None);
                                self.items.len() - 1
                            },
                        )
                    });
                    proposals.push(Proposal { head, prefix, last: term, cost });
                }
            }
            if position < plan.first_constituent {
                let mut seen = rustc_hash::FxHashSet::default();
                next.retain(|(_, values, cost)| seen.insert((values.clone(), cost.to_bits())));
            }
            level = next;
        }

        // An item's edges come after those that lead to it, so this meets them first.
        let mut has_found = false;
        for Proposal { head, prefix, last, cost } in proposals.into_iter().rev() {
            let prefix = prefix.map(|item| self.items[item]);
            if prefix == Some(None) {
                continue;
            }
            if let Some(&exception) = failures.first().filter(|_| cost.is_nan()) {
                return Err(exception);
            }
            has_found |= head.is_none();
            let head = head.map_or(node, |item| {
                *self.items[item].get_or_insert_with(|| gatherer.new_vertex(Kind::Item, Cell::NIL))
            });
            let last = Some(gatherer.vertex(cx, last));
            gatherer.builder.edge(head, Edge { prefix: prefix.flatten(), last, cost });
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

    /// The constraints that may match `head`.
    fn candidates(&mut self, cx: &mut Context, head: &Pattern, known: &Bindings) -> Rc<[Cell]> {
        let Some((functor, args)) = head.callable() else { return Rc::default() };
        let first = [0, 1].map(|position| match args.get(position)? {
            Pattern::Var(variable) => known[variable.0].filter(|value| value.is_immediate()),
            Pattern::Const(cell) => Some(*cell),
            _ => None,
        });
        let found = || stored(cx, self.module, functor, first).into();
        Rc::clone(self.heads.entry((functor, first)).or_insert_with(found))
    }
}
