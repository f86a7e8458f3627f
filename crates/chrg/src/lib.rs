//! An embeddable Prolog with Constraint Handling Rules and CHR Grammars.

mod builtins;
mod diagnostic;
mod loader;
mod messages;
mod rules;
mod runtime;
mod streams;

pub use diagnostic::{Diagnostic, Severity};
