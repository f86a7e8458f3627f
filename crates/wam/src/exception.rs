//! Exceptions, and the error terms of ISO Prolog.

use crate::cell::{Cell, Functor};
use crate::machine::Machine;
use chrg_syntax::Atom;

/// Why a goal neither succeeded nor failed.
#[derive(Clone, Copy, Debug)]
pub enum Exception {
    /// A term that `catch/3` may catch.
    Ball(Cell),
    /// A term that ends the whole query, whatever it would catch.
    Abort(Cell),
    /// `halt/1` was called with this status.
    Halt(i32),
}

/// A value, or the exception that came in its place.
pub type Result<T> = std::result::Result<T, Exception>;

impl Machine {
    /// The atom with this text.
    #[inline]
    pub fn atom(&mut self, text: &str) -> Cell {
        Cell::atom(self.atoms.intern(text))
    }

    /// The term `name(args...)`.
    pub fn compound(&mut self, name: &str, args: &[Cell]) -> Cell {
        let name = self.atoms.intern(name);
        self.heap.compound(name, args)
    }

    /// The term `Name/Arity`.
    pub fn indicator(&mut self, functor: Functor) -> Cell {
        self.heap.compound(Atom::SLASH, &[Cell::atom(functor.name()), Cell::count(functor.arity())])
    }

    /// `error(Formal, _)`. The emulator fills in the built-in that raised it.
    pub fn error(&mut self, formal: Cell) -> Exception {
        let context = self.heap.new_var();
        Exception::Ball(self.heap.compound(Atom::ERROR, &[formal, context]))
    }

    fn error_with(&mut self, name: &str, words: &[&str], culprit: Option<Cell>) -> Exception {
        let mut args: Vec<Cell> = words.iter().map(|word| self.atom(word)).collect();
        args.extend(culprit);
        let formal = self.compound(name, &args);
        self.error(formal)
    }

    /// An argument is a variable where it may not be.
    pub fn instantiation_error(&mut self) -> Exception {
        self.error_with("instantiation_error", &[], None)
    }

    /// An argument is bound where it must be a variable.
    pub fn uninstantiation_error(&mut self, culprit: Cell) -> Exception {
        self.error_with("uninstantiation_error", &[], Some(culprit))
    }

    /// An argument has the wrong type.
    pub fn type_error(&mut self, expected: &str, culprit: Cell) -> Exception {
        self.error_with("type_error", &[expected], Some(culprit))
    }

    /// A type error, or an instantiation error if `culprit` is a variable.
    pub fn expected(&mut self, expected: &str, culprit: Cell) -> Exception {
        if self.heap.deref(culprit).is_var() {
            self.instantiation_error()
        } else {
            self.type_error(expected, culprit)
        }
    }

    /// An argument has the right type but a wrong value.
    pub fn domain_error(&mut self, domain: &str, culprit: Cell) -> Exception {
        self.error_with("domain_error", &[domain], Some(culprit))
    }

    /// There is no such procedure, stream or file.
    pub fn existence_error(&mut self, kind: &str, culprit: Cell) -> Exception {
        self.error_with("existence_error", &[kind], Some(culprit))
    }

    /// The action is not allowed on this kind of thing.
    pub fn permission_error(&mut self, action: &str, kind: &str, culprit: Cell) -> Exception {
        self.error_with("permission_error", &[action, kind], Some(culprit))
    }

    /// A limit of the implementation was passed.
    pub fn representation_error(&mut self, limit: &str) -> Exception {
        self.error_with("representation_error", &[limit], None)
    }

    /// An expression has no value.
    pub fn evaluation_error(&mut self, reason: &str) -> Exception {
        self.error_with("evaluation_error", &[reason], None)
    }

    /// Memory, time or steps have run out.
    pub fn resource_error(&mut self, resource: &str) -> Exception {
        self.error_with("resource_error", &[resource], None)
    }

    /// Names the procedure in an error that names none yet.
    pub fn blame(&mut self, exception: Exception, functor: Functor) {
        if let Exception::Ball(ball) = exception
            && let Some([_, context]) = self.heap.unpack(ball, Atom::ERROR)
            && (context.is_var()
                || self
                    .heap
                    .args(context)
                    .first()
                    .is_some_and(|&first| self.heap.deref(first).is_var()))
        {
            let args = [self.indicator(functor), self.heap.new_var()];
            let filled = self.compound("context", &args);
            self.heap.unify(context, filled);
        }
    }
}
