//! Searches all inputs for what lexers do at their start, with nothing left to run time.
//!
//! A state of the DFA doesn't say which token comes out: the lexer may back up to an earlier match,
//! a probed condition may still fail, and trailing context is cut off afterwards. A [`Scan`] holds
//! all of that. It names places by marks, which can be compared but not subtracted, so there are
//! finitely many scans, and a breadth-first [`Search`] that ends has covered every input.

mod letters;
mod machine;
mod search;
mod sequence;

pub use letters::Letters;
pub use machine::{Choice, Machine, Scan};
pub use search::Search;
pub use sequence::find_later_token;
