//! Terms to Python values and back.
//!
//! Invariant: neither way recurses, and a part that is shared is converted once.

use crate::exit::Permit;
use crate::integers;
use chrg::{Term, View};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyFloat, PyList, PyString, PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};
use rustc_hash::FxHashMap;

/// How many parts of a term are converted between two checks for Ctrl-C.
const PARTS_PER_CHECK: usize = 1 << 16;

/// A term as an argument or a result.
#[derive(Clone)]
pub struct Value(pub Term);

pub fn values<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<Value> {
    terms.into_iter().cloned().map(Value).collect()
}

fn compound_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    CLASS.import(py, "chrg._terms", "Compound")
}

fn variable_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    CLASS.import(py, "chrg._terms", "Variable")
}

fn string_class(py: Python<'_>) -> PyResult<&Bound<'_, PyType>> {
    static CLASS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    CLASS.import(py, "chrg._terms", "String")
}

/// Looks the classes up now, so that no fork can come in the middle of that.
pub fn prepare(py: Python<'_>) -> PyResult<()> {
    compound_class(py).and(variable_class(py)).and(string_class(py)).map(drop)
}

/// Counts work, and lets Python run its signal handlers now and then.
#[derive(Default)]
struct Progress(usize);

impl Progress {
    fn step(&mut self, py: Python<'_>) -> PyResult<()> {
        self.0 += 1;
        if self.0.is_multiple_of(PARTS_PER_CHECK) { py.check_signals() } else { Ok(()) }
    }
}

/// What is left to do for a term on its way to Python.
enum Outward<'t> {
    Enter(&'t Term),
    /// Its arguments are done.
    Compound(&'t Term),
    /// This many of its elements are done, and then its tail unless it is a proper list.
    List(&'t Term, usize, bool),
}

impl<'py> IntoPyObject<'py> for Value {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let _permit = Permit::new(py);
        if self.0.args().is_empty() {
            return atomic_value(py, &self.0);
        }
        let compound = |name: &str, args: Vec<Bound<'py, PyAny>>| {
            compound_class(py)?.call1((name, PyTuple::new(py, args)?))
        };
        let mut seen: FxHashMap<*const Term, Bound<'py, PyAny>> = FxHashMap::default();
        let (mut waiting, mut done) = (vec![Outward::Enter(&self.0)], Vec::new());
        let mut progress = Progress::default();
        while let Some(next) = waiting.pop() {
            progress.step(py)?;
            let (term, value) = match next {
                Outward::Enter(term) => {
                    if term.args().is_empty() {
                        done.push(atomic_value(py, term)?);
                    } else if let Some(value) = seen.get(&term.args().as_ptr()) {
                        done.push(value.clone());
                    } else if let Some(mut list) = term.as_list() {
                        let elements: Vec<&Term> = list.by_ref().collect();
                        waiting.push(Outward::List(term, elements.len(), list.is_proper()));
                        waiting.extend((!list.is_proper()).then(|| Outward::Enter(list.tail())));
                        waiting.extend(elements.into_iter().rev().map(Outward::Enter));
                    } else {
                        waiting.push(Outward::Compound(term));
                        waiting.extend(term.args().iter().rev().map(Outward::Enter));
                    }
                    continue;
                }
                Outward::Compound(term) => {
                    let args = done.split_off(done.len() - term.args().len());
                    (term, compound(term.name().unwrap_or_default(), args)?)
                }
                Outward::List(term, length, true) => {
                    (term, PyList::new(py, done.split_off(done.len() - length))?.into_any())
                }
                Outward::List(term, length, false) => {
                    let mut parts = done.split_off(done.len() - length - 1).into_iter().rev();
                    let tail = parts.next().expect("the tail has been converted");
                    (term, parts.try_fold(tail, |tail, head| compound(".", vec![head, tail]))?)
                }
            };
            seen.insert(term.args().as_ptr(), value.clone());
            done.push(value);
        }
        Ok(done.swap_remove(0))
    }
}

fn atomic_value<'py>(py: Python<'py>, term: &Term) -> PyResult<Bound<'py, PyAny>> {
    match term.view() {
        View::Atom("[]") => Ok(PyList::empty(py).into_any()),
        View::Atom(text) => text.into_bound_py_any(py),
        View::Integer(value) => value.into_bound_py_any(py),
        View::Float(value) => value.into_bound_py_any(py),
        View::BigInteger(digits) => integers::of_digits(py, digits),
        View::String(text) => string_class(py)?.call1((text,)),
        View::Variable(name) => variable_class(py)?.call1((name,)),
        _ => Err(PyTypeError::new_err(format!("the term {term} has no Python value"))),
    }
}

impl<'py> FromPyObject<'_, 'py> for Value {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Value> {
        let (py, mut progress) = (object.py(), Progress::default());
        let _permit = Permit::new(py);
        // The term is missing while its parts are under way. The object is kept for its address.
        let mut seen: FxHashMap<usize, (Bound<'py, PyAny>, Option<Term>)> = FxHashMap::default();
        // An object waits a second time for its parts, with their number and a compound's name.
        let mut waiting = vec![(object.to_owned(), None::<(usize, Option<String>)>)];
        let mut done: Vec<Term> = Vec::new();
        while let Some((object, entered)) = waiting.pop() {
            progress.step(py)?;
            let address = object.as_ptr() as usize;
            if let Some((count, name)) = entered {
                let parts = done.split_off(done.len() - count);
                let term = match name {
                    Some(name) => Term::compound(name, parts),
                    None => Term::list(parts),
                };
                done.push(term.clone());
                seen.insert(address, (object, Some(term)));
            } else if let Some((_, term)) = seen.get(&address) {
                let cyclic = || PyValueError::new_err("a list that contains itself is no term");
                done.push(term.clone().ok_or_else(cyclic)?);
            } else if let Some(term) = atomic_term(&object)? {
                done.push(term);
            } else {
                let (name, parts) = name_and_parts(&object)?;
                seen.insert(address, (object.clone(), None));
                waiting.push((object, Some((parts.len(), name))));
                waiting.extend(parts.into_iter().rev().map(|part| (part, None)));
            }
        }
        Ok(Value(done.swap_remove(0)))
    }
}

/// There is none for a list, a tuple or a compound.
fn atomic_term(object: &Bound<'_, PyAny>) -> PyResult<Option<Term>> {
    let py = object.py();
    Ok(Some(if let Ok(text) = object.cast::<PyString>() {
        let is_string = object.is_instance(string_class(py)?)?;
        if is_string { Term::string(text.to_str()?) } else { Term::atom(text.to_str()?) }
    } else if let Ok(truth) = object.cast::<PyBool>() {
        truth.is_true().into()
    } else if let Ok(float) = object.cast::<PyFloat>() {
        float.value().into()
    } else if object.is_instance_of::<PyList>()
        || object.is_instance_of::<PyTuple>()
        || object.is_instance(compound_class(py)?)?
    {
        return Ok(None);
    } else if object.hasattr(intern!(py, "__index__"))? {
        integers::to_term(object)?
    } else if object.is_instance(variable_class(py)?)? {
        Term::var(object.getattr(intern!(py, "name"))?.extract::<String>()?)
    } else {
        return Err(PyTypeError::new_err(format!(
            "a term is an int, a float, a str, a list, a Compound or a Variable, not {}",
            object.get_type().name()?
        )));
    }))
}

/// A list or a tuple has no name.
fn name_and_parts<'py>(
    object: &Bound<'py, PyAny>,
) -> PyResult<(Option<String>, Vec<Bound<'py, PyAny>>)> {
    let py = object.py();
    if !object.is_instance(compound_class(py)?)? {
        return Ok((None, object.extract()?));
    }
    let name = object.getattr(intern!(py, "name"))?.extract()?;
    Ok((Some(name), object.getattr(intern!(py, "args"))?.extract()?))
}
