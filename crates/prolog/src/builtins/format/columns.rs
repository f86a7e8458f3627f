//! The text that `format/2` has made so far, with its column stops.
//!
//! Invariant: every fill lies after the last column stop, on the last line.

use crate::streams::Position;

#[derive(Default)]
pub(super) struct Columns {
    text: String,
    column: usize,
    last_stop: usize,
    /// Each `~t`, as a place in the text and the character to fill with.
    fills: Vec<(usize, char)>,
}

impl Columns {
    pub fn starting_at(column: usize) -> Columns {
        Columns { column, ..Columns::default() }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn last_stop(&self) -> usize {
        self.last_stop
    }

    pub fn push(&mut self, text: &str) {
        self.text.push_str(text);
        self.column = text.chars().fold(self.column, Position::column_after);
        if text.contains('\n') {
            self.last_stop = 0;
            self.fills.clear();
        }
    }

    pub fn fill_here(&mut self, character: char) {
        self.fills.push((self.text.len(), character));
    }

    /// Pads the text since the last stop so that it ends at `column`. What is left over when the
    /// padding is shared out goes to the last fills. Text that is too long moves the stop.
    pub fn stop_at(&mut self, column: usize) {
        let padding = column.saturating_sub(self.column);
        if self.fills.is_empty() {
            self.fill_here(' ');
        }
        let (count, start) = (self.fills.len(), self.fills[0].0);
        let segment = self.text.split_off(start);
        let mut copied = 0;
        for (number, (place, character)) in self.fills.drain(..).enumerate() {
            self.text.push_str(&segment[copied..place - start]);
            let share = padding / count + usize::from(count - number <= padding % count);
            self.text.extend(std::iter::repeat_n(character, share));
            copied = place - start;
        }
        self.text.push_str(&segment[copied..]);
        self.column += padding;
        self.last_stop = self.column;
    }
}
