//! Prolog text to terms and back. This crate knows nothing of the machine.

mod atom;

pub use atom::{Atom, Atoms};
