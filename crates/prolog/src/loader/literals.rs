//! The warning for double-quoted text that is read as codes where its writer seems to expect a string.

use super::SourceId;
use crate::runtime::{Context, Diagnostic, Severity};
use chrg_syntax::{Atoms, Node, Tree};
use std::ops::Range;

/// The predicates that give a string in SWI-Prolog, as name, arity and the position of the result.
const STRING_RESULTS: [(&str, usize, usize); 18] = [
    ("atom_string", 2, 1),
    ("atomics_to_string", 2, 1),
    ("atomics_to_string", 3, 2),
    ("number_string", 2, 1),
    ("read_file_to_string", 3, 1),
    ("read_line_to_string", 2, 1),
    ("read_string", 3, 2),
    ("read_string", 5, 4),
    ("split_string", 4, 3),
    ("string_chars", 2, 0),
    ("string_codes", 2, 0),
    ("string_concat", 3, 2),
    ("string_lower", 2, 1),
    ("string_upper", 2, 1),
    ("sub_string", 5, 4),
    ("term_string", 2, 1),
    ("text_to_string", 2, 1),
    // The sink of `format/3` and `with_output_to/2`.
    ("string", 1, 0),
];

/// A compound term, with the nodes of each argument.
struct Call<'a> {
    name: &'a str,
    args: Vec<Range<usize>>,
}

fn calls<'a>(tree: &Tree, atoms: &'a Atoms) -> Vec<Call<'a>> {
    let (mut calls, mut done) = (Vec::new(), Vec::<Range<usize>>::new());
    for (at, node) in tree.nodes.iter().enumerate() {
        let mut start = at;
        if let Node::Compound { name, arity } = *node {
            let args = done.split_off(done.len() - arity as usize);
            start = args[0].start;
            calls.push(Call { name: atoms.text(name), args });
        }
        done.push(start..at + 1);
    }
    calls
}

/// The node of the first such text in a clause, and what is wrong with it.
fn misread(tree: &Tree, text: &str, atoms: &Atoms) -> Option<(usize, String)> {
    let is_literal = |node: &usize| {
        let written = text.get(tree.spans[*node].start..tree.spans[*node].end).unwrap_or("");
        // The cells of `["a", b]` have spans that begin at an element.
        written.starts_with('"')
            && written.ends_with('"')
            && !matches!(tree.nodes[*node], Node::Compound { .. })
    };
    let is_whole_literal = |arg: &Range<usize>| {
        is_literal(&arg.start) && tree.spans[arg.start] == tree.spans[arg.end - 1]
    };
    if !(0..tree.nodes.len()).any(|node| is_literal(&node)) {
        return None;
    }
    let calls = calls(tree, atoms);
    let mut results: Vec<Option<&str>> = vec![None; tree.variables.len()];
    let sinks = calls.iter().filter(|call| matches!(call.name, "format" | "with_output_to"));
    let sinks: Vec<usize> = sinks.map(|call| call.args[0].end - 1).collect();
    for call in &calls {
        let known = STRING_RESULTS
            .iter()
            .find(|(name, arity, _)| (*name, *arity) == (call.name, call.args.len()));
        let Some(result) = known.map(|&(.., position)| call.args[position].clone()) else {
            continue;
        };
        if call.name != "string" || sinks.contains(&result.end) {
            for node in &tree.nodes[result] {
                if let Node::Var(number) = *node {
                    results[number as usize] = Some(call.name);
                }
            }
        }
    }
    let compared = |one: &Range<usize>, other: &Range<usize>| {
        let Node::Var(number) = tree.nodes[one.end - 1] else { return None };
        let giver = results[number as usize]?;
        let giver = if giver == "string" { "string(_)" } else { giver };
        let message =
            format!("this text is a list of codes, so it never equals the atom that {giver} gives");
        Some((other.clone().find(is_literal)?, message))
    };
    calls.iter().find_map(|Call { name, args }| match (*name, &args[..]) {
        ("write" | "writeln" | "print" | "writeq", [term] | [_, term])
            if is_whole_literal(term) =>
        {
            Some((term.start, format!("{name}/{} shows this text as a list of codes", args.len())))
        }
        ("=" | "==" | "\\=" | "\\==" | "member" | "memberchk", [left, right]) => {
            compared(left, right).or_else(|| compared(right, left))
        }
        _ => None,
    })
}

impl Context<'_> {
    /// Warns once in a source, since one directive mends all of it.
    pub(super) fn warn_of_string_literals(&mut self, tree: &Tree, source: SourceId) {
        let Some((node, message)) = misread(tree, &self.system.loader()[source].text, &self.atoms)
        else {
            return;
        };
        let help = "for strings as in SWI-Prolog, begin the file with `:- set_prolog_flag(double_quotes, string).` or use --dialect swi";
        let diagnostic = Diagnostic::new(Severity::Warning, message).with_help(help.to_owned());
        self.report_span(source, tree.spans[node].start..tree.spans[node].end, diagnostic);
        self.system.loader_mut().style.string_literals = false;
    }
}
