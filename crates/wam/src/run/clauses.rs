//! Running and reading predicates from their stored clauses: dynamic ones, and large ones.
//!
//! The call's arguments are in the first registers. For `clause/2`, the body and the reference follow.

use super::Stop;
use crate::cell::Cell;
use crate::code::Address;
use crate::database::{
    Call, ClauseCode, ClauseId, Cursor, Found, Glance, INDEXED_ARGS, PredId, SequenceId,
};
use crate::machine::Machine;
use crate::stacks::Choice;
use crate::unrolled::each_below;

/// A clause with a body is compiled when it has been interpreted this often.
const INTERPRETED_CALLS: u8 = 2;
/// A fact needs no interpreter. It is compiled only if it has to be copied this often.
const COPIED_FACTS: u8 = 100;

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
        let predicate = &self.database[pred];
        let arity = predicate.functor.arity();
        match predicate.glance(|| self.heap.deref(self.x.0[0])) {
            Glance::None => Ok(Address::FAIL),
            Glance::One(clause) => {
                self.take_clause(clause, (arity, false), self.stacks.choices.len())
            }
            Glance::Keyed(id)
                if self.x.0[1..arity].iter().all(|&arg| self.heap.deref(arg).is_var()) =>
            {
                self.walk_sequence(id, arity)
            }
            _ => self.search_clauses(pred),
        }
    }

    #[inline(never)]
    fn walk_sequence(&mut self, id: SequenceId, arity: usize) -> Step {
        let found = self.database.clauses.first_of(id, Call { heap: &self.heap, args: &[] });
        self.begin_walk(found, (arity, false))
    }

    #[inline(never)]
    fn search_clauses(&mut self, pred: PredId) -> Step {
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

    #[inline(always)]
    fn first_clause(&mut self, walk: Walk) -> Step {
        let arity = self.database[walk.pred].functor.arity();
        let (heap, args, mut bound) = (&self.heap, &mut self.x.0[..arity], 0_u16);
        for (position, arg) in args.iter_mut().enumerate().take(INDEXED_ARGS) {
            *arg = heap.deref(*arg);
            bound |= u16::from(!arg.is_var()) << position;
        }
        let (clauses, set) = self.database.parts(walk.pred);
        let found = clauses.first(set, Call { heap, args }, bound);
        self.begin_walk(found, (arity, walk.reading))
    }

    #[inline(always)]
    fn begin_walk(&mut self, found: Option<Found>, (arity, reading): (usize, bool)) -> Step {
        let Some((clause, more)) = found else { return Ok(Address::FAIL) };
        let level = self.stacks.choices.len();
        if let Some(cursor) = more {
            let (count, mark) = (arity + if reading { 2 } else { 0 }, self.heap.mark());
            let (cursor, args) = (cursor.to_cells(reading), &self.x.0[..count]);
            self.stacks.push_choice_after(Address::NEXT_CLAUSE, mark, cursor, args);
        }
        self.take_clause(clause, (arity, reading), level)
    }

    /// The choice point stays for as long as another clause may match.
    #[inline(never)]
    pub(super) fn next_clause(&mut self) -> Step {
        let Choice { start, end, .. } = *self.stacks.newest();
        let level = self.stacks.choices.len() - 1;
        let (cells, saved) = self.stacks.cells[start as usize..end as usize]
            .split_first_chunk_mut::<{ Cursor::CELLS }>()
            .expect("the choice point begins with a cursor");
        let (_, reading) = Cursor::from_cells(cells);
        let (arity, x) = (saved.len() - if reading { 2 } else { 0 }, &mut self.x.0[..saved.len()]);
        each_below(saved.len(), |position| x[position] = saved[position]);
        let call = Call { heap: &self.heap, args: &x[..arity] };
        let (clause, has_more) = self.database.clauses.advance(cells, call);
        if !has_more {
            self.pop_choice();
        }
        self.take_clause(clause, (arity, reading), level)
    }

    #[inline(always)]
    fn take_clause(
        &mut self,
        clause: ClauseId,
        (arity, reading): (usize, bool),
        level: usize,
    ) -> Step {
        if reading {
            return Ok(if self.read_clause(clause, arity) {
                Address::PROCEED
            } else {
                Address::FAIL
            });
        }
        // A compiled clause finds its cut level after the arguments.
        self.x.0[arity] = Cell::count(level);
        self.run_clause(clause, arity)
    }

    #[inline(never)]
    fn read_clause(&mut self, clause: ClauseId, arity: usize) -> bool {
        let [body, reference] = [self.x.0[arity], self.x.0[arity + 1]];
        let number = self.heap.int(self.database.clauses.reference(clause).0);
        self.unify_head(clause, arity).is_some_and(|found| self.heap.unify(found, body))
            && self.heap.unify(number, reference)
    }

    #[inline(always)]
    pub(super) fn run_clause(&mut self, id: ClauseId, arity: usize) -> Step {
        let clause = &self.database.clauses[id];
        if let ClauseCode::Compiled(code) = &clause.code {
            return Ok(Address::of(code.start as usize));
        } else if !clause.is_flat {
            return self.interpret_clause(id, arity);
        }
        let (heap, cells) = (&mut self.heap, clause.term().cells());
        let stored = &cells[cells.len() - arity..];
        for (&arg, &value) in self.x.0.iter().zip(stored) {
            if !heap.unify_constant(arg, value) {
                return Ok(Address::FAIL);
            }
        }
        Ok(Address::PROCEED)
    }

    #[inline(never)]
    fn interpret_clause(&mut self, id: ClauseId, arity: usize) -> Step {
        let clause = &mut self.database.clauses[id];
        let (is_fact, pred) = (clause.is_fact(), clause.pred);
        if let ClauseCode::Interpreted(calls) = &mut clause.code {
            if *calls == if is_fact { COPIED_FACTS } else { INTERPRETED_CALLS } {
                return Err(Stop::CompileClause(id));
            }
            *calls += 1;
        }
        Ok(match self.unify_head(id, arity) {
            None => Address::FAIL,
            Some(_) if is_fact => Address::PROCEED,
            Some(body) => {
                self.interpret(body, self.database[pred].module, self.x.0[arity].count_value())?
            }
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
            } else if !heap.unify_constant(arg, cell) {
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
