//! The run that parses one text, and the reading of each of its answers out of the engine.
//!
//! The store is read from here and not in Prolog, so that a sentence costs little more than its parse.

use super::goal::{ParseGoal, Tokens, put_symbols};
use super::grammar::Symbol;
use super::results::Role;
use super::unknown::unknown_tokens;
use super::{Grammar, Parse, ParseOptions, Reading, forest};
use crate::answers::{shown_records, with_residual_goals};
use crate::run::Run;
use crate::transfer::Copier;
use crate::{Engine, Error, Reasons, Term, Text};
use chrg_prolog::libraries::words::stretch;
use chrg_prolog::runtime::Context;
use chrg_wam::{Cell, Machine, Record};
use std::sync::Arc;

/// The parses of one text, each found when it is asked for. An error is the last item.
#[must_use = "a text is parsed only when a parse is asked for"]
pub struct Parses<'e> {
    pub(crate) run: Run<'e>,
    /// There is none if the run begins with an error.
    pub(crate) reader: Option<Reader>,
}

/// What it takes to read a parse out of the engine.
pub(crate) struct Reader {
    grammar: Arc<Grammar>,
    starts: Arc<[Symbol]>,
    text: Text,
    unknown: Option<Arc<[usize]>>,
    omits_store: bool,
    omits_tokens: bool,
    requests: forest::Requests,
    /// The variables of the goals before and after the text.
    names: Vec<String>,
    answers: usize,
}

impl<'e> Parses<'e> {
    pub(crate) fn new(
        engine: &'e mut Engine,
        (text, tokens): (&Text, Tokens),
        options: &ParseOptions,
    ) -> Parses<'e> {
        let (grammar, mut reader) = (Grammar::of(engine), None);
        let unknown = options.seeks_unknown.then(|| unknown_tokens(engine, text)).transpose();
        let run = Run::open(engine, |cx| {
            let (grammar, unknown) = (grammar?, unknown?.map(Arc::from));
            let starts = grammar.starts(cx, options.start.as_deref())?;
            let mut requests = options.forest.requests(cx, &starts);
            if grammar.has_readings && !options.omits_store {
                let symbols = put_symbols(cx, &starts);
                requests.push(cx.compound("readings", &[symbols]));
            }
            if options.seeks_reasons {
                cx.record_reasons();
                requests.push(cx.atom("reasons"));
            }
            if options.best_readings > 0 {
                let most = cx.heap.int(i64::try_from(options.best_readings).unwrap_or(i64::MAX));
                let symbols = put_symbols(cx, &starts);
                requests.push(cx.compound("best_readings", &[symbols, most]));
            }
            let needs_no_store = options.omits_store
                && options.before.is_none()
                && options.after.is_none()
                && !options.seeks_reasons
                && !options.is_cheapest_first
                && options.best_readings == 0;
            let suits_chart =
                needs_no_store && tokens == Tokens::ToEnter && options.forest.suit_chart();
            let tokens = if suits_chart { Tokens::ForChart } else { tokens };
            let ParseGoal { goal, variables, found } =
                ParseGoal::new(cx, &grammar, (text, tokens), options, requests)?;
            let values = cx.heap.list(variables.iter().map(|&(_, cell)| cell));
            reader = Some(Reader {
                grammar,
                starts,
                text: text.clone(),
                unknown,
                omits_store: options.omits_store,
                omits_tokens: options.omits_tokens,
                requests: options.forest,
                names: variables.into_iter().map(|(name, _)| name).collect(),
                answers: 0,
            });
            Ok([goal, cx.heap.cons(values, found)])
        });
        Parses { run, reader }
    }
}

impl Iterator for Parses<'_> {
    type Item = Result<Parse, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.run.next_with(|run| Reader::read_any(&mut self.reader, run))
    }
}

impl std::iter::FusedIterator for Parses<'_> {}

impl std::fmt::Debug for Parses<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Parses").finish_non_exhaustive()
    }
}

impl Reader {
    pub(crate) fn read_any(reader: &mut Option<Reader>, run: &mut Run<'_>) -> Result<Parse, Error> {
        reader.as_mut().map_or_else(|| Ok(Parse::default()), |reader| reader.read(run))
    }

    fn read(&mut self, run: &mut Run<'_>) -> Result<Parse, Error> {
        self.answers += 1;
        let (kept, may_have_more) = (run.kept(), run.may_have_more());
        let mut parse = Parse::empty(self.text.clone());
        (parse.number, parse.may_have_more) = (self.answers, may_have_more);
        parse.unknown.clone_from(&self.unknown);
        let cx = &mut run.context();
        let mut records = self.classify(cx);
        parse.node_count = records.iter().filter(|(role, _)| role.is_node()).count();
        parse.is_accepted = records.iter().any(|&(role, _)| role == Role::Root);
        if self.omits_store && (parse.is_accepted || !self.requests.cover_trees) {
            records.clear();
        }
        let term =
            |(_, record): &(Role, Record)| record.term(&mut cx.machine.heap, &cx.machine.store);
        let store: Vec<Cell> = records.iter().map(term).collect();
        let (roles, store) = (records.into_iter().map(|(role, _)| role), cx.heap.list(store));
        let mut parse =
            with_residual_goals(run.engine, [kept, store], |cx, [kept, store], goals| {
                let (mut copier, heap) = (Copier::new(cx), &cx.heap);
                let (values, found) = (heap.arg(kept, 0), heap.arg(kept, 1));
                for (name, cell) in self.names.iter().zip(heap.items(values)) {
                    copier.name(name, cell);
                }
                let constraints = heap.items(store).map(|constraint| copier.copy(constraint));
                parse.store = roles.zip(constraints).collect();
                let goals = copier.copy_each(goals);
                parse.values = self.names.iter().cloned().zip(copier.copy_each(values)).collect();
                for pair in heap.items(found) {
                    let name =
                        heap.functor(heap.arg(pair, 0)).map_or("", |f| cx.atoms.text(f.name()));
                    let terms = copier.copy_each(heap.arg(pair, 1));
                    take(&mut parse, name, terms);
                }
                parse.residual_goals = copier.equations.into_iter().chain(goals).collect();
                parse
            })?;
        self.ask_about_nodes(run.engine, &mut parse)?;
        Ok(parse)
    }

    /// The constraints that an answer shows, or as many of them as may be wanted, with their roles.
    fn classify(&self, cx: &mut Context) -> Vec<(Role, Record)> {
        let records = shown_records(cx, !self.omits_store && !self.omits_tokens);
        let Machine { heap, store, .. } = &*cx.machine;
        let whole = [0, self.text.tokens().len()].map(Cell::count);
        let role = |record: Record| {
            let kind = &store[record.kind(heap)];
            match self
                .grammar
                .roles
                .get(&kind.functor)
                .filter(|_| kind.module == self.grammar.module)
            {
                Some(Role::Node) => {
                    let [from, to] = [0, 1].map(|position| heap.deref(record.arg(heap, position)));
                    let is_start = |start: &Symbol| start.functor == kind.functor;
                    if [from, to] == whole
                        && (self.starts.is_empty() || self.starts.iter().any(is_start))
                    {
                        Role::Root
                    } else {
                        stretch(heap, from, to).map_or(Role::Other, |_| Role::Node)
                    }
                }
                declared => declared.copied().unwrap_or(Role::Other),
            }
        };
        records.into_iter().map(|record| (role(record), record)).collect()
    }

    /// Finds the costs of the nodes that `parse` has, and the trees of its best cover.
    fn ask_about_nodes(&self, engine: &mut Engine, parse: &mut Parse) -> Result<(), Error> {
        // Each question may move the records, but not change their order.
        let nodes = |engine: &mut Engine| -> Vec<Record> {
            let records = self.classify(&mut engine.runtime.context()).into_iter();
            records.filter_map(|(role, record)| role.is_node().then_some(record)).collect()
        };
        if self.requests.costs && self.grammar.has_costs && !self.omits_store {
            let nodes = nodes(engine);
            parse.found.node_costs = Some(forest::node_costs(engine, &self.grammar, nodes)?);
        }
        if self.requests.cover_trees && !parse.is_accepted {
            let (nodes, cover) =
                (nodes(engine), parse.cover_among(&parse.nodes().collect::<Vec<_>>()));
            let cover = cover.into_iter().map(|position| nodes[position]);
            let pairs = forest::ask_about(engine, &self.grammar, "node_trees", cover)?;
            parse.found.cover_trees = forest::trees(&pairs, &self.text, true);
        }
        Ok(())
    }
}

/// Gives `parse` the answer to the request of this name.
fn take(parse: &mut Parse, request: &str, terms: Vec<Term>) {
    let reading = |(symbol, abducibles)| Reading { symbol, abducibles };
    match (request, &terms[..]) {
        ("charted", [accepted, count]) => {
            (parse.is_accepted, parse.node_count) =
                (accepted.to() == Ok(true), count.to().unwrap_or(0));
        }
        ("cost", [cost]) => parse.found.answer_cost = cost.to().ok(),
        ("readings", pairs) => {
            parse.readings = pairs.iter().flat_map(Term::to).map(reading).collect()
        }
        ("best_readings", pairs) => {
            let priced = pairs.iter().flat_map(Term::to).map(|(cost, pair)| (cost, reading(pair)));
            parse.best_readings = priced.collect();
        }
        ("reasons", steps) => parse.reasons = Reasons::of_steps(steps),
        _ => forest::take(parse, request, terms),
    }
}
