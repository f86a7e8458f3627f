//! From exact quotients to floats.

use dashu_base::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, UBig};

const FRACTION_BITS: i64 = f64::MANTISSA_DIGITS as i64 - 1;
/// The least positive float is 2 to this power.
const MIN_EXPONENT: i64 = -1074;

/// The float nearest to a quotient whose divisor is not 0, and of two the even one. It is infinite
/// if the quotient is too large. Either integer may itself be too large for a float.
pub(crate) fn nearest_float(dividend: &IBig, divisor: &IBig) -> f64 {
    let magnitude = nearest_magnitude(dividend.unsigned_abs(), divisor.unsigned_abs());
    if dividend.sign() == divisor.sign() { magnitude } else { -magnitude }
}

fn nearest_magnitude(dividend: UBig, divisor: UBig) -> f64 {
    if dividend.is_zero() {
        return 0.0;
    }
    // The operands of the quotient divided by 2 to the `power`.
    let scaled =
        |power: i64| (&dividend << (-power).max(0) as usize, &divisor << power.max(0) as usize);
    let estimate = dividend.bit_len() as i64 - divisor.bit_len() as i64;
    if estimate > i64::from(f64::MAX_EXP) {
        return f64::INFINITY;
    }
    let (above, below) = scaled(estimate);
    let leading_bit = estimate - i64::from(above < below);
    let last_bit = (leading_bit - FRACTION_BITS).max(MIN_EXPONENT);
    let (above, below) = scaled(last_bit);
    let (digits, remainder) = above.div_rem(&below);
    let digits = u64::try_from(digits).expect("it has at most 53 bits");
    let is_rounded_up = (remainder << 1, digits % 2) > (below, 0);
    // The leading digit, and any carry from rounding, add to the exponent field.
    let bits =
        (((last_bit - MIN_EXPONENT) as u64) << FRACTION_BITS) + digits + u64::from(is_rounded_up);
    f64::from_bits(bits.min(f64::INFINITY.to_bits()))
}
