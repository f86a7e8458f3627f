//! Taking terms apart, building, copying, changing and comparing them.

use super::globals::Globals;
use crate::runtime::{Context, always, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Attributes, Cell, Functor, Heap, Number, Result};
use rustc_hash::FxHashSet;

builtins! {
    "$next_subterm"/4 => next_subterm,
    "$functor"/3 => |cx, args| on_behalf_of(cx, "functor", 3, |cx| functor(cx, args)),
    "$arg"/3 => arg,
    "$arg_positions"/3 => arg_positions,
    "=.."/2 => univ,
    "compound_name_arity"/3 => compound_name_arity,
    "compound_name_arguments"/3 => compound_name_arguments,
    "copy_term"/2 => |cx, [term, copy]| copy_term(cx, term, copy, Attributes::Keep),
    "copy_term_nat"/2 => |cx, [term, copy]| copy_term(cx, term, copy, Attributes::Drop),
    "duplicate_term"/2 => duplicate_term,
    "setarg"/3 => |cx, args| change_arg(cx, args, Heap::set_arg),
    "nb_setarg"/3 => |cx, args| change_arg_permanently(cx, args, set_arg_to_copy),
    "nb_linkarg"/3 => |cx, args| change_arg_permanently(cx, args, Heap::set_arg_lasting),
    "same_term"/2 => |cx, [left, right]| Ok(cx.heap.same_term(left, right)),
    "compare"/3 => compare,
    "unify_with_occurs_check"/2 => |cx, [left, right]| Ok(cx.heap.unify_with_occurs_check(left, right)),
    "subsumes_term"/2 => subsumes_term,
    "=@="/2 => |cx, [left, right]| Ok(cx.heap.is_variant(left, right)),
    "\\=@="/2 => |cx, [left, right]| Ok(!cx.heap.is_variant(left, right)),
    "?="/2 => |cx, [left, right]| Ok(cx.heap.unifier(left, right).is_none_or(|needed| needed.is_empty())),
    "unifiable"/3 => unifiable,
    "term_variables"/2 => term_variables,
    "term_variables"/3 => term_variables_with_tail,
    "term_hash"/2 => term_hash,
    "acyclic_term"/1 => |cx, [term]| Ok(!cx.heap.is_cyclic(term)),
    "cyclic_term"/1 => |cx, [term]| Ok(cx.heap.is_cyclic(term)),
    "numbervars"/1 => |cx, [term]| number_variables(cx, term, Cell::ZERO).map(|_| true),
    "numbervars"/3 => |cx, [term, start, end]| number_variables(cx, term, start).and_then(|next| cx.unify(end, next)),
    "strip_module"/3 => strip_module,
}

fn functor(cx: &mut Context, [term, name, arity]: [Cell; 3]) -> Result<bool> {
    if !term.is_var() {
        let (found_name, found_arity) = cx
            .heap
            .functor(term)
            .map_or((term, 0), |actual| (Cell::atom(actual.name()), actual.arity()));
        return Ok(
            cx.heap.unify(name, found_name) && cx.heap.unify(arity, Cell::count(found_arity))
        );
    }
    if name.is_var() || arity.is_var() {
        return Err(cx.instantiation_error());
    }
    if name.is_compound() {
        return Err(cx.type_error("atomic", name));
    }
    let built = match cx.natural_arg(arity)? {
        0 => name,
        arity => {
            let functor = functor_arg(cx, name, arity)?;
            cx.heap.skeleton(functor)
        }
    };
    cx.unify(term, built)
}

/// The functor of a compound term that is about to be built.
fn functor_arg(cx: &mut Context, name: Cell, arity: usize) -> Result<Functor> {
    let name = cx.atom_arg(name)?;
    if arity > Functor::MAX_ARITY {
        return Err(cx.representation_error("max_arity"));
    }
    cx.reserve(arity * size_of::<Cell>())?;
    Ok(Functor::new(name, arity))
}

fn compound_arg(cx: &mut Context, term: Cell) -> Result<Functor> {
    cx.heap
        .functor(term)
        .filter(|_| term.is_compound())
        .ok_or_else(|| cx.expected("compound", term))
}

/// `arg/3` for an integer and a compound term.
fn arg(cx: &mut Context, [position, term, arg]: [Cell; 3]) -> Result<bool> {
    let found = position
        .as_int()
        .and_then(|position| cx.heap.args(term).get(usize::try_from(position - 1).ok()?));
    match found {
        Some(&actual) => cx.unify(arg, actual),
        None => on_behalf_of(cx, "arg", 3, |cx| cx.natural_arg(position)).map(|_| false),
    }
}

/// The arity of the term, if `arg/3` may try each position in it.
fn arg_positions(cx: &mut Context, [position, term, arity]: [Cell; 3]) -> Result<bool> {
    on_behalf_of(cx, "arg", 3, |cx| {
        if cx.flags.iso && position.is_var() {
            return Err(cx.instantiation_error());
        }
        let functor = compound_arg(cx, term)?;
        if !position.is_var() {
            return Err(cx.type_error("integer", position));
        }
        cx.unify(arity, Cell::count(functor.arity()))
    })
}

fn univ(cx: &mut Context, [term, list]: [Cell; 2]) -> Result<bool> {
    if !term.is_var() {
        let name = cx.heap.functor(term).map_or(term, |functor| Cell::atom(functor.name()));
        if list.is_var() {
            let parts = cx.heap.list_with_arguments(name, term);
            return cx.unify(list, parts);
        }
        cx.partial_list_arg(list)?;
        return Ok(unify_parts(&mut cx.heap, name, term, list));
    }
    if let Some(built) = cx.heap.compound_of_list(list) {
        return cx.unify(term, built);
    }
    let built = match cx.list_arg(list)?[..] {
        [] => return Err(cx.domain_error("non_empty_list", list)),
        [name] if name.is_atomic() => name,
        [name] => return Err(cx.expected("atomic", name)),
        [name, ref args @ ..] => {
            let functor = functor_arg(cx, name, args.len())?;
            cx.heap.compound(functor.name(), args)
        }
    };
    cx.unify(term, built)
}

/// Unifies `list` with the name and arguments of `term`, and makes only the pairs that it lacks.
fn unify_parts(heap: &mut Heap, name: Cell, term: Cell, mut list: Cell) -> bool {
    let count = 1 + heap.args(term).len();
    let part = |heap: &Heap, at: usize| if at == 0 { name } else { heap.arg(term, at - 1) };
    for position in 0..count {
        let Some([item, rest]) = heap.unpack(list, Atom::DOT) else {
            let later =
                (position..count).rfold(Cell::NIL, |later, at| heap.cons(part(heap, at), later));
            return heap.unify(list, later);
        };
        if !heap.unify(item, part(heap, position)) {
            return false;
        }
        list = rest;
    }
    heap.unify(list, Cell::NIL)
}

fn compound_name_arity(cx: &mut Context, [term, name, arity]: [Cell; 3]) -> Result<bool> {
    if !term.is_var() {
        compound_arg(cx, term)?;
    } else if arity == Cell::ZERO {
        return Err(cx.domain_error("not_less_than_one", arity));
    }
    functor(cx, [term, name, arity])
}

fn compound_name_arguments(cx: &mut Context, [term, name, args]: [Cell; 3]) -> Result<bool> {
    if !term.is_var() {
        compound_arg(cx, term)?;
    } else if args == Cell::NIL {
        return Err(cx.domain_error("non_empty_list", args));
    }
    let parts = cx.heap.cons(name, args);
    univ(cx, [term, parts])
}

fn copy_term(cx: &mut Context, term: Cell, copy: Cell, attributes: Attributes) -> Result<bool> {
    let fresh = if cx.heap.is_ground(term) { term } else { cx.heap.duplicate(term, attributes) };
    cx.unify(copy, fresh)
}

fn duplicate_term(cx: &mut Context, [term, copy]: [Cell; 2]) -> Result<bool> {
    let fresh = cx.heap.duplicate(term, Attributes::Keep);
    cx.unify(copy, fresh)
}

fn change_arg(
    cx: &mut Context,
    [position, term, value]: [Cell; 3],
    change: impl FnOnce(&mut Heap, Cell, usize, Cell),
) -> Result<bool> {
    let position = cx.natural_arg(position)?;
    if !(1..=compound_arg(cx, term)?.arity()).contains(&position) {
        return Ok(false);
    }
    change(&mut cx.heap, term, position - 1, value);
    always(|| cx.note_changed_term(term))
}

fn change_arg_permanently(
    cx: &mut Context,
    args: [Cell; 3],
    change: impl FnOnce(&mut Heap, Cell, usize, Cell),
) -> Result<bool> {
    // Only through a global variable can a term survive its query.
    cx.system.has_changed |= cx.system.parts.or_default::<Globals>().holds_lasting_term;
    change_arg(cx, args, change)
}

fn set_arg_to_copy(heap: &mut Heap, term: Cell, position: usize, value: Cell) {
    let copy = heap.duplicate(value, Attributes::Keep);
    heap.set_arg_lasting(term, position, copy);
}

fn compare(cx: &mut Context, [order, left, right]: [Cell; 3]) -> Result<bool> {
    const ORDERS: [Atom; 3] = [Atom::LESS, Atom::EQUALS, Atom::GREATER];
    if !order.is_var() && !ORDERS.contains(&cx.atom_arg(order)?) {
        return Err(cx.domain_error("order", order));
    }
    let found = cx.heap.compare(&cx.atoms, left, right);
    cx.unify(order, Cell::atom(ORDERS[(found as i8 + 1) as usize]))
}

fn subsumes_term(cx: &mut Context, [general, specific]: [Cell; 2]) -> Result<bool> {
    let variables = cx.heap.variables(specific);
    Ok(cx.heap.tentatively(|heap| {
        let mut seen = FxHashSet::default();
        heap.unify(general, specific)
            && variables
                .iter()
                .map(|&var| heap.deref(var))
                .all(|value| value.is_var() && seen.insert(value))
    }))
}

fn unifiable(cx: &mut Context, [left, right, unifier]: [Cell; 3]) -> Result<bool> {
    let Some(bindings) = cx.heap.unifier(left, right) else { return Ok(false) };
    let list = bindings.into_iter().fold(Cell::NIL, |earlier, (var, value)| {
        let equation = cx.heap.compound(Atom::EQUALS, &[var, value]);
        cx.heap.cons(equation, earlier)
    });
    cx.unify(unifier, list)
}

fn term_variables(cx: &mut Context, [term, list]: [Cell; 2]) -> Result<bool> {
    if cx.flags.iso {
        cx.partial_list_arg(list)?;
    }
    term_variables_with_tail(cx, [term, list, Cell::NIL])
}

fn term_variables_with_tail(cx: &mut Context, [term, list, tail]: [Cell; 3]) -> Result<bool> {
    let variables = cx.heap.variables(term);
    let found = cx.heap.list_with_tail(variables, tail);
    cx.unify(list, found)
}

fn term_hash(cx: &mut Context, [term, hash]: [Cell; 2]) -> Result<bool> {
    let found = cx.heap.ground_hash(term);
    found.map_or(Ok(true), |found| cx.unify(hash, Cell::count(found as usize)))
}

/// Binds the variables to `'$VAR'(N)`, counting from `start`, and gives the next number.
fn number_variables(cx: &mut Context, term: Cell, start: Cell) -> Result<Cell> {
    let (first, variables) = (cx.integer_arg(start)?, cx.heap.variables(term));
    let next = first
        .checked_add(variables.len() as i64)
        .filter(|_| cx.heap.number(start) == Some(Number::Int(first)));
    let next = next.ok_or_else(|| cx.representation_error("max_integer"))?;
    for (number, var) in (first..next).zip(variables) {
        let number = cx.heap.int(number);
        let name = cx.heap.compound(Atom::NUMBERED_VAR, &[number]);
        cx.heap.unify(var, name);
    }
    Ok(cx.heap.int(next))
}

fn strip_module(cx: &mut Context, [term, module, plain]: [Cell; 3]) -> Result<bool> {
    let (found_module, found_plain) = cx.strip_module(cx.caller(), term);
    Ok(cx.heap.unify(module, Cell::atom(found_module)) && cx.heap.unify(plain, found_plain))
}

/// `'$next_subterm'(+Waiting, @Like, -Found, -Rest)`. Found is a list of one term, or empty if the
/// walk has only paused. It fails at the end of the walk.
fn next_subterm(cx: &mut Context, [waiting, like, found, rest]: [Cell; 4]) -> Result<bool> {
    let (term, left) = cx.heap.next_subterm(waiting, like);
    if term.is_none() && cx.heap.functor(left) != Some(Functor::LIST) {
        return Ok(false);
    }
    let term = cx.heap.list(term);
    Ok(cx.heap.unify(found, term) && cx.heap.unify(rest, left))
}
