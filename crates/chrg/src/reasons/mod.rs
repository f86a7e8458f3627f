//! Reasons: why something is in the store, why a text has no answer, and which rules came closest.
//!
//! `lib/chrg/reasons/embedding.pl` finds them and words them. The types here hold and draw them.

mod explainer;
mod explanation;
mod failure;
pub(crate) mod journal;
mod report;

pub use explainer::{Explainer, NearMiss};
pub use explanation::{Reason, ReasonKind, Reasons};
pub use failure::{Failure, FailureKind};

use crate::Engine;
use chrg_prolog::libraries::reasons::DebuggerKeys;
use std::sync::Arc;

impl Engine {
    /// Has reasons recorded from now on.
    ///
    /// A parse with [`ParseOptions::reasons`](crate::ParseOptions::reasons) does so when it must, and
    /// so does the text of a query that calls `why/1` or `explanation/2`. Call this before a
    /// [`Session`](crate::Session) that is to be asked later, or before loading a grammar, to spare
    /// compiling its rules a second time.
    pub fn record_reasons(&mut self) {
        self.ready().runtime.context().record_reasons();
    }

    /// Has the debugger call `ask` when it has shown a port on the error output. `ask` prompts for
    /// a key and gives it, such as `c` to creep, or gives `None` to go on without a prompt.
    pub fn on_debugger_port(&mut self, ask: impl Fn() -> Option<char> + Send + Sync + 'static) {
        self.runtime.system.parts.insert(DebuggerKeys(Arc::new(ask)));
    }
}
