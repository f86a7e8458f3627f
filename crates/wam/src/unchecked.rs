//! The only `unsafe` code of the project: indexing without a bounds check, in the emulator's
//! innermost steps. Debug builds, and so the tests, do check.
#![allow(unsafe_code)]

/// Reads `items[index]`.
///
/// Callers pass an index that the machine itself made for this array: a heap index out of a live
/// cell, a register or address out of linked code, or a place inside a live frame. None is ever
/// computed from a number in the user's program without a check.
#[inline(always)]
pub(crate) fn at<T>(items: &[T], index: usize) -> &T {
    debug_assert!(index < items.len());
    // SAFETY: the index is in bounds, as said above.
    unsafe { items.get_unchecked(index) }
}

/// Like [`at`], for writing.
#[inline(always)]
pub(crate) fn at_mut<T>(items: &mut [T], index: usize) -> &mut T {
    debug_assert!(index < items.len());
    // SAFETY: as for `at`.
    unsafe { items.get_unchecked_mut(index) }
}

/// Appends `item(0)` to `item(count - 1)` with one test of the capacity and one store of the length.
#[inline(always)]
pub(crate) fn append<T: Copy>(items: &mut Vec<T>, count: usize, mut item: impl FnMut(usize) -> T) {
    items.reserve(count);
    let length = items.len();
    let spare = items.spare_capacity_mut();
    for offset in 0..count {
        at_mut(spare, offset).write(item(offset));
    }
    // SAFETY: `reserve` made room for `count` more items, and the loop wrote each of them.
    unsafe { items.set_len(length + count) }
}
