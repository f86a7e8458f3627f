//! Terms in serde's data model: a flat sequence of nodes, so that no format has to nest.

use super::{Term, View};
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use std::fmt;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Node<'a> {
    Variable(Cow<'a, str>),
    Atom(Cow<'a, str>),
    Integer(i64),
    BigInteger(Cow<'a, str>),
    Float(f64),
    /// A name, and how many of the terms before it are its arguments.
    Compound(Cow<'a, str>, usize),
    // Formats that number the variants need new ones to come last.
    String(Cow<'a, str>),
}

impl<'a> From<&'a Term> for Node<'a> {
    fn from(term: &'a Term) -> Node<'a> {
        match term.view() {
            View::Variable(name) => Node::Variable(name.into()),
            View::Atom(text) => Node::Atom(text.into()),
            View::String(text) => Node::String(text.into()),
            View::Integer(value) => Node::Integer(value),
            View::BigInteger(digits) => Node::BigInteger(digits.into()),
            View::Float(value) => Node::Float(value),
            View::Compound(name, args) => Node::Compound(name.into(), args.len()),
        }
    }
}

impl Serialize for Term {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (mut last_first, mut waiting) = (Vec::new(), vec![self]);
        while let Some(term) = waiting.pop() {
            last_first.push(term);
            waiting.extend(term.args());
        }
        serializer.collect_seq(last_first.into_iter().rev().map(Node::from))
    }
}

struct Nodes;

impl<'de> Visitor<'de> for Nodes {
    type Value = Term;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("the nodes of one term, each after its arguments")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut nodes: A) -> Result<Term, A::Error> {
        let mut done: Vec<Term> = Vec::new();
        while let Some(node) = nodes.next_element()? {
            let term = match node {
                Node::Variable(name) => Term::var(name),
                Node::Atom(text) => Term::atom(text),
                Node::String(text) => Term::string(text),
                Node::Integer(value) => value.into(),
                Node::BigInteger(digits) => Term::integer(&digits)
                    .ok_or_else(|| Error::custom(format!("{digits:?} is not an integer")))?,
                Node::Float(value) => value.into(),
                Node::Compound(name, arity) => match done.len().checked_sub(arity) {
                    Some(first) => Term::compound(name, done.drain(first..)),
                    None => {
                        return Err(Error::custom(format!(
                            "too few terms come before {name}/{arity}"
                        )));
                    }
                },
            };
            done.push(term);
        }
        match <[Term; 1]>::try_from(done) {
            Ok([term]) => Ok(term),
            Err(terms) => Err(Error::custom(format!("expected one term, found {}", terms.len()))),
        }
    }
}

impl<'de> Deserialize<'de> for Term {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Term, D::Error> {
        deserializer.deserialize_seq(Nodes)
    }
}
