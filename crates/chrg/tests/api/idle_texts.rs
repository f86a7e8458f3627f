//! `find` does not enter a text for which no rule would fire. Nothing but its speed may show that.

use crate::engine;
use chrg::{Engine, Error, ParseOptions};

/// Enough rules on words for a filter, where `WORD` stands for a way to write a word.
const TITLES: &str = "
    :- chrg_symbols title/0, pair/0, name/1, colour/1, known/1, whole/0.
    :- dynamic learnt/1.
    WORD(dr) ::> title.   WORD(mr) ::> title.   WORD(mrs) ::> title.
    WORD(ms) ::> title.   WORD(mx) ::> title.   WORD(prof) ::> title.
    title -\\ WORD(W) ::> name(W).
    WORD(to), WORD(fro) ::> pair.
    WORD(W) ::> atom_concat(_, ish, W) | colour(W).
    WORD(W) ::> learnt(W) | known(W).
";

const WORDS: [&str; 7] = ["dr", "to", "fro", "reddish", "so", "owl", "7"];

/// The grammar with `more` rules, on features and on plain tokens, with and without `lr_optimize`.
fn grammars(more: &str) -> impl Iterator<Item = Engine> {
    let ways = [("lower", ":- chrg_features lower/1."), ("token", "")];
    ways.into_iter().flat_map(move |(word, features)| {
        ["on", "off"].map(|state| {
            let rules = [TITLES, more].concat().replace("WORD", word);
            engine(&format!(":- chrg_option(lr_optimize, {state}).\n{features}\n{rules}"))
        })
    })
}

fn found(engine: &mut Engine, text: &str, options: &ParseOptions) -> Result<String, Error> {
    let text = engine.tokenizer().tokenize(text)?;
    let matches = engine.find_with(&text, options)?;
    let shown = matches.iter().map(|one| format!("{} {}", one.to_term(), one.from));
    Ok(format!("{} {:?}", matches.has_answer(), shown.collect::<Vec<_>>()))
}

#[test]
fn the_matches_are_those_of_a_text_that_is_entered() {
    // A goal before the text has it entered in any case.
    let (plain, entered) = (ParseOptions::new(), ParseOptions::new().before("true"));
    for more in [
        "all $$ (title, ...) ::> whole.",
        "all ::> whole.",
        "all $$ (WORD(so), ...) ::> whole.",
        "WORD(owl) /- \\+ name(_) ::> whole.",
        "WORD(so), WORD(_) ::> whole.",
        "WORD(so), ..., WORD(owl) ::> whole.",
        "all(_, 2) ==> fail.  all $$ title ::> whole.",
    ] {
        for mut engine in grammars(more) {
            let pairs = WORDS.iter().flat_map(|one| WORDS.map(|other| format!("{one} {other}")));
            for text in WORDS.map(String::from).into_iter().chain(pairs).chain([String::new()]) {
                let expected = found(&mut engine, &text, &entered).unwrap();
                assert_eq!(found(&mut engine, &text, &plain).unwrap(), expected, "{more} {text}");
            }
        }
    }
}

#[test]
fn an_idle_text_takes_no_steps_until_the_database_changes() {
    for mut engine in grammars("all $$ (title, ...) ::> whole.") {
        let options = ParseOptions::new();
        assert_eq!(found(&mut engine, "so owl so owl", &options).unwrap(), "true []");
        engine.set_step_limit(Some(2));
        assert_eq!(found(&mut engine, "owl so", &options).unwrap(), "true []");
        assert!(found(&mut engine, "dr so", &options).is_err());
        engine.set_step_limit(None);
        engine.run("assertz(learnt(owl))").unwrap();
        assert_eq!(found(&mut engine, "owl so", &options).unwrap(), r#"true ["known(owl) 0"]"#);
    }
}
