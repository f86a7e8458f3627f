//! `chrg parse`: from a grammar and a text to its store, its trees or its chart, with no Prolog to write.

mod arguments;
mod format;
mod task;

pub use arguments::{Arguments, FIRST_TREE};

use crate::corpus::{Corpus, Loaded};
use crate::options::EngineOptions;
use crate::{Status, report};
use format::Settings;
use miette::Severity;
use std::io::{self, IsTerminal, Write};
use task::Parsing;

const TREES: usize = 10;

pub fn main(arguments: &Arguments, options: &EngineOptions) -> Status {
    run(arguments, options).unwrap_or(Status::ERROR)
}

fn run(arguments: &Arguments, options: &EngineOptions) -> Option<Status> {
    arguments
        .warnings()
        .into_iter()
        .for_each(|warning| report::message(Severity::Warning, warning));
    let corpus = Corpus::open(&arguments.corpus, options)?;
    let is_for_trees = arguments.format.shows_only_trees()
        && !arguments.cover
        && !arguments.near_misses
        && !arguments.cheapest;
    let mut loaded = Loaded::new(&arguments.corpus, options, is_for_trees, |engine| {
        if !arguments.format.is_prose() {
            engine.set_output(io::stderr());
        }
        if arguments.format.needs_trees() {
            engine.record_trees();
        }
        arguments.settings().try_for_each(|goal| engine.run(goal).map(drop))
    })?;

    let mut wanted = std::mem::take(&mut loaded.options);
    wanted = wanted.cheapest(arguments.cheapest);
    let starts: Vec<String> = match &arguments.start {
        Some(written) => {
            let start = loaded.symbol("--start", written)?;
            wanted = wanted.start(&start);
            vec![start]
        }
        None => loaded.grammar.start_symbols().map(|(name, _)| name.to_owned()).collect(),
    };
    if starts.is_empty() && !options.quiet && io::stderr().is_terminal() {
        let remark = "Any symbol that spans a sentence accepts it. --start SYMBOL names one.";
        writeln!(io::stderr(), "{remark}").ok();
    }

    let format = arguments.format.with(Settings {
        title: arguments.corpus.title(),
        starts,
        shows_text: loaded.grammar.shows_text(),
        has_answers: arguments.answers > 1,
        has_ids: arguments.corpus.has_ids(),
        has_sentences: arguments.corpus.sentences,
        trees: arguments.trees.unwrap_or(if arguments.format == format::Name::Best {
            1
        } else {
            TREES
        }),
        has_costs: loaded.grammar.has_costs(),
        is_cheapest_first: arguments.cheapest,
        shows_cover: arguments.cover,
    });
    let task = Parsing {
        options: format.options(wanted),
        answers: arguments.answers,
        format,
        shows_reasons: arguments.corpus.why,
        adds_cheap_reasons: arguments.explains_on_page(),
        seeks_near_misses: arguments.near_misses,
    };
    loaded.prepare(&task.options)?;
    corpus.run(loaded, &task)
}
