//! Limits, interruptions and the sandbox. After each, the engine goes on working.

use crate::{answers, formal};
use chrg::{Engine, Error, Limit};
use std::time::Duration;

fn passes(engine: &mut Engine, goal: &str) -> Option<Limit> {
    let limit = engine.run(goal).unwrap_err().limit();
    assert_eq!(answers(engine, "X is 1 + 1"), ["X = 2"]);
    limit
}

#[test]
fn memory_is_bounded() {
    let mut engine = Engine::builder().memory_limit(16 << 20).build();
    engine.consult_str("grow", "grow(X) :- grow(f(X)), nl.").unwrap();
    assert_eq!(passes(&mut engine, "grow(a)"), Some(Limit::Memory));
    assert_eq!(passes(&mut engine, "length(_, 100000000000)"), Some(Limit::Memory));
}

#[test]
fn clauses_and_atoms_leave_room_for_the_next_query() {
    for endless in ["assertz(seen(N, [a, b, c]))", "atom_concat(a_rather_long_prefix, N, _)"] {
        let mut engine = Engine::builder().memory_limit(16 << 20).build();
        let goal = format!("between(1, inf, N), {endless}, fail");
        assert_eq!(passes(&mut engine, &goal), Some(Limit::Memory));
        assert_eq!(answers(&mut engine, "numlist(1, 5000, _L), sum_list(_L, S)"), ["S = 12502500"]);
    }
}

#[test]
fn a_store_that_never_stops_growing_is_bounded() {
    let mut engine = Engine::builder().memory_limit(16 << 20).build();
    engine
        .consult_str("up", ":- chrg_symbols up/1. [a] ::> up(0). up(N) ::> {M is N + 1}, up(M).")
        .unwrap();
    assert_eq!(passes(&mut engine, "parse([a])"), Some(Limit::Memory));
}

#[test]
fn time_is_bounded_whatever_is_caught() {
    let mut engine = Engine::builder().time_limit(Duration::from_millis(100)).build();
    let result = engine.run("repeat, catch((repeat, fail), _, true), fail");
    assert_eq!(result.unwrap_err().limit(), Some(Limit::Time));
    engine.set_time_limit(None);
    assert!(engine.run("forall(between(1, 10000, _), true)").unwrap());
}

#[test]
fn the_digits_of_huge_integers_are_bounded_too() {
    let mut engine = Engine::builder().time_limit(Duration::from_millis(20)).build();
    let uses = ["write(X)", "atom_length(X, _)", "format('~D', [X])", "format('~e', [X])", "true"];
    for goal in uses {
        let goal = format!("X is (1 << 6000000) - 1, {goal}");
        let answer = engine.query(&*goal).next().unwrap();
        assert_eq!(answer.err().and_then(|error| error.limit()), Some(Limit::Time), "{goal}");
    }
    let digits = chrg::Term::atom("7".repeat(3_000_000));
    for goal in ["atom_number(A, _)", "atom_to_term(A, _, _)"] {
        let error = engine.run(chrg::Query::new(goal).bind("A", digits.clone())).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::Time), "{goal}");
    }
}

#[test]
fn long_integers_keep_their_values_as_text() {
    let mut engine = Engine::new();
    let (nines, ones) = ("9".repeat(5000), "f".repeat(5000));
    let goal = format!("-{nines} =:= 1 - 10 ^ 5000, 0x000{ones} =:= 16 ^ 5000 - 1, X = - 0{nines}");
    assert_eq!(answers(&mut engine, &goal), [format!("X = - {nines}")]);
    let read = engine.notation().read(&format!("f(-0{nines}, 0b{})", "1".repeat(5000))).unwrap();
    let computed = answers(&mut engine, "_A is 1 - 10 ^ 5000, _B is 2 ^ 5000 - 1, X = f(_A, _B)");
    assert_eq!(computed, [format!("X = {read}")]);
    let [low, high] = ["8", "9"].map(|last| chrg::Term::integer(&format!("-{nines}{last}")));
    assert!(high < low);
}

#[test]
fn steps_are_counted_over_all_answers_and_anew_for_each_query() {
    let mut engine = Engine::builder().step_limit(5000).build();
    let mut count = || {
        let items: Vec<_> = engine.query("repeat").collect();
        assert_eq!(items.last().unwrap().as_ref().unwrap_err().limit(), Some(Limit::Steps));
        items.len()
    };
    let counts = [count(), count()];
    assert!(counts.iter().all(|count| (1000..=5001).contains(count)), "{counts:?}");
}

#[test]
fn a_directive_is_bounded_too() {
    let mut engine = Engine::builder().step_limit(100_000).build();
    assert!(engine.consult_str("loop", ":- repeat, fail.").is_err());
}

#[test]
fn an_interruption_cannot_be_caught() {
    let mut engine = Engine::new();
    let handle = engine.interrupt_handle();
    let from_afar = move |[]: [chrg::Term; 0]| {
        let handle = handle.clone();
        std::thread::spawn(move || handle.interrupt()).join().unwrap();
        Ok(Some([]))
    };
    engine.define("ring", from_afar).unwrap();
    assert!(matches!(engine.run("catch((ring, repeat, fail), _, true)"), Err(Error::Interrupted)));
    assert!(engine.clone().run("ring, forall(between(1, 10000, _), true)").unwrap());
    assert!(engine.run("forall(between(1, 10000, _), true)").unwrap());
}

#[test]
fn a_sandbox_keeps_a_program_from_files_and_the_environment() {
    let mut engine = Engine::builder().sandbox(true).build();
    for goal in [
        "open('Cargo.toml', read, _)",
        "consult('Cargo.toml')",
        "see('Cargo.toml')",
        "exists_file('Cargo.toml')",
        "size_file('Cargo.toml', _)",
        "directory_files('.', _)",
        "working_directory(Here, Here)",
        "use_module('Cargo.toml')",
        "getenv('PATH', _)",
        "shell(true)",
    ] {
        assert!(formal(engine.run(goal)).starts_with("permission_error("), "{goal}");
    }
    assert!(
        engine
            .consult_str(
                "libraries",
                ":- use_module(library(chr)).  :- use_module(library(assoc))."
            )
            .is_ok()
    );
}
