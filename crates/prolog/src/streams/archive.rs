//! Copies of the files that a program reads while it loads, so that it can be loaded without them.
//!
//! Invariant: while an archive is replayed, the loader finds the files in it and no others.

use crate::runtime::System;
use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// The files that were read while a program loaded: its sources, and data such as a lexicon.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Archive {
    /// The bytes of each file, by its canonical path.
    pub files: BTreeMap<PathBuf, Arc<[u8]>>,
    /// The canonical path for each name by which the program reached a file or a folder.
    pub paths: BTreeMap<PathBuf, PathBuf>,
}

/// Where a program's files come from.
#[derive(Clone, Default)]
pub enum FileAccess {
    #[default]
    Disk,
    Recording(Archive),
    Replaying(Archive),
}

impl Archive {
    fn canonical<'a>(&'a self, path: &'a Path) -> &'a Path {
        self.paths.get(path).map_or(path, PathBuf::as_path)
    }

    fn file(&self, path: &Path) -> Option<&Arc<[u8]>> {
        self.files.get(self.canonical(path))
    }
}

impl System {
    /// Changes where files come from, and gives what held before.
    pub fn set_file_access(&mut self, access: FileAccess) -> FileAccess {
        std::mem::replace(self.parts.or_default(), access)
    }

    fn replayed(&self) -> Option<&Archive> {
        if let FileAccess::Replaying(archive) = self.parts.get()? { Some(archive) } else { None }
    }

    /// Whether `path` is a file in the archive that is being replayed.
    pub(crate) fn is_archived(&self, path: &Path) -> bool {
        self.replayed().is_some_and(|archive| archive.file(path).is_some())
    }

    /// Whether the loader finds a file at `path`.
    pub(crate) fn has_source(&self, path: &Path) -> bool {
        let is_on_disk = || path.exists() && !path.is_dir();
        self.replayed().map_or_else(is_on_disk, |archive| archive.file(path).is_some())
    }

    pub(crate) fn canonical_path(&mut self, path: &Path) -> Option<PathBuf> {
        if let Some(archive) = self.replayed() {
            return Some(archive.canonical(path).to_owned());
        }
        let canonical = path.canonicalize().ok()?;
        if let Some(FileAccess::Recording(archive)) = self.parts.get_mut() {
            archive.paths.insert(path.to_owned(), canonical.clone());
        }
        Some(canonical)
    }

    /// The archive's copy of a file. One that is being recorded takes it now, if it is a regular
    /// file of fewer than `limit` bytes.
    pub(crate) fn archived_file(&mut self, path: &Path, limit: usize) -> Option<Arc<[u8]>> {
        let FileAccess::Recording(_) = self.parts.get()? else {
            return self.replayed()?.file(path).cloned();
        };
        path.metadata().ok().filter(|data| data.is_file() && data.len() < limit as u64)?;
        let bytes: Arc<[u8]> = read_up_to(path, limit).ok()?.into();
        let canonical = self.canonical_path(path)?;
        if let Some(FileAccess::Recording(archive)) = self.parts.get_mut() {
            archive.files.insert(canonical, Arc::clone(&bytes));
        }
        Some(bytes)
    }
}

/// The first `limit` bytes of a file.
pub(crate) fn read_up_to(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64).read_to_end(&mut bytes).map(|_| bytes)
}
