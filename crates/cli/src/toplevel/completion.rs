//! Completion at the prompt: of a file's name where one is expected, and else of a predicate's.

use rustyline::completion::{Completer, Pair};
use rustyline::{Context, Helper, highlight::Highlighter, hint::Hinter, validate::Validator};
use std::path::Path;

/// The goals whose argument is a source file, which may be written without quotes and ending.
const LOADERS: [&str; 6] =
    ["consult", "reconsult", "compile", "ensure_loaded", "use_module", "load_files"];
const SOURCE_ENDINGS: [&str; 4] = ["pl", "chr", "chrg", "prolog"];

/// The names of the predicates that Tab completes.
pub struct Names(pub Vec<String>);

impl Completer for Names {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context<'_>,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let line = &line[..cursor];
        if let Some((start, quote)) = open_quote(line) {
            return Ok((start, quoted_files(&line[start..], quote)));
        }
        let before = line.trim_end_matches(is_name_character);
        let word = &line[before.len()..];
        if expects_source(before) {
            return Ok((before.len(), sources(word)));
        }
        let names = self
            .0
            .iter()
            .filter(|name| word.starts_with(char::is_lowercase) && name.starts_with(word));
        Ok((before.len(), names.map(|name| candidate(name, name.clone())).collect()))
    }
}

impl Hinter for Names {
    type Hint = String;
}

impl Highlighter for Names {}
impl Validator for Names {}
impl Helper for Names {}

fn candidate(shown: &str, replacement: String) -> Pair {
    Pair { display: shown.to_owned(), replacement }
}

fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// If `line` ends inside quotes: where their text begins, and the quote.
fn open_quote(line: &str) -> Option<(usize, char)> {
    let (mut open, mut characters) = (None, line.char_indices());
    while let Some((at, character)) = characters.next() {
        match (open, character) {
            (Some(_), '\\') => drop(characters.next()),
            (Some((_, quote)), _) if character == quote => open = None,
            // `0'c` is a number.
            (None, '\'') if line[..at].ends_with('0') => drop(characters.next()),
            (None, '\'' | '"') => open = Some((at + 1, character)),
            _ => {}
        }
    }
    open
}

/// Whether `before` ends in the argument of a goal that loads files, or in a list that begins the query.
fn expects_source(before: &str) -> bool {
    let outside = match before.rfind('[') {
        Some(start) if !before[start..].contains([']', '(']) => before[..start].trim_end(),
        _ if before.trim().is_empty() => return false,
        _ => before.trim_end(),
    };
    let is_loader =
        |call: &str| LOADERS.contains(&&call[call.trim_end_matches(is_name_character).len()..]);
    outside.is_empty() || outside.strip_suffix('(').is_some_and(is_loader)
}

/// The entries of a folder that begin with `start`, in order. A folder's name ends in `/`.
fn entries(folder: &Path, start: &str) -> Vec<String> {
    let named = folder.read_dir().into_iter().flatten().flatten().filter_map(|entry| {
        let name = entry.file_name().into_string().ok()?;
        let is_wanted = name.starts_with(start) && (!name.starts_with('.') || !start.is_empty());
        is_wanted.then(|| if entry.path().is_dir() { name + "/" } else { name })
    });
    let mut names: Vec<String> = named.collect();
    names.sort();
    names
}

/// The rest of a quoted name. The quote is closed unless the name is a folder's.
fn in_quotes(name: &str, quote: char) -> String {
    let escaped = name.replace('\\', "\\\\").replace(quote, &format!("\\{quote}"));
    if name.ends_with('/') { escaped } else { format!("{escaped}{quote}") }
}

fn quoted_files(typed: &str, quote: char) -> Vec<Pair> {
    let (folder, start) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let names = entries(&Path::new(".").join(folder), start);
    names
        .iter()
        .map(|name| candidate(name, format!("{folder}{}", in_quotes(name, quote))))
        .collect()
}

/// The sources and folders here. A source whose name needs no quotes goes without them and its ending.
fn sources(start: &str) -> Vec<Pair> {
    let written = |name: &String| {
        let source = name.rsplit_once('.').filter(|(_, ending)| SOURCE_ENDINGS.contains(ending));
        let replacement = match source {
            Some((stem, _))
                if stem.starts_with(char::is_lowercase) && stem.chars().all(is_name_character) =>
            {
                stem.to_owned()
            }
            None if !name.ends_with('/') && !name.ends_with("cfg") => return None,
            _ => format!("'{}", in_quotes(name, '\'')),
        };
        Some(candidate(name, replacement))
    };
    entries(Path::new("."), start).iter().filter_map(written).collect()
}
