//! Watching a program at work: for the trace, the profile, the debugger and the recording of reasons.
//!
//! Invariant: while none of these is on, rules and clauses run code that has no trace of them.
//! Otherwise rules call the hooks in `lib/system/observer.pl`, and some clauses are interpreted.

mod bodies;
mod clauses;
mod mentions;
pub(super) mod sources;
mod versions;

use crate::runtime::{Context, always};
use chrg_chr::Observed;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Machine, PredId, Result, Root};
use clauses::Interception;
use rustc_hash::FxHashSet;

builtins! {
    "$observe"/2 => observe,
    "$rule_tried"/1 => rule_tried,
    "$count_firing"/1 => |cx, [rule]| count(cx, rule, |counts| &mut counts.firings),
    "$rule_counts"/1 => rule_counts,
    "$trace_depth"/1 => |cx, [depth]| {
        let observer = &cx.system.rules().observer;
        Ok(observer.level == Observed::Order && cx.machine.heap.unify(depth, cx.machine.heap.root(observer.depth)))
    },
    "$set_trace_depth"/1 => |cx, [depth]| always(|| cx.machine.heap.assign_root(cx.system.rules().observer.depth, depth)),
    "$traces_rules"/0 => |cx, []| Ok(cx.system.rules().observer.traces),
    "$variable_id"/2 => |cx, [var, id]| Ok(var.is_var() && {
        let number = cx.machine.store.variable_id(&mut cx.machine.heap, var);
        cx.heap.unify(id, number)
    }),
    "$is_observed"/0 => |cx, []| Ok(cx.observes_rules()),
    "$is_recording"/0 => |cx, []| Ok(cx.store.binding_log.is_some()),
    "$take_bindings"/1 => |cx, [bound]| swap(cx, cx.system.rules().observer.bindings, bound, Cell::NIL),
    "$watched_goals"/2 => watch,
    "$debugger_mode"/1 => |cx, [mode]| {
        let present = cx.system.rules().observer.debugger.map(|debugger| debugger.mode);
        cx.unify(mode, present.unwrap_or(cx.system.rules().observer.off))
    },
    "$set_debugger_mode"/2 => set_debugger_mode,
    "$is_intercepted"/1 => |cx, [goal]| {
        let (module, _, functor) = cx.callable_arg(Atom::USER, goal)?;
        Ok(cx.resolve(module, functor).is_some_and(|pred| cx.intercept_if_new(pred)))
    },
}

#[derive(Clone, Copy, Default)]
struct Counts {
    tries: usize,
    firings: usize,
}

/// What the debugger does in this query, and at the start of each. `lib/debugger.pl` has the modes.
#[derive(Clone, Copy)]
struct Debugger {
    mode: Cell,
    first_mode: Cell,
}

#[derive(Clone)]
pub(super) struct Observer {
    traces: bool,
    profiles: bool,
    debugger: Option<Debugger>,
    /// Whether reasons have been asked for explicitly, and by a call of `why/1` or its like.
    records: bool,
    mentions: mentions::Mentions,
    /// Whether the goals of all clauses are watched, to find one that fails.
    watches_clauses: bool,
    /// What the settings above came to when they were last applied.
    level: Observed,
    interception: Interception,
    intercepted: FxHashSet<PredId>,
    versions: versions::Versions,
    sources: sources::Cache,
    /// The counts of each rule, by its number.
    counts: Vec<Counts>,
    /// How many bodies are running, one inside the other.
    depth: Root,
    /// The store's [`binding_log`](chrg_wam::Store::binding_log).
    bindings: Root,
    /// Which goals count when they fail: `all`, `rules` or `none`.
    watch: Root,
    all: Cell,
    rules: Cell,
    off: Cell,
}

impl Observer {
    pub fn new(machine: &mut Machine) -> Observer {
        let [all, rules, off] = ["all", "rules", "off"].map(|name| machine.atom(name));
        Observer {
            traces: false,
            profiles: false,
            debugger: None,
            records: false,
            mentions: mentions::Mentions::new(machine),
            watches_clauses: false,
            level: Observed::Nothing,
            interception: Interception::Nothing,
            intercepted: FxHashSet::default(),
            versions: versions::Versions::default(),
            sources: sources::Cache::default(),
            counts: Vec::new(),
            depth: machine.heap.new_root(Cell::ZERO),
            bindings: machine.heap.new_root(Cell::NIL),
            watch: machine.heap.new_root(all),
            all,
            rules,
            off,
        }
    }

    /// How closely rules are watched now.
    pub fn level(&self) -> Observed {
        self.level
    }
}

impl Context<'_> {
    fn observer(&mut self) -> &mut Observer {
        &mut self.system.rules_mut().observer
    }

    /// Whether something watches the firings of rules, so that they must really fire.
    pub fn observes_rules(&self) -> bool {
        self.system.rules().observer.level != Observed::Nothing
    }

    /// The goal of the newest query. Its own goals get ports too if one of them is `trace`, or if the
    /// debugger is on and it is a query of a session, as at the top level. A host's other queries may
    /// be its housekeeping, so of those only the calls of the program's predicates show.
    pub fn debugged(&mut self, goal: Cell) -> Cell {
        let trace = self.atoms.get("trace").map(Cell::atom);
        let split = |goal: Cell| self.heap.unpack::<2>(goal, Atom::COMMA);
        let conjunctions = std::iter::successors(split(goal), |&[_, rest]| split(rest));
        let calls_trace = conjunctions.take(self.heap.top()).any(|[first, _]| Some(first) == trace);
        let is_stepping =
            self.system.rules().observer.debugger.is_some() && self.choice_level() > 1;
        if !calls_trace && !is_stepping {
            return goal;
        }
        let query = self.compound("$debugged_query", &[goal]);
        self.heap.compound(Atom::COLON, &[Cell::atom(Atom::SYSTEM), query])
    }

    /// Has reasons recorded from now on.
    pub fn record_reasons(&mut self) {
        if !std::mem::replace(&mut self.observer().records, true) {
            self.update_observer();
        }
    }

    /// Has reasons recorded, and nothing else watched. With `watches_clauses`, the goals of all the
    /// program's clauses are watched too.
    pub(crate) fn only_record(&mut self, watches_clauses: bool) {
        let observer = self.observer();
        (observer.traces, observer.profiles, observer.debugger) = (false, false, None);
        (observer.records, observer.watches_clauses) = (true, watches_clauses);
        self.update_observer();
    }

    /// Compiles the rules for recording, so that a copy of the engine need not.
    pub(crate) fn prepare_recording(&mut self) {
        let level = self.observer().level;
        self.switch_rules(Observed::Causes);
        self.switch_rules(level);
    }

    /// Brings the code of rules and clauses into line with what is to be watched.
    pub(super) fn update_observer(&mut self) {
        let records = self.observer().records || self.is_asked_for_reasons();
        let observer = self.observer();
        let (level, interception) = match observer.debugger {
            Some(_) => (Observed::Order, Interception::All),
            None => {
                let level = match (observer.traces, records, observer.profiles) {
                    (true, _, _) => Observed::Order,
                    (_, true, _) => Observed::Causes,
                    (_, _, true) => Observed::Counts,
                    _ => Observed::Nothing,
                };
                match (observer.watches_clauses, records) {
                    (true, _) => (level, Interception::WithBodies),
                    (_, true) => (level, Interception::AddingConstraints),
                    _ => (level, Interception::Nothing),
                }
            }
        };
        self.machine.store.binding_log = records.then_some(observer.bindings);
        self.switch_rules(level);
        self.intercept(interception);
    }
}

/// `'$observe'(+What, +On)`, where What is `trace`, `profile` or `reasons`. A profile begins with no counts.
fn observe(cx: &mut Context, [what, on]: [Cell; 2]) -> Result<bool> {
    let (what, on) = (cx.atom_arg(what)?, on == Cell::atom(Atom::TRUE));
    let observer = &mut cx.system.rules_mut().observer;
    match cx.machine.atoms.text(what) {
        "trace" => observer.traces = on,
        "reasons" => observer.records = on,
        _ => {
            observer.profiles = on;
            observer.counts.retain(|_| !on);
        }
    }
    always(|| cx.update_observer())
}

/// `'$set_debugger_mode'(+Mode, +Lasts)`. If Lasts is `true`, each further query begins in Mode.
fn set_debugger_mode(cx: &mut Context, [mode, lasts]: [Cell; 2]) -> Result<bool> {
    if !mode.is_immediate() {
        return Err(cx.expected("atom", mode));
    }
    let observer = cx.observer();
    let earlier = observer.debugger.filter(|_| lasts != Cell::atom(Atom::TRUE));
    let first_mode = earlier.map_or(mode, |debugger| debugger.first_mode);
    let debugger = (mode != observer.off).then_some(Debugger { mode, first_mode });
    if std::mem::replace(&mut observer.debugger, debugger).is_some() != debugger.is_some() {
        cx.update_observer();
    }
    Ok(true)
}

/// Unifies `old` with what a root holds, and then puts `new` there.
fn swap(cx: &mut Context, root: Root, old: Cell, new: Cell) -> Result<bool> {
    let heap = &mut cx.machine.heap;
    let (held, unified) = (heap.root(root), heap.unify(old, heap.root(root)));
    if heap.deref(new) != held {
        heap.assign_root(root, heap.deref(new));
    }
    Ok(unified)
}

/// `'$watched_goals'(?Old, ?New)`.
fn watch(cx: &mut Context, [old, new]: [Cell; 2]) -> Result<bool> {
    swap(cx, cx.system.rules().observer.watch, old, new)
}

fn rule_tried(cx: &mut Context, [rule]: [Cell; 1]) -> Result<bool> {
    let observer = &cx.system.rules().observer;
    if observer.level >= Observed::Causes && cx.machine.heap.root(observer.watch) == observer.all {
        cx.machine.heap.assign_root(observer.watch, observer.rules);
    }
    count(cx, rule, |counts| &mut counts.tries)
}

fn count(cx: &mut Context, rule: Cell, counter: fn(&mut Counts) -> &mut usize) -> Result<bool> {
    let (number, rules) = (cx.natural_arg(rule)?, cx.system.rules_mut());
    if rules.observer.profiles && number < rules.numbered.len() {
        rules.observer.counts.resize(rules.numbered.len(), Counts::default());
        *counter(&mut rules.observer.counts[number]) += 1;
    }
    Ok(true)
}

/// A list of `counts(Number, Tries, Firings)` for the rules that have been tried.
fn rule_counts(cx: &mut Context, [list]: [Cell; 1]) -> Result<bool> {
    let tried =
        cx.system.rules().observer.counts.iter().enumerate().filter(|(_, counts)| counts.tries > 0);
    let rows = tried.map(|(number, counts)| {
        cx.machine.compound("counts", &[number, counts.tries, counts.firings].map(Cell::count))
    });
    let rows: Vec<Cell> = rows.collect();
    let rows = cx.heap.list(rows);
    cx.unify(list, rows)
}
