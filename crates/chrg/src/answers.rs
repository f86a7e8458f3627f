//! Answers: the bindings, the store and the waiting goals of a query, copied out of the engine.
//!
//! Invariant: within one answer, two variables have the same name only if they are the same variable.

use super::engine::system_goal;
use super::run::Run;
use super::transfer::Copier;
use super::{Engine, Error, Notation, Query, Term, View};
use chrg_prolog::runtime::{Context, Extension};
use chrg_wam::{Cell, Functor, Machine, Record};
use std::fmt;

/// The answers to a query, from [`Engine::query`]. Dropping them undoes all that the query did to
/// the store, and runs its pending cleanup handlers.
#[must_use = "a query runs only when an answer is asked for"]
pub struct Answers<'e> {
    pub(crate) run: Run<'e>,
    pub(crate) names: Vec<String>,
}

impl<'e> Answers<'e> {
    pub(super) fn new(engine: &'e mut Engine, query: &Query) -> Answers<'e> {
        // Any goal may load or change a grammar.
        engine.grammar = None;
        let mut names = Vec::new();
        let run = Run::open(engine, |cx| {
            let (goal, variables) = query.put(cx)?;
            let values = cx.heap.list(variables.iter().map(|&(_, cell)| cell));
            names.extend(variables.into_iter().map(|(name, _)| name));
            Ok([cx.debugged(goal), values])
        });
        Answers { run, names }
    }

    /// Goes to the next answer without copying it, and tells whether there is one.
    pub(super) fn skip_one(&mut self) -> Result<bool, Error> {
        self.run.advance()
    }

    /// The operators that hold now, which the query may have changed.
    pub fn notation(&self) -> Notation {
        self.run.engine.notation()
    }

    /// As [`Engine::flag`], which the query may have changed.
    pub fn flag(&mut self, name: &str) -> Option<Term> {
        self.run.engine.flag(name)
    }

    /// Ends the line that the program has left unfinished on its output, if it has, so that what
    /// the host shows next starts a line.
    pub fn end_line(&mut self) -> std::io::Result<()> {
        let streams = self.run.engine.runtime.system.streams();
        if streams.output_column() > 0 {
            streams.write_output("\n")?;
        }
        streams.flush()
    }

    /// Ends a query of a [`Session`](crate::Session), which keeps the store of the answer that was
    /// given last. Outside a session, and once the answers have run out, this is the same as dropping.
    pub fn keep(self) {
        self.run.commit();
    }
}

impl Iterator for Answers<'_> {
    type Item = Result<Answer, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.run.next_with(|run| read_answer(run, &self.names))
    }
}

/// Copies out the answer at which `run` stands. It keeps the list of the variables with these names.
pub(crate) fn read_answer(run: &mut Run<'_>, names: &[String]) -> Result<Answer, Error> {
    let (values, may_have_more) = (run.kept(), run.may_have_more());
    let cx = &mut run.context();
    let records = shown_records(cx, true).into_iter();
    let store: Vec<Cell> =
        records.map(|record| record.term(&mut cx.machine.heap, &cx.machine.store)).collect();
    let store = cx.heap.list(store);
    with_residual_goals(run.engine, [values, store], |cx, [values, store], goals| Answer {
        may_have_more,
        ..Answer::copy(cx, names, [values, store, goals])
    })
}

impl std::iter::FusedIterator for Answers<'_> {}

impl fmt::Debug for Answers<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Answers").field("variables", &self.names).finish_non_exhaustive()
    }
}

/// One answer to a query.
///
/// It reports the query's variables, apart from parameters and those whose name begins with `_`.
/// Its parts share their variables: those that it reports keep their names, and others are called
/// `_A`, `_B` and so on. A cyclic term is given as a variable with an equation among the residual goals.
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.consult_str("order.chr", ":- chr_constraint leq/2.  leq(X, Y), leq(Y, X) <=> X = Y.")?;
///
/// let answer = engine.once("leq(A, B), leq(B, A), leq(A, 3), dif(A, 0)")?.unwrap();
/// assert_eq!(answer["A"], answer["B"]);
/// assert_eq!(answer.store(), ["leq(B, 3)".parse()?]);
/// assert_eq!(answer.to_string(), "A = B, leq(B,3), dif(B,0)");
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Answer {
    values: Vec<(String, Term)>,
    store: Vec<Term>,
    residual_goals: Vec<Term>,
    may_have_more: bool,
}

impl Answer {
    /// The value of the query's variable `name`, which is that variable itself if it is unbound.
    /// `answer[name]` is the same, but panics if the answer does not report such a variable.
    pub fn get(&self, name: &str) -> Option<&Term> {
        self.values.iter().find(|(other, _)| other == name).map(|(_, value)| value)
    }

    /// The query's variables in order of appearance, each with what [`get`](Self::get) gives.
    pub fn values(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.values.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// The query's variables that have been bound, in order of appearance, with their values.
    pub fn bindings(&self) -> impl Iterator<Item = (&str, &Term)> {
        self.values().filter(|&(name, value)| value.view() != View::Variable(name))
    }

    /// The constraints in the store, oldest first. In a grammar the tokens come last, and `all/2` is left out.
    pub fn store(&self) -> &[Term] {
        &self.store
    }

    /// The other goals that wait on the answer's variables, such as `dif/2`.
    pub fn residual_goals(&self) -> &[Term] {
        &self.residual_goals
    }

    /// Whether the query has alternatives left. If not, this is its last answer.
    pub fn may_have_more(&self) -> bool {
        self.may_have_more
    }

    fn copy(cx: &Context, names: &[String], [values, store, goals]: [Cell; 3]) -> Answer {
        let mut copier = Copier::new(cx);
        let named = || names.iter().zip(cx.heap.items(values));
        named().for_each(|(name, cell)| copier.name(name, cell));
        let values = named().map(|(name, cell)| (name.clone(), copier.copy(cell))).collect();
        let (store, goals) = (copier.copy_each(store), copier.copy_each(goals));
        let residual_goals = copier.equations.into_iter().chain(goals).collect();
        Answer { values, store, residual_goals, may_have_more: false }
    }
}

impl std::ops::Index<&str> for Answer {
    type Output = Term;

    fn index(&self, name: &str) -> &Term {
        self.get(name).unwrap_or_else(|| panic!("the answer has no variable {name}"))
    }
}

/// The answer on one line, with the standard operators. [`Notation::show_answer`] has its parts.
impl fmt::Display for Answer {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Notation::standard().show_answer(self).join(", "))
    }
}

/// The constraints that an answer shows, perhaps without the tokens of a grammar.
pub(super) fn shown_records(cx: &mut Context, has_tokens: bool) -> Vec<Record> {
    let Machine { heap, store, atoms, .. } = &*cx.machine;
    let is_grammar = cx.system.operators.extension == Extension::Chrg;
    let [token, all] = [("token", 3), ("all", 2)]
        .map(|(name, arity)| Some(Functor::new(atoms.get(name).filter(|_| is_grammar)?, arity)));
    let (mut records, mut tokens) = (Vec::new(), Vec::new());
    for kind in store.visible_kinds() {
        match Some(store[kind].functor) {
            functor if functor == all || functor == token && !has_tokens => {}
            functor if functor == token => tokens.extend(store.records(heap, kind)),
            _ => records.extend(store.records(heap, kind)),
        }
    }
    for list in [&mut records, &mut tokens] {
        list.sort_unstable_by_key(|record| record.age());
    }
    records.append(&mut tokens);
    records
}

/// Gives `read` two terms, which a collection may have moved, and the list of the goals that wait on them.
pub(super) fn with_residual_goals<T>(
    engine: &mut Engine,
    terms: [Cell; 2],
    read: impl FnOnce(&Context, [Cell; 2], Cell) -> T,
) -> Result<T, Error> {
    let cx = &mut engine.runtime.context();
    let both = cx.heap.cons(terms[0], terms[1]);
    if cx.heap.variables(both).into_iter().all(|variable| cx.heap.attributes(variable) == Cell::NIL)
    {
        return Ok(read(cx, terms, Cell::NIL));
    }
    let mut aside = Run::open(engine, |cx| {
        let goals = cx.heap.new_var();
        let residue = system_goal(cx, "residual_goals", &[both, goals]);
        Ok([system_goal(cx, "ignore", &[residue]), cx.heap.cons(both, goals)])
    });
    aside.advance()?;
    let (kept, cx) = (aside.kept(), aside.context());
    let (both, goals) = (cx.heap.arg(kept, 0), cx.heap.arg(kept, 1));
    Ok(read(&cx, [cx.heap.arg(both, 0), cx.heap.arg(both, 1)], goals))
}
