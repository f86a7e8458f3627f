//! The collector: it marks live cells in a bitmap and slides them down.
//!
//! Sliding keeps the order of cells, on which choice points, the order of variables and the ages
//! of constraints depend. A young collection looks only above the floor, and finds the pointers
//! into that part on the trail. Whatever survives becomes old.
//!
//! Marking goes down the heap from its top. Most pointers lead to older cells, and for those a bit
//! is merely set, so the heap is read in order and not all over, which the processor's cache likes.

use super::trail::{ROOT_PLACE, TrailEntry};
use super::{Heap, Mark, attvar};
use crate::cell::{Cell, HeapIndex, header, tag};
use crate::unchecked::prefer_huge_pages;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A heap of more cells than this is worth huge pages.
const LARGE_HEAP: usize = 1 << 17;

/// One collection under way. The machine passes each of its own cells to [`Collection::keep`],
/// then calls [`Collection::finish`], and then passes them to [`Collection::moved`].
pub(crate) struct Collection {
    from: HeapIndex,
    /// Whether it frees even a little.
    is_thorough: bool,
    /// One bit for each cell from `from` on.
    live: Vec<u64>,
    /// The marked cells below here are yet to be read. Of a structure there, only the header is marked.
    unread: HeapIndex,
    /// How many cells are live before each word of `live`.
    before: Vec<u32>,
    /// Marked cells whose contents are yet to be followed.
    waiting: Vec<Range<u32>>,
}

impl Collection {
    pub(crate) fn new(heap: &Heap, full: bool, is_thorough: bool) -> Collection {
        let from = if full { 0 } else { heap.floor };
        let live = vec![0; (heap.top() - from) / 64 + 1];
        let (unread, before, waiting) = (heap.top(), Vec::new(), Vec::new());
        Collection { from, is_thorough, live, unread, before, waiting }
    }

    #[inline(always)]
    fn collects(&self, cell: Cell) -> bool {
        cell.is_pointer() && cell.index() >= self.from
    }

    #[inline(always)]
    fn is_live(&self, index: HeapIndex) -> bool {
        let offset = index - self.from;
        self.live[offset / 64] >> (offset % 64) & 1 != 0
    }

    /// Marks a cell, and tells whether that is news.
    #[inline(always)]
    fn mark(&mut self, index: HeapIndex) -> bool {
        let offset = index - self.from;
        let (word, bit) = (&mut self.live[offset / 64], 1 << (offset % 64));
        std::mem::replace(word, *word | bit) & bit == 0
    }

    /// Marks two cells, and tells whether either is news.
    #[inline(always)]
    fn mark_pair(&mut self, index: HeapIndex) -> bool {
        let offset = index - self.from;
        if offset % 64 == 63 {
            return self.mark(index) | self.mark(index + 1);
        }
        let (word, bits) = (&mut self.live[offset / 64], 3 << (offset % 64));
        !std::mem::replace(word, *word | bits) & bits != 0
    }

    /// Marks `count` cells from `index` on.
    #[inline(always)]
    fn mark_all(&mut self, index: HeapIndex, count: usize) {
        let (mut offset, end) = (index - self.from, index - self.from + count);
        if offset % 64 + count < 64 {
            self.live[offset / 64] |= ((1 << count) - 1) << (offset % 64);
            return;
        }
        while offset < end {
            let bits = (end - offset).min(64 - offset % 64);
            self.live[offset / 64] |= u64::MAX >> (64 - bits) << (offset % 64);
            offset += bits;
        }
    }

    /// Marks the cells that `pointer` leads to. Gives those that are new, may lead further, and
    /// will not be read in their turn.
    #[inline(always)]
    fn reach(&mut self, heap: &Heap, pointer: Cell) -> Range<HeapIndex> {
        let start = pointer.index();
        let size = if pointer.is_list() {
            // Either cell of a pair may have been reached before, as a variable.
            if self.mark_pair(start) { 2 } else { 0 }
        } else if !pointer.is_var() {
            let is_passed = self.mark(start) && start >= self.unread;
            return if is_passed { self.contents(heap, start) } else { 0..0 };
        } else if !pointer.is_attributed() {
            usize::from(self.mark(start))
        } else if self.is_live(start) {
            0
        } else {
            self.mark_all(start, attvar::SIZE);
            attvar::SIZE
        };
        if size == 0 { 0..0 } else { start.max(self.unread)..start + size }
    }

    /// Marks the cells after a header, and gives those that may lead further.
    #[inline(always)]
    fn contents(&mut self, heap: &Heap, start: HeapIndex) -> Range<HeapIndex> {
        let head = heap.get(start);
        self.mark_all(start + 1, header::size(head));
        start + 1..if header::is_raw(head) { start } else { start + 1 + header::size(head) }
    }

    /// Keeps `root` and all that it reaches.
    #[inline]
    pub(crate) fn keep(&mut self, heap: &Heap, root: Cell) {
        if self.collects(root) {
            self.reach(heap, root);
        }
    }

    /// Marks all that the marked cells lead to.
    fn mark_downwards(&mut self, heap: &Heap) {
        for number in (0..self.live.len()).rev() {
            let mut unread_bits = u64::MAX;
            while let Some(bit) = (self.live[number] & unread_bits).checked_ilog2() {
                unread_bits = (1 << bit) - 1;
                self.unread = self.from + 64 * number + bit as usize;
                let cell = heap.get(self.unread);
                if cell.tag() == tag::HEADER {
                    let cells = self.contents(heap, self.unread);
                    for &cell in heap.cells.get(cells).unwrap_or_default() {
                        self.follow(heap, cell);
                    }
                } else {
                    self.follow(heap, cell);
                }
            }
        }
    }

    /// Marks what a cell leads to. Mostly that is older, and will be read in its turn.
    #[inline(always)]
    fn follow(&mut self, heap: &Heap, cell: Cell) {
        if !cell.is_immediate() && self.collects(cell) {
            let passed = self.reach(heap, cell);
            if !passed.is_empty() {
                self.trace(heap, passed);
            }
        }
    }

    /// Follows `cells`, and whatever they lead to in the part of the heap that has been read.
    #[inline(never)]
    fn trace(&mut self, heap: &Heap, mut cells: Range<HeapIndex>) {
        loop {
            let Some(index) = cells.next() else {
                let Some(outer) = self.waiting.pop() else { return };
                cells = outer.start as usize..outer.end as usize;
                continue;
            };
            let cell = heap.get(index);
            let inner = if self.collects(cell) { self.reach(heap, cell) } else { continue };
            if !inner.is_empty() {
                if !cells.is_empty() {
                    self.waiting.push(cells.start as u32..cells.end as u32);
                }
                cells = inner;
            }
        }
    }

    #[inline(always)]
    fn new_index(&self, index: HeapIndex) -> HeapIndex {
        let Some(offset) = index.checked_sub(self.from) else { return index };
        let below = self.live[offset / 64] & ((1 << (offset % 64)) - 1);
        self.from + self.before[offset / 64] as usize + below.count_ones() as usize
    }

    /// What a kept cell has become.
    #[inline(always)]
    pub(crate) fn moved(&self, cell: Cell) -> Cell {
        if self.collects(cell) { cell.moved_to(self.new_index(cell.index())) } else { cell }
    }

    /// Frees all that was not kept. `marks` are those of the choice points, oldest first.
    pub(crate) fn finish(&mut self, heap: &mut Heap, marks: &mut [Mark]) {
        let unseen = if self.from == 0 { 0 } else { heap.collected_trail };
        let changed: Vec<(HeapIndex, Cell)> = heap.trail[unseen..]
            .iter()
            .filter(|entry| entry.place < self.from)
            .map(|entry| (entry.place, heap.get(entry.place)))
            .filter(|&(_, value)| self.collects(value))
            .collect();
        heap.prune_trail(unseen, marks, needed_for_backtracking(heap.lasting));
        // An entry that only unbinds a variable is no reason to keep that variable.
        let olds = heap.trail[unseen..].iter().filter(|e| !e.is_binding()).map(|entry| entry.old);
        let roots = heap.roots.iter().chain(&heap.woken).copied();
        for cell in roots.chain(olds).chain(changed.iter().map(|&(_, value)| value)) {
            self.keep(heap, cell);
        }
        self.mark_downwards(heap);
        heap.prune_trail(unseen, marks, |entry, _| {
            entry.place < self.from || entry.place >= ROOT_PLACE || self.is_live(entry.place)
        });

        let live = self.count_live();
        // Moving everything is not worth the little room that it would make.
        if self.is_thorough || 8 * live < 7 * (heap.top() - self.from) {
            self.slide(heap);
            heap.hashed
                .relocate(self.from, |place| self.is_live(place).then(|| self.new_index(place)));
            heap.hashed.remove_from(heap.cells.len());
        } else {
            self.from = heap.top();
            self.before = vec![0];
        }
        for (place, value) in changed {
            heap.set(place, self.moved(value));
        }
        for cell in heap.roots.iter_mut().chain(&mut heap.woken) {
            *cell = self.moved(*cell);
        }
        for entry in &mut heap.trail[unseen..] {
            entry.old = self.moved(entry.old);
            if entry.place < ROOT_PLACE {
                entry.place = self.new_index(entry.place);
            }
        }
        for mark in marks {
            mark.top = self.new_index(mark.top);
        }
        heap.lasting = self.new_index(heap.lasting);
        heap.begin_generation();
    }

    fn count_live(&mut self) -> usize {
        let mut total = 0;
        let counts = self.live.iter().map(|word| {
            total += word.count_ones();
            total - word.count_ones()
        });
        self.before = counts.collect();
        total as usize
    }

    fn slide(&self, heap: &mut Heap) {
        let (mut to, mut raw_words) = (self.from, 0);
        for (number, mut word) in self.live.iter().copied().enumerate() {
            while word != 0 {
                let mut cell = heap.get(self.from + 64 * number + word.trailing_zeros() as usize);
                word &= word - 1;
                if raw_words > 0 {
                    raw_words -= 1;
                } else if header::is_raw(cell) {
                    raw_words = header::size(cell);
                } else {
                    cell = self.moved(cell);
                }
                heap.set(to, cell);
                to += 1;
            }
        }
        heap.cells.truncate(to);
    }
}

/// Picks the trail entries that backtracking needs: of those that a choice point undoes, the first
/// for each place that is older than the choice point.
fn needed_for_backtracking(lasting: HeapIndex) -> impl FnMut(TrailEntry, Option<Mark>) -> bool {
    let mut last_seen: FxHashMap<usize, usize> = FxHashMap::default();
    move |entry, mark| {
        let Some(mark) = mark else { return false };
        let survives = entry.place >= ROOT_PLACE || entry.place < mark.top.max(lasting);
        survives
            && (entry.is_binding() || last_seen.insert(entry.place, mark.trail) != Some(mark.trail))
    }
}

impl TrailEntry {
    /// Whether it undoes the binding of a plain variable.
    fn is_binding(self) -> bool {
        self.place < ROOT_PLACE && self.old == Cell::pointer(tag::VAR, self.place)
    }
}

impl Heap {
    /// Drops the entries from `start` on that `keep` refuses, and moves `marks` to match. `keep` is
    /// also told the mark, as it was, of the choice point that would undo the entry.
    fn prune_trail(
        &mut self,
        start: usize,
        marks: &mut [Mark],
        mut keep: impl FnMut(TrailEntry, Option<Mark>) -> bool,
    ) {
        let mut passed = marks.partition_point(|mark| mark.trail < start);
        let mut owner = passed.checked_sub(1).map(|newest| marks[newest]);
        let mut kept = start;
        for position in start..=self.trail.len() {
            while let Some(mark) = marks.get_mut(passed).filter(|mark| mark.trail == position) {
                owner = Some(*mark);
                mark.trail = kept;
                passed += 1;
            }
            if let Some(&entry) = self.trail.get(position).filter(|&&entry| keep(entry, owner)) {
                self.trail[kept] = entry;
                kept += 1;
            }
        }
        self.trail.truncate(kept);
    }

    /// Makes all cells old, without looking at them.
    pub(crate) fn promote(&mut self, marks: &mut [Mark]) {
        self.prune_trail(self.collected_trail, marks, needed_for_backtracking(self.lasting));
        self.begin_generation();
    }

    fn begin_generation(&mut self) {
        if self.top() > LARGE_HEAP {
            prefer_huge_pages(&mut self.cells);
        }
        (self.floor, self.boundary, self.collected_trail) =
            (self.top(), self.top(), self.trail.len());
    }

    /// How many cells are young, with the trail that has grown alongside them.
    pub(crate) fn young_size(&self) -> usize {
        self.top() - self.floor + 2 * (self.trail.len() - self.collected_trail)
    }

    /// How many cells are old, with the trail that refers to them.
    pub(crate) fn old_size(&self) -> usize {
        self.floor + 2 * self.collected_trail
    }

    pub(crate) fn root_count(&self) -> usize {
        self.roots.len()
    }

    /// Gives memory back, keeping room for `room` cells in all.
    pub(crate) fn shrink(&mut self, room: usize) {
        self.cells.shrink_to(room);
        self.trail.shrink_to(room);
    }
}
