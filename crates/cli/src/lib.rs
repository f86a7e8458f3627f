//! The `chrg` command. It uses nothing of the engine but the `chrg` crate's public API.
//!
//! Results go to standard output and diagnostics to standard error. Each subcommand is a module.

mod check;
mod corpus;
mod expand;
mod find;
mod options;
mod output;
mod parse;
mod report;
mod run;
mod spreadsheet;
mod test;
mod toplevel;
mod watch;

pub use report::plain_report;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use options::EngineOptions;
use output::Output;
use std::io::Write;

/// A Prolog with Constraint Handling Rules and CHR Grammars.
///
/// Without a command, it consults the files, and then runs each GOAL or else the top level.
#[derive(Parser)]
#[command(name = "chrg", version, after_help = format!("{}\n\n{EXAMPLES}", parse::FIRST_TREE))]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    run: run::Arguments,
    #[command(flatten)]
    engine: EngineOptions,
}

const EXAMPLES: &str = "\
More examples:
  chrg find english 'Pay 900 euros by 2 May 2031'
                                   find the numbers, amounts and times in a text
  chrg parse grammar.pl -i text.txt -f html > chart.html
                                   parse each line, and draw the charts on a page
  chrg grammar.pl                  load a grammar, then ask: parse([peter,likes,mary]).
  chrg program.pl -g main          run a goal and exit: 0 if true, 1 if false, 2 on an error
  chrg check grammar.pl            report its errors and warnings";

#[derive(Subcommand)]
enum Command {
    /// Parse text with a grammar, and show the store, trees, JSON or a chart
    Parse(parse::Arguments),
    /// Find the stretches of a text that a grammar recognises, such as amounts and dates
    Find(find::Arguments),
    /// Report the errors and warnings in each file
    Check(check::Arguments),
    /// Run the unit tests in each file, and exit: 0 if all pass, 1 if not, 2 on an error
    Test(test::Arguments),
    /// Print a grammar as a plain CHR program that SWI-Prolog runs
    Expand(expand::Arguments),
}

/// The status with which the process ends.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Status(i32);

impl Status {
    const SUCCESS: Status = Status(0);
    const FAILURE: Status = Status(1);
    const ERROR: Status = Status(2);
    /// What a shell reports for a process that Ctrl-C has ended.
    const INTERRUPTED: Status = Status(130);

    /// Ends the process at once. Freeing an engine first would only make the user wait.
    fn exit(self) -> ! {
        Output.flush().ok();
        std::process::exit(self.0)
    }
}

/// Runs a command line, which begins with the name of the program, and ends the process.
pub fn main(arguments: impl IntoIterator<Item = std::ffi::OsString>) -> ! {
    let CommandLine { mut command, mut run, engine } = CommandLine::parse_from(arguments);
    if let Some(
        Command::Parse(parse::Arguments { corpus, .. })
        | Command::Find(find::Arguments { corpus, .. }),
    ) = &mut command
    {
        corpus.watch.add(std::mem::take(&mut run.watch));
    }
    if command.is_some() && !run.is_empty() {
        let message = "an option before this command is not one that it takes";
        CommandLine::command().error(ErrorKind::ArgumentConflict, message).exit();
    }
    let status = match command {
        None => run::main(run, &engine),
        Some(Command::Parse(arguments)) => parse::main(&arguments, &engine),
        Some(Command::Find(arguments)) => find::main(&arguments, &engine),
        Some(Command::Check(arguments)) => check::main(&arguments, &engine),
        Some(Command::Test(arguments)) => test::main(&arguments, &engine),
        Some(Command::Expand(arguments)) => expand::main(&arguments, &engine),
    };
    status.exit()
}
