//! Context-free grammars in NLTK's format, through `chrg parse`.

use crate::{Folder, Outcome};

const GRAMMAR: &str = "top -> close '!'\nclose -> all '7'\nall -> 'all'\n%start close\n";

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
