//! The goal that parses a text: `parse/6` of `lib/chrg/tools/embedding.pl`.

use super::grammar::Symbol;
use super::{Grammar, ParseOptions, hook};
use crate::engine::qualified;
use crate::{Error, Query, Text};
use chrg_prolog::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor};

/// What is to become of the tokens of a text. In a session they are in the store already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tokens {
    ToEnter,
    Entered,
    /// They are to be parsed on the chart if the grammar allows, and otherwise entered.
    ForChart,
}

pub(crate) struct ParseGoal {
    pub goal: Cell,
    /// The variables of the goals before and after the text.
    pub variables: Vec<(String, Cell)>,
    /// At an answer, a list of `Name-List` with what each request has found.
    pub found: Cell,
}

impl ParseGoal {
    /// The goal that parses `text` between the goals of `options`, and then answers `requests`.
    pub fn new(
        cx: &mut Context,
        grammar: &Grammar,
        (text, tokens): (&Text, Tokens),
        options: &ParseOptions,
        requests: Vec<Cell>,
    ) -> Result<ParseGoal, Error> {
        let is_plain = tokens == Tokens::ToEnter && requests.is_empty();
        match PlainText::put(cx, grammar, text, options, is_plain)? {
            Some(plain) => Ok(plain.goal(cx, grammar)),
            None => ParseGoal::in_full(cx, grammar, (text, tokens), options, requests),
        }
    }

    /// The goal for finding the matches in `text`. There is none if no rule would fire.
    pub fn for_matches(
        cx: &mut Context,
        grammar: &Grammar,
        text: &Text,
        options: &ParseOptions,
    ) -> Result<Option<ParseGoal>, Error> {
        let Some(plain) = PlainText::put(cx, grammar, text, options, !options.seeks_reasons)?
        else {
            let requests = Vec::from_iter(options.seeks_reasons.then(|| cx.atom("reasons")));
            let whole = (text, Tokens::ToEnter);
            return ParseGoal::in_full(cx, grammar, whole, options, requests).map(Some);
        };
        let is_idle =
            grammar.input_kinds.is_some_and(|kinds| kinds.is_idle(cx, &plain.words, plain.rows));
        Ok((!is_idle).then(|| plain.goal(cx, grammar)))
    }

    /// As [`ParseGoal::new`], but with all six arguments, for those who take the goal apart.
    pub fn in_full(
        cx: &mut Context,
        grammar: &Grammar,
        (text, tokens): (&Text, Tokens),
        options: &ParseOptions,
        requests: Vec<Cell>,
    ) -> Result<ParseGoal, Error> {
        crate::reasons::journal::begin(cx.system);
        let mut variables = Vec::new();
        let before = optional_goal(cx, &options.before, &mut variables)?;
        let after = optional_goal(cx, &options.after, &mut variables)?;
        variables.retain(|(name, _)| !name.starts_with('_'));
        let mut input = match tokens {
            Tokens::Entered => cx.compound("entered", &[Cell::count(text.tokens().len())]),
            Tokens::ToEnter | Tokens::ForChart => {
                let (words, rows) = put_text(cx, grammar, text)?;
                let both = [cx.heap.list(words), rows];
                cx.heap.compound(Atom::MINUS, &both)
            }
        };
        if tokens == Tokens::ForChart {
            let starts = grammar.starts(cx, options.start.as_deref())?;
            // The best cover of a text that is not accepted is found in the store.
            let acceptance =
                if options.forest.cover_trees { Cell::atom(Atom::TRUE) } else { cx.heap.new_var() };
            let args = [input, put_symbols(cx, &starts), acceptance];
            input = cx.compound("chart", &args);
        }
        let (requests, found) = (cx.heap.list(requests), cx.heap.new_var());
        let args = [Cell::atom(grammar.module), before, input, after, requests, found];
        let goal = if options.is_cheapest_first {
            hook(cx, "cheapest_parse", &args)
        } else {
            let [module, parse] = grammar.parse_hook;
            let goal = cx.heap.structure(parse, &args);
            qualified(cx, module, goal)
        };
        Ok(ParseGoal { goal, variables, found })
    }
}

/// A text that one call of `chrg:enter_text/4` parses.
struct PlainText {
    entry: [Atom; 3],
    words: Vec<Cell>,
    rows: Cell,
}

impl PlainText {
    /// There is none unless the grammar, the options and `is_allowed` all allow that.
    fn put(
        cx: &mut Context,
        grammar: &Grammar,
        text: &Text,
        options: &ParseOptions,
        is_allowed: bool,
    ) -> Result<Option<PlainText>, Error> {
        let is_plain =
            options.before.is_none() && options.after.is_none() && !options.is_cheapest_first;
        let Some(entry) = grammar.plain_entry.filter(|_| is_allowed && is_plain) else {
            return Ok(None);
        };
        crate::reasons::journal::begin(cx.system);
        put_text(cx, grammar, text).map(|(words, rows)| Some(PlainText { entry, words, rows }))
    }

    fn goal(self, cx: &mut Context, grammar: &Grammar) -> ParseGoal {
        let PlainText { entry: [module, name, way], words, rows } = self;
        let args = [Cell::atom(way), Cell::atom(grammar.module), cx.heap.list(words), rows];
        let goal = cx.heap.structure(name, &args);
        ParseGoal { goal: qualified(cx, module, goal), variables: Vec::new(), found: Cell::NIL }
    }
}

/// The words, and the list of their rows or `none`.
fn put_text(cx: &mut Context, grammar: &Grammar, text: &Text) -> Result<(Vec<Cell>, Cell), Error> {
    let built = text.put(cx, &grammar.rows);
    built.map_err(|thrown| Error::of_exception(cx, thrown))
}

/// The list of the most general term for each symbol, without boundaries.
pub(crate) fn put_symbols(cx: &mut Context, symbols: &[Symbol]) -> Cell {
    let bare = |Symbol { functor, .. }: &Symbol| Functor::new(functor.name(), functor.arity() - 2);
    let terms: Vec<Cell> = symbols.iter().map(|symbol| cx.heap.skeleton(bare(symbol))).collect();
    cx.heap.list(terms)
}

/// Builds a goal that shares the `variables` of the same name, and adds its others to them.
fn optional_goal(
    cx: &mut Context,
    query: &Option<Query>,
    variables: &mut Vec<(String, Cell)>,
) -> Result<Cell, Error> {
    let Some(query) = query else { return Ok(Cell::atom(Atom::TRUE)) };
    let (goal, named) = query.put(cx)?;
    for (name, cell) in named {
        match variables.iter().find(|(other, _)| *other == name) {
            Some(&(_, earlier)) if !cx.heap.unify(cell, earlier) => {
                return Ok(Cell::atom(Atom::FAIL));
            }
            Some(_) => {}
            None => variables.push((name, cell)),
        }
    }
    Ok(goal)
}
