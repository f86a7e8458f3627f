//! The transcripts in the README and the manual are what the command prints.
//!
//! A `prolog` block whose first line is `% NAME` is saved under that name. In a `console` block, a
//! line `$ COMMAND` is run, the lines `?- QUERY` after it are its input, and the rest is its output.

use crate::Folder;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// What a shell command prints, diagnostics first.
fn printed(folder: &Folder, command: &str, input: &str) -> String {
    folder.write("input", input);
    let command = command.replace("cargo run -q --release --", "chrg");
    let done = Command::new("sh")
        .args(["-c", &format!("chrg() {{ \"$CHRG\" \"$@\"; }}; {command} <input")])
        .env("CHRG", env!("CARGO_BIN_EXE_chrg"))
        .current_dir(&folder.0)
        .stdin(Stdio::null())
        .output()
        .unwrap();
    String::from_utf8([done.stderr, done.stdout].concat()).unwrap()
}

fn check_command(folder: &Folder, transcript: &str) {
    let (command, rest) = transcript.split_once('\n').unwrap();
    let (mut input, mut expected) = (String::new(), String::new());
    for line in rest.lines() {
        match line.strip_prefix("?- ") {
            Some(query) => input += &format!("{query}\n"),
            None => expected += &format!("{line}\n"),
        }
        if line.ends_with(" ? ;") {
            input += ";\n";
        }
    }
    assert_eq!(printed(folder, command, &input), expected, "$ {command}");
}

/// Runs the transcripts of one page, and gives how many commands they have.
fn check_page(page: &str) -> usize {
    let folder = Folder::with(&[]);
    std::os::unix::fs::symlink(repository().join("examples"), folder.0.path().join("examples"))
        .unwrap();
    let text = std::fs::read_to_string(repository().join(page)).unwrap();
    let mut commands = 0;
    for block in text.split("```").skip(1).step_by(2) {
        if let Some(program) = block.strip_prefix("prolog\n% ") {
            let name = program.lines().next().unwrap();
            folder.write(name, &block["prolog\n".len()..]);
        } else if let Some(session) = block.strip_prefix("console") {
            for transcript in session.split("\n$ ").skip(1) {
                check_command(&folder, transcript);
                commands += 1;
            }
        }
    }
    commands
}

#[test]
fn the_transcripts_are_true() {
    for page in [
        "README.md",
        "docs/testing.md",
        "docs/strings.md",
        "docs/libraries.md",
        "docs/tutorial.md",
        "docs/command-line.md",
        "docs/workbench.md",
        "docs/input.md",
        "docs/finding.md",
        "docs/reasons.md",
        "docs/debugging.md",
        "docs/abduction.md",
        "docs/assumptions.md",
        "docs/cheapest.md",
        "docs/dates.md",
        "docs/regex.md",
    ] {
        assert!(check_page(page) > 0, "{page} has no transcript");
    }
}

#[test]
fn the_help_gets_a_newcomer_to_a_first_tree() {
    let help = crate::run(&["--help"]).output;
    let recipe = help.split_once("A first tree:\n").unwrap().1.split_once("\n\n").unwrap().0;
    let tree = printed(&Folder::with(&[]), recipe, "");
    assert!(tree.contains("sentence\n") && tree.ends_with("peter  likes  mary\n"), "{tree}");
}
