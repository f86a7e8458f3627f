//! What a clone has of its own, and whether it has changed.

use crate::engine;

#[test]
fn a_lexicon_that_was_asserted_while_loading_is_no_change() {
    let mut clone = engine(
        ":- chrg_symbols noun/0.
         :- op(700, xfx, is_a).
         :- forall(member(W, [owl, bat]), assertz(known(W))).
         [W] ::> known(W) | noun.",
    )
    .clone();
    let with_trees = chrg::ParseOptions::new().trees(1);
    assert!(clone.parse_with(["owl"], &with_trees).next().unwrap().unwrap().is_accepted());
    assert!(!clone.may_have_changed());
    clone.run("assertz(known(cat))").unwrap();
    assert!(clone.may_have_changed());
}

#[test]
fn only_what_outlasts_a_query_is_a_change() {
    let loaded = engine(
        ":- dynamic kept/1.
         :- assertz(kept(1)), assertz(kept(2)), retract(kept(2)), nb_setval(tally, count(0)).",
    );
    let changes = |goal: &str| {
        let mut clone = loaded.clone();
        assert!(clone.run(goal).unwrap(), "{goal}");
        clone.may_have_changed()
    };
    for goal in ["kept(1), nb_getval(tally, _)", "b_setval(v, 1)", "list_to_assoc([a-1], _)"] {
        assert!(!changes(goal), "{goal}");
    }
    for goal in [
        "retract(kept(1))",
        "retractall(kept(_))",
        "abolish(kept/1)",
        "nb_getval(tally, T), nb_setarg(1, T, 1)",
        "gensym(a, _)",
        "recorda(k, v)",
        "op(700, xfx, is_a)",
        "set_prolog_flag(unknown, fail)",
        "create_prolog_flag(mine, 1, [])",
        "chrg_option(show_text, off)",
    ] {
        assert!(changes(goal), "{goal}");
    }
}

#[test]
fn what_the_host_adds_is_a_change() {
    let loaded = engine("");
    let [mut consulted, mut defined] = [loaded.clone(), loaded.clone()];
    consulted.consult_str("more.pl", "more.").unwrap();
    defined.define("more", |[]| Ok(Some([]))).unwrap();
    assert!(consulted.may_have_changed() && defined.may_have_changed());
}

#[test]
fn clones_draw_other_random_numbers_and_a_seed_fixes_them_all() {
    let draws = || {
        let seeded = engine(":- set_random(seed(7)).");
        [(); 2].map(|()| seeded.clone().once("X is random(1 << 60)").unwrap().unwrap())
    };
    let [first, second] = draws();
    assert_ne!(first, second);
    assert_eq!(draws(), [first, second]);
}
