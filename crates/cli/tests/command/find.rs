//! `chrg find`: which nodes are matches, and each format.

use crate::{Folder, Outcome};
use serde_json::{Value, json};

pub const WEIGHTS: &str = "\
:- chrg_symbols weight/2, unit/1, range/2, note/1.
[U] ::> memberchk(U, [kg, g]) | unit(U).
[N], unit(U) ::> number(N) | weight(N, U).
[-, N], unit(U) ::> number(N) | {M is -N}, weight(M, U).
[A, to, B] ::> number(A), number(B) | range(A, B).
[=, W] ::> note(W).
[boom] ::> {_ is 1 / 0}.
[never] ::> fail.
";

pub fn find(options: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    Folder::with(&[("g.pl", WEIGHTS)]).pipe(&[&["find", "g.pl"], options].concat(), input)
}

pub fn objects(outcome: &Outcome) -> Vec<Value> {
    outcome.output.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The text of each match, for each object.
pub fn texts(options: &[&str], input: impl AsRef<[u8]>) -> Value {
    let found = objects(&find(&[options, &["--format", "json"]].concat(), input));
    let texts = |object: &Value| -> Value {
        object["matches"].as_array().unwrap().iter().map(|each| each["text"].clone()).collect()
    };
    found.iter().map(texts).collect()
}

#[test]
fn a_match_has_its_place_its_text_and_its_attributes() {
    let found = objects(&find(&["--format", "json"], "\nÅsa: 02.50  kg\nnothing\n"));
    let weight = json!({"symbol": "weight", "start": 5, "end": 14, "text": "02.50  kg", "attributes": [2.5, "kg"]});
    assert_eq!((&found[0]["line"], &found[0]["matches"]), (&json!(2), &json!([weight])));
    assert_eq!((&found[1]["line"], &found[1]["matches"]), (&json!(3), &json!([])));
}

#[test]
fn the_longest_match_wins_and_then_the_leftmost() {
    let input = "5 g, 1 to 2 kg\n1 to 2 to 3 g\n";
    assert_eq!(texts(&[], input), json!([["5 g", "1 to 2"], ["1 to 2", "3 g"]]));
    assert_eq!(texts(&["--symbols", "unit,range/2"], "1 to 2 kg"), json!([["1 to 2", "kg"]]));
    let unknown = find(&["--symbols", "wieght", "x"], "");
    assert!(unknown.status == 2 && unknown.errors.contains("it has weight"), "{unknown:?}");
}

#[test]
fn the_text_is_shown_with_its_matches_marked() {
    let shown =
        "Add [250 g] and [1 to 2] \\u{1b}eggs\n    250 g   weight(250,g)\n    1 to 2  range(1,2)\n";
    assert_eq!(find(&["Add 250 g and 1 to 2 \x1beggs"], ""), Outcome::new(0, shown, ""));
    assert_eq!(find(&[], "\nplain\n"), Outcome::new(0, "2: plain\n", ""));
}

#[test]
fn no_cell_of_the_table_is_a_formula() {
    let options = ["--format", "csv", "--input-format", "csv", "--id", "id"];
    let table = "line,id,symbol,start,end,text,attribute1,attribute2\n\
        2,\"'@a\",weight,0,5,\"'-5 kg\",-5,kg\n2,\"'@a\",note,6,8,\"'=+\",\"'+\",\n";
    assert_eq!(find(&options, "id,text\n@a,-5 kg =+\n"), Outcome::new(0, table, ""));
}

#[test]
fn sentences_share_their_lines_object_and_not_their_errors() {
    let outcome =
        find(&["--sentences", "--format", "json"], "Ms. Å has 1 kg. A boom of 2 g! And 3 g.");
    let found = objects(&outcome);
    let places = |each: &Value| json!([each["sentence"], each["start"], each["end"]]);
    let places: Value = found[0]["matches"].as_array().unwrap().iter().map(places).collect();
    assert_eq!((found.len(), places), (1, json!([[1, 10, 14], [3, 35, 38]])));
    assert!(found[0]["error"].is_string());
    assert!(outcome.status == 2 && outcome.errors.contains("sentence 2 in line 1"), "{outcome:?}");
}
