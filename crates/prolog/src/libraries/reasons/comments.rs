//! The comments in the library's source, which are its manual.
//!
//! A comment on a predicate begins with one `%!` line for each of its heads, and a comment on a
//! module is its first `/** ... */`.

use crate::runtime::Context;
use chrg_library::{File, PROLOG};
use chrg_syntax::{Atom, OpScope, ReadFlags};
use chrg_wam::{Cell, Definition, Result};

/// `'$library_comments'(+Name, -Comments)`. Comments has `module(Path, Text)` for a library of that
/// name, and `predicate(Path, Text)` for each comment with a head of that name, in any file.
pub(super) fn library_comments(cx: &mut Context, [name, comments]: [Cell; 2]) -> Result<bool> {
    let name = cx.atom_arg(name)?;
    let name = cx.atoms.text(name).to_owned();
    let mut found = Vec::new();
    for File { path, text, .. } in PROLOG {
        let on_module =
            module_comment(text).filter(|_| *path == name).map(|text| ("module", text.to_owned()));
        let on_predicates = predicate_comments(text, &name).map(|text| ("predicate", text));
        for (kind, text) in on_module.into_iter().chain(on_predicates) {
            let parts = [cx.atom(path), cx.atom(&text)];
            found.push(cx.compound(kind, &parts));
        }
    }
    let found = cx.heap.list(found);
    cx.unify(comments, found)
}

/// `'$library_exports'(+Path, -Exports)`. It reads the declaration alone, since loading some libraries
/// turns their operators on.
pub(super) fn library_exports(cx: &mut Context, [path, exports]: [Cell; 2]) -> Result<bool> {
    let path = cx.atom_arg(path)?;
    let Some(file) = PROLOG.iter().find(|file| file.path == cx.atoms.text(path)) else {
        return Ok(false);
    };
    let tables = cx.system.operators.in_library(Atom::SYSTEM);
    let read = chrg_syntax::read_term(
        file.text,
        0,
        &mut cx.machine.atoms,
        OpScope(&tables),
        ReadFlags::default(),
    );
    let Ok(Some(tree)) = read.term else { return Ok(false) };
    let (directive, _) = cx.put_tree(&tree)?;
    let declared = cx
        .heap
        .args(directive)
        .first()
        .and_then(|&declaration| cx.heap.args(declaration).get(1).copied());
    declared.map_or(Ok(false), |declared| cx.unify(exports, declared))
}

/// `'$predicate_names'(-Names)`: those of all built-ins, and of all that the library offers.
pub(super) fn predicate_names(cx: &mut Context, [names]: [Cell; 1]) -> Result<bool> {
    let mut all = cx.library_exports();
    let predicates = cx.database.predicates().map(|(_, predicate)| predicate);
    let built_in = predicates.filter(|predicate| {
        predicate.module == Atom::SYSTEM && predicate.definition() != Definition::None
    });
    all.extend(built_in.map(|predicate| predicate.functor));
    all.retain(|functor| !cx.atoms.text(functor.name()).starts_with('$'));
    all.sort_by_key(|functor| cx.atoms.text(functor.name()));
    let list = cx.heap.list(all.into_iter().map(|functor| Cell::atom(functor.name())));
    cx.unify(names, list)
}

fn module_comment(text: &str) -> Option<&str> {
    Some(text.split_once("\n/**")?.1.split_once("*/")?.0.trim())
}

/// The comments that have a head with this name, without their `%` signs.
fn predicate_comments<'t>(text: &'t str, name: &'t str) -> impl Iterator<Item = String> + 't {
    let mut lines = text.lines().peekable();
    let blocks = std::iter::from_fn(move || {
        let mut block = vec![lines.find(|line| line.starts_with("%!"))?];
        block.extend(std::iter::from_fn(|| lines.next_if(|line| line.starts_with("%!"))));
        let is_text = |line: &&str| line.starts_with('%') && !line.starts_with("%!");
        block.extend(std::iter::from_fn(|| lines.next_if(is_text)));
        Some(block)
    });
    let is_about =
        move |line: &&str| line.strip_prefix("%!").is_some_and(|head| has_name(head, name));
    blocks.filter(move |block| block.iter().any(is_about)).map(|block| {
        let lines = block.into_iter().filter(|line| line.trim_end() != "%");
        let bare = lines.map(|line| match line.strip_prefix("%!") {
            Some(head) => head.trim().to_owned(),
            None => line.replacen('%', " ", 1),
        });
        bare.collect::<Vec<_>>().join("\n")
    })
}

/// A head is `name(Arguments) is det.`, `name is det.` or `Left name Right is det.`
fn has_name(head: &str, name: &str) -> bool {
    let head = head.rsplit_once(" is ").map_or(head, |(head, _)| head).trim();
    let first = head.split(['(', ' ']).next().unwrap_or(head);
    first.trim_end_matches("//").trim_matches('\'') == name
        || first == name
        || !head.contains('(') && head.split(' ').nth(1) == Some(name)
}
