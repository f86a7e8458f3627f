//! Lists the source files in this folder and what they export, for `lib.rs`.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

/// The folders whose modules are there for programs. Those in any other folder are the private
/// parts of the system or of a library.
const PUBLIC_FOLDERS: [&str; 2] = ["dcg", "http"];

fn sources(folder: &Path, ending: &str, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            sources(&path, ending, found)?;
        } else if path.extension().is_some_and(|extension| extension == ending) {
            found.push(path);
        }
    }
    Ok(())
}

fn declared_module(text: &str) -> Option<&str> {
    let declaration = text.lines().find_map(|line| line.strip_prefix(":- module("))?;
    Some(declaration.split_once(',')?.0)
}

/// The name and arity of each predicate and nonterminal in a module's declaration.
fn exports(text: &str) -> Vec<(String, usize)> {
    let list = text.split_once(":- module(").and_then(|(_, rest)| rest.split_once('['));
    let list = list.and_then(|(_, rest)| rest.split_once("]).")).map_or("", |(list, _)| list);
    let lines = list.lines().map(|line| line.split_once('%').map_or(line, |(code, _)| code));
    let indicator = |item: &str| {
        let (name, arity) = item.trim().rsplit_once('/')?;
        let (name, extra) = name.strip_suffix('/').map_or((name, 0), |name| (name, 2));
        let name = name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name);
        Some((name.trim_matches('\'').to_owned(), arity.parse::<usize>().ok()? + extra))
    };
    lines.flat_map(|line| line.split(',')).filter_map(indicator).collect()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lib = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    println!("cargo::rerun-if-changed=.");
    let (out, mut exporters) = (PathBuf::from(env::var("OUT_DIR")?), BTreeMap::new());
    for ending in ["pl", "chrg"] {
        let mut files = Vec::new();
        sources(&lib, ending, &mut files)?;
        files.sort();
        let mut table = String::from("&[\n");
        for file in files {
            let path = file.strip_prefix(&lib)?.with_extension("");
            let path = path.to_string_lossy().replace('\\', "/");
            let text = fs::read_to_string(&file)?;
            let module = declared_module(&text).map_or_else(|| path.replace('/', "_"), Into::into);
            let is_public =
                path.rsplit_once('/').is_none_or(|(folder, _)| PUBLIC_FOLDERS.contains(&folder));
            if is_public && ending == "pl" {
                exporters.extend(exports(&text).into_iter().map(|export| (export, path.clone())));
            }
            let fields = format!("path: {path:?}, module: {module:?}, is_public: {is_public}");
            writeln!(table, "    File {{ {fields}, text: include_str!({file:?}) }},")?;
        }
        fs::write(out.join(format!("{ending}.rs")), table + "]\n")?;
    }
    fs::write(out.join("exports.rs"), format!("&{:?}\n", Vec::from_iter(exporters)))?;
    Ok(())
}
