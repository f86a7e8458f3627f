//! Filling the table: the boundaries where phrases begin from right to left, and for each the
//! boundaries where they end from left to right.
//!
//! Invariant: when the span from `from` to `to` is closed, every row that begins later is final, and
//! the rows that begin at `from` have all derivations up to `to` that split the span in two.

use super::trie::{Completion, bit};
use super::{Block, LANES, Row, Table, Trie, WORD_ROW};
use crate::chart::{Pruning, Term};
use crate::{Poll, Result};
use std::sync::Arc;

const NONE: f64 = f64::INFINITY;

/// Unlike `f64::min` this need not handle NaN, so it is one instruction.
#[inline]
fn least(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

struct Filler<'p> {
    table: Table,
    trie: &'p Trie,
    pruning: &'p Pruning<'p>,
    /// For each boundary, the bits of the nonterminals that begin there.
    beginning: Vec<u64>,
    /// For each boundary, the bits of the words that do not occur after it.
    lacking: Vec<u64>,
    /// The boundary whose rows are being filled.
    from: usize,
    /// The nonterminals and the states that have a row there, each with its origin.
    nodes: Vec<(u32, usize)>,
    items: Vec<(u32, usize)>,
    /// For each of the trie's endings, the cheapest item that waits for it, and those that have one.
    cheapest_item: Vec<f64>,
    awaited: Vec<u32>,
    /// Symbols over the present span, with their costs, whose single productions are yet to be applied.
    agenda: std::collections::VecDeque<(u32, f64)>,
}

impl Table {
    pub fn fill(
        trie: Arc<Trie>,
        words: &[Term],
        pruning: &Pruning,
        poll: &mut Poll,
    ) -> Result<Table> {
        let boundaries = words.len() + 1;
        poll.allocate(boundaries * trie.slots() * size_of::<u32>())?;
        let table = Table {
            words: words.iter().map(|word| trie.words.get(word).copied()).collect(),
            directory: vec![WORD_ROW; boundaries * trie.slots()],
            rows: vec![Row { slot: 0, from: u32::MAX, origin: 0, blocks: (0, 0) }],
            // This padding keeps the origin of every row from being negative.
            costs: vec![[NONE; LANES]; boundaries / LANES],
            nodes: Vec::new(),
            trie: Arc::clone(&trie),
        };
        let mut lacking = vec![u64::MAX; boundaries];
        for (from, word) in table.words.iter().enumerate().rev() {
            lacking[from] = lacking[from + 1] & !word.map_or(0, bit);
        }
        let (nodes, items, awaited, agenda) = Default::default();
        let mut filler = Filler {
            table,
            trie: &trie,
            pruning,
            beginning: vec![0; boundaries],
            lacking,
            from: 0,
            nodes,
            items,
            cheapest_item: vec![NONE; trie.endings.len()],
            awaited,
            agenda,
        };
        for from in (0..words.len()).rev() {
            filler.fill_rows(from, poll)?;
        }
        for from in 0..boundaries {
            filler.add_empty_nodes(from, poll)?;
        }
        if u32::try_from(filler.table.rows.len() * boundaries).is_err() {
            return Err(poll.overflow());
        }
        let mut table = filler.table;
        for (number, row) in (0..).zip(&table.rows).skip(1) {
            if trie.state(row.slot).is_none() {
                let ends = row.from as usize..boundaries;
                let nodes: Vec<_> = ends.filter_map(|to| table.derived(number, to)).collect();
                table.nodes.extend(nodes);
            }
        }
        Ok(table)
    }
}

impl Filler<'_> {
    /// The origin of the row of `slot` at the present boundary.
    #[inline]
    fn origin(&mut self, slot: u32) -> usize {
        match self.table.row(slot, self.from) {
            Some(row) => self.table.rows[row as usize].origin,
            None => self.add_row(slot),
        }
    }

    #[inline(never)]
    fn add_row(&mut self, slot: u32) -> usize {
        let Table { directory, rows, costs, words, .. } = &mut self.table;
        let origin = costs.len() - self.from / LANES;
        costs.resize(origin + words.len() / LANES + 1, [NONE; LANES]);
        directory[self.from * self.trie.slots() + slot as usize] = rows.len() as u32;
        rows.push(Row { slot, from: self.from as u32, origin, blocks: (0, 0) });
        match self.trie.state(slot) {
            Some(state) => self.items.push((state, origin)),
            None => self.nodes.push((slot, origin)),
        }
        origin
    }

    #[inline]
    fn cell(&mut self, origin: usize, to: usize) -> &mut f64 {
        &mut self.table.costs[origin + to / LANES][to % LANES]
    }

    /// Notes a derivation of `slot` up to `to`, and tells whether it is the cheapest so far.
    #[inline]
    fn improve(&mut self, slot: u32, to: usize, cost: f64) -> bool {
        let origin = self.origin(slot);
        let cell = self.cell(origin, to);
        let is_better = cost < *cell;
        *cell = least(*cell, cost);
        is_better
    }

    fn admits(&self, nonterminal: u32, to: usize) -> bool {
        self.pruning.admits(self.trie.nonterminals[nonterminal as usize].1, self.from, to)
    }

    /// Whether the words after `boundary` leave `slot` a chance to become a node. Most long productions
    /// name words, so this spares most of their rows.
    #[inline]
    fn can_complete(&self, slot: u32, boundary: usize) -> bool {
        self.trie.needed_words[slot as usize] & self.lacking[boundary] == 0
    }

    fn fill_rows(&mut self, from: usize, poll: &mut Poll) -> Result<()> {
        self.from = from;
        self.nodes.clear();
        self.items.clear();
        let Some(word) = self.table.words[from] else { return Ok(()) };
        let last = self.table.words.len();
        for to in from + 1..=last {
            let blocks = self.table.costs.len();
            self.close_span(to, Some(word).filter(|_| to == from + 1));
            if to < last {
                self.extend_items(to);
            }
            poll.work(self.items.len() + self.nodes.len())?;
            poll.allocate((self.table.costs.len() - blocks) * size_of::<Block>())?;
        }
        for &(nonterminal, origin) in &self.nodes {
            let Table { costs, rows, directory, .. } = &mut self.table;
            let mut used = (from / LANES..=last / LANES)
                .filter(|block| costs[origin + block].iter().any(|&cost| cost < NONE));
            if let Some(first) = used.next() {
                let row = directory[from * self.trie.slots() + nonterminal as usize];
                let end = used.next_back().unwrap_or(first) + 1;
                rows[row as usize].blocks = (first as u32, end as u32);
                self.beginning[from] |= bit(nonterminal);
            }
        }
        Ok(())
    }

    /// Adds the derivations in which one constituent covers the whole span, prunes its nodes, and adds
    /// the items that start with them. `word` is the word that covers the span, if one does.
    fn close_span(&mut self, to: usize, word: Option<u32>) {
        let trie = self.trie;
        if trie.has_empty_productions() {
            for position in 0..self.items.len() {
                let (state, origin) = self.items[position];
                let cost = *self.cell(origin, to);
                for &(slot, more) in trie.over_empty[state].iter().filter(|_| cost < NONE) {
                    self.improve(slot, to, cost + more);
                }
            }
        }

        self.agenda.extend(word.map(|word| (word, 0.0)));
        for position in 0..self.nodes.len() {
            let (nonterminal, origin) = self.nodes[position];
            let cost = *self.cell(origin, to);
            match cost {
                NONE => {}
                _ if self.admits(nonterminal, to) => self.agenda.push_back((nonterminal, cost)),
                _ => *self.cell(origin, to) = NONE,
            }
        }
        let mut best = NONE;
        while let Some((symbol, cost)) = self.agenda.pop_front() {
            if !trie.is_word(symbol) {
                best = least(best, cost);
            }
            for &(slot, more) in &trie.alone[symbol] {
                if trie.state(slot).is_none()
                    && self.admits(slot, to)
                    && self.improve(slot, to, cost + more)
                {
                    self.agenda.push_back((slot, cost + more));
                }
            }
        }

        let most = best + self.pruning.beam.unwrap_or(NONE);
        if let Some(word) = word {
            self.begin_items(word, to, 0.0);
        }
        for position in 0..self.nodes.len() {
            let (nonterminal, origin) = self.nodes[position];
            let cost = *self.cell(origin, to);
            match cost {
                NONE => {}
                _ if cost <= most => self.begin_items(nonterminal, to, cost),
                _ => *self.cell(origin, to) = NONE,
            }
        }
    }

    fn begin_items(&mut self, symbol: u32, to: usize, cost: f64) {
        let trie = self.trie;
        for &(slot, more) in &trie.alone[symbol] {
            if trie.state(slot).is_some() && self.can_complete(slot, to) {
                self.improve(slot, to, cost + more);
            }
        }
    }

    /// Joins each item that ends at `middle` with all that begins there.
    fn extend_items(&mut self, middle: usize) {
        let trie = self.trie;
        let Some(word) = self.table.words[middle] else { return };
        if self.lacking[middle] != self.lacking[middle - 1] {
            let lacking = self.lacking[middle];
            self.items
                .retain(|&(state, _)| trie.needed_words[trie.slot(state) as usize] & lacking == 0);
        }
        let (phrases, word_bit) = (self.beginning[middle], bit(word));
        for position in 0..self.items.len() {
            let (state, origin) = self.items[position];
            let cost = *self.cell(origin, middle);
            if cost == NONE {
                continue;
            }
            let (next_phrases, next_words) = trie.next_symbols[state as usize];
            if next_words & word_bit != 0 {
                let scans = &trie.scans[state];
                let first = scans.partition_point(|scan| scan.symbol < word);
                for scan in scans[first..].iter().take_while(|scan| scan.symbol == word) {
                    if self.can_complete(scan.target, middle + 1) {
                        self.improve(scan.target, middle + 1, cost + scan.cost);
                    }
                }
            }
            if next_phrases & phrases == 0 {
                continue;
            }
            for &(nonterminal, target) in &trie.extensions[state] {
                if phrases & bit(nonterminal) != 0 && self.can_complete(target, middle + 1) {
                    self.join(target, cost, nonterminal, middle);
                }
            }
            // Of the items that the same nonterminal turns into the same parent, only the cheapest counts.
            for &Completion { ending, cost: more } in &trie.completions[state] {
                let cheapest = &mut self.cheapest_item[ending as usize];
                if *cheapest == NONE {
                    self.awaited.push(ending);
                }
                *cheapest = least(*cheapest, cost + more);
            }
        }
        while let Some(ending) = self.awaited.pop() {
            let cost = std::mem::replace(&mut self.cheapest_item[ending as usize], NONE);
            let (nonterminal, parent) = trie.endings[ending as usize];
            self.join(parent, cost, nonterminal, middle);
        }
    }

    /// Derives `target` from an item of this cost and each node of `nonterminal` that begins at `middle`.
    #[inline]
    fn join(&mut self, target: u32, cost: f64, nonterminal: u32, middle: usize) {
        let Some(row) = self.table.row(nonterminal, middle) else { return };
        let Row { origin: source, blocks: (first, end), .. } = self.table.rows[row as usize];
        let (first, end, origin) = (first as usize, end as usize, self.origin(target));
        if first == end {
            return;
        }
        // Rows that begin later were made earlier.
        let (earlier, later) = self.table.costs.split_at_mut(origin + first);
        for (best, nodes) in later.iter_mut().zip(&earlier[source + first..source + end]) {
            *best = std::array::from_fn(|lane| least(best[lane], cost + nodes[lane]));
        }
    }

    /// These come last, so that a join never finds one in a row.
    fn add_empty_nodes(&mut self, from: usize, poll: &mut Poll) -> Result<()> {
        self.from = from;
        let (trie, blocks) = (self.trie, self.table.costs.len());
        for &(slot, cost) in &trie.empty {
            self.improve(slot, from, cost);
        }
        poll.allocate((self.table.costs.len() - blocks) * size_of::<Block>())
    }
}
