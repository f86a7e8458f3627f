//! The output formats of `chrg find`.

use crate::{corpus, spreadsheet};
use chrg::{Error, MatchPage, MatchReport, Printer, View};
use std::fmt::Write;
use std::io::IsTerminal;
use unicode_width::UnicodeWidthStr;

/// The list under a text aligns its symbols after matches that are no wider.
const WIDEST_COLUMN: usize = 32;
/// The terminal's cyan, yellow, green, magenta, blue and red.
const COLOURS: [u8; 6] = [36, 33, 32, 35, 34, 31];

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Name {
    /// Each text with its matches marked, and what they mean under it
    Text,
    /// One object for each text, with its matches
    Json,
    /// A row for each match, safe to open in a spreadsheet
    Csv,
    /// One page with labels over the texts, a summary and a filter
    Html,
}

pub enum Format {
    Text { has_colour: bool, is_numbered: bool },
    Json,
    Csv { has_ids: bool, attributes: usize },
    Html(MatchPage),
}

impl Name {
    /// The format for matches whose symbols have up to the given number of attributes.
    pub fn with(self, arguments: &corpus::Arguments, attributes: usize) -> Format {
        let wants_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        match self {
            Name::Text => Format::Text {
                has_colour: wants_colour && std::io::stdout().is_terminal(),
                is_numbered: !arguments.is_one_text(),
            },
            Name::Json => Format::Json,
            Name::Csv => Format::Csv { has_ids: arguments.has_ids(), attributes },
            Name::Html => Format::Html(MatchPage::new(arguments.title())),
        }
    }
}

impl Format {
    /// Whether it has a place for what the grammar prints.
    pub fn shows_output(&self) -> bool {
        matches!(self, Format::Json | Format::Html(_))
    }

    pub fn prologue(&self) -> String {
        match self {
            Format::Text { .. } | Format::Json => String::new(),
            Format::Csv { has_ids, attributes } => {
                let columns: String =
                    (1..=*attributes).map(|number| format!(",attribute{number}")).collect();
                format!(
                    "line,{}symbol,start,end,text{columns}\n",
                    if *has_ids { "id," } else { "" }
                )
            }
            Format::Html(page) => page.head(),
        }
    }

    pub fn describe(
        &self,
        printer: &Printer<'_>,
        report: MatchReport<'_>,
    ) -> Result<String, Error> {
        match *self {
            Format::Text { has_colour, is_numbered } => {
                marked(printer, report, has_colour, is_numbered)
            }
            Format::Json => Ok(printer.matches_json(report)? + "\n"),
            Format::Csv { attributes, .. } => rows(printer, report, attributes),
            Format::Html(ref page) => page.paragraph(printer, report),
        }
    }

    pub fn epilogue(&self) -> String {
        if let Format::Html(page) = self { page.foot() } else { String::new() }
    }
}

/// Text with nothing in it that a terminal would act on, and `line_end` for each end of a line.
fn harmless(text: &str, line_end: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => shown += line_end,
            '\r' => {}
            '\t' => shown.push(' '),
            _ if character.is_control() => shown.extend(character.escape_unicode()),
            _ => shown.push(character),
        }
    }
    shown
}

fn marked(
    printer: &Printer<'_>,
    report: MatchReport<'_>,
    has_colour: bool,
    is_numbered: bool,
) -> Result<String, Error> {
    let MatchReport { record, matches, error, .. } = report;
    if error.is_some() && matches.is_empty() {
        return Ok(String::new());
    }
    // A symbol has the same colour in every text.
    let paint = |symbol: &str, style: &str, text: &str| {
        let hash =
            symbol.bytes().fold(0_usize, |hash, byte| (hash * 31 + usize::from(byte)) % 1009);
        format!("\x1b[{style}{}m{text}\x1b[0m", COLOURS[hash % COLOURS.len()])
    };
    let mut shown = match record.id.as_ref().map(|id| id.as_str()).filter(|id| !id.is_empty()) {
        Some(id) => format!("{}: ", harmless(id, " ")),
        None if is_numbered => format!("{}: ", record.line),
        None => String::new(),
    };
    for (piece, found) in report.pieces() {
        let piece = harmless(piece, "\n");
        shown += &match found {
            Some(found) if has_colour => paint(&found.symbol, "1;4;", &piece),
            Some(_) => format!("[{piece}]"),
            None => piece,
        };
    }
    shown.push('\n');
    let written: Vec<String> = matches.iter().map(|found| harmless(&found.text, " ")).collect();
    let widths = written.iter().map(|text| text.width());
    let column = widths.filter(|&width| width <= WIDEST_COLUMN).max().unwrap_or(0);
    for (found, written) in matches.iter().zip(&written) {
        let term = printer.symbol(&found.symbol, &found.attributes)?;
        let term = if has_colour { paint(&found.symbol, "", &term) } else { term };
        let padding = column.saturating_sub(written.width());
        writeln!(shown, "    {written}{:padding$}  {term}", "").ok();
        for line in found.why.iter().flat_map(|why| why.lines()) {
            writeln!(shown, "        {}", harmless(line, " ")).ok();
        }
    }
    Ok(shown)
}

fn rows(
    printer: &Printer<'_>,
    report: MatchReport<'_>,
    attributes: usize,
) -> Result<String, Error> {
    let (mut table, record) = (String::new(), report.record);
    let id = record.id.as_ref().map(|id| format!("{},", spreadsheet::id(id))).unwrap_or_default();
    for found in report.matches {
        let (symbol, text) = (spreadsheet::text(&found.symbol), spreadsheet::text(&found.text));
        write!(table, "{},{id}{symbol},{},{},{text}", record.line, found.start, found.end).ok();
        for attribute in &found.attributes {
            table.push(',');
            match attribute.view() {
                View::Variable(_) => {}
                View::Atom(text) | View::String(text) => table += &spreadsheet::text(text),
                View::Integer(_) | View::BigInteger(_) | View::Float(_) => {
                    table += &printer.term(attribute)?
                }
                _ => table += &spreadsheet::text(&printer.term(attribute)?),
            }
        }
        table.extend(std::iter::repeat_n(',', attributes.saturating_sub(found.attributes.len())));
        table.push('\n');
    }
    Ok(table)
}
