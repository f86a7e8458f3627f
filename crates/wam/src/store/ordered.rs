//! Ordered indexes, which find the constraints with an integer argument within bounds: the far
//! side of a gap.
//!
//! The index is a chain, newest first, in which each node also covers a run of older ones, with the
//! least and the greatest key in that run. The runs are those of a skew-binary list, so a search
//! passes over keys that are out of bounds in logarithmic time when they come roughly in order, as
//! word boundaries do. A key that is no integer counts as within all bounds.

use super::Record;
use crate::cell::{Cell, header, tag};
use crate::heap::Heap;
use std::ops::RangeInclusive;

const RECORD: usize = 1;
const NEXT: usize = 2;
/// The first node after the run.
const BEYOND: usize = 3;
const LEAST: usize = 4;
const GREATEST: usize = 5;
const RUN: usize = 6;

fn key_range(heap: &Heap, record: Record, arg: u16) -> (i64, i64) {
    let key = heap.deref(record.arg(heap, arg.into())).as_int();
    (key.unwrap_or(Cell::MIN_INT), key.unwrap_or(Cell::MAX_INT))
}

/// Whether a constraint has these constants for arguments, or may come to have them.
pub(super) fn belongs(heap: &Heap, record: Record, constants: &[(u16, Cell)]) -> bool {
    constants.iter().all(|&(arg, value)| {
        record.arg(heap, arg.into()) == value || record.arg(heap, arg.into()).is_var()
    })
}

/// The chain `next` with a new constraint in front.
pub(super) fn push(heap: &mut Heap, record: Record, arg: u16, mut next: Cell) -> Cell {
    let field = |node: Cell, field: usize| heap.get(node.index() + field);
    while next != Cell::NIL && !Record(field(next, RECORD)).is_alive(heap) {
        next = field(next, NEXT);
    }
    let ((mut least, mut greatest), mut run, mut beyond) = (key_range(heap, record, arg), 1, next);
    let second = if next == Cell::NIL { next } else { field(next, BEYOND) };
    if second != Cell::NIL && field(next, RUN) == field(second, RUN) {
        for covered in [next, second] {
            least = least.min(field(covered, LEAST).int_value());
            greatest = greatest.max(field(covered, GREATEST).int_value());
            run += field(covered, RUN).int_value();
        }
        beyond = field(second, BEYOND);
    }
    let [least, greatest, run] = [least, greatest, run].map(|number| heap.int(number));
    let cells = [header::sized(header::TABLE, RUN), record.0, next, beyond, least, greatest, run];
    Cell::pointer(tag::STRUCT, heap.extend(cells.len(), |offset| cells[offset]))
}

/// The next living constraint from `node` on whose argument may be in `bounds`, and the node after.
#[inline(always)]
pub(crate) fn seek(
    heap: &Heap,
    mut node: Cell,
    arg: u16,
    bounds: &RangeInclusive<i64>,
) -> Option<(Record, Cell)> {
    let meets =
        |(least, greatest): (i64, i64)| least <= *bounds.end() && greatest >= *bounds.start();
    while node != Cell::NIL {
        let field = |field: usize| heap.get(node.index() + field);
        if !meets((field(LEAST).int_value(), field(GREATEST).int_value())) {
            node = field(BEYOND);
            continue;
        }
        let record = Record(field(RECORD));
        node = field(NEXT);
        if record.is_alive(heap) && meets(key_range(heap, record, arg)) {
            return Some((record, node));
        }
    }
    None
}
