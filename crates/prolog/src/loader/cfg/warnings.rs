//! What is allowed in a grammar file, and is probably a mistake.

use super::productions::{Kind, Production};
use chrg_syntax::Span;
use chrg_wam::Functor;
use rustc_hash::{FxHashMap, FxHashSet};

/// NLTK lets the probabilities of a nonterminal's productions add up to 1 within this.
const TOLERANCE: f64 = 0.01;
/// A file gets at most this many warnings of one kind.
const MAX_WARNINGS: usize = 3;

pub(super) struct Warning {
    pub span: Span,
    pub message: String,
    pub help: &'static str,
}

/// The warnings about the probabilities of a `.pcfg` file.
pub(super) fn about_probabilities(productions: &[Production]) -> Vec<Warning> {
    let missing = productions.iter().filter(|production| production.probability.is_none());
    let mut warnings: Vec<Warning> = (missing.take(MAX_WARNINGS))
        .map(|production| Warning {
            span: production.span,
            message: "this production has no probability, so it gets 0".into(),
            help: "write one at its end, as in `NP -> Det Noun [0.7]`",
        })
        .collect();
    let mut sums: FxHashMap<&str, f64> = FxHashMap::default();
    for production in productions {
        *sums.entry(production.parent.text).or_default() += production.probability.unwrap_or(0.0);
    }
    let improper = productions.iter().filter_map(|Production { parent, .. }| {
        let sum = sums.remove(parent.text).filter(|sum| (sum - 1.0).abs() >= TOLERANCE)?;
        Some(Warning {
            span: parent.span,
            message: format!("the probabilities for {} add up to {sum:.3}, not 1", parent.text),
            help: "they are used as they stand",
        })
    });
    if warnings.is_empty() {
        warnings.extend(improper.take(MAX_WARNINGS));
    }
    warnings
}

/// For each production, whether the checks of grammar rules may have something to say about it: it is
/// the first to use a nonterminal that has no production, or it may be in a loop of single productions.
/// `symbols` has the parent and the nonterminal children of each.
pub(super) fn need_checks(
    productions: &[Production],
    symbols: &[Vec<Functor>],
    loops_matter: bool,
) -> Vec<bool> {
    let mut known: FxHashSet<Functor> = symbols.iter().map(|symbols| symbols[0]).collect();
    let mut needed: Vec<bool> = (symbols.iter())
        .map(|symbols| symbols.iter().filter(|&&symbol| known.insert(symbol)).count() > 0)
        .collect();
    let is_single = |&number: &usize| {
        loops_matter
            && matches!(productions[number].children[..], [only] if only.kind == Kind::Nonterminal)
    };
    let mut singles: Vec<usize> = (0..productions.len()).filter(is_single).collect();
    loop {
        let [parents, children] = [0, 1].map(|side| {
            singles.iter().map(|&number| symbols[number][side]).collect::<FxHashSet<_>>()
        });
        let before = singles.len();
        singles.retain(|&number| {
            children.contains(&symbols[number][0]) && parents.contains(&symbols[number][1])
        });
        if singles.len() == before {
            singles.into_iter().for_each(|number| needed[number] = true);
            return needed;
        }
    }
}
