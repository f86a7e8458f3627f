//! Nonterminals whose names cannot be those of constraints, such as `close`.
//!
//! The constraint of such a nonterminal has a space at the end of its name, which no name in a grammar
//! file can have. Trees and results show the name as it was written. No other file knows this convention.

/// Beside the ISO built-ins, the names that cannot be those of a grammar symbol: words of the rule
/// notation and of its translation, the loader's hooks, and what an exported grammar's code calls.
const RESERVED: [&str; 12] = [
    "all",
    "true",
    "fail",
    "false",
    "...",
    "\\",
    "chr_when",
    "term_expansion",
    "goal_expansion",
    "member",
    "forall",
    "b_setval",
];

/// Whether grammar rules or their translation give a meaning to this name with this many attributes.
pub(super) fn is_reserved(name: &str, attributes: usize) -> bool {
    let is_like_hidden_constraint = || {
        name.strip_prefix('$')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_lowercase()))
    };
    match attributes {
        0 => RESERVED.contains(&name) || is_like_hidden_constraint(),
        1 => matches!(name, "token" | "optional" | "chr_when"),
        _ => matches!(name, "optional" | "repeated" | "dif"),
    }
}

/// The name of the constraint for a nonterminal whose own name is taken.
pub(crate) fn declared(written: &str) -> String {
    format!("{written} ")
}

/// The name of any grammar symbol, given that of its constraint.
pub fn written(declared: &str) -> &str {
    declared.strip_suffix(' ').unwrap_or(declared)
}
