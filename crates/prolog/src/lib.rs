//! The Prolog system around the machine. Programs embed it through the crate `chrg`, which is the
//! stable interface; this one changes with it.
//!
//! The modules are layers, and each uses only those before it:
//!
//! | Layer | Its job |
//! | --- | --- |
//! | [`runtime`] | What a built-in is and works on: arguments, operators, diagnostics |
//! | [`streams`] | Input and output |
//! | `builtins` | The built-in predicates |
//! | [`loader`] | Sources, modules and the built-in library |
//! | `rules` | The CHR programs that sources define, and the store |
//! | [`libraries`] | The native halves of libraries in `lib/` |
//!
//! A layer keeps its state as a [`runtime::Part`]. The few things that a built-in needs of the
//! loader go through [`runtime::Loading`].

#![allow(missing_docs, reason = "what is public here is public for the crate `chrg` alone")]

#[macro_use]
pub mod runtime;
mod builtins;
pub mod libraries;
pub mod loader;
mod rules;
pub mod streams;
mod system;

pub use system::new_runtime;
