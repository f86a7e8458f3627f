//! The syntax of NLTK's grammars: `%start S`, and lines such as `NP -> Det N | 'we' |`. A production
//! may have a probability, `[0.5]`, or its nonterminals features, `NP[NUM=?n]`.
//!
//! Invariant: a line with a mistake gives one fault and no production, and reading goes on after it.

use super::features::{self, Structure};
use chrg_syntax::Span;
use rustc_hash::FxHashSet;

/// The three kinds of file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    Plain,
    Probabilistic,
    Features,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Nonterminal,
    Terminal,
    Probability,
    Arrow,
    Bar,
}

/// A token. The text of a terminal leaves out its quotes, and its span does not.
#[derive(Clone, Copy)]
pub(super) struct Item<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
    /// The features of a nonterminal, by their place in [`Grammar::structures`].
    pub structure: Option<usize>,
}

/// One alternative of a line. Its span begins at the parent if it is the first, and else at its `|`.
pub(super) struct Production<'t> {
    pub parent: Item<'t>,
    pub children: Vec<Item<'t>>,
    pub probability: Option<f64>,
    pub span: Span,
}

pub(super) struct Fault {
    pub span: Span,
    pub message: &'static str,
    pub help: &'static str,
}

#[derive(Default)]
pub(super) struct Grammar<'t> {
    pub start: Option<Item<'t>>,
    pub productions: Vec<Production<'t>>,
    pub structures: Vec<Structure<'t>>,
    pub faults: Vec<Fault>,
}

const SHAPE: &str = "a production looks like `NP -> Det Noun | 'we'`";

pub(super) fn fault<T>(span: Span, message: &'static str, help: &'static str) -> Result<T, Fault> {
    Err(Fault { span, message, help })
}

pub(super) fn read(text: &str, dialect: Dialect) -> Grammar<'_> {
    let parents =
        text.lines().map(str::trim_start).map(|line| &line[..name_length(line, |_| true)]);
    let primed = parents.filter(|name| name.ends_with('\'')).collect();
    let (mut grammar, mut lines) = (Grammar::default(), Lines { text, at: 0, dialect, primed });
    while lines.at < text.len() {
        let items = lines.next_line(&mut grammar.structures);
        if let Err(fault) = items.and_then(|items| grammar.add_line(&items)) {
            grammar.faults.push(fault);
        }
    }
    if grammar.productions.is_empty() && grammar.faults.is_empty() {
        grammar.faults.push(Fault {
            span: Span::default(),
            message: "this grammar has no production",
            help: SHAPE,
        });
    }
    grammar
}

impl<'t> Grammar<'t> {
    fn add_line(&mut self, items: &[Item<'t>]) -> Result<(), Fault> {
        let Some((&first, rest)) = items.split_first() else { return Ok(()) };
        match (first.kind, rest) {
            (Kind::Nonterminal, [arrow, right @ ..]) if arrow.kind == Kind::Arrow => {
                self.add_productions(first, arrow, right)
            }
            (Kind::Nonterminal, _) if first.text.starts_with('%') => {
                self.add_directive(first, rest)
            }
            (Kind::Nonterminal, _) => fault(
                rest.first().unwrap_or(&first).span,
                "expected `->` after the first symbol of a line",
                SHAPE,
            ),
            (Kind::Bar, _) => fault(
                first.span,
                "a line cannot begin with `|`",
                "end the line before it with `\\`",
            ),
            _ => fault(first.span, "a production begins with a nonterminal", SHAPE),
        }
    }

    fn add_productions(
        &mut self,
        parent: Item<'t>,
        arrow: &Item<'t>,
        right: &[Item<'t>],
    ) -> Result<(), Fault> {
        if let Some(second) = right.iter().find(|item| item.kind == Kind::Arrow) {
            return fault(
                second.span,
                "a production has only one `->`",
                "give each production a line of its own",
            );
        }
        let begin =
            |span: Span| Production { parent, children: Vec::new(), probability: None, span };
        let mut production = begin(Span { start: parent.span.start, end: arrow.span.end });
        for &item in right {
            if item.kind == Kind::Bar {
                self.productions.push(std::mem::replace(&mut production, begin(item.span)));
                continue;
            }
            production.span.end = item.span.end;
            if item.kind != Kind::Probability {
                production.children.push(item);
            } else if production.probability.replace(probability(item)?).is_some() {
                let help = "put `|` between two alternatives";
                return fault(item.span, "a production has only one probability", help);
            }
        }
        self.productions.push(production);
        Ok(())
    }

    fn add_directive(&mut self, first: Item<'t>, rest: &[Item<'t>]) -> Result<(), Fault> {
        let (name, arguments) = match rest {
            [name, arguments @ ..] if first.text == "%" => (name.text, arguments),
            _ => (&first.text[1..], rest),
        };
        match (name, arguments) {
            ("start", &[symbol]) if symbol.kind == Kind::Nonterminal => self.start = Some(symbol),
            ("start", _) => {
                return fault(first.span, "`%start` takes one nonterminal", "write `%start S`");
            }
            _ => {
                return fault(
                    first.span,
                    "the only directive is `%start`",
                    "a comment begins with `#`",
                );
            }
        }
        Ok(())
    }
}

fn probability(item: Item) -> Result<f64, Fault> {
    match item.text.trim_matches(['[', ']']).trim().parse::<f64>() {
        Ok(value) if (0.0..=1.0).contains(&value) && item.text.ends_with(']') => Ok(value.abs()),
        _ => fault(
            item.span,
            "a probability is a number from 0 to 1",
            "a production looks like `NP -> Det Noun [0.7] | 'we' [0.3]`",
        ),
    }
}

struct Lines<'t> {
    text: &'t str,
    at: usize,
    dialect: Dialect,
    /// The names that end in a prime and have a production.
    primed: FxHashSet<&'t str>,
}

impl<'t> Lines<'t> {
    /// The items of the next line and of those that continue it.
    fn next_line(&mut self, structures: &mut Vec<Structure<'t>>) -> Result<Vec<Item<'t>>, Fault> {
        let (mut items, mut outcome) = (Vec::new(), Ok(()));
        loop {
            let (start, rest) = (self.at, &self.text[self.at..]);
            let line = rest.split('\n').next().unwrap_or(rest);
            self.at = self.text.len().min(start + line.len() + 1);
            let continued =
                line.trim_end().strip_suffix('\\').filter(|_| !line.trim_start().starts_with('#'));
            // `A'|'B` is A, a word and B, as in NLTK, unless A' has a production or nothing else fits.
            let mut split = |is_name: &dyn Fn(&str) -> bool| {
                split(continued.unwrap_or(line), start, self.dialect, is_name, structures)
            };
            outcome = outcome.and_then(|()| {
                let found = split(&|name| self.primed.contains(name));
                found.or_else(|_| split(&|_| true)).map(|found| items.extend(found))
            });
            if continued.is_none() {
                return outcome.map(|()| items);
            }
        }
    }
}

/// The items of `line`, which begins at the byte `offset` of the text.
fn split<'t>(
    line: &'t str,
    offset: usize,
    dialect: Dialect,
    is_primed_name: &dyn Fn(&str) -> bool,
    structures: &mut Vec<Structure<'t>>,
) -> Result<Vec<Item<'t>>, Fault> {
    let (mut items, mut rest) = (Vec::<Item>::new(), line.trim_start());
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        let start = offset + line.len() - rest.len();
        let span = |length: usize| Span { start, end: start + length };
        let is_directive = first == '%' || items.last().is_some_and(|last| last.text == "%");
        let mut category = None;
        let (kind, length) = match first {
            '|' => (Kind::Bar, 1),
            '-' if rest.starts_with("->") => (Kind::Arrow, 2),
            '\'' | '"' => match rest[1..].find(first) {
                Some(inside) => (Kind::Terminal, inside + 2),
                None => {
                    let help = "a terminal ends on its line, and one that holds ' is written in double quotes";
                    return fault(span(rest.trim_end().len()), "this quote is never closed", help);
                }
            },
            '‘' | '’' | '“' | '”' => {
                return fault(
                    span(first.len_utf8()),
                    "a typographic quote does not begin a terminal",
                    "write ' or \"",
                );
            }
            _ if dialect == Dialect::Features && !is_directive => {
                let read = category.insert(features::read_category(rest, start, structures)?);
                (Kind::Nonterminal, read.length)
            }
            '[' => {
                let length = rest.find(']').map_or(1, |end| end + 1);
                if dialect != Dialect::Probabilistic {
                    return fault(
                        span(length),
                        "a context-free grammar has no features or probabilities",
                        "end the file's name in .fcfg for features, or in .pcfg for probabilities",
                    );
                }
                (Kind::Probability, length)
            }
            _ => (Kind::Nonterminal, name_length(rest, is_primed_name)),
        };
        let text = match &category {
            Some(category) => category.name,
            None if kind == Kind::Terminal => &rest[1..length - 1],
            None => &rest[..length],
        };
        let structure = category.map(|category| category.structure);
        items.push(Item { kind, text, span: span(length), structure });
        rest = rest[length..].trim_start();
    }
    Ok(items)
}

/// A name goes on to the next space, quote, `[`, `|` or `->`. Primes at its very end, as in `N'`, are
/// part of it if that makes a primed name.
fn name_length(text: &str, is_primed_name: impl Fn(&str) -> bool) -> usize {
    let separates = |rest: &str| {
        rest.is_empty()
            || rest.starts_with("->")
            || rest.starts_with(|c: char| c.is_whitespace() || c == '|')
    };
    let ends = |&(at, c): &(usize, char)| {
        matches!(c, '\'' | '"' | '[' | '|')
            || c.is_whitespace()
            || c == '-' && separates(&text[at..])
    };
    let bare = text.char_indices().find(ends).map_or(text.len(), |(at, _)| at);
    let primed = text.len() - text[bare..].trim_start_matches('\'').len();
    let is_whole = separates(&text[primed..]) || text[primed..].starts_with('[');
    if primed > bare && is_whole && is_primed_name(&text[..primed]) { primed } else { bare }
}
