//! Productions as terms: `S -> NP[NUM=?n] 'sleeps' [0.5]` is
//! `'NP'('NUM'=N), [sleeps] ::> 'S' gpragma probability(0.5)`.
//!
//! Invariant: each node of each term has the span of what it stands for, so diagnostics about the
//! grammar point into the file.

use super::features::{SLASH, Value};
use super::layouts::Layouts;
use super::productions::{Grammar, Item, Kind, Production};
use super::taken_names;
use crate::runtime::Context;
use chrg_syntax::{Atom, Node, Span, Tree, Variable};
use chrg_text::{Numeral, nfc, numeral};
use chrg_wam::Functor;
use rustc_hash::FxHashMap;

/// What a variable of a term stands for.
#[derive(PartialEq, Eq, Hash)]
enum Unknown<'t> {
    Named(&'t str),
    /// A feature that a structure does not mention.
    Unmentioned(usize, &'t str),
}

/// Writes terms one after another, each in postfix order.
pub(super) struct Writer<'w, 'c, 't> {
    pub cx: &'w mut Context<'c>,
    grammar: &'w Grammar<'t>,
    layouts: Layouts<'t>,
    /// The grammar symbol for a name, with and without a slash.
    symbols: FxHashMap<(&'t str, bool), Functor>,
    tree: Tree,
    variables: FxHashMap<Unknown<'t>, u32>,
}

fn empty_tree() -> Tree {
    Tree { nodes: Vec::new(), spans: Vec::new(), variables: Vec::new() }
}

impl<'w, 'c, 't> Writer<'w, 'c, 't> {
    pub fn new(cx: &'w mut Context<'c>, grammar: &'w Grammar<'t>) -> Writer<'w, 'c, 't> {
        let has_features = !grammar.structures.is_empty();
        let layouts = if has_features { Layouts::infer(grammar) } else { Layouts::default() };
        let (symbols, variables) = Default::default();
        Writer { cx, grammar, layouts, symbols, tree: empty_tree(), variables }
    }

    /// The grammar symbol for a nonterminal, with an attribute for each feature. One with a slash is
    /// a separate symbol.
    pub fn symbol(&mut self, nonterminal: &Item<'t>) -> Functor {
        let Item { text, structure, .. } = *nonterminal;
        let has_slash =
            structure.is_some_and(|at| self.grammar.structures[at].get(SLASH).is_some());
        *self.symbols.entry((text, has_slash)).or_insert_with(|| {
            let arity = structure.map_or(0, |at| self.layouts.of(at).features.len());
            let written = if has_slash { format!("{text}/") } else { text.to_owned() };
            let name = self.cx.atoms.intern(&written);
            let is_taken = taken_names::is_reserved(text, arity)
                || self.cx.is_protected(Functor::new(name, arity + 2));
            Functor::new(
                if is_taken {
                    self.cx.atoms.intern(&taken_names::declared(&written))
                } else {
                    name
                },
                arity,
            )
        })
    }

    fn push(&mut self, node: Node, span: Span) {
        self.tree.nodes.push(node);
        self.tree.spans.push(span);
    }

    fn atom(&mut self, text: &str, span: Span) {
        self.apply(text, 0, span);
    }

    fn apply(&mut self, name: &str, arity: usize, span: Span) {
        let name = self.cx.atoms.intern(name);
        self.apply_atom(name, arity, span);
    }

    fn apply_atom(&mut self, name: Atom, arity: usize, span: Span) {
        let compound = Node::Compound { name, arity: arity as u32 };
        self.push(if arity == 0 { Node::Atom(name) } else { compound }, span);
    }

    /// Makes a list of the last `length` terms.
    fn list(&mut self, length: usize, span: Span) {
        self.apply_atom(Atom::NIL, 0, span);
        (0..length).for_each(|_| self.apply_atom(Atom::DOT, 2, span));
    }

    fn variable(&mut self, unknown: Unknown<'t>, span: Span) {
        let next = self.variables.len() as u32;
        let number = *self.variables.entry(unknown).or_insert(next);
        if number == next {
            let name = self.cx.atoms.intern("_");
            self.tree.variables.push(Variable { name, occurrences: 0, first: span });
        }
        self.tree.variables[number as usize].occurrences += 1;
        self.push(Node::Var(number), span);
    }

    fn finish(&mut self) -> Tree {
        self.variables.clear();
        std::mem::replace(&mut self.tree, empty_tree())
    }

    fn value(&mut self, value: Value<'t>, span: Span) {
        match value {
            Value::Atom(text) => self.atom(text, span),
            Value::Integer(number) => self.push(Node::Int(number), span),
            Value::Variable(name) => self.variable(Unknown::Named(name), span),
            Value::Structure(number) => self.structure(number, span),
        }
    }

    /// `name(f=1, g=_)`, or else a list such as `[type=Name, f=1, g=_]`.
    fn structure(&mut self, number: usize, span: Span) {
        let (layout, name) = (self.layouts.of(number), self.grammar.structures[number].name);
        let (is_compound, has_names, arity) =
            (layout.is_compound, layout.has_names, layout.features.len());
        let write_name = |writer: &mut Self| match name {
            Some(name) => writer.value(name, span),
            None => writer.variable(Unknown::Unmentioned(number, ""), span),
        };
        match name {
            Some(Value::Atom(name)) if is_compound => {
                self.features(number, span);
                self.apply(name, arity, span);
            }
            _ if has_names && arity == 0 => write_name(self),
            _ => {
                if has_names {
                    self.atom("type", span);
                    write_name(self);
                    self.apply("=", 2, span);
                }
                self.features(number, span);
                self.list(usize::from(has_names) + arity, span);
            }
        }
    }

    /// `Feature=Value` for each feature in the layout of a structure.
    fn features(&mut self, number: usize, span: Span) {
        let structure = &self.grammar.structures[number];
        for feature in self.layouts.of(number).features.iter().copied().collect::<Vec<_>>() {
            self.atom(feature.trim_matches('*'), span);
            match structure.get(feature) {
                Some(value) => self.value(value, span),
                None if feature == SLASH => self.atom("false", span),
                None => self.variable(Unknown::Unmentioned(number, feature), span),
            }
            self.apply("=", 2, span);
        }
    }

    /// A symbol with its attributes, after `boundaries` terms that have been written.
    fn nonterminal(&mut self, item: &Item<'t>, boundaries: usize) {
        let symbol = self.symbol(item);
        if let Some(structure) = item.structure {
            self.features(structure, item.span);
        }
        self.apply_atom(symbol.name(), boundaries + symbol.arity(), item.span);
    }

    fn word(&mut self, item: &Item, as_number: bool) {
        let number = numeral(item.text).filter(|_| as_number).and_then(|numeral| match numeral {
            Numeral::Integer(digits) => chrg_syntax::read_number(&digits).ok(),
            Numeral::Float(value) => Some(Node::Float(value)),
        });
        match number {
            Some(number) => self.push(number, item.span),
            None => self.atom(&nfc(item.text), item.span),
        }
    }

    /// `:- directive(Name/Arity)`.
    pub fn declaration(&mut self, directive: &str, symbol: Functor, span: Span) -> Tree {
        self.apply_atom(symbol.name(), 0, span);
        self.push(Node::Int(symbol.arity() as i64), span);
        self.apply_atom(Atom::SLASH, 2, span);
        self.apply(directive, 1, span);
        self.apply_atom(Atom::NECK, 1, span);
        self.finish()
    }

    /// `:- name(first, second)`.
    pub fn directive(&mut self, name: &str, args: [&str; 2]) -> Tree {
        args.into_iter().for_each(|arg| self.atom(arg, Span::default()));
        self.apply(name, 2, Span::default());
        self.apply_atom(Atom::NECK, 1, Span::default());
        self.finish()
    }

    /// The production as a grammar rule.
    pub fn rule(&mut self, production: &Production<'t>) -> Tree {
        let Production { ref parent, ref children, probability, span } = *production;
        for &as_number in numeral_forms(production) {
            for child in children {
                if child.kind == Kind::Terminal {
                    self.word(child, as_number);
                    self.list(1, child.span);
                } else {
                    self.nonterminal(child, 0);
                }
            }
            match children.len() {
                0 => self.list(0, span),
                length => (1..length).for_each(|_| self.apply_atom(Atom::COMMA, 2, span)),
            }
            if as_number {
                self.apply_atom(Atom::SEMICOLON, 2, span);
            }
        }
        self.nonterminal(parent, 0);
        self.apply("::>", 2, span);
        if let Some(probability) = probability {
            self.push(Node::Float(probability), span);
            self.apply("probability", 1, span);
            self.apply("gpragma", 2, span);
        }
        self.finish()
    }

    /// `production(Node, Constituents, Probability)` for the chart, with 0 for each boundary and `[]` for
    /// no probability.
    pub fn production(&mut self, production: &Production<'t>, as_number: bool) -> Tree {
        let span = production.span;
        for item in std::iter::once(&production.parent).chain(&production.children) {
            (0..2).for_each(|_| self.push(Node::Int(0), span));
            if item.kind == Kind::Terminal {
                self.word(item, as_number);
                self.apply("token", 3, span);
            } else {
                self.nonterminal(item, 2);
            }
        }
        self.list(production.children.len(), span);
        self.push(production.probability.map_or(Node::Atom(Atom::NIL), Node::Float), span);
        self.apply("production", 3, span);
        self.finish()
    }
}

/// A tokenizer gives numerals either all as atoms or all as numbers, so a production that has any comes
/// in both forms.
pub(super) fn numeral_forms(production: &Production) -> &'static [bool] {
    let is_numeral = |child: &Item| child.kind == Kind::Terminal && numeral(child.text).is_some();
    if production.children.iter().any(is_numeral) { &[false, true] } else { &[false] }
}
