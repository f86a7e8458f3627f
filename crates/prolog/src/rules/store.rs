//! What `lib/chr.pl` needs to read and change the store, and what compiled guards need.
//!
//! Records and chains pass through that Prolog code as cells that are no terms. Programs get
//! constraints as terms, and identifiers of the form `'$id'(Serial, Module:Constraint)`.

use crate::runtime::{Context, always};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Kind, KindId, Machine, Record, Result, Store};

builtins! {
    "$candidates"/4 => candidates,
    "$next_match"/4 => next_match,
    "$unify_constraint"/2 => |cx, [record, pattern]| {
        Ok(record_arg(cx, record).is_some_and(|record| cx.machine.store.unify(&mut cx.machine.heap, record, pattern)))
    },
    "$all_constraints"/1 => all_constraints,
    "$constraint_id"/2 => constraint_id,
    "$remove_constraint"/1 => |cx, [record]| {
        Ok(record_arg(cx, record).map(|record| cx.machine.store.remove(&mut cx.machine.heap, record)).is_some())
    },
    "$remove_all_constraints"/0 => |cx, []| always(|| cx.machine.store.remove_all(&mut cx.machine.heap)),
    "$is_constraint"/2 => |cx, [module, indicator]| {
        let module = cx.atom_arg(module)?;
        cx.indicator_arg(module, indicator).map(|(module, functor)| cx.store.find(module, functor).is_some())
    },
    "$insert_constraint"/3 => insert_constraint,
    "$can_unify"/2 => |cx, [left, right]| Ok(cx.heap.can_unify(left, right)),
    "$cannot_unify"/2 => |cx, [left, right]| {
        Ok(if left.is_immediate() && right.is_immediate() { left != right } else { !cx.heap.can_unify(left, right) })
    },
}

fn record_arg(cx: &Context, cell: Cell) -> Option<Record> {
    Record::from_cell(&cx.heap, cell)
}

/// `'$candidates'(?Module, ?Pattern, +Hidden, -Chains)`: a chain for each kind that fits.
fn candidates(cx: &mut Context, [module, pattern, hidden, chains]: [Cell; 4]) -> Result<bool> {
    let machine = &mut *cx.machine;
    let fits = |kind: &Kind| {
        (!kind.hidden || hidden == Cell::atom(Atom::TRUE))
            && (module.is_var() || module == Cell::atom(kind.module))
    };
    let mut found = Cell::NIL;
    let mut add = |machine: &mut Machine, kind: KindId| {
        if fits(&machine.store[kind]) {
            let chain = machine.store.candidates(&mut machine.heap, kind, pattern);
            if chain != Cell::NIL {
                found = machine.heap.cons(chain, found);
            }
        }
    };
    if let Some(functor) = machine.heap.functor(pattern) {
        for position in (0..machine.store.named(functor).len()).rev() {
            add(machine, machine.store.named(functor)[position]);
        }
    } else if pattern.is_var() {
        let kinds: Vec<KindId> = machine.store.visible_kinds().collect();
        kinds.into_iter().rev().for_each(|kind| add(machine, kind));
    }
    cx.unify(chains, found)
}

/// `'$next_match'(+Chain, ?Pattern, -Record, -Rest)`.
fn next_match(cx: &mut Context, [chain, pattern, record, rest]: [Cell; 4]) -> Result<bool> {
    let Some((found, later)) = Store::next_match(&cx.heap, chain, pattern) else {
        return Ok(false);
    };
    Ok(cx.heap.unify(record, found.cell()) && cx.heap.unify(rest, later))
}

/// The records of all visible constraints, oldest first.
fn all_constraints(cx: &mut Context, [records]: [Cell; 1]) -> Result<bool> {
    let all = cx.store.constraints(&cx.heap);
    let all = cx.heap.list(all.into_iter().map(Record::cell));
    cx.unify(records, all)
}

fn constraint_id(cx: &mut Context, [record, id]: [Cell; 2]) -> Result<bool> {
    let Some(record) = record_arg(cx, record) else { return Ok(false) };
    let machine = &mut *cx.machine;
    let (module, term) = (
        machine.store[record.kind(&machine.heap)].module,
        record.term(&mut machine.heap, &machine.store),
    );
    let parts = [
        Cell::count(record.serial(&machine.heap)),
        machine.heap.compound(Atom::COLON, &[Cell::atom(module), term]),
    ];
    let found = cx.compound("$id", &parts);
    cx.unify(id, found)
}

/// `'$insert_constraint'(+Module, +Constraint, -Record)` stores a constraint, and tries no rule on it.
fn insert_constraint(cx: &mut Context, [module, constraint, record]: [Cell; 3]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (module, constraint, functor) = cx.callable_arg(module, constraint)?;
    let home = cx.resolve(module, functor).map_or(module, |pred| cx.database[pred].module);
    let Some(kind) = cx.store.find(home, functor) else {
        let indicator = cx.indicator(functor);
        return Err(cx.existence_error("chr_constraint", indicator));
    };
    cx.compile_rules(home);
    let (machine, args) = (&mut *cx.machine, &mut Vec::new());
    args.extend(machine.heap.args(constraint));
    let inserted = machine.store.insert(&mut machine.heap, kind, args);
    cx.unify(record, inserted.cell())
}
