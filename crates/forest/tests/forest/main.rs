//! The charts and the walks over them, held against brute force.

mod brute_force;
mod examples;
mod properties;

use chrg_forest::{Poll, Result};

/// Runs a computation that nothing stops.
fn unlimited<T>(compute: impl FnOnce(&mut Poll) -> Result<T>) -> T {
    compute(&mut Poll::new(&mut |_| true)).unwrap()
}
