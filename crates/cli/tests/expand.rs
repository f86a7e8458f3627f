//! `chrg expand`: standard output has the whole program and nothing else, or nothing at all.

use std::process::Command;

/// The exit status, the output and the diagnostics for a file with this text.
fn expand(text: &str) -> (Option<i32>, String, String) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("g.pl"), text).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_chrg"));
    let done = command.args(["expand", "g.pl"]).current_dir(&folder).output().unwrap();
    let [output, errors] =
        [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (done.status.code(), output, errors)
}

#[test]
fn the_files_own_output_and_warnings_stay_out_of_the_program() {
    let (status, output, errors) =
        expand(":- chrg_symbols s/1.\n[a] ::> s(Single).\n:- write(x).\n");
    assert_eq!(status, Some(0));
    assert!(output.starts_with("% Written by") && output.contains("==> s(N0, N1, _)."), "{output}");
    assert!(errors.starts_with("warning: g.pl:2:11: "), "{errors}");
}

#[test]
fn an_error_or_a_halt_prints_no_program() {
    let cases = [
        (":- chrg_symbols s/0.\n[a] ::> s, t.\n", "error: g.pl:2:12: "),
        ("stop :- halt.\n:- stop.\n", "error: cannot export g.pl: "),
    ];
    for (text, start) in cases {
        let (status, output, errors) = expand(text);
        assert_eq!((status, &*output), (Some(2), ""));
        assert!(errors.starts_with(start), "{errors}");
    }
}
