//! The top level: reads queries, shows their answers, and asks whether to go on.
//!
//! Invariant: only `halt` and the end of the input end it.

mod completion;
mod console;
mod keys;
mod shortening;

pub use console::Console;

use crate::output::{Output, with_full_stop};
use crate::{Status, report};
use chrg::{Answer, Answers, Engine, Error, Notation, Session, Term};
use console::Request;

const GREETING: &str = concat!(
    "chrg ",
    env!("CARGO_PKG_VERSION"),
    ". End a query with a full stop, as in `help.` Ctrl-C stops a goal, and Ctrl-D leaves."
);

pub fn run(engine: &mut Engine, console: &Console, quiet: bool) -> Status {
    if console.is_terminal() && !quiet {
        Output::show(&format!("{GREETING}\n\n"));
    }
    let keys = console.clone();
    engine.on_debugger_port(move || keys.debugger_key());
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
                Err(error) if tries_to_leave(&error) => {
                    Output::show("To leave, type `halt.` or press Ctrl-D.\n")
                }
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

fn is_set_to(flag: Option<Term>, value: &str) -> bool {
    flag.is_some_and(|flag| flag.as_atom() == Some(value))
}

fn keeps_store(session: &mut Session<'_>) -> bool {
    is_set_to(session.flag("toplevel_keep_store"), "true")
        || is_set_to(session.flag("toplevel_mode"), "recursive")
}

/// Whether the error comes from a word that ends other programs, and that this one does not define.
fn tries_to_leave(error: &Error) -> bool {
    let Error::Exception(exception) = error else { return false };
    let formal = exception.formal().map(Term::to_string).unwrap_or_default();
    ["exit", "quit"].iter().any(|word| formal == format!("existence_error(procedure,{word}/0)"))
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
        let shows_store = !is_set_to(answers.flag("chr_toplevel_show_store"), "false");
        let parts = parts(&answers.notation(), &answer, shows_store);
        if show(&parts, answer.may_have_more(), console) != Request::Next {
            answers.keep();
            return Ok(());
        }
    }
}

fn parts(notation: &Notation, answer: &Answer, shows_store: bool) -> Vec<String> {
    let mut parts = notation.show_answer(answer);
    if !shows_store {
        let first = answer.bindings().count();
        parts.drain(first..first + answer.store().len());
    }
    if parts.is_empty() { vec!["true".to_owned()] } else { parts }
}

/// Shows one answer, and gives what the user wants after it.
fn show(parts: &[String], may_have_more: bool, console: &Console) -> Request {
    if let Some(beginning) = console.is_terminal().then(|| shortening::shortened(parts)).flatten() {
        let offered = [Request::Whole, Request::Next];
        match console.ask(&format!("{beginning} ?"), &offered[..1 + usize::from(may_have_more)]) {
            Request::Whole => {}
            request => return request,
        }
    }
    let text = parts.join(",\n");
    if may_have_more {
        return console.ask(&format!("{text} ?"), &[Request::Next]);
    }
    Output::show(&with_full_stop(&text));
    Request::Nothing
}
