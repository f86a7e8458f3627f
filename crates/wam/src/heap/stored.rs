//! Terms outside the heap: clauses, exceptions and the answers that `findall/3` gathers.
//!
//! A stored term is a piece of heap whose indexes start at 0, so loading it is one linear pass.

use super::{Heap, attvar};
use crate::cell::{Cell, HeapIndex, header, tag};
use crate::unchecked::append;
use crate::unrolled::USUAL;
use rustc_hash::FxHashMap;
use std::mem::take;
use std::ops::Range;
use std::sync::Arc;

/// A buffer keeps room for no more items between copies.
const MAX_KEPT: usize = 1 << 16;

/// What a copy does with the attributes of variables. It never takes their CHR constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Attributes {
    /// The copy has them too.
    Keep,
    /// The copy has plain variables.
    Drop,
}

/// A term that survives backtracking and collections. It belongs to one table of atoms.
#[derive(Clone, Debug, PartialEq)]
pub struct Stored(Arc<[Cell]>);

impl Stored {
    /// The memory that it takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.0)
    }

    /// The cells: first the term or terms, then what they point to.
    pub(crate) fn cells(&self) -> &[Cell] {
        &self.0
    }
}

/// A list that grows outside the heap.
#[derive(Clone, Default)]
pub struct Bag {
    cells: Vec<Cell>,
    /// Where the tail of the last pair is.
    end: usize,
}

impl Bag {
    /// An empty bag, which keeps some of this one's memory.
    pub(crate) fn emptied(mut self) -> Bag {
        self.cells.clear();
        self.cells.shrink_to(1 << 12);
        self
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
    }
}

/// What a copy works with. It is kept empty between copies, to save allocating it.
#[derive(Clone, Default)]
pub(super) struct CopyBuffers {
    cells: Vec<Cell>,
    forwarded: Vec<Cell>,
    waiting: Vec<Range<usize>>,
}

/// One term being copied.
struct Copier<'a> {
    heap: &'a mut Heap,
    out: &'a mut Vec<Cell>,
    attributes: Attributes,
    /// Variables that point to their copies for now, through a cell that no term has.
    forwarded: &'a mut Vec<Cell>,
    /// The slots that outer terms have yet to fill.
    waiting: &'a mut Vec<Range<usize>>,
    /// The copies of compound terms, when sharing is kept.
    shared: Option<FxHashMap<HeapIndex, Cell>>,
}

impl Copier<'_> {
    /// Appends the copies, and tells whether it has got to the end.
    #[inline(never)]
    fn run(&mut self, terms: &[Cell]) -> bool {
        append::<USUAL>(self.out, None, terms.len(), |position| terms[position]);
        let is_finished = self.fill(self.out.len() - terms.len()..self.out.len());
        while let Some(var) = self.forwarded.pop() {
            self.heap.set(var.index(), var);
        }
        is_finished
    }

    /// Replaces the heap terms in `out[slots]` by copies. Unless sharing is kept, it gives up when
    /// the copy outgrows the heap, which no tree does.
    #[inline(always)]
    fn fill(&mut self, mut slots: Range<usize>) -> bool {
        let limit = self.out.len() + 2 * self.heap.top();
        loop {
            let Some(slot) = slots.next() else {
                let Some(outer) = self.waiting.pop() else { return true };
                slots = outer;
                continue;
            };
            if self.out[slot].is_immediate() {
                continue;
            }
            let inner = self.copy_top(slot);
            if !inner.is_empty() {
                if self.out.len() > limit && self.shared.is_none() {
                    self.waiting.clear();
                    return false;
                }
                if !slots.is_empty() {
                    self.waiting.push(slots);
                }
                slots = inner;
            }
        }
    }

    /// Copies the top of the term in `out[slot]`, and gives the slots that then wait their turn.
    #[inline(always)]
    fn copy_top(&mut self, slot: usize) -> Range<usize> {
        let term = self.heap.deref(self.out[slot]);
        let start = self.out.len();
        let (copy, inner) = match term.tag() {
            tag::VAR => (self.forward(term, Cell::pointer(tag::VAR, slot)), 0..0),
            tag::INT | tag::ATOM => (term, 0..0),
            tag::HEADER => (Cell::pointer(term.digest().into(), term.index()), 0..0),
            tag::BOXED => {
                self.out.extend_from_slice(self.heap.raw(term));
                (Cell::pointer(tag::BOXED, start), 0..0)
            }
            tag::STRUCT | tag::LIST => {
                let copy = Cell::pointer(term.tag(), start);
                let first = self.shared.as_mut().map(|all| *all.entry(term.args()).or_insert(copy));
                if let Some(earlier) = first.filter(|&first| first != copy) {
                    (earlier, 0..0)
                } else {
                    let end = term.args() + self.heap.functor_of(term).arity();
                    let cells = &self.heap.cells[term.index()..end];
                    append::<USUAL>(self.out, None, cells.len(), |offset| cells[offset]);
                    // Leading constants are done, and a flat term leaves nothing to wait.
                    let args = &cells[copy.args() - start..];
                    let done = args.iter().take_while(|arg| arg.is_immediate()).count();
                    (copy, copy.args() + done..self.out.len())
                }
            }
            _ => self.copy_attributed(term, slot),
        };
        self.out[slot] = copy;
        inner
    }

    #[inline(never)]
    fn copy_attributed(&mut self, var: Cell, slot: usize) -> (Cell, Range<usize>) {
        let attributes = self.heap.attributes(var);
        let (copy, inner) = if self.attributes == Attributes::Keep && attributes != Cell::NIL {
            let (start, mut cells) = (self.out.len(), Heap::blank_attvar(self.out.len()));
            cells[attvar::ATTRIBUTES] = attributes;
            self.out.extend(cells);
            (cells[0], start + attvar::ATTRIBUTES..start + attvar::ATTRIBUTES + 1)
        } else {
            (Cell::pointer(tag::VAR, slot), 0..0)
        };
        (self.forward(var, copy), inner)
    }

    #[inline(always)]
    fn forward(&mut self, var: Cell, copy: Cell) -> Cell {
        let forward = Cell::pointer(tag::HEADER, copy.index()).with_digest(copy.tag() as u32);
        self.heap.set(var.index(), forward);
        self.forwarded.push(var);
        copy
    }
}

impl Heap {
    /// Appends copies of `terms` to `out`, followed by what they point to.
    fn copy_out(&mut self, terms: &[Cell], out: &mut Vec<Cell>, attributes: Attributes) {
        let start = out.len();
        let (mut forwarded, mut waiting) =
            (take(&mut self.copying.forwarded), take(&mut self.copying.waiting));
        let mut copier = Copier {
            heap: self,
            out,
            attributes,
            forwarded: &mut forwarded,
            waiting: &mut waiting,
            shared: None,
        };
        if !copier.run(terms) {
            copier.out.truncate(start);
            copier.shared = Some(FxHashMap::default());
            copier.run(terms);
        }
        if forwarded.capacity() + waiting.capacity() <= MAX_KEPT {
            (self.copying.forwarded, self.copying.waiting) = (forwarded, waiting);
        }
    }

    /// Gives `consume` a copy of `terms` in a buffer.
    pub(crate) fn with_copy<R>(
        &mut self,
        terms: &[Cell],
        attributes: Attributes,
        consume: impl FnOnce(&mut Heap, &[Cell]) -> R,
    ) -> R {
        let mut cells = take(&mut self.copying.cells);
        self.copy_out(terms, &mut cells, attributes);
        let result = consume(self, &cells);
        cells.clear();
        cells.shrink_to(MAX_KEPT);
        self.copying.cells = cells;
        result
    }

    /// Appends stored cells, and gives the index of the first.
    pub(crate) fn copy_in(&mut self, cells: &[Cell]) -> HeapIndex {
        let (start, mut raw_words) = (self.top(), 0);
        if cells.len() > 1 << 12 {
            self.interrupt();
        }
        self.extend(cells.len(), |offset| {
            let cell = cells[offset];
            if raw_words > 0 {
                raw_words -= 1;
            } else if cell.is_pointer() {
                return cell.moved_to(cell.index() + start);
            } else if header::is_raw(cell) {
                raw_words = header::size(cell);
            }
            cell
        })
    }

    pub(crate) fn store_all(&mut self, terms: &[Cell], attributes: Attributes) -> Stored {
        self.with_copy(terms, attributes, |_, cells| Stored(cells.into()))
    }

    /// Copies a term off the heap.
    pub fn store(&mut self, term: Cell, attributes: Attributes) -> Stored {
        self.store_all(&[term], attributes)
    }

    /// Copies a stored term onto the heap, with new variables.
    pub fn load(&mut self, stored: &Stored) -> Cell {
        let start = self.copy_in(&stored.0);
        self.get(start)
    }

    /// A copy of a term that shares nothing with it.
    pub fn duplicate(&mut self, term: Cell, attributes: Attributes) -> Cell {
        let term = self.deref(term);
        if term.is_atomic() {
            return term;
        }
        let start = self.with_copy(&[term], attributes, Heap::copy_in);
        self.get(start)
    }

    pub(crate) fn add_to_bag(&mut self, bag: &mut Bag, term: Cell) {
        let pair = bag.cells.len();
        if pair == 0 {
            bag.cells.reserve(120);
        } else {
            bag.cells[bag.end] = Cell::pointer(tag::LIST, pair);
        }
        bag.end = pair + 1;
        let term = self.deref(term);
        if term.is_immediate() {
            bag.cells.extend([term, Cell::NIL]);
        } else {
            self.copy_out(&[term, Cell::NIL], &mut bag.cells, Attributes::Keep);
        }
    }

    pub(crate) fn load_bag(&mut self, bag: &Bag, tail: Cell) -> Cell {
        if bag.cells.is_empty() {
            return tail;
        }
        let start = self.copy_in(&bag.cells);
        self.set(start + bag.end, tail);
        Cell::pointer(tag::LIST, start)
    }
}
