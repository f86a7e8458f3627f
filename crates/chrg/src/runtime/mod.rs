//! The machine together with all that the built-ins keep beside it: the inside of an engine.

mod arguments;
mod atoms;
mod operators;
mod text;
mod writing;

pub(crate) use atoms::Spelling;
pub(crate) use operators::{Extension, OperatorTables};
pub(crate) use text::HeapTerms;

use crate::api::closures::Closures;
use crate::builtins;
use crate::diagnostic::Diagnostic;
use crate::loader::Loader;
use crate::rules::Rules;
use crate::streams::Streams;
use chrg_syntax::ReadFlags;
use chrg_wam::{BuiltinId, Cell, Host, Machine, Result};
use std::sync::Arc;

const MOST_WARNINGS: usize = 1 << 16;

/// Takes each diagnostic as it arises.
pub(crate) type Reporter = Arc<dyn Fn(&Diagnostic) + Send + Sync>;

/// What the built-ins keep beside the machine. Each part belongs to one group of built-ins.
#[derive(Clone)]
pub(crate) struct System {
    builtins: Arc<[builtins::Builtin]>,
    /// Whether files, the environment and processes are out of the program's reach.
    pub sandboxed: bool,
    pub read_flags: ReadFlags,
    pub prolog_flags: builtins::PrologFlags,
    pub globals: builtins::Globals,
    pub ruler: Option<builtins::Ruler>,
    pub operators: OperatorTables,
    pub streams: Streams,
    pub laps: builtins::Laps,
    pub loader: Loader,
    pub rules: Rules,
    pub closures: Closures,
    /// Whether a built-in has made a change that outlasts its query, since the engine was cloned.
    pub has_changed: bool,
    pub reporter: Option<Reporter>,
    /// What has been reported since the host's call began.
    pub diagnostics: Vec<Diagnostic>,
}

/// A machine with its built-ins and the system's Prolog source.
#[derive(Clone)]
pub(crate) struct Runtime {
    pub machine: Box<Machine>,
    pub system: System,
}

/// What a built-in works on. It dereferences to the machine.
pub(crate) struct Context<'a> {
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
    pub fn new() -> Runtime {
        let mut machine = Machine::new();
        let system = System {
            builtins: builtins::install(&mut machine),
            sandboxed: false,
            read_flags: ReadFlags::default(),
            prolog_flags: builtins::PrologFlags::default(),
            globals: builtins::Globals::default(),
            ruler: None,
            operators: OperatorTables::new(&mut machine.atoms),
            streams: Streams::new(&mut machine.atoms),
            laps: builtins::Laps::default(),
            loader: Loader::new(&mut machine),
            rules: Rules::new(&mut machine),
            closures: Closures::default(),
            has_changed: false,
            reporter: None,
            diagnostics: Vec::new(),
        };
        let mut runtime = Runtime { machine, system };
        runtime.context().load_system();
        runtime
    }

    pub fn context(&mut self) -> Context<'_> {
        Context { machine: &mut self.machine, system: &mut self.system }
    }
}

impl Host for System {
    fn builtin(&mut self, machine: &mut Machine, id: BuiltinId, args: &[Cell]) -> Result<bool> {
        let run = self.builtins[id.0 as usize].run;
        run(&mut Context { machine, system: self }, args)
    }
}

impl System {
    /// Passes on an error or a warning.
    pub fn report(&mut self, diagnostic: Diagnostic) {
        if let Some(reporter) = &self.reporter {
            reporter(&diagnostic);
        }
        // A loop can report without end. No number of warnings may hide that there was an error.
        let room = if diagnostic.severity() == crate::Severity::Error {
            2 * MOST_WARNINGS
        } else {
            MOST_WARNINGS
        };
        if self.diagnostics.len() < room {
            self.diagnostics.push(diagnostic);
        }
    }
}
