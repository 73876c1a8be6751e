//! The lanes' automaton once more, in tables so small that a vector instruction looks one up.
//!
//! Most cells of a row repeat the start's row, since most bytes end a token. Most of the rest lead
//! to one state. So a row is folded to that *usual* target, a set of columns, and a few exceptions:
//!
//! ```text
//!          letter  digit  "."    "="        usual  set              exceptions
//! start    Word*   Num*   Dot*   Eq*
//! Word     Word    Word   Dot*   Eq*    →   Word   letter, digit
//! Num      Word*   Num    Frac   Eq*    →   Num    digit            "." to Frac
//! ```
//!
//! All rows share eight sets. An automaton with too many exceptions isn't folded, and takes its
//! steps one lane at a time.

/// What an instruction can look up in one vector, and in two.
pub const MOST_COLUMNS: usize = 64;
pub const PAGE: usize = 128;
/// Each page adds two look-ups to every step. An automaton that needs more isn't folded.
pub const MOST_PAGES: usize = 6;

/// A step leads to the exception for its row and column if there is one, or else to the row's usual
/// target if the column is in the row's set, or else to where the start goes.
#[derive(Clone, Copy, Debug)]
pub struct Folded<'t> {
    /// The column of each byte.
    pub columns: &'t [u8; 256],
    /// By state: the key of its row.
    pub keys: &'t [u8; 256],
    pub restart: &'t [u8; MOST_COLUMNS],
    /// A bit for each of eight sets.
    pub sets_of_column: &'t [u8; MOST_COLUMNS],
    /// By key: the bit of a set, or none.
    pub set_of_row: &'t [u8; PAGE],
    /// By key.
    pub usual: &'t [u8; PAGE],
    /// An exception lies in any page, at its key plus its column modulo [`PAGE`]. A page has the
    /// columns of its slots, and then their targets.
    pub pages: &'t [u8],
}
