//! A failure as a diagnostic with two excerpts: the rule, and the words.
//!
//! miette takes one source for each diagnostic, so the text counts as going on where the rule's
//! file ends. A span that would reach from the one into the other is refused, which keeps them apart.

use super::Failure;
use chrg_prolog::loader::Excerpt;
use miette::{
    LabeledSpan, MietteError, MietteSpanContents, Severity, SourceCode, SourceSpan, SpanContents,
};
use std::fmt::{self, Display};
use std::ops::Range;
use std::sync::Arc;

/// More stretches of words than this would bury the text.
const MAX_STRETCHES: usize = 4;
/// Of a text with more bytes, only this many words are shown at each end of what is underlined.
const LONGEST_TEXT: usize = 160;
const END_WORDS: usize = 5;

#[derive(Debug)]
pub(super) struct Report {
    message: String,
    rule: Option<Arc<Excerpt>>,
    name: String,
    words: String,
    labels: Vec<LabeledSpan>,
}

impl Report {
    pub fn new(failure: &Failure, name: &str) -> Report {
        let mut report = Report {
            message: format!("{name} has no answer: {failure}"),
            rule: failure.source.clone(),
            name: name.to_owned(),
            words: String::new(),
            labels: Vec::new(),
        };
        let rule = report.rule.as_ref().map(|rule| rule.span.clone());
        report.labels.extend(rule.map(|span| LabeledSpan::new_with_span(None, span)));
        let mut stretches: Vec<(Range<usize>, &str)> = Vec::new();
        for met in &failure.met {
            let runs =
                met.tokens.chunk_by(|token, next| token + 1 == *next).rev().take(MAX_STRETCHES);
            stretches.extend(runs.map(|run| (run[0]..run[run.len() - 1] + 1, met.label.as_str())));
        }
        let bytes =
            report.quote(failure, stretches.iter().map(|(tokens, _)| tokens.clone()).collect());
        let start = report.text_start();
        for (tokens, label) in stretches {
            if let (Some(Some(first)), Some(Some(last))) =
                (bytes.get(tokens.start), bytes.get(tokens.end - 1))
            {
                let span = start + first.start..start + last.end;
                report.labels.push(LabeledSpan::new_with_span(Some(label.to_owned()), span));
            }
        }
        report
    }

    /// Writes the words on one line, and gives the bytes there of each token that is shown.
    fn quote(
        &mut self,
        failure: &Failure,
        stretches: Vec<Range<usize>>,
    ) -> Vec<Option<Range<usize>>> {
        let text = &failure.text;
        let is_short =
            text.tokens().map(|token| token.text().len() + 1).sum::<usize>() <= LONGEST_TEXT;
        let is_near_end = |at: usize, stretch: &Range<usize>| {
            stretch.contains(&at)
                && (at < stretch.start + END_WORDS || at + END_WORDS >= stretch.end)
        };
        let mut was_shown = true;
        let show = |(at, token): (usize, crate::Token<'_>)| {
            let is_shown = is_short || stretches.iter().any(|stretch| is_near_end(at, stretch));
            if std::mem::replace(&mut was_shown, is_shown) && !is_shown {
                self.words.push_str("... ");
            }
            is_shown.then(|| {
                let start = self.words.len();
                self.words
                    .extend(token.text().chars().map(|c| if c.is_control() { ' ' } else { c }));
                let end = self.words.len();
                self.words.push_str(if token.is_spaced() { " " } else { "" });
                start..end
            })
        };
        text.tokens().enumerate().map(show).collect()
    }

    fn text_start(&self) -> usize {
        self.rule.as_ref().map_or(0, |rule| rule.text.len() + 1)
    }
}

impl SourceCode for Report {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        _lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (start, end) = (span.offset(), span.offset() + span.len());
        let (name, text, offset, line) = match &self.rule {
            _ if start >= self.text_start() => {
                (&self.name, self.words.trim_end(), self.text_start(), 0)
            }
            Some(rule) if end < self.text_start() => {
                let first = rule.text[..rule.span.start].rfind('\n').map_or(0, |end| end + 1);
                let last = rule.text[rule.span.end..]
                    .find('\n')
                    .map_or(rule.text.len(), |end| rule.span.end + end);
                (&rule.name, &rule.text[first..last], first, rule.line - 1)
            }
            _ => return Err(MietteError::OutOfBounds),
        };
        let (span, lines) = ((offset, text.len()).into(), text.lines().count());
        Ok(Box::new(MietteSpanContents::new_named(
            name.clone(),
            text.as_bytes(),
            span,
            line,
            0,
            lines,
        )))
    }
}

impl Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Report {}

impl miette::Diagnostic for Report {
    fn severity(&self) -> Option<Severity> {
        Some(Severity::Warning)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }
}
