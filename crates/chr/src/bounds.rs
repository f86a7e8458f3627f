//! What the comparisons in a guard say about the range of one variable, such as a gap's far end.

use chrg_syntax::Atom;
use chrg_wam::{Machine, Orders, Pattern, Variable};
use std::cmp::Ordering;

/// A known variable, or none, plus an offset.
pub(crate) type Limit = (Option<Variable>, i64);

/// The limits that must hold, if the variable and those in the limits are integers.
#[derive(Default)]
pub(crate) struct Range {
    pub lower: Vec<Limit>,
    pub upper: Vec<Limit>,
}

/// A sum of variables, each with a sign, and a constant.
#[derive(Clone, Default)]
struct Sum {
    terms: Vec<(Variable, i64)>,
    constant: i64,
}

/// A comparison, as `sum` against 0.
pub(crate) struct Inequality {
    sum: Sum,
    holds: Orders,
}

impl Sum {
    /// Adds `sign` times an expression, if that is a sum. `defined` has the values that `is` gave.
    fn add(&mut self, sign: i64, expression: &Pattern, defined: &[(Variable, Sum)]) -> Option<()> {
        match (expression, expression.callable()) {
            (Pattern::Const(cell), _) => {
                self.constant = self.constant.checked_add(sign * cell.as_int()?)?
            }
            (&Pattern::Var(variable), _) => match defined
                .iter()
                .find(|(other, _)| *other == variable)
            {
                Some((_, value)) if value.terms.len() <= 2 => {
                    self.terms
                        .extend(value.terms.iter().map(|&(inner, factor)| (inner, sign * factor)));
                    self.constant = self.constant.checked_add(value.constant.checked_mul(sign)?)?;
                }
                _ => self.terms.push((variable, sign)),
            },
            (_, Some((functor, [left, right])))
                if matches!(functor.name(), Atom::PLUS | Atom::MINUS) =>
            {
                self.add(sign, left, defined)?;
                self.add(if functor.name() == Atom::PLUS { sign } else { -sign }, right, defined)?;
            }
            _ => return None,
        }
        Some(())
    }
}

/// The linear comparisons among a guard's tests.
pub(crate) fn inequalities(machine: &Machine, tests: &[&Pattern]) -> Vec<Inequality> {
    let (mut defined, mut found) = (Vec::new(), Vec::new());
    for test in tests {
        let Some((functor, [left, right])) = test.callable() else { continue };
        let mut sum = Sum::default();
        match (machine.comparison(test), left) {
            (Some(holds), _)
                if sum.add(1, left, &defined).and(sum.add(-1, right, &defined)).is_some() =>
            {
                found.push(Inequality { sum, holds });
            }
            (None, &Pattern::Var(variable)) if machine.atoms.text(functor.name()) == "is" => {
                defined.extend(sum.add(1, right, &defined).map(|()| (variable, sum)));
            }
            _ => {}
        }
    }
    found
}

/// The range of `variable`, in terms of variables that are `known`.
pub(crate) fn range_of(variable: Variable, inequalities: &[Inequality], known: &[bool]) -> Range {
    let mut range = Range::default();
    for Inequality { sum, holds } in inequalities {
        // `sign * (variable - base) + constant` stands against 0.
        let (sign, base) = match sum.terms[..] {
            [(term, sign)] if term == variable => (sign, None),
            [(term, sign), (other, opposite)] | [(other, opposite), (term, sign)]
                if term == variable && known[other.0] && opposite == -sign =>
            {
                (sign, Some(other))
            }
            _ => continue,
        };
        let holds = if sign > 0 { *holds } else { holds.mirrored() };
        let (offset, strict) =
            (sum.constant.saturating_mul(-sign), i64::from(!holds.allow(Ordering::Equal)));
        if !holds.allow(Ordering::Less) {
            range.lower.push((base, offset.saturating_add(strict)));
        }
        if !holds.allow(Ordering::Greater) {
            range.upper.push((base, offset.saturating_sub(strict)));
        }
    }
    range
}
