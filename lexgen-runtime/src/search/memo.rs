//! The failure memo, which keeps lexing linear for specs that can back up without bound.
//!
//! Take the rules `x` and `x+y`, whose states are A after one `x` and B after more:
//!
//! ```text
//! input            x  x  x  x  x  …  no y
//! first attempt    A  B  B  B  B  …  fails, backs up to one x, and is remembered
//! second attempt      A  B           stops: the first was in B here, and found nothing
//! third attempt          A  B        stops
//! ```
//!
//! The memo holds only the failed attempt's state, and steps it beside each later attempt. So no
//! state fails twice at one position, as in Reps' "Maximal-munch tokenization in linear time", but
//! the memory needed is one slot a state rather than one bit a state and byte. It doesn't pay for
//! short failures, nor for the first few long ones, such as one unclosed comment: those are forgiven.

use super::Outcome;
use crate::dfa::{ClassId, StateId, Symbol, Tables};
use crate::util::List;

/// A failure this short is cheaper to repeat than to track.
const LONGEST_FORGOTTEN: usize = 32;

/// Long failures may read the input this many times before any is remembered.
const FORGIVEN_PASSES: usize = 4;

/// How many failures to keep inline for an automaton with this many memoized states.
#[cfg(not(lexgen_omit = "derive"))]
pub const fn inline_failures(states: usize) -> usize {
    // Two more for failures that are remembered but not yet stepped. With a heap to spill to, one
    // serves for an unclosed string or comment, and the lexer stays small.
    if cfg!(feature = "alloc") {
        1
    } else if states < 0xFFF0 {
        states + 2
    } else {
        0xFFF2
    }
}

/// No match ends after `at` for an attempt that is in `state` there.
// Packed, so that one fits a lexer of 128 bytes.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
pub struct Failure {
    state: StateId,
    at: usize,
    /// `state`, stepped as far as the current attempt has come.
    probe: StateId,
    pub(super) last_state: StateId,
    pub(super) stop: usize,
    pub(super) reach: usize,
}

/// What it knows holds only while the input stays the same: replace it after an edit.
#[derive(Clone, Default)]
pub struct Memo<L> {
    pub(super) failures: L,
    /// Each forgiven failure moves this on by a share of its length, never past its own stop. So
    /// together they read no more than [`FORGIVEN_PASSES`] times the input.
    debt: usize,
}

impl<L: List<Failure>> Memo<L> {
    /// Before this position the fast path could repeat a long failure.
    #[inline]
    pub(super) fn until(&self) -> usize {
        self.failures.iter().fold(0, |until, failure| until.max(failure.stop))
    }

    /// Follows the input when its first `dropped` bytes are about to be taken away. No attempt
    /// may have started before `dropped` and still be open.
    pub(super) fn shift(&mut self, tables: &Tables, input: &[u8], dropped: usize) {
        self.debt = self.debt.saturating_sub(dropped);
        if self.failures.iter().any(|failure| failure.at < dropped) {
            self.catch_up(tables, input, dropped);
        }
        for failure in self.failures.iter_mut() {
            failure.at -= dropped;
            failure.stop -= dropped;
            failure.reach -= dropped;
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.failures.is_empty()
    }

    /// Moves what is known to `start`, and forgets what has died or merged on the way.
    pub(super) fn catch_up(&mut self, tables: &Tables, input: &[u8], start: usize) {
        let (failures, mut kept) = (&mut self.failures, 0);
        for index in 0..failures.len() {
            let mut failure = failures[index];
            while failure.at < start && start < failure.stop && !failure.state.is_dead() {
                let Symbol { class, len } = tables.symbol_at(input, failure.at);
                debug_assert!(len > 0, "the input has shrunk");
                let next = tables.step(failure.state, class);
                failure.state = if next <= tables.last_memoized { next } else { StateId::DEAD };
                failure.at += len;
            }
            if !failure.state.is_dead() && start < failure.stop {
                failure.probe = failure.state;
                failures[kept] = failure;
                kept += 1;
            }
        }
        let place = |failure: &Failure| (failure.state, failure.at);
        failures[..kept].sort_unstable_by_key(place);
        let mut distinct = kept.min(1);
        for index in 1..kept {
            if place(&failures[index]) != place(&failures[distinct - 1]) {
                failures[distinct] = failures[index];
                distinct += 1;
            }
        }
        failures.truncate(distinct);
    }

    pub(super) fn find(&self, state: StateId, at: usize) -> Option<&Failure> {
        self.failures
            .iter()
            .find(|failure| failure.probe == state && failure.at <= at && !state.is_dead())
    }

    /// Steps over the symbol at `at`.
    pub(super) fn step(&mut self, tables: &Tables, class: ClassId, at: usize) {
        for failure in self.failures.iter_mut().filter(|failure| failure.at <= at) {
            failure.probe = tables.step(failure.probe, class);
        }
    }

    /// Whether a failure from `at` to `stop` can be forgotten.
    #[inline]
    pub(super) fn forgives(&mut self, tables: &Tables, at: usize, stop: usize) -> bool {
        if tables.last_memoized.is_dead() || stop - at <= LONGEST_FORGOTTEN {
            return true;
        }
        let debt = self.debt.max(at) + (stop - at) / FORGIVEN_PASSES;
        if debt <= stop {
            self.debt = debt;
        }
        debt <= stop
    }

    /// Learns from an attempt that went from `state` at `at` to `walked_to` without a match.
    pub(super) fn remember(
        &mut self,
        tables: &Tables,
        state: StateId,
        at: usize,
        walked_to: usize,
        &Outcome { last_state, stop, reach, .. }: &Outcome,
    ) {
        debug_assert!(at <= walked_to && walked_to <= stop);
        if !self.forgives(tables, at, walked_to) {
            // Without an allocator there is a slot for each state. Only a rewind can fill them.
            _ = self.failures.push(Failure { state, at, probe: state, last_state, stop, reach });
        }
    }
}
