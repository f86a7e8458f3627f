//! The tagged 64-bit word that every term is made of.
//!
//! The low three bits are the tag. A pointer keeps its heap index in the high half, which leaves 29
//! bits for a *digest*: where it is not zero, the term is ground and that is its hash. Two cells for
//! one compound term may therefore differ; atoms, small integers and variables compare as words.

use chrg_syntax::Atom;

/// The position of a cell on the heap. A collection changes it, so nothing may be keyed on it.
pub(crate) type HeapIndex = usize;

/// A term, or the way to one. It is valid until the emulator next runs or backtracks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Cell(pub(crate) u64);

/// Integers have tag 0, so that they add and compare without being unpacked.
pub(crate) mod tag {
    pub const INT: u64 = 0;
    pub const VAR: u64 = 1;
    pub const ATOM: u64 = 2;
    pub const STRUCT: u64 = 3;
    pub const HEADER: u64 = 4;
    pub const ATTVAR: u64 = 5;
    pub const BOXED: u64 = 6;
    pub const LIST: u64 = 7;
}

const DIGEST_MASK: u64 = 0xFFFF_FFF8;

impl Cell {
    /// The empty list.
    pub const NIL: Cell = Cell::atom(Atom::NIL);
    /// The integer 0, which also stands for "nothing yet" in registers and roots.
    pub const ZERO: Cell = Cell(0);
    pub(crate) const MAX_INT: i64 = i64::MAX >> 3;
    pub(crate) const MIN_INT: i64 = i64::MIN >> 3;

    /// The cell of an atom.
    pub const fn atom(atom: Atom) -> Cell {
        Cell((atom.number() as u64) << 32 | tag::ATOM)
    }

    /// The cell of an integer, if it fits in one.
    #[inline]
    pub const fn small(value: i64) -> Option<Cell> {
        if (value << 3) >> 3 == value { Some(Cell((value << 3) as u64)) } else { None }
    }

    /// The cell of a length, position or other count of things in memory.
    #[inline]
    pub const fn count(value: usize) -> Cell {
        Cell((value as u64) << 3)
    }

    #[inline]
    pub(crate) const fn pointer(tag: u64, index: HeapIndex) -> Cell {
        Cell((index as u64) << 32 | tag)
    }

    #[inline]
    pub(crate) const fn tag(self) -> u64 {
        self.0 & 7
    }

    #[inline]
    pub(crate) const fn index(self) -> HeapIndex {
        (self.0 >> 32) as HeapIndex
    }

    #[inline]
    pub(crate) const fn moved_to(self, index: HeapIndex) -> Cell {
        Cell((index as u64) << 32 | self.0 & 0xFFFF_FFFF)
    }

    #[inline]
    pub(crate) const fn is_pointer(self) -> bool {
        (0b1110_1010 >> self.tag()) & 1 != 0
    }

    /// Whether this dereferenced cell is a variable, with attributes or without.
    #[inline]
    pub const fn is_var(self) -> bool {
        self.0 & 3 == 1
    }

    /// Whether this variable has attributes.
    #[inline]
    pub(crate) const fn is_attributed(self) -> bool {
        self.0 & (tag::ATTVAR ^ tag::VAR) != 0
    }

    /// Whether this dereferenced cell is a compound term, lists included.
    #[inline]
    pub const fn is_compound(self) -> bool {
        self.0 & 3 == 3
    }

    /// Whether this dereferenced cell is an atom, a number or a string.
    #[inline]
    pub const fn is_atomic(self) -> bool {
        self.0 & 1 == 0
    }

    /// Whether this is an atom or a small integer, which equal only the very same word.
    #[inline]
    pub const fn is_immediate(self) -> bool {
        self.0 & 5 == 0
    }

    #[inline]
    pub(crate) const fn is_int(self) -> bool {
        self.tag() == tag::INT
    }

    #[inline]
    pub(crate) const fn is_list(self) -> bool {
        self.tag() == tag::LIST
    }

    #[inline]
    pub(crate) const fn int_value(self) -> i64 {
        self.0 as i64 >> 3
    }

    #[inline]
    pub(crate) const fn count_value(self) -> usize {
        (self.0 >> 3) as usize
    }

    /// The value of this dereferenced cell, if it is an integer of at most 61 bits.
    #[inline]
    pub const fn as_int(self) -> Option<i64> {
        if self.is_int() { Some(self.int_value()) } else { None }
    }

    /// The atom in this dereferenced cell, if it holds one.
    #[inline]
    pub const fn as_atom(self) -> Option<Atom> {
        if self.tag() == tag::ATOM { Some(Atom::from_number(self.index() as u32)) } else { None }
    }

    /// A number that tells this variable from the others for as long as the cell is valid.
    pub const fn var_number(self) -> usize {
        self.index()
    }

    /// Where the arguments of this compound term begin.
    #[inline]
    pub(crate) const fn args(self) -> HeapIndex {
        self.index() + !self.is_list() as usize
    }

    #[inline]
    pub(crate) const fn digest(self) -> u32 {
        ((self.0 & DIGEST_MASK) >> 3) as u32
    }

    #[inline]
    pub(crate) const fn with_digest(self, digest: u32) -> Cell {
        Cell(self.0 & !DIGEST_MASK | ((digest as u64) << 3) & DIGEST_MASK)
    }
}

/// A name and an arity. As a cell it heads a structure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Functor(pub(crate) Cell);

impl Functor {
    /// The most arguments that a term may have.
    pub const MAX_ARITY: usize = (1 << 24) - 1;
    /// `'.'/2`.
    pub const LIST: Functor = Functor::new(Atom::DOT, 2);

    /// `:/2`.
    pub const QUALIFIED: Functor = Functor::new(Atom::COLON, 2);

    /// The functor `name/arity`, where `arity` is at most [`Functor::MAX_ARITY`].
    pub const fn new(name: Atom, arity: usize) -> Functor {
        debug_assert!(arity <= Self::MAX_ARITY);
        Functor(Cell((name.number() as u64) << 32 | (arity as u64) << 8 | tag::HEADER))
    }

    /// The cell that heads a structure with this functor, and is its key in an index.
    pub const fn key(self) -> Cell {
        self.0
    }

    /// The name.
    pub const fn name(self) -> Atom {
        Atom::from_number(self.0.index() as u32)
    }

    /// The number of arguments.
    #[inline]
    pub const fn arity(self) -> usize {
        (self.0.0 as u32 >> 8) as usize
    }
}

/// The first cell of a heap object that is no structure. Only the machine sees these objects.
pub(crate) mod header {
    use super::{Cell, Functor, tag};

    const KIND: u64 = 0b11_111;
    /// A stored constraint. `store::record` lays out the rest of its header.
    pub const RECORD: u64 = 0b01_000 | tag::HEADER;
    /// The words of a float, a big integer or a string, which are not cells.
    pub const RAW: u64 = 0b10_000 | tag::HEADER;
    /// An array of cells.
    pub const TABLE: u64 = 0b11_000 | tag::HEADER;

    pub const FLOAT: u64 = 1 << 5;
    pub const NEGATIVE: u64 = 1 << 6;
    pub const STRING: u64 = 1 << 7;
    pub const DENSE: u64 = 1 << 5;
    pub const RECORD_SIZE_MASK: usize = 0xFFF;

    pub const fn sized(kind_and_flags: u64, size: usize) -> Cell {
        Cell::pointer(kind_and_flags, size)
    }

    #[inline]
    pub const fn is_raw(cell: Cell) -> bool {
        cell.0 & KIND == RAW
    }

    #[inline]
    pub const fn is_record(cell: Cell) -> bool {
        cell.0 & KIND == RECORD
    }

    /// How many words follow this header.
    #[inline]
    pub const fn size(cell: Cell) -> usize {
        match cell.0 & KIND {
            RECORD => (cell.0 >> 8) as usize & RECORD_SIZE_MASK,
            RAW | TABLE => cell.index(),
            _ => Functor(cell).arity(),
        }
    }
}
