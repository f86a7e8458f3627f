//! What a host can know of the loaded grammar. It is asked once and kept by the engine.

use super::results::Role;
use super::{EMBEDDING, hook};
use crate::run::Run;
use crate::{Engine, Error};
use chrg_prolog::libraries::words::{InputKinds, RowLayout};
use chrg_prolog::loader::taken_names;
use chrg_prolog::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, KindId};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The symbols and settings of the grammar that an engine parses with, from [`Engine::grammar`].
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.consult_str("pets.chrg", "
///     grammar_symbols s/0, noun/1, number/1.
///     [dogs] ::> noun(dog).    [N] ::> integer(N) | number(N).    noun(_), [bark] ::> s.
/// ")?;
/// let grammar = engine.grammar()?.unwrap();
/// assert!(grammar.symbols().eq([("s", 0), ("noun", 1), ("number", 1)]));
/// assert!(grammar.start_symbols().eq([("s", 0)]));
/// assert!(grammar.match_symbols().eq([("s", 0), ("number", 1)]));
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Debug)]
pub struct Grammar {
    pub(crate) module: Atom,
    /// Constraints go by their functors in the store.
    pub(super) roles: FxHashMap<Functor, Role>,
    symbols: Vec<Symbol>,
    by_name: FxHashMap<String, Vec<Symbol>>,
    /// If there are none, any symbol may span the text.
    starts: Arc<[Symbol]>,
    matched: Arc<[Symbol]>,
    pub(crate) rows: RowLayout,
    /// The module and the name of the predicate that parses a text.
    pub(super) parse_hook: [Atom; 2],
    /// Those of `chrg:enter_text/4`, and its first argument, if that is all it takes to enter a text.
    pub(super) plain_entry: Option<[Atom; 3]>,
    pub(super) input_kinds: Option<InputKinds>,
    pub(super) has_readings: bool,
    pub(super) has_costs: bool,
    /// Whether it builds only what can be part of the start symbol.
    pub(super) is_top_down: bool,
    shows_text: bool,
}

/// A grammar symbol.
#[derive(Clone, Debug)]
pub(crate) struct Symbol {
    pub name: Arc<str>,
    /// That of its nodes in the store, which have two boundaries before their attributes.
    pub functor: Functor,
    /// An imported symbol is no constraint if the importer has a predicate of its name.
    pub kind: Option<KindId>,
}

fn specs(symbols: &[Symbol]) -> impl Iterator<Item = (&str, usize)> {
    symbols.iter().map(|symbol| (&*symbol.name, symbol.functor.arity() - 2))
}

impl Engine {
    /// The grammar that `parse/1` would use, if one has been loaded.
    pub fn grammar(&mut self) -> Result<Option<Arc<Grammar>>, Error> {
        let is_missing = |error: &Error| match error {
            Error::Exception(thrown) => thrown.formal().is_some_and(|formal| {
                formal.name() == Some("existence_error")
                    && formal.args().first().and_then(|kind| kind.as_atom()) == Some("grammar")
            }),
            _ => false,
        };
        match Grammar::of(self.ready()) {
            Err(error) if is_missing(&error) => Ok(None),
            grammar => grammar.map(Some),
        }
    }
}

impl Grammar {
    /// The name of each symbol and the number of its attributes, in order of declaration.
    pub fn symbols(&self) -> impl Iterator<Item = (&str, usize)> {
        specs(&self.symbols)
    }

    /// The symbols that are to span a text, unless [`ParseOptions::start`](crate::ParseOptions::start)
    /// names another. If there are none, any symbol will do.
    pub fn start_symbols(&self) -> impl Iterator<Item = (&str, usize)> {
        specs(&self.starts)
    }

    /// The symbols that [`Engine::find`] looks for: the exported ones, or else those that are part
    /// of no other, or else all.
    pub fn match_symbols(&self) -> impl Iterator<Item = (&str, usize)> {
        specs(&self.matched)
    }

    /// The name and arity of each feature of tokens that it declares.
    pub fn features(&self) -> impl Iterator<Item = (&str, usize)> {
        self.rows.features.iter().map(|feature| (&*feature.name, feature.functor.arity()))
    }

    /// Whether any of its rules has a cost or a probability.
    pub fn has_costs(&self) -> bool {
        self.has_costs
    }

    /// Whether it has the option `show_text` on.
    pub fn shows_text(&self) -> bool {
        self.shows_text
    }

    pub(crate) fn of(engine: &mut Engine) -> Result<Arc<Grammar>, Error> {
        if let Some(grammar) = &engine.grammar {
            return Ok(Arc::clone(grammar));
        }
        // The host's limits are for its queries and texts.
        let allowance = std::mem::take(&mut engine.allowance);
        let grammar = Grammar::ask(engine).map(Arc::new);
        engine.allowance = allowance;
        engine.grammar = grammar.as_ref().ok().cloned();
        engine.known_words = Default::default();
        grammar
    }

    fn ask(engine: &mut Engine) -> Result<Grammar, Error> {
        let mut run = Run::open(engine, |cx| {
            let facts = [(); 7].map(|()| cx.heap.new_var());
            Ok([hook(cx, "grammar", &facts), cx.heap.list(facts)])
        });
        let facts = if run.advance()? { run.kept() } else { Cell::NIL };
        let mut cx = run.context();
        let token = Functor::new(cx.atoms.intern("token"), 3);
        let [module, symbols, abducibles, starts, matched, features, flags] =
            std::array::from_fn(|position| cx.heap.items(facts).nth(position).unwrap_or(Cell::NIL));
        let module = module.as_atom().unwrap_or(Atom::USER);
        let rows = RowLayout::new(&mut cx, features);
        let input_kinds = InputKinds::of(&mut cx, module);
        let parse_hook = [EMBEDDING, "parse"].map(|name| cx.atoms.intern(name));
        let [library, entry, ways @ ..] =
            ["chrg", "enter_text", "words", "rows"].map(|name| cx.atoms.intern(name));
        let way =
            ways.into_iter().find(|&way| cx.heap.items(flags).any(|flag| flag == Cell::atom(way)));
        let functors = |list: Cell| cx.heap.items(list).filter_map(|term| cx.heap.functor(term));
        let symbol = |functor: Functor| Symbol {
            name: taken_names::written(cx.atoms.text(functor.name())).into(),
            functor,
            kind: cx.store.find(module, functor),
        };
        let roles = functors(symbols)
            .map(|functor| (functor, Role::Node))
            .chain(functors(abducibles).map(|functor| (functor, Role::Abducible)))
            .chain([(token, Role::Token)]);
        let has_flag = |name| functors(flags).any(|flag| cx.atoms.text(flag.name()) == name);
        let mut by_name: FxHashMap<String, Vec<Symbol>> = FxHashMap::default();
        for symbol in functors(symbols).map(symbol) {
            by_name.entry(symbol.name.to_string()).or_default().push(symbol);
        }
        Ok(Grammar {
            module,
            roles: roles.collect(),
            symbols: functors(symbols).map(symbol).collect(),
            by_name,
            starts: functors(starts).map(symbol).collect(),
            matched: functors(matched).map(symbol).collect(),
            rows,
            parse_hook,
            plain_entry: way.map(|way| [library, entry, way]),
            input_kinds,
            has_readings: has_flag("readings"),
            has_costs: has_flag("costs"),
            is_top_down: has_flag("top_down"),
            shows_text: has_flag("show_text"),
        })
    }

    /// The start symbols, or those of any arity that have this name.
    pub(crate) fn starts(
        &self,
        cx: &mut Context,
        name: Option<&str>,
    ) -> Result<Arc<[Symbol]>, Error> {
        name.map_or_else(|| Ok(Arc::clone(&self.starts)), |name| self.named(cx, &[name]))
    }

    /// The symbols to find by default, or those of any arity that have these names.
    pub(super) fn matched(
        &self,
        cx: &mut Context,
        names: &[String],
    ) -> Result<Arc<[Symbol]>, Error> {
        if names.is_empty() { Ok(Arc::clone(&self.matched)) } else { self.named(cx, names) }
    }

    fn named(&self, cx: &mut Context, names: &[impl AsRef<str>]) -> Result<Arc<[Symbol]>, Error> {
        let mut symbols = Vec::new();
        for name in names.iter().map(AsRef::as_ref) {
            let Some(named) = self.by_name.get(taken_names::written(name)) else {
                let culprit = cx.atom(name);
                let exception = cx.existence_error("grammar_symbol", culprit);
                return Err(Error::of_exception(cx, exception));
            };
            symbols.extend_from_slice(named);
        }
        Ok(symbols.into())
    }
}
