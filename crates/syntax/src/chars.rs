//! The classes of characters, for all of Unicode. The reader, the writer and `char_type/2` share
//! them, and no character is more than one of layout, alphanumeric, symbol, solo and punctuation.

use unicode_ident::{is_xid_continue, is_xid_start};

/// Whether `c` only separates tokens. That includes what editors leave behind unseen: no-break and
/// zero-width spaces, a byte-order mark and the end-of-file mark of DOS.
pub fn is_layout(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{1a}' | '\u{200b}' | '\u{feff}')
}

/// Whether `c` can continue an unquoted name or a variable: a letter, digit, accent or `_`.
pub fn is_alphanumeric(c: char) -> bool {
    is_xid_continue(c)
}

/// Whether `c` begins a variable: a capital letter or `_`.
pub fn is_variable_start(c: char) -> bool {
    c == '_' || (c.is_uppercase() && is_xid_start(c))
}

/// Whether `c` begins an unquoted name: a small letter, or a letter of a script without case.
pub fn is_atom_start(c: char) -> bool {
    is_xid_start(c) && !c.is_uppercase()
}

/// Whether `c` can be part of a name such as `=..` or `→`.
pub fn is_symbol(c: char) -> bool {
    match c {
        '#' | '$' | '&' | '*' | '+' | '-' | '.' | '/' | ':' => true,
        '<' | '=' | '>' | '?' | '@' | '\\' | '^' | '~' => true,
        _ if c.is_ascii() => false,
        _ => !(is_alphanumeric(c) || is_layout(c) || c.is_control() || is_typographic_quote(c)),
    }
}

/// Whether `c` is a name all by itself: `!` or `;`.
pub fn is_solo(c: char) -> bool {
    matches!(c, '!' | ';')
}

/// Whether `c` is a bracket, the comma or the bar.
pub fn is_punctuation(c: char) -> bool {
    matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | ',' | '|')
}

/// Whether `c` is one of the curly quotes that word processors put in place of `'` and `"`.
pub fn is_typographic_quote(c: char) -> bool {
    matches!(c, '\u{2018}'..='\u{201f}')
}
