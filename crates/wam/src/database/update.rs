//! Adding and erasing clauses, and the conversion of a term to a body that comes first.

use super::{ClauseId, ClauseRef, Cursor, Place, PredId};
use crate::cell::{Cell, Functor};
use crate::code::Address;
use crate::exception::Result;
use crate::heap::{Attributes, Heap};
use crate::machine::Machine;
use chrg_syntax::Atom;

/// Whether both arguments of this functor are goals through which a cut is seen.
pub(crate) fn is_connective(functor: Functor) -> bool {
    functor.arity() == 2
        && matches!(
            functor.name(),
            Atom::COMMA | Atom::SEMICOLON | Atom::ARROW | Atom::SOFT_ARROW | Atom::BAR
        )
}

/// The positions of the arguments of `goal` that are goals of the same body.
fn subgoals(heap: &Heap, goal: Cell) -> std::ops::Range<usize> {
    match heap.functor(goal) {
        Some(functor) if is_connective(functor) => 0..2,
        Some(functor)
            if functor == Functor::new(Atom::COLON, 2) && heap.arg(goal, 0).as_atom().is_some() =>
        {
            1..2
        }
        _ => 0..0,
    }
}

impl Machine {
    /// Converts a term to a body as ISO says: each variable in the place of a goal gets a `call/1`
    /// around it, and a number there is an error.
    pub fn body(&mut self, term: Cell) -> Result<Cell> {
        let term = self.heap.deref(term);
        if self.heap.functor(term).is_some_and(|functor| functor.arity() != 2) {
            return Ok(term);
        }
        let (mut has_variable, mut budget) = (false, self.heap.top() + 1);
        let (mut next, mut waiting) = (Some(term), Vec::new());
        while let Some(goal) = next.take().or_else(|| waiting.pop()) {
            has_variable |= goal.is_var();
            if !goal.is_var() && self.heap.functor(goal).is_none() {
                return Err(self.type_error("callable", term));
            }
            budget -= 1;
            if budget == 0 {
                return Err(self.representation_error("acyclic_term"));
            }
            for position in subgoals(&self.heap, goal).rev() {
                waiting.extend(next.replace(self.heap.arg(goal, position)));
            }
        }
        Ok(if has_variable { self.wrap_variables(term) } else { term })
    }

    fn wrap_variables(&mut self, body: Cell) -> Cell {
        let heap = &mut self.heap;
        let result = heap.extend(1, |_| body);
        let mut places = vec![result];
        while let Some(place) = places.pop() {
            let goal = heap.deref(heap.get(place));
            let inner = subgoals(heap, goal);
            if goal.is_var() {
                let wrapped = heap.compound(Atom::CALL, &[goal]);
                heap.set(place, wrapped);
            } else if !inner.is_empty() {
                let args = [heap.arg(goal, 0), heap.arg(goal, 1)];
                let copy = heap.compound(heap.functor_of(goal).name(), &args);
                heap.set(place, copy);
                places.extend(inner.map(|position| copy.args() + position));
            }
        }
        heap.get(result)
    }

    /// Adds a clause to a predicate with the functor of `head`. `origin` is the host's to choose.
    pub fn add_clause(
        &mut self,
        pred: PredId,
        [head, body]: [Cell; 2],
        place: Place,
        origin: u32,
    ) -> Result<ClauseRef> {
        assert_eq!(self.heap.functor(head), Some(self.database[pred].functor));
        let body = self.body(body)?;
        let term = self.heap.store_all(&[head, body], Attributes::Drop);
        self.reserve(term.bytes())?;
        let clause = self.database.add_clause(pred, term, place, origin);
        Ok(self.database.clauses.reference(clause))
    }

    /// The clause behind a reference, unless it has been erased.
    pub fn referred_clause(&self, reference: ClauseRef) -> Option<ClauseId> {
        self.database.clauses.referred(reference)
    }

    /// A copy of the head and the body of a clause.
    pub fn load_clause(&mut self, clause: ClauseId) -> [Cell; 2] {
        let start = self.heap.copy_in(self.database.clauses[clause].term().cells());
        [self.heap.get(start), self.heap.get(start + 1)]
    }

    /// Erases a clause. Calls that are under way still see it.
    pub fn erase(&mut self, clause: ClauseId) {
        self.database.erase(clause);
        if self.database.clauses.retired_weight > self.stacks.choices.len().max(64) {
            self.reclaim_clauses();
        }
    }

    pub(crate) fn reclaim_clauses(&mut self) {
        let walking = self.stacks.choices.iter().filter(|c| c.alternative == Address::NEXT_CLAUSE);
        let cursors = walking.map(|choice| Cursor::from_cells(self.stacks.saved_by(choice)).0);
        self.database.clauses.reclaim(&cursors.flat_map(Cursor::sequences).collect());
    }
}
