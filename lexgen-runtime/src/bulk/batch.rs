//! The matches in a stretch of a block. `passes` or its twin in `avx512` finds them.

use super::select::GROUP;
use crate::dfa::{ActionId, Hit};
#[cfg(not(lexgen_omit = "keywords"))]
use crate::dfa::{Keywords, Word};

/// The most tokens in a batch. A power of two, so that an index can be masked instead of checked.
pub(super) const TOKENS: usize = 1024;

/// With room to write whole vectors at its end.
pub(super) type List = [u16; TOKENS + 2 * GROUP];

const EMPTY_LIST: List = [0; TOKENS + 2 * GROUP];

/// Holds no skipped token. Offsets count from the block's start.
pub(super) struct Batch {
    pub starts: List,
    pub ends: List,
    pub actions: List,
    pub len: usize,
    /// The offset of the last mark, or 0 until the block has a batch.
    pub end: usize,
    /// For the passes: offsets of marks, and then indexes of tokens.
    pub chosen: List,
}

impl Batch {
    pub const EMPTY: Self = Self {
        starts: EMPTY_LIST,
        ends: EMPTY_LIST,
        actions: EMPTY_LIST,
        len: 0,
        end: 0,
        chosen: EMPTY_LIST,
    };

    /// Looks up the first `count` of the chosen tokens.
    #[cfg(not(lexgen_omit = "keywords"))]
    #[inline(always)]
    pub fn find_keywords(&mut self, keywords: &Keywords, block: &[u8], count: usize) {
        let Self { starts, ends, actions, chosen, .. } = self;
        let span = |token: u16| {
            [&*starts, ends].map(|list| usize::from(list[usize::from(token) % TOKENS]))
        };
        let mut words = [Word(0); GROUP];
        // The processor overlaps more rounds of two short loops than of one long one.
        for tokens in chosen[..count].chunks(GROUP) {
            for (word, &token) in words.iter_mut().zip(tokens) {
                let [start, end] = span(token);
                *word = Word::at(block, start, end);
            }
            for (&word, &token) in words.iter().zip(tokens) {
                let text = || &block[span(token)[0]..span(token)[1]];
                actions[usize::from(token) % TOKENS] = keywords.find_word(word, text).0 as u16;
            }
        }
    }

    /// The tokens but the first `passed`, in a block at `base`.
    #[inline(always)]
    pub fn hits(&self, base: usize, passed: usize) -> impl Iterator<Item = Hit> + '_ {
        (passed..self.len.min(TOKENS)).map(move |token| Hit {
            action: ActionId(self.actions[token].into()),
            start: base + usize::from(self.starts[token]),
            end: base + usize::from(self.ends[token]),
        })
    }
}
