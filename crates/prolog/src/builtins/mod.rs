//! The built-in predicates. Each is one function and one line in its file's table.
//!
//! A built-in is deterministic and never calls the emulator, and the heap is not collected while it
//! runs. Whatever has several answers, or calls a goal, is Prolog in `lib/` on top of these. Names
//! that begin with `$` are seen only from `lib/`.

use crate::runtime::Builtin;

mod atoms;
mod attributes;
mod char_type;
mod characters;
mod control;
mod conversion;
mod database;
mod files;
mod flags;
mod format;
mod globals;
mod integers;
mod lists;
mod open;
mod operators;
mod options;
mod process;
mod read;
mod sort;
mod streams;
mod strings;
mod sub_atom;
mod terms;
mod write;

pub(crate) const TABLES: &[&[Builtin]] = &[
    atoms::BUILTINS,
    attributes::BUILTINS,
    char_type::BUILTINS,
    characters::BUILTINS,
    control::BUILTINS,
    conversion::BUILTINS,
    database::BUILTINS,
    files::BUILTINS,
    flags::BUILTINS,
    format::BUILTINS,
    globals::BUILTINS,
    integers::BUILTINS,
    lists::BUILTINS,
    open::BUILTINS,
    operators::BUILTINS,
    process::BUILTINS,
    read::BUILTINS,
    sort::BUILTINS,
    streams::BUILTINS,
    strings::BUILTINS,
    sub_atom::BUILTINS,
    terms::BUILTINS,
    write::BUILTINS,
];
