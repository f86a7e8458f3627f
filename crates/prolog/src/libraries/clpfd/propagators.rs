//! Constraints as terms: posting one, and handing its arguments to its propagator.
//!
//! `lib/clpfd/residuals.pl` reads the same terms.

use super::expressions::Operator;
use super::queue::Priority;
use super::{Fault, Outcome, Solver};
use chrg_fd::{self as fd, Event, Function, Int, Linear, Status, Stop};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `linear(Relation, terms(A1, X1, ...), Constant)`
    Linear,
    /// `reified(Linear, Truth)`
    Reified,
    /// `differs(X, Y, Offset)`: X is not Y + Offset. It is the commonest linear constraint.
    Differs,
    /// `distance(X, Y, Distance)`, which they do not have.
    Distance,
    /// `function(X * Y, Z)`, and so on.
    Function,
    /// `connective(P #\/ Q, Truth)`, and so on.
    Connective,
    /// `membership(X, Domain, Truth)`
    Membership,
    /// `all_different(Vars, Open)`. Open loses the variables whose values have been removed.
    AllDifferent,
    /// `all_distinct(Vars, Open)`
    AllDistinct,
    /// `element(Index, Items, Value)`
    Element,
    /// `tuple(Vars, Rows)`. Rows loses those that no longer fit.
    Table,
    /// `circuit(Vars)`
    Circuit,
    /// `cardinality(Vars, Counts)`, with a list of `Value-Count`.
    Cardinality,
    /// `lex(Lesser, Greater)`
    Lex,
}

impl Kind {
    /// Whether its propagator has nothing to add when it is run again at once.
    pub fn is_idempotent(self) -> bool {
        matches!(self, Kind::AllDifferent | Kind::AllDistinct | Kind::Table)
    }

    fn priority(self) -> Priority {
        use Kind::*;
        match self {
            AllDistinct | Element | Table | Circuit | Cardinality => Priority::Expensive,
            _ => Priority::Cheap,
        }
    }
}

impl Solver<'_> {
    fn malformed(&mut self, constraint: Cell) -> Fault {
        self.machine.type_error("clpfd_constraint", constraint).into()
    }

    #[inline]
    pub(super) fn kind_of(&mut self, constraint: Cell) -> Outcome<Kind> {
        let kind = self.state.names.kinds.get(self.machine.heap.functor(constraint));
        kind.ok_or_else(|| self.malformed(constraint))
    }

    /// A term that serves as an array.
    pub(super) fn flat_term(&mut self, name: Atom, cells: &[Cell]) -> fd::Result<Cell> {
        let fits = cells.len() <= Functor::MAX_ARITY;
        fits.then(|| self.machine.heap.compound(name, cells)).ok_or(Stop::TooLarge)
    }

    pub(super) fn constraint(&mut self, kind: Kind, args: &[Cell]) -> Cell {
        self.machine.heap.compound(self.state.names.kinds.functor(kind).name(), args)
    }

    /// Posts a constraint that the library has made.
    pub(super) fn post(&mut self, constraint: Cell) -> Outcome<()> {
        let event = match self.kind_of(constraint)? {
            Kind::AllDifferent | Kind::Connective => Event::Fixed,
            Kind::Lex => Event::Bounds,
            _ => Event::Domain,
        };
        self.attach(constraint, event)
    }

    /// Makes a propagator that waits for `event` on each variable of `constraint`, and schedules it.
    pub(super) fn attach(&mut self, constraint: Cell, event: Event) -> Outcome<()> {
        let priority = self.kind_of(constraint)?.priority();
        let propagator = self.new_propagator(constraint, priority);
        for var in self.machine.heap.variables(constraint) {
            if let Some(attribute) = self.declare(var) {
                self.watch(attribute, event, propagator);
            }
        }
        self.schedule(propagator);
        Ok(())
    }

    pub(super) fn put_linear(&mut self, linear: &Linear<Cell>) -> Outcome<Cell> {
        let cells = linear.terms.iter().flat_map(|(factor, var)| [self.put_int(factor), *var]);
        let cells: Vec<Cell> = cells.collect();
        let relation = Cell::atom(self.state.names.relations.functor(linear.relation).name());
        let terms = self.flat_term(self.state.names.terms, &cells)?;
        let constant = self.put_int(&linear.constant);
        Ok(self.constraint(Kind::Linear, &[relation, terms, constant]))
    }

    /// Gives `act` the simplified constraint in a `linear/3` term.
    #[inline]
    fn with_linear(
        &mut self,
        term: Cell,
        act: impl FnOnce(&mut Self, &mut Linear<Cell>) -> fd::Result<Status>,
    ) -> Outcome<Status> {
        let heap = &self.machine.heap;
        let &[relation, cells, constant] = heap.args(term) else {
            return Err(self.malformed(term));
        };
        let Some(relation) = self.state.names.relations.get(heap.functor(relation)) else {
            return Err(self.malformed(term));
        };
        let terms = std::mem::take(&mut self.state.terms);
        let mut linear = Linear { terms, relation, constant: self.int(constant) };
        for &[coefficient, var] in heap.args(cells).as_chunks().0 {
            let var = heap.deref(var);
            if !var.is_var() && !self.is_integer(var) {
                return Err(self.machine.type_error("integer", var).into());
            }
            linear.terms.push((self.int(coefficient), var));
        }
        linear.simplify(self);
        let status = act(self, &mut linear);
        linear.terms.clear();
        self.state.terms = linear.terms;
        Ok(status?)
    }

    /// The first and last argument of `operation`, which are one if it has only one, and `result`.
    fn operation(&mut self, operation: Cell, result: Cell) -> Outcome<[Cell; 3]> {
        let args = self.machine.heap.args(operation);
        let (Some(&x), Some(&y)) = (args.first(), args.last()) else {
            return Err(self.malformed(operation));
        };
        Ok([self.operand(x)?, self.operand(y)?, self.operand(result)?])
    }

    fn operands(&mut self, list: Cell) -> Outcome<Vec<Cell>> {
        let items: Vec<Cell> = self.machine.heap.items(list).collect();
        items.iter().try_for_each(|&item| self.operand(item).map(drop))?;
        Ok(items)
    }

    /// Replaces the list in the second argument of `constraint` by `kept`, if that is shorter.
    fn shorten(&mut self, constraint: Cell, before: usize, kept: Vec<Cell>) {
        if kept.len() < before {
            let kept = self.machine.heap.list(kept);
            self.machine.heap.set_arg(constraint, 1, kept);
        }
    }

    /// Runs the propagator of a constraint once.
    #[inline]
    pub(super) fn propagate(&mut self, kind: Kind, constraint: Cell) -> Outcome<Status> {
        let args = self.machine.heap.args(constraint);
        let arg = |position: usize| args.get(position).copied().unwrap_or(Cell::NIL);
        let (first, second, third) = (arg(0), arg(1), arg(2));
        Ok(match kind {
            Kind::Linear => self.with_linear(constraint, |solver, it| it.propagate(solver))?,
            Kind::Reified => {
                let truth = self.operand(second)?;
                self.with_linear(first, |solver, linear| linear.propagate_reified(solver, truth))?
            }
            Kind::Differs => {
                let (vars, offset) =
                    ([self.operand(first)?, self.operand(second)?], self.int(third));
                fd::differs(self, vars, &offset)?
            }
            Kind::Distance => {
                let (vars, distance) =
                    ([self.operand(first)?, self.operand(second)?], self.int(third));
                fd::distance_differs(self, vars, &distance)?
            }
            Kind::Function => {
                let function = self.function_of(first).ok_or_else(|| self.malformed(constraint))?;
                let vars = self.operation(first, second)?;
                function.propagate(self, vars)?
            }
            Kind::Connective => {
                let connective = self.state.names.connectives.get(self.machine.heap.functor(first));
                let vars = self.operation(first, second)?;
                connective.ok_or_else(|| self.malformed(constraint))?.propagate(self, vars)?
            }
            Kind::Membership => {
                let (var, truth) = (self.operand(first)?, self.operand(third)?);
                let domain = self.read_domain(second)?;
                fd::reified_membership(self, var, &domain, truth)?
            }
            Kind::AllDifferent | Kind::AllDistinct => {
                let mut open = self.operands(second)?;
                let (before, is_weak) = (open.len(), kind == Kind::AllDifferent);
                let propagate = if is_weak { fd::all_different } else { fd::all_distinct };
                let status = propagate(self, &mut open)?;
                self.shorten(constraint, before, open);
                status
            }
            Kind::Element => {
                let (index, value) = (self.operand(first)?, self.operand(third)?);
                let items = self.operands(second)?;
                fd::element(self, index, &items, value)?
            }
            Kind::Table => {
                let vars = self.operands(first)?;
                let mut rows: Vec<Cell> = self.machine.heap.items(second).collect();
                let before = rows.len();
                let status = fd::table(self, &vars, &mut rows, |solver, &row, entries| {
                    entries.extend(solver.machine.heap.items(row).map(|entry| solver.int(entry)))
                })?;
                self.shorten(constraint, before, rows);
                status
            }
            Kind::Circuit => {
                let vars = self.operands(first)?;
                fd::circuit(self, &vars)?
            }
            Kind::Cardinality => {
                let (vars, counts) = (self.operands(first)?, self.counts(second)?);
                fd::cardinality(self, &vars, &counts)?
            }
            Kind::Lex => {
                let (lefts, rights) = (self.operands(first)?, self.operands(second)?);
                fd::lex_at_most(self, &lefts, &rights)?
            }
        })
    }

    fn function_of(&self, operation: Cell) -> Option<Function> {
        match self.state.names.operators.get(self.machine.heap.functor(operation))? {
            Operator::Function(function) => Some(function),
            _ => None,
        }
    }

    fn counts(&mut self, pairs: Cell) -> Outcome<Vec<(Int, Cell)>> {
        let pairs: Vec<Cell> = self.machine.heap.items(pairs).collect();
        let count = |pair| match self.machine.heap.unpack(pair, Atom::MINUS) {
            Some([value, count]) => Ok((self.int(value), self.operand(count)?)),
            None => Err(self.malformed(pair)),
        };
        pairs.into_iter().map(count).collect()
    }
}
