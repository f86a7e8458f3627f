//! The heap, and reading and building the terms on it.
//!
//! Every variable, and the whole constraint store, lives on the heap, in order of creation.

mod attributes;
mod collect;
mod compare;
mod digest;
mod hashed;
mod number;
mod stored;
mod string;
mod trail;
mod unify;
mod walk;

pub(crate) use attributes::attvar;
pub(crate) use collect::Collection;
pub(crate) use digest::Digest;
pub use number::Number;
pub use stored::{Attributes, Bag, Stored};
pub(crate) use trail::Mark;
pub use trail::Root;

use crate::cell::{Cell, Functor, HeapIndex, tag};
use crate::unchecked::append;
use crate::unrolled::USUAL;
use chrg_syntax::Atom;
use trail::TrailEntry;

/// What a term is, at its top.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum View {
    /// An unbound variable.
    Var,
    /// An atom.
    Atom(Atom),
    /// An integer of at most 61 bits.
    Int(i64),
    /// A larger integer, which [`Heap::number`] gives.
    Big,
    /// A float.
    Float(f64),
    /// A string, whose text [`Heap::string`] gives.
    String,
    /// A structure or a list cell.
    Compound(Functor),
}

/// The terms of one machine.
#[derive(Clone, Default)]
pub struct Heap {
    cells: Vec<Cell>,
    trail: Vec<TrailEntry>,
    roots: Vec<Cell>,
    /// The higher of `floor` and the newest choice point's top.
    boundary: HeapIndex,
    /// The old generation ends here. Backtracking does not free it; a full collection does.
    floor: HeapIndex,
    /// Cells below here may be reached after any backtracking, through non-backtrackable changes.
    lasting: HeapIndex,
    /// The trail up to here has been seen by the collector.
    collected_trail: usize,
    /// Attributed variables that were bound, and whose goals have not been woken yet.
    pub(crate) woken: Vec<Cell>,
    /// Calls left before the emulator checks the limits: its single test for all interruptions.
    pub(crate) fuel: i32,
    /// Fuel that `interrupt` took away, and that therefore is no work done.
    pub(crate) unspent: i64,
    /// Whether the fuel was taken away for more than waking goals.
    pub(crate) is_check_due: bool,
    /// Whether every unification fails where it would make a cyclic term.
    pub(crate) checks_occurs: bool,
    /// Where the arguments are of the compound terms that have been hashed.
    hashed: hashed::Places,
    /// Whether one of those has ever been changed.
    pub(crate) has_stale_hashes: bool,
    copying: stored::CopyBuffers,
}

impl Heap {
    #[inline(always)]
    pub(crate) fn get(&self, index: HeapIndex) -> Cell {
        self.cells[index]
    }

    #[inline(always)]
    pub(crate) fn cells_from(&self, start: HeapIndex, count: usize) -> &[Cell] {
        &self.cells[start..start + count]
    }

    #[inline(always)]
    pub(crate) fn cells_after(&self, index: HeapIndex) -> &[Cell] {
        &self.cells[index + 1..]
    }

    /// Changes a cell without trailing. Sound only for a young cell, or a value that is no pointer.
    #[inline(always)]
    pub(crate) fn set(&mut self, index: HeapIndex, value: Cell) {
        self.cells[index] = value;
    }

    /// How many cells are in use.
    #[inline(always)]
    pub fn top(&self) -> usize {
        self.cells.len()
    }

    pub(crate) fn bytes(&self) -> usize {
        size_of_val(&self.cells[..]) + size_of_val(&self.trail[..])
    }

    /// Makes the emulator stop at its next call, and check the limits on time and memory.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.is_check_due = true;
        self.withhold_fuel();
    }

    #[inline]
    fn withhold_fuel(&mut self) {
        self.unspent += i64::from(self.fuel);
        self.fuel = 0;
    }

    /// Follows bound variables to the term at their end.
    #[inline(always)]
    pub fn deref(&self, mut cell: Cell) -> Cell {
        if !cell.is_var() {
            return cell;
        }
        loop {
            let next = self.get(cell.index());
            if next == cell || !next.is_var() {
                return next;
            }
            cell = next;
        }
    }

    /// What `term` is.
    pub fn view(&self, term: Cell) -> View {
        let term = self.deref(term);
        match term.tag() {
            tag::INT => View::Int(term.int_value()),
            tag::ATOM => View::Atom(Atom::from_number(term.index() as u32)),
            tag::BOXED if self.is_string(term) => View::String,
            tag::BOXED => self.float(term).map_or(View::Big, View::Float),
            tag::STRUCT | tag::LIST => View::Compound(self.functor_of(term)),
            _ => View::Var,
        }
    }

    #[inline(always)]
    pub(crate) fn functor_of(&self, compound: Cell) -> Functor {
        if compound.is_list() { Functor::LIST } else { Functor(self.get(compound.index())) }
    }

    /// The functor of a compound term, or `Name/0` for an atom.
    #[inline]
    pub fn functor(&self, term: Cell) -> Option<Functor> {
        let term = self.deref(term);
        if term.is_compound() {
            Some(self.functor_of(term))
        } else {
            term.as_atom().map(|name| Functor::new(name, 0))
        }
    }

    /// What indexes go by: the term's functor if it has one. A variable has no key.
    #[inline]
    pub fn key(&self, term: Cell) -> Option<Cell> {
        self.key_of(self.deref(term))
    }

    /// [`Heap::key`] of a dereferenced term.
    #[inline(always)]
    pub(crate) fn key_of(&self, term: Cell) -> Option<Cell> {
        crate::database::key_of(term, |index| self.get(index))
    }

    /// The arguments of a dereferenced term, if it is a structure with this functor and arity.
    #[inline(always)]
    pub fn arguments_if(&self, term: Cell, functor: Functor, arity: usize) -> Option<&[Cell]> {
        (term.tag() == tag::STRUCT).then_some(())?;
        let (header, args) =
            self.cells.get(term.index()..term.index() + 1 + arity)?.split_first()?;
        (*header == functor.0).then_some(args)
    }

    /// The arguments of `term`, not dereferenced; none unless it is compound.
    #[inline]
    pub fn args(&self, term: Cell) -> &[Cell] {
        let term = self.deref(term);
        if term.is_compound() {
            &self.cells[term.args()..][..self.functor_of(term).arity()]
        } else {
            &[]
        }
    }

    /// The argument of a compound term at `position`, from 0, dereferenced.
    #[inline]
    pub fn arg(&self, term: Cell, position: usize) -> Cell {
        self.deref(self.args(term)[position])
    }

    /// The dereferenced arguments of `term`, if it is `name` with `N` of them.
    #[inline]
    pub fn unpack<const N: usize>(&self, term: Cell, name: Atom) -> Option<[Cell; N]> {
        let term = self.deref(term);
        let functor = Functor::new(name, N);
        let args = match N {
            0 => (term == Cell::atom(name)).then_some(&[][..])?,
            2 if functor == Functor::LIST => {
                term.is_list().then(|| self.cells_from(term.index(), 2))?
            }
            _ => self.arguments_if(term, functor, N)?,
        };
        Some(std::array::from_fn(|position| self.deref(args[position])))
    }

    /// The module and the dereferenced rest of a dereferenced `Module:Term`.
    #[inline(always)]
    pub(crate) fn qualified(&self, term: Cell) -> Option<(Atom, Cell)> {
        if term.tag() != tag::STRUCT || self.get(term.index()) != Functor::QUALIFIED.key() {
            return None;
        }
        let module = self.deref(self.get(term.index() + 1)).as_atom()?;
        Some((module, self.deref(self.get(term.index() + 2))))
    }

    /// Whether `count` cells can be added without moving the heap.
    #[inline(always)]
    pub(crate) fn has_room(&self, count: usize) -> bool {
        count <= self.cells.capacity() - self.cells.len()
    }

    #[cold]
    pub(crate) fn make_room(&mut self, count: usize) {
        self.cells.reserve(count);
    }

    /// A new variable.
    #[inline(always)]
    pub fn new_var(&mut self) -> Cell {
        let var = Cell::pointer(tag::VAR, self.top());
        self.extend(1, |_| var);
        var
    }

    /// Appends `count` cells and gives the index of the first.
    #[inline(always)]
    pub(crate) fn extend(&mut self, count: usize, cell: impl FnMut(usize) -> Cell) -> HeapIndex {
        let start = self.top();
        append::<USUAL>(&mut self.cells, None, count, cell);
        start
    }

    /// Appends a header and `count` cells, which are often many.
    #[inline(always)]
    pub(crate) fn append_many(
        &mut self,
        header: Cell,
        count: usize,
        cell: impl FnMut(usize) -> Cell,
    ) {
        append::<{ 3 * USUAL }>(&mut self.cells, Some(header), count, cell);
    }

    /// Appends `count` copies of a cell and gives the index of the first.
    pub(crate) fn fill(&mut self, count: usize, cell: Cell) -> HeapIndex {
        self.cells.resize(self.top() + count, cell);
        self.top() - count
    }

    /// Copies cells over young ones.
    pub(crate) fn copy_within(&mut self, source: std::ops::Range<HeapIndex>, to: HeapIndex) {
        self.cells.copy_within(source, to);
    }

    /// The list cell `[head|tail]`.
    #[inline(always)]
    pub fn cons(&mut self, head: Cell, tail: Cell) -> Cell {
        Cell::pointer(tag::LIST, self.extend(2, |offset| [head, tail][offset]))
    }

    /// A compound term whose argument at each position is `arg(position, index of its cell)`.
    #[inline(always)]
    pub(crate) fn build(
        &mut self,
        functor: Functor,
        arg: impl FnMut(usize, HeapIndex) -> Cell,
    ) -> Cell {
        self.build_of(functor, functor.arity(), arg)
    }

    /// [`Heap::build`] for a caller that has the arity at hand.
    #[inline(always)]
    pub(crate) fn build_of(
        &mut self,
        functor: Functor,
        arity: usize,
        mut arg: impl FnMut(usize, HeapIndex) -> Cell,
    ) -> Cell {
        let (start, is_list) = (self.top(), functor == Functor::LIST);
        let first = start + usize::from(!is_list);
        let header = Some(functor.0).filter(|_| !is_list);
        append::<USUAL>(&mut self.cells, header, arity, |position| arg(position, first + position));
        Cell::pointer(if is_list { tag::LIST } else { tag::STRUCT }, start)
    }

    /// The term `name(args...)`, or the atom if there are none. At most [`Functor::MAX_ARITY`].
    #[inline]
    pub fn compound(&mut self, name: Atom, args: &[Cell]) -> Cell {
        if args.is_empty() {
            return Cell::atom(name);
        }
        self.build_of(Functor::new(name, args.len()), args.len(), |position, _| args[position])
    }

    /// [`Heap::compound`] with a fixed number of arguments, more than two.
    #[inline(always)]
    pub fn structure<const N: usize>(&mut self, name: Atom, args: &[Cell; N]) -> Cell {
        const { assert!(2 < N && N <= Functor::MAX_ARITY) };
        let start = self.top();
        append::<N>(&mut self.cells, Some(Functor::new(name, N).0), N, |position| args[position]);
        Cell::pointer(tag::STRUCT, start)
    }

    /// The most general term with this functor.
    pub fn skeleton(&mut self, functor: Functor) -> Cell {
        if functor.arity() == 0 {
            return Cell::atom(functor.name());
        }
        self.build(functor, |_, index| Cell::pointer(tag::VAR, index))
    }

    /// The list of `items` that ends in `tail`.
    pub fn list_with_tail(&mut self, items: impl IntoIterator<Item = Cell>, tail: Cell) -> Cell {
        let start = self.top();
        for item in items {
            self.push_item(item);
        }
        self.end_list(start, tail)
    }

    /// Appends a pair whose tail is the pair that will be appended next.
    #[inline(always)]
    pub(crate) fn push_item(&mut self, item: Cell) {
        self.cons(item, Cell::pointer(tag::LIST, self.top() + 2));
    }

    /// The list of the items that have been pushed from `start` on, which ends in `tail`.
    #[inline(always)]
    pub(crate) fn end_list(&mut self, start: HeapIndex, tail: Cell) -> Cell {
        if self.top() == start {
            return tail;
        }
        self.set(self.top() - 1, tail);
        Cell::pointer(tag::LIST, start)
    }

    /// The list of `items`.
    pub fn list(&mut self, items: impl IntoIterator<Item = Cell>) -> Cell {
        self.list_with_tail(items, Cell::NIL)
    }

    /// The list of `first` and then the arguments of `term`.
    pub fn list_with_arguments(&mut self, first: Cell, term: Cell) -> Cell {
        let (term, start) = (self.deref(term), self.top());
        self.cells.push(first);
        for place in term.args()..term.args() + self.args(term).len() {
            let cells = [Cell::pointer(tag::LIST, self.top() + 1), self.get(place)];
            self.extend(2, |offset| cells[offset]);
        }
        self.cells.push(Cell::NIL);
        Cell::pointer(tag::LIST, start)
    }

    /// The compound term for a list of an atom and at most 256 arguments.
    pub fn compound_of_list(&mut self, list: Cell) -> Option<Cell> {
        let [name, args] = self.unpack(list, Atom::DOT)?;
        let (name, (arity @ 1..=256, Cell::NIL)) = (name.as_atom()?, self.skip_list(args)) else {
            return None;
        };
        let (term, mut rest) = (self.skeleton(Functor::new(name, arity)), args);
        for place in term.args()..term.args() + arity {
            self.set(place, self.get(rest.index()));
            rest = self.deref(self.get(rest.index() + 1));
        }
        Some(term)
    }

    /// A list of `length` new variables.
    pub fn list_of_vars(&mut self, length: usize) -> Cell {
        let start = self.top();
        self.list((0..length).map(|position| Cell::pointer(tag::VAR, start + 2 * position)))
    }
}
