//! Linear equations, disequations and inequalities, plain and reified.
//!
//! They narrow bounds. An equation of two variables whose coefficients are 1 or -1 also carries
//! holes across, and a disequation waits until one variable is left.

use crate::store::require;
use crate::{Domain, Event, Int, Interval, Result, Status, Store};

/// How a sum stands to a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// `=`.
    Equal,
    /// `≠`.
    Unequal,
    /// `≤`.
    AtMost,
}

/// The constraint that the sum of `coefficient * variable` stands in `relation` to `constant`.
#[derive(Clone, Debug)]
pub struct Linear<V> {
    /// Each coefficient with its variable.
    pub terms: Vec<(Int, V)>,
    /// The relation.
    pub relation: Relation,
    /// The right side.
    pub constant: Int,
}

/// A sum of lower bounds, or of upper bounds, from which one of them can be taken out again.
struct BoundSum {
    finite: Int,
    infinities: usize,
}

impl BoundSum {
    const ZERO: BoundSum = BoundSum { finite: Int::ZERO, infinities: 0 };

    #[inline]
    fn add(&mut self, bound: &Int) {
        if bound.is_finite() {
            self.finite = &self.finite + bound;
        } else {
            self.infinities += 1;
        }
    }

    /// The sum without `bound`, if that is finite.
    #[inline]
    fn without(&self, bound: &Int) -> Option<Int> {
        match (self.infinities, bound.is_finite()) {
            (0, true) => Some(&self.finite - bound),
            (1, false) => Some(self.finite.clone()),
            _ => None,
        }
    }

    fn total(&self) -> Option<&Int> {
        (self.infinities == 0).then_some(&self.finite)
    }
}

impl<V: Copy> Linear<V> {
    /// Two variables can become one at any time. [`Linear::simplify`] looks for that in sums of at
    /// most this many terms.
    pub const MAX_MERGED_TERMS: usize = 8;

    /// Moves fixed variables into the constant, and drops terms that cancel out.
    pub fn simplify(&mut self, store: &impl Store<Var = V>) {
        self.terms.retain(|(coefficient, var)| match store.value(*var) {
            Some(value) => {
                self.constant = &self.constant - &(coefficient * &value);
                false
            }
            None => true,
        });
        if self.terms.len() <= Self::MAX_MERGED_TERMS {
            for later in (1..self.terms.len()).rev() {
                let is_same = |term: &(Int, V)| store.same(term.1, self.terms[later].1);
                if let Some(earlier) = self.terms[..later].iter().position(is_same) {
                    let (coefficient, _) = self.terms.remove(later);
                    self.terms[earlier].0 = &self.terms[earlier].0 + &coefficient;
                }
            }
        }
        self.terms.retain(|(coefficient, _)| !coefficient.is_zero());
    }

    /// Divides a simplified constraint by the greatest common divisor of its coefficients.
    pub fn reduce(&mut self) {
        if self.terms.is_empty() || self.terms.iter().any(|(coefficient, _)| coefficient.is_unit())
        {
            return;
        }
        let divisor = self.terms.iter().fold(Int::ZERO, |divisor, term| divisor.gcd(&term.0));
        if self.relation != Relation::AtMost && self.constant.div_exact(&divisor).is_none() {
            // No multiple of the divisor equals the constant, just as 0 does not equal 1.
            self.terms.clear();
            self.constant = Int::ONE;
            return;
        }
        self.terms.iter_mut().for_each(|term| term.0 = term.0.div_trunc(&divisor));
        self.constant = self.constant.div_floor(&divisor);
    }

    /// Changes it into the constraint that holds just when it does not.
    pub fn negate(&mut self) {
        match self.relation {
            Relation::Equal => self.relation = Relation::Unequal,
            Relation::Unequal => self.relation = Relation::Equal,
            Relation::AtMost => {
                self.terms.iter_mut().for_each(|term| term.0 = -&term.0);
                self.constant = -&self.constant.next();
            }
        }
    }

    /// The changes to its variables after which [`Linear::propagate`] may have more to do.
    pub fn event(&self) -> Event {
        match (self.relation, &self.terms[..]) {
            (Relation::Unequal, _) => Event::Fixed,
            (Relation::Equal, [(a, _), (b, _)]) if a.is_unit() && b.is_unit() => Event::Domain,
            _ => Event::Bounds,
        }
    }

    /// Whether a simplified constraint is entailed once it has been propagated.
    pub fn needs_one_run(&self) -> bool {
        self.terms.len() < 2 || self.equates_two()
    }

    fn equates_two(&self) -> bool {
        self.relation == Relation::Equal
            && self.constant.is_zero()
            && matches!(&self.terms[..], [(a, _), (b, _)] if (a + b).is_zero())
    }

    /// Propagates a simplified constraint.
    pub fn propagate(&self, store: &mut impl Store<Var = V>) -> Result<Status> {
        let constant = &self.constant;
        match (self.relation, &self.terms[..]) {
            (_, []) => require(self.truth(store) == Some(true))?,
            (Relation::Unequal, [(a, x)]) => {
                constant.div_exact(a).map_or(Ok(()), |value| store.remove(*x, &value))?
            }
            (Relation::Unequal, _) => {
                return Ok(Status::entailed_if(self.truth(store) == Some(true)));
            }
            (_, [(_, x), (_, y)]) if self.equates_two() => store.unify(*x, *y)?,
            (Relation::Equal, [(a, x), (b, y)])
                if a.is_unit() && b.is_unit() && (store.has_holes(*x) || store.has_holes(*y)) =>
            {
                let image = |domain: Domain, coefficient: &Int| {
                    let signed = if a == b { domain.negated() } else { domain };
                    signed.shifted(&(constant * coefficient))
                };
                store.intersect(*x, &image(store.domain(*y), a))?;
                store.intersect(*y, &image(store.domain(*x), b))?;
                return Ok(Status::Active);
            }
            (_, [(a, x)]) => {
                let is_equation = self.relation == Relation::Equal;
                let min = if is_equation { constant.clone() } else { Int::NegInf };
                narrow_term(store, a, *x, &Interval::new(min, constant.clone()))?
            }
            _ => return self.narrow_bounds(store),
        }
        Ok(Status::Entailed)
    }

    fn bound_sums(&self, store: &impl Store<Var = V>) -> (BoundSum, BoundSum) {
        let (mut lower, mut upper) = (BoundSum::ZERO, BoundSum::ZERO);
        for (coefficient, var) in &self.terms {
            let term = store.bounds(*var).scaled(coefficient);
            lower.add(&term.min);
            upper.add(&term.max);
        }
        (lower, upper)
    }

    /// Each term must leave room for the others. A variable that stands in two terms may have
    /// narrowed since the sums were made, which only makes its second turn weaker.
    fn narrow_bounds(&self, store: &mut impl Store<Var = V>) -> Result<Status> {
        let (lower, upper) = self.bound_sums(store);
        let is_equation = self.relation == Relation::Equal;
        if !is_equation && upper.total().is_some_and(|most| *most <= self.constant) {
            return Ok(Status::Entailed);
        }
        for (coefficient, var) in &self.terms {
            let term = store.bounds(*var).scaled(coefficient);
            let rest = |others: Int| &self.constant - &others;
            let max = lower.without(&term.min).map_or(Int::PosInf, rest);
            let min = upper.without(&term.max).filter(|_| is_equation).map_or(Int::NegInf, rest);
            if min > term.min || max < term.max {
                narrow_term(store, coefficient, *var, &Interval::new(min, max))?;
            }
        }
        Ok(Status::Active)
    }

    /// Whether a simplified constraint holds for all values that are left, or for none.
    fn truth(&self, store: &impl Store<Var = V>) -> Option<bool> {
        let is_equal = match (self.relation, &self.terms[..]) {
            (Relation::Equal | Relation::Unequal, []) => self.constant.is_zero(),
            (Relation::Equal | Relation::Unequal, [(a, x)]) => {
                let may_equal = self.constant.div_exact(a).is_some_and(|v| store.contains(*x, &v));
                (!may_equal).then_some(false)?
            }
            (relation, _) => {
                let (lower, upper) = self.bound_sums(store);
                let is_above = lower.total().is_some_and(|least| *least > self.constant);
                let most = upper.total().unwrap_or(&Int::PosInf);
                if relation == Relation::AtMost {
                    return (is_above || *most <= self.constant).then_some(!is_above);
                }
                (is_above || *most < self.constant).then_some(false)?
            }
        };
        Some(is_equal == (self.relation == Relation::Equal))
    }

    /// Propagates that `truth` is 1 if a simplified constraint holds, and else 0.
    pub fn propagate_reified(
        &mut self,
        store: &mut impl Store<Var = V>,
        truth: V,
    ) -> Result<Status> {
        if let Some(value) = store.value(truth) {
            if value.is_zero() {
                self.negate();
            }
            return self.propagate(store);
        }
        let Some(holds) = self.truth(store) else { return Ok(Status::Active) };
        store.assign(truth, holds.into()).map(|()| Status::Entailed)
    }
}

/// Keeps `coefficient * var` within `bounds`.
fn narrow_term<S: Store>(
    store: &mut S,
    coefficient: &Int,
    var: S::Var,
    bounds: &Interval,
) -> Result<()> {
    let Interval { min, max } = bounds;
    let (first, last) = if coefficient.is_negative() { (max, min) } else { (min, max) };
    store.narrow(var, &Interval::new(first.div_ceil(coefficient), last.div_floor(coefficient)))
}

/// `x ≠ y + offset`.
#[inline]
pub fn differs<S: Store>(store: &mut S, [x, y]: [S::Var; 2], offset: &Int) -> Result<Status> {
    if let Some(value) = store.value(y) {
        store.remove(x, &(&value + offset))?;
    } else if let Some(value) = store.value(x) {
        store.remove(y, &(&value - offset))?;
    } else if store.same(x, y) {
        require(!offset.is_zero())?;
    } else {
        let common = store.bounds(y).shifted(offset).intersection(&store.bounds(x));
        return Ok(Status::entailed_if(common.is_empty()));
    }
    Ok(Status::Entailed)
}

/// `abs(x - y) ≠ distance`, where `distance` is positive.
pub fn distance_differs<S: Store>(
    store: &mut S,
    [x, y]: [S::Var; 2],
    distance: &Int,
) -> Result<Status> {
    let (value, other) = match (store.value(x), store.value(y)) {
        (Some(value), _) => (value, y),
        (_, Some(value)) => (value, x),
        _ => return Ok(Status::entailed_if(store.same(x, y))),
    };
    store.remove(other, &(&value - distance))?;
    store.remove(other, &(&value + distance))?;
    Ok(Status::Entailed)
}
