//! Syntax trees, their counts and their costs: the native half of `lib/chrg/forest`.
//!
//! A built-in here is given a *source* of derivations and a *selection* of roots, and makes a forest
//! of the crate `chrg-forest` from them:
//!
//! | Source | Its derivations |
//! | --- | --- |
//! | `chart(Module, Words, Beam, Starts)` | What the chart finds. `Beam` and `Starts` may be `off`. |
//! | `store(Module, Mode)` | Those that rules have recorded, and those found again in the store. `Mode` is `plain`, `variants` if those are one node, or `unrecorded` if no production has recorded anything. |
//! | `steps(Module, Nodes, Steps)` | Those of a list, for the option `readings` |
//!
//! Invariant: neither backtracking nor the collector can leave a forest stale. Only two kinds outlive
//! the call that made them: that of a cursor, whose terms the caller keeps on the heap, and the last
//! chart, which depends only on its grammar and its source.

mod backbone;
mod chart;
mod costs;
mod entries;
mod filling;
mod joins;
mod matching;
mod names;
mod plans;
mod rules;
mod store;
mod trees;
mod view;

use crate::loader::taken_names;
use crate::runtime::{Context, always};
use chrg_forest::{Count, Poll, Stopped};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Number, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;
use view::{Costs, View};

builtins! {
    #[sealed] "$add_grammar_rule"/2 => rules::add,
    "$add_deferred_productions"/4 => rules::add_deferred,
    "$forget_grammar_rules"/0 => |cx, []| always(|| rules::forget_source(cx)),
    "$rule_cost"/3 => costs::rule_cost,
    "$cost_value"/2 => costs::value,
    "$has_costs"/1 => costs::has_costs,
    "$has_chart"/1 => |cx, [module]| cx.atom_arg(module).map(|module| chart::grammar(cx, module).is_some()),
    #[sealed] "$parse_chart"/4 => chart::parse,
    #[sealed] "$fill_store"/1 => filling::fill,
    "$is_large_grammar"/1 => filling::is_large,
    "$replay_rules"/2 => filling::replay,
    #[sealed] "$chart_is_store"/1 => filling::is_store,
    "$has_backbone"/1 => backbone::exists,
    #[sealed] "$set_backbone"/2 => backbone::set,
    "$is_predicted"/4 => backbone::is_predicted,
    #[sealed] "$forest_count"/3 => count,
    #[sealed] "$forest_probability"/3 => probability,
    #[sealed] "$forest_costs"/3 => least_costs,
    #[sealed] "$forest_entries"/3 => entries::entries,
    #[sealed] "$open_trees"/4 => trees::open,
    #[sealed] "$next_tree"/5 => trees::next,
    "$close_trees"/1 => trees::close,
    "$taken_name"/2 => taken_name,
}

#[derive(Clone, Default)]
struct State {
    rules: FxHashMap<Atom, Arc<rules::Registry>>,
    backbones: FxHashMap<Atom, Arc<backbone::Backbone>>,
    last_chart: Option<Arc<chart::Parsed>>,
    cursors: FxHashMap<usize, trees::Cursor>,
    next_cursor: usize,
}

fn state<'c>(cx: &'c mut Context) -> &'c mut State {
    cx.system.parts.or_default()
}

/// Runs a long computation within the engine's limits.
fn polled<T>(
    cx: &mut Context,
    compute: impl FnOnce(&mut Poll) -> std::result::Result<T, Stopped>,
) -> Result<T> {
    let mut exception = None;
    let mut may_go_on = |bytes: usize| {
        exception = cx.check_clock().and_then(|()| cx.reserve(bytes)).err();
        exception.is_none()
    };
    let outcome = compute(&mut Poll::new(&mut may_go_on));
    outcome.map_err(|Stopped| exception.unwrap_or_else(|| cx.resource_error("memory")))
}

/// `'$taken_name'(?Written, ?Declared)`: a symbol that is written so is declared so if its name is taken.
fn taken_name(cx: &mut Context, [written, declared]: [Cell; 2]) -> Result<bool> {
    if let Some(name) = written.as_atom() {
        let name = taken_names::declared(cx.atoms.text(name));
        let name = cx.atom(&name);
        return cx.unify(declared, name);
    }
    let name = cx.atom_arg(declared)?;
    let shown = trees::written_name(cx, name);
    Ok(shown != name && cx.unify(written, Cell::atom(shown))?)
}

/// `'$forest_count'(+Source, +Selection, -Count)`.
fn count(cx: &mut Context, [source, selection, count]: [Cell; 3]) -> Result<bool> {
    let view = View::new(cx, source, selection, Costs::Ignored)?;
    let found = match polled(cx, |poll| {
        chrg_forest::count(view.graph.forest(), &view.roots(), poll)
    })? {
        Count::Finite(number) => cx.heap.put_number(Number::from(dashu_int::IBig::from(number))),
        Count::Infinite => cx.atom("inf"),
    };
    cx.unify(count, found)
}

/// `'$forest_probability'(+Source, +Selection, -Probability)`.
fn probability(cx: &mut Context, [source, selection, sum]: [Cell; 3]) -> Result<bool> {
    let view = View::new(cx, source, selection, Costs::Evaluated)?;
    let found = polled(cx, |poll| {
        chrg_forest::inside_probability(view.graph.forest(), &view.roots(), poll)
    })?;
    let found = cx.heap.put_number(Number::Float(found));
    cx.unify(sum, found)
}

/// `'$forest_costs'(+Source, +Selection, -Costs)`: the least cost in each group of roots, or `none`.
fn least_costs(cx: &mut Context, [source, selection, costs]: [Cell; 3]) -> Result<bool> {
    let view = View::new(cx, source, selection, Costs::Evaluated)?;
    let mut found = Vec::new();
    for group in &view.groups {
        let least = group.iter().map(|&root| view.graph.forest().least_cost(root));
        found.push(costs::put(cx, least.fold(f64::INFINITY, f64::min), view.has_floats));
    }
    let found = cx.heap.list(found);
    cx.unify(costs, found)
}
