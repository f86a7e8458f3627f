//! The command line of `chrg parse`.

use super::format;
use crate::corpus::{self, how_many};
use chrg::Term;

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
    /// Give the answers cheapest first, by their rules and abducibles
    #[arg(long, help_heading = "Parsing")]
    pub cheapest: bool,
    /// Drop a node that costs WIDTH more than the best over the same words
    #[arg(long, value_name = "WIDTH", value_parser = width, help_heading = "Parsing")]
    pub beam: Option<f64>,
    /// Build only nodes that can be part of the start symbol
    #[arg(long, help_heading = "Parsing")]
    pub top_down: bool,

    /// What to print
    #[arg(short, long, value_enum, default_value_t = format::Name::Text, help_heading = "Output")]
    pub format: format::Name,
    /// How many trees to print for each answer, in the formats tree, brackets and best [default: 10, and 1 for best]
    #[arg(long, value_name = "N|all", value_parser = how_many, help_heading = "Output")]
    pub trees: Option<usize>,
    /// In the format brackets, print the trees of the best cover for a sentence that is not accepted
    #[arg(long, help_heading = "Output")]
    pub cover: bool,
    /// For a sentence that is not accepted, show the rules that came closest and what each lacked
    #[arg(long, help_heading = "Output")]
    pub near_misses: bool,
}

impl Arguments {
    /// What is allowed, and is probably not what was meant.
    pub fn warnings(&self) -> Vec<&'static str> {
        use format::Name::{Best, Brackets, Tree};
        let warnings = [
            (
                self.trees.is_some() && !matches!(self.format, Tree | Brackets | Best),
                "--trees has no effect without --format tree, brackets or best",
            ),
            (
                self.cover && self.format != Brackets,
                "--cover has no effect without --format brackets",
            ),
        ];
        warnings.into_iter().filter_map(|(holds, warning)| holds.then_some(warning)).collect()
    }

    /// Whether a page is to tell why, where that is cheap, without being asked to. It never is for
    /// a grammar that is parsed on the chart.
    pub fn explains_on_page(&self) -> bool {
        let ending = self.corpus.grammar.extension().and_then(|ending| ending.to_str());
        let uses_chart =
            matches!(ending, Some("cfg" | "pcfg" | "fcfg")) || self.beam.is_some() || self.top_down;
        self.format == format::Name::Html && !uses_chart && !self.corpus.why
    }

    /// The goals that set the grammar's options, before it is loaded.
    pub fn settings(&self) -> impl Iterator<Item = Term> {
        let settings =
            [("beam", self.beam.map(Term::from)), ("top_down", self.top_down.then(|| "on".into()))];
        settings
            .into_iter()
            .filter_map(|(name, value)| Some(Term::compound("chrg_option", [name.into(), value?])))
    }
}

fn width(text: &str) -> Result<f64, &'static str> {
    let width = text.parse().ok().filter(|width: &f64| width.is_finite() && *width >= 0.0);
    width.ok_or("expected a cost that is not negative, such as 10 or 7.5")
}
