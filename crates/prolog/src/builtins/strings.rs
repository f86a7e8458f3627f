//! The string predicates that have one answer. `lib/strings.pl` has the others.
//!
//! They take any text. They give a string to a module that has strings, and an atom to any other.
//! A result that the caller supplies is compared as text, so `string_upper("a", "A")` holds whatever
//! double quotes mean.

use super::char_type::{lower, upper};
use crate::runtime::{Context, Spelling};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};

builtins! {
    "string"/1 => |cx, [term]| Ok(cx.heap.is_string(term)),
    "text_to_string"/2 => |cx, [text, string]| convert(cx, cx.caller(), text, string),
    "atom_string"/2 => |cx, [atom, string]| {
        if atom.is_var() { to_atom(cx, string, atom) } else { convert(cx, cx.caller(), atom, string) }
    },
    "string_to_atom"/2 => |cx, [string, atom]| {
        if string.is_var() { convert(cx, cx.caller(), atom, string) } else { to_atom(cx, string, atom) }
    },
    "string_codes"/2 => |cx, args| spelling(cx, args, Spelling::Codes),
    "string_chars"/2 => |cx, args| spelling(cx, args, Spelling::Chars),
    "number_string"/2 => number_string,
    "string_length"/2 => string_length,
    "string_code"/3 => string_code,
    "get_string_code"/3 => get_string_code,
    "string_lower"/2 => |cx, args| change_case(cx, args, lower),
    "string_upper"/2 => |cx, args| change_case(cx, args, upper),
    "split_string"/4 => |cx, args| split(cx, cx.caller(), args),
    "$split_for"/5 => |cx, [module, args @ ..]| cx.atom_arg(module).and_then(|module| split(cx, module, args)),
    "$join_for"/4 => join,
    "$string_for"/3 => |cx, [module, text, string]| {
        cx.atom_arg(module).and_then(|module| convert(cx, module, text, string))
    },
    "$string"/2 => |cx, [text, result]| {
        let text = cx.text_arg(text)?;
        let string = cx.string(&text)?;
        cx.unify(result, string)
    },
    "$reads_strings"/1 => |cx, [module]| cx.atom_arg(module).map(|module| cx.reads_strings(module)),
    "$strings_in_use"/0 => |cx, []| Ok(cx.strings_in_use()),
}

/// Gives `text` to a caller in `module`.
pub(super) fn give(cx: &mut Context, module: Atom, text: &str, result: Cell) -> Result<bool> {
    if !cx.heap.deref(result).is_var() && cx.heap.is_ground(result) {
        return Ok(cx.as_text(result) == Some(text)
            || cx.text_arg(result).is_ok_and(|given| given == text));
    }
    let string = cx.string_for(module, text)?;
    cx.unify(result, string)
}

fn convert(cx: &mut Context, module: Atom, text: Cell, result: Cell) -> Result<bool> {
    let text = cx.text_arg(text)?;
    give(cx, module, &text, result)
}

/// No program can turn strings on for the library's module.
fn to_atom(cx: &mut Context, text: Cell, result: Cell) -> Result<bool> {
    convert(cx, cx.database.library(), text, result)
}

fn spelling(cx: &mut Context, [string, list]: [Cell; 2], spelling: Spelling) -> Result<bool> {
    if string.is_var() {
        return convert(cx, cx.caller(), list, string);
    }
    let text = cx.text_arg(string)?;
    if let Some(given) = cx.heap.string(list) {
        return Ok(given == text);
    }
    let spelled = cx.spell(&text, spelling)?;
    cx.unify(list, spelled)
}

fn number_string(cx: &mut Context, [number, string]: [Cell; 2]) -> Result<bool> {
    if string.is_var() {
        cx.heap.number(number).ok_or_else(|| cx.expected("number", number))?;
        return convert(cx, cx.caller(), number, string);
    }
    let text = cx.text_arg(string)?;
    let read = super::atoms::bare_number(cx, text.trim_matches([' ', '\t', '\n', '\r']))?;
    read.map_or(Ok(false), |read| cx.unify(number, read))
}

/// An atom or a string with the text of `term`.
fn measurable(cx: &mut Context, term: Cell) -> Result<Cell> {
    if term != Cell::NIL && cx.is_atom_or_string(term) {
        return Ok(term);
    }
    let text = cx.text_arg(term)?;
    cx.string(&text)
}

fn string_length(cx: &mut Context, [text, length]: [Cell; 2]) -> Result<bool> {
    let text = measurable(cx, text)?;
    super::sub_atom::atom_length(cx, [text, length])
}

fn string_code(cx: &mut Context, [index, text, code]: [Cell; 3]) -> Result<bool> {
    if cx.integer_arg(index)? < 0 {
        return Err(cx.type_error("nonneg", index));
    }
    let (index, text) = (cx.natural_arg(index)?, measurable(cx, text)?);
    let found = index.checked_sub(1).and_then(|before| super::sub_atom::char_at(cx, text, before));
    found.map_or(Ok(false), |found| cx.unify(code, Cell::count(found as usize)))
}

fn get_string_code(cx: &mut Context, [index, text, code]: [Cell; 3]) -> Result<bool> {
    let found = cx.heap.new_var();
    if !string_code(cx, [index, text, found])? {
        return Err(cx.domain_error("string_index", index));
    }
    cx.unify(code, found)
}

fn change_case(
    cx: &mut Context,
    [text, result]: [Cell; 2],
    change: fn(char) -> char,
) -> Result<bool> {
    let changed: String = cx.text_arg(text)?.chars().map(change).collect();
    give(cx, cx.caller(), &changed, result)
}

/// `'$join_for'(+Module, +Parts, +Separator, ?Whole)`.
fn join(cx: &mut Context, [module, parts, separator, whole]: [Cell; 4]) -> Result<bool> {
    let (module, separator) = (cx.atom_arg(module)?, cx.text_arg(separator)?);
    let mut text = String::new();
    for (position, part) in cx.list_arg(parts)?.into_iter().enumerate() {
        if position > 0 {
            text += &separator;
        }
        text += &cx.text_arg(part)?;
        cx.reserve(text.len())?;
    }
    give(cx, module, &text, whole)
}

/// Padding is skipped before a field's end is sought, so separators that are also padding act as one.
fn split(
    cx: &mut Context,
    module: Atom,
    [text, separators, pad, result]: [Cell; 4],
) -> Result<bool> {
    let (text, separators, pad) = (cx.text_arg(text)?, cx.text_arg(separators)?, cx.text_arg(pad)?);
    let is_pad = |character: char| pad.contains(character);
    let (mut rest, mut wanted) = (Some(text.trim_end_matches(is_pad)), result);
    while let Some(text) = rest.map(|text| text.trim_start_matches(is_pad)) {
        let parts = text.split_once(|character: char| separators.contains(character));
        let field = parts.map_or(text, |(field, _)| field).trim_end_matches(is_pad);
        let [first, others] = [cx.heap.new_var(), cx.heap.new_var()];
        let cell = cx.heap.cons(first, others);
        // Among strings a field that is given must be a string, as in SWI-Prolog.
        let is_strict = cx.has_strings(module);
        let fits = cx.heap.unify(wanted, cell)
            && (!is_strict || cx.heap.deref(first).as_atom().is_none())
            && give(cx, module, field, first)?;
        if !fits {
            return Ok(false);
        }
        (rest, wanted) = (parts.map(|(_, rest)| rest), others);
    }
    cx.unify(wanted, Cell::NIL)
}
