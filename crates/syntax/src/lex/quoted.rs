//! Quoted text and its escape sequences. Text with a bad escape is still taken up to its closing
//! quote, and a quote that is not closed is taken alone, so that one mistake gives one error.

use std::borrow::Cow;

use super::{Lexeme, Lexer};
use crate::error::Problem;
use crate::{Span, SyntaxError, chars};

/// Quoted text with more unescaped line breaks than this counts as not closed. Without a bound,
/// each stray quote of a file could cost a search to its end.
const MAX_LINE_BREAKS: usize = 1000;

impl<'t> Lexer<'t> {
    /// The text after an opening quote.
    pub(super) fn quoted(&mut self, quote: char) -> Result<Lexeme<'t>, SyntaxError> {
        let ordinary = |c: char| c != quote && c != '\\' && !c.is_ascii_control();
        let mut content = Cow::Borrowed(self.take_while(ordinary));
        let mut fault = None;
        let mut line_breaks = 0;
        loop {
            let start = self.position;
            match self.bump() {
                Some(c) if c == quote && !self.eat(quote as u8) => break,
                Some('\\') => match self.escape() {
                    Ok(c) => content.to_mut().extend(c),
                    Err(error) => fault = fault.or(Some(error)),
                },
                Some('\n') if self.multiline && line_breaks < MAX_LINE_BREAKS => {
                    line_breaks += 1;
                    self.runaway_quote.get_or_insert(self.start);
                    content.to_mut().push('\n');
                }
                last @ (Some('\n') | None) => {
                    self.ended_in_quotes |= last.is_none();
                    self.unbalanced_quotes = true;
                    self.position = self.start + 1;
                    return Err(Problem::UnclosedQuote(quote).at(self.span()));
                }
                Some(c) if self.iso && c.is_ascii_control() => {
                    let span = Span { start, end: self.position };
                    fault.get_or_insert_with(|| Problem::IllegalCharacter(c).at(span));
                }
                Some(c) => content.to_mut().push(c),
            }
            content.to_mut().push_str(self.take_while(ordinary));
        }
        if line_breaks > 0 {
            let after = self.rest().trim_start_matches(' ');
            self.unbalanced_quotes |= !after.starts_with([',', ')', ']', '|', '}', '.']);
        }
        match fault {
            Some(error) => Err(error),
            None if quote == '`' && self.iso => Err(Problem::BackQuotes.at(self.span())),
            None => Ok(Lexeme::Quoted(quote, content)),
        }
    }

    /// The character that the text after a backslash stands for. A continued line stands for none.
    pub(super) fn escape(&mut self) -> Result<Option<char>, SyntaxError> {
        let start = self.position - 1;
        let Some(letter) = self.bump() else { return Ok(None) };
        let escaped = match letter {
            '\n' => return Ok(None),
            '\r' if self.eat(b'\n') => return Ok(None),
            '\\' | '\'' | '"' | '`' => Ok(letter),
            'a' => Ok('\x07'),
            'b' => Ok('\x08'),
            'f' => Ok('\x0c'),
            'n' => Ok('\n'),
            'r' => Ok('\r'),
            't' => Ok('\t'),
            'v' => Ok('\x0b'),
            'x' => self.delimited_code(16),
            '0'..='7' => {
                self.position -= 1;
                self.delimited_code(8)
            }
            _ if self.iso => Err(Problem::UnknownEscape(letter)),
            'c' => {
                self.take_while(chars::is_layout);
                return Ok(None);
            }
            'd' => Ok('\x7f'),
            'e' => Ok('\x1b'),
            's' => Ok(' '),
            'u' => self.fixed_code(4),
            'U' => self.fixed_code(8),
            _ => Err(Problem::UnknownEscape(letter)),
        };
        escaped.map(Some).map_err(|problem| problem.at(Span { start, end: self.position }))
    }

    /// Digits up to a backslash, which only ISO Prolog insists on.
    fn delimited_code(&mut self, radix: u32) -> Result<char, Problem> {
        let digits = self.take_while(|c| c.is_digit(radix));
        let closed = self.eat(b'\\');
        character(digits, radix).filter(|_| closed || !self.iso).ok_or(Problem::BadCharacterCode)
    }

    fn fixed_code(&mut self, length: usize) -> Result<char, Problem> {
        let digits = self.rest().get(..length);
        let digits = digits.filter(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
        self.position += digits.map_or(0, str::len);
        digits.and_then(|digits| character(digits, 16)).ok_or(Problem::BadCharacterCode)
    }
}

fn character(digits: &str, radix: u32) -> Option<char> {
    u32::from_str_radix(digits, radix).ok().and_then(char::from_u32)
}
