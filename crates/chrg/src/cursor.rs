//! Cursors: queries that stay open without borrowing their engine.
//!
//! Invariant: the open cursors of an engine are a stack of the machine's queries. Whatever else the
//! engine is asked runs above them, in an empty store. A session has at most one, which it keeps
//! off that stack and closes before it runs anything else.

use crate::answers::read_answer;
use crate::parsing::Reader;
use crate::run::{Progress, Run};
use crate::{Answer, Answers, Engine, Error, Parse, ParseOptions, Query, Session, Text};
use std::sync::{Arc, Weak};

/// The answers to a query or the parses of a text, for a host that cannot keep the engine borrowed.
///
/// The engine may be used between two answers, and cursors may be nested like loops. To advance a
/// cursor closes those that were first advanced after it. One that is dropped is closed by the
/// engine's next call.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// let mut numbers = engine.cursor("between(1, 3, N)");
/// let mut squares = Vec::new();
/// while let Some(answer) = numbers.next(&mut engine) {
///     let query = chrg::Query::new("Square is N * N").bind("N", &answer?["N"]);
///     squares.push(engine.once(query)?.unwrap()["Square"].to::<u32>()?);
/// }
/// assert_eq!(squares, [1, 4, 9]);
/// # Ok::<(), chrg::Error>(())
/// ```
#[must_use = "a query runs only when an answer is asked for"]
pub struct Cursor<T>(Stage<T>);

type Read<T> = Box<dyn FnMut(&mut Run<'_>) -> Result<T, Error> + Send>;
type Begin<T> = Box<dyn for<'e> FnOnce(&'e mut Engine) -> (Run<'e>, Read<T>) + Send>;

enum Stage<T> {
    Waiting(Begin<T>),
    Open(Arc<()>, Read<T>),
    Finished,
}

/// What an engine keeps of a cursor that stands at an answer.
pub(crate) struct OpenCursor {
    /// Its identity, which is gone once it has been dropped.
    id: Weak<()>,
    pub progress: Progress,
    /// How many choice points there are with it and those below it.
    pub level: usize,
}

impl OpenCursor {
    pub fn is_dropped(&self) -> bool {
        self.id.strong_count() == 0
    }

    pub fn has(&self, id: &Arc<()>) -> bool {
        self.id.as_ptr() == Arc::as_ptr(id)
    }
}

impl Engine {
    /// As [`query`](Self::query), but the answers do not borrow the engine.
    pub fn cursor(&self, query: impl Into<Query>) -> Cursor<Answer> {
        Cursor::of_query(query.into())
    }

    /// As [`parse_text`](Self::parse_text), but the parses do not borrow the engine.
    pub fn parse_cursor(&self, text: &Text, options: &ParseOptions) -> Cursor<Parse> {
        let (text, options) = (text.clone(), options.clone());
        Cursor(Stage::Waiting(Box::new(move |engine| {
            let crate::Parses { run, mut reader } = engine.parse_text(&text, &options);
            (run, Box::new(move |run| Reader::read_any(&mut reader, run)))
        })))
    }

    /// Takes the cursor with this id off the stack, and closes those above it.
    fn reopen(&mut self, id: &Arc<()>) -> Option<Run<'_>> {
        let position = self.ready().cursors.iter().position(|open| open.has(id))?;
        self.close_cursors_from(position + 1);
        let progress = self.cursors.pop()?.progress;
        Some(Run::resume(self, progress))
    }
}

impl<T> Cursor<T> {
    /// The next answer. An error is the last item: [`Error::CursorClosed`] if the cursor was closed,
    /// or began with another engine.
    pub fn next(&mut self, engine: &mut Engine) -> Option<Result<T, Error>> {
        self.advance(engine, Engine::ready, Engine::reopen)
    }

    /// Begins or resumes the query in `owner`, and goes to its next answer. If more may follow, the
    /// query is left on top of the engine's stack of cursors.
    fn advance<O>(
        &mut self,
        owner: &mut O,
        ready: fn(&mut O) -> &mut Engine,
        reopen: for<'o> fn(&'o mut O, &Arc<()>) -> Option<Run<'o>>,
    ) -> Option<Result<T, Error>> {
        let (mut run, id, mut read) = match std::mem::replace(&mut self.0, Stage::Finished) {
            Stage::Waiting(begin) => {
                let (run, read) = begin(ready(owner));
                (run, Arc::new(()), read)
            }
            Stage::Open(id, read) => match reopen(owner, &id) {
                Some(run) => (run, id, read),
                None => return Some(Err(Error::CursorClosed)),
            },
            Stage::Finished => return None,
        };
        let item = run.next_with(&mut read)?;
        if item.is_ok() && run.may_have_more() {
            run.suspend(|progress, level| OpenCursor { id: Arc::downgrade(&id), progress, level });
            self.0 = Stage::Open(id, read);
        }
        Some(item)
    }

    /// Ends the query now, and runs its pending cleanup handlers.
    pub fn close(self, engine: &mut Engine) {
        if let Stage::Open(id, _) = self.0 {
            drop(engine.reopen(&id));
        }
    }
}

impl Cursor<Answer> {
    pub(crate) fn of_query(query: Query) -> Cursor<Answer> {
        Cursor(Stage::Waiting(Box::new(move |engine| {
            let Answers { run, names } = Answers::new(engine, &query);
            (run, Box::new(move |run| read_answer(run, &names)))
        })))
    }

    /// As [`next`](Self::next), for a cursor from [`Session::cursor`].
    pub fn next_in(&mut self, session: &mut Session<'_>) -> Option<Result<Answer, Error>> {
        session.hold_cursor(|session| self.advance(session, Session::ready, Session::reopen))
    }

    /// As [`close`](Self::close), for a cursor from [`Session::cursor`].
    pub fn close_in(self, session: &mut Session<'_>) {
        if let Stage::Open(id, _) = self.0 {
            session.hold_cursor(|session| drop(session.reopen(&id)));
        }
    }
}

impl<T> std::fmt::Debug for Cursor<T> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Cursor").finish_non_exhaustive()
    }
}
