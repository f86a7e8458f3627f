//! Making a screen from the comparisons of a guard.

use super::{Builder, Pattern, Variable};
use crate::arith::Evaluable;
use crate::code::{Operation, Part, Reg, SLOTS, Screen, Slot};
use chrg_syntax::Atom;

#[derive(Clone, Default)]
struct Draft {
    screen: Screen,
    variables: Vec<(Variable, Slot)>,
    used: usize,
}

impl Draft {
    fn slot(&mut self) -> Option<Slot> {
        self.used += 1;
        (self.used <= SLOTS).then(|| Slot(self.used as u8 - 1))
    }
}

/// What gives values to the variables of a comparison that are not known yet.
#[derive(Clone, Copy)]
struct Scope<'p> {
    /// The arguments of the partner's head.
    args: &'p [Pattern],
    /// The tests before the comparison.
    earlier: &'p [&'p Pattern],
}

/// A term that the search has at hand.
#[derive(Clone, Copy)]
enum Input {
    Known(Reg),
    Argument(u16),
}

fn part_of(shape: &Pattern, variable: Variable) -> Option<Part> {
    let &Pattern::Compound(functor, ref args) = shape else { return None };
    let position = args.iter().position(|arg| *arg == Pattern::Var(variable))?;
    Some(Part { functor, position })
}

impl Builder<'_> {
    /// A screen for a partner whose arguments are to match `args`. It has those of the `tests` that
    /// are comparisons on these arguments and on known variables, on parts of them, or on what `is`
    /// has computed from all that.
    pub fn screen(&self, tests: &[&Pattern], args: &[Pattern]) -> Option<Box<Screen>> {
        let mut draft = Draft::default();
        for (number, test) in tests.iter().enumerate().filter(|(_, test)| !self.is_known(test)) {
            let (mut longer, scope) = (draft.clone(), Scope { args, earlier: &tests[..number] });
            if self.add_comparison(&mut longer, test, scope).is_some()
                && !(longer.screen.needs_floats && longer.screen.needs_integers)
            {
                draft = longer;
            }
        }
        (!draft.screen.steps.is_empty()).then(|| Box::new(draft.screen))
    }

    fn add_comparison(&self, draft: &mut Draft, test: &Pattern, scope: Scope) -> Option<()> {
        let (operation, swapped) = Operation::of_orders(self.machine.comparison(test)?);
        let [left, right] = test.callable()?.1 else { return None };
        let (left, right) =
            (self.add_value(draft, left, scope)?, self.add_value(draft, right, scope)?);
        let slots = if swapped { [left, right, left] } else { [left, left, right] };
        draft.screen.add_step(operation, slots);
        Some(())
    }

    fn add_value(&self, draft: &mut Draft, expression: &Pattern, scope: Scope) -> Option<Slot> {
        match *expression {
            Pattern::Const(cell) => {
                let (slot, value) = (draft.slot()?, cell.as_int()?);
                draft.screen.integers[slot.index()] = value;
                draft.screen.floats[slot.index()] = value as f64;
                draft.screen.needs_integers |= Screen::sure_float(value as f64).is_none();
                Some(slot)
            }
            Pattern::Var(variable) => {
                if let Some(&(_, slot)) = draft.variables.iter().find(|(had, _)| *had == variable) {
                    return Some(slot);
                }
                let slot = self.add_variable(draft, variable, scope)?;
                draft.variables.push((variable, slot));
                Some(slot)
            }
            Pattern::Compound(functor, ref operands) => {
                let operation = match *self.machine.evaluables.get(&functor)? {
                    Evaluable::Unary(op) => {
                        Operation::of_unary(op, self.machine.atoms.text(functor.name()))?
                    }
                    Evaluable::Binary(op) => Operation::of_binary(op)?,
                    Evaluable::Constant(_) => return None,
                };
                let (slot, left) = (draft.slot()?, self.add_value(draft, &operands[0], scope)?);
                let right = operands
                    .get(1)
                    .map_or(Some(left), |right| self.add_value(draft, right, scope))?;
                draft.screen.add_step(operation, [slot, left, right]);
                Some(slot)
            }
            Pattern::Ground(ref term) => {
                let slot = draft.slot()?;
                draft.screen.floats[slot.index()] = Screen::sure_float(term.as_float()?)?;
                draft.screen.needs_floats = true;
                Some(slot)
            }
        }
    }

    fn add_variable(&self, draft: &mut Draft, variable: Variable, scope: Scope) -> Option<Slot> {
        let Some((input, part)) = self.locate(variable, scope) else {
            let (number, expression) =
                scope.earlier.iter().enumerate().find_map(|(number, test)| {
                    let (functor, [result, expression]) = test.callable()? else { return None };
                    let is_evaluation = self.machine.atoms.text(functor.name()) == "is";
                    (is_evaluation && *result == Pattern::Var(variable))
                        .then_some((number, expression))
                })?;
            let before = Scope { earlier: &scope.earlier[..number], ..scope };
            return self.add_value(draft, expression, before);
        };
        let slot = draft.slot()?;
        match (input, part) {
            (Input::Known(reg), part) => draft.screen.known.push((slot, reg, part)),
            (Input::Argument(position), None) => draft.screen.args.push((slot, position)),
            (Input::Argument(position), Some(part)) => {
                draft.screen.parts.push((slot, position, part));
            }
        }
        Some(slot)
    }

    /// Where the value of a variable is: in a term at hand, or in a part that the head or an equation names.
    fn locate(&self, variable: Variable, scope: Scope) -> Option<(Input, Option<Part>)> {
        let input = |term: &Pattern| {
            let &Pattern::Var(whole) = term else { return None };
            let position = || (0..).zip(scope.args).find(|(_, arg)| *arg == term);
            self.value(whole).map(Input::Known).or_else(|| Some(Input::Argument(position()?.0)))
        };
        let in_head = (0..).zip(scope.args).map(|(at, arg)| (Input::Argument(at), arg));
        let in_equations = (scope.earlier.iter().filter_map(|test| test.unpack(Atom::EQUALS)))
            .flat_map(|[left, right]| [(left, right), (right, left)])
            .filter_map(|(whole, shape)| Some((input(whole)?, shape)));
        let mut shapes = in_head.chain(in_equations);
        input(&Pattern::Var(variable)).map(|whole| (whole, None)).or_else(|| {
            shapes.find_map(|(whole, shape)| Some((whole, Some(part_of(shape, variable)?))))
        })
    }
}
