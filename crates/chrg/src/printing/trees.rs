//! The labels of syntax trees, and trees in brackets. Their leaves are the text as it was written.

use super::Printer;
use crate::{Error, Tree};

/// One label of a tree. A tree is a slice of these in preorder.
pub struct Label {
    pub text: String,
    pub depth: usize,
    pub is_word: bool,
}

impl Printer<'_> {
    /// A tree on one line, as in the Penn Treebank.
    ///
    /// Readers of this format take any bracket or space for a part of its syntax. So attributes stand
    /// in `[...]`, and in a word brackets become `-LRB-` and `-RRB-` and a space becomes `_`.
    pub fn brackets(&self, tree: &Tree) -> Result<String, Error> {
        let (mut line, mut open) = (String::new(), 0);
        self.each_label(tree, |Label { text, depth, is_word }| {
            close(&mut line, open - depth);
            line += if depth > 0 { " " } else { "" };
            line += if is_word { "" } else { "(" };
            let (left, right) = if is_word { ("-LRB-", "-RRB-") } else { ("[", "]") };
            for character in text.chars() {
                match character {
                    '(' => line += left,
                    ')' => line += right,
                    _ => line.push(if character.is_whitespace() { '_' } else { character }),
                }
            }
            open = depth + usize::from(!is_word);
            Ok(())
        })?;
        close(&mut line, open);
        Ok(line)
    }

    /// Visits the labels of a tree, parents first.
    pub(super) fn each_label(
        &self,
        tree: &Tree,
        mut visit: impl FnMut(Label) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut waiting = vec![(tree.clone(), 0)];
        while let Some((tree, depth)) = waiting.pop() {
            let node = tree.node();
            let Some(value) = tree.word() else {
                let text = self.symbol(node.symbol, node.attributes)?;
                visit(Label { text, depth, is_word: false })?;
                waiting.extend(tree.children().into_iter().rev().map(|child| (child, depth + 1)));
                continue;
            };
            let mut written = tree.written().peekable();
            if written.peek().is_none() {
                visit(Label { text: self.value(value)?, depth, is_word: true })?;
            }
            for token in written {
                visit(Label { text: self.word(token.text())?, depth, is_word: true })?;
            }
        }
        Ok(())
    }
}

/// NLTK takes a bracket after a backslash for a part of the word.
fn close(line: &mut String, brackets: usize) {
    if brackets > 0 && line.ends_with('\\') {
        line.push(' ');
    }
    line.extend(std::iter::repeat_n(')', brackets));
}
