//! Random grammars, with loops and empty productions, on both charts.

use crate::brute_force::{Derivations, NONTERMINALS, Node, Rule, Tree};
use crate::unlimited;
use chrg_forest::{
    Branch, Chart, CheapestTrees, Child, Count, Functor, Grammar, OrderedTrees, Production,
    Pruning, RuleId, Terms, Vertex,
};
use proptest::collection::vec;
use proptest::prelude::*;
use std::collections::BTreeMap;

const SYMBOLS: u32 = NONTERMINALS + 2;
const MAX_TREES: usize = 300;

fn rules() -> impl Strategy<Value = Vec<Rule>> {
    let children = prop_oneof![1 => Just(Vec::new()), 12 => vec(0..SYMBOLS, 1..=2), 4 => vec(0..SYMBOLS, 3..=4)];
    let rule = (0..NONTERMINALS, children, 0..4u8);
    let rule =
        rule.prop_map(|(parent, children, cost)| Rule { parent, children, cost: cost.into() });
    let word = |(parent, word)| Rule { parent, children: vec![word], cost: 1.0 };
    (vec(rule, 2..10), vec(0..NONTERMINALS, 2)).prop_map(move |(rules, parents)| {
        rules.into_iter().chain(parents.into_iter().zip(NONTERMINALS..).map(word)).collect()
    })
}

fn words() -> impl Strategy<Value = Vec<u32>> {
    vec(NONTERMINALS..SYMBOLS, 0..=5)
}

/// The text on the chart of arrays and on the sparse chart.
fn charts(rules: &[Rule], words: &[u32], beam: Option<f64>, top_down: bool) -> [Parsed; 2] {
    let mut terms = Terms::default();
    let symbols: Vec<_> = (0..SYMBOLS).map(|name| terms.compound(Functor(name), &[])).collect();
    let child = |&name: &u32| {
        (if name < NONTERMINALS { Child::Phrase } else { Child::Word })(symbols[name as usize])
    };
    let production = |Rule { parent, children, cost }: &Rule| Production {
        parent: symbols[*parent as usize],
        children: children.iter().map(child).collect(),
        cost: *cost,
        instance: None,
    };
    let grammar = Grammar::new(terms, rules.iter().map(production).collect());
    let words: Vec<_> = words.iter().map(|&word| symbols[word as usize]).collect();
    let prediction = unlimited(|poll| grammar.top_down(&[Functor(0)]).predict(&words, poll));
    let pruning = Pruning { beam, top_down: top_down.then_some(&prediction) };
    [Chart::parse, Chart::parse_sparsely].map(|parse| {
        Parsed(unlimited(|poll| parse(&grammar, grammar.terms(), &words, &pruning, poll)))
    })
}

struct Parsed(Chart);

impl Parsed {
    fn node(&self, vertex: Vertex) -> Node {
        let label = self.0.label(vertex);
        (self.0.terms().functor(label.term).0, label.from, label.to)
    }

    fn least_costs(&self) -> BTreeMap<Node, f64> {
        let nodes = self.0.nodes().iter();
        nodes.map(|&vertex| (self.node(vertex), self.0.forest().least_cost(vertex))).collect()
    }

    fn roots(&self, node: Node) -> Vec<Vertex> {
        self.0.nodes().iter().copied().filter(|&vertex| self.node(vertex) == node).collect()
    }

    fn tree(&self, branches: Vec<Branch>) -> Tree {
        branches.into_iter().map(|branch| (self.node(branch.vertex), branch.depth)).collect()
    }

    fn ordered_trees(&self, node: Node) -> Vec<Tree> {
        let mut trees = OrderedTrees::new(&self.roots(node));
        let compare = |a, b| self.node(a).cmp(&self.node(b));
        std::iter::from_fn(|| unlimited(|poll| trees.next(self.0.forest(), &compare, poll)))
            .map(|tree| self.tree(tree))
            .collect()
    }

    fn cheapest_trees(&self, node: Node) -> Vec<(f64, Tree)> {
        let mut trees = CheapestTrees::new(self.0.forest(), &self.roots(node));
        std::iter::from_fn(|| unlimited(|poll| trees.next(self.0.forest(), poll)))
            .map(|(cost, tree)| (cost, self.tree(tree)))
            .collect()
    }

    /// The constituents of each derivation of a node, and the rules that its edges name.
    fn derivations(&self, node: Vertex) -> BTreeMap<Vec<Node>, Vec<RuleId>> {
        let (mut found, mut waiting) = (BTreeMap::new(), vec![(node, Vec::new(), Vec::new())]);
        while let Some((head, after, named)) = waiting.pop() {
            let mut edges = Vec::new();
            self.0.forest().edges(head, &mut edges);
            for edge in edges {
                let last = edge.last.map(|last| self.node(last));
                let children: Vec<Node> = last.into_iter().chain(after.clone()).collect();
                let rules: Vec<RuleId> = edge.rule.into_iter().chain(named.clone()).collect();
                match edge.prefix {
                    Some(item) => waiting.push((item, children, rules)),
                    None => assert_eq!(found.insert(children, rules), None),
                }
            }
        }
        found
    }

    /// Checks the number, order and costs of the trees of `root`, unless there are over `MAX_TREES`.
    fn has_trees(&self, expected: &Derivations, root: Node) {
        let Some(mut trees) = expected.trees(root, &[], MAX_TREES) else { return };
        let count = unlimited(|poll| chrg_forest::count(self.0.forest(), &self.roots(root), poll));
        let finite = Count::Finite(trees.len().into());
        assert_eq!(count, if expected.has_cycle(root) { Count::Infinite } else { finite });
        let in_order: Vec<Tree> = trees.iter().map(|(_, tree)| tree.clone()).collect();
        assert_eq!(self.ordered_trees(root), in_order);

        let mut cheapest = self.cheapest_trees(root);
        assert!(cheapest.is_sorted_by_key(|(cost, _)| *cost));
        for list in [&mut cheapest, &mut trees] {
            list.sort_by(|a, b| a.1.cmp(&b.1));
        }
        assert_eq!(cheapest, trees);
    }
}

proptest! {
    #[test]
    fn nodes_counts_orders_and_costs_are_right(rules in rules(), words in words()) {
        let expected = Derivations::new(&rules, &words, |_| true);
        for chart in charts(&rules, &words, None, false) {
            prop_assert_eq!(chart.least_costs(), expected.least_costs());
            prop_assert_eq!(chart.0.nodes().len(), expected.0.len());
            (0..NONTERMINALS).for_each(|symbol| chart.has_trees(&expected, (symbol, 0, words.len())));
        }
    }

    #[test]
    fn each_derivation_names_its_cheapest_rule(rules in rules(), words in words()) {
        for chart in charts(&rules, &words, None, false) {
            for &node in chart.0.nodes() {
                for (children, named) in chart.derivations(node) {
                    let fits = |(rule, _): &(&Rule, u32)| {
                        rule.parent == chart.node(node).0
                            && rule.children.iter().eq(children.iter().map(|child| &child.0))
                    };
                    let fitting = rules.iter().zip(0..).filter(fits);
                    let (_, cheapest) = fitting.min_by(|a, b| a.0.cost.total_cmp(&b.0.cost)).unwrap();
                    prop_assert_eq!(named, [RuleId(cheapest)]);
                }
            }
        }
    }

    #[test]
    fn inside_probabilities_are_the_sum_over_ever_higher_trees(rules in rules(), words in words()) {
        let expected = Derivations::new(&rules, &words, |_| true);
        let (lower, higher) = (expected.probabilities(100), expected.probabilities(200));
        for chart in charts(&rules, &words, None, false) {
            for (&node, &sum) in &higher {
                let roots = chart.roots(node);
                let found = unlimited(|poll| chrg_forest::inside_probability(chart.0.forest(), &roots, poll));
                if sum - lower[&node] < sum * 1e-12 {
                    prop_assert!((found - sum).abs() < sum * 1e-9, "{:?}: {} for {}", node, found, sum);
                } else {
                    prop_assert!(found >= sum * (1.0 - 1e-9), "{:?}: {} is below {}", node, found, sum);
                }
            }
        }
    }

    #[test]
    fn the_top_down_filter_loses_no_tree(rules in rules(), words in words()) {
        let expected = Derivations::new(&rules, &words, |_| true);
        let [arrays, sparse] = charts(&rules, &words, None, true);
        prop_assert_eq!(arrays.least_costs(), sparse.least_costs());
        for chart in [arrays, sparse] {
            chart.has_trees(&expected, (0, 0, words.len()));
        }
    }

    #[test]
    fn a_beam_drops_what_is_too_dear_for_its_span(rules in rules(), words in words(), width in 0..3u8) {
        // Each span is pruned after the shorter ones.
        let mut dropped: Vec<Node> = Vec::new();
        for length in 1..=words.len() {
            let costs = Derivations::new(&rules, &words, |node| !dropped.contains(node)).least_costs();
            let is_beaten = |&(&(_, from, to), &cost): &(&Node, &f64)| {
                to - from == length
                    && costs.iter().any(|(rival, least)| (rival.1, rival.2) == (from, to) && cost > least + f64::from(width))
            };
            dropped.extend(costs.iter().filter(is_beaten).map(|(node, _)| *node));
        }
        let expected = Derivations::new(&rules, &words, |node| !dropped.contains(node));
        for chart in charts(&rules, &words, Some(width.into()), false) {
            prop_assert_eq!(chart.least_costs(), expected.least_costs());
            chart.has_trees(&expected, (0, 0, words.len()));
        }
    }
}
