//! Arithmetic on huge integers that heeds the limits and Ctrl-C.
//!
//! An operation of the integer library cannot be stopped. So a long one runs on a thread, which the
//! machine stops waiting for when it is interrupted. That thread ends by itself within seconds, since
//! the size of integers is bounded.

use crate::exception::Result;
use crate::machine::Machine;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

/// No operation on integers of fewer bits takes more than a few hundredths of a second.
const HUGE_BITS: usize = 1 << 18;
const CHECK_INTERVAL: Duration = Duration::from_millis(10);

impl Machine {
    /// The result of an operation whose operands or result have so many `bits`.
    #[inline]
    pub(super) fn interruptibly<T: Send + 'static>(
        &mut self,
        bits: usize,
        operation: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        if bits < HUGE_BITS {
            return Ok(operation());
        }
        let (sender, receiver) = mpsc::channel();
        // If no thread can be started, the sender is dropped at once.
        let _detached = std::thread::Builder::new().spawn(move || sender.send(operation()).is_ok());
        loop {
            match receiver.recv_timeout(CHECK_INTERVAL) {
                Ok(result) => return Ok(result),
                Err(RecvTimeoutError::Timeout) => self.check_clock()?,
                Err(RecvTimeoutError::Disconnected) => return Err(self.resource_error("memory")),
            }
        }
    }
}
