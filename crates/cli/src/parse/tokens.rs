//! The tokens of a text: what the grammar gets for each of its pieces, and where that stands.
//!
//! Invariant: only [`Mode::Terms`] reads anything as Prolog. Elsewhere a token is an atom with
//! exactly the characters that were written, or a number.

use super::fault::Fault;
use super::pieces::{Piece, pieces};
use chrg::{Notation, Term};
use std::ops::Range;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Mode {
    /// Words by Unicode's rules. Each punctuation mark is a token, and numbers are numbers
    Words,
    /// What stands between white space, as atoms
    Space,
    /// Each character as an atom, white space included
    Chars,
    /// Each character as its code, which is what "text" in a rule means by default
    Codes,
    /// Prolog terms with white space or commas between them, or one list of terms
    Terms,
}

pub struct Token<'t> {
    /// As it was written.
    pub text: &'t str,
    /// Where it stands in the text, counted in characters.
    pub offsets: Range<usize>,
    /// What the grammar gets.
    pub value: Term,
}

pub struct Tokenizer {
    pub mode: Mode,
    pub lowercase: bool,
    /// The grammar's operators, for [`Mode::Terms`].
    pub notation: Notation,
}

impl Tokenizer {
    pub fn tokens<'t>(&self, text: &'t str) -> Result<Vec<Token<'t>>, Fault> {
        let (mut byte, mut character) = (0, 0);
        let token = |(start, piece): Piece<'t>| {
            let first = character + text[byte..start].chars().count();
            (byte, character) = (start + piece.len(), first + piece.chars().count());
            Ok(Token { text: piece, offsets: first..character, value: self.value(piece)? })
        };
        pieces(self.mode, text).into_iter().map(token).collect()
    }

    fn value(&self, piece: &str) -> Result<Term, Fault> {
        let atom = |text: &str| {
            if self.lowercase { Term::atom(text.to_lowercase()) } else { Term::atom(text) }
        };
        Ok(match self.mode {
            Mode::Words => number(piece).unwrap_or_else(|| atom(piece)),
            Mode::Space => atom(piece),
            Mode::Chars => self.character(piece).into(),
            Mode::Codes => u32::from(self.character(piece)).into(),
            Mode::Terms => {
                let term = if piece == "." { Term::atom(piece) } else { self.read(piece)? };
                term.as_atom().map(atom).unwrap_or(term)
            }
        })
    }

    fn read(&self, piece: &str) -> Result<Term, Fault> {
        self.notation.read(piece).map_err(|error| {
            let Fault { message, help } = error.into();
            Fault { message: format!("in the token `{piece:.60}`: {message}"), help }
        })
    }

    fn character(&self, piece: &str) -> char {
        let written = piece.chars().next().unwrap_or_default();
        written.to_lowercase().next().filter(|_| self.lowercase).unwrap_or(written)
    }
}

/// The number that `word` is in English usage: digits, perhaps with commas between groups of three,
/// and perhaps with a decimal point.
fn number(word: &str) -> Option<Term> {
    let are_digits =
        |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, fraction) =
        word.split_once('.').map_or((word, None), |(whole, fraction)| (whole, Some(fraction)));
    let is_whole = whole.split_once(',').map_or(are_digits(whole), |(first, groups)| {
        are_digits(first)
            && first.len() <= 3
            && !first.starts_with('0')
            && groups.split(',').all(|group| group.len() == 3 && are_digits(group))
    });
    match fraction {
        _ if !is_whole => None,
        None => Term::integer(&word.replace(',', "")),
        Some(fraction) if are_digits(fraction) => word
            .replace(',', "")
            .parse()
            .ok()
            .filter(|value: &f64| value.is_finite())
            .map(Term::from),
        Some(_) => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tokenizer(mode: Mode, lowercase: bool) -> Tokenizer {
        Tokenizer { mode, lowercase, notation: chrg::Engine::new().notation() }
    }

    fn values(mode: Mode, lowercase: bool, text: &str) -> String {
        Term::list(
            tokenizer(mode, lowercase).tokens(text).unwrap().into_iter().map(|token| token.value),
        )
        .to_string()
    }

    #[test]
    fn words_part_from_their_punctuation() {
        assert_eq!(
            values(Mode::Words, false, "Don't, (X)\u{A0}naïve?!"),
            r"['Don\'t',',','(','X',')',naïve,?,!]"
        );
        assert_eq!(values(Mode::Words, true, "ÉCOLE\u{200B}ΟΔΟΣ\u{FEFF}"), "[école,οδος]");
    }

    #[test]
    fn numbers_are_numbers_only_among_words() {
        let text = "7 08 -2.50 1,250.5 12345678901234567890123 1,5 1.2.3 2nd 1e5 0x1F 4.";
        let expected =
            "[7,8,-,2.5,1250.5,12345678901234567890123,'1,5','1.2.3','2nd','1e5','0x1F',4,'.']";
        assert_eq!(values(Mode::Words, false, text), expected);
        assert_eq!(values(Mode::Space, false, " 7\tp.m. f(X) "), "['7','p.m.','f(X)']");
    }

    #[test]
    fn offsets_count_characters() {
        let tokens = tokenizer(Mode::Words, true).tokens(" É😀  İx.").unwrap();
        let found: Vec<_> = tokens.into_iter().map(|token| (token.text, token.offsets)).collect();
        assert_eq!(found, [("É", 1..2), ("😀", 2..3), ("İx", 5..7), (".", 7..8)]);
    }

    #[test]
    fn characters_include_spaces() {
        assert_eq!(values(Mode::Chars, true, "Aé 1"), "[a,é,' ','1']");
        assert_eq!(values(Mode::Codes, false, "A 1"), "[65,32,49]");
    }

    #[test]
    fn terms_end_at_spaces_and_commas_outside_brackets_and_quotes() {
        assert_eq!(
            values(Mode::Terms, false, r"a, f(X, 'b )\'') + -1 0'  [c, d] e. ."),
            r"[a,f(X,'b )\''),+,-1,32,[c,d],e,'.']"
        );
        assert_eq!(values(Mode::Terms, true, " [ 'The', 1 + 2, [x] ]."), "[the,1+2,[x]]");
        assert!(tokenizer(Mode::Terms, false).tokens("f(a b").is_err());
    }
}
