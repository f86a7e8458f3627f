//! Finding source files and reading them into sources.

use super::{Source, SourceId};
use crate::runtime::{Context, Diagnostic, Severity, always};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

builtins! {
    "$find_source"/2 => find_source,
    "$text_source"/2 => |cx, [name, source]| {
        let name = cx.atom_arg(name)?;
        let source_id = cx.add_source(cx.atoms.text(name).to_owned(), None, "");
        cx.unify(source, Cell::count(source_id.0 as usize))
    },
    "$extend_source"/1 => extend_source,
    "$source"/4 => source,
    "$changed_sources"/1 => changed_sources,
}

/// The endings that are tried, in this order, for a name that is no file as it stands.
const ENDINGS: [&str; 5] = ["pl", "chr", "chrg", "prolog", "cfg"];

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|data| data.modified()).ok()
}

fn with_ending(path: &Path) -> Option<PathBuf> {
    let ended = ENDINGS.iter().map(|ending| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".{ending}"));
        PathBuf::from(name)
    });
    std::iter::once(path.to_owned()).chain(ended).find(|path| path.exists() && !path.is_dir())
}

impl Context<'_> {
    fn add_source(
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
        let earlier = self
            .system
            .loader()
            .sources
            .iter()
            .position(|source| source.file.is_none() && source.name == name);
        let source = earlier.map_or_else(
            || self.add_source(name.to_owned(), None, ""),
            |at| SourceId(at as u32 + 1),
        );
        self.system.loader_mut()[source].text = text.into();
        self.source_term(source)
    }

    /// A term with which `consult/1` loads the file at `path`, also in a sandbox.
    pub fn file_source(&mut self, path: &Path) -> std::result::Result<Cell, Diagnostic> {
        match self.read_source(&with_ending(path).unwrap_or_else(|| path.to_owned())) {
            Ok(source) => Ok(self.source_term(source)),
            Err(reason) => Err(Diagnostic::new(
                Severity::Error,
                format!("cannot read {}: {reason}", path.display()),
            )),
        }
    }

    /// The source for a file, with the text that the file has now, or why it cannot be read.
    fn read_source(&mut self, path: &Path) -> std::result::Result<SourceId, String> {
        if path.is_dir() {
            return Err("it is a folder, not a file".into());
        }
        let limit = self.memory_left();
        let mut bytes = Vec::new();
        let read = std::fs::File::open(path).and_then(|file| {
            std::io::Read::read_to_end(&mut std::io::Read::take(file, limit as u64), &mut bytes)
        });
        match read {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {
                return Err("there is no such file".into());
            }
            Err(error) => return Err(error.kind().to_string()),
            Ok(size) if size == limit => return Err("it is larger than the memory limit".into()),
            Ok(_) => {}
        }
        let text = chrg_text::decode(&bytes).map_err(|error| error.to_string())?;
        let canonical = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let loader = self.system.loader_mut();
        let earlier = loader
            .sources
            .iter()
            .position(|s| s.file.as_ref().is_some_and(|(other, _)| *other == canonical));
        let file = Some((canonical, modified(path)));
        let Some(source) = earlier.map(|at| SourceId(at as u32 + 1)) else {
            return Ok(self.add_source(path.display().to_string(), file, &text));
        };
        // Places in a source that is being read must stay true.
        if !loader.loads.iter().flat_map(|load| &load.reading).any(|place| place.source == source) {
            (loader[source].file, loader[source].text) = (file, text.into());
        }
        Ok(source)
    }

    /// A path written as an atom, as text or as `folder/file`.
    pub(super) fn path_arg(&mut self, spec: Cell) -> Result<String> {
        let (mut parts, mut rest) = (Vec::new(), spec);
        while let Some([folder, last]) =
            self.heap.unpack(rest, Atom::SLASH).filter(|_| parts.len() < 256)
        {
            parts.push(last);
            rest = folder;
        }
        let mut texts = Vec::new();
        for part in std::iter::once(rest).chain(parts.into_iter().rev()) {
            match self.heap.deref(part).as_atom() {
                Some(atom) => texts.push(self.atoms.text(atom)),
                None if self.heap.deref(part).is_var() => return Err(self.instantiation_error()),
                None => return Err(self.domain_error("source_sink", spec)),
            }
        }
        Ok(texts.join("/"))
    }
}

/// Reads the file that a program names. A relative name is first sought beside the file being loaded.
fn find_source(cx: &mut Context, [spec, found]: [Cell; 2]) -> Result<bool> {
    let wrapper = cx.atoms.intern("$source");
    if let Some([number]) = cx.heap.unpack(spec, wrapper) {
        return cx.source_arg(number).and_then(|_| cx.unify(found, number));
    }
    let name = cx.path_arg(spec)?;
    if cx.system.sandboxed {
        return Err(cx.permission_error("open", "source_sink", spec));
    }
    let loader = cx.system.loader();
    let current = loader
        .position()
        .map(|(_, place)| &loader[place.source])
        .filter(|source| source.file.is_some());
    let beside = current
        .and_then(|source| Path::new(&source.name).parent())
        .map(|folder| folder.join(&name));
    let path = beside.and_then(|path| with_ending(&path)).or_else(|| with_ending(Path::new(&name)));
    let Some(path) = path.or_else(|| Path::new(&name).is_dir().then(|| name.into())) else {
        return Err(cx.existence_error("source_sink", spec));
    };
    match cx.read_source(&path) {
        Ok(source) => cx.unify(found, Cell::count(source.0 as usize)),
        Err(reason) => {
            let words = [cx.atom("open"), cx.atom("source_sink"), spec];
            let context = [cx.heap.new_var(), cx.atom(&reason)];
            let parts = [cx.compound("permission_error", &words), cx.compound("context", &context)];
            Err(chrg_wam::Exception::Ball(cx.heap.compound(Atom::ERROR, &parts)))
        }
    }
}

/// Adds text to the source that is being loaded, for `[user]`.
fn extend_source(cx: &mut Context, [text]: [Cell; 1]) -> Result<bool> {
    let text = cx.atom_arg(text)?;
    let Some((source, _)) = cx.system.loader().position() else { return Ok(false) };
    let source = &mut cx.system.loader_mut()[source];
    always(|| source.text = [&source.text, cx.machine.atoms.text(text), "\n"].concat().into())
}

/// `'$source'(+Source, -Name, -LoadedInto, -Declares)`, with `[]` for a module that there is not.
fn source(cx: &mut Context, [source, name, into, declares]: [Cell; 4]) -> Result<bool> {
    let Ok(source) = cx.source_arg(source) else { return Ok(false) };
    let own_name = cx.machine.atom(&cx.system.loader().source_name(source));
    let Source { loaded_into, declares: own, .. } = cx.system.loader()[source];
    let [own_into, own] = [loaded_into, own].map(|module| module.map_or(Cell::NIL, Cell::atom));
    Ok(cx.heap.unify(name, own_name)
        && cx.heap.unify(into, own_into)
        && cx.heap.unify(declares, own))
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
