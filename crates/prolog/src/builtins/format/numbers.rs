//! Numbers as `format/2` writes them. Integers of any size are exact, and floats round as in C.

use chrg_wam::Number;
use dashu_int::IBig;

/// No float has a digit other than 0 further from the point than this.
const EXACT_PLACES: usize = 1100;

fn sign_and_digits(value: &IBig) -> (&'static str, String) {
    let text = value.to_string();
    text.strip_prefix('-').map_or_else(|| ("", text.clone()), |digits| ("-", digits.to_owned()))
}

fn group(digits: &str, size: usize, separator: char) -> String {
    let mut grouped = String::new();
    for (position, digit) in digits.char_indices() {
        if position > 0 && size > 0 && (digits.len() - position).is_multiple_of(size) {
            grouped.push(separator);
        }
        grouped.push(digit);
    }
    grouped
}

fn with_point(whole: &str, fraction: &str) -> String {
    if fraction.is_empty() { whole.to_owned() } else { format!("{whole}.{fraction}") }
}

/// `~Nd`, `~ND` and `~NI`: the last `places` digits follow a point, and the others are in groups
/// of `size`, unless that is 0.
pub(super) fn decimal(value: &IBig, places: usize, size: usize, separator: char) -> String {
    let (sign, digits) = sign_and_digits(value);
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, fraction) = digits.split_at(digits.len() - places);
    sign.to_owned() + &with_point(&group(whole, size, separator), fraction)
}

fn not_finite(number: &Number) -> Option<String> {
    match number {
        Number::Float(value) if !value.is_finite() => Some(value.to_string().to_lowercase()),
        _ => None,
    }
}

/// `~Nf`.
pub(super) fn fixed(number: &Number, places: usize) -> String {
    not_finite(number).unwrap_or_else(|| match number.to_big() {
        Some(integer) => with_point(&integer.to_string(), &"0".repeat(places)),
        None => {
            let exact = places.min(EXACT_PLACES);
            format!("{:.exact$}", number.to_float()) + &"0".repeat(places - exact)
        }
    })
}

/// The number as a mantissa with `places` digits after its point, and a power of ten.
fn mantissa_and_exponent(number: &Number, places: usize) -> (String, i64) {
    let Some(integer) = number.to_big() else {
        let exact = places.min(EXACT_PLACES);
        let text = format!("{:.exact$e}", number.to_float());
        let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
        return (mantissa.to_owned() + &"0".repeat(places - exact), exponent.parse().unwrap_or(0));
    };
    let (sign, mut digits) = sign_and_digits(&integer);
    if let Some(dropped) = digits.len().checked_sub(places + 2) {
        let half = IBig::from(10).pow(dropped) * IBig::from(5);
        digits = sign_and_digits(&if sign.is_empty() { integer + half } else { integer - half }).1;
    }
    let fraction: String = digits[1..].chars().chain(std::iter::repeat('0')).take(places).collect();
    (sign.to_owned() + &with_point(&digits[..1], &fraction), digits.len() as i64 - 1)
}

/// `~Ne`.
pub(super) fn scientific(number: &Number, places: usize) -> String {
    not_finite(number).unwrap_or_else(|| {
        let (mantissa, exponent) = mantissa_and_exponent(number, places);
        format!("{mantissa}e{exponent:+03}")
    })
}

/// `~Ng`: N significant digits, in whichever notation is shorter, without trailing zeros.
pub(super) fn general(number: &Number, digits: usize) -> String {
    fn trim(text: &str) -> &str {
        if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.') } else { text }
    }
    not_finite(number).unwrap_or_else(|| {
        let places = digits.saturating_sub(1);
        match mantissa_and_exponent(number, places) {
            (_, exponent) if (-4..=places as i64).contains(&exponent) => {
                trim(&fixed(number, (places as i64 - exponent) as usize)).to_owned()
            }
            (mantissa, exponent) => format!("{}e{exponent:+03}", trim(&mantissa)),
        }
    })
}
