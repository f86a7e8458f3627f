//! Choosing, from all the occurrences of a constraint, the few that may fire.
//!
//! A filter is a tree of the first steps of their joins, in which equal steps are shared: a token
//! finds its rule among thousands by one hash look-up, and a phrase asks once for each kind of
//! neighbour. It only rules occurrences out. The rest then run in full, in their usual order.

use super::{IndexId, KindId, Record, Store, living};
use crate::cell::Cell;
use crate::code::{Address, Cases, Types};
use crate::heap::Heap;
use crate::run::FailureSet;
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// The most partners that a path through a filter looks for.
const MAX_DEPTH: usize = 4;
/// When a step finds more partners than this, all occurrences beyond it are taken.
const MAX_PARTNERS: usize = 8;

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

#[derive(Debug, Default)]
struct Node {
    occurrences: Vec<u32>,
    keys: Vec<(Source, Keys)>,
    partners: Vec<Search>,
    kinds: Vec<(KindId, Node)>,
}

/// The look-up of a partner.
#[derive(Debug)]
struct Search {
    index: IndexId,
    key: Source,
    next: Node,
    /// All the occurrences from `next` on.
    all: Vec<u32>,
}

/// Where the keys of one argument lead.
#[derive(Debug)]
struct Keys {
    cases: Cases<Case>,
    nodes: Vec<Node>,
}

/// Where one key leads. It is small, so that a whole lexicon's stay in the processor's cache.
#[derive(Clone, Copy, Debug)]
enum Case {
    Nowhere,
    Occurrence(u32),
    Node(u32),
}

impl Keys {
    fn new(all: Vec<(Cell, Node)>) -> Keys {
        let mut nodes = Vec::new();
        let case = |(key, node): (Cell, Node)| match node.occurrences[..] {
            [only] if node.is_leaf() => (key, Case::Occurrence(only)),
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
    root: Node,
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
                _ => node.occurrences.push(occurrence),
            }
        }
        let mut keys: Vec<(Source, Vec<(Cell, Node)>)> = Vec::new();
        for (step, paths) in groups {
            match &step {
                FilterStep::Partner(index, key) => {
                    let all = paths.iter().map(|&(occurrence, _)| occurrence).collect();
                    let next = Node::new(paths, depth + 1);
                    node.partners.push(Search { index: *index, key: *key, all, next });
                }
                FilterStep::OneOf(..) => unreachable!("it has become a step for each key"),
                FilterStep::Nonempty(kind) => node.kinds.push((*kind, Node::new(paths, depth))),
                FilterStep::Key(source, key) => {
                    let case = (*key, Node::new(paths, depth));
                    match keys.iter_mut().find(|(other, _)| other == source) {
                        Some((_, cases)) => cases.push(case),
                        None => keys.push((*source, vec![case])),
                    }
                }
            }
        }
        node.keys = keys.into_iter().map(|(source, cases)| (source, Keys::new(cases))).collect();
        node
    }

    fn is_leaf(&self) -> bool {
        self.keys.is_empty() && self.partners.is_empty() && self.kinds.is_empty()
    }
}

impl Filter {
    /// A filter for these occurrences, each with the first steps of its join. `finish` runs last.
    pub fn new(occurrences: &[(Candidate, Vec<FilterStep>)], finish: Address) -> Filter {
        let paths = (0..).zip(occurrences).map(|(number, (_, steps))| (number, &steps[..]));
        let root = Node::new(paths.collect(), 0);
        let Node { occurrences: always, keys, partners, kinds } = &root;
        let is_switch =
            keys.len() == 1 && always.is_empty() && partners.is_empty() && kinds.is_empty();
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

    /// The first occurrence and the agenda, if one key of the `active` arguments settles them.
    #[inline(always)]
    pub(crate) fn switch(&self, heap: &Heap, active: &[Cell]) -> Option<(Address, Cell)> {
        let (source, keys) = self.root.keys.first().filter(|_| self.is_switch)?;
        match keys.cases.get(heap.key(active[usize::from(source.arg)])?) {
            Case::Nowhere => Some((self.finish, Cell::ZERO)),
            Case::Occurrence(only) => {
                Some((self.occurrences[only as usize].address, self.finish.cell()))
            }
            Case::Node(_) => None,
        }
    }
}

/// One run of a filter.
struct Selection<'a> {
    store: &'a mut Store,
    heap: &'a mut Heap,
    active: &'a [Cell],
    partners: [Record; MAX_DEPTH + 1],
}

#[inline(always)]
fn fetch(heap: &Heap, active: &[Cell], partners: &[Record], source: Source) -> Cell {
    match source.depth {
        0 => active[usize::from(source.arg)],
        depth => partners[usize::from(depth)].arg(heap, source.arg.into()),
    }
}

impl Selection<'_> {
    #[inline(always)]
    fn visit(&mut self, node: &Node, depth: usize) {
        for &occurrence in &node.occurrences {
            self.store.selected.push(occurrence);
        }
        if !node.is_leaf() {
            self.descend(node, depth);
        }
    }

    #[inline(never)]
    fn descend(&mut self, node: &Node, depth: usize) {
        self.branch(node, depth);
    }

    #[inline(always)]
    fn branch(&mut self, node: &Node, depth: usize) {
        for (source, keys) in &node.keys {
            let key = self.heap.key(fetch(self.heap, self.active, &self.partners, *source));
            match key.map_or(Case::Nowhere, |key| keys.cases.get(key)) {
                Case::Nowhere => {}
                Case::Occurrence(occurrence) => self.store.selected.push(occurrence),
                Case::Node(number) => self.visit(&keys.nodes[number as usize], depth),
            }
        }
        for search in &node.partners {
            let key = fetch(self.heap, self.active, &self.partners, search.key);
            let chain = self.store.lookup_one(self.heap, search.index, key);
            if chain.is_list() {
                self.follow(chain, key, search, depth + 1);
            }
        }
        for (kind, child) in &node.kinds {
            if self.store.is_nonempty(self.heap, *kind) {
                self.visit(child, depth);
            }
        }
    }

    #[inline(always)]
    fn follow(&mut self, mut chain: Cell, key: Cell, search: &Search, depth: usize) {
        let (arg, child) = (self.store.indexes[search.index.number()].args[0], &search.next);
        for _ in 0..MAX_PARTNERS {
            if !chain.is_list() {
                return;
            }
            let heap = &*self.heap;
            let record = Record(heap.get(chain.index()));
            chain = heap.get(chain.index() + 1);
            if record.is_alive(heap) && heap.same_argument(record.arg(heap, arg.into()), key) {
                self.partners[depth] = record;
                self.visit(child, depth);
                if child.is_leaf() {
                    return;
                }
            }
        }
        if living(self.heap, chain).next().is_some() {
            self.store.selected.extend(&search.all);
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

    /// Puts the numbers of the occurrences that may fire for the `active` arguments in `selected`, in order.
    #[inline(always)]
    pub(crate) fn select(&mut self, heap: &mut Heap, filter: &Filter, active: &[Cell]) {
        self.selected.clear();
        for &occurrence in &filter.root.occurrences {
            self.selected.push(occurrence);
        }
        let partners = [Record(Cell::ZERO); MAX_DEPTH + 1];
        Selection { store: self, heap, active, partners }.branch(&filter.root, 0);
        if !self.selected.is_sorted_by(|one, next| one < next) {
            self.selected.sort_unstable();
            self.selected.dedup();
        }
    }
}
