//! A session, which owns its engine.

use crate::engine::{Answer, Cursor, answer};
use crate::errors::usage_error;
use crate::exclusive::Exclusive;
use crate::lock;
use crate::requests::{Goal, Request};
use crate::results::Parse;
use crate::terms::{Value, values};
use chrg::{Engine, Error, Text};
use pyo3::prelude::*;
use std::sync::Arc;

const CLOSED: &str = "the query is no longer open, since its session has been used: \
    Session.answers() gives a list that lasts";

#[pyclass(frozen, module = "chrg._native")]
pub struct Session(Exclusive<chrg::Session<'static>>);

#[pyclass(frozen, module = "chrg._native")]
pub struct Checkpoint(chrg::Checkpoint);

impl Session {
    pub fn new(mut engine: Engine) -> Result<Session, Error> {
        if engine.grammar()?.is_some() {
            engine.record_trees();
        }
        Ok(Session(Exclusive::new(engine.into_session())))
    }
}

#[pymethods]
impl Session {
    fn add(&self, py: Python<'_>, goal: &Goal) -> PyResult<bool> {
        self.0.run(py, |session| session.add(&goal.0))
    }

    fn add_token(&self, py: Python<'_>, token: Value) -> PyResult<bool> {
        self.0.run(py, |session| session.add_token(token.0))
    }

    fn answers(&self, py: Python<'_>, goal: &Goal, most: usize) -> PyResult<Vec<Answer>> {
        self.0.run(py, |session| {
            session.query(&goal.0).take(most).map(|found| found.map(answer)).collect()
        })
    }

    fn open(&self, py: Python<'_>, goal: &Goal) -> PyResult<Cursor> {
        self.0.run(py, |session| Ok(session.cursor(&goal.0).into()))
    }

    fn advance(&self, py: Python<'_>, cursor: &Cursor) -> PyResult<Option<Answer>> {
        let next = self.0.run(py, |session| {
            match lock(&cursor.0).as_mut().and_then(|cursor| cursor.next_in(session)) {
                Some(Err(Error::CursorClosed)) => Ok(Err(CLOSED)),
                next => Ok(Ok(next.transpose()?.map(answer))),
            }
        })?;
        next.map_err(|message| usage_error(py, message))
    }

    fn close(&self, py: Python<'_>, cursor: &Cursor) -> PyResult<()> {
        self.0.run(py, |session| {
            lock(&cursor.0).take().into_iter().for_each(|cursor| cursor.close_in(session));
            Ok(())
        })
    }

    fn store(&self, py: Python<'_>) -> PyResult<Vec<Value>> {
        self.0.run(py, |session| Ok(values(&session.store()?)))
    }

    fn parse(&self, py: Python<'_>, request: &Request) -> PyResult<Parse> {
        self.0.run(py, |session| {
            if request.is_repeat {
                crate::calls::mute();
            }
            let parse = session.parse(&request.options).next().transpose()?;
            let text = parse.as_ref().map_or_else(Text::default, |parse| parse.text().clone());
            Ok(Parse { text, parse, failure: None, notation: Arc::new(session.notation()) })
        })
    }

    fn checkpoint(&self, py: Python<'_>) -> PyResult<Checkpoint> {
        self.0.run(py, |session| Ok(Checkpoint(session.checkpoint())))
    }

    fn go_back(&self, py: Python<'_>, checkpoint: &Checkpoint) -> PyResult<bool> {
        self.0.run(py, |session| Ok(session.go_back(&checkpoint.0)))
    }
}
