//! Working step by step.

use crate::{answers, engine, shown};
use chrg::{Engine, ParseOptions, Session};

const SUMS: &str =
    ":- chr_constraint n/1.  n(X) <=> X < 0 | fail.  n(X), n(Y) <=> Z is X + Y, n(Z).";

fn store(session: &mut Session<'_>) -> Vec<String> {
    shown(session.store().unwrap())
}

#[test]
fn only_steps_that_succeed_change_the_store() {
    let mut engine = engine(SUMS);
    let mut session = engine.session();
    assert!(session.add("n(1)").unwrap() && session.add("member(X, [2,50]), n(X)").unwrap());
    assert!(!session.add("n(10), n(-1)").unwrap());
    assert!(session.add("n(10), throw(up)").is_err() && session.add("n(").is_err());
    assert_eq!(store(&mut session), ["n(3)"]);
    drop(session);
    assert_eq!(answers(&mut engine, "true"), ["true"]);
}

#[test]
fn a_query_is_undone_unless_it_is_kept() {
    let mut engine = engine(SUMS);
    let mut session = engine.session();
    session.add("n(1)").unwrap();
    assert_eq!(shown(session.query("member(_X, [10,20]), n(_X)").flatten()), ["n(11)", "n(21)"]);
    let mut choices = session.query("member(X, [10,20,30]), n(X)");
    assert!(choices.nth(1).is_some());
    choices.keep();
    assert_eq!(store(&mut session), ["n(21)"]);
}

#[test]
fn checkpoints_nest_and_can_be_used_again() {
    for eagerly in [false, true] {
        let mut engine = Engine::builder().collect_eagerly(eagerly).build();
        engine.consult_str("sums", SUMS).unwrap();
        let foreign = engine.session().checkpoint();
        let mut session = engine.session();
        let mut step = |goal| session.add(goal).map(|_| session.checkpoint()).unwrap();
        let [one, three, seven] = ["n(1)", "n(2)", "n(4)"].map(&mut step);
        for _ in 0..2 {
            session.add("n(100)").unwrap();
            assert!(session.go_back(&three));
            assert_eq!(store(&mut session), ["n(3)"]);
        }
        let _in_its_place = session.checkpoint();
        assert!(!session.go_back(&seven) && !session.go_back(&foreign));
        assert!(session.go_back(&one));
        assert_eq!(store(&mut session), ["n(1)"]);
    }
}

#[test]
fn a_long_session_stays_within_its_memory() {
    let mut engine = Engine::builder().memory_limit(4 << 20).build();
    engine.consult_str("sums", SUMS).unwrap();
    let mut session = engine.session();
    for _ in 0..20_000 {
        assert!(session.add("length(_, 50), n(1)").unwrap());
    }
    assert_eq!(store(&mut session), ["n(20000)"]);
}

#[test]
fn a_text_can_be_parsed_as_it_grows() {
    let mut engine = engine(
        "grammar_symbols s/0, a/0, b/0.  [a] ::> a.  [b] ::> b.  a, b ::> s.  [no] ::> fail.",
    );
    engine.record_trees();
    let mut session = engine.session();
    let trees = |session: &mut Session<'_>| {
        shown(session.parse(&ParseOptions::new().trees(9)).next().unwrap().unwrap().trees())
    };
    assert!(session.add_token("a").unwrap() && !session.add_token("no").unwrap());
    assert!(trees(&mut session).is_empty());
    assert!(session.add_token("b").unwrap());
    assert_eq!(trees(&mut session), ["(s (a a) (b b))"]);
    assert_eq!(store(&mut session), ["a(0,1)", "b(1,2)", "s(0,2)", "token(0,1,a)", "token(1,2,b)"]);
}

#[test]
fn a_cursor_sees_the_store_and_any_other_call_closes_it() {
    let mut engine = engine(SUMS);
    let mut outer = engine.cursor("between(1, 3, N)");
    outer.next(&mut engine);
    let mut session = engine.session();
    session.add("n(1)").unwrap();
    let start = session.checkpoint();
    let calls: [&dyn Fn(&mut Session<'_>); 5] = [
        &|session| assert_eq!(store(session), ["n(1)"]),
        &|session| assert!(session.add("n(0)").unwrap()),
        &|session| drop(session.checkpoint()),
        &|session| assert!(session.go_back(&start)),
        &|session| assert!(session.cursor("repeat, n(5)").next_in(session).unwrap().is_ok()),
    ];
    for call in calls {
        let mut sums = session.cursor("between(1, inf, _X), n(_X)");
        assert_eq!(
            shown((0..2).map(|_| sums.next_in(&mut session).unwrap().unwrap())),
            ["n(2)", "n(3)"]
        );
        call(&mut session);
        assert!(matches!(sums.next_in(&mut session), Some(Err(chrg::Error::CursorClosed))));
        assert_eq!(store(&mut session), ["n(1)"]);
    }

    session.cursor("repeat, n(5)").next_in(&mut session);
    std::mem::forget(session);
    assert_eq!(answers(&mut engine, "true"), ["true"]);
    assert_eq!(outer.next(&mut engine).unwrap().unwrap().to_string(), "N = 2");
}
