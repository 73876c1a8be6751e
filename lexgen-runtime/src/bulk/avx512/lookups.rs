//! The tables of bytes that the passes look up.

use super::super::table::{LaneAutomaton, SKIPPED};
use crate::dfa::Keywords;

pub struct Lookups {
    /// By state: the two bytes of its code.
    pub low_codes: [u8; 256],
    pub high_codes: [u8; 256],
    /// Whether a code's low byte can fail to tell it from the others and from [`SKIPPED`].
    pub needs_high_codes: bool,
    /// By the hash of a word's last two bytes: bit `len % 8` is set if a keyword may end so and be
    /// that long. Most words then need no look-up.
    pub keyword_lens: [u8; 256],
}

impl Lookups {
    pub const fn new(automaton: &LaneAutomaton, keywords: &[Keywords]) -> Self {
        let (mut low_codes, mut high_codes, mut needs_high_codes) = ([0; 256], [0; 256], false);
        let mut index = 0;
        while index < automaton.codes.len() {
            let (state, code) = (automaton.state_of_row(index), automaton.codes.get(index) as u16);
            [low_codes[state], high_codes[state]] = code.to_le_bytes();
            needs_high_codes |= code >= 0xFF && code != SKIPPED;
            index += 1;
        }
        Self { low_codes, high_codes, needs_high_codes, keyword_lens: keyword_lens(keywords) }
    }
}

/// Of a byte, the hash takes the bits that are the same in both cases of a letter.
pub const HASHED_BITS: u8 = 31;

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
