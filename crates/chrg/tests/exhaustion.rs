//! A goal that runs out of memory gets a catchable error and frees it. Time limits stop every loop.
//! Loops that keep nothing run within a limit far below what their steps would add up to.

use chrg::{Engine, Limit};
use std::time::Duration;

const PROGRAM: &str = "
    :- use_module(library(chr)).
    :- chr_constraint up/1, down/1, total/1, add/1, item/1, join/0.
    :- dynamic fact/1, rule/1.

    up(N) ==> M is N + 1, up(M).
    down(0) <=> true.
    down(N) <=> M is N - 1, down(M).
    add(N), total(Sum) <=> More is Sum + N, total(More).
    join, item(A), item(B), item(C), item(D), item(E) ==> A + B + C + D + E < 0 | true.

    deeper(N) :- M is N + 1, deeper(M), fact(N).
    wider :- ( wider ; true ).

    times(0, _) :- !.
    times(N, Step) :- call(Step, N), M is N - 1, times(M, Step).

    make_garbage(N) :- length(List, 20), copy_term(N-List, _).
    replace_fact(N) :- assertz(fact(N)), retract(fact(N)), !.
    replace_rule(N) :- assertz((rule(X) :- X < N)), rule(0), rule(0), rule(0), retract((rule(_) :- _)), !.
    replace_global(N) :- nb_setval(key, f(N, N, N, N)).
    catch_ball(N) :- catch(throw(f(N)), _, true).

    doubled(0, Term, Term) :- !.
    doubled(N, Inner, Term) :- M is N - 1, doubled(M, Inner + Inner, Term).
";

fn engine(memory: usize) -> Engine {
    let mut engine = Engine::builder().memory_limit(memory).build();
    engine.consult_str("exhaustion", PROGRAM).unwrap();
    engine
}

#[test]
fn a_handler_has_the_memory_that_its_goal_used_up() {
    let mut engine = engine(8 << 20);
    for goal in [
        "deeper(0)",
        "wider",
        "up(0)",
        "_ is 7^(10^12)",
        "length(_, 100000000000)",
        "findall(N, between(1, inf, N), _)",
        "with_output_to(atom(_), (repeat, format('~1000c', [0'a]), fail))",
        "length(L, 20000), length(Copies, 1000), maplist(copy_term(L), Copies)",
        "X is 1 << 1000000, length(Sums, 1000), maplist(succ(X), Sums)",
        "doubled(100, 1, T), term_to_atom(T, _)",
    ] {
        let handler = "term_to_atom(f(x), Caught), length(_, 100000)";
        let query =
            format!("catch(({goal}), error(resource_error(memory), _), ({handler})), atom(Caught)");
        assert!(matches!(engine.run(query), Ok(true)), "{goal}");
    }
}

#[test]
fn every_kind_of_loop_is_stopped_in_time() {
    let mut engine = engine(1 << 30);
    for (setup, endless) in [
        ("true", "repeat, fail"),
        ("G = call(G)", "G"),
        ("true", "down(-1)"),
        ("times(300, item)", "join"),
        ("doubled(100, 1, T)", "_ is T"),
        ("numlist(1, 100000, L)", "repeat, msort(L, _), fail"),
        ("length(L, 1000000)", "repeat, acyclic_term(L), fail"),
        ("X is 1 << 100000", "repeat, _ is X * X, fail"),
        ("true", "sleep(100000)"),
    ] {
        let alarmed = format!("call_with_time_limit(0.05, ({endless}))");
        let query = format!("{setup}, catch(({alarmed}, fail), time_limit_exceeded, true)");
        assert!(matches!(engine.run(query), Ok(true)), "{endless}");

        engine.set_time_limit(Some(Duration::from_millis(100)));
        let error = engine.run(format!("{setup}, {endless}")).unwrap_err();
        assert_eq!(error.limit(), Some(Limit::Time), "{endless}");
        engine.set_time_limit(None);
    }
}

#[test]
fn an_interruption_is_seen_after_one_long_call() {
    let mut engine = engine(1 << 30);
    let handle = engine.interrupt_handle();
    let ring = move |[]: [chrg::Term; 0]| {
        handle.interrupt();
        Ok(Some([]))
    };
    engine.define("ring", ring).unwrap();
    let query = "numlist(1, 10000, L), ring, repeat, msort(L, _), flag(sorts, N, N + 1), fail";
    assert!(matches!(engine.run(query), Err(chrg::Error::Interrupted)));
    assert!(engine.run("flag(sorts, N, N), N =< 1").unwrap());
}

#[test]
fn loops_that_keep_nothing_run_in_constant_memory() {
    let mut engine = engine(4 << 20);
    for goal in [
        "times(100000, make_garbage)",
        "times(100000, replace_fact)",
        "times(20000, replace_rule)",
        "times(200000, replace_global)",
        "times(200000, catch_ball)",
        "down(1000000)",
        "total(0), times(500000, add)",
    ] {
        assert!(matches!(engine.run(goal), Ok(true)), "{goal}");
    }
}
