//! Strings, which lie on the heap and are collected like any term.
//!
//! After the header come a hash, which is the string's key in an index, the lengths in bytes and in
//! characters, and the UTF-8, padded with zeros. Equal strings therefore have equal words.

use super::Heap;
use crate::cell::{Cell, header, tag};
use crate::unchecked::bytes_of;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

const LENGTHS: usize = 2;
const TEXT: usize = 3;

impl Heap {
    /// The string with this text, which is shorter than 4 GB.
    pub fn put_string(&mut self, text: &str) -> Cell {
        let length = u32::try_from(text.len()).expect("the memory limit is lower");
        let size = TEXT - 1 + text.len().div_ceil(size_of::<Cell>());
        let start = self.top();
        self.cells.extend([
            header::sized(header::RAW | header::STRING, size),
            Cell(FxBuildHasher.hash_one(text)),
            Cell((text.chars().count() as u64) << 32 | u64::from(length)),
        ]);
        self.push_bytes(text.as_bytes(), u64::from_ne_bytes);
        Cell::pointer(tag::BOXED, start)
    }

    /// Whether this dereferenced cell is a string.
    #[inline]
    pub fn is_string(&self, term: Cell) -> bool {
        term.tag() == tag::BOXED && self.get(term.index()).0 & header::STRING != 0
    }

    /// The UTF-8 of `term`, if it is a string, in constant time.
    pub fn string_bytes(&self, term: Cell) -> Option<&[u8]> {
        let raw = self.raw(Some(self.deref(term)).filter(|&term| self.is_string(term))?);
        Some(&bytes_of(&raw[TEXT..])[..raw[LENGTHS].0 as u32 as usize])
    }

    /// The text of `term`, if it is a string. This reads all of it.
    pub fn string(&self, term: Cell) -> Option<&str> {
        str::from_utf8(self.string_bytes(term)?).ok()
    }

    /// How many characters `term` has, if it is a string.
    pub fn string_length(&self, term: Cell) -> Option<usize> {
        let term = self.deref(term);
        self.is_string(term).then(|| self.get(term.index() + LENGTHS).index())
    }
}
