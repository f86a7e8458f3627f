//! Tabling: SLG resolution with local scheduling. `lib/tabling.pl` drives it.
//!
//! A call that meets an incomplete table is a consumer. It takes the answers that are there, and is
//! then suspended as a copy of its continuation, which is resumed for later answers, so it sees each
//! answer once. Tables that depend on each other are found as Tarjan's algorithm finds components,
//! and the oldest of them, their leader, resumes consumers until none has an answer left to take.
//!
//! A continuation that could cut, catch or gather answers cannot be resumed later. If a table gets
//! more answers after such a consumer has read it, the leader evaluates its component again.

mod answers;
mod consumers;
mod variants;

use crate::cell::{Cell, header, tag};
use crate::code::Address;
use crate::exception::Result;
use crate::heap::Attributes;
use crate::machine::Machine;
use answers::Answers;
use consumers::Consumer;
use std::collections::VecDeque;
use variants::Variants;

/// What an answer or a call takes beyond its cells.
const ENTRY_BYTES: usize = 24;

/// The table of one call and its variants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TableId(u32);

impl TableId {
    /// The table as an integer, which [`Machine::table_of`] takes back.
    pub fn cell(self) -> Cell {
        Cell::count(self.0 as usize)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Status {
    /// It is to be evaluated. It keeps any answers from an evaluation that was given up.
    #[default]
    Fresh,
    /// It stands at this position of the completion stack.
    Incomplete(usize),
    Complete,
}

#[derive(Clone, Default)]
pub(crate) struct Table {
    status: Status,
    answers: Answers,
    consumers: Vec<Consumer>,
    /// The consumers that have taken all its answers.
    waiting: Vec<usize>,
    /// Whether a consumer that cannot be resumed has taken all its answers.
    was_exhausted: bool,
}

/// A table whose clauses or consumers are running.
#[derive(Clone)]
struct Evaluation {
    /// Its position on the completion stack, and the lowest position that it depends on.
    position: usize,
    lowest: usize,
    /// How many choice points there were when it began.
    level: usize,
    /// The consumers that have answers to take.
    ready: VecDeque<(TableId, usize)>,
    /// Whether a consumer that cannot be resumed has missed an answer.
    must_repeat: bool,
}

/// What the newest evaluation does next, once its clauses have no more answers.
#[derive(Clone, Copy)]
pub enum Task {
    /// It passes the table and the number of this consumer to `'$resume'/2`.
    Resume(TableId, usize),
    /// It runs its clauses again.
    Repeat,
    /// It is over. Its table is complete, unless that waits for an older one.
    Return,
}

#[derive(Clone, Default)]
pub(crate) struct Tables {
    calls: Variants,
    /// The table of each call.
    called: Vec<TableId>,
    all: Vec<Table>,
    vacant: Vec<TableId>,
    /// The completion stack: the incomplete tables, oldest first.
    incomplete: Vec<TableId>,
    evaluations: Vec<Evaluation>,
    pub bytes: usize,
}

impl std::ops::Index<TableId> for Tables {
    type Output = Table;

    #[inline]
    fn index(&self, table: TableId) -> &Table {
        &self.all[table.0 as usize]
    }
}

impl std::ops::IndexMut<TableId> for Tables {
    #[inline]
    fn index_mut(&mut self, table: TableId) -> &mut Table {
        &mut self.all[table.0 as usize]
    }
}

impl Tables {
    fn add(&mut self) -> TableId {
        self.vacant.pop().unwrap_or_else(|| {
            self.bytes += size_of::<Table>();
            self.all.push(Table::default());
            TableId(self.all.len() as u32 - 1)
        })
    }

    pub fn is_evaluating(&self) -> bool {
        !self.evaluations.is_empty()
    }

    /// Takes the tables from `position` on off the completion stack.
    fn close_from(&mut self, position: usize, status: Status) {
        for id in self.incomplete.drain(position..) {
            let table = &mut self.all[id.0 as usize];
            self.bytes -= table.consumers.iter().map(Consumer::bytes).sum::<usize>();
            *table =
                Table { status, answers: std::mem::take(&mut table.answers), ..Table::default() };
        }
    }

    /// Gives up the evaluations that began with more than `level` choice points.
    pub fn abandon_to(&mut self, level: usize) {
        while let Some(evaluation) = self.evaluations.pop_if(|newest| newest.level > level) {
            self.close_from(evaluation.position, Status::Fresh);
        }
    }

    /// Makes the consumers of a table that has a new answer ready.
    #[inline]
    fn announce(&mut self, id: TableId, answer_bytes: usize) {
        self.bytes += answer_bytes + ENTRY_BYTES;
        let table = &mut self.all[id.0 as usize];
        if let Some(evaluation) = self.evaluations.last_mut() {
            evaluation.must_repeat |= table.was_exhausted;
            evaluation.ready.extend(table.waiting.drain(..).map(|consumer| (id, consumer)));
        }
    }
}

fn has_attributes(copy: &[Cell]) -> bool {
    let mut position = 0;
    while let Some(&cell) = copy.get(position) {
        if cell.tag() == tag::ATTVAR {
            return true;
        }
        position += 1 + if header::is_raw(cell) { header::size(cell) } else { 0 };
    }
    false
}

impl Machine {
    /// The table that [`TableId::cell`] gave this integer for.
    pub fn table_of(&self, cell: Cell) -> Option<TableId> {
        let number = u32::try_from(cell.as_int()?).ok()?;
        ((number as usize) < self.tables.all.len()).then_some(TableId(number))
    }

    /// Gives `consume` a copy of the arguments of `term`, unless a variable in them has attributes.
    #[inline]
    fn with_arguments<R>(
        &mut self,
        term: Cell,
        consume: impl FnOnce(&mut Tables, &[Cell]) -> R,
    ) -> Result<R> {
        let mut args = std::mem::take(&mut self.scratch);
        args.extend(self.heap.args(term).iter().map(|&arg| self.heap.deref(arg)));
        let result = if args.iter().all(|arg| arg.is_immediate()) {
            Some(consume(&mut self.tables, &args))
        } else {
            self.heap.with_copy(&args, Attributes::Keep, |heap, copy| {
                if copy.len() > 1 << 12 {
                    heap.interrupt();
                }
                (!has_attributes(copy)).then(|| consume(&mut self.tables, copy))
            })
        };
        args.clear();
        self.scratch = args;
        result.ok_or_else(|| self.type_error("free_of_attvar", term))
    }

    /// The table of `Module:Goal`. One that `is_moded` has answers of two arguments, and keeps the
    /// newest for each first argument.
    pub fn table_for(&mut self, goal: Cell, is_moded: bool) -> Result<TableId> {
        self.with_arguments(goal, |tables, copy| {
            let (number, is_new) = tables.calls.intern(copy);
            if is_new {
                let table = tables.add();
                tables.called.push(table);
                tables.bytes += size_of_val(copy) + ENTRY_BYTES;
                if is_moded {
                    tables[table].answers = Answers::Best(Box::default());
                }
            }
            tables.called[number]
        })
    }

    /// A table that no call finds.
    pub fn anonymous_table(&mut self) -> TableId {
        self.tables.add()
    }

    /// Frees an anonymous table if it is complete, and then tells whether it had an answer.
    pub fn close_anonymous_table(&mut self, id: TableId) -> Option<bool> {
        (self.tables[id].status == Status::Complete).then(|| {
            self.tables.vacant.push(id);
            std::mem::take(&mut self.tables[id]).answers.next_from(0).is_some()
        })
    }

    /// Begins to evaluate a table, if that is what it needs.
    pub fn begin_evaluation(&mut self, id: TableId) -> bool {
        let (position, level) = (self.tables.incomplete.len(), self.stacks.choices.len());
        let is_fresh = self.tables[id].status == Status::Fresh;
        if is_fresh {
            self.tables[id].status = Status::Incomplete(position);
            self.tables.incomplete.push(id);
            let ready = VecDeque::new();
            let evaluation =
                Evaluation { position, lowest: position, level, ready, must_repeat: false };
            self.tables.evaluations.push(evaluation);
        }
        is_fresh
    }

    /// Adds the arguments of `answer` to a table.
    pub fn add_answer(&mut self, id: TableId, answer: Cell) -> Result<()> {
        let mut key = 0;
        if let Answers::Best(_) = self.tables[id].answers {
            key = self.with_arguments(self.heap.arg(answer, 0), |tables, copy| {
                let Answers::Best(answers) = &mut tables[id].answers else { return 0 };
                answers.keys.intern(copy).0
            })?;
        }
        self.with_arguments(answer, |tables, copy| {
            match &mut tables[id].answers {
                Answers::Distinct(all) => {
                    if !all.intern(copy).1 {
                        return;
                    }
                }
                Answers::Best(answers) => answers.replace(key, copy),
            }
            tables.announce(id, size_of_val(copy));
        })
    }

    /// Unifies `answer` with the one that a moded table has for its first argument, if there is one.
    pub fn best_answer(&mut self, id: TableId, answer: Cell) -> Result<bool> {
        let number = self.with_arguments(self.heap.arg(answer, 0), |tables, copy| {
            let Answers::Best(answers) = &tables[id].answers else { return None };
            answers.best.get(answers.keys.find(copy)?).copied()
        })?;
        Ok(number.is_some_and(|number| self.unify_answer(id, number, answer)))
    }

    /// What the newest evaluation does next.
    pub fn next_task(&mut self) -> Task {
        let tables = &mut self.tables;
        let Some(mut evaluation) = tables.evaluations.pop() else { return Task::Return };
        let position = evaluation.position;
        if let Some(outer) = tables.evaluations.last_mut().filter(|_| evaluation.lowest < position)
        {
            outer.lowest = outer.lowest.min(evaluation.lowest);
            outer.must_repeat |= evaluation.must_repeat;
            if outer.ready.len() < evaluation.ready.len() {
                std::mem::swap(&mut outer.ready, &mut evaluation.ready);
            }
            outer.ready.append(&mut evaluation.ready);
            return Task::Return;
        }
        if let Some((table, consumer)) = evaluation.ready.pop_front() {
            tables.evaluations.push(evaluation);
            return Task::Resume(table, consumer);
        }
        if !evaluation.must_repeat {
            tables.close_from(position, Status::Complete);
            return Task::Return;
        }
        let leader = tables.incomplete[position];
        tables.close_from(position, Status::Fresh);
        self.begin_evaluation(leader);
        Task::Repeat
    }

    /// Forgets all tables, unless one is incomplete. A call that is reading one goes on doing so.
    pub fn abolish_tables(&mut self) -> bool {
        if self.tables.is_evaluating() {
            return false;
        }
        let mut all = std::mem::take(&mut self.tables).all;
        let mut is_read = vec![false; all.len()];
        for choice in
            self.stacks.choices.iter().filter(|choice| choice.alternative == Address::NEXT_ANSWER)
        {
            is_read[self.stacks.saved_by(choice)[0].count_value()] = true;
        }
        all.truncate(is_read.iter().rposition(|&is_read| is_read).map_or(0, |last| last + 1));
        for (number, table) in (0..).zip(&mut all).filter(|(number, _)| !is_read[*number as usize])
        {
            *table = Table::default();
            self.tables.vacant.push(TableId(number));
        }
        self.tables.all = all;
        true
    }
}
