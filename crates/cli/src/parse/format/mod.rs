//! The output formats. Each turns what became of a sentence into text, and does no output itself.

mod count;
mod documents;
mod text;
mod trees;

pub use text::{remarks, unknown_words};

use crate::corpus::Channel;
use chrg::{ChartPage, Error, ParseOptions, ParseReport, Printer, Text};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Name {
    /// The store. If nothing spans the input, also the best cover and the unknown words
    Text,
    /// One object a line, with the tokens, nodes, abducibles and other constraints
    Json,
    /// Syntax trees, drawn for the terminal
    Tree,
    /// Syntax trees in brackets, as in the Penn Treebank
    Brackets,
    /// The cost of the cheapest tree, a tab and that tree in brackets, or NA
    Best,
    /// The number of trees and of nodes, with a tab between them
    Count,
    /// One page with each chart drawn over its words, and trees on a click
    Html,
}

/// What formats need to know of the run.
pub struct Settings {
    /// What a page calls the grammar.
    pub title: String,
    /// The names of the start symbols. There are none if any symbol will do.
    pub starts: Vec<String>,
    /// Whether the grammar has the option `show_text` on.
    pub shows_text: bool,
    /// Whether more than one answer is asked for.
    pub has_answers: bool,
    pub has_ids: bool,
    /// Whether records are cut into sentences.
    pub has_sentences: bool,
    pub trees: usize,
    pub has_costs: bool,
    /// Whether answers come in order of their costs.
    pub is_cheapest_first: bool,
    /// Whether brackets are printed for the best cover too.
    pub shows_cover: bool,
}

impl Name {
    pub fn needs_trees(self) -> bool {
        !matches!(self, Name::Text | Name::Json)
    }

    /// Whether it shows nothing of the store.
    pub fn shows_only_trees(self) -> bool {
        matches!(self, Name::Brackets | Name::Best | Name::Count)
    }

    /// Whether it is for people to read, so that a grammar's own output may stand in it.
    pub fn is_prose(self) -> bool {
        matches!(self, Name::Text | Name::Tree)
    }

    pub fn with(self, settings: Settings) -> Box<dyn Format> {
        match self {
            Name::Text => Box::new(text::Store(settings)),
            Name::Json => Box::new(documents::Json),
            Name::Tree => Box::new(trees::Drawn::new(settings)),
            Name::Brackets => Box::new(trees::Brackets(settings)),
            Name::Best => Box::new(trees::Best(settings)),
            Name::Count => Box::new(count::Count(settings)),
            Name::Html => {
                Box::new(ChartPage::new(settings.title).number_answers(settings.has_answers))
            }
        }
    }
}

pub trait Format: Sync {
    /// Adds what it needs to be found, and leaves out what it does not show.
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options
    }

    /// Where what the grammar prints goes. With no channel it is given to [`outcome`](Self::outcome).
    fn channel_for_grammar(&self) -> Option<Channel>;

    /// Whether [`outcome`](Self::outcome) needs the unknown words.
    fn always_has_unknown_words(&self) -> bool {
        self.channel_for_grammar().is_none()
    }

    /// Whether the unknown words are to follow a sentence that is not accepted.
    fn ends_with_unknown_words(&self) -> bool {
        self.channel_for_grammar() == Some(Channel::Results)
    }

    /// What stands before all sentences.
    fn prologue(&self) -> String {
        String::new()
    }

    /// What stands between two sentences.
    fn separator(&self) -> &'static str {
        ""
    }

    /// What stands before a sentence's outcomes, and before anything that the grammar prints for it.
    fn heading(&self, _printer: &Printer<'_>, _text: &Text) -> Result<String, Error> {
        Ok(String::new())
    }

    /// Describes an answer, the lack of any, or the error that ends a sentence.
    fn outcome(&self, printer: &Printer<'_>, report: ParseReport<'_>) -> Result<String, Error>;

    /// What stands after all sentences.
    fn epilogue(&self) -> String {
        String::new()
    }
}
