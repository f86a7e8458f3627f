//! The layout of a stored constraint: a header, the arguments, and perhaps a propagation history.
//!
//! An argument that was ground when the constraint was stored is dereferenced, and has its digest.

use super::{Kind, KindId, Store};
use crate::cell::{Cell, HeapIndex, header, tag};
use crate::heap::Heap;

const REMOVED: u64 = 1 << 5;
/// It held a variable when it was stored.
const OPEN: u64 = 1 << 6;
/// Its history has entries that did not come from its own first activation.
const REVISITED: u64 = 1 << 7;
const SIZE_SHIFT: u32 = 8;
const SERIAL_SHIFT: u32 = 20;
const KIND_SHIFT: u32 = 42;
const SERIAL_MASK: u64 = (1 << (KIND_SHIFT - SERIAL_SHIFT)) - 1;

/// A constraint that is or was in the store. Like a cell, it is valid until the emulator next runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record(pub(crate) Cell);

impl Record {
    /// A new record, and a node that puts it before the chain `rest`. The last result tells whether
    /// its arguments are all atoms and small integers. If not, they have yet to be digested.
    #[inline(always)]
    pub(super) fn new(
        heap: &mut Heap,
        (id, kind): (KindId, &Kind),
        serial: u64,
        args: &[Cell],
        rest: Cell,
    ) -> (Record, Cell, bool) {
        let size = args.len() + usize::from(kind.propagates);
        let head = header::RECORD
            | (size as u64) << SIZE_SHIFT
            | (serial & SERIAL_MASK) << SERIAL_SHIFT
            | u64::from(id.0) << KIND_SHIFT;
        let (record, mut tags) = (Cell::pointer(tag::STRUCT, heap.top()), 0);
        heap.append_many(Cell(head), args.len(), |position| {
            tags |= args[position].0;
            args[position]
        });
        let node = if kind.propagates {
            Cell::pointer(tag::LIST, 1 + heap.extend(3, |offset| [Cell::NIL, record, rest][offset]))
        } else {
            heap.cons(record, rest)
        };
        (Record(record), node, Cell(tags).is_immediate())
    }

    /// Tells whether any of them holds a variable.
    #[inline(never)]
    pub(super) fn digest_arguments(self, heap: &mut Heap, arity: usize) -> bool {
        let mut is_open = false;
        for place in self.0.args()..self.0.args() + arity {
            if heap.get(place).is_immediate() {
                continue;
            }
            let mut term = heap.deref(heap.get(place));
            is_open |= if term.is_atomic() || term.is_var() {
                term.is_var()
            } else if heap.has_stale_hashes {
                !heap.is_ground(term)
            } else {
                let digest = heap.digest(term);
                term = term.with_digest(if digest.ground { digest.hash as u32 } else { 0 });
                !digest.ground
            };
            heap.set(place, term);
        }
        if is_open {
            heap.set(self.0.index(), Cell(self.header(heap) | OPEN));
        }
        is_open
    }

    /// The record that a cell from [`Record::cell`] stands for.
    pub fn from_cell(heap: &Heap, cell: Cell) -> Option<Record> {
        let cell = heap.deref(cell);
        heap.is_record(cell).then_some(Record(cell))
    }

    /// The record as a cell for the system's own Prolog code to pass around. It is no term.
    pub fn cell(self) -> Cell {
        self.0
    }

    #[inline(always)]
    fn header(self, heap: &Heap) -> u64 {
        heap.get(self.0.index()).0
    }

    /// Greater for a constraint that was stored later.
    #[inline(always)]
    pub fn age(self) -> usize {
        self.0.index()
    }

    /// Its kind.
    #[inline(always)]
    pub fn kind(self, heap: &Heap) -> KindId {
        KindId((self.header(heap) >> KIND_SHIFT) as u32)
    }

    /// A number that it keeps for life, and that the next four million constraints do not get.
    pub fn serial(self, heap: &Heap) -> usize {
        (self.header(heap) >> SERIAL_SHIFT & SERIAL_MASK) as usize
    }

    /// Whether it is still in the store.
    #[inline(always)]
    pub fn is_alive(self, heap: &Heap) -> bool {
        self.header(heap) & REMOVED == 0
    }

    #[inline(always)]
    pub(super) fn is_open(self, heap: &Heap) -> bool {
        self.header(heap) & OPEN != 0
    }

    #[inline(always)]
    pub(crate) fn is_ground_and_no_newer(self, heap: &Heap, other: Record) -> bool {
        !self.is_open(heap) && self.age() <= other.age()
    }

    pub(super) fn is_revisited(self, heap: &Heap) -> bool {
        self.header(heap) & REVISITED != 0
    }

    #[inline(always)]
    pub(super) fn mark_removed(self, heap: &mut Heap) {
        heap.assign(self.0.index(), Cell(self.header(heap) | REMOVED));
    }

    pub(crate) fn mark_revisited(self, heap: &mut Heap) {
        if !self.is_revisited(heap) {
            heap.assign(self.0.index(), Cell(self.header(heap) | REVISITED));
        }
    }

    /// An argument, by its position from 0, which the kind must have.
    #[inline(always)]
    pub fn arg(self, heap: &Heap, position: usize) -> Cell {
        heap.get(self.0.index() + 1 + position)
    }

    /// The heap from its first argument on.
    #[inline(always)]
    pub(crate) fn args(self, heap: &Heap) -> &[Cell] {
        heap.cells_after(self.0.index())
    }

    /// Whether an argument was ground when the constraint was stored, and so always will be.
    pub(super) fn was_ground(self, heap: &Heap, position: usize) -> bool {
        let arg = self.arg(heap, position);
        arg.is_atomic() || arg.is_compound() && (heap.cached_hash(arg) != 0 || !self.is_open(heap))
    }

    /// Where its history is. It has none if its kind had no propagation rule when it was stored.
    pub(super) fn history(self, heap: &Heap, store: &Store) -> Option<HeapIndex> {
        let arity = store[self.kind(heap)].functor.arity();
        (header::size(Cell(self.header(heap))) > arity).then_some(self.0.args() + arity)
    }

    /// The constraint as a term.
    pub fn term(self, heap: &mut Heap, store: &Store) -> Cell {
        let functor = store[self.kind(heap)].functor;
        let args: Vec<Cell> =
            (0..functor.arity()).map(|position| self.arg(heap, position)).collect();
        heap.compound(functor.name(), &args)
    }
}
