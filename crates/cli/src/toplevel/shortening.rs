//! Huge answers, which at a terminal would push everything else off the screen.

/// An answer with more parts or more bytes than these is huge.
const MAX_PARTS: usize = 200;
const MAX_BYTES: usize = 10_000;
/// What is shown of one: its first parts, and the first characters of each.
const PARTS_SHOWN: usize = 20;
const CHARACTERS_SHOWN: usize = 240;

/// The beginning of an answer and a line on what is left out, if the answer is huge.
pub fn shortened(parts: &[String]) -> Option<String> {
    if parts.len() <= MAX_PARTS && parts.iter().map(String::len).sum::<usize>() <= MAX_BYTES {
        return None;
    }
    let beginning = |part: &String| match part.char_indices().nth(CHARACTERS_SHOWN) {
        Some((end, _)) => format!("{} ...", &part[..end]),
        None => part.clone(),
    };
    let shown: Vec<String> = parts.iter().take(PARTS_SHOWN).map(beginning).collect();
    let left_out = match parts.len() - shown.len() {
        0 => "Shortened".to_owned(),
        more => format!("And {more} more"),
    };
    Some(format!("{}\n% {left_out}: w shows the whole answer", shown.join(",\n")))
}
