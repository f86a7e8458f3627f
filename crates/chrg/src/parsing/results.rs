//! What a parse has found: its nodes, abducibles and readings.

use super::forest::Found;
use crate::{Term, Text, View};
use chrg_prolog::loader::taken_names;
use std::sync::Arc;

/// One answer of a grammar to a text. Its terms share their variables, apart from those in trees and readings.
#[derive(Clone, Debug)]
pub struct Parse {
    pub(super) text: Text,
    pub(super) number: usize,
    pub(super) is_accepted: bool,
    pub(super) node_count: usize,
    pub(super) values: Vec<(String, Term)>,
    pub(super) store: Vec<(Role, Term)>,
    pub(super) residual_goals: Vec<Term>,
    pub(super) readings: Vec<Reading>,
    pub(super) best_readings: Vec<(f64, Reading)>,
    pub(super) found: Found,
    pub(super) unknown: Option<Arc<[usize]>>,
    pub(super) may_have_more: bool,
    pub(crate) reasons: crate::Reasons,
}

/// What a constraint is to the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Node,
    /// A node of the start symbol that spans the text.
    Root,
    Abducible,
    Token,
    Other,
}

impl Role {
    pub fn is_node(self) -> bool {
        matches!(self, Role::Node | Role::Root)
    }
}

impl Default for Parse {
    fn default() -> Parse {
        Parse::empty(Text::default())
    }
}

impl Parse {
    pub(super) fn empty(text: Text) -> Parse {
        Parse {
            text,
            number: 1,
            is_accepted: false,
            node_count: 0,
            values: Vec::new(),
            store: Vec::new(),
            residual_goals: Vec::new(),
            readings: Vec::new(),
            best_readings: Vec::new(),
            found: Found::default(),
            unknown: None,
            reasons: crate::Reasons::default(),
            may_have_more: false,
        }
    }

    /// The text that was parsed.
    pub fn text(&self) -> &Text {
        &self.text
    }

    /// Which answer to the text this is, counting from 1.
    pub fn number(&self) -> usize {
        self.number
    }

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

    fn in_role(&self, role: Role) -> impl DoubleEndedIterator<Item = &Term> {
        self.store.iter().filter(move |&&(other, _)| other == role).map(|(_, term)| term)
    }

    /// The nonterminal nodes in the store, oldest first.
    pub fn nodes(&self) -> impl Iterator<Item = Node<'_>> {
        let nodes = self.store.iter().filter(|(role, _)| role.is_node());
        nodes.filter_map(|(_, term)| Node::of_constraint(term))
    }

    /// For each node, whether it is one of the [`roots`](Self::roots).
    pub(super) fn are_roots(&self) -> impl Iterator<Item = bool> {
        let roles = self.store.iter().map(|&(role, _)| role);
        roles.filter(|role| role.is_node()).map(|role| role == Role::Root)
    }

    /// The nodes by which the text is [accepted](Self::is_accepted), newest first.
    pub fn roots(&self) -> impl Iterator<Item = Node<'_>> {
        self.in_role(Role::Root).rev().filter_map(Node::of_constraint)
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

    /// What [`ParseOptions::best_readings`](crate::ParseOptions::best_readings) asked for, each after its cost.
    pub fn best_readings(&self) -> &[(f64, Reading)] {
        &self.best_readings
    }

    /// The positions that [`ParseOptions::unknown_tokens`](crate::ParseOptions::unknown_tokens) asked for.
    pub fn unknown_tokens(&self) -> Option<&[usize]> {
        self.unknown.as_deref()
    }

    /// Whether the grammar has alternatives left. If not, this is the last parse.
    pub fn may_have_more(&self) -> bool {
        self.may_have_more
    }
}

/// A grammar symbol over a stretch of the text. Boundary 0 is before the first token.
/// Where a rule has split a token, a node over a part of it has the boundaries of the whole.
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
    pub(crate) fn of_constraint(constraint: &'a Term) -> Option<Node<'a>> {
        let View::Compound(symbol, [from, to, attributes @ ..]) = constraint.view() else {
            return None;
        };
        Some(Node {
            symbol: taken_names::written(symbol),
            attributes,
            ..Node::of_symbol(constraint, from, to)
        })
    }

    /// A boundary that is negative or no number, which only a rule that sets its own can give, counts as 0.
    pub(super) fn of_symbol(symbol: &'a Term, from: &Term, to: &Term) -> Node<'a> {
        let boundary = |term: &Term, round: fn(f64) -> f64| match term.view() {
            View::Integer(whole) => usize::try_from(whole).unwrap_or(0),
            View::Float(fraction) => round(fraction) as usize,
            _ => 0,
        };
        let (from, to) = (boundary(from, f64::floor), boundary(to, f64::ceil));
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
