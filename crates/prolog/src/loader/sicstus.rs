//! The clauses that only SICStus 3's operators make readable: `:- block`, `:- mode`, and CHR rules
//! with a guard `Ask & Tell`.
//!
//! Invariant: such an operator holds for one clause, which could not be read without it. To any
//! other clause these are plain atoms.

use super::reading::{begins_with, skip_layout};
use crate::runtime::{Context, Extension};
use chrg_syntax::{Atom, Node, OpType, Operators, Read};

impl Context<'_> {
    /// The clause at `offset`, if it is one of those.
    pub(super) fn read_as_sicstus(
        &mut self,
        text: &str,
        offset: usize,
        module: Atom,
    ) -> Option<Read> {
        let clause = skip_layout(&text[offset..]);
        let declares = |word: &&str| clause.starts_with(":-") && begins_with(clause, word);
        let (name, priority, kind, roots): (_, _, _, &[&str]) =
            match ["block", "mode"].into_iter().find(declares) {
                Some(word) => (word, 1150, OpType::Fx, &[":-"]),
                None if self.system.operators.extension >= Extension::Chr => {
                    ("&", 1050, OpType::Xfx, &["<=>", "==>", "@", "pragma"])
                }
                None => return None,
            };
        let mut more = Operators::default();
        more.define(self.atoms.intern(name), priority, kind);
        let read = self.read_text(text, offset, module, Some(&more));
        let root = read.term.as_ref().ok()?.as_ref()?.nodes.last()?;
        matches!(*root, Node::Compound { name, .. } if roots.contains(&self.atoms.text(name)))
            .then_some(read)
    }
}
