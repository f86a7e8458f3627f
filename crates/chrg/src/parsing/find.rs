//! Finding: the nodes of some symbols that do not overlap, with the text that they cover.
//!
//! Only the nodes that are matches are copied out of the engine.

use super::goal::ParseGoal;
use super::grammar::Symbol;
use super::{Grammar, ParseOptions, forest};
use crate::run::Run;
use crate::transfer::Copier;
use crate::{Engine, Error, MatchReport, Node, Reasons, Term, Text};
use chrg_prolog::libraries::words::{Candidate, longest_first, stretch};
use chrg_wam::{Cell, Machine, Record};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::sync::Arc;

/// A stretch of a text that the grammar has recognised.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Match {
    /// The name of its symbol.
    pub symbol: Arc<str>,
    /// The symbol's arguments. One that is cyclic has the form `@(Skeleton, Equations)`.
    pub attributes: Vec<Term>,
    /// What it covers, as that was written.
    pub text: String,
    /// How many characters come before it.
    pub start: usize,
    /// How many characters come before its end.
    pub end: usize,
    /// How many tokens come before it.
    pub from: usize,
    /// How many tokens come before its end.
    pub to: usize,
    /// The number of its sentence, if the text is one of the sentences of a record.
    pub sentence: Option<usize>,
    /// The cost of its cheapest tree, if any rule of the grammar has a cost.
    pub cost: Option<f64>,
    /// The rules and words that made it, as `why/1` prints them, if [`ParseOptions::reasons`] was on.
    pub why: Option<String>,
}

impl Match {
    /// The symbol with its attributes, as a grammar rule writes it.
    pub fn to_term(&self) -> Term {
        Term::compound(&*self.symbol, &self.attributes)
    }
}

/// The matches in a text, in its order. It dereferences to a slice of them.
#[derive(Clone, Debug)]
pub struct Matches {
    text: Text,
    /// There are none if the text has no answer.
    matches: Option<Vec<Match>>,
}

impl Matches {
    /// The text that was searched.
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// Whether the grammar has an answer to the text. If a rule failed, it has none, and no matches.
    pub fn has_answer(&self) -> bool {
        self.matches.is_some()
    }
}

impl std::ops::Deref for Matches {
    type Target = [Match];

    fn deref(&self) -> &[Match] {
        self.matches.as_deref().unwrap_or_default()
    }
}

impl IntoIterator for Matches {
    type Item = Match;
    type IntoIter = std::vec::IntoIter<Match>;

    fn into_iter(self) -> Self::IntoIter {
        self.matches.unwrap_or_default().into_iter()
    }
}

impl<'a> IntoIterator for &'a Matches {
    type Item = &'a Match;
    type IntoIter = std::slice::Iter<'a, Match>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<'a> From<&'a Matches> for MatchReport<'a> {
    fn from(matches: &'a Matches) -> Self {
        MatchReport::new(matches.text.record(), matches)
    }
}

impl Engine {
    /// The matches in the first answer to `text`, which is cut into words.
    ///
    /// They are nodes of the [grammar's symbols](Grammar::match_symbols) that do not overlap: the
    /// longest first, then the cheapest, then the leftmost, and then the newest.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.consult_str("weights.chrg", "
    ///     grammar_symbols weight/1.
    ///     [N, kg] ::> number(N) | weight(N).
    /// ")?;
    ///
    /// let matches = engine.find("Send 2.5 kg of tea.")?;
    /// assert_eq!((&*matches[0].text, matches[0].start, matches[0].end), ("2.5 kg", 5, 11));
    /// assert_eq!(matches[0].to_term().to_string(), "weight(2.5)");
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn find(&mut self, text: impl Into<String>) -> Result<Matches, Error> {
        let text = self.word_tokenizer().tokenize(text)?;
        self.find_with(&text, &ParseOptions::default())
    }

    /// As [`find`](Self::find), with other tokens, with the [symbols](ParseOptions::symbols) of
    /// `options`, and between its goals.
    pub fn find_with(&mut self, text: &Text, options: &ParseOptions) -> Result<Matches, Error> {
        let grammar = Grammar::of(self.ready())?;
        if grammar.has_costs {
            self.record_trees();
        }
        self.prepare(options)?;
        let (mut symbols, mut is_idle) = (None, false);
        let mut run = Run::open(self, |cx| {
            symbols = Some(grammar.matched(cx, &options.symbols)?);
            let built = ParseGoal::for_matches(cx, &grammar, text, options)?;
            is_idle = built.is_none();
            Ok(built.map_or([Cell::NIL; 2], |built| [built.goal, built.found]))
        });
        if is_idle {
            return Ok(Matches { text: text.clone(), matches: Some(Vec::new()) });
        }
        let symbols = symbols.as_deref().unwrap_or_default();
        let matches = run.next_with(|run| {
            let costs = costs(run.engine, &grammar, symbols)?;
            let answers = run.kept();
            let machine = &*run.context().machine;
            let mut found = candidates(machine, symbols);
            found.iter_mut().zip(costs).for_each(|(candidate, cost)| candidate.cost = cost);
            longest_first(&mut found, text.tokens().len());
            let mut matches = copy(machine, &found, text, grammar.has_costs);
            if let Some(pair) = machine.heap.items(answers).next() {
                let steps = Copier::new(machine).copy_each(machine.heap.arg(pair, 1));
                explain(&mut matches, &Reasons::of_steps(&steps));
            }
            Ok(matches)
        });
        Ok(Matches { text: text.clone(), matches: matches.transpose()? })
    }
}

type Found<'s> = Candidate<(&'s Symbol, Record)>;

/// The nodes of `symbols`, newest first.
fn candidates<'s>(machine: &Machine, symbols: &'s [Symbol]) -> Vec<Found<'s>> {
    let (Machine { heap, store, .. }, mut found) = (machine, Vec::new());
    for symbol in symbols {
        let Some(kind) = symbol.kind else { continue };
        found.extend(store.records(heap, kind).filter_map(|record| {
            let tokens = stretch(heap, record.arg(heap, 0), record.arg(heap, 1))?;
            Some(Candidate { tokens, cost: 0.0, node: (symbol, record) })
        }));
    }
    found.sort_unstable_by_key(|candidate| Reverse(candidate.node.1.age()));
    found
}

/// What each of the [`candidates`] costs. It is empty if the grammar has no costs.
fn costs(engine: &mut Engine, grammar: &Grammar, symbols: &[Symbol]) -> Result<Vec<f64>, Error> {
    let found =
        if grammar.has_costs { candidates(&engine.runtime.machine, symbols) } else { Vec::new() };
    let nodes: Vec<Record> = found.into_iter().map(|candidate| candidate.node.1).collect();
    if nodes.is_empty() { Ok(Vec::new()) } else { forest::node_costs(engine, grammar, nodes) }
}

fn copy(machine: &Machine, found: &[Found<'_>], text: &Text, has_costs: bool) -> Vec<Match> {
    if found.is_empty() {
        return Vec::new();
    }
    let mut copier = Copier::new(machine);
    let copy = |Candidate { tokens, cost, node: (symbol, record) }: &Found<'_>| {
        let (written, offsets) = text.between(tokens.start, tokens.end)?;
        let cells = (2..symbol.functor.arity()).map(|position| record.arg(&machine.heap, position));
        Some(Match {
            symbol: Arc::clone(&symbol.name),
            attributes: cells.map(|cell| copier.copy_with_equations(cell)).collect(),
            text: written.to_owned(),
            start: offsets.start,
            end: offsets.end,
            from: tokens.start,
            to: tokens.end,
            sentence: text.record().sentence,
            cost: has_costs.then_some(*cost),
            why: None,
        })
    };
    found.iter().filter_map(copy).collect()
}

fn explain(matches: &mut [Match], reasons: &Reasons) {
    let stored = reasons.iter().filter(|reason| reason.is_stored());
    let mut by_place: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for (node, reason) in
        stored.filter_map(|reason| Some((Node::of_constraint(reason.term())?, reason)))
    {
        by_place
            .entry((node.symbol, node.from, node.to))
            .or_default()
            .push((node.attributes, reason));
    }
    for found in matches {
        let alike = by_place.get(&(&*found.symbol, found.from, found.to)).into_iter().flatten();
        // The variables in a match have names of their own, so the attributes may differ.
        let best = alike.max_by_key(|(attributes, _)| *attributes == found.attributes);
        let why = best.map(|(_, reason)| reason.to_string());
        found.why = why;
    }
}
