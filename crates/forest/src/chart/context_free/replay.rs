//! The nodes of a text in the order in which CHR would make them.
//!
//! Under the refined semantics a new word or node tries, in order, the productions that end in its symbol.
//! A join goes leftwards, to the newest partner first, and a node that it adds is active at once. CHR
//! walks every such path, though few add anything. But all that ends before the present word is final,
//! so a bit set for each state of the trie says where that prefix can begin. One test then tells whether a
//! path can still give a new node, and only those are walked.
//!
//! The engine shares partial matches: a join stops at a state that an unfinished join of the same
//! production has reached, and leaves the rest to that one. This does the same, since it shows in the order.

use super::trie::{ROOT, Trie};
use crate::chart::{Label, Term};
use crate::{Poll, Result};
use rustc_hash::FxHashSet;
use std::ops::Range;

/// A symbol and the boundary where it begins.
type Constituent = (u32, usize);

/// One production, by its last symbol and its place among those that end in it.
type Occurrence = (u32, usize);

enum Frame {
    /// A word or node, and the next production that it is to try.
    Active { constituent: Constituent, next: usize },
    /// The search for the last symbol of `state`, among these constituents of those that end at `to`.
    Join { occurrence: Occurrence, state: u32, to: usize, partners: Range<usize> },
}

/// Sets of boundaries, all of one size.
struct BitSets {
    width: usize,
    words: Vec<u64>,
}

impl BitSets {
    fn new(sets: usize, boundaries: usize, poll: &mut Poll) -> Result<BitSets> {
        let width = boundaries.div_ceil(64);
        poll.allocate(sets * width * size_of::<u64>())?;
        Ok(BitSets { width, words: vec![0; sets * width] })
    }

    #[inline]
    fn get(&self, set: usize) -> &[u64] {
        &self.words[set * self.width..][..self.width]
    }

    /// Whether it is new.
    fn insert(&mut self, set: usize, member: usize) -> bool {
        let (word, bit) = (&mut self.words[set * self.width + member / 64], 1 << (member % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }

    #[inline]
    fn add_all(&mut self, set: usize, other: usize) {
        for word in 0..self.width {
            self.words[set * self.width + word] |= self.words[other * self.width + word];
        }
    }
}

struct Replay<'t> {
    trie: &'t Trie,
    /// Where each state can begin, for each boundary where it ends in turn.
    prefixes: BitSets,
    /// Where the nodes of each nonterminal begin that end at the present boundary.
    present: BitSets,
    /// What ends at each boundary, the oldest first. Finished lists are also sorted by symbol.
    ending: Vec<Vec<Constituent>>,
    /// The joins on the stack, each with its state and where that ends.
    unfinished: FxHashSet<(Occurrence, u32, usize)>,
    stack: Vec<Frame>,
}

/// The grammar has no empty production.
pub(in crate::chart) fn nodes_in_order(
    trie: &Trie,
    words: &[Term],
    poll: &mut Poll,
) -> Result<Vec<Label>> {
    let boundaries = words.len() + 1;
    let mut replay = Replay {
        trie,
        prefixes: BitSets::new(trie.states.len() * boundaries, boundaries, poll)?,
        present: BitSets::new(trie.nonterminals.len(), boundaries, poll)?,
        ending: vec![Vec::new(); boundaries],
        unfinished: FxHashSet::default(),
        stack: Vec::new(),
    };
    let mut nodes = Vec::new();
    for (from, word) in words.iter().enumerate() {
        let (Some(&word), to) = (trie.words.get(word), from + 1) else { continue };
        replay.activate((word, from), to);
        replay.run(to, poll)?;
        let label = |&(symbol, from): &Constituent| Label {
            term: trie.nonterminals[symbol as usize].0,
            from,
            to,
        };
        nodes.extend(replay.ending[to][1..].iter().map(label));
        poll.allocate(replay.ending[to].len() * size_of::<(Label, Constituent)>())?;
        replay.close_boundary(to);
    }
    Ok(nodes)
}

impl Replay<'_> {
    #[inline]
    fn prefix(&self, state: u32, to: usize) -> usize {
        to * self.trie.states.len() + state as usize
    }

    fn activate(&mut self, constituent: Constituent, to: usize) {
        self.ending[to].push(constituent);
        self.stack.push(Frame::Active { constituent, next: 0 });
    }

    fn run(&mut self, end: usize, poll: &mut Poll) -> Result<()> {
        let trie = self.trie;
        while let Some(frame) = self.stack.pop() {
            poll.work(4)?;
            match frame {
                Frame::Active { constituent: constituent @ (symbol, from), next } => {
                    let mut productions = trie.occurrences[symbol].iter().enumerate().skip(next);
                    let found = productions.find(|&(_, &(state, parent))| {
                        state == ROOT || self.can_add(state, from, parent)
                    });
                    if let Some((place, &(state, _))) = found {
                        self.stack.push(Frame::Active { constituent, next: place + 1 });
                        self.go_left((symbol, place), state, from, end);
                    }
                }
                Frame::Join { occurrence, state, to, mut partners } => match partners.next_back() {
                    Some(partner) => {
                        self.stack.push(Frame::Join { occurrence, state, to, partners });
                        self.go_left(
                            occurrence,
                            trie.states[state as usize].0,
                            self.ending[to][partner].1,
                            end,
                        );
                    }
                    None => _ = self.unfinished.remove(&(occurrence, state, to)),
                },
            }
        }
        Ok(())
    }

    /// Whether the prefix `state`, ending at `to`, can begin where `parent` has no node yet.
    #[inline]
    fn can_add(&self, state: u32, to: usize, parent: u32) -> bool {
        let (possible, present) =
            (self.prefixes.get(self.prefix(state, to)), self.present.get(parent as usize));
        possible.iter().zip(present).any(|(possible, present)| possible & !present != 0)
    }

    /// Goes on with a production that has matched all but the prefix `state`, from `to` up to `end`.
    fn go_left(&mut self, occurrence: Occurrence, state: u32, to: usize, end: usize) {
        let (_, parent) = self.trie.occurrences[occurrence.0][occurrence.1];
        if state == ROOT {
            if self.present.insert(parent as usize, to) {
                self.activate((parent, to), end);
            }
        } else if self.can_add(state, to, parent) && self.unfinished.insert((occurrence, state, to))
        {
            let (symbol, ending) = (self.trie.states[state as usize].1, &self.ending[to]);
            let [first, last] = [symbol, symbol + 1]
                .map(|bound| ending.partition_point(|&(other, _)| other < bound));
            self.stack.push(Frame::Join { occurrence, state, to, partners: first..last });
        }
    }

    /// Works out the prefixes that end at `to`, now that all its nodes are there.
    fn close_boundary(&mut self, to: usize) {
        let mut ending = std::mem::take(&mut self.ending[to]);
        ending.sort_by_key(|&(symbol, _)| symbol);
        for &(symbol, from) in &ending {
            for &state in &self.trie.states_by_symbol[symbol] {
                let set = self.prefix(state, to);
                match self.trie.states[state as usize].0 {
                    ROOT => _ = self.prefixes.insert(set, from),
                    shorter => self.prefixes.add_all(set, self.prefix(shorter, from)),
                }
            }
            if !self.trie.is_word(symbol) {
                self.present.words[symbol as usize * self.present.width + from / 64] = 0;
            }
        }
        self.ending[to] = ending;
    }
}
