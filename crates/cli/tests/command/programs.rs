//! `chrg test`, and the options and checks for programs that come from SWI-Prolog.

use crate::{Folder, Outcome, run};

const TESTED: &str = "\
:- initialization(halt(7), main).
:- begin_tests(good).
test(one).
test(later, blocked(slow)).
:- end_tests(good).
";

const FAILING: &str =
    ":- begin_tests(bad).\ntest(loop) :- repeat, fail.\ntest(two).\n:- end_tests(bad).\n";

#[test]
fn the_status_of_a_test_run_tells_failures_from_errors() {
    let broken = format!("{TESTED}a :- .\n");
    let folder = Folder::with(&[
        ("a.pl", TESTED),
        ("b.pl", ""),
        ("b.plt", FAILING),
        ("c.pl", &broken),
        ("d.pl", ""),
    ]);
    assert_eq!(
        folder.run(&["test", "a.pl"]),
        Outcome::new(0, "a.pl: 1 passed, 0 failed, 1 skipped\n", "")
    );
    let outcome = folder.run(&["test", "b.pl", "a.pl", "--timeout", "2"]);
    assert_eq!(outcome.output, "b.pl: 1 passed, 1 failed\na.pl: 1 passed, 0 failed, 1 skipped\n");
    assert!(
        outcome.status == 1 && outcome.errors.contains("b.plt:2:1: test bad:loop"),
        "{outcome:?}"
    );
    assert_eq!(folder.run(&["test", "a.pl", "b.pl", "--unit", "good"]).status, 0);
    for file in ["c.pl", "d.pl", "none.pl"] {
        assert_eq!(folder.run(&["test", file]).status, 2, "{file}");
    }
}

#[test]
fn a_pack_loads_from_the_search_path_with_strings() {
    let pack = Folder::with(&[(
        "shout.pl",
        ":- module(shout, [shout/2]).\nshout(A, B) :- string_concat(A, \"!\", B).\n",
    )]);
    let path = format!("library={}", pack.0.path().display());
    let goal = "use_module(library(shout)), shout(hi, Text), print(Text)";
    assert_eq!(run(&["--dialect", "swi", "-p", &path, "-g", goal]), Outcome::new(0, "\"hi!\"", ""));
    assert!(run(&["-g", goal]).errors.contains("-p library=FOLDER"));
    assert!(run(&["-p", "library=nowhere", "-g", goal]).errors.contains("there is no folder"));
}

#[test]
fn check_suggests_strings_where_codes_would_surprise() {
    let suggests = |program: &str, options: &[&str]| {
        let outcome =
            Folder::with(&[("a.pl", program)]).run(&[&["check", "a.pl"], options].concat());
        assert_eq!(outcome.status, 0, "{outcome:?}");
        outcome.errors.matches("double_quotes, string").count()
    };
    for program in [
        "a :- write(\"hi\"), writeln(\"again\").",
        "a :- read_line_to_string(user_input, Line), Line == \"quit\".",
        "a(Text) :- split_string(Text, \" \", \"\", [First|_]), memberchk(First, [\"a\", \"b\"]).",
        "a :- format(string(S), '~w', [a]), \"a\" = S.",
    ] {
        assert_eq!(suggests(program, &[]), 1, "{program}");
        assert_eq!(suggests(program, &["--dialect", "swi"]), 0, "{program}");
    }
    for program in [
        "a :- format(\"hi~n\"), write('\"').",
        "a(X) :- atom_codes(X, Codes), Codes == \"hi\".",
        "a(X) :- string_upper(X, \"HI\").",
        ":- set_prolog_flag(double_quotes, string).\na :- write(\"hi\").",
    ] {
        assert_eq!(suggests(program, &[]), 0, "{program}");
    }
}

#[test]
fn a_declared_encoding_is_no_guess() {
    let folder = Folder::with(&[]);
    folder.write("declared.pl", b":- encoding(iso_latin_1).\r\nword('\xe0\xe9\xee').\r\n");
    folder.write("guessed.pl", b"word(caf\xe9).\n");
    let goal = "word(Word), write(Word)";
    assert_eq!(folder.run(&["declared.pl", "-g", goal]), Outcome::new(0, "àéî", ""));
    let outcome = folder.run(&["guessed.pl", "-g", goal]);
    assert!(outcome.output == "café" && outcome.errors.contains("windows-1252"), "{outcome:?}");
    let outcome = folder.run(&["-g", "csv_read_file('guessed.pl', _)"]);
    assert!(outcome.status == 0 && outcome.errors.contains("windows-1252"), "{outcome:?}");
}

#[test]
fn goals_run_at_halt() {
    assert_eq!(
        run(&["-g", "at_halt(write(last)), write(first), halt(3)"]),
        Outcome::new(3, "firstlast", "")
    );
}

#[cfg(target_os = "linux")]
#[test]
fn output_that_is_lost_at_the_end_is_an_error() {
    for goal in ["tell('/dev/full'), write(a)", "open('/dev/full', write, S), write(S, a), halt"] {
        let outcome = run(&["-g", goal]);
        assert!(
            outcome.status == 2 && outcome.errors.contains("could not write '/dev/full'"),
            "{outcome:?}"
        );
    }
}
