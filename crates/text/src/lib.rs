//! From bytes to text. This crate knows nothing of Prolog.

mod decode;

pub use decode::{DecodeError, TextReader, decode};
