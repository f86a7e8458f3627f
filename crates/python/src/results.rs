//! The parts of a parse as rows of plain values, each converted when Python asks for it.

use crate::calls::released;
use crate::terms::{Value, values};
use chrg::{Error, Failure, Notation, ParseReport, Reason, ReasonKind, Text, Tree};
use pyo3::prelude::*;
use std::sync::{Arc, LazyLock};

/// A value and its two offsets.
pub type Token = (Value, usize, usize);

pub fn tokens(text: &Text) -> Vec<Token> {
    let row =
        |token: chrg::Token<'_>| (Value(token.value()), token.offsets().start, token.offsets().end);
    text.tokens().map(row).collect()
}

/// A symbol, its attributes, and its two boundaries.
type Node<'a> = (&'a str, Vec<Value>, usize, usize);

fn node(node: chrg::Node<'_>) -> Node<'_> {
    (node.symbol, values(node.attributes), node.from, node.to)
}

/// One line of a tree's outline: its depth, its label, its symbol unless it is a word, the
/// attributes or the word's value, and two boundaries.
type Line = (usize, String, Option<String>, Vec<Value>, usize, usize);

/// A kind, a term, a rule's place, and the positions of the earlier steps that it rests on.
type Step<'a> = (&'static str, Value, Option<&'a str>, Vec<usize>);

/// A kind, a message, a rule's place, constraints, the positions of tokens, and the report.
type Cause<'a> = (&'static str, String, Option<&'a str>, Vec<Value>, Vec<usize>, String);

/// What became of a text in one answer, or for want of one.
#[pyclass(frozen, module = "chrg._native")]
pub struct Parse {
    pub text: Text,
    pub parse: Option<chrg::Parse>,
    pub failure: Option<Failure>,
    pub notation: Arc<Notation>,
}

impl Parse {
    fn or_empty(&self) -> &chrg::Parse {
        static EMPTY: LazyLock<chrg::Parse> = LazyLock::new(chrg::Parse::default);
        self.parse.as_ref().unwrap_or_else(|| &EMPTY)
    }

    fn outline(&self, tree: &Tree) -> Result<Vec<Line>, Error> {
        let printer = self.notation.printer();
        let (mut lines, mut waiting) = (Vec::new(), vec![(tree.clone(), 0)]);
        while let Some((tree, depth)) = waiting.pop() {
            let (symbol, attributes, from, to) = node(tree.node());
            let Some(word) = tree.word() else {
                let label = printer.symbol(symbol, tree.node().attributes)?;
                lines.push((depth, label, Some(symbol.to_owned()), attributes, from, to));
                waiting.extend(tree.children().into_iter().rev().map(|child| (child, depth + 1)));
                continue;
            };
            let before = lines.len();
            lines.extend(tree.written().zip(from..).map(|(token, from)| {
                (depth, token.text().to_owned(), None, vec![Value(token.value())], from, from + 1)
            }));
            if lines.len() == before {
                lines.push((depth, printer.value(word)?, None, attributes, from, to));
            }
        }
        Ok(lines)
    }
}

fn step(reason: Reason<'_>) -> Step<'_> {
    let kind = match reason.kind() {
        ReasonKind::Word => "word",
        ReasonKind::Added => "added",
        ReasonKind::Bound => "bound",
        _ => "called",
    };
    let parts = reason.parts().map(|part| part.position()).collect();
    (kind, Value(reason.term().clone()), reason.place(), parts)
}

#[pymethods]
impl Parse {
    fn has_answer(&self) -> bool {
        self.parse.is_some()
    }

    fn is_accepted(&self) -> bool {
        self.or_empty().is_accepted()
    }

    fn cost(&self) -> Option<f64> {
        self.or_empty().cost()
    }

    fn text(&self) -> &str {
        self.text.as_str()
    }

    fn tokens(&self) -> Vec<Token> {
        tokens(&self.text)
    }

    fn nodes(&self) -> Vec<Node<'_>> {
        self.or_empty().nodes().map(node).collect()
    }

    fn roots(&self) -> Vec<Node<'_>> {
        self.or_empty().roots().map(node).collect()
    }

    fn cover(&self) -> Vec<Node<'_>> {
        self.or_empty().best_cover().into_iter().map(node).collect()
    }

    fn abducibles(&self) -> Vec<Value> {
        values(self.or_empty().abducibles())
    }

    fn constraints(&self) -> Vec<Value> {
        values(self.or_empty().other_constraints().chain(self.or_empty().residual_goals()))
    }

    fn bindings(&self) -> Vec<(&str, Value)> {
        self.or_empty().bindings().map(|(name, value)| (name, Value(value.clone()))).collect()
    }

    fn readings(&self) -> Vec<(Value, Vec<Value>)> {
        let readings = self.or_empty().readings().iter();
        readings
            .map(|reading| (Value(reading.symbol.clone()), values(&reading.abducibles)))
            .collect()
    }

    fn best_readings(&self) -> Vec<(Value, Vec<Value>, f64)> {
        let row = |(cost, reading): &(f64, chrg::Reading)| {
            (Value(reading.symbol.clone()), values(&reading.abducibles), *cost)
        };
        self.or_empty().best_readings().iter().map(row).collect()
    }

    fn inside_probability(&self) -> Option<f64> {
        self.or_empty().inside_probability()
    }

    fn unknown_tokens(&self) -> Vec<usize> {
        self.or_empty().unknown_tokens().unwrap_or_default().to_vec()
    }

    fn trees(&self, py: Python<'_>) -> PyResult<Vec<(Vec<Line>, Option<f64>)>> {
        let trees = self.or_empty().trees().iter();
        released(py, || trees.map(|tree| Ok((self.outline(tree)?, tree.cost()))).collect())
    }

    fn tree_count(&self) -> Option<Value> {
        self.or_empty().tree_count().cloned().map(Value)
    }

    fn reasons(&self) -> Vec<Step<'_>> {
        self.or_empty().reasons().iter().map(step).collect()
    }

    /// The position among the reasons of that for a constraint.
    fn reason_for(&self, constraint: Value) -> Option<usize> {
        self.or_empty().reasons().of(&constraint.0).map(|reason| reason.position())
    }

    /// What `why/1` prints for the reason at `position`.
    fn explanation(&self, position: usize) -> String {
        let reason = self.or_empty().reasons().iter().nth(position);
        reason.map(|reason| reason.to_string()).unwrap_or_default()
    }

    fn failure(&self) -> Option<Cause<'_>> {
        let failure = self.failure.as_ref()?;
        let report = chrg_cli::plain_report(&failure.diagnostic("the text"));
        let report = report.trim_end().trim_start_matches("warning: ").to_owned();
        let (kind, constraints) = (failure.kind().name(), values(failure.constraints()));
        Some((kind, failure.to_string(), failure.rule(), constraints, failure.tokens(), report))
    }

    fn to_json(&self, py: Python<'_>) -> PyResult<String> {
        let mut report =
            self.parse.as_ref().map_or(ParseReport::new(&self.text), ParseReport::from);
        report.failure = self.failure.as_ref();
        released(py, || self.notation.printer().parse_json(report))
    }
}
