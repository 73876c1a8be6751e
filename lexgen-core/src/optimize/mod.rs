//! Facts about an automaton that let the engines do less. None of them changes a match.

mod blanks;
mod compiled;
pub mod edges;
mod keywords;
mod layout;
mod perfect_hash;

pub use blanks::blanks;
pub use compiled::Compiled;
pub use keywords::{Keyword, KeywordSet, find_keywords, walked_rules};
pub use layout::{Layout, lay_out};
pub use perfect_hash::PerfectHash;
