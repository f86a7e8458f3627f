//! Work on huge integers that heeds the limits and Ctrl-C.
//!
//! An operation of the integer library cannot be stopped. So a long one runs on a thread, which the
//! machine stops waiting for when it is interrupted. That thread ends by itself.

use crate::exception::Result;
use crate::machine::Machine;
use dashu_base::BitTest;
use dashu_int::IBig;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// No operation on integers of fewer bits takes more than a few hundredths of a second.
const HUGE_BITS: usize = 1 << 18;
const CHECK_INTERVAL: Duration = Duration::from_millis(10);

/// The result of an operation whose operands or result have this many `bits`. There is none if
/// `is_stopped` says so first, or if no thread can be started.
#[inline]
pub fn finish_unless<T: Send + 'static>(
    is_stopped: impl Fn() -> bool,
    bits: usize,
    operation: impl FnOnce() -> T + Send + 'static,
) -> Option<T> {
    if bits < HUGE_BITS {
        return Some(operation());
    }
    let (sender, receiver) = mpsc::channel();
    let send = Box::new(move || drop(sender.send(operation())));
    (!is_stopped()).then(|| detach(send))?;
    loop {
        match receiver.recv_timeout(CHECK_INTERVAL) {
            Err(RecvTimeoutError::Timeout) if !is_stopped() => {}
            result => return result.ok(),
        }
    }
}

/// If no thread can be started, `work` is dropped at once.
fn detach(work: Box<dyn FnOnce() + Send>) {
    drop(std::thread::Builder::new().spawn(work));
}

impl Machine {
    /// The result of an operation whose operands or result have this many `bits`.
    #[inline]
    pub fn interruptibly<T: Send + 'static>(
        &mut self,
        bits: usize,
        operation: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        match finish_unless(|| self.is_stop_due(), bits, operation) {
            Some(result) => Ok(result),
            None => self.check_clock().and_then(|()| Err(self.resource_error("memory"))),
        }
    }

    /// An integer in decimal, for a caller that cannot raise an exception. If there are no digits,
    /// [`Machine::check_conversions`] raises it later.
    pub fn digits(&self, value: IBig) -> Option<String> {
        let bits = value.bit_len();
        let digits = finish_unless(|| self.is_stop_due(), bits, move || value.to_string());
        digits.or_else(|| {
            self.budget.lacks_digits.set(true);
            None
        })
    }

    /// Raises whatever kept [`Machine::digits`] from a result, since this was last called.
    #[inline]
    pub fn check_conversions(&mut self) -> Result<()> {
        if self.budget.lacks_digits.take() {
            self.check_clock()?;
            return Err(self.resource_error("memory"));
        }
        Ok(())
    }

    /// The value of an integer that the reader has left as digits.
    pub fn value_of_digits(&mut self, digits: chrg_syntax::Digits) -> Result<crate::Cell> {
        self.reserve(digits.bits() / 8)?;
        let value = self.interruptibly(digits.bits(), move || digits.value())?;
        Ok(self.heap.put_number(value.into()))
    }
}
