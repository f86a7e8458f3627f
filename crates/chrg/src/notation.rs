//! Reading and writing terms away from any engine, with a copy of an engine's operators.

use super::{Answer, Error, Parse, Term, View};
use crate::{Diagnostic, Severity};
use chrg_prolog::runtime::Runtime;
use chrg_syntax::{
    self as syntax, Atom, Atoms, Node, OpScope, Operators, ReadFlags, Tree, WriteOptions,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::borrow::Cow;
use std::fmt;
use std::sync::LazyLock;

/// The priorities of a value after `=`, and of a goal beside a comma.
const OPERAND: u16 = 699;
const CONJUNCT: u16 = 999;
/// Sharing can make a small term too long for any memory, so its text is cut off here.
const LONGEST_TEXT: usize = 1 << 28;

static STANDARD: LazyLock<Notation> = LazyLock::new(|| {
    let mut atoms = Atoms::default();
    Notation { operators: Operators::standard(&mut atoms), atoms, flags: ReadFlags::default() }
});

/// The operators and reading flags that an engine had at one time, from
/// [`Engine::notation`](crate::Engine::notation).
///
/// ```
/// let mut engine = chrg::Engine::new();
/// engine.run("op(700, xfx, likes)")?;
///
/// let notation = engine.notation();
/// let term = notation.read("peter likes mary")?;
/// assert_eq!(term.to_string(), "likes(peter,mary)");
/// assert_eq!(notation.show(&term), "peter likes mary");
/// # Ok::<(), chrg::Error>(())
/// ```
#[derive(Clone)]
pub struct Notation {
    /// The names of the operators, and nothing else of the engine's table.
    atoms: Atoms,
    operators: Operators,
    flags: ReadFlags,
}

impl Notation {
    pub(super) fn standard() -> &'static Notation {
        &STANDARD
    }

    pub(super) fn of(runtime: &Runtime) -> Notation {
        let (mut atoms, mut operators) = (Atoms::default(), Operators::default());
        for (name, op) in OpScope(&runtime.system.operators.visible(Atom::USER)).iter() {
            operators.define(atoms.intern(runtime.machine.atoms.text(name)), op.priority, op.kind);
        }
        Notation { atoms, operators, flags: runtime.system.read_flags }
    }

    /// The one term in `text`. Its full stop may be left out.
    pub fn read(&self, text: &str) -> Result<Term, Error> {
        let mut atoms = self.atoms.clone();
        let tree = read_whole("term", text, &mut atoms, &[&self.operators], self.flags)?;
        let mut done = Vec::new();
        for node in &tree.nodes {
            let term = match *node {
                Node::Var(number) => Term::var(atoms.text(tree.variables[number as usize].name)),
                Node::Atom(atom) => Term::atom(atoms.text(atom)),
                Node::String(ref text) => Term::atom(&**text),
                Node::Int(value) => value.into(),
                Node::Big(ref value) => Term::from_big(value),
                Node::Float(value) => value.into(),
                Node::Compound { name, arity } => {
                    Term::compound(atoms.text(name), done.drain(done.len() - arity as usize..))
                }
            };
            done.push(term);
        }
        Ok(done.swap_remove(0))
    }

    /// The text of a term, as `writeq/1` writes it. After 256 MiB it ends in `...`.
    pub fn show(&self, term: &Term) -> String {
        self.write(term, WriteOptions::writeq())
    }

    /// The parts of an answer as the top level shows them: each binding `Name = Value`,
    /// then the store, then the residual goals. With none of these it is `true`.
    pub fn show_answer(&self, answer: &Answer) -> Vec<String> {
        self.show_parts(answer.bindings(), answer.store().iter().chain(answer.residual_goals()))
    }

    /// As [`show_answer`](Self::show_answer), for a parse.
    pub fn show_parse(&self, parse: &Parse) -> Vec<String> {
        self.show_parts(parse.bindings(), parse.store().chain(parse.residual_goals()))
    }

    fn show_parts<'t>(
        &self,
        bindings: impl Iterator<Item = (&'t str, &'t Term)>,
        goals: impl Iterator<Item = &'t Term>,
    ) -> Vec<String> {
        let show =
            |term, priority| self.write(term, WriteOptions { priority, ..WriteOptions::writeq() });
        let binding = |name: &str, value| format!("{name} = {}", show(value, OPERAND));
        let goals = goals.map(|goal| match goal.view() {
            View::Compound("=", [left, value]) => binding(&show(left, OPERAND), value),
            _ => show(goal, CONJUNCT),
        });
        let parts: Vec<String> =
            bindings.map(|(name, value)| binding(name, value)).chain(goals).collect();
        if parts.is_empty() { vec!["true".to_owned()] } else { parts }
    }

    fn write(&self, term: &Term, mut options: WriteOptions) -> String {
        let names = Names::in_term(term, self.atoms.clone());
        options.variable_names =
            names.variables.iter().map(|(&name, &number)| (number, name.to_owned())).collect();
        (options.max_bytes, options.lenient) = (LONGEST_TEXT, !self.flags.iso);
        let mut text = String::new();
        if syntax::write_term(
            &mut text,
            &names,
            term,
            &names.atoms,
            OpScope(&[&self.operators]),
            &options,
        )
        .is_err()
        {
            text.push_str("...");
        }
        text
    }
}

impl fmt::Debug for Notation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Notation").finish_non_exhaustive()
    }
}

/// Reads the one term in `text`, which diagnostics call `what`.
pub(super) fn read_whole(
    what: &str,
    text: &str,
    atoms: &mut Atoms,
    tables: &[&Operators],
    flags: ReadFlags,
) -> Result<Tree, Error> {
    match syntax::read_whole(text, atoms, OpScope(tables), flags) {
        Ok(Some(tree)) => Ok(tree),
        Ok(None) => Err(Error::Syntax(Diagnostic::new(
            Severity::Error,
            format!("syntax error: the {what} is empty"),
        ))),
        Err(error) => Err(Error::Syntax(Diagnostic::of_syntax(&error, what, text.into()))),
    }
}

/// Numbers for the atoms and variables of one term, which is how the writer wants them.
struct Names<'a> {
    atoms: Atoms,
    variables: FxHashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    fn in_term(term: &'a Term, mut atoms: Atoms) -> Names<'a> {
        let (mut variables, mut seen, mut waiting) =
            (FxHashMap::default(), FxHashSet::default(), vec![term]);
        while let Some(term) = waiting.pop() {
            if let View::Variable(name) = term.view() {
                let next = variables.len();
                variables.entry(name).or_insert(next);
            } else if let Some(name) =
                term.name().filter(|_| term.shared_identity().is_none_or(|key| seen.insert(key)))
            {
                atoms.intern(name);
                waiting.extend(term.args().iter().rev());
            }
        }
        Names { atoms, variables }
    }
}

impl<'a> syntax::Terms for Names<'a> {
    type Term = &'a Term;

    fn view(&self, term: &'a Term) -> syntax::View<'_> {
        let atom = |text| self.atoms.get(text).expect("every name in the term has been added");
        match term.view() {
            View::Variable(name) => syntax::View::Var(self.variables[name]),
            View::Atom(text) => syntax::View::Atom(atom(text)),
            View::Integer(value) => syntax::View::Int(value),
            View::BigInteger(digits) => {
                syntax::View::Big(Cow::Owned(digits.parse().unwrap_or_default()))
            }
            View::Float(value) => syntax::View::Float(value),
            View::Compound(name, args) => {
                syntax::View::Compound { name: atom(name), arity: args.len() as u32 }
            }
        }
    }

    fn arg(&self, term: &'a Term, index: u32) -> &'a Term {
        &term.args()[index as usize]
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(&STANDARD.show(self))
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// Reads a term with the standard operators.
impl std::str::FromStr for Term {
    type Err = Error;

    fn from_str(text: &str) -> Result<Term, Error> {
        STANDARD.read(text)
    }
}
