//! Global variables, and the counters of `flag/3`.
//!
//! A global variable is a root of the heap, so reading one copies nothing.

use crate::runtime::{Context, always};
use chrg_syntax::Atom;
use chrg_wam::{Attributes, Cell, Result, Root, Stored};
use rustc_hash::FxHashMap;

builtins! {
    "b_setval"/2 => |cx, [key, value]| root(cx, key).and_then(|root| always(|| cx.heap.assign_root(root, value))),
    "nb_setval"/2 => nb_setval,
    "nb_linkval"/2 => nb_linkval,
    "nb_delete"/1 => |cx, [key]| nb_linkval(cx, [key, Cell::atom(Atom::NO_VALUE)]),
    "b_getval"/2 => getval,
    "nb_getval"/2 => getval,
    "$global"/2 => |cx, [key, value]| value_of(cx, key).map_or(Ok(false), |actual| cx.unify(value, actual)),
    "$global_keys"/1 => global_keys,
    "flag"/3 => flag,
}

#[derive(Clone, Default)]
pub(crate) struct Globals {
    /// By an atom, a small integer or the key of a functor.
    counters: FxHashMap<Cell, Stored>,
    /// Whether a variable has been set to a compound term by `nb_setval/2`.
    pub(super) holds_lasting_term: bool,
    /// The variables that have been given attributes under `call_residue_vars/2`.
    pub(super) attributed: Option<Root>,
}

fn root(cx: &mut Context, key: Cell) -> Result<Root> {
    let key = cx.atom_arg(key)?;
    let new_root = || cx.machine.heap.new_root(Cell::atom(Atom::NO_VALUE));
    Ok(*cx.system.globals.entry(key).or_insert_with(new_root))
}

fn value_of(cx: &Context, key: Cell) -> Option<Cell> {
    let root = cx.system.globals.get(&key.as_atom()?)?;
    Some(cx.heap.root(*root)).filter(|&value| value != Cell::atom(Atom::NO_VALUE))
}

fn nb_setval(cx: &mut Context, [key, value]: [Cell; 2]) -> Result<bool> {
    let copy = cx.heap.duplicate(value, Attributes::Keep);
    nb_linkval(cx, [key, copy])
}

fn nb_linkval(cx: &mut Context, [key, value]: [Cell; 2]) -> Result<bool> {
    let root = root(cx, key)?;
    cx.system.has_changed = true;
    cx.system.parts.or_default::<Globals>().holds_lasting_term |= value.is_compound();
    always(|| cx.heap.set_root_lasting(root, value))
}

fn getval(cx: &mut Context, [key, value]: [Cell; 2]) -> Result<bool> {
    cx.atom_arg(key)?;
    let actual = value_of(cx, key).ok_or_else(|| cx.existence_error("variable", key))?;
    cx.unify(value, actual)
}

fn global_keys(cx: &mut Context, [keys]: [Cell; 1]) -> Result<bool> {
    let mut names: Vec<Atom> = cx.system.globals.keys().copied().collect();
    names.sort_by_key(|&name| cx.atoms.text(name));
    let found = cx.heap.list(names.into_iter().map(Cell::atom));
    cx.unify(keys, found)
}

fn flag(cx: &mut Context, [key, old, new]: [Cell; 3]) -> Result<bool> {
    let key = match cx.heap.functor(key) {
        _ if key.is_immediate() => key,
        Some(functor) => functor.key(),
        None => return Err(cx.expected("key", key)),
    };
    let present = cx
        .system
        .parts
        .or_default::<Globals>()
        .counters
        .get(&key)
        .map_or(Cell::ZERO, |stored| cx.machine.heap.load(stored));
    if !cx.heap.unify(old, present) {
        return Ok(false);
    }
    let mut value = cx.heap.deref(new);
    if value.as_atom().is_none() {
        let number = cx.evaluate(value)?;
        value = cx.heap.put_number(number);
    }
    let stored = cx.heap.store(value, Attributes::Drop);
    cx.system.has_changed = true;
    cx.system.parts.or_default::<Globals>().counters.insert(key, stored);
    Ok(true)
}
