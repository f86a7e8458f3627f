//! Productions as dotted items, and the index that finds those which a word or a node can begin.
//!
//! An item is a term: the parent, a label, and the constituents that are still to come, as instantiated
//! so far. What has been matched is gone from it, so items that will behave alike are the same term.

use super::unify::{Unifier, clash};
use crate::Poll;
use crate::chart::{Child, Functor, Production, Term, Terms};
use rustc_hash::FxHashMap;

/// The functor of an item.
pub(super) const ITEM: Functor = Functor(u32::MAX);
/// The functor around a word, which makes it a constituent like any other.
pub(super) const WORD: Functor = Functor(u32::MAX - 1);
/// The functor of the label that says nothing. Those of single productions count down from it.
const LABEL: Functor = Functor(u32::MAX - 2);
/// To compare more productions in pairs would take longer than it saves.
const MOST_RIVALS_COMPARED: usize = 1000;

/// What an item waits for: a ground word, or anything with a functor.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Word(Term),
    Functor(Functor),
}

impl Key {
    /// The most specific key of a constituent.
    pub fn of(terms: &Terms, constituent: Term) -> Key {
        match terms.functor(constituent) {
            WORD if terms.is_ground(constituent) => Key::Word(constituent),
            functor => Key::Functor(functor),
        }
    }

    /// The keys of the items that a constituent may extend.
    pub fn all_of(terms: &Terms, constituent: Term) -> impl Iterator<Item = Key> + use<> {
        let key = Key::of(terms, constituent);
        std::iter::once(key).chain(matches!(key, Key::Word(_)).then_some(Key::Functor(WORD)))
    }
}

pub(in crate::chart) struct Index {
    /// The items with the dot at the front, with their costs, by their first constituent.
    pub(super) beginning: FxHashMap<Key, Vec<(Term, f64)>>,
    /// The items of the empty productions.
    pub(super) empty: Vec<(Term, f64)>,
}

impl Index {
    /// Adds the items to `terms`.
    pub fn new(terms: &mut Terms, productions: &[Production]) -> Index {
        let mut index = Index { beginning: FxHashMap::default(), empty: Vec::new() };
        for (production, label) in productions.iter().zip(labels(terms, productions)) {
            let mut parts = vec![production.parent, label];
            parts.extend(production.children.iter().map(|child| match *child {
                Child::Word(word) => terms.compound(WORD, &[word]),
                Child::Phrase(phrase) => phrase,
            }));
            let entry = (terms.compound(ITEM, &parts), production.cost);
            match parts.get(2) {
                Some(&first) => {
                    index.beginning.entry(Key::of(terms, first)).or_default().push(entry)
                }
                None => index.empty.push(entry),
            }
        }
        index
    }
}

/// The label of each production. An instance keeps what has been matched in the item, so it is used only
/// where another production's could become the same. Any other is replaced by a constant of its own.
fn labels(terms: &mut Terms, productions: &[Production]) -> Vec<Term> {
    let mut labels = vec![terms.compound(LABEL, &[]); productions.len()];
    let mut rivals: FxHashMap<Vec<Functor>, Vec<(usize, Term, Term)>> = FxHashMap::default();
    for (number, production) in productions.iter().enumerate() {
        let Some(instance) = production.instance else { continue };
        let phrases = production.children.iter().map(|child| match *child {
            Child::Phrase(phrase) => terms.functor(phrase),
            Child::Word(_) => WORD,
        });
        let backbone = phrases.chain([terms.functor(production.parent)]).collect();
        rivals.entry(backbone).or_default().push((number, production.parent, instance));
    }
    let (mut unifier, mut go_on) = (Unifier::default(), |_| true);
    let poll = &mut Poll::new(&mut go_on);
    for group in rivals.into_values() {
        let wholes: Vec<Term> = group
            .iter()
            .map(|&(_, parent, instance)| terms.compound(LABEL, &[instance, parent]))
            .collect();
        for (&(number, parent, instance), &whole) in group.iter().zip(&wholes) {
            let pattern = (whole, terms.variable_bound(whole));
            let mut others = group.iter().zip(&wholes).filter(|((other, ..), _)| *other != number);
            let may_meet = group.len() > MOST_RIVALS_COMPARED
                || others.any(|(&(_, rival, _), &other)| {
                    !clash(terms, parent, rival)
                        && unifier.unify(terms, pattern, other, poll) != Ok(false)
                });
            labels[number] = if may_meet {
                instance
            } else {
                terms.compound(Functor(LABEL.0 - 1 - number as u32), &[])
            };
        }
    }
    labels
}
