//! The engines of a grammar: one for each call that is under way, all cloned from the loaded one.
//!
//! Invariants: each text meets the program as it was loaded. The mutex is taken only under the
//! interpreter's lock, so a fork never finds it held, and no Python code runs while it is.

use crate::{exit, lock, streams};
use chrg::{Engine, Error, Explainer, Notation, ParseOptions, Tokenizer};
use pyo3::prelude::*;
use std::sync::{Arc, Mutex};

/// An engine never frees an atom, so one that has grown by this share of its memory limit, or by
/// `MAX_GROWTH` bytes, makes way for a new clone.
const GROWTH_SHARE: usize = 8;
const MAX_GROWTH: usize = 64 << 20;

/// What an engine records while it parses. Its rules are compiled for that, and then run slower.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recording {
    Nothing,
    Trees,
    Reasons,
}

pub struct Pool {
    /// There is one for each kind of [`Recording`].
    engines: Mutex<[Engines; 3]>,
    pub tokenizer: Tokenizer,
    pub notation: Arc<Notation>,
    max_growth: usize,
}

#[derive(Default)]
struct Engines {
    /// It never parses.
    original: Option<Engine>,
    idle: Vec<Worker>,
}

#[derive(Default)]
struct Worker {
    engine: Option<Engine>,
    /// The memory that the engine may come to use. It is known once that has parsed a text.
    largest: Option<usize>,
    explainer: Option<Explainer>,
}

impl Pool {
    pub fn new(loaded: Engine, tokenizer: Tokenizer, memory_limit: Option<usize>) -> Pool {
        let notation = Arc::new(loaded.notation());
        let mut engines = <[Engines; 3]>::default();
        engines[Recording::Nothing as usize].original = Some(loaded);
        let max_growth = (memory_limit.unwrap_or(usize::MAX) / GROWTH_SHARE).min(MAX_GROWTH);
        Pool { engines: Mutex::new(engines), tokenizer, notation, max_growth }
    }

    /// It is an error once the interpreter is gone.
    fn with<T>(&self, kind: Recording, action: impl FnOnce(&mut Engines) -> T) -> Result<T, Error> {
        let result = exit::attach(|_| action(&mut lock(&self.engines)[kind as usize]));
        result.ok_or(Error::Interrupted)
    }

    /// A new engine with the program as it was loaded.
    pub fn engine(&self, kind: Recording) -> Result<Engine, Error> {
        if let Some(clone) = self.with(kind, |engines| engines.original.clone())? {
            return Ok(streams::connect(clone));
        }
        let mut original = self.engine(Recording::Nothing)?;
        if kind == Recording::Trees {
            original.record_trees()
        } else {
            original.record_reasons()
        }
        original.grammar()?;
        let clone = streams::connect(original.clone());
        self.with(kind, |engines| engines.original.replace(original))?;
        Ok(clone)
    }
}

/// The use of one engine, which goes back to the pool when this is dropped.
pub struct Lease {
    pub pool: Arc<Pool>,
    kind: Recording,
    worker: Worker,
}

impl Lease {
    pub fn new(_: Python<'_>, pool: &Arc<Pool>, kind: Recording) -> Lease {
        let worker = lock(&pool.engines)[kind as usize].idle.pop().unwrap_or_default();
        Lease { pool: Arc::clone(pool), kind, worker }
    }

    /// The engine for a new text, which is to be parsed with `options`.
    pub fn fresh_engine(&mut self, options: &ParseOptions) -> Result<&mut Engine, Error> {
        let Worker { engine, largest, .. } = &mut self.worker;
        if let Some(used) = engine {
            // Any call closes a parse that was abandoned, whose cleanup may change the program.
            used.grammar()?;
            // The first text loads the libraries that parsing needs, which is no growth.
            let bytes = used.memory_used();
            let has_grown = bytes > *largest.get_or_insert(bytes + self.pool.max_growth);
            if has_grown || used.may_have_changed() {
                (*engine, *largest) = (None, None);
            }
        }
        let engine = self.engine()?;
        engine.prepare(options)?;
        if engine.may_have_changed() {
            // A clone takes the preparation for a part of the program that it began with.
            *engine = streams::connect(engine.clone());
        }
        Ok(engine)
    }

    /// The engine, as the present text has left it.
    pub fn engine(&mut self) -> Result<&mut Engine, Error> {
        match &mut self.worker.engine {
            Some(engine) => Ok(engine),
            missing => Ok(missing.insert(self.pool.engine(self.kind)?)),
        }
    }

    /// What explains the text that the engine has just parsed.
    pub fn explainer(&mut self) -> Result<&mut Explainer, Error> {
        let explainer = match self.worker.explainer.take() {
            Some(explainer) => explainer,
            None => self.pool.engine(Recording::Nothing)?.explainer(),
        };
        let explainer = self.worker.explainer.insert(explainer);
        if let Some(engine) = &self.worker.engine {
            explainer.after(engine);
        }
        Ok(explainer)
    }
}

impl Drop for Lease {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            let worker = std::mem::take(&mut self.worker);
            self.pool.with(self.kind, |engines| engines.idle.push(worker)).ok();
        }
    }
}
