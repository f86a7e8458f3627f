//! The top-down filter for rules that run as CHR. `lib/chrg/forest/top_down.pl` gives it their backbone.

use super::state;
use crate::runtime::{Context, always};
use chrg_forest::{Functor as ChartFunctor, Poll, Symbol, Term, Terms, TopDown};
use chrg_wam::{Cell, Functor, Result};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) struct Backbone {
    /// How many rules the module had.
    rules: usize,
    filter: TopDown,
    phrases: FxHashMap<Functor, ChartFunctor>,
    words: FxHashMap<Cell, Term>,
    /// Stands for each word that no terminal names.
    other_word: Term,
}

fn backbone(cx: &mut Context, module: Cell) -> Result<Option<Arc<Backbone>>> {
    let module = cx.atom_arg(module)?;
    let rules = cx.written_rule_count(module);
    Ok(state(cx).backbones.get(&module).filter(|backbone| backbone.rules == rules).cloned())
}

/// `'$has_backbone'(+Module)`: it has been given one since its rules last changed.
pub(super) fn exists(cx: &mut Context, [module]: [Cell; 1]) -> Result<bool> {
    backbone(cx, module).map(|backbone| backbone.is_some())
}

/// `'$set_backbone'(+Module, +Productions)`. Their start symbol is `'$text'`.
pub(super) fn set(cx: &mut Context, [module, productions]: [Cell; 2]) -> Result<bool> {
    let (module, productions) = (cx.atom_arg(module)?, cx.list_arg(productions)?);
    let [text, phrase, word] = ["$text", "phrase", "word"].map(|name| cx.atoms.intern(name));
    let mut phrases = FxHashMap::from_iter([(Functor::new(text, 0), ChartFunctor(0))]);
    let mut number = |node: Cell| {
        let next = ChartFunctor(phrases.len() as u32);
        Some(*phrases.entry(cx.heap.functor(node)?).or_insert(next))
    };
    let (mut terms, mut words) = (Terms::default(), FxHashMap::default());
    let other_word = terms.compound(ChartFunctor(0), &[]);
    let mut found = Vec::new();
    for production in productions {
        let mut symbol =
            |child: Cell| match (cx.heap.unpack(child, phrase), cx.heap.unpack(child, word)) {
                (Some([node]), _) => number(node).map(Symbol::Phrase),
                (_, Some([word])) if word.is_immediate() => {
                    let next = ChartFunctor(words.len() as u32 + 1);
                    Some(Symbol::Word(
                        *words.entry(word).or_insert_with(|| terms.compound(next, &[])),
                    ))
                }
                _ => Some(Symbol::AnyWord),
            };
        let children: Option<Vec<Symbol>> =
            cx.heap.items(cx.heap.arg(production, 1)).map(&mut symbol).collect();
        found.extend(number(cx.heap.arg(production, 0)).zip(children));
    }
    let (rules, filter) = (cx.written_rule_count(module), TopDown::new(found, &[ChartFunctor(0)]));
    let backbone = Arc::new(Backbone { rules, filter, phrases, words, other_word });
    always(|| drop(state(cx).backbones.insert(module, backbone)))
}

/// `'$is_predicted'(+Module, +Node, +Before, +After)`. A side is `word(Word)`, `edge` or `unknown`.
pub(super) fn is_predicted(
    cx: &mut Context,
    [module, node, before, after]: [Cell; 4],
) -> Result<bool> {
    let Some(backbone) = backbone(cx, module)? else { return Ok(true) };
    let Some(&phrase) = cx.heap.functor(node).and_then(|node| backbone.phrases.get(&node)) else {
        return Ok(true);
    };
    let [before_word, after_word] = [before, after].map(|side| {
        let word = cx.heap.deref(*cx.heap.args(side).first()?);
        Some(backbone.words.get(&word).copied().unwrap_or(backbone.other_word))
    });
    // In the text of just those words, the node would lie between them.
    let words: Vec<Term> = before_word.into_iter().chain(after_word).collect();
    let (unknown, between) = (cx.atom("unknown"), usize::from(before_word.is_some()));
    let [from, to] = [before, after].map(|side| if side == unknown { usize::MAX } else { between });
    let prediction = backbone.filter.predict(&words, &mut Poll::new(&mut |_| true));
    Ok(prediction.is_ok_and(|prediction| prediction.admits(phrase, from, to)))
}
