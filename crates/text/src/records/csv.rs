//! Tables. The header is the first row that names the wanted column, and it shows the separator.
//!
//! Invariant: a quote that is never closed spoils its own line, and does not swallow those after it.

use super::{Id, Line, Lines, Record, RecordError, Wanted, is_like, listed};
use crate::is_blank;
use csv_core::{ReadFieldResult, Reader, ReaderBuilder};
use std::io::Read;

const SEPARATORS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// No UTF-8 has this byte, so a table of one column may have any character in its cells.
const NO_SEPARATOR: u8 = 0xFF;
/// The most lines that may stand above the header.
const LONGEST_TITLE: usize = 50;
/// The most lines that the header itself may take.
const LONGEST_HEADER: usize = 8;

/// Cuts lines into cells.
struct Splitter {
    reader: Reader,
    cells: Vec<String>,
    /// The bytes of the unfinished cell.
    cell: Vec<u8>,
}

impl Splitter {
    fn new(separator: u8) -> Splitter {
        let reader = ReaderBuilder::new().delimiter(separator).build();
        Splitter { reader, cells: Vec::new(), cell: Vec::new() }
    }

    fn reset(&mut self) {
        self.reader.reset();
        self.cells.clear();
        self.cell.clear();
    }

    /// Takes a line, and gives the row if that completes it.
    fn feed(&mut self, line: &str) -> Option<Vec<String>> {
        let mut output = [0; 512];
        for mut input in [line.as_bytes(), b"\n"] {
            while !input.is_empty() {
                let (result, read, written) = self.reader.read_field(input, &mut output);
                input = &input[read..];
                self.cell.extend_from_slice(&output[..written]);
                if let ReadFieldResult::Field { record_end } = result {
                    self.cells.push(String::from_utf8_lossy(&self.cell).into_owned());
                    self.cell.clear();
                    if record_end {
                        return Some(std::mem::take(&mut self.cells));
                    }
                }
            }
        }
        None
    }
}

pub(super) struct Table {
    splitter: Splitter,
    columns: usize,
    text: usize,
    id: Option<usize>,
    records: usize,
}

/// A row that may be the header.
struct Header {
    line: usize,
    separator: u8,
    names: Vec<String>,
    /// How many lines it takes.
    height: usize,
}

impl Header {
    /// The row with which `lines` begin, under each separator that leaves it complete.
    fn candidates(lines: &[Line], splitters: &mut [Splitter; 4]) -> Vec<Header> {
        let read = |(splitter, separator): (&mut Splitter, u8)| {
            splitter.reset();
            let mut rows = lines.iter().zip(1..);
            let (names, height) =
                rows.find_map(|((_, text), height)| Some((splitter.feed(text)?, height)))?;
            Some(Header { line: lines[0].0, separator, names, height })
        };
        splitters.iter_mut().zip(SEPARATORS).filter_map(read).collect()
    }

    fn column(&self, name: &str) -> Option<usize> {
        let names = || self.names.iter();
        let unquoted = |each: &String| is_like(each.trim().trim_matches('"'), name);
        names().position(|each| each == name).or_else(|| names().position(unquoted))
    }

    fn lacks(&self, name: &str) -> RecordError {
        let names = listed(self.names.iter().map(String::as_str));
        let message = format!("the table has no column {name:?}; line {} has {names}", self.line);
        RecordError { is_fatal: true, ..RecordError::new(self.line, message) }
    }
}

impl Table {
    /// Reads up to the end of the header. An empty file has no table.
    pub fn find<R: Read>(
        lines: &mut Lines<R>,
        wanted: &Wanted,
    ) -> Result<Option<Table>, RecordError> {
        let (mut splitters, name) = (SEPARATORS.map(Splitter::new), wanted.text());
        let (mut widest, mut lone, mut passed): (Option<Header>, _, Vec<Line>) =
            (None, None, vec![]);
        while passed.len() <= LONGEST_TITLE {
            let Some(first) = lines.next_filled()? else { break };
            let mut row = vec![first];
            let quotes =
                |row: &[Line]| row.iter().map(|(_, text)| count_quotes(text)).sum::<usize>();
            while quotes(&row) % 2 == 1 && row.len() < LONGEST_HEADER {
                let Some(line) = lines.next()? else { break };
                row.push(line);
            }
            let mut candidates = Header::candidates(&row, &mut splitters);
            candidates.sort_by_key(|header| (header.column(name).is_some(), header.names.len()));
            let best = candidates.pop();
            let has_column = best.as_ref().is_some_and(|header| header.column(name).is_some());
            let height = best.as_ref().filter(|_| has_column).map_or(1, |header| header.height);
            lines.unread(row.drain(height..));
            passed.append(&mut row);
            match best {
                // Alone on its line, "Notes" may be the title above a column "notes".
                Some(header)
                    if has_column && header.names.len() == 1 && header.names[0] != name =>
                {
                    lone = lone.or(Some((header, passed.len())));
                }
                Some(header) if has_column => return Table::new(&header, wanted).map(Some),
                Some(header)
                    if widest.as_ref().is_none_or(|w| w.names.len() < header.names.len()) =>
                {
                    widest = Some(header);
                }
                _ => {}
            }
        }
        match (lone, widest) {
            (Some((header, end)), _) => {
                lines.unread(passed.drain(end..));
                Table::new(&header, wanted).map(Some)
            }
            (None, Some(header)) => Err(header.lacks(name)),
            (None, None) if passed.is_empty() => Ok(None),
            (None, None) => {
                let error = RecordError::new(passed[0].0, "the table has no header");
                Err(RecordError { is_fatal: true, ..error })
            }
        }
    }

    fn new(header: &Header, wanted: &Wanted) -> Result<Table, RecordError> {
        let column = |name: &str| header.column(name).ok_or_else(|| header.lacks(name));
        let columns = header.names.len();
        Ok(Table {
            splitter: Splitter::new(if columns == 1 { NO_SEPARATOR } else { header.separator }),
            columns,
            text: column(wanted.text())?,
            id: wanted.id.as_deref().map(column).transpose()?,
            records: 0,
        })
    }

    pub fn record<R: Read>(&mut self, lines: &mut Lines<R>) -> Result<Option<Record>, RecordError> {
        let is_empty = |cell: &String| cell.chars().all(is_blank);
        let (line, mut cells) = loop {
            let Some(first) = lines.next_filled()? else { return Ok(None) };
            self.records += 1;
            match (first.0, self.row(first, lines)?) {
                (_, cells) if cells.iter().all(is_empty) => self.records -= 1,
                row => break row,
            }
        };
        let cell = |column: usize| cells.get(column).map(|cell| cell.trim_matches(is_blank).into());
        let id = self.id.map(|column| cell(column).map_or_else(Id::missing, Id::Text));
        let has_too_many = !cells.iter().skip(self.columns).all(is_empty);
        if has_too_many || cells.len() <= self.text {
            let (number, found, columns) = (self.records, cells.len(), self.columns);
            let noun = if found == 1 { "cell" } else { "cells" };
            let hint =
                if has_too_many { "; a cell with a separator in it needs quotes" } else { "" };
            let message =
                format!("record {number} has {found} {noun}, and the header {columns}{hint}");
            return Err(RecordError { id, ..RecordError::new(line, message) });
        }
        Ok(Some(Record::at(line, id, cells.swap_remove(self.text))))
    }

    /// The cells of the row that begins with `first`.
    fn row<R: Read>(
        &mut self,
        first: Line,
        lines: &mut Lines<R>,
    ) -> Result<Vec<String>, RecordError> {
        let (line, text) = first;
        if let Some(cells) = self.splitter.feed(&text) {
            return Ok(cells);
        }
        let (mut further, mut quotes, mut bytes) = (Vec::new(), count_quotes(&text), text.len());
        let mut failure = None;
        while bytes <= lines.reader.longest()
            && let Ok(Some(next)) = lines.next().map_err(|error| failure = Some(error))
        {
            let cells = self.splitter.feed(&next.1);
            quotes += count_quotes(&next.1);
            bytes += next.1.len() + size_of::<Line>();
            further.push(next);
            match cells {
                // Otherwise the quote that seems to close the cell is one that opens another.
                Some(cells) if quotes.is_multiple_of(2) => return Ok(cells),
                Some(_) => break,
                None => {}
            }
        }
        self.splitter.reset();
        lines.unread(further.into_iter());
        let unclosed = format!("record {} has a quote that is not closed", self.records);
        Err(failure.unwrap_or_else(|| RecordError::new(line, unclosed)))
    }
}

fn count_quotes(text: &str) -> usize {
    text.bytes().filter(|&byte| byte == b'"').count()
}
