//! Where one sentence ends and the next begins.
//!
//! A sentence ends at a blank line, or at a stop that white space follows. After an abbreviation of
//! English that depends on its kind and on the words that come next.

use crate::numerals::are_digits;
use crate::tokens::is_blank;
use std::ops::Range;

/// They stand before what they belong to, and so end no sentence.
const TITLES: &str = "mr mrs ms mx messrs mme mlle dr prof rev fr hon pres gov sen rep gen col maj \
    capt lt sgt cpl adm cmdr supt insp mt e.g i.e cf vs v viz approx ca esp incl excl attn";
/// They are abbreviations before a number, and otherwise words.
const BEFORE_NUMBERS: &str = "no nos nr p pp c fig figs eq vol ch chap sec sect art para ref tel ext \
    apt ste rm op est min max rs mar may sat sun wed";
/// They may stand at the end of a sentence as well as inside one.
const OTHERS: &str = "ltd inc corp co llc plc bros pty dept univ assn jr sr esq etc al st ave blvd rd \
    ft hr hrs mins secs yr yrs oz lb lbs sq jan feb apr jun jul aug sep sept oct nov dec mon tue tues \
    thu thur thurs fri";
/// With a capital, they are far likelier to begin a sentence than to be part of a name.
const OPENERS: &str = "a an the this that these those there here i we you he she it they my our your \
    his her its their but and or so yet however then also if when while after before as at in on for \
    by with what who why how where please thank thanks mr mrs ms dr prof";
const DAYS_AND_MONTHS: &str = "monday tuesday wednesday thursday friday saturday sunday january \
    february march april may june july august september october november december";
/// No word of these lists is longer, so no more is looked at.
const LONGEST_WORD: usize = 24;

/// The bytes of each sentence of `text`, without the white space around it.
pub fn sentences(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end + text[end..].find(|character| !is_blank(character))?;
        end = start + first_sentence(&text[start..]).trim_end_matches(is_blank).len();
        Some(start..end)
    })
}

fn is_stop(character: char) -> bool {
    matches!(character, '.' | '!' | '?' | '…' | '।' | '؟') || is_wide_stop(character)
}

/// No space follows these.
fn is_wide_stop(character: char) -> bool {
    matches!(character, '。' | '！' | '？')
}

fn is_closer(character: char) -> bool {
    matches!(character, '"' | '\'' | ')' | ']' | '”' | '’' | '»' | '」' | '』' | '）')
}

fn first_sentence(text: &str) -> &str {
    let mut at = 0;
    while let Some(found) = text[at..].find(|character| character == '\n' || is_stop(character)) {
        let (before, rest) = text.split_at(at + found);
        if let Some(line) = rest.strip_prefix('\n') {
            if line.trim_start_matches(|each| each != '\n' && is_blank(each)).starts_with('\n') {
                return before;
            }
            at = before.len() + 1;
            continue;
        }
        let after = rest.trim_start_matches(is_stop).trim_start_matches(is_closer);
        let stop = &rest[..rest.len() - after.len()];
        at = text.len() - after.len();
        let next = after.trim_start_matches(is_blank);
        if stop.starts_with(is_wide_stop) || next.len() < after.len() && ends(before, stop, next) {
            return &text[..at];
        }
    }
    text
}

fn is_among(list: &str, word: &str) -> bool {
    list.split(' ').any(|each| each.eq_ignore_ascii_case(word))
}

/// Whether `stop`, with any quotes and brackets that it closes, ends the sentence `before`.
fn ends(before: &str, stop: &str, next: &str) -> bool {
    let goes_on_in_lower_case = next.starts_with(char::is_lowercase);
    if next.starts_with([',', ';', ':', '.']) {
        return false;
    } else if stop != "." {
        let may_go_on = stop.ends_with(is_closer) || stop.ends_with(['.', '…']);
        return !(may_go_on && goes_on_in_lower_case);
    }
    let letters = before.char_indices().rev().take(LONGEST_WORD);
    let start = letters.take_while(|&(_, each)| each.is_alphanumeric() || each == '.').last();
    let word = start.map_or("", |(start, _)| &before[start..]);
    let is_initials = |word: &str| {
        word.split('.')
            .all(|part| part.chars().count() <= 2 && part.starts_with(char::is_alphabetic))
    };
    let clock = word.trim_start_matches(|each: char| each.is_ascii_digit());
    if is_among(TITLES, word) || word.len() == before.len() && word.len() <= 2 && are_digits(word) {
        // The second is the number of an item in a list.
        false
    } else if is_among(BEFORE_NUMBERS, word) && next.starts_with(|each: char| each.is_ascii_digit())
    {
        false
    } else if word.eq_ignore_ascii_case("st") {
        begins_with_opener(next)
    } else if is_among(OTHERS, word) || is_among("a.m p.m", clock) {
        begins_with_opener(next) || begins_like_a_sentence(next)
    } else if is_initials(word)
        && (word.contains('.') || word.chars().count() == 1 && word.starts_with(char::is_uppercase))
    {
        begins_with_opener(next)
    } else {
        true
    }
}

/// The first word of `text` if it has a capital, and what follows it.
fn capitalised(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix(['"', '“', '‘', '\'']).unwrap_or(text);
    let end = text.find(|each: char| !each.is_alphabetic()).unwrap_or(text.len());
    text.starts_with(char::is_uppercase).then(|| text.split_at(end))
}

fn begins_with_opener(text: &str) -> bool {
    // In "J. A. Smith" the second initial is no article.
    capitalised(text).is_some_and(|(word, rest)| {
        is_among(OPENERS, word) && !(word.len() == 1 && rest.starts_with('.'))
    })
}

/// "Payment is due" does, and neither "Chief Executive", "EST on" nor "Monday at" does.
fn begins_like_a_sentence(text: &str) -> bool {
    capitalised(text).is_some_and(|(word, rest)| {
        word.ends_with(char::is_lowercase)
            && !is_among(DAYS_AND_MONTHS, word)
            && rest.trim_start_matches(is_blank).starts_with(char::is_lowercase)
    })
}
