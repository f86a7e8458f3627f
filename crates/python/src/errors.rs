//! The crate's errors and diagnostics as the classes of `chrg._errors`.

use crate::terms::Value;
use chrg::{Diagnostic, Error, Limit, Severity};
use chrg_cli::plain_report;
use pyo3::prelude::*;

/// Only the first diagnostics of a load quote their source, which is sought from its start for each.
const MAX_EXCERPTS: usize = 100;

fn module(py: Python<'_>) -> PyResult<Bound<'_, PyModule>> {
    py.import("chrg._errors")
}

fn raised(made: PyResult<Bound<'_, PyAny>>) -> PyErr {
    made.map_or_else(|failure| failure, PyErr::from_value)
}

fn diagnostic<'py>(
    py: Python<'py>,
    diagnostic: &Diagnostic,
    has_excerpt: bool,
) -> PyResult<Bound<'py, PyAny>> {
    let severity = if diagnostic.severity() == Severity::Error { "error" } else { "warning" };
    let (line, column) = diagnostic.line_and_column().unzip();
    let report = match has_excerpt {
        true => plain_report(diagnostic),
        false => format!("{severity}: {diagnostic}"),
    };
    let (message, help, file) = (diagnostic.message(), diagnostic.help(), diagnostic.file());
    let fields = (severity, message, help, file, line, column, report.trim_end());
    module(py)?.call_method1("Diagnostic", fields)
}

pub fn warn(py: Python<'_>, warning: &Diagnostic) -> PyResult<()> {
    module(py)?.call_method1("warn", (diagnostic(py, warning, true)?,)).map(drop)
}

pub fn usage_error(py: Python<'_>, message: &str) -> PyErr {
    raised(module(py).and_then(|module| module.call_method1("UsageError", (message,))))
}

pub fn exception(py: Python<'_>, error: &Error) -> PyErr {
    raised(instance(py, error))
}

fn instance<'py>(py: Python<'py>, error: &Error) -> PyResult<Bound<'py, PyAny>> {
    let module = module(py)?;
    let in_source = |class: &str, diagnostics: &[Diagnostic]| {
        let each = diagnostics.iter().enumerate();
        let converted = each.map(|(number, one)| diagnostic(py, one, number < MAX_EXCERPTS));
        module.call_method1(class, (converted.collect::<PyResult<Vec<_>>>()?,))
    };
    match error {
        Error::File(cause) => in_source("FileError", std::slice::from_ref(cause)),
        Error::Syntax(cause) => in_source("SourceError", std::slice::from_ref(cause)),
        Error::Load(load) => in_source("SourceError", load.diagnostics()),
        Error::Exception(thrown) => {
            let (report, term) = (plain_report(error), Value(thrown.term().clone()));
            let message = report.trim_end().trim_start_matches("error: ");
            let limit = match error.limit() {
                None => return module.call_method1("PrologError", (message, term)),
                Some(Limit::Time) => "time",
                Some(Limit::Steps) => "steps",
                Some(_) => "memory",
            };
            module.call_method1("LimitError", (message, term, limit))
        }
        Error::Halted(status) => module.call_method1("Halted", (error.to_string(), *status)),
        Error::Interrupted => module.call_method1("Interrupted", (error.to_string(),)),
        Error::CursorClosed => {
            let advice = "an engine's queries nest like loops, and Engine.copy() gives another";
            module.call_method1("UsageError", (format!("{error}: {advice}"),))
        }
        _ => module.call_method1("Error", (error.to_string(),)),
    }
}
