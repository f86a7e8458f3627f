//! The tests of the crate, as one program.

mod decoding;
mod guessing;
mod records;
mod tokens;
