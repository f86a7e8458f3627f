//! The machine together with what all built-ins share: the inside of an engine.

#[macro_use]
mod builtin;
mod arguments;
mod atoms;
mod diagnostic;
mod dialect;
mod operators;
mod parts;
mod protected;
mod text;
mod writing;

pub use atoms::Spelling;
pub use builtin::{Builtin, Function, always, arguments, on_behalf_of};
pub use diagnostic::{Diagnostic, Severity};
pub use operators::{Extension, OperatorTables};
pub use parts::{Part, Parts};
pub use text::HeapTerms;

use chrg_syntax::{Atom, ReadFlags};
use chrg_wam::{BuiltinId, Functor, Host, Machine, PredId, Reg, Result, Root};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

const MAX_WARNINGS: usize = 1 << 16;

/// Takes each diagnostic as it arises.
pub type Reporter = Arc<dyn Fn(&Diagnostic) + Send + Sync>;

/// What a built-in may ask of the loader, which is a layer above it.
#[derive(Clone, Copy)]
pub struct Loading {
    /// The definition that a call in a module reaches, once any library that it needs is loaded.
    pub autoload: fn(&mut Context, Atom, Functor) -> Option<PredId>,
    /// Raises an error unless a program may define this predicate.
    pub check_definable: fn(&mut Context, PredId) -> Result<()>,
    /// Reports a message and its help, at the clause that is being loaded if there is one.
    pub report_here: fn(&mut Context, Severity, String, Option<String>),
    /// Has all CHR rules compiled again before they next run.
    pub recompile_rules: fn(&mut Context),
}

/// What the built-ins keep beside the machine.
#[derive(Clone)]
pub struct System {
    builtins: Arc<[Builtin]>,
    protected: Arc<FxHashSet<Functor>>,
    pub loading: Loading,
    /// The state of the layers above.
    pub parts: Parts,
    /// Whether files, the environment and processes are out of the program's reach.
    pub sandboxed: bool,
    /// The root of each global variable.
    pub globals: FxHashMap<Atom, Root>,
    pub read_flags: ReadFlags,
    pub operators: OperatorTables,
    /// The module that clauses and operators go to now.
    pub source_module: Atom,
    /// Whether a built-in has made a change that survives its query, since the engine was cloned.
    pub has_changed: bool,
    pub reporter: Option<Reporter>,
    /// What has been reported since the host's call began.
    pub diagnostics: Vec<Diagnostic>,
}

/// A machine with its built-ins and the system's Prolog source.
#[derive(Clone)]
pub struct Runtime {
    pub machine: Box<Machine>,
    pub system: System,
}

/// What a built-in works on. It dereferences to the machine.
pub struct Context<'a> {
    pub machine: &'a mut Machine,
    pub system: &'a mut System,
}

impl std::ops::Deref for Context<'_> {
    type Target = Machine;

    #[inline]
    fn deref(&self) -> &Machine {
        self.machine
    }
}

impl std::ops::DerefMut for Context<'_> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Machine {
        self.machine
    }
}

impl Runtime {
    /// A machine that has these built-ins and no clauses.
    pub(crate) fn new(builtins: Vec<Builtin>, loading: Loading) -> Runtime {
        let mut machine = Machine::new();
        builtin::install(&mut machine, &builtins);
        let system = System {
            builtins: builtins.into(),
            protected: Arc::new(protected::functors(&mut machine.atoms)),
            loading,
            parts: Parts::default(),
            sandboxed: false,
            globals: FxHashMap::default(),
            read_flags: ReadFlags::default(),
            operators: OperatorTables::new(&mut machine.atoms),
            source_module: Atom::USER,
            has_changed: false,
            reporter: None,
            diagnostics: Vec::new(),
        };
        Runtime { machine, system }
    }

    pub fn context(&mut self) -> Context<'_> {
        Context { machine: &mut self.machine, system: &mut self.system }
    }
}

impl Host for System {
    fn builtin(&mut self, machine: &mut Machine, id: BuiltinId, args: &[Reg]) -> Result<bool> {
        let run = self.builtins[id.0 as usize].run;
        run(self, machine, args)
    }
}

impl System {
    /// Passes on an error or a warning.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if let Some(reporter) = &self.reporter {
            reporter(&diagnostic);
        }
        // A loop can report without end. No number of warnings may hide that there was an error.
        let room =
            if diagnostic.severity() == Severity::Error { 2 * MAX_WARNINGS } else { MAX_WARNINGS };
        if self.diagnostics.len() < room {
            self.diagnostics.push(diagnostic);
        }
    }
}
