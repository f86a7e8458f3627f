//! What can go wrong in a call to an engine. After any of these the engine goes on working.

use super::transfer::Copier;
use super::{ConversionError, Term, View};
use crate::{Diagnostic, Severity};
use chrg_prolog::runtime::Context;
use chrg_wam::Cell;
use std::fmt::{self, Display};

/// Why a program was not loaded, or a goal neither succeeded nor failed.
#[derive(Clone, Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file is missing, is a folder, or is no text. Nothing was loaded.
    #[error(transparent)]
    File(Diagnostic),
    /// A program has errors. The rest of it was loaded.
    #[error(transparent)]
    Load(LoadError),
    /// The text of a query or a term cannot be read, or has no variable for one of its parameters.
    #[error(transparent)]
    Syntax(Diagnostic),
    /// A goal threw something that nothing caught, or passed a limit.
    #[error(transparent)]
    Exception(Exception),
    /// A term does not stand for the Rust value that was asked for.
    #[error(transparent)]
    Conversion(#[from] ConversionError),
    /// An [`InterruptHandle`](crate::InterruptHandle) or `abort/0` stopped the goal.
    #[error("interrupted")]
    Interrupted,
    /// The program called `halt/1` with this status. That ends the goal, and never the host.
    #[error("the program halted with status {0}")]
    Halted(i32),
    /// A [`Cursor`](crate::Cursor) was closed when an older one advanced or its session was used, or
    /// it is another engine's.
    #[error("the query is no longer open, since an older query or its session has gone on")]
    CursorClosed,
}

impl Error {
    /// The limit that was passed, if that is what went wrong.
    pub fn limit(&self) -> Option<Limit> {
        let Error::Exception(exception) = self else { return None };
        match exception.formal()?.view() {
            View::Compound("resource_error", [resource]) => match resource.as_atom()? {
                "memory" => Some(Limit::Memory),
                "time" => Some(Limit::Time),
                "steps" => Some(Limit::Steps),
                _ => None,
            },
            _ => None,
        }
    }

    fn as_diagnostic(&self) -> Option<&dyn miette::Diagnostic> {
        match self {
            Error::File(diagnostic) | Error::Syntax(diagnostic) => Some(diagnostic),
            Error::Load(load) => Some(load),
            Error::Exception(exception) => Some(exception),
            Error::Conversion(_) | Error::Interrupted | Error::Halted(_) | Error::CursorClosed => {
                None
            }
        }
    }

    /// The error for a limit that was passed outside the machine.
    pub(crate) fn of_limit(limit: Limit, message: impl Into<String>) -> Error {
        let resource = match limit {
            Limit::Memory => "memory",
            Limit::Time => "time",
            Limit::Steps => "steps",
        };
        let term =
            Term::compound("error", [Term::compound("resource_error", [resource]), Term::var("_")]);
        Error::Exception(Exception { term, message: message.into(), help: None })
    }

    pub(super) fn of_ball(cx: &mut Context, ball: Cell) -> Error {
        let term = Copier::copy_alone(cx, ball);
        if term.as_atom() == Some("$aborted") {
            return Error::Interrupted;
        }
        let description = chrg_prolog::loader::describe(cx, ball);
        Error::Exception(Exception { term, message: description.message, help: description.help })
    }

    pub(super) fn of_exception(cx: &mut Context, exception: chrg_wam::Exception) -> Error {
        match exception {
            chrg_wam::Exception::Ball(ball) | chrg_wam::Exception::Abort(ball) => {
                Error::of_ball(cx, ball)
            }
            chrg_wam::Exception::Halt(status) => Error::Halted(status),
        }
    }
}

impl miette::Diagnostic for Error {
    fn help(&self) -> Option<Box<dyn Display + '_>> {
        self.as_diagnostic()?.help()
    }

    fn source_code(&self) -> Option<&dyn miette::SourceCode> {
        self.as_diagnostic()?.source_code()
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = miette::LabeledSpan> + '_>> {
        self.as_diagnostic()?.labels()
    }

    fn related(&self) -> Option<Box<dyn Iterator<Item = &dyn miette::Diagnostic> + '_>> {
        self.as_diagnostic()?.related()
    }
}

/// One of the limits that an [`EngineBuilder`](crate::EngineBuilder) sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// The engine's memory.
    Memory,
    /// The time for one query.
    Time,
    /// The steps for one query.
    Steps,
}

/// A thrown term. A Rust predicate throws one by returning it.
#[derive(Clone, Debug, thiserror::Error, miette::Diagnostic)]
#[error("{message}")]
pub struct Exception {
    term: Term,
    message: String,
    #[help]
    help: Option<String>,
}

impl Exception {
    /// The term that was thrown. A cyclic one has the form `@(Skeleton, Equations)`.
    pub fn term(&self) -> &Term {
        &self.term
    }

    /// `Formal`, if the term is an error as ISO Prolog has them: `error(Formal, Context)`.
    pub fn formal(&self) -> Option<&Term> {
        match self.term.view() {
            View::Compound("error", [formal, _]) => Some(formal),
            _ => None,
        }
    }
}

impl From<Term> for Exception {
    fn from(term: Term) -> Exception {
        Exception { message: "a Rust predicate threw a term".into(), term, help: None }
    }
}

/// Gives a type error, or an instantiation error for a variable.
impl From<ConversionError> for Exception {
    fn from(error: ConversionError) -> Exception {
        let term = Term::compound("error", [error.formal(), Term::var("_")]);
        Exception::from(term)
    }
}

/// All errors in a program, together with its warnings, in the order in which they were found.
#[derive(Clone, Debug)]
pub struct LoadError(pub(super) Vec<Diagnostic>);

impl LoadError {
    /// The errors and the warnings.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.0
    }

    /// The errors alone. There is at least one.
    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter().filter(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

impl Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut errors = self.errors();
        errors.next().map_or(Ok(()), |first| first.fmt(out))?;
        match errors.count() {
            0 => Ok(()),
            1 => out.write_str(" (and 1 more error)"),
            more => write!(out, " (and {more} more errors)"),
        }
    }
}

impl std::error::Error for LoadError {}

impl miette::Diagnostic for LoadError {
    fn related(&self) -> Option<Box<dyn Iterator<Item = &dyn miette::Diagnostic> + '_>> {
        Some(Box::new(self.0.iter().map(|diagnostic| diagnostic as _)))
    }
}
