//! The code area: linked instructions at fixed addresses.
//!
//! Clones of a machine share it until one of them compiles something.

mod cases;
mod instr;
mod operands;
mod registers;
mod screen;
mod short;

pub(crate) use cases::Cases;
pub use instr::{Bounds, Generator, GuardKind, Instr, Operand, Orders, Partner, RuleNumber, Types};
pub(crate) use instr::{Continuation, IntRange, Selection};
pub(crate) use operands::Access;
pub use registers::Reg;
pub(crate) use registers::{REGISTERS, Registers};
pub use screen::Screen;
pub(crate) use screen::{Operation, Part, SLOTS, Slot};
pub(crate) use short::{MAX_SAVES, Moves, SCRATCH, Saves};

pub use crate::unchecked::Address;

use rustc_hash::FxHashMap;
use std::ops::Range;
use std::sync::Arc;

impl Address {
    /// Backtracks.
    pub const FAIL: Address = Address::of(0);
    pub(crate) const PROCEED: Address = Address::of(1);
    pub(crate) const RESOLVE: Address = Address::of(2);
    pub(crate) const READ_CLAUSES: Address = Address::of(3);
    pub(crate) const NEXT_CLAUSE: Address = Address::of(4);
    pub(crate) const REACTIVATE: Address = Address::of(5);
    pub(crate) const REENTER: Address = Address::of(6);
    pub(crate) const RESUME: Address = Address::of(7);
    pub(crate) const DISCARD: Address = Address::of(8);
    pub(crate) const SUCCEED: Address = Address::of(9);
    pub(crate) const EXHAUST: Address = Address::of(10);
    pub(crate) const FIRST_STORED: Address = Address::of(11);
    pub(crate) const NEXT_STORED: Address = Address::of(12);
    pub(crate) const COUNT_UP: Address = Address::of(13);
    pub(crate) const NEXT_COUNT: Address = Address::of(14);
    pub(crate) const REACTIVATE_REST: Address = Address::of(15);
    pub(crate) const FIRST_ANSWER: Address = Address::of(16);
    pub(crate) const RESUME_CONSUMER: Address = Address::of(17);
    pub(crate) const NEXT_ANSWER: Address = Address::of(18);
}

/// The routines at the addresses above.
const ROUTINES: [Instr; 20] = {
    use Instr::*;
    [
        Fail,
        Proceed,
        Resolve,
        ReadClauses,
        NextClause,
        Reactivate,
        Reenter,
        Resume,
        Discard,
        Succeed,
        Exhaust,
        NextStored,
        NextStored,
        CountUp,
        NextCount,
        ReactivateRest,
        FirstAnswer,
        ResumeConsumer,
        NextAnswer,
        Fail,
    ]
};

#[derive(Clone)]
pub(crate) struct Code {
    pub instrs: Arc<Vec<Instr>>,
    /// The code of retracted clauses, to which a frame or a choice point may still lead.
    pub retired: Vec<Range<u32>>,
    /// The starts of the free gaps in the code, by their length.
    vacant: FxHashMap<usize, Vec<u32>>,
}

impl Default for Code {
    fn default() -> Self {
        Code {
            instrs: Arc::new(ROUTINES.into()),
            retired: Vec::new(),
            vacant: FxHashMap::default(),
        }
    }
}

impl Code {
    /// Finds room for `instrs(start)`, which must give `count` instructions.
    pub fn place<I: IntoIterator<Item = Instr>>(
        &mut self,
        count: usize,
        instrs: impl FnOnce(Address) -> I,
    ) -> Address {
        let all = Arc::make_mut(&mut self.instrs);
        let start = self.vacant.get_mut(&count).and_then(Vec::pop).unwrap_or_else(|| {
            // One `Fail` stays at the end, so that no code can run off it.
            all.resize_with(all.len() + count, || Instr::Fail);
            (all.len() - count - 1) as u32
        });
        for (slot, instr) in
            all[start as usize..][..count].iter_mut().zip(instrs(Address::of(start as usize)))
        {
            *slot = instr;
        }
        Address::of(start as usize)
    }

    pub fn add<const N: usize>(&mut self, instrs: [Instr; N]) -> Address {
        self.place(N, |_| instrs)
    }

    pub fn patch(&mut self, address: Address) -> &mut Instr {
        &mut Arc::make_mut(&mut self.instrs)[address.index()]
    }

    /// Frees the retired code that holds none of the addresses `in_use`.
    pub fn reclaim(&mut self, in_use: impl Iterator<Item = Address>) {
        let mut in_use: Vec<u32> = in_use.map(|address| address.index() as u32).collect();
        in_use.sort_unstable();
        self.retired.retain(|range| {
            let first = in_use.partition_point(|&address| address < range.start);
            let used = in_use.get(first).is_some_and(|address| range.contains(address));
            if !used {
                self.vacant.entry(range.len()).or_default().push(range.start);
            }
            used
        });
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.instrs[..])
    }
}
