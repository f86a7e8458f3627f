//! Short forms of the instructions that save and move registers, which most calls and choice points use.
//!
//! A short form holds its registers itself, a byte each. The lists are padded with a register that
//! holds no value, so the emulator copies several at a time with no test between them.

use super::{Instr, Reg};

/// Only a procedure whose registers are all below this one has short forms.
pub(crate) const SCRATCH: u8 = u8::MAX;
pub(crate) const MAX_SAVES: usize = 12;
const MAX_MOVES: usize = 6;

/// The registers that a frame or a choice point saves.
#[derive(Clone, Copy, Debug)]
pub struct Saves {
    count: u8,
    regs: [u8; MAX_SAVES],
}

/// Moves between registers, each a destination and a source.
#[derive(Clone, Copy, Debug)]
pub struct Moves {
    count: u8,
    pairs: [[u8; 2]; MAX_MOVES],
}

/// Fills the front of `bytes` with the numbers of `regs`, if they fit.
fn fill(bytes: &mut [u8], regs: &[Reg]) -> Option<()> {
    for (byte, &reg) in bytes.get_mut(..regs.len())?.iter_mut().zip(regs) {
        *byte = if reg == Reg::SPARE { SCRATCH } else { u8::try_from(reg.number()).ok()? };
        (*byte != SCRATCH || reg == Reg::SPARE).then_some(())?;
    }
    Some(())
}

impl Saves {
    fn of(regs: &[Reg]) -> Option<Saves> {
        let mut saves = Saves { count: regs.len() as u8, regs: [SCRATCH; MAX_SAVES] };
        fill(&mut saves.regs, regs).map(|()| saves)
    }

    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.count.into()
    }

    /// Calls `step` with the position and the number of each register, and of some padding.
    #[inline(always)]
    pub(crate) fn each(&self, mut step: impl FnMut(usize, usize)) {
        for first in (0..MAX_SAVES).step_by(3) {
            (first..first + 3).for_each(|position| step(position, self.regs[position].into()));
            if self.count() <= first + 3 {
                return;
            }
        }
    }
}

impl Moves {
    fn of(regs: &[Reg]) -> Option<Moves> {
        let mut moves = Moves { count: (regs.len() / 2) as u8, pairs: [[SCRATCH; 2]; MAX_MOVES] };
        fill(moves.pairs.as_flattened_mut(), regs).map(|()| moves)
    }

    /// Calls `step` with the destination and the source of each move, and of some padding.
    #[inline(always)]
    pub(crate) fn each(&self, mut step: impl FnMut(usize, usize)) {
        for first in (0..MAX_MOVES).step_by(2) {
            if usize::from(self.count) <= first {
                return;
            }
            self.pairs[first..first + 2]
                .iter()
                .for_each(|&[dst, src]| step(dst.into(), src.into()));
        }
    }
}

impl Instr {
    /// The short form of a linked instruction, if it has one.
    pub(crate) fn shortened(&self) -> Option<Instr> {
        Some(match *self {
            Instr::Call { pred, saved, continuation, ref regs } => {
                let (saves, moves) = regs.split_at(saved.into());
                let (saves, moves) = (Saves::of(saves)?, Moves::of(moves)?);
                Instr::ShortCall { pred, continuation, saves, moves }
            }
            Instr::Execute { pred, ref moves } => {
                Instr::ShortExecute { pred, moves: Moves::of(moves)? }
            }
            Instr::Goto { to, ref moves } => Instr::ShortGoto { to, moves: Moves::of(moves)? },
            Instr::Try { alternative, level, ref saves } => {
                Instr::ShortTry { alternative, level, saves: Saves::of(saves)? }
            }
            Instr::Trust { ref saves } => Instr::ShortTrust { saves: Saves::of(saves)? },
            _ => return None,
        })
    }

    /// For a call, how many registers its frame holds and what tabling may do with it.
    pub(crate) fn frame(&self) -> Option<(usize, super::Continuation)> {
        match *self {
            Instr::Call { saved, continuation, .. } => Some((saved.into(), continuation)),
            Instr::ShortCall { ref saves, continuation, .. } => Some((saves.count(), continuation)),
            _ => None,
        }
    }
}
