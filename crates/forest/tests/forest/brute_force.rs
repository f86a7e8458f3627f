//! Context-free grammars by their definition: every split of every span is tried.

use std::collections::BTreeMap;

/// Symbols below this are nonterminals, and the others are words.
pub const NONTERMINALS: u32 = 3;

type Operation = fn(f64, f64) -> f64;

/// A word or a node: its symbol and its boundaries.
pub type Node = (u32, usize, usize);

/// A tree, as its nodes in preorder, each with its depth.
pub type Tree = Vec<(Node, usize)>;

#[derive(Clone, Debug)]
pub struct Rule {
    pub parent: u32,
    pub children: Vec<u32>,
    pub cost: f64,
}

/// The derivations of each node, in order, each at its least cost.
pub struct Derivations(pub BTreeMap<Node, BTreeMap<Vec<Node>, f64>>);

fn is_word(node: &Node) -> bool {
    node.0 >= NONTERMINALS
}

impl Derivations {
    /// Those of the nodes that pass `keep`.
    pub fn new(rules: &[Rule], words: &[u32], keep: impl Fn(&Node) -> bool) -> Derivations {
        let mut all = Derivations(BTreeMap::new());
        loop {
            let before = all.0.clone();
            for rule in rules {
                for from in 0..=words.len() {
                    for (children, to) in all.sequences(&rule.children, from, words) {
                        if keep(&(rule.parent, from, to)) {
                            let ways = all.0.entry((rule.parent, from, to)).or_default();
                            let cost = ways.entry(children).or_insert(rule.cost);
                            *cost = cost.min(rule.cost);
                        }
                    }
                }
            }
            if all.0 == before {
                return all;
            }
        }
    }

    fn sequences(&self, symbols: &[u32], from: usize, words: &[u32]) -> Vec<(Vec<Node>, usize)> {
        let Some((&symbol, rest)) = symbols.split_first() else { return vec![(Vec::new(), from)] };
        let exists =
            |node: &Node| self.0.contains_key(node) || node.2 == from + 1 && words[from] == symbol;
        let firsts = (from..=words.len()).map(|to| (symbol, from, to)).filter(exists);
        firsts
            .flat_map(|first| {
                let others = self.sequences(rest, first.2, words).into_iter();
                others.map(move |(others, to)| ([vec![first], others].concat(), to))
            })
            .collect()
    }

    /// The trees of `node` in which no node is below itself, in order, unless there are over `most`.
    pub fn trees(&self, node: Node, above: &[Node], most: usize) -> Option<Vec<(f64, Tree)>> {
        let top = vec![(node, above.len())];
        if is_word(&node) {
            return Some(vec![(0.0, top)]);
        }
        let (path, mut trees) = ([above, &[node]].concat(), Vec::new());
        let ways = self.0.get(&node).into_iter().flatten();
        for (children, &cost) in
            ways.filter(|(children, _)| !children.iter().any(|c| path.contains(c)))
        {
            let mut partial = vec![(cost, top.clone())];
            for &child in children {
                let subtrees = self.trees(child, &path, most)?;
                if partial.len() * subtrees.len() > most {
                    return None;
                }
                partial = (partial.iter())
                    .flat_map(|(a, left)| {
                        subtrees.iter().map(move |(b, right)| (a + b, [&left[..], right].concat()))
                    })
                    .collect();
            }
            trees.extend(partial);
        }
        (trees.len() <= most).then_some(trees)
    }

    fn below(&self, node: Node) -> Vec<Node> {
        let (mut found, mut waiting) = (Vec::new(), vec![node]);
        while let Some(next) = waiting.pop() {
            for &child in self.0.get(&next).into_iter().flat_map(BTreeMap::keys).flatten() {
                if !found.contains(&child) {
                    found.push(child);
                    waiting.push(child);
                }
            }
        }
        found
    }

    /// Whether some node in the trees of `node` is derived from itself.
    pub fn has_cycle(&self, node: Node) -> bool {
        self.below(node).into_iter().any(|other| self.below(other).contains(&other))
    }

    /// For each node, `sum` over its trees of at most this height, of `product` over the costs in each.
    pub fn fold(
        &self,
        height: usize,
        (zero, sum): (f64, Operation),
        (weight, product): (fn(f64) -> f64, Operation),
    ) -> BTreeMap<Node, f64> {
        let mut values: BTreeMap<Node, f64> = self.0.keys().map(|&node| (node, zero)).collect();
        for _ in 0..height {
            let value = |(children, &cost): (&Vec<Node>, &f64)| {
                children
                    .iter()
                    .filter(|c| !is_word(c))
                    .map(|c| values[c])
                    .fold(weight(cost), product)
            };
            let next: BTreeMap<Node, f64> = self
                .0
                .iter()
                .map(|(&node, ways)| (node, ways.iter().map(value).fold(zero, sum)))
                .collect();
            if next == values {
                break;
            }
            values = next;
        }
        values
    }

    pub fn least_costs(&self) -> BTreeMap<Node, f64> {
        self.fold(usize::MAX, (f64::INFINITY, f64::min), (|cost| cost, |a, b| a + b))
    }

    pub fn probabilities(&self, height: usize) -> BTreeMap<Node, f64> {
        self.fold(height, (0.0, |a, b| a + b), (|cost| (-cost).exp(), |a, b| a * b))
    }
}
