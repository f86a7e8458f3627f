//! Lists the source files in this folder, for `lib.rs`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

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

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let lib = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    println!("cargo::rerun-if-changed=.");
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
            let text = format!("include_str!({file:?})");
            writeln!(table, "    File {{ path: {path:?}, module: {module:?}, text: {text} }},")?;
        }
        fs::write(Path::new(&env::var("OUT_DIR")?).join(format!("{ending}.rs")), table + "]\n")?;
    }
    Ok(())
}
