//! `--format text`: the dialogue of the top level, with remarks on a sentence that is not accepted.
//!
//! Remarks begin with `%`, so that the answers can still be read as Prolog.

use super::{Channel, Format, Settings};
use crate::output::with_full_stop;
use chrg::{Error, Parse, ParseReport, Printer, Term, Text};
use std::collections::HashSet;

pub struct Store(pub Settings);

impl Format for Store {
    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Results)
    }

    fn separator(&self) -> &'static str {
        "\n"
    }

    fn heading(&self, printer: &Printer<'_>, text: &Text) -> Result<String, Error> {
        if self.0.shows_text { boundaries(printer, text) } else { id(printer, text) }
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        let Some(parse) = report.parse else { return Ok(no_answer(report)) };
        let store = printer.store(parse)?.join(",\n");
        let mut shown = answer_number(&self.0, parse) + &with_full_stop(&store);
        for reading in parse.readings() {
            let abducibles = printer.term(&Term::list(&reading.abducibles))?;
            shown += &format!("% Reading: {} with {abducibles}\n", printer.term(&reading.symbol)?);
        }
        Ok(if parse.is_accepted() {
            shown
        } else {
            shown + &partial_parses(&self.0, printer, parse)?
        })
    }
}

fn id(printer: &Printer<'_>, text: &Text) -> Result<String, Error> {
    let Some(id) = text.record().id.as_ref().filter(|id| !id.as_str().is_empty()) else {
        return Ok(String::new());
    };
    Ok(format!("% Id: {}\n", printer.value(&id.as_str().into())?))
}

/// The tokens between their boundaries, as `parse/1` shows them, after the id if there is one.
pub fn boundaries(printer: &Printer<'_>, text: &Text) -> Result<String, Error> {
    let mut line = id(printer, text)?;
    for (from, token) in text.tokens().enumerate() {
        line += &format!("<{from}> {} ", printer.value(&token.value())?);
    }
    Ok(line + &format!("<{}>\n", text.tokens().len()))
}

pub fn answer_number(settings: &Settings, parse: &Parse) -> String {
    let mut remarks = String::new();
    remarks.extend(settings.has_answers.then(|| format!("% Answer {}\n", parse.number())));
    let cost = parse.cost().filter(|_| settings.is_cheapest_first);
    remarks.extend(cost.map(|cost| format!("% Cost: {cost}\n")));
    remarks
}

/// An error has its report on standard error.
pub fn no_answer(report: ParseReport<'_>) -> String {
    if report.error.is_none() { "false.\n".into() } else { String::new() }
}

pub fn partial_parses(
    settings: &Settings,
    printer: &Printer<'_>,
    parse: &Parse,
) -> Result<String, Error> {
    let verdict = match parse.best_cover()[..] {
        [] => return Ok("% Nothing spans the input.\n".into()),
        [only] if (only.from, only.to) == (0, parse.text().tokens().len()) => format!(
            "No {} spans the input, but {1} does: --start {1} accepts it.",
            settings.starts.join(" or "),
            only.symbol
        ),
        _ => "Nothing spans the input.".to_owned(),
    };
    Ok(format!("% {verdict}\n% Best cover: {}\n", printer.cover(parse)?))
}

/// The tokens at these positions: each word once, and in quotes where a rule would need them.
pub fn unknown_words(
    printer: &Printer<'_>,
    text: &Text,
    positions: &[usize],
) -> Result<String, Error> {
    let mut seen = HashSet::new();
    let words = positions.iter().filter_map(|&position| Some(text.token(position)?.value()));
    let words = words.filter(|word| seen.insert(word.clone())).map(|word| printer.term(&word));
    let words = words.collect::<Result<Vec<_>, _>>()?;
    Ok(if words.is_empty() {
        String::new()
    } else {
        format!("% Unknown words: {}\n", words.join(" "))
    })
}

/// The reasons and the near misses that a report has.
pub fn remarks(report: ParseReport<'_>) -> String {
    let reasons =
        report.parse.filter(|_| report.has_reasons).map(|parse| parse.reasons().to_string());
    let reasons = reasons.iter().flat_map(|text| text.lines()).map(|line| format!("%   {line}\n"));
    let mut remarks: String = reasons.collect();
    if !remarks.is_empty() {
        remarks.insert_str(0, "% Why:\n");
    }
    remarks.extend(
        report.near_misses.into_iter().flatten().map(|miss| format!("% Near miss: {miss}\n")),
    );
    remarks
}
