//! Reading a table: the choice point that walks its answers, and suspending and resuming it.
//!
//! A frame never changes and holds only live values, so a continuation is simply its frames.

use super::{Status, TableId};
use crate::cell::Cell;
use crate::code::{Address, Continuation, Instr};
use crate::heap::{Attributes, Stored};
use crate::machine::Machine;

/// Stands for the number of a consumer that has not been suspended yet.
const UNNUMBERED: Cell = Cell::NIL;

/// A suspended call of an incomplete table.
#[derive(Clone)]
pub(super) struct Consumer {
    /// The term that takes an answer, and then the registers of each frame, innermost first.
    terms: Stored,
    /// The call that pushed each frame, and how many registers it holds.
    frames: Box<[(Address, u16)]>,
    next_answer: usize,
}

impl Consumer {
    pub fn bytes(&self) -> usize {
        size_of::<Consumer>() + self.terms.bytes() + size_of_val(&*self.frames)
    }
}

impl Machine {
    /// `'$answers'(Table, Answer)`.
    #[inline(never)]
    pub(crate) fn first_answer(&mut self) -> Address {
        let Some(id) = self.table_of(self.heap.deref(self.x.0[0])) else { return Address::FAIL };
        self.read_table(id, 0, self.x.0[1], UNNUMBERED)
    }

    /// `'$resume'(Table, Consumer)`. It ends in failure, as the outermost of the frames does.
    #[inline(never)]
    pub(crate) fn resume_consumer(&mut self) -> Address {
        let [table, number] = [0, 1].map(|reg| self.heap.deref(self.x.0[reg]));
        let Some(id) = self.table_of(table) else { return Address::FAIL };
        let Some(consumer) = self.tables[id].consumers.get(number.count_value()) else {
            return Address::FAIL;
        };
        let start = self.heap.copy_in(consumer.terms.cells());
        let sizes = consumer.frames.iter().map(|&(_, size)| usize::from(size));
        let mut end = start + 1 + sizes.sum::<usize>();
        for &(call, size) in consumer.frames.iter().rev() {
            end -= usize::from(size);
            self.stacks.push_frame(call, size.into(), |number| self.heap.get(end + number));
        }
        self.read_table(id, consumer.next_answer, self.heap.get(start), number)
    }

    fn read_table(&mut self, id: TableId, first: usize, answer: Cell, consumer: Cell) -> Address {
        if let (Status::Incomplete(position), Some(evaluation)) =
            (self.tables[id].status, self.tables.evaluations.last_mut())
        {
            evaluation.lowest = evaluation.lowest.min(position);
        }
        let (mark, saved) = (self.heap.mark(), [id.cell(), Cell::count(first), answer, consumer]);
        self.stacks.push_choice(Address::NEXT_ANSWER, mark, saved.len(), |number| saved[number]);
        Address::NEXT_ANSWER
    }

    /// The choice point counts in place, and goes with the last answer of a complete table.
    #[inline(never)]
    pub(crate) fn next_answer(&mut self, code: &[Instr]) -> Address {
        let start = self.stacks.newest().start as usize;
        let [table, next, answer, consumer] = &mut self.stacks.cells[start..start + 4] else {
            unreachable!("four cells")
        };
        let (id, answer, consumer) = (TableId(table.count_value() as u32), *answer, *consumer);
        let table = &self.tables[id];
        let is_incomplete = matches!(table.status, Status::Incomplete(_));
        let Some(number) = table.answers.next_from(next.count_value()) else {
            if is_incomplete {
                self.suspend(code, id, answer, consumer);
            }
            return Address::DISCARD;
        };
        *next = Cell::count(number + 1);
        if !is_incomplete && number + 1 == table.answers.copies().len() {
            self.pop_choice();
        }
        self.heap.fuel -= 1;
        if self.unify_answer(id, number, answer) { Address::PROCEED } else { Address::FAIL }
    }

    #[inline]
    pub(super) fn unify_answer(&mut self, id: TableId, number: usize, answer: Cell) -> bool {
        let (heap, copy) = (&mut self.heap, self.tables[id].answers.copies().get(number));
        let answer = heap.deref(answer);
        let places = if answer.is_compound() {
            answer.args()..answer.args() + heap.functor_of(answer).arity()
        } else {
            0..0
        };
        let is_flat = Cell(copy.iter().fold(0, |tags, cell| tags | cell.0)).is_immediate();
        let start = if is_flat { 0 } else { heap.copy_in(copy) };
        for ((place, &value), copied) in places.zip(copy).zip(start..) {
            let value = if is_flat { value } else { heap.get(copied) };
            if !heap.unify(heap.get(place), value) {
                return false;
            }
        }
        true
    }

    /// Has the present continuation wait for the next answer of a table.
    fn suspend(&mut self, code: &[Instr], id: TableId, answer: Cell, consumer: Cell) {
        let number = if consumer == UNNUMBERED {
            let Some(consumer) = self.capture(code, answer) else {
                self.tables[id].was_exhausted = true;
                return;
            };
            self.tables.bytes += consumer.bytes();
            self.tables[id].consumers.push(consumer);
            self.tables[id].consumers.len() - 1
        } else {
            consumer.count_value()
        };
        let table = &mut self.tables[id];
        table.consumers[number].next_answer = table.answers.copies().len();
        table.waiting.push(number);
    }

    /// Copies the frames up to the one that adds an answer to a table, if all of them allow that.
    fn capture(&mut self, code: &[Instr], answer: Cell) -> Option<Consumer> {
        let (mut terms, mut frames, mut frame) = (vec![answer], Vec::new(), self.stacks.frame);
        loop {
            let (call, before) = self.stacks.link(frame);
            let (saved, continuation) = call.fetch(code).frame()?;
            terms.extend_from_slice(&self.stacks.cells[self.stacks.registers(frame, code)]);
            frames.push((call, saved as u16));
            match continuation {
                Continuation::Resumable => frame = before,
                Continuation::Delimiter => break,
                Continuation::Cuts | Continuation::Fixed => return None,
            }
        }
        let terms = self.heap.store_all(&terms, Attributes::Keep);
        Some(Consumer { terms, frames: frames.into(), next_answer: 0 })
    }
}
