//! Bottom-up charts: every phrase that a grammar of pure productions finds in a text.
//!
//! There are two, with the same results. `context_free` keeps least costs in arrays by boundary and
//! stores no edges. `unifying` is sparse, and takes attributes with variables and texts of any length.

mod context_free;
mod terms;
mod top_down;
mod unifying;

pub use terms::{Functor, Shape, Term, Terms};
pub use top_down::{Prediction, Symbol, TopDown};

use crate::{Forest, Kind, Poll, Result, Vertex};
use std::sync::{Arc, OnceLock};

/// A symbol on the right side of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Child {
    /// A word that unifies with this term.
    Word(Term),
    /// A node that unifies with this term, which is no variable.
    Phrase(Term),
}

/// A rule that derives a node from adjacent words and nodes. Each use has fresh variables.
#[derive(Clone, Debug)]
pub struct Production {
    /// The node that it derives. It is no variable.
    pub parent: Term,
    /// What it is made of. There may be nothing.
    pub children: Vec<Child>,
    /// What it adds to the cost of a tree: finite, and not negative.
    pub cost: f64,
    /// A term over its variables. Two productions that derive a node from the same constituents give one
    /// tree if these become variants, or if both have none.
    pub instance: Option<Term>,
}

/// Productions, with the tables that the charts make of them.
pub struct Grammar {
    terms: Arc<Terms>,
    productions: Vec<Production>,
    /// There is none if a production has a variable.
    trie: OnceLock<Option<Arc<context_free::Trie>>>,
    index: unifying::Index,
}

impl Grammar {
    /// The grammar of `productions`, whose terms are in `terms`.
    pub fn new(mut terms: Terms, productions: Vec<Production>) -> Grammar {
        let index = unifying::Index::new(&mut terms, &productions);
        Grammar { terms: Arc::new(terms), productions, trie: OnceLock::new(), index }
    }

    /// The grammar's terms, to which those of a text can be added.
    pub fn terms(&self) -> Terms {
        Terms::extending(Arc::clone(&self.terms))
    }

    /// The trie, if the grammar has no variables and arrays suit a text of this length.
    fn trie(&self, words: usize) -> Option<&Arc<context_free::Trie>> {
        let trie = self.trie.get_or_init(|| context_free::Trie::new(self).map(Arc::new));
        trie.as_ref().filter(|trie| trie.suits(words))
    }

    /// The nodes of `words` in the order in which CHR makes them, if each production is a rule. There is
    /// no answer for a grammar with variables or empty productions, or for a very long text.
    pub fn nodes_in_order(&self, words: &[Term], poll: &mut Poll) -> Result<Option<Vec<Label>>> {
        let trie = self.trie(words.len()).filter(|trie| !trie.has_empty_productions());
        trie.map(|trie| context_free::nodes_in_order(trie, words, poll)).transpose()
    }

    /// The filter that lets through what can be part of a node with one of these functors.
    pub fn top_down(&self, starts: &[Functor]) -> TopDown {
        let terms = &self.terms;
        let symbol = |child: &Child| match *child {
            Child::Phrase(term) => Symbol::Phrase(terms.functor(term)),
            Child::Word(term) if term.is_ground() => Symbol::Word(term),
            Child::Word(_) => Symbol::AnyWord,
        };
        let backbone = self.productions.iter().map(|Production { parent, children, .. }| {
            (terms.functor(*parent), children.iter().map(symbol).collect())
        });
        TopDown::new(backbone, starts)
    }
}

/// Which nodes a chart leaves out. By default it has them all.
#[derive(Clone, Copy, Default)]
pub struct Pruning<'p> {
    /// Those that cost more than this above the cheapest node over the same words.
    pub beam: Option<f64>,
    /// Those that this filter does not admit.
    pub top_down: Option<&'p Prediction>,
}

impl Pruning<'_> {
    fn admits(&self, functor: Functor, from: usize, to: usize) -> bool {
        self.top_down.is_none_or(|prediction| prediction.admits(functor, from, to))
    }
}

/// What a word or a node is, and where.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Label {
    /// The word, or the node's symbol with its attributes.
    pub term: Term,
    /// The boundary where it begins.
    pub from: usize,
    /// The boundary where it ends.
    pub to: usize,
}

enum Filled {
    ContextFree(context_free::Table),
    Unifying(unifying::Table),
}

/// The forest of a text. Nodes over the same words whose terms are variants are one node.
pub struct Chart {
    terms: Terms,
    words: Vec<Term>,
    filled: Filled,
}

impl Chart {
    /// Parses `words`, which are ground terms in `terms`. Those come from [`Grammar::terms`].
    pub fn parse(
        grammar: &Grammar,
        terms: Terms,
        words: &[Term],
        pruning: &Pruning,
        poll: &mut Poll,
    ) -> Result<Chart> {
        let Some(trie) = grammar.trie(words.len()) else {
            return Chart::parse_sparsely(grammar, terms, words, pruning, poll);
        };
        let table = context_free::Table::fill(Arc::clone(trie), words, pruning, poll)?;
        Ok(Chart { terms, words: words.to_vec(), filled: Filled::ContextFree(table) })
    }

    /// As [`parse`](Self::parse), but never with the arrays for context-free grammars.
    pub fn parse_sparsely(
        grammar: &Grammar,
        mut terms: Terms,
        words: &[Term],
        pruning: &Pruning,
        poll: &mut Poll,
    ) -> Result<Chart> {
        let table = unifying::Table::fill(grammar, &mut terms, words, pruning, poll)?;
        Ok(Chart { terms, words: words.to_vec(), filled: Filled::Unifying(table) })
    }

    /// The derivations of its nodes.
    pub fn forest(&self) -> &dyn Forest {
        match &self.filled {
            Filled::ContextFree(table) => table,
            Filled::Unifying(table) => &table.forest,
        }
    }

    /// The terms of its labels.
    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// The vertices of the words.
    pub fn word_vertices(&self) -> Vec<Vertex> {
        match &self.filled {
            Filled::ContextFree(table) => table.word_vertices(),
            Filled::Unifying(table) => {
                let vertices = (0..table.labels.len()).map(Vertex::with_index);
                vertices.filter(|&vertex| table.forest.kind(vertex) == Kind::Word).collect()
            }
        }
    }

    /// The label of a word or a node.
    pub fn label(&self, vertex: Vertex) -> Label {
        match &self.filled {
            Filled::ContextFree(table) => table.label(vertex, &self.words),
            Filled::Unifying(table) => table.labels[vertex.index()],
        }
    }

    /// All nodes.
    pub fn nodes(&self) -> &[Vertex] {
        match &self.filled {
            Filled::ContextFree(table) => &table.nodes,
            Filled::Unifying(table) => &table.nodes,
        }
    }

    /// The nodes between two boundaries.
    pub fn nodes_over(&self, from: usize, to: usize) -> Vec<Vertex> {
        let spans = |label: Label| (label.from, label.to) == (from, to);
        self.nodes().iter().copied().filter(|&node| spans(self.label(node))).collect()
    }
}
