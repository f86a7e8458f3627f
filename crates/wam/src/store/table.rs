//! Tables of chains, which is what keyed indexes are.
//!
//! A table is *dense* while its one key is a small integer, such as a word boundary, that can be
//! the slot's number. It then grows a page at a time. Any other table is hashed. A table that no
//! longer fits is replaced, never changed in shape, so searches in the old one go on undisturbed.

use super::{Record, nodes};
use crate::cell::{Cell, HeapIndex, header, tag};
use crate::heap::{Digest, Heap};

const MIN_SLOTS: usize = 32;
const PAGE: usize = 64;
/// A dense table may have about this many slots for each constraint.
const SPARSENESS: usize = 8;

/// After the header come two counters that backtracking leaves alone, a dense table's overflow chain,
/// for the keys that have no page, and then the slots or the pages. A dense table counts only
/// the entries that it was made with.
#[derive(Clone, Copy)]
pub(super) struct Table(pub Cell);

#[derive(Clone, Copy)]
pub(super) enum Counter {
    Entries = 1,
    Overflows = 2,
}

const OVERFLOW_SLOT: usize = 3;
const SLOTS: usize = 4;

/// The slot of a key in a dense table. Rotation makes every cell but a natural number too large.
#[inline(always)]
fn dense_number(key: Cell) -> usize {
    key.0.rotate_right(3).try_into().unwrap_or(usize::MAX)
}

fn is_dense_enough(highest: usize, entries: usize) -> bool {
    highest < SPARSENESS * (entries + SPARSENESS)
}

/// An array of empty chains.
fn array(heap: &mut Heap, flags: u64, size: usize) -> Cell {
    let start = heap.fill(1 + size, Cell::NIL);
    heap.set(start, header::sized(header::TABLE | flags, size));
    Cell::pointer(tag::STRUCT, start)
}

impl Table {
    /// Whether the root of a keyed index is a table, and not a chain or 0.
    #[inline(always)]
    pub fn is_table(root: Cell) -> bool {
        root.tag() == tag::STRUCT
    }

    fn new(heap: &mut Heap, flags: u64, size: usize, entries: usize) -> Table {
        let table = Table(array(heap, flags, SLOTS - 1 + size));
        table.set(heap, Counter::Entries, entries);
        table.set(heap, Counter::Overflows, 0);
        table
    }

    /// A hashed table with at least `room` slots.
    pub fn hashed(heap: &mut Heap, room: usize, entries: usize) -> Table {
        Table::new(heap, 0, room.next_power_of_two().max(MIN_SLOTS), entries)
    }

    /// A new table of `all`, which are given oldest first.
    pub fn of(heap: &mut Heap, args: &[u16], all: &[Record]) -> Table {
        let key = |record: &Record| dense_number(heap.deref(record.arg(heap, args[0].into())));
        let highest = (args.len() == 1).then(|| all.iter().map(key).max().unwrap_or(0));
        let table = match highest.filter(|&highest| is_dense_enough(highest, all.len())) {
            Some(highest) => {
                let table = Table::new(heap, header::DENSE, highest / PAGE + 1, all.len());
                for page in 0..=highest / PAGE {
                    table.add_page(heap, page);
                }
                table
            }
            None => Table::hashed(heap, 2 * all.len(), all.len()),
        };
        for &record in all {
            let slot = table.slot_of(heap, args, record);
            let chain = heap.cons(record.0, heap.get(slot));
            heap.set(slot, chain);
        }
        table
    }

    fn add_page(self, heap: &mut Heap, number: usize) {
        let page = array(heap, 0, PAGE);
        heap.assign(self.0.index() + SLOTS + number, page);
    }

    #[inline(always)]
    pub fn is_dense(self, heap: &Heap) -> bool {
        heap.get(self.0.index()).0 & header::DENSE != 0
    }

    /// How many slots a hashed table has, or how many pages a dense one has room for.
    #[inline(always)]
    pub fn size(self, heap: &Heap) -> usize {
        heap.get(self.0.index()).index() + 1 - SLOTS
    }

    #[inline(always)]
    pub fn get(self, heap: &Heap, counter: Counter) -> usize {
        heap.get(self.0.index() + counter as usize).count_value()
    }

    #[inline(always)]
    pub fn set(self, heap: &mut Heap, counter: Counter, value: usize) {
        heap.set(self.0.index() + counter as usize, Cell::count(value));
    }

    /// Counts one more, and gives the new count.
    #[inline(always)]
    pub fn count(self, heap: &mut Heap, counter: Counter) -> usize {
        let count = self.get(heap, counter) + 1;
        self.set(heap, counter, count);
        count
    }

    #[inline(always)]
    pub fn overflow_slot(self) -> HeapIndex {
        self.0.index() + OVERFLOW_SLOT
    }

    #[inline(always)]
    pub fn hashed_slot(self, heap: &Heap, hash: u64) -> HeapIndex {
        // Neighbouring integers get neighbouring slots, which the processor's cache likes.
        let spread = hash.wrapping_add(Digest::mix(0, hash >> 7));
        self.0.index() + SLOTS + (spread as usize & (self.size(heap) - 1))
    }

    /// The slot for a key of one term.
    #[inline(always)]
    pub fn single_slot(self, heap: &mut Heap, key: Cell) -> HeapIndex {
        let key = heap.deref(key);
        if !self.is_dense(heap) {
            let hash = heap.digest(key).hash;
            return self.hashed_slot(heap, hash);
        }
        let number = dense_number(key);
        if number / PAGE < self.size(heap) {
            let page = heap.get(self.0.index() + SLOTS + number / PAGE);
            if page != Cell::NIL {
                return page.index() + 1 + number % PAGE;
            }
        }
        self.overflow_slot()
    }

    #[inline(always)]
    pub fn slot(
        self,
        heap: &mut Heap,
        parts: usize,
        key: impl Fn(&Heap, usize) -> Cell,
    ) -> HeapIndex {
        if parts == 1 {
            return self.single_slot(heap, key(heap, 0));
        }
        let mut hash = heap.digest(key(heap, 0)).hash;
        for part in 1..parts {
            hash = Digest::mix(hash, 0).wrapping_add(heap.digest(key(heap, part)).hash);
        }
        self.hashed_slot(heap, hash)
    }

    #[inline(always)]
    pub fn slot_of(self, heap: &mut Heap, args: &[u16], record: Record) -> HeapIndex {
        self.slot(heap, args.len(), |heap, part| record.arg(heap, (args[part]).into()))
    }

    /// Gives a dense table's only overflow a page, if its argument `arg` is near enough to the
    /// keys of about this many `entries`. The result is the table to go on with.
    pub fn with_page_for_overflow(
        self,
        heap: &mut Heap,
        arg: u16,
        entries: usize,
    ) -> Option<Table> {
        let (overflow, pages) = (heap.get(self.overflow_slot()), self.size(heap));
        let key = heap.deref(Record(heap.get(overflow.index())).arg(heap, arg.into()));
        if nodes(heap, overflow).nth(1).is_some() || !is_dense_enough(dense_number(key), entries) {
            return None;
        }
        let (page, mut table) = (dense_number(key) / PAGE, self);
        heap.assign(self.overflow_slot(), Cell::NIL);
        if page >= pages {
            table = Table::new(heap, header::DENSE, 2 * page + 1, self.get(heap, Counter::Entries));
            heap.copy_within(
                self.0.index() + SLOTS..self.0.index() + SLOTS + pages,
                table.0.index() + SLOTS,
            );
        }
        table.add_page(heap, page);
        let slot = table.single_slot(heap, key);
        heap.set(slot, overflow);
        Some(table)
    }

    /// Counts an entry that got no page, and tells whether there have been too many. Their chain is
    /// walked by every search that has no page, so that is after about the root of the table's size.
    pub fn has_long_overflow(self, heap: &mut Heap) -> bool {
        self.count(heap, Counter::Overflows).pow(2) > PAGE * self.size(heap) / 2
    }
}
