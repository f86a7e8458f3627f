//! An embeddable Prolog with Constraint Handling Rules (CHR) and CHR Grammars.
//!
//! An [`Engine`] holds a program. It answers queries, and parses tokens with the program's grammar:
//!
//! ```
//! use chrg::{Engine, Query};
//!
//! let mut engine = Engine::new();
//! engine.consult_str("orders.pl", "
//!     :- chrg_symbols order/2, amount/1, item/1.
//!     [N] ::> integer(N) | amount(N).
//!     [Word] ::> price(Word, _) | item(Word).
//!     amount(N), item(Item) ::> order(N, Item).
//!
//!     price(teas, 3).
//!     price(scones, 2).
//! ")?;
//!
//! let answer = engine.once(Query::new("price(Item, Price)").bind("Item", "teas"))?.unwrap();
//! assert_eq!(answer["Price"].to::<u32>()?, 3);
//!
//! let parse = engine.parse([chrg::Term::from(2), "scones".into()]).next().unwrap()?;
//! let order = parse.nodes().find(|node| node.symbol == "order").unwrap();
//! assert_eq!(order.to_term().to_string(), "order(2,scones)");
//! # Ok::<(), chrg::Error>(())
//! ```
//!
//! | To | See |
//! | --- | --- |
//! | set limits, streams or a sandbox | [`EngineBuilder`] |
//! | load a program | [`Engine::consult_str`], [`Engine::consult_file`], [`Diagnostic`] |
//! | ask a question | [`Engine::query`], [`Query`], [`Answer`] |
//! | build, take apart, read and write terms | [`Term`], [`FromTerm`], [`Notation`] |
//! | read a corpus, and cut a text into tokens | [`Records`], [`Tokenizer`], [`Text`] |
//! | parse a text | [`Engine::parse`], [`Engine::parse_text`], [`ParseOptions`], [`Parse`] |
//! | find the facts in a text | [`Engine::find`], [`Match`] |
//! | print JSON, trees and pages | [`Printer`], [`ChartPage`], [`MatchPage`] |
//! | keep a query open without borrowing the engine | [`Cursor`] |
//! | go step by step, and back | [`Session`] |
//! | call Rust from Prolog | [`Engine::define`] |
//! | use several threads, or stop a goal | [`Engine`], [`InterruptHandle`] |
//!
//! The feature `serde` lets a [`Term`], a [`Parse`] and [`Matches`] be serialised. The
//! features `records`, `json` (which has the pages too) and `drawing` are on by default.

#![cfg_attr(not(feature = "json"), allow(dead_code, reason = "some of a parse is only for pages"))]

mod answers;
mod archive;
mod builder;
mod closures;
mod cursor;
mod engine;
mod error;
mod export;
mod nesting;
mod notation;
mod parsing;
mod printing;
mod query;
mod reasons;
mod run;
mod session;
mod term;
mod text;
mod transfer;

/// The examples in the manual's page on embedding run as tests.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/embedding.md")]
struct Manual;

pub use answers::{Answer, Answers};
pub use builder::{Dialect, EngineBuilder};
pub use chrg_prolog::runtime::{Diagnostic, Severity};
pub use chrg_prolog::streams::Archive;
pub use chrg_text::{
    DecodeError, Encoding, Guess, Id, NumberFormat, Record, TaggedWord, TextReader, decode,
};
#[cfg(feature = "records")]
pub use chrg_text::{InputFormat, RecordError, Records};
pub use cursor::Cursor;
pub use engine::{Engine, InterruptHandle};
pub use error::{Error, Exception, Limit, LoadError};
pub use notation::Notation;
pub use parsing::{
    Constituent, ForestNode, Grammar, Match, Matches, Node, Parse, ParseOptions, Parses, Reading,
    Tree,
};
#[cfg(feature = "json")]
pub use printing::{ChartPage, MatchPage};
pub use printing::{MatchReport, ParseReport, Printer};
pub use query::{Extent, Query};
pub use reasons::{Explainer, Failure, FailureKind, NearMiss, Reason, ReasonKind, Reasons};
pub use session::{Checkpoint, Session};
pub use term::{ConversionError, FromTerm, List, Term, View};
pub use text::{Text, Token, TokenMode, Tokenizer, Word};
