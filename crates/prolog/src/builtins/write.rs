//! Writing terms: `write/1` and its kin, and the options of `write_term/2`.

use super::options::Setting;
use crate::runtime::{Context, on_behalf_of};
use crate::streams::Unit;
use chrg_syntax::{Atom, WriteOptions};
use chrg_wam::{Cell, Functor, Result};
use rustc_hash::FxHashSet;

builtins! {
    "write"/1 => |cx, [term]| put(cx, None, |cx| plain(cx, term)),
    "write"/2 => |cx, [stream, term]| put(cx, Some(stream), |cx| plain(cx, term)),
    "writeln"/1 => |cx, [term]| put(cx, None, |cx| Ok(plain(cx, term)? + "\n")),
    "writeln"/2 => |cx, [stream, term]| put(cx, Some(stream), |cx| Ok(plain(cx, term)? + "\n")),
    "writeq"/1 => |cx, [term]| put(cx, None, |cx| quoted(cx, term)),
    "writeq"/2 => |cx, [stream, term]| put(cx, Some(stream), |cx| quoted(cx, term)),
    "write_canonical"/1 => |cx, [term]| put(cx, None, |cx| canonical(cx, term)),
    "write_canonical"/2 => |cx, [stream, term]| put(cx, Some(stream), |cx| canonical(cx, term)),
    "variant_sha1"/2 => variant_sha1,
    "$write_term"/4 => write_term,
}

fn put(
    cx: &mut Context,
    stream: Option<Cell>,
    text: impl FnOnce(&mut Context) -> Result<String>,
) -> Result<bool> {
    let id = cx.output_arg(stream, Unit::Text)?;
    let text = text(cx)?;
    cx.put_text(id, &text)
}

/// The text that `write/1` gives.
pub(super) fn plain(cx: &mut Context, term: Cell) -> Result<String> {
    match cx.as_text(term) {
        Some(text) => Ok(text.to_owned()),
        None => cx.term_text(term, cx.system.source_module, WriteOptions::write()),
    }
}

/// The text that `writeq/1` gives.
pub(super) fn quoted(cx: &mut Context, term: Cell) -> Result<String> {
    cx.term_text(term, cx.system.source_module, WriteOptions::writeq())
}

/// The text that `write_canonical/1` gives. Outside ISO mode the variables are `A`, `B`... and `_`.
pub(super) fn canonical(cx: &mut Context, term: Cell) -> Result<String> {
    let mut options = WriteOptions { dotlists: cx.flags.iso, ..WriteOptions::canonical() };
    if !cx.flags.iso {
        let repeated = repeated_variables(cx, term);
        let mut names = (0..).map(|number: usize| {
            match (char::from(b'A' + (number % 26) as u8), number / 26) {
                (letter, 0) => letter.to_string(),
                (letter, round) => format!("{letter}{round}"),
            }
        });
        for variable in cx.heap.variables(term) {
            let name = repeated.contains(&variable).then(|| names.next()).flatten();
            options
                .variable_names
                .insert(variable.var_number(), name.unwrap_or_else(|| "_".to_owned()));
        }
    }
    cx.term_text(term, Atom::USER, options)
}

/// The SHA-1 of the term's canonical text, which is the same for its variants and in every run.
fn variant_sha1(cx: &mut Context, [term, hash]: [Cell; 2]) -> Result<bool> {
    let numbered = cx.heap.variables(term).into_iter().zip(0..);
    let variable_names =
        numbered.map(|(variable, number)| (variable.var_number(), format!("_{number}"))).collect();
    let options = WriteOptions { variable_names, ..WriteOptions::canonical() };
    let digest = sha1_smol::Sha1::from(cx.term_text(term, Atom::USER, options)?).digest();
    let digest = cx.atom(&digest.to_string());
    cx.unify(hash, digest)
}

/// The variables that are written more than once. No subterm is visited more than twice.
fn repeated_variables(cx: &Context, term: Cell) -> FxHashSet<Cell> {
    let (mut once, mut twice) = (FxHashSet::default(), FxHashSet::default());
    let mut waiting = if cx.heap.is_ground(term) { Vec::new() } else { vec![term] };
    while let Some(term) = waiting.pop().map(|term| cx.heap.deref(term)) {
        if !term.is_atomic() && (once.insert(term) || twice.insert(term)) {
            waiting.extend(cx.heap.args(term));
        }
    }
    twice
}

/// Whether the program has a `portray/1`.
pub(super) fn has_portray(cx: &Context) -> bool {
    let pred = cx
        .atoms
        .get("portray")
        .and_then(|name| cx.database.local(Atom::USER, Functor::new(name, 1)));
    pred.is_some_and(|pred| cx.database[pred].clause_count() > 0)
}

/// What a list of write options asks for.
pub(super) struct Style {
    options: WriteOptions,
    module: Atom,
    ends_line: bool,
    /// Whether `portray/1` must be offered the subterms first.
    pub portrays: bool,
}

impl Style {
    pub fn of(cx: &mut Context, list: Cell) -> Result<Style> {
        let mut style = Style {
            options: WriteOptions::default(),
            module: cx.system.source_module,
            ends_line: false,
            portrays: false,
        };
        let options = &mut style.options;
        for setting in Setting::list(cx, list, "write_option")? {
            match setting.name.as_str() {
                "quoted" => options.quoted = setting.boolean(cx)?,
                "ignore_ops" => options.ignore_ops = setting.boolean(cx)?,
                "numbervars" => options.numbervars = setting.boolean(cx)?,
                "dotlists" => options.dotlists = setting.boolean(cx)?,
                "fullstop" => options.fullstop = setting.boolean(cx)?,
                "max_depth" => options.max_depth = setting.natural(cx)?,
                "priority" => options.priority = setting.natural(cx)?.min(1200) as u16,
                "spacing" => {
                    options.spacing =
                        setting.one_of(cx, &[("standard", false), ("next_argument", true)])?
                }
                "variable_names" => name_variables(cx, &setting, options)?,
                "nl" => style.ends_line = setting.boolean(cx)?,
                "module" => style.module = setting.atom(cx)?,
                "portray" | "portrayed" => style.portrays = setting.boolean(cx)? && has_portray(cx),
                _ => setting.unknown(cx)?,
            }
        }
        options.dotlists |= options.ignore_ops && cx.flags.iso;
        Ok(style)
    }

    pub fn text(self, cx: &mut Context, term: Cell) -> Result<String> {
        let ending = if self.ends_line {
            "\n"
        } else if self.options.fullstop {
            " "
        } else {
            ""
        };
        Ok(cx.term_text(term, self.module, self.options)? + ending)
    }
}

/// The option `variable_names(Pairs)`. The first name given to a variable holds.
fn name_variables(cx: &mut Context, setting: &Setting, options: &mut WriteOptions) -> Result<()> {
    let (_, end) = cx.heap.skip_list(setting.value);
    if end != Cell::NIL && !end.is_var() {
        return Err(setting.wrong(cx));
    }
    for pair in cx.list_arg(setting.value)? {
        let [name, value] = cx.heap.unpack(pair, Atom::EQUALS).unwrap_or([pair, pair]);
        match name.as_atom() {
            _ if name.is_var() => return Err(cx.instantiation_error()),
            Some(name) if pair.is_compound() && value.is_var() => {
                options
                    .variable_names
                    .entry(value.var_number())
                    .or_insert_with(|| cx.atoms.text(name).to_owned());
            }
            Some(_) if pair.is_compound() => {}
            _ => return Err(setting.wrong(cx)),
        }
    }
    Ok(())
}

/// `'$write_term'(+Output, @Term, +Options, +Texts)`. Output is `current` or `to(Stream)`. With Texts
/// `unportrayed` it fails if `portray/1` has a say; else Texts has what that wrote, as `Codes = Variable`.
fn write_term(cx: &mut Context, [output, term, options, texts]: [Cell; 4]) -> Result<bool> {
    let stream = output.is_compound().then(|| cx.heap.arg(output, 0));
    on_behalf_of(cx, "write_term", 2 + usize::from(stream.is_some()), |cx| {
        if stream.is_some_and(Cell::is_var) {
            return Err(cx.instantiation_error());
        }
        let mut style = Style::of(cx, options)?;
        let id = cx.output_arg(stream, Unit::Text)?;
        if style.portrays {
            let Ok(pairs) = cx.list_arg(texts) else { return Ok(false) };
            for pair in pairs {
                let [text, variable] = cx
                    .heap
                    .unpack(pair, Atom::EQUALS)
                    .ok_or_else(|| cx.type_error("pair", pair))?;
                style.options.variable_names.insert(variable.var_number(), cx.text_arg(text)?);
            }
        }
        let text = style.text(cx, term)?;
        cx.put_text(id, &text)
    })
}
