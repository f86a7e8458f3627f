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

    /// Its value, if it is a float.
    pub(crate) fn as_float(&self) -> Option<f64> {
        let [term, head, bits] = *self.0 else { return None };
        (term.tag() == tag::BOXED && head.0 & header::FLOAT != 0).then_some(f64::from_bits(bits.0))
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
    /// Variables that point to their copies for now.
    forwarded: Vec<Cell>,
    /// The slots that outer terms have yet to fill.
    waiting: Vec<Range<usize>>,
}

/// The copies of compound terms, when sharing is kept.
type Copies = FxHashMap<HeapIndex, Cell>;

impl Heap {
    /// Appends copies of `terms` to `out`, followed by what they point to.
    fn copy_out(&mut self, terms: &[Cell], out: &mut Vec<Cell>, attributes: Attributes) {
        let start = out.len();
        if !self.copy_tree(terms, out, attributes) {
            out.truncate(start);
            self.copy_graph(terms, out, attributes);
        }
        let CopyBuffers { forwarded, waiting, .. } = &mut self.copying;
        if forwarded.capacity() + waiting.capacity() > MAX_KEPT {
            (*forwarded, *waiting) = Default::default();
        }
    }

    #[inline(never)]
    fn copy_tree(&mut self, terms: &[Cell], out: &mut Vec<Cell>, attributes: Attributes) -> bool {
        self.copy_terms(terms, out, attributes, None)
    }

    #[cold]
    fn copy_graph(&mut self, terms: &[Cell], out: &mut Vec<Cell>, attributes: Attributes) {
        self.copy_terms(terms, out, attributes, Some(&mut Copies::default()));
    }

    /// Appends the copies, and tells whether it has got to the end. Unless sharing is kept, it gives
    /// up when they outgrow the heap, which no tree does.
    #[inline(always)]
    fn copy_terms(
        &mut self,
        terms: &[Cell],
        out: &mut Vec<Cell>,
        attributes: Attributes,
        mut shared: Option<&mut Copies>,
    ) -> bool {
        let limit = out.len() + terms.len() + 2 * self.top();
        append::<USUAL>(out, None, terms.len(), |position| terms[position]);
        // These slots of `out` still hold terms of the heap, as do those that wait.
        let (mut slot, mut end) = (out.len() - terms.len(), out.len());
        let is_finished = loop {
            if slot == end {
                let Some(outer) = self.copying.waiting.pop() else { break true };
                (slot, end) = (outer.start, outer.end);
            }
            let (here, start) = (slot, out.len());
            slot += 1;
            if out[here].is_immediate() {
                continue;
            }
            let term = self.deref(out[here]);
            let inner = if term.is_compound() {
                let copy = Cell::pointer(term.tag(), start);
                out[here] =
                    shared.as_mut().map_or(copy, |all| *all.entry(term.args()).or_insert(copy));
                if shared.is_some() && out[here] != copy {
                    continue;
                }
                self.copy_compound(term, out)
            } else if term.tag() == tag::VAR {
                out[here] = self.forward(term, Cell::pointer(tag::VAR, here));
                continue;
            } else if term.tag() == tag::HEADER {
                out[here] = Cell::pointer(term.digest().into(), term.index());
                continue;
            } else if term.is_immediate() {
                out[here] = term;
                continue;
            } else {
                self.copy_special(term, (out, here), attributes)
            };
            if inner < out.len() {
                if out.len() > limit && shared.is_none() {
                    self.copying.waiting.clear();
                    break false;
                }
                if slot != end {
                    self.copying.waiting.push(slot..end);
                }
                (slot, end) = (inner, out.len());
            }
        };
        while let Some(var) = self.copying.forwarded.pop() {
            self.set(var.index(), var);
        }
        is_finished
    }

    /// Appends the top of a compound term, and gives the first of its slots that may need more.
    #[inline(always)]
    fn copy_compound(&self, term: Cell, out: &mut Vec<Cell>) -> usize {
        let start = out.len();
        if term.is_list() {
            let pair = self.cells_from(term.index(), 2);
            append::<2>(out, None, 2, |offset| pair[offset]);
            return start + usize::from(pair[0].is_immediate());
        }
        let functor = self.functor_of(term);
        let (args, mut tags) = (self.cells_from(term.index() + 1, functor.arity()), 0);
        append::<USUAL>(out, Some(functor.key()), args.len(), |position| {
            tags |= args[position].0;
            args[position]
        });
        if Cell(tags).is_immediate() { out.len() } else { start + 1 }
    }

    /// As [`Heap::copy_compound`], for the boxed term or attributed variable in `out[slot]`.
    #[inline(never)]
    fn copy_special(
        &mut self,
        term: Cell,
        (out, slot): (&mut Vec<Cell>, usize),
        attributes: Attributes,
    ) -> usize {
        let start = out.len();
        if term.tag() == tag::BOXED {
            out.extend_from_slice(self.raw(term));
            out[slot] = Cell::pointer(tag::BOXED, start);
        } else if attributes == Attributes::Keep && self.attributes(term) != Cell::NIL {
            let mut cells = Heap::blank_attvar(start);
            cells[attvar::ATTRIBUTES] = self.attributes(term);
            out.extend(cells);
            out[slot] = self.forward(term, cells[0]);
            return start + attvar::ATTRIBUTES;
        } else {
            out[slot] = self.forward(term, Cell::pointer(tag::VAR, slot));
        }
        out.len()
    }

    /// Has a variable point to its copy for now, through a cell that no term has.
    #[inline(always)]
    fn forward(&mut self, var: Cell, copy: Cell) -> Cell {
        let forward = Cell::pointer(tag::HEADER, copy.index()).with_digest(copy.tag() as u32);
        self.set(var.index(), forward);
        self.copying.forwarded.push(var);
        copy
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
