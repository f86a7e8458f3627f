//! Stopping between two instructions, to collect the heap, keep the limits and run woken goals.
//!
//! The live registers go into a frame of their own, so all of this runs in the one emulator loop,
//! and a woken goal may fail, throw or leave choice points like any other.

use crate::cell::Cell;
use crate::code::{Address, Reg};
use crate::database::PredId;
use crate::exception::Result;
use crate::heap::attvar;
use crate::machine::Machine;

impl Machine {
    /// Attends to whatever emptied the fuel, and then goes to `pc` with the `live` registers as they are.
    #[inline(never)]
    pub(super) fn interrupt_at(
        &mut self,
        pc: Address,
        live: impl ExactSizeIterator<Item = Reg>,
    ) -> Result<Address> {
        let frame = self.stacks.push_counted_frame(Address::RESUME, 2 + 2 * live.len());
        let ([first, pairs @ ..], _) = frame.as_chunks_mut() else {
            unreachable!("it has two cells")
        };
        *first = [pc.cell(), Cell::count(self.called.number())];
        for (pair, reg) in pairs.iter_mut().zip(live) {
            *pair = [Cell::count(reg.number()), self.x[reg]];
        }
        self.attend()
    }

    #[inline(never)]
    fn attend(&mut self) -> Result<Address> {
        if self.keep_limits()?
            && let Some(failure) = self.give_up_endless_guard()
        {
            return Ok(failure);
        }
        if self.heap.woken.is_empty() && self.cleanups.is_empty() {
            return Ok(self.resume());
        }
        let [goals, constraints] = self.woken_work();
        if goals == Cell::NIL {
            return self.reactivate(constraints);
        }
        self.x.0[..2].copy_from_slice(&[goals, constraints]);
        self.called = self.hooks.wake;
        Ok(self.entry(self.called))
    }

    /// The code that a frame leads back to, given its return address and where its registers begin.
    pub(crate) fn resumption(&self, resume: Address, start: usize) -> Address {
        if resume == Address::RESUME {
            Address::from_cell(self.stacks.cells[start])
        } else {
            resume
        }
    }

    pub(super) fn resume(&mut self) -> Address {
        let (_, before) = self.stacks.link(self.stacks.frame);
        let saved = &self.stacks.cells[self.stacks.counted(self.stacks.frame)];
        self.called = PredId(saved[1].count_value() as u32);
        for pair in saved[2..].chunks_exact(2) {
            self.x.0[pair[0].count_value()] = pair[1];
        }
        self.stacks.frame = before;
        Address::from_cell(saved[0])
    }

    /// The arguments of `'$wake'/2`: a list of `cleanup(Goal)` and then `bound(Attributes, Value)`,
    /// and a list of constraints to try again.
    pub(super) fn woken_work(&mut self) -> [Cell; 2] {
        let mut work = std::mem::take(&mut self.scratch);
        if !self.cleanups.is_empty() {
            for cleanup in self.cleanups.drain(..) {
                let goal = self.heap.load(&cleanup);
                work.push(self.heap.compound(self.hooks.cleanup, &[goal]));
            }
        }
        let mut bound = std::mem::take(&mut self.heap.woken);
        for &var in &bound {
            let attributes = self.heap.deref(self.heap.get(var.index() + attvar::ATTRIBUTES));
            if attributes != Cell::NIL {
                work.push(self.heap.compound(self.hooks.bound, &[attributes, var]));
            }
        }
        let guarded = self.guarded_below();
        if guarded > 0 {
            bound.retain(|var| var.index() >= guarded);
        }
        let goals = work.drain(..).rfold(Cell::NIL, |later, goal| self.heap.cons(goal, later));
        let lists = [goals, self.store.wake(&mut self.heap, &bound)];
        bound.clear();
        (self.heap.woken, self.scratch) = (bound, work);
        lists
    }
}
