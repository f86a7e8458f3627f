//! Reading terms from streams and from atoms.
//!
//! Invariant: a read takes one clause, up to its full stop, whether or not that has a syntax error,
//! and asks a terminal or a pipe for no line beyond it.

use super::conversion::convert_characters;
use super::options::Setting;
use crate::runtime::Context;
use crate::streams::{Input, Position, StreamId, Unit};
use chrg_syntax::{
    Atom, DoubleQuotes, OpScope, ReadFlags, SyntaxError, Tree, Variable, WriteOptions,
};
use chrg_wam::{Cell, Exception, Result};

builtins! {
    "read"/1 => |cx, [term]| read_term(cx, None, term, Cell::NIL),
    "read"/2 => |cx, [stream, term]| read_term(cx, Some(stream), term, Cell::NIL),
    "read_term"/2 => |cx, [term, options]| read_term(cx, None, term, options),
    "read_term"/3 => |cx, [stream, term, options]| read_term(cx, Some(stream), term, options),
    "read_term_from_atom"/3 => read_term_from_atom,
    "atom_to_term"/3 => atom_to_term,
    "term_to_atom"/2 => term_to_atom,
    "peek_string"/3 => peek_string,
    "$syntax_error_at"/2 => syntax_error_at,
    "$read_clause_text"/2 => read_clause_text,
}

/// An option that gives something back.
#[derive(Clone, Copy)]
enum Output {
    Variables,
    VariableNames,
    Singletons,
    Position,
    /// Comments are not kept, so there are none.
    Comments,
}

/// What a list of read options asks for.
struct ReadOptions {
    flags: ReadFlags,
    module: Atom,
    fails_on_error: bool,
    outputs: Vec<(Output, Cell)>,
}

impl ReadOptions {
    fn of(cx: &mut Context, list: Cell) -> Result<ReadOptions> {
        let mut flags = ReadFlags { iso: cx.flags.iso, ..cx.system.read_flags };
        if cx.reads_strings(cx.caller()) {
            flags.double_quotes = DoubleQuotes::String;
        }
        let mut read_options = ReadOptions {
            flags,
            module: cx.system.source_module,
            fails_on_error: false,
            outputs: Vec::new(),
        };
        for setting in Setting::list(cx, list, "read_option")? {
            match setting.name.as_str() {
                "variables" => read_options.outputs.push((Output::Variables, setting.value)),
                "variable_names" => {
                    read_options.outputs.push((Output::VariableNames, setting.value))
                }
                "singletons" => read_options.outputs.push((Output::Singletons, setting.value)),
                "term_position" => read_options.outputs.push((Output::Position, setting.value)),
                "comments" if !cx.flags.iso => {
                    read_options.outputs.push((Output::Comments, setting.value))
                }
                "module" => read_options.module = setting.atom(cx)?,
                "syntax_errors" => {
                    let choices =
                        [("error", false), ("dec10", true), ("fail", true), ("quiet", true)];
                    read_options.fails_on_error = setting.one_of(cx, &choices)?;
                }
                "double_quotes" => {
                    let (codes, chars, atom) =
                        (DoubleQuotes::Codes, DoubleQuotes::Chars, DoubleQuotes::Atom);
                    let choices = [
                        ("codes", codes),
                        ("chars", chars),
                        ("atom", atom),
                        ("string", DoubleQuotes::String),
                    ];
                    read_options.flags.double_quotes = setting.one_of(cx, &choices)?;
                }
                _ => setting.unknown(cx)?,
            }
        }
        Ok(read_options)
    }

    /// Unifies `result` with the term that was read at `start`, and with the options that give something back.
    fn answer(
        &self,
        cx: &mut Context,
        tree: Option<&Tree>,
        start: Position,
        result: Cell,
    ) -> Result<bool> {
        let (term, cells) =
            tree.map_or(Ok((Cell::atom(Atom::END_OF_FILE), Vec::new())), |tree| cx.put_tree(tree))?;
        let variables = || tree.iter().flat_map(|tree| &tree.variables).zip(cells.iter().copied());
        let named = |cx: &mut Context, is_wanted: fn(&Variable) -> bool| {
            let anonymous = cx.atoms.intern("_");
            let pairs: Vec<Cell> = variables()
                .filter(|(variable, _)| variable.name != anonymous && is_wanted(variable))
                .map(|(variable, cell)| {
                    cx.heap.compound(Atom::EQUALS, &[Cell::atom(variable.name), cell])
                })
                .collect();
            cx.heap.list(pairs)
        };
        for &(output, wanted) in &self.outputs {
            let answer = match output {
                Output::Variables => cx.heap.list(cells.iter().copied()),
                Output::VariableNames => named(cx, |_| true),
                Output::Singletons => named(cx, |variable| variable.occurrences == 1),
                Output::Comments => Cell::NIL,
                Output::Position => cx.position_term(start),
            };
            if !cx.unify(wanted, answer)? {
                return Ok(false);
            }
        }
        cx.unify(result, term)
    }

    /// The outcome of a syntax error at `place`.
    fn refuse(&self, cx: &mut Context, error: &SyntaxError, place: Cell) -> Result<bool> {
        let code = cx.atom(error.code());
        let formal = cx.compound("syntax_error", &[code]);
        if self.fails_on_error {
            Ok(false)
        } else {
            Err(Exception::Ball(cx.heap.compound(Atom::ERROR, &[formal, place])))
        }
    }
}

/// Has the stream's buffer hold the whole of the next clause, or else all that is left.
fn buffer_clause(cx: &mut Context, id: StreamId, input: &mut Input) -> Result<()> {
    let mut searched = 0;
    while !input.is_exhausted() {
        let text = input.unread();
        let has_news = text[searched..].contains('.');
        // A dot at the very end may be followed by more of a long line.
        if has_news && chrg_syntax::clause_end(text).is_some_and(|end| end < text.len()) {
            break;
        }
        searched = text.strip_suffix('.').unwrap_or(text).len();
        cx.read_more(id, input)?;
    }
    Ok(())
}

fn read_term(cx: &mut Context, stream: Option<Cell>, result: Cell, options: Cell) -> Result<bool> {
    if stream.is_some_and(Cell::is_var) {
        return Err(cx.instantiation_error());
    }
    let read_options = ReadOptions::of(cx, options)?;
    let id = cx.input_arg(stream, Unit::Text)?;
    let shared = cx.input(id);
    let input = &mut shared.lock();
    cx.begin_reading(id, stream, input)?;
    buffer_clause(cx, id, input)?;
    let converted = convert_characters(cx, input.unread());
    let (text, tables) = (
        converted.as_deref().unwrap_or(input.unread()),
        cx.system.operators.visible(read_options.module),
    );
    let read = chrg_syntax::read_term(
        text,
        0,
        &mut cx.machine.atoms,
        OpScope(&tables),
        read_options.flags,
    );
    let start = match &read.term {
        Ok(tree) => {
            tree.as_ref().and_then(|tree| tree.spans.last()).map_or(read.next, |span| span.start)
        }
        Err(error) => error.span().start.min(read.next),
    };
    // Conversion keeps the number of characters, but not of bytes.
    let [start, end] = [start, read.next].map(|offset| match converted {
        Some(_) => {
            input.unread().chars().take(text[..offset].chars().count()).map(char::len_utf8).sum()
        }
        None => offset,
    });
    input.consume(start);
    let position = input.position;
    input.consume(end - start);
    input.is_past_end = matches!(read.term, Ok(None));
    match read.term {
        Ok(tree) => read_options.answer(cx, tree.as_ref(), position, result),
        Err(error) => {
            let place = place_in_stream(cx, id, position);
            read_options.refuse(cx, &error, place)
        }
    }
}

/// The context of a syntax error.
fn place_in_stream(cx: &mut Context, id: StreamId, position: Position) -> Cell {
    let streams = cx.system.streams();
    let (file, alias) = (streams[id].file_name, streams.aliases_of(id).next());
    let source = file.or(alias).map_or_else(|| cx.stream_term(id), Cell::atom);
    let [line, column, chars] =
        [position.line, position.column + 1, position.chars].map(Cell::count);
    cx.compound(if file.is_some() { "file" } else { "stream" }, &[source, line, column, chars])
}

/// Raises a syntax error at the place that a stream has reached, for a reader written in Prolog.
fn syntax_error_at(cx: &mut Context, [stream, cause]: [Cell; 2]) -> Result<bool> {
    let id = cx.stream_arg(stream)?;
    let position = cx.system.streams()[id].position();
    let parts = [cx.compound("syntax_error", &[cause]), place_in_stream(cx, id, position)];
    Err(Exception::Ball(cx.heap.compound(Atom::ERROR, &parts)))
}

fn peek_string(cx: &mut Context, [stream, length, result]: [Cell; 3]) -> Result<bool> {
    let (id, length) = (cx.input_arg(Some(stream), Unit::Text)?, cx.natural_arg(length)?);
    let shared = cx.input(id);
    let input = &mut shared.lock();
    while input.unread().chars().take(length).count() < length && cx.read_more(id, input)? {}
    let text: String = input.unread().chars().take(length).collect();
    super::strings::give(cx, cx.caller(), &text, result)
}

fn read_clause_text(cx: &mut Context, [stream, result]: [Cell; 2]) -> Result<bool> {
    let id = cx.input_arg(Some(stream), Unit::Text)?;
    let shared = cx.input(id);
    let input = &mut shared.lock();
    buffer_clause(cx, id, input)?;
    let text = input.unread();
    let end = chrg_syntax::clause_end(text).unwrap_or(text.len());
    // With the layout after the full stop, the next clause's text can be put right behind it.
    let length =
        text.len() - text[end..].strip_prefix(char::is_whitespace).unwrap_or(&text[end..]).len();
    let atom = cx.atom(&text[..length]);
    input.consume(length);
    if length == 0 {
        input.reset();
    }
    cx.unify(result, atom)
}

fn read_term_from_atom(cx: &mut Context, [source, result, options]: [Cell; 3]) -> Result<bool> {
    let text = if source == Cell::NIL { "[]".to_owned() } else { cx.text_arg(source)? };
    let read_options = ReadOptions::of(cx, options)?;
    let tables = cx.system.operators.visible(read_options.module);
    match chrg_syntax::read_whole(
        &text,
        &mut cx.machine.atoms,
        OpScope(&tables),
        read_options.flags,
    ) {
        Ok(tree) => read_options.answer(cx, tree.as_ref(), Position::START, result),
        Err(error) => {
            let offset = text.char_indices().take_while(|&(at, _)| at < error.span().start).count();
            let place = cx.compound("string", &[source, Cell::count(offset)]);
            read_options.refuse(cx, &error, place)
        }
    }
}

fn atom_to_term(cx: &mut Context, [atom, term, bindings]: [Cell; 3]) -> Result<bool> {
    let option = cx.compound("variable_names", &[bindings]);
    let options = cx.heap.list([option]);
    read_term_from_atom(cx, [atom, term, options])
}

fn term_to_atom(cx: &mut Context, [term, atom]: [Cell; 2]) -> Result<bool> {
    if !atom.is_var() {
        return read_term_from_atom(cx, [atom, term, Cell::NIL]);
    }
    let options = WriteOptions { quoted: true, ..WriteOptions::default() };
    let text = cx.term_text(term, cx.system.source_module, options)?;
    let text = cx.atom(&text);
    cx.unify(atom, text)
}
