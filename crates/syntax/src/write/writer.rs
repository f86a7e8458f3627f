//! Chooses the notation of each subterm, and puts parentheses only where the reader needs them.

use std::borrow::Cow;

use dashu_int::IBig;
use dashu_int::ops::BitTest;

use super::output::Output;
use super::{Terms, TooLong, View, WriteOptions, format_float, quote_atom, quote_string};
use crate::operators::{ARGUMENT_PRIORITY, MAX_PRIORITY};
use crate::{Atom, Atoms, Op, OpClass, OpScope, chars};

/// The digits of an integer with fewer bits take no time to speak of.
const HUGE_BITS: usize = 1 << 16;

/// Where a subterm stands.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// Between brackets or commas, with this highest priority.
    Alone(u16),
    /// After an operator, with this highest priority.
    Right(u16),
    /// Before this operator.
    Left(Op),
}

impl Place {
    const ARGUMENT: Self = Self::Alone(ARGUMENT_PRIORITY);

    /// Whether a term whose principal functor is `op` needs parentheses here.
    fn encloses(self, op: Op) -> bool {
        match self {
            Self::Alone(limit) | Self::Right(limit) => op.priority > limit,
            // In `fy a yf`, at one priority, the later operator would take `a` for itself.
            Self::Left(outer) => {
                op.priority > outer.left_limit()
                    || (op.kind.class() != OpClass::Postfix && op.right_limit() >= outer.priority)
            }
        }
    }
}

/// What is left to write. A depth counts from 1 at the root.
pub(super) enum Task<T> {
    Term {
        term: T,
        place: Place,
        depth: usize,
    },
    /// The arguments of `term` from the one at `next`.
    Arguments {
        term: T,
        next: u32,
        arity: u32,
        depth: usize,
    },
    /// The rest of a list, after an element at `depth`.
    Tail {
        tail: T,
        depth: usize,
    },
    Infix(Atom),
    Postfix(Atom),
    Close(&'static str),
}

pub(super) struct Writer<'a, T: Terms> {
    pub out: Output<'a>,
    pub terms: &'a T,
    pub atoms: &'a Atoms,
    pub ops: OpScope<'a>,
    pub options: &'a WriteOptions,
    pub tasks: Vec<Task<T::Term>>,
    /// Whether an integer has been left unwritten.
    pub is_cut: bool,
}

impl<'a, T: Terms> Writer<'a, T> {
    pub fn write(mut self, term: T::Term) -> Result<(), TooLong> {
        let priority = self.options.priority;
        let place = if priority < ARGUMENT_PRIORITY { Place::Right } else { Place::Alone };
        self.term(term, place(priority), 1);
        while self.out.written() <= self.options.max_bytes && !self.is_cut {
            let Some(task) = self.tasks.pop() else {
                if self.options.fullstop {
                    self.out.token(".");
                }
                return Ok(());
            };
            self.perform(task);
        }
        Err(TooLong)
    }

    fn perform(&mut self, task: Task<T::Term>) {
        match task {
            Task::Term { term, place, depth } => self.term(term, place, depth),
            Task::Arguments { next, arity, .. } if next == arity => self.out.verbatim(")"),
            Task::Arguments { term, next, arity, depth } => {
                if next > 0 {
                    self.comma();
                }
                self.tasks.push(Task::Arguments { term, next: next + 1, arity, depth });
                self.term(self.terms.arg(term, next), Place::ARGUMENT, depth + 1);
            }
            Task::Tail { tail, depth } => self.tail(tail, depth),
            Task::Infix(Atom::COMMA) => self.comma(),
            Task::Infix(Atom::BAR) => self.out.verbatim("|"),
            Task::Infix(name) => self.out.infix_operator(&self.spelling(name)),
            Task::Postfix(name) => self.token(&self.spelling(name)),
            Task::Close(bracket) => self.out.verbatim(bracket),
        }
    }

    /// Writes the beginning of `term`, and schedules the rest.
    fn term(&mut self, term: T::Term, place: Place, depth: usize) {
        if self.too_deep(depth) {
            return self.token("...");
        }
        match self.terms.view(term) {
            View::Var(number) => match self.options.variable_names.get(&number) {
                Some(name) => self.token(name),
                None => self.token(&format!("_{number}")),
            },
            View::Int(value) => self.token(&value.to_string()),
            View::Big(value) => self.integer(value.into_owned()),
            View::Digits(digits) => self.token(digits),
            View::Float(value) => self.token(&format_float(value)),
            View::String(text) if self.options.quoted => self.token(&quote_string(text)),
            View::String(text) => self.token(text),
            View::Atom(name) => {
                if !matches!(place, Place::Alone(_)) && self.ops.is_operator(name) {
                    self.open("(", ")");
                }
                self.token(&self.spelling(name));
            }
            View::Compound { name, arity } => self.compound(term, name, arity, place, depth),
        }
    }

    /// The digits of a huge integer take long to compute, so that is not begun unless they may fit.
    fn integer(&mut self, value: IBig) {
        let may_fit = !is_huge(&value) || value.bit_len() / 10 * 3 <= self.options.max_bytes;
        match may_fit.then(|| self.terms.digits(value)).flatten() {
            Some(digits) => self.token(&digits),
            None => self.is_cut = true,
        }
    }

    fn compound(&mut self, term: T::Term, name: Atom, arity: u32, place: Place, depth: usize) {
        let WriteOptions { dotlists, ignore_ops, numbervars, .. } = *self.options;
        match (name, arity) {
            (Atom::DOT, 2) if !dotlists => {
                self.token("[");
                return self.element(term, depth + 1);
            }
            (Atom::CURLY, 1) if !(dotlists && ignore_ops) => {
                self.open("{", "}");
                return self.schedule(term, 0, Place::Alone(MAX_PRIORITY), depth);
            }
            (Atom::NUMBERED_VAR, 1) if numbervars => {
                let name = match self.terms.view(self.terms.arg(term, 0)) {
                    View::Atom(name) if self.options.lenient => {
                        named_variable(self.atoms.text(name))
                    }
                    number => numbered_variable(number),
                };
                if let Some(name) = name {
                    return self.token(&name);
                }
            }
            _ => {}
        }
        match self.operator(name, arity) {
            Some(op) => self.operation(term, name, op, place, depth),
            None => {
                self.token(&self.spelling(name));
                self.out.verbatim("(");
                self.tasks.push(Task::Arguments { term, next: 0, arity, depth });
            }
        }
    }

    fn operation(&mut self, term: T::Term, name: Atom, op: Op, place: Place, depth: usize) {
        if place.encloses(op) {
            self.open("(", ")");
        }
        match op.kind.class() {
            OpClass::Prefix => {
                self.out.prefix_operator(&self.spelling(name));
                let mut operand = Place::Right(op.right_limit());
                if !self.options.lenient && self.looks_negative(term, name, op, depth) {
                    self.open("(", ")");
                    operand = Place::Alone(MAX_PRIORITY);
                }
                self.schedule(term, 0, operand, depth);
            }
            OpClass::Infix => {
                self.schedule(term, 1, Place::Right(op.right_limit()), depth);
                self.tasks.push(Task::Infix(name));
                self.schedule(term, 0, Place::Left(op), depth);
            }
            OpClass::Postfix => {
                self.tasks.push(Task::Postfix(name));
                self.schedule(term, 0, Place::Left(op), depth);
            }
        }
    }

    /// The operator with which to write a term of this name and arity.
    fn operator(&self, name: Atom, arity: u32) -> Option<Op> {
        if self.options.ignore_ops || arity > 2 {
            return None;
        }
        let ops = self.ops.definitions(name);
        match (name, arity) {
            (Atom::COMMA, 2) => Some(Op::COMMA),
            (Atom::COMMA | Atom::DOT, _) => None,
            // A bar that could stand bare in a list would begin its tail.
            (Atom::BAR, 2) => ops.infix.filter(|op| op.priority > Op::COMMA.priority),
            (_, 2) => ops.infix,
            // A name that is both would be read as the infix operator wherever it could be.
            (_, 1) => ops.postfix.filter(|_| ops.infix.is_none()).or(ops.prefix),
            _ => None,
        }
    }

    /// Whether operator notation would put a prefix minus before a digit. ISO Prolog reads `- 1`
    /// as a number, so such a term is written `- (1)`.
    fn looks_negative(&self, mut term: T::Term, name: Atom, op: Op, mut depth: usize) -> bool {
        if name != Atom::MINUS {
            return false;
        }
        let mut place = Place::Right(op.right_limit());
        while !self.too_deep(depth + 1) {
            (term, depth) = (self.terms.arg(term, 0), depth + 1);
            let op = match self.terms.view(term) {
                View::Int(value) => return value >= 0,
                View::Big(value) => return *value >= IBig::ZERO,
                View::Digits(digits) => return !digits.starts_with('-'),
                View::Float(value) => return value.is_nan() || value.is_sign_positive(),
                View::Compound { name, arity } => self.operator(name, arity),
                View::Var(_) | View::Atom(_) | View::String(_) => None,
            };
            match op {
                Some(op) if op.kind.class() != OpClass::Prefix && !place.encloses(op) => {
                    place = Place::Left(op);
                }
                _ => break,
            }
        }
        false
    }

    /// Schedules the head of the list `cell`, which is at `depth`, and all that follows it.
    fn element(&mut self, cell: T::Term, depth: usize) {
        self.tasks.push(Task::Tail { tail: self.terms.arg(cell, 1), depth });
        self.schedule(cell, 0, Place::ARGUMENT, depth - 1);
    }

    fn tail(&mut self, tail: T::Term, depth: usize) {
        match self.terms.view(tail) {
            View::Atom(Atom::NIL) => self.out.verbatim("]"),
            View::Compound { name: Atom::DOT, arity: 2 } if self.too_deep(depth + 1) => {
                self.out.verbatim("|...]");
            }
            View::Compound { name: Atom::DOT, arity: 2 } => {
                self.comma();
                self.element(tail, depth + 1);
            }
            _ => {
                self.open("|", "]");
                self.tasks.push(Task::Term { term: tail, place: Place::ARGUMENT, depth });
            }
        }
    }

    /// Schedules an argument of `parent`, which is at `depth`.
    fn schedule(&mut self, parent: T::Term, index: u32, place: Place, depth: usize) {
        let term = self.terms.arg(parent, index);
        self.tasks.push(Task::Term { term, place, depth: depth + 1 });
    }

    fn open(&mut self, open: &str, close: &'static str) {
        self.token(open);
        self.tasks.push(Task::Close(close));
    }

    fn token(&mut self, token: &str) {
        self.out.token(token);
    }

    fn comma(&mut self) {
        self.out.verbatim(if self.options.spacing { ", " } else { "," });
    }

    fn too_deep(&self, depth: usize) -> bool {
        self.options.max_depth != 0 && depth > self.options.max_depth
    }

    fn spelling(&self, name: Atom) -> Cow<'a, str> {
        let text = self.atoms.text(name);
        if self.options.quoted { quote_atom(text) } else { Cow::Borrowed(text) }
    }
}

fn named_variable(name: &str) -> Option<String> {
    let is_name =
        name.starts_with(chars::is_variable_start) && name.chars().all(chars::is_alphanumeric);
    is_name.then(|| name.to_owned())
}

fn is_huge(value: &IBig) -> bool {
    value.bit_len() > HUGE_BITS
}

/// The name of `'$VAR'(N)`: `A` to `Z`, then `A1` and so on.
fn numbered_variable(number: View) -> Option<String> {
    let number = match number {
        View::Int(number) => IBig::from(number),
        View::Big(number) if !is_huge(&number) => number.into_owned(),
        View::Digits(digits) if digits.len() <= HUGE_BITS / 4 => digits.parse().ok()?,
        _ => return None,
    };
    if number < IBig::ZERO {
        return None;
    }
    let letter = char::from(b'A' + u8::try_from(&number % IBig::from(26)).ok()?);
    let round = number / IBig::from(26);
    Some(if round.is_zero() { letter.to_string() } else { format!("{letter}{round}") })
}
