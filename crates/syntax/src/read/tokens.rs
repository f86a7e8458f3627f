//! The tokens of one clause, with names interned and variables numbered. The last token is always
//! [`Kind::End`], so every other token has one after it.

use std::borrow::Cow;
use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::{DoubleQuotes, ReadFlags};
use crate::error::Problem;
use crate::lex::{Lexeme, Lexer};
use crate::{Atom, Atoms, Node, Span, SyntaxError, Variable};

/// The position of a token in its clause.
pub(super) type Index = u32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name(Atom),
    /// A name together with the `(` that follows it at once.
    Functor(Atom),
    /// An atom written in double quotes, which is never an operator or a functor.
    Constant(Atom),
    Variable(u32),
    Integer(u32),
    /// Any other number, by its index in [`Clause::numbers`].
    Number(u32),
    /// A list of character codes, by its index in [`Clause::texts`].
    Codes(u32),
    /// A list of characters, by its index in [`Clause::texts`].
    Chars(u32),
    /// A string, by its index in [`Clause::texts`].
    String(u32),
    Open,
    Close,
    OpenList,
    CloseList,
    OpenCurly,
    CloseCurly,
    Comma,
    Bar,
    End,
}

impl Kind {
    fn punctuation(c: char) -> Self {
        match c {
            '(' => Self::Open,
            ')' => Self::Close,
            '[' => Self::OpenList,
            ']' => Self::CloseList,
            '{' => Self::OpenCurly,
            '}' => Self::CloseCurly,
            ',' => Self::Comma,
            _ => Self::Bar,
        }
    }
}

/// Offsets count from the start of the clause, which keeps the tokens of a long list small.
struct Token {
    kind: Kind,
    start: u32,
    end: u32,
    /// The matching closing bracket once that is known, and otherwise the token itself.
    last: Cell<Index>,
}

pub(super) struct Clause<'t> {
    text: &'t str,
    start: usize,
    tokens: Vec<Token>,
    pub numbers: Vec<Node>,
    pub texts: Vec<Cow<'t, str>>,
    pub variables: Vec<Variable>,
    /// The numbers of the variables after the first [`USUAL_VARIABLES`], which are searched for.
    late_variables: FxHashMap<Atom, u32>,
}

/// Room for the tokens of most clauses.
const USUAL_TOKENS: usize = 50;
/// Room for the variables of most clauses.
const USUAL_VARIABLES: usize = 24;

impl<'t> Clause<'t> {
    /// Takes the tokens up to a full stop or the end of the text, unless there are none.
    pub fn scan(
        text: &'t str,
        lexer: &mut Lexer<'t>,
        atoms: &mut Atoms,
        flags: ReadFlags,
    ) -> Result<Option<Self>, SyntaxError> {
        let mut clause = Self {
            text,
            start: lexer.span().end,
            tokens: Vec::with_capacity(USUAL_TOKENS),
            numbers: Vec::new(),
            texts: Vec::new(),
            variables: Vec::with_capacity(USUAL_VARIABLES),
            late_variables: FxHashMap::default(),
        };
        loop {
            let lexeme = lexer.next()?;
            let mut span = lexer.span();
            let mut kind = match lexeme {
                Lexeme::Name(name) => Kind::Name(atoms.intern(name)),
                Lexeme::Variable(name) => clause.variable(name, span, atoms),
                Lexeme::Number(number) => clause.number(number),
                Lexeme::Quoted(quote, content) => clause.quoted(quote, content, atoms, flags),
                Lexeme::Punctuation(c) => Kind::punctuation(c),
                Lexeme::End => Kind::End,
                Lexeme::EndOfText if clause.tokens.is_empty() => return Ok(None),
                Lexeme::EndOfText => {
                    span.start = clause.span(clause.end()).end;
                    span.end = span.start;
                    Kind::End
                }
            };
            if let Some((name, start)) = clause.take_empty_brackets(kind) {
                (kind, span.start) = (Kind::Name(name), start);
            }
            if let Kind::Name(name) = kind
                && lexer.eat(b'(')
            {
                (kind, span.end) = (Kind::Functor(name), span.end + 1);
            }
            clause.push(kind, span)?;
            if kind == Kind::End {
                return Ok(Some(clause));
            }
        }
    }

    fn push(&mut self, kind: Kind, span: Span) -> Result<(), SyntaxError> {
        // Tokens take a byte or more, so this bounds every other 32-bit count as well.
        let Some(end) = u32::try_from(span.end - self.start).ok().filter(|&end| end < u32::MAX)
        else {
            return Err(Problem::TooLong.at(Span { start: self.start, end: self.start }));
        };
        let start = (span.start - self.start) as u32;
        self.tokens.push(Token { kind, start, end, last: Cell::new(self.tokens.len() as Index) });
        Ok(())
    }

    /// If `close` completes `[]` or `{}`, takes back the opening bracket and gives the name and
    /// where it starts.
    fn take_empty_brackets(&mut self, close: Kind) -> Option<(Atom, usize)> {
        let (open, name) = match close {
            Kind::CloseList => (Kind::OpenList, Atom::NIL),
            Kind::CloseCurly => (Kind::OpenCurly, Atom::CURLY),
            _ => return None,
        };
        let token = self.tokens.pop_if(|token| token.kind == open)?;
        Some((name, self.start + token.start as usize))
    }

    fn variable(&mut self, written: &str, span: Span, atoms: &mut Atoms) -> Kind {
        let (fresh, text) = (self.variables.len() as u32, self.text.as_bytes());
        let is_it = |Variable { first, .. }: &Variable| {
            first.end - first.start == written.len()
                && text[first.start] == text[span.start]
                && text[first.start..first.end] == *written.as_bytes()
        };
        let mut early = self.variables.iter().take(USUAL_VARIABLES);
        let number = match if written == "_" { Some(fresh as usize) } else { early.position(is_it) }
        {
            Some(number) => number as u32,
            None if self.variables.len() < USUAL_VARIABLES => fresh,
            None => *self.late_variables.entry(atoms.intern(written)).or_insert(fresh),
        };
        match self.variables.get_mut(number as usize) {
            Some(variable) => variable.occurrences += 1,
            None => {
                let name = atoms.intern(written);
                self.variables.push(Variable { name, occurrences: 1, first: span });
            }
        }
        Kind::Variable(number)
    }

    fn number(&mut self, number: Node) -> Kind {
        if let Node::Int(value) = number
            && let Ok(value) = u32::try_from(value)
        {
            return Kind::Integer(value);
        }
        self.numbers.push(number);
        Kind::Number(self.numbers.len() as u32 - 1)
    }

    fn quoted(
        &mut self,
        quote: char,
        content: Cow<'t, str>,
        atoms: &mut Atoms,
        flags: ReadFlags,
    ) -> Kind {
        let list = match (quote, flags.double_quotes) {
            ('\'', _) => return Kind::Name(atoms.intern(&content)),
            ('"', DoubleQuotes::Atom) => return Kind::Constant(atoms.intern(&content)),
            ('"', DoubleQuotes::Chars) => Kind::Chars,
            ('"', DoubleQuotes::String) => Kind::String,
            _ => Kind::Codes,
        };
        self.texts.push(content);
        list(self.texts.len() as u32 - 1)
    }

    /// The final token.
    pub fn end(&self) -> Index {
        self.tokens.len() as Index - 1
    }

    /// Whether the clause ends in a full stop, and not merely with the text.
    pub fn has_full_stop(&self) -> bool {
        !self.source(self.end()).is_empty()
    }

    /// The last token before the end.
    pub fn last_span(&self) -> Span {
        self.span(self.end().saturating_sub(1))
    }

    pub fn kind(&self, token: Index) -> Kind {
        self.tokens[token as usize].kind
    }

    pub fn span(&self, token: Index) -> Span {
        self.between(token, token)
    }

    /// The text from the start of one token to the end of another.
    pub fn between(&self, first: Index, last: Index) -> Span {
        let (first, last) = (&self.tokens[first as usize], &self.tokens[last as usize]);
        Span { start: self.start + first.start as usize, end: self.start + last.end as usize }
    }

    pub fn source(&self, token: Index) -> &'t str {
        let Span { start, end } = self.span(token);
        &self.text[start..end]
    }

    /// The layout and comments between a token and the next.
    pub fn gap_after(&self, token: Index) -> &'t str {
        &self.text[self.span(token).end..self.span(token + 1).start]
    }

    /// Whether the token stands in the first column.
    pub fn begins_line(&self, token: Index) -> bool {
        self.text[..self.span(token).start].ends_with('\n')
    }

    pub fn pair(&self, open: Index, close: Index) {
        self.tokens[open as usize].last.set(close);
    }

    /// The bracket that closes `token`, or `token` itself if it opens nothing.
    pub fn last(&self, token: Index) -> Index {
        self.tokens[token as usize].last.get()
    }
}
