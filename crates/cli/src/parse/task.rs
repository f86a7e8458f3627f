//! What `chrg parse` does with each text: it asks for answers, and has a format describe them.

use super::format::Format;
use crate::corpus::{Channel, Fault, Item, Job, JobConsole, Task};
use chrg::{Engine, Parse, ParseOptions, ParseReport, Record, Text};
use std::sync::Arc;
use std::time::{Duration, Instant};

pub struct Parsing {
    pub options: ParseOptions,
    pub answers: usize,
    pub format: Box<dyn Format>,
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
            let mut report = ParseReport::new(text);
            (report.unknown, report.output, report.error) =
                (Some(unknown), &output, Some(&*fault.message));
            if let Ok(shown) = self.format.outcome(&console.printer(), report) {
                console.put(&shown);
                break;
            }
        }
        console.report(record, &fault);
    }

    fn parse(
        &self,
        engine: &mut Engine,
        console: &mut JobConsole<'_>,
        text: &Text,
        unknown: &mut Vec<usize>,
    ) -> Result<(), Fault> {
        let Parsing { format, options, answers } = self;
        if format.always_has_unknown_words() {
            *unknown = engine.unknown_tokens(text)?;
        }
        let describe = |console: &JobConsole<'_>, parse: Option<&Parse>| {
            let (mut report, output) = (ParseReport::new(text), console.take_output());
            (report.parse, report.unknown, report.output) = (parse, Some(&unknown[..]), &output);
            format.outcome(&console.printer(), report).map_err(Fault::of_size)
        };
        let (mut has_answer, mut is_accepted) = (false, false);
        let mut clock = Clock::new(console.timeout().filter(|_| *answers > 1));
        let ended = engine.parse_text(text, options).take(*answers).try_for_each(|parse| {
            let parse = parse?;
            (has_answer, is_accepted) = (true, is_accepted || parse.is_accepted());
            let shown = describe(console, Some(&parse))?;
            clock
                .stopped(|| console.put(&shown), parse.may_have_more() && parse.number() < *answers)
        });
        console.pass_on_diagnostics(engine);
        ended?;
        if !has_answer {
            console.put(&describe(console, None)?);
        }
        if !is_accepted && format.ends_with_unknown_words() {
            let unknown = engine.unknown_tokens(text)?;
            let remark = super::format::unknown_words(&console.printer(), text, &unknown);
            console.put(&remark.map_err(Fault::of_size)?);
        }
        Ok(())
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
