//! Tokens and their features as the rows of `lib/chrg/words/rows.pl`.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_text::Feature;
use chrg_wam::{Cell, Functor, Result};

/// The features that have a slot in a row, in order.
const SLOTS: [&str; 8] = ["text", "lower", "shape", "spaced", "lemma", "upos", "xpos", "deprel"];
/// The first of them, which follow from the text.
const FROM_TEXT: [Feature; 4] = [Feature::Text, Feature::Lower, Feature::Shape, Feature::Spaced];
/// The two boundaries and the word come before the slots, and the other features after them.
pub(super) const FIRST_SLOT: usize = 3;
pub(super) const WIDTH: usize = FIRST_SLOT + SLOTS.len() + 1;

/// A feature that a grammar declares.
#[derive(Clone, Debug)]
pub struct WantedFeature {
    pub name: String,
    pub functor: Functor,
    /// Its position in a row, if it has a slot.
    slot: Option<usize>,
}

/// A token as it stands in the text.
#[derive(Clone, Copy)]
pub struct Written<'t> {
    pub text: &'t str,
    /// The atom with that text, if it is at hand.
    pub atom: Option<Cell>,
    pub is_spaced: bool,
}

/// What the rows of a grammar are like.
#[derive(Clone, Debug)]
pub struct RowLayout {
    pub features: Vec<WantedFeature>,
    /// Whether it has each of [`FROM_TEXT`].
    from_text: [bool; FROM_TEXT.len()],
    name: Atom,
    /// What stands in a slot that has no value.
    none: Cell,
}

impl RowLayout {
    /// From a list of `Name/Arity`.
    pub fn new(cx: &mut Context, specs: Cell) -> RowLayout {
        let feature = |spec| {
            let [name, arity] = cx.heap.unpack(spec, Atom::SLASH)?;
            let functor = Functor::new(name.as_atom()?, arity.as_int()?.try_into().ok()?);
            let (name, is_unary) = (cx.atoms.text(functor.name()).to_owned(), functor.arity() == 1);
            let slot = SLOTS.iter().position(|&slot| is_unary && slot == name);
            Some(WantedFeature { name, functor, slot: slot.map(|at| FIRST_SLOT + at) })
        };
        let features: Vec<WantedFeature> = cx.heap.items(specs).filter_map(feature).collect();
        let from_text = std::array::from_fn(|at| {
            features.iter().any(|each| each.slot == Some(FIRST_SLOT + at))
        });
        RowLayout { features, from_text, name: cx.atoms.intern("row"), none: cx.atom("$none") }
    }

    /// Raises a resource error unless there is room for the rows of this many tokens.
    pub fn reserve(&self, cx: &mut Context, tokens: usize) -> Result<()> {
        cx.reserve(size_of::<Cell>() * (WIDTH + 3) * tokens)
    }

    /// Something to make rows with, one after the other.
    pub fn builder(&self) -> RowBuilder<'_> {
        let (cells, others, buffer) = (self.blank(), Vec::new(), String::new());
        RowBuilder { layout: self, cells, others, has_given: false, buffer }
    }

    fn blank(&self) -> [Cell; WIDTH] {
        std::array::from_fn(|position| if position == WIDTH - 1 { Cell::NIL } else { self.none })
    }
}

/// The row that is being made.
pub struct RowBuilder<'l> {
    layout: &'l RowLayout,
    cells: [Cell; WIDTH],
    /// Its features that have no slot.
    others: Vec<Cell>,
    /// Whether it has features that the next row may not overwrite.
    has_given: bool,
    buffer: String,
}

impl RowBuilder<'_> {
    /// Gives the row a feature, as a term. In a slot it replaces any earlier value.
    pub fn add(&mut self, cx: &Context, feature: &WantedFeature, term: Cell) {
        self.has_given = true;
        match feature.slot {
            Some(slot) => self.cells[slot] = cx.heap.arg(term, 0),
            None => self.others.push(term),
        }
    }

    /// Gives the row the features that follow from the text of its token. They stay for the
    /// next row, unless that gets its own.
    #[inline(always)]
    pub fn add_from_text(&mut self, cx: &mut Context, token: Written<'_>) {
        let [text, lower, shape, spaced] = self.layout.from_text;
        self.add_if(text, 0, cx, token);
        self.add_if(lower, 1, cx, token);
        self.add_if(shape, 2, cx, token);
        self.add_if(spaced, 3, cx, token);
    }

    #[inline(always)]
    fn add_if(&mut self, is_wanted: bool, number: usize, cx: &mut Context, token: Written<'_>) {
        self.cells[FIRST_SLOT + number] = match FROM_TEXT[number] {
            _ if !is_wanted => return,
            Feature::Spaced => Cell::atom(if token.is_spaced { Atom::TRUE } else { Atom::FALSE }),
            feature => {
                // Most words are in lower case already, and need not be looked up again.
                let value = feature.value(token.text, token.is_spaced, &mut self.buffer);
                let same = token.atom.filter(|_| std::ptr::eq(value, token.text));
                same.unwrap_or_else(|| cx.atom(value))
            }
        };
    }

    /// Takes all features from the row.
    fn clear(&mut self) {
        (self.cells, self.has_given) = (self.layout.blank(), false);
    }

    /// The row of `word`, which follows the boundary `from`.
    #[inline(always)]
    pub fn finish(&mut self, cx: &mut Context, from: usize, word: Cell) -> Cell {
        self.cells[..FIRST_SLOT].copy_from_slice(&[Cell::count(from), Cell::count(from + 1), word]);
        if self.has_given {
            self.cells[WIDTH - 1] = cx.heap.list(self.others.drain(..));
        }
        let row = cx.heap.structure(self.layout.name, &self.cells);
        if self.has_given {
            self.clear();
        }
        row
    }
}

/// `'$word_rows'(+Specs, +Words, +From, -Rows)`. Each word has the features in Specs that follow from
/// it, as if it were written before a space. A compound term or a variable has none.
pub(super) fn word_rows(cx: &mut Context, [specs, words, from, rows]: [Cell; 4]) -> Result<bool> {
    let (layout, mut words) = (RowLayout::new(cx, specs), cx.list_arg(words)?);
    layout.reserve(cx, words.len())?;
    let mut row = layout.builder();
    for (word, from) in words.iter_mut().zip(cx.natural_arg(from)?..) {
        if !layout.features.is_empty()
            && let Some(text) = cx.atomic_text(*word)?
        {
            row.add_from_text(cx, Written { text: &text, atom: None, is_spaced: true });
        } else {
            row.clear();
        }
        *word = row.finish(cx, from, *word);
    }
    let made = cx.heap.list(words);
    cx.unify(rows, made)
}
