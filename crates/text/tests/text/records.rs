//! Corpora in each format, with their bad records.

use chrg_text::{InputFormat, Record, Records, TextReader};

fn reader(format: InputFormat, file: &str) -> Records<&[u8]> {
    Records::new(TextReader::new(file.as_bytes()), format)
}

/// Each record as `line id text`, and each error as `line! message`.
fn shown(records: Records<&[u8]>) -> Vec<String> {
    let show = |Record { line, id, text, .. }| {
        format!("{line} {} {text}", id.as_ref().map_or("-", |id| id.as_str()))
    };
    records.map(|item| item.map_or_else(|bad| format!("{}! {bad}", bad.line), show)).collect()
}

fn table(file: &str) -> Vec<String> {
    shown(reader(InputFormat::Csv, file).field("note").id("no"))
}

#[test]
fn a_table_may_have_any_usual_separator() {
    for separator in [",", ";", "\t", "|"] {
        let file = "no~note\n1~\"a, b; c\"\n\n~\n2~\"say \"\"hi\"\"\r\n\r\nagain\"\n";
        let file = file.replace('~', separator);
        assert_eq!(table(&file), ["2 1 a, b; c", "5 2 say \"hi\"\n\nagain"], "{separator}");
    }
}

#[test]
fn the_header_is_found_below_a_title() {
    assert_eq!(table("sep=;\nNote\nMade on 2 May, by \"us\n\n No ; NOTE \n7;ok\n"), ["6 7 ok"]);
    assert_eq!(table("\"last\nseen\",no,note\nx,7,ok\n"), ["3 7 ok"]);
}

#[test]
fn a_table_of_one_column_has_no_separator() {
    for header in ["text", "Text"] {
        let file = format!("{header}\nyes, please\n\"no, thanks\"\n");
        assert_eq!(shown(reader(InputFormat::Csv, &file)), ["2 - yes, please", "3 - no, thanks"]);
    }
}

#[test]
fn a_missing_column_is_an_error_that_lists_the_others() {
    let lacks = "2! the table has no column \"note\"; line 2 has \"no\", \"body\"";
    assert_eq!(table("Title\nno;body\n1;a\n"), [lacks]);
    assert_eq!(table(""), [""; 0]);
}

#[test]
fn a_bad_row_spoils_no_other() {
    let expected = [
        "2! record 1 has a quote that is not closed",
        "3 2 fine",
        "4 3 quoted",
        "5! record 4 has 3 cells, and the header 2; a cell with a separator in it needs quotes",
        "6! record 5 has 1 cell, and the header 2",
        "7! record 6 has a quote that is not closed",
        "8 7 last",
    ];
    assert_eq!(
        table("no,note\n1,\"open\n2,fine\n3,\"quoted\"\n4,a,b\n5\n6,\"open\n7,last,\n"),
        expected
    );
}

#[test]
fn json_lines_keep_their_ids_as_written() {
    let file = r#"{"id": 12345678901234567890123, "doc": {"body": "caf\u00e9"}}
{"id": "a", "doc": {"body": 5}}
{"id": "b", "doc"
[1]

{"doc.body": "flat"}"#;
    let found = shown(reader(InputFormat::JsonLines, file).field("doc.body").id("id"));
    assert_eq!(found[0], "1 12345678901234567890123 café");
    assert_eq!(found[1], "2! the field \"doc.body\" is not a string, but 5");
    assert!(found[2].starts_with("3! the line is not a JSON object: EOF"), "{}", found[2]);
    assert_eq!(
        found[3..],
        [
            "4! the line is not a JSON object: it begins an array, whose objects need a line each",
            "6  flat"
        ]
    );
}

const TREEBANK: &str = "\
# sent_id = one
# text = Owls  don't nap.
1 Owls owl NOUN NNS Case=Acc,Nom|Number=Plur 4 nsubj _ _
2-3 don't _ _ _ _ _ _ _ _
2 do do AUX VBP _ 4 aux _ _
3 n't not PART RB _ 4 advmod _ _
4 nap nap VERB VB _ 0 root _ SpaceAfter=No
4.1 nap nap VERB VB _ _ _ _ _
5 . . PUNCT . _ 4 punct _ _

1 short

1-2 du _ _ _ _ _ _ _ _
1 de de ADP _ _ 3 case _ _
2 le le DET _ _ 3 det _ _
3 thé thé NOUN _ _ 0 root _ SpaceAfter=No
4 ! ! PUNCT _ _ 3 punct _ _
";

#[test]
fn a_treebank_gives_words_with_their_places_and_tags() {
    let expected =
        ["1 one Owls  don't nap.", "11! line 11 should have 10 columns, and has 2", "13  du thé!"];
    assert_eq!(shown(reader(InputFormat::Conllu, TREEBANK)), expected);
    let records: Vec<Record> = reader(InputFormat::Conllu, TREEBANK).flatten().collect();
    let words = |record: &Record| -> Vec<String> {
        let words = record.words.iter().flatten();
        words.map(|word| format!("{}={}", word.form(), &record.text[word.span.clone()])).collect()
    };
    assert_eq!(words(&records[0]), ["Owls=Owls", "do=do", "n't=n't", "nap=nap", ".=."]);
    assert_eq!(words(&records[1]), ["de=du", "le=du", "thé=thé", "!=!"]);
    let mut tags = Vec::new();
    for name in ["lemma", "feat", "deprel", "other"] {
        records[0].words.as_ref().unwrap()[0].features(name, |values| tags.push(values.join(":")));
    }
    assert_eq!(tags, ["owl", "Case:Acc", "Case:Nom", "Number:Plur", "nsubj"]);
}

#[test]
fn a_line_that_is_too_long_is_skipped() {
    let file = format!("a\n{}\nb\n{}", "x".repeat(100_000), "y".repeat(11));
    let lines = TextReader::new(file.as_bytes()).longest_line(10);
    let long = |line| format!("{line}! the line is longer than 10 bytes");
    assert_eq!(
        shown(Records::new(lines, InputFormat::Lines)),
        ["1 - a", &long(2), "3 - b", &long(4)]
    );
}
