//! Small CHR programs and queries, and their text.

use std::fmt::{self, Display};

/// The constraints, in order of declaration, with their arities.
pub const KINDS: [(&str, usize); 6] = [("a", 1), ("b", 1), ("c", 2), ("d", 2), ("e", 0), ("g", 3)];

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Var(usize),
    Int(i64),
    Atom(&'static str),
    F(Box<Term>),
}

#[derive(Clone, Debug)]
pub struct Constraint {
    pub kind: usize,
    pub args: Vec<Term>,
}

#[derive(Clone, Debug)]
pub enum Test {
    Same(Term, Term),
    Different(Term, Term),
    Bound(Term),
    /// Both variables are integers, and the first is less than the second plus the offset.
    Below(usize, usize, i64),
    /// `nonvar/1` through a predicate, which the compiler cannot see into.
    Called(Term),
}

#[derive(Clone, Debug)]
pub enum Goal {
    Add(Constraint),
    Unify(Term, Term),
    Fail,
    Either(Vec<Goal>, Vec<Goal>),
    /// Writes a number, which shows when each rule fires.
    Log(usize),
}

#[derive(Clone, Debug)]
pub struct Head {
    pub constraint: Constraint,
    pub removed: bool,
    pub passive: bool,
}

/// Its kept heads come first.
#[derive(Clone, Debug)]
pub struct Rule {
    pub heads: Vec<Head>,
    pub guard: Vec<Test>,
    pub body: Vec<Goal>,
}

/// How many variables a rule or a query may have.
pub const VARIABLES: usize = 12;

impl Term {
    pub fn variables(&self) -> Option<usize> {
        match self {
            Term::Var(variable) => Some(*variable),
            Term::F(inner) => inner.variables(),
            _ => None,
        }
    }
}

pub fn joined<T: Display>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

pub fn conjunction<T: Display>(goals: &[T]) -> String {
    if goals.is_empty() { "true".into() } else { joined(goals, ", ") }
}

impl Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Term::Var(number) => write!(out, "_V{number}"),
            Term::Int(value) => write!(out, "{value}"),
            Term::Atom(name) => write!(out, "{name}"),
            Term::F(inner) => write!(out, "f({inner})"),
        }
    }
}

impl Display for Constraint {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", KINDS[self.kind].0)?;
        if self.args.is_empty() { Ok(()) } else { write!(out, "({})", joined(&self.args, ",")) }
    }
}

impl Display for Test {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Test::Same(left, right) => write!(out, "{left} == {right}"),
            Test::Different(left, right) => write!(out, "{left} \\== {right}"),
            Test::Bound(term) => write!(out, "nonvar({term})"),
            Test::Below(x, y, 0) => write!(out, "integer(_V{x}), integer(_V{y}), _V{x} < _V{y}"),
            Test::Below(x, y, offset) => {
                write!(out, "integer(_V{x}), integer(_V{y}), _V{y} + {offset} > _V{x}")
            }
            Test::Called(term) => write!(out, "is_bound({term})"),
        }
    }
}

impl Display for Goal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Goal::Add(constraint) => write!(out, "{constraint}"),
            Goal::Unify(left, right) => write!(out, "{left} = {right}"),
            Goal::Fail => write!(out, "fail"),
            Goal::Either(left, right) => {
                write!(out, "({} ; {})", conjunction(left), conjunction(right))
            }
            Goal::Log(number) => write!(out, "write('{number} ')"),
        }
    }
}

impl Display for Head {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", self.constraint, if self.passive { " # passive" } else { "" })
    }
}

impl Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [kept, removed] = [false, true]
            .map(|removed| joined(self.heads.iter().filter(|head| head.removed == removed), ", "));
        match (kept.is_empty(), removed.is_empty()) {
            (_, true) => write!(out, "{kept} ==> ")?,
            (true, _) => write!(out, "{removed} <=> ")?,
            _ => write!(out, "{kept} \\ {removed} <=> ")?,
        }
        write!(out, "{} | {}.", conjunction(&self.guard), conjunction(&self.body))
    }
}
