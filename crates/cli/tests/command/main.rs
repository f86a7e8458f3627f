//! The `chrg` command, run as a user would run it.

#[cfg(unix)]
mod browser;
mod cfg;
mod check;
mod expand;
mod find;
mod goals;
mod input;
mod limits;
#[cfg(unix)]
mod manual;
mod parse;
mod piped;
mod programs;
#[cfg(unix)]
mod terminal;
mod trees;

use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const GRAMMAR: &str = "\
:- chrg_symbols noun/0, verb/0, sentence/0.
[owls] ::> noun.
[hoot] ::> verb.
noun, verb ::> sentence.
";

const PARSED: &str = "\
<0> owls <1> hoot <2>
noun(0,1),
verb(1,2),
sentence(0,2),
token(0,1,owls),
token(1,2,hoot).
";

/// A folder of its own, in which the command runs.
struct Folder(TempDir);

#[derive(Debug, PartialEq)]
struct Outcome {
    status: i32,
    output: String,
    errors: String,
}

impl Outcome {
    fn new(status: i32, output: &str, errors: &str) -> Outcome {
        Outcome { status, output: output.into(), errors: errors.into() }
    }
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_chrg"));
        command
            .args(arguments)
            .current_dir(&self.0)
            .env("CHRG_HISTORY", self.0.path().join("history"));
        command
    }

    fn spawn(&self, arguments: &[&str]) -> std::process::Child {
        self.command(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    fn pipe(&self, arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
        let mut child = self.spawn(arguments);
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
        // Both pipes may fill, so the input is written while the output is read.
        let done = std::thread::scope(|scope| {
            scope.spawn(move || stdin.write_all(input).unwrap());
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: done.status.code().unwrap(),
            output: text(done.stdout),
            errors: text(done.stderr),
        }
    }

    fn run(&self, arguments: &[&str]) -> Outcome {
        self.pipe(arguments, "")
    }
}

fn run(arguments: &[&str]) -> Outcome {
    Folder::with(&[]).run(arguments)
}
