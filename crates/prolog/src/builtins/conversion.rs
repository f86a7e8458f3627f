//! ISO's character conversion: a table of characters that `read_term/2` replaces outside quotes.

use crate::runtime::{Context, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};
use std::collections::BTreeSet;

builtins! {
    "char_conversion"/2 => char_conversion,
    "$char_conversions"/3 => |cx, args| on_behalf_of(cx, "current_char_conversion", 2, |cx| conversions(cx, args)),
}

fn char_conversion(cx: &mut Context, [from, to]: [Cell; 2]) -> Result<bool> {
    if from.is_var() || to.is_var() {
        return Err(cx.instantiation_error());
    }
    let (from, to) =
        cx.as_char(from).zip(cx.as_char(to)).ok_or_else(|| cx.representation_error("character"))?;
    if from == to {
        cx.system.streams_mut().conversions.remove(&from);
    } else {
        cx.system.streams_mut().conversions.insert(from, to);
    }
    Ok(true)
}

/// Gives the pairs `From-To` among which the answers are.
fn conversions(cx: &mut Context, [from, to, result]: [Cell; 3]) -> Result<bool> {
    if let Some(wrong) =
        [from, to].into_iter().find(|&term| !term.is_var() && cx.as_char(term).is_none())
    {
        return Err(cx.type_error("character", wrong));
    }
    let table = cx.system.streams().conversions.clone();
    let sources: BTreeSet<char> = match cx.as_char(from) {
        Some(from) => [from].into(),
        None => ('\u{1}'..'\u{80}').chain(table.keys().copied()).chain(cx.as_char(to)).collect(),
    };
    let pair = |from: char| {
        let pair = [from, *table.get(&from).unwrap_or(&from)]
            .map(|character| cx.atom(&character.to_string()));
        cx.heap.compound(Atom::MINUS, &pair)
    };
    let pairs: Vec<Cell> = sources.into_iter().map(pair).collect();
    let pairs = cx.heap.list(pairs);
    cx.unify(result, pairs)
}

/// At least the first clause of `text` with its characters converted, unless none would be.
pub(super) fn convert_characters(cx: &mut Context, text: &str) -> Option<String> {
    if cx.system.streams().conversions.is_empty() {
        return None;
    }
    let flag = cx.atoms.intern("char_conversion");
    let setting = cx.prolog_flag(flag)?.as_atom()?;
    if !matches!(cx.atoms.text(setting), "true" | "on") {
        return None;
    }
    let (mut converted, mut chars) = (String::new(), text.chars());
    while let Some(original) = chars.next() {
        let character = *cx.system.streams().conversions.get(&original).unwrap_or(&original);
        let is_code = converted
            .strip_suffix('0')
            .is_some_and(|before| !before.ends_with(char::is_alphanumeric));
        converted.push(character);
        match character {
            '\'' if is_code => converted.extend(chars.next()),
            '\'' | '"' | '`' => copy_quoted(&mut chars, original, character, &mut converted),
            '%' => {
                let (comment, rest) =
                    chars.as_str().split_at(chars.as_str().find('\n').unwrap_or(0));
                converted.push_str(comment);
                chars = rest.chars();
            }
            '\n' if chrg_syntax::clause_end(&converted).is_some() => break,
            _ => {}
        }
    }
    Some(converted)
}

/// Copies quoted text, which `opener` began and which ends at that or at the `quote` that it stands for.
fn copy_quoted(chars: &mut std::str::Chars, opener: char, quote: char, converted: &mut String) {
    while let Some(character) = chars.next() {
        if character == opener || character == quote {
            return converted.push(quote);
        }
        converted.push(character);
        if character == '\\' {
            converted.extend(chars.next());
        }
    }
}
