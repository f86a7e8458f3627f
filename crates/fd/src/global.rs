//! The other constraints on lists of variables.

use crate::graph::Graph;
use crate::store::require;
use crate::{Domain, Int, Interval, Result, Status, Store, all_distinct};

fn positions(count: usize) -> Interval {
    Interval::new(Int::ONE, count.into())
}

/// The members of a domain of positions, counted from 0.
fn offsets(domain: &Domain) -> impl Iterator<Item = usize> + '_ {
    domain.values().filter_map(|position| position.previous().to_usize())
}

/// `value` is the item at position `index`, counted from 1.
pub fn element<S: Store>(
    store: &mut S,
    index: S::Var,
    items: &[S::Var],
    value: S::Var,
) -> Result<Status> {
    store.narrow(index, &positions(items.len()))?;
    let (wanted, mut supported, mut reachable) = (store.domain(value), Vec::new(), Vec::new());
    for offset in offsets(&store.domain(index)) {
        let before = reachable.len();
        match store.value(items[offset]) {
            Some(item) if store.contains(value, &item) => reachable.push(Interval::point(item)),
            Some(_) => {}
            None => reachable
                .extend_from_slice(store.domain(items[offset]).intersection(&wanted).intervals()),
        }
        if reachable.len() > before {
            supported.push(offset);
        }
    }
    store.intersect(index, &supported.iter().map(|offset| Int::from(offset + 1)).collect())?;
    if let [offset] = supported[..] {
        return store.unify(items[offset], value).map(|()| Status::Entailed);
    }
    store.intersect(value, &reachable.into_iter().collect())?;
    Ok(Status::Active)
}

/// The variables are one of `rows`, whose integers `entries` appends to a vector. Drops the rows
/// that they can no longer be.
pub fn table<S: Store, Row>(
    store: &mut S,
    vars: &[S::Var],
    rows: &mut Vec<Row>,
    entries: impl Fn(&S, &Row, &mut Vec<Int>),
) -> Result<Status> {
    let first_column = |&var: &S::Var| vars.iter().position(|&other| store.same(var, other));
    let firsts: Vec<usize> = vars.iter().filter_map(first_column).collect();
    let (mut columns, mut row) = (vec![Vec::new(); vars.len()], Vec::new());
    rows.retain(|candidate| {
        row.clear();
        entries(store, candidate, &mut row);
        let fits = row.len() == vars.len()
            && (row.iter().zip(vars).zip(&firsts))
                .all(|((entry, &var), &first)| store.contains(var, entry) && *entry == row[first]);
        if fits {
            columns.iter_mut().zip(row.drain(..)).for_each(|(column, entry)| column.push(entry));
        }
        fits
    });
    require(!rows.is_empty())?;
    let mut open = 0;
    for (&var, column) in vars.iter().zip(columns) {
        store.intersect(var, &column.into_iter().collect())?;
        open += usize::from(store.value(var).is_none());
    }
    Ok(Status::entailed_if(open < 2))
}

/// Each variable is the position of the next on one round through all.
pub fn circuit<S: Store>(store: &mut S, vars: &[S::Var]) -> Result<Status> {
    vars.iter().try_for_each(|&var| store.narrow(var, &positions(vars.len())))?;
    all_distinct(store, &mut vars.to_vec())?;
    let mut graph = Graph::default();
    for &var in vars {
        graph.add_node(offsets(&store.domain(var)));
    }
    let components = graph.components();
    require(components.iter().all(|&component| component == components[0]))?;

    // A path of fixed steps must not close before it has passed through all.
    let step = |node: usize| if let [next] = *graph.successors(node) { Some(next) } else { None };
    let mut is_entered = vec![false; vars.len()];
    for next in (0..vars.len()).filter_map(step) {
        require(!std::mem::replace(&mut is_entered[next], true))?;
    }
    for start in (0..vars.len()).filter(|&start| !is_entered[start]) {
        let (length, end) = std::iter::successors(Some(start), |&node| step(node))
            .fold((0, start), |(length, _), node| (length + 1, node));
        if length < vars.len() {
            store.remove(vars[end], &Int::from(start + 1))?;
        }
    }
    Ok(Status::entailed_if(is_entered.iter().all(|&is_entered| is_entered)))
}

/// Each of `counts` is a value and the number of variables that have it.
pub fn cardinality<S: Store>(
    store: &mut S,
    vars: &[S::Var],
    counts: &[(Int, S::Var)],
) -> Result<Status> {
    let is_entailed = vars.iter().all(|&var| store.value(var).is_some());
    let mut open = Vec::new();
    for (value, count) in counts {
        open.clear();
        open.extend(vars.iter().filter(|&&var| store.contains(var, value)));
        let possible = Int::from(open.len());
        open.retain(|&var| store.value(var).is_none());
        let certain = &possible - &Int::from(open.len());
        store.narrow(*count, &Interval::new(certain.clone(), possible.clone()))?;
        match store.value(*count) {
            Some(count) if count == certain => {
                open.iter().try_for_each(|&var| store.remove(var, value))?
            }
            Some(count) if count == possible => {
                open.iter().try_for_each(|&var| store.assign(var, value.clone()))?
            }
            _ => {}
        }
    }
    Ok(Status::entailed_if(is_entailed))
}

/// The first list is at most the second in lexicographic order. They are equally long.
pub fn lex_at_most<S: Store>(store: &mut S, lefts: &[S::Var], rights: &[S::Var]) -> Result<Status> {
    let mut pairs = lefts.iter().copied().zip(rights.iter().copied());
    let Some((left, right)) = pairs.find(|&(left, right)| !store.same(left, right)) else {
        return Ok(Status::Entailed);
    };
    // The first pair must differ if the rest cannot be in order.
    let mut orders =
        pairs.map(|(left, right)| store.bounds(left).min.cmp(&store.bounds(right).max));
    let gap = Int::from(orders.find(|order| order.is_ne()).is_some_and(|order| order.is_gt()));
    store.at_most(left, &store.bounds(right).max - &gap)?;
    store.at_least(right, &store.bounds(left).min + &gap)?;
    Ok(Status::entailed_if(store.bounds(left).max < store.bounds(right).min))
}
