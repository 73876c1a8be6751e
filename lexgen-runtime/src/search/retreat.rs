//! Ends an attempt that has failed on the fast path, without reading its text again.
//!
//! Most states can be reached in so few ways that the state alone tells the last match:
//!
//! ```text
//! rules             input    state      last match
//! 1   1.5           1.x      after 1.   the number, one byte before the stop
//! /   /* … */       /* a     the body   the slash, one byte after the start
//! "…"               "ab      the body   none
//! ```
//!
//! It doesn't help where ways of different lengths meet. There the slow path starts over.

use super::driver::Shelf;
use super::{Driver, Failure, Outcome};
use crate::dfa::{ActionId, Hit, Tables};
use crate::util::List;

/// A cell of `Tables::retreats`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Retreat {
    Unknown,
    NoMatch,
    /// The match has this action, and this many bytes.
    AfterStart(ActionId, u8),
    /// The match ends this many bytes before the stop.
    BeforeStop(ActionId, u8),
}

impl Retreat {
    pub const LONGEST: u8 = 0x7F;

    pub fn cell(self) -> u32 {
        match self {
            Self::Unknown => 0,
            Self::NoMatch => 1,
            Self::AfterStart(action, len) => action.0 << 8 | 0x80 | u32::from(len),
            Self::BeforeStop(action, len) => action.0 << 8 | u32::from(len),
        }
    }

    #[inline(always)]
    fn of(cell: u32) -> Self {
        let (action, len) = (ActionId(cell >> 8), cell as u8 & Self::LONGEST);
        match cell {
            0 => Self::Unknown,
            1 => Self::NoMatch,
            _ if cell & 0x80 != 0 => Self::AfterStart(action, len),
            _ => Self::BeforeStop(action, len),
        }
    }
}

impl<L: List<Failure>, W: Shelf> Driver<L, W> {
    /// What `search` would find on the whole `input`, if the `failed` hit tells.
    #[inline(always)]
    pub fn retreat(&mut self, tables: &Tables, input: &[u8], failed: Hit) -> Option<Outcome> {
        let (start, stop, last_state) = (failed.start, failed.end, failed.action.last_state());
        let (action, end) = match Retreat::of(tables.retreats.get_or_zero(last_state.index())) {
            Retreat::Unknown => return None,
            Retreat::NoMatch => (ActionId::NONE, start),
            Retreat::AfterStart(action, len) => (action, start + usize::from(len)),
            Retreat::BeforeStop(action, len) => (action, stop - usize::from(len)),
        };
        debug_assert!(start <= end && end <= stop);
        let reach = stop + tables.symbol_at(input, stop).len.max(1);
        let mut outcome = Outcome { action, end, stop, last_state, reach };
        if action.is_none() {
            outcome.end += tables.symbol_at(input, start).len;
            #[cfg(not(lexgen_omit = "unmatched"))]
            {
                let error_end = outcome.error_end(tables, input);
                outcome.end = error_end.filter(|_| tables.fallbacks.is_empty())?;
            }
        } else {
            outcome.action = tables.refine(action, input, start, end);
        }
        self.memo.forgives(tables, end, stop).then_some(outcome)
    }
}

impl Hit {
    /// Whether this hit, which has failed, stands at a character of ASCII that starts no rule. That
    /// is an error of one byte, however the spec recovers.
    #[inline(always)]
    pub fn is_stray(self, tables: &Tables, input: &[u8]) -> bool {
        tables.fallbacks.is_empty()
            && self.start == self.end
            && !self.action.last_state().is_dead()
            && input.get(self.start).is_some_and(u8::is_ascii)
    }
}
