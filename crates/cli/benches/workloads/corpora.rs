//! Whole commands on generated corpora, loading included.
//!
//! A generator with a line `% Sentences: K` prints a text with `sentences(Productions, K)`. It also
//! prints a grammar with `generate(Productions)`, unless a line `% Find: GRAMMAR` names one.

use crate::programs::{CHRG, save, setting};
use crate::{Arguments, Report, megabytes, process, seconds};
use std::path::Path;
use std::process::Command;
use std::time::Duration;
use std::{fs, io};

pub fn measure(
    root: &Path,
    scratch: &Path,
    arguments: &Arguments,
    report: &mut Report,
) -> io::Result<()> {
    let entries = fs::read_dir(root.join("generators"))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    for path in paths {
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let (name, source) = (format!("corpora/{stem}"), fs::read_to_string(&path)?);
        let Some(count) = setting(&source, "% Sentences:").filter(|_| arguments.wants(&name))
        else {
            continue;
        };
        let size = setting(&source, "% Productions:").unwrap_or("0");
        let text =
            save(&["-g", &format!("sentences({size}, {count})")], &path, scratch.join("text"))?;
        let mut command = Command::new(CHRG);
        if let Some(grammar) = setting(&source, "% Find:") {
            command.args(["find", grammar]).current_dir(root.join(".."));
        } else {
            let file = scratch
                .join("grammar")
                .with_extension(setting(&source, "% Ending:").unwrap_or("cfg"));
            let grammar = save(&["-g", &format!("generate({size})")], &path, file)?;
            command.arg("parse").arg(grammar).args(["--tokens", "space"]);
        }
        let format = setting(&source, "% Format:").unwrap_or("count");
        command.args(["--jobs", "1", "--format", format, "--input"]).arg(&text);
        let outcome =
            process::fastest(&mut command, arguments.runs, Duration::from_secs(arguments.limit))?;
        if let process::Outcome::Failed = outcome {
            report.faults.push(format!("{name} fails"));
        }
        let words = fs::read_to_string(&text)?.split_whitespace().count();
        let size = setting(&source, "% Find:").unwrap_or(size);
        let (time, memory) = (seconds(&outcome), megabytes(&outcome));
        report.corpora.push(format!(
            "| {name} | {size} | {format} | {count} | {words} | {time} | {memory} |"
        ));
    }
    Ok(())
}
