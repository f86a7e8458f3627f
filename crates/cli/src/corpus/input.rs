//! The records to work on, from the command line, a file or standard input.

use super::pipeline::Source;
use super::{Arguments, Fault};
use crate::options::EngineOptions;
use chrg::{Encoding, Guess, InputFormat, Record, Records, TextReader};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::PathBuf;
use std::sync::Arc;

/// The memory limit when none is given.
const MEMORY: usize = 2 << 30;

pub struct Item {
    /// How many came before it.
    pub index: usize,
    /// A bad record has no text.
    pub record: Arc<Record>,
    /// What is wrong with it.
    pub fault: Option<Fault>,
    /// What had to be guessed in order to read it.
    pub(super) guess: Option<Guess>,
}

pub struct Items {
    records: Records<Box<dyn Read + Send>>,
    index: usize,
    has_ids: bool,
    first: Option<Item>,
    /// Whether the latest item had a fault that ended the input.
    has_failed: bool,
}

#[derive(Clone)]
enum Origin {
    Text(String),
    File(PathBuf),
    Standard,
}

/// Where the texts come from, and how they are read.
#[derive(Clone)]
pub struct Input {
    origin: Origin,
    format: InputFormat,
    encoding: Option<Encoding>,
    field: Option<String>,
    id: Option<String>,
    has_ids: bool,
    is_whole: bool,
    longest_record: usize,
}

impl Input {
    pub fn new(arguments: &Arguments, options: &EngineOptions) -> Input {
        let origin = match &arguments.input {
            _ if !arguments.text.is_empty() => Origin::Text(arguments.text.join(" ")),
            Some(path) if path.as_os_str() != "-" => Origin::File(path.clone()),
            _ => Origin::Standard,
        };
        Input {
            // The shell has decoded an argument already.
            encoding: arguments.encoding.filter(|_| arguments.text.is_empty()),
            origin,
            format: arguments.format(),
            field: arguments.field.clone(),
            id: arguments.id.clone(),
            has_ids: arguments.has_ids(),
            is_whole: arguments.whole,
            // A record is held as bytes and as text, and once more in what is printed of it.
            longest_record: options.memory_limit.unwrap_or(MEMORY) / 4,
        }
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        match &self.origin {
            Origin::Text(_) => "the text".into(),
            Origin::File(path) => path.display().to_string(),
            Origin::Standard => "standard input".into(),
        }
    }

    pub fn is_typed(&self) -> bool {
        matches!(self.origin, Origin::Standard) && io::stdin().is_terminal()
    }

    pub fn open(&self) -> io::Result<Items> {
        let bytes: Box<dyn Read + Send> = match &self.origin {
            Origin::Text(text) => Box::new(io::Cursor::new(text.clone())),
            Origin::File(path) if path.is_dir() => {
                return Err(io::Error::other("this is a folder, not a file"));
            }
            Origin::File(path) => Box::new(File::open(path)?),
            Origin::Standard => Box::new(io::stdin()),
        };
        let lines = TextReader::new(bytes).longest_line(self.longest_record);
        let lines = self.encoding.into_iter().fold(lines, TextReader::encoding);
        let records = Records::new(lines, self.format).whole(self.is_whole);
        let records =
            self.id.iter().fold(self.field.iter().fold(records, Records::field), Records::id);
        Ok(Items { records, index: 0, has_ids: self.has_ids, first: None, has_failed: false })
    }

    /// The number of records, if the input can be read twice.
    pub fn count(&self) -> Option<usize> {
        let is_file = matches!(&self.origin, Origin::File(path) if path.is_file());
        is_file.then(|| self.open().ok())?.map(|items| items.records.count())
    }
}

impl Items {
    /// Waits for the first record, and gives the fault if the input turns out to be unreadable.
    pub fn begin(&mut self) -> Result<(), Fault> {
        self.first = self.next();
        self.first.take_if(|_| self.has_failed).and_then(|first| first.fault).map_or(Ok(()), Err)
    }
}

impl Iterator for Items {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        if let Some(first) = self.first.take() {
            return Some(first);
        }
        let (record, fault) = match self.records.next()? {
            Ok(record) => (record, None),
            Err(bad) => {
                let (mut record, fault) = (Record::new(""), Fault::from(&bad.error));
                let missing = self.has_ids.then(chrg::Id::missing);
                (record.line, record.id, self.has_failed) =
                    (bad.line, bad.id.or(missing), bad.is_fatal);
                (record, Some(fault))
            }
        };
        self.index += 1;
        let guess = self.records.take_guess();
        Some(Item { index: self.index - 1, record: Arc::new(record), fault, guess })
    }
}

impl Source for Items {
    fn is_ready(&mut self) -> bool {
        self.first.is_some() || self.records.has_more_ready()
    }
}
