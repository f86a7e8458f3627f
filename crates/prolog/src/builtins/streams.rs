//! The state of open streams: which are current, their properties and their positions.

use super::open::{ENCODINGS, EOF_ACTIONS, TYPES};
use super::options::Setting;
use crate::runtime::{Context, on_behalf_of};
use crate::streams::{Channel, Encoding, Position, StreamId, Unit};
use chrg_wam::{Cell, Result};

builtins! {
    "current_input"/1 => |cx, [stream]| current(cx, stream, cx.system.streams().current_input),
    "current_output"/1 => |cx, [stream]| current(cx, stream, cx.system.streams().current_output),
    "set_input"/1 => set_input,
    "set_output"/1 => set_output,
    "flush_output"/0 => |cx, []| cx.flush_stream(cx.system.streams().current_output),
    "flush_output"/1 => |cx, [stream]| cx.output_arg(Some(stream), Unit::Either).and_then(|id| cx.flush_stream(id)),
    "flush_streams"/0 => flush_streams,
    "ttyflush"/0 => |cx, []| cx.flush_stream(StreamId::OUTPUT),
    "at_end_of_stream"/0 => |cx, []| at_end(cx, None),
    "at_end_of_stream"/1 => |cx, [stream]| at_end(cx, Some(stream)),
    "is_stream"/1 => |cx, [stream]| Ok(cx.stream_arg(stream).is_ok()),
    "set_stream"/2 => set_stream,
    "set_stream_position"/2 => set_stream_position,
    "line_count"/2 => |cx, [stream, count]| measure(cx, stream, count, |position| position.line),
    "line_position"/2 => |cx, [stream, count]| measure(cx, stream, count, |position| position.column),
    "character_count"/2 => |cx, [stream, count]| measure(cx, stream, count, |position| position.chars),
    "byte_count"/2 => |cx, [stream, count]| measure(cx, stream, count, |position| position.bytes),
    "prompt"/2 => prompt,
    "$stream_properties"/3 => |cx, args| on_behalf_of(cx, "stream_property", 2, |cx| stream_properties(cx, args)),
}

const POSITION: &str = "$stream_position";
const PROPERTIES: &[&str] = &[
    "file_name",
    "mode",
    "alias",
    "position",
    "end_of_stream",
    "eof_action",
    "reposition",
    "type",
    "encoding",
    "tty",
];

impl Context<'_> {
    pub fn position_term(&mut self, Position { chars, line, column, bytes }: Position) -> Cell {
        self.compound(POSITION, &[chars, line, column, bytes].map(Cell::count))
    }
}

fn current(cx: &mut Context, term: Cell, id: StreamId) -> Result<bool> {
    if term.is_var() {
        let stream = cx.stream_term(id);
        return cx.unify(term, stream);
    }
    match cx.stream_arg(term) {
        Ok(given) if !cx.flags.iso || term.is_compound() => Ok(given == id),
        _ => Err(cx.domain_error("stream", term)),
    }
}

/// Flushes every stream, also after one that fails, and raises the first error.
fn flush_streams(cx: &mut Context, []: [Cell; 0]) -> Result<bool> {
    let ids: Vec<StreamId> = cx.system.streams().ids().collect();
    let results: Vec<Result<bool>> = ids.into_iter().map(|id| cx.flush_stream(id)).collect();
    results.into_iter().find(Result::is_err).unwrap_or(Ok(true))
}

fn set_input(cx: &mut Context, [stream]: [Cell; 1]) -> Result<bool> {
    cx.system.streams_mut().current_input = cx.input_arg(Some(stream), Unit::Either)?;
    Ok(true)
}

fn set_output(cx: &mut Context, [stream]: [Cell; 1]) -> Result<bool> {
    cx.system.streams_mut().current_output = cx.output_arg(Some(stream), Unit::Either)?;
    Ok(true)
}

fn at_end(cx: &mut Context, stream: Option<Cell>) -> Result<bool> {
    let id = cx.input_arg(stream, Unit::Either)?;
    Ok(cx.peek(id, &mut cx.input(id).lock())?.is_none())
}

fn measure(
    cx: &mut Context,
    stream: Cell,
    count: Cell,
    part: fn(Position) -> usize,
) -> Result<bool> {
    let id = cx.stream_arg(stream)?;
    cx.unify(count, Cell::count(part(cx.system.streams()[id].position())))
}

fn prompt(cx: &mut Context, [old, new]: [Cell; 2]) -> Result<bool> {
    if !cx.unify(old, Cell::atom(cx.system.streams().prompt))? {
        return Ok(false);
    }
    cx.system.streams_mut().prompt = cx.atom_arg(new)?;
    Ok(true)
}

fn set_stream(cx: &mut Context, [stream, property]: [Cell; 2]) -> Result<bool> {
    let id = cx.stream_arg(stream)?;
    let setting = Setting::of(cx, property, "stream_property")?;
    match setting.name.as_str() {
        "alias" => {
            let alias = setting.atom(cx)?;
            cx.system.streams_mut().set_alias(alias, id);
        }
        "eof_action" => cx.system.streams_mut()[id].eof_action = setting.one_of(cx, EOF_ACTIONS)?,
        "file_name" => cx.system.streams_mut()[id].file_name = Some(setting.atom(cx)?),
        "encoding" => {
            let encoding = setting.one_of(cx, ENCODINGS)?;
            set_encoding(cx, id, encoding);
        }
        "type" => {
            let is_binary = setting.one_of(cx, TYPES)?;
            if std::mem::replace(&mut cx.system.streams_mut()[id].is_binary, is_binary) != is_binary
            {
                set_encoding(cx, id, if is_binary { Encoding::Latin1 } else { Encoding::Utf8 });
            }
        }
        "buffer" => {
            let is_unbuffered =
                setting.one_of(cx, &[("full", false), ("line", true), ("false", true)])?;
            cx.with_output(id, |output| output.is_unbuffered = is_unbuffered);
        }
        "line_position" => {
            let column = setting.natural(cx)?;
            cx.with_output(id, |output| output.position.column = column);
        }
        _ => setting.unknown(cx)?,
    }
    Ok(true)
}

fn set_encoding(cx: &mut Context, id: StreamId, encoding: Encoding) {
    match &cx.system.streams()[id].channel {
        Channel::Input(input) => input.lock().set_encoding(encoding),
        Channel::Output(output) => output.lock().encoding = encoding,
    }
}

fn set_stream_position(cx: &mut Context, [stream, term]: [Cell; 2]) -> Result<bool> {
    if term.is_var() {
        return Err(cx.instantiation_error());
    }
    let id = cx.stream_arg(stream)?;
    let name = cx.atoms.intern(POSITION);
    let count = |part: Cell| usize::try_from(part.as_int()?).ok();
    let Some([Some(chars), Some(line), Some(column), Some(bytes)]) =
        cx.heap.unpack(term, name).map(|parts| parts.map(count))
    else {
        return Err(cx.domain_error("stream_position", term));
    };
    if !cx.system.streams()[id].repositions {
        return Err(cx.permission_error("reposition", "stream", stream));
    }
    let position = Position { chars, line, column, bytes };
    match cx.with_output(id, |output| output.seek(position)) {
        Some(sought) => {
            sought.map(|()| true).map_err(|error| cx.io_error("reposition", id, &error))
        }
        None if cx.input(id).lock().seek(position) => Ok(true),
        None => Err(cx.domain_error("stream_position", term)),
    }
}

/// Gives the pairs `Stream-Property` that unify with the first two arguments.
fn stream_properties(cx: &mut Context, [stream, property, result]: [Cell; 3]) -> Result<bool> {
    let ids: Vec<StreamId> = match cx.stream_arg(stream) {
        _ if stream.is_var() => cx.system.streams().ids().collect(),
        Ok(id) => vec![id],
        Err(closed) if cx.as_stream(stream).is_some() && !cx.flags.iso => return Err(closed),
        Err(_) => return Err(cx.domain_error("stream", stream)),
    };
    let is_property = cx.heap.functor(property).is_some_and(|functor| match functor.arity() {
        0 => matches!(cx.atoms.text(functor.name()), "input" | "output"),
        arity => arity == 1 && PROPERTIES.contains(&cx.atoms.text(functor.name())),
    });
    if !is_property && !property.is_var() {
        return Err(cx.domain_error("stream_property", property));
    }
    let mut pairs = Vec::new();
    for id in ids {
        let term = if stream.is_var() { cx.stream_term(id) } else { stream };
        for found in properties(cx, id) {
            if cx.heap.can_unify(found, property) {
                pairs.push(cx.compound("-", &[term, found]));
            }
        }
    }
    let list = cx.heap.list(pairs);
    cx.unify(result, list)
}

fn name_of<T: PartialEq>(choices: &[(&'static str, T)], meaning: T) -> Option<&'static str> {
    choices.iter().find(|(_, other)| *other == meaning).map(|&(name, _)| name)
}

fn properties(cx: &mut Context, id: StreamId) -> Vec<Cell> {
    let stream = cx.system.streams()[id].clone();
    let (mode, end, encoding, is_terminal) = match &stream.channel {
        Channel::Input(input) => {
            let input = input.lock();
            let is_at_end = input.is_exhausted() && input.unread().is_empty();
            let end = if input.is_past_end {
                "past"
            } else if is_at_end {
                "at"
            } else {
                "not"
            };
            ("read", Some(end), input.encoding, input.is_terminal())
        }
        Channel::Output(output) => {
            let output = output.lock();
            (
                if stream.appends { "append" } else { "write" },
                None,
                output.encoding,
                output.is_terminal,
            )
        }
    };
    let mut found =
        Vec::from_iter(stream.file_name.map(|name| cx.compound("file_name", &[Cell::atom(name)])));
    let mode = cx.atom(mode);
    found.extend([
        cx.compound("mode", &[mode]),
        cx.atom(if stream.is_input() { "input" } else { "output" }),
    ]);
    let aliases = cx.system.streams().aliases_of(id);
    found.extend(aliases.map(|alias| cx.machine.compound("alias", &[Cell::atom(alias)])));
    let position = cx.position_term(stream.position());
    found.push(cx.compound("position", &[position]));
    let named = [
        ("end_of_stream", end),
        ("eof_action", name_of(EOF_ACTIONS, stream.eof_action)),
        ("reposition", Some(if stream.repositions { "true" } else { "false" })),
        ("type", name_of(TYPES, stream.is_binary)),
        ("encoding", if stream.is_binary { Some("octet") } else { name_of(ENCODINGS, encoding) }),
        ("tty", is_terminal.then_some("true")),
    ];
    for (name, value) in named {
        let value = value.map(|value| cx.atom(value));
        found.extend(value.map(|value| cx.compound(name, &[value])));
    }
    found
}
