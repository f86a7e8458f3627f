//! Persistent sets of natural numbers, as ground terms on the heap.
//!
//! A set is a big-endian Patricia tree whose leaves are words of bits (Okasaki and Gill, *Fast
//! Mergeable Integer Maps*, 1998). Equal sets are identical terms, and a result shares with its
//! operands every subtree that it does not change, so adding a few members to a large set costs its depth.
//!
//! A term is checked as it is read, and a branch's bit is lower than its parent's, so no term can
//! make a function here recurse more than 32 deep.

use chrg_syntax::Atom;
use chrg_wam::{Cell, Heap};

const WORD: u32 = u32::BITS;

pub const EMPTY: Cell = Cell::NIL;

/// A subtree, and the bit that its parent branches on.
#[derive(Clone, Copy)]
struct Tree {
    term: Cell,
    above: u32,
}

#[derive(Clone, Copy)]
enum Node {
    Empty,
    /// `-(Block, Bits)`: the members from `Block * WORD` on.
    Leaf {
        block: u32,
        bits: u32,
    },
    /// `-(Prefix, Bit, Size, Low, High)`: the blocks that agree with Prefix above Bit, by that bit.
    Branch {
        prefix: u32,
        bit: u32,
        size: u32,
        low: Tree,
        high: Tree,
    },
}

fn root(term: Cell) -> Tree {
    Tree { term, above: u32::MAX }
}

fn read(heap: &Heap, Tree { term, above }: Tree) -> Node {
    let number = |cell: Cell| heap.deref(cell).as_int().unwrap_or(0) as u32;
    match *heap.args(heap.deref(term)) {
        [block, bits] => Node::Leaf { block: number(block), bits: number(bits) },
        [prefix, bit, size, low, high] if number(bit).is_power_of_two() && number(bit) < above => {
            let [low, high] = [low, high].map(|term| Tree { term, above: number(bit) });
            Node::Branch { prefix: number(prefix), bit: number(bit), size: number(size), low, high }
        }
        _ => Node::Empty,
    }
}

impl Node {
    fn size(self) -> u32 {
        match self {
            Node::Empty => 0,
            Node::Leaf { bits, .. } => bits.count_ones(),
            Node::Branch { size, .. } => size,
        }
    }

    /// Its prefix and the bit that it branches on, which is 0 for a leaf.
    fn place(self) -> (u32, u32) {
        match self {
            Node::Empty => (0, 0),
            Node::Leaf { block, .. } => (block, 0),
            Node::Branch { prefix, bit, .. } => (prefix, bit),
        }
    }
}

fn prefix_above(bit: u32, block: u32) -> u32 {
    block & !(bit | (bit - 1))
}

fn leaf(heap: &mut Heap, block: u32, bits: u32) -> Cell {
    match bits {
        0 => EMPTY,
        _ => heap.compound(Atom::MINUS, &[block, bits].map(|n| Cell::count(n as usize))),
    }
}

fn branch(heap: &mut Heap, prefix: u32, bit: u32, low: Cell, high: Cell) -> Cell {
    match (size(heap, low), size(heap, high)) {
        (0, _) => high,
        (_, 0) => low,
        (below, beyond) => {
            let [prefix, bit, size] =
                [prefix, bit, below.saturating_add(beyond)].map(|n| Cell::count(n as usize));
            heap.compound(Atom::MINUS, &[prefix, bit, size, low, high])
        }
    }
}

pub fn size(heap: &Heap, set: Cell) -> u32 {
    read(heap, root(set)).size()
}

pub fn contains(heap: &Heap, set: Cell, member: u32) -> bool {
    word_of(heap, root(set), member / WORD) >> (member % WORD) & 1 == 1
}

fn word_of(heap: &Heap, mut tree: Tree, wanted: u32) -> u32 {
    loop {
        match read(heap, tree) {
            Node::Leaf { block, bits } if block == wanted => return bits,
            Node::Branch { bit, low, high, .. } => {
                tree = if wanted & bit == 0 { low } else { high }
            }
            _ => return 0,
        }
    }
}

/// Calls `visit` with each member of `set` that `other` lacks, in ascending order.
pub fn each_in_difference(heap: &Heap, set: Cell, other: Cell, visit: &mut impl FnMut(u32)) {
    difference(heap, root(set), root(other), visit);
}

fn difference(heap: &Heap, tree: Tree, other: Tree, visit: &mut impl FnMut(u32)) {
    match read(heap, tree) {
        _ if tree.term == other.term => {}
        Node::Empty => {}
        Node::Leaf { block, bits } => {
            let mut rest = bits & !word_of(heap, other, block);
            while rest != 0 {
                visit(block.wrapping_mul(WORD) + rest.trailing_zeros());
                rest &= rest - 1;
            }
        }
        Node::Branch { prefix, bit, low, high, .. } => {
            let [other_low, other_high] = match read(heap, other) {
                node @ Node::Branch { low, high, .. } if node.place() == (prefix, bit) => {
                    [low, high]
                }
                _ => [other, other],
            };
            difference(heap, low, other_low, visit);
            difference(heap, high, other_high, visit);
        }
    }
}

/// `set` with these members, which are quickest in ascending order.
pub fn with(heap: &mut Heap, set: Cell, members: &[u32]) -> Cell {
    changed(heap, set, members, |word, bits| word | bits)
}

/// `set` without these members.
pub fn without(heap: &mut Heap, set: Cell, members: &[u32]) -> Cell {
    changed(heap, set, members, |word, bits| word & !bits)
}

fn changed(heap: &mut Heap, set: Cell, members: &[u32], change: fn(u32, u32) -> u32) -> Cell {
    members.chunk_by(|a, b| a / WORD == b / WORD).fold(set, |set, neighbours| {
        let block = neighbours[0] / WORD;
        let bits = neighbours.iter().fold(0, |bits, member| bits | 1 << (member % WORD));
        let old = word_of(heap, root(set), block);
        match change(old, bits) {
            new if new == old => set,
            new => with_word(heap, root(set), block, new),
        }
    })
}

fn with_word(heap: &mut Heap, tree: Tree, block: u32, bits: u32) -> Cell {
    match read(heap, tree) {
        Node::Empty => leaf(heap, block, bits),
        Node::Leaf { block: same, .. } if same == block => leaf(heap, block, bits),
        Node::Branch { prefix, bit, low, high, .. } if prefix_above(bit, block) == prefix => {
            let (low, high) = match block & bit {
                0 => (with_word(heap, low, block, bits), high.term),
                _ => (low.term, with_word(heap, high, block, bits)),
            };
            branch(heap, prefix, bit, low, high)
        }
        elsewhere => {
            let bit = 1 << ((elsewhere.place().0 ^ block) | 1).ilog2();
            let new = leaf(heap, block, bits);
            let (low, high) = if block & bit == 0 { (new, tree.term) } else { (tree.term, new) };
            branch(heap, prefix_above(bit, block), bit, low, high)
        }
    }
}
