//! Source as it was written, for the exporter: the names and literals of a clause, and a library's text.

use crate::runtime::Context;
use chrg_syntax::{Atom, Node};
use chrg_wam::{Cell, Result};

builtins! {
    "$clause_as_written"/4 => clause_as_written,
    "$library_text"/2 => |cx, [path, text]| {
        let Some(found_text) = super::library::text_of(&cx.path_arg(path)?) else { return Ok(false) };
        let found_text = cx.atom(found_text);
        cx.unify(text, found_text)
    },
}

/// `'$clause_as_written'(?Term, -Names, -Quoted, -Text)` reads the clause being loaded once more.
/// Names has `Name = Variable`, and Quoted the subterms that were written as `"text"` or `0'c`.
fn clause_as_written(cx: &mut Context, [term, names, quoted, text]: [Cell; 4]) -> Result<bool> {
    let Some((_, place)) = cx.system.loader().position() else { return Ok(false) };
    let Some(tree) = cx.read_again(place) else { return Ok(false) };
    let source = cx.system.loader()[place.source].text.clone();
    let written = |node: usize| &source[tree.spans[node].start..tree.spans[node].end];
    let mut subterms = Vec::new();
    let (read, variables) = cx.put_nodes(&tree, |subterm| subterms.push(subterm))?;
    let is_tail = |node: usize| {
        matches!(tree.nodes[node], Node::Compound { .. })
            && tree.spans.get(node + 1) == Some(&tree.spans[node])
    };
    let is_quoted = |&node: &usize| {
        (written(node).starts_with('"') || written(node).starts_with("0'")) && !is_tail(node)
    };
    let literals: Vec<Cell> =
        (0..subterms.len()).filter(is_quoted).map(|node| subterms[node]).collect();
    let pair = |(named, variable): (&chrg_syntax::Variable, Cell)| {
        cx.heap.compound(Atom::EQUALS, &[Cell::atom(named.name), variable])
    };
    let pairs: Vec<Cell> = tree.variables.iter().zip(variables).map(pair).collect();
    let found =
        [read, cx.heap.list(pairs), cx.heap.list(literals), cx.atom(written(subterms.len() - 1))];
    Ok([term, names, quoted, text]
        .into_iter()
        .zip(found)
        .all(|(wanted, term)| cx.heap.unify(wanted, term)))
}
