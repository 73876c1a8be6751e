//! Turns a stretch of a block's states into a batch, in a few simple passes.

use super::batch::{Batch, List, TOKENS};
use super::select::{GROUP, positions};
use super::states::{BUFFER, States};
use super::table::{SKIPPED, Table};
use crate::dfa::Automaton;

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
    for keywords in A::TABLES.keywords {
        let count = choose_hosts(batch, keywords.host as u16, top_bits);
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
    let Batch { starts, ends, codes, chosen: marks, .. } = batch;
    let eights = codes.as_chunks_mut::<8>().0.iter_mut().zip(marks[1..].as_chunks::<8>().0);
    for (codes, ends) in eights.take(count.div_ceil(8)) {
        for (code, &end) in codes.iter_mut().zip(ends) {
            let state = states.by_offset[usize::from(end).wrapping_sub(1) % BUFFER];
            *code = table.codes[usize::from(state)];
        }
    }
    let mut len = 0;
    for first in (0..count).step_by(GROUP) {
        let mut kept = !have_code(codes, first, SKIPPED, top_bits) & in_range(first, count);
        while kept != 0 {
            let (from, to) = ((first + kept.trailing_zeros() as usize) % TOKENS, len % TOKENS);
            (starts[to], ends[to], codes[to]) = (marks[from], marks[from + 1], codes[from]);
            (kept, len) = (kept & (kept - 1), len + 1);
        }
    }
    batch.len = len;
}

#[inline(always)]
fn choose_hosts(batch: &mut Batch, host: u16, top_bits: impl TopBits) -> usize {
    let mut count = 0;
    for first in (0..batch.len).step_by(GROUP) {
        let hosts = have_code(&batch.codes, first, host, top_bits) & in_range(first, batch.len);
        let list = batch.chosen[count..].first_chunk_mut().expect("the list has room");
        count += positions(hosts, first, list);
    }
    count
}

/// A bit for each of the group of `codes` from `first` on.
#[inline(always)]
fn have_code(codes: &List, first: usize, code: u16, top_bits: impl TopBits) -> u64 {
    let mut has_code = [0; GROUP];
    for (has_code, &other) in has_code.iter_mut().zip(&codes[first..][..GROUP]) {
        *has_code = if other == code { 0xFF } else { 0 };
    }
    top_bits(&has_code)
}

/// The bits of the group from `first` on that lie below `len`, which `first` does.
#[inline(always)]
pub(super) fn in_range(first: usize, len: usize) -> u64 {
    u64::MAX >> GROUP.saturating_sub(len - first)
}
