//! Limits on memory, time and steps, and when the heap is collected.
//!
//! The emulator counts calls down in one word and looks here when that runs out. Whatever needs
//! attention sooner, such as a binding that wakes a goal, empties the word.

use crate::cell::Cell;
use crate::exception::{Exception, Result};
use crate::heap::{Collection, Heap, Mark, Root};
use crate::machine::Machine;
use rustc_hash::FxHashSet;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// How many calls pass between two checks of the limits.
const QUANTUM: i32 = 1024;
/// One call may walk the whole heap. Under a time limit, a quantum may walk about this many cells.
const QUANTUM_CELLS: usize = 1 << 28;
const MIN_QUANTUM: usize = 16;
/// How many young cells start a collection. They fit in the processor's cache.
const NURSERY: usize = 1 << 18;
const MAX_PROMOTIONS: u32 = 15;
const FIRST_FULL_COLLECTION: usize = 1 << 21;
/// Heap indexes have 32 bits.
const MAX_MEMORY: usize = 1 << 34;
/// After a limit's error is raised, a handler gets this long before the query is ended.
const GRACE_TIME: Duration = Duration::from_secs(1);
const GRACE_STEPS: u64 = 100_000;

/// What a machine may use.
#[derive(Clone)]
pub struct Limits {
    /// Bytes for the heap, the stacks, the store, the database and the atoms together.
    pub memory: usize,
    /// When this is set, the running query ends with the ball `'$aborted'`, and it is cleared.
    pub interrupt: Arc<AtomicBool>,
    /// Asked whenever `interrupt` is looked at. If it says `true`, the query ends likewise.
    pub poll: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { memory: 2 << 30, interrupt: Arc::default(), poll: None }
    }
}

/// What has been used so far.
#[derive(Clone)]
pub(crate) struct Budget {
    started: Instant,
    /// The calls before the present quantum, and that quantum's size.
    steps: u64,
    quantum: i32,
    /// The end of the time and of the steps, each with whether it is a handler's grace.
    deadline: Option<(Instant, bool)>,
    last_step: Option<(u64, bool)>,
    /// The microseconds after `started` when `call_with_time_limit/2` expires, or 0.
    alarm: Root,
    full_collection_at: usize,
    /// How many nurseries in a row are made old without a collection, and how many of them are left.
    promotions: u32,
    promotions_left: u32,
    pub bag_bytes: usize,
    /// How often the program has been refused more memory since it was last small enough.
    refusals: u32,
    collections: u64,
    /// Whether [`Machine::digits`] has been cut short.
    pub lacks_digits: std::cell::Cell<bool>,
}

impl Budget {
    pub fn new(heap: &mut Heap) -> Budget {
        Budget {
            started: Instant::now(),
            steps: 0,
            quantum: 0,
            deadline: None,
            last_step: None,
            alarm: heap.new_root(Cell::ZERO),
            full_collection_at: FIRST_FULL_COLLECTION,
            promotions: 0,
            promotions_left: 0,
            bag_bytes: 0,
            refusals: 0,
            collections: 0,
            lacks_digits: false.into(),
        }
    }
}

impl Machine {
    /// The time since the machine was made.
    pub fn uptime(&self) -> Duration {
        self.budget.started.elapsed()
    }

    /// How many calls the machine has made.
    pub fn steps(&self) -> u64 {
        let left = i64::from(self.heap.fuel) + self.heap.unspent;
        self.budget.steps.saturating_add_signed(i64::from(self.budget.quantum) - left)
    }

    /// How often the heap has been collected.
    pub fn collections(&self) -> u64 {
        self.budget.collections
    }

    /// Bounds the time and the calls from now on. Passing a bound raises `resource_error(time)` or
    /// `resource_error(steps)`; a program that catches that and goes on is soon aborted.
    pub fn allow(&mut self, time: Option<Duration>, steps: Option<u64>) {
        self.budget.lacks_digits.set(false);
        self.budget.deadline =
            time.and_then(|time| Instant::now().checked_add(time)).map(|at| (at, false));
        self.budget.last_step = steps.map(|steps| (self.steps().saturating_add(steps), false));
        self.refuel();
    }

    /// Has `time_limit_exceeded` thrown after `time`, unless an earlier alarm is set. Gives what
    /// [`Machine::restore_alarm`] needs; backtracking restores the alarm too.
    pub fn set_alarm(&mut self, time: Duration) -> Cell {
        let outer = self.heap.root(self.budget.alarm);
        let micros =
            self.uptime().saturating_add(time).as_micros().clamp(1, Cell::MAX_INT as u128) as usize;
        if outer == Cell::ZERO || micros < outer.count_value() {
            self.heap.assign_root(self.budget.alarm, Cell::count(micros));
            self.heap.interrupt();
        }
        outer
    }

    /// Takes back the newest alarm.
    pub fn restore_alarm(&mut self, outer: Cell) {
        self.heap.assign_root(self.budget.alarm, outer);
    }

    /// About how many bytes the machine uses.
    pub fn memory_used(&self) -> usize {
        self.heap.bytes() + self.stacks.bytes() + self.budget.bag_bytes + self.program_bytes()
    }

    /// The memory that neither backtracking nor an exception gives back.
    fn program_bytes(&self) -> usize {
        self.database.bytes() + self.tables.bytes + self.code.bytes() + self.atoms.bytes()
    }

    /// The program must leave a quarter of the memory, so that the query after the error has room to
    /// run. Each such error lets it have half of the rest, until it shrinks again.
    fn is_program_too_large(&mut self) -> bool {
        let (limit, bytes) = (self.memory_limit(), self.program_bytes());
        if bytes < limit - limit / 4 {
            self.budget.refusals = 0;
        }
        bytes > limit - (limit / 4).unbounded_shr(self.budget.refusals)
    }

    fn memory_limit(&self) -> usize {
        self.limits.memory.min(MAX_MEMORY)
    }

    /// How many more bytes a built-in may take.
    pub fn memory_left(&self) -> usize {
        self.memory_limit().saturating_sub(self.memory_used())
    }

    /// Raises a resource error unless `bytes` more fit. A built-in asks before it makes something
    /// whose size its arguments do not bound.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Result<()> {
        if bytes > 1 << 12 {
            self.heap.interrupt();
            if bytes > self.memory_left() {
                return Err(self.out_of_memory());
            }
        }
        Ok(())
    }

    fn out_of_memory(&mut self) -> Exception {
        // The exception will leave garbage, which must be gone before the handler asks for memory.
        self.collect_soon();
        self.resource_error("memory")
    }

    /// Raises what the clock or the interrupt flag calls for. A built-in that may run long asks
    /// now and then.
    pub fn check_clock(&mut self) -> Result<()> {
        if self.is_interrupted() {
            self.limits.interrupt.store(false, Ordering::Relaxed);
            return Err(Exception::Abort(self.atom("$aborted")));
        }
        if let Some((deadline, is_grace)) = self.budget.deadline
            && Instant::now() >= deadline
        {
            self.budget.deadline = Some((Instant::now() + GRACE_TIME, true));
            return Err(self.exhausted("time", is_grace));
        }
        if let Some((last, is_grace)) = self.budget.last_step
            && self.steps() >= last
        {
            self.budget.last_step = Some((self.steps() + GRACE_STEPS, true));
            return Err(self.exhausted("steps", is_grace));
        }
        if self.is_alarm_due() {
            return Err(Exception::Ball(self.atom("time_limit_exceeded")));
        }
        Ok(())
    }

    /// Whether the time is up or the query is interrupted, so that [`Machine::check_clock`] raises.
    pub(crate) fn is_stop_due(&self) -> bool {
        self.is_interrupted()
            || self.budget.deadline.is_some_and(|(deadline, _)| Instant::now() >= deadline)
            || self.is_alarm_due()
    }

    /// The host's poll says `true` only once, so that is kept in the flag.
    fn is_interrupted(&self) -> bool {
        let Limits { interrupt, poll, .. } = &self.limits;
        if !interrupt.load(Ordering::Relaxed) && poll.as_ref().is_some_and(|poll| poll()) {
            interrupt.store(true, Ordering::Relaxed);
        }
        interrupt.load(Ordering::Relaxed)
    }

    fn is_alarm_due(&self) -> bool {
        let alarm = self.heap.root(self.budget.alarm);
        alarm != Cell::ZERO && self.uptime().as_micros() >= alarm.count_value() as u128
    }

    fn exhausted(&mut self, resource: &str, is_final: bool) -> Exception {
        match self.resource_error(resource) {
            Exception::Ball(ball) if is_final => Exception::Abort(ball),
            exception => exception,
        }
    }

    /// How many calls may pass before the next check of the limits.
    fn longest_quantum(&self) -> i32 {
        if self.flags.collect_eagerly {
            1
        } else if self.budget.deadline.is_some() || self.heap.root(self.budget.alarm) != Cell::ZERO
        {
            (QUANTUM_CELLS / (self.heap.top() + 1)).clamp(MIN_QUANTUM, QUANTUM as usize) as i32
        } else {
            QUANTUM
        }
    }

    fn refuel(&mut self) {
        self.budget.steps = self.steps();
        let left = self
            .budget
            .last_step
            .map_or(u64::MAX, |(last, _)| last.saturating_sub(self.budget.steps));
        self.budget.quantum = left.clamp(1, self.longest_quantum() as u64) as i32;
        (self.heap.fuel, self.heap.unspent) = (self.budget.quantum, 0);
    }

    /// Checks the limits from inside a join, which may go on for long without a call.
    #[cold]
    pub(crate) fn check_join(&mut self) -> Result<()> {
        self.refuel();
        self.heap.interrupt();
        self.check_clock()?;
        if self.memory_left() == 0 { Err(self.out_of_memory()) } else { Ok(()) }
    }

    /// Does what is due at an interruption. Every live register is in a frame. Tells whether the
    /// limits were looked at.
    #[inline]
    pub(crate) fn keep_limits(&mut self) -> Result<bool> {
        let left = i64::from(self.heap.fuel) + std::mem::take(&mut self.heap.unspent);
        self.heap.fuel = left as i32;
        if std::mem::take(&mut self.heap.is_check_due) || left <= 0 {
            self.check_limits().map(|()| true)
        } else {
            Ok(false)
        }
    }

    fn check_limits(&mut self) -> Result<()> {
        if self.heap.fuel <= 0 || self.heap.fuel > self.longest_quantum() {
            self.refuel();
        }
        // Whatever makes a large term interrupts, and may have taken long over it.
        self.check_clock()?;
        let is_short = self.memory_left() == 0 || self.is_program_too_large();
        let (eager, budget) = (self.flags.collect_eagerly, &self.budget);
        // Every collection reads all stacks and roots, so the nursery is at least as large as they.
        let fixed_cost = self.stacks.bytes() / size_of::<Cell>() + self.heap.root_count();
        let nursery = if eager { fixed_cost / 64 } else { NURSERY.max(2 * fixed_cost) };
        let retired = self.database.clauses.dead_code.len();
        if is_short
            || self.heap.old_size() >= budget.full_collection_at
            || retired > NURSERY.min(fixed_cost.max(256))
        {
            self.collect(true, is_short || eager || self.budget.full_collection_at == 0);
            if self.is_program_too_large() {
                self.budget.refusals += 1;
                return Err(self.out_of_memory());
            }
            // With less room than this, the machine would do little but collect.
            let least = self.memory_limit().saturating_sub(self.program_bytes()) / 4;
            if is_short && self.memory_left() <= least {
                return Err(self.out_of_memory());
            }
        } else if self.heap.young_size() > nursery {
            self.collect_young();
        }
        Ok(())
    }

    /// Has the whole heap collected at the next call.
    pub fn collect_soon(&mut self) {
        self.budget.full_collection_at = 0;
        self.heap.interrupt();
    }

    /// Puts off the collections that this many new cells would start, since none of them is garbage.
    #[inline]
    pub(crate) fn expect_to_survive(&mut self, cells: usize) {
        let budget = &mut self.budget;
        if cells > NURSERY && budget.full_collection_at > 0 && !self.flags.collect_eagerly {
            budget.full_collection_at = budget.full_collection_at.max(3 * cells);
            budget.promotions_left = budget.promotions_left.max(1);
        }
    }

    /// When nearly all young cells survive, as they do while a chart grows, the next few nurseries
    /// are taken to survive too.
    fn collect_young(&mut self) {
        if self.budget.promotions_left > 0 {
            self.budget.promotions_left -= 1;
            self.with_marks(Heap::promote);
        } else {
            let (old, young) = (self.heap.old_size(), self.heap.young_size());
            self.collect(false, self.flags.collect_eagerly);
            let is_futile =
                2 * self.heap.old_size().saturating_sub(old) > young && !self.flags.collect_eagerly;
            self.budget.promotions =
                if is_futile { (2 * self.budget.promotions + 1).min(MAX_PROMOTIONS) } else { 0 };
            self.budget.promotions_left = self.budget.promotions;
        }
    }

    /// Lets the heap correct the marks of all choice points.
    fn with_marks(&mut self, correct: impl FnOnce(&mut Heap, &mut [Mark])) {
        let mut marks: Vec<Mark> = self.stacks.choices.iter().map(|choice| choice.mark).collect();
        correct(&mut self.heap, &mut marks);
        self.stacks.choices.iter_mut().zip(marks).for_each(|(choice, mark)| choice.mark = mark);
    }

    fn collect(&mut self, full: bool, is_thorough: bool) {
        let before = self.heap.old_size() + self.heap.young_size();
        let frames = self.stacks.live_frames();
        let mut collection = Collection::new(&self.heap, full, is_thorough);
        self.stacks.update(&frames, &self.code.instrs, |cell| {
            collection.keep(&self.heap, cell);
            cell
        });
        self.with_marks(|heap, marks| collection.finish(heap, marks));
        self.stacks.update(&frames, &self.code.instrs, |cell| collection.moved(cell));
        self.budget.collections += 1;
        if full {
            self.reclaim_clauses();
            self.code.retired.append(&mut self.database.clauses.dead_code);
            // A suspended consumer may lead to any code.
            if !self.code.retired.is_empty() && !self.tables.is_evaluating() {
                let alternatives = self.stacks.choices.iter().map(|choice| choice.alternative);
                let resumptions = frames.iter().map(|frame| {
                    let start = self.stacks.registers(frame, &self.code.instrs).start;
                    self.resumption(self.stacks.link(frame).0, start)
                });
                let in_use: FxHashSet<_> = resumptions.chain(alternatives).collect();
                self.code.reclaim(in_use.into_iter());
            }
            self.plan_full_collection(before);
        }
    }

    fn plan_full_collection(&mut self, size_before: usize) {
        let live = self.heap.old_size();
        // A collection that freed little says that the program keeps what it makes.
        let growth = match live * 8 / size_before.max(1) {
            0..=2 => 2,
            3..=4 => 3,
            5..=6 => 4,
            _ => 8,
        };
        self.budget.full_collection_at = match self.flags.collect_eagerly {
            true => live + live / 16 + 16,
            false => FIRST_FULL_COLLECTION.max(growth * live),
        };
        self.heap.shrink(self.budget.full_collection_at.max(FIRST_FULL_COLLECTION) + NURSERY);
        self.stacks.shrink();
    }
}
