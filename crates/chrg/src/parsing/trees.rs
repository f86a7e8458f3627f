//! Syntax trees and the packed forest.
//!
//! Invariant: trees are views of terms and the forest is flat, so neither nests on the native stack.

use super::Node;
use crate::{Term, Text, Token, View};
use std::fmt;

/// A syntax tree, or a token as its leaf. It displays in brackets: `(s (np dogs) (vp bark))`.
///
/// That shows symbols and the values of tokens as terms. A [`Printer`](crate::Printer) shows the text.
#[derive(Clone)]
pub struct Tree {
    term: Term,
    text: Text,
    cost: Option<f64>,
}

impl PartialEq for Tree {
    fn eq(&self, other: &Tree) -> bool {
        self.term == other.term
    }
}

impl Eq for Tree {}

impl std::hash::Hash for Tree {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.term.hash(state);
    }
}

impl Tree {
    /// From `tree(Symbol, From, To, Subtrees)` or `token(From, To, Word)`.
    pub(super) fn new(term: Term, text: &Text) -> Tree {
        Tree { term, text: text.clone(), cost: None }
    }

    pub(super) fn with_cost(self, cost: Option<f64>) -> Tree {
        Tree { cost, ..self }
    }

    /// The sum of the costs of its rules, for a whole tree from
    /// [`ParseOptions::best_trees`](crate::ParseOptions::best_trees) or of the best cover.
    pub fn cost(&self) -> Option<f64> {
        self.cost
    }

    /// The node at the root. A token has the symbol `token`, with the word as its attribute.
    pub fn node(&self) -> Node<'_> {
        match self.term.args() {
            [symbol, from, to, _] => Node::of_symbol(symbol, from, to),
            args => {
                Node { attributes: &args[2..], ..Node::of_symbol(&self.term, &args[0], &args[1]) }
            }
        }
    }

    /// The word, if this is a token.
    pub fn word(&self) -> Option<&Term> {
        if let [_, _, word] = self.term.args() { Some(word) } else { None }
    }

    /// The tokens of the text that it stands over. There are none if it begins or ends inside one.
    pub fn written(&self) -> impl Iterator<Item = Token<'_>> {
        let boundaries = &self.term.args()[usize::from(self.word().is_none())..];
        let is_whole = boundaries[..2].iter().all(|each| matches!(each.view(), View::Integer(_)));
        let Node { from, to, .. } = self.node();
        (from..if is_whole { to } else { from }).map_while(|position| self.text.token(position))
    }

    /// The trees of the constituents, from left to right.
    pub fn children(&self) -> Vec<Tree> {
        let children = self.term.args().get(3).and_then(Term::elements).unwrap_or_default();
        children.into_iter().map(|child| Tree::new(child.clone(), &self.text)).collect()
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `None` stands for the end of a tree's children.
        let (mut waiting, mut space) = (vec![Some(self.clone())], "");
        while let Some(next) = waiting.pop() {
            match &next {
                None => out.write_str(")")?,
                Some(tree) => match tree.word() {
                    Some(word) => write!(out, "{space}{word}")?,
                    None => {
                        write!(out, "{space}({}", tree.node().to_term())?;
                        waiting.push(None);
                        waiting.extend(tree.children().into_iter().rev().map(Some));
                    }
                },
            }
            space = " ";
        }
        Ok(())
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// A node of a packed forest, with every way in which it was derived.
#[derive(Clone, Debug)]
pub struct ForestNode {
    /// The symbol and its two boundaries.
    parts: [Term; 3],
    derivations: Vec<Vec<Constituent>>,
    /// The place of each derivation's rule, as an atom. Any other term says that it is not known.
    rules: Vec<Term>,
    /// Only the forest of a page has the cost of each derivation's rule, and of the cheapest tree.
    pub(crate) rule_costs: Vec<f64>,
    pub(crate) least_cost: Option<f64>,
    /// Whether it is no node but a prefix of rules, whose constituents stand in its place.
    pub(crate) is_item: bool,
}

/// A part of one derivation in a packed forest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constituent {
    /// The node at this index in [`Parse::forest`](crate::Parse::forest).
    Node(usize),
    /// A token.
    Token(Tree),
}

impl ForestNode {
    /// From an entry of `labelled_forest/2` or `binary_forest/2`.
    pub(super) fn of_entry(entry: &Term, text: &Text) -> Option<ForestNode> {
        let (parts, least_cost, ways) = match entry.args() {
            [_, symbol, from, to, ways] => ([symbol, from, to], None, ways),
            [_, symbol, from, to, cost, ways] => ([symbol, from, to], cost.to().ok(), ways),
            [number, ways] => ([number; 3], None, ways),
            _ => return None,
        };
        let constituent = |child: &Term| match child.view() {
            View::Integer(index) => Constituent::Node(index as usize),
            _ => Constituent::Token(Tree::new(child.clone(), text)),
        };
        let (mut derivations, mut rules, mut rule_costs) = (Vec::new(), Vec::new(), Vec::new());
        for way in ways.as_list()? {
            match way.view() {
                View::Compound("by", [rule, _]) => rules.push(rule.clone()),
                View::Compound("-", [cost, _]) => rule_costs.push(cost.to().ok()?),
                _ => return None,
            }
            derivations.push(way.args()[1].as_list()?.map(constituent).collect());
        }
        let (parts, is_item) = (parts.map(Term::clone), entry.args().len() == 2);
        Some(ForestNode { parts, derivations, rules, rule_costs, least_cost, is_item })
    }

    /// The node.
    pub fn node(&self) -> Node<'_> {
        let [symbol, from, to] = &self.parts;
        Node::of_symbol(symbol, from, to)
    }

    /// The constituents of each derivation. A node that no grammar rule derived has one that is empty.
    pub fn derivations(&self) -> &[Vec<Constituent>] {
        &self.derivations
    }

    /// The rule of each of the [`derivations`](Self::derivations), as `FILE:LINE`. Of several rules that
    /// derive the node from the same constituents, that is the cheapest. There is none for a node that
    /// no grammar rule derived, or under the option `readings`.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.consult_str("rest.chrg", "grammar_symbols s/0.\n[go] ::> s.\n[rest] ::> s.")?;
    /// let parse = engine.parse_with(["rest"], &chrg::ParseOptions::new().forest(true)).next().unwrap()?;
    /// assert!(parse.forest()[0].rules().eq([Some("rest.chrg:3")]));
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn rules(&self) -> impl ExactSizeIterator<Item = Option<&str>> {
        self.rules.iter().map(Term::as_atom)
    }
}
