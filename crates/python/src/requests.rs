//! What Python asks of an engine: goals, texts, and the options of a parse.

use crate::pool::Recording;
use crate::terms::Value;
use chrg::{Error, ParseOptions, Query, Term, Text, Tokenizer, Word};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};

/// A goal with its parameters.
#[pyclass(frozen, module = "chrg._native")]
pub struct Goal(pub Query);

#[pymethods]
impl Goal {
    #[new]
    fn new(goal: &Bound<'_, PyAny>, parameters: &Bound<'_, PyDict>) -> PyResult<Goal> {
        let mut query = match goal.cast::<PyString>() {
            Ok(text) => Query::new(text.to_str()?),
            Err(_) => Query::from(goal.extract::<Value>()?.0),
        };
        for (name, value) in parameters.copy()? {
            query = query.bind(name.extract::<String>()?, value.extract::<Value>()?.0);
        }
        Ok(Goal(query))
    }
}

/// What a parse or a search is to do and to report.
#[pyclass(frozen, module = "chrg._native")]
#[derive(Clone)]
pub struct Request {
    pub options: ParseOptions,
    pub recording: Recording,
    pub by_sentence: bool,
    /// Whether the text has been parsed before, so that what the grammar prints has been seen.
    pub is_repeat: bool,
}

#[pymethods]
impl Request {
    #[new]
    #[pyo3(signature = (
        *, start = None, symbols = None, before = None, after = None, sentences = false,
        repeat = false, store = true, cheapest = false, trees = 0, best_trees = 0, best_readings = 0,
        count_trees = false, inside_probability = false, unknown_tokens = false, reasons = false,
    ))]
    #[expect(clippy::too_many_arguments, reason = "Python gives them by keyword")]
    fn new(
        start: Option<String>,
        symbols: Option<Vec<String>>,
        before: Option<&Goal>,
        after: Option<&Goal>,
        sentences: bool,
        repeat: bool,
        store: bool,
        cheapest: bool,
        trees: usize,
        best_trees: usize,
        best_readings: usize,
        count_trees: bool,
        inside_probability: bool,
        unknown_tokens: bool,
        reasons: bool,
    ) -> Request {
        // A search names its symbols, though perhaps as an empty list, and its matches have costs.
        let mut options = ParseOptions::new()
            .costs(symbols.is_some())
            .symbols(symbols.unwrap_or_default())
            .store(store)
            .cheapest(cheapest)
            .best_readings(best_readings)
            .inside_probability(inside_probability)
            .count_trees(count_trees)
            .unknown_tokens(unknown_tokens)
            .reasons(reasons);
        options =
            if best_trees > 0 { options.best_trees(best_trees) } else { options.trees(trees) };
        options = start.into_iter().fold(options, ParseOptions::start);
        options = before.into_iter().fold(options, |options, goal| options.before(&goal.0));
        options = after.into_iter().fold(options, |options, goal| options.after(&goal.0));
        let needs_forest =
            trees > 0 || best_trees > 0 || best_readings > 0 || count_trees || inside_probability;
        let recording = match (reasons, needs_forest) {
            (true, _) => Recording::Reasons,
            (_, true) => Recording::Trees,
            _ => Recording::Nothing,
        };
        Request { options, recording, by_sentence: sentences, is_repeat: repeat }
    }
}

/// A text before it has tokens.
pub enum Input {
    Plain(String),
    Values(Vec<Term>),
    Words(String, Vec<Word>),
}

impl Input {
    pub fn into_text(self, tokenizer: &Tokenizer) -> Result<Text, Error> {
        match self {
            Input::Plain(text) => tokenizer.tokenize(text),
            Input::Values(values) => Ok(Text::of_values(values)),
            Input::Words(text, words) => tokenizer.words(text, words),
        }
    }
}

/// A string, a list of terms, or a string with the offset, text and features of each word.
impl<'py> FromPyObject<'_, 'py> for Input {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Input> {
        if let Ok(text) = object.cast::<PyString>() {
            return characters(&text).map(Input::Plain);
        } else if object.is_instance_of::<PyList>() {
            let values: Vec<Value> = object.extract()?;
            return Ok(Input::Values(values.into_iter().map(|value| value.0).collect()));
        }
        type Given<'py> = (usize, Bound<'py, PyString>, Vec<Value>);
        let (text, words): (Bound<'py, PyString>, Vec<Given<'py>>) = object.extract()?;
        let word = |(start, text, features): Given<'py>| {
            let add = |word: Word, Value(feature): Value| {
                word.feature(feature.name().unwrap_or_default(), feature.args())
            };
            Ok(features.into_iter().fold(Word::new(characters(&text)?).at(start), add))
        };
        Ok(Input::Words(characters(&text)?, words.into_iter().map(word).collect::<PyResult<_>>()?))
    }
}

/// A string with one character for each of Python's, so that offsets agree. A lone surrogate, as
/// `errors="surrogateescape"` leaves them, becomes U+FFFD.
fn characters(text: &Bound<'_, PyString>) -> PyResult<String> {
    if let Ok(text) = text.to_str() {
        return Ok(text.to_owned());
    }
    let bytes: Vec<u8> = text.call_method1("encode", ("utf-32-le", "surrogatepass"))?.extract()?;
    let codes = bytes.as_chunks().0.iter().map(|&code| u32::from_le_bytes(code));
    Ok(codes.map(|code| char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)).collect())
}
