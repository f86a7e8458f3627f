//! `--format html`: one page that needs no other file, with a section for each answer.
//!
//! A section has its forest as JSON, from which `page.js` draws the chart and the trees.
//!
//! Invariant: no `<` from a text or a grammar reaches the page, in markup or in JSON.

use super::{Channel, Fault, Format, Outcome, Settings, Text, cover};
use chrg::{Constituent, ForestNode, Node, Parse, ParseOptions, Term, View};
use serde_json::{Value, json};
use std::collections::{HashMap, HashSet};

pub struct Html(pub Settings);

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn panel(title: &str, content: &str) -> String {
    format!("<div class=\"panel\"><div class=\"bar\"><h3>{title}</h3></div>{content}</div>\n")
}

impl Format for Html {
    fn options(&self, options: ParseOptions) -> ParseOptions {
        options.forest(true)
    }

    fn channel_for_grammar(&self) -> Option<Channel> {
        None
    }

    fn prologue(&self) -> String {
        let (head, style, title) =
            (include_str!("head.html"), include_str!("page.css"), escaped(&self.0.grammar));
        format!(
            "{head}<title>{title}</title>\n<style>\n{style}</style>\n<h1>{title}</h1>\n<p id=\"summary\"></p>\n"
        )
    }

    fn outcome(
        &self,
        text: &Text<'_>,
        outcome: Outcome<'_>,
        printed: &str,
    ) -> Result<String, Fault> {
        let (line, mut place, nothing) =
            (text.line, format!("line {}", text.line), Parse::default());
        let (parse, verdict) = match outcome {
            Outcome::Answer(number, parse) => {
                place.extend(self.0.has_answers.then(|| format!(", answer {number}")));
                (parse, if parse.is_accepted() { "accepted" } else { "not accepted" })
            }
            Outcome::Failure => (&nothing, "no answer: a rule or a goal failed"),
            Outcome::Error(fault) => (&nothing, &*fault.message),
        };
        let class = if parse.is_accepted() { "verdict accepted" } else { "verdict" };
        let (written, verdict, facts) =
            (escaped(text.written), escaped(verdict), self.facts(parse, printed));
        let data = self.chart(text, parse).to_string().replace('<', "\\u003c");
        Ok(format!(
            "<section data-line=\"{line}\">\n\
             <header><span class=\"line\">{place}</span><h2><bdi>{written}</bdi></h2><span class=\"{class}\">{verdict}</span></header>\n\
             {facts}<script type=\"application/json\">{data}</script>\n</section>\n"
        ))
    }

    fn epilogue(&self) -> String {
        concat!(
            "<script>\n\"use strict\";\n",
            include_str!("forest.js"),
            "\n",
            include_str!("page.js"),
            "</script>\n</html>\n"
        )
        .into()
    }
}

impl Html {
    /// The panels for all that is no node. They need no script.
    fn facts(&self, parse: &Parse, printed: &str) -> String {
        let show = |term: &Term| self.0.notation.show(term);
        let list = |title: &str, class: &str, items: Vec<String>| {
            let items: String =
                items.iter().map(|item| format!("<li>{}</li>", escaped(item))).collect();
            if items.is_empty() {
                items
            } else {
                panel(title, &format!("<ul class=\"terms {class}\">{items}</ul>"))
            }
        };
        let readings = parse.readings().iter().map(|reading| {
            let abducibles: Vec<String> = reading.abducibles.iter().map(show).collect();
            show(&reading.symbol)
                + if abducibles.is_empty() { "" } else { " with " }
                + &abducibles.join(", ")
        });
        let panels = [
            list("Abducibles", "abducibles", parse.abducibles().map(show).collect()),
            list("Readings", "abducibles", readings.collect()),
            list(
                "Other constraints",
                "",
                parse.other_constraints().chain(parse.residual_goals()).map(show).collect(),
            ),
            list(
                "Bindings",
                "",
                parse.bindings().map(|(name, value)| format!("{name} = {}", show(value))).collect(),
            ),
            if printed.is_empty() {
                String::new()
            } else {
                panel("Output", &format!("<pre>{}</pre>", escaped(printed)))
            },
        ];
        format!("<div class=\"panels\">{}</div>\n", panels.concat())
    }

    /// The nodes of the forest, and after them those of the store that no rule has derived or used.
    fn chart(&self, text: &Text<'_>, parse: &Parse) -> Value {
        let (stored, forest): (Vec<Node<'_>>, _) = (parse.nodes().collect(), parse.forest());
        let mut nodes: Vec<(Node<'_>, Value)> =
            forest.iter().map(|entry| (entry.node(), self.ways(entry))).collect();
        let mut indexes: HashMap<Key<'_>, Vec<usize>> = HashMap::new();
        for (index, (node, _)) in nodes.iter().enumerate() {
            indexes.entry(key(node)).or_default().push(index);
        }
        for node in &stored {
            indexes.entry(key(node)).or_insert_with(|| {
                nodes.push((*node, json!([[]])));
                vec![nodes.len() - 1]
            });
        }
        let indexes_of = |node| indexes[&key(node)].clone();
        let in_store: HashSet<usize> = stored.iter().flat_map(indexes_of).collect();

        let is_root = |node: &&Node<'_>| {
            let starts = &self.0.starts;
            (node.from, node.to) == (0, text.tokens.len())
                && (starts.is_empty() || starts.iter().any(|start| start == node.symbol))
        };
        let roots: Vec<usize> = match parse.is_accepted() {
            true => stored.iter().rev().filter(is_root).flat_map(indexes_of).collect(),
            false => cover(&stored, text)
                .into_iter()
                .flat_map(|position| indexes_of(&stored[position]))
                .collect(),
        };
        let nodes = nodes.into_iter().enumerate().map(|(index, (node, ways))| {
            let (name, attributes, consumed) = (node.symbol, self.0.attributes(&node), !in_store.contains(&index));
            json!({"name": name, "attributes": attributes, "from": node.from, "to": node.to, "consumed": consumed, "ways": ways})
        });
        let words: Vec<String> =
            text.tokens.iter().map(|token| self.0.word(&token.value)).collect();
        json!({"words": words, "unknown": text.unknown, "accepted": parse.is_accepted(), "roots": roots, "nodes": nodes.collect::<Value>()})
    }

    fn ways(&self, entry: &ForestNode) -> Value {
        let child = |constituent: &Constituent| match constituent {
            Constituent::Node(index) => json!(index),
            Constituent::Token(token) => {
                json!({"word": token.word().map(|word| self.0.word(word))})
            }
            _ => Value::Null,
        };
        entry.derivations().iter().map(|way| way.iter().map(child).collect::<Value>()).collect()
    }
}

/// What a node of the store has in common with its entries in the forest. Under the option
/// `readings` those have variables of their own, so only the outermost attributes can be compared.
type Key<'p> = (&'p str, usize, usize, Vec<Option<&'p Term>>);

fn key<'p>(node: &Node<'p>) -> Key<'p> {
    let attributes = node
        .attributes
        .iter()
        .map(|attribute| Some(attribute).filter(|own| !matches!(own.view(), View::Variable(_))));
    (node.symbol, node.from, node.to, attributes.collect())
}
