//! The top level, with its input from a pipe.

use crate::{Folder, GRAMMAR, Outcome, PARSED};

#[track_caller]
fn answers(input: impl AsRef<[u8]>, output: &str) {
    assert_eq!(Folder::with(&[]).pipe(&[], input), Outcome::new(0, output, ""));
}

#[test]
fn a_parse_shows_its_store() {
    let outcome = Folder::with(&[("g.pl", GRAMMAR)]).pipe(&["g.pl"], "parse([owls,hoot]).\n");
    assert_eq!(outcome, Outcome::new(0, PARSED, ""));
}

#[test]
fn an_answer_has_bindings_and_then_waiting_goals() {
    answers(
        "true.\nfail.\nX = 'a b', dif(Y, X), Z = (p:-q).\n",
        "true.\nfalse.\nX = 'a b',\nZ = (p:-q),\ndif(Y,'a b').\n",
    );
    answers("write(open).\nformat('~Nx~t~3|y~n').\n", "open\ntrue.\nx  y\ntrue.\n");
    answers(
        "op(700, xfx, is_a), X = is_a(cat, pet).\nX = +++ .\nX = [a|X].",
        "X = (cat is_a pet).\nX = +++ .\nX = [a|X].\n",
    );
}

#[test]
fn a_semicolon_asks_for_more_and_anything_else_goes_on() {
    answers("member(X, [1,2,3]).\n;\nY = next.\n", "X = 1 ? ;\nX = 2 ?\nY = next.\n");
    answers("member(X, [1,2]).\n ; \n;\n;\nY = next.\n", "X = 1 ? ;\nX = 2.\nY = next.\n");
    answers("(X = 1 ; fail).\n;\nrepeat.\n\nrepeat.", "X = 1 ? ;\nfalse.\ntrue ?\ntrue ?\n");
}

#[test]
fn lines_and_queries_need_not_match() {
    answers(
        "% first.\nX =\n  'a. b', /* c.\n*/ Y = 2\n. Z = 3. W =\n4. % done.\n",
        "X = 'a. b',\nY = 2.\nZ = 3.\nW = 4.\n",
    );
    answers("X = unfinished", "X = unfinished.\n");
    answers(b"\xef\xbb\xbfX = 1.\r\nX = caf\xe9.\r\n", "X = 1.\nX = café.\n");
}

#[test]
fn errors_leave_it_running() {
    let outcome = Folder::with(&[])
        .pipe(&["--timeout", "0.5"], "a b.\nX is a.\nthrow(up).\nrepeat, fail.\nabort.\nX = 1.\n");
    assert_eq!((outcome.status, outcome.output.as_str()), (0, "X = 1.\n"));
    assert_eq!(
        outcome.errors.lines().filter(|line| line.starts_with("error: ")).count(),
        5,
        "{}",
        outcome.errors
    );
}

#[test]
fn halt_ends_it() {
    assert_eq!(
        Folder::with(&[]).pipe(&[], "write(a), halt(4).\nwrite(b).\n"),
        Outcome::new(4, "a\n", "")
    );
}

#[test]
fn a_goal_reads_the_lines_that_follow_it() {
    answers("read(X).\nsome(term).\nY = 1.\n", "X = some(term).\nY = 1.\n");
}

#[test]
fn rules_can_be_typed_in() {
    answers(
        format!("[user].\n{GRAMMAR}end_of_file.\nparse([owls,hoot]).\n"),
        &format!("true.\n{PARSED}"),
    );
}

#[test]
fn a_flag_keeps_the_store() {
    let folder =
        Folder::with(&[("n.pl", ":- chr_constraint n/1.\nn(X), n(Y) <=> Z is X + Y, n(Z).\n")]);
    let input = "n(1).\nset_prolog_flag(toplevel_keep_store, true).\nn(2).\nn(50), fail.\nmember(_X, [10,20,30]), n(_X).\n;\n\
                 n(100).\nset_prolog_flag(toplevel_keep_store, false).\nn(5).\n";
    let output = "n(1).\ntrue.\nn(2).\nfalse.\nn(12) ? ;\nn(22) ?\nn(122).\nn(122).\nn(5).\n";
    assert_eq!(folder.pipe(&["n.pl"], input), Outcome::new(0, output, ""));
}
