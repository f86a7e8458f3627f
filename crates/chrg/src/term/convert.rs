//! Conversions between terms and Rust values. What goes in as a value comes out as the same value.

use super::{Repr, Term, View};
use dashu_int::IBig;

/// A Rust value that a term can stand for. [`Term::to`] asks for one.
///
/// | Rust | Prolog |
/// | --- | --- |
/// | integer types | an integer in the type's range |
/// | `f64` | any number |
/// | `String`, `char` | an atom. A string of Prolog gives a `String` too. |
/// | `bool` | `true` or `false` |
/// | `Vec<T>` | a list |
/// | `(K, V)` | `Key-Value` |
///
/// The other way is `From`, for the same types and for `&str`, arrays and slices.
pub trait FromTerm: Sized {
    /// The value that `term` stands for.
    fn from_term(term: &Term) -> Result<Self, ConversionError>;
}

/// A term does not stand for the kind of Rust value that was asked for.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, miette::Diagnostic)]
#[error("expected {expected}, found {found}")]
pub struct ConversionError {
    expected: &'static str,
    found: Term,
}

impl ConversionError {
    /// Says that `found` is not of the type `expected`, which is a name such as `integer` or `list`.
    pub fn new(expected: &'static str, found: &Term) -> ConversionError {
        ConversionError { expected, found: found.clone() }
    }

    /// The error as ISO Prolog would have it in the first argument of `error/2`.
    pub(crate) fn formal(self) -> Term {
        match self.found.view() {
            View::Variable(_) => Term::atom("instantiation_error"),
            _ => Term::compound("type_error", [Term::atom(self.expected), self.found]),
        }
    }
}

macro_rules! integers {
    ($($integer:ident)*) => {$(
        impl From<$integer> for Term {
            fn from(value: $integer) -> Term {
                let small = i64::try_from(value).ok();
                small.map_or_else(|| Term::from_big(&IBig::from(value)), |value| Term(Repr::Integer(value)))
            }
        }

        impl FromTerm for $integer {
            fn from_term(term: &Term) -> Result<Self, ConversionError> {
                let value = match term.view() {
                    View::Integer(value) => Self::try_from(value).ok(),
                    View::BigInteger(digits) => digits.parse().ok(),
                    _ => return Err(ConversionError::new("integer", term)),
                };
                value.ok_or_else(|| ConversionError::new(stringify!($integer), term))
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl From<f64> for Term {
    fn from(value: f64) -> Term {
        Term(Repr::Float(value))
    }
}

impl FromTerm for f64 {
    fn from_term(term: &Term) -> Result<f64, ConversionError> {
        let value = match term.view() {
            View::Float(value) => Some(value),
            View::Integer(value) => Some(value as f64),
            View::BigInteger(digits) => digits.parse().ok(),
            _ => None,
        };
        value.ok_or_else(|| ConversionError::new("number", term))
    }
}

impl From<bool> for Term {
    fn from(value: bool) -> Term {
        Term::atom(if value { "true" } else { "false" })
    }
}

impl FromTerm for bool {
    fn from_term(term: &Term) -> Result<bool, ConversionError> {
        term.as_atom()
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| ConversionError::new("boolean", term))
    }
}

impl From<char> for Term {
    fn from(value: char) -> Term {
        Term::atom(value.encode_utf8(&mut [0; 4]))
    }
}

impl FromTerm for char {
    fn from_term(term: &Term) -> Result<char, ConversionError> {
        term.as_atom()
            .and_then(|text| text.parse().ok())
            .ok_or_else(|| ConversionError::new("character", term))
    }
}

impl From<&str> for Term {
    fn from(text: &str) -> Term {
        Term::atom(text)
    }
}

impl From<String> for Term {
    fn from(text: String) -> Term {
        Term::atom(text)
    }
}

impl FromTerm for String {
    fn from_term(term: &Term) -> Result<String, ConversionError> {
        term.as_text().map(str::to_owned).ok_or_else(|| ConversionError::new("atom", term))
    }
}

impl<T: Clone + Into<Term>> From<&T> for Term {
    fn from(value: &T) -> Term {
        value.clone().into()
    }
}

impl FromTerm for Term {
    fn from_term(term: &Term) -> Result<Term, ConversionError> {
        Ok(term.clone())
    }
}

impl<T: Into<Term>> From<Vec<T>> for Term {
    fn from(elements: Vec<T>) -> Term {
        Term::list(elements)
    }
}

impl<T: Into<Term>, const N: usize> From<[T; N]> for Term {
    fn from(elements: [T; N]) -> Term {
        Term::list(elements)
    }
}

impl<T: Clone + Into<Term>> From<&[T]> for Term {
    fn from(elements: &[T]) -> Term {
        Term::list(elements.iter().cloned())
    }
}

impl<T: FromTerm> FromTerm for Vec<T> {
    fn from_term(term: &Term) -> Result<Vec<T>, ConversionError> {
        term.elements()
            .ok_or_else(|| ConversionError::new("list", term))?
            .into_iter()
            .map(Term::to)
            .collect()
    }
}

impl<K: Into<Term>, V: Into<Term>> From<(K, V)> for Term {
    fn from((key, value): (K, V)) -> Term {
        Term::compound("-", [key.into(), value.into()])
    }
}

impl<K: FromTerm, V: FromTerm> FromTerm for (K, V) {
    fn from_term(term: &Term) -> Result<(K, V), ConversionError> {
        match term.view() {
            View::Compound("-", [key, value]) => Ok((key.to()?, value.to()?)),
            _ => Err(ConversionError::new("pair", term)),
        }
    }
}
