//! What a parse is to do and to report. Whatever is not asked for costs nothing.

use crate::Query;

/// The settings for [`Engine::parse_with`](crate::Engine::parse_with).
///
/// By default a [`Parse`](crate::Parse) has the whole store, and no trees. Asking for trees, their
/// count or the forest has the engine record derivations from then on, for which it compiles its
/// rules once more.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct ParseOptions {
    pub(super) start: Option<String>,
    pub(super) before: Option<Query>,
    pub(super) after: Option<Query>,
    pub(super) omits_store: bool,
    pub(super) trees: usize,
    pub(super) counts_trees: bool,
    pub(super) forest: bool,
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

    /// Says whether the store is copied out. Without it a parse has no nodes, abducibles, readings or
    /// other constraints, but still tells whether it is accepted and how many nodes there are.
    pub fn store(self, on: bool) -> Self {
        ParseOptions { omits_store: !on, ..self }
    }

    /// Asks for the start symbol's trees, up to this many.
    pub fn trees(self, most: usize) -> Self {
        ParseOptions { trees: most, ..self }
    }

    /// Asks for the number of the start symbol's trees, which are counted without being listed.
    pub fn count_trees(self, on: bool) -> Self {
        ParseOptions { counts_trees: on, ..self }
    }

    /// Asks for the packed forest, which holds the trees of all nodes.
    pub fn forest(self, on: bool) -> Self {
        ParseOptions { forest: on, ..self }
    }

    pub(super) fn needs_derivations(&self) -> bool {
        self.trees > 0 || self.counts_trees || self.forest
    }
}
