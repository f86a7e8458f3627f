//! Handlers that build terms, unify with them and take them apart.

use crate::cell::{Cell, Functor, tag};
use crate::code::{Operand, Reg, Types};
use crate::machine::Machine;
use crate::unchecked::{at, each_below};

impl Machine {
    #[inline(always)]
    pub(super) fn build(&mut self, functor: Functor, args: &[Operand]) -> Cell {
        self.heap.build(functor, |position, place| match *at(args, position) {
            Operand::Value(reg) => self.x[reg],
            Operand::Const(value) => value,
            Operand::Fresh(reg) => {
                self.x[reg] = Cell::pointer(tag::VAR, place);
                self.x[reg]
            }
        })
    }

    #[inline(always)]
    pub(super) fn get_const(&mut self, term: Cell, value: Cell) -> bool {
        let term = self.heap.deref(term);
        if term.is_var() {
            self.heap.bind(term, value);
        }
        term.is_var() || term == value
    }

    #[inline(always)]
    pub(super) fn match_list(&mut self, term: Cell, head: Reg, tail: Reg) -> bool {
        if term.is_list() {
            self.x[head] = self.heap.get(term.index());
            self.x[tail] = self.heap.get(term.index() + 1);
        }
        term.is_list()
    }

    /// Binds `var` to a new list cell with this head, and gives its tail, a new variable.
    #[inline(always)]
    fn extend_list(&mut self, var: Cell, head: Cell) -> Cell {
        let tail = Cell::pointer(tag::VAR, self.heap.top() + 1);
        let list = self.heap.cons(head, tail);
        self.heap.bind(var, list);
        tail
    }

    #[inline(always)]
    pub(super) fn get_list(&mut self, src: Reg, head: Reg, tail: Reg) -> bool {
        let term = self.value(src);
        if !term.is_var() {
            return self.match_list(term, head, tail);
        }
        let element = Cell::pointer(tag::VAR, self.heap.top());
        self.x[head] = element;
        self.x[tail] = self.extend_list(term, element);
        true
    }

    #[inline(always)]
    pub(super) fn get_list_value(&mut self, src: Reg, head: Reg, tail: Reg) -> bool {
        let (term, element) = (self.value(src), self.x[head]);
        if term.is_var() {
            self.x[tail] = self.extend_list(term, element);
            return true;
        }
        term.is_list() && {
            self.x[tail] = self.heap.get(term.index() + 1);
            self.heap.unify(element, self.heap.get(term.index()))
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
            && (term.args()..).zip(args).all(|(place, &arg)| {
                let found = self.heap.get(place);
                match arg {
                    Operand::Fresh(reg) => {
                        self.x[reg] = found;
                        true
                    }
                    Operand::Value(reg) => self.heap.unify(self.x[reg], found),
                    Operand::Const(value) => self.get_const(found, value),
                }
            })
    }

    #[inline(always)]
    pub(super) fn match_struct(&mut self, src: Reg, functor: Functor, args: &[Reg]) -> bool {
        let term = self.value(src);
        let matches = term.tag() == tag::STRUCT && self.heap.get(term.index()) == functor.0;
        if matches {
            each_below(args.len(), |position| {
                self.x[*at(args, position)] = self.heap.get(term.index() + 1 + position)
            });
        }
        matches
    }

    #[inline(always)]
    pub(super) fn has_type(&self, src: Reg, types: Types) -> bool {
        let term = self.value(src);
        let bit = match term.tag() {
            tag::BOXED if self.heap.float(term).is_some() => Types::FLOAT_BIT,
            tag::BOXED if self.heap.is_string(term) => Types::STRING_BIT,
            tag => tag,
        };
        types.0 >> bit & 1 != 0
    }
}
