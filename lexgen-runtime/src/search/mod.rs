//! From a position and a mode to a match or an error: the [`Driver`] that every entry point uses.
//!
//! The *fast path* ([`Automaton::fast`]: generated code or a table walk) runs until the automaton
//! has no edge, and keeps no record on the way. If it then stands in an accepting state, that is
//! the longest match. Anything else (backing up, an error, a long look-ahead, the end of a buffer)
//! it leaves to the *slow path*, which is the same for every spec.

mod attempt;
#[cfg(not(lexgen_omit = "closers"))]
mod closer;
#[cfg(all(feature = "alloc", feature = "lexer", not(lexgen_omit = "listing")))]
mod cursor;
mod driver;
mod engine;
#[cfg(not(lexgen_omit = "groups"))]
mod groups;
mod memo;
mod modes;
#[cfg(not(all(lexgen_omit = "groups", lexgen_omit = "closers")))]
mod paths;
#[cfg(not(lexgen_omit = "derive"))]
mod retreat;
#[cfg(not(lexgen_omit = "tokens"))]
mod tokens;
#[cfg(not(lexgen_omit = "unmatched"))]
mod unmatched;

pub use attempt::{Attempt, Outcome};
#[cfg(not(lexgen_omit = "closers"))]
pub use closer::{Closer, Closing, Delimiters};
#[cfg(all(feature = "alloc", feature = "lexer", not(lexgen_omit = "listing")))]
pub use cursor::{Cursor, Effect, Match};
pub use driver::{Driver, Input, Origin, Waiting};
pub use engine::Automaton;
#[cfg(not(lexgen_omit = "tokens"))]
pub use engine::{Engine, Generated};
#[cfg(not(lexgen_omit = "groups"))]
pub use groups::{Captures, Groups};
#[cfg(not(lexgen_omit = "derive"))]
pub use memo::inline_failures;
pub use memo::{Failure, Memo};
pub use modes::ModeStack;
#[cfg(not(all(lexgen_omit = "groups", lexgen_omit = "closers")))]
pub use paths::{Around, EDGE, FENCE, MarkKind, Paths};
#[cfg(not(lexgen_omit = "derive"))]
pub use retreat::Retreat;
#[cfg(not(lexgen_omit = "tokens"))]
pub use tokens::{Found, Next};
