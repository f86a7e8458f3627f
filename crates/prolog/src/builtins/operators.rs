//! `op/3`, and what `current_op/3` enumerates.
//!
//! Invariant: a call of `op/3` that raises an error changes no operator.

use crate::runtime::{Context, on_behalf_of};
use chrg_syntax::{Atom, Op, OpClass, OpScope, OpType};
use chrg_wam::{Cell, Result};

builtins! {
    "op"/3 => op,
    "$declares_operator"/2 => |cx, [module, name]| {
        let (module, name) = (cx.atom_arg(module)?, cx.atom_arg(name)?);
        Ok(cx.system.operators.is_declared(module, name))
    },
    "$operators"/5 => |cx, args| on_behalf_of(cx, "current_op", 3, |cx| operators(cx, args)),
}

const MAX_PRIORITY: u16 = 1200;
/// Below this a bar would be taken for an operator in a list.
const LOWEST_BAR: u16 = 1001;

fn as_priority(term: Cell) -> Option<u16> {
    u16::try_from(term.as_int()?).ok().filter(|&priority| priority <= MAX_PRIORITY)
}

fn as_type(cx: &Context, term: Cell) -> Option<OpType> {
    OpType::from_name(cx.atoms.text(term.as_atom()?))
}

fn op(cx: &mut Context, [priority, kind, names]: [Cell; 3]) -> Result<bool> {
    cx.system.has_changed = true;
    let (module, names) = cx.strip_module(cx.system.source_module, names);
    let items = if names.as_atom().is_some() && names != Cell::NIL {
        vec![names]
    } else {
        cx.list_arg(names)?
    };
    if items.iter().chain([&priority, &kind]).any(|item| item.is_var()) {
        return Err(cx.instantiation_error());
    }
    cx.integer_arg(priority)?;
    cx.atom_arg(kind)?;
    let op = Op {
        priority: as_priority(priority)
            .ok_or_else(|| cx.domain_error("operator_priority", priority))?,
        kind: as_type(cx, kind).ok_or_else(|| cx.domain_error("operator_specifier", kind))?,
    };
    let mut definitions = Vec::new();
    for item in items {
        let (module, name) = cx.strip_module(module, item);
        let name = cx.atom_arg(name)?;
        if let Some(action) = forbidden(cx, module, name, op) {
            return Err(cx.permission_error(action, "operator", Cell::atom(name)));
        }
        definitions.push((module, name));
    }
    for (module, name) in definitions {
        cx.system.operators.of_module(module).define(name, op.priority, op.kind);
    }
    Ok(true)
}

/// The action for the permission error, if `name` may not be this operator.
fn forbidden(cx: &Context, module: Atom, name: Atom, op: Op) -> Option<&'static str> {
    let tables = cx.system.operators.visible(module);
    let is_also = |class| op.priority > 0 && OpScope(&tables).get(name, class).is_some();
    let is_wrong = match (name, op.kind.class()) {
        (Atom::COMMA, _) => return Some("modify"),
        (Atom::BAR, class) => class != OpClass::Infix || (1..LOWEST_BAR).contains(&op.priority),
        (Atom::NIL | Atom::CURLY, _) => cx.flags.iso,
        (_, OpClass::Infix) => cx.flags.iso && is_also(OpClass::Postfix),
        (_, OpClass::Postfix) => cx.flags.iso && is_also(OpClass::Infix),
        (_, OpClass::Prefix) => false,
    };
    is_wrong.then_some("create")
}

/// `'$operators'(+Module, ?Priority, ?Type, ?Name, -Operators)` gives the matching `op/3` terms.
fn operators(cx: &mut Context, [module, priority, kind, name, result]: [Cell; 5]) -> Result<bool> {
    let (wanted_priority, wanted_kind) = (as_priority(priority), as_type(cx, kind));
    if wanted_priority.is_none() && !priority.is_var() {
        return Err(cx.domain_error("operator_priority", priority));
    } else if wanted_kind.is_none() && !kind.is_var() {
        return Err(cx.domain_error("operator_specifier", kind));
    }
    let wanted_name = if name.is_var() { None } else { Some(cx.atom_arg(name)?) };
    let module = cx.atom_arg(module)?;
    let is_wanted = |&(name, op): &(Atom, Op)| {
        wanted_name.is_none_or(|wanted| wanted == name)
            && wanted_kind.is_none_or(|wanted| wanted == op.kind)
            && wanted_priority.is_none_or(|wanted| wanted == op.priority)
    };
    let found: Vec<(Atom, Op)> =
        OpScope(&cx.system.operators.visible(module)).iter().filter(is_wanted).collect();
    let term = |(name, op): (Atom, Op)| {
        let kind = cx.atom(op.kind.name());
        cx.compound("op", &[Cell::count(op.priority.into()), kind, Cell::atom(name)])
    };
    let terms: Vec<Cell> = found.into_iter().map(term).collect();
    let terms = cx.heap.list(terms);
    cx.unify(result, terms)
}
