//! Lists the Prolog source under `lib/`, so that all of it is built into the library.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn sources(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            sources(&path, found)?;
        } else if path.extension().is_some_and(|extension| extension == "pl") {
            found.push(path);
        }
    }
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // `lib` is a link to the workspace's folder, and the folder itself in a package. A checkout
    // without links has a plain file there.
    let package = PathBuf::from(env::var("CARGO_MANIFEST_DIR")?);
    let lib =
        if package.join("lib").is_dir() { package.join("lib") } else { package.join("../../lib") };
    println!("cargo::rerun-if-changed={}", lib.canonicalize()?.display());
    let mut paths = Vec::new();
    sources(&lib, &mut paths)?;
    paths.sort();
    let mut table = String::from("&[\n");
    for path in paths {
        let name = path.strip_prefix(&lib)?.with_extension("").to_string_lossy().replace('\\', "/");
        writeln!(table, "    ({name:?}, include_str!({path:?})),")?;
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("library.rs"), table + "]\n")?;
    Ok(())
}
