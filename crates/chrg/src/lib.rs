//! An embeddable Prolog with Constraint Handling Rules and CHR Grammars.

mod builtins;
mod diagnostic;
mod loader;
mod rules;
mod runtime;

pub use diagnostic::{Diagnostic, Severity};
