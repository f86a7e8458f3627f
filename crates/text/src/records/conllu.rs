//! CoNLL-U, the format of Universal Dependencies: a word on each line, and a blank line after a sentence.
//!
//! The tokens are the syntactic words, so `don't` is `do` and `n't`. Empty nodes are left out.

use super::{Id, Line, Lines, Record, RecordError, Wanted};
use crate::{TaggedWord, is_blank};
use std::io::Read;
use std::ops::Range;

const COLUMNS: usize = 10;

/// What is written as one piece of the text: a word, or a contraction of several.
struct Surface {
    form: String,
    is_spaced: bool,
    /// The positions of its words.
    words: Range<usize>,
}

pub(super) fn record<R: Read>(
    lines: &mut Lines<R>,
    wanted: &Wanted,
) -> Result<Option<Record>, RecordError> {
    loop {
        let Some(block) = block(lines)? else { return Ok(None) };
        let line = block[0].0;
        let (comments, rows): (Vec<Line>, Vec<Line>) =
            block.into_iter().partition(|(_, text)| text.starts_with('#'));
        if rows.is_empty() {
            continue;
        }
        let comment = |name: &str| {
            let mut pairs = comments.iter().filter_map(|(_, text)| text[1..].split_once('='));
            pairs.find(|(key, _)| key.trim() == name).map(|(_, value)| value.trim().to_owned())
        };
        let id = comment(wanted.id.as_deref().unwrap_or("sent_id"));
        let id = Some(id.map_or_else(Id::missing, Id::Text));
        let (surfaces, mut words) = match read_rows(rows) {
            Ok(read) => read,
            Err(message) => return Err(RecordError { id, ..RecordError::new(line, message) }),
        };
        let given =
            comment(wanted.text()).filter(|text| align(text, &surfaces, &mut words).is_some());
        let text = given.unwrap_or_else(|| {
            let pieces =
                surfaces.iter().flat_map(|each| [&*each.form, &" "[..each.is_spaced.into()]]);
            let text = pieces.collect::<String>().trim_end().to_owned();
            align(&text, &surfaces, &mut words);
            text
        });
        return Ok(Some(Record { words: Some(words), ..Record::at(line, id, text) }));
    }
}

/// The lines up to the next blank one. It reads them all, even if they are too many to keep.
fn block<R: Read>(lines: &mut Lines<R>) -> Result<Option<Vec<Line>>, RecordError> {
    let Some(first) = lines.next_filled()? else { return Ok(None) };
    let (line, mut bytes, mut block) = (first.0, first.1.len(), vec![first]);
    let longest = lines.reader.longest();
    loop {
        match lines.next() {
            Ok(Some(next)) if !next.1.chars().all(is_blank) => {
                bytes = bytes.saturating_add(next.1.len() + size_of::<Line>());
                block.extend((bytes <= longest).then_some(next));
            }
            Ok(_) if bytes > longest => return Err(RecordError::too_long(line, longest)),
            Ok(_) => return Ok(Some(block)),
            Err(error) if error.is_fatal => return Err(error),
            Err(_) => bytes = usize::MAX,
        }
    }
}

fn read_rows(rows: Vec<Line>) -> Result<(Vec<Surface>, Vec<TaggedWord>), String> {
    let (mut surfaces, mut words): (Vec<Surface>, Vec<TaggedWord>) = (Vec::new(), Vec::new());
    for (line, row) in rows {
        let mut cells: Vec<&str> = row.trim_matches(is_blank).split('\t').map(str::trim).collect();
        if cells.len() == 1 {
            // An editor has turned the tabs into spaces.
            cells = row.split_whitespace().collect();
        }
        let &[number, form, .., misc] = &cells[..] else { return Err(wrong_width(line, &cells)) };
        if cells.len() != COLUMNS {
            return Err(wrong_width(line, &cells));
        } else if number.contains('.') {
            continue;
        }
        let (first, last) = number.split_once('-').unwrap_or((number, number));
        let next = words.len() + 1;
        let last = last.parse().ok().filter(|&last| first.parse() == Ok(next) && last >= next);
        let last: usize =
            last.ok_or_else(|| format!("line {line} should be word {next}, and is {number:.20}"))?;
        if surfaces.last().is_none_or(|surface| surface.words.end < next) {
            let is_spaced = !misc.split('|').any(|note| note == "SpaceAfter=No");
            surfaces.push(Surface { form: form.to_owned(), is_spaced, words: next - 1..last });
        }
        if !number.contains('-') {
            words.push(TaggedWord { span: 0..0, row: cells.join("\t") });
        }
    }
    match surfaces.last() {
        Some(last) if last.words.end > words.len() => {
            Err(format!("the sentence ends before the words of {:?}", last.form))
        }
        _ => Ok((surfaces, words)),
    }
}

fn wrong_width(line: usize, cells: &[&str]) -> String {
    format!("line {line} should have {COLUMNS} columns, and has {}", cells.len())
}

/// Finds the words in `text`, unless that is not what they spell.
fn align(text: &str, surfaces: &[Surface], words: &mut [TaggedWord]) -> Option<()> {
    let mut end = 0;
    for Surface { form, words: positions, .. } in surfaces {
        let gap =
            text[end..].find(form).filter(|&gap| text[end..end + gap].chars().all(is_blank))?;
        let mut start = end + gap;
        end = start + form.len();
        let parts = &mut words[positions.clone()];
        let spells = parts.iter().try_fold(&**form, |rest, part| rest.strip_prefix(part.form()));
        for part in parts {
            if spells == Some("") {
                part.span = start..start + part.form().len();
                start = part.span.end;
            } else {
                part.span = start..end;
            }
        }
    }
    Some(())
}
