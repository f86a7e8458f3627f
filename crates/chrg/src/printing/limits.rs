//! An engine's limits, for the work that is done away from it: tokenising and printing.

use crate::{Error, Limit};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Limits {
    pub memory: usize,
    pub time: Option<Duration>,
}

impl Default for Limits {
    fn default() -> Limits {
        Limits { memory: 2 << 30, time: None }
    }
}

impl Limits {
    /// When the time is up for work that begins now.
    pub fn deadline(self) -> Deadline {
        Deadline(self.time.and_then(|time| Instant::now().checked_add(time)))
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Deadline(Option<Instant>);

impl Deadline {
    /// It is an error if the time for `work` is up.
    pub fn check(self, work: &str) -> Result<(), Error> {
        self.leaves(Duration::ZERO, work)
    }

    /// It is an error if less than `needed` is left.
    pub fn leaves(self, needed: Duration, work: &str) -> Result<(), Error> {
        match self.0 {
            Some(end) if Instant::now() + needed >= end => {
                Err(Error::of_limit(Limit::Time, format!("{work} passed the time limit")))
            }
            _ => Ok(()),
        }
    }

    pub fn is_set(self) -> bool {
        self.0.is_some()
    }
}
