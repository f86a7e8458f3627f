//! `--format count`: a table with a tab between its columns.
//!
//! Invariant: each sentence has a row, even after an error, so that the table lines up with the input.

use super::{Channel, Fault, Format, Outcome, Text};
use chrg::{ParseOptions, Term};

pub struct Count {
    /// With a row for each answer, a last column tells to which line it belongs.
    pub has_answers: bool,
}

impl Format for Count {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.store(false).count_trees(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Messages)
    }

    fn prologue(&self) -> String {
        if self.has_answers { "trees\tnodes\tline\n" } else { "trees\tnodes\n" }.into()
    }

    fn outcome(&self, text: &Text<'_>, outcome: Outcome<'_>, _: &str) -> Result<String, Fault> {
        let counts = match outcome {
            Outcome::Answer(_, parse) => format!(
                "{}\t{}",
                parse.tree_count().map_or_else(|| "0".into(), count),
                parse.node_count()
            ),
            Outcome::Failure => "0\t0".into(),
            Outcome::Error(_) => "NA\tNA".into(),
        };
        Ok(if self.has_answers { format!("{counts}\t{}\n", text.line) } else { counts + "\n" })
    }
}

/// Most counts are small, and need no writer of terms.
fn count(count: &Term) -> String {
    count.to::<u64>().map_or_else(|_| count.to_string(), |small| small.to_string())
}
