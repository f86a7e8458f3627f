//! Loops over operands. These lists are short, and for them a row of tests is several times quicker
//! than the loop that the compiler would make.

/// Most lists are no longer.
pub(crate) const USUAL: usize = 4;

/// Whether `step` holds for each number below `count`.
#[inline(always)]
pub(crate) fn all_below(count: usize, step: impl FnMut(usize) -> bool) -> bool {
    all_unrolled::<USUAL>(count, step)
}

/// [`all_below`], with a row of `ROW` tests.
#[inline(always)]
pub(crate) fn all_unrolled<const ROW: usize>(
    count: usize,
    mut step: impl FnMut(usize) -> bool,
) -> bool {
    for number in 0..ROW {
        if number >= count {
            return true;
        }
        if !step(number) {
            return false;
        }
    }
    (ROW..count).all(step)
}

/// Calls `step` for each number below `count`.
#[inline(always)]
pub(crate) fn each_below(count: usize, mut step: impl FnMut(usize)) {
    all_below(count, |number| {
        step(number);
        true
    });
}
