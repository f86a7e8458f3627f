//! The tests of the crate's public interface, in one binary to keep linking short.

mod errors;
mod operators;
mod properties;
mod reading;
mod sizes;
mod support;
mod writing;
