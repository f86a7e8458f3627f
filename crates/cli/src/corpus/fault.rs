//! Why a text, or a whole run, has no result.

use crate::report;
use chrg::{Error, Limit};
use std::io::{self, Write};

#[derive(Clone, Debug)]
pub struct Fault {
    pub message: String,
    pub help: Option<String>,
}

/// Reports a fault that ends the run before it has begun.
pub fn refuse<T>(place: &str, fault: impl Into<Fault>) -> Option<T> {
    io::stderr().write_all(fault.into().report(place).as_bytes()).ok();
    None
}

impl Fault {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault { message: message.into(), help: Some(help.into()) }
    }

    /// For an error from tokenising or printing, where a limit is no sign of a loop.
    pub fn of_size(error: Error) -> Fault {
        match error.limit() {
            Some(Limit::Memory) => Fault::new(error.to_string(), "raise --memory-limit"),
            Some(Limit::Time) => Fault::new(error.to_string(), "raise --timeout"),
            _ => error.into(),
        }
    }

    /// The lines for standard error.
    pub fn report(&self, place: &str) -> String {
        let mut diagnostic = miette::MietteDiagnostic::new(format!("{place}: {}", self.message));
        diagnostic.help.clone_from(&self.help);
        report::rendered(&diagnostic)
    }
}

impl From<Error> for Fault {
    fn from(error: Error) -> Fault {
        let message = if let Error::Syntax(diagnostic) = &error {
            diagnostic.message().to_owned()
        } else {
            error.to_string()
        };
        Fault { message, help: report::advice(&error) }
    }
}

impl From<&io::Error> for Fault {
    fn from(error: &io::Error) -> Fault {
        let message = error.to_string();
        match error.kind() {
            io::ErrorKind::NotFound => {
                Fault { message: "there is no such file".into(), help: None }
            }
            io::ErrorKind::InvalidData => {
                Fault::new(message, "save it as plain text, or name its encoding with --encoding")
            }
            io::ErrorKind::OutOfMemory => Fault::new(message, "raise --memory-limit"),
            io::ErrorKind::InvalidInput => {
                Fault::new(message, "--input-format, --field and --id say what is read")
            }
            _ => Fault { message, help: None },
        }
    }
}
