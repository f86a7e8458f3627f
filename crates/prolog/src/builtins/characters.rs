//! Input and output of single characters, codes and bytes.

use super::open::TextSink;
use crate::runtime::Context;
use crate::streams::{StreamId, Unit};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};

builtins! {
    "get_char"/1 => |cx, [item]| get(cx, None, item, Item::Char, Then::Advance),
    "get_char"/2 => |cx, [stream, item]| get(cx, Some(stream), item, Item::Char, Then::Advance),
    "get_code"/1 => |cx, [item]| get(cx, None, item, Item::Code, Then::Advance),
    "get_code"/2 => |cx, [stream, item]| get(cx, Some(stream), item, Item::Code, Then::Advance),
    "get_byte"/1 => |cx, [item]| get(cx, None, item, Item::Byte, Then::Advance),
    "get_byte"/2 => |cx, [stream, item]| get(cx, Some(stream), item, Item::Byte, Then::Advance),
    "peek_char"/1 => |cx, [item]| get(cx, None, item, Item::Char, Then::Stay),
    "peek_char"/2 => |cx, [stream, item]| get(cx, Some(stream), item, Item::Char, Then::Stay),
    "peek_code"/1 => |cx, [item]| get(cx, None, item, Item::Code, Then::Stay),
    "peek_code"/2 => |cx, [stream, item]| get(cx, Some(stream), item, Item::Code, Then::Stay),
    "peek_byte"/1 => |cx, [item]| get(cx, None, item, Item::Byte, Then::Stay),
    "peek_byte"/2 => |cx, [stream, item]| get(cx, Some(stream), item, Item::Byte, Then::Stay),
    "put_char"/1 => |cx, [item]| put(cx, None, item, Item::Char),
    "put_char"/2 => |cx, [stream, item]| put(cx, Some(stream), item, Item::Char),
    "put_code"/1 => |cx, [item]| put(cx, None, item, Item::Code),
    "put_code"/2 => |cx, [stream, item]| put(cx, Some(stream), item, Item::Code),
    "put_byte"/1 => |cx, [item]| put(cx, None, item, Item::Byte),
    "put_byte"/2 => |cx, [stream, item]| put(cx, Some(stream), item, Item::Byte),
    "nl"/0 => |cx, []| cx.output_arg(None, Unit::Text).and_then(|id| cx.put_text(id, "\n")),
    "nl"/1 => |cx, [stream]| cx.output_arg(Some(stream), Unit::Text).and_then(|id| cx.put_text(id, "\n")),
    "tab"/1 => |cx, [count]| tab(cx, None, count),
    "tab"/2 => |cx, [stream, count]| tab(cx, Some(stream), count),
}

/// How a character is given as a term.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Char,
    Code,
    Byte,
}

impl Item {
    fn unit(self) -> Unit {
        if self == Item::Byte { Unit::Bytes } else { Unit::Text }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Then {
    Advance,
    Stay,
}

pub(super) fn char_of_code(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

/// Checks that `term` is something that reading could give.
fn check_readable(cx: &mut Context, term: Cell, item: Item) -> Result<()> {
    match item {
        _ if term.is_var() => Ok(()),
        Item::Char if term == Cell::atom(Atom::END_OF_FILE) || cx.as_char(term).is_some() => Ok(()),
        Item::Char => Err(cx.type_error("in_character", term)),
        Item::Byte if matches!(term.as_int(), Some(-1..=255)) => Ok(()),
        Item::Byte => Err(cx.type_error("in_byte", term)),
        Item::Code => match cx.integer_arg(term)? {
            code if code == -1 || char_of_code(code).is_some() => Ok(()),
            _ => Err(cx.representation_error("in_character_code")),
        },
    }
}

fn get(
    cx: &mut Context,
    stream: Option<Cell>,
    result: Cell,
    item: Item,
    then: Then,
) -> Result<bool> {
    if stream.is_some_and(Cell::is_var) {
        return Err(cx.instantiation_error());
    }
    check_readable(cx, result, item)?;
    let id = cx.input_arg(stream, item.unit())?;
    let shared = cx.input(id);
    let input = &mut shared.lock();
    cx.begin_reading(id, stream, input)?;
    let next = cx.peek(id, input)?;
    match next {
        _ if then == Then::Stay => {}
        Some(character) => input.consume(character.len_utf8()),
        None => input.is_past_end = true,
    }
    match (item, next) {
        (Item::Char, None) => cx.unify(result, Cell::atom(Atom::END_OF_FILE)),
        (Item::Char, Some(character)) => TextSink::Atom(result).give(
            cx,
            chrg_syntax::Atom::SYSTEM,
            character.encode_utf8(&mut [0; 4]),
        ),
        _ => {
            let code = cx.heap.int(next.map_or(-1, |character| character as i64));
            cx.unify(result, code)
        }
    }
}

fn put(cx: &mut Context, stream: Option<Cell>, term: Cell, item: Item) -> Result<bool> {
    if stream.is_some_and(Cell::is_var) {
        return Err(cx.instantiation_error());
    }
    let character = match item {
        Item::Char => cx.as_char(term).ok_or_else(|| cx.expected("character", term))?,
        Item::Code => char_of_code(cx.integer_arg(term)?)
            .ok_or_else(|| cx.representation_error("character_code"))?,
        Item::Byte => term
            .as_int()
            .and_then(|byte| u8::try_from(byte).ok())
            .ok_or_else(|| cx.expected("byte", term))?
            .into(),
    };
    let id = cx.output_arg(stream, item.unit())?;
    cx.put_text(id, character.encode_utf8(&mut [0; 4]))
}

fn tab(cx: &mut Context, stream: Option<Cell>, count: Cell) -> Result<bool> {
    let id = cx.output_arg(stream, Unit::Text)?;
    let count = cx.evaluate(count)?;
    let count = cx.heap.put_number(count);
    let count = cx.integer_arg(count)?;
    put_spaces(cx, id, count.try_into().unwrap_or(0))
}

fn put_spaces(cx: &mut Context, id: StreamId, mut count: usize) -> Result<bool> {
    const AT_ONCE: usize = 1 << 12;
    while count > AT_ONCE {
        cx.check_clock()?;
        cx.put_text(id, &" ".repeat(AT_ONCE))?;
        count -= AT_ONCE;
    }
    cx.put_text(id, &" ".repeat(count))
}
