//! The queries that an engine has open, each above the last: those of cursors, a session, and runs.
//!
//! Invariant: between the host's calls no query is open but those of cursors.

use crate::Engine;
use crate::closures::Closures;
use chrg_prolog::runtime::Runtime;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::Ordering;

/// After this many panics in its cleanup handlers, a query is left for the next call to close.
const MAX_PANICS: usize = 16;

impl Engine {
    /// Makes the invariant hold. It does not if the host has leaked a query or a session, or has
    /// dropped a cursor.
    pub(super) fn ready(&mut self) -> &mut Engine {
        if let Some(query) = self.outermost.take().filter(|_| self.is_busy()) {
            self.close(query);
        }
        let living = self.cursors.iter().rposition(|cursor| !cursor.is_dropped());
        self.close_cursors_from(living.map_or(0, |position| position + 1));
        self.begin()
    }

    pub(super) fn close_cursors_from(&mut self, position: usize) {
        let lowest = self.cursors.drain(position..).next();
        if let Some(cursor) = lowest {
            self.close(cursor.progress.query);
        }
    }

    /// Whether a query is open that is not a cursor's.
    pub(super) fn is_busy(&self) -> bool {
        self.runtime.machine.choice_level() > self.cursors.last().map_or(0, |cursor| cursor.level)
    }

    /// Forgets what belonged to the host's previous call.
    pub(super) fn begin(&mut self) -> &mut Engine {
        self.runtime.machine.limits.interrupt.store(false, Ordering::Relaxed);
        self.runtime.system.diagnostics.clear();
        self
    }

    pub(super) fn open(&mut self) -> chrg_wam::Query {
        let is_outermost = !self.is_busy();
        let query = self.runtime.machine.open();
        if is_outermost {
            self.outermost = Some(query.clone());
            if !self.cursors.is_empty() {
                let machine = &mut *self.runtime.machine;
                machine.store.remove_all(&mut machine.heap);
            }
        }
        query
    }

    pub(super) fn close(&mut self, query: chrg_wam::Query) {
        self.finish(query, chrg_wam::Machine::close);
    }

    pub(super) fn commit(&mut self, query: chrg_wam::Query) {
        self.finish(query, chrg_wam::Machine::commit);
    }

    fn finish(
        &mut self,
        query: chrg_wam::Query,
        end: fn(&mut chrg_wam::Machine, chrg_wam::Query, &mut dyn chrg_wam::Host),
    ) {
        let Runtime { machine, system } = &mut self.runtime;
        // Cleanup handlers run now, and must not find the query's allowance spent.
        machine.allow(self.allowance.time, self.allowance.steps);
        let steps = machine.steps();
        // One may call the host, which may panic. Each attempt uses up the handlers that it began.
        let mut attempt =
            || panic::catch_unwind(AssertUnwindSafe(|| end(machine, query.clone(), system)));
        let panics = std::iter::from_fn(|| attempt().err()).take(MAX_PANICS);
        let first_panic = panics.reduce(|first, _| first);
        system.parts.or_default::<Closures>().forget_from(machine.choice_level());
        // There is nobody to tell of a failure here. The next write to that stream meets it again.
        if machine.steps() != steps {
            system.streams().flush().ok();
        }
        // A panic that left a destructor while another is on its way would abort the process.
        if let Some(payload) = first_panic.filter(|_| !std::thread::panicking()) {
            panic::resume_unwind(payload);
        }
    }
}
