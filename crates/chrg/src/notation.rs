//! Reading and writing terms away from any engine, with a copy of an engine's operators.

use crate::printing::{Limits, Printer};
use crate::{Answer, Diagnostic, Engine, Error, Limit, Parse, Severity, Term};
use chrg_syntax::{self as syntax, Atom, Atoms, Node, OpScope, Operators, ReadFlags, Tree};
use chrg_wam::finish_unless;
use dashu_int::Sign;
use std::fmt;
use std::sync::LazyLock;

/// Sharing can make a small term too long for any memory, so its text is cut off here.
const LONGEST_TEXT: usize = 1 << 28;
const LONGEST_BRIEF_TEXT: usize = 1 << 10;

static STANDARD: LazyLock<Notation> = LazyLock::new(|| {
    let mut atoms = Atoms::default();
    let (operators, flags, limits) =
        (Operators::standard(&mut atoms), ReadFlags::default(), Limits::default());
    Notation { operators, atoms, flags, limits }
});

/// The operators, reading flags and limits that an engine had at one time, from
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
    pub(crate) atoms: Atoms,
    pub(crate) operators: Operators,
    pub(crate) flags: ReadFlags,
    pub(crate) limits: Limits,
}

impl Notation {
    pub(super) fn standard() -> &'static Notation {
        &STANDARD
    }

    pub(super) fn of(engine: &Engine) -> Notation {
        let runtime = &engine.runtime;
        let (mut atoms, mut operators) = (Atoms::default(), Operators::default());
        for (name, op) in OpScope(&runtime.system.operators.visible(Atom::USER)).iter() {
            operators.define(atoms.intern(runtime.machine.atoms.text(name)), op.priority, op.kind);
        }
        Notation { atoms, operators, flags: runtime.system.read_flags, limits: engine.limits() }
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
                Node::String(ref text) => Term::string(text),
                Node::Int(value) => value.into(),
                Node::Big(ref value) => Term::from_big(value),
                Node::Huge(ref digits) => self.huge_integer((**digits).clone())?,
                Node::Float(value) => value.into(),
                Node::Compound { name, arity } => {
                    Term::compound(atoms.text(name), done.drain(done.len() - arity as usize..))
                }
            };
            done.push(term);
        }
        Ok(done.swap_remove(0))
    }

    fn huge_integer(&self, digits: syntax::Digits) -> Result<Term, Error> {
        let deadline = self.limits.deadline();
        let check = || deadline.check("reading an integer");
        let term = match (digits.radix, digits.sign) {
            (10, Sign::Positive) => Term::integer(&digits.text),
            (10, Sign::Negative) => Term::integer(&format!("-{}", digits.text)),
            _ => finish_unless(
                || check().is_err(),
                digits.bits(),
                move || Term::from_big(&digits.value()),
            ),
        };
        check()?;
        term.ok_or_else(|| Error::of_limit(Limit::Memory, "an integer is too long to read"))
    }

    /// The text of a term, as `writeq/1` writes it. It ends in `...` after 256 MiB, or where it
    /// would pass the limits of a [`Printer`].
    pub fn show(&self, term: &Term) -> String {
        self.show_up_to(LONGEST_TEXT, term)
    }

    pub(crate) fn show_briefly(&self, term: &Term) -> String {
        self.show_up_to(LONGEST_BRIEF_TEXT, term)
    }

    fn show_up_to(&self, bytes: usize, term: &Term) -> String {
        let mut text = String::new();
        let is_cut = self.printer_of(bytes).push_term(&mut text, term).is_err();
        text + if is_cut { "..." } else { "" }
    }

    /// The parts of an answer as the top level shows them: each binding `Name = Value`,
    /// then the store, then the residual goals. With none of these it is `true`. Together they
    /// are cut off as one term is by [`show`](Self::show).
    pub fn show_answer(&self, answer: &Answer) -> Vec<String> {
        self.show_parts(|printer, parts| printer.push_answer(parts, answer))
    }

    /// As [`show_answer`](Self::show_answer), for a parse.
    pub fn show_parse(&self, parse: &Parse) -> Vec<String> {
        self.show_parts(|printer, parts| printer.push_store(parts, parse))
    }

    fn show_parts(
        &self,
        push: impl FnOnce(&Printer<'_>, &mut Vec<String>) -> Result<(), Error>,
    ) -> Vec<String> {
        let mut parts = Vec::new();
        if push(&self.printer_of(LONGEST_TEXT), &mut parts).is_err()
            && let Some(last) = parts.last_mut()
        {
            last.push_str("...");
        }
        parts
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
