//! Regular expressions, for `lib/regex.pl`. An engine compiles each pattern once.
//!
//! A search takes time linear in the text, so no pattern can hold an engine up.

use crate::runtime::{Context, Spelling};
use chrg_wam::{Cell, Result};
use regex::{Regex, RegexBuilder};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::sync::Arc;

builtins! {
    "$re_match"/3 => is_match,
    "$re_group_names"/3 => group_names,
    "$re_matches"/6 => matches,
}

/// A program that makes up patterns without end must not keep them all.
const MOST_PATTERNS: usize = 4096;

/// The bits of the flags that `lib/regex.pl` passes.
const CASELESS: usize = 1;
const MULTILINE: usize = 2;
const DOTALL: usize = 4;
const EXTENDED: usize = 8;
const UNGREEDY: usize = 16;

/// The compiled patterns, by their flags and then their text.
#[derive(Default)]
struct Patterns(FxHashMap<usize, FxHashMap<Box<str>, Arc<Regex>>>);

impl Clone for Patterns {
    /// Each engine gets a `Regex` of its own, so that threads do not contend for its scratch space.
    fn clone(&self) -> Patterns {
        let mut patterns = self.0.clone();
        for regex in patterns.values_mut().flat_map(FxHashMap::values_mut) {
            *regex = Arc::new(Regex::clone(regex));
        }
        Patterns(patterns)
    }
}

/// The text of an argument that is no atom. That of an atom can be borrowed, by [`text_of`].
fn spelled(cx: &mut Context, term: Cell) -> Result<String> {
    if term.as_atom().is_some() && term != Cell::NIL {
        Ok(String::new())
    } else {
        cx.text_arg(term)
    }
}

fn text_of<'a>(cx: &'a Context, term: Cell, spelled: String) -> Cow<'a, str> {
    match term.as_atom() {
        Some(atom) if term != Cell::NIL => cx.atoms.text(atom).into(),
        _ => spelled.into(),
    }
}

fn compiled(cx: &mut Context, pattern: Cell, flags: Cell) -> Result<Arc<Regex>> {
    let (flags, spelled) = (cx.natural_arg(flags)?, spelled(cx, pattern)?);
    let text = text_of(cx, pattern, spelled);
    let known = cx.system.parts.get::<Patterns>().and_then(|all| all.0.get(&flags)?.get(&*text));
    if let Some(regex) = known {
        return Ok(regex.clone());
    }
    let text: Box<str> = text.into();
    let built = RegexBuilder::new(&text)
        .case_insensitive(flags & CASELESS != 0)
        .multi_line(flags & MULTILINE != 0)
        .dot_matches_new_line(flags & DOTALL != 0)
        .ignore_whitespace(flags & EXTENDED != 0)
        .swap_greed(flags & UNGREEDY != 0)
        .build();
    let regex = Arc::new(built.map_err(|error| {
        // The crate draws the pattern over several lines, and ends with the cause.
        let report = error.to_string();
        let cause = report.rsplit("error: ").next().unwrap_or_default();
        let message = cx.atom(&format!("{cause}, in the regular expression `{text:.200}`"));
        let formal = cx.compound("syntax_error", &[message]);
        cx.error(formal)
    })?);
    let all = cx.system.parts.or_default::<Patterns>().0.entry(flags).or_default();
    if all.len() >= MOST_PATTERNS {
        all.clear();
    }
    all.insert(text, regex.clone());
    Ok(regex)
}

fn is_match(cx: &mut Context, [pattern, flags, text]: [Cell; 3]) -> Result<bool> {
    let (regex, spelled) = (compiled(cx, pattern, flags)?, spelled(cx, text)?);
    Ok(regex.is_match(&text_of(cx, text, spelled)))
}

/// The name of each group, or its number if it has none.
fn group_names(cx: &mut Context, [pattern, flags, names]: [Cell; 3]) -> Result<bool> {
    let regex = compiled(cx, pattern, flags)?;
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
    let (regex, text) = (compiled(cx, pattern, flags)?, cx.text_arg(text)?);
    let (skipped, most) = (cx.natural_arg(start)?, cx.natural_arg(most)?);
    let mut starts = text.char_indices().map(|(byte, _)| byte).chain([text.len()]);
    let mut from = starts.nth(skipped).ok_or_else(|| cx.domain_error("offset", start))?;
    // `done` bytes, which are `characters` characters, have been given out.
    let (mut found, mut done, mut characters) = (Vec::new(), 0, 0);
    while found.len() / 2 < most && from <= text.len() {
        cx.check_clock()?;
        let Some(groups) = regex.captures_at(&text, from) else { break };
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
