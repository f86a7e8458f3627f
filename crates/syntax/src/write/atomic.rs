//! The spelling of atoms, strings and floats. Each reads back as the value that it was made from.

use std::borrow::Cow;

use crate::chars;

/// The atom as `writeq/1` writes it: in quotes only if it needs them.
pub fn quote_atom(text: &str) -> Cow<'_, str> {
    if stands_unquoted(text) {
        return Cow::Borrowed(text);
    }
    Cow::Owned(between_quotes(text, '\''))
}

/// The string as `writeq/1` writes it.
pub fn quote_string(text: &str) -> String {
    between_quotes(text, '"')
}

fn between_quotes(text: &str, quote: char) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push(quote);
    for c in text.chars() {
        match c {
            _ if c == quote => quoted.extend(['\\', quote]),
            '\\' => quoted.push_str("\\\\"),
            '\x07' => quoted.push_str("\\a"),
            '\x08' => quoted.push_str("\\b"),
            '\t' => quoted.push_str("\\t"),
            '\n' => quoted.push_str("\\n"),
            '\x0b' => quoted.push_str("\\v"),
            '\x0c' => quoted.push_str("\\f"),
            '\r' => quoted.push_str("\\r"),
            _ if c != ' ' && (c.is_control() || chars::is_layout(c)) => {
                quoted.push_str(&format!("\\x{:X}\\", u32::from(c)));
            }
            _ => quoted.push(c),
        }
    }
    quoted.push(quote);
    quoted
}

fn stands_unquoted(text: &str) -> bool {
    match text {
        "[]" | "{}" | "!" | ";" => true,
        "" | "." => false,
        _ if text.starts_with(chars::is_atom_start) => text.chars().all(chars::is_alphanumeric),
        _ => text.chars().all(chars::is_symbol) && !text.starts_with("/*"),
    }
}

/// The fewest digits that read back as `value`, laid out as SWI-Prolog does: `0.0001`, `1.0e-5`,
/// `100000000000000.0`, `1.0e+15`, `1.0Inf`, `1.5NaN`.
pub fn format_float(value: f64) -> String {
    if value.is_nan() {
        return "1.5NaN".into();
    }
    let scientific = format!("{value:e}");
    let Some((mantissa, exponent)) = scientific.split_once('e') else {
        return if value < 0.0 { "-1.0Inf" } else { "1.0Inf" }.into();
    };
    let exponent: i32 = exponent.parse().unwrap_or_default();
    let with_fraction = |digits: &str| {
        if digits.contains('.') { digits.to_owned() } else { format!("{digits}.0") }
    };
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).count() as i32;
    if exponent < -4 || (exponent >= 15 && digits <= exponent + 1) {
        format!("{}e{exponent:+}", with_fraction(mantissa))
    } else {
        with_fraction(&value.to_string())
    }
}
