//! An engine, and the queries that are open in it.

use crate::exclusive::Exclusive;
use crate::requests::Goal;
use crate::session::Session;
use crate::terms::{Value, values};
use crate::{calls, lock, predicates, streams, terms};
use chrg::{Archive, Dialect, InterruptHandle};
use pyo3::prelude::*;
use pyo3::types::PyBytes;
use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, BufReader};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

/// The values of the variables, the store and the residual goals.
pub type Answer = (Vec<(String, Value)>, Vec<Value>, Vec<Value>);

pub fn answer(answer: chrg::Answer) -> Answer {
    let bindings = answer.values().map(|(name, value)| (name.to_owned(), Value(value.clone())));
    (bindings.collect(), values(answer.store()), values(answer.residual_goals()))
}

/// The two tables of an [`Archive`].
type Files<'py> = (BTreeMap<OsString, Bound<'py, PyBytes>>, BTreeMap<OsString, OsString>);

fn archive((files, paths): Files<'_>) -> Archive {
    Archive {
        files: files
            .into_iter()
            .map(|(path, data)| (path.into(), data.as_bytes().into()))
            .collect(),
        paths: paths.into_iter().map(|(name, path)| (name.into(), path.into())).collect(),
    }
}

fn files(py: Python<'_>, Archive { files, paths }: Archive) -> Files<'_> {
    (
        files.into_iter().map(|(path, data)| (path.into(), PyBytes::new(py, &data))).collect(),
        paths.into_iter().map(|(name, path)| (name.into(), path.into())).collect(),
    )
}

/// Consults `text` under this name, or else the file, perhaps only for its trees.
fn consult(
    engine: &mut chrg::Engine,
    name: &Path,
    text: Option<&str>,
    is_for_trees: bool,
) -> Result<(), chrg::Error> {
    match text {
        Some(text) => engine.consult_str(&name.to_string_lossy(), text).map(drop),
        None if is_for_trees => engine.consult_file_for_trees(name).map(drop),
        None => engine.consult_file(name).map(drop),
    }
}

#[pyclass(frozen, module = "chrg._native")]
pub struct Engine {
    pub engine: Exclusive<chrg::Engine>,
    interrupt: InterruptHandle,
}

impl From<chrg::Engine> for Engine {
    fn from(engine: chrg::Engine) -> Engine {
        Engine { interrupt: engine.interrupt_handle(), engine: Exclusive::new(engine) }
    }
}

#[pymethods]
impl Engine {
    #[new]
    fn new(
        py: Python<'_>,
        memory_limit: Option<usize>,
        sandbox: bool,
        swi_dialect: bool,
        search_paths: Vec<(String, PathBuf)>,
        reads_stdin: bool,
    ) -> PyResult<Engine> {
        terms::prepare(py)?;
        predicates::builtin_next(py)?;
        calls::released(py, || {
            let dialect = if swi_dialect { Dialect::Swi } else { Dialect::Chrg };
            let mut builder = chrg::Engine::builder().sandbox(sandbox).dialect(dialect);
            builder = match reads_stdin {
                true => builder.input(BufReader::new(streams::Input::default())),
                false => builder.input(io::empty()),
            };
            builder = memory_limit.into_iter().fold(builder, chrg::EngineBuilder::memory_limit);
            for (alias, folder) in search_paths {
                builder = builder.search_path(&alias, folder);
            }
            Ok(streams::connect(builder.on_diagnostic(calls::report).build()).into())
        })
    }

    fn set_limits(&self, py: Python<'_>, seconds: Option<f64>, steps: Option<u64>) -> PyResult<()> {
        self.engine.run(py, |engine| {
            engine.set_time_limit(seconds.and_then(|time| Duration::try_from_secs_f64(time).ok()));
            engine.set_step_limit(steps);
            Ok(())
        })
    }

    fn define(
        &self,
        py: Python<'_>,
        name: &str,
        inputs: usize,
        outputs: usize,
        function: Py<PyAny>,
    ) -> PyResult<()> {
        self.engine.run(py, |engine| predicates::define(engine, name, (inputs, outputs), function))
    }

    fn consult(&self, py: Python<'_>, name: PathBuf, text: Option<&str>) -> PyResult<()> {
        self.engine.run(py, |engine| consult(engine, &name, text, false))
    }

    /// Consults, and gives the files that were read.
    fn consult_recording<'py>(
        &self,
        py: Python<'py>,
        name: PathBuf,
        text: Option<&str>,
        for_trees: bool,
    ) -> PyResult<Files<'py>> {
        let archive = self.engine.run(py, |engine| {
            let (loaded, archive) =
                engine.record_files(|engine| consult(engine, &name, text, for_trees));
            loaded.map(|()| archive)
        })?;
        Ok(files(py, archive))
    }

    /// Consults again what has been recorded, without repeating its output and its warnings.
    fn consult_replaying(
        &self,
        py: Python<'_>,
        name: PathBuf,
        text: Option<&str>,
        for_trees: bool,
        files: Files<'_>,
    ) -> PyResult<()> {
        let archive = archive(files);
        self.engine.run(py, |engine| {
            calls::mute();
            engine.replay_files(archive, |engine| consult(engine, &name, text, for_trees))
        })
    }

    fn read_term(&self, py: Python<'_>, text: &str) -> PyResult<Value> {
        self.engine.run(py, |engine| engine.notation().read(text).map(Value))
    }

    fn format_term(&self, py: Python<'_>, term: Value) -> PyResult<String> {
        self.engine.run(py, |engine| Ok(engine.notation().show(&term.0)))
    }

    fn run(&self, py: Python<'_>, goal: &Goal) -> PyResult<bool> {
        self.engine.run(py, |engine| engine.run(&goal.0))
    }

    fn once(&self, py: Python<'_>, goal: &Goal) -> PyResult<Option<Answer>> {
        self.engine.run(py, |engine| Ok(engine.once(&goal.0)?.map(answer)))
    }

    fn open(&self, py: Python<'_>, goal: &Goal) -> PyResult<Cursor> {
        self.engine.run(py, |engine| Ok(engine.cursor(&goal.0).into()))
    }

    fn advance(&self, py: Python<'_>, cursor: &Cursor) -> PyResult<Option<Answer>> {
        self.engine.run(py, |engine| {
            let next = lock(&cursor.0).as_mut().and_then(|cursor| cursor.next(engine));
            Ok(next.transpose()?.map(answer))
        })
    }

    fn close(&self, py: Python<'_>, cursor: &Cursor) -> PyResult<()> {
        self.engine.run(py, |engine| {
            lock(&cursor.0).take().into_iter().for_each(|cursor| cursor.close(engine));
            Ok(())
        })
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Engine> {
        self.engine.run(py, |engine| Ok(streams::connect(engine.clone()).into()))
    }

    /// A session on a copy of the engine.
    fn session(&self, py: Python<'_>) -> PyResult<Session> {
        self.engine.run(py, |engine| Session::new(streams::connect(engine.clone())))
    }

    fn interrupt(&self) {
        self.interrupt.interrupt();
    }
}

/// An open query. Its mutex is taken only by the call that has its engine or its session.
#[pyclass(frozen, module = "chrg._native")]
pub struct Cursor(pub Mutex<Option<chrg::Cursor<chrg::Answer>>>);

impl From<chrg::Cursor<chrg::Answer>> for Cursor {
    fn from(cursor: chrg::Cursor<chrg::Answer>) -> Cursor {
        Cursor(Mutex::new(Some(cursor)))
    }
}
