//! Reading files and texts into sources.

use super::search::with_ending;
use super::{Source, SourceId};
use crate::runtime::{Context, Diagnostic, Severity, always};
use crate::streams::read_up_to;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

builtins! {
    "$text_source"/2 => |cx, [name, source]| {
        let name = cx.atom_arg(name)?;
        let source_id = cx.add_source(cx.atoms.text(name).to_owned(), None, "");
        cx.unify(source, Cell::count(source_id.0 as usize))
    },
    "$extend_source"/1 => extend_source,
    "$source"/4 => source,
    "$loaded_sources"/1 => loaded_sources,
    "$changed_sources"/1 => changed_sources,
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|data| data.modified()).ok()
}

/// A file that is not Unicode is read by a guess, unless it says that it is Latin-1.
fn decode(bytes: &[u8]) -> std::result::Result<(String, Option<chrg_text::Guess>), String> {
    let (text, guess) = chrg_text::decode_noting(bytes).map_err(|error| error.to_string())?;
    let says_latin_1 = |line: &str| line.replace(' ', "").starts_with(":-encoding(iso_latin_1)");
    if guess.is_some() && text.lines().any(says_latin_1) {
        let text: String = bytes.iter().copied().map(char::from).collect();
        return Ok((text.replace("\r\n", "\n").replace('\r', "\n"), None));
    }
    Ok((text, guess))
}

impl Context<'_> {
    pub(super) fn warn_of_guessed_encoding(&mut self, source: SourceId) {
        let file = &mut self.system.loader_mut()[source];
        let Some(guess) = file.guess.take() else { return };
        let mut lines = file.text.split_inclusive('\n');
        let start: usize = lines.by_ref().take(guess.line.saturating_sub(1)).map(str::len).sum();
        let end = start + lines.next().map_or(0, |line| line.trim_end().len());
        let diagnostic = Diagnostic::new(Severity::Warning, guess.to_string());
        self.report_span(
            source,
            start..end,
            diagnostic.with_help("save the file as UTF-8".to_owned()),
        );
    }

    pub(super) fn add_source(
        &mut self,
        name: String,
        file: Option<(PathBuf, Option<SystemTime>)>,
        text: &str,
    ) -> SourceId {
        let sources = &mut self.system.loader_mut().sources;
        let (predicates, includes) = Default::default();
        sources.push(Source {
            name,
            file,
            text: text.into(),
            bundled: None,
            packed: None,
            guess: None,
            terms: None,
            loaded_into: None,
            declares: None,
            predicates,
            includes,
        });
        SourceId(sources.len() as u32)
    }

    fn source_term(&mut self, source: SourceId) -> Cell {
        self.compound("$source", &[Cell::count(source.0 as usize)])
    }

    pub(super) fn source_arg(&mut self, term: Cell) -> Result<SourceId> {
        match self.natural_arg(term)? {
            number if (1..=self.system.loader().sources.len()).contains(&number) => {
                Ok(SourceId(number as u32))
            }
            _ => Err(self.existence_error("source_sink", term)),
        }
    }

    /// A term with which `consult/1` loads `text`. It replaces an earlier text of the same name.
    pub fn text_source(&mut self, name: &str, text: &str) -> Cell {
        let text =
            text.strip_prefix('\u{feff}').unwrap_or(text).replace("\r\n", "\n").replace('\r', "\n");
        let earlier = self.system.loader().sources.iter().position(|source| {
            source.file.is_none() && source.bundled.is_none() && source.name == name
        });
        let source = earlier.map_or_else(
            || self.add_source(name.to_owned(), None, ""),
            |at| SourceId(at as u32 + 1),
        );
        self.system.loader_mut()[source].text = text.into();
        self.source_term(source)
    }

    /// A term with which `consult/1` loads the file at `path`, also in a sandbox. If there is no
    /// such file, `path` may name a bundled grammar.
    pub fn file_source(&mut self, path: &Path) -> std::result::Result<Cell, Diagnostic> {
        let file = with_ending(self.system, path);
        let bundled =
            path.to_str().filter(|_| file.is_none()).and_then(|name| self.bundled_source(name));
        match bundled.map_or_else(|| self.read_source(file.as_deref().unwrap_or(path)), Ok) {
            Ok(source) => Ok(self.source_term(source)),
            Err(reason) => Err(Diagnostic::new(
                Severity::Error,
                format!("cannot read {}: {reason}", path.display()),
            )),
        }
    }

    /// The source for a file, with the text that the file has now, or why it cannot be read.
    pub(super) fn read_source(&mut self, path: &Path) -> std::result::Result<SourceId, String> {
        let limit = self.memory_left();
        let bytes = match self.system.archived_file(path, limit) {
            Some(bytes) => bytes.to_vec(),
            None if path.is_dir() => return Err("it is a folder, not a file".into()),
            None => read_up_to(path, limit).map_err(|error| match error.kind() {
                std::io::ErrorKind::NotFound => "there is no such file".into(),
                kind => kind.to_string(),
            })?,
        };
        if bytes.len() >= limit {
            return Err("it is larger than the memory limit".into());
        }
        let (text, guess) = decode(&bytes)?;
        let canonical = self.system.canonical_path(path).unwrap_or_else(|| path.to_owned());
        let loader = self.system.loader_mut();
        let earlier = loader
            .sources
            .iter()
            .position(|s| s.file.as_ref().is_some_and(|(other, _)| *other == canonical));
        let file = Some((canonical, modified(path)));
        let Some(source) = earlier.map(|at| SourceId(at as u32 + 1)) else {
            let source = self.add_source(path.display().to_string(), file, &text);
            self.system.loader_mut()[source].guess = guess;
            return Ok(source);
        };
        // Places in a source that is being read must stay true.
        if !loader.loads.iter().flat_map(|load| &load.reading).any(|place| place.source == source) {
            (loader[source].file, loader[source].text) = (file, text.into());
            loader[source].guess = guess;
        }
        Ok(source)
    }
}

/// Adds text to the source that is being loaded, for `[user]`.
fn extend_source(cx: &mut Context, [text]: [Cell; 1]) -> Result<bool> {
    let text = cx.text_arg(text)?;
    let Some((source, _)) = cx.system.loader().position() else { return Ok(false) };
    let source = &mut cx.system.loader_mut()[source];
    always(|| source.text = [&*source.text, text.as_str(), "\n"].concat().into())
}

/// `'$source'(+Source, -Name, -LoadedInto, -Declares)`, with `[]` for a module that there is not.
fn source(cx: &mut Context, [source, name, into, declares]: [Cell; 4]) -> Result<bool> {
    let Ok(source) = cx.source_arg(source) else { return Ok(false) };
    let found_name = cx.machine.atom(&cx.system.loader().source_name(source));
    let Source { loaded_into, declares: declared, .. } = cx.system.loader()[source];
    let [found_into, declared] =
        [loaded_into, declared].map(|module| module.map_or(Cell::NIL, Cell::atom));
    Ok(cx.heap.unify(name, found_name)
        && cx.heap.unify(into, found_into)
        && cx.heap.unify(declares, declared))
}

/// A term `source(Name, LoadedInto, Declares)` for each source that has been loaded.
fn loaded_sources(cx: &mut Context, [list]: [Cell; 1]) -> Result<bool> {
    let mut terms = Vec::new();
    for source in (1..=cx.system.loader().sources.len() as u32).map(SourceId) {
        let Source { loaded_into: Some(into), declares, .. } = cx.system.loader()[source] else {
            continue;
        };
        let name = cx.machine.atom(&cx.system.loader().source_name(source));
        terms.push(
            cx.compound(
                "source",
                &[name, Cell::atom(into), declares.map_or(Cell::NIL, Cell::atom)],
            ),
        );
    }
    let terms = cx.heap.list(terms);
    cx.unify(list, terms)
}

/// The files, as `Module:Path`, that have changed since they were loaded, or include one that has.
fn changed_sources(cx: &mut Context, [changed]: [Cell; 1]) -> Result<bool> {
    let loader = cx.system.loader();
    let has_changed =
        |source: &Source| source.file.as_ref().is_some_and(|(path, then)| modified(path) != *then);
    let mut specs = Vec::new();
    for source in &loader.sources {
        let is_stale =
            has_changed(source) || source.includes.iter().any(|&other| has_changed(&loader[other]));
        if let (true, Some(module), Some((path, _))) = (is_stale, source.loaded_into, &source.file)
        {
            let path = cx.machine.atom(&path.to_string_lossy());
            specs.push(cx.machine.heap.compound(Atom::COLON, &[Cell::atom(module), path]));
        }
    }
    let specs = cx.heap.list(specs);
    cx.unify(changed, specs)
}
