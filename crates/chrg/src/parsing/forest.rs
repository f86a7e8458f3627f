//! What a parse may ask of the forest, and what it then has: trees, their count and their costs.
//!
//! Each request is a term for `request/3` in `lib/chrg/tools/embedding.pl`, and its answer a list of terms.

use super::goal::put_symbols;
use super::grammar::Symbol;
use super::{ForestNode, Grammar, Parse, ParseOptions, Tree, hook};
use crate::run::Run;
use crate::transfer::Copier;
use crate::{Engine, Error, Term, Text};
use chrg_prolog::runtime::Context;
use chrg_wam::{Cell, Record};

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Requests {
    trees: usize,
    are_cheapest_first: bool,
    counts_trees: bool,
    probability: bool,
    forest: bool,
    chart: bool,
    pub cover_trees: bool,
    pub costs: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Found {
    trees: Vec<Tree>,
    tree_count: Option<Term>,
    probability: Option<f64>,
    forest: Vec<ForestNode>,
    chart: Vec<ForestNode>,
    pub cover_trees: Vec<Tree>,
    pub node_costs: Option<Vec<f64>>,
    pub answer_cost: Option<f64>,
}

impl ParseOptions {
    /// The same options, but that they ask nothing of the forest.
    pub(crate) fn without_forest(&self) -> Self {
        ParseOptions { forest: Requests::default(), ..self.clone() }
    }

    /// Asks for the start symbol's trees, up to this many.
    pub fn trees(mut self, most: usize) -> Self {
        (self.forest.trees, self.forest.are_cheapest_first) = (most, false);
        self
    }

    /// As [`trees`](Self::trees), but cheapest first and each with its [cost](Tree::cost).
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.consult_str("time.chrg", "
    ///     grammar_symbols s/0, noun/0, verb/0.
    ///     [_] ::> noun gpragma cost(1).    [flies] ::> verb gpragma cost(0.5).
    ///     noun, (noun ; verb) ::> s.
    /// ")?;
    /// let options = chrg::ParseOptions::new().best_trees(5);
    /// let parse = engine.parse_with(["time", "flies"], &options).next().unwrap()?;
    /// assert_eq!(parse.trees()[0].to_string(), "(s (noun time) (verb flies))");
    /// assert!(parse.trees().iter().map(|tree| tree.cost()).eq([Some(1.5), Some(2.0)]));
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn best_trees(mut self, most: usize) -> Self {
        (self.forest.trees, self.forest.are_cheapest_first) = (most, true);
        self
    }

    /// Asks for the number of the start symbol's trees, which are counted without being listed.
    pub fn count_trees(mut self, on: bool) -> Self {
        self.forest.counts_trees = on;
        self
    }

    /// Asks for the sum of the probabilities of the start symbol's trees.
    pub fn inside_probability(mut self, on: bool) -> Self {
        self.forest.probability = on;
        self
    }

    /// Asks for the cheapest tree of each node in the best cover, if the text is not accepted. Such
    /// a parse then has its store, whatever [`store`](Self::store) says.
    pub fn cover_trees(mut self, on: bool) -> Self {
        self.forest.cover_trees = on;
        self
    }

    /// Asks what each node of the store costs, if any rule of the grammar has a cost.
    pub fn costs(mut self, on: bool) -> Self {
        self.forest.costs = on;
        self
    }

    /// Asks for the packed forest, which holds the trees of all nodes.
    pub fn forest(mut self, on: bool) -> Self {
        self.forest.forest = on;
        self
    }

    /// Asks for what a [`ChartPage`](crate::ChartPage) draws: the forest in a form whose size is
    /// cubic in the text, however long the rules are.
    pub fn chart(mut self, on: bool) -> Self {
        self.forest.chart = on;
        self
    }
}

impl Requests {
    /// Whether they are about the start symbol's trees or the whole forest.
    fn are_any(&self) -> bool {
        self.trees > 0 || self.counts_trees || self.probability || self.forest || self.chart
    }

    pub fn need_derivations(&self, grammar: &Grammar) -> bool {
        self.are_any() || self.cover_trees || self.costs && grammar.has_costs
    }

    /// Whether the chart can answer them in place of the store.
    pub fn suit_chart(&self) -> bool {
        self.are_any() && !self.forest && !self.chart
    }

    pub fn requests(&self, cx: &mut Context, starts: &[Symbol]) -> Vec<Cell> {
        if !self.are_any() {
            return Vec::new();
        }
        let symbols = put_symbols(cx, starts);
        let most = cx.heap.int(i64::try_from(self.trees).unwrap_or(i64::MAX));
        let all: [(bool, &str, &[Cell]); 5] = [
            (
                self.trees > 0,
                if self.are_cheapest_first { "best_trees" } else { "trees" },
                &[symbols, most],
            ),
            (self.counts_trees, "count", &[symbols]),
            (self.probability, "probability", &[symbols]),
            (self.forest, "forest", &[]),
            (self.chart, "chart", &[]),
        ];
        let wanted = all.into_iter().filter(|&(is_wanted, ..)| is_wanted);
        wanted.map(|(_, name, args)| cx.compound(name, args)).collect()
    }
}

/// Gives `parse` the answer to the request of this name.
pub(super) fn take(parse: &mut Parse, request: &str, mut terms: Vec<Term>) {
    let Parse { found, text, .. } = parse;
    let entries = || terms.iter().filter_map(|entry| ForestNode::of_entry(entry, text)).collect();
    match request {
        "trees" | "best_trees" => found.trees = trees(&terms, text, request == "best_trees"),
        "count" => found.tree_count = terms.pop(),
        "probability" => found.probability = terms.first().and_then(|sum| sum.to().ok()),
        "forest" => found.forest = entries(),
        "chart" => found.chart = entries(),
        _ => {}
    }
}

/// From pairs `Cost-Tree`.
pub(super) fn trees(pairs: &[Term], text: &Text, have_costs: bool) -> Vec<Tree> {
    let pairs = pairs.iter().filter_map(|pair| pair.to::<(f64, Term)>().ok());
    pairs.map(|(cost, term)| Tree::new(term, text).with_cost(have_costs.then_some(cost))).collect()
}

/// What `name(+Module, +Nodes, -List)` gives for some nodes of the answer at which the engine stands.
/// The heap may be collected meanwhile.
pub(super) fn ask_about(
    engine: &mut Engine,
    grammar: &Grammar,
    name: &str,
    nodes: impl IntoIterator<Item = Record>,
) -> Result<Vec<Term>, Error> {
    let mut aside = Run::open(engine, |cx| {
        let term = |record: Record| record.term(&mut cx.machine.heap, &cx.machine.store);
        let nodes: Vec<Cell> = nodes.into_iter().map(term).collect();
        let args = [Cell::atom(grammar.module), cx.heap.list(nodes), cx.heap.new_var()];
        Ok([hook(cx, name, &args), args[2]])
    });
    let list = if aside.advance()? { aside.kept() } else { Cell::NIL };
    Ok(Copier::new(&aside.context()).copy_each(list))
}

/// The cost of the cheapest tree of each of `nodes`.
pub(super) fn node_costs(
    engine: &mut Engine,
    grammar: &Grammar,
    nodes: Vec<Record>,
) -> Result<Vec<f64>, Error> {
    ask_about(engine, grammar, "node_costs", nodes)?.iter().map(|cost| Ok(cost.to()?)).collect()
}

impl Parse {
    /// The trees that [`ParseOptions::trees`] or [`ParseOptions::best_trees`] asked for.
    pub fn trees(&self) -> &[Tree] {
        &self.found.trees
    }

    /// What [`ParseOptions::count_trees`] asked for: an integer of any size, or the atom `inf` if a
    /// node in the trees is derived from itself.
    pub fn tree_count(&self) -> Option<&Term> {
        self.found.tree_count.as_ref()
    }

    /// What [`ParseOptions::inside_probability`] asked for.
    pub fn inside_probability(&self) -> Option<f64> {
        self.found.probability
    }

    /// What [`ParseOptions::cover_trees`] asked for, from left to right.
    pub fn cover_trees(&self) -> &[Tree] {
        &self.found.cover_trees
    }

    /// What [`ParseOptions::costs`] asked for: for each of [`nodes`](Self::nodes), the cost of its cheapest tree.
    pub fn node_costs(&self) -> Option<&[f64]> {
        self.found.node_costs.as_deref()
    }

    /// With [`ParseOptions::cheapest`], the cost of this answer: its rules, its abducibles and what
    /// `add_cost/1` added. Otherwise that of the start symbol's cheapest tree, if there is one and
    /// [`ParseOptions::costs`] or [`ParseOptions::best_trees`] has found it.
    pub fn cost(&self) -> Option<f64> {
        let roots = self.are_roots().zip(self.node_costs().unwrap_or_default());
        let costs = roots.filter_map(|(is_root, &cost)| is_root.then_some(cost));
        let of_trees =
            || costs.chain(self.trees().first().and_then(Tree::cost)).min_by(f64::total_cmp);
        self.found.answer_cost.or_else(of_trees)
    }

    /// What [`ParseOptions::forest`] asked for: every node that a rule has derived or used, even if
    /// it has since been consumed.
    pub fn forest(&self) -> &[ForestNode] {
        &self.found.forest
    }

    /// What [`ParseOptions::chart`] asked for, or else the packed forest.
    pub(crate) fn chart(&self) -> &[ForestNode] {
        if self.found.chart.is_empty() { self.forest() } else { &self.found.chart }
    }
}
