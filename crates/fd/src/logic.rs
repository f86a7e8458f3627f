//! Constraints on truth values, which are the integers 0 and 1.

use crate::store::require;
use crate::{Domain, Int, Result, Status, Store};

/// A function of two truth values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    /// Both are true.
    And,
    /// One or both are true.
    Or,
    /// Just one is true.
    Xor,
    /// The first is false or the second true.
    Implies,
    /// They are equal.
    Equivalent,
}

impl Connective {
    fn apply(self, left: bool, right: bool) -> bool {
        match self {
            Connective::And => left && right,
            Connective::Or => left || right,
            Connective::Xor => left != right,
            Connective::Implies => !left || right,
            Connective::Equivalent => left == right,
        }
    }

    /// Propagates that the third variable is the function of the first two, by its truth table.
    pub fn propagate<S: Store>(self, store: &mut S, vars: [S::Var; 3]) -> Result<Status> {
        let known = vars.map(|var| store.value(var).map(|value| !value.is_zero()));
        let (mut possible, mut rows) = ([[false; 2]; 3], 0);
        for (left, right) in [(false, false), (false, true), (true, false), (true, true)] {
            let row = [left, right, self.apply(left, right)];
            if known.iter().zip(row).all(|(known, truth)| known.is_none_or(|it| it == truth)) {
                rows += 1;
                possible.iter_mut().zip(row).for_each(|(seen, it)| seen[usize::from(it)] = true);
            }
        }
        require(rows > 0)?;
        let mut combinations = 1;
        for (var, [may_be_false, may_be_true]) in vars.into_iter().zip(possible) {
            if may_be_false && may_be_true {
                combinations *= 2;
            } else {
                store.assign(var, Int::from(may_be_true))?;
            }
        }
        Ok(Status::entailed_if(rows == combinations))
    }
}

/// Propagates that `truth` is 1 if `var` is in `domain`, and else 0.
pub fn reified_membership<S: Store>(
    store: &mut S,
    var: S::Var,
    domain: &Domain,
    truth: S::Var,
) -> Result<Status> {
    match store.value(truth) {
        Some(value) if value.is_zero() => store.intersect(var, &domain.complement())?,
        Some(_) => store.intersect(var, domain)?,
        None => {
            let all = store.domain(var);
            let inside = all.intersection(domain);
            if !inside.is_empty() && inside != all {
                return Ok(Status::Active);
            }
            store.assign(truth, Int::from(inside == all))?
        }
    }
    Ok(Status::Entailed)
}
