//! Productions as dotted items, and the index that finds those which a word or a node can begin.
//!
//! An item is a term: the parent, and then the constituents that are still to come, as instantiated
//! so far. What has been matched is gone from it, so items that will behave alike are the same term.

use crate::chart::{Child, Functor, Production, Term, Terms};
use rustc_hash::FxHashMap;

/// The functor of an item.
pub(super) const ITEM: Functor = Functor(u32::MAX);
/// The functor around a word, which makes it a constituent like any other.
pub(super) const WORD: Functor = Functor(u32::MAX - 1);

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
        for production in productions {
            let mut parts = vec![production.parent];
            parts.extend(production.children.iter().map(|child| match *child {
                Child::Word(word) => terms.compound(WORD, &[word]),
                Child::Phrase(phrase) => phrase,
            }));
            let entry = (terms.compound(ITEM, &parts), production.cost);
            match parts.get(1) {
                Some(&first) => {
                    index.beginning.entry(Key::of(terms, first)).or_default().push(entry)
                }
                None => index.empty.push(entry),
            }
        }
        index
    }
}
