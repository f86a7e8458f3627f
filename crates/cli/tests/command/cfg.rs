//! Context-free grammars in NLTK's format, through `chrg parse`.

use crate::{Folder, Outcome};

const GRAMMAR: &str = "top -> close '!'\nclose -> all '7'\nall -> 'all'\n%start close\n";

#[test]
fn a_numeral_matches_as_an_atom_and_as_a_number() {
    let folder = Folder::with(&[("g.cfg", "S -> '1' '+' '2'\n")]);
    for (tokens, text) in
        [("words", "1+2"), ("space", "1 + 2"), ("chars", "1+2"), ("terms", "1 + 2")]
    {
        let outcome = folder.run(&["parse", "g.cfg", text, "--tokens", tokens, "-f", "brackets"]);
        assert_eq!(outcome, Outcome::new(0, "(S 1 + 2)\n", ""), "{tokens}");
    }
}

#[test]
fn a_word_without_its_quotes_is_told_so() {
    let outcome = Folder::with(&[("g.cfg", "S -> 'the' dog\n")]).run(&["check", "g.cfg"]);
    assert!(outcome.errors.contains("put it in quotes"), "{outcome:?}");
}

#[test]
fn taken_names_and_numerals_work_as_written() {
    let folder = Folder::with(&[("g.cfg", GRAMMAR)]);
    let parse =
        |more: &[&str]| folder.run(&[&["parse", "g.cfg", "--format", "brackets"], more].concat());
    for tokens in ["words", "space"] {
        assert_eq!(
            parse(&["all 7", "--tokens", tokens]),
            Outcome::new(0, "(close (all all) 7)\n", "")
        );
    }
    assert_eq!(parse(&["all", "--start", "all"]), Outcome::new(0, "(all all)\n", ""));
}
