//! What a propagator needs of the solver that runs it.

use crate::{Domain, Int, Interval};

/// Why propagation cannot go on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The constraints have no solution.
    Inconsistent,
    /// A value would have more bits than an integer may.
    TooLarge,
}

/// A value, unless propagation has stopped.
pub type Result<T> = std::result::Result<T, Stop>;

/// What a propagator has found out about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It must run again when its variables change.
    Active,
    /// Its constraint holds for all values that are left.
    Entailed,
}

impl Status {
    pub(crate) fn entailed_if(is_entailed: bool) -> Status {
        if is_entailed { Status::Entailed } else { Status::Active }
    }
}

/// A change to a domain. Each is also a change of the kinds that follow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Event {
    /// One value is left.
    Fixed,
    /// The least or the greatest value has gone.
    Bounds,
    /// Some value has gone.
    Domain,
}

/// Stops unless something `holds`.
#[inline]
pub fn require(holds: bool) -> Result<()> {
    if holds { Ok(()) } else { Err(Stop::Inconsistent) }
}

/// Integer variables. A change that would leave a domain empty gives [`Stop::Inconsistent`].
pub trait Store {
    /// A variable. An integer is a variable that is fixed.
    type Var: Copy;

    /// The value of a fixed variable.
    fn value(&self, var: Self::Var) -> Option<Int>;
    /// Its least and greatest value.
    fn bounds(&self, var: Self::Var) -> Interval;
    /// Whether it can have this value.
    fn contains(&self, var: Self::Var, value: &Int) -> bool;
    /// Whether some integer between its bounds is not among its values.
    fn has_holes(&self, var: Self::Var) -> bool;
    /// All its values.
    fn domain(&self, var: Self::Var) -> Domain;
    /// Whether two variables are known to be one.
    fn same(&self, left: Self::Var, right: Self::Var) -> bool;

    /// Keeps the values within `bounds`.
    fn narrow(&mut self, var: Self::Var, bounds: &Interval) -> Result<()>;
    /// Takes away one value.
    fn remove(&mut self, var: Self::Var, value: &Int) -> Result<()>;
    /// Keeps the values in `domain`.
    fn intersect(&mut self, var: Self::Var, domain: &Domain) -> Result<()>;
    /// Makes two variables one.
    fn unify(&mut self, left: Self::Var, right: Self::Var) -> Result<()>;

    /// Keeps one value.
    fn assign(&mut self, var: Self::Var, value: Int) -> Result<()> {
        self.narrow(var, &Interval::point(value))
    }

    /// Keeps the values from `min` up.
    fn at_least(&mut self, var: Self::Var, min: Int) -> Result<()> {
        self.narrow(var, &Interval::new(min, Int::PosInf))
    }

    /// Keeps the values up to `max`.
    fn at_most(&mut self, var: Self::Var, max: Int) -> Result<()> {
        self.narrow(var, &Interval::new(Int::NegInf, max))
    }
}
