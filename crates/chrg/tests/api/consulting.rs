//! Loading programs, and what is reported about them.

use crate::{answers, shown};
use chrg::{Engine, Error, Severity};
use miette::Diagnostic;
use std::sync::mpsc;

const FAULTY: &str = "first(Unused).\nbad :- a b.\nworse :- (.\nlast.\n";

#[test]
fn warnings_are_returned() {
    let warnings = Engine::new().consult_str("a.pl", "first(Unused).").unwrap();
    let [warning] = &warnings[..] else { panic!("{warnings:?}") };
    assert_eq!(
        (warning.severity(), warning.file(), warning.span()),
        (Severity::Warning, Some("a.pl"), Some(6..12))
    );
}

#[test]
fn one_error_holds_them_all_and_the_rest_is_loaded() {
    let mut engine = Engine::new();
    let error = engine.consult_str("a.pl", FAULTY).unwrap_err();
    let Error::Load(load) = &error else { panic!("{error}") };
    assert_eq!(
        load.errors().map(|error| error.line_and_column().unwrap().0).collect::<Vec<_>>(),
        [2, 3]
    );
    assert!(
        error.to_string().starts_with("a.pl:2:10: ")
            && error.to_string().ends_with("(and 1 more error)")
    );
    let with_spans = error
        .related()
        .unwrap()
        .filter(|related| related.labels().is_some() && related.source_code().is_some());
    assert_eq!(with_spans.count(), 3);
    assert!(engine.run("first(_), last").unwrap());
    assert!(engine.diagnostics().is_empty());
}

#[test]
fn a_callback_sees_the_same_diagnostics() {
    let (sender, receiver) = mpsc::channel();
    let mut engine = Engine::builder()
        .on_diagnostic(move |found| sender.send(found.to_string()).unwrap())
        .build();
    assert!(engine.consult_str("a.pl", FAULTY).is_err());
    assert_eq!(receiver.try_iter().collect::<Vec<_>>(), shown(engine.diagnostics()));
}

#[test]
fn a_text_replaces_the_one_of_its_name() {
    let mut engine = Engine::new();
    for (name, text) in [("a", "p(1)."), ("b", "q(1)."), ("a", "p(2).")] {
        engine.consult_str(name, text).unwrap();
    }
    assert_eq!(answers(&mut engine, "p(X), q(Y)"), ["X = 2, Y = 1"]);
}

#[test]
fn a_program_may_have_its_own_consult() {
    let mut engine = Engine::new();
    engine.consult_str("a", "consult(doctor).  residual_goals(_, [mine]).").unwrap();
    engine.consult_str("b", "loaded.").unwrap();
    assert_eq!(answers(&mut engine, "loaded, dif(X, a)"), ["dif(X,a)"]);
}

#[test]
fn a_file_that_cannot_be_read_is_an_error_of_its_own() {
    let Err(Error::File(diagnostic)) = Engine::new().consult_file("no/such/file.pl") else {
        panic!()
    };
    assert_eq!(diagnostic.to_string(), "cannot read no/such/file.pl: there is no such file");
}

#[test]
fn halt_ends_the_load_and_not_the_host() {
    let mut engine = Engine::new();
    assert!(matches!(engine.consult_str("a", "early.  :- halt.  late."), Err(Error::Halted(0))));
    engine.consult_str("b", "next.").unwrap();
    assert!(engine.run("early, next, \\+ current_predicate(late/0)").unwrap());
}

#[test]
fn initialization_can_be_left_out() {
    let program = ":- initialization(halt(7)).";
    assert!(matches!(Engine::new().consult_str("a", program), Err(Error::Halted(7))));
    assert!(Engine::builder().initialization(false).build().consult_str("a", program).is_ok());
}
