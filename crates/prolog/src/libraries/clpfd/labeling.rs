//! Which variable `labeling/2` branches on next. Among equals it is the leftmost.

use super::variables::EVENTS;
use super::{Outcome, Solver};
use chrg_fd::Store;
use chrg_syntax::Atom;
use chrg_wam::Cell;
use std::cmp::Reverse;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Selection {
    Leftmost,
    /// The one with the fewest values.
    FirstFail,
    /// Of those, the one with the most propagators.
    MostConstrained,
    LeastMin,
    GreatestMax,
}

impl Solver<'_> {
    /// `'$fd_select'(+Selection, +Vars, -Var, -Open)`. Open is Vars from its first variable on.
    /// It fails if there is none.
    pub(super) fn select(&mut self, [name, vars, var, open]: [Cell; 4]) -> Outcome<bool> {
        let heap = &self.machine.heap;
        let Some(selection) = self.state.names.selections.get(heap.functor(name)) else {
            return Err(self.machine.domain_error("labeling_option", name).into());
        };
        let fixed = heap.items(vars).take_while(|item| !item.is_var());
        let tail = |list, _| heap.unpack(list, Atom::DOT).map_or(list, |[_, tail]| tail);
        let rest = fixed.fold(vars, tail);
        let candidates = || heap.items(rest).filter(|item| item.is_var());
        let selected = match selection {
            Selection::Leftmost => candidates().next(),
            Selection::FirstFail => candidates().min_by_key(|&var| self.size(var)),
            Selection::MostConstrained => {
                candidates().min_by_key(|&var| (self.size(var), Reverse(self.degree(var))))
            }
            Selection::LeastMin => candidates().min_by_key(|&var| self.bounds(var).min),
            Selection::GreatestMax => candidates().min_by_key(|&var| Reverse(self.bounds(var).max)),
        };
        let heap = &mut self.machine.heap;
        Ok(selected.is_some_and(|selected| heap.unify(var, selected) && heap.unify(open, rest)))
    }

    /// How many propagators that are not entailed watch a variable.
    pub(super) fn degree(&self, var: Cell) -> usize {
        let lists = self.attribute(var).map(|it| EVENTS.map(|event| self.watchers(it, event)));
        let watchers = lists.into_iter().flatten().flat_map(|list| self.machine.heap.items(list));
        watchers.filter(|&propagator| self.is_active(propagator)).count()
    }
}
