//! Files and folders by name.
//!
//! Invariant: every name that reaches the file system has passed [`Context::file_arg`], which is
//! where the sandbox says no. The working directory is that of the process.

use crate::runtime::{Context, on_behalf_of};
use chrg_wam::{Cell, Exception, Result};
use std::io::{self, ErrorKind};
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

builtins! {
    "exists_file"/1 => |cx, [file]| {
        let path = cx.file_arg(file, "access")?;
        Ok(cx.system.is_archived(&path) || path.is_file())
    },
    "exists_directory"/1 => |cx, [folder]| Ok(cx.file_arg(folder, "access")?.is_dir()),
    "access_file"/2 => access_file,
    "delete_file"/1 => |cx, [file]| change(cx, "delete", "file", file, |path| fs::remove_file(path)),
    "delete_directory"/1 => |cx, [folder]| {
        change(cx, "delete", "directory", folder, |path| fs::remove_dir(path))
    },
    "make_directory"/1 => |cx, [folder]| {
        change(cx, "create", "directory", folder, |path| fs::create_dir(path))
    },
    "rename_file"/2 => rename_file,
    "size_file"/2 => size_file,
    "time_file"/2 => time_file,
    "directory_files"/2 => directory_files,
    "working_directory"/2 => working_directory,
    "tmp_file"/2 => tmp_file,
    "$absolute_path"/3 => |cx, args| on_behalf_of(cx, "absolute_file_name", 3, |cx| absolute_path(cx, args)),
}

impl Context<'_> {
    /// Raises `permission_error(Action, Kind, Culprit)` in the sandbox.
    pub fn outside_sandbox(&mut self, action: &str, kind: &str, culprit: Cell) -> Result<()> {
        if !self.system.sandboxed {
            return Ok(());
        }
        let refusal = self.permission_error(action, kind, culprit);
        Err(self.explained(refusal, "the engine is sandboxed"))
    }

    /// The name of a file on which the program may do `action`.
    pub fn file_arg(&mut self, name: Cell, action: &str) -> Result<PathBuf> {
        let text = match self.text_arg(name) {
            Ok(text) if self.is_atom_or_string(name) || name.is_compound() && !self.flags.iso => {
                PathBuf::from(text)
            }
            _ if name.is_var() => return Err(self.instantiation_error()),
            _ => return Err(self.domain_error("source_sink", name)),
        };
        self.outside_sandbox(action, "source_sink", name)?;
        Ok(text)
    }

    /// The exception for what the operating system said about the file `name`.
    pub fn file_error(
        &mut self,
        action: &str,
        kind: &str,
        name: Cell,
        error: &io::Error,
    ) -> Exception {
        let exception = match error.kind() {
            ErrorKind::NotFound | ErrorKind::NotADirectory => self.existence_error(kind, name),
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => {
                self.domain_error("source_sink", name)
            }
            ErrorKind::OutOfMemory => return self.resource_error("memory"),
            _ => self.permission_error(action, kind, name),
        };
        self.because(exception, error)
    }
}

fn on_path<R>(
    cx: &mut Context,
    action: &str,
    kind: &str,
    name: Cell,
    act: impl FnOnce(&Path) -> io::Result<R>,
) -> Result<R> {
    act(&cx.file_arg(name, action)?).map_err(|error| cx.file_error(action, kind, name, &error))
}

/// As [`on_path`], for a change to the world, which an isolated engine leaves out.
fn change(
    cx: &mut Context,
    action: &str,
    kind: &str,
    name: Cell,
    act: impl FnOnce(&Path) -> io::Result<()>,
) -> Result<bool> {
    let is_isolated = cx.system.streams().is_muted;
    on_path(cx, action, kind, name, |path| if is_isolated { Ok(()) } else { act(path) })
        .map(|()| true)
}

fn unify_path(cx: &mut Context, term: Cell, path: &Path) -> Result<bool> {
    let atom = cx.atom(&path.to_string_lossy());
    cx.unify(term, atom)
}

fn access_file(cx: &mut Context, [file, mode]: [Cell; 2]) -> Result<bool> {
    let (path, name) = (cx.file_arg(file, "access")?, cx.atom_arg(mode)?);
    let is_writable =
        |path: &Path| path.metadata().is_ok_and(|metadata| !metadata.permissions().readonly());
    Ok(match cx.atoms.text(name) {
        "none" => true,
        "read" | "exist" if cx.system.is_archived(&path) => true,
        // Opening a pipe to try it would wait for its other end.
        "read" if path.is_file() => fs::File::open(path).is_ok(),
        "read" | "exist" | "execute" | "search" => path.exists(),
        "write" | "append" if path.exists() => is_writable(&path),
        "write" | "append" => Path::new(".").join(path).parent().is_some_and(is_writable),
        _ => return Err(cx.domain_error("io_mode", mode)),
    })
}

fn rename_file(cx: &mut Context, [old, new]: [Cell; 2]) -> Result<bool> {
    let new = cx.file_arg(new, "rename")?;
    change(cx, "rename", "file", old, |old| fs::rename(old, new))
}

fn size_file(cx: &mut Context, [file, size]: [Cell; 2]) -> Result<bool> {
    let metadata = on_path(cx, "access", "file", file, Path::metadata)?;
    cx.unify(size, Cell::count(metadata.len() as usize))
}

fn time_file(cx: &mut Context, [file, time]: [Cell; 2]) -> Result<bool> {
    let changed = on_path(cx, "access", "file", file, |path| path.metadata()?.modified())?;
    let seconds = changed.duration_since(std::time::UNIX_EPOCH).unwrap_or_default().as_secs_f64();
    let seconds = cx.heap.put_number(chrg_wam::Number::Float(seconds));
    cx.unify(time, seconds)
}

fn directory_files(cx: &mut Context, [folder, list]: [Cell; 2]) -> Result<bool> {
    let entries = |path: &Path| path.read_dir()?.map(|entry| Ok(entry?.file_name())).collect();
    let mut names: Vec<std::ffi::OsString> = on_path(cx, "access", "directory", folder, entries)?;
    names.extend([".".into(), "..".into()]);
    names.sort();
    let names: Vec<Cell> = names.iter().map(|name| cx.atom(&name.to_string_lossy())).collect();
    let names = cx.heap.list(names);
    cx.unify(list, names)
}

fn working_directory(cx: &mut Context, [old, new]: [Cell; 2]) -> Result<bool> {
    let here = cx.atom(".");
    let current = on_path(cx, "access", "directory", here, |_| env::current_dir())?;
    // Joining nothing adds the final separator, which SWI-Prolog's programs count on.
    if !unify_path(cx, old, &current.join(""))? {
        return Ok(false);
    }
    let new = cx.heap.deref(new);
    change(cx, "access", "directory", new, |path| env::set_current_dir(current.join(path)))
}

fn tmp_file(cx: &mut Context, [base, name]: [Cell; 2]) -> Result<bool> {
    let base = cx.file_arg(base, "create")?;
    // Not the machine's own generator, which a program may seed.
    let unique =
        std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), std::process::id());
    unify_path(cx, name, &env::temp_dir().join(format!("chrg_{}_{unique:016x}", base.display())))
}

/// `'$absolute_path'(+Folder, +Name, -Path)`. `..` is resolved in the text, so the file need not exist.
fn absolute_path(cx: &mut Context, [folder, name, result]: [Cell; 3]) -> Result<bool> {
    let folder = cx.file_arg(folder, "access")?;
    let joined =
        on_path(cx, "access", "file", name, |name| std::path::absolute(folder.join(name)))?;
    let mut path = PathBuf::new();
    for component in joined.components() {
        if component == Component::ParentDir {
            path.pop();
        } else {
            path.push(component);
        }
    }
    unify_path(cx, result, &path)
}
