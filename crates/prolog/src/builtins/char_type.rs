//! The classes of characters behind `char_type/2` and `code_type/2`. They follow Unicode and no locale.

use crate::runtime::{Context, Spelling, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Result};

builtins! {
    "$character_types"/1 => character_types,
    "$char_has_type"/2 => |cx, args| on_behalf_of(cx, "char_type", 2, |cx| has_type(cx, Spelling::Chars, args)),
    "$code_has_type"/2 => |cx, args| on_behalf_of(cx, "code_type", 2, |cx| has_type(cx, Spelling::Codes, args)),
    "$next_of_type"/5 => |cx, args| for_spelling(cx, args[0], |cx, spelling| next_of_type(cx, spelling, args)),
}

type Mapping = fn(char) -> char;

#[derive(Clone, Copy)]
enum Class {
    /// It has no argument.
    Plain(fn(char) -> bool),
    /// Its argument is the value of a digit in this radix.
    Digit(u32),
    /// A letter that passes the test. Its argument is the other case, to which the first function
    /// leads and from which the second leads back.
    Case(fn(char) -> bool, Mapping, Mapping),
    /// Its argument is any character that the second function converts to this one.
    Converted(Mapping, Mapping),
    /// It has no character, only the code -1.
    EndOfFile,
}

const CLASSES: &[(&str, Class)] = &[
    ("alnum", Class::Plain(char::is_alphanumeric)),
    ("alpha", Class::Plain(char::is_alphabetic)),
    ("csym", Class::Plain(is_name_part)),
    ("csymf", Class::Plain(|c| c.is_alphabetic() || c == '_')),
    ("prolog_var_start", Class::Plain(|c| c.is_uppercase() || c == '_')),
    ("prolog_atom_start", Class::Plain(|c| c.is_alphabetic() && !c.is_uppercase())),
    ("prolog_identifier_continue", Class::Plain(is_name_part)),
    ("prolog_symbol", Class::Plain(|c| "#$&*+-./:<=>?@\\^~".contains(c))),
    ("ascii", Class::Plain(|c| c.is_ascii())),
    ("white", Class::Plain(|c| matches!(c, ' ' | '\t'))),
    ("cntrl", Class::Plain(char::is_control)),
    ("digit", Class::Plain(|c| c.is_ascii_digit())),
    ("space", Class::Plain(char::is_whitespace)),
    ("print", Class::Plain(|c| !c.is_control())),
    ("graph", Class::Plain(is_visible)),
    ("lower", Class::Plain(char::is_lowercase)),
    ("upper", Class::Plain(char::is_uppercase)),
    ("punct", Class::Plain(|c| is_visible(c) && !c.is_alphanumeric())),
    ("end_of_file", Class::EndOfFile),
    ("end_of_line", Class::Plain(|c| matches!(c, '\n'..='\r'))),
    ("newline", Class::Plain(|c| c == '\n')),
    ("period", Class::Plain(|c| matches!(c, '.' | '!' | '?'))),
    ("quote", Class::Plain(|c| matches!(c, '\'' | '"' | '`'))),
    ("paren", Class::Plain(|c| "()[]{}".contains(c))),
    ("lower", Class::Case(char::is_lowercase, upper, lower)),
    ("upper", Class::Case(char::is_uppercase, lower, upper)),
    ("to_lower", Class::Converted(upper, lower)),
    ("to_upper", Class::Converted(lower, upper)),
    ("digit", Class::Digit(10)),
    ("xdigit", Class::Digit(16)),
];

impl Class {
    fn arity(self) -> usize {
        usize::from(matches!(self, Class::Digit(_) | Class::Case(..) | Class::Converted(..)))
    }
}

fn is_name_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_visible(character: char) -> bool {
    !character.is_control() && !character.is_whitespace()
}

/// The capital of a letter, if that is one character. Otherwise the character itself.
pub(super) fn upper(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_uppercase();
    }
    single(character.to_uppercase()).unwrap_or(character)
}

/// The small form of a letter, if that is one character. Otherwise the character itself.
pub(super) fn lower(character: char) -> char {
    if character.is_ascii() {
        return character.to_ascii_lowercase();
    }
    single(character.to_lowercase()).unwrap_or(character)
}

fn single(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if characters.len() == 1 { characters.next() } else { None }
}

/// Runs `action` for `char_type/2` or `code_type/2`, whichever `name` is.
fn for_spelling(
    cx: &mut Context,
    name: Cell,
    action: impl FnOnce(&mut Context, Spelling) -> Result<bool>,
) -> Result<bool> {
    let (name, spelling) = match name.as_atom().map(|name| cx.atoms.text(name)) {
        Some("char_type") => ("char_type", Spelling::Chars),
        _ => ("code_type", Spelling::Codes),
    };
    on_behalf_of(cx, name, 2, |cx| action(cx, spelling))
}

/// The classes that a program has named so far. It names few.
#[derive(Clone, Default)]
struct NamedClasses(Vec<(Functor, Class)>);

fn class_arg(cx: &mut Context, term: Cell) -> Result<Class> {
    let Some(functor) = cx.heap.functor(term) else { return Err(cx.expected("char_type", term)) };
    let NamedClasses(named) = cx.system.parts.or_default();
    if let Some(&(_, class)) = named.iter().find(|(other, _)| *other == functor) {
        return Ok(class);
    }
    let text = cx.machine.atoms.text(functor.name());
    let found =
        CLASSES.iter().find(|(name, class)| *name == text && class.arity() == functor.arity());
    named.extend(found.map(|&(_, class)| (functor, class)));
    found.map(|&(_, class)| class).ok_or_else(|| cx.expected("char_type", term))
}

/// A character or a code: both predicates take either.
fn either_arg(cx: &mut Context, term: Cell) -> Result<char> {
    let term = if cx.heap.is_string(term) { Cell::atom(cx.name_arg(term)?) } else { term };
    cx.character_arg(term, if term.as_int().is_some() { Spelling::Codes } else { Spelling::Chars })
}

fn character_types(cx: &mut Context, [types]: [Cell; 1]) -> Result<bool> {
    let list = CLASSES.iter().rev().fold(Cell::NIL, |later, &(name, class)| {
        let functor = Functor::new(cx.atoms.intern(name), class.arity());
        let general = cx.heap.skeleton(functor);
        cx.heap.cons(general, later)
    });
    cx.unify(types, list)
}

fn has_type(cx: &mut Context, spelling: Spelling, [character, kind]: [Cell; 2]) -> Result<bool> {
    let class = class_arg(cx, kind)?;
    if character.as_int() == Some(-1) || character == Cell::atom(Atom::END_OF_FILE) {
        return Ok(matches!(class, Class::EndOfFile));
    }
    let character = either_arg(cx, character)?;
    match class {
        Class::EndOfFile => Ok(false),
        Class::Plain(test) => Ok(test(character)),
        Class::Digit(radix) => {
            let given = cx.heap.arg(kind, 0);
            character
                .to_digit(radix)
                .map_or(Ok(false), |weight| cx.unify(given, Cell::count(weight as usize)))
        }
        Class::Case(test, ..) if !test(character) => Ok(false),
        Class::Case(_, forth, back) | Class::Converted(forth, back) => {
            let (given, other) = (cx.heap.arg(kind, 0), forth(character));
            if !given.is_var() {
                let given = either_arg(cx, given)?;
                return Ok(given == other
                    || matches!(class, Class::Converted(..)) && back(given) == character);
            }
            let other = cx.character(other, spelling);
            cx.unify(given, other)
        }
    }
}

/// The first character, with the code `from` or a higher one, that may be of a type, and its code.
fn next_of_type(
    cx: &mut Context,
    spelling: Spelling,
    [_, kind, from, code, character]: [Cell; 5],
) -> Result<bool> {
    let from = u32::try_from(cx.natural_arg(from)?).unwrap_or(u32::MAX);
    let mut later = (from..=char::MAX.into()).filter_map(char::from_u32);
    let found = match class_arg(cx, kind)? {
        Class::EndOfFile => {
            let end = cx.heap.int(-1);
            return Ok(from == 0
                && cx.heap.unify(code, Cell::ZERO)
                && cx.heap.unify(character, end));
        }
        Class::Digit(radix) => {
            later.take_while(char::is_ascii).find(|candidate| candidate.is_digit(radix))
        }
        Class::Case(.., back) | Class::Converted(_, back) if !cx.heap.arg(kind, 0).is_var() => {
            let given = cx.heap.arg(kind, 0);
            Some(back(either_arg(cx, given)?)).filter(|&only| u32::from(only) >= from)
        }
        Class::Plain(test) | Class::Case(test, ..) => later.find(|&candidate| test(candidate)),
        Class::Converted(..) => later.next(),
    };
    let Some(found) = found else { return Ok(false) };
    let term = cx.character(found, spelling);
    Ok(cx.heap.unify(code, Cell::count(found as usize)) && cx.heap.unify(character, term))
}
