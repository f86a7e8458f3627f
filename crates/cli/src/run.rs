//! `chrg FILE...`: consults the files, and then runs the goals or the top level.

use crate::options::EngineOptions;
use crate::toplevel::{self, Console};
use crate::watch::{Profile, Watch};
use crate::{Status, report};
use chrg::{Engine, Error, Query, Term};
use std::path::PathBuf;

#[derive(clap::Args)]
pub struct Arguments {
    /// Prolog, CHR or CHRG source to consult
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Run GOAL and exit. With several, stop at the first that does not succeed
    #[arg(short = 'g', long = "goal", value_name = "GOAL", allow_hyphen_values = true)]
    goals: Vec<String>,
    /// Run GOAL last, in place of the top level: `-t halt` only loads the files
    #[arg(short = 't', value_name = "GOAL", allow_hyphen_values = true)]
    toplevel: Option<String>,
    /// Arguments for the program, which finds them in the flag `argv`
    #[arg(last = true, value_name = "ARGUMENT")]
    argv: Vec<String>,
    #[command(flatten)]
    pub watch: Watch,
}

impl Arguments {
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
            && self.goals.is_empty()
            && self.toplevel.is_none()
            && !self.watch.is_on()
    }
}

pub fn main(arguments: Arguments, options: &EngineOptions) -> Status {
    let Arguments { files, mut goals, toplevel, argv, watch } = arguments;
    goals.extend(toplevel);
    let console = goals.is_empty().then(Console::new);
    let builder = options.builder();
    let mut engine =
        if let Some(console) = &console { builder.input(console.for_programs()) } else { builder }
            .build();
    if let Some(console) = &console {
        console.interrupt_with(engine.interrupt_handle());
    }

    let mut has_errors = false;
    let ended = set_argv(&mut engine, argv)
        .and_then(|()| watch.begin(&mut engine))
        .and_then(|()| load(&mut engine, &files, &mut has_errors));
    let is_interactive = ended.is_ok() && console.is_some();
    let status = match (ended, console) {
        (Ok(()), Some(console)) => toplevel::run(&mut engine, &console, options.quiet),
        (Ok(()), None) => run_goals(&mut engine, &goals),
        (Err(error), _) => report::error(&error),
    };
    let status = finish(&mut engine, status);
    let mut profile = Profile::default();
    watch.collect(&mut engine, &mut profile);
    watch.show(profile);
    if has_errors && !is_interactive { Status::ERROR } else { status }.exit()
}

/// Runs the goals of `at_halt/1`, and writes out the files that are still open. What cannot be
/// written is an error, however the program meant to end.
pub fn finish(engine: &mut Engine, status: Status) -> Status {
    let hooks = "current_prolog_flag(at_halt, Goals), Goals \\== [], forall(member(Goal, Goals), ignore(Goal))";
    [hooks, "flush_streams"].into_iter().fold(status, |status, goal| match engine.run(goal) {
        Ok(_) | Err(Error::Halted(_) | Error::Interrupted) => status,
        Err(error) => report::error(&error),
    })
}

fn set_argv(engine: &mut Engine, arguments: Vec<String>) -> Result<(), Error> {
    let argv = Term::list(std::iter::once("chrg".to_owned()).chain(arguments));
    engine.run(Term::compound("set_prolog_flag", [Term::atom("argv"), argv])).map(drop)
}

/// Errors in a file leave the rest of it loaded, so they only set `has_errors`.
fn load(engine: &mut Engine, files: &[PathBuf], has_errors: &mut bool) -> Result<(), Error> {
    for file in files {
        let loaded = engine.consult_file(file);
        *has_errors |= engine
            .diagnostics()
            .iter()
            .any(|diagnostic| diagnostic.severity() == chrg::Severity::Error);
        match loaded {
            Ok(_) | Err(Error::Load(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn run_goals(engine: &mut Engine, goals: &[String]) -> Status {
    for goal in goals {
        match engine.run(Query::new(goal)) {
            Ok(true) => {}
            Ok(false) => {
                report::message(miette::Severity::Warning, format!("the goal failed: {goal}"));
                return Status::FAILURE;
            }
            Err(error) => return report::error(&error),
        }
    }
    Status::SUCCESS
}
