//! Tokens and their features for Prolog: the native half of `lib/text.pl`.

mod idle;
mod matches;
mod rows;

pub use idle::InputKinds;
pub use matches::{Candidate, longest_first, stretch};
pub use rows::{RowBuilder, RowLayout, WantedFeature, Written};

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_text::{Mode, NumberFormat, Numeral, Tokenizer, Value, is_blank};
use chrg_wam::{Cell, Number, Result};

builtins! {
    "$text_tokens"/5 => text_tokens,
    "$word_rows"/4 => rows::word_rows,
    "$enter_idle_rows"/4 => idle::enter_idle_rows,
    "$nfc"/2 => nfc,
    "$longest_first"/2 => matches::longest_first_of_list,
}

/// How many tokens pass between two checks of the limits.
const TOKENS_PER_CHECK: usize = 4096;

fn put_value(cx: &mut Context, value: Value<'_>) -> Result<Cell> {
    Ok(match value {
        Value::Word(text) => cx.atom(&text),
        Value::Code(character) => Cell::count(character as usize),
        Value::Number(Numeral::Float(value)) => cx.heap.put_number(Number::Float(value)),
        Value::Number(Numeral::Integer(digits)) => {
            cx.read_number(&digits)?.unwrap_or_else(|| cx.atom(&digits))
        }
    })
}

/// The tokeniser that a list of `tokens(Mode)`, `lowercase(Boolean)` and `numbers(Format)` describes.
fn tokenizer(cx: &mut Context, options: Cell) -> Result<Tokenizer> {
    let mut tokenizer = Tokenizer::default();
    for option in cx.list_arg(options)? {
        let Some(functor) = cx.heap.functor(option).filter(|functor| functor.arity() == 1) else {
            return Err(cx.domain_error("text_option", option));
        };
        let value = cx.atom_arg(cx.heap.arg(option, 0))?;
        match (cx.atoms.text(functor.name()), cx.atoms.text(value)) {
            ("tokens", "words") => tokenizer.mode = Mode::Words,
            ("tokens", "space") => tokenizer.mode = Mode::Space,
            ("tokens", "chars") => tokenizer.mode = Mode::Chars,
            ("tokens", "codes") => tokenizer.mode = Mode::Codes,
            ("lowercase", "true" | "false") => tokenizer.lowercase = value == Atom::TRUE,
            ("numbers", "english") => tokenizer.numbers = NumberFormat::English,
            ("numbers", "european") => tokenizer.numbers = NumberFormat::European,
            ("numbers", "swiss") => tokenizer.numbers = NumberFormat::Swiss,
            ("numbers", "indian") => tokenizer.numbers = NumberFormat::Indian,
            ("numbers", "none") => tokenizer.numbers = NumberFormat::None,
            _ => return Err(cx.domain_error("text_option", option)),
        }
    }
    Ok(tokenizer)
}

/// `'$text_tokens'(+Text, +Options, +Specs, -Words, -Details)`. Details is `Rows-Offsets`, with a
/// pair `Start-End` for each word. Rows has the features in Specs, or is `none` if that is empty.
fn text_tokens(
    cx: &mut Context,
    [text, options, specs, words, details]: [Cell; 5],
) -> Result<bool> {
    let (text, tokenizer) = (cx.text_arg(text)?, tokenizer(cx, options)?);
    let layout = RowLayout::new(cx, specs);
    let (mut row, has_rows) = (layout.builder(), !layout.features.is_empty());
    let (mut columns, mut byte, mut end) = ([const { Vec::new() }; 3], 0, 0);
    for (span, count) in tokenizer.spans(&text).zip(1_usize..) {
        if count.is_multiple_of(TOKENS_PER_CHECK) {
            cx.reserve(9 * size_of::<Cell>() * count)?;
            layout.reserve(cx, usize::from(has_rows) * count)?;
            cx.check_clock()?;
        }
        let (written, is_spaced) = (&text[span.clone()], text[span.end..].starts_with(is_blank));
        let start = end + text[byte..span.start].chars().count();
        (byte, end) = (span.end, start + written.chars().count());
        let word = put_value(cx, tokenizer.value(written))?;
        columns[0].push(word);
        if has_rows {
            row.add_from_text(cx, Written { text: written, atom: None, is_spaced });
            columns[1].push(row.finish(cx, count - 1, word));
        }
        columns[2].push(cx.heap.compound(Atom::MINUS, &[start, end].map(Cell::count)));
    }
    let [values, rows, offsets] = columns.map(|column| cx.heap.list(column));
    let rows = if has_rows { rows } else { cx.atom("none") };
    let both = cx.heap.compound(Atom::MINUS, &[rows, offsets]);
    Ok(cx.heap.unify(words, values) && cx.heap.unify(details, both))
}

/// `'$nfc'(+Term, -Composed)`: an atom in Normalization Form C, and any other term as it is.
fn nfc(cx: &mut Context, [term, composed]: [Cell; 2]) -> Result<bool> {
    let term = match term.as_atom().map(|atom| chrg_text::nfc(cx.atoms.text(atom))) {
        Some(std::borrow::Cow::Owned(text)) => cx.atom(&text),
        _ => term,
    };
    cx.unify(composed, term)
}
