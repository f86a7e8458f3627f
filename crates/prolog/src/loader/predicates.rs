//! What programs may ask about predicates and modules. Each answer is a list, which Prolog then walks.

use crate::runtime::{Context, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition, Functor, MAX_PREDICATE_ARITY, PredId, Result};
use rustc_hash::FxHashSet;

builtins! {
    "$program_predicates"/4 => program_predicates,
    "$system_predicates"/1 => system_predicates,
    "$predicate_properties"/2 => |cx, args| on_behalf_of(cx, "predicate_property", 2, |cx| properties(cx, args)),
    "$modules"/1 => modules,
    "$defines"/2 => defines,
    "$defining_file"/3 => defining_file,
    "$is_evaluable"/1 => |cx, [head]| Ok(cx.heap.functor(head).is_some_and(|functor| cx.is_evaluable(functor))),
}

fn indicators(cx: &mut Context, functors: Vec<Functor>) -> Cell {
    let terms: Vec<Cell> = functors.into_iter().map(|functor| cx.indicator(functor)).collect();
    cx.heap.list(terms)
}

/// The indicators of the predicates that a module or `user` defines or imports. A name or an arity
/// that is given narrows the list.
fn program_predicates(cx: &mut Context, [module, name, arity, list]: [Cell; 4]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let is_seen = |functor: Functor| {
        let inherits = !cx.database.is_library_module(module);
        let local = cx.database.local(module, functor);
        local.or_else(|| cx.database.local(Atom::USER, functor).filter(|_| inherits)).is_some()
    };
    let wanted_arity = arity.as_int().and_then(|arity| usize::try_from(arity).ok());
    let mut functors = match (name.as_atom(), wanted_arity) {
        (Some(name), Some(arity)) if arity <= MAX_PREDICATE_ARITY => {
            vec![Functor::new(name, arity)]
        }
        (name, _) => {
            let mut listed = FxHashSet::default();
            let all = cx.database.predicates().filter(|(_, predicate)| {
                predicate.definition() != Definition::None
                    && [module, Atom::USER].contains(&predicate.module)
            });
            let named = all.map(|(_, predicate)| predicate.functor);
            named
                .filter(|&functor| {
                    name.is_none_or(|name| name == functor.name()) && listed.insert(functor)
                })
                .collect()
        }
    };
    functors.retain(|&functor| is_seen(functor));
    let found = indicators(cx, functors);
    cx.unify(list, found)
}

/// The indicators of the predicates that every program has without loading anything.
fn system_predicates(cx: &mut Context, [list]: [Cell; 1]) -> Result<bool> {
    let defined = cx.database.predicates().filter(|(_, predicate)| {
        let is_hidden = cx.atoms.text(predicate.functor.name()).starts_with('$');
        predicate.module == Atom::SYSTEM && predicate.definition() != Definition::None && !is_hidden
    });
    let mut functors: Vec<Functor> = defined.map(|(_, predicate)| predicate.functor).collect();
    functors.extend(cx.library_exports().into_iter().filter(|&functor| cx.is_protected(functor)));
    let found = indicators(cx, functors);
    cx.unify(list, found)
}

fn properties(cx: &mut Context, [head, list]: [Cell; 2]) -> Result<bool> {
    let (module, _, functor) = cx.callable_arg(cx.caller(), head)?;
    let pred = cx.autoload(module, functor);
    let is_protected = cx.is_protected(functor);
    if pred.is_none() && !is_protected {
        return Ok(false);
    }
    // A control construct has no predicate.
    let (home, definition) = pred.map_or((Atom::SYSTEM, Definition::None), |pred| {
        (cx.database[pred].module, cx.database[pred].definition())
    });
    let is_built_in = is_protected || home == Atom::SYSTEM;
    let has_clauses =
        !is_built_in && matches!(definition, Definition::Static | Definition::Dynamic);
    let names = [
        ("defined", true),
        ("visible", true),
        ("static", definition != Definition::Dynamic),
        ("dynamic", definition == Definition::Dynamic),
        ("built_in", is_built_in),
        ("system", is_built_in),
        ("foreign", matches!(definition, Definition::Builtin(_))),
        ("interpreted", has_clauses),
    ];
    let mut found: Vec<Cell> =
        names.into_iter().filter(|&(_, holds)| holds).map(|(name, _)| cx.atom(name)).collect();
    let home = if is_built_in { Atom::SYSTEM } else { home };
    found.push(cx.compound("implementation_module", &[Cell::atom(home)]));
    if home != module {
        found.push(cx.compound("imported_from", &[Cell::atom(home)]));
    }
    if let Some(pred) = pred {
        if has_clauses {
            let count = Cell::count(cx.database[pred].clause_count());
            found.push(cx.compound("number_of_clauses", &[count]));
        }
        declared_properties(cx, pred, &mut found);
    }
    let found = cx.heap.list(found);
    cx.unify(list, found)
}

fn declared_properties(cx: &mut Context, pred: PredId, found: &mut Vec<Cell>) {
    let Some(declarations) = cx.system.loader().declarations(pred).cloned() else { return };
    let names =
        [("multifile", declarations.multifile), ("discontiguous", declarations.discontiguous)];
    found.extend(names.into_iter().filter(|&(_, holds)| holds).map(|(name, _)| cx.atom(name)));
    if let Some(spec) = &declarations.meta {
        let spec = cx.heap.load(spec);
        found.push(cx.compound("meta_predicate", &[spec]));
    }
}

/// The modules that define or import something, `user` first.
fn modules(cx: &mut Context, [list]: [Cell; 1]) -> Result<bool> {
    let mut listed: FxHashSet<Atom> = [cx.database.library()].into_iter().collect();
    let defined = cx
        .database
        .predicates()
        .filter(|(_, predicate)| predicate.definition() != Definition::None);
    let all = [Atom::USER].into_iter().chain(defined.map(|(_, predicate)| predicate.module));
    let names: Vec<Cell> = all.filter(|&module| listed.insert(module)).map(Cell::atom).collect();
    let found = cx.heap.list(names);
    cx.unify(list, found)
}

/// Whether a module itself defines or imports a predicate.
fn defines(cx: &mut Context, [module, indicator]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (module, functor) = cx.indicator_arg(module, indicator)?;
    Ok(cx.database.local(module, functor).is_some())
}

/// The source that last gave clauses to a predicate.
fn defining_file(cx: &mut Context, [module, head, file]: [Cell; 3]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (module, _, functor) = cx.callable_arg(module, head)?;
    let loader = cx.system.loader();
    let source =
        cx.database.local(module, functor).and_then(|pred| loader.declarations(pred)?.source);
    let Some(name) = source.map(|source| loader.source_name(source)) else { return Ok(false) };
    let name = cx.atom(&name);
    cx.unify(file, name)
}
