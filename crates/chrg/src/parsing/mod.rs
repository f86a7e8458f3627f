//! Parsing: tokens in, and nodes, trees and abducibles out.
//!
//! `lib/chrg/tools/embedding.pl` enters the tokens and answers the requests for trees and readings.

mod cover;
mod find;
mod forest;
mod goal;
mod grammar;
mod options;
mod parses;
mod results;
mod trees;
mod unknown;

pub use find::{Match, Matches};
pub(crate) use goal::{ParseGoal, Tokens, put_symbols};
pub use grammar::Grammar;
pub use options::ParseOptions;
pub use parses::Parses;
pub(crate) use parses::Reader;
pub use results::{Node, Parse, Reading};
pub use trees::{Constituent, ForestNode, Tree};
pub(crate) use unknown::KnownWords;

use crate::engine::qualified;
use crate::run::Run;
use crate::{Engine, Error, Term, Text};
use chrg_prolog::runtime::Context;
use chrg_wam::Cell;

/// The module of `lib/chrg/tools/embedding.pl`.
const EMBEDDING: &str = "chrg_embedding";

/// A goal for a predicate of that module.
pub(super) fn hook(cx: &mut Context, name: &str, args: &[Cell]) -> Cell {
    let (module, goal) = (cx.atoms.intern(EMBEDDING), cx.compound(name, args));
    qualified(cx, module, goal)
}

impl Engine {
    /// Parses `tokens` in a store of their own, with the grammar that `parse/1` would use. A string
    /// is the atom with that text. Nothing is echoed.
    ///
    /// A text that the grammar does not cover still has a parse, with the phrases that were found.
    /// There is none only if a rule fails, and there are several if rules leave choices.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.consult_str("pets.chrg", "
    ///     :- chrg_symbols sentence/0, noun/1, verb/0.
    ///     :- chrg_abducibles noisy/1.
    ///     [dogs] ::> noun(dog).
    ///     [bark] ::> verb.
    ///     noun(Kind), verb ::> {noisy(Kind)}, sentence.
    /// ")?;
    ///
    /// let parse = engine.parse(["dogs", "bark"]).next().unwrap()?;
    /// assert!(parse.is_accepted());
    /// let nodes: Vec<_> = parse.nodes().map(|node| (node.symbol, node.from, node.to)).collect();
    /// assert_eq!(nodes, [("noun", 0, 1), ("verb", 1, 2), ("sentence", 0, 2)]);
    /// assert_eq!(parse.abducibles().next().unwrap().to_string(), "noisy(dog)");
    ///
    /// let with_trees = chrg::ParseOptions::new().trees(5);
    /// let parse = engine.parse_with(["dogs", "bark"], &with_trees).next().unwrap()?;
    /// assert_eq!(parse.trees()[0].to_string(), "(sentence (noun(dog) dogs) (verb bark))");
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn parse(&mut self, tokens: impl IntoIterator<Item: Into<Term>>) -> Parses<'_> {
        self.parse_with(tokens, &ParseOptions::default())
    }

    /// As [`parse`](Self::parse), with other settings.
    pub fn parse_with(
        &mut self,
        tokens: impl IntoIterator<Item: Into<Term>>,
        options: &ParseOptions,
    ) -> Parses<'_> {
        self.parse_text(&Text::of_values(tokens), options)
    }

    /// As [`parse_with`](Self::parse_with), for a text that a [`Tokenizer`](crate::Tokenizer) has cut.
    /// Its tokens have their features, and its trees the words as they were written.
    pub fn parse_text(&mut self, text: &Text, options: &ParseOptions) -> Parses<'_> {
        // The same error is the first item of the parses.
        self.prepare(options).ok();
        Parses::new(self, (text, Tokens::ToEnter), options)
    }

    /// Does now what the first parse with these options would do, such as having derivations
    /// recorded. Call it before cloning, so that the clones need not each do it.
    pub fn prepare(&mut self, options: &ParseOptions) -> Result<(), Error> {
        let grammar = Grammar::of(self.ready())?;
        let cx = &mut self.runtime.context();
        let needs_costs = options.is_cheapest_first && grammar.has_costs;
        if needs_costs || options.forest.need_derivations(&grammar) {
            cx.record_trees();
        }
        if options.seeks_reasons {
            cx.record_reasons();
        }
        if grammar.is_top_down && self.top_down_start != options.start {
            let mut run = Run::open(self, |cx| {
                let names = Vec::from_iter(options.start.as_deref().map(|name| cx.atom(name)));
                let names = cx.heap.list(names);
                Ok([hook(cx, "aim_at", &[names]), Cell::NIL])
            });
            run.advance()?;
            run.engine.top_down_start.clone_from(&options.start);
        }
        Ok(())
    }

    /// The first parse of a text, if it has one. The engine is free again at once.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.consult_str("pets.chrg", "grammar_symbols noun/0.  [dogs] ::> noun.")?;
    /// let text = engine.tokenizer().lowercase(true).tokenize("Dogs bark.")?;
    /// let parse = engine.first_parse(&text, &chrg::ParseOptions::new())?.unwrap();
    /// assert_eq!(parse.best_cover()[0].symbol, "noun");
    /// assert_eq!(engine.unknown_tokens(&text)?, [1, 2]);
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn first_parse(
        &mut self,
        text: &Text,
        options: &ParseOptions,
    ) -> Result<Option<Parse>, Error> {
        self.parse_text(text, options).next().transpose()
    }
}
