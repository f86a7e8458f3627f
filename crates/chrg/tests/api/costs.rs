//! Probabilities, and the cheapest parses and readings.

use crate::{engine, shown};
use chrg::ParseOptions;

#[test]
fn the_inside_probability_sums_over_all_trees() {
    let mut engine = engine(
        ":- chrg_symbols s/0.
        [a] ::> s gpragma probability(0.75).
        s, s ::> s gpragma probability(0.25).",
    );
    let options = ParseOptions::new().start("s").inside_probability(true);
    let parse = engine.parse_with(["a"; 3], &options).next().unwrap().unwrap();
    let one_tree = 0.75_f64.powi(3) * 0.25_f64.powi(2);
    assert!((parse.inside_probability().unwrap() - 2.0 * one_tree).abs() < 1e-12);
}

#[test]
fn each_derivation_of_the_forest_names_its_rule() {
    let rules = ":- chrg_symbols w/0, gap/0, s/0.
        [a] ::> w gpragma cost(2).
        [a] ::> w gpragma cost(1).
        w, w, w ::> s.
        w, [a], w ::> s.";
    // The forest comes from the chart, joins, recorded firings, and two heads on one empty node.
    let endings = [
        ("", vec![4, 5]),
        ("w, w, [a] ::> ok | s. ok.", vec![4, 5, 6]),
        ("[a], [a], w ::> {true}, s.", vec![4, 5, 6]),
        ("[a], [a], [a], gap, gap ::> {true}, s.\n[] ::> gap.", vec![4, 5, 6]),
    ];
    for (ending, lines) in endings {
        let mut engine = engine(&format!("{rules}\n{ending}\n[b] ::> gap."));
        let options = ParseOptions::new().forest(true);
        let parse = engine.parse_with(["a"; 3], &options).next().unwrap().unwrap();
        let rules_of = |symbol: &str| {
            let entry = parse.forest().iter().find(|entry| entry.node().symbol == symbol).unwrap();
            let mut rules = shown(entry.rules().map(Option::unwrap));
            rules.sort();
            rules
        };
        assert_eq!(rules_of("w"), ["test.pl:3"]);
        assert_eq!(rules_of("s"), shown(lines.iter().map(|line| format!("test.pl:{line}"))));
    }
}

#[test]
fn parses_come_cheapest_first() {
    let mut engine = engine(
        ":- chrg_symbols home/0.
        :- chrg_abducibles owns/1.
        abducible_cost(owns(castle), 5).
        [home] ::> {owns(castle) ; owns(hut)}, home.",
    );
    let parses: Vec<_> = engine
        .parse_with(["home"], &ParseOptions::new().cheapest(true))
        .map(Result::unwrap)
        .map(|parse| (parse.cost(), shown(parse.abducibles()).concat()))
        .collect();
    assert_eq!(parses, [(Some(1.0), "owns(hut)".into()), (Some(5.0), "owns(castle)".into())]);
}

#[test]
fn the_best_readings_are_the_cheapest() {
    let mut engine = engine(
        ":- chrg_option(readings, on).
        :- chrg_symbols home/0.
        :- chrg_abducibles owns/1.
        abducible_cost(owns(castle), 5).
        abducible_cost(owns(house), 2).
        [home] ::> {owns(castle) ; owns(hut) ; owns(house)}, home.",
    );
    let options = ParseOptions::new().best_readings(2);
    let parse = engine.parse_with(["home"], &options).next().unwrap().unwrap();
    let best: Vec<_> = parse
        .best_readings()
        .iter()
        .map(|(cost, reading)| (*cost, shown(&reading.abducibles).concat()))
        .collect();
    assert_eq!(best, [(1.0, "owns(hut)".into()), (2.0, "owns(house)".into())]);
}
