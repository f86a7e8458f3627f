//! What parsing needs to know of the loaded grammar, asked once and kept by the engine.

use super::hook;
use super::results::Role;
use crate::run::Run;
use crate::{Engine, Error};
use chrg_prolog::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What does not change from one sentence to the next. Constraints go by their functors in the store.
pub(crate) struct Grammar {
    pub(super) module: Atom,
    pub(super) roles: FxHashMap<Functor, Role>,
    symbols: Vec<Functor>,
    /// If there are none, any symbol may span the text.
    starts: Vec<Functor>,
}

impl Grammar {
    pub(super) fn of(engine: &mut Engine) -> Result<Arc<Grammar>, Error> {
        if let Some(grammar) = &engine.grammar {
            return Ok(Arc::clone(grammar));
        }
        let mut run = Run::open(engine, |cx| {
            let facts = [(); 4].map(|()| cx.heap.new_var());
            Ok([hook(cx, "grammar", &facts), cx.heap.list(facts)])
        });
        run.advance()?;
        let (facts, mut cx) = (run.kept(), run.context());
        let token = Functor::new(cx.atoms.intern("token"), 3);
        let facts: Vec<Cell> = cx.heap.items(facts).collect();
        let functors = |list: Cell| {
            cx.heap.items(list).filter_map(|term| cx.heap.functor(term)).collect::<Vec<_>>()
        };
        let [symbols, abducibles, starts] = [1, 2, 3].map(|position| functors(facts[position]));
        let nodes = symbols.iter().map(|&symbol| (symbol, Role::Node));
        let others = abducibles
            .into_iter()
            .map(|abducible| (abducible, Role::Abducible))
            .chain([(token, Role::Token)]);
        let module = facts[0].as_atom().unwrap_or(Atom::USER);
        let grammar =
            Arc::new(Grammar { module, roles: nodes.chain(others).collect(), symbols, starts });
        run.engine.grammar = Some(Arc::clone(&grammar));
        Ok(grammar)
    }

    pub(super) fn start_symbols(
        &self,
        cx: &mut Context,
        name: Option<&str>,
    ) -> chrg_wam::Result<Vec<Functor>> {
        let Some(name) = name.map(|name| cx.atoms.intern(name)) else {
            return Ok(self.starts.clone());
        };
        let bare = |name: Atom| cx.atoms.text(name).trim_end_matches(' ');
        let named: Vec<Functor> = self
            .symbols
            .iter()
            .copied()
            .filter(|symbol| bare(symbol.name()) == bare(name))
            .collect();
        if named.is_empty() {
            Err(cx.existence_error("grammar_symbol", Cell::atom(name)))
        } else {
            Ok(named)
        }
    }
}
