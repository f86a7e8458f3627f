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

#[test]
fn it_is_decoded_as_a_file_is() {
    answers(b"X = '\x80 \x93a\x94'.\n", "X = '€ “a”'.\n");
    let wide: Vec<u8> = "\u{feff}X = 'é€'.\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    answers(wide, "X = 'é€'.\n");
}

#[test]
fn the_flags_of_swi_prolog_keep_and_hide_the_store() {
    let folder =
        Folder::with(&[("n.pl", ":- chr_constraint n/1.\nn(X), n(Y) <=> Z is X + Y, n(Z).\n")]);
    let input = "set_prolog_flag(toplevel_mode, recursive).\nn(1).\nn(2).\n\
                 set_prolog_flag(chr_toplevel_show_store, false).\nn(3), X = 1, dif(Y, a).\n\
                 set_prolog_flag(chr_toplevel_show_store, true).\n";
    let output = "true.\nn(1).\nn(3).\ntrue.\nX = 1,\ndif(Y,a).\nn(6).\n";
    assert_eq!(folder.pipe(&["n.pl"], input), Outcome::new(0, output, ""));
}

#[test]
fn exit_and_quit_point_to_halt_unless_they_are_defined() {
    let hint = "To leave, type `halt.` or press Ctrl-D.\n";
    answers("exit.\nquit.\nassertz(quit).\nquit.\n", &format!("{hint}{hint}true.\ntrue.\n"));
}

#[test]
fn a_huge_answer_is_whole_in_a_pipe() {
    let output = Folder::with(&[]).pipe(&[], "numlist(1, 5000, L).\n").output;
    assert!(output.ends_with(",4999,5000].\n"), "{output}");
}

#[test]
fn a_kept_store_can_be_asked_about_later() {
    let folder = Folder::with(&[("n.pl", ":- chr_constraint a/0, b/0.\na <=> b.\n")]);
    let input = "set_prolog_flag(toplevel_keep_store, true), record_reasons.\na.\nwhy(b).\n";
    let output = "true.\nb.\nb by n.pl:2\n  a by the query\nb.\n";
    assert_eq!(folder.pipe(&["n.pl"], input), Outcome::new(0, output, ""));
}

const FAMILY: &str = "\
:- chr_constraint seen/1, known/1.
note @ seen(X) <=> X \\== cy | atom(X), known(X).
parent(ann, bob).
parent(bob, cy).
parent(bob, di).
grandparent(A, C) :- parent(A, B), parent(B, C), C \\== cy.
visit(X) :- parent(ann, X), !, seen(X).
";

/// The answers and the debugger's lines, for queries and commands.
#[track_caller]
fn debugged(input: &str, output: &str, ports: &str) {
    let outcome = Folder::with(&[("f.pl", FAMILY)]).pipe(&["f.pl"], input);
    assert_eq!((outcome.output.as_str(), outcome.errors.as_str()), (output, ports));
}

#[test]
fn the_debugger_shows_four_ports_until_it_is_turned_off() {
    let ports = "\
Call: (1) grandparent(ann,_1)
  Call: (2) parent(ann,_2)
  Exit: (2) parent(ann,bob)
  Call: (2) parent(bob,_1)
  Exit: (2) parent(bob,cy)
  Call: (2) cy\\==cy
  Fail: (2) cy\\==cy
  Redo: (2) parent(bob,cy)
  Exit: (2) parent(bob,di)
  Call: (2) di\\==cy
  Exit: (2) di\\==cy
Exit: (1) grandparent(ann,di)
";
    let input = "trace.\ngrandparent(ann, X).\nnotrace.\ngrandparent(ann, X).\n";
    debugged(input, "true.\nX = di.\ntrue.\nX = di.\n", ports);
}

#[test]
fn the_debugger_skips_leaps_and_fails() {
    let skipped = "Call: (1) grandparent(ann,di) ? skip\nExit: (1) grandparent(ann,di) ? creep\n";
    debugged("trace, grandparent(ann, di).\ns\n\n", "true.\n", skipped);
    let spied = "  Call: (2) parent(ann,_1) ? leap\n  Exit: (2) parent(ann,bob) ? leap\n  \
                 Call: (2) parent(bob,di) ? nodebug\n";
    debugged("spy(parent/2).\ngrandparent(ann, di).\nl\nl\nn\n", "true.\ntrue.\n", spied);
    debugged("trace, parent(ann, _).\nf\n", "false.\n", "Call: (1) parent(ann,_1) ? fail\n");
    let unleashed = "Call: (1) parent(ann,bob)\nExit: (1) parent(ann,bob) ? creep\n";
    debugged("leash([exit]), trace, parent(ann, bob).\nc\n", "true.\n", unleashed);
}

#[test]
fn the_debugger_shows_firings_among_the_ports() {
    let ports = "\
Call: (1) visit(bob)
  Call: (2) parent(ann,bob)
  Exit: (2) parent(ann,bob)
  Call: (2) seen(bob)
    + seen(bob)
    Rule: (3) note: seen(bob)
      - seen(bob)
      Call: (4) atom(bob)
      Exit: (4) atom(bob)
      + known(bob)
  Exit: (2) seen(bob)
Exit: (1) visit(bob)
";
    debugged("trace, visit(bob).\n", "known(bob).\n", ports);
}
