//! Handlers that build terms, unify with them and take them apart.

use crate::cell::{Cell, Functor, tag};
use crate::code::{Operand, Reg, Types};
use crate::machine::Machine;
use crate::unrolled::each_below;

impl Machine {
    #[inline(always)]
    pub(super) fn build(&mut self, functor: Functor, args: &[Operand]) -> Cell {
        self.heap.build_of(functor, args.len(), |position, place| match args[position] {
            Operand::Value(reg) => self.x[reg],
            Operand::Const(value) => value,
            Operand::Fresh(reg) => {
                self.x[reg] = Cell::pointer(tag::VAR, place);
                self.x[reg]
            }
        })
    }

    #[inline(always)]
    pub(super) fn match_list(&mut self, term: Cell, head: Reg, tail: Reg) -> bool {
        if term.is_list() {
            let pair = self.heap.cells_from(term.index(), 2);
            (self.x[head], self.x[tail]) = (pair[0], pair[1]);
        }
        term.is_list()
    }

    /// Binds `var` to a new list cell with this head, and puts its tail, a new variable, in a register.
    #[inline(always)]
    fn extend_list(&mut self, var: Cell, head: Cell, tail: Reg) {
        let rest = Cell::pointer(tag::VAR, self.heap.top() + 1);
        let list = self.heap.cons(head, rest);
        self.x[tail] = rest;
        self.heap.bind(var, list);
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, src: Reg, head: Reg, tail: Reg) -> bool {
        let term = self.value(src);
        if !term.is_var() {
            return self.match_list(term, head, tail);
        }
        let element = Cell::pointer(tag::VAR, self.heap.top());
        self.x[head] = element;
        self.extend_list(term, element, tail);
        true
    }

    #[inline(always)]
    pub(super) fn get_list_value(&mut self, src: Reg, head: Reg, tail: Reg) -> bool {
        let (term, element) = (self.value(src), self.x[head]);
        if term.is_var() {
            self.extend_list(term, element, tail);
            return true;
        }
        term.is_list() && {
            let pair = self.heap.cells_from(term.index(), 2);
            self.x[tail] = pair[1];
            element == pair[0] || self.heap.unify(element, pair[0])
        }
    }

    #[inline(always)]
    pub(super) fn get_struct(&mut self, src: Reg, functor: Functor, args: &[Operand]) -> bool {
        let term = self.value(src);
        if term.is_var() {
            let built = self.build(functor, args);
            self.heap.bind(term, built);
            return true;
        }
        term.is_compound()
            && self.heap.functor_of(term) == functor
            && self.unify_arguments(term.args(), args)
    }

    #[inline(never)]
    fn unify_arguments(&mut self, first: usize, args: &[Operand]) -> bool {
        (first..).zip(args).all(|(place, &arg)| {
            let found = self.heap.get(place);
            match arg {
                Operand::Fresh(reg) => {
                    self.x[reg] = found;
                    true
                }
                Operand::Value(reg) => self.heap.unify(self.x[reg], found),
                Operand::Const(value) => self.heap.unify_constant(found, value),
            }
        })
    }

    #[inline(always)]
    pub(super) fn get_arguments(&mut self, src: Reg, functor: Functor, args: &[Reg]) -> bool {
        let term = self.value(src);
        if term.is_var() {
            self.bind_to_skeleton(term, functor, args);
        }
        term.is_var() || self.match_struct(term, functor, args)
    }

    #[inline(never)]
    fn bind_to_skeleton(&mut self, var: Cell, functor: Functor, args: &[Reg]) {
        let built = self.heap.build(functor, |position, place| {
            self.x[args[position]] = Cell::pointer(tag::VAR, place);
            self.x[args[position]]
        });
        self.heap.bind(var, built);
    }

    #[inline(always)]
    pub(super) fn match_struct(&mut self, term: Cell, functor: Functor, args: &[Reg]) -> bool {
        let Some(cells) = self.heap.arguments_if(term, functor, args.len()) else { return false };
        each_below(args.len(), |position| self.x[args[position]] = cells[position]);
        true
    }

    #[inline(always)]
    pub(super) fn take_argument(&mut self, position: Reg, term: Reg, dst: Reg) -> bool {
        let (position, term) = (self.value(position), self.value(term));
        let offset = position.count_value().wrapping_sub(1);
        let exists =
            position.is_int() && term.is_compound() && offset < self.heap.functor_of(term).arity();
        if exists {
            self.x[dst] = self.heap.get(term.args() + offset);
        }
        exists
    }

    #[inline(always)]
    pub(super) fn take_functor(&mut self, src: Reg, name: Reg, arity: Reg) -> bool {
        let term = self.value(src);
        (self.x[name], self.x[arity]) = if term.is_compound() {
            let functor = self.heap.functor_of(term);
            (Cell::atom(functor.name()), Cell::count(functor.arity()))
        } else {
            (term, Cell::ZERO)
        };
        !term.is_var()
    }

    #[inline(always)]
    pub(super) fn has_type(&self, term: Cell, types: Types) -> bool {
        let bit = if term.tag() == tag::BOXED { self.type_bit_of_boxed(term) } else { term.tag() };
        u64::from(types.0) >> bit & 1 != 0
    }

    #[inline(never)]
    fn type_bit_of_boxed(&self, term: Cell) -> u64 {
        match self.heap.float(term) {
            Some(_) => Types::FLOAT_BIT,
            None if self.heap.is_string(term) => Types::STRING_BIT,
            None => tag::BOXED,
        }
    }
}
