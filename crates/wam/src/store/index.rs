//! Indexes: from the values of some arguments to a chain of the constraints that may have them.

use super::scanning::Scanning;
use super::table::{Counter, Table};
use super::{KindId, Store, living_front, nodes, unlink_removed};
use crate::cell::Cell;
use crate::heap::{Heap, Root};

/// An index of one kind of constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct IndexId(u32);

impl IndexId {
    #[inline(always)]
    pub(super) fn number(self) -> usize {
        self.0 as usize
    }
}

/// What an index can be asked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum IndexShape {
    /// Which constraints have these values for its arguments. With no arguments, that is all.
    Keyed,
    /// Which constraints have its one argument within bounds, among those that may have these
    /// constants for other arguments.
    Ordered(Vec<(u16, Cell)>),
}

#[derive(Clone)]
pub(super) struct Index {
    pub kind: KindId,
    pub shape: IndexShape,
    pub args: Box<[u16]>,
    /// Its argument, if it is keyed on just one: the common case, which has a short way.
    pub single: Option<u16>,
    /// The table, the one chain of an index on no arguments, or 0 while it is not built.
    pub root: Root,
    /// The chain of all constraints of its kind.
    all: Root,
    pub scanning: Scanning,
    /// Whether it has ever been built. Backtracking may then bring it back.
    pub was_built: bool,
    /// An index on one of the arguments, and that argument's place in the key. This index is built
    /// only when the stand-in's chains prove long.
    pub stand_in: Option<(IndexId, usize)>,
    /// Whether no rule uses it, so that it is kept up only while it is there.
    pub is_optional: bool,
    /// How many nodes of the stand-in's long chains have been walked.
    wasted: usize,
}

impl Store {
    /// A stand-in index will do as long as its chains are no longer than this.
    pub(crate) const SHORT_CHAIN: usize = 6;

    /// The index of a kind on these arguments, which is added if it is new.
    pub fn index_on(
        &mut self,
        heap: &mut Heap,
        kind: KindId,
        shape: IndexShape,
        args: &[u16],
    ) -> IndexId {
        let id = self.declare_index(heap, kind, shape, args);
        let index = &mut self.indexes[id.number()];
        if std::mem::take(&mut index.is_optional) {
            index.scanning = Scanning::new(args);
            self.keep_up(id);
            self.update_scan_limit(id);
        }
        id
    }

    /// A keyed index that is built only once a look-up finds that it would pay.
    pub fn optional_index_on(&mut self, heap: &mut Heap, kind: KindId, args: &[u16]) -> IndexId {
        self.declare_index(heap, kind, IndexShape::Keyed, args)
    }

    /// An index that is new is optional.
    fn declare_index(
        &mut self,
        heap: &mut Heap,
        kind: KindId,
        shape: IndexShape,
        args: &[u16],
    ) -> IndexId {
        assert!(args.iter().all(|&arg| usize::from(arg) < self[kind].functor.arity()));
        self.existing_index(kind, &shape, args).unwrap_or_else(|| {
            let (id, root) = (IndexId(self.indexes.len() as u32), heap.new_root(Cell::ZERO));
            let single =
                args.first().copied().filter(|_| args.len() == 1 && shape == IndexShape::Keyed);
            self.indexes.push(Index {
                kind,
                shape,
                single,
                args: args.into(),
                root,
                all: self[kind].all,
                scanning: Scanning::NEVER_OUTGROWN,
                was_built: false,
                stand_in: None,
                is_optional: true,
                wasted: 0,
            });
            self[kind].indexes.push(id);
            id
        })
    }

    /// Has new constraints filed in an index whenever it is built.
    fn keep_up(&mut self, id: IndexId) {
        let kind = self.indexes[id.number()].kind;
        if !self[kind].kept_up.contains(&id) {
            self[kind].kept_up.push(id);
        }
    }

    /// Builds an index because a search wants it.
    fn build_on_demand(&mut self, heap: &mut Heap, id: IndexId) {
        self.indexes[id.number()].was_built = true;
        self.keep_up(id);
        self.rebuild(heap, id);
    }

    /// Whether a chain is too long to be simply walked, if there is a better index.
    #[inline(always)]
    pub(crate) fn is_long(heap: &Heap, chain: Cell) -> bool {
        nodes(heap, chain).nth(Store::SHORT_CHAIN).is_some()
    }

    /// The chain for `key` in a narrower index than the one that gave the long `chain`, once
    /// walking such chains has cost as much as building that index.
    pub(crate) fn narrow(
        &mut self,
        heap: &mut Heap,
        chain: Cell,
        id: IndexId,
        key: &dyn Fn(usize) -> Cell,
    ) -> Cell {
        let index = &mut self.indexes[id.number()];
        if heap.root(index.root) != Cell::ZERO {
            return self.lookup(heap, id, key);
        }
        index.wasted += nodes(heap, chain).count();
        let (kind, wasted) = (index.kind, index.wasted);
        if wasted <= 4 * self[kind].added { chain } else { self.build_and_look(heap, id, key) }
    }

    /// Builds the keyed indexes anew, after a term that is part of a key has been changed.
    pub(crate) fn rehash(&mut self, heap: &mut Heap) {
        self.forget_searches(heap);
        for id in (0..self.indexes.len() as u32).map(IndexId) {
            let index = &self.indexes[id.number()];
            if index.shape == IndexShape::Keyed
                && !index.args.is_empty()
                && heap.root(index.root) != Cell::ZERO
            {
                self.rebuild(heap, id);
            }
        }
    }

    /// The keyed index on these arguments, if there is one to look in without building it first.
    pub(super) fn ready_index(&self, heap: &Heap, kind: KindId, args: &[u16]) -> Option<IndexId> {
        self.existing_index(kind, &IndexShape::Keyed, args).filter(|id| {
            let index = &self.indexes[id.number()];
            !index.is_optional || heap.root(index.root) != Cell::ZERO
        })
    }

    /// Builds an index that no rule has asked for.
    pub(super) fn build_optional_index(&mut self, heap: &mut Heap, kind: KindId, args: &[u16]) {
        let id = self.optional_index_on(heap, kind, args);
        self.build_on_demand(heap, id);
    }

    fn existing_index(&self, kind: KindId, shape: &IndexShape, args: &[u16]) -> Option<IndexId> {
        self[kind].indexes.iter().copied().find(|id| {
            let index = &self.indexes[id.number()];
            index.shape == *shape && *index.args == *args
        })
    }

    /// Lets an index on one argument stand in for each index of this kind on several, until its
    /// chains prove long. An index that is not built costs nothing to keep up. If there is none yet
    /// for any part of the key, it is on the part `fallback`, which is 0 or 1.
    pub fn add_stand_ins(&mut self, heap: &mut Heap, kind: KindId, fallback: usize) {
        for number in 0..self[kind].indexes.len() {
            let id = self[kind].indexes[number];
            let Index { args, is_optional: false, stand_in: None, .. } = &self.indexes[id.number()]
            else {
                continue;
            };
            if args.len() > 1 {
                let single =
                    |part: &usize| self.existing_index(kind, &IndexShape::Keyed, &[args[*part]]);
                // Of two boundaries, fewer nodes share the right one when a text is read from the left.
                let mut parts = [1, 0].into_iter().chain(2..args.len());
                let part = parts.find(|part| single(part).is_some()).unwrap_or(fallback);
                let stand_in = self.index_on(heap, kind, IndexShape::Keyed, &[args[part]]);
                let index = &mut self.indexes[id.number()];
                (index.stand_in, index.scanning) =
                    (Some((stand_in, part)), Scanning::NEVER_OUTGROWN);
                if !index.was_built {
                    self[kind].kept_up.retain(|&other| other != id);
                }
                self.update_scan_limit(id);
            }
        }
    }

    /// Whether the kind of an index has had no constraint, so that a look-up need not begin.
    #[inline(always)]
    pub(crate) fn has_had_none(&self, heap: &Heap, id: IndexId) -> bool {
        heap.root(self.indexes[id.number()].all) == Cell::NIL
    }

    /// The chain, or for an ordered index the node, at which a search for `key` begins.
    #[inline(always)]
    pub(crate) fn lookup(
        &mut self,
        heap: &mut Heap,
        id: IndexId,
        key: impl Fn(usize) -> Cell,
    ) -> Cell {
        let index = &self.indexes[id.number()];
        let root = heap.root(index.root);
        if root == Cell::ZERO {
            let all = heap.root(index.all);
            let found = match index.shape {
                _ if all == Cell::NIL => return Cell::NIL,
                IndexShape::Ordered(_) => {
                    self.count_ordered_build(id);
                    None
                }
                _ if index.stand_in.is_some() => self.ask_stand_in(heap, id, &key),
                _ => self.scan(heap, id, all, index.args.first().map(|_| key(0))),
            };
            return found.unwrap_or_else(|| self.build_and_look(heap, id, &key));
        }
        if matches!(index.shape, IndexShape::Ordered(_)) {
            return root;
        }
        if index.args.is_empty() {
            return living_front(heap, index.root);
        }
        let slot = Table(root).slot(heap, index.args.len(), |_, part| key(part));
        unlink_removed(heap, slot)
    }

    /// [`Store::lookup`] in a keyed index on one argument.
    #[inline(always)]
    pub(crate) fn lookup_one(&mut self, heap: &mut Heap, id: IndexId, key: Cell) -> Cell {
        let index = &self.indexes[id.number()];
        let root = heap.root(index.root);
        if Table::is_table(root) {
            let slot = Table(root).single_slot(heap, key);
            return unlink_removed(heap, slot);
        }
        match heap.root(index.all) {
            Cell::NIL => Cell::NIL,
            all => self.look_without_table(heap, id, all, key),
        }
    }

    #[inline(never)]
    fn look_without_table(&mut self, heap: &mut Heap, id: IndexId, all: Cell, key: Cell) -> Cell {
        let found = self.scan(heap, id, all, Some(key));
        found.unwrap_or_else(|| self.build_and_look(heap, id, &|_| key))
    }

    /// The stand-in's chain for `key`, unless its long chains have cost more than an index would.
    #[inline(always)]
    fn ask_stand_in(
        &mut self,
        heap: &mut Heap,
        id: IndexId,
        key: &impl Fn(usize) -> Cell,
    ) -> Option<Cell> {
        let (other, part) = self.indexes[id.number()].stand_in?;
        let chain = self.lookup_one(heap, other, key(part));
        if !Store::is_long(heap, chain) {
            return Some(chain);
        }
        let excess = nodes(heap, chain).count() - Store::SHORT_CHAIN;
        let index = &mut self.indexes[id.number()];
        index.wasted += excess;
        let (kind, wasted) = (index.kind, index.wasted);
        (wasted <= 2 * self.size_estimate(heap, other).min(self[kind].added)).then_some(chain)
    }

    #[cold]
    fn build_and_look(
        &mut self,
        heap: &mut Heap,
        id: IndexId,
        key: &dyn Fn(usize) -> Cell,
    ) -> Cell {
        self.indexes[id.number()].wasted = 0;
        self.build_on_demand(heap, id);
        self.lookup(heap, id, key)
    }

    fn size_estimate(&self, heap: &Heap, id: IndexId) -> usize {
        let root = heap.root(self.indexes[id.number()].root);
        let is_counted = Table::is_table(root) && !Table(root).is_dense(heap);
        if is_counted { Table(root).get(heap, Counter::Entries) } else { usize::MAX }
    }
}
