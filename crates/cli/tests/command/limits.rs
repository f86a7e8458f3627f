//! The limits cover reading, tokenising and printing, and not only parsing.

use crate::{Folder, Outcome};

const GRAMMAR: &str = "\
:- chrg_symbols n/1.
[go] <:> n(a).
n(A), [_] <:> n(f(A,A)).
[ever] <:> {repeat}.
";

fn run(arguments: &[&str], input: &str) -> Outcome {
    Folder::with(&[("g.pl", GRAMMAR)]).pipe(arguments, input)
}

#[test]
fn an_answer_too_long_to_print_is_an_error_in_every_format() {
    let input = format!("go {}\ngo\n", "on ".repeat(60));
    let formats = [("parse", "text json tree brackets html"), ("find", "text json csv html")];
    for (command, names) in formats {
        for format in names.split(' ') {
            let outcome =
                run(&[command, "g.pl", "-f", format, "--memory-limit", "4M", "-s", "n"], &input);
            assert!(outcome.status == 2 && outcome.output.len() < 100_000, "{command} {format}");
            assert_eq!(outcome.errors.matches("error: line").count(), 1, "{}", outcome.errors);
            assert!(outcome.errors.contains("raise --memory-limit"), "{}", outcome.errors);
        }
    }
}

#[test]
fn printing_heeds_the_time_limit() {
    for format in ["text", "json"] {
        let outcome = run(
            &["parse", "g.pl", "-f", format, "--timeout", "0.3"],
            &format!("go {}", "on ".repeat(60)),
        );
        assert!(outcome.status == 2 && outcome.errors.contains("--timeout"), "{}", outcome.errors);
    }
}

#[test]
fn answers_without_end_heed_the_time_limit() {
    let outcome = run(&["parse", "g.pl", "ever", "--answers", "all", "--timeout", "0.3"], "");
    assert!(outcome.status == 2 && outcome.errors.contains("--timeout"), "{}", outcome.errors);
}

#[test]
fn a_line_too_long_for_the_memory_is_skipped() {
    let input = format!("{}\n{}\ngo\n", "w".repeat(3 << 20), "w ".repeat(1 << 18));
    let outcome = run(&["parse", "g.pl", "-f", "count", "--memory-limit", "8M"], &input);
    assert_eq!((outcome.status, &*outcome.output), (2, "trees\tnodes\nNA\tNA\nNA\tNA\n1\t1\n"));
    assert!(outcome.errors.contains("longer than") && outcome.errors.contains("too many tokens"));
}
