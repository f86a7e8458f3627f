//! A context-free grammar as a trie of dotted items, in which productions share their prefixes.
//!
//! Symbols are numbered with the nonterminals first. A state is a prefix that some production goes on
//! from, so a whole right side has no state: its last symbol leads straight to the parent. Empty
//! productions are worked into the tables, and the parser never meets a node of no width.

use crate::RuleId;
use crate::chart::{Child, Functor, Grammar, Term};
use crate::groups::Groups;
use rustc_hash::FxHashMap;

/// The state of the empty prefix.
pub(super) const ROOT: u32 = 0;

/// Rows are as long as the text whatever they hold, so longer texts are left to the sparse chart, unless
/// the grammar is so small that a full table would have at most `SMALL_TABLE` entries.
const MAX_WORDS: usize = 512;
const SMALL_TABLE: usize = 1 << 23;
/// A text is also left to the sparse chart if the directory of rows would have more entries than this.
const LARGEST_DIRECTORY: usize = 1 << 24;

/// A way to go on from a state: over `symbol` to the slot `target`, at a cost.
#[derive(Clone, Copy)]
pub(super) struct Transition {
    pub symbol: u32,
    pub target: u32,
    pub cost: f64,
}

/// The end of a production whose last symbol is a nonterminal.
#[derive(Clone, Copy)]
pub(super) struct Completion {
    /// The place of its last symbol and its parent in [`Trie::endings`].
    pub ending: u32,
    pub cost: f64,
}

/// A production, as its parent has it.
#[derive(Clone, Copy)]
pub(super) struct Alternative {
    /// The state before its last symbol, and that symbol. An empty production has none.
    pub ending: Option<(u32, u32)>,
    pub cost: f64,
    pub rule: RuleId,
}

/// The bit of a symbol in a one-word Bloom filter, which is exact for up to 64 neighbouring symbols.
pub(super) fn bit(symbol: u32) -> u64 {
    1 << (symbol % 64)
}

pub(in crate::chart) struct Trie {
    pub(super) nonterminals: Vec<(Term, Functor)>,
    pub(super) words: FxHashMap<Term, u32>,
    /// The parent and the last symbol of each state.
    pub(super) states: Vec<(u32, u32)>,
    /// The productions of each nonterminal.
    pub(super) productions: Groups<Alternative>,

    /// For each symbol: the state and the parent of each production that ends in it, in the order written.
    pub(super) occurrences: Groups<(u32, u32)>,
    /// For each symbol: the states that end in it.
    pub(super) states_by_symbol: Groups<u32>,

    /// For each state: the bits of the nonterminals, and of the words, that it can go on with.
    pub(super) next_symbols: Vec<(u64, u64)>,
    /// For each slot: the bits of the words that every production through it has yet to match.
    pub(super) needed_words: Vec<u64>,
    /// For each state: a nonterminal and the slot of the next state.
    pub(super) extensions: Groups<(u32, u32)>,
    pub(super) completions: Groups<Completion>,
    /// The pairs of a last nonterminal and a parent.
    pub(super) endings: Vec<(u32, u32)>,
    /// For each state: its transitions over words, to states and to parents, sorted by word.
    pub(super) scans: Groups<Transition>,

    /// For each symbol: the slots that it reaches alone, with nothing but empty nodes beside it.
    pub(super) alone: Groups<(u32, f64)>,
    /// For each state: the slots that it reaches over one or more empty nodes.
    pub(super) over_empty: Groups<(u32, f64)>,
    /// The slots that can be empty, with the least cost of that.
    pub(super) empty: Vec<(u32, f64)>,
}

impl Trie {
    /// There is none for a grammar with variables.
    pub fn new(grammar: &Grammar) -> Option<Trie> {
        let (nonterminals, numbers) = number_symbols(grammar)?;
        let (count, symbols) = (nonterminals.len() as u32, numbers.len());

        let mut states = vec![(ROOT, 0)];
        let mut next_state = FxHashMap::default();
        let mut productions = Vec::with_capacity(grammar.productions.len());
        for (production, rule) in grammar.productions.iter().zip((0..).map(RuleId)) {
            let ending = production.children.split_last().map(|(last, prefix)| {
                let state = prefix.iter().fold(ROOT, |state, child| {
                    *next_state.entry((state, numbers[child])).or_insert_with_key(|&step| {
                        states.push(step);
                        states.len() as u32 - 1
                    })
                });
                (state, numbers[last])
            });
            let parent = numbers[&Child::Phrase(production.parent)];
            productions.push((parent, Alternative { ending, cost: production.cost, rule }));
        }
        let occurrences: Vec<_> = productions
            .iter()
            .filter_map(|&(parent, Alternative { ending, .. })| {
                ending.map(|(state, symbol)| (symbol, (state, parent)))
            })
            .collect();
        let by_symbol: Vec<_> = states.iter().map(|&(_, symbol)| symbol).zip(0..).skip(1).collect();
        // A production that stands twice gives one tree, at the lower cost.
        productions.sort_unstable_by_key(|&(parent, Alternative { ending, cost, rule })| {
            (parent, ending, cost.to_bits(), rule)
        });
        productions.dedup_by_key(|(parent, production)| (*parent, production.ending));

        let to_states = (count..)
            .zip(&states)
            .skip(1)
            .map(|(target, &(state, symbol))| (state, Transition { symbol, target, cost: 0.0 }));
        let to_parents =
            productions.iter().filter_map(|&(target, Alternative { ending, cost, .. })| {
                ending.map(|(state, symbol)| (state, Transition { symbol, target, cost }))
            });
        let mut transitions: Vec<(u32, Transition)> = to_states.chain(to_parents).collect();
        transitions.sort_by_key(|(_, transition)| transition.symbol);

        let mut next_symbols = vec![(0, 0); states.len()];
        let (mut extensions, mut completions, mut scans) = (Vec::new(), Vec::new(), Vec::new());
        let (mut endings, mut ending_numbers) = (Vec::new(), FxHashMap::default());
        for &(state, transition) in transitions.iter().filter(|(state, _)| *state != ROOT) {
            let Transition { symbol, target, cost } = transition;
            if symbol >= count {
                next_symbols[state as usize].1 |= bit(symbol);
                scans.push((state, transition));
                continue;
            }
            next_symbols[state as usize].0 |= bit(symbol);
            if target >= count {
                extensions.push((state, (symbol, target)));
            } else {
                let ending = *ending_numbers.entry((symbol, target)).or_insert_with_key(|&pair| {
                    endings.push(pair);
                    endings.len() as u32 - 1
                });
                completions.push((state, Completion { ending, cost }));
            }
        }

        let mut empty = vec![f64::INFINITY; nonterminals.len() + states.len()];
        empty[(count + ROOT) as usize] = 0.0;
        for (parent, production) in productions.iter().filter(|(_, it)| it.ending.is_none()) {
            empty[*parent as usize] = production.cost;
        }
        let [alone, over_empty] = close_over_empty(count, &transitions, &mut empty);
        let word = |(child, number)| match child {
            Child::Word(word) => Some((word, number)),
            Child::Phrase(_) => None,
        };
        Some(Trie {
            words: numbers.into_iter().filter_map(word).collect(),
            productions: Groups::new(nonterminals.len(), &productions),
            occurrences: Groups::new(symbols, &occurrences),
            states_by_symbol: Groups::new(symbols, &by_symbol),
            next_symbols,
            needed_words: needed_words(count, states.len(), &transitions),
            extensions: Groups::new(states.len(), &extensions),
            completions: Groups::new(states.len(), &completions),
            endings,
            scans: Groups::new(states.len(), &scans),
            alone: Groups::new(symbols, &alone),
            over_empty: Groups::new(states.len(), &over_empty),
            empty: (0..)
                .zip(empty)
                .filter(|&(slot, cost)| slot != count && cost.is_finite())
                .collect(),
            nonterminals,
            states,
        })
    }

    pub fn has_empty_productions(&self) -> bool {
        !self.empty.is_empty()
    }

    /// Whether arrays are the right chart for a text of this length.
    pub fn suits(&self, words: usize) -> bool {
        let rows = (words + 1).saturating_mul(self.slots());
        rows <= LARGEST_DIRECTORY
            && (words <= MAX_WORDS || rows.saturating_mul(words) <= SMALL_TABLE)
    }

    /// Nonterminals and states are numbered together as *slots*, the nonterminals first.
    #[inline]
    pub(super) fn slots(&self) -> usize {
        self.nonterminals.len() + self.states.len()
    }

    #[inline]
    pub(super) fn slot(&self, state: u32) -> u32 {
        self.nonterminals.len() as u32 + state
    }

    #[inline]
    pub(super) fn state(&self, slot: u32) -> Option<u32> {
        slot.checked_sub(self.nonterminals.len() as u32)
    }

    #[inline]
    pub(super) fn is_word(&self, symbol: u32) -> bool {
        symbol as usize >= self.nonterminals.len()
    }
}

type Numbering = (Vec<(Term, Functor)>, FxHashMap<Child, u32>);

/// The nonterminals and the numbers of all symbols, unless one has a variable.
fn number_symbols(grammar: &Grammar) -> Option<Numbering> {
    let children = || grammar.productions.iter().flat_map(|production| &production.children);
    let parents = grammar.productions.iter().map(|production| Child::Phrase(production.parent));
    let phrases = children().filter(|child| matches!(child, Child::Phrase(_))).copied();
    let (mut nonterminals, mut numbers) = (Vec::new(), FxHashMap::default());
    for symbol in parents.chain(phrases).chain(children().copied()) {
        let (next, Child::Phrase(term) | Child::Word(term)) = (numbers.len() as u32, symbol);
        if !term.is_ground() {
            return None;
        }
        if *numbers.entry(symbol).or_insert(next) == next && symbol == Child::Phrase(term) {
            nonterminals.push((term, grammar.terms.functor(term)));
        }
    }
    Some((nonterminals, numbers))
}

fn needed_words(count: u32, states: usize, transitions: &[(u32, Transition)]) -> Vec<u64> {
    let mut needed = [vec![0; count as usize], vec![u64::MAX; states]].concat();
    let leaving = Groups::new(states, transitions);
    // A state has a higher number than its prefixes.
    for state in (0..states as u32).rev() {
        for &Transition { symbol, target, .. } in &leaving[state] {
            let word = if symbol < count { 0 } else { bit(symbol) };
            needed[(count + state) as usize] &= word | needed[target as usize];
        }
    }
    needed
}

/// Completes the least cost at which each slot is `empty`, and gives the pairs of [`Trie::alone`] and
/// of [`Trie::over_empty`]. There are `count` nonterminals.
fn close_over_empty(
    count: u32,
    transitions: &[(u32, Transition)],
    empty: &mut [f64],
) -> [Vec<(u32, (u32, f64))>; 2] {
    let over_phrases = || transitions.iter().filter(|(_, transition)| transition.symbol < count);
    let mut has_improved = true;
    while std::mem::take(&mut has_improved) {
        for &(state, Transition { symbol, target, cost }) in over_phrases() {
            let total = empty[(count + state) as usize] + empty[symbol as usize] + cost;
            if total < empty[target as usize] {
                (empty[target as usize], has_improved) = (total, true);
            }
        }
    }

    let states = empty.len() - count as usize;
    let skips: Vec<(u32, (u32, f64))> = over_phrases()
        .map(|&(state, step)| (state, (step.target, step.cost + empty[step.symbol as usize])))
        .filter(|(_, (_, cost))| cost.is_finite())
        .collect();
    let skips = Groups::new(states, &skips);
    // The slot itself, and those below it in the trie that empty nodes lead to.
    let reach = |slot: u32, cost: f64| {
        let mut waiting = vec![(slot, cost)];
        let skips = &skips;
        std::iter::from_fn(move || {
            let (slot, cost) = waiting.pop()?;
            if let Some(state) = slot.checked_sub(count) {
                waiting.extend(skips[state].iter().map(|&(next, more)| (next, cost + more)));
            }
            Some((slot, cost))
        })
    };
    let alone = (transitions.iter())
        .map(|&(state, step)| (step, empty[(count + state) as usize] + step.cost))
        .filter(|(_, cost)| cost.is_finite())
        .flat_map(|(step, cost)| {
            reach(step.target, cost).map(move |reached| (step.symbol, reached))
        });
    let over_empty = (1..states as u32)
        .filter(|&state| !skips[state].is_empty())
        .flat_map(|state| reach(count + state, 0.0).skip(1).map(move |reached| (state, reached)));
    [alone.collect(), over_empty.collect()]
}
