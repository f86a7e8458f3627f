//! Searching the store for a pattern, as `find_chr_constraint/1` does.
//!
//! A search uses an index of the rules if one fits. If none does, repeated searches get a table of
//! their own. That table survives backtracking, since such searches often stand in a failure-driven
//! loop, and it is checked against the kind's chain each time it is used.

use super::table::Table;
use super::{KindId, Record, Store, nodes, records};
use crate::cell::Cell;
use crate::heap::{Heap, Root};

/// A chain of up to this many constraints is simply walked.
const SHORT: usize = 16;

/// A table for searches in which `args` are ground.
#[derive(Clone)]
pub(super) struct Search {
    kind: KindId,
    args: Vec<u16>,
    /// `[Chain, Table | Open]`: the kind's chain when the table was made, the table, and the
    /// constraints that it cannot hold because their key had a variable. Or 0.
    root: Root,
    /// How many nodes searches have walked since then, and how many the table stands for.
    walked: usize,
    size: usize,
}

impl Search {
    /// The constraints that may have `key`, unless the table is too far out of date to help.
    fn consult(&mut self, heap: &mut Heap, mut chain: Cell, key: &[Cell]) -> Option<Cell> {
        let made = heap.root(self.root);
        if !made.is_list() || self.walked > self.size {
            return None;
        }
        let (mut then, rest) = (heap.get(made.index()), heap.get(made.index() + 1));
        let (table, open) = (Table(heap.get(rest.index())), heap.get(rest.index() + 1));
        // The two chains share their oldest part, for which the table holds good.
        let mut found = Vec::new();
        while chain.is_list() && chain != then {
            self.walked += 1;
            if then.is_list() && then.index() > chain.index() {
                then = heap.get(then.index() + 1);
            } else {
                found.push(heap.get(chain.index()));
                chain = heap.get(chain.index() + 1);
            }
        }
        let newest = records(heap, chain).next();
        if let Some(newest) = newest {
            let (newer, slot) = (found.len(), table.slot(heap, key.len(), |_, part| key[part]));
            let candidates = records(heap, heap.get(slot)).chain(records(heap, open));
            found
                .extend(candidates.filter(|record| record.age() <= newest.age()).map(Record::cell));
            found[newer..].sort_by_key(|record| std::cmp::Reverse(record.index()));
        }
        Some(heap.list(found))
    }

    fn make(&mut self, heap: &mut Heap, chain: Cell) {
        let has_key =
            |record: &Record| self.args.iter().all(|&arg| record.was_ground(heap, arg.into()));
        // Removed constraints are in it too, as backtracking may bring them back.
        let (mut keyed, open): (Vec<_>, Vec<_>) = records(heap, chain).partition(has_key);
        (self.walked, self.size) = (0, keyed.len() + open.len());
        keyed.reverse();
        let table = Table::of(heap, &self.args, &keyed);
        let open = heap.list(open.into_iter().map(Record::cell));
        let made = heap.list_with_tail([chain, table.0], open);
        heap.set_root_lasting(self.root, made);
    }
}

impl Store {
    /// The constraints of one kind, newest first.
    pub fn records<'h>(
        &self,
        heap: &'h Heap,
        kind: KindId,
    ) -> impl Iterator<Item = Record> + use<'h> {
        super::living(heap, heap.root(self[kind].all))
    }

    /// A chain, newest first, with every constraint of a kind that may unify with `pattern`, which
    /// is a variable or has the kind's functor. [`Store::next_match`] walks it.
    pub fn candidates(&mut self, heap: &mut Heap, kind: KindId, pattern: Cell) -> Cell {
        let all = heap.root(self[kind].all);
        if nodes(heap, all).nth(SHORT).is_none() {
            return all;
        }
        let values = heap.args(pattern).to_vec();
        let is_ground = |arg: &u16| heap.digest(values[usize::from(*arg)]).ground;
        let args: Vec<u16> = (0..values.len() as u16).filter(is_ground).collect();
        if args.is_empty() {
            return all;
        }
        let key: Vec<Cell> = args.iter().map(|&arg| values[usize::from(arg)]).collect();
        // An index goes by identity, which is unification only where constraints have no variables.
        let is_closed = args.iter().all(|&arg| !self[kind].was_open_at(arg.into()));
        if let Some(id) = self.ready_index(heap, kind, &args).filter(|_| is_closed) {
            return self.lookup(heap, id, |part| key[part]);
        }
        let place =
            self.searches.iter().position(|search| search.kind == kind && search.args == args);
        let Some(place) = place else {
            let root = heap.new_root(Cell::ZERO);
            self.searches.push(Search { kind, args, root, walked: 0, size: 0 });
            return all;
        };
        if let Some(found) = self.searches[place].consult(heap, all, &key) {
            return found;
        }
        // An index keeps up with a store that grows, until backtracking takes it away again.
        if is_closed && self.searches[place].size > 0 {
            self.build_optional_index(heap, kind, &args);
        }
        self.searches[place].make(heap, all);
        self.searches[place].consult(heap, all, &key).unwrap_or(all)
    }

    /// The first living constraint in a chain whose arguments agree at their tops with those of
    /// `pattern`, and the rest of the chain.
    pub fn next_match(heap: &Heap, chain: Cell, pattern: Cell) -> Option<(Record, Cell)> {
        let wanted = heap.args(pattern);
        nodes(heap, heap.deref(chain)).find_map(|node| {
            let record = Record(heap.get(node.index()));
            let agrees = |(position, &arg): (usize, &Cell)| {
                heap.key(arg).is_none_or(|wanted| {
                    heap.key(record.arg(heap, position)).is_none_or(|k| k == wanted)
                })
            };
            let matches = record.is_alive(heap) && wanted.iter().enumerate().all(agrees);
            matches.then(|| (record, heap.get(node.index() + 1)))
        })
    }

    /// Unifies a constraint with `pattern`, which is a variable or has the constraint's functor.
    pub fn unify(&self, heap: &mut Heap, record: Record, pattern: Cell) -> bool {
        if heap.deref(pattern).is_var() {
            let term = record.term(heap, self);
            return heap.unify(pattern, term);
        }
        (0..heap.args(pattern).len()).all(|n| heap.unify(heap.arg(pattern, n), record.arg(heap, n)))
    }

    /// Lets go of the tables that searches have made.
    pub(super) fn forget_searches(&mut self, heap: &mut Heap) {
        for search in &self.searches {
            heap.set_root_lasting(search.root, Cell::ZERO);
        }
    }
}
