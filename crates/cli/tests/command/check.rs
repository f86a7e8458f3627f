//! `chrg check`.

use crate::{Folder, GRAMMAR, Outcome};

#[test]
fn correct_files_pass_in_silence_and_do_not_run() {
    let program = ":- write(loading).\n:- initialization(main, main).\nmain :- halt(5).\n";
    let folder = Folder::with(&[("g.pl", GRAMMAR), ("a.pl", program), ("b.pl", program)]);
    assert_eq!(folder.run(&["check", "g.pl", "a.pl", "b.pl"]), Outcome::new(0, "", ""));
}

#[test]
fn one_run_reports_everything() {
    let grammar = format!("{GRAMMAR}nuon, verb ::> sentence.\n");
    let folder = Folder::with(&[("g.pl", &grammar), ("a.pl", "a(Single).\nb :- (.\n")]);
    let outcome = folder.run(&["--timeout", "60", "check", "g.pl", "none.pl", "a.pl"]);
    let headlines: Vec<&str> =
        outcome.errors.lines().filter(|line| !line.starts_with(' ') && !line.is_empty()).collect();
    let expected = [
        "error: g.pl:5:1: ",
        "error: cannot read none.pl",
        "warning: a.pl:1:3: ",
        "error: a.pl:2:6: ",
    ];
    assert_eq!((outcome.status, headlines.len()), (2, expected.len()), "{headlines:?}");
    assert!(
        headlines.iter().zip(expected).all(|(line, start)| line.starts_with(start)),
        "{headlines:?}"
    );
}

#[test]
fn warnings_alone_pass() {
    let outcome = Folder::with(&[("a.pl", "a(Single).\n:- halt(3).\n")]).run(&["check", "a.pl"]);
    assert!(
        outcome.status == 0 && outcome.errors.starts_with("warning: a.pl:1:3: "),
        "{outcome:?}"
    );
}

#[test]
fn columns_count_characters() {
    let errors = Folder::with(&[("a.pl", "a.\né(é) x.\n")]).run(&["check", "a.pl"]).errors;
    assert_eq!(errors.matches("a.pl:2:6").count(), 2, "{errors}");
}
