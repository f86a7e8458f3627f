//! `chrg expand`: standard output has the whole program and nothing else, or nothing at all.

use crate::{Folder, Outcome};

fn expand(text: &str) -> Outcome {
    Folder::with(&[("g.pl", text)]).run(&["expand", "g.pl"])
}

#[test]
fn the_files_own_output_and_warnings_stay_out_of_the_program() {
    let Outcome { status, output, errors } =
        expand(":- chrg_symbols s/1.\n[a] ::> s(Single).\n:- write(x).\n");
    assert_eq!(status, 0);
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
        let Outcome { status, output, errors } = expand(text);
        assert_eq!((status, &*output), (2, ""));
        assert!(errors.starts_with(start), "{errors}");
    }
}
