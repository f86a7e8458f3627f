//! Why a sentence, or a whole run, has no result.

use crate::report;
use chrg::Error;
use std::io;

#[derive(Debug)]
pub struct Fault {
    pub message: String,
    pub help: Option<String>,
}

impl Fault {
    pub fn new(message: impl Into<String>, help: impl Into<String>) -> Fault {
        Fault { message: message.into(), help: Some(help.into()) }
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
        match error.kind() {
            io::ErrorKind::NotFound => {
                Fault { message: "there is no such file".into(), help: None }
            }
            io::ErrorKind::InvalidData => Fault::new(
                error.to_string(),
                "save it as plain text, in UTF-8, UTF-16 or Windows-1252",
            ),
            _ => Fault { message: error.to_string(), help: None },
        }
    }
}
