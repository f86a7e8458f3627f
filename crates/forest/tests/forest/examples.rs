//! Cases whose answers are known in closed form, and the limits.

use crate::unlimited;
use chrg_forest::{
    Builder, Chart, CheapestTrees, Child, Count, Edge, Forest, Functor, Grammar, Kind,
    OrderedTrees, Poll, Production, Pruning, Stopped, Term, Terms, Vertex,
};

fn parse(terms: Terms, productions: Vec<Production>, words: &[Term]) -> Chart {
    let grammar = Grammar::new(terms, productions);
    unlimited(|poll| Chart::parse(&grammar, grammar.terms(), words, &Pruning::default(), poll))
}

fn constants<const N: usize>(terms: &mut Terms) -> [Term; N] {
    std::array::from_fn(|name| terms.compound(Functor(name as u32), &[]))
}

fn production(parent: Term, children: &[Child], probability: f64) -> Production {
    Production { parent, children: children.to_vec(), cost: probability.ln().abs(), instance: None }
}

fn count(forest: &dyn Forest, roots: &[Vertex]) -> Count {
    unlimited(|poll| chrg_forest::count(forest, roots, poll))
}

#[test]
fn a_long_head_has_a_binomial_number_of_trees() {
    let mut terms = Terms::default();
    let [stanza, run, a] = constants(&mut terms);
    let productions = vec![
        production(run, &[Child::Word(a)], 1.0),
        production(run, &[Child::Phrase(run), Child::Word(a)], 1.0),
        production(stanza, &[Child::Phrase(run); 12], 1.0),
    ];
    let chart = parse(terms, productions, &[a; 61]);
    let mut roots = chart.nodes_over(0, 61);
    roots.retain(|&root| chart.label(root).term == stanza);
    assert_eq!(count(chart.forest(), &roots), Count::Finite(342_700_125_300u64.into()));
}

#[test]
fn loops_sum_as_series_do() {
    let inside = |children: usize, again: f64, stop: f64| {
        let mut terms = Terms::default();
        let [s] = constants(&mut terms);
        let productions =
            vec![production(s, &vec![Child::Phrase(s); children], again), production(s, &[], stop)];
        let chart = parse(terms, productions, &[]);
        unlimited(|poll| chrg_forest::inside_probability(chart.forest(), chart.nodes(), poll))
    };
    assert!((inside(1, 0.999, 0.001) - 1.0).abs() < 1e-9);
    // The chance that a branching process dies out, also where it is critical.
    assert!((inside(2, 0.75, 0.25) - 1.0 / 3.0).abs() < 1e-12);
    assert!((inside(2, 0.5, 0.5) - 1.0).abs() < 1e-6);
    assert_eq!(inside(1, 1.0, 0.5), f64::INFINITY);
    assert_eq!(inside(2, 0.5, 0.6), f64::INFINITY);
}

#[test]
fn each_use_of_a_node_has_fresh_variables() {
    let mut terms = Terms::default();
    let [sheep, one, many] = constants(&mut terms);
    let [np, pair, same] = [3, 4, 5].map(Functor);
    let (x, y) = (Term::variable(0), Term::variable(1));
    let [any, other, singular, plural] =
        [x, y, one, many].map(|number| terms.compound(np, &[number]));
    let [both, agreed, mixed] = [(pair, [x, y]), (same, [x, x]), (pair, [one, many])]
        .map(|(name, args)| terms.compound(name, &args));
    let productions = vec![
        production(other, &[Child::Word(sheep)], 1.0),
        production(any, &[Child::Word(sheep)], 1.0),
        production(both, &[Child::Phrase(any), Child::Phrase(other)], 1.0),
        production(agreed, &[Child::Phrase(any), Child::Phrase(any)], 1.0),
        production(mixed, &[Child::Phrase(singular), Child::Phrase(plural)], 1.0),
    ];
    let chart = parse(terms, productions, &[sheep, sheep]);
    let labels = |from, to| {
        let mut labels: Vec<Term> =
            chart.nodes_over(from, to).iter().map(|&node| chart.label(node).term).collect();
        labels.sort();
        labels
    };
    assert_eq!(labels(0, 1), [any]);
    assert_eq!(labels(0, 2), [both, agreed, mixed]);
    assert_eq!(count(chart.forest(), &chart.nodes_over(0, 2)), Count::Finite(3u8.into()));
}

#[test]
fn unification_makes_no_cyclic_term() {
    let mut terms = Terms::default();
    let [s, word] = constants(&mut terms);
    let x = Term::variable(0);
    let wrapped = terms.compound(Functor(2), &[x]);
    let [twice, nested] = [x, wrapped].map(|second| terms.compound(Functor(3), &[x, second]));
    let productions = vec![
        production(twice, &[Child::Word(word)], 1.0),
        production(s, &[Child::Phrase(nested)], 1.0),
    ];
    assert_eq!(parse(terms, productions, &[word]).nodes().len(), 1);
}

#[test]
fn an_attribute_that_grows_for_ever_is_stopped() {
    let mut terms = Terms::default();
    let [word] = constants(&mut terms);
    let x = Term::variable(0);
    let doubled = terms.compound(Functor(1), &[x, x]);
    let [first, any, next] =
        [word, x, doubled].map(|attribute| terms.compound(Functor(2), &[attribute]));
    let productions = vec![
        production(first, &[Child::Word(word)], 1.0),
        production(next, &[Child::Phrase(any)], 1.0),
    ];
    let grammar = Grammar::new(terms, productions);
    let mut may_go_on = |bytes| bytes < 1 << 22;
    let poll = &mut Poll::new(&mut may_go_on);
    assert_eq!(
        Chart::parse(&grammar, grammar.terms(), &[word], &Pruning::default(), poll).err(),
        Some(Stopped)
    );
}

#[test]
fn paths_through_loops_that_lead_to_no_tree_are_not_tried() {
    let mut terms = Terms::default();
    let [word, symbols @ ..] = constants::<31>(&mut terms);
    // Each symbol derives every other, and only the first derives the word.
    let single = |parent| symbols.map(|child| production(parent, &[Child::Phrase(child)], 1.0));
    let mut productions: Vec<_> = symbols.into_iter().flat_map(single).collect();
    productions.push(production(symbols[0], &[Child::Word(word)], 1.0));
    let chart = parse(terms, productions, &[word]);
    let (forest, mut roots) = (chart.forest(), chart.nodes_over(0, 1));
    roots.retain(|&root| chart.label(root).term == symbols[0]);

    let (mut ordered, mut cheapest) =
        (OrderedTrees::new(&roots), CheapestTrees::new(forest, &roots));
    let ordered =
        std::iter::from_fn(|| unlimited(|poll| ordered.next(forest, &|a, b| a.cmp(&b), poll)));
    let cheapest = std::iter::from_fn(|| unlimited(|poll| cheapest.next(forest, poll)));
    assert!(ordered.map(|tree| tree.len()).eq([2]));
    assert!(cheapest.map(|(_, tree)| tree.len()).eq([2]));
}

#[test]
fn a_deep_tree_needs_no_native_stack() {
    const DEPTH: usize = 200_000;
    let mut builder = Builder::default();
    let root = (0..DEPTH).fold(builder.vertex(Kind::Word), |below, _| {
        let node = builder.vertex(Kind::Node);
        builder.edge(node, Edge { last: Some(below), cost: 1.0, ..Edge::EMPTY });
        node
    });
    let forest = unlimited(|poll| builder.finish(poll));
    assert_eq!(count(&forest, &[root]), Count::Finite(1u8.into()));
    let (cost, best) =
        unlimited(|poll| CheapestTrees::new(&forest, &[root]).next(&forest, poll)).unwrap();
    assert_eq!((cost, best.len()), (DEPTH as f64, DEPTH + 1));
    assert_eq!(
        unlimited(|poll| OrderedTrees::new(&[root]).next(&forest, &|a, b| a.cmp(&b), poll)),
        Some(best)
    );
}
