//! Text to lexemes. `logos` recognises the ASCII skeleton of each lexeme, and the classes of
//! [`crate::chars`] extend names into the rest of Unicode.
//!
//! The lexer moves on after an error too, so that the end of a faulty clause can be found.

mod number;
mod quoted;

use std::borrow::Cow;

use logos::Logos;

use crate::error::Problem;
use crate::{Node, Span, SyntaxError, chars};

/// How a lexeme begins.
#[derive(Clone, Copy, Logos)]
enum Pattern {
    #[token("%")]
    LineComment,
    #[regex("[a-z][a-zA-Z0-9_]*")]
    Name,
    #[regex("[A-Z_][a-zA-Z0-9_]*")]
    Variable,
    #[regex(r"[#$&*+\-./:<=>?@\\^~]")]
    Symbol,
    #[token("/*")]
    BlockComment,
    #[regex("[!;]")]
    Solo,
    #[regex(r#"['"`]"#)]
    Quote,
    #[regex("[0-9]+")]
    Integer,
    #[regex("0x[0-9a-fA-F]+|0o[0-7]+|0b[01]+")]
    PrefixedInteger,
    #[regex(r"[0-9]+(_(\n *)?[0-9]+)+")]
    GroupedInteger,
    #[regex(r"[0-9]+\.[0-9]+([eE][+-]?[0-9]+)?")]
    Float,
    #[regex("[0-9]+[eE][+-]?[0-9]+")]
    FloatWithoutFraction,
}

#[derive(Debug)]
pub(crate) enum Lexeme<'t> {
    Name(&'t str),
    Variable(&'t str),
    Number(Node),
    /// The quote, and the text with its escape sequences resolved.
    Quoted(char, Cow<'t, str>),
    Punctuation(char),
    /// The full stop that ends a clause.
    End,
    EndOfText,
}

pub(crate) struct Lexer<'t> {
    text: &'t str,
    /// Where the latest lexeme starts.
    start: usize,
    position: usize,
    iso: bool,
    /// Whether quoted text may hold a line break.
    multiline: bool,
    /// The opening quote of the first text that ran past the end of its line.
    runaway_quote: Option<usize>,
    /// Whether any quoted text was not closed, or seemed to be closed by the start of another.
    unbalanced_quotes: bool,
    ended_in_quotes: bool,
}

impl<'t> Lexer<'t> {
    pub fn new(text: &'t str, offset: usize, iso: bool) -> Self {
        let position = (offset..text.len()).find(|&at| text.is_char_boundary(at));
        let position = position.unwrap_or(text.len());
        Self {
            text,
            start: position,
            position,
            iso,
            multiline: !iso,
            runaway_quote: None,
            unbalanced_quotes: false,
            ended_in_quotes: false,
        }
    }

    /// Skips the `#!` line that makes a file a script.
    pub fn skip_script_line(&mut self) {
        if self.position == 0 && self.text.starts_with("#!") {
            self.skip_line();
        }
    }

    /// The text of the latest lexeme.
    pub fn span(&self) -> Span {
        Span { start: self.start, end: self.position }
    }

    /// Takes `expected` into the latest lexeme, if it follows at once.
    pub fn eat(&mut self, expected: u8) -> bool {
        let found = self.text.as_bytes().get(self.position) == Some(&expected);
        self.position += usize::from(found);
        found
    }

    // Inlined, the lexeme stays in registers on its way to the token.
    #[inline(always)]
    pub fn next(&mut self) -> Result<Lexeme<'t>, SyntaxError> {
        loop {
            // Half of all lexemes are punctuation, which is not worth starting the automaton for.
            let first = loop {
                self.start = self.position;
                match self.text.as_bytes().get(self.position) {
                    None => return Ok(Lexeme::EndOfText),
                    Some(b' ' | b'\t' | b'\r' | b'\n') => self.position += 1,
                    Some(&mark @ (b'(' | b')' | b'[' | b']' | b'{' | b'}' | b',' | b'|')) => {
                        self.position += 1;
                        return Ok(Lexeme::Punctuation(mark.into()));
                    }
                    Some(&byte) => break char::from(byte),
                }
            };
            let mut patterns = Pattern::lexer(self.rest());
            let Some(pattern) = patterns.next() else { return Ok(Lexeme::EndOfText) };
            self.position += patterns.span().end;
            match pattern {
                Ok(Pattern::LineComment) => self.skip_line(),
                Ok(Pattern::BlockComment) => self.skip_block_comment()?,
                Ok(Pattern::Name) => return Ok(Lexeme::Name(self.word())),
                Ok(Pattern::Variable) => return Ok(Lexeme::Variable(self.word())),
                Ok(Pattern::Symbol) => return Ok(self.symbols()),
                Ok(Pattern::Solo) => return Ok(Lexeme::Name(self.slice())),
                Ok(Pattern::Quote) => return self.quoted(first),
                Ok(Pattern::Integer) => return self.integer().map(Lexeme::Number),
                Ok(Pattern::PrefixedInteger) => return self.prefixed_integer().map(Lexeme::Number),
                Ok(Pattern::GroupedInteger | Pattern::FloatWithoutFraction) if self.iso => {
                    return self.leading_digits().map(Lexeme::Number);
                }
                Ok(Pattern::GroupedInteger) => return self.grouped_integer().map(Lexeme::Number),
                Ok(Pattern::Float | Pattern::FloatWithoutFraction) => {
                    return self.float().map(Lexeme::Number);
                }
                Err(()) => {
                    if let Some(lexeme) = self.beyond_ascii()? {
                        return Ok(lexeme);
                    }
                }
            }
        }
    }

    /// Moves past the next full stop.
    pub fn skip_clause(&mut self) {
        while !matches!(self.next(), Ok(Lexeme::End | Lexeme::EndOfText)) {}
    }

    /// Whether the text has come to its end between quotes, which more input could close.
    pub fn ended_in_quotes(&self) -> bool {
        self.ended_in_quotes
    }

    /// Prepares to skip the rest of a faulty clause. If its quotes look unbalanced, the first one
    /// that ran past the end of a line is the likely fault, and what followed was read inside out.
    /// Then the lexer goes back to that quote, and gives the error to report in place of any other.
    pub fn back_to_runaway_quote(&mut self) -> Option<SyntaxError> {
        self.multiline = false;
        self.start = self.runaway_quote.filter(|_| self.unbalanced_quotes)?;
        self.position = self.start + 1;
        let quote = char::from(self.text.as_bytes()[self.start]);
        Some(Problem::UnclosedQuote(quote).at(self.span()))
    }

    fn rest(&self) -> &'t str {
        &self.text[self.position..]
    }

    fn slice(&self) -> &'t str {
        &self.text[self.start..self.position]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.position += c.len_utf8())
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'t str {
        let rest = self.rest();
        let length = rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        self.position += length;
        &rest[..length]
    }

    fn skip_line(&mut self) {
        self.position += self.rest().find('\n').unwrap_or(self.rest().len());
    }

    fn skip_block_comment(&mut self) -> Result<(), SyntaxError> {
        let opening = self.span();
        let length = self.rest().find("*/");
        self.position = length.map_or(self.text.len(), |length| self.position + length + 2);
        length.map(drop).ok_or_else(|| Problem::UnclosedComment.at(opening))
    }

    fn word(&mut self) -> &'t str {
        if self.text.as_bytes().get(self.position).is_some_and(|byte| !byte.is_ascii()) {
            self.take_while(chars::is_alphanumeric);
        }
        self.slice()
    }

    fn symbols(&mut self) -> Lexeme<'t> {
        self.take_while(chars::is_symbol);
        match self.slice() {
            "." if self.peek().is_none_or(|c| c == '%' || chars::is_layout(c)) => Lexeme::End,
            name => Lexeme::Name(name),
        }
    }

    /// The lexeme at a character that no pattern begins with, or `None` for layout.
    fn beyond_ascii(&mut self) -> Result<Option<Lexeme<'t>>, SyntaxError> {
        self.position = self.start;
        match self.bump() {
            Some(c) if chars::is_symbol(c) => Ok(Some(self.symbols())),
            Some(c) if chars::is_atom_start(c) || chars::is_variable_start(c) => {
                self.take_while(chars::is_alphanumeric);
                let lexeme = if chars::is_atom_start(c) { Lexeme::Name } else { Lexeme::Variable };
                Ok(Some(lexeme(self.slice())))
            }
            Some(c) if chars::is_typographic_quote(c) => {
                Err(Problem::TypographicQuote(c).at(self.span()))
            }
            Some(c) if !chars::is_layout(c) => Err(Problem::IllegalCharacter(c).at(self.span())),
            _ => Ok(None),
        }
    }
}
