//! Prolog text to terms and back. This crate knows nothing of the machine.
//!
//! Nothing here recurses on its input, and reading takes time in proportion to the clause.

mod atom;
pub mod chars;
mod error;
mod lex;
mod operators;
mod packed;
mod read;
mod tree;
mod write;

pub use atom::{Atom, Atoms};
pub use error::SyntaxError;
pub use operators::{Op, OpClass, OpScope, OpType, Operators};
pub use packed::{Packed, PackedClause, Packer};
pub use read::{
    DoubleQuotes, Read, ReadFlags, clause_end, lexemes, read_number, read_term, read_whole,
};
pub use tree::{Digits, Node, Span, Tree, Variable};
pub use write::{
    Terms, TooLong, View, WriteOptions, format_float, quote_atom, quote_string, write_term,
};
