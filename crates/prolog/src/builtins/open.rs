//! Opening and closing streams: files, text in memory, and captured output.

use super::options::Setting;
use crate::runtime::{Context, Severity, on_behalf_of};
use crate::streams::{Channel, Encoding, EofAction, Input, Output, Stream, StreamId, Unit};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};
use std::fs::File;
use std::io::{self, BufReader, Read};
use std::path::Path;

builtins! {
    "open"/3 => |cx, [file, mode, stream]| open(cx, [file, mode, stream, Cell::NIL]),
    "open"/4 => open,
    "close"/1 => |cx, [stream]| close(cx, [stream, Cell::NIL]),
    "close"/2 => close,
    "open_string"/2 => open_string,
    "open_null_stream"/1 => |cx, [stream]| add(cx, Stream::writing(Output::to_host(Box::new(io::sink()))), stream),
    "$begin_capture"/3 => begin_capture,
    "$captured"/3 => captured,
    "$end_capture"/2 => end_capture,
}

const MAX_STREAMS: usize = 1 << 14;
/// A larger file is read a line at a time, unless it must be repositioned.
const LARGEST_WHOLE_FILE: u64 = 64 << 20;

pub(super) const EOF_ACTIONS: &[(&str, EofAction)] =
    &[("error", EofAction::Error), ("eof_code", EofAction::Code), ("reset", EofAction::Reset)];
pub(super) const TYPES: &[(&str, bool)] = &[("text", false), ("binary", true)];
pub(super) const ENCODINGS: &[(&str, Encoding)] = &[
    ("utf8", Encoding::Utf8),
    ("UTF-8", Encoding::Utf8),
    ("text", Encoding::Detected),
    ("iso_latin_1", Encoding::Latin1),
    ("octet", Encoding::Latin1),
    ("ascii", Encoding::Latin1),
    ("utf16be", Encoding::Utf16 { big_endian: true }),
    ("utf16le", Encoding::Utf16 { big_endian: false }),
    ("unicode_be", Encoding::Utf16 { big_endian: true }),
    ("unicode_le", Encoding::Utf16 { big_endian: false }),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Read,
    Write,
    Append,
    Update,
}

struct OpenOptions {
    aliases: Vec<Atom>,
    encoding: Encoding,
    eof_action: EofAction,
    is_binary: bool,
    reposition: Option<bool>,
}

fn open_options(cx: &mut Context, list: Cell) -> Result<OpenOptions> {
    let eof_action = if cx.flags.iso { EofAction::Error } else { EofAction::Code };
    let mut options = OpenOptions {
        aliases: Vec::new(),
        encoding: Encoding::Detected,
        eof_action,
        is_binary: false,
        reposition: None,
    };
    for setting in Setting::list(cx, list, "stream_option")? {
        match setting.name.as_str() {
            "alias" => options.aliases.push(setting.atom(cx)?),
            "encoding" => options.encoding = setting.one_of(cx, ENCODINGS)?,
            "eof_action" => options.eof_action = setting.one_of(cx, EOF_ACTIONS)?,
            "type" => options.is_binary = setting.one_of(cx, TYPES)?,
            "reposition" => options.reposition = Some(setting.boolean(cx)?),
            _ => setting.unknown(cx)?,
        }
    }
    if options.is_binary {
        options.encoding = Encoding::Latin1;
    }
    Ok(options)
}

fn open(cx: &mut Context, [file, mode, result, options]: [Cell; 4]) -> Result<bool> {
    if file.is_var() {
        return Err(cx.instantiation_error());
    }
    let mode_name = cx.atom_arg(mode)?;
    let options = open_options(cx, options)?;
    if !result.is_var() {
        return Err(cx.uninstantiation_error(result));
    }
    let mode = match cx.atoms.text(mode_name) {
        "read" => Mode::Read,
        "write" => Mode::Write,
        "append" => Mode::Append,
        "update" => Mode::Update,
        _ => return Err(cx.domain_error("io_mode", mode)),
    };
    let path = cx.file_arg(file, "open")?;
    if let Some(&alias) =
        options.aliases.iter().find(|&&alias| cx.system.streams().named(alias).is_some())
    {
        let culprit = cx.compound("alias", &[Cell::atom(alias)]);
        return Err(cx.permission_error("open", "source_sink", culprit));
    }
    let opened = match mode {
        Mode::Read => {
            let room = cx.room();
            match cx.system.archived_file(&path, room / 3) {
                Some(bytes) => Ok(whole_file(&bytes, options.encoding)),
                None => read_file(&path, &options, room),
            }
        }
        _ if cx.system.streams().is_muted => {
            Ok(Stream::writing(Output::to_host(Box::new(io::sink()))))
        }
        _ => write_file(&path, mode, options.encoding),
    };
    let stream = opened.map_err(|error| cx.file_error("open", "source_sink", file, &error))?;
    if options.reposition == Some(true) && !stream.repositions {
        let culprit = cx.compound("reposition", &[Cell::atom(Atom::TRUE)]);
        return Err(cx.permission_error("open", "source_sink", culprit));
    }
    let name = cx.text_arg(file)?;
    if let Channel::Input(input) = &stream.channel
        && let Some(guess) = input.lock().guess.take()
    {
        let help = format!("save {name} as UTF-8, or open it with the option encoding/1");
        (cx.system.loading.report_here)(
            cx,
            Severity::Warning,
            format!("in a file that was opened, {guess}"),
            Some(help),
        );
    }
    let stream = Stream {
        file_name: Some(cx.atoms.intern(&name)),
        eof_action: options.eof_action,
        is_binary: options.is_binary,
        repositions: options.reposition.unwrap_or(stream.repositions),
        ..stream
    };
    add(cx, stream, result)?;
    let id = cx.stream_arg(result)?;
    options.aliases.into_iter().for_each(|alias| cx.system.streams_mut().set_alias(alias, id));
    Ok(true)
}

fn read_file(path: &Path, options: &OpenOptions, room: usize) -> io::Result<Stream> {
    let mut file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    // The bytes and their text, which may be twice as long, are in memory together for a moment.
    let affordable = room as u64 / 3;
    let has_no_lines = matches!(options.encoding, Encoding::Utf16 { .. });
    let is_small = metadata.is_file() && metadata.len() <= LARGEST_WHOLE_FILE.min(affordable);
    if !(is_small || has_no_lines || metadata.is_file() && options.reposition == Some(true)) {
        return Ok(Stream::reading(Input::by_lines(
            Box::new(BufReader::new(file)),
            options.encoding,
        )));
    }
    let mut bytes = Vec::new();
    if file.by_ref().take(affordable + 1).read_to_end(&mut bytes)? as u64 > affordable {
        return Err(io::ErrorKind::OutOfMemory.into());
    }
    Ok(whole_file(&bytes, options.encoding))
}

fn whole_file(bytes: &[u8], encoding: Encoding) -> Stream {
    Stream { repositions: true, ..Stream::reading(Input::of_bytes(bytes, encoding)) }
}

fn write_file(path: &Path, mode: Mode, encoding: Encoding) -> io::Result<Stream> {
    let appends = mode == Mode::Append;
    let file = File::options()
        .write(true)
        .create(true)
        .append(appends)
        .truncate(mode == Mode::Write)
        .open(path)?;
    let repositions = !appends && file.metadata()?.is_file();
    Ok(Stream { appends, repositions, ..Stream::writing(Output::to_file(file, encoding)) })
}

/// Enters a new stream in the table, and binds `result` to its term.
fn add(cx: &mut Context, stream: Stream, result: Cell) -> Result<bool> {
    if !result.is_var() {
        return Err(cx.uninstantiation_error(result));
    } else if cx.system.streams().ids().len() >= MAX_STREAMS {
        return Err(cx.resource_error("streams"));
    }
    let id = cx.system.streams_mut().add(stream);
    let term = cx.stream_term(id);
    cx.unify(result, term)
}

fn close(cx: &mut Context, [stream, options]: [Cell; 2]) -> Result<bool> {
    if stream.is_var() {
        return Err(cx.instantiation_error());
    }
    let mut force = false;
    for setting in Setting::list(cx, options, "close_option")? {
        match setting.name.as_str() {
            "force" => force = setting.boolean(cx)?,
            _ => setting.unknown(cx)?,
        }
    }
    let id = cx.stream_arg(stream)?;
    let flushed = cx.flush_stream(id);
    cx.system.streams_mut().remove(id);
    if force { Ok(true) } else { flushed }
}

fn open_string(cx: &mut Context, [text, result]: [Cell; 2]) -> Result<bool> {
    let text = cx.text_arg(text)?;
    if text.len() > cx.room() {
        return Err(cx.resource_error("memory"));
    }
    add(cx, Stream { repositions: true, ..Stream::reading(Input::of_text(text)) }, result)
}

/// A term such as `atom(A)` that asks for output as text.
#[derive(Clone, Copy)]
pub(super) enum TextSink {
    Atom(Cell),
    String(Cell),
    Codes(Cell, Cell),
    Chars(Cell, Cell),
}

impl TextSink {
    pub fn of(cx: &Context, term: Cell) -> Option<TextSink> {
        let functor = cx.heap.functor(term)?;
        match (cx.atoms.text(functor.name()), cx.heap.args(term)) {
            ("atom", &[atom]) => Some(TextSink::Atom(atom)),
            ("string", &[string]) => Some(TextSink::String(string)),
            ("codes", &[codes]) => Some(TextSink::Codes(codes, Cell::NIL)),
            ("codes", &[codes, tail]) => Some(TextSink::Codes(codes, tail)),
            ("chars", &[chars]) => Some(TextSink::Chars(chars, Cell::NIL)),
            ("chars", &[chars, tail]) => Some(TextSink::Chars(chars, tail)),
            _ => None,
        }
    }

    /// Unifies the sink's argument with `text`, for a caller in `module`.
    pub fn give(self, cx: &mut Context, module: Atom, text: &str) -> Result<bool> {
        let bytes_each = if let TextSink::Atom(_) | TextSink::String(_) = self {
            1
        } else {
            2 * size_of::<Cell>()
        };
        cx.reserve(bytes_each * text.len())?;
        let chrg_wam::Machine { heap, atoms, .. } = &mut *cx.machine;
        let (result, value) = match self {
            TextSink::Atom(result) => (result, Cell::atom(atoms.intern(text))),
            TextSink::String(result) => return super::strings::give(cx, module, text, result),
            TextSink::Codes(result, tail) => (
                result,
                heap.list_with_tail(text.chars().map(|code| Cell::count(code as usize)), tail),
            ),
            TextSink::Chars(result, tail) => {
                let chars = text
                    .chars()
                    .map(|character| Cell::atom(atoms.intern(character.encode_utf8(&mut [0; 4]))));
                (result, heap.list_with_tail(chars, tail))
            }
        };
        cx.unify(result, value)
    }
}

fn sink_arg(cx: &mut Context, term: Cell) -> Result<TextSink> {
    TextSink::of(cx, term).ok_or_else(|| match term.is_var() {
        true => cx.instantiation_error(),
        false => cx.domain_error("output_sink", term),
    })
}

/// Makes the sink the current output, in place of `previous`: a stream itself, or else a new
/// `stream` in memory.
fn begin_capture(cx: &mut Context, [sink, stream, previous]: [Cell; 3]) -> Result<bool> {
    on_behalf_of(cx, "with_output_to", 2, |cx| {
        let target = if sink.as_atom().is_some() || cx.as_stream(sink).is_some() {
            sink
        } else {
            sink_arg(cx, sink)?;
            add(cx, Stream::writing(Output::to_memory()), stream)?;
            stream
        };
        let outer = cx.stream_term(cx.system.streams().current_output);
        cx.system.streams_mut().current_output = cx.output_arg(Some(target), Unit::Either)?;
        cx.unify(previous, outer)
    })
}

fn captured(cx: &mut Context, [stream, module, sink]: [Cell; 3]) -> Result<bool> {
    if stream.is_var() {
        return Ok(true);
    }
    on_behalf_of(cx, "with_output_to", 2, |cx| {
        let id = cx.stream_arg(stream)?;
        let text = cx.with_output(id, |output| output.captured().map(str::to_owned)).flatten();
        let module = cx.atom_arg(module)?;
        sink_arg(cx, sink)?.give(cx, module, &text.unwrap_or_default())
    })
}

/// The goal in between may have closed either stream.
fn end_capture(cx: &mut Context, [stream, previous]: [Cell; 2]) -> Result<bool> {
    cx.system.streams_mut().current_output = cx.stream_arg(previous).unwrap_or(StreamId::OUTPUT);
    if let Some(id) = cx.as_stream(stream) {
        cx.system.streams_mut().remove(id);
    }
    Ok(true)
}
