//! One job: it parses the sentences that fall to it, with a clone of the loaded engine.
//!
//! Invariants: each sentence meets the program as it was loaded, so its result does not depend on the
//! job that it falls to. Whatever goes wrong with it is reported with its line, and the next is parsed.

use super::fault::Fault;
use super::format::{Format, Outcome, Text};
use super::input::{Sentence, Sentences};
use super::pipeline::{Channel, Lane, Share, lock};
use super::printed::Printed;
use super::tokens::Tokenizer;
use crate::report;
use crate::watch::{Profile, Watch};
use chrg::{Engine, Error, ParseOptions};
use std::collections::HashSet;
use std::sync::Mutex;

/// What all jobs have in common.
pub struct Plan {
    pub loaded: Mutex<Engine>,
    pub tokenizer: Tokenizer,
    pub options: ParseOptions,
    pub answers: usize,
    pub format: Box<dyn Format>,
    /// What messages call the input.
    pub input: String,
    /// An engine never frees an atom, so one that has grown by so many bytes makes way for a new clone.
    pub most_growth: usize,
    pub watch: Watch,
    pub profile: Mutex<Profile>,
}

pub struct Job<'p> {
    plan: &'p Plan,
    results: Lane,
    messages: Lane,
    printed: Printed,
    has_errors: bool,
}

impl Job<'_> {
    /// Parses a share of the input, and tells whether any of it had an error.
    pub fn run(plan: &Plan, mut share: Share<'_, Sentences>) -> bool {
        let (results, messages) = (share.lane(Channel::Results), share.lane(Channel::Messages));
        let printed =
            Printed::new(plan.format.channel_for_grammar().map(|channel| share.lane(channel)));
        let mut job = Job { plan, results, messages, printed, has_errors: false };
        while let Some(first) = share.next() {
            let mut engine = lock(&plan.loaded).clone();
            engine.set_error_output(job.messages.clone());
            engine.set_output(job.printed.clone());
            // The first sentence loads the libraries that parsing needs, which is no growth.
            job.sentence(&mut engine, first);
            let largest = engine.memory_used() + plan.most_growth;
            while engine.memory_used() <= largest
                && !engine.may_have_changed()
                && let Some(next) = share.next()
            {
                job.sentence(&mut engine, next);
            }
            plan.watch.collect(&mut engine, &mut lock(&plan.profile));
        }
        job.has_errors
    }

    fn sentence(&mut self, engine: &mut Engine, sentence: Sentence) {
        let Sentence { index, line, text: written } = sentence;
        let mut text = Text {
            index,
            line,
            written: written.as_deref().unwrap_or_default(),
            tokens: Vec::new(),
            unknown: Vec::new(),
        };
        let tokens = written
            .as_deref()
            .map_err(Fault::from)
            .and_then(|written| self.plan.tokenizer.tokens(written));
        let cut = tokens.map(|tokens| text.tokens = tokens);
        self.results.put(self.plan.format.heading(&text));
        if let Err(fault) = cut.and_then(|()| self.parse(engine, &mut text)) {
            self.has_errors = true;
            self.show(&text, Outcome::Error(&fault)).ok();
            self.messages.put(fault.report(&format!("line {line} of {}", self.plan.input)));
        }
        if self.printed.was_cut_short() {
            // The engine does not know that the line was ended for it, and would count columns on.
            engine.set_output(self.printed.clone());
        }
    }

    fn parse(&mut self, engine: &mut Engine, text: &mut Text<'_>) -> Result<(), Fault> {
        let Plan { format, options, answers, .. } = self.plan;
        if format.always_has_unknown_words() {
            text.unknown = unknown_words(engine, text)?;
        }
        let (mut found, mut is_accepted) = (0, false);
        let mut parses =
            engine.parse_with(text.tokens.iter().map(|token| &token.value), options).take(*answers);
        let ended = parses.try_for_each(|parse| {
            let parse = parse?;
            (found, is_accepted) = (found + 1, is_accepted || parse.is_accepted());
            self.show(text, Outcome::Answer(found, &parse))
        });
        drop(parses);
        for diagnostic in engine.diagnostics() {
            self.has_errors |= diagnostic.severity() == chrg::Severity::Error;
            self.messages.put(report::rendered(diagnostic));
        }
        ended?;
        if found == 0 {
            self.show(text, Outcome::Failure)?;
        }
        if !is_accepted && format.ends_with_unknown_words() {
            text.unknown = unknown_words(engine, text)?;
            self.printed.end_line();
            self.results.put(format.unknown_words(text));
        }
        Ok(())
    }

    fn show(&self, text: &Text<'_>, outcome: Outcome<'_>) -> Result<(), Fault> {
        self.printed.end_line();
        self.results.put(self.plan.format.outcome(text, outcome, &self.printed.take())?);
        Ok(())
    }
}

/// The positions of the tokens that no rule knows.
fn unknown_words(engine: &mut Engine, text: &Text<'_>) -> Result<Vec<usize>, Error> {
    let unknown: HashSet<_> =
        engine.unknown_words(text.tokens.iter().map(|token| &token.value))?.into_iter().collect();
    Ok((0..text.tokens.len())
        .filter(|&position| unknown.contains(&text.tokens[position].value))
        .collect())
}
