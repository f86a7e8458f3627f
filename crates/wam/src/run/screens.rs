//! Filling a screen with what is known, and then with the values of each candidate.

use crate::cell::Cell;
use crate::code::{Part, Reg, Screen};
use crate::heap::Heap;
use crate::machine::Machine;
use crate::store::Record;

#[inline(always)]
fn sure_float(heap: &Heap, term: Cell) -> Option<f64> {
    Screen::sure_float(heap.as_float(term)?)
}

impl Machine {
    #[inline(always)]
    fn known_term(&self, reg: Reg, part: Option<Part>) -> Option<Cell> {
        part.map_or(Some(self.value(reg)), |part| part.of(&self.heap, self.x[reg]))
    }

    /// A test for the candidates that `screen` rules out, if all that is known is small integers.
    #[inline(always)]
    pub(super) fn screening<'s, const READS_PARTS: bool>(
        &self,
        screen: &'s Screen,
    ) -> Option<impl FnMut(&Heap, Record) -> bool + use<'s, READS_PARTS>> {
        if screen.needs_floats {
            return None;
        }
        let mut slots = screen.integers;
        for &(slot, reg, part) in &screen.known {
            slots[slot.index()] = self.known_term(reg, part)?.as_int()?;
        }
        let (args, steps) = (&screen.args[..], &screen.steps[..]);
        let parts = if READS_PARTS { &screen.parts[..] } else { &[] };
        Some(
            #[inline(always)]
            move |heap: &Heap, record: Record| {
                for &(slot, position) in args {
                    let arg = record.arg(heap, position.into());
                    if !arg.is_int() {
                        return false;
                    }
                    slots[slot.index()] = arg.int_value();
                }
                for &(slot, position, part) in parts {
                    match part.of(heap, record.arg(heap, position.into())).and_then(Cell::as_int) {
                        Some(value) => slots[slot.index()] = value,
                        None => return false,
                    }
                }
                Screen::rejects(steps, &mut slots)
            },
        )
    }

    /// The same for floats, with or without small integers.
    #[inline(always)]
    pub(super) fn screening_floats<'s>(
        &self,
        screen: &'s Screen,
    ) -> Option<impl FnMut(&Heap, Record) -> bool + use<'s>> {
        if screen.needs_integers {
            return None;
        }
        let mut slots = screen.floats;
        for &(slot, reg, part) in &screen.known {
            slots[slot.index()] = sure_float(&self.heap, self.known_term(reg, part)?)?;
        }
        Some(move |heap: &Heap, record: Record| {
            let arg = |position: u16| heap.deref(record.arg(heap, position.into()));
            let mut fill = || {
                for &(slot, position) in &screen.args {
                    slots[slot.index()] = sure_float(heap, arg(position))?;
                }
                for &(slot, position, part) in &screen.parts {
                    slots[slot.index()] = sure_float(heap, part.of(heap, arg(position))?)?;
                }
                Some(())
            };
            fill().is_some() && screen.rejects_floats(&mut slots)
        })
    }
}
