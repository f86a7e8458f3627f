//! The words that no rule knows. Finding out may run every guard, so a clone remembers what it has learnt.

use super::{Grammar, hook};
use crate::run::Run;
use crate::{Engine, Error, Term, Text};
use chrg_syntax::Atom;
use chrg_wam::Cell;
use rustc_hash::{FxHashMap, FxHashSet};

/// A corpus of numbers could fill any table.
const MAX_REMEMBERED: usize = 1 << 16;

#[derive(Default)]
pub(crate) struct KnownWords {
    /// Whether the grammar knows an atom or a small integer. It holds while the program is unchanged.
    verdicts: FxHashMap<Cell, bool>,
    /// Whether `compile_guards/1` has run for the present grammar.
    has_guards: bool,
}

impl Engine {
    /// The tokens that no terminal of the grammar matches, each once. They often explain why a text
    /// is not accepted, or has no parse at all.
    pub fn unknown_words(
        &mut self,
        tokens: impl IntoIterator<Item: Into<Term>>,
    ) -> Result<Vec<Term>, Error> {
        let (text, mut seen) = (Text::of_values(tokens), FxHashSet::default());
        let positions = self.unknown_tokens(&text)?;
        let words =
            positions.into_iter().filter_map(|position| Some(text.token(position)?.value()));
        Ok(words.filter(|word| seen.insert(word.clone())).collect())
    }

    /// The positions of the tokens of `text` that no terminal or feature in the grammar's rules matches.
    pub fn unknown_tokens(&mut self, text: &Text) -> Result<Vec<usize>, Error> {
        unknown_tokens(self.ready(), text)
    }
}

pub(super) fn unknown_tokens(engine: &mut Engine, text: &Text) -> Result<Vec<usize>, Error> {
    let grammar = Grammar::of(engine)?;
    if !engine.known_words.has_guards {
        compile_guards(engine, &grammar)?;
    }
    let mut known = std::mem::take(&mut engine.known_words.verdicts);
    if engine.may_have_changed() || known.len() > MAX_REMEMBERED {
        known.clear();
    }
    // For each token its key in `known`, if it can have one. And the positions of those to ask about.
    let (mut keys, mut asked) = (Vec::new(), Vec::new());
    let mut run = Run::open(engine, |cx| {
        let built = text.put(cx, &grammar.rows);
        let (words, rows) = built.map_err(|thrown| Error::of_exception(cx, thrown))?;
        let has_key = |word: &Cell| {
            grammar.rows.features.is_empty()
                && (word.as_atom().is_some() || word.as_int().is_some())
        };
        keys = words.iter().map(|word| Some(*word).filter(has_key)).collect();
        let mut is_new = |key: Cell| !known.contains_key(&key) && known.insert(key, true).is_none();
        asked =
            (0..words.len()).filter(|&position| keys[position].is_none_or(&mut is_new)).collect();
        let (words, verdicts) =
            (cx.heap.list(asked.iter().map(|&position| words[position])), cx.heap.new_var());
        Ok([
            hook(cx, "known_tokens", &[Cell::atom(grammar.module), words, rows, verdicts]),
            verdicts,
        ])
    });
    let mut unknown = Vec::new();
    if (!asked.is_empty() || keys.len() < text.tokens().len()) && run.advance()? {
        let (verdicts, cx) = (run.kept(), run.context());
        for (position, verdict) in asked.into_iter().zip(cx.heap.items(verdicts)) {
            match keys[position] {
                _ if verdict == Cell::atom(Atom::TRUE) => {}
                Some(key) => drop(known.insert(key, false)),
                None => unknown.push(position),
            }
        }
    }
    drop(run);
    unknown
        .extend((0..keys.len()).filter(|&position| keys[position].is_some_and(|key| !known[&key])));
    unknown.sort_unstable();
    engine.known_words.verdicts = known;
    Ok(unknown)
}

/// The clauses that this makes are no change to the program.
fn compile_guards(engine: &mut Engine, grammar: &Grammar) -> Result<(), Error> {
    let (had_changed, module) = (engine.runtime.system.has_changed, Cell::atom(grammar.module));
    let compiled =
        Run::open(engine, |cx| Ok([hook(cx, "compile_guards", &[module]), Cell::NIL])).advance();
    engine.runtime.system.has_changed = had_changed;
    engine.known_words.has_guards = compiled?;
    Ok(())
}
