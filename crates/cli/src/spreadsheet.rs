//! Cells of a table that is safe to open in a spreadsheet.
//!
//! Invariant: no text becomes a formula, even if the spreadsheet takes another character for the separator.

use chrg::Id;
use std::borrow::Cow;

const BEGINS_FORMULA: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
const SEPARATORS: [char; 5] = [',', ';', '\t', '\n', '\r'];

/// A cell with this text. Whatever could begin a formula gets an apostrophe before it.
pub fn text(text: &str) -> Cow<'_, str> {
    let is_dangerous = |rest: &str| {
        rest.trim_start_matches(|each: char| {
            each == '"' || each.is_whitespace() && !SEPARATORS.contains(&each)
        })
        .starts_with(BEGINS_FORMULA)
    };
    let needs_mark = is_dangerous(text.trim_start()) || text.starts_with(['\t', '\r']);
    if !needs_mark && !text.contains(|each| each == '"' || SEPARATORS.contains(&each)) {
        return text.into();
    }
    let mut cell = String::from(if needs_mark { "\"'" } else { "\"" });
    for (index, character) in text.char_indices() {
        cell.extend(std::iter::repeat_n(character, if character == '"' { 2 } else { 1 }));
        // Where the separator is not the comma, the quotes around a cell count for nothing.
        if character != ',' && SEPARATORS.contains(&character) && is_dangerous(&text[index + 1..]) {
            cell.push('\'');
        }
    }
    (cell + "\"").into()
}

/// The cell for an id. A number of JSON stays one.
pub fn id(id: &Id) -> Cow<'_, str> {
    match id {
        Id::Json(json) if json.parse::<f64>().is_ok() => json.into(),
        _ => text(id.as_str()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_text_begins_a_formula() {
        let cells =
            ["a = b", "=A1", " @x", "-5 kg", "\tx", "say \"hi\", then", "a;=B2", "a\n+1"].map(text);
        let expected = [
            "a = b",
            "\"'=A1\"",
            "\"' @x\"",
            "\"'-5 kg\"",
            "\"'\tx\"",
            "\"say \"\"hi\"\", then\"",
            "\"a;'=B2\"",
            "\"a\n'+1\"",
        ];
        assert_eq!(cells, expected);
    }
}
