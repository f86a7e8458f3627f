//! Diagnostics on standard error.
//!
//! Invariant: a report begins with one line, never wrapped, that has its severity, its place as
//! `file:line:column` and its message. Colour is used only on a terminal.

use crate::Status;
use crate::output::Output;
use chrg::{Error, Limit};
use miette::{Diagnostic, GraphicalReportHandler, GraphicalTheme, Severity};
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

/// A longer excerpt of the source would bury the message.
const LONGEST_EXCERPT: usize = 2000;
/// Each excerpt is sought from the start of its file, and nobody reads more than this many.
const MAX_EXCERPTS: usize = 100;

static EXCERPTS: AtomicUsize = AtomicUsize::new(0);

/// Shows an error or a warning from an engine.
pub fn diagnostic(diagnostic: &chrg::Diagnostic) {
    show(diagnostic);
}

/// Shows an error that belongs to the command itself.
pub fn message(severity: Severity, text: impl Into<String>) {
    show(&miette::MietteDiagnostic::new(text).with_severity(severity));
}

/// Shows what has not been shown of an error as it arose, and gives the status that it calls for.
pub fn error(error: &Error) -> Status {
    match (error, error.limit().and(advice(error))) {
        (Error::Halted(status), _) => return Status(*status),
        (Error::Load(_), _) => {}
        (_, Some(advice)) => {
            show(&miette::MietteDiagnostic::new(error.to_string()).with_help(advice))
        }
        _ => show(error),
    }
    Status::ERROR
}

/// The likely mend for an error, which for a limit is one of the command's options.
pub fn advice(error: &Error) -> Option<String> {
    match error.limit() {
        Some(Limit::Memory) => {
            Some("look for a recursion without end, or raise --memory-limit".into())
        }
        Some(Limit::Time) => Some("look for a loop without end, or raise --timeout".into()),
        _ => error.help().map(|help| help.to_string()),
    }
}

fn show(diagnostic: &dyn Diagnostic) {
    Output.flush().ok();
    // With standard error gone there is nowhere left to complain.
    io::stderr().write_all(rendered(diagnostic).as_bytes()).ok();
}

/// The lines of a report, for one that is not to be shown at once.
pub fn rendered(diagnostic: &dyn Diagnostic) -> String {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let has_colour = io::stderr().is_terminal() && !is_set("NO_COLOR");
    render(diagnostic, has_colour, || EXCERPTS.fetch_add(1, Ordering::Relaxed) < MAX_EXCERPTS)
}

/// The lines in which the command reports a diagnostic, with its source underlined and no colour.
pub fn plain_report(diagnostic: &dyn Diagnostic) -> String {
    render(diagnostic, false, || true)
}

fn render(diagnostic: &dyn Diagnostic, has_colour: bool, may_quote: fn() -> bool) -> String {
    let mut text = String::new();
    if !has_excerpt(diagnostic, may_quote)
        || handler(has_colour).render_report(&mut text, diagnostic).is_err()
    {
        let word =
            if diagnostic.severity() == Some(Severity::Warning) { "warning" } else { "error" };
        let help = diagnostic.help().map(|help| format!("\n  help: {help}")).unwrap_or_default();
        text = format!("{word}: {diagnostic}{help}");
    }
    format!("{}\n", text.trim())
}

fn has_excerpt(diagnostic: &dyn Diagnostic, may_quote: fn() -> bool) -> bool {
    let (Some(source), Some(mut labels)) = (diagnostic.source_code(), diagnostic.labels()) else {
        return false;
    };
    may_quote()
        && labels.all(|label| {
            source
                .read_span(label.inner(), 1, 1)
                .is_ok_and(|lines| lines.data().len() <= LONGEST_EXCERPT)
        })
}

/// Has the reports that follow shown with excerpts again, however many have come before.
pub fn start_afresh() {
    EXCERPTS.store(0, Ordering::Relaxed);
}

fn handler(has_colour: bool) -> GraphicalReportHandler {
    let mut theme =
        if has_colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    (theme.characters.error, theme.characters.warning) = ("error:".into(), "warning:".into());
    GraphicalReportHandler::new_themed(theme)
        .with_wrap_lines(false)
        .with_links(false)
        .without_cause_chain()
}
