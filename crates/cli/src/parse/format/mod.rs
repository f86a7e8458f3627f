//! The output formats. Each turns what became of a sentence into text, and does no output itself.

mod count;
mod drawing;
mod html;
mod json;
mod text;
mod trees;

use super::cover::best_cover;
use super::fault::Fault;
use super::pipeline::Channel;
use super::tokens::Token;
use chrg::{Node, Notation, Parse, ParseOptions, Term};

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
    /// The number of trees and of nodes, with a tab between them
    Count,
    /// One page with each chart drawn over its words, and trees on a click
    Html,
}

/// What formats need to know of the run.
pub struct Settings {
    pub notation: Notation,
    /// The name of the grammar's file.
    pub grammar: String,
    /// The names of the start symbols. There are none if any symbol will do.
    pub starts: Vec<String>,
    /// Whether the grammar has the option `show_text` on.
    pub shows_text: bool,
    /// Whether more than one answer is asked for.
    pub has_answers: bool,
    pub trees: usize,
}

impl Name {
    pub fn needs_trees(self) -> bool {
        !matches!(self, Name::Text | Name::Json)
    }

    /// Whether it is for people to read, so that a grammar's own output may stand in it.
    pub fn is_prose(self) -> bool {
        matches!(self, Name::Text | Name::Tree)
    }

    pub fn with(self, settings: Settings) -> Box<dyn Format> {
        match self {
            Name::Text => Box::new(text::Store(settings)),
            Name::Json => Box::new(json::Json),
            Name::Tree => Box::new(trees::Drawn::new(settings)),
            Name::Brackets => Box::new(trees::Brackets(settings)),
            Name::Count => Box::new(count::Count { has_answers: settings.has_answers }),
            Name::Html => Box::new(html::Html(settings)),
        }
    }
}

/// A sentence, as formats see it.
pub struct Text<'t> {
    /// How many sentences came before it.
    pub index: usize,
    pub line: usize,
    pub written: &'t str,
    pub tokens: Vec<Token<'t>>,
    /// The positions of the tokens that no rule knows, where the format asks for them.
    pub unknown: Vec<usize>,
}

#[derive(Clone, Copy)]
pub enum Outcome<'a> {
    /// An answer, after its number, which counts from 1.
    Answer(usize, &'a Parse),
    /// A rule or a goal failed, and there is no answer at all.
    Failure,
    /// This ends a sentence, perhaps after some answers.
    Error(&'a Fault),
}

pub trait Format: Sync {
    /// Adds what it needs to be found.
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options
    }

    /// Where what the grammar prints goes. With no channel it is given to [`outcome`](Self::outcome).
    fn channel_for_grammar(&self) -> Option<Channel>;

    /// Whether [`outcome`](Self::outcome) needs the unknown words.
    fn always_has_unknown_words(&self) -> bool {
        self.channel_for_grammar().is_none()
    }

    /// Whether [`unknown_words`](Self::unknown_words) is to follow a sentence that is not accepted.
    fn ends_with_unknown_words(&self) -> bool {
        self.channel_for_grammar() == Some(Channel::Results)
    }

    fn unknown_words(&self, text: &Text<'_>) -> String {
        text::unknown_words(text)
    }

    /// What stands before all sentences.
    fn prologue(&self) -> String {
        String::new()
    }

    /// What stands before a sentence's outcomes, and before anything that the grammar prints for it.
    fn heading(&self, _text: &Text<'_>) -> String {
        String::new()
    }

    fn outcome(
        &self,
        text: &Text<'_>,
        outcome: Outcome<'_>,
        printed: &str,
    ) -> Result<String, Fault>;

    /// What stands after all sentences.
    fn epilogue(&self) -> String {
        String::new()
    }
}

impl Settings {
    /// A token as `write/1` would show it, but with nothing in it that a terminal would act on.
    fn word(&self, word: &Term) -> String {
        match word.as_atom() {
            Some(text) if !text.contains(char::is_control) => text.to_owned(),
            _ => self.notation.show(word),
        }
    }

    /// The attributes of a symbol in their brackets, or nothing if it has none.
    fn attributes(&self, node: &Node<'_>) -> String {
        match node.attributes {
            [] => String::new(),
            attributes => self.notation.show(&Term::compound("f", attributes)).split_off(1),
        }
    }

    /// A symbol as a rule has it, though never in quotes or as an operator.
    fn symbol(&self, node: &Node<'_>) -> String {
        self.word(&Term::atom(node.symbol)) + &self.attributes(node)
    }
}

/// The positions in `nodes` of the best cover of a text.
fn cover(nodes: &[Node<'_>], text: &Text<'_>) -> Vec<usize> {
    best_cover(&nodes.iter().map(|node| node.from..node.to).collect::<Vec<_>>(), text.tokens.len())
}
