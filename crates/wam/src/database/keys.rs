//! What the indexes of clauses go by.

use crate::cell::{Cell, Functor, header, tag};
use crate::heap::{Digest, Heap};
use smallvec::SmallVec;

/// How many leading arguments are indexed and compared.
pub(crate) const INDEXED_ARGS: usize = 16;

/// An atom or small integer itself, or the functor of a compound term. `read` gives the cells that
/// `term` points to. A variable has no key.
#[inline(always)]
pub(crate) fn key_of(term: Cell, read: impl Fn(usize) -> Cell) -> Option<Cell> {
    if term.is_immediate() {
        Some(term)
    } else if term.is_compound() {
        Some(if term.is_list() { Functor::LIST.0 } else { read(term.index()) })
    } else if term.is_var() {
        None
    } else {
        // Different numbers or strings may share this key, which only ever rules clauses out.
        Some(header::sized(header::RAW, (read(term.index() + 1).0 % 0xFFFF_FFFB) as usize))
    }
}

/// The arguments of a call, or those in the head of a clause.
pub(crate) trait Arguments: Copy {
    /// An argument, dereferenced.
    fn arg(self, position: usize) -> Cell;
    fn read(self, index: usize) -> Cell;
    fn deref(self, cell: Cell) -> Cell;

    #[inline(always)]
    fn key(self, term: Cell) -> Option<Cell> {
        key_of(term, |index| self.read(index))
    }

    /// Where the arguments of a term are.
    #[inline]
    fn places(self, term: Cell) -> std::ops::Range<usize> {
        match term.tag() {
            tag::LIST => term.index()..term.index() + 2,
            tag::STRUCT => term.args()..term.args() + header::size(self.read(term.index())),
            _ => 0..0,
        }
    }
}

/// A call whose arguments are dereferenced.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub heap: &'a Heap,
    pub args: &'a [Cell],
}

impl Arguments for Call<'_> {
    #[inline(always)]
    fn arg(self, position: usize) -> Cell {
        self.args[position]
    }

    #[inline(always)]
    fn read(self, index: usize) -> Cell {
        self.heap.get(index)
    }

    #[inline(always)]
    fn deref(self, cell: Cell) -> Cell {
        self.heap.deref(cell)
    }
}

/// The cells of a stored clause.
#[derive(Clone, Copy)]
pub(crate) struct Head<'a>(pub &'a [Cell]);

impl Arguments for Head<'_> {
    #[inline(always)]
    fn arg(self, position: usize) -> Cell {
        self.0[self.0[0].args() + position]
    }

    #[inline(always)]
    fn read(self, index: usize) -> Cell {
        self.0[index]
    }

    #[inline(always)]
    fn deref(self, cell: Cell) -> Cell {
        cell
    }
}

/// The part of a head that one index goes by.
#[derive(Clone, PartialEq, Eq)]
pub(crate) enum Selector {
    /// The key of an argument.
    Argument(usize),
    /// The key of a subterm: an argument's position, and then those within it.
    Path(Vec<usize>),
    /// A hash of all that is in some arguments, which have a bit each.
    Whole(u16),
}

/// A head with a subterm past this size is filed as if it had a variable there. That also ends the
/// walk over a cyclic term.
pub(crate) const MAX_HASHED: usize = 1 << 14;

impl Selector {
    /// The key of some arguments. There is none if a variable is in the way.
    #[inline(always)]
    pub fn key(&self, args: impl Arguments) -> Option<Cell> {
        match *self {
            Selector::Argument(position) => args.key(args.arg(position)),
            Selector::Path(ref path) => key_at(args, path),
            Selector::Whole(chosen) => hash_of(args, chosen, MAX_HASHED),
        }
    }
}

/// A term that ends before the path does gives the key of where it ends, since it unifies with no
/// term that has the path.
fn key_at(args: impl Arguments, path: &[usize]) -> Option<Cell> {
    let mut term = args.arg(path[0]);
    for &position in &path[1..] {
        let Some(place) = args.places(term).nth(position) else { break };
        term = args.deref(args.read(place));
    }
    args.key(term)
}

/// A hash of the `chosen` arguments, if they are ground and have at most `budget` subterms.
pub(crate) fn hash_of(args: impl Arguments, chosen: u16, mut budget: usize) -> Option<Cell> {
    let (mut hash, mut waiting) = (0, SmallVec::<[_; 8]>::new());
    for position in (0..=chosen.ilog2() as usize).filter(|position| chosen >> position & 1 != 0) {
        let (mut term, mut rest) = (args.arg(position), 0..0);
        loop {
            budget = budget.checked_sub(1)?;
            hash = Digest::mix(hash, args.key(term)?.0);
            if term.is_compound() {
                let outer = std::mem::replace(&mut rest, args.places(term));
                waiting.extend(Some(outer).filter(|outer| !outer.is_empty()));
            } else if rest.is_empty() {
                let Some(outer) = waiting.pop() else { break };
                rest = outer;
            }
            term = args.deref(args.read(rest.next()?));
        }
    }
    Some(Cell(hash))
}
