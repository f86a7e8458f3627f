//! The only `unsafe` code of the project.
//!
//! Each use rests on something that this file itself checks or keeps private, but for the
//! emulator's use of [`Pc::next`]. No call from another crate can make it misbehave. All else is
//! checked: a cell from another heap, or from before a collection, gives a wrong term or a panic and
//! nothing worse.
//!
//! With checks, the program counter would cost a program up to 15% more instructions, and [`append`]
//! up to 4%.
#![allow(unsafe_code)]

use crate::cell::Cell;
use crate::code::Instr;
use crate::unrolled::all_unrolled;
use std::marker::PhantomData;

/// The place of an instruction. In a procedure that is not linked yet, it is a label.
///
/// It counts bytes, which saves each jump a shift, and is a multiple of an instruction's size.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Address(u32);

/// A power of two, so that an address stays a multiple of it even if it wraps around. Two
/// instructions fit in a line of the processor's cache.
const STRIDE: u32 = 32;
const _: () = assert!(size_of::<Instr>() == STRIDE as usize);

impl Address {
    pub(crate) const fn of(index: usize) -> Address {
        Address((index as u32).wrapping_mul(STRIDE))
    }

    pub(crate) fn index(self) -> usize {
        (self.0 / STRIDE) as usize
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Address {
        Address(self.0.wrapping_add(STRIDE))
    }

    #[inline(always)]
    pub(crate) fn fetch(self, code: &[Instr]) -> &Instr {
        &code[self.index()]
    }

    /// The address as an integer cell, for a frame or an agenda. Its low bits are clear already.
    #[inline(always)]
    pub(crate) fn cell(self) -> Cell {
        Cell(self.0.into())
    }

    #[inline(always)]
    pub(crate) fn from_cell(cell: Cell) -> Address {
        Address(cell.0 as u32 & !(STRIDE - 1))
    }
}

/// The code that the emulator runs. Its last instruction is `Fail`.
#[derive(Clone, Copy)]
pub(crate) struct Listing<'c> {
    instrs: &'c [Instr],
    bytes: usize,
}

/// The program counter: it points at an instruction of a [`Listing`].
#[derive(Clone, Copy)]
pub(crate) struct Pc<'c>(*const Instr, PhantomData<Listing<'c>>);

impl<'c> Listing<'c> {
    pub(crate) fn new(code: &'c [Instr]) -> Listing<'c> {
        assert!(matches!(code.last(), Some(Instr::Fail)));
        Listing { instrs: code, bytes: size_of_val(code) }
    }

    pub(crate) fn instrs(self) -> &'c [Instr] {
        self.instrs
    }

    #[inline(always)]
    pub(crate) fn at(&self, address: Address) -> Pc<'c> {
        assert!((address.0 as usize) < self.bytes);
        Pc(self.instrs.as_ptr().wrapping_byte_add(address.0 as usize), PhantomData)
    }

    #[inline(always)]
    pub(crate) fn address(&self, pc: Pc<'c>) -> Address {
        Address(pc.0.addr().wrapping_sub(self.instrs.as_ptr().addr()) as u32 & !(STRIDE - 1))
    }
}

impl<'c> Pc<'c> {
    #[inline(always)]
    pub(crate) fn instr(self) -> &'c Instr {
        // SAFETY: `at` has checked the address, and `next` stays within the listing.
        unsafe { &*self.0 }
    }

    /// The instruction after this one, which must not be `Fail`. The emulator's handler for `Fail`
    /// never asks, whatever code another crate has placed.
    #[inline(always)]
    pub(crate) fn next(self) -> Pc<'c> {
        debug_assert!(!matches!(self.instr(), Instr::Fail));
        Pc(self.0.wrapping_add(1), PhantomData)
    }
}

/// Appends any `header`, and then `item(0)` to `item(count - 1)`, with one test of the capacity and
/// one store of the length. Up to `ROW` items need no loop.
#[inline(always)]
pub(crate) fn append<const ROW: usize>(
    items: &mut Vec<Cell>,
    header: Option<Cell>,
    count: usize,
    mut item: impl FnMut(usize) -> Cell,
) {
    let lead = usize::from(header.is_some());
    items.reserve(count.saturating_add(lead));
    let (length, start) = (items.len(), items.as_mut_ptr());
    // SAFETY: `reserve` made room for all that is written, and each item is written before it is counted.
    unsafe {
        header.into_iter().for_each(|header| start.add(length).write(header));
        all_unrolled::<ROW>(count, |offset| {
            start.add(length + lead + offset).write(item(offset));
            true
        });
        items.set_len(length + lead + count);
    }
}

/// The bytes of some cells, as they lie in memory.
pub(crate) fn bytes_of(cells: &[Cell]) -> &[u8] {
    // SAFETY: a cell is a `u64`, which has no padding, and the bytes are borrowed as the cells are.
    unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells)) }
}

/// Asks for huge pages behind a large array. A growing heap otherwise has three times the page faults.
#[cfg(target_os = "linux")]
pub(crate) fn prefer_huge_pages<T>(items: &mut Vec<T>) {
    const PAGE: usize = 4096;
    // Whole pages, or the kernel would split the mapping and could no longer grow it in one piece.
    let lead = items.as_ptr().addr() % PAGE;
    let start = items.as_mut_ptr().wrapping_byte_sub(lead);
    let bytes = lead + items.capacity() * size_of::<T>();
    // SAFETY: this advice changes no byte and no permission, and a refusal does no harm.
    unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn prefer_huge_pages<T>(_: &mut Vec<T>) {}
