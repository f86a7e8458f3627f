//! Loops over operands. These lists are short, and for them a row of tests is several times quicker
//! than the loop that the compiler would make.

/// Whether `step` holds for each number below `count`.
#[inline(always)]
pub(crate) fn all_below(count: usize, mut step: impl FnMut(usize) -> bool) -> bool {
    for number in 0..4 {
        if number >= count {
            return true;
        }
        if !step(number) {
            return false;
        }
    }
    (4..count).all(step)
}

/// Calls `step` for each number below `count`.
#[inline(always)]
pub(crate) fn each_below(count: usize, mut step: impl FnMut(usize)) {
    all_below(count, |number| {
        step(number);
        true
    });
}
