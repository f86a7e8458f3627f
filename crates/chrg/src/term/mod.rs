//! Prolog terms as Rust values, which belong to no engine.
//!
//! Invariant: a term is finite, and nothing done to one uses the native stack in proportion to its depth.

mod convert;
mod list;
mod order;
#[cfg(feature = "serde")]
mod serial;

pub use convert::{ConversionError, FromTerm};
pub use list::List;

use dashu_int::IBig;
use std::sync::{Arc, LazyLock};

static NIL: LazyLock<Term> = LazyLock::new(|| Term::atom("[]"));
static DOT: LazyLock<Term> = LazyLock::new(|| Term::atom("."));

/// A Prolog term.
///
/// A term is immutable and shares its parts, so cloning one, or putting it inside another, takes
/// constant time. It may be nested to any depth. Variables are told apart by name. Terms compare
/// in Prolog's standard order, and display as `writeq/1` writes them with the standard operators.
///
/// ```
/// use chrg::{Term, View};
///
/// let term = Term::compound("likes", [Term::atom("Peter"), Term::from([1, 2]), Term::var("X")]);
/// assert_eq!(term.to_string(), "likes('Peter',[1,2],X)");
/// assert_eq!(term, "likes('Peter', [1, 2], X)".parse()?);
/// assert_eq!(term.args()[0].view(), View::Atom("Peter"));
/// assert_eq!(term.args()[1].to::<Vec<u8>>()?, [1, 2]);
/// # Ok::<(), chrg::Error>(())
/// ```
///
/// With the feature `serde`, a term is serialised as the flat sequence of its nodes, each after its
/// arguments: `f(a,1)` is `[{"atom":"a"},{"integer":1},{"compound":["f",2]}]` in JSON.
#[derive(Clone)]
pub struct Term(Repr);

#[derive(Clone)]
enum Repr {
    Variable(Arc<str>),
    Atom(Arc<str>),
    String(Arc<str>),
    Integer(i64),
    /// Decimal digits with no leading zero, perhaps after `-`.
    BigInteger(Arc<str>),
    Float(f64),
    /// The name as an atom, and then at least one argument.
    Compound(Arc<[Term]>),
}

/// What a [`Term`] is at its top, for a `match`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum View<'a> {
    /// A variable, with its name.
    Variable(&'a str),
    /// An atom. The empty list is the atom `[]`.
    Atom(&'a str),
    /// A string, which programs have under the flag `double_quotes=string` or in SWI-Prolog's dialect.
    String(&'a str),
    /// An integer that fits in 64 bits.
    Integer(i64),
    /// An integer that does not, in decimal.
    BigInteger(&'a str),
    /// A float.
    Float(f64),
    /// A name and its arguments. A list cell has the name `.` and two arguments.
    Compound(&'a str, &'a [Term]),
}

impl Term {
    /// The atom with this text, whatever it holds. The text is never read as Prolog.
    pub fn atom(text: impl AsRef<str>) -> Term {
        Term(Repr::Atom(text.as_ref().into()))
    }

    /// The string with this text. It is no atom, and most programs expect an [`atom`](Self::atom).
    pub fn string(text: impl AsRef<str>) -> Term {
        Term(Repr::String(text.as_ref().into()))
    }

    /// The variable with this name. In a goal, each occurrence of `_` is a variable of its own.
    pub fn var(name: impl AsRef<str>) -> Term {
        Term(Repr::Variable(name.as_ref().into()))
    }

    /// The term `name(args...)`, or the atom `name` if there are no arguments.
    pub fn compound(name: impl AsRef<str>, args: impl IntoIterator<Item: Into<Term>>) -> Term {
        Term::apply(Term::atom(name), args.into_iter().map(Into::into))
    }

    /// The list of `elements`.
    pub fn list(elements: impl IntoIterator<Item: Into<Term>>) -> Term {
        let elements: Vec<Term> = elements.into_iter().map(Into::into).collect();
        elements
            .into_iter()
            .rfold(NIL.clone(), |tail, head| Term::apply(DOT.clone(), [head, tail].into_iter()))
    }

    /// The integer, of any size, that these decimal digits spell. They may follow a sign.
    pub fn integer(digits: &str) -> Option<Term> {
        let small = digits.parse().ok().map(|value| Term(Repr::Integer(value)));
        small.or_else(|| {
            let sign = if digits.starts_with('-') { "-" } else { "" };
            let unsigned =
                digits.strip_prefix(['-', '+']).unwrap_or(digits).trim_start_matches('0');
            if unsigned.is_empty() || !unsigned.bytes().all(|byte| byte.is_ascii_digit()) {
                return digits.parse().ok().map(|value| Term::from_big(&value));
            }
            Some(Term(Repr::BigInteger([sign, unsigned].concat().into())))
        })
    }

    pub(crate) fn from_big(value: &IBig) -> Term {
        Term(
            i64::try_from(value)
                .map_or_else(|_| Repr::BigInteger(value.to_string().into()), Repr::Integer),
        )
    }

    /// As [`Term::compound`], with the name already an atom.
    pub(crate) fn apply(name: Term, args: impl Iterator<Item = Term>) -> Term {
        let parts: Arc<[Term]> = std::iter::once(name).chain(args).collect();
        if let [name] = &*parts { name.clone() } else { Term(Repr::Compound(parts)) }
    }

    /// What the term is at its top.
    #[inline]
    pub fn view(&self) -> View<'_> {
        match &self.0 {
            Repr::Variable(name) => View::Variable(name),
            Repr::Atom(text) => View::Atom(text),
            Repr::String(text) => View::String(text),
            Repr::Integer(value) => View::Integer(*value),
            Repr::BigInteger(digits) => View::BigInteger(digits),
            Repr::Float(value) => View::Float(*value),
            Repr::Compound(parts) => {
                View::Compound(parts[0].as_atom().unwrap_or_default(), &parts[1..])
            }
        }
    }

    /// The text of an atom.
    pub fn as_atom(&self) -> Option<&str> {
        if let Repr::Atom(text) = &self.0 { Some(text) } else { None }
    }

    /// The text of an atom or a string.
    pub fn as_text(&self) -> Option<&str> {
        if let Repr::Atom(text) | Repr::String(text) = &self.0 { Some(text) } else { None }
    }

    /// The name of a compound term, or the text of an atom.
    pub fn name(&self) -> Option<&str> {
        match self.view() {
            View::Atom(name) | View::Compound(name, _) => Some(name),
            _ => None,
        }
    }

    /// The arguments of a compound term. Other terms have none.
    pub fn args(&self) -> &[Term] {
        if let Repr::Compound(parts) = &self.0 { &parts[1..] } else { &[] }
    }

    /// The Rust value that the term stands for.
    pub fn to<T: FromTerm>(&self) -> Result<T, ConversionError> {
        T::from_term(self)
    }

    /// What tells this compound term from others, if it is a part of several terms.
    pub(crate) fn shared_identity(&self) -> Option<*const Term> {
        match &self.0 {
            Repr::Compound(parts) if Arc::strong_count(parts) > 1 => Some(parts.as_ptr()),
            _ => None,
        }
    }

    /// Moves out the compound arguments that would otherwise be dropped along with this term.
    fn detach_into(&mut self, orphans: &mut Vec<Term>) {
        if let Repr::Compound(parts) = &mut self.0
            && let Some(parts) = Arc::get_mut(parts)
        {
            let nested = parts.iter_mut().filter(|part| matches!(part.0, Repr::Compound(_)));
            orphans.extend(nested.map(|part| std::mem::replace(part, Term(Repr::Integer(0)))));
        }
    }
}

impl Drop for Term {
    #[inline]
    fn drop(&mut self) {
        if matches!(self.0, Repr::Compound(_)) {
            self.drop_arguments();
        }
    }
}

impl Term {
    fn drop_arguments(&mut self) {
        let mut orphans = Vec::new();
        self.detach_into(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.detach_into(&mut orphans);
        }
    }
}
