//! `--format tree` and `--format brackets`: the start symbol's syntax trees.

use super::text::{answer_number, boundaries, no_answer, partial_parses};
use super::{Channel, Format, Settings};
use chrg::{Error, Parse, ParseOptions, ParseReport, Printer, Text};

/// The width of a drawing that goes to a file or a pipe.
const WIDTH: usize = 160;

pub struct Drawn {
    settings: Settings,
    width: usize,
}

impl Drawn {
    pub fn new(settings: Settings) -> Drawn {
        let size = console::Term::stdout().size_checked();
        Drawn { settings, width: size.map_or(WIDTH, |(_, columns)| columns.into()) }
    }
}

impl Format for Drawn {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.token_constraints(false).trees(self.settings.trees).count_trees(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Results)
    }

    fn separator(&self) -> &'static str {
        "\n"
    }

    fn heading(&self, printer: &Printer<'_>, text: &Text) -> Result<String, Error> {
        boundaries(printer, text)
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        let Some(parse) = report.parse else { return Ok(no_answer(report)) };
        let (mut shown, trees) = (answer_number(&self.settings, parse), parse.trees());
        let count = parse.tree_count().map(ToString::to_string).unwrap_or_default();
        let total = if count == "inf" { "endlessly many" } else { &count };
        for (number, tree) in (1..).zip(trees) {
            shown += &if total == "1" {
                "\n".to_owned()
            } else {
                format!("\n% Tree {number} of {total}\n")
            };
            shown += &printer.drawing(tree, self.width)?;
        }
        if trees.is_empty() {
            shown += &partial_parses(&self.settings, printer, parse)?;
        } else if trees.len() == self.settings.trees && count != trees.len().to_string() {
            shown += "\n% --trees N shows more.\n";
        }
        Ok(shown)
    }
}

pub struct Brackets(pub Settings);

impl Format for Brackets {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.store(false).trees(self.0.trees)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Messages)
    }

    fn separator(&self) -> &'static str {
        "\n"
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        let trees = report.parse.map(Parse::trees).unwrap_or_default();
        trees.iter().map(|tree| Ok(printer.brackets(tree)? + "\n")).collect()
    }
}
