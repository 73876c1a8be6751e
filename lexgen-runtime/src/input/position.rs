//! A place in a text, as people give it.

use core::fmt;

/// A line and a column. Both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// One more than the number of `\n` before it.
    pub line: usize,
    /// One more than the number of bytes, characters or other units since the last `\n`.
    pub column: usize,
}

/// `line:column`
impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}
