//! Turns a stretch of a block's states into matches, in a few simple passes.

use super::select::{GROUP, positions};
use super::states::{BUFFER, States};
use super::table::{SKIPPED, Table};
use crate::engine::{Automaton, Hit, Keywords};

/// The most marks in a batch. A power of two, so that an index can be masked instead of checked.
const MARKS: usize = 1024;

type List = [u16; MARKS + 2 * GROUP];

/// Gathers the top bit of each byte.
pub(super) trait TopBits: Fn(&[u8; GROUP]) -> u64 + Copy {}

impl<F: Fn(&[u8; GROUP]) -> u64 + Copy> TopBits for F {}

pub(super) struct Batch {
    /// Offsets in the block. Token `i` lies between marks `i` and `i + 1`.
    marks: List,
    /// The number of tokens.
    len: usize,
    /// By token.
    codes: List,
    /// The tokens that aren't skipped.
    kept: List,
    pub kept_len: usize,
}

impl Default for Batch {
    #[inline]
    fn default() -> Self {
        let list = [0; MARKS + 2 * GROUP];
        Self { marks: list, len: 0, codes: list, kept: list, kept_len: 0 }
    }
}

impl Batch {
    /// Takes the tokens from the mark at `offset` on. `block` is the input from the block's start.
    #[inline(always)]
    pub fn fill<A: Automaton>(
        &mut self,
        table: &Table,
        states: &States,
        block: &[u8],
        offset: usize,
        top_bits: impl TopBits,
    ) {
        self.find_tokens(table, states, offset, top_bits);
        for keywords in A::TABLES.keywords {
            self.find_keywords(keywords, block, top_bits);
        }
        self.kept_len = self.list_kept(SKIPPED, false, top_bits);
    }

    #[inline(always)]
    fn find_tokens(
        &mut self,
        table: &Table,
        states: &States,
        mut offset: usize,
        top_bits: impl TopBits,
    ) {
        let mut count = 0;
        while offset < states.len && count <= MARKS - GROUP {
            let bits =
                top_bits(states.by_offset[offset..].first_chunk().expect("the buffer has room"));
            count += positions(
                bits,
                offset,
                self.marks[count..].first_chunk_mut().expect("the list has room"),
            );
            offset += GROUP;
        }
        self.len = count - 1;
        let ends = self.marks[1..].as_chunks::<8>().0;
        for (codes, ends) in
            self.codes.as_chunks_mut::<8>().0.iter_mut().zip(ends).take(self.len.div_ceil(8))
        {
            for (code, &end) in codes.iter_mut().zip(ends) {
                *code = table.codes
                    [usize::from(states.by_offset[usize::from(end).wrapping_sub(1) % BUFFER])];
            }
        }
    }

    #[inline(always)]
    fn find_keywords(&mut self, keywords: &Keywords, block: &[u8], top_bits: impl TopBits) {
        let hosts = self.list_kept(keywords.host as u16, true, top_bits);
        for &token in &self.kept[..hosts] {
            let token = usize::from(token) % MARKS;
            self.codes[token] =
                keywords.find(block, self.marks[token].into(), self.marks[token + 1].into()) as u16;
        }
    }

    /// Lists in `kept` the tokens for which having this code is as `wanted`, and counts them.
    #[inline(always)]
    fn list_kept(&mut self, code: u16, wanted: bool, top_bits: impl TopBits) -> usize {
        let mut count = 0;
        let flip = if wanted { 0 } else { u64::MAX };
        for (first, codes) in (0..self.len).step_by(GROUP).zip(self.codes.as_chunks::<GROUP>().0) {
            let mut has_code = [0; GROUP];
            for (has_code, &other) in has_code.iter_mut().zip(codes) {
                *has_code = if other == code { 0xFF } else { 0 };
            }
            let in_batch = u64::MAX >> GROUP.saturating_sub(self.len - first);
            let list = self.kept[count..].first_chunk_mut().expect("the list has room");
            count += positions((top_bits(&has_code) ^ flip) & in_batch, first, list);
        }
        count
    }

    /// The offset of the last mark.
    #[inline]
    pub fn end(&self) -> usize {
        self.marks[self.len].into()
    }

    /// The kept tokens but the first `passed`, in a block at `base`.
    #[inline(always)]
    pub fn hits(&self, base: usize, passed: usize) -> impl Iterator<Item = Hit> + '_ {
        self.kept[passed..self.kept_len].iter().map(move |&token| {
            let token = usize::from(token) % MARKS;
            let [start, end] = [token, token + 1].map(|mark| base + usize::from(self.marks[mark]));
            Hit { code: self.codes[token].into(), start, end }
        })
    }
}
