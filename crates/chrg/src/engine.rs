//! The engine: a program, and the ways to load more of it and to ask it questions.
//!
//! Invariant: each call begins with an empty store, and with no variable bound.

use super::parsing::{Grammar, KnownWords};
use super::run::{Allowance, Run};
use super::{Answer, Answers, EngineBuilder, Error, LoadError, Notation, Query};
use crate::cursor::OpenCursor;
use crate::printing::Limits;
use crate::{Diagnostic, Severity};
use chrg_prolog::runtime::{Context, Runtime};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Definition};
use std::collections::BTreeSet;
use std::io::Write;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// A Prolog system with CHR and CHR Grammars.
///
/// An engine owns all its state and can be sent to another thread. A clone has the same program,
/// without compiling it again, and shares only its standard streams and Rust closures with the original.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.consult_str("family.pl", ":- dynamic parent/2. parent(ann, bob). parent(bob, cy).")?;
///
/// let mut clone = engine.clone();
/// let thread = std::thread::spawn(move || clone.run("retract(parent(ann, _))"));
/// assert!(thread.join().unwrap()?);
/// assert!(engine.run("parent(ann, X), parent(X, cy)")?);
/// # Ok::<(), chrg::Error>(())
/// ```
pub struct Engine {
    pub(super) runtime: Runtime,
    pub(super) allowance: Allowance,
    /// What parsing has found out about the grammar, until a goal has had the chance to change it.
    pub(super) grammar: Option<Arc<Grammar>>,
    pub(super) known_words: KnownWords,
    /// The start symbol that the option `top_down` aims at, unless it is the grammar's.
    pub(super) top_down_start: Option<String>,
    /// The cursors that stand at an answer, oldest first.
    pub(super) cursors: Vec<OpenCursor>,
    /// The query that was last opened with none but those of cursors below it.
    pub(super) outermost: Option<chrg_wam::Query>,
    /// How many clones have been made of it.
    clones: AtomicU64,
}

/// Stops an engine's running goal from any thread. [`Engine::interrupt_handle`] gives one.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// let handle = engine.interrupt_handle();
/// let running = std::thread::spawn(move || engine.run("repeat, fail"));
/// while !running.is_finished() {
///     handle.interrupt();
///     std::thread::yield_now();
/// }
/// assert!(matches!(running.join().unwrap(), Err(chrg::Error::Interrupted)));
/// ```
#[derive(Clone, Debug)]
pub struct InterruptHandle(Arc<AtomicBool>);

impl InterruptHandle {
    /// Ends the present query with [`Error::Interrupted`], whatever it catches. Queries that begin
    /// later are not affected. This only sets a flag, so a signal handler may call it.
    pub fn interrupt(&self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

impl Engine {
    /// An engine with no program, the default limits and the process's standard streams.
    pub fn new() -> Engine {
        Engine {
            runtime: chrg_prolog::new_runtime(crate::closures::BUILTINS),
            allowance: Allowance::default(),
            grammar: None,
            known_words: KnownWords::default(),
            top_down_start: None,
            cursors: Vec::new(),
            outermost: None,
            clones: AtomicU64::new(0),
        }
    }

    /// A builder for an engine with other settings.
    pub fn builder() -> EngineBuilder {
        EngineBuilder(Engine::new())
    }

    /// Loads the clauses and rules in `text`, runs its directives, and gives the warnings.
    ///
    /// Diagnostics call the text `name`. If that ends in `.chr` or `.chrg`, the notation of CHR or
    /// CHRG is on from the start. A text replaces any earlier one of the same name.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// let Err(chrg::Error::Load(load)) = engine.consult_str("bad.pl", "ok.\nbad :- a b.\n") else { panic!() };
    /// assert_eq!(load.errors().next().unwrap().line_and_column(), Some((2, 10)));
    /// assert!(engine.run("ok")?);
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn consult_str(&mut self, name: &str, text: &str) -> Result<Vec<Diagnostic>, Error> {
        self.consult(|cx| Ok(cx.text_source(name, text)))
    }

    /// As [`consult_str`](Self::consult_str), for a file in any encoding, or for a bundled grammar.
    pub fn consult_file(&mut self, path: impl AsRef<Path>) -> Result<Vec<Diagnostic>, Error> {
        self.consult(|cx| cx.file_source(path.as_ref()).map_err(Error::File))
    }

    /// As [`consult_file`](Self::consult_file), for a grammar of which only trees, counts and costs
    /// will be asked, with [`ParseOptions::store`](crate::ParseOptions::store) off.
    ///
    /// One of NLTK's grammars then loads much sooner, since it is not translated to CHR until a
    /// parse needs the store. Queries must not use it before that.
    pub fn consult_file_for_trees(
        &mut self,
        path: impl AsRef<Path>,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.record_trees();
        self.runtime.context().defer_grammar_rules(true);
        let consulted = self.consult_file(path);
        self.runtime.context().defer_grammar_rules(false);
        consulted
    }

    fn consult(
        &mut self,
        source: impl FnOnce(&mut Context) -> Result<Cell, Error>,
    ) -> Result<Vec<Diagnostic>, Error> {
        self.grammar = None;
        Run::open(self.ready(), |cx| {
            let source = source(cx)?;
            let source = qualified(cx, Atom::USER, source);
            Ok([system_goal(cx, "consult", &[source]), Cell::NIL])
        })
        .advance()?;
        let diagnostics = self.diagnostics().to_vec();
        if diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error) {
            return Err(Error::Load(LoadError(diagnostics)));
        }
        Ok(diagnostics)
    }

    /// Whether the clauses, flags, operators, global variables or counters of a clone may differ from
    /// those that it began with. A host that wants each query or text to meet the same program keeps
    /// one clone for as long as this is `false`, and then takes another.
    ///
    /// ```
    /// let mut loaded = chrg::Engine::new();
    /// loaded.consult_str("seen.pl", ":- dynamic seen/1.")?;
    ///
    /// let mut clone = loaded.clone();
    /// clone.run("seen(owl)")?;
    /// assert!(!clone.may_have_changed());
    /// clone.run("assertz(seen(owl))")?;
    /// assert!(clone.may_have_changed());
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn may_have_changed(&self) -> bool {
        self.runtime.system.has_changed
    }

    /// The answers to a query, each found when it is asked for. The query is text, a [`Term`] or
    /// a [`Query`] with parameters. An error, such as one of syntax, is the last item.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// let mut squares = Vec::new();
    /// for answer in engine.query("between(1, inf, N), Square is N * N").take(3) {
    ///     squares.push(answer?["Square"].to::<u32>()?);
    /// }
    /// assert_eq!(squares, [1, 4, 9]);
    /// # Ok::<(), chrg::Error>(())
    /// ```
    ///
    /// [`Term`]: crate::Term
    pub fn query(&mut self, query: impl Into<Query>) -> Answers<'_> {
        Answers::new(self.ready(), &query.into())
    }

    /// The first answer to a query, if it has one.
    pub fn once(&mut self, query: impl Into<Query>) -> Result<Option<Answer>, Error> {
        self.query(query).next().transpose()
    }

    /// Whether a query has an answer. Neither its bindings nor its store are copied out.
    pub fn run(&mut self, query: impl Into<Query>) -> Result<bool, Error> {
        self.query(query).skip_one()
    }

    /// The errors and warnings from the latest query or consult. A query has some if it loads a
    /// file or calls `print_message/2`.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.runtime.system.diagnostics
    }

    /// The operators that hold now, for reading and writing terms as the program does.
    pub fn notation(&self) -> Notation {
        Notation::of(self)
    }

    /// The value of a Prolog flag, if there is one of this name.
    pub fn flag(&mut self, name: &str) -> Option<crate::Term> {
        let cx = &mut self.runtime.context();
        let name = cx.atoms.intern(name);
        let value = cx.prolog_flag(name)?;
        Some(crate::transfer::Copier::new(cx).copy(value))
    }

    /// The names of the predicates and constraints that a query can call, in order.
    pub fn predicate_names(&mut self) -> Vec<String> {
        let mut cx = self.runtime.context();
        let exports = cx.library_exports();
        let visible =
            cx.database.predicates().map(|(_, predicate)| predicate).filter(|predicate| {
                predicate.definition() != Definition::None
                    && matches!(predicate.module, Atom::USER | Atom::SYSTEM)
            });
        let functors = visible.map(|predicate| predicate.functor).chain(exports);
        let names: BTreeSet<&str> = functors.map(|functor| cx.atoms.text(functor.name())).collect();
        names.into_iter().filter(|name| !name.starts_with('$')).map(str::to_owned).collect()
    }

    /// A handle that stops this engine, and none of its clones.
    pub fn interrupt_handle(&self) -> InterruptHandle {
        InterruptHandle(Arc::clone(&self.runtime.machine.limits.interrupt))
    }

    /// Has `poll` called about every `interval` while a goal runs, on the goal's own thread. If it
    /// gives `true`, the goal ends as by an [`InterruptHandle`]. Clones do not call it.
    ///
    /// It is for a host that can only notice an interruption by asking, as Python does with signals.
    ///
    /// ```
    /// let mut engine = chrg::Engine::new();
    /// engine.set_poll(std::time::Duration::from_millis(1), || true);
    /// assert!(matches!(engine.run("repeat, fail"), Err(chrg::Error::Interrupted)));
    /// ```
    pub fn set_poll(
        &mut self,
        interval: Duration,
        poll: impl Fn() -> bool + Send + Sync + 'static,
    ) {
        let latest = std::sync::Mutex::new(Instant::now());
        let is_due = move || {
            let Ok(mut latest) = latest.lock() else { return true };
            (latest.elapsed() >= interval).then(|| *latest = Instant::now()).is_some()
        };
        self.runtime.machine.limits.poll = Some(Arc::new(move || is_due() && poll()));
    }

    /// Changes [`EngineBuilder::time_limit`], as when loading may take longer than a query.
    pub fn set_time_limit(&mut self, time: Option<Duration>) {
        self.allowance.time = time;
    }

    /// Changes [`EngineBuilder::step_limit`].
    pub fn set_step_limit(&mut self, steps: Option<u64>) {
        self.allowance.steps = steps;
    }

    /// Changes [`EngineBuilder::output`], as when a clone is to have an output of its own.
    pub fn set_output(&mut self, writer: impl Write + Send + 'static) {
        self.runtime.system.streams_mut().set_output(Box::new(writer));
    }

    /// Changes [`EngineBuilder::error_output`].
    pub fn set_error_output(&mut self, writer: impl Write + Send + 'static) {
        self.runtime.system.streams_mut().set_error(Box::new(writer));
    }

    /// Has grammar rules record from now on how each node is derived, which trees are made from.
    ///
    /// [`parse_with`](Self::parse_with) does so when it must. Call this before a [`Session`] whose
    /// trees are wanted, or before loading a grammar, to spare compiling its rules a second time.
    ///
    /// [`Session`]: crate::Session
    pub fn record_trees(&mut self) {
        self.ready().runtime.context().record_trees();
    }

    /// The bytes that count toward [`EngineBuilder::memory_limit`]. Atoms are never freed, so a host
    /// that meets new words without end goes on with a fresh clone once this has grown too much.
    pub fn memory_used(&self) -> usize {
        self.runtime.machine.memory_used()
    }

    pub(crate) fn limits(&self) -> Limits {
        Limits { memory: self.runtime.machine.limits.memory, time: self.allowance.time }
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}

impl Clone for Engine {
    fn clone(&self) -> Engine {
        let mut runtime = self.runtime.clone();
        runtime.machine.limits.interrupt = Arc::default();
        runtime.machine.limits.poll = None;
        runtime.system.has_changed = false;
        // Each clone draws other numbers, and a program that has set a seed still draws the same on each run.
        let random = &mut runtime.machine.random;
        let seed = random.u64(..).wrapping_add(self.clones.fetch_add(1, Ordering::Relaxed));
        random.seed(seed);
        Engine {
            clones: AtomicU64::new(0),
            runtime,
            allowance: self.allowance,
            grammar: self.grammar.clone(),
            known_words: KnownWords::default(),
            top_down_start: self.top_down_start.clone(),
            // The clone's first call closes what is open in the original.
            cursors: Vec::new(),
            outermost: self
                .cursors
                .first()
                .map(|cursor| &cursor.progress.query)
                .or(self.outermost.as_ref())
                .cloned(),
        }
    }
}

impl std::fmt::Debug for Engine {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Engine")
            .field("memory_used", &self.runtime.machine.memory_used())
            .finish_non_exhaustive()
    }
}

/// `module:term`.
pub(super) fn qualified(cx: &mut Context, module: Atom, term: Cell) -> Cell {
    cx.heap.compound(Atom::COLON, &[Cell::atom(module), term])
}

/// A goal that reaches the system's own predicate, even if the program has one of that name.
pub(super) fn system_goal(cx: &mut Context, name: &str, args: &[Cell]) -> Cell {
    let goal = cx.compound(name, args);
    qualified(cx, Atom::SYSTEM, goal)
}
