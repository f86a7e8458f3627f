//! The run that parses one text, and the reading of each of its answers out of the engine.
//!
//! The store is read from here and not in Prolog, so that a sentence costs little more than its parse.

use super::results::Role;
use super::{ForestNode, Grammar, Parse, ParseOptions, Reading, Tree, hook};
use crate::answers::{shown_records, with_residual_goals};
use crate::run::Run;
use crate::transfer::{Copier, Scope};
use crate::{Engine, Error, Query, Term};
use chrg_prolog::runtime::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor};
use std::sync::Arc;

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
    pub(crate) fn new(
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
