//! Pages that need no other file: the charts of a corpus, and its matches.
//!
//! Invariant: no `<` from a text or a grammar reaches a page, in markup or in JSON.

mod chart;
mod forest;
mod matches;

pub use chart::ChartPage;
pub use matches::MatchPage;

use crate::Record;

/// Text for an element or an attribute. A browser would drop a NUL and join a CR with the next line end.
fn escaped(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\r' => safe += "&#13;",
            '\0' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(character),
        }
    }
    safe
}

/// A page up to its heading.
fn head(title: &str, style: &str) -> String {
    let (head, common, title) =
        (include_str!("head.html"), include_str!("page.css"), escaped(title));
    format!("{head}<title>{title}</title>\n<style>\n{common}{style}</style>\n<h1>{title}</h1>\n")
}

/// The end of a page.
fn foot(scripts: &[&str]) -> String {
    let common = include_str!("page.js");
    format!("<script>\n\"use strict\";\n{common}\n{}</script>\n</html>\n", scripts.join("\n"))
}

/// The id of a record, if it has one.
fn id(record: &Record) -> Option<&str> {
    record.id.as_ref().map(|id| id.as_str()).filter(|id| !id.is_empty())
}
