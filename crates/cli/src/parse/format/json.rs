//! `--format json`: one object a line. docs/workbench.md has the schema.
//!
//! Invariant: every object has every field. Terms are written by hand, since serde would recurse on them.

use super::{Channel, Fault, Format, Outcome, Text, cover};
use chrg::{Parse, Term, View};
use serde_json::Value;
use std::fmt::Write;

/// Sharing can make a small term too long for any memory.
const LONGEST_RECORD: usize = 1 << 30;

pub struct Json;

impl Format for Json {
    fn channel_for_grammar(&self) -> Option<Channel> {
        None
    }

    fn outcome(
        &self,
        text: &Text<'_>,
        outcome: Outcome<'_>,
        printed: &str,
    ) -> Result<String, Fault> {
        let nothing = Parse::default();
        let (answer, parse, error) = match outcome {
            Outcome::Answer(number, parse) => (Some(number), parse, None),
            Outcome::Failure => (None, &nothing, None),
            Outcome::Error(fault) => (None, &nothing, Some(&*fault.message)),
        };
        let nodes: Vec<_> = parse.nodes().collect();
        let mut out = Writer::default();
        out.raw("{\"line\":").value(text.line).field("text").value(text.written);
        out.field("tokens").array(&text.tokens, |out, token| {
            out.raw("{\"text\":").value(token.text).field("value").term(&token.value);
            out.field("start")
                .value(token.offsets.start)
                .field("end")
                .value(token.offsets.end)
                .raw("}")
        });
        out.field("answer").value(answer).field("accepted").value(parse.is_accepted());
        out.field("nodes").array(&nodes, |out, node| {
            out.raw("{\"symbol\":")
                .value(node.symbol)
                .field("from")
                .value(node.from)
                .field("to")
                .value(node.to);
            out.field("attributes").array(node.attributes, Writer::term).raw("}")
        });
        out.field("abducibles").array(parse.abducibles(), Writer::term);
        out.field("constraints")
            .array(parse.other_constraints().chain(parse.residual_goals()), Writer::term);
        out.field("readings").array(parse.readings(), |out, reading| {
            out.raw("{\"symbol\":")
                .value(reading.symbol.name())
                .field("attributes")
                .array(reading.symbol.args(), Writer::term);
            out.field("abducibles").array(&reading.abducibles, Writer::term).raw("}")
        });
        out.field("bindings").sequence(["{", "}"], parse.bindings(), |out, (name, value)| {
            out.value(name).raw(":").term(value)
        });
        out.field("cover").value(cover(&nodes, text)).field("unknown").value(&*text.unknown);
        out.field("output").value(printed).field("error").value(error).raw("}\n");
        match out.is_full() {
            true => Err(Fault::new(
                "the answer is longer than 1 GB as JSON",
                "keep attributes smaller, or leave out --whole",
            )),
            false => Ok(out.0),
        }
    }
}

#[derive(Default)]
struct Writer(String);

impl Writer {
    fn is_full(&self) -> bool {
        self.0.len() > LONGEST_RECORD
    }

    fn raw(&mut self, text: &str) -> &mut Writer {
        self.0.push_str(text);
        self
    }

    /// Begins any field but the first.
    fn field(&mut self, name: &str) -> &mut Writer {
        self.raw(",\"").raw(name).raw("\":")
    }

    fn value(&mut self, value: impl Into<Value>) -> &mut Writer {
        write!(self.0, "{}", value.into()).ok();
        self
    }

    fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Writer, T) -> &mut Writer,
    ) -> &mut Writer {
        self.sequence(["[", "]"], items, write)
    }

    fn sequence<T>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl IntoIterator<Item = T>,
        write: impl Fn(&mut Writer, T) -> &mut Writer,
    ) -> &mut Writer {
        self.raw(open);
        for (position, item) in items.into_iter().enumerate() {
            write(self.raw(if position > 0 { "," } else { "" }), item);
        }
        self.raw(close)
    }

    fn term(&mut self, term: &Term) -> &mut Writer {
        let mut waiting = vec![Piece::Term(term)];
        while let Some(piece) = waiting.pop().filter(|_| !self.is_full()) {
            match piece {
                Piece::Raw(text) => self.raw(text),
                Piece::Term(term) => self.begin_term(term, &mut waiting),
            };
        }
        self
    }

    /// Writes a term up to its first part, and leaves the rest in `waiting`.
    fn begin_term<'t>(&mut self, term: &'t Term, waiting: &mut Vec<Piece<'t>>) -> &mut Writer {
        let leave = |parts: Vec<&'t Term>| {
            let pieces =
                parts.into_iter().rev().flat_map(|part| [Piece::Raw(","), Piece::Term(part)]);
            pieces.skip(1).collect::<Vec<_>>()
        };
        match term.view() {
            View::Variable(name) => self.raw("{\"var\":").value(name).raw("}"),
            View::Atom("[]") => self.raw("[]"),
            View::Atom(text) => self.value(text),
            View::Integer(value) => self.value(value),
            View::BigInteger(digits) => self.raw(digits),
            View::Float(value) if value.is_finite() => self.value(value),
            View::Compound(".", [_, _]) => {
                let (mut elements, mut tail) = (Vec::new(), term);
                while let View::Compound(".", [head, rest]) = tail.view() {
                    elements.push(head);
                    tail = rest;
                }
                let is_proper = tail.as_atom() == Some("[]");
                waiting.extend(if is_proper {
                    vec![Piece::Raw("]")]
                } else {
                    vec![Piece::Raw("}"), Piece::Term(tail), Piece::Raw("],\"tail\":")]
                });
                waiting.extend(leave(elements));
                self.raw(if is_proper { "[" } else { "{\"list\":[" })
            }
            View::Compound(name, args) => {
                waiting.push(Piece::Raw("]}"));
                waiting.extend(leave(args.iter().collect()));
                self.raw("{\"functor\":").value(name).raw(",\"args\":[")
            }
            _ => self.raw("{\"float\":").value(term.to_string()).raw("}"),
        }
    }
}

enum Piece<'t> {
    Raw(&'static str),
    Term(&'t Term),
}

#[cfg(test)]
mod tests {
    use super::*;
    use serde_json::json;

    fn written(term: &Term) -> String {
        std::mem::take(&mut Writer::default().term(term).0)
    }

    #[test]
    fn each_kind_of_term_has_its_own_form() {
        let term = r#"f('a"\n', -1, 2.0, X, [], [1,[b]], [1,2|T])"#.parse().unwrap();
        let args = json!(["a\"\n", -1, 2.0, {"var": "X"}, [], [1, ["b"]], {"list": [1, 2], "tail": {"var": "T"}}]);
        assert_eq!(
            serde_json::from_str::<Value>(&written(&term)).unwrap(),
            json!({"functor": "f", "args": args})
        );
        assert_eq!(
            written(&"-123456789012345678901234567890".parse().unwrap()),
            "-123456789012345678901234567890"
        );
        assert!(written(&f64::INFINITY.into()).starts_with("{\"float\":\""));
    }

    #[test]
    fn a_deep_term_needs_no_stack() {
        let term = (0..300_000).fold(Term::from(0), |inner, _| Term::list([inner]));
        assert_eq!(written(&term), format!("{}0{}", "[".repeat(300_000), "]".repeat(300_000)));
    }
}
