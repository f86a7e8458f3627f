//! From a relation between two expressions to constraints.
//!
//! An expression is read as a linear sum. A part that is not linear gets a new variable, with a
//! propagator that ties it to its operands. Parts without variables are evaluated, so a relation
//! on integers, or one that only gives a variable its value, leaves nothing on the heap.

use super::constants::Comparison;
use super::propagators::Kind;
use super::{Outcome, Solver};
use chrg_fd::{Event, Function, Int, Interval, Linear, Relation, Store};
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor};
use rustc_hash::FxHashMap;
use std::mem::take;

/// A shift by at most this many places is a product or a quotient, which propagate better.
const MAX_SCALING_SHIFT: Int = Int::Small(1 << 12);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Negate,
    Complement,
    /// `#(X)`, where X is a variable or an integer.
    Variable,
    Function(Function),
}

#[derive(Clone, Copy)]
enum Step {
    Read(Cell),
    Apply(Operator),
}

/// The value of an expression: its constant, and the terms from `start` up to those of the next sum.
#[derive(Clone)]
struct Sum {
    start: usize,
    constant: Int,
}

/// The stacks with which expressions are read. They are kept to save allocating them.
#[derive(Clone, Default)]
pub(super) struct Reader {
    steps: Vec<Step>,
    sums: Vec<Sum>,
    terms: Vec<(Int, Cell)>,
    variables: Vec<Cell>,
}

impl Reader {
    fn push_constant(&mut self, constant: Int) {
        self.sums.push(Sum { start: self.terms.len(), constant });
    }

    fn push_variable(&mut self, var: Cell) {
        self.push_constant(Int::ZERO);
        self.terms.push((Int::ONE, var));
    }

    fn pop(&mut self) -> Sum {
        self.sums.pop().expect("operands are read before their operator")
    }

    /// The value of the newest sum, if it has no terms.
    fn constant(&self) -> Option<Int> {
        self.sums.last().filter(|sum| sum.start == self.terms.len()).map(|sum| sum.constant.clone())
    }

    fn scale(&mut self, factor: &Int) {
        let Sum { start, constant } = self.pop();
        self.terms[start..].iter_mut().for_each(|term| term.0 = &term.0 * factor);
        self.sums.push(Sum { start, constant: &constant * factor });
    }

    fn add(&mut self) {
        let (right, left) = (self.pop(), self.pop());
        self.sums.push(Sum { start: left.start, constant: &left.constant + &right.constant });
    }

    fn subtract(&mut self) {
        self.scale(&Int::MINUS_ONE);
        self.add();
    }
}

impl Solver<'_> {
    /// Posts that `truth` tells whether `left` and `right` stand in the relation `name`.
    pub(super) fn relate(
        &mut self,
        name: Atom,
        left: Cell,
        right: Cell,
        truth: Cell,
    ) -> Outcome<()> {
        let Some(comparison) = self.state.names.comparisons.get(Some(Functor::new(name, 0))) else {
            return Err(self.machine.domain_error("clpfd_relation", Cell::atom(name)).into());
        };
        let truth = self.operand(truth)?;
        if truth == Cell::count(1)
            && let Some(narrowed) = self.relate_to_constant(comparison, left, right)
        {
            return Ok(narrowed?);
        }
        let mut reader = take(&mut self.state.reader);
        let posted = self.post_relation(&mut reader, comparison, [left, right], truth);
        // A variable that cancels out must still be an integer.
        reader.variables.drain(..).for_each(|var| _ = self.declare(var));
        reader.steps.clear();
        reader.sums.clear();
        reader.terms.clear();
        self.state.reader = reader;
        posted
    }

    fn post_relation(
        &mut self,
        reader: &mut Reader,
        comparison: Comparison,
        [left, right]: [Cell; 2],
        truth: Cell,
    ) -> Outcome<()> {
        let holds = truth == Cell::count(1);
        let magnitude = |(side, other)| Some((self.argument_of_abs(side)?, other));
        if holds
            && comparison == Comparison::Unequal
            && let Some((inner, other)) = magnitude((left, right)).or(magnitude((right, left)))
        {
            self.read(reader, other)?;
            let distance = reader.constant();
            self.read(reader, inner)?;
            match distance {
                Some(distance) => return self.post_distance(reader, distance),
                None => self.apply_function(reader, Function::Abs)?,
            }
        } else {
            self.read(reader, left)?;
            self.read(reader, right)?;
        }
        reader.subtract();
        let difference = reader.pop().constant;
        let (relation, constant) = match comparison {
            Comparison::Equal => (Relation::Equal, -&difference),
            Comparison::Unequal => (Relation::Unequal, -&difference),
            Comparison::AtMost | Comparison::Greater => (Relation::AtMost, -&difference),
            Comparison::Less | Comparison::AtLeast => (Relation::AtMost, -&difference.next()),
        };
        let mut linear = Linear { terms: take(&mut reader.terms), relation, constant };
        if matches!(comparison, Comparison::Greater | Comparison::AtLeast) {
            linear.negate();
        }
        let posted =
            if holds { self.post_linear(&mut linear) } else { self.reify(&mut linear, truth) };
        reader.terms = linear.terms;
        posted
    }

    fn argument_of_abs(&self, expression: Cell) -> Option<Cell> {
        let &[argument] = self.machine.heap.args(expression) else { return None };
        let operator = self.state.names.operators.get(self.machine.heap.functor(expression));
        (operator == Some(Operator::Function(Function::Abs))).then_some(argument)
    }

    /// Posts that the magnitude of the newest sum is not `distance`.
    fn post_distance(&mut self, reader: &mut Reader, distance: Int) -> Outcome<()> {
        let Sum { start, constant } = reader.pop();
        if let [(Int::Small(1), x), (Int::Small(-1), y)] = reader.terms[start..]
            && constant.is_zero()
            && distance.is_positive()
        {
            let args = [x, y, self.put_int(&distance)];
            let constraint = self.constraint(Kind::Distance, &args);
            return self.attach(constraint, Event::Fixed);
        }
        let excluded = [distance.clone(), -&distance];
        let count = usize::from(!distance.is_negative()) + usize::from(distance.is_positive());
        excluded[..count].iter().try_for_each(|value| {
            let (terms, constant) = (reader.terms[start..].to_vec(), value - &constant);
            self.post_linear(&mut Linear { terms, relation: Relation::Unequal, constant })
        })
    }

    /// Leaves each variable in one term, and the coefficients with no common divisor.
    fn normalize(&self, linear: &mut Linear<Cell>) {
        if linear.terms.len() > Linear::<Cell>::MAX_MERGED_TERMS {
            let mut firsts: FxHashMap<Cell, usize> = FxHashMap::default();
            for position in 0..linear.terms.len() {
                let var = self.machine.heap.deref(linear.terms[position].1);
                let first = *firsts.entry(var).or_insert(position);
                let coefficient = std::mem::replace(&mut linear.terms[position].0, Int::ZERO);
                linear.terms[first].0 = &linear.terms[first].0 + &coefficient;
            }
        }
        linear.simplify(self);
        linear.reduce();
    }

    fn post_linear(&mut self, linear: &mut Linear<Cell>) -> Outcome<()> {
        self.normalize(linear);
        if linear.needs_one_run() {
            linear.propagate(self)?;
            return Ok(());
        }
        let constraint = match (linear.relation, &linear.terms[..]) {
            (Relation::Unequal, [(a, x), (b, y)]) if a.is_unit() && (a + b).is_zero() => {
                let args = [*x, *y, self.put_int(&(a * &linear.constant))];
                self.constraint(Kind::Differs, &args)
            }
            _ => self.put_linear(linear)?,
        };
        self.attach(constraint, linear.event())
    }

    fn reify(&mut self, linear: &mut Linear<Cell>, truth: Cell) -> Outcome<()> {
        self.narrow(truth, &Interval::BOOLEAN)?;
        if truth == Cell::ZERO {
            linear.negate();
            return self.post_linear(linear);
        }
        self.normalize(linear);
        let event = if linear.relation == Relation::AtMost { Event::Bounds } else { Event::Domain };
        let args = [self.put_linear(linear)?, truth];
        let constraint = self.constraint(Kind::Reified, &args);
        self.attach(constraint, event)
    }

    /// Pushes the sum that `expression` stands for.
    fn read(&mut self, reader: &mut Reader, expression: Cell) -> Outcome<()> {
        let (mut next, mut steps) = (Some(Step::Read(expression)), 0);
        while let Some(step) = next {
            steps += 1;
            self.check_walk(steps, size_of_val(&reader.terms[..]), expression, "clpfd_expression")?;
            match step {
                Step::Read(term) => self.read_top(reader, term)?,
                Step::Apply(Operator::Add) => reader.add(),
                Step::Apply(Operator::Subtract) => reader.subtract(),
                Step::Apply(Operator::Negate) => reader.scale(&Int::MINUS_ONE),
                Step::Apply(Operator::Complement) => {
                    reader.scale(&Int::MINUS_ONE);
                    reader.push_constant(Int::MINUS_ONE);
                    reader.add();
                }
                Step::Apply(Operator::Variable) => {}
                Step::Apply(Operator::Function(function)) => {
                    self.apply_function(reader, function)?
                }
            }
            next = reader.steps.pop();
        }
        Ok(())
    }

    /// Pushes the sum of a leaf, or the steps that read a compound term.
    #[inline]
    fn read_top(&mut self, reader: &mut Reader, term: Cell) -> Outcome<()> {
        let term = self.machine.heap.deref(term);
        if term.is_var() {
            reader.variables.push(term);
            reader.push_variable(term);
        } else if let Some(operator) =
            self.state.names.operators.get(self.machine.heap.functor(term))
        {
            if operator == Operator::Variable {
                self.operand(self.machine.heap.arg(term, 0))?;
            }
            reader.steps.push(Step::Apply(operator));
            reader.steps.extend(self.machine.heap.args(term).iter().rev().copied().map(Step::Read));
        } else if self.is_integer(term) {
            reader.push_constant(self.int(term));
        } else {
            return Err(self.machine.domain_error("clpfd_expression", term).into());
        }
        Ok(())
    }

    /// Replaces the operands of `function`, which are the newest sums, by its value.
    fn apply_function(&mut self, reader: &mut Reader, function: Function) -> Outcome<()> {
        let functor = self.state.names.operators.functor(Operator::Function(function));
        let first = reader.sums.len() - functor.arity();
        let Sum { start, constant: left } = reader.sums[first].clone();
        match (function, reader.constant()) {
            (_, Some(right)) if start == reader.terms.len() => {
                reader.sums.truncate(first);
                reader.push_constant(function.apply(&left, &right)?);
            }
            (Function::Times, Some(factor)) => {
                reader.pop();
                reader.scale(&factor);
            }
            (Function::Times, None) if reader.sums[first + 1].start == start => {
                reader.sums.remove(first);
                reader.scale(&left);
            }
            (Function::ShiftLeft | Function::ShiftRight, Some(places))
                if Interval::new(Int::ZERO, MAX_SCALING_SHIFT).contains(&places) =>
            {
                reader.pop();
                reader.push_constant(Function::ShiftLeft.apply(&Int::ONE, &places)?);
                let is_left = function == Function::ShiftLeft;
                let scaling = if is_left { Function::Times } else { Function::FloorQuotient };
                self.apply_function(reader, scaling)?;
            }
            _ => {
                let mut operands = [Cell::ZERO; 2];
                for operand in operands[..functor.arity()].iter_mut().rev() {
                    *operand = self.pop_as_variable(reader)?;
                }
                let heap = &mut self.machine.heap;
                let args =
                    [heap.compound(functor.name(), &operands[..functor.arity()]), heap.new_var()];
                let constraint = self.constraint(Kind::Function, &args);
                self.attach(constraint, function.event())?;
                reader.push_variable(args[1]);
            }
        }
        Ok(())
    }

    /// An integer or a variable that equals the newest sum.
    fn pop_as_variable(&mut self, reader: &mut Reader) -> Outcome<Cell> {
        let Sum { start, constant } = reader.pop();
        let mut terms = reader.terms.split_off(start);
        match terms[..] {
            [] => Ok(self.put_int(&constant)),
            [(Int::Small(1), var)] if constant.is_zero() => Ok(var),
            _ => {
                let var = self.machine.heap.new_var();
                terms.push((Int::MINUS_ONE, var));
                let constant = -&constant;
                self.post_linear(&mut Linear { terms, relation: Relation::Equal, constant })?;
                Ok(var)
            }
        }
    }
}
