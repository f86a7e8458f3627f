//! The public API, used as a host would use it.

mod clones;
mod closures;
mod consulting;
mod costs;
mod cursors;
mod idle_texts;
mod limits;
mod parsing;
mod queries;
mod sandboxed_sources;
mod sessions;
mod terms;
mod texts;

use chrg::{Engine, Error, Query, Term};
use std::io::{self, Write};
use std::sync::{Arc, Mutex};

/// Deeper than any native stack would let a recursion go.
const DEEP: usize = 1_000_000;

/// An engine with `program`, which loads in silence.
fn engine(program: &str) -> Engine {
    let mut engine = Engine::new();
    let warnings = engine.consult_str("test.pl", program).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    engine
}

fn term(text: &str) -> Term {
    text.parse().unwrap()
}

fn shown(items: impl IntoIterator<Item: ToString>) -> Vec<String> {
    items.into_iter().map(|item| item.to_string()).collect()
}

fn answers(engine: &mut Engine, query: impl Into<Query>) -> Vec<String> {
    shown(engine.query(query).map(Result::unwrap))
}

/// The first argument of the `error/2` that was thrown.
fn formal<T: std::fmt::Debug>(result: Result<T, Error>) -> String {
    match result {
        Err(Error::Exception(exception)) => exception.formal().unwrap().to_string(),
        other => panic!("expected an exception, found {other:?}"),
    }
}

/// What an engine has written.
#[derive(Clone, Default)]
struct Written(Arc<Mutex<Vec<u8>>>);

impl Written {
    fn text(&self) -> String {
        String::from_utf8(self.0.lock().unwrap().clone()).unwrap()
    }
}

impl Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
