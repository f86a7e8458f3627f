//! The constraint store.
//!
//! All of it lives on the heap: a constraint is a *record*, and an index is a table of *chains*,
//! which are plain lists of records, newest first. So backtracking and the collector need to know
//! nothing about it, a record's place is its age, and a search in progress is a pointer into a
//! chain, which stays sound whatever a rule body does meanwhile.
//!
//! Invariant: a chain holds every living constraint that belongs in it. It may hold others too,
//! removed ones among them, so whoever walks it checks each. Counters outside the heap are not
//! restored by backtracking: they decide when to tidy up, and never what is found.

mod filing;
mod filter;
mod history;
mod index;
mod memo;
pub(crate) mod ordered;
mod record;
mod scanning;
mod search;
mod selection;
mod table;
mod wake;

pub use filter::{Candidate, Filter, FilterStep, Source};
pub use index::{IndexId, IndexShape};
pub use memo::Ascending;
pub use record::Record;
pub(crate) use selection::Picked;

use crate::cell::{Cell, Functor, HeapIndex};
use crate::code::Address;
use crate::database::PredId;
use crate::heap::{Heap, Root};
use chrg_syntax::Atom;
use index::Index;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::sync::Arc;

/// At least this many constraints of a kind are removed between two sweeps of its chains.
const MIN_REMOVALS: isize = 256;

/// A declared constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KindId(u32);

/// How a new constraint comes to try its rules, in code that nothing watches.
#[derive(Clone)]
pub struct Activation {
    /// The constraint as a predicate.
    pub pred: PredId,
    /// That predicate's code. The rest holds only for as long as it has this code.
    pub entry: Address,
    /// How many occurrences it tries.
    pub occurrences: usize,
    /// For each, the kinds of its partners, unless there are many occurrences.
    pub partners: Option<Arc<[Vec<KindId>]>>,
    /// The filter that picks them, if all of them go through one.
    pub filter: Option<Arc<Filter>>,
}

/// What the store knows of a declared constraint.
#[derive(Clone)]
pub struct Kind {
    /// The module that declares it.
    pub module: Atom,
    /// Its name and arity.
    pub functor: Functor,
    /// Whether it is a helper that users never see.
    pub hidden: bool,
    /// Whether a propagation rule has it in its head.
    pub propagates: bool,
    /// What joins assume of its arguments when they note their states.
    pub ascending: Option<Ascending>,
    /// Whether one that a rule stores may take over the index nodes of a removed one.
    pub is_updated: bool,
    /// The predicate that tries a woken constraint again. It takes the arguments and the record.
    pub reactivation: Option<PredId>,
    /// What a new constraint does, if the compiler has said.
    pub activation: Option<Activation>,
    /// The chain of all constraints of this kind. Only its front ever changes.
    all: Root,
    indexes: Vec<IndexId>,
    /// The indexes that a new constraint may have to be filed in.
    kept_up: Vec<IndexId>,
    /// The least limit on scanning among those.
    scan_limit: usize,
    /// It holds 0 while none of its indexes is built.
    has_index: Root,
    sweep_in: isize,
    /// How many constraints it has had since it was last empty.
    added: usize,
    /// How many it has had in all.
    total: usize,
    /// A bit for each argument in which a constraint has held a variable. Later arguments share them.
    open_args: u64,
    /// For the states of a join: how often the join has come by since the store was empty.
    visits: usize,
}

impl Kind {
    fn was_open_at(&self, position: usize) -> bool {
        self.open_args >> (position % 64) & 1 != 0
    }
}

/// The constraints of all modules.
#[derive(Clone)]
pub struct Store {
    kinds: Vec<Kind>,
    by_name: FxHashMap<Functor, Vec<KindId>>,
    indexes: Vec<Index>,
    /// The hidden kinds that hold the states of joins.
    memos: Vec<KindId>,
    searches: Vec<search::Search>,
    serial: u64,
    variables: usize,
    /// While reasons are recorded: a list that gets `Id-Variable` for each variable that is bound.
    pub binding_log: Option<Root>,
    /// Kept between uses, to save allocating them.
    picked: Vec<u32>,
    woken: Vec<wake::Woken>,
    /// Whether a constraint has broken the order of [`Kind::ascending`] in this query.
    pub(crate) has_broken_order: bool,
    /// Whether those two arguments have ever been equal.
    has_empty_span: bool,
}

impl std::ops::Index<KindId> for Store {
    type Output = Kind;

    #[inline(always)]
    fn index(&self, kind: KindId) -> &Kind {
        &self.kinds[kind.0 as usize]
    }
}

impl std::ops::IndexMut<KindId> for Store {
    #[inline(always)]
    fn index_mut(&mut self, kind: KindId) -> &mut Kind {
        &mut self.kinds[kind.0 as usize]
    }
}

/// The first node of `chain` whose constraint has not been removed.
#[inline(always)]
fn skip_removed(heap: &Heap, mut chain: Cell) -> Cell {
    while chain.is_list() && !Record(heap.get(chain.index())).is_alive(heap) {
        chain = heap.get(chain.index() + 1);
    }
    chain
}

/// The chain at `place`, once the removed constraints at its front are unlinked.
#[inline(always)]
pub(crate) fn unlink_removed(heap: &mut Heap, place: HeapIndex) -> Cell {
    let front = heap.get(place);
    if !front.is_list() || Record(heap.get(front.index())).is_alive(heap) {
        return front;
    }
    let living = skip_removed(heap, heap.get(front.index() + 1));
    heap.assign(place, living);
    living
}

/// The chain in a root, once the removed constraints at its front are unlinked.
#[inline(always)]
fn living_front(heap: &mut Heap, root: Root) -> Cell {
    let (front, living) = (heap.root(root), skip_removed(heap, heap.root(root)));
    if living != front {
        heap.assign_root(root, living);
    }
    living
}

/// The nodes of a chain.
#[inline]
fn nodes(heap: &Heap, chain: Cell) -> impl Iterator<Item = Cell> + '_ {
    let node = |cell: Cell| cell.is_list().then_some(cell);
    std::iter::successors(node(chain), move |previous| node(heap.get(previous.index() + 1)))
}

/// The constraints in a chain, removed or not.
#[inline]
fn records(heap: &Heap, chain: Cell) -> impl Iterator<Item = Record> + '_ {
    nodes(heap, chain).map(|node| Record(heap.get(node.index())))
}

/// The constraints in a chain that have not been removed.
#[inline]
fn living(heap: &Heap, chain: Cell) -> impl Iterator<Item = Record> + '_ {
    records(heap, chain).filter(|record| record.is_alive(heap))
}

/// `chain` with a new constraint in front, and without the removed ones that were there.
#[inline(always)]
fn push(heap: &mut Heap, record: Record, chain: Cell) -> Cell {
    let rest = skip_removed(heap, chain);
    heap.cons(record.0, rest)
}

impl Store {
    pub(crate) fn new() -> Store {
        Store {
            kinds: Vec::new(),
            by_name: FxHashMap::default(),
            indexes: Vec::new(),
            memos: Vec::new(),
            searches: Vec::new(),
            serial: 0,
            variables: 0,
            binding_log: None,
            picked: Vec::new(),
            woken: Vec::new(),
            has_broken_order: false,
            has_empty_span: false,
        }
    }

    fn add_kind(&mut self, heap: &mut Heap, module: Atom, functor: Functor) -> KindId {
        self.kinds.push(Kind {
            module,
            functor,
            hidden: false,
            propagates: false,
            ascending: None,
            is_updated: false,
            reactivation: None,
            activation: None,
            all: heap.new_root(Cell::NIL),
            indexes: Vec::new(),
            kept_up: Vec::new(),
            scan_limit: usize::MAX,
            has_index: heap.new_root(Cell::ZERO),
            sweep_in: MIN_REMOVALS,
            added: 0,
            total: 0,
            open_args: 0,
            visits: 0,
        });
        KindId(self.kinds.len() as u32 - 1)
    }

    /// The kind with this name in `module`, which is added if it is new.
    pub fn declare(&mut self, heap: &mut Heap, module: Atom, functor: Functor) -> KindId {
        self.find(module, functor).unwrap_or_else(|| {
            let kind = self.add_kind(heap, module, functor);
            self.by_name.entry(functor).or_default().push(kind);
            kind
        })
    }

    /// The kind with this name in `module`.
    pub fn find(&self, module: Atom, functor: Functor) -> Option<KindId> {
        self.named(functor).iter().copied().find(|&kind| self[kind].module == module)
    }

    /// The kinds with this name, in any module.
    pub fn named(&self, functor: Functor) -> &[KindId] {
        self.by_name.get(&functor).map_or(&[], Vec::as_slice)
    }

    /// All kinds that users may see, in order of declaration.
    pub fn visible_kinds(&self) -> impl Iterator<Item = KindId> {
        (0..self.kinds.len() as u32).map(KindId).filter(|&kind| !self[kind].hidden)
    }

    /// The constraints that users may see, oldest first.
    pub fn constraints(&self, heap: &Heap) -> Vec<Record> {
        let chains = self.visible_kinds().map(|kind| heap.root(self[kind].all));
        let mut all: Vec<Record> = chains.flat_map(|chain| living(heap, chain)).collect();
        all.sort_unstable_by_key(|record| record.age());
        all
    }

    /// Adds the constraint whose arguments `args` begin with, without trying any rule.
    #[inline]
    pub fn insert(&mut self, heap: &mut Heap, kind: KindId, args: &[Cell]) -> Record {
        self.add(heap, kind, args, false)
    }

    /// [`Store::insert`] for a loop that adds many of a kind that has `N` arguments.
    #[inline(always)]
    pub fn insert_fixed<const N: usize>(
        &mut self,
        heap: &mut Heap,
        kind: KindId,
        args: &[Cell; N],
    ) {
        assert_eq!(self[kind].functor.arity(), N);
        self.add_record(heap, kind, args, false);
    }

    /// As [`Store::insert`]. A constraint that `is_active` tries its rules before any suspended
    /// search goes on.
    #[inline(never)]
    pub(crate) fn add(
        &mut self,
        heap: &mut Heap,
        id: KindId,
        args: &[Cell],
        is_active: bool,
    ) -> Record {
        self.add_record(heap, id, &args[..self[id].functor.arity()], is_active)
    }

    #[inline(always)]
    fn add_record(
        &mut self,
        heap: &mut Heap,
        id: KindId,
        args: &[Cell],
        is_active: bool,
    ) -> Record {
        self.serial += 1;
        let kind = &mut self.kinds[id.0 as usize];
        let rest = skip_removed(heap, heap.root(kind.all));
        let (record, node, is_flat) = Record::new(heap, (id, kind), self.serial, args, rest);
        heap.assign_root(kind.all, node);
        kind.added = if rest == Cell::NIL { 1 } else { kind.added + 1 };
        kind.total += 1;
        let is_filed = kind.added > kind.scan_limit || heap.root(kind.has_index) != Cell::ZERO;
        if !is_flat || is_filed || kind.ascending.is_some() {
            self.enter(heap, id, record, [is_flat, is_filed, is_active]);
        }
        record
    }

    /// Puts a new record in the chains of its variables and in the indexes of its kind.
    #[inline(never)]
    fn enter(
        &mut self,
        heap: &mut Heap,
        id: KindId,
        record: Record,
        [is_flat, is_filed, is_active]: [bool; 3],
    ) {
        let Kind { functor, added, ascending, is_updated, .. } = self[id];
        if !is_flat && record.digest_arguments(heap, functor.arity()) {
            self.watch_arguments(heap, record);
        }
        if let Some(assumed) = ascending {
            self.check_span(heap, record, assumed);
        }
        // Building an index adds none to the list that is not in it already.
        for number in 0..if is_filed { self[id].kept_up.len() } else { 0 } {
            self.file(heap, self[id].kept_up[number], (record, added), is_active && is_updated);
        }
    }

    /// Whether the store has a constraint of this kind.
    #[inline]
    pub(crate) fn is_nonempty(&self, heap: &mut Heap, kind: KindId) -> bool {
        living_front(heap, self[kind].all) != Cell::NIL
    }

    /// Whether it has none, as far as its newest record tells.
    #[inline(always)]
    pub(crate) fn is_surely_empty(&self, heap: &Heap, kind: KindId) -> bool {
        let all = heap.root(self[kind].all);
        !all.is_list()
            || heap.get(all.index() + 1) == Cell::NIL
                && !Record(heap.get(all.index())).is_alive(heap)
    }

    /// Removes a living constraint, for a rule that has it in its head.
    #[inline(always)]
    pub(crate) fn consume(&mut self, heap: &mut Heap, record: Record) {
        record.mark_removed(heap);
        self.count_dead_entry(heap, record.kind(heap));
    }

    /// Removes a constraint, for a built-in.
    pub fn remove(&mut self, heap: &mut Heap, record: Record) {
        if record.is_alive(heap) {
            self.consume(heap, record);
            // Joins remember their states assuming that what they found stays in the store.
            for position in 0..self.memos.len() {
                self.clear(heap, self.memos[position]);
            }
        }
    }

    /// Removes all constraints, hidden ones too.
    pub fn remove_all(&mut self, heap: &mut Heap) {
        for kind in (0..self.kinds.len() as u32).map(KindId) {
            self.clear(heap, kind);
        }
    }

    /// Removes all constraints of one kind.
    pub fn clear(&mut self, heap: &mut Heap, kind: KindId) {
        if heap.root(self[kind].all) != Cell::NIL {
            for record in self.oldest_first(heap, kind) {
                record.mark_removed(heap);
            }
            self.sweep(heap, kind);
        }
    }

    /// Forgets what held only for the outermost query, which has ended.
    pub(crate) fn end_query(&mut self, heap: &mut Heap) {
        self.forget_searches(heap);
        self.has_broken_order = self.has_broken_order
            && self
                .kinds
                .iter()
                .any(|kind| kind.ascending.is_some() && heap.root(kind.all) != Cell::NIL);
    }

    /// Counts a dead entry in an index.
    #[inline(always)]
    fn count_dead_entry(&mut self, heap: &mut Heap, kind: KindId) {
        self[kind].sweep_in -= 1;
        if self[kind].sweep_in < 0 {
            self.sweep(heap, kind);
        }
    }

    fn oldest_first(&self, heap: &Heap, kind: KindId) -> SmallVec<[Record; 16]> {
        let mut all = SmallVec::new();
        living(heap, heap.root(self[kind].all)).for_each(|record| all.push(record));
        all.reverse();
        all
    }

    /// Makes new chains for a kind, so that the collector can take its removed constraints.
    #[cold]
    fn sweep(&mut self, heap: &mut Heap, kind: KindId) {
        let all = self.oldest_first(heap, kind);
        let chain = all.iter().fold(Cell::NIL, |chain, record| heap.cons(record.0, chain));
        heap.assign_root(self[kind].all, chain);
        self[kind].sweep_in = MIN_REMOVALS.max(2 * all.len() as isize);
        for number in 0..self[kind].indexes.len() {
            self.refresh(heap, self[kind].indexes[number], &all);
        }
    }
}
