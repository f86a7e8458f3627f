//! Queries as the host gives them. A parameter is a term, so its text is never read as Prolog.

use super::notation::read_whole;
use super::transfer::Scope;
use super::{Error, Term};
use crate::{Diagnostic, Severity};
use chrg_prolog::runtime::Context;
use chrg_syntax::{Atom, Atoms, OpScope, ReadFlags};
use chrg_wam::Cell;

/// A goal, with values for some of its variables. Text and terms convert to one.
///
/// ```
/// use chrg::{Engine, Query};
///
/// let from_a_user = "it's), halt. %";
/// let query = Query::new("atom_length(Word, Length)").bind("Word", from_a_user);
/// let answer = Engine::new().once(query)?.unwrap();
/// assert_eq!(answer["Length"].to::<usize>()?, from_a_user.len());
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Query {
    goal: Goal,
    parameters: Vec<(String, Term)>,
}

#[derive(Clone, Debug)]
enum Goal {
    Text(String),
    Term(Term),
}

/// What [`Query::extent`] finds in a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Nothing but layout and comments.
    Blank,
    /// The start of a query, without its full stop.
    Unfinished,
    /// A query whose full stop ends at this byte.
    Complete(usize),
}

impl Query {
    /// The goal in `text`, which the engine reads with its operators. The full stop may be left out.
    pub fn new(text: impl Into<String>) -> Query {
        Query { goal: Goal::Text(text.into()), parameters: Vec::new() }
    }

    /// Unifies the goal's variable `name` with `value` before it runs. A string is an atom.
    /// Variables in `value` are those of the same name in the goal.
    #[must_use]
    pub fn bind(mut self, name: impl Into<String>, value: impl Into<Term>) -> Query {
        self.parameters.push((name.into(), value.into()));
        self
    }

    /// How much of `text` its first query takes, for a host that reads queries line by line.
    pub fn extent(text: &str) -> Extent {
        match chrg_syntax::clause_end(text) {
            Some(length) => Extent::Complete(length),
            None if is_blank(text) => Extent::Blank,
            None => Extent::Unfinished,
        }
    }

    /// Builds the goal, and gives the variables that an answer reports.
    pub(super) fn put(&self, cx: &mut Context) -> Result<(Cell, Vec<(String, Cell)>), Error> {
        let mut scope = Scope::default();
        let built = match &self.goal {
            Goal::Term(term) => {
                let goal = scope.put(cx, term);
                if scope.mentions_forest {
                    cx.record_trees();
                }
                goal
            }
            Goal::Text(text) => {
                let tables = cx.system.operators.visible(Atom::USER);
                let tree = read_whole(
                    "query",
                    text,
                    &mut cx.machine.atoms,
                    &tables,
                    cx.system.read_flags,
                )?;
                cx.notice_query(&tree);
                cx.put_tree(&tree).map(|(goal, cells)| {
                    for (variable, cell) in tree.variables.iter().zip(cells) {
                        scope.add(cx.atoms.text(variable.name), cell);
                    }
                    goal
                })
            }
        };
        let mut goal = built.map_err(|exception| Error::of_exception(cx, exception))?;
        let parameters: Vec<Cell> = self
            .parameters
            .iter()
            .map(|(name, _)| variable(&scope, name))
            .collect::<Result<_, _>>()?;
        for (parameter, (_, value)) in parameters.into_iter().zip(&self.parameters) {
            let value =
                scope.put(cx, value).map_err(|exception| Error::of_exception(cx, exception))?;
            if !cx.heap.unify(parameter, value) {
                goal = Cell::atom(Atom::FAIL);
            }
        }
        scope.variables.retain(|(name, _)| {
            !name.starts_with('_') && self.parameters.iter().all(|(bound, _)| bound != name)
        });
        Ok((goal, scope.variables))
    }
}

fn is_blank(text: &str) -> bool {
    let tree =
        chrg_syntax::read_whole(text, &mut Atoms::default(), OpScope(&[]), ReadFlags::default());
    matches!(tree, Ok(None))
}

fn variable(scope: &Scope, name: &str) -> Result<Cell, Error> {
    scope.get(name).ok_or_else(|| {
        let names: Vec<&str> = scope.variables.iter().map(|(name, _)| name.as_str()).collect();
        let help = (!names.is_empty()).then(|| format!("its variables are {}", names.join(", ")));
        Error::Syntax(
            Diagnostic::new(Severity::Error, format!("the query has no variable {name}"))
                .with_help(help),
        )
    })
}

impl From<&str> for Query {
    fn from(text: &str) -> Query {
        Query::new(text)
    }
}

impl From<String> for Query {
    fn from(text: String) -> Query {
        Query::new(text)
    }
}

impl From<Term> for Query {
    fn from(goal: Term) -> Query {
        Query { goal: Goal::Term(goal), parameters: Vec::new() }
    }
}

impl<T: Clone + Into<Query>> From<&T> for Query {
    fn from(query: &T) -> Query {
        query.clone().into()
    }
}
