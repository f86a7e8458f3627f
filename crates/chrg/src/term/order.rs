//! Equality, order and hashing of terms. The three agree, so a term can be the key of any map.

use super::{Term, View};
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

/// A hash reads at most this many nodes, because sharing can make a term vast when written out.
const HASHED_NODES: usize = 1024;

/// The kinds of term in the standard order, with the value by which a number is ordered first.
fn rank(view: View<'_>) -> (u8, f64) {
    match view {
        View::Variable(_) => (0, 0.0),
        View::Float(value) => (1, value),
        View::Integer(value) => (1, value as f64),
        View::BigInteger(digits) => (1, digits.parse().unwrap_or(f64::NAN)),
        View::String(_) => (2, 0.0),
        View::Atom(_) => (3, 0.0),
        View::Compound(..) => (4, 0.0),
    }
}

/// Orders numbers that round to the same float. A float comes before an integer of the same value.
fn compare_exactly<'t>(left: View<'t>, right: View<'t>) -> Ordering {
    let digits = |view| match view {
        View::Integer(value) => Some(Cow::Owned(value.to_string())),
        View::BigInteger(digits) => Some(Cow::Borrowed(digits)),
        _ => None,
    };
    match (digits(left), digits(right)) {
        (Some(left), Some(right)) => {
            let by_magnitude = (left.len(), &left).cmp(&(right.len(), &right));
            if left.starts_with('-') { by_magnitude.reverse() } else { by_magnitude }
        }
        (left, right) => left.is_some().cmp(&right.is_some()),
    }
}

/// Compares two terms without looking into their arguments.
fn compare_tops(left: View<'_>, right: View<'_>) -> Ordering {
    match (left, right) {
        (View::Variable(left), View::Variable(right))
        | (View::Atom(left), View::Atom(right))
        | (View::String(left), View::String(right)) => left.cmp(right),
        (View::Integer(left), View::Integer(right)) => left.cmp(&right),
        (View::Compound(left, left_args), View::Compound(right, right_args)) => {
            (left_args.len(), left).cmp(&(right_args.len(), right))
        }
        _ => {
            let ((left_kind, left_value), (right_kind, right_value)) = (rank(left), rank(right));
            let by_value = left_kind.cmp(&right_kind).then(left_value.total_cmp(&right_value));
            by_value.then_with(|| compare_exactly(left, right))
        }
    }
}

impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        let (mut next, mut waiting) = (Some((self, other)), Vec::new());
        // A pair that comes up again was equal the first time.
        let mut seen = FxHashSet::default();
        while let Some((left, right)) = next.take().or_else(|| waiting.pop()) {
            let order = compare_tops(left.view(), right.view());
            if order.is_ne() {
                return order;
            }
            let is_shared = left.shared_identity().or(right.shared_identity()).is_some();
            let pair = (left.args().as_ptr(), right.args().as_ptr());
            if pair.0 != pair.1 && (!is_shared || seen.insert(pair)) {
                waiting.extend(left.args().iter().zip(right.args()).rev());
            }
        }
        Ordering::Equal
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Term) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (mut next, mut waiting) = (Some(self), Vec::new());
        for _ in 0..HASHED_NODES {
            let Some(term) = next.take().or_else(|| waiting.pop()) else { break };
            std::mem::discriminant(&term.0).hash(state);
            match term.view() {
                View::Variable(text)
                | View::Atom(text)
                | View::String(text)
                | View::BigInteger(text) => text.hash(state),
                View::Integer(value) => value.hash(state),
                View::Float(value) => value.to_bits().hash(state),
                View::Compound(name, args) => {
                    (name, args.len()).hash(state);
                    waiting.extend(args.iter().take(HASHED_NODES).rev());
                }
            }
        }
    }
}
