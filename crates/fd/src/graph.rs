//! The graph algorithms behind the global constraints. Neither uses the native stack.

const NONE: usize = usize::MAX;

/// The successors of each node, all in one vector.
#[derive(Default)]
pub(crate) struct Graph {
    ends: Vec<usize>,
    successors: Vec<usize>,
}

impl Graph {
    pub fn add_node(&mut self, successors: impl IntoIterator<Item = usize>) {
        self.successors.extend(successors);
        self.ends.push(self.successors.len());
    }

    pub fn successors(&self, node: usize) -> &[usize] {
        &self.successors[node.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[node]]
    }

    /// Takes the successors to be nodes of another kind, of which there are `targets`, and matches
    /// every node with a different one. Gives the node that each target is matched with.
    pub fn complete_matching(&self, targets: usize) -> Option<Vec<Option<usize>>> {
        let mut owners: Vec<Option<usize>> = vec![None; targets];
        let mut matches = vec![NONE; self.ends.len()];
        // For each target, the search that last reached it and the node from which it did.
        let (mut reached, mut queue) = (vec![(NONE, NONE); targets], Vec::new());
        for start in 0..self.ends.len() {
            queue.clear();
            queue.push(start);
            let mut next = 0;
            let mut target = 'search: loop {
                let node = *queue.get(next)?;
                next += 1;
                for &target in self.successors(node) {
                    if reached[target].0 != start {
                        reached[target] = (start, node);
                        let Some(owner) = owners[target] else { break 'search target };
                        queue.push(owner);
                    }
                }
            };
            while target != NONE {
                let (_, node) = reached[target];
                owners[target] = Some(node);
                target = std::mem::replace(&mut matches[node], target);
            }
        }
        Some(owners)
    }

    /// For each node, a number that it shares with its strongly connected component (Tarjan, 1972).
    pub fn components(&self) -> Vec<usize> {
        let size = self.ends.len();
        let (mut components, mut lowest) = (vec![NONE; size], vec![NONE; size]);
        // A node is numbered by its place in `open`, where it stays until its component is known.
        let (mut open, mut path) = (Vec::new(), Vec::new());
        for root in 0..size {
            let mut entering = (lowest[root] == NONE).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    lowest[node] = open.len();
                    path.push((node, open.len(), self.successors(node)));
                    open.push(node);
                }
                let Some((node, place, successors)) = path.last_mut() else { break };
                match **successors {
                    [next, ..] if lowest[next] == NONE => entering = Some(next),
                    [next, ..] => {
                        if components[next] == NONE {
                            lowest[*node] = lowest[*node].min(lowest[next]);
                        }
                        *successors = &successors[1..];
                    }
                    [] => {
                        if lowest[*node] == *place {
                            open.drain(*place..).for_each(|member| components[member] = *node);
                        }
                        path.pop();
                    }
                }
            }
        }
        components
    }
}
