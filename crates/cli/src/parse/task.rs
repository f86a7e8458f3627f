//! What `chrg parse` does with each text: it asks for answers, and has a format describe them.

use super::format::Format;
use crate::corpus::{Channel, Fault, Item, Job, JobConsole, Task};
use chrg::{Engine, NearMiss, Parse, ParseOptions, ParseReport, Record, Text};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// Reasons that nobody has asked for may take this many steps for one answer.
const CHEAP_REASONS: u64 = 2_000_000;

pub struct Parsing {
    pub options: ParseOptions,
    pub answers: usize,
    pub format: Box<dyn Format>,
    pub shows_reasons: bool,
    pub adds_cheap_reasons: bool,
    pub seeks_near_misses: bool,
}

impl Task for Parsing {
    fn channel_for_grammar(&self) -> Option<Channel> {
        self.format.channel_for_grammar()
    }

    fn prologue(&self) -> String {
        self.format.prologue()
    }

    fn record(&self, job: &mut Job<'_>, item: Item) {
        for (record, position) in job.texts(&item.record).zip(item.index..) {
            self.text(job, &record, position == 0, item.fault.clone());
        }
    }

    fn epilogue(&self) -> String {
        self.format.epilogue()
    }
}

impl Parsing {
    fn text(&self, job: &mut Job<'_>, record: &Arc<Record>, is_first: bool, fault: Option<Fault>) {
        let cut = fault.map_or_else(|| job.tokenize(record), Err);
        let text =
            cut.as_ref().map_or_else(|_| Text::without_tokens(Arc::clone(record)), Text::clone);
        let mut unknown = Vec::new();
        job.console.put(if is_first { "" } else { self.format.separator() });
        let heading = self.format.heading(&job.console.printer(), &text).map_err(Fault::of_size);
        let parsed = heading.map(|heading| job.console.put(&heading)).and(cut).and_then(|text| {
            job.with_engine(|engine, console| self.parse(engine, console, &text, &mut unknown))
        });
        let Err(fault) = parsed else { return };
        // What went wrong may be that the text itself is too long to print.
        let mut nothing = Record::new("");
        (nothing.line, nothing.id) = (record.line, record.id.clone());
        let (output, console) = (job.console.take_output(), &mut job.console);
        for (text, unknown) in [(&text, &*unknown), (&Text::without_tokens(nothing), &[])] {
            let mut report = self.report(text);
            (report.unknown, report.output, report.error) =
                (Some(unknown), &output, Some(&*fault.message));
            if let Ok(shown) = self.format.outcome(&console.printer(), report) {
                console.put(&shown);
                break;
            }
        }
        console.report(record, &fault);
    }

    /// A report that has the same fields as all others of the run.
    fn report<'t>(&self, text: &'t Text) -> ParseReport<'t> {
        let mut report = ParseReport::new(text);
        (report.has_reasons, report.near_misses) =
            (self.shows_reasons, self.seeks_near_misses.then_some(&[][..]));
        report
    }

    fn parse(
        &self,
        engine: &mut Engine,
        console: &mut JobConsole<'_>,
        text: &Text,
        unknown: &mut Vec<usize>,
    ) -> Result<(), Fault> {
        let Parsing { format, options, answers, .. } = self;
        if format.always_has_unknown_words() {
            *unknown = engine.unknown_tokens(text)?;
        }
        let mut base = self.report(text);
        base.unknown = Some(unknown);
        let (mut has_answer, mut is_accepted) = (false, false);
        let mut clock = Clock::new(console.timeout().filter(|_| *answers > 1));
        let ended = engine.parse_text(text, options).take(*answers).try_for_each(|parse| {
            let mut parse = parse?;
            if self.adds_cheap_reasons {
                console.explainer().add_reasons(&mut parse, options, CHEAP_REASONS).ok();
            }
            (has_answer, is_accepted) = (true, is_accepted || parse.is_accepted());
            let (mut report, misses) = (base, self.near_misses(console, &parse)?);
            (report.parse, report.near_misses) =
                (Some(&parse), misses.as_deref().or(base.near_misses));
            let shown = self.describe(console, report)?;
            clock
                .stopped(|| console.put(&shown), parse.may_have_more() && parse.number() < *answers)
        });
        console.pass_on_diagnostics(engine);
        ended?;
        if !has_answer {
            let (mut report, failure) = (base, console.explain(engine, text, options));
            report.failure = failure.as_ref();
            console.put(&self.describe(console, report)?);
        }
        if !is_accepted && format.ends_with_unknown_words() {
            let unknown = engine.unknown_tokens(text)?;
            let remark = super::format::unknown_words(&console.printer(), text, &unknown);
            console.put(&remark.map_err(Fault::of_size)?);
        }
        Ok(())
    }

    /// Those of the first answer, if they are wanted and it is not accepted.
    fn near_misses(
        &self,
        console: &mut JobConsole<'_>,
        parse: &Parse,
    ) -> Result<Option<Vec<NearMiss>>, Fault> {
        let is_wanted = self.seeks_near_misses && parse.number() == 1 && !parse.is_accepted();
        Ok(is_wanted
            .then(|| console.explainer().near_misses(parse.text(), &self.options))
            .transpose()?)
    }

    /// The results for a report. Reasons and near misses go to standard error if the format has no place for them.
    fn describe(&self, console: &JobConsole<'_>, report: ParseReport<'_>) -> Result<String, Fault> {
        let (output, channel) = (console.take_output(), self.format.channel_for_grammar());
        let mut report: ParseReport<'_> = report;
        report.output = &output;
        let mut shown = self.format.outcome(&console.printer(), report).map_err(Fault::of_size)?;
        match channel {
            Some(Channel::Results) => shown += &super::format::remarks(report),
            Some(Channel::Messages) => console.put_aside(&super::format::remarks(report)),
            None => {}
        }
        Ok(shown)
    }
}

/// The time that is left for the answers of a text, which their printing takes from too.
struct Clock(Option<(Duration, Instant)>);

impl Clock {
    fn new(limit: Option<Duration>) -> Clock {
        Clock(limit.map(|limit| (limit, Instant::now())))
    }

    /// Does `wait`, which does not count since a reader may be slow. It is a fault if the time is
    /// up and more answers are to come.
    fn stopped(&mut self, wait: impl FnOnce(), goes_on: bool) -> Result<(), Fault> {
        let left = self.0.map(|(left, since)| left.saturating_sub(since.elapsed()));
        wait();
        *self = Clock::new(left);
        if goes_on && left == Some(Duration::ZERO) {
            let help = "ask for fewer --answers, or raise --timeout";
            return Err(Fault::new("the answers passed the time limit", help));
        }
        Ok(())
    }
}
