//! Queries and sessions that do not borrow their engine.

use crate::{answers, engine};
use chrg::{Answer, Cursor, Engine, Error, Exception, ParseOptions, Term};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

fn next(cursor: &mut Cursor<Answer>, engine: &mut Engine) -> Option<String> {
    cursor
        .next(engine)
        .map(|item| item.map_or_else(|error| error.to_string(), |found| found.to_string()))
}

#[test]
fn other_queries_neither_see_nor_disturb_a_cursors_store() {
    let mut engine = Engine::builder().collect_eagerly(true).build();
    engine.consult_str("item", ":- chr_constraint item/1.\nitem(a), item(b) <=> fail.").unwrap();
    let mut cursor = engine.cursor("item(a), member(X, [1, 2]), item(X)");
    assert_eq!(next(&mut cursor, &mut engine).unwrap(), "X = 1, item(a), item(1)");
    assert_eq!(answers(&mut engine, "item(b)"), ["item(b)"]);
    engine.consult_str("more", "more(1).").unwrap();
    assert_eq!(next(&mut cursor, &mut engine).unwrap(), "X = 2, item(a), item(2)");
    assert_eq!(next(&mut cursor, &mut engine), None);
}

#[test]
fn an_older_cursor_closes_the_newer() {
    let mut engine = Engine::new();
    let [mut outer, mut inner] = [(); 2].map(|()| engine.cursor("between(1, 9, N)"));
    assert_eq!(next(&mut outer, &mut engine).unwrap(), "N = 1");
    assert_eq!([(); 2].map(|()| next(&mut inner, &mut engine).unwrap()), ["N = 1", "N = 2"]);
    assert_eq!(answers(&mut engine.clone(), "true"), ["true"]);
    assert_eq!(next(&mut outer, &mut engine).unwrap(), "N = 2");
    assert!(matches!(inner.next(&mut engine), Some(Err(Error::CursorClosed))));
    assert!(matches!(outer.next(&mut engine.clone()), Some(Err(Error::CursorClosed))));
}

#[test]
fn a_cursor_that_is_closed_or_dropped_runs_its_cleanup() {
    let mut engine = engine(":- dynamic done/0.");
    for is_closed in [true, false] {
        let mut cursor = engine.cursor("setup_call_cleanup(true, repeat, assertz(done))");
        assert!(cursor.next(&mut engine).is_some() && !engine.run("done").unwrap());
        if is_closed {
            cursor.close(&mut engine)
        } else {
            drop(cursor)
        }
        assert!(engine.run("retract(done)").unwrap());
    }
}

#[test]
fn parses_come_through_a_cursor_too() {
    let mut engine = engine(":- chrg_symbols n/1.\n[coin] <:> (n(0) ; n(1)).");
    let mut cursor = engine.parse_cursor(&chrg::Text::of_values(["coin"]), &ParseOptions::new());
    for side in [0, 1] {
        let parse = cursor.next(&mut engine).unwrap().unwrap();
        assert_eq!(
            (parse.number(), parse.nodes().next().unwrap().attributes),
            (side + 1, &[side.into()][..])
        );
        assert_eq!(engine.find("coin coin").unwrap().len(), 2);
    }
    assert!(cursor.next(&mut engine).is_none());
}

#[test]
fn a_session_may_own_its_engine() {
    let mut session = engine(":- chr_constraint item/0.").into_session();
    let store = std::thread::spawn(move || session.add("item").and_then(|_| session.store()));
    assert_eq!(store.join().unwrap().unwrap(), [Term::atom("item")]);
}

#[test]
fn a_later_answer_of_a_closure_may_be_an_error() {
    let mut engine = Engine::new();
    let replies = |_: &[Term]| Ok([Ok(vec![1.into()]), Err(Exception::from(Term::atom("late")))]);
    engine.define_with_arity("once_only", 1, replies).unwrap();
    assert_eq!(answers(&mut engine, "catch(once_only(X), E, true)"), ["X = 1", "E = late"]);
    engine.define_with_arity("short", 2, |_| Ok([Ok(vec![])])).unwrap();
    assert_eq!(crate::formal(engine.run("short(_, _)")), "domain_error(answer_of_arity(2),[])");
}

#[test]
fn a_second_panic_in_a_cleanup_handler_does_not_abort() {
    let mut engine = engine(":- chr_constraint item/0.");
    let boom = |[which]: [Term; 1]| -> Result<Option<_>, _> { resume_unwind(Box::new(which)) };
    engine.define("boom", boom).unwrap();
    for (goal, first) in [
        ("item, setup_call_cleanup(true, setup_call_cleanup(true, boom(1), boom(2)), boom(3))", 1),
        ("item, setup_call_cleanup(true, repeat, boom(2))", 2),
    ] {
        let payload = catch_unwind(AssertUnwindSafe(|| engine.run(goal))).unwrap_err();
        assert_eq!(payload.downcast_ref(), Some(&Term::from(first)));
        assert_eq!(answers(&mut engine, "true"), ["true"]);
    }
}

#[test]
fn cheap_answers_without_end_meet_the_time_limit() {
    let mut engine = Engine::builder().time_limit(std::time::Duration::from_millis(50)).build();
    assert_eq!(
        engine.query("repeat").last().unwrap().unwrap_err().limit(),
        Some(chrg::Limit::Time)
    );
}
