//! The parts of a source that are not loaded: branches of `:- if`, and the tests of a bundled grammar.

use super::{Branch, Place};
use crate::runtime::{Context, always};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Result};

builtins! {
    "$branch"/1 => branch,
    "$enter_branch"/2 => enter_branch,
    "$skips_tests"/0 => skips_tests,
    "$skip_past_line"/1 => skip_past_line,
}

impl Context<'_> {
    pub(super) fn is_skipping(&self) -> bool {
        let branch = self.system.loader().loads.last().and_then(|load| load.branches.last());
        branch.is_some_and(|&(branch, _)| branch != Branch::Taking)
    }
}

const BRANCHES: [(&str, Branch); 3] =
    [("taking", Branch::Taking), ("waiting", Branch::Waiting), ("done", Branch::Done)];

/// The state of the innermost `:- if`. It fails if there is none.
fn branch(cx: &mut Context, [state]: [Cell; 1]) -> Result<bool> {
    let Some(&(branch, _)) = cx.system.loader().loads.last().and_then(|load| load.branches.last())
    else {
        return Ok(false);
    };
    let name = cx.atom(BRANCHES[branch as usize].0);
    cx.unify(state, name)
}

/// `'$enter_branch'(+Pop, +State)` leaves the innermost `:- if` if Pop is `true`, and then enters
/// one in State, unless that is `none`.
fn enter_branch(cx: &mut Context, [pop, state]: [Cell; 2]) -> Result<bool> {
    let state = cx.atom_arg(state)?;
    let branch = BRANCHES.iter().find(|(name, _)| *name == cx.atoms.text(state));
    let Some(load) = cx.system.loader_mut().loads.last_mut() else { return Ok(false) };
    let left = load.branches.pop_if(|_| pop == Cell::atom(Atom::TRUE));
    let place = left.map_or(load.place, |(_, place)| place);
    always(|| load.branches.extend(branch.map(|&(_, branch)| (branch, place))))
}

/// The tests of a bundled grammar are read, and its warnings sought, only when it is itself the one to be tested.
fn skips_tests(cx: &mut Context, []: [Cell; 0]) -> Result<bool> {
    if !cx.system.loader().is_in_bundled() {
        return Ok(false);
    }
    let flag = cx.atoms.intern("testing");
    let is_testing = cx.prolog_flag(flag) == Some(Cell::atom(Atom::TRUE));
    let loader = cx.system.loader();
    Ok(!is_testing || loader[loader.loads[0].source].bundled.is_none())
}

/// Goes on reading after the next line that begins with the given text.
fn skip_past_line(cx: &mut Context, [start]: [Cell; 1]) -> Result<bool> {
    let start = format!("\n{}", cx.text_arg(start)?);
    let loader = cx.system.loader_mut();
    let Some(&Place { source, offset }) = loader.loads.last().and_then(|load| load.reading.last())
    else {
        return Ok(false);
    };
    let text = loader[source].text.clone();
    let rest = text.get(offset..).and_then(|rest| rest.split_once(&start)?.1.split_once('\n'));
    let place = loader.loads.last_mut().and_then(|load| load.reading.last_mut());
    Ok(place
        .map(|place| place.offset = text.len() - rest.map_or(0, |(_, rest)| rest.len()))
        .is_some())
}
