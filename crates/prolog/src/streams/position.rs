//! How far a stream has been read or written.

const TAB_WIDTH: usize = 8;

/// The arguments of `'$stream_position'/4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub chars: usize,
    /// Counts from 1.
    pub line: usize,
    /// Counts from 0.
    pub column: usize,
    pub bytes: usize,
}

impl Position {
    pub const START: Position = Position { chars: 0, line: 1, column: 0, bytes: 0 };

    /// The column that follows `character` if it is written at `column`.
    pub fn column_after(column: usize, character: char) -> usize {
        match character {
            '\n' | '\r' => 0,
            '\t' => (column | (TAB_WIDTH - 1)) + 1,
            '\u{8}' => column.saturating_sub(1),
            _ => column + 1,
        }
    }

    /// Moves over `text`, which takes `bytes` bytes in the stream.
    pub fn pass(&mut self, text: &str, bytes: usize) {
        for character in text.chars() {
            self.chars += 1;
            self.line += usize::from(character == '\n');
            self.column = Position::column_after(self.column, character);
        }
        self.bytes += bytes;
    }
}
