//! Constraints over integers: domains, and the propagators that narrow them.
//!
//! It knows nothing of Prolog. The variables, the queue and backtracking belong to a [`Store`], and
//! a propagator is a function on one. Integers have any size, and a domain may be infinite.
//!
//! Every propagator keeps three rules. It removes no value that is part of a solution. Once all its
//! variables are fixed, it fails unless they are a solution. And it may stop short of a fixpoint,
//! since the store runs it again when it has narrowed a variable that it watches.
//!
//! This crate is part of the implementation of `chrg`, and its interface may change in any release.

mod arithmetic;
mod distinct;
mod division;
mod domain;
mod function;
mod global;
mod graph;
mod int;
mod interval;
mod linear;
mod logic;
mod power;
mod store;

pub use distinct::{all_different, all_distinct};
pub use domain::Domain;
pub use function::Function;
pub use global::{cardinality, circuit, element, lex_at_most, table};
pub use int::Int;
pub use interval::Interval;
pub use linear::{Linear, Relation, differs, distance_differs};
pub use logic::{Connective, reified_membership};
pub use store::{Event, Result, Status, Stop, Store, require};
