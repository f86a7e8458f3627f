//! The page of `chrg parse --format html`, with a section for each answer.
//!
//! A section has its forest as JSON, from which `chart.js` draws the chart and the trees.

use super::{escaped, foot, head, id};
use crate::printing::{ParseReport, Printer};
use crate::{Error, Parse, Term};
use std::collections::HashMap;

/// A page that draws the chart of each sentence over its words, and the trees of any node on a click.
///
/// It is [`head`](Self::head), then any number of [sections](Self::section), then [`foot`](Self::foot).
/// A parse has its trees there only if [`ParseOptions::chart`](crate::ParseOptions::chart) was on,
/// and with [`ParseOptions::reasons`](crate::ParseOptions::reasons) a click also tells why.
#[derive(Clone, Debug)]
#[must_use]
pub struct ChartPage {
    title: String,
    numbers_answers: bool,
}

impl ChartPage {
    /// A page with this heading.
    pub fn new(title: impl Into<String>) -> ChartPage {
        ChartPage { title: title.into(), numbers_answers: false }
    }

    /// Says whether each section tells which answer it shows.
    pub fn number_answers(self, on: bool) -> ChartPage {
        ChartPage { numbers_answers: on, ..self }
    }

    /// What stands before the sections.
    pub fn head(&self) -> String {
        head(&self.title, include_str!("chart.css")) + "<p id=\"summary\"></p>\n"
    }

    /// The section for one answer, or for a text that has none.
    pub fn section<'a>(
        &self,
        printer: &Printer<'_>,
        report: impl Into<ParseReport<'a>>,
    ) -> Result<String, Error> {
        let report = report.into();
        let ParseReport { text, parse, unknown, failure, error, .. } = report;
        let failure =
            failure.map_or_else(|| "a rule or a goal failed".to_owned(), ToString::to_string);
        let no_answer = format!("no answer: {failure}");
        let (record, nothing) = (text.record(), Parse::default());
        let (line, mut place) = (record.line, format!("line {}", record.line));
        place.extend(id(record).map(|id| format!(", {}", escaped(id))));
        place.extend(record.sentence.map(|number| format!(", sentence {number}")));
        let numbered = parse.filter(|_| self.numbers_answers);
        place.extend(numbered.map(|parse| format!(", answer {}", parse.number())));
        let (class, verdict) = match (error, parse) {
            (Some(message), _) => ("failed", message),
            (None, None) => ("failed", &*no_answer),
            (None, Some(parse)) if parse.is_accepted() => ("accepted", "accepted"),
            (None, Some(parse)) if parse.node_count() > 0 => {
                ("partial", "phrases found, none spans it all")
            }
            (None, Some(_)) => ("partial", "no phrase found"),
        };
        let (parse, sentence) = (parse.unwrap_or(&nothing), record.sentence.unwrap_or(1));
        let (written, verdict) = (escaped(text.as_str()), escaped(verdict));
        let facts = facts(printer, parse, report)?;
        let data = super::forest::json(printer, text, parse, unknown.unwrap_or_default())?
            .replace('<', "\\u003c");
        Ok(format!(
            "<section data-line=\"{line}\" data-sentence=\"{sentence}\">\n\
             <header><span class=\"line\">{place}</span><h2><bdi>{written}</bdi></h2><span class=\"verdict {class}\">{verdict}</span></header>\n\
             {facts}<script type=\"application/json\">{data}</script>\n</section>\n"
        ))
    }

    /// What stands after the sections.
    pub fn foot(&self) -> String {
        foot(&[include_str!("forest.js"), include_str!("drawing.js"), include_str!("chart.js")])
    }
}

fn panel(title: &str, content: &str) -> String {
    format!("<div class=\"panel\"><div class=\"bar\"><h3>{title}</h3></div>{content}</div>\n")
}

/// The panels for all that is no node. They need no script.
fn facts(printer: &Printer<'_>, parse: &Parse, report: ParseReport<'_>) -> Result<String, Error> {
    type Items<'a> = &'a mut dyn Iterator<Item = Result<String, Error>>;
    let mut panels = String::new();
    let mut list = |title: &str, class: &str, items: Items<'_>| {
        let items = items.map(|item| Ok(format!("<li>{}</li>", item?)));
        let items = items.collect::<Result<String, Error>>()?;
        if !items.is_empty() {
            panels += &panel(title, &format!("<ul class=\"terms {class}\">{items}</ul>"));
        }
        Ok::<(), Error>(())
    };
    let reasons = parse.reasons().iter().filter(|reason| reason.is_stored());
    let reasons: HashMap<&Term, usize> =
        reasons.map(|reason| (reason.term(), reason.position())).collect();
    let show = |term: &Term| printer.term(term).map(|text| escaped(&text));
    let explained = |term: &Term| match reasons.get(term) {
        Some(position) => {
            Ok(format!("<button data-why=\"{position}\" title=\"why?\">{}</button>", show(term)?))
        }
        None => show(term),
    };
    let mut misses =
        report.near_misses.into_iter().flatten().map(|miss| Ok(escaped(&miss.to_string())));
    let mut readings = parse.readings().iter().map(|reading| {
        let abducibles = reading.abducibles.iter().map(show).collect::<Result<Vec<_>, _>>()?;
        let with = if abducibles.is_empty() { "" } else { " with " };
        Ok(show(&reading.symbol)? + with + &abducibles.join(", "))
    });
    let mut others = parse.other_constraints().chain(parse.residual_goals()).map(explained);
    let mut bindings =
        parse.bindings().map(|(name, value)| Ok(format!("{} = {}", escaped(name), show(value)?)));
    list("Abducibles", "abducibles", &mut parse.abducibles().map(explained))?;
    list("Readings", "abducibles", &mut readings)?;
    list("Other constraints", "", &mut others)?;
    list("Bindings", "", &mut bindings)?;
    list("Near misses", "", &mut misses)?;
    if !report.output.is_empty() {
        panels += &panel("Output", &format!("<pre>{}</pre>", escaped(report.output)));
    }
    Ok(format!("<div class=\"panels\">{panels}</div>\n"))
}
