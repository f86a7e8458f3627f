//! A loaded grammar, which any number of threads may use at once.

use crate::calls::released;
use crate::engine::Engine;
use crate::jobs::Jobs;
use crate::parses::Parses;
use crate::pool::{Lease, Pool, Recording};
use crate::requests::{Input, Request};
use crate::results::{Token, tokens};
use crate::terms::{Value, values};
use chrg::{Error, NumberFormat, Record, Text, TokenMode};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use std::sync::Arc;

/// A symbol, its attributes, its two offsets and its cost.
type Match = (String, Vec<Value>, usize, usize, Option<f64>);

/// What a search has found: the text, if it was given as terms, its matches, and whether it has an answer.
pub type Found = (Option<String>, Vec<Match>, bool);

pub fn find(lease: &mut Lease, input: Input, request: &Request) -> Result<Found, Error> {
    let (pool, is_terms) = (Arc::clone(&lease.pool), matches!(input, Input::Values(_)));
    let (mut written, mut matches, mut has_answer) = (None, Vec::new(), true);
    let mut search = |text: Text| -> Result<(), Error> {
        let found = lease.fresh_engine(&request.options)?.find_with(&text, &request.options)?;
        has_answer &= found.has_answer();
        written = is_terms.then(|| text.as_str().to_owned());
        matches.extend(found.iter().map(|found| {
            (
                found.symbol.to_string(),
                values(&found.attributes),
                found.start,
                found.end,
                found.cost,
            )
        }));
        Ok(())
    };
    match input {
        Input::Plain(text) if request.by_sentence => Record::new(text)
            .sentences()
            .try_for_each(|sentence| search(pool.tokenizer.record(sentence)?))?,
        input => search(input.into_text(&pool.tokenizer)?)?,
    }
    Ok((written, matches, has_answer))
}

fn choice<T: Copy>(option: &str, given: &str, choices: &[(&str, T)]) -> PyResult<T> {
    let chosen = choices.iter().find(|&&(name, _)| name == given);
    chosen.map(|&(_, value)| value).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|&(name, _)| name).collect();
        PyValueError::new_err(format!("{option} must be one of {names:?}, not {given:?}"))
    })
}

const TOKEN_MODES: [(&str, TokenMode); 5] = [
    ("words", TokenMode::Words),
    ("space", TokenMode::Space),
    ("chars", TokenMode::Chars),
    ("codes", TokenMode::Codes),
    ("terms", TokenMode::Terms),
];

const NUMBER_FORMATS: [(&str, NumberFormat); 5] = [
    ("english", NumberFormat::English),
    ("european", NumberFormat::European),
    ("swiss", NumberFormat::Swiss),
    ("indian", NumberFormat::Indian),
    ("none", NumberFormat::None),
];

#[pyclass(frozen, module = "chrg._native")]
pub struct Grammar {
    pool: Arc<Pool>,
    facts: Arc<chrg::Grammar>,
}

#[pymethods]
impl Grammar {
    /// Takes the program out of `engine`. There is no result if that has no grammar.
    #[staticmethod]
    fn of_engine(
        py: Python<'_>,
        engine: &Engine,
        tokens: &str,
        lowercase: bool,
        numbers: &str,
        memory_limit: Option<usize>,
    ) -> PyResult<Option<Grammar>> {
        let mode = choice("tokens", tokens, &TOKEN_MODES)?;
        let numbers = choice("numbers", numbers, &NUMBER_FORMATS)?;
        engine.engine.run(py, |engine| {
            let Some(facts) = engine.grammar()? else { return Ok(None) };
            let tokenizer = engine.tokenizer().mode(mode).lowercase(lowercase).numbers(numbers);
            let pool = Pool::new(std::mem::take(engine), tokenizer, memory_limit);
            Ok(Some(Grammar { pool: Arc::new(pool), facts }))
        })
    }

    fn symbols(&self) -> Vec<(&str, usize)> {
        self.facts.symbols().collect()
    }

    fn features(&self) -> Vec<(&str, usize)> {
        self.facts.features().collect()
    }

    fn tokens(&self, py: Python<'_>, text: Input) -> PyResult<Vec<Token>> {
        released(py, || Ok(tokens(&text.into_text(&self.pool.tokenizer)?)))
    }

    fn engine(&self, py: Python<'_>) -> PyResult<Engine> {
        released(py, || self.pool.engine(Recording::Nothing).map(Engine::from))
    }

    fn find(&self, py: Python<'_>, text: Input, request: &Request) -> PyResult<Found> {
        let mut lease = Lease::new(py, &self.pool, request.recording);
        released(py, || find(&mut lease, text, request))
    }

    fn parses(&self, py: Python<'_>, text: Input, request: &Request) -> PyResult<Parses> {
        Parses::new(py, Lease::new(py, &self.pool, request.recording), text, request)
    }

    fn jobs(&self, request: &Request, count: usize) -> Jobs {
        Jobs::new(&self.pool, request, count)
    }
}
