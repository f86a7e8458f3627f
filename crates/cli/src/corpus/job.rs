//! One job: it deals with the records that fall to it, with a clone of the loaded engine.
//!
//! Invariants: each text meets the program as it was loaded, so its result does not depend on the
//! job that it falls to. Whatever goes wrong with it is reported with its line, and the next is taken.

use super::input::Items;
use super::pipeline::{Channel, Lane, Share, lock};
use super::printed::Printed;
use super::{Arguments, Fault, Item};
use crate::report;
use crate::watch::Profile;
use chrg::{Engine, Explainer, Failure, Notation, ParseOptions, Printer, Record, Text, Tokenizer};
use miette::{MietteDiagnostic, Severity};
use std::io::Write;
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// What a command does with its records.
pub trait Task: Sync {
    /// Where what the grammar prints goes. With no channel it is kept for [`JobConsole::take_output`].
    fn channel_for_grammar(&self) -> Option<Channel>;

    /// What stands before all records.
    fn prologue(&self) -> String;

    /// Prints the results for one record.
    fn record(&self, job: &mut Job<'_>, item: Item);

    /// What stands after all records.
    fn epilogue(&self) -> String;
}

/// What all jobs have in common.
pub struct Plan<'a> {
    pub loaded: Mutex<Engine>,
    pub arguments: &'a Arguments,
    pub tokenizer: Tokenizer,
    pub notation: Notation,
    /// What messages call the input.
    pub input: String,
    /// An engine never frees an atom, so one that has grown by this many bytes is replaced by a new clone.
    pub max_growth: usize,
    pub timeout: Option<Duration>,
    pub profile: Mutex<Profile>,
    /// The first numeral that was read as English and may not be, with its line.
    pub ambiguous_number: Mutex<Option<(usize, String)>>,
}

/// A job's engine, and the way from it to the output.
pub struct Job<'p> {
    plan: &'p Plan<'p>,
    engine: Option<Engine>,
    /// The memory that the engine may come to use. It is known once that has parsed a text.
    largest: Option<usize>,
    pub console: JobConsole<'p>,
    seeks_ambiguous_number: bool,
}

/// Where a job's results and messages go.
pub struct JobConsole<'p> {
    plan: &'p Plan<'p>,
    results: Lane,
    messages: Lane,
    printed: Printed,
    /// It is made when it is first needed, so that a run which succeeds pays nothing.
    explainer: Option<Explainer>,
    has_errors: bool,
}

impl<'p> Job<'p> {
    /// Deals with a share of the input, and tells whether any of it had an error.
    pub(super) fn run(plan: &'p Plan<'p>, task: &dyn Task, mut share: Share<'_, Items>) -> bool {
        let (results, messages) = (share.lane(Channel::Results), share.lane(Channel::Messages));
        let printed = Printed::new(task.channel_for_grammar().map(|channel| share.lane(channel)));
        let console =
            JobConsole { plan, results, messages, printed, explainer: None, has_errors: false };
        let seeks_ambiguous_number = plan.arguments.assumes_english_numbers();
        let mut job = Job { plan, engine: None, largest: None, console, seeks_ambiguous_number };
        for item in &mut share {
            if let Some(guess) = item.guess {
                let help = "--encoding NAME says what it is";
                job.console.messages.put(warning(format!("{}: {guess}", plan.input), help));
            }
            task.record(&mut job, item);
        }
        // Freeing the engine would only make the user wait.
        std::mem::forget(job.retire_engine());
        job.console.has_errors
    }

    /// The texts of a record: itself, or each of its sentences.
    pub fn texts<'r>(
        &self,
        record: &'r Arc<Record>,
    ) -> impl Iterator<Item = Arc<Record>> + use<'r> {
        let sentences = self.plan.arguments.sentences.then(|| record.sentences().map(Arc::new));
        let whole = sentences.is_none().then(|| Arc::clone(record));
        whole.into_iter().chain(sentences.into_iter().flatten())
    }

    pub fn tokenize(&mut self, record: &Arc<Record>) -> Result<Text, Fault> {
        let text = self.plan.tokenizer.record(Arc::clone(record)).map_err(Fault::of_size)?;
        if self.seeks_ambiguous_number
            && (record.words.is_some() || record.text.as_bytes().contains(&b'0'))
            && let Some(token) = text.tokens().find(|token| may_be_thousands(token.text()))
        {
            let (first, found) =
                (&mut *lock(&self.plan.ambiguous_number), (record.line, token.text().into()));
            *first = first.take().into_iter().chain([found]).min();
            self.seeks_ambiguous_number = false;
        }
        Ok(text)
    }

    /// Has `work` deal with one text, in an engine whose program is as it was loaded.
    pub fn with_engine<T>(
        &mut self,
        work: impl FnOnce(&mut Engine, &mut JobConsole<'p>) -> T,
    ) -> T {
        let engine = self.engine.get_or_insert_with(|| {
            let mut engine = lock(&self.plan.loaded).clone();
            engine.set_error_output(self.console.messages.clone());
            engine.set_output(self.console.printed.clone());
            engine
        });
        let result = work(engine, &mut self.console);
        self.console.printed.end_line();
        if self.console.printed.was_cut_short() {
            // The engine does not know that the line was ended for it, and would count columns on.
            engine.set_output(self.console.printed.clone());
        }
        // The first text loads the libraries that parsing needs, which is no growth.
        let used = engine.memory_used();
        if used > *self.largest.get_or_insert(used + self.plan.max_growth)
            || engine.may_have_changed()
        {
            drop(self.retire_engine());
        }
        result
    }

    fn retire_engine(&mut self) -> Option<Engine> {
        self.largest = None;
        let mut engine = self.engine.take()?;
        if let Err(error) = engine.run(chrg::Term::atom("flush_streams")) {
            self.console.has_errors = true;
            self.console.messages.put(Fault::from(error).report(&self.plan.arguments.title()));
        }
        self.plan.arguments.watch.collect(&mut engine, &mut lock(&self.plan.profile));
        Some(engine)
    }
}

impl<'p> JobConsole<'p> {
    /// A printer whose time begins now.
    pub fn printer(&self) -> Printer<'p> {
        self.plan.notation.printer()
    }

    /// The time limit for one text.
    pub fn timeout(&self) -> Option<Duration> {
        self.plan.timeout
    }

    /// Prints results, from the start of a line.
    pub fn put(&self, results: &str) {
        if !results.is_empty() {
            self.printed.end_line();
            self.results.put(results);
        }
    }

    /// What the grammar has printed since this was last asked, if that is kept.
    pub fn take_output(&self) -> String {
        self.printed.take()
    }

    /// Passes on what the engine's latest call reported.
    pub fn pass_on_diagnostics(&mut self, engine: &Engine) {
        for diagnostic in engine.diagnostics() {
            self.has_errors |= diagnostic.severity() == chrg::Severity::Error;
            self.messages.put(report::rendered(diagnostic));
        }
    }

    /// Prints what a format has no place for.
    pub fn put_aside(&self, remarks: &str) {
        if !remarks.is_empty() {
            self.printed.end_line();
            self.messages.put(remarks);
        }
    }

    pub fn explainer(&mut self) -> &mut Explainer {
        self.explainer.get_or_insert_with(|| lock(&self.plan.loaded).explainer())
    }

    /// Reports why the text that `engine` has just parsed has no answer. That is no error, and
    /// neither is it one if the reason cannot be found within the limits.
    pub fn explain(
        &mut self,
        engine: &Engine,
        text: &Text,
        options: &ParseOptions,
    ) -> Option<Failure> {
        let (found, place) =
            (self.explainer().after(engine).why_not(text, options), self.place(text.record()));
        self.printed.end_line();
        self.messages.put(match &found {
            Ok(Some(failure)) => report::rendered(&failure.diagnostic(&place)),
            Ok(None) => warning(
                format!("{place} has no answer"),
                "it had one on a second run, so it depends on something outside the text",
            ),
            Err(error) => warning(
                format!("{place} has no answer"),
                &format!("the search for the reason ended: {error}"),
            ),
        });
        found.ok().flatten()
    }

    /// Reports that a record has no result.
    pub fn report(&mut self, record: &Record, fault: &Fault) {
        self.has_errors = true;
        self.messages.put(fault.report(&self.place(record)));
    }

    fn place(&self, record: &Record) -> String {
        let sentence = record.sentence.map(|number| format!("sentence {number} in "));
        format!("{}line {} of {}", sentence.unwrap_or_default(), record.line, self.plan.input)
    }
}

impl Plan<'_> {
    pub fn remark_on_numbers(&self) {
        if let Some((line, numeral)) = &*lock(&self.ambiguous_number) {
            let message = format!(
                "line {line} of {}: the point in {numeral} is read as a decimal point",
                self.input
            );
            let help = "--numbers european reads it as thousands, and --numbers english as now";
            std::io::stderr().write_all(warning(message, help).as_bytes()).ok();
        }
    }
}

fn warning(message: String, help: &str) -> String {
    report::rendered(
        &MietteDiagnostic::new(message).with_severity(Severity::Warning).with_help(help),
    )
}

/// Few write a fraction of three digits that ends in 0, and many write thousands so: `1.250`.
fn may_be_thousands(token: &str) -> bool {
    match token.as_bytes() {
        [whole @ .., b'.', a, b, b'0'] if (1..=3).contains(&whole.len()) && whole[0] != b'0' => {
            whole.iter().chain([a, b]).all(u8::is_ascii_digit)
        }
        _ => false,
    }
}
