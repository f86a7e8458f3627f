//! Keeping indexes up to date: filing a constraint under its keys, and building an index anew.

use super::table::{Counter, Table};
use super::{IndexId, IndexShape, KindId, Record, Store, nodes, ordered, push};
use crate::cell::{Cell, HeapIndex};
use crate::heap::{Digest, Heap};

impl Store {
    /// Puts the newest constraint of a kind, which has had `added`, in one of the kind's indexes. If
    /// `in_place`, it takes over the first node of its chain when that holds a removed constraint.
    #[inline(always)]
    pub(super) fn file(
        &mut self,
        heap: &mut Heap,
        id: IndexId,
        (record, added): (Record, usize),
        in_place: bool,
    ) {
        let index = &self.indexes[id.number()];
        let root = heap.root(index.root);
        if root == Cell::ZERO {
            if added > index.scanning.limit {
                self.outgrow_scanning(heap, id);
            }
        } else if let Some(arg) = index.single {
            let slot = Table(root).single_slot(heap, record.arg(heap, arg.into()));
            self.add_node(heap, id, Table(root), slot, record, in_place);
        } else {
            self.file_otherwise(heap, id, root, record, in_place);
        }
    }

    #[inline(never)]
    fn file_otherwise(
        &self,
        heap: &mut Heap,
        id: IndexId,
        root: Cell,
        record: Record,
        in_place: bool,
    ) {
        let index = &self.indexes[id.number()];
        if let IndexShape::Ordered(constants) = &index.shape {
            if ordered::belongs(heap, record, constants) {
                let node = ordered::push(heap, record, index.args[0], root);
                heap.assign_root(index.root, node);
            }
        } else if index.args.is_empty() {
            let chain = push(heap, record, root);
            heap.assign_root(index.root, chain);
        } else {
            let slot = Table(root).slot_of(heap, &index.args, record);
            self.add_node(heap, id, Table(root), slot, record, in_place);
        }
    }

    #[inline(always)]
    fn add_node(
        &self,
        heap: &mut Heap,
        id: IndexId,
        table: Table,
        slot: HeapIndex,
        record: Record,
        in_place: bool,
    ) {
        let front = heap.get(slot);
        if in_place && front.is_list() && !Record(heap.get(front.index())).is_alive(heap) {
            return heap.assign(front.index(), record.0);
        }
        let chain = push(heap, record, front);
        heap.assign(slot, chain);
        self.check_load(heap, id, table, slot);
    }

    /// Counts a new node in `slot`, and replaces the table if it is no longer fit.
    #[inline(always)]
    fn check_load(&self, heap: &mut Heap, id: IndexId, table: Table, slot: HeapIndex) {
        if slot == table.overflow_slot() {
            self.handle_overflow_entry(heap, id, table);
        } else if !table.is_dense(heap) && table.count(heap, Counter::Entries) > table.size(heap) {
            self.handle_full_table(heap, id, table);
        }
    }

    /// Backtracking may bring a table back. It is then left alone for a while, or each branch of a
    /// search would replace it again; the while varies, so as not to fall in step with one.
    #[cold]
    fn handle_full_table(&self, heap: &mut Heap, id: IndexId, table: Table) {
        let delay = Digest::mix(0, self.serial) as usize % (table.size(heap) / 2);
        table.set(heap, Counter::Entries, delay);
        self.rebuild(heap, id);
    }

    #[cold]
    fn handle_overflow_entry(&self, heap: &mut Heap, id: IndexId, table: Table) {
        let index = &self.indexes[id.number()];
        let entries = table.get(heap, Counter::Entries) + self[index.kind].added;
        if let Some(table) = table.with_page_for_overflow(heap, index.args[0], entries) {
            heap.assign_root(index.root, table.0);
        } else if table.has_long_overflow(heap) {
            table.set(heap, Counter::Overflows, 0);
            self.rebuild(heap, id);
        }
    }

    #[cold]
    pub(super) fn rebuild(&self, heap: &mut Heap, id: IndexId) {
        let all = self.oldest_first(heap, self.indexes[id.number()].kind);
        self.build(heap, id, &all);
    }

    /// Builds an index anew from `all`, if it is built at all.
    pub(super) fn refresh(&mut self, heap: &mut Heap, id: IndexId, all: &[Record]) {
        if heap.root(self.indexes[id.number()].root) != Cell::ZERO {
            self.build(heap, id, all);
        }
    }

    fn build(&self, heap: &mut Heap, id: IndexId, all: &[Record]) {
        let index = &self.indexes[id.number()];
        let root = match (&index.shape, &*index.args) {
            (IndexShape::Ordered(constants), args) => {
                all.iter().fold(Cell::NIL, |node, &record| {
                    if ordered::belongs(heap, record, constants) {
                        ordered::push(heap, record, args[0], node)
                    } else {
                        node
                    }
                })
            }
            (_, []) => all.iter().fold(Cell::NIL, |chain, record| heap.cons(record.0, chain)),
            (_, args) => Table::of(heap, args, all).0,
        };
        heap.assign_root(index.root, root);
        self.note_built(heap, index.kind);
    }

    fn note_built(&self, heap: &mut Heap, kind: KindId) {
        if heap.root(self[kind].has_index) == Cell::ZERO {
            heap.assign_root(self[kind].has_index, Cell::count(1));
        }
    }

    /// Files a constraint under the keys that it has now that a variable in it is bound. Its nodes
    /// under the old keys stay until the next sweep.
    #[inline]
    pub(super) fn rekey(&mut self, heap: &mut Heap, record: Record) {
        let (kind, mut has_moved) = (record.kind(heap), false);
        if heap.root(self[kind].has_index) == Cell::ZERO {
            return;
        }
        for number in 0..self[kind].indexes.len() {
            let id = self[kind].indexes[number];
            let index = &self.indexes[id.number()];
            let table = Table(heap.root(index.root));
            let may_change = index.args.iter().any(|&arg| !record.was_ground(heap, arg.into()));
            if index.shape != IndexShape::Keyed || !Table::is_table(table.0) || !may_change {
                continue;
            }
            has_moved = true;
            let slot = table.slot_of(heap, &index.args, record);
            let newer = nodes(heap, heap.get(slot))
                .take_while(|n| heap.get(n.index()).index() >= record.age());
            let previous = newer.last();
            if previous.is_none_or(|node| heap.get(node.index()) != record.0) {
                let place = previous.map_or(slot, |node| node.index() + 1);
                let node = heap.cons(record.0, heap.get(place));
                heap.assign(place, node);
                self.check_load(heap, id, table, slot);
            }
        }
        if has_moved {
            self.count_dead_entry(heap, kind);
        }
    }
}
