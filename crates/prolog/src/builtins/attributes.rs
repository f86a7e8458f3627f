//! The attributes of variables, and finding all that waits on the variables of a term.

use super::globals::Globals;
use crate::runtime::{Context, always};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Heap, Record, Result, Store};
use rustc_hash::FxHashSet;

builtins! {
    "attvar"/1 => |cx, [term]| Ok(is_attributed(&cx.heap, term)),
    "put_attr"/3 => put_attr,
    "get_attr"/3 => get_attr,
    "del_attr"/2 => del_attr,
    "put_attrs"/2 => put_attrs,
    "get_attrs"/2 => get_attrs,
    "del_attrs"/1 => del_attrs,
    "term_attvars"/2 => term_attvars,
    "$waiting"/3 => waiting,
    "$swap_attributed"/2 => swap_attributed,
}

fn is_attributed(heap: &Heap, term: Cell) -> bool {
    heap.attributes(term) != Cell::NIL || Store::watchers(heap, term).next().is_some()
}

fn variable_arg(cx: &mut Context, term: Cell) -> Result<Cell> {
    if term.is_var() { Ok(term) } else { Err(cx.uninstantiation_error(term)) }
}

fn put_attr(cx: &mut Context, [var, module, value]: [Cell; 3]) -> Result<bool> {
    let (var, module) = (variable_arg(cx, var)?, cx.atom_arg(module)?);
    cx.note_attributed(var);
    always(|| cx.heap.set_attribute(var, module, Some(value)))
}

impl Context<'_> {
    /// Tells `call_residue_vars/2`, if it is running, that a variable has been given an attribute.
    pub fn note_attributed(&mut self, var: Cell) {
        if let Some(root) = self.system.parts.or_default::<Globals>().attributed
            && let noted = self.heap.root(root)
            && noted != Cell::NIL
        {
            let noted = self.heap.cons(var, noted);
            self.heap.assign_root(root, noted);
        }
    }
}

/// `'$swap_attributed'(-Old, +New)` replaces the list to which `put_attr/3` adds its variable.
/// Nothing is added to `[]`.
fn swap_attributed(cx: &mut Context, [old, new]: [Cell; 2]) -> Result<bool> {
    let new_root = || cx.machine.heap.new_root(Cell::NIL);
    let root = *cx.system.parts.or_default::<Globals>().attributed.get_or_insert_with(new_root);
    let noted = cx.heap.root(root);
    cx.heap.assign_root(root, new);
    cx.unify(old, noted)
}

fn get_attr(cx: &mut Context, [var, module, value]: [Cell; 3]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    cx.heap.attribute(var, module).map_or(Ok(false), |actual| cx.unify(value, actual))
}

fn del_attr(cx: &mut Context, [var, module]: [Cell; 2]) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    always(|| cx.heap.set_attribute(var, module, None))
}

/// Replaces all attributes by those of a chain `att(Module, Value, More)` that ends in `[]`.
fn put_attrs(cx: &mut Context, [var, chain]: [Cell; 2]) -> Result<bool> {
    del_attrs(cx, [var])?;
    let (var, name) = (variable_arg(cx, var)?, cx.atoms.intern("att"));
    let (mut rest, mut modules) = (chain, FxHashSet::default());
    while rest != Cell::NIL {
        // A cyclic chain names a module twice.
        let link = cx.heap.unpack(rest, name).filter(|&[module, _, _]| modules.insert(module));
        let [module, value, more] = link.ok_or_else(|| cx.expected("attributes", rest))?;
        put_attr(cx, [var, module, value])?;
        rest = more;
    }
    Ok(true)
}

fn get_attrs(cx: &mut Context, [var, chain]: [Cell; 2]) -> Result<bool> {
    let pairs: Vec<Cell> = cx.heap.items(cx.heap.attributes(var)).collect();
    let actual = pairs.iter().rev().fold(Cell::NIL, |more, &pair| {
        let link = [cx.heap.arg(pair, 0), cx.heap.arg(pair, 1), more];
        cx.compound("att", &link)
    });
    Ok(actual != Cell::NIL && cx.heap.unify(chain, actual))
}

fn del_attrs(cx: &mut Context, [var]: [Cell; 1]) -> Result<bool> {
    if cx.heap.attributes(var) != Cell::NIL {
        cx.heap.set_attributes(var, Cell::NIL);
    }
    Ok(true)
}

/// The attributed variables of `term`, and in turn those in their attributes and in the terms that
/// `more` adds for each.
fn reachable(
    cx: &mut Context,
    term: Cell,
    mut more: impl FnMut(&mut Context, Cell, &mut Vec<Cell>),
) -> Vec<Cell> {
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    let (mut terms, mut next) = (vec![term], 0);
    while let Some(&term) = terms.get(next) {
        for var in cx.heap.variables(term) {
            if is_attributed(&cx.heap, var) && seen.insert(var) {
                found.push(var);
                terms.push(cx.heap.attributes(var));
                more(cx, var, &mut terms);
            }
        }
        next += 1;
    }
    found
}

fn term_attvars(cx: &mut Context, [term, variables]: [Cell; 2]) -> Result<bool> {
    let found = reachable(cx, term, |_, _, _| {});
    let found = cx.heap.list(found);
    cx.unify(variables, found)
}

/// The attributed variables that a term leads to, and their CHR constraints, oldest first.
fn waiting(cx: &mut Context, [term, variables, constraints]: [Cell; 3]) -> Result<bool> {
    let (mut goals, mut seen) = (Vec::new(), FxHashSet::default());
    let found = reachable(cx, term, |cx, var, terms| {
        let is_new =
            |record: &Record| !cx.store[record.kind(&cx.heap)].hidden && seen.insert(record.age());
        for record in Store::watchers(&cx.heap, var).filter(is_new).collect::<Vec<_>>() {
            let goal = constraint_goal(cx, record);
            goals.push((record.age(), goal));
            terms.push(goal);
        }
    });
    goals.sort_unstable_by_key(|&(age, _)| age);
    let (found, goals) =
        (cx.heap.list(found), cx.heap.list(goals.into_iter().map(|(_, goal)| goal)));
    Ok(cx.heap.unify(variables, found) && cx.heap.unify(constraints, goals))
}

fn constraint_goal(cx: &mut Context, record: Record) -> Cell {
    let machine = &mut *cx.machine;
    let term = record.term(&mut machine.heap, &machine.store);
    match machine.store[record.kind(&machine.heap)].module {
        Atom::USER => term,
        module => machine.heap.compound(Atom::COLON, &[Cell::atom(module), term]),
    }
}
