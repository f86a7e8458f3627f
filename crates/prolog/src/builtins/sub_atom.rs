//! Positions in atoms: `atom_length/2`, and what `sub_atom/5` can tell without a search.
//!
//! Programs count characters, and atoms are UTF-8. A [`Ruler`] remembers the last place that was
//! found in a long atom, so that a walk along it takes linear time.

use crate::runtime::{Context, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};

builtins! {
    "atom_length"/2 => atom_length,
    "$sub_atom"/6 => |cx, args| on_behalf_of(cx, "sub_atom", 5, |cx| sub_atom(cx, args)),
    "$find_sub_atom"/4 => find_sub_atom,
}

/// An atom of fewer characters is quicker to measure again than to remember.
const LONG: usize = 64;

/// The length of an atom, and one place in it as a count of characters and of bytes.
#[derive(Clone, Copy)]
pub(crate) struct Ruler {
    atom: Atom,
    length: usize,
    position: usize,
    offset: usize,
}

impl Ruler {
    fn new(cx: &Context, atom: Atom) -> Ruler {
        let fresh =
            || Ruler { atom, length: cx.atoms.text(atom).chars().count(), position: 0, offset: 0 };
        cx.system
            .parts
            .get::<Ruler>()
            .copied()
            .filter(|known| known.atom == atom)
            .unwrap_or_else(fresh)
    }

    fn remember(self, cx: &mut Context) {
        if self.length >= LONG {
            cx.system.parts.insert(self);
        }
    }

    /// The byte at which the character at `position`, which is at most the length, begins.
    fn seek(&mut self, text: &str, position: usize) -> usize {
        let (before, after) = text.split_at(self.offset);
        self.offset = if text.len() == self.length {
            position
        } else if position >= self.position {
            self.offset
                + after.chars().take(position - self.position).map(char::len_utf8).sum::<usize>()
        } else {
            self.offset
                - before
                    .chars()
                    .rev()
                    .take(self.position - position)
                    .map(char::len_utf8)
                    .sum::<usize>()
        };
        self.position = position;
        self.offset
    }
}

fn atom_length(cx: &mut Context, [atom, length]: [Cell; 2]) -> Result<bool> {
    let is_other_text =
        cx.heap.number(atom).is_some() || cx.heap.functor(atom) == Some(Functor::LIST);
    let own = if is_other_text && !cx.flags.iso {
        cx.text_arg(atom)?.chars().count()
    } else {
        let atom = cx.atom_arg(atom)?;
        let ruler = Ruler::new(cx, atom);
        ruler.remember(cx);
        ruler.length
    };
    if cx.flags.iso {
        count_arg(cx, length)?;
    } else if !length.is_var() {
        cx.integer_arg(length)?;
    }
    cx.unify(length, Cell::count(own))
}

fn count_arg(cx: &mut Context, term: Cell) -> Result<Option<usize>> {
    if term.is_var() { Ok(None) } else { cx.natural_arg(term).map(Some) }
}

/// `sub_atom/5` where two of the counts are known, and `open` is then `[]`. Otherwise `open` says
/// what to try: `before(Most)`, `length(Most)`, or each `occurrence(Whole, Part)`.
fn sub_atom(
    cx: &mut Context,
    [whole, before, length, after, part, open]: [Cell; 6],
) -> Result<bool> {
    let whole = cx.name_arg(whole)?;
    let known = if part.is_var() { None } else { Some(cx.name_arg(part)?) };
    let (front, middle, back) =
        (count_arg(cx, before)?, count_arg(cx, length)?, count_arg(cx, after)?);
    let middle = known.map(|part| cx.atoms.text(part).chars().count()).or(middle);
    let mut ruler = Ruler::new(cx, whole);
    ruler.remember(cx);
    let Some(slack) =
        [front, middle, back].into_iter().flatten().try_fold(ruler.length, usize::checked_sub)
    else {
        return Ok(false);
    };
    let (start, count) = match (front, middle, back) {
        (Some(start), Some(count), _) => (start, count),
        (Some(start), None, Some(_)) => (start, slack),
        (None, Some(count), Some(_)) => (slack, count),
        _ => {
            let search = match known {
                Some(part) => cx.compound("occurrence", &[Cell::atom(whole), Cell::atom(part)]),
                None => cx.compound(
                    if front.is_some() { "length" } else { "before" },
                    &[Cell::count(slack)],
                ),
            };
            return cx.unify(open, search);
        }
    };
    let text = cx.atoms.text(whole);
    let found = &text[ruler.seek(text, start)..ruler.seek(text, start + count)];
    let matches = match known {
        Some(part) => cx.atoms.text(part) == found,
        None => {
            let found = found.to_owned();
            cx.reserve(found.len())?;
            let atom = cx.atom(&found);
            cx.heap.unify(part, atom)
        }
    };
    ruler.remember(cx);
    let counts = [(before, start), (length, count), (after, ruler.length - start - count)];
    Ok(matches
        && counts.into_iter().all(|(term, count)| cx.heap.unify(term, Cell::count(count)))
        && cx.heap.unify(open, Cell::NIL))
}

/// The first position, at `from` or later, where `part` stands in `whole`.
fn find_sub_atom(cx: &mut Context, [whole, part, from, position]: [Cell; 4]) -> Result<bool> {
    let (whole, part, from) = (cx.atom_arg(whole)?, cx.atom_arg(part)?, cx.natural_arg(from)?);
    let mut ruler = Ruler::new(cx, whole);
    if from > ruler.length {
        return Ok(false);
    }
    let text = cx.atoms.text(whole);
    let rest = &text[ruler.seek(text, from)..];
    let found =
        rest.find(cx.atoms.text(part)).map(|skipped| from + rest[..skipped].chars().count());
    ruler.remember(cx);
    found.map_or(Ok(false), |found| cx.unify(position, Cell::count(found)))
}
