//! Trees drawn for a terminal: from the top down over the words, or as an outline if that is too wide.

use super::Printer;
use super::trees::Label;
use crate::{Error, Tree};
use unicode_width::UnicodeWidthStr;

const GAP: usize = 2;
/// An outline indents no further, and numbers its deeper levels, so that its size stays linear.
const DEEPEST_INDENTATION: usize = 40;

/// What a label counts for beside its text, since a drawing keeps its place.
const LABEL_BYTES: usize = 32;

impl Printer<'_> {
    /// A tree drawn from the top down over its words, or as an outline if that takes more than
    /// `width` columns of a terminal. Each of its lines has a line end.
    pub fn drawing(&self, tree: &Tree, width: usize) -> Result<String, Error> {
        let mut labels = Vec::new();
        self.each_label(tree, |label| {
            labels.push(label);
            self.count(LABEL_BYTES)
        })?;
        Ok(draw(&labels, width))
    }
}

/// The place of a label. Its line to its parent is in the column `anchor`.
#[derive(Clone, Default)]
struct Place {
    children: Vec<usize>,
    /// The columns that the subtree takes to the left of the anchor, and from the anchor on.
    left: usize,
    right: usize,
    /// The levels below the label. Words have none, and so stand in one line.
    height: usize,
    /// Counted from the first sibling's left edge while measuring, and then from the margin.
    anchor: usize,
    /// The anchor, counted from the first child's left edge.
    over: usize,
}

fn draw(tree: &[Label], width: usize) -> String {
    let mut places = measure(tree);
    match places.first() {
        Some(root) if root.left + root.right <= width && root.height <= DEEPEST_INDENTATION => {
            settle(&mut places);
            top_down(tree, &places)
        }
        _ => outline(tree, &places),
    }
}

fn measure(tree: &[Label]) -> Vec<Place> {
    let (mut places, mut path) = (vec![Place::default(); tree.len()], Vec::<usize>::new());
    for (index, label) in tree.iter().enumerate() {
        path.truncate(label.depth);
        if let Some(&parent) = path.last() {
            places[parent].children.push(index);
        }
        path.push(index);
    }
    for (index, label) in tree.iter().enumerate().rev() {
        let children = std::mem::take(&mut places[index].children);
        let (mut edge, mut height) = (0, usize::from(!label.is_word));
        for &child in &children {
            let child = &mut places[child];
            child.anchor = edge + child.left;
            edge = child.anchor + child.right + GAP;
            height = height.max(child.height + 1);
        }
        let ends = children.first().zip(children.last());
        let over =
            ends.map_or(0, |(&first, &last)| places[first].anchor.midpoint(places[last].anchor));
        let (label_left, label_right) = halves(&label.text);
        let (left, right) =
            (over.max(label_left), (edge.saturating_sub(GAP) - over).max(label_right));
        places[index] = Place { children, left, right, height, anchor: left, over };
    }
    places
}

fn halves(text: &str) -> (usize, usize) {
    let width = text.width().max(1);
    let left = (width - 1) / 2;
    (left, width - left)
}

fn settle(places: &mut [Place]) {
    for index in 0..places.len() {
        let edge = places[index].anchor - places[index].over;
        for child in places[index].children.clone() {
            places[child].anchor += edge;
        }
    }
}

/// Preorder meets the pieces of each row from left to right, so rows only ever grow at their ends.
fn top_down(tree: &[Label], places: &[Place]) -> String {
    let row_of = |place: &Place| 2 * (places[0].height - place.height);
    let mut rows = vec![(String::new(), 0); 2 * places[0].height + 1];
    let mut put = |row: usize, column: usize, text: &str| {
        let (line, end) = &mut rows[row];
        line.extend(std::iter::repeat_n(' ', column.saturating_sub(*end)));
        line.push_str(text);
        *end = column + text.width();
    };
    let mut first_rows = vec![0; tree.len()];
    for (index, (label, place)) in tree.iter().zip(places).enumerate() {
        let row = row_of(place);
        (first_rows[index]..row).for_each(|above| put(above, place.anchor, "│"));
        put(row, place.anchor - halves(&label.text).0, &label.text);
        let anchors: Vec<usize> =
            place.children.iter().map(|&child| places[child].anchor).collect();
        if let Some(&first) = anchors.first() {
            put(row + 1, first, &branches(place.anchor, &anchors));
        }
        place.children.iter().for_each(|&child| first_rows[child] = row + 2);
    }
    rows.into_iter().filter(|(line, _)| !line.is_empty()).map(|(line, _)| line + "\n").collect()
}

fn branches(parent: usize, children: &[usize]) -> String {
    let &[first, .., last] = children else { return "│".into() };
    let piece = |column| match (column == parent, children.binary_search(&column).is_ok()) {
        _ if column == first => '┌',
        _ if column == last => '┐',
        (true, true) => '┼',
        (true, false) => '┴',
        (false, true) => '┬',
        (false, false) => '─',
    };
    (first..=last).map(piece).collect()
}

fn outline(tree: &[Label], places: &[Place]) -> String {
    let mut is_last = vec![false; tree.len()];
    places
        .iter()
        .filter_map(|place| place.children.last())
        .for_each(|&child| is_last[child] = true);
    let (mut text, mut margin) = (String::new(), Vec::new());
    for (index, label) in tree.iter().enumerate() {
        if label.is_word && index > 0 && places[index - 1].children == [index] {
            text.pop();
            text += " ── ";
        } else if label.depth > 0 {
            margin.truncate(label.depth - 1);
            text.extend(margin.iter().take(DEEPEST_INDENTATION).copied());
            if margin.len() > DEEPEST_INDENTATION {
                text += &format!("({}) ", label.depth);
            }
            text += if is_last[index] { "└─ " } else { "├─ " };
            margin.push(if is_last[index] { "   " } else { "│  " });
        }
        text.extend([&label.text, "\n"]);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each item is a depth and a text. Words are in lower case or not in Latin letters.
    fn tree(items: &[(usize, &str)]) -> Vec<Label> {
        let label = |&(depth, text): &(usize, &str)| Label {
            text: text.into(),
            depth,
            is_word: !text.starts_with(|first: char| first.is_ascii_uppercase()),
        };
        items.iter().map(label).collect()
    }

    const SENTENCE: &[(usize, &str)] = &[
        (0, "S"),
        (1, "NP"),
        (2, "猫"),
        (1, "VP"),
        (2, "sees"),
        (2, "GAP"),
        (2, "OBJECT"),
        (3, "it"),
    ];

    #[test]
    fn words_stand_in_one_line_whatever_their_width() {
        let expected = "     S
┌────┴─────┐
│          VP
│    ┌─────┼─────┐
NP   │    GAP  OBJECT
│    │           │
猫  sees         it
";
        assert_eq!(draw(&tree(SENTENCE), 80), expected);
    }

    #[test]
    fn a_tree_that_is_too_wide_becomes_an_outline() {
        assert_eq!(
            draw(&tree(SENTENCE), 10),
            "S\n├─ NP ── 猫\n└─ VP\n   ├─ sees\n   ├─ GAP\n   └─ OBJECT ── it\n"
        );
    }

    #[test]
    fn a_deep_tree_takes_linear_space() {
        let items: Vec<(usize, &str)> = (0..100_000).map(|depth| (depth, "X")).collect();
        let text = draw(&tree(&items), 80);
        assert!(text.ends_with("(99999) └─ X\n") && text.len() < 150 * items.len());
    }
}
