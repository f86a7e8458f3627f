//! Entering the words for which no rule fires, which in most texts are most words.
//!
//! Such a word only has to be stored, as a token and as that token's twin (see
//! `lib/chrg/words/features.pl`). The store is then as if both had tried all their rules.

use super::rows::{FIRST_SLOT, WIDTH};
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, KindId, Result};

/// One call enters no more, so that the emulator gets to keep the limits.
const MAX_ROWS: usize = 1024;

/// The kinds of a grammar's tokens and twins, and the name of its rows.
#[derive(Clone, Copy)]
struct Kinds {
    module: Atom,
    token: KindId,
    twin: KindId,
    row: Atom,
}

/// Those of the grammar that was entered last.
#[derive(Clone, Default)]
struct Latest(Option<Kinds>);

fn kinds(cx: &mut Context, module: Atom) -> Option<Kinds> {
    let Latest(latest) = cx.system.parts.or_default();
    if latest.is_none_or(|kinds| kinds.module != module) {
        let [token, twin, row] =
            ["token", "$word", "row"].map(|name| cx.machine.atoms.intern(name));
        let find = |name, arity| cx.machine.store.find(module, Functor::new(name, arity));
        let (token, twin) = (find(token, FIRST_SLOT)?, find(twin, WIDTH - 1)?);
        *latest = Some(Kinds { module, token, twin, row });
    }
    *latest
}

/// `'$enter_idle_rows'(+Module, +Rows, -Rest, -HasToken)` enters rows into a grammar, up to the first for
/// which a rule may fire. HasToken tells whether the token of that one is stored, without its twin.
pub(super) fn enter_idle_rows(
    cx: &mut Context,
    [module, rows, rest, has_token]: [Cell; 4],
) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let (rows, is_stored) = kinds(cx, module).map_or((rows, false), |kinds| enter(cx, kinds, rows));
    let answer = Cell::atom(if is_stored { Atom::TRUE } else { Atom::FALSE });
    Ok(cx.heap.unify(rest, rows) && cx.heap.unify(has_token, answer))
}

fn enter(cx: &mut Context, kinds: Kinds, mut rows: Cell) -> (Cell, bool) {
    let machine = &mut *cx.machine;
    // A token's first rule is the one that adds its twin.
    if machine.activation(kinds.token).is_none_or(|token| token.occurrences != 1) {
        return (rows, false);
    }
    let filter = machine.activation(kinds.twin).and_then(|twin| twin.filter.clone());
    for _ in 0..MAX_ROWS {
        let Some([first, later]) = machine.heap.unpack(rows, Atom::DOT) else { break };
        // Binding a variable in a word would wake its token, which must then find its rule fired.
        let is_plain =
            |row: &&[Cell]| row[WIDTH - 1] == Cell::NIL && row[FIRST_SLOT - 1].is_atomic();
        let row = machine.heap.arguments_if(first, Functor::new(kinds.row, WIDTH), WIDTH);
        let Some(row) = row.filter(is_plain).and_then(<[Cell]>::first_chunk::<{ WIDTH - 1 }>)
        else {
            break;
        };
        let twin = *row;
        machine.store.insert(&mut machine.heap, kinds.token, &twin);
        if !filter.as_ref().is_some_and(|filter| machine.fires_nothing(filter, &twin)) {
            return (rows, true);
        }
        machine.store.insert(&mut machine.heap, kinds.twin, &twin);
        rows = later;
    }
    (rows, false)
}
