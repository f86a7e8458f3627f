//! The parses of one text, with an engine of their own for as long as they last.

use crate::calls::{self, released};
use crate::exclusive::Exclusive;
use crate::pool::Lease;
use crate::requests::{Input, Request};
use crate::results::Parse;
use chrg::{Cursor, Error, Failure, Text};
use pyo3::prelude::*;
use std::sync::Arc;

#[pyclass(frozen, module = "chrg._native")]
pub struct Parses(Exclusive<State>);

struct State {
    cursor: Option<Cursor<chrg::Parse>>,
    lease: Lease,
    text: Text,
    request: Request,
    is_first: bool,
}

impl Parses {
    pub fn new(
        py: Python<'_>,
        mut lease: Lease,
        text: Input,
        request: &Request,
    ) -> PyResult<Parses> {
        let (text, cursor) = released(py, || {
            let text = text.into_text(&lease.pool.tokenizer)?;
            let cursor =
                Some(lease.fresh_engine(&request.options)?.parse_cursor(&text, &request.options));
            Ok((text, cursor))
        })?;
        let request = request.clone();
        Ok(Parses(Exclusive::new(State { cursor, lease, text, request, is_first: true })))
    }
}

impl State {
    fn advance(&mut self) -> Result<Option<chrg::Parse>, Error> {
        if self.request.is_repeat {
            calls::mute();
        }
        let engine = self.lease.engine()?;
        self.cursor.as_mut().and_then(|cursor| cursor.next(engine)).transpose()
    }

    fn close(&mut self) -> Result<(), Error> {
        if self.request.is_repeat {
            calls::mute();
        }
        let engine = self.lease.engine()?;
        self.cursor.take().into_iter().for_each(|cursor| cursor.close(engine));
        Ok(())
    }

    /// The run that explains is slower than the first, and to pass a limit there is no fault of the text.
    fn failure(&mut self) -> Result<Option<Failure>, Error> {
        calls::mute();
        match self.lease.explainer()?.why_not(&self.text, &self.request.options) {
            Err(error) if error.limit().is_some() => Ok(None),
            failure => failure,
        }
    }
}

#[pymethods]
impl Parses {
    /// The next parse. A text that has none gives one result without an answer, which says why.
    fn advance(&self, py: Python<'_>) -> PyResult<Option<Parse>> {
        self.0.run(py, |state| {
            let (is_first, parse) = (std::mem::take(&mut state.is_first), state.advance()?);
            let failure = match parse {
                None if !is_first => return Ok(None),
                None if !state.request.is_repeat => state.failure()?,
                _ => None,
            };
            let notation = Arc::clone(&state.lease.pool.notation);
            Ok(Some(Parse { text: state.text.clone(), parse, failure, notation }))
        })
    }

    /// For each rule that came close to firing: its place, its symbol, two boundaries and what it lacked.
    #[expect(clippy::type_complexity, reason = "it is a row for Python")]
    fn near_misses(
        &self,
        py: Python<'_>,
    ) -> PyResult<Vec<(Option<String>, String, usize, usize, String)>> {
        self.0.run(py, |state| {
            state.advance()?;
            state.close()?;
            let misses =
                state.lease.explainer()?.near_misses(&state.text, &state.request.options)?;
            let misses = misses.into_iter();
            Ok(misses
                .map(|miss| (miss.rule, miss.symbol, miss.from, miss.to, miss.message))
                .collect())
        })
    }

    fn close(&self, py: Python<'_>) -> PyResult<()> {
        self.0.run(py, State::close)
    }
}
