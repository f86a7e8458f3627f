//! The only `unsafe` code of the project: indexing without a bounds check in the emulator's
//! innermost steps, where debug builds, and so the tests, do check; and one hint to the kernel.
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

/// Like [`at`], by the item's offset in bytes, which saves the dispatch of each instruction a shift.
#[inline(always)]
pub(crate) fn at_offset<T>(items: &[T], offset: usize) -> &T {
    debug_assert!(offset < size_of_val(items) && offset.is_multiple_of(size_of::<T>()));
    // SAFETY: the offset is that of an item, as for `at`.
    unsafe { &*items.as_ptr().byte_add(offset) }
}

/// Whether `step` holds for each number below `count`. Operand lists are short, and for those a
/// row of tests is several times quicker than the loop that the compiler would make.
#[inline(always)]
pub(crate) fn all_below(count: usize, mut step: impl FnMut(usize) -> bool) -> bool {
    for number in 0..4 {
        if number == count {
            return true;
        }
        if !step(number) {
            return false;
        }
    }
    (4..count).all(step)
}

/// Calls `step` for each number below `count`, as [`all_below`] does.
#[inline(always)]
pub(crate) fn each_below(count: usize, mut step: impl FnMut(usize)) {
    all_below(count, |number| {
        step(number);
        true
    });
}

/// Appends `item(0)` to `item(count - 1)` with one test of the capacity and one store of the length.
#[inline(always)]
pub(crate) fn append<T: Copy>(items: &mut Vec<T>, count: usize, mut item: impl FnMut(usize) -> T) {
    items.reserve(count);
    let length = items.len();
    let spare = items.spare_capacity_mut();
    each_below(count, |offset| _ = at_mut(spare, offset).write(item(offset)));
    // SAFETY: `reserve` made room for `count` more items, and each of them has been written.
    unsafe { items.set_len(length + count) }
}

/// The bytes of some cells, as they lie in memory.
pub(crate) fn bytes_of(cells: &[crate::cell::Cell]) -> &[u8] {
    // SAFETY: a cell is a `u64`, which has no padding, and the bytes are borrowed as the cells are.
    unsafe { std::slice::from_raw_parts(cells.as_ptr().cast(), size_of_val(cells)) }
}

/// Asks for huge pages behind a large array. A growing chart otherwise spends a third of its time
/// on page faults and on misses in the processor's table of pages.
#[cfg(target_os = "linux")]
pub(crate) fn prefer_huge_pages<T>(items: &mut Vec<T>) {
    const PAGE: usize = 4096;
    // Whole pages, or the kernel would split the mapping and could no longer grow it in one piece.
    let lead = items.as_ptr().addr() % PAGE;
    let start = items.as_mut_ptr().wrapping_byte_sub(lead);
    let bytes = lead + items.capacity() * size_of::<T>();
    // SAFETY: this advice changes no byte and no permission, and a refusal does no harm.
    unsafe { libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
pub(crate) fn prefer_huge_pages<T>(_: &mut Vec<T>) {}
