//! Productions as dotted items, and the index that finds those which a word or a node can begin.
//!
//! An item is a term. Its functor is a place in a production, and its arguments are the values of the
//! variables that are still to be used, so items that will behave alike are the same term. Past the last
//! constituent it is the parent with a label, which tells derivations from the same constituents apart.

use super::unify::{Unifier, clash};
use crate::chart::{Child, Functor, Production, Term, Terms};
use crate::{Edge, Poll, RuleId};
use rustc_hash::FxHashMap;

/// The functor of a parent with its label.
pub(super) const COMPLETE: Functor = Functor(u32::MAX);
/// The functor around a word, which makes it a constituent like any other.
pub(super) const WORD: Functor = Functor(u32::MAX - 1);
/// The functor of the empty label. Those of the labels that stand for one production count down from it.
const LABEL: Functor = Functor(u32::MAX - 2);
/// The functors of the dots count up from this.
const FIRST_DOT: u32 = 1 << 31;
/// To compare more productions in pairs would take longer than it saves.
const MAX_RIVALS_COMPARED: usize = 1000;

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
            WORD if constituent.is_ground() => Key::Word(constituent),
            functor => Key::Functor(functor),
        }
    }

    /// The keys of the items that a constituent may extend.
    pub fn all_of(terms: &Terms, constituent: Term) -> impl Iterator<Item = Key> + use<> {
        let key = Key::of(terms, constituent);
        std::iter::once(key).chain(matches!(key, Key::Word(_)).then_some(Key::Functor(WORD)))
    }
}

/// A place in a production, before a constituent.
pub(super) struct Dot {
    pub awaited: Term,
    pub key: Key,
    /// A bound on the numbers of the production's variables, and those that an item has values for.
    pub variables: u32,
    pub live: Vec<u32>,
    /// The item after the constituent, in terms of the production's variables.
    pub next: Term,
}

pub(in crate::chart) struct Index {
    dots: Vec<Dot>,
    /// The items with the dot at the front, by their first constituent. Each has an edge with the cost
    /// and the rule of its production.
    pub(super) beginning: FxHashMap<Key, Vec<(Term, Edge)>>,
    /// The items of the empty productions.
    pub(super) empty: Vec<(Term, Edge)>,
}

impl Index {
    /// Adds the items to `terms`.
    pub fn new(terms: &mut Terms, productions: &[Production]) -> Index {
        let mut index =
            Index { dots: Vec::new(), beginning: FxHashMap::default(), empty: Vec::new() };
        for (number, (production, label)) in
            (0..).zip(productions.iter().zip(labels(terms, productions)))
        {
            let constituent = |child: &Child| match *child {
                Child::Word(word) => terms.compound(WORD, &[word]),
                Child::Phrase(phrase) => phrase,
            };
            let constituents: Vec<Term> = production.children.iter().map(constituent).collect();
            let mut item = terms.compound(COMPLETE, &[production.parent, label]);
            let bounds = constituents.iter().chain([&item]).map(|&term| terms.variable_bound(term));
            let variables = bounds.max().unwrap_or(0);
            let mut first_use = vec![usize::MAX; variables as usize];
            for (place, &constituent) in constituents.iter().enumerate().rev() {
                terms
                    .variables(constituent)
                    .into_iter()
                    .for_each(|number| first_use[number as usize] = place);
            }
            for (place, &awaited) in constituents.iter().enumerate().rev() {
                let mut live = [awaited, item].map(|term| terms.variables(term)).concat();
                live.retain(|&number| first_use[number as usize] < place);
                live.sort_unstable();
                live.dedup();
                let values: Vec<Term> = live.iter().map(|&number| Term::variable(number)).collect();
                let functor = Functor(FIRST_DOT + index.dots.len() as u32);
                let next = std::mem::replace(&mut item, terms.compound(functor, &values));
                index.dots.push(Dot {
                    awaited,
                    key: Key::of(terms, awaited),
                    variables,
                    live,
                    next,
                });
            }
            let entry =
                (item, Edge { cost: production.cost, rule: Some(RuleId(number)), ..Edge::EMPTY });
            match index.dot(terms, item).map(|dot| dot.key) {
                Some(key) => index.beginning.entry(key).or_default().push(entry),
                None => index.empty.push(entry),
            }
        }
        index
    }

    /// The place of an item. A complete one has none, and nor has a node.
    #[inline]
    pub(super) fn dot(&self, terms: &Terms, item: Term) -> Option<&Dot> {
        self.dots.get(terms.functor(item).0.wrapping_sub(FIRST_DOT) as usize)
    }
}

/// The label of each production. An instance keeps what has been matched in the item, so it is used only
/// where another production's could become the same. Any other is replaced by a constant of its own.
fn labels(terms: &mut Terms, productions: &[Production]) -> Vec<Term> {
    let nothing = terms.compound(LABEL, &[]);
    let mut labels = vec![nothing; productions.len()];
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
            let may_meet = group.len() > MAX_RIVALS_COMPARED
                || others.any(|(&(_, rival, _), &other)| {
                    !clash(terms, parent, rival)
                        && unifier.unify(terms, pattern, (&[], nothing), other, poll) != Ok(false)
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
