//! Runs the programs under `testsuite/`, `examples/` and `bench/`, and compares them with their transcripts.
//!
//! A line `%?- Query.` is followed by lines that begin with `%` and two spaces: what the query writes,
//! and then its answers. A line `%! error LINE:COLUMN message` or `%! warning ...` is a diagnostic that
//! loading must give. Each file is two tests: `NAME`, and `NAME::eager` with the collector running as
//! often as it can.
//!
//! `cargo test --test testsuite -- lists` runs the files with `lists` in their path. With `CHRG_BLESS=1`
//! the transcripts in those files are rewritten, for review with `git diff`.

use chrg::{Diagnostic, Engine, Error, Severity};
use libtest_mimic::{Arguments, Failed, Trial};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;
use std::{env, fs};

/// These only keep a faulty query from holding up the whole run.
const TIME_LIMIT: Duration = Duration::from_secs(60);
const MAX_ANSWERS: usize = 1000;

fn main() -> io::Result<()> {
    // A packaged crate has no workspace around it, and so no programs to run.
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let mut files = Vec::new();
    if root.join("testsuite").is_dir() {
        env::set_current_dir(root)?;
        for folder in ["testsuite", "examples", "bench"]
            .map(Path::new)
            .into_iter()
            .filter(|folder| folder.is_dir())
        {
            find_programs(folder, &mut files)?;
        }
    }
    files.sort();
    let bless = env::var_os("CHRG_BLESS").is_some_and(|value| !value.is_empty());
    let mut trials = Vec::new();
    for file in files {
        let name = file.to_string_lossy().replace('\\', "/");
        if !bless {
            let file = file.clone();
            trials.push(Trial::test(format!("{name}::eager"), move || check(&file, true)));
        }
        trials.push(Trial::test(
            name,
            move || if bless { rewrite(&file) } else { check(&file, false) },
        ));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit()
}

/// The files that expect something. The others are there for these to load.
fn find_programs(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_programs(&path, found)?;
        } else if path
            .extension()
            .is_some_and(|ending| ["pl", "chr", "chrg", "cfg"].iter().any(|known| ending == *known))
        {
            let text = String::from_utf8_lossy(&fs::read(&path)?).into_owned();
            if text.lines().any(|line| line.starts_with("%?-") || is_diagnostic(line)) {
                found.push(path);
            }
        }
    }
    Ok(())
}

fn check(file: &Path, eagerly: bool) -> Result<(), Failed> {
    let expected = fs::read_to_string(file)?;
    let observed = transcribe(file, &expected, eagerly)?;
    let trimmed =
        |text: &str| text.lines().flat_map(|line| [line.trim_end(), "\n"]).collect::<String>();
    let (expected, observed) = (trimmed(&expected), trimmed(&observed));
    if expected == observed {
        return Ok(());
    }
    let difference = similar::TextDiff::from_lines(&expected, &observed);
    Err(difference
        .unified_diff()
        .context_radius(2)
        .header(&file.to_string_lossy(), "observed")
        .into())
}

fn rewrite(file: &Path) -> Result<(), Failed> {
    // A transcript that changes its length moves the places in the diagnostics below it.
    for _ in 0..3 {
        let text = fs::read_to_string(file)?;
        let observed = transcribe(file, &text, false)?;
        if observed == text {
            return Ok(());
        }
        fs::write(file, observed)?;
    }
    Err("the transcript differs from run to run".into())
}

fn is_diagnostic(line: &str) -> bool {
    line.starts_with("%! error ") || line.starts_with("%! warning ")
}

fn is_transcript(line: &str) -> bool {
    line.starts_with("%  ") || line.trim_end() == "%"
}

/// `text`, with what really happens in the place of what it expects.
fn transcribe(file: &Path, text: &str, eagerly: bool) -> Result<String, Failed> {
    let written = Written::default();
    let builder =
        Engine::builder().time_limit(TIME_LIMIT).input(io::empty()).error_output(io::sink());
    let mut engine = builder.output(written.clone()).collect_eagerly(eagerly).build();
    match engine.consult_file(file) {
        Ok(_) | Err(Error::Load(_)) => written.take(),
        Err(error) => return Err(format!("loading stopped: {error}").into()),
    };
    let mut diagnostics: Vec<String> = engine.diagnostics().iter().map(describe).collect();

    let (mut observed, mut lines) = (Vec::new(), text.lines().peekable());
    while let Some(line) = lines.next() {
        observed.push(line.to_owned());
        let Some(query) = line.strip_prefix("%?-") else { continue };
        let transcript = ask(&mut engine, query, &written);
        diagnostics.extend(engine.diagnostics().iter().map(describe));
        observed.extend(transcript.iter().map(|line| format!("%  {line}").trim_end().to_owned()));
        // A transcript never ends in an empty line, so such a line after one is an ordinary comment.
        let expected: Vec<&str> =
            std::iter::from_fn(|| lines.next_if(|line| is_transcript(line))).collect();
        let length =
            expected.iter().rposition(|line| line.trim_end() != "%").map_or(0, |last| last + 1);
        observed.extend(expected[length..].iter().map(|&line| line.to_owned()));
    }
    Ok(place_diagnostics(observed, diagnostics).into_iter().map(|line| line + "\n").collect())
}

/// Expected diagnostics stay where they stand. Others take the places of those that did not come,
/// or go to the end.
fn place_diagnostics(lines: Vec<String>, mut diagnostics: Vec<String>) -> Vec<String> {
    let mut came = |line: &str| {
        diagnostics
            .iter()
            .position(|other| other == line.trim_end())
            .map(|at| diagnostics.remove(at))
    };
    let lines: Vec<Option<String>> = lines
        .into_iter()
        .map(|line| if is_diagnostic(&line) { came(&line) } else { Some(line) })
        .collect();
    let mut unexpected = diagnostics.into_iter();
    let placed: Vec<String> =
        lines.into_iter().filter_map(|line| line.or_else(|| unexpected.next())).collect();
    placed.into_iter().chain(unexpected).collect()
}

fn describe(diagnostic: &Diagnostic) -> String {
    let severity = if diagnostic.severity() == Severity::Error { "error" } else { "warning" };
    let place = diagnostic
        .line_and_column()
        .map(|(line, column)| format!("{line}:{column} "))
        .unwrap_or_default();
    format!("%! {severity} {place}{}", diagnostic.message().replace('\n', " "))
}

/// What a query writes, and then a line for each of its answers.
fn ask(engine: &mut Engine, query: &str, written: &Written) -> Vec<String> {
    let (mut answers, mut lines) = (engine.query(query), Vec::new());
    while let Some(answer) = answers.next() {
        let notation = answers.notation();
        lines.push(match answer {
            Ok(answer) => notation.show_answer(&answer).join(", "),
            Err(Error::Exception(exception)) => match exception.formal() {
                Some(formal) => format!("error: {}", notation.show(formal)),
                None => format!("thrown: {}", notation.show(exception.term())),
            },
            Err(Error::Halted(status)) => format!("halted: {status}"),
            Err(error) => error.to_string(),
        });
        if lines.len() == MAX_ANSWERS {
            lines.push("and perhaps more".into());
            break;
        }
    }
    if lines.is_empty() {
        lines.push("false".into());
    }
    answers.end_line().expect("writing to memory succeeds");
    drop(answers);
    written.take().lines().map(str::to_owned).chain(lines).collect()
}

/// What an engine has written.
#[derive(Clone, Default)]
struct Written(Arc<Mutex<Vec<u8>>>);

impl Written {
    fn take(&self) -> String {
        String::from_utf8_lossy(&std::mem::take(&mut *self.0.lock().unwrap())).into_owned()
    }
}

impl Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
