//! Rust closures as predicates.

use crate::{answers, engine, formal, term};
use chrg::{Engine, Error, Term};
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

fn with_lexicon(mut engine: Engine) -> Engine {
    let lexicon = HashMap::from([("time", vec!["noun", "verb"]), ("flies", vec!["verb"])]);
    let category = move |[word, _]: [Term; 2]| {
        let found = lexicon.get(word.to::<String>()?.as_str()).cloned().unwrap_or_default();
        Ok(found.into_iter().map(move |category| [word.clone(), category.into()]))
    };
    engine.define("category", category).unwrap();
    engine
}

#[test]
fn answers_come_in_order_and_the_last_leaves_no_choice() {
    let mut engine = with_lexicon(Engine::new());
    let found: Vec<_> = engine
        .query("category(time, C)")
        .flatten()
        .map(|a| (a.to_string(), a.may_have_more()))
        .collect();
    assert_eq!(found, [("C = noun".to_owned(), true), ("C = verb".to_owned(), false)]);
    assert!(
        engine
            .run("category(time, verb), \\+ category(flies, noun), \\+ category(arrow, _)")
            .unwrap()
    );
}

#[test]
fn calls_nest_and_survive_cuts_and_collections() {
    let mut engine = with_lexicon(Engine::builder().collect_eagerly(true).build());
    let query =
        "category(time, A), once(category(time, B)), \\+ \\+ category(time, _), category(time, C)";
    let expected = [("noun", "noun"), ("noun", "verb"), ("verb", "noun"), ("verb", "verb")];
    assert_eq!(
        answers(&mut engine, query),
        expected.map(|(a, c)| format!("A = {a}, B = noun, C = {c}"))
    );
}

#[test]
fn guards_and_bodies_call_closures() {
    let mut engine = with_lexicon(engine(
        ":- chrg_symbols verb/0, word/1.
         [W] ::> category(W, verb) | verb.
         [W] ::> {category(W, C)}, word(C).",
    ));
    let parses = engine
        .parse(["time"])
        .map(|parse| crate::shown(parse.unwrap().nodes().map(|node| node.to_term())));
    assert_eq!(parses.collect::<Vec<_>>(), [["verb", "word(noun)"], ["verb", "word(verb)"]]);
}

#[test]
fn variables_keep_their_identity() {
    let mut engine = Engine::new();
    engine
        .define("swap", |[pair, _]| {
            let (left, right): (Term, Term) = pair.to()?;
            Ok(Some([pair, Term::list([right, left, Term::var("New"), Term::var("New")])]))
        })
        .unwrap();
    assert_eq!(
        answers(&mut engine, "dif(X, 1), swap(X-f(Y), L)"),
        ["L = [f(Y),X,_A,_A], dif(X,1)"]
    );
    assert_eq!(formal(engine.run("X = X-a, swap(X, _)")), "representation_error(acyclic_term)");
}

#[test]
fn an_error_is_thrown_in_the_closures_name() {
    let mut engine = with_lexicon(Engine::new());
    let caught = answers(&mut engine, "catch(category(_, _), E, true)");
    assert_eq!(caught, ["E = error(instantiation_error,context(category/2,_A))"]);
    engine
        .define("refuse", |[what]| Err::<Option<_>, _>(Term::compound("no", [what]).into()))
        .unwrap();
    let Err(Error::Exception(thrown)) = engine.run("refuse(tea)") else { panic!() };
    assert_eq!(thrown.term(), &term("no(tea)"));
}

#[test]
fn answers_are_taken_lazily_and_let_go() {
    let (mut engine, taken) = (Engine::new(), Arc::new(AtomicUsize::new(0)));
    let counter = Arc::clone(&taken);
    let naturals = move |[_]: [Term; 1]| {
        let counter = Arc::clone(&counter);
        Ok(std::iter::repeat_with(move || [counter.fetch_add(1, Ordering::Relaxed).into()]))
    };
    engine.define("next", naturals).unwrap();
    assert_eq!(answers(&mut engine, "next(N), N >= 2, !"), ["N = 2"]);
    assert_eq!(taken.load(Ordering::Relaxed), 3);

    let mut answers = engine.query("forall(between(1, 1000, _), once(next(_))), repeat");
    assert!(answers.next().is_some());
    assert!(Arc::strong_count(&taken) <= 3);
    drop(answers);
    assert_eq!(Arc::strong_count(&taken), 2);
}

#[test]
fn a_closure_replaces_clauses_but_not_built_ins_or_constraints() {
    let mut engine = engine(":- chr_constraint waiting/0.  answer(old).  ask(X) :- answer(X).");
    assert_eq!(answers(&mut engine, "ask(X)"), ["X = old"]);
    for value in ["new", "newer"] {
        engine.define("answer", move |[_]| Ok(Some([value.into()]))).unwrap();
        assert_eq!(answers(&mut engine.clone(), "ask(X)"), [format!("X = {value}")]);
    }
    for name in ["nl", "waiting"] {
        assert_eq!(
            formal(engine.define(name, |[]| Ok(None))),
            format!("permission_error(modify,static_procedure,{name}/0)")
        );
    }
}

#[test]
fn a_panic_reaches_the_host_and_leaves_the_engine_usable() {
    let mut engine = engine(":- chr_constraint item/0.");
    engine
        .define("boom", |[]| -> Result<Option<_>, _> { std::panic::resume_unwind(Box::new(())) })
        .unwrap();
    assert!(
        std::panic::catch_unwind(std::panic::AssertUnwindSafe(
            || engine.run("item, findall(_, boom, _)")
        ))
        .is_err()
    );
    assert_eq!(answers(&mut engine, "findall(X, member(X, [1]), L)"), ["L = [1]"]);
}
