//! Searching without an index. A sentence has few constraints of each kind, and most of its indexes
//! would be asked too seldom to repay the filing.
//!
//! So an index is built only when its kind outgrows a limit, or when scans have cost more than
//! filing would have. The limit is low at first. It is raised for a while when the index has been
//! built again and again, as it is once for each sentence of a corpus.

use super::index::Index;
use super::{IndexId, Record, Store, nodes};
use crate::cell::Cell;
use crate::heap::Heap;

/// The limit for an index that is searched often, and for one that is not.
const LOW_LIMIT: usize = 4;
const HIGH_LIMIT: usize = 48;
/// Costs count the nodes that a scan could walk in the same time.
const COST_OF_SCAN: usize = 3;
const COST_OF_FILING: usize = 14;
/// The costs are compared each time that scans have cost this much.
const REVIEW_COST: usize = 200;
/// What scanning has saved pays for a stretch in which it costs more, up to this amount.
const MAX_CREDIT: usize = 20 * REVIEW_COST;
/// How many builds it takes for the limit to be raised. Each time that proves wrong, this doubles.
const FIRST_WAIT: usize = 8;

/// When an index is built.
#[derive(Clone)]
pub(super) struct Scanning {
    /// It is built when its kind has more constraints than this.
    pub limit: usize,
    /// What scans have cost since the last review, and the kind's total of constraints at that time.
    cost: usize,
    total: usize,
    /// What it has saved before that.
    credit: usize,
    builds: usize,
    wait: usize,
}

impl Scanning {
    /// For an index that rules search.
    pub fn new(args: &[u16]) -> Scanning {
        let limit = if args.is_empty() { 1 } else { LOW_LIMIT };
        Scanning { limit, ..Scanning::NEVER_OUTGROWN }
    }

    /// For an index that only a search builds.
    pub const NEVER_OUTGROWN: Scanning =
        Scanning { limit: usize::MAX, cost: 0, total: 0, credit: 0, builds: 0, wait: FIRST_WAIT };
}

impl Store {
    /// Lets the kind of an index know that the index's limit has changed.
    #[cold]
    pub(super) fn update_scan_limit(&mut self, id: IndexId) {
        let kind = self.indexes[id.number()].kind;
        let limits = self[kind].kept_up.iter().map(|id| self.indexes[id.number()].scanning.limit);
        self[kind].scan_limit = limits.min().unwrap_or(usize::MAX);
    }

    /// Builds an index whose kind seems to have passed the limit.
    #[inline(never)]
    pub(super) fn outgrow_scanning(&mut self, heap: &mut Heap, id: IndexId) {
        let index = &mut self.indexes[id.number()];
        let (kind, scanning) = (&mut self.kinds[index.kind.0 as usize], &mut index.scanning);
        let all = heap.root(kind.all);
        // Backtracking does not restore the count.
        let length = nodes(heap, all).take(scanning.limit + 1).count();
        if length <= scanning.limit {
            return kind.added = length;
        }
        index.was_built = true;
        scanning.builds += 1;
        if scanning.limit == LOW_LIMIT && scanning.builds > scanning.wait {
            (scanning.limit, scanning.cost, scanning.total) = (HIGH_LIMIT, 0, kind.total);
            self.update_scan_limit(id);
        }
        self.rebuild(heap, id);
    }

    /// Whether scans have lately cost more than filing would have. If so, the limit is low again.
    #[cold]
    fn review(&mut self, id: IndexId) -> bool {
        let Index { kind, scanning, .. } = &mut self.indexes[id.number()];
        let total = self.kinds[kind.0 as usize].total;
        let filing = COST_OF_FILING * (total - std::mem::replace(&mut scanning.total, total));
        let left = (scanning.credit + filing).checked_sub(std::mem::take(&mut scanning.cost));
        let is_dear = left.is_none();
        scanning.credit = left.unwrap_or(0).min(MAX_CREDIT);
        if is_dear && scanning.limit == HIGH_LIMIT {
            (scanning.limit, scanning.builds) = (LOW_LIMIT, 0);
            scanning.wait = scanning.wait.saturating_mul(2);
            self.update_scan_limit(id);
        }
        is_dear
    }

    /// An ordered index has no scan. A search builds it, and backtracking may undo that each time.
    pub(super) fn count_ordered_build(&mut self, id: IndexId) {
        let Index { kind, scanning, .. } = &mut self.indexes[id.number()];
        scanning.cost += COST_OF_FILING * self.kinds[kind.0 as usize].added;
        if scanning.cost > REVIEW_COST {
            self.review(id);
        }
    }

    /// What [`Store::lookup`] gives for an index that is not built, if scanning is still the cheaper
    /// way. `all` is the kind's chain, and `first` the first part of the key.
    #[inline(always)]
    pub(super) fn scan(
        &mut self,
        heap: &mut Heap,
        id: IndexId,
        all: Cell,
        first: Option<Cell>,
    ) -> Option<Cell> {
        let index = &self.indexes[id.number()];
        let Some(key) = first.map(|key| heap.deref(key)) else {
            // A search unlinks the removed constraints after its first, which `all` must keep.
            let is_alone = heap.get(all.index() + 1) == Cell::NIL;
            return is_alone.then(|| super::skip_removed(heap, all));
        };
        let position = usize::from(index.args[0]);
        if index.scanning.cost > REVIEW_COST && self.review(id) {
            return None;
        }
        let (start, mut node, mut cost) = (heap.top(), all, COST_OF_SCAN);
        while node.is_list() {
            let pair = heap.cells_from(node.index(), 2);
            let (record, next) = (Record(pair[0]), pair[1]);
            let arg = record.arg(heap, position);
            if (arg == key || !Cell(arg.0 | key.0).is_immediate()) && record.is_alive(heap) {
                heap.push_item(record.0);
                cost += 2;
            }
            (node, cost) = (next, cost + 1);
        }
        self.indexes[id.number()].scanning.cost += cost;
        Some(heap.end_list(start, Cell::NIL))
    }
}
