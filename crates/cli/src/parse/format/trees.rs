//! `--format tree` and `--format brackets`: the start symbol's syntax trees.

use super::drawing::{Label, draw};
use super::text::{answer_number, boundaries, no_answer, partial_parses};
use super::{Channel, Fault, Format, Outcome, Settings, Text};
use chrg::{ParseOptions, Tree};

/// The width of a drawing that goes to a file or a pipe.
const WIDTH: usize = 160;

/// Each subtree with its depth, parents first.
fn preorder(tree: &Tree) -> impl Iterator<Item = (Tree, usize)> {
    let mut waiting = vec![(tree.clone(), 0)];
    std::iter::from_fn(move || {
        let (tree, depth) = waiting.pop()?;
        waiting.extend(tree.children().into_iter().rev().map(|child| (child, depth + 1)));
        Some((tree, depth))
    })
}

pub struct Drawn {
    settings: Settings,
    width: usize,
}

impl Drawn {
    pub fn new(settings: Settings) -> Drawn {
        let size = console::Term::stdout().size_checked();
        Drawn { settings, width: size.map_or(WIDTH, |(_, columns)| columns.into()) }
    }

    fn drawing(&self, tree: &Tree) -> String {
        let label = |(tree, depth): (Tree, usize)| match tree.word() {
            Some(word) => Label { text: self.settings.word(word), depth, is_word: true },
            None => Label { text: self.settings.symbol(&tree.node()), depth, is_word: false },
        };
        draw(&preorder(tree).map(label).collect::<Vec<_>>(), self.width)
    }
}

impl Format for Drawn {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.trees(self.settings.trees).count_trees(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Results)
    }

    fn heading(&self, text: &Text<'_>) -> String {
        format!("{}{}", if text.index > 0 { "\n" } else { "" }, boundaries(&self.settings, text))
    }

    fn outcome(&self, text: &Text<'_>, outcome: Outcome<'_>, _: &str) -> Result<String, Fault> {
        let Outcome::Answer(number, parse) = outcome else { return Ok(no_answer(outcome)) };
        let (mut shown, trees) = (answer_number(&self.settings, number), parse.trees());
        let count = parse.tree_count().map(ToString::to_string).unwrap_or_default();
        let total = if count == "inf" { "endlessly many" } else { &count };
        for (number, tree) in (1..).zip(trees) {
            shown += &if total == "1" {
                "\n".to_owned()
            } else {
                format!("\n% Tree {number} of {total}\n")
            };
            shown += &self.drawing(tree);
        }
        if trees.is_empty() {
            shown += &partial_parses(&self.settings, text, parse);
        } else if trees.len() == self.settings.trees && count != trees.len().to_string() {
            shown += "\n% --trees N shows more.\n";
        }
        Ok(shown)
    }
}

pub struct Brackets(pub Settings);

impl Brackets {
    /// Readers of this format take any bracket or space for a part of its syntax.
    fn line(&self, tree: &Tree) -> String {
        let (mut line, mut open) = (String::new(), 0);
        for (tree, depth) in preorder(tree) {
            line += &")".repeat(open - depth);
            line += if depth > 0 { " " } else { "" };
            line += &match tree.word() {
                Some(word) => escaped(&self.0.word(word), "-LRB-", "-RRB-"),
                None => format!("({}", escaped(&self.0.symbol(&tree.node()), "[", "]")),
            };
            open = depth + usize::from(tree.word().is_none());
        }
        line + &")".repeat(open) + "\n"
    }
}

fn escaped(text: &str, left: &str, right: &str) -> String {
    text.replace('(', left).replace(')', right).replace(char::is_whitespace, "_")
}

impl Format for Brackets {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.store(false).trees(self.0.trees)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Messages)
    }

    fn heading(&self, text: &Text<'_>) -> String {
        if text.index > 0 { "\n".into() } else { String::new() }
    }

    fn outcome(&self, _: &Text<'_>, outcome: Outcome<'_>, _: &str) -> Result<String, Fault> {
        let Outcome::Answer(_, parse) = outcome else { return Ok(String::new()) };
        Ok(parse.trees().iter().map(|tree| self.line(tree)).collect())
    }
}
