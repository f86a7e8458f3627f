//! Queries and their answers.

use crate::{Written, answers, engine, formal, shown, term};
use chrg::{Engine, Error, Extent, Query, Term};

const STORE: &str = ":- chr_constraint item/1, token/3, all/2.";

#[test]
fn answers_are_found_only_when_asked_for() {
    let written = Written::default();
    let mut engine = Engine::builder().output(written.clone()).build();
    let mut answers = engine.query("member(X, [a,b]), write(X)");
    assert_eq!(written.text(), "");
    assert!(answers.next().unwrap().unwrap().may_have_more());
    assert_eq!(written.text(), "a");
    assert!(!answers.next().unwrap().unwrap().may_have_more());
    assert!(answers.next().is_none() && answers.next().is_none());
}

#[test]
fn the_parts_of_an_answer_share_variables() {
    let answer =
        engine(STORE).once("X = f(Y, _Z, _), item(_Z), dif(_Z, Y), _Hidden = 1").unwrap().unwrap();
    assert_eq!(answer.to_string(), "X = f(Y,_A,_B), item(_A), dif(_A,Y)");
    assert_eq!(answer.bindings().map(|(name, _)| name).collect::<Vec<_>>(), ["X"]);
    assert_eq!((answer.get("Y"), answer.get("_Hidden")), (Some(&Term::var("Y")), None));
}

#[test]
fn goals_that_wait_on_the_store_are_residual() {
    assert_eq!(answers(&mut engine(STORE), "item(_X), dif(_X, a)"), ["item(_A), dif(_A,a)"]);
}

#[test]
fn only_a_grammar_has_its_store_rearranged() {
    let query = "token(0,1,a), all(0,1), item(1)";
    assert_eq!(answers(&mut engine(STORE), query), ["token(0,1,a), all(0,1), item(1)"]);
    let mut grammar = engine("grammar_symbols a/0.  constraints item/1.  [a] ::> a.");
    assert_eq!(answers(&mut grammar, query), ["a(0,1), item(1), token(0,1,a)"]);
}

#[test]
fn a_cyclic_answer_has_a_finite_form() {
    let mut engine = Engine::new();
    assert_eq!(answers(&mut engine, "X = f(X)"), ["X = f(X)"]);
    assert_eq!(answers(&mut engine, "_L = [a|_L], X = g(_L, _L)"), ["X = g(_A,_A), _A = [a|_A]"]);
    let Err(Error::Exception(thrown)) = engine.run("X = f(X), throw(X)") else { panic!() };
    assert_eq!(thrown.term(), &term("@(_A, [_A = f(_A)])"));
}

#[test]
fn a_parameter_is_never_read_as_prolog() {
    let mut engine = Engine::new();
    let query = Query::new("X = Text").bind("Text", "a), halt, (b");
    assert_eq!(answers(&mut engine, query), ["X = 'a), halt, (b'"]);
    let error = engine.run(Query::new("X = Text").bind("Txet", 1)).unwrap_err();
    assert_eq!(error.to_string(), "the query has no variable Txet");
}

#[test]
fn a_goal_can_be_built() {
    let goal = Term::compound("append", [Term::var("Front"), Term::var("_"), Term::var("All")]);
    let query = Query::from(goal).bind("All", [Term::from(1), Term::var("Last")]);
    assert_eq!(
        answers(&mut Engine::new(), query),
        ["Front = []", "Front = [1]", "Front = [1,Last]"]
    );
    assert_eq!(formal(Engine::new().run(Term::from(1))), "type_error(callable,1)");
}

#[test]
fn a_syntax_error_has_its_place() {
    let Err(Error::Syntax(diagnostic)) = Engine::new().run("true,\n  f(a b)") else { panic!() };
    assert_eq!(diagnostic.line_and_column(), Some((2, 7)));
}

#[test]
fn an_exception_is_the_last_item() {
    let items: Vec<_> = Engine::new()
        .query("member(X, [1,a,2]), Y is X")
        .map(|item| item.map(|a| a.to_string()))
        .collect();
    let [Ok(first), error] = <[_; 2]>::try_from(items).unwrap() else { panic!() };
    assert_eq!(
        (first.as_str(), formal(error).as_str()),
        ("X = 1, Y = 1", "type_error(evaluable,a/0)")
    );
}

#[test]
fn however_a_query_ends_the_engine_is_clean() {
    let mut engine = engine(STORE);
    assert!(engine.query("item(1), repeat").next().is_some());
    assert!(engine.run("item(2), findall(X, (member(X, [1,2]), throw(up)), _)").is_err());
    assert!(matches!(engine.run("item(3), catch(halt(3), _, true)"), Err(Error::Halted(3))));
    let mut kept = engine.query("item(4)");
    assert!(kept.next().is_some());
    kept.keep();
    let mut leaked = engine.query("item(5), repeat");
    assert!(leaked.next().is_some());
    std::mem::forget(leaked);
    assert_eq!(answers(&mut engine, "item(6)"), ["item(6)"]);
}

#[test]
fn dropping_answers_runs_cleanups() {
    let mut engine = Engine::new();
    assert!(engine.query("setup_call_cleanup(true, repeat, assertz(cleaned))").next().is_some());
    assert!(engine.run("cleaned").unwrap());
}

#[test]
fn a_program_reads_and_writes_the_hosts_streams() {
    let (output, errors) = (Written::default(), Written::default());
    let builder = Engine::builder().input(&b"hello(world).\n"[..]);
    let mut engine = builder.output(output.clone()).error_output(errors.clone()).build();
    let mut answers = engine.query("read(X), print(X), write(user_error, oops)");
    assert!(answers.next().is_some());
    answers.end_line().and_then(|()| answers.end_line()).unwrap();
    assert_eq!((output.text().as_str(), errors.text().as_str()), ("hello(world)\n", "oops"));
}

#[test]
fn clones_go_their_own_ways() {
    let mut original =
        engine(":- dynamic seen/1.  :- chr_constraint n/1.  n(X), n(Y) <=> Z is X + Y, n(Z).");
    let threads: Vec<_> = (1..=3)
        .map(|number| {
            let mut clone = original.clone();
            let query = Query::new("assertz(seen(N)), n(N), n(10), findall(_S, seen(_S), All)")
                .bind("N", number);
            std::thread::spawn(move || answers(&mut clone, query).remove(0))
        })
        .collect();
    let found = shown(threads.into_iter().map(|thread| thread.join().unwrap()));
    assert_eq!(found, ["All = [1], n(11)", "All = [2], n(12)", "All = [3], n(13)"]);
    assert!(!original.run("seen(_)").unwrap());
}

#[test]
fn results_can_cross_threads() {
    fn shareable<T: Send + Sync + 'static>() {}
    shareable::<(Term, Query, chrg::Answer, Error, chrg::Parse, chrg::ParseOptions, chrg::Notation)>(
    );
    let answer = std::thread::spawn(|| Engine::new().once("X = 1")).join().unwrap();
    assert_eq!(answer.unwrap().unwrap()["X"], Term::from(1));
}

#[test]
fn the_extent_of_a_query_is_that_of_its_tokens() {
    assert_eq!(Query::extent(" % a comment.\n"), Extent::Blank);
    assert_eq!(Query::extent("X = 'a. b', Y = 0'., /* c. */\n"), Extent::Unfinished);
    assert_eq!(Query::extent("/* open.\n"), Extent::Unfinished);
    assert_eq!(Query::extent("a =.. B. next.\n"), Extent::Complete(8));
}

#[test]
fn predicate_names_cover_program_system_and_library() {
    let names = engine(":- chr_constraint waiting/0.  mine.").predicate_names();
    for name in ["mine", "waiting", "atom_length", "foldl"] {
        assert!(names.iter().any(|known| known == name), "{name}");
    }
    assert!(names.is_sorted() && !names.iter().any(|name| name.starts_with('$')));
}
