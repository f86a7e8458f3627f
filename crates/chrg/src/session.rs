//! Sessions: a store that lasts from one call to the next, with checkpoints to go back to.
//!
//! A session is an open query of the machine that has no goal, and each checkpoint is another above
//! it. A step runs as a query above them all, and is committed if it succeeds.

use super::cursor::OpenCursor;
use super::parsing::{self, ParseOptions, Parses, Tokens};
use super::run::Run;
use super::transfer::Scope;
use super::{Answer, Answers, Cursor, Engine, Error, Notation, Query, Term, Text};
use crate::Diagnostic;
use chrg_wam::Cell;
use std::sync::Arc;

/// An engine whose store is kept between calls, from [`Engine::session`].
///
/// A step that fails or throws leaves the store as it was. Dropping the session empties the store.
/// Each step has its own variables, and its own allowance of time and steps. Changes to the
/// database are not undone by anything.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.consult_str("pairs.chrg", "
///     :- chrg_symbols noun/0, verb/0, sentence/0.
///     [dogs] <:> noun.    [bark] <:> verb.    noun, verb <:> sentence.
/// ")?;
///
/// let mut session = engine.session();
/// session.add_token("dogs")?;
/// let after_dogs = session.checkpoint();
/// session.add_token("dogs")?;
/// assert_eq!(session.store()?, ["noun(0,1)".parse()?, "noun(1,2)".parse()?]);
///
/// session.go_back(&after_dogs);
/// session.add_token("bark")?;
/// assert_eq!(session.store()?, ["sentence(0,2)".parse()?]);
/// # Ok::<(), chrg::Error>(())
/// ```
pub struct Session<'e> {
    engine: Holder<'e>,
    base: chrg_wam::Query,
    checkpoints: Vec<(Checkpoint, chrg_wam::Query)>,
    tokens: Vec<Term>,
    /// The cursor that stands at an answer, above all checkpoints.
    cursor: Option<OpenCursor>,
}

enum Holder<'e> {
    Borrowed(&'e mut Engine),
    Owned(Box<Engine>),
}

impl std::ops::Deref for Holder<'_> {
    type Target = Engine;

    fn deref(&self) -> &Engine {
        match self {
            Holder::Borrowed(engine) => engine,
            Holder::Owned(engine) => engine,
        }
    }
}

impl std::ops::DerefMut for Holder<'_> {
    fn deref_mut(&mut self) -> &mut Engine {
        match self {
            Holder::Borrowed(engine) => engine,
            Holder::Owned(engine) => engine,
        }
    }
}

/// A state of a [`Session`] that it can go back to.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    /// Its place among the session's checkpoints, and the boundary. The pointer is its identity.
    state: Arc<(usize, usize)>,
}

impl Engine {
    /// Begins to work step by step, on a store that is empty at first.
    pub fn session(&mut self) -> Session<'_> {
        Session::new(Holder::Borrowed(self))
    }

    /// As [`session`](Self::session), for a host that cannot keep the engine borrowed. To keep the
    /// engine too, call this on a clone.
    pub fn into_session(self) -> Session<'static> {
        Session::new(Holder::Owned(Box::new(self)))
    }
}

impl<'e> Session<'e> {
    fn new(mut engine: Holder<'e>) -> Session<'e> {
        let base = engine.ready().open();
        Session { engine, base, checkpoints: Vec::new(), tokens: Vec::new(), cursor: None }
    }

    fn close_cursor(&mut self) {
        if let Some(cursor) = self.cursor.take() {
            self.engine.close(cursor.progress.query);
        }
    }

    /// The engine, with the store as the latest step left it.
    pub(crate) fn ready(&mut self) -> &mut Engine {
        self.close_cursor();
        self.engine.begin()
    }

    /// Goes on with the open cursor, if it has this id.
    pub(crate) fn reopen(&mut self, id: &Arc<()>) -> Option<Run<'_>> {
        let cursor = self.cursor.take_if(|open| open.has(id))?;
        Some(Run::resume(self.engine.begin(), cursor.progress))
    }

    /// Runs `action`, and takes from the engine the cursor that it leaves open. The engine would
    /// otherwise count the session as closed.
    pub(crate) fn hold_cursor<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let below = self.engine.cursors.len();
        let result = action(self);
        if self.engine.cursors.len() > below {
            self.cursor = self.engine.cursors.pop();
        }
        self.engine.outermost = Some(self.base.clone());
        result
    }

    /// Adds a constraint, or runs any other goal, and tells whether that succeeded. Only its first
    /// answer counts.
    pub fn add(&mut self, goal: impl Into<Query>) -> Result<bool, Error> {
        let mut answers = self.query(goal);
        let succeeded = answers.skip_one()?;
        answers.keep();
        Ok(succeeded)
    }

    /// Enters the next token of a text, and tells whether the grammar's rules succeeded on it.
    pub fn add_token(&mut self, token: impl Into<Term>) -> Result<bool, Error> {
        let (token, from) = (crate::text::composed(token.into()), self.tokens.len());
        let mut run = Run::open(self.ready(), |cx| {
            let token = Scope::default()
                .put(cx, &token)
                .map_err(|exception| Error::of_exception(cx, exception))?;
            Ok([parsing::hook(cx, "add_token", &[token, Cell::count(from)]), Cell::NIL])
        });
        let succeeded = run.advance()?;
        run.commit();
        self.tokens.extend(succeeded.then_some(token));
        Ok(succeeded)
    }

    /// The answers to a query that sees the store. What it does to the store is undone, unless it
    /// is ended with [`Answers::keep`].
    pub fn query(&mut self, query: impl Into<Query>) -> Answers<'_> {
        Answers::new(self.ready(), &query.into())
    }

    /// As [`query`](Self::query), but the answers do not borrow the session. Once the cursor has
    /// given an answer, any other call that reads or changes the store closes it.
    ///
    /// ```
    /// let mut session = chrg::Engine::new().into_session();
    /// let mut numbers = session.cursor("between(1, inf, N)");
    /// assert_eq!(numbers.next_in(&mut session).unwrap()?.to_string(), "N = 1");
    /// assert_eq!(numbers.next_in(&mut session).unwrap()?.to_string(), "N = 2");
    /// session.add("true")?;
    /// assert!(matches!(numbers.next_in(&mut session), Some(Err(chrg::Error::CursorClosed))));
    /// # Ok::<(), chrg::Error>(())
    /// ```
    pub fn cursor(&self, query: impl Into<Query>) -> Cursor<Answer> {
        Cursor::of_query(query.into())
    }

    /// The constraints in the store, as [`Answer::store`] orders them.
    pub fn store(&mut self) -> Result<Vec<Term>, Error> {
        let answer: Option<Answer> = self.query(Term::from(true)).next().transpose()?;
        Ok(answer.map(|answer| answer.store().to_vec()).unwrap_or_default())
    }

    /// The parses that the text has if it ends here. More tokens may be added afterwards.
    ///
    /// For trees, call [`Engine::record_trees`] before the session begins.
    pub fn parse(&mut self, options: &ParseOptions) -> Parses<'_> {
        let text = Text::of_values(&self.tokens);
        Parses::new(self.ready(), (&text, Tokens::Entered), options)
    }

    /// Marks the present state.
    pub fn checkpoint(&mut self) -> Checkpoint {
        let checkpoint =
            Checkpoint { state: Arc::new((self.checkpoints.len(), self.tokens.len())) };
        self.close_cursor();
        self.checkpoints.push((checkpoint.clone(), self.engine.open()));
        checkpoint
    }

    /// Restores the store and the position in the text. The checkpoint can be used again, and those
    /// made after it cannot: for such a one, or one of another session, this does nothing and gives `false`.
    pub fn go_back(&mut self, checkpoint: &Checkpoint) -> bool {
        let (position, end) = *checkpoint.state;
        let Some((_, query)) = self
            .checkpoints
            .get_mut(position)
            .filter(|(kept, _)| Arc::ptr_eq(&kept.state, &checkpoint.state))
        else {
            return false;
        };
        self.cursor = None;
        self.engine.close(query.clone());
        *query = self.engine.open();
        self.checkpoints.truncate(position + 1);
        self.tokens.truncate(end);
        true
    }

    /// As [`Engine::diagnostics`], for the latest step.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        self.engine.diagnostics()
    }

    /// As [`Engine::notation`].
    pub fn notation(&self) -> Notation {
        self.engine.notation()
    }

    /// As [`Engine::flag`].
    pub fn flag(&mut self, name: &str) -> Option<Term> {
        self.engine.flag(name)
    }

    /// As [`Engine::predicate_names`].
    pub fn predicate_names(&mut self) -> Vec<String> {
        self.engine.predicate_names()
    }
}

impl Drop for Session<'_> {
    fn drop(&mut self) {
        self.engine.close(self.base.clone());
    }
}

impl std::fmt::Debug for Session<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Session").field("tokens", &self.tokens.len()).finish_non_exhaustive()
    }
}
