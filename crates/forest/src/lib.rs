//! Packed parse forests, what is computed over them, and the charts that fill them.
//!
//! A [`Forest`] is a hypergraph whose edges are binary: a node is derived from a prefix of a rule's
//! constituents and one more constituent. Its size is therefore cubic in the text for rules of any
//! length. A [`Chart`] is the forest of a text under a [`Grammar`], and a [`Builder`] makes one of
//! derivations that were found elsewhere.
//!
//! | To get | Use |
//! | --- | --- |
//! | The number of trees | [`count`] |
//! | The sum of their probabilities | [`inside_probability`] |
//! | The trees, cheapest first | [`CheapestTrees`] |
//! | The trees, in the order of their constituents | [`OrderedTrees`] |
//!
//! Nothing here recurses on its input, and every long loop asks a [`Poll`] whether to go on.
//!
//! ```
//! use chrg_forest::{Chart, Child, Count, Functor, Grammar, Poll, Production, Pruning, Terms};
//!
//! let mut terms = Terms::default();
//! let [sum, x] = [0, 1].map(|name| terms.compound(Functor(name), &[]));
//! let productions = vec![
//!     Production { parent: sum, children: vec![Child::Word(x)], cost: 0.0, instance: None },
//!     Production { parent: sum, children: vec![Child::Phrase(sum); 2], cost: 1.0, instance: None },
//! ];
//! let grammar = Grammar::new(terms, productions);
//!
//! let mut go_on = |_bytes| true;
//! let poll = &mut Poll::new(&mut go_on);
//! let chart = Chart::parse(&grammar, grammar.terms(), &[x; 4], &Pruning::default(), poll)?;
//! let roots = chart.nodes_over(0, 4);
//! assert_eq!(chrg_forest::count(chart.forest(), &roots, poll)?, Count::Finite(5u8.into()));
//! assert_eq!(chart.forest().least_cost(roots[0]), 3.0);
//! # Ok::<(), chrg_forest::Stopped>(())
//! ```

mod chart;
mod cheapest;
mod graph;
mod groups;
mod loops;
mod ordered;
mod packed;
mod poll;
mod semirings;
mod walk;

pub use chart::{
    Chart, Child, Functor, Grammar, Label, Prediction, Production, Pruning, Shape, Symbol, Term,
    Terms, TopDown,
};
pub use cheapest::CheapestTrees;
pub use graph::{Branch, Edge, Forest, IMPOSSIBLE, Kind, RuleId, Vertex};
pub use ordered::OrderedTrees;
pub use packed::{Builder, Packed};
pub use poll::{Poll, Result, Stopped};
pub use semirings::{Count, count, inside_probability};
