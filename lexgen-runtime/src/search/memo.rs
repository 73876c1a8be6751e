//! Keeps lexing linear for specs that can back up without bound.
//!
//! Take the rules `x` and `x+y` and the input `xxxx…`. The first attempt reads it all, finds no
//! `y`, and backs up to one `x`; so would every later one. But the first has shown that no match
//! lies beyond its state after one `x`. The guard keeps that state and steps it beside each later
//! attempt. An attempt that arrives in the same state at the same place shares its fate, and stops
//! at once. So no state fails twice at one position, as in Reps' "Maximal-munch tokenization in
//! linear time", but the memory needed is one slot a state rather than one bit a state and byte.

use crate::dfa::{DEAD, Tables};
use crate::search::Outcome;
use crate::util::List;

/// A failure this short is cheaper to repeat than to track.
const LONGEST_FORGOTTEN: usize = 32;

/// How many slots to keep inline for an automaton with this many guarded states.
pub const fn inline_guard_slots(guarded: usize) -> usize {
    const MOST_BEFORE_THE_HEAP: usize = 8;
    // Two more for states that are remembered but not yet stepped.
    let slots = if guarded == 0 { 0 } else { guarded + 2 };
    if cfg!(feature = "alloc") && slots > MOST_BEFORE_THE_HEAP {
        MOST_BEFORE_THE_HEAP
    } else {
        slots
    }
}

/// No match ends after `at` for an attempt that is in `state` there.
#[derive(Clone, Copy, Debug)]
pub struct Doomed {
    state: u32,
    at: usize,
    /// `state`, stepped as far as the current attempt has come.
    probe: u32,
    pub(super) last_state: u32,
    pub(super) stop: usize,
    pub(super) reach: usize,
}

/// What it knows holds only while the input stays the same: replace it after an edit.
#[derive(Clone, Debug, Default)]
pub struct Guard<L> {
    doomed: L,
    until: usize,
}

impl<L: List<Doomed>> Guard<L> {
    /// Before this position the quick engine could repeat a long failure, and must not be used.
    #[inline(always)]
    pub fn until(&self) -> usize {
        self.until
    }

    /// Follows the input when its first `dropped` bytes are about to be taken away. No attempt
    /// may have started before `dropped` and still be open.
    pub fn shift(&mut self, tables: &Tables, input: &[u8], dropped: usize) {
        if self.doomed.iter().any(|doomed| doomed.at < dropped) {
            self.catch_up(tables, input, dropped);
        }
        for doomed in self.doomed.iter_mut() {
            doomed.at -= dropped;
            doomed.stop -= dropped;
            doomed.reach -= dropped;
        }
        self.until = self.until.saturating_sub(dropped);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.doomed.is_empty()
    }

    /// Moves what is known to `start`, and forgets what has died or merged on the way.
    pub(super) fn catch_up(&mut self, tables: &Tables, input: &[u8], start: usize) {
        let mut kept = 0;
        for index in 0..self.doomed.len() {
            let mut doomed = self.doomed[index];
            while doomed.at < start && start < doomed.stop && doomed.state != DEAD {
                let (class, len) = tables.class_at(input, doomed.at);
                let next = tables.step(doomed.state, class);
                doomed.state = if next <= tables.guarded { next } else { DEAD };
                doomed.at += len;
            }
            if doomed.state != DEAD && start < doomed.stop {
                doomed.probe = doomed.state;
                self.doomed[kept] = doomed;
                kept += 1;
            }
        }
        self.doomed[..kept].sort_unstable_by_key(|doomed| (doomed.state, doomed.at));
        let mut distinct = kept.min(1);
        for index in 1..kept {
            let (doomed, last) = (self.doomed[index], self.doomed[distinct - 1]);
            if (doomed.state, doomed.at) != (last.state, last.at) {
                self.doomed[distinct] = doomed;
                distinct += 1;
            }
        }
        self.doomed.truncate(distinct);
        self.until = self.doomed.iter().map(|doomed| doomed.stop).max().unwrap_or(0);
    }

    pub(super) fn find(&self, state: u32, at: usize) -> Option<&Doomed> {
        self.doomed.iter().find(|doomed| doomed.probe == state && doomed.at <= at && state != DEAD)
    }

    /// Steps over the symbol at `at`.
    pub(super) fn step(&mut self, tables: &Tables, class: usize, at: usize) {
        for doomed in self.doomed.iter_mut().filter(|doomed| doomed.at <= at) {
            doomed.probe = tables.step(doomed.probe, class);
        }
    }

    /// Learns from an attempt that went from `state` at `at` to `walked_to` without a match.
    pub(super) fn remember(
        &mut self,
        tables: &Tables,
        state: u32,
        at: usize,
        walked_to: usize,
        &Outcome { last_state, stop, reach, .. }: &Outcome,
    ) {
        if tables.guarded > 0
            && walked_to - at > LONGEST_FORGOTTEN
            && self.doomed.push(Doomed { state, at, probe: state, last_state, stop, reach })
        {
            self.until = self.until.max(stop);
        }
    }
}
