//! Changes to cells and roots, and the trail that undoes them.
//!
//! Invariant: a change to a cell below `boundary` is on the trail. That serves backtracking, and
//! it tells the collector which old cells may point to young ones.

use super::Heap;
use crate::cell::{Cell, HeapIndex};

/// A cell outside the heap that the collector keeps alive and backtracking restores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Root(u32);

#[derive(Clone, Copy)]
pub(super) struct TrailEntry {
    /// A heap index, or a root's number plus `ROOT_PLACE`.
    pub place: usize,
    pub old: Cell,
}

pub(super) const ROOT_PLACE: usize = 1 << (usize::BITS - 1);

/// The state of the heap and the trail when a choice point was made.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    pub top: HeapIndex,
    pub trail: usize,
}

impl Heap {
    /// Binds an unbound variable to a term other than itself.
    #[inline(always)]
    pub(crate) fn bind(&mut self, var: Cell, value: Cell) {
        let place = var.index();
        self.set(place, value);
        if var.is_attributed() {
            self.wake_later(var);
        } else if place < self.boundary {
            self.push_trail(place, var);
        }
    }

    #[inline(never)]
    fn wake_later(&mut self, attvar: Cell) {
        if attvar.index() < self.boundary {
            self.push_trail(attvar.index(), attvar);
        }
        self.woken.push(attvar);
        self.withhold_fuel();
    }

    /// Where the trail must grow, that is the last thing done, so the caller need keep no values.
    #[inline(always)]
    fn push_trail(&mut self, place: usize, old: Cell) {
        if self.trail.len() == self.trail.capacity() {
            self.grow_trail(TrailEntry { place, old });
        } else {
            self.trail.push(TrailEntry { place, old });
        }
    }

    #[cold]
    fn grow_trail(&mut self, entry: TrailEntry) {
        self.trail.push(entry);
    }

    /// A place that points above the boundary was changed, and trailed, since the boundary was set.
    #[inline(always)]
    fn needs_trail(&self, old: Cell) -> bool {
        !old.is_compound() || old.index() < self.boundary
    }

    /// Changes a cell until backtracking.
    #[inline(always)]
    pub(crate) fn assign(&mut self, place: HeapIndex, value: Cell) {
        let old = std::mem::replace(&mut self.cells[place], value);
        if place < self.boundary && self.needs_trail(old) {
            self.push_trail(place, old);
        }
    }

    /// `setarg/3`: changes an argument of a compound term until backtracking.
    pub fn set_arg(&mut self, term: Cell, position: usize, value: Cell) {
        let place = self.arg_place(term, position);
        let value = self.deref(value);
        self.assign(place, value);
    }

    /// `nb_linkarg/3`: changes an argument of a compound term. Backtracking does not undo it.
    pub fn set_arg_lasting(&mut self, term: Cell, position: usize, value: Cell) {
        let place = self.arg_place(term, position);
        let value = self.keep_across_backtracking(value);
        self.set(place, value);
    }

    fn arg_place(&self, term: Cell, position: usize) -> HeapIndex {
        assert!(position < self.args(term).len(), "the term has this argument");
        self.deref(term).args() + position
    }

    /// Keeps backtracking from freeing `term`, and gives it dereferenced.
    pub(crate) fn keep_across_backtracking(&mut self, term: Cell) -> Cell {
        let term = self.deref(term);
        if term.is_pointer() {
            let top = self.top();
            (self.floor, self.lasting, self.boundary) = (top, top, top);
        }
        term
    }

    /// A new root, which holds an atom or a small integer at first.
    pub fn new_root(&mut self, initial: Cell) -> Root {
        assert!(initial.is_immediate());
        self.roots.push(initial);
        Root(self.roots.len() as u32 - 1)
    }

    /// The term in a root.
    #[inline(always)]
    pub fn root(&self, root: Root) -> Cell {
        self.roots[root.0 as usize]
    }

    /// Changes a root until backtracking.
    #[inline(always)]
    pub fn assign_root(&mut self, root: Root, value: Cell) {
        let old = std::mem::replace(&mut self.roots[root.0 as usize], value);
        if self.needs_trail(old) {
            self.push_trail(ROOT_PLACE | root.0 as usize, old);
        }
    }

    /// Changes a root without trailing. Undoing an earlier [`Heap::assign_root`] still resets it.
    pub fn set_root_lasting(&mut self, root: Root, value: Cell) {
        self.roots[root.0 as usize] = self.keep_across_backtracking(value);
    }

    /// The state to come back to. Changes to what exists now are trailed from here on.
    #[inline(always)]
    pub(crate) fn mark(&mut self) -> Mark {
        self.boundary = self.top();
        Mark { top: self.top(), trail: self.trail.len() }
    }

    /// Makes `mark` the newest one, when those above it are gone.
    #[inline(always)]
    pub(crate) fn protect(&mut self, mark: Mark) {
        self.boundary = mark.top.max(self.floor);
    }

    /// Undoes all changes since `mark`.
    #[inline(always)]
    pub(crate) fn undo(&mut self, mark: Mark) {
        if let Some(entries @ [_, ..]) = self.trail.get(mark.trail..) {
            for &TrailEntry { place, old } in entries.iter().rev() {
                match self.cells.get_mut(place) {
                    Some(cell) => *cell = old,
                    None => self.roots[place ^ ROOT_PLACE] = old,
                }
            }
            self.trail.truncate(mark.trail);
            self.collected_trail = self.collected_trail.min(mark.trail);
        }
        self.cells.truncate(mark.top.max(self.floor));
        self.woken.clear();
        self.hashed.remove_from(self.cells.len());
    }

    /// The position on the trail of the first binding since `mark` of a variable that is older than
    /// it and is `wanted`. A variable that has only been given attributes does not count.
    #[inline(always)]
    pub(crate) fn first_binding_since(
        &self,
        mark: Mark,
        wanted: impl Fn(Cell) -> bool,
    ) -> Option<usize> {
        let is_it = |&TrailEntry { place, old }: &TrailEntry| {
            place < mark.top && old.is_var() && old.index() == place && {
                let value = self.deref(old);
                !(value.is_var() && value.index() >= mark.top) && wanted(old)
            }
        };
        Some(mark.trail + self.trail[mark.trail..].iter().position(is_it)?)
    }

    /// Runs `attempt`, and then undoes all that it did to the heap.
    pub fn tentatively<R>(&mut self, attempt: impl FnOnce(&mut Heap) -> R) -> R {
        let (boundary, woken) = (self.boundary, std::mem::take(&mut self.woken));
        let mark = self.mark();
        let result = attempt(self);
        self.undo(mark);
        (self.boundary, self.woken) = (boundary.max(self.floor), woken);
        result
    }
}
