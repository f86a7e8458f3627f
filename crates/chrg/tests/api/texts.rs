//! Texts: their tokens, what is found in them, and the JSON of both.

use crate::engine;
use chrg::{Engine, ParseOptions, Term, TokenMode, Tokenizer, Word};
use serde_json::{Value, json};

fn values(mode: TokenMode, lowercase: bool, text: &str) -> String {
    let text = Tokenizer::new().mode(mode).lowercase(lowercase).tokenize(text).unwrap();
    Term::list(text.tokens().map(|token| token.value())).to_string()
}

#[test]
fn words_part_from_their_punctuation() {
    assert_eq!(
        values(TokenMode::Words, false, "Don't, (X)\u{A0}naïve?!"),
        r"['Don\'t',',','(','X',')',naïve,?,!]"
    );
    assert_eq!(values(TokenMode::Words, true, "ÉCOLE\u{200B}ΟΔΟΣ\u{FEFF}"), "[école,οδος]");
}

#[test]
fn numbers_are_numbers_only_among_words() {
    let text = "7 08 -2.50 1,250.5 12345678901234567890123 1,5 1.2.3 2nd 1e5 0x1F 4.";
    let expected =
        "[7,8,-,2.5,1250.5,12345678901234567890123,'1,5','1.2.3','2nd','1e5','0x1F',4,'.']";
    assert_eq!(values(TokenMode::Words, false, text), expected);
    assert_eq!(values(TokenMode::Space, false, " 7\tp.m. f(X) "), "['7','p.m.','f(X)']");
}

#[test]
fn offsets_count_characters() {
    let text = Tokenizer::new().lowercase(true).tokenize(" É😀  İx.").unwrap();
    let found: Vec<_> = text.tokens().map(|token| (token.text(), token.offsets())).collect();
    assert_eq!(found, [("É", 1..2), ("😀", 2..3), ("İx", 5..7), (".", 7..8)]);
}

#[test]
fn characters_include_spaces() {
    assert_eq!(values(TokenMode::Chars, true, "Aé 1"), "[a,é,' ','1']");
    assert_eq!(values(TokenMode::Codes, false, "A 1"), "[65,32,49]");
}

#[test]
fn terms_end_at_spaces_and_commas_outside_brackets_and_quotes() {
    assert_eq!(
        values(TokenMode::Terms, false, r"a, f(X, 'b )\'') + -1 0'  [c, d] e. ."),
        r"[a,f(X,'b )\''),+,-1,32,[c,d],e,'.']"
    );
    assert_eq!(values(TokenMode::Terms, true, " [ 'The', 1 + 2, [x] ]."), "[the,1+2,[x]]");
    for wrong in ["f(a b", "a % lost", "'open"] {
        assert!(Tokenizer::new().mode(TokenMode::Terms).tokenize(wrong).is_err(), "{wrong}");
    }
}

#[test]
fn a_word_matches_however_its_accents_are_composed() {
    for (terminal, written) in [("café", "cafe\u{301}"), ("cafe\u{301}", "café")] {
        let mut engine = engine(&format!(":- chrg_symbols place/0.\n['{terminal}'] ::> place."));
        let found = engine.find(format!("a {written}")).unwrap();
        assert_eq!((&*found[0].text, found[0].end), (written, 2 + written.chars().count()));
        assert!(engine.parse([written]).next().unwrap().unwrap().is_accepted());
    }
}

#[test]
fn the_hosts_words_must_be_in_their_text() {
    let offsets = |words: Vec<Word>| {
        let text = Tokenizer::new().words("é a a", words).ok()?;
        Some(text.tokens().map(|token| token.offsets().start).collect::<Vec<_>>())
    };
    assert_eq!(offsets(vec![Word::new("a"), Word::new("a")]), Some(vec![2, 4]));
    assert_eq!(offsets(vec![Word::new("é"), Word::new("a").at(4)]), Some(vec![0, 4]));
    assert_eq!(offsets(vec![Word::new("a").at(3)]), None);
    assert_eq!(offsets(vec![Word::new("a"), Word::new("é")]), None);
}

fn pairs() -> Engine {
    engine(":- chrg_symbols n/1.\n[N] ::> integer(N) | n(N).")
}

#[test]
fn a_parse_is_the_documented_json() {
    let (mut engine, options) = (pairs(), ParseOptions::new().unknown_tokens(true));
    let text = engine.tokenizer().tokenize("07 up").unwrap();
    let parse = engine.first_parse(&text, &options).unwrap().unwrap();
    let expected = json!({
        "line": 1, "text": "07 up", "answer": 1, "accepted": false, "cost": null,
        "tokens": [{"text": "07", "value": 7, "start": 0, "end": 2}, {"text": "up", "value": "up", "start": 3, "end": 5}],
        "nodes": [{"symbol": "n", "from": 0, "to": 1, "attributes": [7]}],
        "abducibles": [], "constraints": [], "readings": [], "bindings": {},
        "cover": [0], "unknown": [1], "output": "", "failure": null, "error": null,
    });
    assert_eq!(serde_json::from_str::<Value>(&parse.to_json().unwrap()).unwrap(), expected);
    #[cfg(feature = "serde")]
    assert_eq!(serde_json::to_value(&parse).unwrap(), expected);
}

#[test]
fn a_clone_that_remembers_unknown_words_sees_new_rules() {
    let mut engine =
        engine(":- chrg_symbols n/0.\n:- dynamic noun/1.\n[W] ::> noun(W) | n.").clone();
    let text = Tokenizer::new().tokenize("owl elk owl").unwrap();
    assert_eq!([(); 2].map(|()| engine.unknown_tokens(&text).unwrap()), [[0, 1, 2], [0, 1, 2]]);
    engine.run("assertz(noun(owl))").unwrap();
    assert_eq!(engine.unknown_tokens(&text).unwrap(), [1]);
}

#[test]
fn a_match_with_a_cyclic_attribute_has_its_equations() {
    let mut engine = engine(":- chrg_symbols n/1.\n[a] ::> {X = f(X)}, n(X).");
    assert_eq!(engine.find("a").unwrap()[0].to_term().to_string(), "n(@(_A,[_A=f(_A)]))");
}

#[test]
fn strings_stay_strings() {
    let mut engine = Engine::new();
    let query = chrg::Query::new("string(S), msort([a, S, 1], L)").bind("S", Term::string("b"));
    let sorted = engine.once(query).unwrap().unwrap()["L"].clone();
    assert_eq!(sorted.to_string(), r#"[1,"b",a]"#);
    assert!(sorted.elements().unwrap().is_sorted());
}
