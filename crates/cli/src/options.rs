//! The options that every command takes, and the engine that they describe.

use crate::output::Output;
use crate::report;
use chrg::{Dialect, Engine, EngineBuilder};
use std::path::PathBuf;
use std::time::Duration;

#[derive(clap::Args)]
pub struct EngineOptions {
    /// Bound the memory for stacks, store, database and atoms, such as 512M [default: 2G]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size)]
    pub memory_limit: Option<usize>,
    /// Bound the time for each file, goal or sentence, such as 10, 0.5 or 200ms
    #[arg(long, global = true, value_name = "SECONDS", value_parser = duration)]
    pub timeout: Option<Duration>,
    /// The Prolog that programs are written in: `swi` has strings, as SWI-Prolog does
    #[arg(long, global = true, value_name = "NAME", default_value = "chrg", value_parser = ["chrg", "swi"])]
    pub dialect: String,
    /// Find ALIAS(name) in FOLDER, as in `-p library=packs/lexicon/prolog`
    #[arg(short = 'p', long = "path", global = true, value_name = "ALIAS=FOLDER", value_parser = search_path)]
    pub paths: Vec<SearchPath>,
    /// Leave out the greeting and the progress bar
    #[arg(short, long, global = true)]
    pub quiet: bool,
}

/// An alias and the folders for which it stands.
#[derive(Clone)]
pub struct SearchPath(String, Vec<PathBuf>);

impl EngineOptions {
    /// An engine with these limits, which writes to [`Output`] and reports each diagnostic at once.
    pub fn builder(&self) -> EngineBuilder {
        let mut builder = Engine::builder().output(Output).on_diagnostic(report::diagnostic);
        if let Some(bytes) = self.memory_limit {
            builder = builder.memory_limit(bytes);
        }
        if let Some(time) = self.timeout {
            builder = builder.time_limit(time);
        }
        for SearchPath(alias, folders) in &self.paths {
            builder =
                folders.iter().fold(builder, |builder, folder| builder.search_path(alias, folder));
        }
        builder.dialect(if self.dialect == "swi" { Dialect::Swi } else { Dialect::Chrg })
    }
}

/// Several folders are separated as in `PATH`.
fn search_path(text: &str) -> Result<SearchPath, String> {
    let parts = text.split_once('=').filter(|(alias, _)| !alias.is_empty());
    let (alias, folders) =
        parts.ok_or("expected an alias and a folder, such as library=packs/lexicon/prolog")?;
    let folders: Vec<PathBuf> = std::env::split_paths(folders).collect();
    match folders.iter().find(|folder| !folder.is_dir()) {
        Some(missing) => Err(format!("there is no folder '{}'", missing.display())),
        None => Ok(SearchPath(alias.to_owned(), folders)),
    }
}

/// A positive number times the factor of the unit that follows it.
fn quantity(text: &str, factor: impl Fn(&str) -> Option<f64>) -> Option<f64> {
    let (number, unit) =
        text.split_at(text.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let value = number.trim().parse::<f64>().ok()? * factor(&unit.to_ascii_lowercase())?;
    (value > 0.0).then_some(value)
}

fn size(text: &str) -> Result<usize, String> {
    const LEAST: f64 = (4 << 20) as f64;
    let factor = |unit: &str| {
        let prefix = unit.strip_suffix("ib").or(unit.strip_suffix('b')).unwrap_or(unit);
        ["", "k", "m", "g", "t"]
            .into_iter()
            .zip(0..)
            .find(|&(name, _)| name == prefix)
            .map(|(_, n)| 1024_f64.powi(n))
    };
    match quantity(text, factor) {
        Some(bytes) if bytes >= LEAST => Ok(bytes as usize),
        Some(_) => Err("the least is 4M, and a number without K, M or G counts bytes".into()),
        None => Err("expected a size such as 512M or 4G".into()),
    }
}

fn duration(text: &str) -> Result<Duration, String> {
    let units = [("", 1.0), ("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0)];
    let seconds = quantity(text, |unit| {
        units.iter().find(|&&(name, _)| name == unit).map(|&(_, factor)| factor)
    });
    let time = seconds.map(|seconds| Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX));
    time.ok_or_else(|| "expected a time above zero, such as 10, 0.5, 200ms or 5m".into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_take_binary_units() {
        assert_eq!(size("512M"), Ok(512 << 20));
        assert_eq!(size("1.5GiB"), Ok(3 << 29));
        assert_eq!(size("8192kb"), Ok(8 << 20));
        assert_eq!(size("100000000"), Ok(100_000_000));
        for wrong in ["", "M", "512", "-5G", "5X", "5MM", "nan", "inf"] {
            assert!(size(wrong).is_err(), "{wrong}");
        }
    }

    #[test]
    fn times_are_seconds_unless_they_say_otherwise() {
        assert_eq!(duration("0.5"), Ok(Duration::from_millis(500)));
        assert_eq!(duration("200ms"), Ok(Duration::from_millis(200)));
        assert_eq!(duration("2m"), Ok(Duration::from_secs(120)));
        for wrong in ["", "0", "-1", "soon", "5d"] {
            assert!(duration(wrong).is_err(), "{wrong}");
        }
    }
}
