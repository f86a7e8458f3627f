//! Which features the term for a feature structure has.
//!
//! A feature structure is open and a term is not, so all structures that can ever meet in a unification
//! must list the same features, with a variable for each that they do not mention. Those that can meet
//! are of one *sort*, which is inferred as a type is: the structures of a nonterminal are of one sort, as
//! are the values of one feature of a sort, and the places of one variable in a production.

use super::features::{SLASH, Value};
use super::productions::{Grammar, Item};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};

#[derive(Default)]
struct Sort<'t> {
    /// The sort that it has been merged into.
    merged: Option<usize>,
    /// The sort of the values of each feature.
    values: BTreeMap<&'t str, usize>,
}

#[derive(Default)]
struct Sorts<'t>(Vec<Sort<'t>>);

impl<'t> Sorts<'t> {
    fn add(&mut self) -> usize {
        self.0.push(Sort::default());
        self.0.len() - 1
    }

    fn find(&mut self, mut sort: usize) -> usize {
        while let Some(next) = self.0[sort].merged {
            self.0[sort].merged = self.0[next].merged.or(Some(next));
            sort = next;
        }
        sort
    }

    fn merge(&mut self, first: usize, second: usize) {
        let mut pairs = vec![(first, second)];
        while let Some((first, second)) = pairs.pop() {
            let (first, second) = (self.find(first), self.find(second));
            let (kept, merged) = (first.min(second), first.max(second));
            if kept != merged {
                self.0[merged].merged = Some(kept);
                for (feature, value) in std::mem::take(&mut self.0[merged].values) {
                    pairs.push((*self.0[kept].values.entry(feature).or_insert(value), value));
                }
            }
        }
    }

    fn value(&mut self, sort: usize, feature: &'t str) -> usize {
        let sort = self.find(sort);
        self.0[sort].values.get(feature).copied().unwrap_or_else(|| {
            let value = self.add();
            self.0[sort].values.insert(feature, value);
            value
        })
    }
}

/// The form of the terms of some structures.
#[derive(Default)]
pub(super) struct Layout<'t> {
    /// Whether each has the same name, which is then the term's functor. Otherwise the term is a list.
    pub is_compound: bool,
    /// Whether any has a name.
    pub has_names: bool,
    pub features: BTreeSet<&'t str>,
}

/// The layout of each structure of a grammar.
#[derive(Default)]
pub(super) struct Layouts<'t> {
    layouts: Vec<Layout<'t>>,
    numbers: FxHashMap<usize, usize>,
}

impl<'t> Layouts<'t> {
    pub fn infer(grammar: &Grammar<'t>) -> Layouts<'t> {
        let (mut sorts, mut nonterminals) = (Sorts::default(), FxHashMap::default());
        let mut sort_of: BTreeMap<usize, usize> = BTreeMap::new();
        let productions = grammar.productions.iter().map(|production| {
            std::iter::once(&production.parent).chain(&production.children).collect::<Vec<&Item>>()
        });
        for items in productions.chain([grammar.start.iter().collect()]) {
            let (mut waiting, mut variables) = (Vec::new(), FxHashMap::default());
            for (name, number) in items.iter().filter_map(|item| Some((item.text, item.structure?)))
            {
                let key = (name, grammar.structures[number].get(SLASH).is_some());
                waiting.push((number, *nonterminals.entry(key).or_insert_with(|| sorts.add())));
            }
            while let Some((number, sort)) = waiting.pop() {
                sorts.merge(*sort_of.entry(number).or_insert(sort), sort);
                for &(feature, value) in &grammar.structures[number].features {
                    let place = sorts.value(sort, feature);
                    match value {
                        Value::Structure(inner) => waiting.push((inner, place)),
                        Value::Variable(name) => {
                            sorts.merge(*variables.entry(name).or_insert(place), place)
                        }
                        _ => {}
                    }
                }
            }
        }

        let members: Vec<(usize, usize)> =
            sort_of.into_iter().map(|(number, sort)| (number, sorts.find(sort))).collect();
        let fixed_name = |number: usize| match grammar.structures[number].name {
            Some(Value::Atom(name)) => Some(name),
            _ => None,
        };
        let mut has_fixed_names = vec![true; sorts.0.len()];
        members
            .iter()
            .for_each(|&(number, sort)| has_fixed_names[sort] &= fixed_name(number).is_some());

        // Structures with different names never unify, so each name can have its own features.
        let (mut all, mut keys) = (Layouts::default(), FxHashMap::default());
        for (number, sort) in members {
            let key = (sort, fixed_name(number).filter(|_| has_fixed_names[sort]));
            let place = *keys.entry(key).or_insert_with(|| {
                all.layouts
                    .push(Layout { is_compound: has_fixed_names[sort], ..Layout::default() });
                all.layouts.len() - 1
            });
            let (structure, layout) = (&grammar.structures[number], &mut all.layouts[place]);
            layout.has_names |= structure.name.is_some();
            layout.features.extend(structure.features.iter().map(|&(feature, _)| feature));
            all.numbers.insert(number, place);
        }
        all
    }

    pub fn of(&self, structure: usize) -> &Layout<'t> {
        &self.layouts[self.numbers[&structure]]
    }
}
