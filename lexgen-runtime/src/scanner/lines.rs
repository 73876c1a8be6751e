//! Line numbers, counted only when they are asked for or their text is dropped.

use super::{Matched, Rules, Scanner};

/// The line that an index into the buffer is on.
#[derive(Clone, Copy, Debug)]
pub(super) struct LineMark {
    pub index: usize,
    pub line: i64,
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

    /// Makes [`lineno`](Self::lineno) count on from `line`.
    pub fn set_lineno(&mut self, line: usize) {
        const HIGHEST: u64 = 1 << 62;
        let line = (line as u64).min(HIGHEST) as i64 + line_breaks(&self.matched.unput);
        self.matched.line_mark.set(LineMark { index: self.matched.at, line });
    }
}

impl Matched<'_> {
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
    let (blocks, rest) = text.as_chunks::<128>();
    blocks.iter().map(|block| i64::from(count(block))).sum::<i64>() + i64::from(count(rest))
}
