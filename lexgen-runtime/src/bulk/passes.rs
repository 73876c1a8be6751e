//! Turns a stretch of a block's states into a batch, in a few simple passes.

use super::batch::{Batch, List, TOKENS};
use super::select::{GROUP, positions};
use super::states::{BUFFER, States};
use super::table::{SKIPPED, Table};
use crate::search::Automaton;

/// Gathers the top bit of each byte.
pub(super) trait TopBits: Fn(&[u8; GROUP]) -> u64 + Copy {}

impl<F: Fn(&[u8; GROUP]) -> u64 + Copy> TopBits for F {}

/// Takes the tokens from the mark at `offset` on. `block` is the input from the block's start.
#[inline(always)]
pub(super) fn fill<A: Automaton>(
    batch: &mut Batch,
    table: &Table,
    states: &States,
    block: &[u8],
    offset: usize,
    top_bits: impl TopBits,
) {
    let count = list_marks(&mut batch.chosen, states, offset, top_bits) - 1;
    batch.end = batch.chosen[count].into();
    keep_tokens(batch, count, table, states, top_bits);
    #[cfg(not(lexgen_omit = "keywords"))]
    for keywords in A::TABLES.keywords {
        let count = choose_hosts(batch, keywords.host.0 as u16, top_bits);
        batch.find_keywords(keywords, block, count);
    }
}

#[inline(always)]
fn list_marks(
    marks: &mut List,
    states: &States,
    mut offset: usize,
    top_bits: impl TopBits,
) -> usize {
    let mut count = 0;
    while offset < states.len && count <= TOKENS - GROUP {
        let group = states.by_offset[offset..].first_chunk().expect("the buffer has room");
        let list = marks[count..].first_chunk_mut().expect("the list has room");
        count += positions(top_bits(group), offset, list);
        offset += GROUP;
    }
    count
}

/// Of the `count` tokens between the chosen marks, keeps those that aren't skipped.
#[inline(always)]
fn keep_tokens(
    batch: &mut Batch,
    count: usize,
    table: &Table,
    states: &States,
    top_bits: impl TopBits,
) {
    // Indexes are masked instead of checked.
    debug_assert!(count <= TOKENS);
    let Batch { starts, ends, actions, chosen: marks, .. } = batch;
    let eights = actions.chunks_exact_mut(8).zip(marks[1..].chunks_exact(8));
    for (actions, ends) in eights.take(count.div_ceil(8)) {
        for (action, &end) in actions.iter_mut().zip(ends) {
            let state = states.by_offset[usize::from(end).wrapping_sub(1) % BUFFER];
            *action = table.actions[usize::from(state)];
        }
    }
    let mut len = 0;
    for first in (0..count).step_by(GROUP) {
        let mut kept = !have_action(actions, first, SKIPPED, top_bits) & in_range(first, count);
        while kept != 0 {
            let (from, to) = ((first + kept.trailing_zeros() as usize) % TOKENS, len % TOKENS);
            (starts[to], ends[to], actions[to]) = (marks[from], marks[from + 1], actions[from]);
            (kept, len) = (kept & (kept - 1), len + 1);
        }
    }
    batch.len = len;
}

#[cfg(not(lexgen_omit = "keywords"))]
#[inline(always)]
fn choose_hosts(batch: &mut Batch, host: u16, top_bits: impl TopBits) -> usize {
    let mut count = 0;
    for first in (0..batch.len).step_by(GROUP) {
        let hosts = have_action(&batch.actions, first, host, top_bits) & in_range(first, batch.len);
        let list = batch.chosen[count..].first_chunk_mut().expect("the list has room");
        count += positions(hosts, first, list);
    }
    count
}

/// A bit for each of the group of `actions` from `first` on.
#[inline(always)]
fn have_action(actions: &List, first: usize, action: u16, top_bits: impl TopBits) -> u64 {
    let mut has_action = [0; GROUP];
    for (has_action, &other) in has_action.iter_mut().zip(&actions[first..][..GROUP]) {
        *has_action = if other == action { 0xFF } else { 0 };
    }
    top_bits(&has_action)
}

/// The bits of the group from `first` on that lie below `len`, which `first` does.
#[inline(always)]
pub(super) fn in_range(first: usize, len: usize) -> u64 {
    debug_assert!(first < len);
    u64::MAX >> GROUP.saturating_sub(len - first)
}
