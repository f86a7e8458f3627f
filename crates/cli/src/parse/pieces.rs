//! Where one token ends and the next begins, in each mode.

use super::tokens::Mode;
use unicode_segmentation::UnicodeSegmentation;

/// White space, and the marks of no width that editors and web pages leave between words.
pub fn is_blank(character: char) -> bool {
    character.is_whitespace()
        || matches!(
            character,
            '\u{200B}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' | '\u{1A}'
        )
}

/// A token's text, after the index of its first byte.
pub type Piece<'t> = (usize, &'t str);

pub fn pieces(mode: Mode, text: &str) -> Vec<Piece<'_>> {
    match mode {
        Mode::Words => split(text, is_blank)
            .flat_map(|(start, run)| shifted(start, run.split_word_bound_indices()))
            .collect(),
        Mode::Space => split(text, is_blank).collect(),
        Mode::Chars | Mode::Codes => text
            .char_indices()
            .map(|(start, own)| (start, &text[start..start + own.len_utf8()]))
            .collect(),
        Mode::Terms => terms(text),
    }
}

fn shifted<'t>(
    by: usize,
    pieces: impl IntoIterator<Item = Piece<'t>>,
) -> impl Iterator<Item = Piece<'t>> {
    pieces.into_iter().map(move |(start, piece)| (by + start, piece))
}

/// What stands between the separators. Each character is put to `separates` once, in order.
fn split<'t>(
    text: &'t str,
    mut separates: impl FnMut(char) -> bool,
) -> impl Iterator<Item = Piece<'t>> {
    let separators = text
        .char_indices()
        .filter(move |&(_, own)| separates(own))
        .map(|(index, own)| (index, own.len_utf8()));
    let mut next = 0;
    separators.chain([(text.len(), 0)]).filter_map(move |(end, length)| {
        let start = std::mem::replace(&mut next, end + length);
        (start < end).then(|| (start, &text[start..end]))
    })
}

fn terms(text: &str) -> Vec<Piece<'_>> {
    let mut nesting = Nesting::default();
    let pieces: Vec<Piece<'_>> =
        split(text, |own| nesting.is_outside(own) && (own == ',' || is_blank(own))).collect();
    if let [(start, only)] = pieces[..]
        && let Some(elements) =
            only.trim_end_matches('.').strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
    {
        let mut nesting = Nesting::default();
        let trimmed =
            split(elements, |own| nesting.is_outside(own) && own == ',').map(|(start, element)| {
                (start + element.len() - element.trim_start().len(), element.trim())
            });
        return shifted(start + 1, trimmed.filter(|(_, element)| !element.is_empty())).collect();
    }
    pieces
}

/// Follows Prolog text just far enough to tell whether a character is inside brackets or quotes.
#[derive(Default)]
struct Nesting {
    depth: usize,
    quote: Option<char>,
    /// The next character stands for itself, as after `0'` or a backslash.
    is_escaped: bool,
    previous: char,
}

impl Nesting {
    fn is_outside(&mut self, character: char) -> bool {
        let previous = std::mem::replace(&mut self.previous, character);
        if std::mem::take(&mut self.is_escaped) {
            return false;
        }
        match (self.quote, character) {
            (Some(_), '\\') => self.is_escaped = true,
            (Some(quote), _) => self.quote = Some(quote).filter(|&quote| quote != character),
            (None, '\'') if previous == '0' => self.is_escaped = true,
            (None, '\'' | '"' | '`') => self.quote = Some(character),
            (None, '(' | '[' | '{') => self.depth += 1,
            (None, ')' | ']' | '}') => self.depth = self.depth.saturating_sub(1),
            (None, _) => return self.depth == 0,
        }
        false
    }
}
