//! Running a grammar over texts, which `chrg parse` and `chrg find` have in common.
//!
//! `input` gives records, `pipeline` shares them among jobs, and each `job` has the command's [`Task`]
//! deal with them. The `console` gets what that prints in the order of the input.

mod arguments;
mod console;
mod fault;
mod grammar;
mod input;
mod job;
mod pipeline;
mod printed;

pub use arguments::{Arguments, how_many};
pub use fault::{Fault, refuse};
pub use grammar::Loaded;
pub use input::Item;
pub use job::{Job, JobConsole, Task};
pub use pipeline::Channel;

use self::console::Console;
use crate::options::EngineOptions;
use crate::output::Output;
use crate::{Status, report};
use input::{Input, Items};
use job::Plan;
use miette::Severity;
use std::io::{self, Write};
use std::sync::{Arc, Mutex};

/// By how much an engine may grow before it is replaced, unless that is much of its memory limit.
const MAX_GROWTH: usize = 4 << 20;

/// The input of a run, which is opened before the grammar is loaded so that a wrong name costs no wait.
pub struct Corpus<'a> {
    arguments: &'a Arguments,
    options: &'a EngineOptions,
    input: Input,
    items: Items,
}

impl<'a> Corpus<'a> {
    /// `None` comes back only after the reason has been reported, here and below.
    pub fn open(arguments: &'a Arguments, options: &'a EngineOptions) -> Option<Corpus<'a>> {
        arguments
            .warnings()
            .into_iter()
            .for_each(|warning| report::message(Severity::Warning, warning));
        let input = Input::new(arguments, options);
        let items = input.open().map_or_else(|error| refuse(&input.name(), &error), Some)?;
        Some(Corpus { arguments, options, input, items })
    }

    /// Has `task` deal with each record.
    pub fn run(self, loaded: Loaded, task: &dyn Task) -> Option<Status> {
        let Corpus { arguments, options, input, mut items } = self;
        let is_typed = input.is_typed();
        if is_typed && !options.quiet {
            writeln!(io::stderr(), "Type a sentence on each line, and Ctrl-D to end.").ok();
        }
        items.begin().map_or_else(|fault| refuse(&input.name(), fault), Some)?;

        let is_corpus = !is_typed && !arguments.is_one_text();
        let cores = || {
            if is_corpus { std::thread::available_parallelism().map_or(1, usize::from) } else { 1 }
        };
        let console = Arc::new(Console::new(is_corpus && !options.quiet));
        let plan = Plan {
            tokenizer: arguments.tokenizer(loaded.engine.tokenizer()),
            notation: loaded.engine.notation(),
            loaded: Mutex::new(loaded.engine),
            arguments,
            input: input.name(),
            max_growth: options.memory_limit.map_or(MAX_GROWTH, |limit| MAX_GROWTH.min(limit / 16)),
            timeout: options.timeout,
            profile: Mutex::new(loaded.profile),
            ambiguous_number: Mutex::default(),
        };
        console.expect(move || input.count());
        Output.write_all(task.prologue().as_bytes()).ok();
        let jobs = arguments.jobs.map_or_else(cores, usize::from);
        let errors =
            pipeline::run(items, jobs, console.clone(), |share| Job::run(&plan, task, share));
        console.finish();
        Output::show(&task.epilogue());
        plan.remark_on_numbers();
        arguments.watch.show(std::mem::take(&mut pipeline::lock(&plan.profile)));
        let status = if errors.contains(&true) { Status::ERROR } else { Status::SUCCESS };
        let status = crate::run::finish(&mut pipeline::lock(&plan.loaded), status);
        // Freeing the engine would only make the user wait.
        std::mem::forget(plan);
        Some(status)
    }
}
