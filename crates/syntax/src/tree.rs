//! Terms as the reader delivers them. A tree is flat, so no depth of nesting can overflow the
//! stack when it is built, compared or dropped.

use dashu_int::{IBig, Sign};

use crate::Atom;

/// A stretch of the source text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl From<Span> for miette::SourceSpan {
    fn from(span: Span) -> Self {
        (span.start..span.end).into()
    }
}

/// One subterm of a [`Tree`].
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// A variable, by its index in [`Tree::variables`].
    Var(u32),
    /// An atom.
    Atom(Atom),
    /// An integer that fits 64 bits.
    Int(i64),
    /// An integer that does not fit 64 bits.
    Big(IBig),
    /// An integer whose value would take long to compute.
    Huge(Box<Digits>),
    /// A float.
    Float(f64),
    /// A string.
    String(Box<str>),
    /// A compound term. Its arguments are the `arity` subterms that end just before it.
    Compound {
        /// The name of the functor.
        name: Atom,
        /// The number of arguments, at least one.
        arity: u32,
    },
}

/// An integer as it is written.
#[derive(Clone, Debug, PartialEq)]
pub struct Digits {
    /// Its sign.
    pub sign: Sign,
    /// From 2 to 36.
    pub radix: u32,
    /// Its digits in that radix. The first is not 0.
    pub text: String,
}

impl Digits {
    /// At least as many bits as the value has.
    pub fn bits(&self) -> usize {
        self.text.len() * self.radix.next_power_of_two().ilog2() as usize
    }

    /// The value. For millions of digits that takes seconds.
    pub fn value(&self) -> IBig {
        self.sign * IBig::from_str_radix(&self.text, self.radix).unwrap_or_default()
    }
}

impl Node {
    pub(crate) fn integer(value: IBig) -> Self {
        i64::try_from(&value).map_or(Self::Big(value), Self::Int)
    }

    /// The negative of a number that was read without its sign.
    pub(crate) fn negated(self) -> Self {
        match self {
            Self::Int(value) => Self::Int(-value),
            Self::Big(value) => Self::integer(-value),
            Self::Huge(digits) => Self::Huge(Box::new(Digits { sign: -digits.sign, ..*digits })),
            Self::Float(value) => Self::Float(-value),
            other => other,
        }
    }
}

/// A variable of a [`Tree`]. Each `_` is a variable of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variable {
    /// The name as it was written.
    pub name: Atom,
    /// How often it occurs in the term.
    pub occurrences: u32,
    /// Its first occurrence.
    pub first: Span,
}

/// A term that has been read. Lists are made of `'.'/2` and `[]`.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    /// The subterms in postfix order: arguments before their compound term, and the root last.
    pub nodes: Vec<Node>,
    /// For each node, the text of its whole subterm, without any parentheses around it.
    pub spans: Vec<Span>,
    /// The variables in order of first appearance.
    pub variables: Vec<Variable>,
}
