//! Answers one question: from this position and mode, which rule, ending where, having read how
//! far?
//!
//! There are two engines. The *quick* one ([`Automaton::quick`]: direct code or a table walk) runs
//! until the automaton has no edge, and keeps no record on the way. If it then stands in an
//! accepting state, that is the longest match. Anything else (backing up, an error, a long
//! look-ahead) it leaves to the *careful* one, [`Attempt`], which is the same for every spec.
//!
//! Rules appear here as *codes*, which the emitter chooses to suit its dispatch.

#![allow(missing_docs)]

pub mod accel;
mod cells;
mod choices;
mod keywords;
mod tables;
#[cfg(feature = "alloc")]
mod trailing;
mod walk;

pub use accel::{ByteTest, bytes_at, opaque, skip_until, skip_while};
pub use cells::Cells;
pub use choices::CHOICE_CELLS;
pub use keywords::{Keywords, MAX_KEYWORD_LEN, Word};
pub use tables::{Tables, WIDE_BLOCK_BITS};
#[cfg(feature = "alloc")]
pub use trailing::Cut;

use crate::search::Doomed;
use crate::util::List;

/// The state with no way to a match.
pub const DEAD: u32 = 0;

/// The code that stands for no rule.
pub const NO_RULE: u32 = 0;

/// A generated automaton.
pub trait Automaton {
    const TABLES: &'static Tables<'static>;

    /// Room for what the [`Guard`] must remember for this automaton.
    type Doomed: List<Doomed>;

    /// Matches at `start`, reading nothing past the character after the match. It takes the end
    /// of `input` for the end of all input, and may first pass over blanks that the spec skips.
    fn quick(input: &[u8], start: usize, mode: usize) -> Hit;
}

/// The quick engine's answer. With [`NO_RULE`] only `start` counts: an [`Attempt`] must decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub code: u32,
    pub start: usize,
    pub end: usize,
}
