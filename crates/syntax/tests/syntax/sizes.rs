//! Terms that would overflow the stack of a recursive reader or writer, or stall a quadratic one.

use chrg_syntax::WriteOptions;

use crate::support::Syntax;

const MILLION: usize = 1_000_000;

fn reads_and_writes_back(text: &str) {
    let mut syntax = Syntax::standard();
    let tree = syntax.read(text).unwrap();
    assert!(syntax.write(&tree.nodes, &WriteOptions::writeq()) == text, "{}", &text[..20]);
}

#[test]
fn nesting_a_million_deep() {
    for (open, close) in [("f(", ",b)"), ("[", "]"), ("{", "}"), ("b-(", "-c)")] {
        reads_and_writes_back(&format!("{}a{}", open.repeat(MILLION), close.repeat(MILLION)));
    }
}

#[test]
fn chains_of_a_million_operators() {
    for (link, last) in [("a,", "a"), ("a+", "a"), ("- ", "-a")] {
        reads_and_writes_back(&format!("{}{last}", link.repeat(MILLION)));
    }
}

#[test]
fn long_lists_and_tokens() {
    reads_and_writes_back(&format!("[{}0]", "1,".repeat(MILLION)));
    for piece in ["a", "é", "+"] {
        reads_and_writes_back(&piece.repeat(MILLION));
    }
    reads_and_writes_back(&"7".repeat(100_000));
}

#[test]
fn many_variables() {
    let names: Vec<_> = (0..200_000).map(|number| format!("_{number}")).collect();
    reads_and_writes_back(&format!("f({})", names.join(",")));
}

#[test]
fn errors_after_much_ambiguity() {
    let mut syntax = Syntax::standard();
    let error = syntax.read(&format!("{} a b", "- ".repeat(MILLION))).unwrap_err();
    assert_eq!(error.code(), "operator_expected");
    assert_eq!(syntax.read(&"(".repeat(MILLION)).unwrap_err().code(), "unclosed_bracket");
}
