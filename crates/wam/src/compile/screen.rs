//! Making a screen from the comparisons of a guard.

use super::{Builder, Pattern, Variable};
use crate::arith::Evaluable;
use crate::code::{Operation, SLOTS, Screen, Slot};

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

impl Builder<'_> {
    /// A screen for a partner whose arguments are to match `args`. It has those of the `tests` that
    /// are comparisons on these arguments and on known variables.
    pub fn screen(&self, tests: &[&Pattern], args: &[Pattern]) -> Option<Box<Screen>> {
        let mut draft = Draft::default();
        for test in tests.iter().filter(|test| !self.is_known(test)) {
            let mut longer = draft.clone();
            if self.add_comparison(&mut longer, test, args).is_some() {
                draft = longer;
            }
        }
        (!draft.screen.steps.is_empty()).then(|| Box::new(draft.screen))
    }

    fn add_comparison(&self, draft: &mut Draft, test: &Pattern, args: &[Pattern]) -> Option<()> {
        let (operation, swapped) = Operation::of_orders(self.machine.comparison(test)?);
        let [left, right] = test.callable()?.1 else { return None };
        let (left, right) =
            (self.add_value(draft, left, args)?, self.add_value(draft, right, args)?);
        draft
            .screen
            .steps
            .push((operation, if swapped { [left, right, left] } else { [left, left, right] }));
        Some(())
    }

    fn add_value(&self, draft: &mut Draft, expression: &Pattern, args: &[Pattern]) -> Option<Slot> {
        if let Some(&(_, slot)) =
            draft.variables.iter().find(|(known, _)| *expression == Pattern::Var(*known))
        {
            return Some(slot);
        }
        let slot = draft.slot()?;
        match *expression {
            Pattern::Const(cell) => draft.screen.initial[slot.index()] = cell.as_int()?,
            Pattern::Var(variable) => {
                draft.variables.push((variable, slot));
                match self.value(variable) {
                    Some(reg) => draft.screen.known.push((slot, reg)),
                    None => draft
                        .screen
                        .args
                        .push((slot, args.iter().position(|arg| arg == expression)? as u16)),
                }
            }
            Pattern::Compound(functor, ref operands) => {
                let operation = match *self.machine.evaluables.get(&functor)? {
                    Evaluable::Unary(op) => Operation::of_unary(op)?,
                    Evaluable::Binary(op) => Operation::of_binary(op)?,
                    Evaluable::Constant(_) => return None,
                };
                let left = self.add_value(draft, &operands[0], args)?;
                let right = operands
                    .get(1)
                    .map_or(Some(left), |right| self.add_value(draft, right, args))?;
                draft.screen.steps.push((operation, [slot, left, right]));
            }
            Pattern::Ground(_) => return None,
        }
        Some(slot)
    }
}
