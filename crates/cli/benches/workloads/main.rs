//! `cargo bench -p chrg-cli`: times the programs under `bench/`, beside SWI-Prolog if `swipl` is on
//! the path, and prints Markdown tables.
//!
//! A time is that of a whole process, less that of one which loads the same file and does no work.
//! Only a wrong result or a failure of chrg fails the run; no time does.

mod corpora;
mod process;
mod programs;

use clap::Parser;
use process::Outcome;
use programs::{CHRG, Program};
use std::io;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::time::Duration;

#[derive(Parser)]
struct Arguments {
    /// Run only the programs with one of these in their name, such as chr/ or tagger
    names: Vec<String>,
    /// Take the fastest of this many runs
    #[arg(long, default_value_t = 3)]
    runs: u32,
    /// Cut a process off after this many seconds
    #[arg(long, default_value_t = 30)]
    limit: u64,
    /// Leave SWI-Prolog out
    #[arg(long)]
    alone: bool,
    /// Cargo passes this to a benchmark, and not when it merely tests that one starts.
    #[arg(long, hide = true)]
    bench: bool,
}

impl Arguments {
    fn wants(&self, name: &str) -> bool {
        self.names.is_empty() || self.names.iter().any(|part| name.contains(part))
    }
}

/// One program on one system.
struct Subject<'a> {
    system: &'a [&'a str],
    file: &'a Path,
    arguments: &'a Arguments,
    /// The process that does no work.
    loading: Outcome,
    /// A smaller size was cut off.
    has_given_up: bool,
}

impl<'a> Subject<'a> {
    fn new(system: &'a [&'a str], file: &'a Path, arguments: &'a Arguments) -> io::Result<Self> {
        let mut subject =
            Subject { system, file, arguments, loading: Outcome::Failed, has_given_up: false };
        subject.loading = subject.run("true")?;
        Ok(subject)
    }

    fn run(&self, goal: &str) -> io::Result<Outcome> {
        let mut command = Command::new(self.system[0]);
        command.args(&self.system[1..]).args(["-q", "-g", goal, "-t", "halt"]).arg(self.file);
        process::fastest(
            &mut command,
            self.arguments.runs,
            Duration::from_secs(self.arguments.limit),
        )
    }

    fn work(&mut self, size: u64) -> io::Result<Outcome> {
        let loading = match &self.loading {
            Outcome::Finished(run) if !self.has_given_up => run.time,
            Outcome::Failed => return Ok(Outcome::Failed),
            _ => return Ok(Outcome::CutOff),
        };
        let mut outcome = self.run(&format!("bench({size}, Result), writeq(Result)"))?;
        match &mut outcome {
            Outcome::Finished(run) => {
                run.time = run.time.saturating_sub(loading);
                run.is_too_short = run.time <= loading / 2;
            }
            Outcome::CutOff => self.has_given_up = true,
            Outcome::Failed => {}
        }
        Ok(outcome)
    }
}

/// The rows that are printed at the end, and what is to be said under the tables.
#[derive(Default)]
struct Report {
    loads: Vec<String>,
    corpora: Vec<String>,
    /// How many times faster chrg was, for each group of programs.
    speedups: Vec<(String, f64)>,
    faults: Vec<String>,
}

fn seconds(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Finished(run) if run.is_too_short => "too short".into(),
        Outcome::Finished(run) => format!("{:.3}", run.time.as_secs_f64()),
        Outcome::CutOff => "cut off".into(),
        Outcome::Failed => "failed".into(),
    }
}

fn megabytes(outcome: &Outcome) -> String {
    if let Outcome::Finished(run) = outcome {
        format!("{:.0}", run.memory as f64 / 1e6)
    } else {
        String::new()
    }
}

/// The ratios of time and of memory.
fn ratios(above: Option<&Outcome>, below: Option<&Outcome>) -> Option<(f64, f64)> {
    let (Outcome::Finished(above), Outcome::Finished(below)) = (above?, below?) else {
        return None;
    };
    (!above.is_too_short && !below.is_too_short).then(|| {
        (above.time.div_duration_f64(below.time), above.memory as f64 / below.memory as f64)
    })
}

fn measure(
    program: &Program,
    exported: Option<&Path>,
    arguments: &Arguments,
    report: &mut Report,
) -> io::Result<()> {
    let mut chrg = Subject::new(&[CHRG], &program.path, arguments)?;
    let swipl =
        exported.map(|file| Subject::new(&["swipl", "-O", "--stack-limit=4g"], file, arguments));
    let mut swipl = swipl.transpose()?;
    let name = program
        .rules
        .map_or(program.name.clone(), |rules| format!("{}, {rules} rules", program.name));
    if program.rules.is_some() {
        let peer = swipl.as_ref().map(|swipl| seconds(&swipl.loading)).unwrap_or_default();
        report.loads.push(format!(
            "| {name} | {} | {} | {peer} |",
            seconds(&chrg.loading),
            megabytes(&chrg.loading)
        ));
    }
    let mut smaller = None;
    for &size in &program.sizes {
        let (ours, peer) =
            (chrg.work(size)?, swipl.as_mut().map(|swipl| swipl.work(size)).transpose()?);
        match (&ours, &peer) {
            (Outcome::Failed, _) => report.faults.push(format!("{name} fails at size {size}")),
            (Outcome::Finished(ours), Some(Outcome::Finished(peer)))
                if ours.output != peer.output =>
            {
                report.faults.push(format!(
                    "{name} at size {size} gives {}, and swipl {}",
                    ours.output, peer.output
                ));
            }
            _ => {}
        }
        let growth = ratios(Some(&ours), smaller.as_ref())
            .map(|(time, memory)| format!("{time:.1}x, {memory:.1}x"));
        let speedup = ratios(peer.as_ref(), Some(&ours)).map(|(time, _)| time);
        let group = program.name.split('/').next().unwrap_or_default();
        report.speedups.extend(speedup.map(|speedup| (group.to_owned(), speedup)));
        let cells = [
            Some(seconds(&ours)),
            Some(megabytes(&ours)),
            growth,
            peer.as_ref().map(seconds),
            speedup.map(|speedup| format!("{speedup:.1}x")),
        ];
        println!("| {name} | {size} | {} |", cells.map(Option::unwrap_or_default).join(" | "));
        smaller = Some(ours);
    }
    Ok(())
}

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::parse();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../bench");
    // A packaged crate has no workspace around it, and so no programs to run.
    if !arguments.bench || !root.is_dir() {
        return Ok(ExitCode::SUCCESS);
    }
    let has_swipl = !arguments.alone && Command::new("swipl").arg("--version").output().is_ok();
    let (scratch, mut report) = (tempfile::tempdir()?, Report::default());
    println!(
        "| Program | Size | chrg, s | chrg, MB | Growth in time, memory | swipl, s | Speed-up |"
    );
    println!("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
    for program in programs::find(&root, scratch.path(), |name| arguments.wants(name))? {
        let exported = has_swipl.then(|| program.for_swipl(scratch.path())).transpose()?;
        measure(&program, exported.as_deref(), &arguments, &mut report)?;
    }
    if !report.loads.is_empty() {
        println!(
            "\n| Launch and load | chrg, s | chrg, MB | swipl, s |\n| --- | ---: | ---: | ---: |"
        );
        println!("{}", report.loads.join("\n"));
    }
    corpora::measure(&root, scratch.path(), &arguments, &mut report)?;
    if !report.corpora.is_empty() {
        println!(
            "\n| Corpus | Grammar, or its rules | Format | Lines | Words | chrg, s | chrg, MB |"
        );
        println!("| --- | ---: | --- | ---: | ---: | ---: | ---: |\n{}", report.corpora.join("\n"));
    }
    if !report.speedups.is_empty() {
        println!(
            "\n| Group | Rows with both times | Geometric mean of the speed-ups | Range |\n| --- | ---: | ---: | ---: |"
        );
    }
    for group in report.speedups.chunk_by(|one, other| one.0 == other.0) {
        let mean =
            (group.iter().map(|(_, speedup)| speedup.ln()).sum::<f64>() / group.len() as f64).exp();
        let speedups = || group.iter().map(|&(_, speedup)| speedup);
        let (least, most) = (speedups().fold(f64::MAX, f64::min), speedups().fold(0.0, f64::max));
        println!("| {} | {} | {mean:.1}x | {least:.1}x to {most:.1}x |", group[0].0, group.len());
    }
    println!(
        "\nEach figure is the fastest of up to {} runs, cut off after {} s.",
        arguments.runs, arguments.limit
    );
    report.faults.iter().for_each(|fault| eprintln!("error: {fault}"));
    Ok(if report.faults.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
