//! The syntax of NLTK's context-free grammars: `%start S`, and lines such as `NP -> Det N | 'we' |`.
//!
//! Invariant: a line with a mistake gives one fault and no production, and reading goes on after it.

use chrg_syntax::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Nonterminal,
    Terminal,
    Arrow,
    Bar,
}

/// A token. The text of a terminal leaves out its quotes, and its span does not.
#[derive(Clone, Copy)]
pub(super) struct Item<'t> {
    pub kind: Kind,
    pub text: &'t str,
    pub span: Span,
}

/// One alternative of a line. Its span begins at the parent if it is the first, and else at its `|`.
pub(super) struct Production<'t> {
    pub parent: Item<'t>,
    pub children: Vec<Item<'t>>,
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
    pub faults: Vec<Fault>,
}

const SHAPE: &str = "a production looks like `NP -> Det Noun | 'we'`";

fn fault<T>(span: Span, message: &'static str, help: &'static str) -> Result<T, Fault> {
    Err(Fault { span, message, help })
}

pub(super) fn read(text: &str) -> Grammar<'_> {
    let (mut grammar, mut lines) = (Grammar::default(), Lines { text, at: 0 });
    while lines.at < text.len() {
        if let Err(fault) = lines.next_line().and_then(|items| grammar.add_line(&items)) {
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
        let begin = |span: Span| Production { parent, children: Vec::new(), span };
        let mut production = begin(Span { start: parent.span.start, end: arrow.span.end });
        for &item in right {
            if item.kind == Kind::Bar {
                self.productions.push(std::mem::replace(&mut production, begin(item.span)));
            } else {
                production.children.push(item);
                production.span.end = item.span.end;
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

struct Lines<'t> {
    text: &'t str,
    at: usize,
}

impl<'t> Lines<'t> {
    /// The items of the next line and of those that continue it.
    fn next_line(&mut self) -> Result<Vec<Item<'t>>, Fault> {
        let (mut items, mut outcome) = (Vec::new(), Ok(()));
        loop {
            let (start, rest) = (self.at, &self.text[self.at..]);
            let line = rest.split('\n').next().unwrap_or(rest);
            self.at = self.text.len().min(start + line.len() + 1);
            let continued =
                line.trim_end().strip_suffix('\\').filter(|_| !line.trim_start().starts_with('#'));
            outcome = outcome.and_then(|()| split(continued.unwrap_or(line), start, &mut items));
            if continued.is_none() {
                return outcome.map(|()| items);
            }
        }
    }
}

/// Adds the items of `line`, which begins at the byte `offset` of the text.
fn split<'t>(line: &'t str, offset: usize, items: &mut Vec<Item<'t>>) -> Result<(), Fault> {
    let mut rest = line.trim_start();
    while let Some(first) = rest.chars().next().filter(|&first| first != '#') {
        let start = offset + line.len() - rest.len();
        let span = |length: usize| Span { start, end: start + length };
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
            '[' => {
                let length = rest.find(']').map_or(1, |end| end + 1);
                return fault(
                    span(length),
                    "a context-free grammar has no features or probabilities",
                    "leave this out",
                );
            }
            _ => (Kind::Nonterminal, name_length(rest)),
        };
        let text = if kind == Kind::Terminal { &rest[1..length - 1] } else { &rest[..length] };
        items.push(Item { kind, text, span: span(length) });
        rest = rest[length..].trim_start();
    }
    Ok(())
}

/// A name goes on to the next space, quote, `[`, `|` or `->`. Primes at its very end, as in `N'`, are part of it.
fn name_length(text: &str) -> usize {
    let separates = |rest: &str| {
        rest.is_empty()
            || rest.starts_with("->")
            || rest.starts_with(|c: char| c.is_whitespace() || c == '|')
    };
    let ends = |&at: &usize| separates(&text[at..]) || text[at..].starts_with(['\'', '"', '[']);
    let bare = text.char_indices().map(|(at, _)| at).find(ends).unwrap_or(text.len());
    let after_primes = text[bare..].trim_start_matches('\'');
    if separates(after_primes) { text.len() - after_primes.len() } else { bare }
}
