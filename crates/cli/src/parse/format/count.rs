//! `--format count`: a table with a tab between its columns.
//!
//! Invariant: each sentence has a row, even after an error, so that the table lines up with the input.

use super::{Channel, Format, Settings};
use crate::spreadsheet;
use chrg::{Error, ParseOptions, ParseReport, Printer, Term};

pub struct Count(pub Settings);

impl Count {
    /// Where a line may have several rows, a column tells to which each belongs.
    fn has_lines(&self) -> bool {
        self.0.has_answers || self.0.has_sentences
    }
}

impl Format for Count {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.store(false).count_trees(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Messages)
    }

    fn prologue(&self) -> String {
        let line = if self.has_lines() { "\tline" } else { "" };
        format!("trees\tnodes{line}{}\n", if self.0.has_ids { "\tid" } else { "" })
    }

    fn outcome(&self, _: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error> {
        let mut row = match report.parse {
            Some(parse) => {
                let trees = parse.tree_count().map_or_else(|| "0".into(), count);
                format!("{trees}\t{}", parse.node_count())
            }
            None if report.error.is_some() => "NA\tNA".into(),
            None => "0\t0".into(),
        };
        let record = report.text.record();
        row.extend(self.has_lines().then(|| format!("\t{}", record.line)));
        row.extend(record.id.as_ref().map(|id| format!("\t{}", spreadsheet::id(id))));
        Ok(row + "\n")
    }
}

/// Most counts are small, and need no writer of terms.
fn count(count: &Term) -> String {
    count.to::<u64>().map_or_else(|_| count.to_string(), |small| small.to_string())
}
