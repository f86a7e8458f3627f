//! Input as people have it: encodings, tables, JSON Lines, treebanks and numbers.

use crate::Folder;
use crate::find::{WEIGHTS, find, objects, texts};
use serde_json::{Value, json};

fn column(objects: &[Value], field: &str) -> Value {
    objects.iter().map(|object| object[field].clone()).collect()
}

#[test]
fn a_guess_at_the_encoding_is_named_and_can_be_overruled() {
    let owl = b"\xd1\xee\xe2\xe0 \xe2\xe5\xf1\xe8\xf2 2 kg\n";
    let guessed = find(&[], owl);
    assert!(guessed.output.starts_with("1: Сова весит [2 kg]"), "{guessed:?}");
    assert!(guessed.status == 0 && guessed.errors.contains("windows-1251"), "{guessed:?}");
    let named = find(&["--encoding", "koi8-r"], owl);
    assert!(named.output.starts_with("1: яНБЮ") && named.errors.is_empty(), "{named:?}");
    assert_eq!(find(&["--encoding", "runes"], "").status, 2);
}

#[test]
fn a_bad_record_is_reported_and_the_rest_go_on() {
    let table = "Stock\n\nno;note\n7;\"1 kg,\nor so\"\n8;a;b\n9;2 g\n";
    let lines = "\n\n\n{\"no\":\"7\",\"note\":\"1 kg\"}\n\n{\"no\":\"8\"}\n{\"no\":\"9\",\"note\":\"2 g\"}\n";
    for (format, input) in [("csv", table), ("jsonl", lines)] {
        for command in ["find", "parse"] {
            let options = ["--input-format", format, "--field", "note", "--id", "no", "-f", "json"];
            let arguments = [&[command, "g.pl"], &options[..]].concat();
            let outcome = Folder::with(&[("g.pl", WEIGHTS)]).pipe(&arguments, input);
            let found = objects(&outcome);
            assert_eq!(
                [column(&found, "line"), column(&found, "id")],
                [json!([4, 6, 7]), json!(["7", "8", "9"])]
            );
            assert_eq!(
                found.iter().map(|each| each["error"].is_null()).collect::<Vec<_>>(),
                [true, false, true]
            );
            assert!(outcome.status == 2 && outcome.errors.contains("line 6 of"), "{outcome:?}");
        }
    }
}

#[test]
fn a_table_without_the_column_is_refused() {
    let outcome = find(&["--input-format", "csv"], "no,note\n1,2 kg\n");
    assert!(outcome.status == 2 && outcome.output.is_empty(), "{outcome:?}");
    assert!(
        outcome.errors.contains("\"note\"") && outcome.errors.contains("--field"),
        "{outcome:?}"
    );
}

#[test]
fn a_table_that_is_read_as_lines_is_remarked_on() {
    let folder = Folder::with(&[("g.pl", WEIGHTS), ("t.csv", "text\n1 kg\n")]);
    assert!(folder.run(&["find", "g.pl", "-i", "t.csv"]).errors.contains("--input-format csv"));
}

#[test]
fn each_sentence_is_parsed_alone_with_offsets_into_its_text() {
    let arguments = ["parse", "g.pl", "--sentences", "-f", "json", "Dr. Å left.  Go!"];
    let found = objects(&Folder::with(&[("g.pl", WEIGHTS)]).run(&arguments));
    assert_eq!(column(&found, "text"), json!(["Dr. Å left.", "Go!"]));
    assert_eq!(
        [column(&found, "sentence"), column(&found, "start")],
        [json!([1, 2]), json!([0, 13])]
    );
    assert_eq!(found[1]["tokens"][1], json!({"text": "!", "value": "!", "start": 15, "end": 16}));
}

#[test]
fn a_point_that_may_mark_thousands_is_remarked_on_once() {
    let value = |options: &[&str]| {
        let outcome = find(&[options, &["-f", "json"]].concat(), "0.250 g\n1.250 kg\n2.500 kg\n");
        (objects(&outcome)[1]["matches"][0]["attributes"][0].clone(), outcome.errors)
    };
    let (assumed, warning) = value(&[]);
    assert_eq!((assumed, warning.matches("warning").count()), (json!(1.25), 1));
    assert!(warning.contains("line 2") && warning.contains("--numbers european"), "{warning}");
    assert_eq!(value(&["--numbers", "english"]), (json!(1.25), String::new()));
    assert_eq!(value(&["--numbers", "european"]), (json!(1250), String::new()));
}

#[test]
fn records_may_be_one_text() {
    let input = "{\"text\":\"some 5\"}\n{\"text\":\"kg\"}\n";
    assert_eq!(texts(&["--input-format", "jsonl", "--whole"], input), json!([["5\nkg"]]));
}

#[test]
fn leaves_are_as_written_and_no_backslash_escapes_a_bracket() {
    let grammar = ":- chrg_symbols s/0.\n[_, _, _] ::> s.\n";
    let arguments = ["parse", "g.pl", "--lowercase", "-f", "brackets", "ZIP 02134 \\"];
    assert_eq!(Folder::with(&[("g.pl", grammar)]).run(&arguments).output, "(s ZIP 02134 \\ )\n");
}

#[test]
fn a_treebank_gives_its_tags_as_features() {
    let grammar = ":- chrg_features upos/1, lemma/1, feat/2.\n:- chrg_symbols np/1.\n\
        upos('ADJ'), lemma(L) $$ feat('Number', 'Plur') ::> np(L).\n";
    let treebank = "# sent_id = a\n# text = Old  mice!\n1\tOld\told\tADJ\t_\t_\t2\tamod\t_\t_\n\
        2\tmice\tmouse\tNOUN\t_\tNumber=Plur\t0\troot\t_\tSpaceAfter=No\n3\t!\t!\tPUNCT\t_\t_\t2\tpunct\t_\t_\n";
    let folder = Folder::with(&[("g.pl", grammar)]);
    let read = |command| {
        objects(
            &folder.pipe(&[command, "g.pl", "--input-format", "conllu", "-f", "json"], treebank),
        )
    };
    let phrase =
        json!({"symbol": "np", "start": 0, "end": 9, "text": "Old  mice", "attributes": ["mouse"]});
    assert_eq!(
        (&read("find")[0]["id"], &read("find")[0]["matches"]),
        (&json!("a"), &json!([phrase]))
    );
    assert_eq!(read("parse")[0]["tokens"][2]["start"], json!(9));
}
