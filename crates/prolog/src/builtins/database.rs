//! Adding, reading and removing clauses. The walk over them is the machine's `'$clause'/4`.
//!
//! Only dynamic predicates change here, but for `abolish/1` outside ISO mode. A program holds a
//! clause as the term `'$clause'(Number)`.

use crate::runtime::{Context, always, on_behalf_of};
use chrg_syntax::Atom;
use chrg_wam::{Cell, ClauseRef, Definition, Functor, Place, PredId, Result};

builtins! {
    "assert"/1 => |cx, [clause]| assert(cx, clause, Place::Last).map(|_| true),
    "assertz"/1 => |cx, [clause]| assert(cx, clause, Place::Last).map(|_| true),
    "asserta"/1 => |cx, [clause]| assert(cx, clause, Place::First).map(|_| true),
    "assert"/2 => |cx, args| assert_with_reference(cx, args, Place::Last),
    "assertz"/2 => |cx, args| assert_with_reference(cx, args, Place::Last),
    "asserta"/2 => |cx, args| assert_with_reference(cx, args, Place::First),
    "abolish"/1 => abolish,
    "erase"/1 => erase,
    "$erase"/1 => erase_if_alive,
    "$to_retract"/4 => |cx, args| on_behalf_of(cx, "retract", 1, |cx| to_retract(cx, args)),
    "$to_clear"/3 => |cx, args| on_behalf_of(cx, "retractall", 1, |cx| to_clear(cx, args)),
    "$to_read"/5 => |cx, args| on_behalf_of(cx, "clause", 2, |cx| to_read(cx, args)),
    "$referred_clause"/4 => |cx, args| on_behalf_of(cx, "clause", 3, |cx| referred_clause(cx, args)),
}

/// The origin of a clause that no file holds.
const ASSERTED: u32 = 0;

/// A clause as it was given, taken apart.
struct Parts {
    module: Atom,
    functor: Functor,
    head: Cell,
    body: Cell,
    /// The module in which the body is to run.
    context: Atom,
}

#[inline]
fn clause_arg(cx: &mut Context, clause: Cell) -> Result<Parts> {
    let (context, clause) = cx.strip_module(cx.caller(), clause);
    let [head, body] =
        cx.heap.unpack(clause, Atom::NECK).unwrap_or([clause, Cell::atom(Atom::TRUE)]);
    let (module, head, functor) = cx.callable_arg(context, head)?;
    Ok(Parts { module, functor, head, body, context })
}

fn refuse<T>(cx: &mut Context, action: &str, kind: &str, functor: Functor) -> Result<T> {
    let indicator = cx.indicator(functor);
    Err(cx.permission_error(action, kind, indicator))
}

/// The dynamic predicate that `module` defines or imports. Any other definition is an error.
#[inline]
fn local_dynamic(cx: &mut Context, module: Atom, functor: Functor) -> Result<Option<PredId>> {
    match cx.database.local(module, functor) {
        Some(pred) if cx.database[pred].definition() == Definition::Dynamic => Ok(Some(pred)),
        None if !cx.is_protected(functor) => Ok(None),
        _ => refuse(cx, "modify", "static_procedure", functor),
    }
}

/// That, or else the dynamic predicate that a call in `module` reaches.
fn visible_dynamic(cx: &mut Context, module: Atom, functor: Functor) -> Result<Option<PredId>> {
    let is_dynamic =
        |cx: &Context, pred: PredId| cx.database[pred].definition() == Definition::Dynamic;
    Ok(local_dynamic(cx, module, functor)?
        .or_else(|| cx.resolve(module, functor).filter(|&pred| is_dynamic(cx, pred))))
}

fn new_dynamic(cx: &mut Context, module: Atom, functor: Functor) -> Result<PredId> {
    let pred = cx.database.predicate(module, functor);
    (cx.system.loading.check_definable)(cx, pred)?;
    cx.database.define(pred, Definition::Dynamic);
    Ok(pred)
}

fn assert(cx: &mut Context, clause: Cell, place: Place) -> Result<ClauseRef> {
    let Parts { module, functor, head, mut body, context } = clause_arg(cx, clause)?;
    let pred = match local_dynamic(cx, module, functor)? {
        Some(pred) => pred,
        // A clause that is refused must not leave a predicate behind.
        None => cx.body(body).and_then(|_| new_dynamic(cx, module, functor))?,
    };
    if cx.database[pred].module != context && body != Cell::atom(Atom::TRUE) {
        let checked = cx.body(body)?;
        body = cx.heap.compound(Atom::COLON, &[Cell::atom(context), checked]);
    }
    cx.system.has_changed = true;
    cx.add_clause(pred, [head, body], place, ASSERTED)
}

fn assert_with_reference(
    cx: &mut Context,
    [clause, reference]: [Cell; 2],
    place: Place,
) -> Result<bool> {
    if !reference.is_var() {
        return Err(cx.uninstantiation_error(reference));
    }
    let ClauseRef(number) = assert(cx, clause, place)?;
    let number = cx.heap.int(number);
    let term = cx.compound("$clause", &[number]);
    cx.unify(reference, term)
}

fn reference_arg(cx: &mut Context, term: Cell) -> Result<ClauseRef> {
    let name = cx.atoms.intern("$clause");
    let number = cx.heap.unpack(term, name).and_then(|[number]| number.as_int());
    number.map(ClauseRef).ok_or_else(|| cx.expected("db_reference", term))
}

fn erase(cx: &mut Context, [term]: [Cell; 1]) -> Result<bool> {
    let reference = reference_arg(cx, term)?;
    let clause =
        cx.referred_clause(reference).ok_or_else(|| cx.existence_error("db_reference", term))?;
    let owner = &cx.database[cx.database.owner(clause)];
    let (module, functor) = (owner.module, owner.functor);
    local_dynamic(cx, module, functor)?;
    cx.system.has_changed = true;
    always(|| cx.erase(clause))
}

/// By the logical update view, `retract/1` also succeeds for a clause that went after it began.
fn erase_if_alive(cx: &mut Context, [number]: [Cell; 1]) -> Result<bool> {
    if let Some(clause) = number.as_int().and_then(|number| cx.referred_clause(ClauseRef(number))) {
        cx.system.has_changed = true;
        cx.erase(clause);
    }
    Ok(true)
}

fn unify_all<const N: usize>(
    cx: &mut Context,
    terms: [Cell; N],
    values: [Cell; N],
) -> Result<bool> {
    Ok(terms.into_iter().zip(values).all(|(term, value)| cx.heap.unify(term, value)))
}

/// The predicate, the head and the body that `retract/1` is to look for.
fn to_retract(cx: &mut Context, [clause, found @ ..]: [Cell; 4]) -> Result<bool> {
    let Parts { module, functor, head, body, .. } = clause_arg(cx, clause)?;
    let Some(pred) = visible_dynamic(cx, module, functor)? else { return Ok(false) };
    unify_all(cx, found, [Cell::count(pred.number()), head, body])
}

/// The predicate and the head for `retractall/1`, which makes an unknown predicate dynamic.
fn to_clear(cx: &mut Context, [head, found @ ..]: [Cell; 3]) -> Result<bool> {
    let (module, head, functor) = cx.callable_arg(cx.caller(), head)?;
    let pred = visible_dynamic(cx, module, functor)?
        .map_or_else(|| new_dynamic(cx, module, functor), Ok)?;
    unify_all(cx, found, [Cell::count(pred.number()), head])
}

/// The predicate and the head for `clause/2`. The last is `[]`, or the library that has the
/// predicate, since its bodies mean nothing elsewhere.
fn to_read(cx: &mut Context, [head, body, found @ ..]: [Cell; 5]) -> Result<bool> {
    let (module, head, functor) = cx.callable_arg(cx.caller(), head)?;
    if cx.flags.iso && !body.is_var() && cx.heap.functor(body).is_none() {
        return Err(cx.type_error("callable", body));
    }
    let pred = (cx.system.loading.autoload)(cx, module, functor);
    if !pred.map_or_else(|| !cx.is_protected(functor), |pred| is_public(cx, pred)) {
        return refuse(cx, "access", "private_procedure", functor);
    }
    let Some(pred) = pred else { return Ok(false) };
    let home = cx.database[pred].module;
    let is_foreign = home != module && cx.database.is_library_module(home);
    unify_all(
        cx,
        found,
        [Cell::count(pred.number()), head, if is_foreign { Cell::atom(home) } else { Cell::NIL }],
    )
}

fn is_public(cx: &Context, pred: PredId) -> bool {
    let predicate = &cx.database[pred];
    match predicate.definition() {
        Definition::Dynamic => true,
        Definition::Static => {
            !cx.flags.iso && predicate.module != Atom::SYSTEM && !cx.is_protected(predicate.functor)
        }
        _ => false,
    }
}

/// The module, the head and the body of the clause behind a reference.
fn referred_clause(cx: &mut Context, [term, found @ ..]: [Cell; 4]) -> Result<bool> {
    let reference = reference_arg(cx, term)?;
    let Some(clause) = cx.referred_clause(reference) else { return Ok(false) };
    let pred = cx.database.owner(clause);
    if !is_public(cx, pred) {
        return refuse(cx, "access", "private_procedure", cx.database[pred].functor);
    }
    let [head, body] = cx.load_clause(clause);
    unify_all(cx, found, [Cell::atom(cx.database[pred].module), head, body])
}

fn abolish(cx: &mut Context, [indicator]: [Cell; 1]) -> Result<bool> {
    let (module, functor) = cx.indicator_arg(cx.caller(), indicator)?;
    let is_local_static = |&pred: &PredId| {
        cx.database[pred].definition() == Definition::Static
            && !cx.flags.iso
            && !cx.database.is_library_module(module)
    };
    let pred = match cx.database.find(module, functor).filter(is_local_static) {
        None => local_dynamic(cx, module, functor)?,
        found => found,
    };
    if let Some(pred) = pred {
        cx.system.has_changed = true;
        for clause in cx.database.clauses_of(pred) {
            cx.erase(clause);
        }
        cx.database.define(pred, Definition::None);
    }
    Ok(true)
}
