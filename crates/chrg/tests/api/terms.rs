//! Terms on their own, and on their way through an engine.

use crate::{DEEP, engine, shown, term};
use chrg::{Engine, Query, Term, View};
use std::collections::HashSet;

fn nested(depth: usize, leaf: &str) -> Term {
    (0..depth).fold(Term::atom(leaf), |inner, _| Term::compound("f", [inner, Term::from(0)]))
}

/// A term of `depth` nodes that would have two to that power if it were written out.
fn doubled(depth: usize) -> Term {
    (0..depth).fold(Term::atom("leaf"), |half, _| Term::compound("f", [half.clone(), half]))
}

fn through_an_engine(term: &Term) -> Term {
    Engine::new().once(Query::new("Out = In").bind("In", term)).unwrap().unwrap()["Out"].clone()
}

#[test]
fn values_come_back_as_they_went_in() {
    assert_eq!(through_an_engine(&i64::MIN.into()).to::<i64>(), Ok(i64::MIN));
    assert_eq!(through_an_engine(&u128::MAX.into()).to::<u128>(), Ok(u128::MAX));
    assert_eq!(through_an_engine(&(-0.5).into()).to::<f64>(), Ok(-0.5));
    assert_eq!(through_an_engine(&'é'.into()).to::<char>(), Ok('é'));
    assert_eq!(through_an_engine(&"it's\0\n".into()).to::<String>().unwrap(), "it's\0\n");
    let pairs = vec![("on".to_owned(), vec![true]), ("[]".to_owned(), vec![])];
    assert_eq!(through_an_engine(&pairs.clone().into()).to(), Ok(pairs));
}

#[test]
fn a_wrong_conversion_says_what_it_found() {
    assert_eq!(term("f(x)").to::<i32>().unwrap_err().to_string(), "expected integer, found f(x)");
    assert_eq!(term("256").to::<u8>().unwrap_err().to_string(), "expected u8, found 256");
    assert_eq!(
        term("[a|T]").to::<Vec<Term>>().unwrap_err().to_string(),
        "expected list, found [a|T]"
    );
    assert!(term("ab").to::<char>().is_err());
}

#[test]
fn an_integer_has_one_form() {
    assert_eq!(Term::integer("+007"), Some(Term::from(7)));
    assert_eq!(Term::from(u64::MAX).view(), View::BigInteger("18446744073709551615"));
    assert_eq!(Term::integer("7.0"), None);
    assert_eq!(Term::compound("bare", [0; 0]), Term::atom("bare"));
}

#[test]
fn terms_are_ordered_as_the_engine_orders_them() {
    let list = term(
        "[g(a), b, 2, f(a,b), 2.0, -100000000000000000000, [], f(b), 1.5, 100000000000000000000, [a], 1]",
    );
    let by_engine =
        Engine::new().once(Query::new("msort(In, Out)").bind("In", &list)).unwrap().unwrap();
    let mut by_host: Vec<Term> = list.to().unwrap();
    by_host.sort();
    assert_eq!(shown(by_host), shown(by_engine["Out"].elements().unwrap()));
}

#[test]
fn what_is_displayed_reads_back() {
    for text in [
        "'hello world'(X,[1,2|T])",
        "a- -1",
        "-(1)",
        "(a:-b,c;d)",
        "{x,y}",
        "f(:-,(a,b))",
        "1.0e100",
    ] {
        assert_eq!(term(&term(text).to_string()), term(text), "{text}");
    }
}

#[test]
fn a_notation_follows_the_program() {
    let notation = engine(":- op(200, xfy, of).  :- op(0, yfx, +).").notation();
    assert_eq!(notation.show(&term("of(a, b + c)")), "a of +(b,c)");
    assert_eq!(notation.read("a of b.").unwrap(), term("of(a,b)"));
    assert!(notation.read("a + b").is_err());
    assert!(notation.read("a. b.").is_err());
    assert!(notation.read(" % nothing").is_err());
}

#[test]
fn depth_is_no_limit() {
    let (deep, other) = (nested(DEEP, "a"), nested(DEEP, "b"));
    let copy = through_an_engine(&deep);
    assert!(copy == deep && deep < other);
    assert!(HashSet::from([copy]).contains(&deep));
    assert_eq!(deep.to_string().len(), "f(,0)".len() * DEEP + 1);
}

#[test]
fn sharing_survives_the_engine() {
    let copy = through_an_engine(&doubled(200));
    assert!(copy == doubled(200) && copy != doubled(199));
    assert!(HashSet::from([copy]).contains(&doubled(200)));
}

#[test]
fn each_anonymous_variable_is_its_own_even_in_a_shared_term() {
    let shared = Term::compound("f", [Term::var("_")]);
    assert_eq!(through_an_engine(&Term::list([&shared, &shared])).to_string(), "[f(_A),f(_B)]");
}

#[cfg(feature = "serde")]
#[test]
fn serde_sees_a_flat_sequence() {
    let json = |term: &Term| serde_json::to_string(term).unwrap();
    assert_eq!(json(&term("f(a,1)")), r#"[{"atom":"a"},{"integer":1},{"compound":["f",2]}]"#);
    for original in
        [term("g(X, [1.5, \"\\n\"], 123456789012345678901234567890)"), nested(DEEP / 10, "a")]
    {
        assert!(serde_json::from_str::<Term>(&json(&original)).unwrap() == original);
    }
    for wrong in [
        "[]",
        r#"[{"compound":["f",1]}]"#,
        r#"[{"atom":"a"},{"atom":"b"}]"#,
        r#"[{"big_integer":"x"}]"#,
    ] {
        assert!(serde_json::from_str::<Term>(wrong).is_err(), "{wrong}");
    }
}
