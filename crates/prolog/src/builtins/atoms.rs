//! Atoms and numbers as text: spelling, reading, joining and splitting them.

use crate::runtime::{Context, Spelling, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Machine, Result};

builtins! {
    "atom_chars"/2 => |cx, args| atom_spelling(cx, args, Spelling::Chars),
    "atom_codes"/2 => |cx, args| atom_spelling(cx, args, Spelling::Codes),
    "number_chars"/2 => |cx, args| number_spelling(cx, args, Spelling::Chars),
    "number_codes"/2 => |cx, args| number_spelling(cx, args, Spelling::Codes),
    "char_code"/2 => char_code,
    "atom_number"/2 => atom_number,
    "name"/2 => name,
    "$atom_concat"/4 => |cx, args| on_behalf_of(cx, "atom_concat", 3, |cx| atom_concat(cx, args)),
    "atomic_list_concat"/2 => |cx, [parts, whole]| join(cx, parts, Atom::EMPTY, whole),
    "atomic_list_concat"/3 => join_or_split,
    "upcase_atom"/2 => |cx, args| change_case(cx, args, super::char_type::upper),
    "downcase_atom"/2 => |cx, args| change_case(cx, args, super::char_type::lower),
}

/// A copy of a short text on the stack, which frees the table of atoms for adding to it.
struct ShortText {
    bytes: [u8; 48],
    length: usize,
}

impl ShortText {
    #[inline]
    fn of(text: &str) -> Option<ShortText> {
        ShortText::joined(text, "")
    }

    #[inline]
    fn joined(front: &str, back: &str) -> Option<ShortText> {
        let mut short = ShortText { bytes: [0; 48], length: front.len() + back.len() };
        let (first, second) = short.bytes.get_mut(..short.length)?.split_at_mut(front.len());
        first.copy_from_slice(front.as_bytes());
        second.copy_from_slice(back.as_bytes());
        Some(short)
    }

    #[inline]
    fn text(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

/// Unifies `list` with the spelling of `text`. Outside ISO mode a complete list may have either spelling.
fn unify_spelling(cx: &mut Context, list: Cell, text: &str, spelling: Spelling) -> Result<bool> {
    if cx.flags.iso {
        cx.partial_list_arg(list)?;
        for item in cx.heap.items(list).filter(|item| !item.is_var()).collect::<Vec<_>>() {
            cx.character_arg(item, spelling)?;
        }
    } else if !list.is_var()
        && let Ok(given) = cx.spelled_arg(list, spelling)
    {
        return Ok(given == text);
    }
    let spelled = cx.spell(text, spelling)?;
    cx.unify(list, spelled)
}

fn unify_atom(cx: &mut Context, term: Cell, text: &str) -> Result<bool> {
    cx.reserve(text.len())?;
    let atom = cx.atom(text);
    cx.unify(term, atom)
}

/// Checks for what [`Context::name_arg`] accepts.
fn check_name(cx: &mut Context, term: Cell) -> Result<()> {
    if term.is_atomic() && !cx.flags.iso { Ok(()) } else { cx.atom_arg(term).map(drop) }
}

fn name_text(cx: &mut Context, term: Cell) -> Result<String> {
    check_name(cx, term)?;
    Ok(cx.atomic_text(term)?.unwrap_or_default())
}

fn atom_spelling(cx: &mut Context, [atom, list]: [Cell; 2], spelling: Spelling) -> Result<bool> {
    if atom.is_var() {
        let text = cx.spelled_arg(list, spelling)?;
        return unify_atom(cx, atom, &text);
    }
    if let (Some(name), true) = (atom.as_atom(), list.is_var())
        && let Some(short) = ShortText::of(cx.atoms.text(name))
    {
        let spelled = cx.spell(short.text(), spelling)?;
        return cx.unify(list, spelled);
    }
    let text = name_text(cx, atom)?;
    unify_spelling(cx, list, &text, spelling)
}

fn number_spelling(
    cx: &mut Context,
    [number, list]: [Cell; 2],
    spelling: Spelling,
) -> Result<bool> {
    let value = cx.heap.number(number);
    if value.is_none() && !number.is_var() {
        return Err(cx.type_error("number", number));
    }
    if let Some(value) = value.filter(|_| !cx.heap.is_ground(list)) {
        let text = cx.number_text(value)?;
        return unify_spelling(cx, list, &text, spelling);
    }
    let text = cx.spelled_arg(list, spelling)?;
    let Some(read) = cx.read_number(&text)? else {
        let cause = cx.atom("illegal_number");
        let formal = cx.compound("syntax_error", &[cause]);
        return Err(cx.error(formal));
    };
    cx.unify(number, read)
}

fn char_code(cx: &mut Context, [character, code]: [Cell; 2]) -> Result<bool> {
    if character.is_var() {
        let given = cx.character_arg(code, Spelling::Codes)?;
        let atom = cx.character(given, Spelling::Chars);
        return cx.unify(character, atom);
    }
    let given = cx.character_arg(character, Spelling::Chars)?;
    if !code.is_var() {
        cx.character_arg(code, Spelling::Codes)?;
    }
    cx.unify(code, Cell::count(given as usize))
}

/// The number that is all of `text`, with no layout or comment in front.
pub(super) fn bare_number(cx: &mut Context, text: &str) -> Result<Option<Cell>> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let is_bare = digits.starts_with(|first: char| first.is_ascii_digit());
    if is_bare { cx.read_number(text) } else { Ok(None) }
}

fn atom_number(cx: &mut Context, [atom, number]: [Cell; 2]) -> Result<bool> {
    if atom.is_var() {
        let value = cx.heap.number(number).ok_or_else(|| cx.expected("number", number))?;
        let text = cx.number_text(value)?;
        return unify_atom(cx, atom, &text);
    }
    let text = cx.as_text(atom).map(str::to_owned).ok_or_else(|| cx.expected("atom", atom))?;
    bare_number(cx, &text)?.map_or(Ok(false), |read| cx.unify(number, read))
}

fn name(cx: &mut Context, [atomic, codes]: [Cell; 2]) -> Result<bool> {
    if atomic.is_var() {
        let text = cx.spelled_arg(codes, Spelling::Codes)?;
        return match bare_number(cx, &text)? {
            Some(number) => cx.unify(atomic, number),
            None => unify_atom(cx, atomic, &text),
        };
    }
    let text = cx.atomic_text(atomic)?.ok_or_else(|| cx.type_error("atomic", atomic))?;
    unify_spelling(cx, codes, &text, Spelling::Codes)
}

/// `atom_concat/3` where that has one answer at most, and `open` is then `[]`. Otherwise it is `true`.
fn atom_concat(cx: &mut Context, [front, back, whole, open]: [Cell; 4]) -> Result<bool> {
    // The usual case is two atoms, or an atom and a serial number, and a variable for one that is short or known.
    let text = |term: Cell| term.as_atom().map(|atom| cx.atoms.text(atom));
    let found = match (text(front), text(back), text(whole)) {
        (Some(front), Some(back), None) if whole.is_var() => {
            ShortText::joined(front, back).map(|text| (whole, cx.atoms.intern(text.text())))
        }
        (Some(front), None, None)
            if whole.is_var()
                && !cx.flags.iso
                && let Some(number) = back.as_int() =>
        {
            let joined = ShortText::joined(front, itoa::Buffer::new().format(number));
            joined.map(|text| (whole, cx.atoms.intern(text.text())))
        }
        (Some(front), None, Some(whole)) if back.is_var() => {
            let Some(rest) = whole.strip_prefix(front) else { return Ok(false) };
            cx.atoms.get(rest).map(|atom| (back, atom))
        }
        (None, Some(back), Some(whole)) if front.is_var() => {
            let Some(rest) = whole.strip_suffix(back) else { return Ok(false) };
            cx.atoms.get(rest).map(|atom| (front, atom))
        }
        _ => None,
    };
    if let Some((unknown, atom)) = found {
        return Ok(cx.heap.unify(unknown, Cell::atom(atom)) && cx.heap.unify(open, Cell::NIL));
    }
    if whole.is_var() && (front.is_var() || back.is_var()) {
        return Err(cx.instantiation_error());
    }
    for given in [front, back, whole].into_iter().filter(|term| !term.is_var()) {
        check_name(cx, given)?;
    }
    let (unknown, text) =
        match [cx.atomic_text(front)?, cx.atomic_text(back)?, cx.atomic_text(whole)?] {
            [Some(front), Some(back), None] => (whole, Some(front + &back)),
            [Some(front), Some(back), Some(whole)] => {
                return Ok(
                    whole.strip_prefix(&*front) == Some(&back) && cx.heap.unify(open, Cell::NIL)
                );
            }
            [Some(front), None, Some(whole)] => {
                (back, whole.strip_prefix(&*front).map(str::to_owned))
            }
            [None, Some(back), Some(whole)] => {
                (front, whole.strip_suffix(&*back).map(str::to_owned))
            }
            _ => return cx.unify(open, Cell::atom(Atom::TRUE)),
        };
    let Some(text) = text else { return Ok(false) };
    Ok(unify_atom(cx, unknown, &text)? && cx.heap.unify(open, Cell::NIL))
}

fn join(cx: &mut Context, mut parts: Cell, separator: Atom, whole: Cell) -> Result<bool> {
    cx.list_length_arg(parts)?;
    let mut text = String::with_capacity(64);
    while let Some([part, rest]) = cx.heap.unpack(parts, Atom::DOT) {
        let capacity = text.capacity();
        match cx.as_text(part) {
            Some(piece) => text += piece,
            None if let Some(value) = part.as_int() => text += itoa::Buffer::new().format(value),
            None => text += &cx.text_arg(part)?,
        }
        if rest != Cell::NIL {
            text += cx.atoms.text(separator);
        }
        parts = rest;
        // One long atom may stand in the list many times.
        if text.capacity() > capacity {
            cx.reserve(text.capacity())?;
        }
    }
    unify_atom(cx, whole, &text)
}

fn join_or_split(cx: &mut Context, [parts, separator, whole]: [Cell; 3]) -> Result<bool> {
    let name = cx.as_name(separator)?.ok_or_else(|| cx.expected("text", separator))?;
    let is_open = || cx.heap.skip_list(parts).1.is_var() || cx.heap.items(parts).any(Cell::is_var);
    if whole.is_var() || !is_open() {
        return join(cx, parts, name, whole);
    }
    if name == Atom::EMPTY {
        return Err(cx.domain_error("non_empty_atom", separator));
    }
    let text = if whole == Cell::NIL { name_text(cx, whole)? } else { cx.text_arg(whole)? };
    let separator = cx.atoms.text(name).to_owned();
    // Searching for one character needs none of the setting up that a string does.
    let only = separator.parse::<char>();
    let count = match only {
        Ok(only) => text.matches(only).count(),
        Err(_) => text.matches(&separator).count(),
    };
    cx.reserve(text.len() + count * 2 * size_of::<Cell>())?;
    let Machine { heap, atoms, .. } = &mut *cx.machine;
    let atom = |part| Cell::atom(atoms.intern(part));
    let found = match only {
        Ok(only) => heap.list(text.split(only).map(atom)),
        Err(_) => heap.list(text.split(&separator).map(atom)),
    };
    cx.unify(parts, found)
}

fn change_case(
    cx: &mut Context,
    [atom, changed]: [Cell; 2],
    change: fn(char) -> char,
) -> Result<bool> {
    let changed_text = |text: &str| {
        let mut result = String::with_capacity(text.len());
        text.chars().for_each(|character| result.push(change(character)));
        result
    };
    let text = match atom.as_atom() {
        Some(name) => changed_text(cx.atoms.text(name)),
        None if atom.is_atomic() => changed_text(&name_text(cx, atom)?),
        None => changed_text(&cx.text_arg(atom)?),
    };
    unify_atom(cx, changed, &text)
}
