//! The JSON of `chrg parse` and `chrg find`. docs/json.md has the schema.
//!
//! Invariant: the objects of one run all have the same fields.

mod writer;

pub(super) use writer::Writer;

use super::{MatchReport, ParseReport, Printer};
use crate::{
    Error, Failure, Id, Match, NearMiss, Node, Notation, Parse, Reason, Record, Term, Token,
};

impl Printer<'_> {
    /// The object that `chrg parse --format json` prints, on one line and without a line end.
    pub fn parse_json<'a>(&self, report: impl Into<ParseReport<'a>>) -> Result<String, Error> {
        let ParseReport { text, parse, unknown, output, failure, near_misses, has_reasons, error } =
            report.into();
        let mut out = Writer::new(self, 512 + 96 * text.tokens().len());
        out.place(text.record()).raw(",\"tokens\":").array(text.tokens(), Writer::token);
        out.raw(",\"answer\":").or_null(parse.map(Parse::number), Writer::number);
        let nothing;
        let parse = match parse {
            Some(parse) => parse,
            None => {
                nothing = Parse::default();
                &nothing
            }
        };
        out.raw(",\"accepted\":").boolean(parse.is_accepted());
        out.raw(",\"cost\":").or_null(parse.cost(), Writer::float);
        let nodes: Vec<Node<'_>> = parse.nodes().collect();
        out.raw(",\"nodes\":").array(nodes.iter().enumerate(), |out, (position, node)| {
            out.node(node)
                .cost(parse.node_costs().and_then(|costs| costs.get(position).copied()))
                .raw("}")
        });
        out.raw(",\"abducibles\":").terms(parse.abducibles());
        out.raw(",\"constraints\":").terms(parse.other_constraints().chain(parse.residual_goals()));
        out.raw(",\"readings\":").array(parse.readings(), |out, reading| {
            out.raw("{\"symbol\":").or_null(reading.symbol.name(), Writer::string);
            out.raw(",\"attributes\":").terms(reading.symbol.args());
            out.raw(",\"abducibles\":").terms(&reading.abducibles).raw("}")
        });
        out.raw(",\"bindings\":{");
        out.separated(parse.bindings(), |out, (name, value)| out.string(name).raw(":").term(value));
        out.raw("},\"cover\":").array(parse.cover_among(&nodes), Writer::number);
        out.raw(",\"unknown\":");
        out.or_null(unknown, |out, positions| out.array(positions.iter().copied(), Writer::number));
        if has_reasons {
            out.raw(",\"reasons\":").array(parse.reasons().iter(), Writer::reason);
        }
        if let Some(misses) = near_misses {
            out.raw(",\"near_misses\":").array(misses, Writer::near_miss);
        }
        out.ending(output, failure, error);
        out.finish()
    }

    /// The object that `chrg find --format json` prints, on one line and without a line end.
    pub fn matches_json<'a>(&self, report: impl Into<MatchReport<'a>>) -> Result<String, Error> {
        let MatchReport { record, matches, output, failure, error } = report.into();
        let mut out = Writer::new(self, 128 + record.text.len() + 160 * matches.len());
        out.place(record)
            .raw(",\"matches\":")
            .array(matches, Writer::found)
            .ending(output, failure, error);
        out.finish()
    }

    /// A term as it stands in those objects.
    pub fn term_json(&self, term: &Term) -> Result<String, Error> {
        let mut out = Writer::new(self, 0);
        out.term(term);
        out.finish()
    }
}

impl Writer<'_> {
    /// Opens the object of a record.
    fn place(&mut self, record: &Record) -> &mut Self {
        self.raw("{\"line\":").number(record.line);
        match &record.id {
            Some(Id::Text(text)) => self.raw(",\"id\":").string(text),
            Some(Id::Json(json)) => self.raw(",\"id\":").raw(json),
            None => self,
        };
        if let Some(sentence) = record.sentence {
            self.raw(",\"sentence\":").number(sentence).raw(",\"start\":").number(record.start);
        }
        self.raw(",\"text\":").string(&record.text)
    }

    fn failure(&mut self, failure: &Failure) -> &mut Self {
        self.raw("{\"kind\":").string(failure.kind().name());
        self.raw(",\"rule\":").or_null(failure.rule(), Writer::string);
        self.raw(",\"constraints\":").terms(failure.constraints());
        self.raw(",\"tokens\":").array(failure.tokens(), Writer::number);
        self.raw(",\"message\":").string(&failure.to_string()).raw("}")
    }

    fn reason(&mut self, reason: Reason<'_>) -> &mut Self {
        self.raw("{\"label\":").string(reason.label()).raw(",\"term\":").term(reason.term());
        self.raw(",\"rule\":").or_null(reason.place(), Writer::string);
        self.raw(",\"parts\":").array(reason.parts().map(|part| part.position()), Writer::number);
        self.raw(",\"stored\":").boolean(reason.is_stored()).raw("}")
    }

    fn near_miss(&mut self, miss: &NearMiss) -> &mut Self {
        self.raw("{\"rule\":").or_null(miss.rule.as_deref(), Writer::string);
        self.raw(",\"symbol\":").string(&miss.symbol);
        self.raw(",\"from\":").number(miss.from).raw(",\"to\":").number(miss.to);
        self.raw(",\"message\":").string(&miss.message).raw("}")
    }

    fn ending(&mut self, output: &str, failure: Option<&Failure>, error: Option<&str>) {
        self.raw(",\"output\":").string(output);
        self.raw(",\"failure\":").or_null(failure, Writer::failure);
        self.raw(",\"error\":").or_null(error, Writer::string).raw("}");
    }

    fn token(&mut self, token: Token<'_>) -> &mut Self {
        let (text, offsets) = (token.text(), token.offsets());
        self.raw("{\"text\":").string(text).raw(",\"value\":");
        match token.other_value() {
            Some(value) => self.term(value),
            None if text == "[]" => self.raw(text),
            None => self.string(text),
        };
        self.raw(",\"start\":").number(offsets.start).raw(",\"end\":").number(offsets.end).raw("}")
    }

    /// A further field, in a grammar that has costs.
    fn cost(&mut self, cost: Option<f64>) -> &mut Self {
        match cost {
            Some(cost) => self.raw(",\"cost\":").float(cost),
            None => self,
        }
    }

    /// Opens the object of a node.
    fn node(&mut self, node: &Node<'_>) -> &mut Self {
        self.raw("{\"symbol\":").string(node.symbol);
        self.raw(",\"from\":").number(node.from).raw(",\"to\":").number(node.to);
        self.raw(",\"attributes\":").terms(node.attributes)
    }

    fn found(&mut self, found: &Match) -> &mut Self {
        self.raw("{\"symbol\":").string(&found.symbol);
        self.raw(",\"start\":").number(found.start).raw(",\"end\":").number(found.end);
        self.raw(",\"text\":").string(&found.text).raw(",\"attributes\":").terms(&found.attributes);
        self.cost(found.cost);
        if let Some(why) = &found.why {
            self.raw(",\"why\":").string(why);
        }
        if let Some(sentence) = found.sentence {
            self.raw(",\"sentence\":").number(sentence);
        }
        self.raw("}")
    }
}

impl Parse {
    /// The object that `chrg parse --format json` prints for this answer. Its field `unknown` is
    /// `null` unless [`ParseOptions::unknown_tokens`](crate::ParseOptions::unknown_tokens) was on.
    ///
    /// With the feature `serde`, `serde_json` serialises a parse as the same object.
    pub fn to_json(&self) -> Result<String, Error> {
        Notation::standard().printer().parse_json(self)
    }
}

impl crate::Matches {
    /// The object that `chrg find --format json` prints for this text.
    ///
    /// With the feature `serde`, `serde_json` serialises matches as the same object.
    pub fn to_json(&self) -> Result<String, Error> {
        Notation::standard().printer().matches_json(self)
    }
}

#[cfg(feature = "serde")]
mod serial {
    use serde::ser::{Error, Serialize, Serializer};
    use serde_json::value::RawValue;

    fn raw<S: Serializer>(json: Result<String, crate::Error>, to: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(json.map_err(S::Error::custom)?)
            .map_err(S::Error::custom)?
            .serialize(to)
    }

    impl Serialize for crate::Parse {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            raw(self.to_json(), serializer)
        }
    }

    impl Serialize for crate::Matches {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            raw(self.to_json(), serializer)
        }
    }
}
