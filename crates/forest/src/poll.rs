//! How a long computation asks whether it may go on.

/// How many elementary steps pass between two polls. Memory that is taken counts as steps.
const STEPS_BETWEEN_POLLS: usize = 1 << 16;
const BYTES_PER_STEP: usize = 16;

/// The [`Poll`] has stopped a computation. Its owner knows why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stopped;

/// The result of a computation that can be stopped.
pub type Result<T> = std::result::Result<T, Stopped>;

/// Counts work and memory, and now and then asks its owner whether to go on.
pub struct Poll<'a> {
    may_go_on: &'a mut dyn FnMut(usize) -> bool,
    steps: usize,
    bytes: usize,
}

impl<'a> Poll<'a> {
    /// `may_go_on` is told about how many bytes the computation has taken so far.
    pub fn new(may_go_on: &'a mut dyn FnMut(usize) -> bool) -> Poll<'a> {
        Poll { may_go_on, steps: 0, bytes: 0 }
    }

    /// Counts elementary steps.
    #[inline]
    pub fn work(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps < STEPS_BETWEEN_POLLS { Ok(()) } else { self.ask() }
    }

    /// Counts memory that is about to be taken.
    #[inline]
    pub fn allocate(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        self.work(bytes / BYTES_PER_STEP)
    }

    /// Counts memory that has been given back.
    pub fn release(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }

    /// Stops because something has outgrown the numbers that index it.
    pub(crate) fn overflow(&mut self) -> Stopped {
        (self.may_go_on)(usize::MAX);
        Stopped
    }

    #[cold]
    fn ask(&mut self) -> Result<()> {
        self.steps = 0;
        if (self.may_go_on)(self.bytes) { Ok(()) } else { Err(Stopped) }
    }
}
