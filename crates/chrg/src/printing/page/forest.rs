//! The forest and the reasons of one answer, as the JSON that `chart.js` draws.

use crate::printing::Printer;
use crate::printing::json::Writer;
use crate::{Constituent, Error, ForestNode, Node, Parse, ReasonKind, Term, Text, Tree, View};
use rustc_hash::{FxHashMap, FxHashSet};

/// What a node of the store has in common with its entries in the forest. Under the option
/// `readings` those have variables of their own, so only the outermost attributes can be compared.
type Key<'p> = (&'p str, usize, usize, Vec<Option<&'p Term>>);

fn key<'p>(node: &Node<'p>) -> Key<'p> {
    let is_bound = |attribute: &&Term| !matches!(attribute.view(), View::Variable(_));
    let attributes = node.attributes.iter().map(|attribute| Some(attribute).filter(is_bound));
    (node.symbol, node.from, node.to, attributes.collect())
}

/// Its entries are those of the forest, and after them the nodes that no rule has derived or used.
pub(super) fn json(
    printer: &Printer<'_>,
    text: &Text,
    parse: &Parse,
    unknown: &[usize],
) -> Result<String, Error> {
    let (stored, forest): (Vec<Node<'_>>, _) = (parse.nodes().collect(), parse.chart());
    let mut nodes: Vec<Option<Node<'_>>> =
        forest.iter().map(|entry| (!entry.is_item).then(|| entry.node())).collect();
    let mut indexes: FxHashMap<Key<'_>, Vec<usize>> = FxHashMap::default();
    for (index, node) in nodes.iter().enumerate() {
        node.iter().for_each(|node| indexes.entry(key(node)).or_default().push(index));
    }
    for node in &stored {
        indexes.entry(key(node)).or_insert_with(|| {
            nodes.push(Some(*node));
            vec![nodes.len() - 1]
        });
    }
    let indexes_of = |node| indexes[&key(node)].iter().copied();
    let in_store: FxHashSet<usize> = stored.iter().flat_map(indexes_of).collect();
    let tops = if parse.is_accepted() { parse.roots().collect() } else { parse.best_cover() };
    let mut roots: Vec<usize> = tops.iter().flat_map(indexes_of).collect();
    let least_cost = |index: usize| forest.get(index).and_then(|entry| entry.least_cost);
    if parse.is_accepted() {
        roots.sort_by(|&a, &b| {
            least_cost(a).unwrap_or(0.0).total_cmp(&least_cost(b).unwrap_or(0.0))
        });
    }
    let added = parse.reasons().iter().filter(|reason| reason.kind() == ReasonKind::Added);
    let reasons: FxHashMap<Key<'_>, usize> = added
        .filter_map(|reason| Some((key(&Node::of_constraint(reason.term())?), reason.position())))
        .collect();
    let attributes =
        nodes.iter().map(|node| printer.attributes(node.map_or(&[], |node| node.attributes)));
    let attributes = attributes.collect::<Result<Vec<_>, _>>()?;
    let words =
        text.tokens().map(|token| printer.word(token.text())).collect::<Result<Vec<_>, _>>()?;
    let has_costs = forest.iter().flat_map(|entry| &entry.rule_costs).any(|&cost| cost != 0.0);

    let mut out = Writer::new(printer, 0);
    out.raw("{\"words\":").array(&words, |out, word| out.string(word));
    out.raw(",\"unknown\":").array(unknown.iter().copied(), Writer::number);
    out.raw(",\"accepted\":").boolean(parse.is_accepted()).raw(",\"hasCosts\":").boolean(has_costs);
    out.raw(",\"roots\":").array(roots, Writer::number);
    out.raw(",\"reasons\":").array(parse.reasons().iter(), |out, reason| {
        out.raw("{\"label\":")
            .string(reason.label())
            .raw(",\"isWord\":")
            .boolean(reason.kind() == ReasonKind::Word);
        out.raw(",\"parts\":")
            .array(reason.parts().map(|part| part.position()), Writer::number)
            .raw("}")
    });
    out.raw(",\"entries\":").array(nodes.iter().enumerate(), |out, (index, node)| {
        out.raw("{\"ways\":").ways(forest.get(index));
        let Some(node) = node else { return out.raw("}") };
        out.raw(",\"name\":")
            .string(node.symbol)
            .raw(",\"attributes\":")
            .string(&attributes[index]);
        out.raw(",\"from\":").number(node.from).raw(",\"to\":").number(node.to);
        if let Some(cost) = least_cost(index).filter(|_| has_costs) {
            out.raw(",\"cost\":").float(cost);
        }
        if let Some(&position) = reasons.get(&key(node)) {
            out.raw(",\"why\":").number(position);
        }
        out.raw(",\"consumed\":").boolean(!in_store.contains(&index)).raw("}")
    });
    out.raw("}");
    out.finish()
}

impl Writer<'_> {
    fn ways(&mut self, entry: Option<&ForestNode>) -> &mut Self {
        let Some(entry) = entry else { return self.raw("[{\"children\":[]}]") };
        self.array(entry.derivations().iter().enumerate(), |out, (position, way)| {
            out.raw("{\"children\":").array(way, |out, child| match child {
                Constituent::Node(index) => out.number(*index),
                Constituent::Token(token) => out.leaf(token),
            });
            match entry.rule_costs.get(position) {
                Some(&cost) if cost != 0.0 => out.raw(",\"cost\":").float(cost).raw("}"),
                _ => out.raw("}"),
            }
        })
    }

    fn leaf(&mut self, token: &Tree) -> &mut Self {
        let written: Vec<&str> = token.written().map(|token| token.text()).collect();
        let word = match token.word().filter(|_| written.is_empty()) {
            Some(value) => value.name().map_or_else(|| value.to_string(), str::to_owned),
            None => written.join(" "),
        };
        let Node { from, to, .. } = token.node();
        self.raw("{\"word\":")
            .string(&word)
            .raw(",\"from\":")
            .number(from)
            .raw(",\"to\":")
            .number(to)
            .raw("}")
    }
}
