//! The command line of `chrg parse`.

use super::format;
use super::tokens::Mode;
use crate::watch::Watch;
use std::path::{Path, PathBuf};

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
    /// A CHR Grammar, or a context-free grammar in NLTK's .cfg format
    pub grammar: PathBuf,
    /// The sentence to parse. Without it, each line of --input or of standard input is one
    #[arg(allow_negative_numbers = true)]
    pub text: Vec<String>,

    /// Read the text from FILE, or from standard input if FILE is -
    #[arg(short, long, value_name = "FILE", conflicts_with = "text", help_heading = "Input")]
    pub input: Option<PathBuf>,
    /// Parse all lines as one discourse, and not each in a fresh store
    #[arg(long, help_heading = "Input")]
    pub whole: bool,
    /// How the text is cut into tokens
    #[arg(long, value_name = "MODE", value_enum, default_value_t = Mode::Words, help_heading = "Input")]
    pub tokens: Mode,
    /// Put the tokens in lower case
    #[arg(long, help_heading = "Input")]
    pub lowercase: bool,

    /// The symbol that is to span each sentence [default: the one that the grammar names, or its top]
    #[arg(short, long, value_name = "SYMBOL", help_heading = "Parsing")]
    pub start: Option<String>,
    /// Run GOAL in each sentence's store before its first token
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true, help_heading = "Parsing")]
    pub before: Option<String>,
    /// Run GOAL in each sentence's store after its last token
    #[arg(long, value_name = "GOAL", allow_hyphen_values = true, help_heading = "Parsing")]
    pub after: Option<String>,
    /// How many answers to give for each sentence, in a grammar that backtracks
    #[arg(long, value_name = "N|all", value_parser = how_many, default_value = "1", help_heading = "Parsing")]
    pub answers: usize,
    /// How many sentences to parse at a time [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Parsing")]
    pub jobs: Option<u16>,

    /// What to print
    #[arg(short, long, value_enum, default_value_t = format::Name::Text, help_heading = "Output")]
    pub format: format::Name,
    /// How many trees to print for each answer, in the formats tree and brackets [default: 10]
    #[arg(long, value_name = "N|all", value_parser = how_many, help_heading = "Output")]
    pub trees: Option<usize>,
    #[command(flatten, next_help_heading = "Output")]
    pub watch: Watch,
}

impl Arguments {
    /// What is allowed, and is probably not what was meant.
    pub fn doubts(&self) -> Vec<String> {
        let mut doubts = Vec::new();
        if let [text] = &self.text[..]
            && text.contains(['.', '/'])
            && Path::new(text).is_file()
        {
            doubts.push(format!("{text} is taken as the sentence; --input {text} reads the file"));
        }
        let lists_trees = matches!(self.format, format::Name::Tree | format::Name::Brackets);
        if self.trees.is_some() && !lists_trees {
            doubts.push("--trees has no effect without --format tree or brackets".into());
        }
        doubts
    }
}

fn how_many(text: &str) -> Result<usize, &'static str> {
    match text {
        "all" => Ok(usize::MAX),
        _ => text
            .parse()
            .ok()
            .filter(|&number| number > 0)
            .ok_or("expected a number above zero, or `all`"),
    }
}
