//! Tokens in, and nodes, trees and abducibles out.

use crate::{engine, formal, shown, term};
use chrg::{Constituent, Engine, Parse, ParseOptions, Term};

const BIRDS: &str = "
    :- chrg_symbols sentence/1, bird/1, verb/0.
    :- chrg_abducibles flies/1.
    :- chr_constraint heard/1.
    [gulls] <:> bird(gull).
    [emus] <:> bird(emu).
    [they] <:> {dif(Kind, emu)}, bird(Kind).
    [soar] <:> {heard(soar)}, verb.
    bird(Kind), verb <:> {flies(Kind)}, sentence(Kind).
    flies(emu) ==> fail.";

const CHAINS: &str = ":- chrg_symbols s/0.  [a] ::> s.  s, s ::> s.";

fn first(engine: &mut Engine, text: &str, options: &ParseOptions) -> Parse {
    engine.parse_with(text.split_whitespace(), options).next().unwrap().unwrap()
}

#[test]
fn the_store_is_sorted_by_role() {
    let parse = first(&mut engine(BIRDS), "they soar high", &ParseOptions::new());
    let nodes: Vec<_> =
        parse.nodes().map(|node| (node.symbol, node.from, node.to, node.attributes)).collect();
    assert_eq!(nodes, [("sentence", 0, 2, &[Term::var("_A")][..])]);
    assert_eq!(shown(parse.abducibles()), ["flies(_A)"]);
    assert_eq!(shown(parse.other_constraints()), ["heard(soar)"]);
    assert_eq!(shown(parse.residual_goals()), ["dif(_A,emu)"]);
    assert_eq!(
        shown(parse.store()),
        ["heard(soar)", "flies(_A)", "sentence(0,2,_A)", "token(2,3,high)"]
    );
    assert!(!parse.is_accepted() && parse.trees().is_empty() && parse.tree_count().is_none());
}

#[test]
fn each_text_has_a_fresh_store() {
    let mut engine = engine(BIRDS);
    assert!(engine.parse(["emus", "soar"]).next().is_none());
    for _ in 0..2 {
        let parse = first(&mut engine, "gulls soar", &ParseOptions::new());
        assert!(parse.is_accepted() && !parse.may_have_more());
        assert_eq!(parse.store().count(), 3);
    }
    assert_eq!(first(&mut engine, "", &ParseOptions::new()).store().count(), 0);
}

#[test]
fn the_start_symbol_can_be_named() {
    let mut engine = engine(BIRDS);
    assert!(!first(&mut engine, "gulls", &ParseOptions::new()).is_accepted());
    assert!(first(&mut engine, "gulls", &ParseOptions::new().start("bird")).is_accepted());
    let misspelt = engine.parse_with(["gulls"], &ParseOptions::new().start("brid")).next().unwrap();
    assert_eq!(formal(misspelt), "existence_error(grammar_symbol,brid)");
}

#[test]
fn goals_run_before_and_after() {
    let options =
        ParseOptions::new().before("heard(first)").after("member(_X, [last,least]), heard(_X)");
    let mut engine = engine(BIRDS);
    let heard = engine
        .parse_with(["soar"], &options)
        .map(|parse| shown(parse.unwrap().other_constraints()).join(" "));
    assert_eq!(
        shown(heard),
        ["heard(first) heard(soar) heard(last)", "heard(first) heard(soar) heard(least)"]
    );
}

#[test]
fn unknown_words_are_those_that_no_rule_has() {
    let unknown = engine(BIRDS).unknown_words(["gulls", "<b>", "emus", "swim", "<b>"]).unwrap();
    assert_eq!(unknown, [Term::atom("<b>"), Term::atom("swim")]);
}

#[test]
fn trees_include_what_was_consumed() {
    let parse = first(&mut engine(BIRDS), "gulls soar", &ParseOptions::new().trees(usize::MAX));
    assert_eq!(shown(parse.trees()), ["(sentence(gull) (bird(gull) gulls) (verb soar))"]);
    let verb = &parse.trees()[0].children()[1];
    assert_eq!((verb.node().symbol, verb.node().from, verb.word()), ("verb", 1, None));
    let token = &verb.children()[0];
    assert_eq!(
        (token.node().to_term(), token.node().to, token.word()),
        (term("token(soar)"), 2, Some(&term("soar")))
    );
}

#[test]
fn trees_are_counted_without_being_listed() {
    let options = ParseOptions::new().store(false).count_trees(true).trees(2);
    let parse = first(&mut engine(CHAINS), &"a ".repeat(40), &options);
    assert_eq!(
        parse.tree_count().unwrap().to_string(),
        "680425371729975800390",
        "the 39th Catalan number"
    );
    assert_eq!(
        (parse.node_count(), parse.trees().len(), parse.store().count()),
        (40 * 41 / 2, 2, 0)
    );
    assert!(parse.is_accepted());
}

#[test]
fn the_forest_packs_derivations() {
    let parse = first(&mut engine(CHAINS), "a a a", &ParseOptions::new().forest(true));
    let span = |part: &Constituent| match part {
        Constituent::Node(index) => {
            (parse.forest()[*index].node().from, parse.forest()[*index].node().to)
        }
        other => panic!("{other:?}"),
    };
    let whole =
        parse.forest().iter().find(|entry| (entry.node().from, entry.node().to) == (0, 3)).unwrap();
    let splits: Vec<Vec<_>> =
        whole.derivations().iter().map(|parts| parts.iter().map(span).collect()).collect();
    assert_eq!(splits, [[(0, 1), (1, 3)], [(0, 2), (2, 3)]]);
    assert_eq!(parse.forest().len(), 6);
}

#[test]
fn a_deep_tree_is_no_trouble() {
    let mut engine = engine(":- chrg_symbols s/0.  [b] <:> s.  s, [a] <:> s.");
    let parse =
        first(&mut engine, &format!("b {}", "a ".repeat(20_000)), &ParseOptions::new().trees(1));
    assert_eq!(parse.trees()[0].to_string().matches("(s").count(), 20_001);
}

#[test]
fn readings_have_their_own_abducibles() {
    let mut engine = engine(
        ":- chrg_option(readings, on).  :- chrg_symbols s/0, n/0.  :- chrg_abducibles means/1.
         [bank] ::> {means(shore)}, n.  [bank] ::> {means(money)}, n.  [the], n ::> s.",
    );
    let parse = first(&mut engine, "the bank", &ParseOptions::new());
    let mut readings = shown(
        parse.readings().iter().map(|reading| Term::from((&reading.symbol, &reading.abducibles))),
    );
    readings.sort();
    assert_eq!(readings, ["s-[means(money)]", "s-[means(shore)]"]);
    assert!(parse.is_accepted());
}

#[test]
fn parsing_follows_the_grammar_that_is_loaded() {
    let mut engine = Engine::new();
    assert_eq!(formal(engine.parse(["a"]).next().unwrap()), "existence_error(grammar,user)");
    for symbol in ["old", "new"] {
        engine
            .consult_str("grammar", &format!(":- chrg_symbols {symbol}/0.  [a] ::> {symbol}."))
            .unwrap();
        let parse = first(&mut engine, "a", &ParseOptions::new());
        assert_eq!(parse.nodes().map(|node| node.symbol).collect::<Vec<_>>(), [symbol]);
    }
}
