//! `chrg FILE... -g GOAL`: options, exit statuses and reports.

use crate::{Folder, Outcome, run};
use std::io::Read;

#[test]
fn the_status_tells_how_the_goal_ended() {
    assert_eq!(run(&["-g", "write(yes), nl"]), Outcome::new(0, "yes\n", ""));
    assert_eq!(run(&["-g", "1 > 2"]), Outcome::new(1, "", "warning: the goal failed: 1 > 2\n"));
    assert_eq!(run(&["-g", "write(bye), halt(7)."]), Outcome::new(7, "bye", ""));
    for goal in ["throw(up)", "nowhere", "f(", ""] {
        let outcome = run(&["-g", goal]);
        assert!(
            outcome.status == 2
                && outcome.output.is_empty()
                && outcome.errors.starts_with("error: "),
            "{outcome:?}"
        );
    }
}

#[test]
fn options_stand_anywhere_and_goals_run_in_order() {
    let folder = Folder::with(&[("a b.pl", "a :- write(a)."), ("b", "b :- write(b).")]);
    assert_eq!(
        folder.run(&["-q", "-g", "b", "a b.pl", "-g", "a", "b", "-t", "halt"]),
        Outcome::new(0, "ba", "")
    );
    let stopped = folder.run(&["b", "-g", "b", "-g", "fail", "-g", "b"]);
    assert_eq!((stopped.status, stopped.output.as_str()), (1, "b"));
}

#[test]
fn a_program_gets_its_arguments_and_its_input() {
    let folder = Folder::with(&[(
        "main.pl",
        ":- initialization(main, main).\nmain :- current_prolog_flag(argv, A), read(T), print(A-T).",
    )]);
    assert_eq!(
        folder.pipe(&["main.pl", "--", "-g", "x y"], "in."),
        Outcome::new(0, "[chrg,'-g','x y']-in", "")
    );
}

#[test]
fn an_error_while_loading_decides_the_status() {
    let folder = Folder::with(&[("bad.pl", "good.\nbad :- a b.\n"), ("odd.pl", "odd(Single).\n")]);
    for goal in ["good, write(ran)", "write(ran), halt"] {
        let outcome = folder.run(&["bad.pl", "-g", goal]);
        assert_eq!((outcome.status, outcome.output.as_str()), (2, "ran"));
    }
    assert_eq!(folder.run(&["bad.pl", "-t", "halt"]).status, 2);
    assert_eq!(folder.run(&["odd.pl", "-t", "halt"]).status, 0);
}

#[test]
fn a_report_has_its_place_on_one_plain_line() {
    let name = format!("{}.pl", "a rather long name ".repeat(8));
    let errors =
        Folder::with(&[(&name, "good.\nbad :- é b.\n")]).run(&[&name, "-t", "halt"]).errors;
    assert!(errors.starts_with(&format!("error: {name}:2:10: syntax error")), "{errors}");
    assert!(errors.contains("bad :- é b.") && !errors.contains('\u{1b}'), "{errors}");
}

#[test]
fn a_vast_line_is_not_quoted() {
    let text = format!("long([{}] oops).\n", "a,".repeat(100_000) + "a");
    let outcome = Folder::with(&[("long.pl", &text)]).run(&["long.pl", "-t", "halt"]);
    assert!(
        outcome.errors.starts_with("error: long.pl:1:200010: ") && outcome.errors.len() < 500,
        "{outcome:?}"
    );
}

#[test]
fn what_is_no_source_gets_one_line() {
    let folder = Folder::with(&[]);
    folder.write("picture.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01\x08\x06\0\0\0");
    for (file, reason) in
        [("missing.pl", "no such file"), (".", "folder"), ("picture.png", "binary")]
    {
        for arguments in [&[file, "-g", "main"][..], &[file], &["check", file]] {
            let Outcome { status, output, errors } = folder.run(arguments);
            assert_eq!((status, output.as_str(), errors.lines().count()), (2, "", 1), "{errors}");
            assert!(
                errors.starts_with(&format!("error: cannot read {file}: "))
                    && errors.contains(reason),
                "{errors}"
            );
        }
    }
}

#[test]
fn limits_name_the_option_that_raises_them() {
    let folder = Folder::with(&[("grow.pl", "grow(X) :- grow(f(X)), nl.")]);
    for (option, value, goal) in
        [("--memory-limit", "16M", "grow(a)"), ("--timeout", "0.5", "repeat, fail")]
    {
        let outcome = folder.run(&["grow.pl", option, value, "-g", goal]);
        assert!(outcome.status == 2 && outcome.errors.contains(option), "{outcome:?}");
    }
}

#[test]
fn wrong_usage_is_refused() {
    for arguments in [
        &["--memory-limit", "lots"][..],
        &["--timeout", "0"],
        &["--colour"],
        &["check"],
        &["-g", "a", "check", "b"],
    ] {
        let outcome = run(arguments);
        assert!(outcome.status == 2 && outcome.errors.starts_with("error: "), "{outcome:?}");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[]);
    let mut child = folder.spawn(&["-g", "repeat, catch(write(again), _, true), nl, fail"]);
    child.stdout.take().unwrap().read_exact(&mut [0; 6]).unwrap();
    let done = child.wait_with_output().unwrap();
    assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
}
