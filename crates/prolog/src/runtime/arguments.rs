//! Reading the arguments of built-ins, with the errors that ISO gives for the wrong ones.

use super::Context;
use chrg_syntax::Atom;
use chrg_wam::{Cell, Functor, MAX_PREDICATE_ARITY, Number, Result};

impl Context<'_> {
    /// Unifies two terms, in the form that a built-in returns.
    #[inline]
    pub fn unify(&mut self, left: Cell, right: Cell) -> Result<bool> {
        Ok(self.machine.heap.unify(left, right))
    }

    #[inline]
    pub fn atom_arg(&mut self, term: Cell) -> Result<Atom> {
        self.heap.deref(term).as_atom().ok_or_else(|| self.expected("atom", term))
    }

    /// An integer. One of more than 64 bits gives the nearest that fits.
    #[inline]
    pub fn integer_arg(&mut self, term: Cell) -> Result<i64> {
        match self.heap.number(term) {
            Some(Number::Int(value)) => Ok(value),
            Some(Number::Big(value)) => Ok(if value < 0.into() { i64::MIN } else { i64::MAX }),
            _ => Err(self.expected("integer", term)),
        }
    }

    /// An integer that is not negative.
    pub fn natural_arg(&mut self, term: Cell) -> Result<usize> {
        let value = term.as_int().map_or_else(|| self.integer_arg(term), Ok)?;
        usize::try_from(value).map_err(|_| self.domain_error("not_less_than_zero", term))
    }

    /// The dereferenced elements of a proper list.
    pub fn list_arg(&mut self, list: Cell) -> Result<Vec<Cell>> {
        let mut items = Vec::with_capacity(self.list_length_arg(list)?);
        items.extend(self.heap.items(list));
        Ok(items)
    }

    /// The length of a proper list.
    pub fn list_length_arg(&mut self, list: Cell) -> Result<usize> {
        let (length, end) = self.heap.skip_list(list);
        self.check_list_end(list, end).map(|()| length)
    }

    /// Raises the error for a list that does not `end` in `[]`.
    #[inline]
    pub fn check_list_end(&mut self, list: Cell, end: Cell) -> Result<()> {
        match end {
            Cell::NIL => Ok(()),
            _ if end.is_var() => Err(self.instantiation_error()),
            _ => Err(self.type_error("list", list)),
        }
    }

    /// Checks that an output argument could be a list.
    pub fn partial_list_arg(&mut self, list: Cell) -> Result<()> {
        let (_, end) = self.heap.skip_list(list);
        if end == Cell::NIL || end.is_var() { Ok(()) } else { Err(self.type_error("list", list)) }
    }

    /// A goal or head, perhaps behind `Module:`, with its module (else `module`) and its functor.
    pub fn callable_arg(&mut self, module: Atom, term: Cell) -> Result<(Atom, Cell, Functor)> {
        let (module, term) = self.strip_module(module, term);
        match self.heap.functor(term) {
            None => Err(self.expected("callable", term)),
            Some(functor) if functor == Functor::new(Atom::COLON, 2) => {
                let prefix = self.heap.arg(term, 0);
                Err(self.expected("module", prefix))
            }
            Some(functor) if functor.arity() > MAX_PREDICATE_ARITY => {
                Err(self.representation_error("max_procedure_arity"))
            }
            Some(functor) => Ok((module, term, functor)),
        }
    }

    /// `Name/Arity` or `Name//Arity`, perhaps behind `Module:`, with its module (else `module`).
    pub fn indicator_arg(&mut self, module: Atom, term: Cell) -> Result<(Atom, Functor)> {
        let (module, term) = self.strip_module(module, term);
        let nonterminal = self.atoms.intern("//");
        let ([name, arity], extra) =
            match (self.heap.unpack(term, Atom::SLASH), self.heap.unpack(term, nonterminal)) {
                (Some(parts), _) => (parts, 0),
                (_, Some(parts)) => (parts, 2),
                _ => return Err(self.expected("predicate_indicator", term)),
            };
        let (module, name) = self.strip_module(module, name);
        if name.is_var() || arity.is_var() {
            return Err(self.instantiation_error());
        }
        match (self.atom_arg(name)?, self.natural_arg(arity)?.saturating_add(extra)) {
            (_, arity) if arity > Functor::MAX_ARITY => Err(self.representation_error("max_arity")),
            (_, arity) if arity > MAX_PREDICATE_ARITY => {
                Err(self.representation_error("max_procedure_arity"))
            }
            (name, arity) => Ok((module, Functor::new(name, arity))),
        }
    }

    /// The members of a list or a conjunction, as declarations take them, each with its module.
    pub fn declared_items(&mut self, module: Atom, term: Cell) -> Result<Vec<(Atom, Cell)>> {
        if self.heap.is_cyclic(term) {
            return Err(self.representation_error("acyclic_term"));
        }
        let (mut items, mut waiting) = (Vec::new(), vec![(module, term)]);
        while let Some((module, term)) = waiting.pop() {
            let (module, term) = self.strip_module(module, term);
            // `[:|+]` is no list, but the meta-predicate declaration of `[File|Files]`.
            let list = self
                .heap
                .unpack(term, Atom::DOT)
                .filter(|&[_, rest]| rest == Cell::NIL || !rest.is_atomic());
            match self.heap.unpack(term, Atom::COMMA).or(list) {
                Some([first, rest]) => waiting.extend([(module, rest), (module, first)]),
                None if term == Cell::NIL => {}
                None => items.push((module, term)),
            }
        }
        Ok(items)
    }
}
