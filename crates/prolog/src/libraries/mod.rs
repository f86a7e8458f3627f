//! The native halves of libraries in `lib/`. Each has a table of built-ins.

use crate::runtime::Builtin;

mod assoc;
pub mod calendar;
pub mod cheapest;
pub mod clpfd;
pub mod forest;
pub mod readings;
pub mod reasons;
pub mod regex;
mod tabling;
pub mod words;

pub(crate) const TABLES: &[&[Builtin]] = &[
    assoc::BUILTINS,
    calendar::BUILTINS,
    cheapest::BUILTINS,
    clpfd::BUILTINS,
    forest::BUILTINS,
    readings::BUILTINS,
    reasons::BUILTINS,
    regex::BUILTINS,
    tabling::BUILTINS,
    words::BUILTINS,
];
