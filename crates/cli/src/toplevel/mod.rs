//! The top level: reads queries, shows their answers, and asks whether to go on.
//!
//! Invariant: only `halt` and the end of the input end it.

mod completion;
mod console;
mod keys;

pub use console::Console;

use crate::output::{Output, with_full_stop};
use crate::{Status, report};
use chrg::{Answers, Engine, Error, Session};

const GREETING: &str = concat!(
    "chrg ",
    env!("CARGO_PKG_VERSION"),
    ". End a query with a full stop. Tab completes a name, Ctrl-C stops a goal, and Ctrl-D leaves."
);

pub fn run(engine: &mut Engine, console: &Console, quiet: bool) -> Status {
    if console.is_terminal() && !quiet {
        Output::show(&format!("{GREETING}\n\n"));
    }
    loop {
        // A session lasts for as many queries as the flag is on, and its store goes with it.
        let mut session = engine.session();
        loop {
            let Some(query) = console.next_query(|| session.predicate_names()) else {
                return Status::SUCCESS;
            };
            report::start_afresh();
            match converse(session.query(query), console) {
                Ok(()) => {}
                Err(Error::Halted(status)) => return Status(status),
                Err(error) => drop(report::error(&error)),
            }
            if console.is_terminal() {
                Output::show("\n");
            }
            if !keeps_store(&mut session) {
                break;
            }
        }
    }
}

fn keeps_store(session: &mut Session<'_>) -> bool {
    session.add("current_prolog_flag(toplevel_keep_store, true)").unwrap_or(false)
}

/// Shows answers for as long as the user asks for them, and keeps the store of the last.
fn converse(mut answers: Answers<'_>, console: &Console) -> Result<(), Error> {
    loop {
        let answer = console.while_running(|| answers.next());
        answers.end_line().ok();
        let Some(answer) = answer.transpose()? else {
            Output::show("false.\n");
            return Ok(());
        };
        let text = answers.notation().show_answer(&answer).join(",\n");
        if !answer.may_have_more() {
            Output::show(&with_full_stop(&text));
        } else if console.wants_more(&format!("{text} ?")) {
            continue;
        }
        answers.keep();
        return Ok(());
    }
}
