//! Guards that call goals, and do not hold while they bind a variable of the head.
//!
//! Such a guard runs above a choice point of its own, so each binding of an older variable is on
//! the trail. That binding wakes no constraint, and the guard goes on, which keeps the logical
//! meaning of a negation. Only a guard that succeeds with the binding still in place is refused.

use crate::cell::Cell;
use crate::code::{Address, GuardKind};
use crate::heap::Mark;
use crate::machine::Machine;
use crate::stacks::Purpose;
use crate::store::Store;
use chrg_syntax::Atom;

/// How many calls a guard may make once it has bound a variable. It could enumerate without end.
const MAX_CALLS_AFTER_BINDING: usize = 100_000;

impl Machine {
    /// Makes the newest choice point that of a guard.
    #[inline(always)]
    pub(super) fn enter_guard(&mut self, kind: GuardKind) {
        let level = self.stacks.choices.len() - 1;
        if self.guard_at(self.stacks.outermost_guard).is_none() {
            self.stacks.outermost_guard = level;
        }
        self.stacks.choices[level].purpose = Purpose::Guard(kind);
    }

    #[inline(always)]
    fn guard_at(&self, level: usize) -> Option<(GuardKind, Mark)> {
        let choice = self.stacks.choices.get(level)?;
        if let Purpose::Guard(kind) = choice.purpose { Some((kind, choice.mark)) } else { None }
    }

    #[inline]
    fn innermost_guard(&self) -> Option<usize> {
        self.guard_at(self.stacks.outermost_guard)?;
        (0..self.stacks.choices.len()).rfind(|&level| self.guard_at(level).is_some())
    }

    /// Binding a variable below this place wakes no constraint.
    #[inline]
    pub(super) fn guarded_below(&self) -> usize {
        self.innermost_guard().map_or(0, |level| self.stacks.choices[level].mark.top)
    }

    /// Where on the trail the guard at `level` has first bound a variable of its head.
    #[inline(always)]
    fn first_binding(&self, level: usize) -> Option<usize> {
        let (kind, mark) = self.guard_at(level)?;
        let is_of_head =
            |var: Cell| !kind.is_stored || Store::watchers(&self.heap, var).next().is_some();
        self.heap.first_binding_since(mark, is_of_head)
    }

    /// Whether the guard at `level` has left the variables of its head alone. If not, the choice
    /// points that were made after the binding go, since no answer from them would do either.
    #[inline(always)]
    pub(super) fn check_guard(&mut self, level: usize) -> bool {
        let Some(binding) = self.first_binding(level) else { return true };
        self.cut(self.stacks.choices.partition_point(|choice| choice.mark.trail <= binding));
        false
    }

    /// Where to go instead of on with a guard that has bound a variable and has run for long. The
    /// note of its choice point is the count of calls when it was last looked at.
    pub(super) fn give_up_endless_guard(&mut self) -> Option<Address> {
        let (level, now) = (self.innermost_guard()?, self.steps() as usize);
        let since = self.stacks.choices[level].note.count_value();
        if since == 0 || now > since + MAX_CALLS_AFTER_BINDING {
            self.stacks.choices[level].note = Cell::count(now);
            if since != 0 && self.first_binding(level).is_some() {
                self.abandon_to(level);
                return Some(Address::FAIL);
            }
        }
        None
    }

    /// Whether a ball is one that a waiting guard takes for "not yet".
    pub(super) fn is_instantiation_error(&self, ball: Cell) -> bool {
        let formal = self.heap.unpack(ball, Atom::ERROR).and_then(|[formal, _]| formal.as_atom());
        formal.is_some_and(|name| self.atoms.text(name) == "instantiation_error")
    }
}
