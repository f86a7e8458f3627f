//! `chrg expand FILE`: prints a grammar as plain CHR, or nothing at all if it has errors.

use crate::options::EngineOptions;
use crate::output::Output;
use crate::{Status, report};
use chrg::Error;
use miette::Severity;
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// CHRG source, or a grammar in NLTK's .cfg or .pcfg format
    #[arg(value_name = "FILE")]
    file: PathBuf,
}

pub fn main(arguments: &Arguments, options: &EngineOptions) -> Status {
    match options.builder().input(std::io::empty()).build().export_file(&arguments.file) {
        Ok((program, _)) => {
            Output::show(&program);
            Status::SUCCESS
        }
        Err(Error::Halted(_)) => {
            let advice =
                "a directive halts before the file has loaded; run it with initialization/1";
            report::message(
                Severity::Error,
                format!("cannot export {}: {advice}", arguments.file.display()),
            );
            Status::ERROR
        }
        Err(error) => report::error(&error),
    }
}
