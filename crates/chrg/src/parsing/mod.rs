//! Parsing: tokens in, and nodes, trees and abducibles out.
//!
//! `lib/chrg/embedding.pl` enters the tokens and makes the trees.

mod grammar;
mod options;
mod parses;
mod results;
mod trees;

pub(super) use grammar::Grammar;
pub use options::ParseOptions;
pub use parses::Parses;
pub use results::{Node, Parse, Reading};
pub use trees::{Constituent, ForestNode, Tree};

use super::engine::qualified;
use super::run::Run;
use super::transfer::{Copier, Scope};
use super::{Engine, Error, Term};
use chrg_prolog::runtime::Context;
use chrg_wam::Cell;

/// A goal for a predicate of `lib/chrg/embedding.pl`.
pub(super) fn hook(cx: &mut Context, name: &str, args: &[Cell]) -> Cell {
    let (module, goal) = (cx.atoms.intern("chrg_embedding"), cx.compound(name, args));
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
        let tokens: Vec<Term> = tokens.into_iter().map(Into::into).collect();
        if options.needs_derivations() {
            self.record_trees();
        }
        Parses::new(self.ready(), &tokens, 0, options)
    }

    /// The tokens that no terminal of the grammar matches, each once. They often explain why a text
    /// is not accepted, or has no parse at all.
    pub fn unknown_words(
        &mut self,
        tokens: impl IntoIterator<Item: Into<Term>>,
    ) -> Result<Vec<Term>, Error> {
        let tokens = Term::list(tokens);
        let mut run = Run::open(self.ready(), |cx| {
            let words = Scope::default()
                .put(cx, &tokens)
                .map_err(|exception| Error::of_exception(cx, exception))?;
            let unknown = cx.heap.new_var();
            Ok([hook(cx, "unknown_words", &[words, unknown]), unknown])
        });
        run.advance()?;
        let unknown = run.kept();
        Ok(Copier::new(&run.context()).copy_each(unknown))
    }
}
