//! Domains as programs write them: `1..3 \/ 5 \/ 7..sup`, and `\ Domain` for a complement.

use super::{Outcome, Solver};
use chrg_fd::{Domain, Int, Interval};
use chrg_syntax::Atom;
use chrg_wam::Cell;

enum Step {
    Read(Cell),
    /// Replaces the intervals from this position on by their complement.
    Complement(usize),
}

impl Solver<'_> {
    pub(super) fn read_domain(&mut self, whole: Cell) -> Outcome<Domain> {
        let (mut waiting, mut intervals, mut steps) = (vec![Step::Read(whole)], Vec::new(), 0);
        while let Some(step) = waiting.pop() {
            steps += 1;
            self.check_walk(steps, size_of_val(&intervals[..]), whole, "clpfd_domain")?;
            let (heap, names) = (&self.machine.heap, &self.state.names);
            let term = match step {
                Step::Read(term) => heap.deref(term),
                Step::Complement(start) => {
                    let outside = intervals.drain(start..).collect::<Domain>().complement();
                    intervals.extend_from_slice(outside.intervals());
                    continue;
                }
            };
            if let Some([left, right]) = heap.unpack(term, names.union) {
                waiting.extend([Step::Read(right), Step::Read(left)]);
            } else if let Some([inner]) = heap.unpack(term, names.complement) {
                waiting.extend([Step::Complement(intervals.len()), Step::Read(inner)]);
            } else {
                let [min, max] = heap.unpack(term, names.range).unwrap_or([term; 2]);
                let (inf, sup) = (names.inf, names.sup);
                intervals
                    .push(Interval::new(self.end(min, inf, whole)?, self.end(max, sup, whole)?));
            }
        }
        Ok(intervals.into_iter().collect())
    }

    /// One end of a range in the domain `whole`: an integer, or the atom `infinite`.
    fn end(&mut self, end: Cell, infinite: Atom, whole: Cell) -> Outcome<Int> {
        if self.is_integer(end) || end == Cell::atom(infinite) {
            Ok(self.int(end))
        } else if end.is_var() {
            Err(self.machine.instantiation_error().into())
        } else {
            Err(self.machine.domain_error("clpfd_domain", whole).into())
        }
    }

    /// Unifies an argument of a built-in with the intervals of `domain`, as a list of `Min..Max`.
    pub(super) fn answer_intervals(&mut self, argument: Cell, domain: &Domain) -> bool {
        let range = |Interval { min, max }: &Interval| {
            let ends = [self.put_int(min), self.put_int(max)];
            self.machine.heap.compound(self.state.names.range, &ends)
        };
        let ranges: Vec<Cell> = domain.intervals().iter().map(range).collect();
        let ranges = self.machine.heap.list(ranges);
        self.machine.heap.unify(argument, ranges)
    }
}
