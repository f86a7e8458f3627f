//! Why a text has no answer.

use super::report::Report;
use crate::transfer::Copier;
use crate::{Term, Text};
use chrg_prolog::loader::Excerpt;
use chrg_prolog::runtime::Context;
use chrg_wam::Cell;
use std::fmt;
use std::sync::Arc;

/// Why a text has no answer, from [`Explainer::why_not`](crate::Explainer::why_not). It displays as
/// one line, and [`diagnostic`](Self::diagnostic) draws it.
#[derive(Clone, Debug)]
pub struct Failure {
    kind: FailureKind,
    message: String,
    pub(super) source: Option<Arc<Excerpt>>,
    pub(super) met: Vec<Met>,
    pub(super) text: Text,
}

/// One of the constraints that met.
#[derive(Clone, Debug)]
pub(super) struct Met {
    constraint: Term,
    pub label: String,
    pub tokens: Vec<usize>,
}

/// What has failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FailureKind {
    /// The body of a rule, such as an integrity constraint or the one against an abducible and its negation.
    Rule,
    /// An expectation, which no assumption met.
    Expectation,
    /// A goal outside any rule: the one before or after the text.
    Goal,
}

impl FailureKind {
    /// Its name in JSON: `rule`, `expectation` or `goal`.
    pub fn name(self) -> &'static str {
        match self {
            FailureKind::Rule => "rule",
            FailureKind::Expectation => "expectation",
            FailureKind::Goal => "goal",
        }
    }
}

impl Failure {
    /// From `report(Kind, By, Message, Met)`.
    pub(super) fn read(cx: &mut Context, report: Cell, text: &Text) -> Option<Failure> {
        let source = cx.excerpt_of(cx.heap.arg(report, 1));
        let report = Copier::new(cx).copy(report);
        let [kind, _, message, met] = report.args() else { return None };
        let kind = match kind.name()? {
            "rule" | "contradiction" => FailureKind::Rule,
            "expectation" => FailureKind::Expectation,
            _ => FailureKind::Goal,
        };
        let one = |met: &Term| {
            let [constraint, label, tokens] = met.args() else { return None };
            let (label, tokens) = (label.as_atom()?.to_owned(), tokens.to().unwrap_or_default());
            Some(Met { constraint: constraint.clone(), label, tokens })
        };
        let met = met.elements()?.into_iter().filter_map(one).collect();
        Some(Failure {
            kind,
            message: message.as_atom()?.to_owned(),
            source,
            met,
            text: text.clone(),
        })
    }

    /// Whether a rule failed or an expectation was not met.
    pub fn kind(&self) -> FailureKind {
        self.kind
    }

    /// The rule that failed, as `file:line`. For an expectation it is the rule that made it, and for
    /// an abducible and its negation the rule that added the later of the two.
    pub fn rule(&self) -> Option<&str> {
        self.source.as_ref().map(|source| source.place.as_str())
    }

    /// The constraints that met in the rule, or the expectation, as the store had them.
    pub fn constraints(&self) -> impl ExactSizeIterator<Item = &Term> {
        self.met.iter().map(|met| &met.constraint)
    }

    /// The positions of the tokens that these came from, in order.
    pub fn tokens(&self) -> Vec<usize> {
        let mut tokens: Vec<usize> = self.met.iter().flat_map(|met| &met.tokens).copied().collect();
        tokens.sort_unstable();
        tokens.dedup();
        tokens
    }

    /// A warning that shows the rule and the text, with the words of each constraint underlined.
    /// `name` is what it calls the text, such as `line 3 of news.txt`.
    pub fn diagnostic(&self, name: &str) -> impl miette::Diagnostic + Send + Sync + use<> {
        Report::new(self, name)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}
