//! The top-down filter: which phrases can be part of a start symbol, between the words around them.
//!
//! It looks at the grammar's context-free backbone. A phrase may begin after a word only if some
//! sentence has it there: the word is a right corner of one symbol, and the phrase a left corner of
//! the next. Likewise it may end before a word. So it loses no tree, and suits any order of parsing.

use super::{Functor, Term};
use crate::groups::Groups;
use crate::{Poll, Result};
use rustc_hash::FxHashMap;
use std::sync::{Arc, OnceLock};

/// A symbol of the backbone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// The nodes with this functor.
    Phrase(Functor),
    /// One word.
    Word(Term),
    /// Any one word.
    AnyWord,
}

/// The number of [`Symbol::AnyWord`].
const ANY_WORD: u32 = 0;

#[derive(Clone)]
struct BitSet(Vec<u64>);

impl BitSet {
    fn new(size: usize) -> BitSet {
        BitSet(vec![0; size.div_ceil(64)])
    }

    fn contains(&self, member: u32) -> bool {
        self.0.get(member as usize / 64).is_some_and(|word| word >> (member % 64) & 1 == 1)
    }

    /// Whether it is new.
    fn insert(&mut self, member: u32) -> bool {
        let is_new = !self.contains(member);
        self.0[member as usize / 64] |= 1 << (member % 64);
        is_new
    }
}

/// The symbols that are reached from `seeds` through `relation`, and the seeds.
fn closure(size: usize, seeds: impl IntoIterator<Item = u32>, relation: &Groups<u32>) -> Vec<u32> {
    let mut seen = BitSet::new(size);
    let mut found: Vec<u32> = seeds.into_iter().filter(|&seed| seen.insert(seed)).collect();
    let mut next = 0;
    while let Some(&symbol) = found.get(next) {
        found.extend(relation[symbol].iter().filter(|&&other| seen.insert(other)));
        next += 1;
    }
    found
}

fn relation(size: usize, mut pairs: Vec<(u32, u32)>) -> Groups<u32> {
    pairs.sort_unstable();
    pairs.dedup();
    Groups::new(size, &pairs)
}

/// The relations for reading in one direction. Each looks through symbols that can be empty.
struct Direction {
    /// From the last symbol of a production to its parent.
    parents: Groups<u32>,
    /// From a symbol to the next in a production.
    neighbours: Groups<u32>,
    /// From a parent to the first symbol of a production.
    corners: Groups<u32>,
    /// The functors that may come next: after each word, and lastly at the edge of the text.
    known: Vec<OnceLock<Arc<BitSet>>>,
}

impl Direction {
    fn new(productions: &[(u32, Vec<u32>)], nullable: &[bool]) -> Direction {
        let (mut parents, mut neighbours, mut corners) = (Vec::new(), Vec::new(), Vec::new());
        for (parent, children) in productions {
            let (mut before, mut is_first) = (Vec::new(), true);
            for &child in children {
                corners.extend(is_first.then_some((*parent, child)));
                neighbours.extend(before.iter().map(|&left| (left, child)));
                if !nullable[child as usize] {
                    before.clear();
                    is_first = false;
                }
                before.push(child);
            }
            parents.extend(before.iter().map(|&last| (last, *parent)));
        }
        let size = nullable.len();
        let [parents, neighbours, corners] =
            [parents, neighbours, corners].map(|pairs| relation(size, pairs));
        Direction { parents, neighbours, corners, known: vec![OnceLock::new(); size + 1] }
    }
}

/// The filter for one grammar and its start symbols.
pub struct TopDown {
    symbols: Vec<Symbol>,
    numbers: FxHashMap<Symbol, u32>,
    starts: Vec<u32>,
    /// From left to right, and from right to left.
    directions: [Direction; 2],
}

impl TopDown {
    /// The filter for productions that are given as a parent and its children.
    pub fn new(
        productions: impl IntoIterator<Item = (Functor, Vec<Symbol>)>,
        starts: &[Functor],
    ) -> TopDown {
        let mut symbols = vec![Symbol::AnyWord];
        let mut numbers = FxHashMap::from_iter([(Symbol::AnyWord, ANY_WORD)]);
        let mut number = |symbol: Symbol| {
            *numbers.entry(symbol).or_insert_with(|| {
                symbols.push(symbol);
                symbols.len() as u32 - 1
            })
        };
        let starts: Vec<u32> = starts.iter().map(|&start| number(Symbol::Phrase(start))).collect();
        let mut productions: Vec<(u32, Vec<u32>)> = (productions.into_iter())
            .map(|(parent, children)| {
                (number(Symbol::Phrase(parent)), children.into_iter().map(&mut number).collect())
            })
            .collect();

        let size = symbols.len();
        let below = productions
            .iter()
            .flat_map(|(parent, children)| children.iter().map(move |&child| (*parent, child)));
        let mut is_reached = vec![false; size];
        for symbol in closure(size, starts.iter().copied(), &relation(size, below.collect())) {
            is_reached[symbol as usize] = true;
        }
        productions.retain(|(parent, _)| is_reached[*parent as usize]);

        let (mut nullable, mut has_grown) = (vec![false; size], true);
        while std::mem::take(&mut has_grown) {
            for (parent, children) in &productions {
                if children.iter().all(|&child| nullable[child as usize]) {
                    has_grown |= !std::mem::replace(&mut nullable[*parent as usize], true);
                }
            }
        }
        let forward = Direction::new(&productions, &nullable);
        productions.iter_mut().for_each(|(_, children)| children.reverse());
        let directions = [forward, Direction::new(&productions, &nullable)];
        TopDown { symbols, numbers, starts, directions }
    }

    /// The filter for one text.
    pub fn predict(&self, words: &[Term], poll: &mut Poll) -> Result<Prediction> {
        let [forward, backward] = &self.directions;
        let mut begins = vec![self.next_to(None, forward)];
        let mut ends = Vec::new();
        for &word in words {
            poll.work(self.symbols.len())?;
            let word = self.numbers.get(&Symbol::Word(word)).copied().unwrap_or(ANY_WORD);
            begins.push(self.next_to(Some(word), forward));
            ends.push(self.next_to(Some(word), backward));
        }
        ends.push(self.next_to(None, backward));
        Ok(Prediction { begins, ends })
    }

    /// The functors of the phrases that may come next after a word, or after the edge of the text.
    fn next_to(&self, word: Option<u32>, direction: &Direction) -> Arc<BitSet> {
        let size = self.symbols.len();
        let compute = || {
            let expected = match word {
                None => self.starts.clone(),
                Some(word) => (closure(size, [word, ANY_WORD], &direction.parents).iter())
                    .flat_map(|&ended| &direction.neighbours[ended])
                    .copied()
                    .collect(),
            };
            let functors: Vec<u32> = (closure(size, expected, &direction.corners).iter())
                .filter_map(|&symbol| match self.symbols[symbol as usize] {
                    Symbol::Phrase(functor) => Some(functor.0),
                    _ => None,
                })
                .collect();
            let mut set = BitSet::new(functors.iter().max().map_or(0, |&last| last as usize + 1));
            for functor in functors {
                set.insert(functor);
            }
            Arc::new(set)
        };
        Arc::clone(direction.known[word.map_or(size, |word| word as usize)].get_or_init(compute))
    }
}

/// Which phrases may begin and end at each boundary of one text.
#[derive(Clone)]
pub struct Prediction {
    begins: Vec<Arc<BitSet>>,
    ends: Vec<Arc<BitSet>>,
}

impl Prediction {
    /// Whether such a node can be part of a start symbol. One outside the text is let through.
    pub fn admits(&self, functor: Functor, from: usize, to: usize) -> bool {
        [self.begins.get(from), self.ends.get(to)]
            .iter()
            .flatten()
            .all(|set| set.contains(functor.0))
    }
}
