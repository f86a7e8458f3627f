//! Choosing, from all the occurrences of a constraint, the few that may fire.
//!
//! A filter is a tree of the first steps of their joins, in which equal steps are shared: a token
//! finds its rule among thousands by one hash look-up, and a phrase asks once for each kind of
//! neighbour. It only rules occurrences out. The rest then run in full, in their usual order.

use super::{IndexId, KindId, Store};
use crate::cell::Cell;
use crate::code::{Address, Cases, Types};
use crate::heap::Heap;
use crate::run::FailureSet;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The most partners that a path through a filter looks for.
pub(super) const MAX_DEPTH: usize = 4;

/// An argument of the active constraint (at depth 0) or of a partner found on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    /// Whose argument it is.
    pub depth: u8,
    /// Its position.
    pub arg: u16,
}

/// Something that must be so for an occurrence to fire.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum FilterStep {
    /// The argument is this atom or small integer, or has the functor whose cell this is.
    Key(Source, Cell),
    /// The argument has one of these keys.
    OneOf(Source, Arc<[Cell]>),
    /// The index, which is on one argument, has a constraint with this key. That is the partner at
    /// the next depth.
    Partner(IndexId, Source),
    /// The store has a constraint of this kind.
    Nonempty(KindId),
}

/// An occurrence that a filter may pick. The conditions can change while earlier occurrences run,
/// so they are tested only when its turn has come.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// Its code.
    pub address: Address,
    /// The types that its guard first of all asks for, and of which argument.
    pub types: Option<(Types, u16)>,
    /// The atoms for which its guard has failed, and the argument that the guard is a function of.
    pub failures: Option<(FailureSet, u16)>,
    /// A kind of which it needs a partner.
    pub partner: Option<KindId>,
}

/// Some occurrences, by their numbers. Most constraints have so few that they all fit in the bits.
#[derive(Debug, Default)]
pub(super) struct Occurrences {
    pub bits: u64,
    /// Those from 64 on.
    pub later: Vec<u32>,
}

impl Occurrences {
    fn add(&mut self, occurrence: u32) {
        match 1_u64.checked_shl(occurrence) {
            Some(bit) => self.bits |= bit,
            None => self.later.push(occurrence),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = u32> {
        let rests =
            std::iter::successors(Some(self.bits), |rest| Some(rest & rest.wrapping_sub(1)));
        let early = rests.take_while(|&rest| rest != 0).map(u64::trailing_zeros);
        early.chain(self.later.iter().copied())
    }

    fn only(&self) -> Option<u32> {
        match (self.bits.count_ones(), &self.later[..]) {
            (1, []) => Some(self.bits.trailing_zeros()),
            (0, &[only]) => Some(only),
            _ => None,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Node {
    /// Those that may fire once this node is reached.
    pub occurrences: Occurrences,
    pub branches: Vec<Branch>,
}

#[derive(Debug)]
#[repr(u8)]
pub(super) enum Branch {
    Keys(Source, Keys),
    Partner(Search),
    Nonempty(KindId, Node),
}

/// The look-up of a partner.
#[derive(Debug)]
pub(super) struct Search {
    pub index: IndexId,
    pub key: Source,
    pub next: Node,
    /// All the occurrences from `next` on.
    pub all: Occurrences,
}

/// Where the keys of one argument lead.
#[derive(Debug)]
pub(super) struct Keys {
    pub cases: Cases<Case>,
    pub nodes: Vec<Node>,
}

/// Where one key leads. It is small, so that a whole lexicon's stay in the processor's cache.
#[derive(Clone, Copy, Debug)]
pub(super) enum Case {
    Nowhere,
    Occurrence(u32),
    Node(u32),
}

impl Keys {
    fn new(all: Vec<(Cell, Node)>) -> Keys {
        let mut nodes = Vec::new();
        let case = |(key, node): (Cell, Node)| match node.occurrences.only() {
            Some(only) if node.branches.is_empty() => (key, Case::Occurrence(only)),
            _ => {
                nodes.push(node);
                (key, Case::Node(nodes.len() as u32 - 1))
            }
        };
        let cases: Vec<_> = all.into_iter().map(case).collect();
        Keys { cases: Cases::new(&cases, Case::Nowhere), nodes }
    }
}

/// The filter of one kind of constraint.
#[derive(Debug)]
pub struct Filter {
    pub(super) root: Node,
    pub(crate) occurrences: Vec<Candidate>,
    /// What stands for each on an agenda: an integer with its address in the low half, and in the
    /// high half 0, or 1 more than the number of its partner's kind.
    pub(crate) entries: Vec<Cell>,
    pub(crate) finish: Address,
    /// Whether the root asks for the key of one argument, and for nothing else.
    is_switch: bool,
}

type Path<'a> = (u32, &'a [FilterStep]);

impl Node {
    fn new(paths: Vec<Path<'_>>, depth: usize) -> Node {
        let mut node = Node::default();
        // A look-up that serves one occurrence is left to that occurrence, except for the first.
        let shared = depth == 0 || paths.len() > 1 && depth < MAX_DEPTH;
        let mut groups: Vec<(FilterStep, Vec<Path<'_>>)> = Vec::new();
        let mut places: FxHashMap<FilterStep, usize> = FxHashMap::default();
        let mut add = |step: FilterStep, path| {
            let place = *places.entry(step.clone()).or_insert_with(|| {
                groups.push((step, Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(path);
        };
        for (occurrence, steps) in paths {
            match steps.split_first() {
                Some((FilterStep::OneOf(source, keys), rest)) => {
                    keys.iter()
                        .for_each(|&key| add(FilterStep::Key(*source, key), (occurrence, rest)));
                }
                Some((step, rest)) if shared || !matches!(step, FilterStep::Partner(..)) => {
                    add(step.clone(), (occurrence, rest));
                }
                _ => node.occurrences.add(occurrence),
            }
        }
        let mut keys: Vec<(Source, Vec<(Cell, Node)>)> = Vec::new();
        for (step, paths) in groups {
            match &step {
                FilterStep::Partner(index, key) => {
                    let mut all = Occurrences::default();
                    paths.iter().for_each(|&(occurrence, _)| all.add(occurrence));
                    let next = Node::new(paths, depth + 1);
                    node.branches.push(Branch::Partner(Search {
                        index: *index,
                        key: *key,
                        all,
                        next,
                    }));
                }
                FilterStep::OneOf(..) => unreachable!("it has become a step for each key"),
                FilterStep::Nonempty(kind) => {
                    node.branches.push(Branch::Nonempty(*kind, Node::new(paths, depth)))
                }
                FilterStep::Key(source, key) => {
                    let case = (*key, Node::new(paths, depth));
                    match keys.iter_mut().find(|(other, _)| other == source) {
                        Some((_, cases)) => cases.push(case),
                        None => keys.push((*source, vec![case])),
                    }
                }
            }
        }
        let keys = keys.into_iter().map(|(source, cases)| Branch::Keys(source, Keys::new(cases)));
        node.branches.extend(keys);
        node
    }
}

impl Filter {
    /// A filter for these occurrences, each with the first steps of its join. `finish` runs last.
    pub fn new(occurrences: &[(Candidate, Vec<FilterStep>)], finish: Address) -> Filter {
        let paths = (0..).zip(occurrences).map(|(number, (_, steps))| (number, &steps[..]));
        let root = Node::new(paths.collect(), 0);
        let is_switch = matches!(root.branches[..], [Branch::Keys(..)])
            && root.occurrences.bits == 0
            && root.occurrences.later.is_empty();
        let occurrences: Vec<Candidate> =
            occurrences.iter().map(|&(candidate, _)| candidate).collect();
        let entry = |&Candidate { address, partner, .. }: &Candidate| {
            Cell(address.cell().0 | partner.map_or(0, |kind| u64::from(kind.0) + 1) << 32)
        };
        Filter {
            root,
            entries: occurrences.iter().map(entry).collect(),
            occurrences,
            finish,
            is_switch,
        }
    }

    /// The bits of the occurrences at the root, if those are all that the `active` arguments can reach.
    #[inline(always)]
    pub(crate) fn unkeyed(&self, heap: &Heap, active: &[Cell]) -> Option<u64> {
        for branch in &self.root.branches {
            let Branch::Keys(source, keys) = branch else { return None };
            let key = heap.key(active[usize::from(source.arg)])?;
            matches!(keys.cases.get(key), Case::Nowhere).then_some(())?;
        }
        self.root.occurrences.later.is_empty().then_some(self.root.occurrences.bits)
    }

    /// The first occurrence and the agenda, if one key of the `active` arguments settles them.
    #[inline(always)]
    pub(crate) fn switch(&self, heap: &Heap, active: &[Cell]) -> Option<(Address, Cell)> {
        let (true, [Branch::Keys(source, keys)]) = (self.is_switch, &self.root.branches[..]) else {
            return None;
        };
        match keys.cases.get(heap.key(active[usize::from(source.arg)])?) {
            Case::Nowhere => Some((self.finish, Cell::ZERO)),
            Case::Occurrence(only) => {
                Some((self.occurrences[only as usize].address, self.finish.cell()))
            }
            Case::Node(_) => None,
        }
    }
}

impl Store {
    /// Whether the entry of an agenda needs a partner of a kind that has had no constraint.
    #[inline(always)]
    pub(crate) fn lacks_partner(&self, heap: &Heap, entry: Cell) -> bool {
        self.kinds
            .get(entry.index().wrapping_sub(1))
            .is_some_and(|kind| heap.root(kind.all) == Cell::NIL)
    }
}
