//! The three semirings: the number of trees, the cost of the cheapest, and the inside probability.

use crate::walk::{Monomial, Semiring, Walk};
use crate::{Forest, Poll, Result, Vertex};
use dashu_int::UBig;

/// Newton's method gains at least a bit in each round, so this many reach a float's precision.
const NEWTON_ROUNDS: usize = 100;
/// A relative error, or a pivot, that is taken for 0.
const TOLERANCE: f64 = 4.0 * f64::EPSILON;

/// A number of trees.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// A finite number.
    Finite(UBig),
    /// Some node in the trees is derived from itself.
    Infinite,
}

/// The number of trees of `roots`. They are counted without being listed.
pub fn count(forest: &dyn Forest, roots: &[Vertex], poll: &mut Poll) -> Result<Count> {
    Walk::new(forest, poll)?.total(roots, poll)
}

/// The sum of `exp(-cost)` over the trees of `roots`, those that go round a cycle included. It is
/// infinite if that series diverges.
pub fn inside_probability(forest: &dyn Forest, roots: &[Vertex], poll: &mut Poll) -> Result<f64> {
    Walk::new(forest, poll)?.total(roots, poll).map(|Probability(sum)| sum)
}

impl Semiring for Count {
    fn zero() -> Count {
        Count::Finite(UBig::ZERO)
    }

    fn of_cost(_: f64) -> Count {
        Count::Finite(UBig::ONE)
    }

    fn add(&mut self, other: Count) {
        match (&mut *self, other) {
            (Count::Finite(sum), Count::Finite(more)) => *sum += more,
            _ => *self = Count::Infinite,
        }
    }

    fn multiply(&mut self, other: &Count) {
        match (&mut *self, other) {
            (Count::Finite(product), Count::Finite(factor)) => *product *= factor,
            _ => *self = Count::Infinite,
        }
    }

    fn solve(unknowns: usize, _: &[Monomial<Count>], _: &mut Poll) -> Result<Vec<Count>> {
        Ok(vec![Count::Infinite; unknowns])
    }

    fn is_absorbing(&self) -> bool {
        *self == Count::Infinite
    }
}

/// The tropical semiring.
#[derive(Clone, Copy)]
pub(crate) struct LeastCost(pub f64);

impl Semiring for LeastCost {
    fn zero() -> LeastCost {
        LeastCost(f64::INFINITY)
    }

    fn of_cost(cost: f64) -> LeastCost {
        LeastCost(cost)
    }

    fn add(&mut self, other: LeastCost) {
        self.0 = self.0.min(other.0);
    }

    fn multiply(&mut self, other: &LeastCost) {
        self.0 += other.0;
    }

    /// Bellman and Ford's relaxation. It ends since no cost is negative.
    fn solve(unknowns: usize, system: &[Monomial<Self>], poll: &mut Poll) -> Result<Vec<Self>> {
        let (mut costs, mut has_improved) = (vec![LeastCost::zero(); unknowns], true);
        while std::mem::take(&mut has_improved) {
            poll.work(system.len())?;
            for monomial in system.iter().rev() {
                let cost = monomial.value(&costs);
                if cost.0 < costs[monomial.head].0 {
                    (costs[monomial.head], has_improved) = (cost, true);
                }
            }
        }
        Ok(costs)
    }
}

#[derive(Clone, Copy)]
struct Probability(f64);

impl Semiring for Probability {
    fn zero() -> Probability {
        Probability(0.0)
    }

    fn of_cost(cost: f64) -> Probability {
        Probability(if cost == 0.0 { 1.0 } else { (-cost).exp() })
    }

    fn add(&mut self, other: Probability) {
        self.0 += other.0;
    }

    fn multiply(&mut self, other: &Probability) {
        // Zero times infinity is zero: every one of those trees is impossible.
        self.0 = if self.0 == 0.0 || other.0 == 0.0 { 0.0 } else { self.0 * other.0 };
    }

    /// Newton's method from 0, which rises to the least solution (Etessami and Yannakakis). Loops of
    /// single productions give a linear system, which its first round solves.
    fn solve(unknowns: usize, system: &[Monomial<Self>], poll: &mut Poll) -> Result<Vec<Self>> {
        let bytes = unknowns.saturating_mul(unknowns).saturating_mul(size_of::<f64>());
        poll.allocate(bytes)?;
        let mut values = vec![Probability(0.0); unknowns];
        for _ in 0..NEWTON_ROUNDS {
            let mut residuals: Vec<f64> = values.iter().map(|value| -value.0).collect();
            system.iter().for_each(|term| residuals[term.head] += term.value(&values).0);
            if residuals.iter().zip(&values).all(|(left, value)| *left <= TOLERANCE * value.0) {
                break;
            }
            let matrix = identity_less_jacobian(system, &values);
            let Some(steps) = eliminate(matrix, residuals, poll)? else {
                values.fill(Probability(f64::INFINITY));
                break;
            };
            values.iter_mut().zip(steps).for_each(|(value, step)| value.0 += step);
        }
        poll.release(bytes);
        Ok(values)
    }
}

fn identity_less_jacobian(system: &[Monomial<Probability>], at: &[Probability]) -> Vec<Vec<f64>> {
    let mut matrix = vec![vec![0.0; at.len()]; at.len()];
    (0..at.len()).for_each(|row| matrix[row][row] = 1.0);
    for &Monomial { head, coefficient, factors: [left, right] } in system {
        for (varied, other) in [(left, right), (right, left)] {
            if let Some(varied) = varied {
                matrix[head][varied] -= coefficient.0 * other.map_or(1.0, |other| at[other].0);
            }
        }
    }
    matrix
}

/// Solves a linear system by Gaussian elimination. Its pivots are all positive exactly if the series
/// that it sums converges, and otherwise there is no result.
fn eliminate(
    mut matrix: Vec<Vec<f64>>,
    mut right: Vec<f64>,
    poll: &mut Poll,
) -> Result<Option<Vec<f64>>> {
    for column in 0..right.len() {
        let Some((pivot, below)) = matrix[column..].split_first_mut() else { break };
        if pivot[column].is_nan() || pivot[column] <= TOLERANCE {
            return Ok(None);
        }
        for (number, row) in (column + 1..).zip(below).filter(|(_, row)| row[column] != 0.0) {
            poll.work(row.len() - column)?;
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(&*pivot).skip(column).for_each(|(cell, by)| *cell -= factor * by);
            right[number] -= factor * right[column];
        }
    }
    for (number, row) in matrix.iter().enumerate().rev() {
        let known: f64 = row.iter().zip(&right).skip(number + 1).map(|(a, x)| a * x).sum();
        right[number] = (right[number] - known) / row[number];
    }
    Ok(right.iter().all(|step| step.is_finite()).then_some(right))
}
