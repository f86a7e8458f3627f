//! One text of a corpus, with its place, its id, and the words and tags that its file gives.

use crate::is_blank;
use std::ops::Range;

/// What a record is called in its file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Id {
    /// A string.
    Text(String),
    /// Any other JSON value, as it was written. It is `null` for a record that has no id.
    Json(String),
}

impl Id {
    /// That of a record which has none.
    pub fn missing() -> Id {
        Id::Json("null".into())
    }

    /// The id as text. A missing one is empty.
    pub fn as_str(&self) -> &str {
        match self {
            Id::Json(json) if json == "null" => "",
            Id::Text(text) | Id::Json(text) => text,
        }
    }
}

/// One text of a corpus.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record {
    /// The line on which it begins, counting from 1.
    pub line: usize,
    /// Its id, where the corpus is read with ids.
    pub id: Option<Id>,
    /// The text.
    pub text: String,
    /// Its words, where the file gives them.
    pub words: Option<Vec<TaggedWord>>,
    /// If it is a sentence of a longer text, its number there, counting from 1.
    pub sentence: Option<usize>,
    /// How many characters of that longer text come before it.
    pub start: usize,
}

impl Record {
    /// A text that stands alone, on line 1.
    pub fn new(text: impl Into<String>) -> Record {
        Record::at(1, None, text.into())
    }

    pub(crate) fn at(line: usize, id: Option<Id>, text: String) -> Record {
        Record { line, id, text, words: None, sentence: None, start: 0 }
    }

    /// A record for each of its [`sentences`](crate::sentences). One whose words are given is not
    /// cut, and one that is blank is one empty sentence.
    pub fn sentences(&self) -> impl Iterator<Item = Record> {
        let is_uncut = self.words.is_some() || self.text.chars().all(is_blank);
        let uncut = is_uncut.then(|| Record { sentence: Some(1), ..self.clone() });
        let (mut byte, mut start) = (0, self.start);
        let spans = crate::sentences(if is_uncut { "" } else { &self.text });
        uncut.into_iter().chain(spans.zip(1..).map(move |(span, number)| {
            start +=
                self.text[std::mem::replace(&mut byte, span.start)..span.start].chars().count();
            let record = Record::at(self.line, self.id.clone(), self.text[span].to_owned());
            Record { sentence: Some(number), start, ..record }
        }))
    }

    /// Adds another text on a new line.
    #[cfg(feature = "records")]
    pub(crate) fn append(&mut self, other: Record) {
        self.text.push('\n');
        let shift = self.text.len();
        self.text += &other.text;
        if let Some(words) = &mut self.words {
            words.extend(other.words.into_iter().flatten().map(|mut word| {
                word.span = word.span.start + shift..word.span.end + shift;
                word
            }));
        }
    }
}

/// A word with the tags that its file gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaggedWord {
    /// Its bytes in the record's text. The words of a contraction that does not spell them out,
    /// as `du` does not spell `de le`, each have all of it.
    pub span: Range<usize>,
    /// Its line, with a tab between the columns.
    pub(crate) row: String,
}

impl TaggedWord {
    /// The word itself.
    pub fn form(&self) -> &str {
        self.row.split('\t').nth(1).unwrap_or_default()
    }

    /// Calls `each` with the arguments of each feature called `name`: one for `lemma`, `upos`,
    /// `xpos` and `deprel`, and a name and a value for `feat`.
    pub fn features(&self, name: &str, mut each: impl FnMut(&[&str])) {
        let columns = [("lemma", 2), ("upos", 3), ("xpos", 4), ("feat", 5), ("deprel", 7)];
        let Some(&(_, column)) = columns.iter().find(|(known, _)| *known == name) else { return };
        match self.row.split('\t').nth(column).unwrap_or("_") {
            "_" if name != "lemma" || self.form() != "_" => {}
            pairs if name == "feat" => {
                for (key, values) in pairs.split('|').filter_map(|pair| pair.split_once('=')) {
                    values.split(',').for_each(|value| each(&[key, value]));
                }
            }
            value => each(&[value]),
        }
    }
}
