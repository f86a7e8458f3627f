//! The parts of a condition that need no choice point: tests, and unifications that only take a
//! bound term apart.

use super::{Builder, Pattern};
use crate::code::{Address, Instr, Reg};
use chrg_syntax::Atom;

impl Builder<'_> {
    /// Code for the goals at the front that bind nothing and have one answer at most. It goes to `or`
    /// if one of them fails. Gives the goals that are left.
    pub(super) fn leading_tests<'g, 'p>(
        &mut self,
        mut goals: &'g [&'p Pattern],
        module: Atom,
        or: Address,
    ) -> &'g [&'p Pattern] {
        let mut bound = Vec::new();
        while let Some((goal, rest)) = goals.split_first() {
            if self.is_test(goal) && !has_choice(goal) {
                self.test(goal, module, or);
                if let Some((tested, types)) = self.machine.type_test(goal)
                    && !types.allows_unbound()
                {
                    bound.extend(self.value(tested));
                }
            } else if let Some((src, shape)) =
                self.as_match(goal).filter(|(src, _)| bound.contains(src))
            {
                self.matches(src, shape, or);
            } else {
                break;
            }
            goals = rest;
        }
        goals
    }

    /// The two sides of `Known = Shape`, where the shape is a constant or has only new variables as
    /// its arguments. If the known term is bound, that unification binds nothing.
    pub(super) fn as_match<'p>(&self, goal: &'p Pattern) -> Option<(Reg, &'p Pattern)> {
        let ([Pattern::Var(known), shape] | [shape, Pattern::Var(known)]) =
            goal.unpack(Atom::EQUALS)?
        else {
            return None;
        };
        let is_shape = match shape {
            Pattern::Const(_) => true,
            Pattern::Compound(_, args) => (0..args.len())
                .all(|at| self.is_fresh(&args[at]) && !args[..at].contains(&args[at])),
            _ => false,
        };
        self.value(*known).filter(|_| is_shape).zip(Some(shape))
    }

    /// Goes to `differ` if one of the sides is a known variable whose value has another key than the other side.
    pub fn skip_if_keys_differ(&mut self, sides: [&Pattern; 2], differ: Address) {
        if let [&Pattern::Var(variable), term] | [term, &Pattern::Var(variable)] = sides
            && let Some((src, key)) = self.value(variable).zip(term.key())
            && self.machine.optimizations.early_tests
        {
            self.emit(Instr::MayHaveKey { src, key, or: differ });
        }
    }
}

/// Whether a test, as a goal, could succeed twice. As a condition it cannot.
fn has_choice(test: &Pattern) -> bool {
    test.unpack::<2>(Atom::SEMICOLON).is_some()
}
