//! The built-in predicates. Each is one function and one line in its file's table.
//!
//! A built-in is deterministic and never calls the emulator, and the heap is not collected while it
//! runs. Whatever has several answers, or calls a goal, is Prolog in `lib/` on top of these. Names
//! that begin with `$` are seen only from `lib/`.

use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{BuiltinId, Cell, Definition, Functor, MAX_BUILTIN_ARITY, Machine, Result};
use std::sync::Arc;

/// Makes a file's `BUILTINS` from lines `"name"/arity => function`. The function takes the context
/// and an array of its dereferenced arguments, and tells whether it succeeded.
macro_rules! builtins {
    ($($name:literal / $arity:literal => $function:expr,)*) => {
        pub(crate) const BUILTINS: &[$crate::builtins::Builtin] = &[$(
            $crate::builtins::Builtin {
                name: $name,
                arity: $arity,
                run: |cx, args| {
                    let function: $crate::builtins::Function<$arity> = $function;
                    function(cx, std::array::from_fn(|position| args[position]))
                },
            },
        )*];
    };
}
pub(crate) use builtins;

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
mod predicates;
mod process;
mod read;
mod sort;
mod streams;
mod sub_atom;
mod terms;
mod write;

pub(crate) use flags::PrologFlags;
pub(crate) use globals::Globals;
pub(crate) use process::Laps;
pub(crate) use sub_atom::Ruler;

const TABLES: &[&[Builtin]] = &[
    crate::api::closures::BUILTINS,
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
    predicates::BUILTINS,
    process::BUILTINS,
    read::BUILTINS,
    sort::BUILTINS,
    streams::BUILTINS,
    sub_atom::BUILTINS,
    terms::BUILTINS,
    write::BUILTINS,
    crate::messages::BUILTINS,
];

pub(crate) type Function<const ARITY: usize> = fn(&mut Context<'_>, [Cell; ARITY]) -> Result<bool>;

#[derive(Clone, Copy)]
pub(crate) struct Builtin {
    pub name: &'static str,
    pub arity: usize,
    pub run: fn(&mut Context<'_>, &[Cell]) -> Result<bool>,
}

/// Defines every built-in in the module `system`, and gives them in the order of their numbers.
pub(crate) fn install(machine: &mut Machine) -> Arc<[Builtin]> {
    let all = [TABLES, crate::loader::TABLES, crate::rules::TABLES].concat().concat();
    for (number, builtin) in (0..).zip(&all) {
        let functor = Functor::new(machine.atoms.intern(builtin.name), builtin.arity);
        let pred = machine.database.predicate(Atom::SYSTEM, functor);
        debug_assert_eq!(machine.database[pred].definition(), Definition::None, "{}", builtin.name);
        debug_assert!(builtin.arity <= MAX_BUILTIN_ARITY);
        machine.database.define(pred, Definition::Builtin(BuiltinId(number)));
    }
    all.into()
}

/// The result of a built-in whose action cannot fail.
pub(crate) fn always(action: impl FnOnce()) -> Result<bool> {
    action();
    Ok(true)
}

/// Runs a hidden built-in, whose errors name the predicate `name/arity` that it works for.
#[inline]
fn on_behalf_of<T>(
    cx: &mut Context,
    name: &str,
    arity: usize,
    action: impl FnOnce(&mut Context) -> Result<T>,
) -> Result<T> {
    action(cx).inspect_err(|&exception| {
        let functor = Functor::new(cx.atoms.intern(name), arity);
        cx.blame(exception, functor);
    })
}
