//! The grammar rules of each module that the chart can run, or whose derivations can be found again.
//!
//! `lib/chrg/forest/derivations.pl` adds each as `rule(Nodes, Constituents, Others, Tests, Cost, Uses,
//! Place)`. Most programs never ask for a tree, so a rule is only copied when it is added, and taken apart when
//! it is first needed.

use super::{chart, plans, state};
use crate::loader::{Place, SourceId};
use crate::runtime::{Context, always};
use chrg_syntax::Atom;
use chrg_wam::{Attributes, Cell, Functor, Number, Pattern, Patterns, Result, Stored, TooLarge};
use rustc_hash::FxHashSet;
use std::sync::{Arc, OnceLock};

#[derive(Clone, Default)]
pub(super) struct Registry {
    rules: Vec<(Option<SourceId>, Stored)>,
    /// How many of those have no CHR rule, for each source.
    deferred: Vec<(Option<SourceId>, usize)>,
    /// The sources that give their rules costs, and whether any of those is a float.
    pub costs: FxHashSet<(Option<SourceId>, bool)>,
    /// What is made of the rules. The clones of an engine share it.
    pub grammar: OnceLock<Option<Arc<chart::Grammar>>>,
    pub plans: OnceLock<Arc<plans::Plans>>,
}

/// A propagation rule, with the nodes that its body adds. Its terms have their boundaries.
pub(super) struct Rule {
    pub nodes: Vec<Pattern>,
    pub constituents: Vec<Pattern>,
    /// The heads that are no constituents.
    pub others: Vec<Pattern>,
    pub tests: Vec<Pattern>,
    pub cost: Pattern,
    pub variables: usize,
    /// Where it is written. That is not kept of a production whose rule is deferred.
    pub place: Option<Place>,
    /// Whether the chart can run it.
    pub is_production: bool,
    /// Whether `joins` is to find its derivations.
    pub is_found_again: bool,
    /// Whether it is under the option `unification`.
    pub unifies: bool,
}

impl Rule {
    fn read(cx: &mut Context, term: Cell) -> std::result::Result<Rule, TooLarge> {
        let place = cx.place_arg(cx.heap.arg(term, 6));
        let (heap, mut patterns) = (&mut cx.machine.heap, Patterns::default());
        let mut list = |position: usize| {
            let items: Vec<Cell> = heap.items(heap.arg(term, position)).collect();
            let read = items.into_iter().map(|item| patterns.read(heap, item));
            read.collect::<std::result::Result<Vec<Pattern>, TooLarge>>()
        };
        let (nodes, constituents, others, tests) = (list(0)?, list(1)?, list(2)?, list(3)?);
        let cost = patterns.read(heap, heap.arg(term, 4))?;
        let [is_production, is_found_again, unifies] = [0, 1, 2]
            .map(|position| heap.arg(heap.arg(term, 5), position) == Cell::atom(Atom::TRUE));
        let variables = patterns.variable_count();
        Ok(Rule {
            nodes,
            constituents,
            others,
            tests,
            cost,
            variables,
            place,
            is_production,
            is_found_again,
            unifies,
        })
    }
}

impl Registry {
    /// Each rule in turn, for as long as `visit` says so. One that is too large is `None`.
    pub fn each_rule(
        &self,
        cx: &mut Context,
        mut visit: impl FnMut(&mut Context, Option<Rule>) -> bool,
    ) -> bool {
        self.rules.iter().all(|(_, stored)| {
            let term = cx.heap.load(stored);
            let rule = Rule::read(cx, term).ok();
            visit(cx, rule)
        })
    }

    /// How many of the module's CHR rules it has.
    pub fn translated_rules(&self) -> usize {
        self.rules.len() - self.deferred.iter().map(|(_, count)| count).sum::<usize>()
    }

    pub fn has_float_costs(&self) -> bool {
        self.costs.iter().any(|&(_, is_float)| is_float)
    }
}

pub(super) fn registry(cx: &mut Context, module: Atom) -> Arc<Registry> {
    state(cx).rules.get(&module).cloned().unwrap_or_default()
}

/// The source that is being loaded, and the registry of a module, which is about to change.
pub(super) fn changing<'c>(
    cx: &'c mut Context,
    module: Atom,
) -> (Option<SourceId>, &'c mut Registry) {
    let source = cx.system.loader().position().map(|(source, _)| source);
    let registry = Arc::make_mut(state(cx).rules.entry(module).or_default());
    (registry.grammar, registry.plans) = Default::default();
    (source, registry)
}

/// `'$add_grammar_rule'(+Module, +Rule)`.
pub(super) fn add(cx: &mut Context, [module, rule]: [Cell; 2]) -> Result<bool> {
    let (module, rule) = (cx.atom_arg(module)?, cx.heap.store(rule, Attributes::Drop));
    let (source, registry) = changing(cx, module);
    always(|| registry.rules.push((source, rule)))
}

/// `'$add_deferred_productions'(+Module, +Unifies, -Symbols, -Words)` adds the productions that the loader has
/// left untranslated. Symbols has the most general node of each parent, and Words each terminal.
pub(super) fn add_deferred(
    cx: &mut Context,
    [module, unifies, symbols, words]: [Cell; 4],
) -> Result<bool> {
    let (module, token) = (cx.atom_arg(module)?, cx.atoms.intern("token"));
    let uses = [Cell::atom(Atom::TRUE), cx.atom("false"), unifies];
    let uses = cx.compound("uses", &uses);
    let (mut rules, mut has_costs) = (Vec::new(), false);
    let (mut parents, mut terminals, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for tree in cx.take_deferred_productions() {
        let (production, _) = cx.put_tree(&tree)?;
        let [node, constituents, probability] =
            [0, 1, 2].map(|position| cx.heap.arg(production, position));
        parents.extend(cx.heap.functor(node).filter(|parent: &Functor| seen.insert(parent.key())));
        let tokens = cx.heap.items(constituents).filter_map(|child| cx.heap.unpack(child, token));
        terminals.extend(tokens.map(|[_, _, word]| word).filter(|&word| seen.insert(word)));
        let cost = cx
            .heap
            .number(probability)
            .map(|number| super::costs::of_probability(number.to_float()));
        has_costs |= cost.is_some();
        let cost = cost.map_or(Cell::ZERO, |cost| cx.heap.put_number(Number::Float(cost)));
        let parts =
            [cx.heap.list([node]), constituents, Cell::NIL, Cell::NIL, cost, uses, Cell::NIL];
        let rule = cx.compound("rule", &parts);
        rules.push(cx.heap.store(rule, Attributes::Drop));
    }
    let (source, registry) = changing(cx, module);
    registry.deferred.push((source, rules.len()));
    registry.rules.extend(rules.into_iter().map(|rule| (source, rule)));
    registry.costs.extend(has_costs.then_some((source, true)));
    let parents: Vec<Cell> = parents.into_iter().map(|parent| cx.heap.skeleton(parent)).collect();
    let [parents, terminals] = [parents, terminals].map(|terms| cx.heap.list(terms));
    Ok(cx.heap.unify(symbols, parents) && cx.heap.unify(words, terminals))
}

/// Takes out the rules of the source that is being consulted again.
pub(super) fn forget_source(cx: &mut Context) {
    state(cx).backbones.clear();
    for module in state(cx).rules.keys().copied().collect::<Vec<_>>() {
        let (source, registry) = changing(cx, module);
        registry.rules.retain(|(other, _)| *other != source);
        registry.deferred.retain(|(other, _)| *other != source);
        registry.costs.retain(|(other, _)| *other != source);
    }
}
