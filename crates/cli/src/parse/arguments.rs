//! The command line of `chrg parse`.

use super::format;
use crate::corpus::{self, how_many};

/// It needs no file, so that it works wherever it is pasted.
pub const FIRST_TREE: &str = "\
A first tree:
  echo 'grammar_symbols sentence/0, np/0, verb/0.
        [peter] ::> np.  [mary] ::> np.  [likes] ::> verb.
        np, verb, np ::> sentence.' > first.chrg
  chrg parse first.chrg 'peter likes mary' --format tree";

#[derive(clap::Args)]
#[command(after_help = format!("{FIRST_TREE}\n\nThe exit status is 2 if the grammar or any line has an error. A line that is not accepted is no error."))]
pub struct Arguments {
    #[command(flatten)]
    pub corpus: corpus::Arguments,

    /// The symbol that is to span each sentence [default: the one that the grammar names, or its top]
    #[arg(short, long, value_name = "SYMBOL", help_heading = "Parsing")]
    pub start: Option<String>,
    /// How many answers to give for each sentence, in a grammar that backtracks
    #[arg(long, value_name = "N|all", value_parser = how_many, default_value = "1", help_heading = "Parsing")]
    pub answers: usize,

    /// What to print
    #[arg(short, long, value_enum, default_value_t = format::Name::Text, help_heading = "Output")]
    pub format: format::Name,
    /// How many trees to print for each answer, in the formats tree and brackets [default: 10]
    #[arg(long, value_name = "N|all", value_parser = how_many, help_heading = "Output")]
    pub trees: Option<usize>,
}

impl Arguments {
    /// What is allowed, and is probably not what was meant.
    pub fn doubts(&self) -> Vec<&'static str> {
        let lists_trees = matches!(self.format, format::Name::Tree | format::Name::Brackets);
        let doubts = [(
            self.trees.is_some() && !lists_trees,
            "--trees has no effect without --format tree or brackets",
        )];
        doubts.into_iter().filter_map(|(holds, doubt)| holds.then_some(doubt)).collect()
    }
}
