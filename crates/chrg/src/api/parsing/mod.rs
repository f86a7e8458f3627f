//! Parsing: tokens in, and nodes, trees and abducibles out.
//!
//! `lib/chrg/embedding.pl` enters the tokens and makes the trees. The store is read from here, so
//! that a sentence costs little more than its parse.

mod options;
mod results;

pub use options::ParseOptions;
pub use results::{Constituent, ForestNode, Node, Parse, Reading, Tree};

use super::answers::{shown_records, with_residual_goals};
use super::engine::qualified;
use super::run::Run;
use super::transfer::{Copier, Scope};
use super::{Engine, Error, Query, Term};
use crate::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor};
use results::Role;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// What does not change from one sentence to the next. Constraints go by their functors in the store.
pub(super) struct Grammar {
    module: Atom,
    roles: FxHashMap<Functor, Role>,
    symbols: Vec<Functor>,
    /// If there are none, any symbol may span the text.
    starts: Vec<Functor>,
}

/// A goal for a predicate of `lib/chrg/embedding.pl`.
pub(super) fn hook(cx: &mut Context, name: &str, args: &[Cell]) -> Cell {
    let (module, goal) = (cx.atoms.intern("chrg_embedding"), cx.compound(name, args));
    qualified(cx, module, goal)
}

impl Grammar {
    fn of(engine: &mut Engine) -> Result<Arc<Grammar>, Error> {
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

    fn start_symbols(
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

impl Engine {
    /// Parses `tokens` in a store of their own, with the grammar that `parse/1` would use. A string
    /// is the atom with that text. Nothing is echoed.
    ///
    /// A text that the grammar does not cover still has a parse, with the phrases that were found.
    /// There is none only if a rule fails, and there are several if rules leave choices.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.consult_str("pets.chrg", "
    ///     :- chrg_symbols sentence/0, noun/1, verb/0.
    ///     :- chrg_abducibles noisy/1.
    ///     [dogs] ::> noun(dog).
    ///     [bark] ::> verb.
    ///     noun(Kind), verb ::> {noisy(Kind)}, sentence.
    /// ")?;
    ///
    /// let parse = engine.parse(["dogs", "bark"]).next().unwrap()?;
    /// assert!(parse.is_accepted());
    /// let nodes: Vec<_> = parse.nodes().map(|node| (node.symbol, node.from, node.to)).collect();
    /// assert_eq!(nodes, [("noun", 0, 1), ("verb", 1, 2), ("sentence", 0, 2)]);
    /// assert_eq!(parse.abducibles().next().unwrap().to_string(), "noisy(dog)");
    ///
    /// let with_trees = chrg::ParseOptions::new().trees(5);
    /// let parse = engine.parse_with(["dogs", "bark"], &with_trees).next().unwrap()?;
    /// assert_eq!(parse.trees()[0].to_string(), "(sentence (noun(dog) dogs) (verb bark))");
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn parse(&mut self, tokens: impl IntoIterator<Item: Into<Term>>) -> Parses<'_> {
        self.parse_with(tokens, &ParseOptions::default())
    }

    /// As [`parse`](Self::parse), with other settings.
    pub fn parse_with(
        &mut self,
        tokens: impl IntoIterator<Item: Into<Term>>,
        options: &ParseOptions,
    ) -> Parses<'_> {
        let tokens: Vec<Term> = tokens.into_iter().map(Into::into).collect();
        if options.needs_derivations() {
            self.ready().runtime.context().record_trees();
        }
        Parses::new(self.ready(), &tokens, 0, options)
    }

    /// The tokens that no terminal of the grammar matches, each once. They often explain why a text
    /// is not accepted, or has no parse at all.
    pub fn unknown_words(
        &mut self,
        tokens: impl IntoIterator<Item: Into<Term>>,
    ) -> Result<Vec<Term>, Error> {
        let tokens = Term::list(tokens);
        let mut run = Run::open(self.ready(), |cx| {
            let words = Scope::default()
                .put(cx, &tokens)
                .map_err(|exception| Error::of_exception(cx, exception))?;
            let unknown = cx.heap.new_var();
            Ok([hook(cx, "unknown_words", &[words, unknown]), unknown])
        });
        run.advance()?;
        let unknown = run.kept();
        Ok(Copier::new(&run.context()).copy_each(unknown))
    }
}

/// The parses of one text, each found when it is asked for. An error is the last item.
#[must_use = "a text is parsed only when a parse is asked for"]
pub struct Parses<'e> {
    run: Run<'e>,
    /// There is none if the run begins with an error.
    reader: Option<Reader>,
}

/// What it takes to read a parse out of the engine.
struct Reader {
    grammar: Arc<Grammar>,
    starts: Vec<Functor>,
    end: usize,
    omits_store: bool,
    /// The variables of the goals before and after the text.
    names: Vec<String>,
}

impl<'e> Parses<'e> {
    /// Enters `tokens` from the boundary `from`, and ends the text.
    pub(super) fn new(
        engine: &'e mut Engine,
        tokens: &[Term],
        from: usize,
        options: &ParseOptions,
    ) -> Parses<'e> {
        let (grammar, mut reader) = (Grammar::of(engine), None);
        let run = Run::open(engine, |cx| {
            let grammar = grammar?;
            let mut variables = Vec::new();
            let before = optional_goal(cx, &options.before, &mut variables)?;
            let after = optional_goal(cx, &options.after, &mut variables)?;
            variables.retain(|(name, _)| !name.starts_with('_'));
            let values = cx.heap.list(variables.iter().map(|&(_, cell)| cell));
            let built = grammar.start_symbols(cx, options.start.as_deref()).and_then(|starts| {
                let mut scope = Scope::default();
                let words = tokens
                    .iter()
                    .map(|token| scope.put(cx, token))
                    .collect::<Result<Vec<_>, _>>()?;
                Ok((starts, cx.heap.list(words)))
            });
            let (starts, words) = built.map_err(|exception| Error::of_exception(cx, exception))?;
            let (wanted, found) = (wishes(cx, &starts, options), cx.heap.new_var());
            let args = [
                Cell::atom(grammar.module),
                before,
                words,
                Cell::count(from),
                after,
                wanted,
                found,
            ];
            reader = Some(Reader {
                grammar,
                starts,
                end: from + tokens.len(),
                omits_store: options.omits_store,
                names: variables.into_iter().map(|(name, _)| name).collect(),
            });
            Ok([hook(cx, "parse", &args), cx.heap.cons(values, found)])
        });
        Parses { run, reader }
    }
}

/// Builds a goal that shares the `variables` of the same name, and adds its others to them.
fn optional_goal(
    cx: &mut Context,
    query: &Option<Query>,
    variables: &mut Vec<(String, Cell)>,
) -> Result<Cell, Error> {
    let Some(query) = query else { return Ok(Cell::atom(Atom::TRUE)) };
    let (goal, own) = query.put(cx)?;
    for (name, cell) in own {
        match variables.iter().find(|(other, _)| *other == name) {
            Some(&(_, earlier)) if !cx.heap.unify(cell, earlier) => {
                return Ok(Cell::atom(Atom::FAIL));
            }
            Some(_) => {}
            None => variables.push((name, cell)),
        }
    }
    Ok(goal)
}

/// The list of what `parse/7` is to find, beside the store.
fn wishes(cx: &mut Context, starts: &[Functor], options: &ParseOptions) -> Cell {
    let symbols: Vec<Cell> = starts
        .iter()
        .map(|start| cx.heap.skeleton(Functor::new(start.name(), start.arity() - 2)))
        .collect();
    let (symbols, most) =
        (cx.heap.list(symbols), cx.heap.int(i64::try_from(options.trees).unwrap_or(i64::MAX)));
    let all: [(bool, &str, &[Cell]); 4] = [
        (!options.omits_store, "readings", &[symbols]),
        (options.trees > 0, "trees", &[symbols, most]),
        (options.counts_trees, "count", &[symbols]),
        (options.forest, "forest", &[]),
    ];
    let wishes = all
        .map(|(is_wanted, name, args)| if is_wanted { cx.compound(name, args) } else { Cell::NIL });
    cx.heap.list(wishes)
}

impl Iterator for Parses<'_> {
    type Item = Result<Parse, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.run.next_with(|run| {
            self.reader.as_ref().map_or_else(|| Ok(Parse::default()), |reader| reader.read(run))
        })
    }
}

impl std::iter::FusedIterator for Parses<'_> {}

impl std::fmt::Debug for Parses<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Parses").finish_non_exhaustive()
    }
}

impl Reader {
    fn read(&self, run: &mut Run<'_>) -> Result<Parse, Error> {
        let (found, may_have_more) = (run.kept(), run.may_have_more());
        let mut parse = Parse { may_have_more, ..Parse::default() };
        let cx = &mut run.context();
        let (mut roles, mut store) = (Vec::new(), Vec::new());
        for record in shown_records(cx) {
            let chrg_wam::Machine { heap, store: kinds, .. } = &mut *cx.machine;
            let kind = &kinds[record.kind(heap)];
            let declared = self
                .grammar
                .roles
                .get(&kind.functor)
                .filter(|_| kind.module == self.grammar.module);
            let mut role = declared.copied().unwrap_or(Role::Other);
            if role == Role::Node {
                match [0, 1].map(|position| {
                    heap.deref(record.arg(heap, position)).as_int().filter(|&at| at >= 0)
                }) {
                    [Some(from), Some(to)] => {
                        parse.node_count += 1;
                        parse.is_accepted |= (from, to as usize) == (0, self.end)
                            && (self.starts.is_empty() || self.starts.contains(&kind.functor));
                    }
                    _ => role = Role::Other,
                }
            }
            if !self.omits_store {
                roles.push(role);
                store.push(record.term(heap, kinds));
            }
        }
        let store = cx.heap.list(store);
        with_residual_goals(run.engine, [found, store], |cx, [found, store], goals| {
            let mut copier = Copier::new(cx);
            for (name, cell) in self.names.iter().zip(cx.heap.items(cx.heap.arg(found, 0))) {
                copier.name(name, cell);
            }
            parse.store = roles.into_iter().zip(copier.copy_each(store)).collect();
            let goals = copier.copy_each(goals);
            let found: Vec<Vec<Term>> =
                cx.heap.items(found).map(|list| copier.copy_each(list)).collect();
            if let Ok([values, readings, trees, mut count, forest]) = <[_; 5]>::try_from(found) {
                parse.values = self.names.iter().cloned().zip(values).collect();
                let pairs = readings.iter().filter_map(|pair| pair.to().ok());
                parse.readings =
                    pairs.map(|(symbol, abducibles)| Reading { symbol, abducibles }).collect();
                parse.trees = trees.into_iter().map(Tree).collect();
                parse.tree_count = count.pop();
                parse.forest = forest.iter().filter_map(ForestNode::of_entry).collect();
            }
            parse.residual_goals = copier.equations.into_iter().chain(goals).collect();
            parse
        })
    }
}
