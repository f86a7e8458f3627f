//! Clauses that were read ahead of time, as bytes to build into a program.
//!
//! The bytes are words of 32 bits: three counts, then the clauses, the nodes and the ends of the
//! names. The text of the names comes last. Only the build that packed them may unpack them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::{Atom, Atoms, Node, Tree};

type Word = [u8; 4];

/// The low bits of a node's first word. An integer or a float has its value in two more words.
mod tag {
    pub const BITS: u32 = 3;
    pub const VAR: u32 = 0;
    pub const ATOM: u32 = 1;
    pub const COMPOUND: u32 = 2;
    pub const INT: u32 = 3;
    pub const FLOAT: u32 = 4;
}

/// A compound term has its arity below the number of its name.
const ARITY_BITS: u32 = 8;

/// Where a clause's text begins and ends, how many variables it has, and where its nodes end.
type Clause = [u32; 4];

/// Packs the clauses of one text.
#[derive(Default)]
pub struct Packer {
    clauses: Vec<Clause>,
    nodes: Vec<u32>,
    names: Vec<Atom>,
    numbers: FxHashMap<Atom, u32>,
}

impl Packer {
    /// Adds the clause that was read from `text`, which lies after those of all earlier ones. It is
    /// left out if it has a string, a big integer or a very wide term.
    pub fn add(&mut self, text: Range<usize>, tree: &Tree) {
        let before = self.nodes.len();
        if tree.nodes.iter().try_for_each(|node| self.add_node(node)).is_none() {
            return self.nodes.truncate(before);
        }
        let fields = [text.start, text.end, tree.variables.len(), self.nodes.len()];
        self.clauses.push(fields.map(narrow));
    }

    fn add_node(&mut self, node: &Node) -> Option<()> {
        let (tag, value, bits) = match *node {
            Node::Var(number) => (tag::VAR, number, None),
            Node::Atom(name) => (tag::ATOM, self.number(name), None),
            Node::Compound { name, arity } if arity < 1 << ARITY_BITS => {
                (tag::COMPOUND, self.number(name).checked_mul(1 << ARITY_BITS)? | arity, None)
            }
            Node::Int(value) => (tag::INT, 0, Some(value.cast_unsigned())),
            Node::Float(value) => (tag::FLOAT, 0, Some(value.to_bits())),
            _ => return None,
        };
        self.nodes.push(value.checked_mul(1 << tag::BITS)? | tag);
        self.nodes.extend(bits.into_iter().flat_map(|bits| [bits as u32, (bits >> 32) as u32]));
        Some(())
    }

    fn number(&mut self, name: Atom) -> u32 {
        *self.numbers.entry(name).or_insert_with(|| {
            self.names.push(name);
            narrow(self.names.len() - 1)
        })
    }

    /// The bytes for [`Packed::new`]. `atoms` are those with which the clauses were read.
    pub fn finish(self, atoms: &Atoms) -> Vec<u8> {
        let mut text = String::new();
        let counts = [self.clauses.len(), self.nodes.len(), self.names.len()].map(narrow);
        let mut words = [&counts, self.clauses.as_flattened(), &self.nodes].concat();
        for name in self.names {
            text += atoms.text(name);
            words.push(narrow(text.len()));
        }
        words.into_iter().flat_map(u32::to_le_bytes).chain(text.bytes()).collect()
    }
}

fn narrow(count: usize) -> u32 {
    count.try_into().expect("a text that is built in has less than 4 GB")
}

fn value(word: Word) -> usize {
    u32::from_le_bytes(word) as usize
}

/// Packed clauses, with their names in one table of atoms.
pub struct Packed<'b> {
    clauses: &'b [[Word; 4]],
    nodes: &'b [Word],
    names: Vec<Atom>,
}

/// One clause. It iterates over its nodes, in the order of [`Tree::nodes`].
pub struct PackedClause<'p> {
    /// How many variables it has.
    pub variables: usize,
    /// Where the text goes on after it.
    pub next: usize,
    words: std::slice::Iter<'p, Word>,
    names: &'p [Atom],
}

impl<'b> Packed<'b> {
    /// Interns the names in what a [`Packer`] has made. It may panic on any other bytes.
    pub fn new(bytes: &'b [u8], atoms: &mut Atoms) -> Packed<'b> {
        let (words, _) = bytes.as_chunks();
        let [clauses, nodes, names] = [0, 1, 2].map(|position| value(words[position]));
        let (clauses, rest) = words[3..].split_at(4 * clauses);
        let (nodes, rest) = rest.split_at(nodes);
        let text = &bytes[size_of::<Word>() * (3 + clauses.len() + nodes.len() + names)..];
        let (text, mut start) = (str::from_utf8(text).expect("the names are text"), 0);
        let name =
            |&end| atoms.intern(&text[std::mem::replace(&mut start, value(end))..value(end)]);
        let names = rest[..names].iter().map(name).collect();
        Packed { clauses: clauses.as_chunks().0, nodes, names }
    }

    /// The clause that reading from `offset` gives, if that is one of these.
    pub fn clause_at(&self, offset: usize) -> Option<PackedClause<'_>> {
        let place = self.clauses.binary_search_by_key(&offset, |clause| value(clause[0])).ok()?;
        let [_, next, variables, end] = self.clauses[place].map(value);
        let start = place.checked_sub(1).map_or(0, |before| value(self.clauses[before][3]));
        let words = self.nodes[start..end].iter();
        Some(PackedClause { variables, next, words, names: &self.names })
    }
}

impl PackedClause<'_> {
    #[inline]
    fn word(&mut self) -> Option<u32> {
        self.words.next().copied().map(u32::from_le_bytes)
    }

    fn two_words(&mut self) -> Option<u64> {
        Some(u64::from(self.word()?) | u64::from(self.word()?) << 32)
    }
}

impl Iterator for PackedClause<'_> {
    type Item = Node;

    #[inline(always)]
    fn next(&mut self) -> Option<Node> {
        let word = self.word()?;
        let value = word >> tag::BITS;
        Some(match word % (1 << tag::BITS) {
            tag::VAR => Node::Var(value),
            tag::ATOM => Node::Atom(self.names[value as usize]),
            tag::COMPOUND => Node::Compound {
                name: self.names[(value >> ARITY_BITS) as usize],
                arity: value % (1 << ARITY_BITS),
            },
            tag::INT => Node::Int(self.two_words()?.cast_signed()),
            _ => Node::Float(f64::from_bits(self.two_words()?)),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{OpScope, Operators, ReadFlags, read_term};

    /// Each clause of `text` with where it stands.
    fn read_all(text: &str, atoms: &mut Atoms) -> Vec<(Range<usize>, Tree)> {
        let (standard, mut offset) = (Operators::standard(atoms), 0);
        std::iter::from_fn(|| {
            let read = read_term(text, offset, atoms, OpScope(&[&standard]), ReadFlags::default());
            Some((std::mem::replace(&mut offset, read.next)..read.next, read.term.unwrap()?))
        })
        .collect()
    }

    #[test]
    fn a_clause_unpacks_as_it_reads_or_is_left_out() {
        let wide = format!("w({}).", ["0"; 256].join(","));
        let text = format!(
            "p(X, _, [X|'é']) :- q(-7, 0.1, \"ab\", ''). big(a, 99999999999999999999). {wide}
             r(-9223372036854775807, -1.0e300)."
        );
        let (mut atoms, mut packer) = (Atoms::default(), Packer::default());
        read_all(&text, &mut atoms).into_iter().for_each(|(place, tree)| packer.add(place, &tree));
        let (bytes, mut others) = (packer.finish(&atoms), Atoms::default());
        others.intern("this moves the numbers of all later atoms");
        let packed = Packed::new(&bytes, &mut others);
        let is_packed = |(place, tree): (Range<usize>, Tree)| {
            assert!(packed.clause_at(place.start + 1).is_none());
            let Some(clause) = packed.clause_at(place.start) else { return false };
            assert_eq!((clause.variables, clause.next), (tree.variables.len(), place.end));
            assert_eq!(clause.collect::<Vec<_>>(), tree.nodes);
            true
        };
        let found: Vec<bool> = read_all(&text, &mut others).into_iter().map(is_packed).collect();
        assert_eq!(found, [true, false, false, true]);
    }
}
