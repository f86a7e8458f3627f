//! Terms, symbols and stores in Prolog's notation.

use super::{Printer, too_long};
use crate::{Answer, Error, Node, Parse, Term, View};
use chrg_syntax::{self as syntax, Atoms, OpScope, WriteOptions};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::RefCell;
use std::time::Instant;

/// The priorities of a term by itself, of a value after `=`, and of a goal beside a comma.
const ALONE: u16 = 1200;
const OPERAND: u16 = 699;
const CONJUNCT: u16 = 999;
/// The writer has no clock. Under a time limit it first gets this many bytes, and then `GROWTH`
/// times as many for as long as there is time for that.
const FIRST_ATTEMPT: usize = 1 << 18;
const GROWTH: u32 = 4;

impl Printer<'_> {
    /// A term, as `writeq/1` writes it.
    pub fn term(&self, term: &Term) -> Result<String, Error> {
        let mut text = String::new();
        self.push_term(&mut text, term).map(|()| text)
    }

    /// A symbol with its attributes as a rule has it, though never in quotes or as an operator.
    pub fn symbol(&self, name: &str, attributes: &[Term]) -> Result<String, Error> {
        Ok(self.word(name)? + &self.attributes(attributes)?)
    }

    /// A token's value as `write/1` would show it, but with nothing in it that a terminal would act on.
    pub fn value(&self, value: &Term) -> Result<String, Error> {
        value.as_text().map_or_else(|| self.term(value), |text| self.word(text))
    }

    /// The parts of a parse as the top level shows them: each binding `Name = Value`, then the
    /// store, then the residual goals. With none of these it is `true`.
    pub fn store(&self, parse: &Parse) -> Result<Vec<String>, Error> {
        let mut parts = Vec::new();
        self.push_store(&mut parts, parse).map(|()| parts)
    }

    /// The tokens of a parse, with each node of its [best cover](Parse::best_cover) in square brackets.
    pub fn cover(&self, parse: &Parse) -> Result<String, Error> {
        let values = parse.text().tokens().map(|token| self.value(&token.value()));
        let mut words = values.collect::<Result<Vec<_>, _>>()?;
        for Node { symbol, from, to, attributes } in parse.best_cover() {
            words[from].insert_str(0, &format!("[{} ", self.symbol(symbol, attributes)?));
            words[to - 1].push(']');
        }
        Ok(words.join(" "))
    }

    /// Text as it is, unless it needs quotes for a control character.
    pub(super) fn word(&self, text: &str) -> Result<String, Error> {
        match text.contains(char::is_control) {
            true => self.term(&Term::atom(text)),
            false => self.count(text.len()).map(|()| text.to_owned()),
        }
    }

    /// Attributes in their brackets, or nothing if there are none.
    pub(super) fn attributes(&self, attributes: &[Term]) -> Result<String, Error> {
        let mut text = String::new();
        if !attributes.is_empty() {
            self.push_term(&mut text, &Term::compound("f", attributes))?;
            text.remove(0);
        }
        Ok(text)
    }

    // After an error, each of the functions below leaves what it had written.

    pub(crate) fn push_term(&self, text: &mut String, term: &Term) -> Result<(), Error> {
        self.push(text, term, ALONE)
    }

    pub(crate) fn push_store(&self, parts: &mut Vec<String>, parse: &Parse) -> Result<(), Error> {
        self.push_parts(parts, parse.bindings(), parse.store().chain(parse.residual_goals()))
    }

    pub(crate) fn push_answer(
        &self,
        parts: &mut Vec<String>,
        answer: &Answer,
    ) -> Result<(), Error> {
        let goals = answer.store().iter().chain(answer.residual_goals());
        self.push_parts(parts, answer.bindings(), goals)
    }

    fn push_parts<'t>(
        &self,
        parts: &mut Vec<String>,
        bindings: impl Iterator<Item = (&'t str, &'t Term)>,
        goals: impl Iterator<Item = &'t Term>,
    ) -> Result<(), Error> {
        for (name, value) in bindings {
            self.push(parts.push_mut(format!("{name} = ")), value, OPERAND)?;
        }
        for goal in goals {
            let part = parts.push_mut(String::new());
            if let View::Compound("=", [left, value]) = goal.view() {
                self.push(part, left, OPERAND)?;
                part.push_str(" = ");
                self.push(part, value, OPERAND)?;
            } else {
                self.push(part, goal, CONJUNCT)?;
            }
        }
        if parts.is_empty() {
            parts.push("true".to_owned());
        }
        Ok(())
    }

    fn push(&self, text: &mut String, term: &Term, priority: u16) -> Result<(), Error> {
        let notation = self.notation;
        let atoms = self.atoms.get_or_init(|| RefCell::new(notation.atoms.clone()));
        let atoms = &mut *atoms.borrow_mut();
        let variables = number_names(term, atoms);
        let (start, left) = (text.len(), self.bytes_left.get());
        let mut options = WriteOptions {
            priority,
            lenient: !notation.flags.iso,
            variable_names: variables
                .iter()
                .map(|(&name, &number)| (number, name.into()))
                .collect(),
            max_bytes: if self.deadline.is_set() { left.min(FIRST_ATTEMPT) } else { left },
            ..WriteOptions::writeq()
        };
        let (names, operators) = (Names { atoms, variables }, OpScope(&[&notation.operators]));
        loop {
            let began = self.deadline.is_set().then(Instant::now);
            if syntax::write_term(text, &names, term, names.atoms, operators, &options).is_ok() {
                return self.count(text.len() - start);
            }
            let Some(began) = began.filter(|_| options.max_bytes < left) else {
                return Err(too_long());
            };
            self.deadline.leaves(began.elapsed() * GROWTH, "printing the answer")?;
            options.max_bytes = left.min(options.max_bytes * GROWTH as usize);
            text.truncate(start);
        }
    }
}

/// Numbers for the atoms and variables of one term, which is how the writer wants them.
struct Names<'a, 't> {
    atoms: &'a Atoms,
    variables: FxHashMap<&'t str, usize>,
}

/// Adds the term's atoms to `atoms`, and numbers its variables.
fn number_names<'t>(term: &'t Term, atoms: &mut Atoms) -> FxHashMap<&'t str, usize> {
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
    variables
}

impl<'t> syntax::Terms for Names<'_, 't> {
    type Term = &'t Term;

    fn view(&self, term: &'t Term) -> syntax::View<'_> {
        let atom = |text| self.atoms.get(text).expect("every name in the term has been added");
        match term.view() {
            View::Variable(name) => syntax::View::Var(self.variables[name]),
            View::Atom(text) => syntax::View::Atom(atom(text)),
            View::String(text) => syntax::View::String(text),
            View::Integer(value) => syntax::View::Int(value),
            View::BigInteger(digits) => syntax::View::Digits(digits),
            View::Float(value) => syntax::View::Float(value),
            View::Compound(name, args) => {
                syntax::View::Compound { name: atom(name), arity: args.len() as u32 }
            }
        }
    }

    fn arg(&self, term: &'t Term, index: u32) -> &'t Term {
        &term.args()[index as usize]
    }
}
