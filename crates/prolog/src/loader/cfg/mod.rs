//! A `.cfg` file as the terms of a propagation grammar: `S -> NP 'sleeps'` is `'NP', [sleeps] ::> 'S'`.
//!
//! Invariant: each node of each term has the span of what it stands for, so diagnostics about the
//! grammar point into the file.

mod productions;

use super::SourceId;
use crate::runtime::{Context, Diagnostic, Extension, Severity};
use chrg_syntax::{Atom, Node, Span, Tree};
use chrg_wam::Functor;
use productions::{Item, Kind, Production};
use rustc_hash::FxHashSet;

/// Beside the ISO built-ins, the names that cannot be those of a grammar symbol: words of the rule
/// notation, the loader's hooks, and what an exported grammar's code calls.
const RESERVED: [&str; 10] = [
    "all",
    "true",
    "fail",
    "false",
    "...",
    "term_expansion",
    "goal_expansion",
    "member",
    "forall",
    "b_setval",
];

/// Builds a tree in postfix order.
struct Builder(Tree);

impl Builder {
    fn new() -> Builder {
        Builder(Tree { nodes: Vec::new(), spans: Vec::new(), variables: Vec::new() })
    }

    fn push(&mut self, node: Node, span: Span) {
        self.0.nodes.push(node);
        self.0.spans.push(span);
    }

    fn apply(&mut self, name: Atom, arity: u32, span: Span) {
        self.push(Node::Compound { name, arity }, span);
    }
}

impl Context<'_> {
    /// Reads a source as a context-free grammar if its name says that it is one, and reports its mistakes.
    pub(super) fn read_if_cfg(&mut self, source: SourceId) {
        let own = &self.system.loader()[source];
        if !own.name.rsplit_once('.').is_some_and(|(_, ending)| ending.eq_ignore_ascii_case("cfg"))
        {
            return;
        }
        let text = own.text.clone();
        let grammar = productions::read(&text);
        for fault in &grammar.faults {
            let diagnostic =
                Diagnostic::new(Severity::Error, format!("syntax error: {}", fault.message));
            self.report_span(
                source,
                fault.span.start..fault.span.end,
                diagnostic.with_help(fault.help.to_owned()),
            );
        }
        let start =
            grammar.start.or(grammar.productions.first().map(|production| production.parent));
        let mentions = grammar
            .productions
            .iter()
            .flat_map(|own| std::iter::once(&own.parent).chain(&own.children));
        let mut seen = FxHashSet::default();
        let symbols = start
            .iter()
            .chain(mentions)
            .filter(|item| item.kind == Kind::Nonterminal && seen.insert(item.text));
        let mut terms: Vec<Tree> =
            symbols.map(|symbol| self.declaration("chrg_symbol", symbol)).collect();
        terms.extend(start.map(|symbol| self.declaration("chrg_start", &symbol)));
        terms
            .extend(grammar.productions.iter().map(|production| self.propagation_rule(production)));
        // A line that was not understood would leave its symbol undefined, and bring a second report.
        if !grammar.faults.is_empty() {
            terms.clear();
        }
        self.system.loader_mut()[source].terms = Some(terms.into());
        self.turn_on(Extension::Chrg);
    }

    /// The grammar symbol for a nonterminal. A name that is taken gets a space at its end, which no
    /// name in the file can have, and which trees and nodes are shown without.
    fn symbol(&mut self, nonterminal: &Item) -> Node {
        let name = self.atoms.intern(nonterminal.text);
        let is_taken =
            RESERVED.contains(&nonterminal.text) || self.is_protected(Functor::new(name, 2));
        Node::Atom(if is_taken {
            self.atoms.intern(&format!("{} ", nonterminal.text))
        } else {
            name
        })
    }

    /// `:- directive(Symbol/0)`.
    fn declaration(&mut self, directive: &str, nonterminal: &Item) -> Tree {
        let (mut tree, span) = (Builder::new(), nonterminal.span);
        tree.push(self.symbol(nonterminal), span);
        tree.push(Node::Int(0), span);
        tree.apply(Atom::SLASH, 2, span);
        tree.apply(self.atoms.intern(directive), 1, span);
        tree.apply(Atom::NECK, 1, span);
        tree.0
    }

    /// A tokenizer gives numerals either all as atoms or all as numbers, so a head that has any comes in both forms.
    fn propagation_rule(&mut self, production: &Production) -> Tree {
        let (mut tree, span) = (Builder::new(), production.span);
        self.push_head(&mut tree, production, |_| None);
        if production
            .children
            .iter()
            .any(|child| child.kind == Kind::Terminal && numeral(child.text).is_some())
        {
            self.push_head(&mut tree, production, numeral);
            tree.apply(Atom::SEMICOLON, 2, span);
        }
        tree.push(self.symbol(&production.parent), production.parent.span);
        tree.apply(self.atoms.intern("::>"), 2, span);
        tree.0
    }

    fn push_head(
        &mut self,
        tree: &mut Builder,
        production: &Production,
        number: fn(&str) -> Option<Node>,
    ) {
        if production.children.is_empty() {
            tree.push(Node::Atom(Atom::NIL), production.span);
        }
        for child in &production.children {
            if child.kind == Kind::Terminal {
                tree.push(
                    number(child.text).unwrap_or_else(|| Node::Atom(self.atoms.intern(child.text))),
                    child.span,
                );
                tree.push(Node::Atom(Atom::NIL), child.span);
                tree.apply(Atom::DOT, 2, child.span);
            } else {
                tree.push(self.symbol(child), child.span);
            }
        }
        for _ in 1..production.children.len() {
            tree.apply(Atom::COMMA, 2, production.span);
        }
    }
}

/// The number that a terminal spells: digits, perhaps with commas between thousands and a decimal point.
fn numeral(text: &str) -> Option<Node> {
    let mut groups = text.split('.').next()?.split(',');
    let (first, has_commas) = (groups.next()?, text.contains(','));
    let is_grouped = first.len() <= 3
        && !first.starts_with('0')
        && text.rfind(',') < text.find('.').or(Some(text.len()));
    let is_numeral = first.starts_with(|c: char| c.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_digit() || matches!(byte, b',' | b'.'))
        && (!has_commas || is_grouped && groups.all(|group| group.len() == 3));
    is_numeral.then(|| chrg_syntax::read_number(&text.replace(',', "")).ok())?
}
