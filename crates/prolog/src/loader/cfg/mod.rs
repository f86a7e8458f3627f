//! NLTK's `.cfg`, `.pcfg` and `.fcfg` files, read as the terms of a propagation grammar.
//!
//! Translating and compiling the rules is most of the work of loading a large grammar, and the chart
//! needs neither. A host that will only use the chart can have the rules *deferred*: the productions
//! then go straight to `lib/chrg/forest/chart.pl`, and only those that the checks may warn about are
//! translated.

mod features;
mod layouts;
mod productions;
pub mod taken_names;
mod terms;
mod warnings;

use super::SourceId;
use crate::runtime::{Context, Diagnostic, Extension, Severity};
use chrg_syntax::{Span, Tree};
use chrg_wam::Functor;
use productions::{Dialect, Fault, Grammar, Item, Kind, Production};
use rustc_hash::FxHashSet;
use terms::Writer;

/// A grammar symbol has at most this many attributes.
const MAX_FEATURES: usize = 255;

#[derive(Clone, Default)]
struct Deferral {
    is_wanted: bool,
    /// What the file that is being loaded has left for the chart.
    productions: Vec<Tree>,
}

impl Context<'_> {
    /// Has the next grammar file that the host consults loaded without its CHR rules, or not.
    pub fn defer_grammar_rules(&mut self, on: bool) {
        self.system.parts.or_default::<Deferral>().is_wanted = on;
    }

    /// The productions whose rules have just been deferred, as `production(Node, Constituents,
    /// Probability)`.
    pub(crate) fn take_deferred_productions(&mut self) -> Vec<Tree> {
        std::mem::take(&mut self.system.parts.or_default::<Deferral>().productions)
    }

    /// Reads a source as one of NLTK's grammars if its name says that it is one, and reports its mistakes.
    pub(super) fn read_if_cfg(&mut self, source: SourceId) {
        // The first source is the one that the host named. Any other may have rules added to it.
        let defers = std::mem::take(&mut self.system.parts.or_default::<Deferral>().is_wanted);
        let file = &self.system.loader()[source];
        let dialect =
            match file.name.rsplit_once('.').map(|(_, end)| end.to_ascii_lowercase()).as_deref() {
                Some("cfg") => Dialect::Plain,
                Some("pcfg") => Dialect::Probabilistic,
                Some("fcfg") => Dialect::Features,
                _ => return,
            };
        let text = file.text.clone();
        let mut grammar = productions::read(&text, dialect);
        if dialect == Dialect::Probabilistic && grammar.faults.is_empty() {
            for warning in warnings::about_probabilities(&grammar.productions) {
                self.report_in(
                    source,
                    warning.span,
                    Severity::Warning,
                    warning.message,
                    warning.help,
                );
            }
            for production in &mut grammar.productions {
                production.probability.get_or_insert(0.0);
            }
        }
        name_start_symbol(&mut grammar, &text);
        // A line that was not understood would leave its symbol undefined, and bring a second report.
        let mut terms = Vec::new();
        if grammar.faults.is_empty() {
            match translate(Writer::new(self, &grammar), &grammar, dialect, defers) {
                Ok(translated) => terms = translated,
                Err(fault) => grammar.faults.push(fault),
            }
        }
        for Fault { span, message, help } in grammar.faults {
            self.report_in(source, span, Severity::Error, format!("syntax error: {message}"), help);
        }
        self.system.loader_mut()[source].terms = Some(terms.into());
        self.turn_on(Extension::Chrg);
    }

    fn report_in(
        &mut self,
        source: SourceId,
        span: Span,
        severity: Severity,
        message: String,
        help: &str,
    ) {
        let diagnostic = Diagnostic::new(severity, message).with_help(help.to_owned());
        self.report_span(source, span.start..span.end, diagnostic);
    }
}

/// The start symbol is by default the first parent. One that has features, such as `S[-INV]`, becomes
/// a nonterminal of that name, with one production.
fn name_start_symbol<'t>(grammar: &mut Grammar<'t>, text: &'t str) {
    let first = grammar.productions.first().map(|production| production.parent);
    grammar.start = grammar.start.or(first);
    let is_constrained = |number: usize| {
        let values: Vec<_> =
            grammar.structures[number].features.iter().map(|(_, value)| value).collect();
        let is_free = |value| {
            matches!(value, &features::Value::Variable(_))
                && values.iter().filter(|other| **other == value).count() == 1
        };
        !values.iter().copied().all(is_free)
    };
    if let Some(start) = grammar.start.filter(|start| start.structure.is_some_and(is_constrained)) {
        let parent =
            Item { text: &text[start.span.start..start.span.end], structure: None, ..start };
        let production =
            Production { parent, children: vec![start], probability: None, span: start.span };
        grammar.productions.push(production);
        grammar.start = Some(parent);
    }
}

/// The declarations and rules of a grammar.
fn translate<'t>(
    mut writer: Writer<'_, '_, 't>,
    grammar: &Grammar<'t>,
    dialect: Dialect,
    defers: bool,
) -> Result<Vec<Tree>, Fault> {
    fn nonterminals<'p, 't>(production: &'p Production<'t>) -> impl Iterator<Item = &'p Item<'t>> {
        let children = production.children.iter().filter(|child| child.kind == Kind::Nonterminal);
        std::iter::once(&production.parent).chain(children)
    }
    let all = &grammar.productions;
    if let Some(item) =
        all.iter().flat_map(nonterminals).find(|item| writer.symbol(item).arity() > MAX_FEATURES)
    {
        let help = "gather some of them in a nested structure";
        return productions::fault(item.span, "this nonterminal has more than 255 features", help);
    }
    let mut translated: Vec<&Production> = all.iter().collect();
    if defers {
        let symbols: Vec<Vec<Functor>> = (all.iter())
            .map(|production| nonterminals(production).map(|item| writer.symbol(item)).collect())
            .collect();
        let mut needed =
            warnings::need_checks(all, &symbols, dialect == Dialect::Plain).into_iter();
        translated.retain(|_| needed.next() == Some(true));
    }

    let mut terms = Vec::new();
    if dialect == Dialect::Features {
        terms.push(writer.directive("chrg_option", ["unification", "on"]));
    }
    let mut declared = FxHashSet::default();
    for item in grammar.start.iter().chain(translated.iter().copied().flat_map(nonterminals)) {
        let symbol = writer.symbol(item);
        terms.extend(
            declared.insert(symbol).then(|| writer.declaration("chrg_symbol", symbol, item.span)),
        );
    }
    if let Some(start) = grammar.start {
        let symbol = writer.symbol(&start);
        terms.push(writer.declaration("chrg_start", symbol, start.span));
    }
    terms.extend(translated.into_iter().map(|production| writer.rule(production)));
    if defers {
        let forms = all.iter().flat_map(|production| {
            terms::numeral_forms(production).iter().map(move |&as_number| (production, as_number))
        });
        let productions =
            forms.map(|(production, as_number)| writer.production(production, as_number)).collect();
        writer.cx.system.parts.or_default::<Deferral>().productions = productions;
        terms.push(writer.directive(":", ["chrg_chart", "add_deferred_productions"]));
    }
    Ok(terms)
}
