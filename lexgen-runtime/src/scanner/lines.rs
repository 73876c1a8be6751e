//! Lines and columns, counted only when they are asked for or their text is dropped.

use super::{Feed, Matched, Position, Rules, Scanner};
use crate::input::utf8;

/// The line that an index into the buffer is on.
#[derive(Clone, Copy, Debug)]
pub(super) struct LineMark {
    pub index: usize,
    pub line: i64,
}

/// The column of an index into the buffer, and that of its start. Both count from 0.
#[derive(Clone, Copy, Default)]
pub(super) struct ColumnMark {
    pub index: usize,
    pub column: usize,
    pub first: usize,
}

impl LineMark {
    pub const FIRST: Self = Self { index: 0, line: 1 };
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The line that the scanner has reached in the current input, from 1. As in flex, the line
    /// breaks in the current match are already counted.
    pub fn lineno(&self) -> usize {
        self.matched.next_line().max(0) as usize
    }

    /// Where the current match starts. Columns count characters under `%option unicode`, and else bytes.
    pub fn start_position(&self) -> Position {
        self.matched.position(self.matched.start)
    }

    /// The position just after the current match.
    pub fn end_position(&self) -> Position {
        self.matched.position(self.matched.end)
    }

    /// Makes [`lineno`](Self::lineno) count on from `line`.
    pub fn set_lineno(&mut self, line: usize) {
        const HIGHEST: u64 = 1 << 62;
        let line = (line as u64).min(HIGHEST) as i64 + line_breaks(&self.matched.unput);
        self.matched.line_mark.set(LineMark { index: self.matched.at, line });
    }
}

impl<'a, F: Feed<'a>> Matched<'a, F> {
    fn position(&self, index: usize) -> Position {
        Position { line: self.line_at(index).max(0) as usize, column: self.column_at(index) + 1 }
    }

    /// How many symbols of its line stand before `index`.
    pub(super) fn column_at(&self, index: usize) -> usize {
        let (mark, text) = (self.column_mark.get(), &*self.buffer.storage);
        let count = |text: &[u8]| match self.tables.is_text {
            true => text.iter().filter(|&&byte| !utf8::continues(byte)).count(),
            false => text.len(),
        };
        let after = |start: usize, column: usize| match text[start..index]
            .iter()
            .rposition(|&byte| byte == b'\n')
        {
            Some(line_end) => count(&text[start + line_end + 1..index]),
            None => column + count(&text[start..index]),
        };
        let column = match text.get(index..mark.index) {
            None => after(mark.index, mark.column),
            Some(between) if between.contains(&b'\n') => after(0, mark.first),
            Some(between) => mark.column.saturating_sub(count(between)),
        };
        self.column_mark.set(ColumnMark { index, column, ..mark });
        column
    }

    /// Follows the buffer when its first `len` bytes are about to be dropped.
    #[cfg(all(feature = "std", not(lexgen_omit = "reading")))]
    pub(super) fn forget_lines_before(&self, len: usize) {
        let column = self.column_at(len);
        self.column_mark.set(ColumnMark { index: 0, column, first: column });
        self.line_mark.set(LineMark { index: 0, line: self.line_at(len) });
    }

    /// The line of the byte that is read next.
    pub(super) fn next_line(&self) -> i64 {
        self.line_at(self.at) - line_breaks(&self.unput)
    }

    pub(super) fn line_at(&self, index: usize) -> i64 {
        let mark = self.line_mark.get();
        let line = if index < mark.index {
            mark.line - line_breaks(&self.buffer.storage[index..mark.index])
        } else {
            mark.line + line_breaks(&self.buffer.storage[mark.index..index])
        };
        self.line_mark.set(LineMark { index, line });
        line
    }
}

/// Sums in bytes, which the compiler turns into vector code.
fn line_breaks(text: &[u8]) -> i64 {
    let count = |block: &[u8]| block.iter().fold(0, |sum, &byte| sum + u8::from(byte == b'\n'));
    let blocks = text.chunks_exact(128);
    i64::from(count(blocks.remainder())) + blocks.map(|block| i64::from(count(block))).sum::<i64>()
}
