//! The page of `chrg find --format html`: running text, with a label over each match.
//!
//! A match is a `<ruby>`, for which browsers make room and break lines by themselves. The text
//! needs no script. `matches.js` adds the colours, the summary and the filter.

use super::{escaped, foot, head, id};
use crate::Error;
use crate::printing::{MatchReport, Printer};
use std::fmt::Write;

/// A label has no more characters of the attributes. All of them show when it is pointed at.
const LONGEST_LABEL: usize = 44;
/// A match of no more characters stays on one line.
const LONGEST_UNBROKEN: usize = 40;

/// A page that shows texts with their matches labelled, a summary and a filter.
///
/// It is [`head`](Self::head), then any number of [paragraphs](Self::paragraph), then [`foot`](Self::foot).
#[derive(Clone, Debug)]
pub struct MatchPage {
    title: String,
}

impl MatchPage {
    /// A page with this heading.
    pub fn new(title: impl Into<String>) -> MatchPage {
        MatchPage { title: title.into() }
    }

    /// What stands before the paragraphs.
    pub fn head(&self) -> String {
        head(&self.title, include_str!("matches.css")) + include_str!("matches.html")
    }

    /// The paragraph for one text.
    pub fn paragraph<'a>(
        &self,
        printer: &Printer<'_>,
        report: impl Into<MatchReport<'a>>,
    ) -> Result<String, Error> {
        let report = report.into();
        let line = report.record.line;
        let place = id(report.record).map_or_else(|| line.to_string(), escaped);
        let mut html = format!(
            "<article><span class=\"line\" title=\"line {line}\">{place}</span><p dir=\"auto\">"
        );
        for (piece, found) in report.pieces() {
            printer.count(piece.len())?;
            let piece = escaped(piece);
            let Some(found) = found else {
                html += &piece;
                continue;
            };
            let (symbol, attributes) =
                (escaped(&found.symbol), printer.attributes(&found.attributes)?);
            let values = found.attributes.iter().map(|value| printer.value(value));
            let values = values.collect::<Result<Vec<_>, _>>()?.join(" · ");
            let label = match values.char_indices().nth(LONGEST_LABEL) {
                Some((end, _)) => escaped(&values[..end]) + "…",
                None => escaped(&values),
            };
            let why = found
                .why
                .as_ref()
                .map(|why| format!(" data-why=\"{}\" tabindex=\"0\"", escaped(why)));
            let why = why.unwrap_or_default();
            let class =
                if found.end - found.start <= LONGEST_UNBROKEN { " class=\"short\"" } else { "" };
            printer.count(why.len())?;
            write!(
                html,
                "<span{class}><ruby data-symbol=\"{symbol}\" title=\"{symbol}{}\"{why}><mark>{piece}</mark><rt><b>{symbol}</b> {label}</rt></ruby></span>",
                escaped(&attributes)
            )
            .ok();
        }
        html += "</p>";
        let failure = report.failure.map(|failure| format!("no answer: {failure}"));
        html.extend(
            report
                .error
                .or(failure.as_deref())
                .map(|error| format!("<p class=\"error\">{}</p>", escaped(error))),
        );
        if !report.output.is_empty() {
            write!(html, "<pre>{}</pre>", escaped(report.output)).ok();
        }
        Ok(html + "</article>\n")
    }

    /// What stands after the paragraphs.
    pub fn foot(&self) -> String {
        "</main>\n".to_owned() + &foot(&[include_str!("matches.js")])
    }
}
