//! What a built-in predicate is, and how a file lists its built-ins.

use super::{Context, System};
use chrg_syntax::Atom;
use chrg_wam::{BuiltinId, Cell, Definition, Functor, Machine, Reg, Result};

/// Makes a file's `BUILTINS` from lines `"name"/arity => function`. The function takes the context
/// and an array of its dereferenced arguments, and tells whether it succeeded.
///
/// A line that begins with `#[sealed]` is for a built-in that does not check its arguments. Only the
/// library's compiled clauses can call it.
#[macro_export]
macro_rules! builtins {
    (@is_sealed) => { false };
    (@is_sealed sealed) => { true };
    ($($(#[$mark:ident])? $name:literal / $arity:literal => $function:expr,)*) => {
        pub(crate) const BUILTINS: &[$crate::runtime::Builtin] = &[$(
            $crate::runtime::Builtin {
                name: $name,
                arity: $arity,
                is_sealed: builtins!(@is_sealed $($mark)?),
                run: |system, machine, regs| {
                    let function: $crate::runtime::Function<$arity> = $function;
                    let args = $crate::runtime::arguments(machine, regs);
                    function(&mut $crate::runtime::Context { machine, system }, args)
                },
            },
        )*];
    };
}

pub type Function<const ARITY: usize> = fn(&mut Context<'_>, [Cell; ARITY]) -> Result<bool>;

#[derive(Clone, Copy)]
pub struct Builtin {
    pub name: &'static str,
    pub arity: usize,
    pub is_sealed: bool,
    pub run: fn(&mut System, &mut Machine, &[Reg]) -> Result<bool>,
}

/// The dereferenced terms in some registers.
#[inline(always)]
pub fn arguments<const ARITY: usize>(machine: &Machine, regs: &[Reg]) -> [Cell; ARITY] {
    let mut args = [Cell::ZERO; ARITY];
    args.iter_mut().zip(&regs[..ARITY]).for_each(|(arg, &reg)| *arg = machine.argument(reg));
    args
}

/// Defines the built-ins in the module `system`. The number of each is its position.
pub(super) fn install(machine: &mut Machine, all: &[Builtin]) {
    for (number, builtin) in (0..).zip(all) {
        let functor = Functor::new(machine.atoms.intern(builtin.name), builtin.arity);
        let pred = machine.database.predicate(Atom::SYSTEM, functor);
        debug_assert_eq!(machine.database[pred].definition(), Definition::None, "{}", builtin.name);
        machine.database.define(pred, Definition::Builtin(BuiltinId(number)));
        if builtin.is_sealed {
            machine.database.seal(functor);
        }
    }
}

/// The result of a built-in whose action cannot fail.
pub fn always(action: impl FnOnce()) -> Result<bool> {
    action();
    Ok(true)
}

/// Runs a hidden built-in, whose errors name the predicate `name/arity` that it works for.
#[inline]
pub fn on_behalf_of<T>(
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
