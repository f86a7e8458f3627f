//! What a parse has found: its nodes, abducibles and readings.

use super::{ForestNode, Tree};
use crate::{Term, View};

/// One answer of a grammar to a text. Its terms share their variables, apart from those in trees and readings.
#[derive(Clone, Debug, Default)]
pub struct Parse {
    pub(super) is_accepted: bool,
    pub(super) node_count: usize,
    pub(super) values: Vec<(String, Term)>,
    pub(super) store: Vec<(Role, Term)>,
    pub(super) residual_goals: Vec<Term>,
    pub(super) readings: Vec<Reading>,
    pub(super) trees: Vec<Tree>,
    pub(super) tree_count: Option<Term>,
    pub(super) forest: Vec<ForestNode>,
    pub(super) may_have_more: bool,
}

/// What a constraint is to the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Node,
    Abducible,
    Token,
    Other,
}

impl Parse {
    /// Whether the store has a node of the start symbol that spans the whole text.
    pub fn is_accepted(&self) -> bool {
        self.is_accepted
    }

    /// How many nonterminal nodes the store has.
    pub fn node_count(&self) -> usize {
        self.node_count
    }

    /// The variables that have been bound in the goals [before](crate::ParseOptions::before) and
    /// [after](crate::ParseOptions::after) the text, apart from those whose names begin with `_`.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Term)> {
        let values = self.values.iter().map(|(name, value)| (name.as_str(), value));
        values.filter(|&(name, value)| value.view() != View::Variable(name))
    }

    /// The whole store, as [`Answer::store`](crate::Answer::store) orders it.
    pub fn store(&self) -> impl Iterator<Item = &Term> {
        self.store.iter().map(|(_, term)| term)
    }

    fn in_role(&self, role: Role) -> impl Iterator<Item = &Term> {
        self.store.iter().filter(move |&&(own, _)| own == role).map(|(_, term)| term)
    }

    /// The nonterminal nodes in the store, oldest first.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        self.in_role(Role::Node).filter_map(Node::of_constraint)
    }

    /// The abducibles in the store, oldest first. One that is negated has a name that ends in `_`.
    pub fn abducibles(&self) -> impl Iterator<Item = &Term> {
        self.in_role(Role::Abducible)
    }

    /// The constraints that are neither nodes, abducibles nor tokens, oldest first.
    pub fn other_constraints(&self) -> impl Iterator<Item = &Term> {
        self.in_role(Role::Other)
    }

    /// The other goals that wait on the store's variables, such as `dif/2`.
    pub fn residual_goals(&self) -> &[Term] {
        &self.residual_goals
    }

    /// In a grammar with the option `readings`, each reading of the start symbol over the whole text.
    pub fn readings(&self) -> &[Reading] {
        &self.readings
    }

    /// The trees that [`ParseOptions::trees`](crate::ParseOptions::trees) asked for.
    pub fn trees(&self) -> &[Tree] {
        &self.trees
    }

    /// What [`ParseOptions::count_trees`](crate::ParseOptions::count_trees) asked for: an integer of
    /// any size, or the atom `inf` if a node in the trees is derived from itself.
    pub fn tree_count(&self) -> Option<&Term> {
        self.tree_count.as_ref()
    }

    /// What [`ParseOptions::forest`](crate::ParseOptions::forest) asked for: every node that a rule
    /// has derived or used, even if it has since been consumed.
    pub fn forest(&self) -> &[ForestNode] {
        &self.forest
    }

    /// Whether the grammar has alternatives left. If not, this is the last parse.
    pub fn may_have_more(&self) -> bool {
        self.may_have_more
    }
}

/// A grammar symbol over a stretch of the text. Boundary 0 is before the first token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Node<'a> {
    /// The symbol's name.
    pub symbol: &'a str,
    /// The boundary where it begins.
    pub from: usize,
    /// The boundary where it ends.
    pub to: usize,
    /// The symbol's arguments.
    pub attributes: &'a [Term],
}

impl<'a> Node<'a> {
    /// From `symbol(From, To, Attributes...)`.
    fn of_constraint(constraint: &'a Term) -> Option<Node<'a>> {
        let View::Compound(symbol, [from, to, attributes @ ..]) = constraint.view() else {
            return None;
        };
        // A name that is taken is declared with a space at its end.
        Some(Node {
            symbol: symbol.strip_suffix(' ').unwrap_or(symbol),
            from: from.to().ok()?,
            to: to.to().ok()?,
            attributes,
        })
    }

    /// A boundary that is no natural number, which only a rule that sets its own can give, counts as 0.
    pub(super) fn of_symbol(symbol: &'a Term, from: &Term, to: &Term) -> Node<'a> {
        let [from, to] = [from, to].map(|boundary| boundary.to().unwrap_or(0));
        Node { symbol: symbol.name().unwrap_or_default(), from, to, attributes: symbol.args() }
    }

    /// The symbol with its attributes and without its boundaries, as a grammar rule writes it.
    pub fn to_term(&self) -> Term {
        Term::compound(self.symbol, self.attributes)
    }
}

/// One of the readings that a grammar keeps side by side.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reading {
    /// The start symbol with its attributes.
    pub symbol: Term,
    /// What must hold for it.
    pub abducibles: Vec<Term>,
}
