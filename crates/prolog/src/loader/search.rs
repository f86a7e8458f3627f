//! From the name of a source to a file or a bundled grammar. Aliases are in `lib/search_path.pl`.
//!
//! Invariant: a sandboxed engine opens only what lies in the folder of the file that the host is
//! consulting, or in a folder that the host has put on the search path. Whether any other file exists
//! stays unknown.

use super::SourceId;
use crate::runtime::{Context, System};
use chrg_library::GRAMMARS;
use chrg_syntax::{Atom, Packed};
use chrg_wam::{Cell, Definition, Functor, Place, Result};
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

builtins! {
    "$find_file"/2 => find_file,
    "$bundled_source"/2 => |cx, [path, found]| {
        let path = cx.path_arg(path)?;
        let source = cx.bundled_source(&path);
        give(cx, source, found)
    },
    "$library_path"/2 => |cx, [name, path]| {
        let text = cx.path_arg(name)?;
        let text = cx.atom(text.strip_suffix(".pl").unwrap_or(&text));
        cx.unify(path, text)
    },
}

/// The endings that are tried, in this order, for a name that is no file as it stands.
const ENDINGS: [&str; 7] = ["pl", "chr", "chrg", "prolog", "cfg", "pcfg", "fcfg"];

pub(super) fn with_ending(system: &System, path: &Path) -> Option<PathBuf> {
    let ended = ENDINGS.iter().map(|ending| {
        let mut name = path.as_os_str().to_owned();
        name.push(format!(".{ending}"));
        PathBuf::from(name)
    });
    std::iter::once(path.to_owned()).chain(ended).find(|path| system.has_source(path))
}

/// `path` with each `..` resolved in its text.
fn normal(path: &Path) -> PathBuf {
    let mut normal = PathBuf::new();
    for component in path.components() {
        match component {
            Component::ParentDir if normal.pop() => {}
            Component::CurDir => {}
            _ => normal.push(component),
        }
    }
    normal
}

/// A file in one of `folders` may have any name that is not hidden. One further down must be a source.
fn is_within(folders: &[PathBuf], file: &Path) -> bool {
    let is_source =
        file.extension().is_some_and(|ending| ENDINGS.iter().any(|known| ending == *known));
    folders.iter().filter_map(|folder| file.strip_prefix(folder).ok()).any(|rest| {
        let is_hidden = rest.iter().any(|name| name.as_encoded_bytes().starts_with(b"."));
        !is_hidden && (is_source || rest.iter().count() == 1)
    })
}

impl Context<'_> {
    /// Adds `folder` to those for which `alias` stands, and lets a sandboxed program load from it.
    pub fn add_search_path(&mut self, alias: &str, folder: &Path) {
        let folder = folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let name = self.atoms.intern("file_search_path");
        let pred = self.database.predicate(Atom::USER, Functor::new(name, 2));
        self.database.define(pred, Definition::Dynamic);
        let args = [self.atom(alias), self.atom(&folder.to_string_lossy())];
        let clause = [self.heap.compound(name, &args), Cell::atom(Atom::TRUE)];
        // Only a lack of memory refuses a fact, and then the first goal says so.
        self.machine.add_clause(pred, clause, Place::Last, 0).ok();
        self.system.loader_mut().search_folders.push(folder);
    }

    /// The grammar at `path` under `lib/`, with or without its ending.
    pub(super) fn bundled_source(&mut self, path: &str) -> Option<SourceId> {
        let path = path.strip_suffix(".chrg").unwrap_or(path);
        let file = GRAMMARS.iter().find(|file| file.path == path)?;
        let mut sources = self.system.loader().sources.iter();
        if let Some(at) = sources.position(|source| source.bundled == Some(file.path)) {
            return Some(SourceId(at as u32 + 1));
        }
        let source = self.add_source(format!("lib/{path}.chrg"), None, file.text);
        let packed = Arc::new(Packed::new(file.packed, &mut self.atoms));
        let added = &mut self.system.loader_mut()[source];
        (added.bundled, added.packed) = (Some(file.path), Some(packed));
        Some(source)
    }

    /// A path written as an atom, as a string or as `folder/file`.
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
            match self.as_text(part) {
                Some(text) => texts.push(text),
                None if self.heap.deref(part).is_var() => return Err(self.instantiation_error()),
                None => return Err(self.domain_error("source_sink", spec)),
            }
        }
        Ok(texts.join("/"))
    }

    /// The file that a sandboxed program means by `name`, which is relative to the folder `beside`.
    fn find_in_sandbox(
        &mut self,
        spec: Cell,
        name: &str,
        beside: Option<PathBuf>,
    ) -> Result<Option<PathBuf>> {
        let loader = self.system.loader();
        let consulted = loader.loads.first().and_then(|load| loader[load.source].folder());
        let mut folders = loader.search_folders.clone();
        let [consulted, base] = [consulted.map(Path::to_owned), beside]
            .map(|folder| self.system.canonical_path(&folder?.join(".")));
        folders.extend(consulted);
        let path = normal(&base.unwrap_or_default().join(name));
        if is_within(&folders, &path.with_extension(ENDINGS[0])) {
            // A link may lead out of the folder.
            match with_ending(self.system, &path).map(|found| self.system.canonical_path(&found)) {
                None => return Ok(None),
                Some(Some(found)) if is_within(&folders, &found) => return Ok(Some(found)),
                Some(_) => {}
            }
        }
        self.outside_sandbox("open", "source_sink", spec).map(|()| None)
    }
}

fn give(cx: &mut Context, source: Option<SourceId>, found: Cell) -> Result<bool> {
    source.map_or(Ok(false), |source| cx.unify(found, Cell::count(source.0 as usize)))
}

/// Reads the file that a program names, and fails if there is none. A relative name is first sought
/// beside the source that is being read.
fn find_file(cx: &mut Context, [spec, found]: [Cell; 2]) -> Result<bool> {
    let wrapper = cx.atoms.intern("$source");
    if let Some([number]) = cx.heap.unpack(spec, wrapper) {
        return cx.source_arg(number).and_then(|_| cx.unify(found, number));
    }
    let name = cx.path_arg(spec)?;
    let loader = cx.system.loader();
    let current = loader.position().map(|(_, place)| &loader[place.source]);
    if let Some(bundled) = current.and_then(|source| source.bundled) {
        let path = normal(&Path::new(bundled).with_file_name(&name));
        let source = cx.bundled_source(&path.to_string_lossy().replace('\\', "/"));
        return give(cx, source, found);
    }
    let beside = current.and_then(|source| source.folder()).map(Path::to_owned);
    let path = if cx.system.sandboxed {
        cx.find_in_sandbox(spec, &name, beside)?
    } else {
        let near = beside.and_then(|folder| with_ending(cx.system, &folder.join(&name)));
        let file = near.or_else(|| with_ending(cx.system, Path::new(&name)));
        file.or_else(|| Path::new(&name).is_dir().then(|| name.into()))
    };
    match path.map(|path| cx.read_source(&path)).transpose() {
        Ok(source) => give(cx, source, found),
        Err(reason) => {
            let refusal = cx.permission_error("open", "source_sink", spec);
            Err(cx.explained(refusal, &reason))
        }
    }
}
