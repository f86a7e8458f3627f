//! The best cover of an input that nothing spans: the nodes that leave the fewest words out.
//!
//! Among those covers the one with the fewest nodes is best. Among nodes over the same words the
//! newest is best, since a rule adds a node after its constituents.

use super::{Node, Parse};
use std::ops::Range;

impl Parse {
    /// The nodes that do not overlap and leave the fewest tokens out, from left to right. It is
    /// what the grammar makes of a text that it does not accept.
    pub fn best_cover(&self) -> Vec<Node<'_>> {
        let nodes: Vec<Node<'_>> = self.nodes().collect();
        self.cover_among(&nodes).into_iter().map(|position| nodes[position]).collect()
    }

    /// The positions of the best cover in `nodes`, which are all its nodes.
    pub(crate) fn cover_among(&self, nodes: &[Node<'_>]) -> Vec<usize> {
        let spans: Vec<_> = nodes.iter().map(|node| node.from..node.to).collect();
        best_cover(&spans, self.text().tokens().len())
    }
}

/// The positions in `spans` of the best cover of `words` words, from left to right.
pub(super) fn best_cover(spans: &[Range<usize>], words: usize) -> Vec<usize> {
    let mut usable: Vec<usize> = (0..spans.len())
        .filter(|&node| !spans[node].is_empty() && spans[node].end <= words)
        .collect();
    if usable.len() < 2 {
        return usable;
    }
    usable.sort_by_key(|&node| spans[node].start);

    // For the words from each boundary on: how many are left out and how many nodes it takes, and the first node.
    let mut best: Vec<((usize, usize), Option<usize>)> = vec![((0, 0), None); words + 1];
    for boundary in (0..words).rev() {
        let (left_out, nodes) = best[boundary + 1].0;
        best[boundary] = ((left_out + 1, nodes), None);
        while let Some(node) = usable.pop_if(|node| spans[*node].start == boundary) {
            let (left_out, nodes) = best[spans[node].end].0;
            if (left_out, nodes + 1) < best[boundary].0 {
                best[boundary] = ((left_out, nodes + 1), Some(node));
            }
        }
    }

    let (mut cover, mut boundary) = (Vec::new(), 0);
    while boundary < words {
        let first = best[boundary].1;
        cover.extend(first);
        boundary = first.map_or(boundary + 1, |node| spans[node].end);
    }
    cover
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn covering_more_words_beats_the_longest_first_node() {
        assert_eq!(best_cover(&[0..3, 0..2, 2..5], 5), [1, 2]);
    }

    #[test]
    fn fewer_and_newer_nodes_are_better() {
        assert_eq!(best_cover(&[0..1, 1..2, 0..2, 0..2, 3..4], 4), [3, 4]);
    }

    #[test]
    fn nodes_with_no_words_or_outside_the_input_are_ignored() {
        assert_eq!(best_cover(&[1..1, 0..9, Range { start: 2, end: 1 }], 2), [0; 0]);
    }
}
