//! The writer. What it writes with `quoted` reads back as the same term under the same operators,
//! and unless it is `lenient` also with the flag `iso`. A stack of tasks takes the place of recursion.

mod atomic;
mod output;
mod writer;

use std::borrow::Cow;

use dashu_int::IBig;
use rustc_hash::FxHashMap;
use thiserror::Error;

use crate::operators::MAX_PRIORITY;
use crate::{Atom, Atoms, OpScope};
pub use atomic::{format_float, quote_atom, quote_string};

/// The top of a term.
#[derive(Clone, Debug, PartialEq)]
pub enum View<'a> {
    /// A variable, with a number that tells it from the others.
    Var(usize),
    /// An atom.
    Atom(Atom),
    /// An integer that fits 64 bits.
    Int(i64),
    /// Any integer.
    Big(Cow<'a, IBig>),
    /// An integer in decimal, perhaps after `-`.
    Digits(&'a str),
    /// A float.
    Float(f64),
    /// A string.
    String(&'a str),
    /// A compound term. A list cell is `'.'/2`.
    Compound {
        /// The name of the functor.
        name: Atom,
        /// The number of arguments.
        arity: u32,
    },
}

/// A store of terms that the writer can look into.
pub trait Terms {
    /// A handle on a term of the store.
    type Term: Copy;

    /// The top of `term`, past any bound variables.
    fn view(&self, term: Self::Term) -> View<'_>;

    /// The argument of a compound term at `index`, which counts from 0.
    fn arg(&self, term: Self::Term, index: u32) -> Self::Term;

    /// An integer in decimal. `None` gives up the writing, as [`TooLong`].
    fn digits(&self, value: IBig) -> Option<String> {
        Some(value.to_string())
    }
}

/// The options of `write_term/2`. The default is that of an empty option list.
#[derive(Clone, Debug)]
pub struct WriteOptions {
    /// Quote the atoms that need it.
    pub quoted: bool,
    /// Write `+(a,b)` for `a+b`.
    pub ignore_ops: bool,
    /// Write `'.'(a,[])` for `[a]`, and with `ignore_ops` also `{}(a)` for `{a}`, as ISO's
    /// `write_canonical/1` does.
    pub dotlists: bool,
    /// Write `'$VAR'(1)` as `B`.
    pub numbervars: bool,
    /// Write for a reader without the flag `iso`, as SWI-Prolog does: `- 1` for `- (1)`, and with
    /// `numbervars` also `Name` for `'$VAR'('Name')`.
    pub lenient: bool,
    /// Write `...` for what lies deeper, or further along a list. With 0 there is no limit.
    pub max_depth: usize,
    /// The highest priority that the term may have without parentheses. Below 999 the term counts
    /// as an operand, so an atom that is an operator gets them too.
    pub priority: u16,
    /// Put a space after each comma: `spacing(next_argument)`.
    pub spacing: bool,
    /// End with a full stop, after a space if it needs one.
    pub fullstop: bool,
    /// Names for variables, by their number. Any other is written as `_` and its number.
    pub variable_names: FxHashMap<usize, String>,
    /// The most bytes to write. A term that shares subterms can be exponentially long.
    pub max_bytes: usize,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self {
            quoted: false,
            ignore_ops: false,
            dotlists: false,
            numbervars: false,
            lenient: false,
            max_depth: 0,
            priority: MAX_PRIORITY,
            spacing: false,
            fullstop: false,
            variable_names: FxHashMap::default(),
            max_bytes: 1 << 30,
        }
    }
}

impl WriteOptions {
    /// The options of `write/1`.
    pub fn write() -> Self {
        Self { numbervars: true, ..Self::default() }
    }

    /// The options of `writeq/1`.
    pub fn writeq() -> Self {
        Self { quoted: true, ..Self::write() }
    }

    /// The options of `write_canonical/1`.
    pub fn canonical() -> Self {
        Self { quoted: true, ignore_ops: true, ..Self::default() }
    }
}

/// The text of a term is longer than [`WriteOptions::max_bytes`].
#[derive(Clone, Copy, Debug, Error, PartialEq, Eq)]
#[error("the term is too long to write")]
pub struct TooLong;

/// Appends the text of `term` to `out`. The term must be acyclic, unless there is a `max_depth`.
/// After an error `out` holds the beginning of the text.
pub fn write_term<T: Terms>(
    out: &mut String,
    terms: &T,
    term: T::Term,
    atoms: &Atoms,
    ops: OpScope,
    options: &WriteOptions,
) -> Result<(), TooLong> {
    let out = output::Output::new(out);
    writer::Writer { out, terms, atoms, ops, options, tasks: Vec::new(), is_cut: false }.write(term)
}
