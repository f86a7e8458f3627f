//! Joins tokens into text, with a space only where the two sides would otherwise read as
//! something else.

use crate::chars;

pub(super) struct Output<'a> {
    text: &'a mut String,
    /// Where the term starts. What the text held before is none of the writer's business.
    start: usize,
    after_prefix_operator: bool,
}

impl<'a> Output<'a> {
    pub fn new(text: &'a mut String) -> Self {
        Self { start: text.len(), text, after_prefix_operator: false }
    }

    pub fn written(&self) -> usize {
        self.text.len() - self.start
    }

    /// Adds a token, and tells whether that took a space.
    pub fn token(&mut self, token: &str) -> bool {
        let sides = self.text[self.start..].chars().next_back().zip(token.chars().next());
        let space = sides.is_some_and(|(last, first)| self.would_join(last, first));
        if space {
            self.text.push(' ');
        }
        self.verbatim(token);
        space
    }

    /// Adds text that joins nothing before it, or is meant to.
    pub fn verbatim(&mut self, text: &str) {
        self.text.push_str(text);
        self.after_prefix_operator = false;
    }

    pub fn prefix_operator(&mut self, name: &str) {
        self.token(name);
        self.after_prefix_operator = true;
    }

    /// Adds an infix operator, with a space on both sides if it needs one on the left.
    pub fn infix_operator(&mut self, name: &str) {
        if self.token(name) {
            self.verbatim(" ");
        }
    }

    fn would_join(&self, last: char, first: char) -> bool {
        match (last, first) {
            (_, '(') | ('-', '0'..='9') => self.after_prefix_operator,
            // The reader takes `!;(`, `!->(` and `!*->(` for a cut and a control construct.
            ('!', ';' | '-' | '*') => self.after_prefix_operator,
            ('\'' | '0'..='9', '\'') | ('"', '"') => true,
            _ if chars::is_alphanumeric(last) => chars::is_alphanumeric(first),
            _ => chars::is_symbol(last) && chars::is_symbol(first),
        }
    }
}
