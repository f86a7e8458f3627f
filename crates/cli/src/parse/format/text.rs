//! `--format text`: the dialogue of the top level, with remarks on a sentence that is not accepted.
//!
//! Remarks begin with `%`, so that the answers can still be read as Prolog.

use super::{Channel, Fault, Format, Outcome, Settings, Text, cover};
use crate::output::with_full_stop;
use chrg::{Parse, Term};
use std::collections::HashSet;

pub struct Store(pub Settings);

impl Format for Store {
    fn channel_for_grammar(&self) -> Option<Channel> {
        Some(Channel::Results)
    }

    fn heading(&self, text: &Text<'_>) -> String {
        let gap = if text.index > 0 { "\n" } else { "" };
        if self.0.shows_text {
            format!("{gap}{}", boundaries(&self.0, text))
        } else {
            gap.to_owned()
        }
    }

    fn outcome(&self, text: &Text<'_>, outcome: Outcome<'_>, _: &str) -> Result<String, Fault> {
        let (settings, notation) = (&self.0, &self.0.notation);
        let Outcome::Answer(number, parse) = outcome else { return Ok(no_answer(outcome)) };
        let store = notation.show_parse(parse).join(",\n");
        let mut shown = answer_number(settings, number) + &with_full_stop(&store);
        for reading in parse.readings() {
            let abducibles = notation.show(&Term::list(&reading.abducibles));
            shown += &format!("% Reading: {} with {abducibles}\n", notation.show(&reading.symbol));
        }
        Ok(if parse.is_accepted() { shown } else { shown + &partial_parses(settings, text, parse) })
    }
}

/// The tokens between their boundaries, as `parse/1` shows them.
pub fn boundaries(settings: &Settings, text: &Text<'_>) -> String {
    let words = text
        .tokens
        .iter()
        .enumerate()
        .map(|(from, token)| format!("<{from}> {} ", settings.word(&token.value)));
    format!("{}<{}>\n", words.collect::<String>(), text.tokens.len())
}

pub fn answer_number(settings: &Settings, number: usize) -> String {
    if settings.has_answers { format!("% Answer {number}\n") } else { String::new() }
}

/// An error has its report on standard error.
pub fn no_answer(outcome: Outcome<'_>) -> String {
    if matches!(outcome, Outcome::Failure) { "false.\n".into() } else { String::new() }
}

pub fn partial_parses(settings: &Settings, text: &Text<'_>, parse: &Parse) -> String {
    let nodes: Vec<_> = parse.nodes().collect();
    let cover: Vec<_> = cover(&nodes, text).into_iter().map(|position| nodes[position]).collect();
    let mut words: Vec<String> =
        text.tokens.iter().map(|token| settings.word(&token.value)).collect();
    for node in &cover {
        words[node.from].insert_str(0, &format!("[{} ", settings.symbol(node)));
        words[node.to - 1].push(']');
    }
    let verdict = match cover[..] {
        [only] if (only.from, only.to) == (0, words.len()) => {
            format!(
                "No {} spans the input, but {1} does: --start {1} accepts it.",
                settings.starts.join(" or "),
                only.symbol
            )
        }
        _ => "Nothing spans the input.".to_owned(),
    };
    if cover.is_empty() {
        format!("% {verdict}\n")
    } else {
        format!("% {verdict}\n% Best cover: {}\n", words.join(" "))
    }
}

/// Each word once, and in quotes where a rule would need them.
pub fn unknown_words(text: &Text<'_>) -> String {
    let mut seen = HashSet::new();
    let words = text
        .unknown
        .iter()
        .map(|&position| &text.tokens[position].value)
        .filter(|&word| seen.insert(word));
    let words: Vec<String> = words.map(Term::to_string).collect();
    if words.is_empty() { String::new() } else { format!("% Unknown words: {}\n", words.join(" ")) }
}
