//! Python functions as predicates. `chrg._predicates` has brought their results into one form:
//! `None`, the outputs of one answer as a list, or an iterator of such lists.

use crate::calls::{self, call_back};
use crate::exit;
use crate::terms::{Value, values};
use chrg::{Engine, Error, Exception, Term};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::PyList;

/// Defines `name` by a function of its first `inputs` arguments, which gives the other `outputs`.
pub fn define(
    engine: &mut Engine,
    name: &str,
    (inputs, outputs): (usize, usize),
    function: Py<PyAny>,
) -> Result<(), Error> {
    engine.define_with_arity(name, inputs.saturating_add(outputs), move |args| {
        let given = args[..inputs].to_vec();
        let rest = throwing(|py| {
            let result = exit::call(function.bind(py), &(values(&given),).into_pyobject(py)?)?;
            Ok(if result.is_none() {
                Rest::Nothing
            } else if result.is_instance_of::<PyList>() {
                Rest::One(result.extract()?)
            } else {
                Rest::Several(result.unbind())
            })
        })?;
        Ok(Answers { given, rest })
    })
}

/// Runs Python code, and turns its exception into a term to throw.
fn throwing<T>(code: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T, Exception> {
    let result = call_back(|py| match code(py) {
        Ok(value) => Ok(Ok(value)),
        // `KeyboardInterrupt` and `SystemExit` are not for Prolog to catch.
        Err(error) if !error.is_instance_of::<pyo3::exceptions::PyException>(py) => Err(error),
        Err(error) => {
            let ball = py.import("chrg._predicates")?.call_method1("ball", (error.value(py),))?;
            Ok(Err(calls::throw(ball.extract::<Value>()?.0, error)))
        }
    });
    result.unwrap_or_else(|| Err(Term::atom("$aborted").into()))
}

pub fn builtin_next(py: Python<'_>) -> PyResult<&Bound<'_, PyAny>> {
    static NEXT: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    NEXT.import(py, "builtins", "next")
}

/// The answers of one call.
struct Answers {
    given: Vec<Term>,
    rest: Rest,
}

enum Rest {
    Nothing,
    One(Vec<Value>),
    Several(Py<PyAny>),
}

impl Iterator for Answers {
    type Item = Result<Vec<Term>, Exception>;

    fn next(&mut self) -> Option<Self::Item> {
        let outputs: Result<Vec<Value>, Exception> =
            match std::mem::replace(&mut self.rest, Rest::Nothing) {
                Rest::Nothing => return None,
                Rest::One(outputs) => Ok(outputs),
                Rest::Several(iterator) => {
                    let next: Result<Option<Vec<Value>>, _> = throwing(|py| {
                        let args = (iterator.bind(py), py.None()).into_pyobject(py)?;
                        exit::call(builtin_next(py)?, &args)?.extract()
                    });
                    let next = next.transpose()?;
                    self.rest = Rest::Several(iterator);
                    next
                }
            };
        let given = self.given.iter().cloned();
        Some(outputs.map(|outputs| given.chain(outputs.into_iter().map(|value| value.0)).collect()))
    }

    /// The engine leaves no choice point where it is told that nothing follows.
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, matches!(self.rest, Rest::Nothing).then_some(0))
    }
}
