//! The public API. No type in it shows anything of the machine.

mod answers;
mod builder;
pub(crate) mod closures;
mod engine;
mod error;
mod export;
mod notation;
mod parsing;
mod query;
mod run;
mod session;
mod term;
mod transfer;

/// The examples in the manual's page on embedding run as tests.
#[cfg(doctest)]
#[doc = include_str!("embedding.md")]
struct Manual;

pub use answers::{Answer, Answers};
pub use builder::EngineBuilder;
pub use engine::{Engine, InterruptHandle};
pub use error::{Error, Exception, Limit, LoadError};
pub use notation::Notation;
pub use parsing::{Constituent, ForestNode, Node, Parse, ParseOptions, Parses, Reading, Tree};
pub use query::{Extent, Query};
pub use session::{Checkpoint, Session};
pub use term::{ConversionError, FromTerm, Term, View};
