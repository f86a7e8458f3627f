//! `chrg parse`: from a grammar and a text to results, with no Prolog to write.
//!
//! `input` gives sentences, `pipeline` shares them among jobs, and a `job` cuts each into `tokens`,
//! parses them and has a `format` describe the outcome. The `console` gets that in the input's order.

mod arguments;
mod console;
mod cover;
mod fault;
mod format;
mod grammar;
mod input;
mod job;
mod pieces;
mod pipeline;
mod printed;
mod tokens;

pub use arguments::{Arguments, FIRST_TREE};

use self::console::Console;
use crate::options::EngineOptions;
use crate::output::Output;
use crate::watch::Profile;
use crate::{Status, report};
use fault::Fault;
use format::Settings;
use input::Input;
use job::{Job, Plan};
use miette::Severity;
use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex};
use tokens::Tokenizer;

const TREES: usize = 10;
/// By how much an engine may grow before it is replaced, unless that is much of its memory limit.
const MOST_GROWTH: usize = 4 << 20;

pub fn main(arguments: &Arguments, options: &EngineOptions) -> Status {
    run(arguments, options).unwrap_or(Status::ERROR)
}

/// Reports a fault that ends the run before it has begun.
fn refuse<T>(place: &str, fault: impl Into<Fault>) -> Option<T> {
    io::stderr().write_all(fault.into().report(place).as_bytes()).ok();
    None
}

fn run(arguments: &Arguments, options: &EngineOptions) -> Option<Status> {
    arguments.doubts().into_iter().for_each(|doubt| report::message(Severity::Warning, doubt));
    let input = match &arguments.input {
        _ if !arguments.text.is_empty() => Input::Text(arguments.text.join(" ")),
        Some(path) if path.as_os_str() != "-" => Input::File(path.clone()),
        _ => Input::Standard,
    };
    let unreadable = |error: io::Error| refuse::<()>(&input.name(), &error);
    let mut sentences = input.sentences(arguments.whole).map_err(unreadable).ok()?;
    let plan = plan(arguments, options, input.name())?;

    let is_typed = matches!(input, Input::Standard) && io::stdin().is_terminal();
    if is_typed && !options.quiet {
        writeln!(io::stderr(), "Type a sentence on each line, and Ctrl-D to end.").ok();
    }
    sentences.begin().map_err(unreadable).ok()?;

    let is_corpus = !(is_typed || arguments.whole || matches!(input, Input::Text(_)));
    let cores =
        || if is_corpus { std::thread::available_parallelism().map_or(1, usize::from) } else { 1 };
    let console = Arc::new(Console::new(is_corpus && !options.quiet));
    console.expect(move || input.count());
    Output.write_all(plan.format.prologue().as_bytes()).ok();
    let jobs = arguments.jobs.map_or_else(cores, usize::from);
    let errors = pipeline::run(sentences, jobs, console.clone(), |share| Job::run(&plan, share));
    console.finish();
    Output::show(&plan.format.epilogue());
    arguments.watch.show(std::mem::take(&mut pipeline::lock(&plan.profile)));
    // Freeing the engine would only make the user wait.
    std::mem::forget(plan);
    Some(if errors.contains(&true) { Status::ERROR } else { Status::SUCCESS })
}

fn plan(arguments: &Arguments, options: &EngineOptions, input: String) -> Option<Plan> {
    let mut engine = grammar::load(arguments, options)?;
    let mut profile = Profile::default();
    arguments.watch.collect(&mut engine, &mut profile);
    let (facts, notation) = (grammar::inspect(&mut engine, arguments)?, engine.notation());
    engine.set_time_limit(options.timeout);

    if facts.starts.is_empty() && !options.quiet && io::stderr().is_terminal() {
        let remark = "Any symbol that spans a sentence accepts it. --start SYMBOL names one.";
        writeln!(io::stderr(), "{remark}").ok();
    }

    let mut wanted = chrg::ParseOptions::new();
    if let Some(start) = facts.starts.first().filter(|_| arguments.start.is_some()) {
        wanted = wanted.start(start);
    }
    let read = |option: &str, goal: &str| {
        notation.read(goal).map_or_else(|error| refuse(option, error), Some)
    };
    if let Some(goal) = &arguments.before {
        wanted = wanted.before(read("--before", goal)?);
    }
    if let Some(goal) = &arguments.after {
        wanted = wanted.after(read("--after", goal)?);
    }

    // Nothing is parsed until it is asked for, but this finds out for all clones what parsing needs.
    drop(engine.parse_with([""; 0], &wanted));

    let format = arguments.format.with(Settings {
        notation: notation.clone(),
        grammar: arguments.grammar.file_name().unwrap_or_default().display().to_string(),
        starts: facts.starts,
        shows_text: facts.shows_text,
        has_answers: arguments.answers > 1,
        trees: arguments.trees.unwrap_or(TREES),
    });
    Some(Plan {
        loaded: Mutex::new(engine),
        tokenizer: Tokenizer { mode: arguments.tokens, lowercase: arguments.lowercase, notation },
        options: format.options(wanted),
        answers: arguments.answers,
        format,
        input,
        most_growth: options.memory_limit.map_or(MOST_GROWTH, |limit| MOST_GROWTH.min(limit / 16)),
        watch: arguments.watch,
        profile: Mutex::new(profile),
    })
}
