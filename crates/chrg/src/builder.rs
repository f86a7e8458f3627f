//! The settings with which an engine starts.

use super::Engine;
use crate::Diagnostic;
use std::io::{BufRead, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

/// The Prolog that programs are written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// Double quotes give codes, and the string predicates give atoms, unless a module sets the flag
    /// `double_quotes` to `string`.
    #[default]
    Chrg,
    /// As in SWI-Prolog 7 and later, every module has strings.
    Swi,
}

/// Makes an [`Engine`] with limits, streams or a sandbox.
///
/// ```
/// use chrg::{Engine, Limit};
/// use std::time::Duration;
///
/// let mut engine = Engine::builder()
///     .memory_limit(64 << 20)
///     .time_limit(Duration::from_secs(10))
///     .step_limit(100_000)
///     .output(std::io::sink())
///     .sandbox(true)
///     .build();
/// assert_eq!(engine.run("repeat, fail").unwrap_err().limit(), Some(Limit::Steps));
/// assert!(engine.run("open('secret.txt', read, _)").is_err());
/// ```
#[derive(Debug)]
#[must_use]
pub struct EngineBuilder(pub(super) Engine);

impl EngineBuilder {
    /// Bounds the stacks, the store, the database and the atoms together. The default is 2 GiB.
    ///
    /// A goal that needs more gets `resource_error(memory)`, which it may catch.
    pub fn memory_limit(mut self, bytes: usize) -> Self {
        self.0.runtime.machine.limits.memory = bytes;
        self
    }

    /// Bounds the time that each query runs for all its answers together. Consulting a program
    /// counts as one query, and so does each step of a session.
    ///
    /// A goal that takes longer gets `resource_error(time)`. One that catches this and goes on is
    /// stopped a second later, whatever it catches.
    pub fn time_limit(mut self, time: Duration) -> Self {
        self.0.set_time_limit(Some(time));
        self
    }

    /// As [`time_limit`](Self::time_limit), but counts calls, so that it is the same on every run.
    /// The error is `resource_error(steps)`.
    pub fn step_limit(mut self, steps: u64) -> Self {
        self.0.set_step_limit(Some(steps));
        self
    }

    /// Has programs read from `reader`, and not from the process's standard input.
    pub fn input(mut self, reader: impl BufRead + Send + 'static) -> Self {
        self.0.runtime.system.streams_mut().set_input(Box::new(reader));
        self
    }

    /// Has programs write to `writer`, and not to the process's standard output. It is flushed
    /// whenever the engine returns to the host.
    pub fn output(mut self, writer: impl Write + Send + 'static) -> Self {
        self.0.set_output(writer);
        self
    }

    /// Has what programs write to `user_error` go to `writer`, and not to the process's standard error.
    pub fn error_output(mut self, writer: impl Write + Send + 'static) -> Self {
        self.0.set_error_output(writer);
        self
    }

    /// Puts files, the environment and processes out of the reach of programs, which get a
    /// permission error. The libraries are built in, and the host can still consult a file, which
    /// may load its siblings and the sources in the folders below it.
    pub fn sandbox(mut self, on: bool) -> Self {
        self.0.runtime.system.sandboxed = on;
        self
    }

    /// Chooses how programs are read.
    ///
    /// ```
    /// let mut engine = chrg::Engine::builder().dialect(chrg::Dialect::Swi).build();
    /// assert!(engine.run(r#"string_concat("ab", "c", Text), Text == "abc""#)?);
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn dialect(mut self, dialect: Dialect) -> Self {
        self.0.runtime.context().set_swi_dialect(dialect == Dialect::Swi);
        self
    }

    /// Has programs find `alias(name)` in `folder`, as a clause of `file_search_path/2` would. They
    /// may load from it even in a sandbox.
    pub fn search_path(mut self, alias: &str, folder: impl AsRef<Path>) -> Self {
        self.0.runtime.context().add_search_path(alias, folder.as_ref());
        self
    }

    /// Has each error and warning given to `callback` as it arises, as well as returned.
    pub fn on_diagnostic(mut self, callback: impl Fn(&Diagnostic) + Send + Sync + 'static) -> Self {
        self.0.runtime.system.reporter = Some(Arc::new(callback));
        self
    }

    /// Says whether the goals of `initialization/1,2` run when a file has been loaded, as they do by
    /// default. A tool that only checks files wants them left out.
    pub fn initialization(mut self, on: bool) -> Self {
        self.0.runtime.system.loader_mut().initializes = on;
        self
    }

    /// Has garbage collected as often as it can be. This is slow, changes no answer, and serves tests.
    #[doc(hidden)]
    pub fn collect_eagerly(mut self, on: bool) -> Self {
        self.0.runtime.machine.flags.collect_eagerly = on;
        self
    }

    /// The engine.
    pub fn build(self) -> Engine {
        self.0
    }
}
