//! Numerals: the number that a token spells, in the format of some country.

use std::borrow::Cow;

/// How numbers are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberFormat {
    /// `1,250.5`
    #[default]
    English,
    /// `1.250,5`, or with a no-break or thin space between the groups
    European,
    /// `1'250.5`
    Swiss,
    /// `1,25,000.5`, and English groups too
    Indian,
    /// No token is a number.
    None,
}

/// The value of a numeral.
#[derive(Clone, Debug, PartialEq)]
pub enum Numeral<'t> {
    /// An integer of any size, as decimal digits, which may begin with zeros.
    Integer(Cow<'t, str>),
    /// A number with a fraction. It is finite.
    Float(f64),
}

/// The spaces that keep the groups of a number together.
pub(crate) const GROUP_SPACES: [char; 3] = ['\u{A0}', '\u{2009}', '\u{202F}'];

/// The number that `word` is in English usage: digits, perhaps with commas between groups of three,
/// and perhaps with a decimal point.
pub fn numeral(word: &str) -> Option<Numeral<'_>> {
    NumberFormat::English.read(word)
}

pub(crate) fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

impl NumberFormat {
    /// The number that `word` is in this format.
    #[inline]
    pub fn read(self, word: &str) -> Option<Numeral<'_>> {
        word.as_bytes().first().filter(|first| first.is_ascii_digit())?;
        self.read_from_digit(word)
    }

    fn read_from_digit(self, word: &str) -> Option<Numeral<'_>> {
        let [no_break, thin, narrow] = GROUP_SPACES;
        let (separators, point): (&[char], char) = match self {
            NumberFormat::English | NumberFormat::Indian => (&[','], '.'),
            NumberFormat::European => (&['.', no_break, thin, narrow], ','),
            NumberFormat::Swiss => (&['\'', '’'], '.'),
            NumberFormat::None => return None,
        };
        let (whole, fraction) =
            word.split_once(point).map_or((word, None), |(whole, rest)| (whole, Some(rest)));
        let digits: Cow<'_, str> = if are_digits(whole) {
            whole.into()
        } else {
            let groups: Vec<&str> = whole.split(separators).collect();
            let is_grouped = has_groups_of(3, &groups)
                || self == NumberFormat::Indian && has_groups_of(2, &groups);
            is_grouped.then(|| groups.concat())?.into()
        };
        let Some(fraction) = fraction else { return Some(Numeral::Integer(digits)) };
        let value: f64 =
            are_digits(fraction).then(|| format!("{digits}.{fraction}"))?.parse().ok()?;
        value.is_finite().then_some(Numeral::Float(value))
    }
}

/// The last group has three digits whatever the size of the others.
fn has_groups_of(size: usize, groups: &[&str]) -> bool {
    let [first, middle @ .., last] = groups else { return false };
    groups.iter().all(|group| are_digits(group))
        && first.len() <= size
        && !first.starts_with('0')
        && middle.iter().all(|group| group.len() == size)
        && last.len() == 3
}
