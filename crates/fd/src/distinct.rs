//! Variables that all differ.
//!
//! Both propagators take the variables whose values may still be in the domains of the others, and
//! drop from that list those of which this is no longer so.

use crate::graph::Graph;
use crate::store::require;
use crate::{Domain, Int, Result, Status, Store};
use rustc_hash::FxHashMap;

/// Removes the value of each fixed variable from the others.
pub fn all_different<S: Store>(store: &mut S, vars: &mut Vec<S::Var>) -> Result<Status> {
    let mut taken = Vec::new();
    loop {
        vars.retain(|&var| store.value(var).map(|value| taken.push(value)).is_none());
        if taken.is_empty() {
            return Ok(Status::entailed_if(vars.len() < 2));
        }
        taken.sort_unstable();
        require(taken.is_sorted_by(|one, next| one < next))?;
        if let [value] = &taken[..] {
            vars.iter().try_for_each(|&var| store.remove(var, value))?;
        } else {
            let others = taken.iter().cloned().collect::<Domain>().complement();
            vars.iter().try_for_each(|&var| store.intersect(var, &others))?;
        }
        taken.clear();
    }
}

/// Removes every value that is in no assignment of different values (Régin, 1994).
///
/// A value must go when it belongs to a Hall set, which is as many variables as they have values
/// between them, and the variable does not. One with as many values as there are variables is in
/// no Hall set that leaves a variable out, so the graph leaves it out, and its domain may be infinite.
pub fn all_distinct<S: Store>(store: &mut S, vars: &mut Vec<S::Var>) -> Result<Status> {
    if all_different(store, vars)? == Status::Entailed {
        return Ok(Status::Entailed);
    }
    let (mut small, mut large, mut candidates) = (Vec::new(), Vec::new(), Graph::default());
    let (mut values, mut numbers) = (Vec::new(), FxHashMap::default());
    for &var in vars.iter() {
        let domain = store.domain(var);
        if domain.size() >= Int::from(vars.len()) {
            large.push(var);
            continue;
        }
        small.push(var);
        candidates.add_node(domain.values().map(|value| {
            *numbers.entry(value).or_insert_with_key(|value| {
                values.push(value.clone());
                values.len() - 1
            })
        }));
    }
    let owners = candidates.complete_matching(values.len()).ok_or(crate::Stop::Inconsistent)?;

    // A variable points to those whose values it could take. One more node stands for the free
    // values and points to all, so its component is the variables that can give way.
    let (free, mut displacing) = (small.len(), Graph::default());
    let owner = |value: usize| owners[value].unwrap_or(free);
    for node in 0..small.len() {
        displacing.add_node(candidates.successors(node).iter().map(|&value| owner(value)));
    }
    displacing.add_node(0..small.len());
    let components = displacing.components();

    for (node, &var) in small.iter().enumerate() {
        for &value in candidates.successors(node) {
            if components[owner(value)] != components[node] {
                store.remove(var, &values[value])?;
            }
        }
    }
    for value in (0..values.len()).filter(|&value| components[owner(value)] != components[free]) {
        large.iter().try_for_each(|&var| store.remove(var, &values[value]))?;
    }
    Ok(Status::Active)
}
