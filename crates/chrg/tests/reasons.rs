//! Reasons through the API: failures, near misses and explanations, and what they may not cost or repeat.

use chrg::{Engine, Failure, FailureKind, ParseOptions, ReasonKind, Term, Text};
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

const HOMES: &str = "abducibles lives_in/2.
grammar_symbols person/1, claim/0.
lives_in(P, A), lives_in(P, B) ==>
    A = B.
[P] <:> memberchk(P, [ida, jon]) | *named(P), person(P).
[she] <:> -named(P), person(P).
person(P), [in, Town] <:> {lives_in(P, Town)}, claim.
person(P), [with], person(Q) <:> {lives_in(P, Town), lives_in(Q, Town)}, claim.
";

#[derive(Clone, Default)]
struct Written(Arc<Mutex<Vec<u8>>>);

impl Written {
    fn take(&self) -> String {
        String::from_utf8(std::mem::take(&mut self.0.lock().unwrap())).unwrap()
    }
}

impl Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn loaded(source: &str) -> (Engine, Written) {
    let written = Written::default();
    let mut engine =
        Engine::builder().output(written.clone()).error_output(written.clone()).build();
    engine.consult_str("g.chrg", source).unwrap();
    (engine, written)
}

fn text(words: &str) -> Text {
    Text::of_values(words.split(' '))
}

fn failure(words: &str) -> Failure {
    loaded(HOMES).0.explainer().why_not(&text(words), &ParseOptions::new()).unwrap().unwrap()
}

#[test]
fn a_failure_has_its_rule_its_constraints_and_their_words() {
    let broken = failure("ida in oslo um jon in rome ida in bergen");
    assert_eq!((broken.kind(), broken.rule()), (FailureKind::Rule, Some("g.chrg:3")));
    let constraints: Vec<String> = broken.constraints().map(Term::to_string).collect();
    assert_eq!(constraints, ["lives_in(ida,oslo)", "lives_in(ida,bergen)"]);
    assert_eq!(broken.tokens(), [0, 1, 2, 7, 8, 9]);

    let unmet = failure("um she in oslo");
    assert_eq!((unmet.kind(), unmet.rule()), (FailureKind::Expectation, Some("g.chrg:6")));
    assert_eq!(unmet.tokens(), [1]);
}

#[test]
fn a_text_with_an_answer_has_no_failure_and_the_goal_after_it_may_be_one() {
    let mut explainer = loaded(HOMES).0.explainer();
    assert!(explainer.why_not(&text("ida in oslo"), &ParseOptions::new()).unwrap().is_none());
    let options = ParseOptions::new().after("accept(person(_))");
    let failure = explainer.why_not(&text("ida in oslo"), &options).unwrap().unwrap();
    assert_eq!((failure.kind(), failure.rule()), (FailureKind::Goal, None));
    assert_eq!(failure.to_string(), "the goal accept(person(_A)) fails");
}

#[test]
fn no_side_effect_happens_twice() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    let (mut engine, written) = loaded(&format!(
        ":- dynamic seen/1.
        grammar_symbols word/0.
        [W] ::> \\+ seen(W) | {{ note(W), ticket(N), N < 2 }}, word.
        note(W) :- assertz(seen(W)), write(W), print_message(warning, format('seen', [])),
            open({}, append, S), write(S, W), close(S).",
        Term::atom(log.to_str().unwrap())
    ));
    let calls = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&calls);
    engine
        .define("ticket", move |[_]| Ok(Some([counter.fetch_add(1, Ordering::Relaxed).into()])))
        .unwrap();

    let (mut explainer, options, words) =
        (engine.explainer(), ParseOptions::new(), text("a b c d"));
    assert!(engine.parse_text(&words, &options).next().is_none());
    // Each time it meets the database as it was before the text, and the closure's first answers.
    for _ in 0..2 {
        let failure = explainer.after(&engine).why_not(&words, &options).unwrap().unwrap();
        assert_eq!(failure.to_string(), "the rule at g.chrg:3 fails on [c], at the goal 2<2");
    }
    assert_eq!((calls.load(Ordering::Relaxed), written.take().as_str()), (3, "abc"));
    assert_eq!(std::fs::read_to_string(log).unwrap(), "abc");
    assert!(engine.run("aggregate_all(count, seen(_), 3)").unwrap());
}

#[test]
fn the_api_explains_as_why_does() {
    let (mut engine, written) = loaded(HOMES);
    let parse = engine
        .parse_with("ida with jon she in oslo".split(' '), &ParseOptions::new().reasons(true))
        .next();
    let parse = parse.unwrap().unwrap();
    for constraint in parse.store() {
        let goal = format!("parse([ida,with,jon,she,in,oslo]), why({constraint})");
        assert!(engine.run(goal).unwrap());
        let printed = written.take();
        assert_eq!(
            parse.reasons().of(constraint).unwrap().to_string(),
            printed.split_once('\n').unwrap().1
        );
    }
    let home = parse.reasons().of(&"lives_in(ida,oslo)".parse().unwrap()).unwrap();
    let binding = home.parts().last().unwrap();
    assert_eq!((binding.kind(), binding.place()), (ReasonKind::Bound, Some("g.chrg:3")));
    assert_eq!(home.tokens(), [0, 1, 2, 3, 4, 5]);
}

#[test]
fn near_misses_heed_the_start_symbol() {
    let mut explainer = loaded(HOMES).0.explainer();
    let mut misses =
        |words, options: ParseOptions| explainer.near_misses(&text(words), &options).unwrap();
    let miss = misses("ida with", ParseOptions::new()).remove(0);
    assert_eq!((miss.rule.as_deref(), miss.from, miss.to), (Some("g.chrg:8"), 0, 2));
    assert_eq!(miss.message, "claim needs a person at 2");
    assert_eq!(misses("ida", ParseOptions::new().start("person")), []);
}

/// How much the engine grows while it runs a goal, including any code that it compiles and keeps.
fn growth(engine: &mut Engine, goal: &str) -> usize {
    let before = engine.memory_used();
    assert!(engine.run(goal).unwrap());
    engine.memory_used().saturating_sub(before)
}

#[test]
fn asking_why_not_again_compiles_nothing_and_leaves_nothing_watched() {
    let lexicon: String =
        (0..300).map(|word| format!("person(w{word}), [x] <:> claim.\n")).collect();
    let (mut engine, _) = loaded(&format!("{HOMES}{lexicon}"));
    let goal = "why_not(parse([ida,in,oslo,ida,in,rome]))";
    let (first, second) = (growth(&mut engine, goal), growth(&mut engine, goal));
    assert!(second < first / 20, "{first} bytes, and then {second}");
    assert!(!engine.run("system:'$is_observed'").unwrap());
}

#[test]
fn a_profile_keeps_a_long_head_cubic() {
    let firings = |words: usize| {
        let (mut engine, _) =
            loaded("grammar_symbols s/0. [_] ::> s. s, s ::> s. long @@ s, s, s, s, s ::> s.");
        engine.run("chr_profile").unwrap();
        assert!(engine.parse(vec!["a"; words]).next().unwrap().unwrap().is_accepted());
        let answer =
            engine.once("chr_profile(Rules), memberchk(rule(long, _, Firings), Rules)").unwrap();
        answer.unwrap()["Firings"].to::<usize>().unwrap()
    };
    // Each way to place six boundaries would be about 90 times as many.
    let (short, long) = (firings(15), firings(30));
    assert!(long < 16 * short, "{short} firings, and then {long}");
}
