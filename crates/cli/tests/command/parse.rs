//! `chrg parse`: tokens, formats, options and corpora.

use crate::{Folder, GRAMMAR, Outcome, PARSED};
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};

const SUMS: &str = "\
:- chrg_symbols sum/1.
:- chr_constraint limit/1.
[N] <:> number(N) | sum(N).
sum(A), [+], sum(B) <:> {C is A + B}, sum(C).
sum(N), {limit(Most)} ::> N > Most | fail.
[boom] <:> {_ is 1 / 0}.
[spin] <:> {repeat, fail}.
[say, W] <:> {write(W), nl}.
[coin] <:> (sum(0) ; sum(1)).
";

fn parse(grammar: &str, options: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    Folder::with(&[("g.pl", grammar)]).pipe(&[&["parse", "g.pl"], options].concat(), input)
}

fn records(grammar: &str, options: &[&str], input: impl AsRef<[u8]>) -> Vec<Value> {
    let outcome = parse(grammar, &[options, &["--format", "json"]].concat(), input);
    outcome.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn tokens(options: &[&str], input: impl AsRef<[u8]>) -> Value {
    let record = records(GRAMMAR, options, input).remove(0);
    record["tokens"].as_array().unwrap().iter().map(|token| token["value"].clone()).collect()
}

#[test]
fn the_store_is_shown_as_at_the_top_level() {
    assert_eq!(parse(GRAMMAR, &["owls hoot"], ""), Outcome::new(0, PARSED, ""));
    assert_eq!(parse(GRAMMAR, &[], "owls hoot"), Outcome::new(0, PARSED, ""));
}

#[test]
fn a_sentence_that_is_not_accepted_gets_its_best_cover_and_unknown_words() {
    let output = parse(GRAMMAR, &["so owls hoot owls"], "").output;
    let remarks = "% Nothing spans the input.\n% Best cover: so [sentence owls hoot] [noun owls]\n% Unknown words: so\n";
    assert!(output.ends_with(remarks), "{output}");
}

#[test]
fn each_mode_cuts_its_own_tokens() {
    let text = "Æble f(X), 3.5!";
    assert_eq!(tokens(&[], text), json!(["Æble", "f", "(", "X", ")", ",", 3.5, "!"]));
    assert_eq!(
        tokens(&["--tokens", "space", "--lowercase"], text),
        json!(["æble", "f(x),", "3.5!"])
    );
    assert_eq!(tokens(&["--tokens", "chars"], "a 1"), json!(["a", " ", "1"]));
    assert_eq!(
        tokens(&["--tokens", "terms"], "f(1) 'a b'"),
        json!([{"functor": "f", "args": [1]}, "a b"])
    );
}

#[test]
fn input_comes_in_the_encodings_of_source_files() {
    let utf16: Vec<u8> = "\u{feff}café ok\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [&utf16[..], b"caf\xe9 ok\r", b"\xef\xbb\xbfcaf\xc3\xa9\xc2\xa0ok"] {
        assert_eq!(tokens(&[], bytes), json!(["café", "ok"]));
    }
}

#[test]
fn json_has_offsets_nodes_and_abducibles() {
    let grammar =
        "abducibles owns/2.\ngrammar_symbols s/1.\n[P, has, T] <:> {owns(P, T)}, s(f(T, _)).\n";
    let record = records(grammar, &[], "\nåsa has  7").remove(0);
    assert_eq!((&record["line"], &record["accepted"]), (&json!(2), &json!(true)));
    assert_eq!(record["tokens"][2], json!({"text": "7", "value": 7, "start": 9, "end": 10}));
    let attribute = json!({"functor": "f", "args": [7, {"var": "_A"}]});
    assert_eq!(
        record["nodes"],
        json!([{"symbol": "s", "from": 0, "to": 3, "attributes": [attribute]}])
    );
    assert_eq!(record["abducibles"], json!([{"functor": "owns", "args": ["åsa", 7]}]));
}

#[test]
fn trees_include_consumed_nodes_and_can_be_bounded() {
    assert_eq!(
        parse(SUMS, &["1 + 2", "--format", "brackets"], "").output.matches("(sum").count(),
        3
    );
    let ambiguous = ":- chrg_symbols n/0.\n[_] ::> n.\nn, n ::> n.\n";
    let trees = |most| {
        parse(ambiguous, &["a b c d", "--format", "brackets", "--trees", most], "")
            .output
            .lines()
            .count()
    };
    assert_eq!([trees("2"), trees("all")], [2, 5]);
    let counts =
        parse(ambiguous, &["--format", "count"], format!("a b c d\n{}\n", "w ".repeat(41)));
    assert_eq!(counts.output, "trees\tnodes\n5\t10\n2622127042276492108820\t861\n");
}

#[test]
fn goals_run_before_and_after_each_sentence() {
    let options = ["--before", "limit(4)", "--after", "find_chr_constraint(sum(_,_,N))"];
    let found = records(SUMS, &options, "1 + 2\n2 + 3\n");
    assert_eq!((&found[0]["bindings"], &found[1]["answer"]), (&json!({"N": 3}), &Value::Null));
}

#[test]
fn lines_have_fresh_stores_unless_they_are_one_discourse() {
    let accepted = |options| {
        records(GRAMMAR, options, "owls\nhoot\n")
            .iter()
            .map(|record| record["accepted"].clone())
            .collect::<Value>()
    };
    assert_eq!(accepted(&[]), json!([false, false]));
    assert_eq!(accepted(&["--start", "noun"]), json!([true, false]));
    assert_eq!(accepted(&["--whole"]), json!([true]));
}

#[test]
fn a_grammar_that_backtracks_has_several_answers() {
    let count = |answers| records(SUMS, &["--answers", answers], "coin + coin").len();
    assert_eq!([count("1"), count("3"), count("all")], [1, 3, 4]);
}

#[test]
fn a_bad_line_is_reported_and_the_others_go_on() {
    let outcome =
        parse(SUMS, &["--format", "count", "--timeout", "0.3"], "1\nboom\n\nspin\n1 + 1\n");
    assert_eq!(
        (outcome.status, &*outcome.output),
        (2, "trees\tnodes\n1\t1\nNA\tNA\nNA\tNA\n1\t1\n")
    );
    assert!(
        outcome.errors.contains("line 2 of standard input") && outcome.errors.contains("line 4 of"),
        "{outcome:?}"
    );
}

#[test]
fn jobs_keep_the_order_of_the_input() {
    let corpus: String =
        (0..3000).map(|n| format!("say w{n} {}\n", "1 + ".repeat(n % 40))).collect();
    let [one, several] = ["1", "4"].map(|jobs| parse(SUMS, &["--jobs", jobs], &corpus));
    assert_eq!(one.output.lines().filter(|line| line.starts_with('w')).count(), 3000);
    assert!(one == several);
}

#[test]
fn what_one_line_leaves_behind_is_not_seen_by_the_next() {
    let counters = [
        ("", "assertz(n(x)), aggregate_all(count, n(_), N)"),
        (":- assertz(n(0)).", "retract(n(M)), N is M + 1, assertz(n(N))"),
        (":- assertz(n(0)), assertz(n(1)).", "call(assertz, n(2)), aggregate_all(count, n(2), N)"),
        ("n(1). n(2).", "retract(n(N))"),
        (":- nb_setval(n, 0).", "nb_getval(n, M), N is M + 1, nb_setval(n, N)"),
        ("", "flag(n, M, M + 1), N is M + 1"),
        ("", "gensym('', A), atom_number(A, N)"),
    ];
    for (setting, count) in counters {
        let grammar =
            format!(":- chrg_symbols w/1.\n:- dynamic n/1.\n{setting}\n[_] ::> {{{count}}}, w(N).");
        let outcome = parse(&grammar, &["--jobs", "1", "--format", "brackets"], "a\nb\nc\n");
        assert_eq!(outcome, Outcome::new(0, "(w[1] a)\n\n(w[1] b)\n\n(w[1] c)\n", ""), "{count}");
    }
}

#[test]
fn a_file_given_as_the_text_and_an_idle_option_are_remarked_on() {
    assert!(parse(GRAMMAR, &["g.pl"], "").errors.contains("--input g.pl"));
    assert!(parse(GRAMMAR, &["owls", "--trees", "2"], "").errors.contains("--format tree"));
}

#[test]
fn the_trace_may_be_asked_for_before_the_command() {
    let folder = Folder::with(&[("g.pl", GRAMMAR)]);
    let after = folder.run(&["parse", "g.pl", "owls", "--trace"]);
    assert!(after.errors.contains("+ <0> noun <1>"));
    assert_eq!(folder.run(&["--trace", "parse", "g.pl", "owls"]), after);
}

#[test]
fn a_result_comes_before_the_input_ends() {
    let folder = Folder::with(&[("g.pl", GRAMMAR)]);
    let mut child = folder.spawn(&["parse", "g.pl", "--format", "brackets"]);
    let (mut input, mut line) = (child.stdin.take().unwrap(), String::new());
    input.write_all(b"owls hoot\n").unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line, "(sentence (noun owls) (verb hoot))\n");
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn mistakes_on_the_command_line_say_what_to_do() {
    let faults = [
        (parse(GRAMMAR, &["--start", "sentense", "x"], ""), "sentence"),
        (parse(GRAMMAR, &["--input", "absent.txt"], ""), "no such file"),
        (parse(GRAMMAR, &["--before", "a b", "x"], ""), "--before"),
        (parse("just(prolog).", &["x"], ""), "no grammar"),
    ];
    for (outcome, hint) in faults {
        assert!(
            outcome.status == 2 && outcome.output.is_empty() && outcome.errors.contains(hint),
            "{outcome:?}"
        );
    }
}

#[test]
fn the_trace_keeps_the_names_of_variables() {
    let grammar = ":- chrg_symbols s/1.\n[a] <:> s(_).\ns(_) ::> true.\n";
    let trace = parse(grammar, &["a", "--trace"], "").errors;
    assert_eq!(trace.matches("<0> s(_1) <1>").count(), 2, "{trace}");
}

#[test]
fn the_trace_shows_what_is_matched_removed_and_added() {
    let grammar = ":- chrg_symbols n/1, pair/0.\nword @@ [W] <:> n(W).\n!n(_), n(b) <:> pair.\n";
    let trace = parse(grammar, &["a b", "--trace"], "").errors;
    let last = "word: <1> [b] <2>\n  - <1> [b] <2>\n  + <1> n(b) <2>\n  g.pl:3: <0> n(a) <1> n(b) <2>\n    - <1> n(b) <2>\n    + <0> pair <2>\n";
    assert!(trace.contains(last), "{trace}");
}
