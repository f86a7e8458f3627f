//! Putting the chart's nodes into the store, as if the rules had run.

use super::chart::{self, Parsed};
use super::names::Names;
use super::{polled, rules};
use crate::runtime::Context;
use chrg_forest::{Label, Terms};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};

/// With fewer rules, CHR is about as quick as the replay of its firings.
const MIN_RULES_TO_REPLAY: usize = 64;

/// `'$is_large_grammar'(+Module)`.
pub(super) fn is_large(cx: &mut Context, [module]: [Cell; 1]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let rules = cx.written_rule_count(module);
    Ok(rules >= MIN_RULES_TO_REPLAY && rules == rules::registry(cx, module).translated_rules())
}

/// `'$replay_rules'(+Module, +Words)` fills the store in the order of the refined semantics. It fails
/// for a grammar or a text whose order the chart cannot tell.
pub(super) fn replay(cx: &mut Context, [module, words]: [Cell; 2]) -> Result<bool> {
    let (module, words) = (cx.atom_arg(module)?, cx.list_arg(words)?);
    let Some(grammar) = chart::grammar(cx, module).filter(|grammar| grammar.has_one_node_per_rule)
    else {
        return Ok(false);
    };
    let Some((names, terms, text)) =
        chart::ground(cx, &words).and_then(|text| grammar.read(cx, &text))
    else {
        return Ok(false);
    };
    let Some(nodes) = polled(cx, |poll| grammar.productions.nodes_in_order(&text, poll))? else {
        return Ok(false);
    };
    enter(cx, module, &words, nodes, (&names, &terms))
}

/// `'$fill_store'(+Source)` fills the store in the order of right boundaries. At each, the token comes
/// first, and then the nodes by length and by cost.
pub(super) fn fill(cx: &mut Context, [source]: [Cell; 1]) -> Result<bool> {
    let Some(parsed) = Parsed::of(cx, source)? else { return Ok(false) };
    let (chart, words) = (&parsed.chart, cx.list_arg(cx.heap.arg(source, 1))?);
    let mut nodes = chart.nodes().to_vec();
    nodes.sort_by_cached_key(|&node| {
        let label = chart.label(node);
        (label.to, label.to - label.from, chart.forest().least_cost(node).to_bits())
    });
    let nodes = nodes.into_iter().map(|node| chart.label(node)).collect();
    enter(cx, parsed.module, &words, nodes, (&parsed.names, chart.terms()))
}

/// Stores each token, and after it the `nodes` that end with it. No rule is tried.
fn enter(
    cx: &mut Context,
    module: Atom,
    words: &[Cell],
    nodes: Vec<Label>,
    (names, terms): (&Names, &Terms),
) -> Result<bool> {
    cx.compile_rules(module);
    let mut nodes = nodes.into_iter().peekable();
    for to in 0..=words.len() {
        cx.check_clock()?;
        if let Some(from) = to.checked_sub(1) {
            let token = cx.compound("token", &[Cell::count(from), Cell::count(to), words[from]]);
            insert(cx, module, token);
        }
        while let Some(label) = nodes.next_if(|label| label.to == to) {
            let node = names.put_node(cx, terms, label);
            insert(cx, module, node);
        }
        // What the store has taken counts towards the limit.
        cx.reserve(1 << 13)?;
    }
    Ok(true)
}

fn insert(cx: &mut Context, module: Atom, constraint: Cell) {
    let machine = &mut *cx.machine;
    let args = machine.heap.args(constraint).to_vec();
    let functor = machine.heap.functor(constraint);
    if let Some(kind) = functor.and_then(|functor| machine.store.find(module, functor)) {
        machine.store.insert(&mut machine.heap, kind, &args);
    }
}

/// `'$chart_is_store'(+Source)`: the store has as many tokens and nodes as the chart, so none has been
/// added or removed by hand.
pub(super) fn is_store(cx: &mut Context, [source]: [Cell; 1]) -> Result<bool> {
    let Some(parsed) = Parsed::of(cx, source)? else { return Ok(false) };
    let all = Functor::new(cx.atoms.intern("all"), 2);
    let kinds =
        cx.store.constraints(&cx.heap).into_iter().map(|record| &cx.store[record.kind(&cx.heap)]);
    let stored = kinds.filter(|kind| kind.module == parsed.module && kind.functor != all).count();
    Ok(stored == parsed.text.len() + parsed.chart.nodes().len())
}
