//! `chrg check FILE...`: loads each file into an engine of its own, for the diagnostics alone.

use crate::options::EngineOptions;
use crate::{Status, report};
use chrg::{Error, Severity};
use std::io;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Prolog, CHR or CHRG source. Its directives run, but not its initialization goals
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub fn main(arguments: &Arguments, options: &EngineOptions) -> Status {
    let mut status = Status::SUCCESS;
    for file in &arguments.files {
        report::start_afresh();
        let mut engine =
            options.builder().input(io::empty()).output(io::sink()).initialization(false).build();
        let loaded =
            engine.run("style_check(+string_literals)").and_then(|_| engine.consult_file(file));
        let has_errors = match loaded {
            Ok(_) => false,
            Err(Error::Halted(_)) => {
                engine.diagnostics().iter().any(|found| found.severity() == Severity::Error)
            }
            Err(error) => report::error(&error) == Status::ERROR,
        };
        if has_errors {
            status = Status::ERROR;
        }
    }
    status
}
