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
use crate::{Engine, Error, Text};
use chrg_prolog::libraries::words::stretch;
use chrg_prolog::runtime::Context;
use chrg_wam::{Cell, Machine};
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
        let (roles, store) = self.read_store(&mut run.context(), &mut parse);
        with_residual_goals(run.engine, [kept, store], |cx, [kept, store], goals| {
            let (mut copier, heap) = (Copier::new(cx), &cx.heap);
            let (values, found) = (heap.arg(kept, 0), heap.arg(kept, 1));
            for (name, cell) in self.names.iter().zip(heap.items(values)) {
                copier.name(name, cell);
            }
            let constraints = heap.items(store).map(|constraint| copier.copy(constraint));
            parse.store = roles.into_iter().zip(constraints).collect();
            let goals = copier.copy_each(goals);
            parse.values = self.names.iter().cloned().zip(copier.copy_each(values)).collect();
            for pair in heap.items(found) {
                let name = heap.functor(heap.arg(pair, 0)).map_or("", |f| cx.atoms.text(f.name()));
                let terms = copier.copy_each(heap.arg(pair, 1));
                if name == "readings" {
                    let pairs = terms.iter().filter_map(|pair| pair.to().ok());
                    parse.readings =
                        pairs.map(|(symbol, abducibles)| Reading { symbol, abducibles }).collect();
                } else if name == "reasons" {
                    parse.reasons = crate::Reasons::of_steps(&terms);
                } else {
                    forest::take(&mut parse, name, terms);
                }
            }
            parse.residual_goals = copier.equations.into_iter().chain(goals).collect();
            parse
        })
    }

    /// Counts the nodes, and gives the constraints that are to be copied out, as a list, with their roles.
    fn read_store(&self, cx: &mut Context, parse: &mut Parse) -> (Vec<Role>, Cell) {
        let (mut roles, mut store) = (Vec::new(), Vec::new());
        let whole = [0, self.text.tokens().len()].map(Cell::count);
        for record in shown_records(cx, !self.omits_store && !self.omits_tokens) {
            let Machine { heap, store: kinds, .. } = &mut *cx.machine;
            let kind = &kinds[record.kind(heap)];
            let declared = self.grammar.roles.get(&kind.functor);
            let mut role =
                *declared.filter(|_| kind.module == self.grammar.module).unwrap_or(&Role::Other);
            if role == Role::Node {
                let [from, to] = [0, 1].map(|position| heap.deref(record.arg(heap, position)));
                let is_start = |start: &Symbol| start.functor == kind.functor;
                if [from, to] == whole
                    && (self.starts.is_empty() || self.starts.iter().any(is_start))
                {
                    (role, parse.is_accepted) = (Role::Root, true);
                } else if stretch(heap, from, to).is_none() {
                    role = Role::Other;
                }
                parse.node_count += usize::from(role != Role::Other);
            }
            if !self.omits_store {
                roles.push(role);
                store.push(record.term(heap, kinds));
            }
        }
        (roles, cx.heap.list(store))
    }
}
