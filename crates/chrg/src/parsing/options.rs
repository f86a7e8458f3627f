//! What a parse is to do and to report. Whatever is not asked for costs nothing.

use super::forest::Requests;
use crate::Query;

/// The settings for [`Engine::parse_with`](crate::Engine::parse_with) and
/// [`Engine::find_with`](crate::Engine::find_with).
///
/// By default a [`Parse`](crate::Parse) has the whole store, and no trees. Asking for trees, their
/// count or the forest has the engine record derivations from then on, for which it compiles its
/// rules once more.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ParseOptions {
    pub(crate) start: Option<String>,
    pub(super) symbols: Vec<String>,
    pub(super) before: Option<Query>,
    pub(super) after: Option<Query>,
    pub(super) omits_store: bool,
    pub(super) omits_tokens: bool,
    pub(super) seeks_unknown: bool,
    pub(crate) seeks_reasons: bool,
    pub(super) is_cheapest_first: bool,
    pub(super) best_readings: usize,
    pub(super) forest: Requests,
}

impl ParseOptions {
    /// The default settings.
    pub fn new() -> ParseOptions {
        ParseOptions::default()
    }

    /// Names the grammar symbol, of any arity, that is to span the text. By default that is any
    /// symbol that is built from others and is no part of one or, if there is none such, any at all.
    pub fn start(self, symbol: impl Into<String>) -> Self {
        ParseOptions { start: Some(symbol.into()), ..self }
    }

    /// Has a goal run before the first token, such as one that adds what is known beforehand.
    pub fn before(self, goal: impl Into<Query>) -> Self {
        ParseOptions { before: Some(goal.into()), ..self }
    }

    /// Has a goal run after the last token, before the store is read. It shares its variables
    /// with the goal before the text.
    pub fn after(self, goal: impl Into<Query>) -> Self {
        ParseOptions { after: Some(goal.into()), ..self }
    }

    /// Has the parses come cheapest first, as from `cheapest/2`, each with its [cost](crate::Parse::cost).
    pub fn cheapest(self, on: bool) -> Self {
        ParseOptions { is_cheapest_first: on, ..self }
    }

    /// In a grammar with the option `readings`, asks for the cheapest readings, up to this many.
    pub fn best_readings(self, most: usize) -> Self {
        ParseOptions { best_readings: most, ..self }
    }

    /// Says whether the store is copied out. Without it a parse has no nodes, abducibles, readings or
    /// other constraints, but still tells whether it is accepted and how many nodes there are.
    pub fn store(self, on: bool) -> Self {
        ParseOptions { omits_store: !on, ..self }
    }

    /// Says whether the `token/3` constraints are copied out with the rest of the store, as they are by default.
    pub fn token_constraints(self, on: bool) -> Self {
        ParseOptions { omits_tokens: !on, ..self }
    }

    /// Asks for the tokens that no rule knows. Guards may run once more for each word to tell.
    pub fn unknown_tokens(self, on: bool) -> Self {
        ParseOptions { seeks_unknown: on, ..self }
    }

    /// Names the symbols, of any arity, that [`Engine::find_with`](crate::Engine::find_with) looks
    /// for. With none it looks for [the grammar's](crate::Grammar::match_symbols).
    pub fn symbols(self, names: impl IntoIterator<Item: Into<String>>) -> Self {
        ParseOptions { symbols: names.into_iter().map(Into::into).collect(), ..self }
    }
}
