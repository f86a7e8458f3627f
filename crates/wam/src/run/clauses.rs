//! Running and reading predicates from their stored clauses: dynamic ones, and large ones.
//!
//! The call's arguments are in the first registers. For `clause/2`, the body and the reference follow.

use super::Stop;
use crate::cell::Cell;
use crate::code::Address;
use crate::database::{Call, ClauseCode, ClauseId, Cursor, PredId};
use crate::machine::Machine;

/// A clause with a body is compiled when it has been interpreted so often.
const INTERPRETED_CALLS: u8 = 2;

#[derive(Clone, Copy)]
struct Walk {
    pred: PredId,
    /// Whether the clauses are wanted as terms.
    reading: bool,
}

type Step = Result<Address, Stop>;

impl Machine {
    #[inline(never)]
    pub(super) fn call_clauses(&mut self, pred: PredId) -> Step {
        self.first_clause(Walk { pred, reading: false })
    }

    /// `'$clause'(Pred, Head, Body, Reference)`, where `Head` has the functor of `Pred`.
    #[inline(never)]
    pub(super) fn read_clauses(&mut self) -> Step {
        let [number, head, body, reference] =
            [0, 1, 2, 3].map(|reg| self.heap.deref(self.x.0[reg]));
        let pred = self.database.numbered(number.count_value());
        let Some(pred) =
            pred.filter(|&pred| self.heap.functor(head) == Some(self.database[pred].functor))
        else {
            return Ok(Address::FAIL);
        };
        let args = self.heap.args(head);
        self.x.0[..args.len()].copy_from_slice(args);
        self.x.0[args.len()..][..2].copy_from_slice(&[body, reference]);
        self.first_clause(Walk { pred, reading: true })
    }

    fn first_clause(&mut self, walk: Walk) -> Step {
        let arity = self.database[walk.pred].functor.arity();
        let (heap, x) = (&self.heap, &mut self.x.0);
        x[..arity].iter_mut().for_each(|arg| *arg = heap.deref(*arg));
        let (clauses, set) = self.database.parts(walk.pred);
        let found = clauses.first(set, Call { heap, args: &x[..arity] });
        self.take_clause(walk, found)
    }

    #[inline(never)]
    pub(super) fn next_clause(&mut self) -> Step {
        let saved = self.stacks.saved_by(self.stacks.newest());
        let (cursor, [walk, args @ ..]) = (Cursor::from_cells(saved), &saved[Cursor::CELLS..])
        else {
            unreachable!("`take_clause` saved these")
        };
        let walk = Walk {
            pred: PredId((walk.count_value() / 2) as u32),
            reading: walk.count_value() % 2 == 1,
        };
        self.x.0[..args.len()].copy_from_slice(args);
        self.pop_choice();
        let args = &self.x.0[..self.database[walk.pred].functor.arity()];
        let found = self.database.clauses.next(cursor, Call { heap: &self.heap, args });
        self.take_clause(walk, found)
    }

    fn take_clause(&mut self, walk: Walk, found: Option<(ClauseId, Option<Cursor>)>) -> Step {
        let Some((clause, more)) = found else { return Ok(self.backtrack()) };
        let (arity, level) = (self.database[walk.pred].functor.arity(), self.stacks.choices.len());
        if let Some(cursor) = more {
            let (cursor, mark) = (cursor.to_cells(), self.heap.mark());
            let size = Cursor::CELLS + 1 + arity + if walk.reading { 2 } else { 0 };
            self.stacks.push_choice(Address::NEXT_CLAUSE, mark, size, |number| match number {
                ..Cursor::CELLS => cursor[number],
                Cursor::CELLS => Cell::count(2 * walk.pred.number() + usize::from(walk.reading)),
                _ => self.x.0[number - Cursor::CELLS - 1],
            });
        }
        if walk.reading {
            let [body, reference] = [self.x.0[arity], self.x.0[arity + 1]];
            let number = self.heap.int(self.database.clauses.reference(clause).0);
            let found =
                self.unify_head(clause, arity).is_some_and(|found| self.heap.unify(found, body));
            return Ok(if found && self.heap.unify(number, reference) {
                Address::PROCEED
            } else {
                Address::FAIL
            });
        }
        // A compiled clause finds its cut level after the arguments.
        self.x.0[arity] = Cell::count(level);
        self.run_clause(clause)
    }

    pub(super) fn run_clause(&mut self, id: ClauseId) -> Step {
        let clause = &mut self.database.clauses[id];
        let (is_fact, pred) = (clause.is_fact(), clause.pred);
        match &mut clause.code {
            ClauseCode::Compiled(code) => return Ok(Address::of(code.start as usize)),
            ClauseCode::Interpreted(INTERPRETED_CALLS) => return Err(Stop::CompileClause(id)),
            ClauseCode::Interpreted(calls) if !is_fact => *calls += 1,
            _ => {}
        }
        let (module, arity) = (self.database[pred].module, self.database[pred].functor.arity());
        Ok(match self.unify_head(id, arity) {
            None => self.backtrack(),
            Some(_) if is_fact => Address::PROCEED,
            Some(body) => self.interpret(body, module, self.x.0[arity].count_value())?,
        })
    }

    /// Unifies the head of a clause with the arguments, and gives its body.
    fn unify_head(&mut self, clause: ClauseId, arity: usize) -> Option<Cell> {
        let cells = self.database.clauses[clause].term().cells();
        let (first, body) = (cells[0].args(), cells[1]);
        let stored = if arity == 0 { &[] } else { &cells[first..first + arity] };
        let (heap, args) = (&mut self.heap, &self.x.0[..arity]);
        // Atoms and small integers need no copy, and tell most clauses apart.
        let mut is_done = body.is_immediate();
        for (&arg, &cell) in args.iter().zip(stored) {
            if !cell.is_immediate() {
                is_done = false;
            } else if !heap.unify(arg, cell) {
                return None;
            }
        }
        if is_done {
            return Some(body);
        }
        let start = heap.copy_in(cells);
        let unified = (start + first..)
            .zip(args)
            .zip(stored)
            .all(|((place, &arg), cell)| cell.is_immediate() || heap.unify(heap.get(place), arg));
        unified.then(|| heap.get(start + 1))
    }
}
