//! Regular expressions, for `lib/regex.pl`. An engine compiles each pattern once.
//!
//! A search takes time linear in the text, so no pattern can hold an engine up.

use crate::runtime::{Context, Spelling};
use chrg_wam::{Cell, Result};
use regex::{Regex, RegexBuilder};
use rustc_hash::FxHashMap;

builtins! {
    "$re_match"/3 => is_match,
    "$re_group_names"/3 => group_names,
    "$re_matches"/6 => matches,
}

/// A program that makes up patterns without end must not keep them all.
const MAX_PATTERNS: usize = 4096;

/// The bits of the flags that `lib/regex.pl` passes.
const CASELESS: usize = 1;
const MULTILINE: usize = 2;
const DOTALL: usize = 4;
const EXTENDED: usize = 8;
const UNGREEDY: usize = 16;

/// The compiled patterns, by their flags and their text. The clone of a `Regex` has scratch space of
/// its own, so that threads do not contend for it.
#[derive(Clone, Default)]
struct Patterns {
    all: Vec<Regex>,
    by_text: FxHashMap<(usize, String), usize>,
    /// Those that were given as atoms, which are quicker to look up.
    by_atom: FxHashMap<[Cell; 2], usize>,
}

/// The position of a pattern among [`Patterns::all`].
#[inline]
fn position(cx: &mut Context, pattern: Cell, flags: Cell) -> Result<usize> {
    match cx.system.parts.or_default::<Patterns>().by_atom.get(&[pattern, flags]) {
        Some(&position) => Ok(position),
        None => position_by_text(cx, pattern, flags),
    }
}

fn position_by_text(cx: &mut Context, pattern: Cell, flags: Cell) -> Result<usize> {
    let key = (cx.natural_arg(flags)?, cx.text_arg(pattern)?);
    let known = cx.system.parts.or_default::<Patterns>().by_text.get(&key).copied();
    let position = match known {
        Some(position) => position,
        None => {
            let regex = compile(cx, &key.1, key.0)?;
            let patterns = cx.system.parts.or_default::<Patterns>();
            if patterns.all.len() >= MAX_PATTERNS {
                *patterns = Patterns::default();
            }
            patterns.all.push(regex);
            *patterns.by_text.entry(key).or_insert(patterns.all.len() - 1)
        }
    };
    if pattern.is_immediate() && flags.is_immediate() {
        cx.system.parts.or_default::<Patterns>().by_atom.insert([pattern, flags], position);
    }
    Ok(position)
}

fn regex_at<'a>(cx: &'a Context, position: usize) -> &'a Regex {
    &cx.system.parts.get::<Patterns>().expect("the pattern has been compiled").all[position]
}

fn compile(cx: &mut Context, text: &str, flags: usize) -> Result<Regex> {
    let built = RegexBuilder::new(text)
        .case_insensitive(flags & CASELESS != 0)
        .multi_line(flags & MULTILINE != 0)
        .dot_matches_new_line(flags & DOTALL != 0)
        .ignore_whitespace(flags & EXTENDED != 0)
        .swap_greed(flags & UNGREEDY != 0)
        .build();
    built.map_err(|error| {
        // The crate draws the pattern over several lines, and ends with the cause.
        let report = error.to_string();
        let cause = report.rsplit("error: ").next().unwrap_or_default();
        let message = cx.atom(&format!("{cause}, in the regular expression `{text:.200}`"));
        let formal = cx.compound("syntax_error", &[message]);
        cx.error(formal)
    })
}

fn is_match(cx: &mut Context, [pattern, flags, text]: [Cell; 3]) -> Result<bool> {
    let position = position(cx, pattern, flags)?;
    if let Some(text) = cx.as_text(text).filter(|_| text != Cell::NIL) {
        return Ok(regex_at(cx, position).is_match(text));
    }
    let text = cx.text_arg(text)?;
    Ok(regex_at(cx, position).is_match(&text))
}

/// The name of each group, or its number if it has none.
fn group_names(cx: &mut Context, [pattern, flags, names]: [Cell; 3]) -> Result<bool> {
    let regex = position(cx, pattern, flags).map(|position| regex_at(cx, position).clone())?;
    let name = |(number, name): (usize, Option<&str>)| {
        name.map_or(Cell::count(number), |name| cx.atom(name))
    };
    let found: Vec<Cell> = regex.capture_names().enumerate().map(name).collect();
    let found = cx.heap.list(found);
    cx.unify(names, found)
}

/// Cuts a text at its first `most` matches from the character `start`. Gives the codes before the
/// first match, that match, the codes up to the next, and so on. A match lists its groups, each as
/// `Offset-Codes` or as `unset`.
fn matches(
    cx: &mut Context,
    [pattern, flags, text, start, most, parts]: [Cell; 6],
) -> Result<bool> {
    let (position, text) = (position(cx, pattern, flags)?, cx.text_arg(text)?);
    let (skipped, most) = (cx.natural_arg(start)?, cx.natural_arg(most)?);
    let mut starts = text.char_indices().map(|(byte, _)| byte).chain([text.len()]);
    let mut from = starts.nth(skipped).ok_or_else(|| cx.domain_error("offset", start))?;
    // `done` bytes, which are `characters` characters, have been given out.
    let (mut found, mut done, mut characters) = (Vec::new(), 0, 0);
    while found.len() / 2 < most && from <= text.len() {
        cx.check_clock()?;
        let Some(groups) = regex_at(cx, position).captures_at(&text, from) else { break };
        let whole = groups.get_match();
        found.push(cx.spell(&text[done..whole.start()], Spelling::Codes)?);
        let mut terms = Vec::with_capacity(groups.len());
        for group in groups.iter() {
            let Some(group) = group else {
                terms.push(cx.atom("unset"));
                continue;
            };
            let offset = Cell::count(characters + text[done..group.start()].chars().count());
            let codes = cx.spell(group.as_str(), Spelling::Codes)?;
            terms.push(cx.compound("-", &[offset, codes]));
        }
        found.push(cx.heap.list(terms));
        characters += text[done..whole.end()].chars().count();
        done = whole.end();
        let step = text[done..].chars().next().map_or(1, char::len_utf8);
        from = if whole.is_empty() { done + step } else { done };
    }
    found.push(cx.spell(&text[done..], Spelling::Codes)?);
    let found = cx.heap.list(found);
    cx.unify(parts, found)
}
