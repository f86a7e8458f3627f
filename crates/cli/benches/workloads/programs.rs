//! The programs under `bench/`, and the files that each system runs for them.
//!
//! A program defines `bench(Size, Result)` and has a line `% Sizes: ...`. A generator prints such a
//! program with `generate(Rules)`, once for each number on its line `% Rules: ...`. A grammar whose
//! nodes may hold variables says `% Attributes: open`.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

pub const CHRG: &str = env!("CARGO_BIN_EXE_chrg");

pub struct Program {
    /// The folder and the file, as in `chr/merge_sort`.
    pub name: String,
    pub path: PathBuf,
    pub sizes: Vec<u64>,
    /// For a generated grammar, how many rules it has.
    pub rules: Option<u64>,
}

/// The rest of the line that begins with `label`.
pub fn setting<'t>(text: &'t str, label: &str) -> Option<&'t str> {
    text.lines().find_map(|line| line.strip_prefix(label)).map(str::trim)
}

fn numbers(text: &str, label: &str) -> Vec<u64> {
    setting(text, label)
        .unwrap_or_default()
        .split_whitespace()
        .filter_map(|number| number.parse().ok())
        .collect()
}

/// Saves what chrg prints when it is given `arguments` and the file `source`.
pub fn save(arguments: &[&str], source: &Path, target: PathBuf) -> io::Result<PathBuf> {
    let status = Command::new(CHRG)
        .args(arguments)
        .arg(source)
        .stdout(fs::File::create(&target)?)
        .status()?;
    if status.success() {
        Ok(target)
    } else {
        Err(io::Error::other(format!("chrg failed on {}", source.display())))
    }
}

/// The programs whose names are `wanted`. Generated ones are written to `scratch`.
pub fn find(
    root: &Path,
    scratch: &Path,
    wanted: impl Fn(&str) -> bool,
) -> io::Result<Vec<Program>> {
    let mut programs = Vec::new();
    for group in ["grammar", "generators", "chr", "prolog", "clpfd"] {
        let mut paths = fs::read_dir(root.join(group))?
            .map(|entry| Ok(entry?.path()))
            .collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        for path in paths {
            let stem = path.file_stem().unwrap_or_default().to_string_lossy();
            let name = format!("{group}/{stem}");
            if !wanted(&name) {
                continue;
            }
            let text = fs::read_to_string(&path)?;
            let (sizes, counts) = (numbers(&text, "% Sizes:"), numbers(&text, "% Rules:"));
            for &rules in &counts {
                let target = scratch.join(format!("{stem}_{rules}.pl"));
                let path = save(&["-g", &format!("generate({rules})")], &path, target)?;
                programs.push(Program {
                    name: name.clone(),
                    path,
                    sizes: sizes.clone(),
                    rules: Some(rules),
                });
            }
            if counts.is_empty() && !sizes.is_empty() {
                programs.push(Program { name, path, sizes, rules: None });
            }
        }
    }
    Ok(programs)
}

impl Program {
    /// The file that SWI-Prolog runs: a grammar's export, or else the program itself.
    pub fn for_swipl(&self, scratch: &Path) -> io::Result<PathBuf> {
        if !self.name.starts_with("grammar/") && self.rules.is_none() {
            return Ok(self.path.clone());
        }
        let path = save(&["expand"], &self.path, scratch.join("exported.pl"))?;
        // SWI-Prolog joins far better on ground attributes, which an export cannot promise.
        if !fs::read_to_string(&self.path)?.contains("\n% Attributes: open") {
            let grounded = |line: &str| {
                if line.contains("(+, +, ?") { line.replace('?', "+") } else { line.to_owned() }
            };
            let text = fs::read_to_string(&path)?;
            fs::write(&path, text.split_inclusive('\n').map(grounded).collect::<String>())?;
        }
        Ok(path)
    }
}
