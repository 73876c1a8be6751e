//! The tables of bytes that the passes look up.

use super::super::table::{LaneAutomaton, SKIPPED};
#[cfg(not(lexgen_omit = "keywords"))]
use crate::dfa::Keywords;
use crate::dfa::Tables;

pub struct Lookups {
    /// By state: the two bytes of its action.
    pub low_actions: [u8; 256],
    pub high_actions: [u8; 256],
    /// Whether an action's low byte can fail to tell it from the others and from [`SKIPPED`].
    pub needs_high_actions: bool,
    /// By the hash of a word's last two bytes: bit `len % 8` is set if a keyword may end so and be
    /// that long. Most words then need no look-up.
    #[cfg(not(lexgen_omit = "keywords"))]
    pub keyword_lens: [u8; 256],
}

impl Lookups {
    pub const fn new(automaton: &LaneAutomaton, tables: &Tables) -> Self {
        let (mut low_actions, mut high_actions, mut needs_high_actions) =
            ([0; 256], [0; 256], false);
        let mut index = 0;
        while index < automaton.actions.len() {
            let (state, action) =
                (automaton.state_of_row(index), automaton.actions.get(index) as u16);
            [low_actions[state], high_actions[state]] = action.to_le_bytes();
            needs_high_actions |= action >= 0xFF && action != SKIPPED;
            index += 1;
        }
        Self {
            low_actions,
            high_actions,
            needs_high_actions,
            #[cfg(not(lexgen_omit = "keywords"))]
            keyword_lens: keyword_lens(tables.keywords),
        }
    }
}

/// Of a byte, the hash takes the bits that are the same in both cases of a letter.
pub const HASHED_BITS: u8 = 31;

#[cfg(not(lexgen_omit = "keywords"))]
const fn keyword_lens(mut sets: &[Keywords]) -> [u8; 256] {
    let mut lens = [0; 256];
    while let [keywords, rest @ ..] = sets {
        // A letter outside ASCII changes both the ending and the length.
        if !keywords.folds_wide.is_empty() {
            return [u8::MAX; 256];
        }
        let mut words = keywords.words.as_chunks::<16>().0;
        while let [word, rest @ ..] = words {
            let len = word[15] as usize;
            // Any byte may come before a keyword of one, and an empty slot has none.
            let (mut before, past) = match len {
                0 => (0, 0),
                1 => (0, HASHED_BITS + 1),
                _ => (word[len - 2] & HASHED_BITS, (word[len - 2] & HASHED_BITS) + 1),
            };
            while before < past {
                lens[((word[len - 1] & HASHED_BITS) ^ (before << 3)) as usize] |= 1 << (len % 8);
                before += 1;
            }
            words = rest;
        }
        sets = rest;
    }
    lens
}
