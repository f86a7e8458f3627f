//! `chrg find`: the stretches of a text that a grammar recognises, and what it makes of them.

mod formats;

use crate::corpus::{self, Channel, Corpus, Fault, Item, Job, Loaded, Task};
use crate::options::EngineOptions;
use crate::{Status, report};
use chrg::{Failure, Match, MatchReport, ParseOptions, Record};
use formats::Format;
use std::sync::Arc;

const EXAMPLES: &str = "\
Examples:
  chrg find english 'Pay 900 euros by 2 May 2031'
  chrg find english -i mail.csv --input-format csv --field body --id no -f csv > facts.csv
  chrg find grammar.chrg -i text.txt -f html > matches.html

The exit status is 2 if the grammar or any text has an error. A text with no match is no error.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(flatten)]
    pub corpus: corpus::Arguments,
    /// The symbols to find [default: the exported ones, or else those that are part of no other]
    #[arg(short, long, value_name = "A,B", value_delimiter = ',', help_heading = "Parsing")]
    symbols: Vec<String>,
    /// What to print
    #[arg(short, long, value_enum, default_value_t = formats::Name::Text, help_heading = "Output")]
    format: formats::Name,
}

pub fn main(arguments: &Arguments, options: &EngineOptions) -> Status {
    run(arguments, options).unwrap_or(Status::ERROR)
}

fn run(arguments: &Arguments, options: &EngineOptions) -> Option<Status> {
    if arguments.corpus.why && arguments.format == formats::Name::Csv {
        report::message(miette::Severity::Warning, "--why has no effect with --format csv");
    }
    let corpus = Corpus::open(&arguments.corpus, options)?;
    let mut loaded = Loaded::new(&arguments.corpus, options, false, |engine| {
        engine.set_output(std::io::stderr());
        Ok(())
    })?;
    let names = arguments.symbols.iter().map(|written| loaded.symbol("--symbols", written));
    let (names, grammar) = (names.collect::<Option<Vec<String>>>()?, &loaded.grammar);
    let max_attributes = match names.is_empty() {
        true => grammar.match_symbols().map(|(_, arity)| arity).max(),
        false => {
            let named = grammar.symbols().filter(|(name, _)| names.iter().any(|each| each == name));
            named.map(|(_, arity)| arity).max()
        }
    };
    let task = Finding {
        format: arguments.format.with(&arguments.corpus, max_attributes.unwrap_or(0)),
        options: std::mem::take(&mut loaded.options).symbols(names),
    };
    loaded.prepare(&task.options.clone().costs(true))?;
    corpus.run(loaded, &task)
}

struct Finding {
    options: ParseOptions,
    format: Format,
}

impl Task for Finding {
    fn channel_for_grammar(&self) -> Option<Channel> {
        (!self.format.shows_output()).then_some(Channel::Messages)
    }

    fn prologue(&self) -> String {
        self.format.prologue()
    }

    /// A record has one result, with the matches of all its sentences. An error in one spoils no other.
    fn record(&self, job: &mut Job<'_>, Item { record, fault, .. }: Item) {
        let (mut matches, mut faults, mut failure) = (Vec::new(), Vec::new(), None);
        match fault {
            Some(fault) => faults.push((Arc::clone(&record), fault)),
            None => {
                for text in job.texts(&record) {
                    match self.find(job, &text, &mut matches) {
                        Ok(failed) => failure = failure.or(failed),
                        Err(fault) => faults.push((text, fault)),
                    }
                }
            }
        }
        let (output, console) = (job.console.take_output(), &mut job.console);
        let mut report = MatchReport::new(&record, &matches);
        (report.output, report.error) = (&output, faults.first().map(|(_, fault)| &*fault.message));
        report.failure = failure.as_ref();
        match self.format.describe(&console.printer(), report) {
            Ok(shown) => console.put(&shown),
            Err(error) => {
                let (fault, mut nothing) = (Fault::of_size(error), Record::new(""));
                (nothing.line, nothing.id) = (record.line, record.id.clone());
                let mut report = MatchReport::new(&nothing, &[]);
                report.error = Some(&fault.message);
                console.put(&self.format.describe(&console.printer(), report).unwrap_or_default());
                faults.push((record, fault));
            }
        }
        faults.iter().for_each(|(text, fault)| console.report(text, fault));
    }

    fn epilogue(&self) -> String {
        self.format.epilogue()
    }
}

impl Finding {
    /// Adds the matches of one text, or tells why it has no answer.
    fn find(
        &self,
        job: &mut Job<'_>,
        record: &Arc<Record>,
        matches: &mut Vec<Match>,
    ) -> Result<Option<Failure>, Fault> {
        let text = job.tokenize(record)?;
        job.with_engine(|engine, console| {
            let found = engine.find_with(&text, &self.options);
            console.pass_on_diagnostics(engine);
            let found = found?;
            let failure =
                (!found.has_answer()).then(|| console.explain(engine, &text, &self.options));
            matches.extend(found);
            Ok(failure.flatten())
        })
    }
}
