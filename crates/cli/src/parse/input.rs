//! The sentences to parse, from the command line, a file or standard input.
//!
//! Invariant: one line is held at a time, unless the whole text is one discourse. Blank lines are
//! no sentences, but they count in line numbers.

use super::pieces::is_blank;
use super::pipeline::Source;
use chrg::TextReader;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

pub struct Sentence {
    /// How many sentences came before it.
    pub index: usize,
    pub line: usize,
    /// An error ends the input.
    pub text: io::Result<String>,
}

pub struct Sentences {
    lines: TextReader<Box<dyn Read + Send>>,
    is_whole: bool,
    line: usize,
    index: usize,
    next: Option<Sentence>,
}

/// Where the text comes from.
#[derive(Clone)]
pub enum Input {
    Text(String),
    File(PathBuf),
    Standard,
}

impl Input {
    /// What messages call it.
    pub fn name(&self) -> String {
        match self {
            Input::Text(_) => "the text".into(),
            Input::File(path) => path.display().to_string(),
            Input::Standard => "standard input".into(),
        }
    }

    pub fn sentences(&self, is_whole: bool) -> io::Result<Sentences> {
        let reader: Box<dyn Read + Send> = match self {
            Input::Text(text) => Box::new(io::Cursor::new(text.clone())),
            Input::File(path) if path.is_dir() => {
                return Err(io::Error::other("this is a folder, not a file"));
            }
            Input::File(path) => Box::new(File::open(path)?),
            Input::Standard => Box::new(io::stdin()),
        };
        Ok(Sentences { lines: TextReader::new(reader), is_whole, line: 0, index: 0, next: None })
    }

    /// The number of sentences, if the input can be read twice.
    pub fn count(&self) -> Option<usize> {
        matches!(self, Input::File(path) if path.is_file())
            .then(|| self.sentences(false).ok())?
            .map(Iterator::count)
    }
}

impl Sentences {
    /// Waits for the first sentence, and gives the error if the input turns out to be unreadable.
    pub fn begin(&mut self) -> io::Result<()> {
        while self.next.is_none() && self.read() {}
        self.next.take_if(|first| first.text.is_err()).map_or(Ok(()), |first| first.text.map(drop))
    }

    /// Reads one line, which becomes `next` unless it is blank, and tells whether there was one.
    fn read(&mut self) -> bool {
        let Some(mut text) = self.lines.next() else { return false };
        self.line += 1;
        if self.is_whole {
            text = text
                .and_then(|first| self.lines.try_fold(first, |all, line| Ok(all + "\n" + &line?)));
        }
        if !text.as_ref().is_ok_and(|text| text.chars().all(is_blank)) {
            self.next = Some(Sentence { index: self.index, line: self.line, text });
            self.index += 1;
        }
        true
    }
}

impl Iterator for Sentences {
    type Item = Sentence;

    fn next(&mut self) -> Option<Sentence> {
        while self.next.is_none() && self.read() {}
        self.next.take()
    }
}

impl Source for Sentences {
    fn is_ready(&mut self) -> bool {
        while self.next.is_none() && self.lines.has_line() && self.read() {}
        self.next.is_some()
    }
}
