//! The abstract machine of chrg: terms, clauses, the constraint store, a compiler and an emulator.
//!
//! It knows nothing of files or grammars. A [`Host`] supplies the built-ins, and Prolog source in
//! the module `system` supplies `'$wake'/2`, `'$undefined'/2` and `'$interpret'/3`.
//! This crate is part of the implementation of `chrg`, and its interface may change in any release.

mod arith;
mod cell;
mod code;
mod compile;
mod database;
mod exception;
mod heap;
mod limits;
mod machine;
mod run;
mod stacks;
mod store;
mod tabling;
mod unchecked;
mod unrolled;

pub use arith::finish_unless;
pub use cell::{Cell, Functor};
pub use code::{
    Address, Bounds, Generator, GuardKind, Instr, Orders, Partner, Reg, RuleNumber, Screen, Types,
};
pub use compile::{Builder, Pattern, Patterns, Scope, Snapshot, Then, TooLarge, Variable};
pub use database::{
    BuiltinId, ClauseId, ClauseRef, Database, Definition, MAX_PREDICATE_ARITY, Place, PredId,
    Predicate,
};
pub use exception::{Exception, Result};
pub use heap::{Attributes, Heap, Number, Root, Stored, View};
pub use limits::Limits;
pub use machine::{ClauseOptimizations, Flags, Machine};
pub use run::{FailureSet, Host, Outcome, Query};
pub use store::{
    Activation, Ascending, Candidate, Filter, FilterStep, IndexId, IndexShape, Kind, KindId,
    Record, Source, Store,
};
pub use tabling::{TableId, Task};
