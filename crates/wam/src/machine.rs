//! The state of one machine. It owns all of it, so it can be sent to another thread or cloned.

use crate::arith::{Evaluable, evaluables};
use crate::cell::{Cell, Functor};
use crate::code::{Address, Code, REGISTERS, Registers};
use crate::compile::{Inline, inlines};
use crate::database::{Database, Definition, PredId};
use crate::heap::{Bag, Heap, Stored};
use crate::limits::{Budget, Limits};
use crate::run::Failures;
use crate::stacks::Stacks;
use crate::store::Store;
use crate::tabling::Tables;
use chrg_syntax::{Atom, Atoms};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// `call/N` is defined up to this arity.
const MAX_CALL_ARITY: usize = 12;

/// What changes how the machine computes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Flags {
    /// Arithmetic is strictly that of ISO: `4/2` and `2**3` are floats.
    pub iso: bool,
    /// The heap is collected as often as it can be, which tests use.
    pub collect_eagerly: bool,
}

/// The optimisations of the clause compiler. None changes an answer.
#[derive(Clone, Copy, Debug)]
pub struct ClauseOptimizations {
    /// A call goes straight to the clauses that the keys of its arguments allow.
    pub switching: bool,
    /// A clause or branch whose keys or leading tests rule it out gets no choice point.
    pub early_tests: bool,
    /// The goals of `findall/3`, `forall/2` and their like are compiled with the clause.
    pub inlining: bool,
}

/// The predicates of the module `system` to which the emulator hands work.
#[derive(Clone, Copy)]
pub(crate) struct Hooks {
    /// `'$wake'(Work, Constraints)` runs what bindings and cuts have set off.
    pub wake: PredId,
    /// `'$undefined'(Module, Goal)` stands in for a goal that has no code.
    pub undefined: PredId,
    /// `'$intercepted'(Module, Goal, Predicate)` stands in for a goal whose clauses are watched.
    pub intercepted: PredId,
    /// `'$interpret'(Body, Module, CutLevel)` runs a body that was not compiled.
    pub interpret: PredId,
    /// `'$solve_tabled'(Goal, Table, Answer)` adds the answers of a goal to its table, and fails.
    pub solve_tabled: PredId,
    /// The names of the kinds of work for `'$wake'/2`.
    pub cleanup: Atom,
    pub bound: Atom,
}

/// A Prolog machine with a constraint store.
#[derive(Clone)]
#[repr(C)] // With the registers first, the machine's address is also theirs.
pub struct Machine {
    pub(crate) x: Registers,
    /// Its terms.
    pub heap: Heap,
    /// Its atoms.
    pub atoms: Atoms,
    /// Its predicates.
    pub database: Database,
    /// Its constraints.
    pub store: Store,
    /// How it computes.
    pub flags: Flags,
    /// What it may use.
    pub limits: Limits,
    /// Its source of random numbers.
    pub random: fastrand::Rng,
    pub(crate) optimizations: ClauseOptimizations,
    pub(crate) stacks: Stacks,
    pub(crate) code: Code,
    pub(crate) budget: Budget,
    /// The predicate that was last called, or the built-in that is running.
    pub(crate) called: PredId,
    /// The open calls of `findall/3`, each with the number of choice points when it began.
    pub(crate) bags: Vec<(usize, Bag)>,
    spare_bag: Bag,
    pub(crate) tables: Tables,
    pub(crate) failures: Failures,
    /// The ball on its way to a catcher.
    pub(crate) ball: Option<Stored>,
    /// The cleanup goals whose choice points are gone.
    pub(crate) cleanups: Vec<Stored>,
    /// Kept empty between uses, to save allocating it.
    pub(crate) scratch: Vec<Cell>,
    pub(crate) hooks: Hooks,
    pub(crate) evaluables: Arc<FxHashMap<Functor, Evaluable>>,
    pub(crate) inlines: Arc<FxHashMap<Functor, Inline>>,
}

impl Machine {
    /// A machine with no predicates but `call/N` and the system's ways into the emulator.
    pub fn new() -> Box<Machine> {
        let (mut atoms, mut heap) = (Atoms::default(), Heap::default());
        let mut database = Database::new(&mut atoms);
        let mut system = |name: &str, arity: usize, definition: Definition| {
            let pred = database.predicate(Atom::SYSTEM, Functor::new(atoms.intern(name), arity));
            database.define(pred, definition);
            pred
        };
        for arity in 1..=MAX_CALL_ARITY {
            system("call", arity, Definition::CallGoal);
        }
        system("$clause", 4, Definition::Code(Address::READ_CLAUSES));
        system("$count_small", 3, Definition::Code(Address::COUNT_UP));
        system("$stored", 3, Definition::Code(Address::FIRST_STORED));
        system("$reactivate", 1, Definition::Code(Address::REACTIVATE));
        system("$answers", 2, Definition::Code(Address::FIRST_ANSWER));
        system("$resume", 2, Definition::Code(Address::RESUME_CONSUMER));
        let hooks = Hooks {
            wake: system("$wake", 2, Definition::None),
            undefined: system("$undefined", 2, Definition::None),
            intercepted: system("$intercepted", 3, Definition::None),
            interpret: system("$interpret", 3, Definition::None),
            solve_tabled: system("$solve_tabled", 3, Definition::None),
            cleanup: atoms.intern("cleanup"),
            bound: atoms.intern("bound"),
        };
        Box::new(Machine {
            store: Store::new(),
            budget: Budget::new(&mut heap),
            evaluables: Arc::new(evaluables(&mut atoms)),
            inlines: Arc::new(inlines(&mut atoms)),
            heap,
            atoms,
            database,
            flags: Flags::default(),
            limits: Limits::default(),
            random: fastrand::Rng::new(),
            x: Registers([Cell::ZERO; REGISTERS]),
            optimizations: ClauseOptimizations {
                switching: true,
                early_tests: true,
                inlining: true,
            },
            stacks: Stacks::default(),
            code: Code::default(),
            called: hooks.wake,
            bags: Vec::new(),
            spare_bag: Bag::default(),
            tables: Tables::default(),
            failures: Failures::default(),
            ball: None,
            cleanups: Vec::new(),
            scratch: Vec::new(),
            hooks,
        })
    }

    /// The optimisations of the clause compiler that are on.
    pub fn optimizations(&self) -> ClauseOptimizations {
        self.optimizations
    }

    /// Changes them, and has each clause compiled again when it is next called.
    pub fn set_optimizations(&mut self, change: impl FnOnce(&mut ClauseOptimizations)) {
        change(&mut self.optimizations);
        self.database.forget_all_code();
    }

    /// Whether every unification makes the occurs check.
    pub fn checks_occurs(&self) -> bool {
        self.heap.checks_occurs
    }

    /// Changes that, and has each clause compiled again when it is next called.
    pub fn set_checks_occurs(&mut self, checks: bool) {
        self.heap.checks_occurs = checks;
        self.database.forget_all_code();
    }

    /// The module from which the running built-in was called.
    pub fn caller(&self) -> Atom {
        self.database[self.called].module
    }

    /// `term` without the `Module:` prefixes on it, and the innermost of those, or else `module`.
    #[inline(always)]
    pub fn strip_module(&self, mut module: Atom, term: Cell) -> (Atom, Cell) {
        let mut term = self.heap.deref(term);
        // A cyclic term could have prefixes without end.
        for _ in 0..self.heap.top() {
            let Some(inner) = self.heap.qualified(term) else { break };
            (module, term) = inner;
        }
        (module, term)
    }

    /// The definition that a call in `module` reaches.
    pub fn resolve(&self, module: Atom, functor: Functor) -> Option<PredId> {
        self.database.resolve(&self.atoms, module, functor)
    }

    /// Whether this is the functor of an arithmetic function.
    pub fn is_evaluable(&self, functor: Functor) -> bool {
        self.evaluables.contains_key(&functor)
    }

    /// Keeps the store's indexes right once an argument of `term` has been replaced.
    pub fn note_changed_term(&mut self, term: Cell) {
        if self.heap.note_change(term) {
            self.store.rehash(&mut self.heap);
        }
    }

    /// Begins to gather the answers of a `findall/3`.
    pub fn open_bag(&mut self) {
        self.bags.push((self.stacks.choices.len(), std::mem::take(&mut self.spare_bag)));
    }

    /// Adds a copy of `term` to the newest open bag.
    pub fn add_to_bag(&mut self, term: Cell) {
        if let Some((_, bag)) = self.bags.last_mut() {
            let before = bag.bytes();
            self.heap.add_to_bag(bag, term);
            let grown = bag.bytes() - before;
            self.budget.bag_bytes += grown;
            if grown > 1 << 12 {
                self.heap.interrupt();
            }
        }
    }

    /// Closes the newest open bag, and gives what it held as a list that ends in `tail`.
    pub fn close_bag(&mut self, tail: Cell) -> Cell {
        let (_, bag) = self.bags.pop().unwrap_or_default();
        self.budget.bag_bytes -= bag.bytes();
        let list = self.heap.load_bag(&bag, tail);
        self.expect_to_survive(bag.bytes() / size_of::<Cell>());
        self.spare_bag = bag.emptied();
        list
    }
}
