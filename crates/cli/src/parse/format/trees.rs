//! `--format tree`, `brackets` and `best`: the syntax trees of the start symbol, or of the best cover.

use super::text::{answer_number, boundaries, no_answer, partial_parses};
use super::{Channel, Format, Settings};
use chrg::{Error, Parse, ParseOptions, ParseReport, Printer, Text, Tree};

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
        let (options, most) =
            (options.store(false).count_trees(true).cover_trees(true), self.settings.trees);
        if self.settings.has_costs { options.best_trees(most) } else { options.trees(most) }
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
            shown += &match (total, tree.cost()) {
                ("1", None) => "\n".to_owned(),
                (_, None) => format!("\n% Tree {number} of {total}\n"),
                (_, Some(cost)) => format!("\n% Tree {number} of {total}, cost {cost:.6}\n"),
            };
            shown += &printer.drawing(tree, self.width)?;
        }
        if trees.is_empty() {
            shown += &partial_parses(&self.settings, printer, parse)?;
            for tree in parse.cover_trees() {
                shown.push('\n');
                shown += &printer.drawing(tree, self.width)?;
            }
        } else if trees.len() == self.settings.trees && count != trees.len().to_string() {
            shown += "\n% --trees N shows more.\n";
        }
        Ok(shown)
    }
}

pub struct Brackets(pub Settings);

impl Format for Brackets {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.store(false).trees(self.0.trees).cover_trees(self.0.shows_cover)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Messages)
    }

    fn separator(&self) -> &'static str {
        "\n"
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        let trees = report
            .parse
            .into_iter()
            .flat_map(|parse| parse.trees().iter().chain(parse.cover_trees()));
        trees.map(|tree| Ok(printer.brackets(tree)? + "\n")).collect()
    }
}

/// Invariant: each sentence has a line, even after an error, so that the output lines up with the input.
pub struct Best(pub Settings);

impl Format for Best {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.store(false).best_trees(self.0.trees)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Messages)
    }

    fn separator(&self) -> &'static str {
        if self.0.trees > 1 || self.0.has_answers { "\n" } else { "" }
    }

    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        let line = |tree: &Tree| {
            Ok(format!("{:.6}\t{}\n", tree.cost().unwrap_or(0.0), printer.brackets(tree)?))
        };
        match report.parse.map(Parse::trees).unwrap_or_default() {
            [] => Ok("NA\n".into()),
            trees => trees.iter().map(line).collect(),
        }
    }
}
