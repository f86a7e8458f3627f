//! `chrg parse` with costs, covers and reasons.

use crate::{Folder, GRAMMAR, Outcome};
use serde_json::{Value, json};

const COSTS: &str = "\
:- chrg_symbols s/0, noun/0, verb/0.
[_] ::> noun gpragma cost(1).
[flies] ::> verb gpragma cost(0.5).
noun, (noun ; verb) ::> s.
";

const PETS: &str = "\
:- chrg_abducibles kind/2.
:- chrg_symbols claim/0, story/0.
kind(Pet, A), kind(Pet, B) ==> A = B.
[Pet, is, Kind] ::> {write(seen), kind(Pet, Kind)}, claim.
claim, claim ::> story.
";

fn run(command: &str, grammar: &str, options: &[&str], input: &str) -> Outcome {
    Folder::with(&[("g.pl", grammar)]).pipe(&[&[command, "g.pl"], options].concat(), input)
}

fn object(command: &str, grammar: &str, options: &[&str]) -> Value {
    serde_json::from_str(&run(command, grammar, &[options, &["-f", "json"]].concat(), "").output)
        .unwrap()
}

#[test]
fn each_sentence_has_a_line_with_its_best_tree() {
    let best = "1.500000\t(s (noun time) (verb flies))\n";
    let outcome = run("parse", COSTS, &["-f", "best"], "time flies\ntime\n");
    assert_eq!(outcome, Outcome::new(0, &format!("{best}NA\n"), ""));
    let two = run("parse", COSTS, &["-f", "best", "--trees", "5", "time flies"], "").output;
    assert_eq!(two, format!("{best}2.000000\t(s (noun time) (noun flies))\n"));
    let narrow = run("parse", COSTS, &["-f", "count", "--beam", "0.25", "time flies"], "").output;
    assert_eq!(narrow, "trees\tnodes\n1\t3\n");
}

#[test]
fn a_probabilistic_grammar_gives_the_same_on_the_chart_and_in_the_store() {
    let grammar = "S -> N V [1.0]\nN -> 'owls' [0.5] | 'mice' [0.5]\nV -> 'hoot' [1.0]\n";
    let folder = Folder::with(&[("g.pcfg", grammar)]);
    for options in [&[][..], &["--before", "true"], &["--top-down"]] {
        let outcome = folder
            .pipe(&[&["parse", "g.pcfg", "-f", "best"], options].concat(), "owls hoot\nhoot\n");
        assert_eq!(
            outcome,
            Outcome::new(0, "0.693147\t(S (N owls) (V hoot))\nNA\n", ""),
            "{options:?}"
        );
    }
    let aimed = folder.run(&["parse", "g.pcfg", "-f", "brackets", "--top-down", "-s", "V", "hoot"]);
    assert_eq!(aimed.output, "(V hoot)\n");
}

#[test]
fn costs_are_in_the_json_and_decide_among_matches() {
    let parse = object("parse", COSTS, &["time flies"]);
    let cost_of = |symbol: &str| {
        let mut nodes = parse["nodes"].as_array().unwrap().iter();
        nodes.find(|node| node["symbol"] == symbol).unwrap()["cost"].clone()
    };
    assert_eq!(
        [&parse["cost"], &cost_of("verb"), &cost_of("s")],
        [&json!(1.5), &json!(0.5), &json!(1.5)]
    );
    let found = object("find", COSTS, &["-s", "s", "my time flies"]);
    assert_eq!(
        (&found["matches"][0]["text"], &found["matches"][0]["cost"]),
        (&json!("time flies"), &json!(1.5))
    );
}

#[test]
fn the_trees_of_the_best_cover_stand_in_for_a_tree_of_the_whole() {
    let brackets = |options: &[&str]| {
        run("parse", GRAMMAR, &[&["-f", "brackets"], options].concat(), "so owls hoot owls").output
    };
    assert_eq!(brackets(&[]), "");
    assert_eq!(brackets(&["--cover"]), "(sentence (noun owls) (verb hoot))\n(noun owls)\n");
    let drawn = run("parse", GRAMMAR, &["-f", "tree", "so owls hoot"], "").output;
    assert!(
        drawn.contains("% Best cover: so [sentence owls hoot]") && drawn.contains("noun  verb"),
        "{drawn}"
    );
}

#[test]
fn a_text_without_an_answer_has_its_reason_in_every_format() {
    let text = "rex is dog rex is cat";
    for (command, formats) in
        [("parse", "text tree brackets best count html"), ("find", "text csv html")]
    {
        for format in formats.split(' ') {
            let outcome = run(command, PETS, &["-f", format, text], "");
            assert!(
                outcome.status == 0 && outcome.errors.contains("g.pl:3"),
                "{format}: {outcome:?}"
            );
        }
        let found = object(command, PETS, &[text]);
        let failure = &found["failure"];
        assert_eq!([&failure["kind"], &failure["rule"]], ["rule", "g.pl:3"]);
        assert_eq!(
            (&failure["tokens"], &found["output"]),
            (&json!([0, 1, 2, 3, 4, 5]), &json!("seenseen"))
        );
    }
}

#[test]
fn reasons_and_near_misses_come_on_request() {
    let shown = run("parse", PETS, &["--why", "--near-misses", "rex is dog"], "").output;
    assert!(
        shown.contains("claim(0,3) by g.pl:4")
            && shown.contains("% Near miss: g.pl:5: story needs"),
        "{shown}"
    );
    let found = object("parse", PETS, &["--why", "--near-misses", "rex is dog"]);
    assert_eq!(found["near_misses"][0]["symbol"], "story");
    assert!(found["reasons"].as_array().unwrap().iter().any(|step| step["rule"] == "g.pl:4"));
    let matched = object("find", PETS, &["--why", "-s", "claim", "rex is dog"]);
    assert!(matched["matches"][0]["why"].as_str().unwrap().starts_with("claim(0,3) by g.pl:4"));
}

#[test]
fn a_page_does_without_reasons_that_would_take_too_long() {
    let grammar = ":- chrg_symbols n/0.\n[_] ::> n.\nn, n ::> n.\nn, n, n, n, n, n, n, n ::> n.\n";
    let outcome = run("parse", grammar, &["-f", "html"], &format!("a a\n{}\n", "a ".repeat(30)));
    let counts =
        ["verdict accepted\"", "\"reasons\":[]"].map(|mark| outcome.output.matches(mark).count());
    assert_eq!((outcome.status, counts), (0, [2, 1]));
}

#[test]
fn answers_come_cheapest_first_on_request() {
    let grammar = ":- chrg_symbols home/0.\n:- chrg_abducibles owns/1.\n\
        abducible_cost(owns(castle), 5).\n[home] ::> {owns(castle) ; owns(hut)}, home.\n";
    let shown = run("parse", grammar, &["--cheapest", "--answers", "2", "home"], "").output;
    let lines: Vec<_> =
        shown.lines().filter(|l| l.contains("Cost") || l.contains("owns")).collect();
    assert_eq!(lines, ["% Cost: 1", "owns(hut),", "% Cost: 5", "owns(castle),"]);
}
