//! Modules: what each exports, and importing that.

use crate::runtime::{Context, always};
use chrg_syntax::{Atom, DoubleQuotes};
use chrg_wam::{Attributes, Cell, Definition, Functor, PredId, Result, Stored};

builtins! {
    "$begin_module"/2 => begin_module,
    "$enter_module"/1 => enter_module,
    "$return_to_module"/1 => |cx, [module]| cx.atom_arg(module).map(|module| cx.set_source_module(module)),
    "$exports"/2 => exports,
    "$set_exports"/2 => set_exports,
    "$import"/3 => import,
    "context_module"/1 => |cx, [module]| cx.unify(module, Cell::atom(cx.caller())),
}

#[derive(Clone)]
pub(super) struct Module {
    /// Its export list, as written.
    pub exports: Stored,
}

impl Context<'_> {
    /// The predicates in an export list.
    pub(super) fn exported_functors(&mut self, exports: Cell) -> Result<Vec<Functor>> {
        let op = Functor::new(self.atoms.intern("op"), 3);
        let mut functors = Vec::new();
        for export in self.list_arg(exports)? {
            if self.heap.functor(export) != Some(op) {
                functors.push(self.indicator_arg(Atom::USER, export)?.1);
            }
        }
        Ok(functors)
    }

    pub(super) fn add_module(&mut self, name: Atom, exports: Cell) {
        let exports = self.heap.store(exports, Attributes::Drop);
        self.system.loader_mut().modules.insert(name, Module { exports });
    }

    /// Has the rest of the source go into `module`, and tells whether one is being loaded.
    fn set_source_module(&mut self, module: Atom) -> bool {
        let Some(load) = self.system.loader_mut().loads.last_mut() else { return false };
        load.module = module;
        self.system.source_module = module;
        true
    }

    /// Has a name in `into` mean what it does in `from`, unless `into` has a definition of its own.
    pub(super) fn import(&mut self, into: Atom, from: Atom, functor: Functor) {
        let (pred, source) =
            (self.database.predicate(into, functor), self.database.predicate(from, functor));
        if into != from
            && matches!(
                self.database[pred].definition(),
                Definition::None | Definition::Imported(_)
            )
        {
            self.database.define(pred, Definition::Imported(source));
        }
    }
}

/// `:- module(Name, Exports)`: the rest of the source goes into that module.
fn begin_module(cx: &mut Context, [name, exports]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(name)?;
    cx.exported_functors(exports)?;
    let Some((source, _)) = cx.system.loader().position() else {
        return Err(cx.permission_error("create", "module", name));
    };
    if !cx.claim_module_name(module) {
        return Err(cx.permission_error("redefine", "module", name));
    }
    cx.add_module(module, exports);
    cx.system.loader_mut()[source].declares = Some(module);
    // Strings are a module's own choice, or the dialect's.
    let has_strings = cx.is_swi_dialect() && !cx.system.loader().is_in_bundled();
    cx.set_strings(module, has_strings);
    let quotes = &mut cx.system.read_flags.double_quotes;
    if has_strings || *quotes == DoubleQuotes::String {
        *quotes = if has_strings { DoubleQuotes::String } else { DoubleQuotes::Codes };
    }
    Ok(cx.set_source_module(module))
}

/// Goes on in a module that starts with the operators and the strings of the present one.
fn enter_module(cx: &mut Context, [name]: [Cell; 1]) -> Result<bool> {
    let (module, outer) = (cx.atom_arg(name)?, cx.system.source_module);
    cx.set_strings(module, cx.has_strings(outer));
    if outer != Atom::USER {
        *cx.system.operators.of_module(module) = cx.system.operators.of_module(outer).clone();
    }
    Ok(cx.set_source_module(module))
}

fn exports(cx: &mut Context, [module, list]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let Some(module) = cx.system.loader().modules.get(&module) else { return Ok(false) };
    let exports = cx.machine.heap.load(&module.exports);
    cx.unify(list, exports)
}

/// Replaces the export list of a program's module.
fn set_exports(cx: &mut Context, [name, exports]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(name)?;
    cx.exported_functors(exports)?;
    if cx.database.is_library_module(module) {
        return Err(cx.permission_error("modify", "module", name));
    }
    always(|| cx.add_module(module, exports))
}

/// `'$import'(+Into, +From, +Indicator)`.
fn import(cx: &mut Context, [into, from, indicator]: [Cell; 3]) -> Result<bool> {
    let (into, from) = (cx.atom_arg(into)?, cx.atom_arg(from)?);
    let (_, functor) = cx.indicator_arg(from, indicator)?;
    let pred = cx.database.predicate(into, functor);
    // The libraries have more names than other systems' do, which must not push a program's aside.
    let is_programs = |pred: PredId| !cx.database.is_library_module(cx.database[pred].module);
    let is_taken = cx.database.is_library_module(from)
        && cx.database.local(into, functor).is_some_and(is_programs);
    let is_allowed = !is_taken && !cx.would_change_library(pred);
    always(|| {
        if is_allowed {
            cx.import(into, from, functor)
        }
    })
}
