//! The texts of a corpus, from lines, JSON Lines, CSV or CoNLL-U.
//!
//! Invariant: one record is held at a time, and reading goes on after a bad one.

mod conllu;
mod csv;
mod jsonl;

use crate::{Guess, Id, Record, TaggedWord, TextReader, is_blank};
use std::collections::VecDeque;
use std::io::{self, Read};

/// How a file holds its texts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputFormat {
    /// Each line that is not blank is a text.
    #[default]
    Lines,
    /// Each line is a JSON object, with the text in one field.
    JsonLines,
    /// A table with a header, whose separator is a comma, a semicolon, a tab or a bar.
    Csv,
    /// The format of Universal Dependencies, which gives the words and their tags too.
    Conllu,
}

/// Why a record, or the rest of a corpus, cannot be read.
#[derive(Debug, thiserror::Error)]
#[error("{error}")]
#[non_exhaustive]
pub struct RecordError {
    /// The line on which the record begins.
    pub line: usize,
    /// The record's id, if that much of it could be read.
    pub id: Option<Id>,
    /// What is wrong. A record that is too long has the kind [`io::ErrorKind::OutOfMemory`].
    pub error: io::Error,
    /// Whether it is about the whole file, so that no record follows.
    pub is_fatal: bool,
}

impl RecordError {
    fn new(line: usize, message: impl Into<String>) -> RecordError {
        let error = io::Error::new(io::ErrorKind::InvalidInput, message.into());
        RecordError { line, id: None, error, is_fatal: false }
    }

    fn too_long(line: usize, longest: usize) -> RecordError {
        let message = format!("the text is longer than {longest} bytes");
        let error = io::Error::new(io::ErrorKind::OutOfMemory, message);
        RecordError { line, id: None, error, is_fatal: false }
    }
}

type Line = (usize, String);

/// Numbered lines, of which some may be put back.
struct Lines<R> {
    reader: TextReader<R>,
    number: usize,
    put_back: VecDeque<Line>,
}

impl<R: Read> Lines<R> {
    fn next(&mut self) -> Result<Option<Line>, RecordError> {
        if let Some(line) = self.put_back.pop_front() {
            return Ok(Some(line));
        }
        let Some(text) = self.reader.next() else { return Ok(None) };
        self.number += 1;
        let line = self.number;
        text.map(|text| Some((line, text))).map_err(|error| {
            let is_fatal = error.kind() != io::ErrorKind::OutOfMemory;
            RecordError { line, id: None, error, is_fatal }
        })
    }

    fn next_filled(&mut self) -> Result<Option<Line>, RecordError> {
        loop {
            match self.next()? {
                Some((_, text)) if text.chars().all(is_blank) => {}
                line => return Ok(line),
            }
        }
    }

    fn unread(&mut self, lines: impl DoubleEndedIterator<Item = Line>) {
        lines.rev().for_each(|line| self.put_back.push_front(line));
    }
}

/// The names of the fields or columns that are wanted.
#[derive(Default)]
struct Wanted {
    text: Option<String>,
    id: Option<String>,
}

impl Wanted {
    fn text(&self) -> &str {
        self.text.as_deref().unwrap_or("text")
    }
}

/// The records of a corpus.
///
/// ```
/// use chrg_text::{InputFormat, Records, TextReader};
///
/// let table = "Notes from May\n\nno;note\n7;\"Paid,\nat last\"\n";
/// let records = Records::new(TextReader::new(table.as_bytes()), InputFormat::Csv);
/// let first = records.field("note").id("no").next().unwrap()?;
/// assert_eq!((first.line, first.id.unwrap().as_str(), &*first.text), (4, "7", "Paid,\nat last"));
/// # Ok::<(), chrg_text::RecordError>(())
/// ```
pub struct Records<R> {
    lines: Lines<R>,
    format: InputFormat,
    wanted: Wanted,
    table: Option<Box<csv::Table>>,
    is_whole: bool,
    /// The texts so far, when they are to be one.
    joined: Option<Record>,
    has_ended: bool,
}

impl<R: Read> Records<R> {
    /// The records in these lines. None is longer than the reader lets a line be.
    pub fn new(reader: TextReader<R>, format: InputFormat) -> Self {
        let lines = Lines { reader, number: 0, put_back: VecDeque::new() };
        let wanted = Wanted::default();
        Records {
            lines,
            format,
            wanted,
            table: None,
            is_whole: false,
            joined: None,
            has_ended: false,
        }
    }

    /// Says whether all texts are joined into one record, with a line end between them. It has no
    /// id, and comes after the errors of any bad records.
    #[must_use]
    pub fn whole(self, is_whole: bool) -> Self {
        Records { is_whole, ..self }
    }

    /// Names the column or field that holds the text. The default is `text`.
    #[must_use]
    pub fn field(mut self, name: impl Into<String>) -> Self {
        self.wanted.text = Some(name.into());
        self
    }

    /// Names the column, field or comment that holds the id. For CoNLL-U the default is `sent_id`.
    #[must_use]
    pub fn id(mut self, name: impl Into<String>) -> Self {
        self.wanted.id = Some(name.into());
        self
    }

    /// As [`TextReader::take_guess`].
    pub fn take_guess(&mut self) -> Option<Guess> {
        self.lines.reader.take_guess()
    }

    /// Whether a line that is not blank has been read ahead, so that the next record has begun.
    pub fn has_more_ready(&mut self) -> bool {
        while self.lines.put_back.is_empty() && self.lines.reader.has_short_line() {
            let filled = |(_, text): &Line| !text.chars().all(is_blank);
            let line = self.lines.next().ok().flatten().filter(filled);
            self.lines.put_back.extend(line);
        }
        !self.lines.put_back.is_empty()
    }

    fn read(&mut self) -> Result<Option<Record>, RecordError> {
        let Records { lines, wanted, table, .. } = self;
        match self.format {
            InputFormat::Lines => {
                let line = if self.is_whole { lines.next() } else { lines.next_filled() };
                Ok(line?.map(|(line, text)| Record::at(line, None, text)))
            }
            InputFormat::JsonLines => lines
                .next_filled()?
                .map(|(line, json)| jsonl::record(line, &json, wanted))
                .transpose(),
            InputFormat::Csv => {
                if table.is_none() {
                    *table = csv::Table::find(lines, wanted)?.map(Box::new);
                }
                table.as_mut().map_or(Ok(None), |table| table.record(lines))
            }
            InputFormat::Conllu => conllu::record(lines, wanted),
        }
    }

    fn read_whole(&mut self) -> Result<Option<Record>, RecordError> {
        while let Some(record) = self.read()? {
            let Some(joined) = &mut self.joined else {
                self.joined = Some(Record { id: None, ..record });
                continue;
            };
            joined.append(record);
            let (words, longest) =
                (joined.words.as_ref().map_or(0, Vec::len), self.lines.reader.longest());
            if joined.text.len() + words * size_of::<TaggedWord>() > longest {
                return Err(RecordError {
                    is_fatal: true,
                    ..RecordError::too_long(joined.line, longest)
                });
            }
        }
        Ok(self.joined.take().filter(|joined| !joined.text.chars().all(is_blank)))
    }
}

impl<R: Read> Iterator for Records<R> {
    type Item = Result<Record, RecordError>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let record = if self.is_whole { self.read_whole() } else { self.read() }.transpose();
        self.has_ended = matches!(record, None | Some(Err(RecordError { is_fatal: true, .. })));
        record
    }
}

/// Whether a name in a file is the wanted one but for case and white space around it.
fn is_like(name: &str, wanted: &str) -> bool {
    let plain = |name: &str| crate::nfc(name.trim_matches(is_blank)).to_lowercase();
    plain(name) == plain(wanted)
}

/// Some names, for a message.
fn listed<'n>(names: impl Iterator<Item = &'n str>) -> String {
    let names: Vec<String> =
        names.take(12).map(|name| format!("{:?}", format!("{name:.40}"))).collect();
    names.join(", ")
}
