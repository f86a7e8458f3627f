//! The values of numbers. A sign is never part of the lexeme: only the grammar can tell `-1` from
//! the end of `a-1`.

use dashu_int::{IBig, Sign};

use super::Lexer;
use crate::error::Problem;
use crate::{Digits, Node, SyntaxError};

/// The value of more digits is left for the caller to compute, who may have a time limit to keep.
const MAX_DIGITS: usize = 1 << 12;

impl Lexer<'_> {
    /// Decimal digits, which may turn out to begin `0'c` or `16'FF`.
    pub(super) fn integer(&mut self) -> Result<Node, SyntaxError> {
        let digits = self.slice();
        if self.eat(b'\'') {
            if digits == "0" {
                if let Some(c) = self.character_constant()? {
                    return Ok(Node::Int(i64::from(u32::from(c))));
                }
            } else if let (Ok(radix @ 2..=36), false) = (digits.parse(), self.iso) {
                let digits = self.take_while(|c| c.is_digit(radix));
                if !digits.is_empty() {
                    return self.value(digits, radix);
                }
            }
            // The quote opens an atom, which may be an operator.
            self.position = self.start + digits.len();
        }
        self.value(digits, 10)
    }

    pub(super) fn prefixed_integer(&self) -> Result<Node, SyntaxError> {
        let (prefix, digits) = self.slice().split_at(2);
        let radix = match prefix {
            "0x" => 16,
            "0o" => 8,
            _ => 2,
        };
        self.value(digits, radix)
    }

    pub(super) fn grouped_integer(&self) -> Result<Node, SyntaxError> {
        self.value(&self.slice().replace(['_', '\n', ' '], ""), 10)
    }

    /// What ISO Prolog takes of `1_000` or `1e10`.
    pub(super) fn leading_digits(&mut self) -> Result<Node, SyntaxError> {
        self.position = self.start;
        let digits = self.take_while(|c| c.is_ascii_digit());
        self.value(digits, 10)
    }

    pub(super) fn float(&mut self) -> Result<Node, SyntaxError> {
        let digits = self.slice();
        let special = match (digits, self.rest().get(..3)) {
            ("1.0", Some("Inf")) => Some(f64::INFINITY),
            ("1.5", Some("NaN")) => Some(f64::NAN),
            _ => None,
        };
        if let (Some(value), false) = (special, self.iso) {
            self.position += 3;
            return Ok(Node::Float(value));
        }
        let value = digits.parse().ok().filter(|value: &f64| value.is_finite());
        value.map(Node::Float).ok_or_else(|| Problem::FloatOverflow.at(self.span()))
    }

    /// The character after `0'`, if what follows is one.
    fn character_constant(&mut self) -> Result<Option<char>, SyntaxError> {
        Ok(match self.bump() {
            Some('\\') => self.escape()?,
            Some('\'') => (self.eat(b'\'') || !self.iso).then_some('\''),
            other => other.filter(|c| !(self.iso && c.is_control())),
        })
    }

    fn value(&self, digits: &str, radix: u32) -> Result<Node, SyntaxError> {
        if digits.len() > MAX_DIGITS && digits.trim_start_matches('0').len() > MAX_DIGITS {
            let text = digits.trim_start_matches('0').to_owned();
            return Ok(Node::Huge(Box::new(Digits { sign: Sign::Positive, radix, text })));
        }
        i64::from_str_radix(digits, radix)
            .map(Node::Int)
            .or_else(|_| IBig::from_str_radix(digits, radix).map(Node::Big))
            .map_err(|_| Problem::IllegalNumber.at(self.span()))
    }
}
