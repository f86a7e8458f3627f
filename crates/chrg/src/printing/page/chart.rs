//! The page of `chrg parse --format html`, with a section for each answer.
//!
//! A section has its forest as JSON, from which `chart.js` draws the chart and the trees.

use super::{escaped, foot, head, id};
use crate::printing::json::Writer;
use crate::printing::{ParseReport, Printer};
use crate::{Constituent, Error, Node, Parse, Term, Text, View};
use std::collections::{HashMap, HashSet};

/// A page that draws the chart of each sentence over its words, and the trees of any node on a click.
///
/// It is [`head`](Self::head), then any number of [sections](Self::section), then [`foot`](Self::foot).
/// A parse has its trees there only if [`ParseOptions::forest`](crate::ParseOptions::forest) was on.
#[derive(Clone, Debug)]
#[must_use]
pub struct ChartPage {
    title: String,
    numbers_answers: bool,
}

impl ChartPage {
    /// A page with this heading.
    pub fn new(title: impl Into<String>) -> ChartPage {
        ChartPage { title: title.into(), numbers_answers: false }
    }

    /// Says whether each section tells which answer it shows.
    pub fn number_answers(self, on: bool) -> ChartPage {
        ChartPage { numbers_answers: on, ..self }
    }

    /// What stands before the sections.
    pub fn head(&self) -> String {
        head(&self.title, include_str!("chart.css")) + "<p id=\"summary\"></p>\n"
    }

    /// The section for one answer, or for a text that has none.
    pub fn section<'a>(
        &self,
        printer: &Printer<'_>,
        report: impl Into<ParseReport<'a>>,
    ) -> Result<String, Error> {
        let ParseReport { text, parse, unknown, output, error } = report.into();
        let (record, nothing) = (text.record(), Parse::default());
        let (line, mut place) = (record.line, format!("line {}", record.line));
        place.extend(id(record).map(|id| format!(", {}", escaped(id))));
        place.extend(record.sentence.map(|number| format!(", sentence {number}")));
        let numbered = parse.filter(|_| self.numbers_answers);
        place.extend(numbered.map(|parse| format!(", answer {}", parse.number())));
        let (class, verdict) = match (error, parse) {
            (Some(message), _) => ("failed", message),
            (None, None) => ("failed", "no answer: a rule or a goal failed"),
            (None, Some(parse)) if parse.is_accepted() => ("accepted", "accepted"),
            (None, Some(parse)) if parse.node_count() > 0 => {
                ("partial", "phrases found, none spans it all")
            }
            (None, Some(_)) => ("partial", "no phrase found"),
        };
        let (parse, sentence) = (parse.unwrap_or(&nothing), record.sentence.unwrap_or(1));
        let (written, verdict) = (escaped(text.as_str()), escaped(verdict));
        let facts = facts(printer, parse, output)?;
        let data =
            chart(printer, text, parse, unknown.unwrap_or_default())?.replace('<', "\\u003c");
        Ok(format!(
            "<section data-line=\"{line}\" data-sentence=\"{sentence}\">\n\
             <header><span class=\"line\">{place}</span><h2><bdi>{written}</bdi></h2><span class=\"verdict {class}\">{verdict}</span></header>\n\
             {facts}<script type=\"application/json\">{data}</script>\n</section>\n"
        ))
    }

    /// What stands after the sections.
    pub fn foot(&self) -> String {
        foot(&[include_str!("forest.js"), include_str!("chart.js")])
    }
}

fn panel(title: &str, content: &str) -> String {
    format!("<div class=\"panel\"><div class=\"bar\"><h3>{title}</h3></div>{content}</div>\n")
}

/// The panels for all that is no node. They need no script.
fn facts(printer: &Printer<'_>, parse: &Parse, output: &str) -> Result<String, Error> {
    type Items<'a> = &'a mut dyn Iterator<Item = Result<String, Error>>;
    let mut panels = String::new();
    let mut list = |title: &str, class: &str, items: Items<'_>| {
        let items = items.map(|item| Ok(format!("<li>{}</li>", escaped(&item?))));
        let items = items.collect::<Result<String, Error>>()?;
        if !items.is_empty() {
            panels += &panel(title, &format!("<ul class=\"terms {class}\">{items}</ul>"));
        }
        Ok::<(), Error>(())
    };
    let show = |term: &Term| printer.term(term);
    let mut readings = parse.readings().iter().map(|reading| {
        let abducibles = reading.abducibles.iter().map(show).collect::<Result<Vec<_>, _>>()?;
        let with = if abducibles.is_empty() { "" } else { " with " };
        Ok(show(&reading.symbol)? + with + &abducibles.join(", "))
    });
    let mut others = parse.other_constraints().chain(parse.residual_goals()).map(show);
    let mut bindings =
        parse.bindings().map(|(name, value)| Ok(format!("{name} = {}", show(value)?)));
    list("Abducibles", "abducibles", &mut parse.abducibles().map(show))?;
    list("Readings", "abducibles", &mut readings)?;
    list("Other constraints", "", &mut others)?;
    list("Bindings", "", &mut bindings)?;
    if !output.is_empty() {
        panels += &panel("Output", &format!("<pre>{}</pre>", escaped(output)));
    }
    Ok(format!("<div class=\"panels\">{panels}</div>\n"))
}

/// The nodes of the forest, and after them those of the store that no rule has derived or used.
fn chart(
    printer: &Printer<'_>,
    text: &Text,
    parse: &Parse,
    unknown: &[usize],
) -> Result<String, Error> {
    let (stored, leaf): (Vec<Node<'_>>, _) = (parse.nodes().collect(), [Vec::new()]);
    let mut nodes: Vec<(Node<'_>, &[Vec<Constituent>])> =
        parse.forest().iter().map(|entry| (entry.node(), entry.derivations())).collect();
    let mut indexes: HashMap<Key<'_>, Vec<usize>> = HashMap::new();
    for (index, (node, _)) in nodes.iter().enumerate() {
        indexes.entry(key(node)).or_default().push(index);
    }
    for node in &stored {
        indexes.entry(key(node)).or_insert_with(|| {
            nodes.push((*node, &leaf));
            vec![nodes.len() - 1]
        });
    }
    let indexes_of = |node| indexes[&key(node)].iter().copied();
    let in_store: HashSet<usize> = stored.iter().flat_map(indexes_of).collect();
    let tops = if parse.is_accepted() { parse.roots().collect() } else { parse.best_cover() };
    let attributes = nodes.iter().map(|(node, _)| printer.attributes(node.attributes));
    let attributes = attributes.collect::<Result<Vec<_>, _>>()?;
    let words =
        text.tokens().map(|token| printer.word(token.text())).collect::<Result<Vec<_>, _>>()?;

    let mut out = Writer::new(printer, 0);
    out.raw("{\"words\":").array(&words, |out, word| out.string(word));
    out.raw(",\"unknown\":").array(unknown.iter().copied(), Writer::number);
    out.raw(",\"accepted\":").boolean(parse.is_accepted());
    out.raw(",\"roots\":").array(tops.iter().flat_map(indexes_of), Writer::number);
    out.raw(",\"nodes\":").array(
        nodes.iter().zip(&attributes).zip(0..),
        |out, (((node, ways), attributes), index)| {
            out.raw("{\"name\":").string(node.symbol).raw(",\"attributes\":").string(attributes);
            out.raw(",\"from\":").number(node.from).raw(",\"to\":").number(node.to);
            out.raw(",\"consumed\":").boolean(!in_store.contains(&index));
            out.raw(",\"ways\":").array(*ways, |out, way| out.array(way, child)).raw("}")
        },
    );
    out.raw("}");
    out.finish()
}

fn child<'w, 'p>(out: &'w mut Writer<'p>, constituent: &Constituent) -> &'w mut Writer<'p> {
    match constituent {
        Constituent::Node(index) => out.number(*index),
        Constituent::Token(token) => {
            let written: Vec<&str> = token.written().map(|token| token.text()).collect();
            let word = match token.word().filter(|_| written.is_empty()) {
                Some(value) => value.name().map_or_else(|| value.to_string(), str::to_owned),
                None => written.join(" "),
            };
            out.raw("{\"word\":").string(&word).raw("}")
        }
    }
}

/// What a node of the store has in common with its entries in the forest. Under the option
/// `readings` those have variables of their own, so only the outermost attributes can be compared.
type Key<'p> = (&'p str, usize, usize, Vec<Option<&'p Term>>);

fn key<'p>(node: &Node<'p>) -> Key<'p> {
    let is_bound = |attribute: &&Term| !matches!(attribute.view(), View::Variable(_));
    let attributes = node.attributes.iter().map(|attribute| Some(attribute).filter(is_bound));
    (node.symbol, node.from, node.to, attributes.collect())
}
