//! Between terms on the heap and the syntax crate's trees and writer.

use super::Context;
use chrg_syntax::{Atom, Node, PackedClause, Tree};
use chrg_wam::{Cell, Functor, Machine, Number, Result};
use std::borrow::Borrow;

/// Terms on the heap, as the writer sees them. A variable's number is [`Cell::var_number`].
pub struct HeapTerms<'a>(pub &'a Machine);

impl Context<'_> {
    /// Builds the term that was read, and gives it with its variables in the order of `tree.variables`.
    pub fn put_tree(&mut self, tree: &Tree) -> Result<(Cell, Vec<Cell>)> {
        self.put_nodes(tree, drop)
    }

    /// Like [`Context::put_tree`], and gives `each` the term of every node in turn.
    pub fn put_nodes(&mut self, tree: &Tree, each: impl FnMut(Cell)) -> Result<(Cell, Vec<Cell>)> {
        self.reserve(2 * size_of::<Cell>() * tree.nodes.len())?;
        self.put_postfix(tree.variables.len(), tree.nodes.iter(), each)
    }

    /// Builds a clause of the library.
    pub(crate) fn put_packed(&mut self, clause: PackedClause) -> Result<Cell> {
        Ok(self.put_postfix(clause.variables, clause, drop)?.0)
    }

    fn put_postfix(
        &mut self,
        variables: usize,
        nodes: impl Iterator<Item: Borrow<Node>>,
        mut each: impl FnMut(Cell),
    ) -> Result<(Cell, Vec<Cell>)> {
        // SWI-Prolog's name for the list cell, which is `'.'` here.
        let alias = self.is_swi_dialect().then(|| self.atoms.intern("[|]"));
        let named = |name: Atom| if Some(name) == alias { Atom::DOT } else { name };
        let heap = &mut self.machine.heap;
        let variables: Vec<Cell> = (0..variables).map(|_| heap.new_var()).collect();
        let mut done: Vec<Cell> = Vec::with_capacity(16);
        for node in nodes {
            let heap = &mut self.machine.heap;
            let term = match *node.borrow() {
                Node::Var(number) => variables[number as usize],
                Node::Atom(atom) => Cell::atom(named(atom)),
                Node::String(ref text) => self.string(text)?,
                Node::Int(value) => heap.int(value),
                Node::Big(ref value) => heap.put_number(Number::from(value.clone())),
                Node::Huge(ref digits) => self.value_of_digits((**digits).clone())?,
                Node::Float(value) => heap.put_number(Number::Float(value)),
                Node::Compound { arity, .. } if arity as usize > Functor::MAX_ARITY => {
                    return Err(self.representation_error("max_arity"));
                }
                Node::Compound { name, arity } => {
                    let first = done.len() - arity as usize;
                    let term = heap.compound(named(name), &done[first..]);
                    done.truncate(first);
                    term
                }
            };
            each(term);
            done.push(term);
        }
        Ok((done[0], variables))
    }

    /// The name, as `writeq/1` writes it.
    pub fn show_atom(&self, atom: Atom) -> String {
        chrg_syntax::quote_atom(self.atoms.text(atom)).to_string()
    }

    /// `name/arity`, for a message.
    pub fn show_functor(&self, functor: Functor) -> String {
        format!("{}/{}", self.show_atom(functor.name()), functor.arity())
    }
}
