//! Attributed variables. They carry the user's attributes and the constraints that wait on them.

use super::Heap;
use crate::cell::{Cell, tag};
use chrg_syntax::Atom;

/// The cells of an attributed variable, after the one that is its value.
pub(crate) mod attvar {
    /// A list of `Module-Value`.
    pub const ATTRIBUTES: usize = 1;
    /// The number by which indexes hash the variable, or 0 if no constraint has held it.
    pub const ID: usize = 2;
    /// The constraints that hold the variable, as a chain.
    pub const WATCHERS: usize = 3;
    /// How many more watchers may come before the removed ones are swept out.
    pub const SWEEP_IN: usize = 4;
    pub const SIZE: usize = 5;
}

impl Heap {
    /// The cells of a new attributed variable that is to stand at `index`.
    pub(crate) fn blank_attvar(index: usize) -> [Cell; attvar::SIZE] {
        [Cell::pointer(tag::ATTVAR, index), Cell::NIL, Cell::ZERO, Cell::NIL, Cell::count(8)]
    }

    /// Makes an unbound variable an attributed one, if it is not already.
    pub(crate) fn attributed(&mut self, var: Cell) -> Cell {
        if var.tag() == tag::ATTVAR {
            return var;
        }
        let cells = Self::blank_attvar(self.top());
        self.extend(attvar::SIZE, |offset| cells[offset]);
        self.bind(var, cells[0]);
        cells[0]
    }

    /// The attributes of a term as a list of `Module-Value`: empty for all but attributed variables.
    pub fn attributes(&self, term: Cell) -> Cell {
        let term = self.deref(term);
        if term.tag() == tag::ATTVAR {
            self.deref(self.get(term.index() + attvar::ATTRIBUTES))
        } else {
            Cell::NIL
        }
    }

    /// Replaces the attributes of an unbound variable by a list of `Module-Value`.
    pub fn set_attributes(&mut self, var: Cell, attributes: Cell) {
        let var = self.deref(var);
        assert!(var.is_var(), "only variables have attributes");
        let var = self.attributed(var);
        self.assign(var.index() + attvar::ATTRIBUTES, attributes);
    }

    /// The value of one module's attribute.
    pub fn attribute(&self, term: Cell, module: Atom) -> Option<Cell> {
        self.items(self.attributes(term))
            .find(|&pair| self.arg(pair, 0) == Cell::atom(module))
            .map(|pair| self.arg(pair, 1))
    }

    /// Sets one module's attribute of an unbound variable, or deletes it if `value` is `None`.
    pub fn set_attribute(&mut self, var: Cell, module: Atom, value: Option<Cell>) {
        let key = Cell::atom(module);
        let mut pairs: Vec<Cell> = self.items(self.attributes(var)).collect();
        let position = pairs.iter().position(|&pair| self.arg(pair, 0) == key);
        let pair = value.map(|value| self.compound(Atom::MINUS, &[key, value]));
        match (position, pair) {
            (Some(position), Some(pair)) => pairs[position] = pair,
            (Some(position), None) => drop(pairs.remove(position)),
            (None, Some(pair)) => pairs.push(pair),
            (None, None) => return,
        }
        let attributes = self.list(pairs);
        self.set_attributes(var, attributes);
    }
}
