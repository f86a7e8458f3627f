//! Numbers, and how those that do not fit in a cell lie on the heap.
//!
//! Invariant: an integer is boxed only if it does not fit in a cell, so equal numbers have equal words.

use super::Heap;
use crate::cell::{Cell, header, tag};
use dashu_int::{IBig, Sign, UBig};
use std::cmp::Ordering;

/// The value of an arithmetic expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// An integer that fits in 64 bits.
    Int(i64),
    /// An integer that does not. Make it with `Number::from`, which sees to that.
    Big(IBig),
    /// A float.
    Float(f64),
}

impl From<IBig> for Number {
    fn from(value: IBig) -> Number {
        i64::try_from(&value).map_or(Number::Big(value), Number::Int)
    }
}

impl Number {
    /// The value as an unbounded integer, unless it is a float.
    pub fn to_big(&self) -> Option<IBig> {
        match self {
            Number::Int(value) => Some(IBig::from(*value)),
            Number::Big(value) => Some(value.clone()),
            Number::Float(_) => None,
        }
    }

    /// How many bits it takes, if it is a big integer. Any other number takes 64.
    pub fn bits(&self) -> usize {
        if let Number::Big(value) = self { dashu_base::BitTest::bit_len(value) } else { 64 }
    }

    /// The nearest float, which is infinite for a very large integer.
    pub fn to_float(&self) -> f64 {
        match self {
            Number::Int(value) => *value as f64,
            Number::Big(value) => crate::arith::nearest_float(value, &IBig::ONE),
            Number::Float(value) => *value,
        }
    }

    /// Compares by value, as `</2` does: beside a float, an integer is rounded to one. There
    /// is no answer if either is not a number (NaN).
    pub fn compare(&self, other: &Number) -> Option<Ordering> {
        match (self, other) {
            (Number::Int(left), Number::Int(right)) => Some(left.cmp(right)),
            // However large an integer is, it is finite.
            (Number::Big(_), Number::Float(limit)) if limit.is_infinite() => 0.0.partial_cmp(limit),
            (Number::Float(limit), Number::Big(_)) if limit.is_infinite() => {
                limit.partial_cmp(&0.0)
            }
            (Number::Float(_), _) | (_, Number::Float(_)) => {
                self.to_float().partial_cmp(&other.to_float())
            }
            _ => Some(self.to_big().cmp(&other.to_big())),
        }
    }
}

impl Heap {
    /// The header and words of a boxed number or a string.
    pub(crate) fn raw(&self, boxed: Cell) -> &[Cell] {
        let start = boxed.index();
        &self.cells[start..=start + header::size(self.get(start))]
    }

    #[inline]
    pub(crate) fn float(&self, boxed: Cell) -> Option<f64> {
        let start = boxed.index();
        (self.get(start).0 & header::FLOAT != 0).then(|| f64::from_bits(self.get(start + 1).0))
    }

    /// The number that `term` is, if it is one.
    #[inline]
    pub fn number(&self, term: Cell) -> Option<Number> {
        let term = self.deref(term);
        match term.tag() {
            tag::INT => Some(Number::Int(term.int_value())),
            tag::BOXED if self.is_string(term) => None,
            tag::BOXED => Some(self.float(term).map_or_else(|| self.big(term), Number::Float)),
            _ => None,
        }
    }

    fn big(&self, boxed: Cell) -> Number {
        let raw = self.raw(boxed);
        let sign = if raw[0].0 & header::NEGATIVE == 0 { Sign::Positive } else { Sign::Negative };
        let bytes: Vec<u8> = raw[1..].iter().flat_map(|word| word.0.to_le_bytes()).collect();
        Number::from(IBig::from_parts(sign, UBig::from_le_bytes(&bytes)))
    }

    /// The term for an integer.
    #[inline]
    pub fn int(&mut self, value: i64) -> Cell {
        Cell::small(value).unwrap_or_else(|| self.box_big(IBig::from(value)))
    }

    /// The term for a number.
    #[inline]
    pub fn put_number(&mut self, number: Number) -> Cell {
        match number {
            Number::Int(value) => self.int(value),
            Number::Big(value) => match i64::try_from(&value) {
                Ok(value) => self.int(value),
                Err(_) => self.box_big(value),
            },
            Number::Float(value) => self.put_float(value),
        }
    }

    #[inline(always)]
    pub(crate) fn put_float(&mut self, value: f64) -> Cell {
        let cells = [header::sized(header::RAW | header::FLOAT, 1), Cell(value.to_bits())];
        Cell::pointer(tag::BOXED, self.extend(2, |offset| cells[offset]))
    }

    /// The value of a dereferenced float, or of a small integer as a float.
    #[inline(always)]
    pub(crate) fn as_float(&self, term: Cell) -> Option<f64> {
        if term.tag() != tag::BOXED {
            return term.as_int().map(|value| value as f64);
        }
        let &[head, bits] = self.cells.get(term.index()..term.index() + 2)? else { return None };
        (head.0 & header::FLOAT != 0).then_some(f64::from_bits(bits.0))
    }

    fn box_big(&mut self, value: IBig) -> Cell {
        let (sign, magnitude) = value.into_parts();
        let bytes = magnitude.to_le_bytes();
        let flags = if sign == Sign::Negative { header::NEGATIVE } else { 0 };
        let start = self.top();
        self.cells.push(header::sized(header::RAW | flags, bytes.len().div_ceil(8)));
        self.push_bytes(&bytes, u64::from_le_bytes);
        Cell::pointer(tag::BOXED, start)
    }

    /// Appends bytes as raw words, the last of them padded with zeros.
    pub(super) fn push_bytes(&mut self, bytes: &[u8], word_of: impl Fn([u8; 8]) -> u64) {
        self.cells.extend(bytes.chunks(8).map(|chunk| {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            Cell(word_of(word))
        }));
        if bytes.len() > 1 << 12 {
            self.interrupt();
        }
    }
}
