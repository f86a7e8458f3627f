//! The words for which no rule fires, which in most texts are most words.
//!
//! Such a word only has to be stored, as a token and as that token's twin (see
//! `lib/chrg/words/features.pl`). The store is then as if both had tried all their rules. A text that
//! has no other words need not be entered at all, if only the nodes of its symbols are wanted.

use super::rows::{FIRST_SLOT, WIDTH};
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, Heap, KindId, Machine, Result};

/// One call enters no more, so that the emulator gets to keep the limits.
const MAX_ROWS: usize = 1024;

/// The constraints by which a text enters a grammar.
#[derive(Clone, Copy, Debug)]
pub struct InputKinds {
    module: Atom,
    token: KindId,
    /// Only a grammar with features has twins.
    twin: Option<KindId>,
    /// `'$input'/1` and `all/2`.
    ends: [KindId; 2],
    row: Functor,
}

/// Those of the grammar that was entered last.
#[derive(Clone, Default)]
struct Latest(Option<InputKinds>);

impl InputKinds {
    /// Those of the grammar in `module`.
    pub fn of(machine: &mut Machine, module: Atom) -> Option<InputKinds> {
        let row = Functor::new(machine.atoms.intern("row"), WIDTH);
        let [token, twin, input, all] =
            [("token", FIRST_SLOT), ("$word", WIDTH - 1), ("$input", 1), ("all", 2)].map(
                |(name, arity)| {
                    machine.store.find(module, Functor::new(machine.atoms.intern(name), arity))
                },
            );
        Some(InputKinds { module, token: token?, twin, ends: [input?, all?], row })
    }

    fn latest(cx: &mut Context, module: Atom) -> Option<InputKinds> {
        let Latest(latest) = cx.system.parts.or_default();
        if latest.is_none_or(|kinds| kinds.module != module) {
            *latest = InputKinds::of(cx.machine, module).filter(|kinds| kinds.twin.is_some());
        }
        *latest
    }

    /// The arguments of a row's twin, unless the row has more features or its word has a variable.
    /// Binding that would wake its token, which must then find its rule fired.
    #[inline(always)]
    fn twin_of<'h>(&self, heap: &'h Heap, row: Cell) -> Option<&'h [Cell; WIDTH - 1]> {
        let row = heap.arguments_if(row, self.row, WIDTH)?;
        (row[WIDTH - 1] == Cell::NIL && row[FIRST_SLOT - 1].is_atomic())
            .then(|| row.first_chunk())?
    }

    /// Whether a token's only rule is the one that adds its twin.
    fn only_adds_twin(&self, machine: &Machine) -> bool {
        machine.activation(self.token).is_some_and(|token| token.occurrences == 1)
    }

    /// Whether entering a whole text into an empty store is sure to fire none of the grammar's rules.
    pub fn is_idle(&self, machine: &Machine, words: &[Cell], rows: Cell) -> bool {
        let ([input, all], word) = (self.ends, self.twin.unwrap_or(self.token));
        let (heap, present) = (&machine.heap, &[word, self.token, input, all]);
        let Some(new) = machine.activation(word) else { return false };
        let is_idle = |args: &[Cell]| machine.fires_nothing_among(new, args, present);
        let has_idle_words = match self.twin {
            Some(_) => {
                let is_idle_row = |row| self.twin_of(heap, row).is_some_and(|twin| is_idle(twin));
                self.only_adds_twin(machine)
                    && heap.items(rows).take_while(|&row| is_idle_row(row)).count() == words.len()
            }
            None => (0..)
                .zip(words)
                .all(|(from, &word)| is_idle(&[Cell::count(from), Cell::count(from + 1), word])),
        };
        let span = [Cell::ZERO, Cell::count(words.len())];
        has_idle_words
            && [(input, &span[1..]), (all, &span[..])].into_iter().all(|(kind, args)| {
                let new = machine.activation(kind);
                new.is_some_and(|new| machine.fires_nothing_among(new, args, present))
            })
    }
}

/// `'$enter_idle_rows'(+Module, +Rows, -Rest, -HasToken)` enters rows into a grammar, up to the first for
/// which a rule may fire. HasToken tells whether the token of that one is stored, without its twin.
pub(super) fn enter_idle_rows(
    cx: &mut Context,
    [module, rows, rest, has_token]: [Cell; 4],
) -> Result<bool> {
    let module = cx.atom_arg(module)?;
    let kinds = InputKinds::latest(cx, module);
    let (rows, is_stored) = kinds.map_or((rows, false), |kinds| enter(cx, kinds, rows));
    let answer = Cell::atom(if is_stored { Atom::TRUE } else { Atom::FALSE });
    Ok(cx.heap.unify(rest, rows) && cx.heap.unify(has_token, answer))
}

fn enter(machine: &mut Machine, kinds: InputKinds, mut rows: Cell) -> (Cell, bool) {
    let Some(twin_kind) = kinds.twin.filter(|_| kinds.only_adds_twin(machine)) else {
        return (rows, false);
    };
    let filter = machine.activation(twin_kind).and_then(|twin| twin.filter.clone());
    for _ in 0..MAX_ROWS {
        let Some([first, later]) = machine.heap.unpack(rows, Atom::DOT) else { break };
        let Some(&twin) = kinds.twin_of(&machine.heap, first) else { break };
        let [from, to, word, ..] = twin;
        machine.store.insert_fixed(&mut machine.heap, kinds.token, &[from, to, word]);
        if !filter.as_ref().is_some_and(|filter| machine.fires_nothing(filter, &twin)) {
            return (rows, true);
        }
        machine.store.insert_fixed(&mut machine.heap, twin_kind, &twin);
        rows = later;
    }
    (rows, false)
}
