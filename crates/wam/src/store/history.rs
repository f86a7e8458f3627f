//! The propagation history: a rule fires once on one combination of constraints.
//!
//! Ground constraints need none. The newest of them finds the combination when it is added, and
//! none of them is ever woken, so the rule fires exactly when the active constraint is the newest.
//! Otherwise the newest constraint keeps a list of its firings, which goes when it goes.

use super::table::Table;
use super::{Record, Store, nodes};
use crate::cell::{Cell, HeapIndex, header, tag};
use crate::heap::{Digest, Heap};

/// A list of firings is hashed when a search has to walk more than this many.
const LONG: usize = 24;

/// A firing is a table of the rule's number and the constraints.
fn firing_hash(heap: &Heap, firing: Cell) -> u64 {
    let heads = firing.index() + 2..=firing.index() + header::size(heap.get(firing.index()));
    let serials = heads.map(|place| Record(heap.get(place)).serial(heap) as u64);
    serials.fold(heap.get(firing.index() + 1).0, Digest::mix)
}

fn is_same_firing(heap: &Heap, left: Cell, right: Cell) -> bool {
    let size = header::size(heap.get(left.index()));
    (0..=size).all(|offset| heap.get(left.index() + offset) == heap.get(right.index() + offset))
}

/// Where the list is that `firing` belongs in. `history` holds that list, or a table of lists.
fn list_for(heap: &Heap, history: HeapIndex, firing: Cell) -> HeapIndex {
    match heap.get(history) {
        table if table.tag() == tag::STRUCT => {
            Table(table).hashed_slot(heap, firing_hash(heap, firing))
        }
        _ => history,
    }
}

fn add(heap: &mut Heap, history: HeapIndex, firing: Cell) {
    let place = list_for(heap, history, firing);
    let list = heap.cons(firing, heap.get(place));
    heap.assign(place, list);
}

fn rehash(heap: &mut Heap, history: HeapIndex) {
    let old = heap.get(history);
    let lists = match old.tag() {
        tag::STRUCT => old.args()..old.args() + header::size(heap.get(old.index())),
        _ => history..history + 1,
    };
    let all = lists.flat_map(|place| nodes(heap, heap.get(place)));
    let firings: Vec<Cell> = all.map(|node| heap.get(node.index())).collect();
    let table = Table::hashed(heap, firings.len(), 0);
    heap.assign(history, table.0);
    firings.into_iter().for_each(|firing| add(heap, history, firing));
}

impl Store {
    /// Whether `rule` has not yet fired on `count` heads, and notes that it now has. `by_age` says
    /// that every head of the rule is active and that its guard depends on the heads alone.
    #[inline(always)]
    pub(crate) fn first_firing(
        &self,
        heap: &mut Heap,
        (rule, by_age): (Cell, bool),
        active: Record,
        count: usize,
        head: impl Fn(usize) -> Record,
    ) -> bool {
        let (mut newest, mut open) = (active, false);
        for record in (0..count).map(&head) {
            open |= record.is_open(heap);
            if record.age() > newest.age() {
                newest = record;
            }
        }
        if by_age && !open {
            return newest == active;
        }
        let Some(history) = newest.history(heap, self) else { return newest == active };
        let start = heap.extend(count + 2, |offset| match offset {
            0 => header::sized(header::TABLE, count + 1),
            1 => rule,
            _ => head(offset - 2).0,
        });
        let firing = Cell::pointer(tag::STRUCT, start);
        // A constraint's first activation meets each combination once, so it need not look.
        if (newest != active || newest.is_revisited(heap)) && Self::has_fired(heap, history, firing)
        {
            return false;
        }
        if newest != active {
            newest.mark_revisited(heap);
        }
        add(heap, history, firing);
        true
    }

    fn has_fired(heap: &mut Heap, history: HeapIndex, firing: Cell) -> bool {
        let mut walked = 0;
        let found = nodes(heap, heap.get(list_for(heap, history, firing))).any(|node| {
            walked += 1;
            is_same_firing(heap, firing, heap.get(node.index()))
        });
        if walked > LONG {
            rehash(heap, history);
        }
        found
    }
}
