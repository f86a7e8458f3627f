//! The tests of the crate, as one program.

mod decoding;
mod guessing;
#[cfg(feature = "records")]
mod records;
mod tokens;
