//! The automaton as tables, and what steps through it quickly.

pub mod accel;
mod cells;
#[cfg(not(lexgen_omit = "choices"))]
mod choices;
mod ids;
#[cfg(not(lexgen_omit = "keywords"))]
mod keywords;
mod tables;
#[cfg(all(feature = "alloc", not(lexgen_omit = "cuts")))]
mod trailing;
mod walk;

pub use accel::{ByteTest, Run, bytes_at};
#[cfg(not(lexgen_omit = "derive"))]
pub use accel::{opaque, padded};
pub use cells::{Cells, runs};
#[cfg(not(lexgen_omit = "choices"))]
pub use choices::CHOICE_CELLS;
pub use ids::{ActionId, ClassId, EntryId, StateId};
#[cfg(not(lexgen_omit = "keywords"))]
pub use keywords::{Keywords, MAX_KEYWORD_LEN, Word};
#[cfg(not(lexgen_omit = "tokens"))]
pub use tables::Recovery;
pub use tables::{Symbol, Tables, WIDE_BLOCK_BITS};
#[cfg(all(feature = "alloc", not(lexgen_omit = "cuts")))]
pub use trailing::Cut;

/// A match. From the fast path it may have no action: the slow path must then decide at `start`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hit {
    pub action: ActionId,
    pub start: usize,
    pub end: usize,
}

impl Hit {
    #[inline(always)]
    pub const fn none(at: usize) -> Self {
        Self { action: ActionId::NONE, start: at, end: at }
    }
}
