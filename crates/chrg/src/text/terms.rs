//! Tokens that are Prolog terms. The reader's own lexer tells where one ends and the next begins.

use crate::{Diagnostic, Error, Notation, Severity, Term};
use chrg_text::is_blank;
use std::ops::Range;

/// The bytes of each term: those between blanks and commas, or else the elements of the one list.
pub(super) fn spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut first_two = pieces(text, true);
    let list = first_two.next().filter(|_| first_two.next().is_none()).and_then(|only| {
        let bare = text[only.clone()].trim_end_matches('.');
        let elements = bare.strip_prefix('[')?.strip_suffix(']')?;
        Some((only.start + 1, elements))
    });
    let (start, inner) = list.unwrap_or((0, text));
    pieces(inner, list.is_none()).map(move |span| span.start + start..span.end + start)
}

/// The runs of lexemes between the commas, and perhaps the blanks, that are outside all brackets.
/// A comment counts as a lexeme, so that it is an error and not lost.
fn pieces(text: &str, ends_at_blanks: bool) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    let lexemes = chrg_syntax::lexemes(text).map(|(span, mark)| (span.start..span.end, mark));
    let with_comments = lexemes.chain([(text.len()..text.len(), None)]).flat_map(move |lexeme| {
        let gap = std::mem::replace(&mut end, lexeme.0.end)..lexeme.0.start;
        let comment = text[gap.clone()].trim_start_matches(is_blank);
        let start = gap.end - comment.len();
        [(start..start + comment.trim_end_matches(is_blank).len(), None), lexeme]
    });
    let mut lexemes =
        with_comments.filter(|(span, _)| !text[span.clone()].chars().all(is_blank)).peekable();
    std::iter::from_fn(move || {
        let (mut piece, mut mark) = lexemes.find(|&(_, mark)| mark != Some(','))?;
        let mut depth = 0_usize;
        loop {
            match mark {
                Some('(' | '[' | '{') => depth += 1,
                Some(')' | ']' | '}') => depth = depth.saturating_sub(1),
                _ => {}
            }
            let goes_on = |(span, mark): &(Range<usize>, Option<char>)| {
                depth > 0 || *mark != Some(',') && (span.start == piece.end || !ends_at_blanks)
            };
            let Some(next) = lexemes.next_if(goes_on) else { return Some(piece) };
            (piece.end, mark) = (next.0.end, next.1);
        }
    })
}

pub(super) fn read(notation: &Notation, written: &str) -> Result<Term, Error> {
    notation.read(written).map_err(|error| match error {
        Error::Syntax(cause) => {
            let message = format!("in the token `{written:.60}`: {}", cause.message());
            let help = cause.help().map(str::to_owned);
            Error::Syntax(Diagnostic::new(Severity::Error, message).with_help(help))
        }
        other => other,
    })
}
