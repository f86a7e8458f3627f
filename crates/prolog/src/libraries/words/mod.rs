//! Tokens and their features for Prolog: the native half of `lib/text.pl`.

mod matches;

pub use matches::{Candidate, longest_first, stretch};

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_text::{Feature, Mode, NumberFormat, Numeral, Tokenizer, Value, is_blank};
use chrg_wam::{Cell, Functor, Number, Result};

builtins! {
    "$text_tokens"/5 => text_tokens,
    "$word_features"/3 => word_features,
    "$nfc"/2 => nfc,
    "$longest_first"/2 => matches::longest_first_of_list,
}

/// How many tokens pass between two checks of the limits.
const TOKENS_PER_CHECK: usize = 4096;

/// A feature that a grammar declares.
#[derive(Clone, Debug)]
pub struct WantedFeature {
    pub name: String,
    pub functor: Functor,
    from_text: Option<Feature>,
}

impl WantedFeature {
    /// From a list of `Name/Arity`.
    pub fn list(cx: &Context, specs: Cell) -> Vec<WantedFeature> {
        let feature = |spec| {
            let [name, arity] = cx.heap.unpack(spec, Atom::SLASH)?;
            let functor = Functor::new(name.as_atom()?, arity.as_int()?.try_into().ok()?);
            let name = cx.atoms.text(functor.name()).to_owned();
            let from_text = Feature::named(&name).filter(|_| functor.arity() == 1);
            Some(WantedFeature { name, functor, from_text })
        };
        cx.heap.items(specs).filter_map(feature).collect()
    }

    /// Raises a resource error unless there is room for these features of this many tokens.
    pub fn reserve(cx: &mut Context, wanted: &[WantedFeature], tokens: usize) -> Result<()> {
        cx.reserve(size_of::<Cell>() * (2 + 4 * wanted.len()) * tokens)
    }

    /// This feature of a token, if it is one that follows from the text. `buffer` is room to work in.
    #[inline]
    pub fn of_text(
        &self,
        cx: &mut Context,
        token: Written<'_>,
        buffer: &mut String,
    ) -> Option<Cell> {
        let value = match self.from_text? {
            Feature::Spaced => Cell::atom(if token.is_spaced { Atom::TRUE } else { Atom::FALSE }),
            feature => {
                // Most words are in lower case already, and need not be looked up again.
                let value = feature.value(token.text, token.is_spaced, buffer);
                token
                    .atom
                    .filter(|_| std::ptr::eq(value, token.text))
                    .unwrap_or_else(|| cx.atom(value))
            }
        };
        Some(cx.heap.compound(self.functor.name(), &[value]))
    }
}

/// A token as it stands in the text.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub text: &'t str,
    /// The atom with that text, if it is at hand.
    pub atom: Option<Cell>,
    pub is_spaced: bool,
}

fn put_features(cx: &mut Context, wanted: &[WantedFeature], text: &str, is_spaced: bool) -> Cell {
    let (token, buffer) = (Written { text, atom: None, is_spaced }, &mut String::new());
    wanted.iter().rev().fold(Cell::NIL, |rest, feature| {
        feature.of_text(cx, token, buffer).map_or(rest, |feature| cx.heap.cons(feature, rest))
    })
}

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

/// `'$text_tokens'(+Text, +Options, +Specs, -Words, -Details)`. Details is `Features-Offsets`, with a
/// list of the features in Specs and a pair `Start-End` for each word.
fn text_tokens(
    cx: &mut Context,
    [text, options, specs, words, details]: [Cell; 5],
) -> Result<bool> {
    let (text, tokenizer) = (cx.text_arg(text)?, tokenizer(cx, options)?);
    let wanted = WantedFeature::list(cx, specs);
    let (mut columns, mut byte, mut end) = ([const { Vec::new() }; 3], 0, 0);
    for (span, count) in tokenizer.spans(&text).zip(1_usize..) {
        if count.is_multiple_of(TOKENS_PER_CHECK) {
            cx.reserve(9 * size_of::<Cell>() * count)?;
            cx.check_clock()?;
        }
        let (written, is_spaced) = (&text[span.clone()], text[span.end..].starts_with(is_blank));
        let start = end + text[byte..span.start].chars().count();
        (byte, end) = (span.end, start + written.chars().count());
        columns[0].push(put_value(cx, tokenizer.value(written))?);
        columns[1].push(put_features(cx, &wanted, written, is_spaced));
        columns[2].push(cx.heap.compound(Atom::MINUS, &[start, end].map(Cell::count)));
    }
    let [values, features, offsets] = columns.map(|column| cx.heap.list(column));
    let both = cx.heap.compound(Atom::MINUS, &[features, offsets]);
    Ok(cx.heap.unify(words, values) && cx.heap.unify(details, both))
}

/// `'$word_features'(+Specs, +Words, -Features)`: for each word the features in Specs that follow from
/// it, as if it were written before a space. A compound term or a variable has none.
fn word_features(cx: &mut Context, [specs, words, features]: [Cell; 3]) -> Result<bool> {
    let (wanted, words) = (WantedFeature::list(cx, specs), cx.list_arg(words)?);
    WantedFeature::reserve(cx, &wanted, words.len())?;
    let of_word = |word| {
        let written = cx.atomic_text(word)?;
        Ok(written.map_or(Cell::NIL, |written| put_features(cx, &wanted, &written, true)))
    };
    let lists: Vec<Cell> = words.into_iter().map(of_word).collect::<Result<_>>()?;
    let lists = cx.heap.list(lists);
    cx.unify(features, lists)
}

/// `'$nfc'(+Term, -Composed)`: an atom in Normalization Form C, and any other term as it is.
fn nfc(cx: &mut Context, [term, composed]: [Cell; 2]) -> Result<bool> {
    let term = match term.as_atom().map(|atom| chrg_text::nfc(cx.atoms.text(atom))) {
        Some(std::borrow::Cow::Owned(text)) => cx.atom(&text),
        _ => term,
    };
    cx.unify(composed, term)
}
