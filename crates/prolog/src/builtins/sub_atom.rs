//! Positions in atoms and strings: `atom_length/2`, and what `sub_atom/5` and `sub_string/5` can tell without a search.
//!
//! Programs count characters, and atoms are UTF-8. A [`Cursor`] remembers the last place that was
//! found in a long atom, so that a walk along it takes linear time.

use crate::runtime::{Context, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};

builtins! {
    "atom_length"/2 => atom_length,
    "$sub_atom"/6 => |cx, args| on_behalf_of(cx, "sub_atom", 5, |cx| sub_atom(cx, None, args)),
    "$sub_string"/6 => |cx, args| on_behalf_of(cx, "sub_string", 5, |cx| sub_string(cx, args)),
    "$find_sub_atom"/4 => find_sub_atom,
}

/// An atom of fewer characters is quicker to measure again than to remember.
const LONG: usize = 64;

/// The length of an atom, and one place in it as a count of characters and of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    whole: Cell,
    length: usize,
    position: usize,
    offset: usize,
}

impl Cursor {
    fn new(cx: &Context, whole: Cell) -> Cursor {
        let fresh = || {
            let length = match whole.as_atom() {
                Some(atom) => cx.atoms.text(atom).chars().count(),
                None => cx.heap.string_length(whole).unwrap_or_default(),
            };
            Cursor { whole, length, position: 0, offset: 0 }
        };
        let known = cx.system.parts.get::<Cursor>().copied();
        known.filter(|known| known.whole == whole).unwrap_or_else(fresh)
    }

    fn remember(self, cx: &mut Context) {
        // A string's place on the heap may later hold another.
        if self.length >= LONG && self.whole.as_atom().is_some() {
            cx.system.parts.insert(self);
        }
    }

    /// The byte at which the character at `position`, which is at most the length, begins.
    fn seek(&mut self, text: &[u8], position: usize) -> usize {
        let is_start = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80);
        let found = if text.len() == self.length {
            Some(position)
        } else if position >= self.position {
            // A character has at least one byte, so that many bytes can be passed in one count.
            let (mut offset, mut left) = (self.offset, position - self.position);
            while left > LONG {
                (offset, left) = (offset + left, left - count_chars(&text[offset..offset + left]));
            }
            (offset..=text.len()).filter(is_start).nth(left)
        } else {
            (0..=self.offset).rev().filter(is_start).nth(self.position - position)
        };
        (self.position, self.offset) = (position, found.unwrap_or(text.len()));
        self.offset
    }

    /// The `count` characters that have `start` others before them.
    fn slice<'a>(&mut self, cx: &'a Context, start: usize, count: usize) -> &'a str {
        let text = bytes_of(cx, self.whole);
        str::from_utf8(&text[self.seek(text, start)..self.seek(text, start + count)])
            .unwrap_or_default()
    }
}

/// How many characters begin among `bytes`.
fn count_chars(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&byte| byte & 0xC0 != 0x80).count()
}

/// The UTF-8 of an atom or a string. Unlike a string's text, it needs no pass over the whole.
fn bytes_of<'a>(cx: &'a Context, whole: Cell) -> &'a [u8] {
    match whole.as_atom() {
        Some(atom) => cx.atoms.text(atom).as_bytes(),
        None => cx.heap.string_bytes(whole).unwrap_or_default(),
    }
}

/// A string, or else what `Context::name_arg` gives.
fn whole_arg(cx: &mut Context, term: Cell) -> Result<Cell> {
    if cx.is_atom_or_string(term) { Ok(term) } else { cx.name_arg(term).map(Cell::atom) }
}

/// The character of an atom or a string that has `before` others in front of it.
pub(super) fn char_at(cx: &mut Context, whole: Cell, before: usize) -> Option<char> {
    let mut cursor = Cursor::new(cx, whole);
    let found = (before < cursor.length).then(|| cursor.slice(cx, before, 1))?.chars().next();
    cursor.remember(cx);
    found
}

pub(super) fn atom_length(cx: &mut Context, [atom, length]: [Cell; 2]) -> Result<bool> {
    if let (Some(name), true) = (atom.as_atom(), length.is_var())
        && let text = cx.atoms.text(name)
        && text.len() < LONG
    {
        return cx.unify(length, Cell::count(count_chars(text.as_bytes())));
    }
    let is_other_text =
        cx.heap.number(atom).is_some() || cx.heap.functor(atom) == Some(Functor::LIST);
    let found = if is_other_text && !cx.flags.iso {
        cx.text_arg(atom)?.chars().count()
    } else {
        let atom = whole_arg(cx, atom)?;
        let cursor = Cursor::new(cx, atom);
        cursor.remember(cx);
        cursor.length
    };
    if cx.flags.iso {
        count_arg(cx, length)?;
    } else if !length.is_var() {
        cx.integer_arg(length)?;
    }
    cx.unify(length, Cell::count(found))
}

fn count_arg(cx: &mut Context, term: Cell) -> Result<Option<usize>> {
    if term.is_var() { Ok(None) } else { cx.natural_arg(term).map(Some) }
}

/// The usual case of `sub_atom/5`: a short atom of ASCII, where counts are offsets, and two known counts.
#[inline]
fn in_short_atom(
    cx: &mut Context,
    [whole, before, length, after, part]: [Cell; 5],
) -> Option<bool> {
    let text = Some(cx.atoms.text(whole.as_atom()?))
        .filter(|text| text.len() < LONG && text.is_ascii())?;
    let count = |term: Cell| {
        if term.is_var() { Some(None) } else { usize::try_from(term.as_int()?).ok().map(Some) }
    };
    let known = if part.is_var() { None } else { Some(cx.atoms.text(part.as_atom()?)) };
    // Counts that pass the end wrap around, and then name no part of the text.
    let rest = |one: usize, other: usize| text.len().wrapping_sub(one + other);
    let (start, size) =
        match (count(before)?, known.map(str::len).or(count(length)?), count(after)?) {
            (Some(start), Some(size), _) => (start, size),
            (Some(start), None, Some(back)) => (start, rest(start, back)),
            (None, Some(size), Some(back)) => (rest(size, back), size),
            _ if known.is_some_and(|known| !text.contains(known)) => return Some(false),
            _ => return None,
        };
    let found = text.get(start..).and_then(|rest| rest.get(..size));
    let Some(found) = found.filter(|&found| known.is_none_or(|known| known == found)) else {
        return Some(false);
    };
    let back = rest(start, size);
    let atom = match part.as_atom().or_else(|| cx.atoms.get(found)) {
        Some(atom) => atom,
        None => {
            let found = found.to_owned();
            cx.atoms.intern(&found)
        }
    };
    let heap = &mut cx.heap;
    Some(
        heap.unify(part, Cell::atom(atom))
            && heap.unify(before, Cell::count(start))
            && heap.unify(length, Cell::count(size))
            && heap.unify(after, Cell::count(back)),
    )
}

fn sub_string(cx: &mut Context, mut args: [Cell; 6]) -> Result<bool> {
    let (module, whole) = cx.strip_module(Atom::USER, args[0]);
    args[0] = whole;
    sub_atom(cx, Some(module), args)
}

/// `sub_atom/5`, or with a calling module `sub_string/5`, where two of the counts are known, and `open` is then `[]`. Otherwise `open` says
/// what to try: `before(Most)`, `length(Most)`, or each `occurrence(Whole, Part)`.
fn sub_atom(
    cx: &mut Context,
    caller: Option<Atom>,
    [whole, before, length, after, part, open]: [Cell; 6],
) -> Result<bool> {
    if caller.is_none()
        && let Some(holds) = in_short_atom(cx, [whole, before, length, after, part])
    {
        return Ok(holds && cx.heap.unify(open, Cell::NIL));
    }
    let whole = whole_arg(cx, whole)?;
    let known = if part.is_var() { None } else { Some(whole_arg(cx, part)?) };
    let (front, middle, back) =
        (count_arg(cx, before)?, count_arg(cx, length)?, count_arg(cx, after)?);
    let middle = known.map(|part| Cursor::new(cx, part).length).or(middle);
    let mut cursor = Cursor::new(cx, whole);
    cursor.remember(cx);
    let Some(slack) =
        [front, middle, back].into_iter().flatten().try_fold(cursor.length, usize::checked_sub)
    else {
        return Ok(false);
    };
    let (start, count) = match (front, middle, back) {
        (Some(start), Some(count), _) => (start, count),
        (Some(start), None, Some(_)) => (start, slack),
        (None, Some(count), Some(_)) => (slack, count),
        _ => {
            let search = match known {
                Some(part) => cx.compound("occurrence", &[whole, part]),
                None => cx.compound(
                    if front.is_some() { "length" } else { "before" },
                    &[Cell::count(slack)],
                ),
            };
            return cx.unify(open, search);
        }
    };
    let found = cursor.slice(cx, start, count);
    let matches = match known {
        Some(part) => bytes_of(cx, part) == found.as_bytes(),
        None => {
            let found = found.to_owned();
            let found = cx.string_for(caller.unwrap_or(cx.database.library()), &found)?;
            cx.heap.unify(part, found)
        }
    };
    cursor.remember(cx);
    let counts = [(before, start), (length, count), (after, cursor.length - start - count)];
    Ok(matches
        && counts.into_iter().all(|(term, count)| cx.heap.unify(term, Cell::count(count)))
        && cx.heap.unify(open, Cell::NIL))
}

/// The first position, at `from` or later, where `part` stands in `whole`.
fn find_sub_atom(cx: &mut Context, [whole, part, from, position]: [Cell; 4]) -> Result<bool> {
    let (whole, part, from) = (whole_arg(cx, whole)?, whole_arg(cx, part)?, cx.natural_arg(from)?);
    let mut cursor = Cursor::new(cx, whole);
    if from > cursor.length {
        return Ok(false);
    }
    let (text, part) = (bytes_of(cx, whole), bytes_of(cx, part));
    let rest = &text[cursor.seek(text, from)..];
    let found =
        memchr::memmem::find(rest, part).map(|skipped| from + count_chars(&rest[..skipped]));
    cursor.remember(cx);
    found.map_or(Ok(false), |found| cx.unify(position, Cell::count(found)))
}
