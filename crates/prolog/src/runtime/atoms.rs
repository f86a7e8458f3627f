//! Text in its forms as a term: an atom, a string, a number, a list of codes or a list of characters.
//!
//! A character is a Unicode scalar value, and so is a code.

use super::Context;
use chrg_syntax::{Atom, Node};
use chrg_wam::{Cell, Exception, Number, Result};

/// How a character stands in a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// As an atom of one character.
    Chars,
    /// As an integer.
    Codes,
}

impl Context<'_> {
    #[inline]
    pub fn is_atom_or_string(&self, term: Cell) -> bool {
        self.heap.deref(term).as_atom().is_some() || self.heap.is_string(term)
    }

    /// The text of an atom or a string.
    #[inline]
    pub fn as_text(&self, term: Cell) -> Option<&str> {
        match self.heap.deref(term).as_atom() {
            Some(atom) => Some(self.atoms.text(atom)),
            None => self.heap.string(term),
        }
    }

    /// The text of an atom, a string, a number, or a list of codes or characters. `[]` is the empty text.
    pub fn text_arg(&mut self, term: Cell) -> Result<String> {
        if self.heap.functor(term) == Some(chrg_wam::Functor::LIST)
            || self.heap.deref(term) == Cell::NIL
        {
            let is_code =
                self.heap.items(term).next().is_some_and(|first| first.as_int().is_some());
            return self.spelled_arg(term, if is_code { Spelling::Codes } else { Spelling::Chars });
        }
        if let Some(number) = self.heap.number(term) {
            return self.number_text(number);
        }
        self.as_text(term).map(str::to_owned).ok_or_else(|| self.expected("text", term))
    }

    /// An atom itself, or the atom that is written like a number or a string.
    pub fn as_name(&mut self, term: Cell) -> Result<Option<Atom>> {
        match self.heap.deref(term).as_atom() {
            None => Ok(self.atomic_text(term)?.map(|text| self.atoms.intern(&text))),
            atom => Ok(atom),
        }
    }

    /// The text of an atom, a string or a number.
    pub fn atomic_text(&mut self, term: Cell) -> Result<Option<String>> {
        match self.heap.number(term) {
            Some(number) => self.number_text(number).map(Some),
            None => Ok(self.as_text(term).map(str::to_owned)),
        }
    }

    /// An atom. Outside ISO mode a number or a string stands for its text.
    pub fn name_arg(&mut self, term: Cell) -> Result<Atom> {
        if self.flags.iso {
            return self.atom_arg(term);
        }
        self.as_name(term)?.ok_or_else(|| self.expected("atom", term))
    }

    /// The text that a list spells. Outside ISO mode it may be spelled either way, or be a string.
    pub fn spelled_arg(&mut self, list: Cell, spelling: Spelling) -> Result<String> {
        if let Some(text) = self.heap.string(list) {
            return Ok(text.to_owned());
        }
        let mut text = String::with_capacity(self.list_length_arg(list)?);
        let spelling = match self.heap.items(list).next() {
            Some(first) if !self.flags.iso && first.as_int().is_some() => Spelling::Codes,
            Some(first) if !self.flags.iso && self.as_char(first).is_some() => Spelling::Chars,
            _ => spelling,
        };
        let wrong = self.heap.items(list).find(|&item| {
            self.as_character(item, spelling).map(|character| text.push(character)).is_none()
        });
        match wrong {
            None => Ok(text),
            Some(_) if self.heap.items(list).any(Cell::is_var) => Err(self.instantiation_error()),
            Some(item) => Err(self.not_a_character(item, spelling)),
        }
    }

    /// The character of an atom that has just one.
    #[inline]
    pub fn as_char(&self, term: Cell) -> Option<char> {
        let mut chars = self.atoms.text(self.heap.deref(term).as_atom()?).chars();
        chars.next().filter(|_| chars.as_str().is_empty())
    }

    #[inline]
    fn as_character(&self, term: Cell, spelling: Spelling) -> Option<char> {
        match spelling {
            Spelling::Chars => self.as_char(term),
            Spelling::Codes => char::from_u32(self.heap.deref(term).as_int()?.try_into().ok()?),
        }
    }

    #[cold]
    fn not_a_character(&mut self, term: Cell, spelling: Spelling) -> Exception {
        match spelling {
            Spelling::Chars => self.expected("character", term),
            Spelling::Codes => match self.integer_arg(term) {
                Ok(_) => self.representation_error("character_code"),
                Err(error) => error,
            },
        }
    }

    /// A character or a code.
    pub fn character_arg(&mut self, term: Cell, spelling: Spelling) -> Result<char> {
        self.as_character(term, spelling).ok_or_else(|| self.not_a_character(term, spelling))
    }

    /// The term for one character.
    pub fn character(&mut self, character: char, spelling: Spelling) -> Cell {
        match spelling {
            Spelling::Chars => self.atom(character.encode_utf8(&mut [0; 4])),
            Spelling::Codes => Cell::count(character as usize),
        }
    }

    /// The list of the codes of `text`.
    pub fn codes(&mut self, text: &str) -> Cell {
        self.heap.list(text.chars().map(|character| Cell::count(character as usize)))
    }

    /// The list of the characters of `text`.
    pub fn chars(&mut self, text: &str) -> Cell {
        let machine = &mut *self.machine;
        let atom =
            |character: char| Cell::atom(machine.atoms.intern(character.encode_utf8(&mut [0; 4])));
        machine.heap.list(text.chars().map(atom))
    }

    /// The list that spells `text`, if there is memory for it.
    pub fn spell(&mut self, text: &str, spelling: Spelling) -> Result<Cell> {
        self.reserve(2 * size_of::<Cell>() * text.len())?;
        Ok(match spelling {
            Spelling::Chars => self.chars(text),
            Spelling::Codes => self.codes(text),
        })
    }

    /// A number as `write/1` writes it.
    pub fn number_text(&mut self, number: Number) -> Result<String> {
        self.interruptibly(number.bits(), move || match number {
            Number::Int(value) => value.to_string(),
            Number::Big(value) => value.to_string(),
            Number::Float(value) => chrg_syntax::format_float(value),
        })
    }

    /// The number that is all of `text` but for layout before it.
    pub fn read_number(&mut self, text: &str) -> Result<Option<Cell>> {
        let number = match chrg_syntax::read_number(text) {
            Ok(Node::Int(value)) => Number::Int(value),
            Ok(Node::Big(value)) => Number::from(value),
            Ok(Node::Huge(digits)) => return self.value_of_digits(*digits).map(Some),
            Ok(Node::Float(value)) => Number::Float(value),
            _ => return Ok(None),
        };
        Ok(Some(self.heap.put_number(number)))
    }
}
