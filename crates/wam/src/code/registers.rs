//! The machine's registers.

use crate::cell::Cell;

/// How many there are. With a power of two, a mask keeps an access in range.
pub(crate) const REGISTERS: usize = 4096;

/// A register. Its number is below the count of registers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reg(u16);

impl Reg {
    /// No value is given this register. It serves for swapping, and takes what is not wanted.
    pub(crate) const SPARE: Reg = Reg(REGISTERS as u16 - 1);

    /// The register with this number, or the spare one if the number is too high.
    #[inline(always)]
    pub(crate) fn new(number: impl Into<usize>) -> Reg {
        Reg(number.into().min(REGISTERS - 1) as u16)
    }

    /// The register in which a procedure gets the argument at this position.
    pub fn argument(position: usize) -> Reg {
        assert!(position < REGISTERS);
        Reg::new(position)
    }

    #[inline(always)]
    pub(crate) fn number(self) -> usize {
        self.0.into()
    }
}

#[derive(Clone)]
pub(crate) struct Registers(pub [Cell; REGISTERS]);

impl std::ops::Index<Reg> for Registers {
    type Output = Cell;

    #[inline(always)]
    fn index(&self, reg: Reg) -> &Cell {
        &self.0[reg.number() % REGISTERS]
    }
}

impl std::ops::IndexMut<Reg> for Registers {
    #[inline(always)]
    fn index_mut(&mut self, reg: Reg) -> &mut Cell {
        &mut self.0[reg.number() % REGISTERS]
    }
}
