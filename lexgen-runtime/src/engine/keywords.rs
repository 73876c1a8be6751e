//! Keywords by perfect hash: the automaton matches an identifier, and this says which one it is.

use super::Cells;

/// A keyword and its length fill sixteen bytes.
pub const MAX_KEYWORD_LEN: usize = 15;

const EACH_BYTE: u128 = u128::MAX / 0xFF;

/// The keywords that lie inside one rule's language.
#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    /// The code of that rule.
    pub host: u32,
    pub multiplier: u64,
    pub slot_bits: u32,
    /// By bucket of the hash: bits that move the bucket's keywords to free slots.
    pub displacements: Cells<'t>,
    /// By slot, sixteen bytes each: a [`Word`], in lower case where its case is free.
    pub words: &'t [u8],
    /// Like `words`, with 0x20 where the case is free. Empty if it nowhere is.
    pub free_case: &'t [u8],
    /// By slot: whether `s` and `k` also match the long s and the Kelvin sign, as they do under
    /// Unicode's case folding. No other ASCII letter has a partner outside ASCII.
    pub folds_wide: Cells<'t>,
    /// By slot.
    pub codes: Cells<'t>,
}

/// A token's first fifteen bytes, padded with zeros, and then its length or 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(pub u128);

impl Keywords<'_> {
    /// The code of the keyword `input[start..end]`, or else the host's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> u32 {
        let word = match input.get(start..start + 16).and_then(<[u8]>::first_chunk) {
            Some(bytes) => Word::from_prefix(bytes, end - start),
            None => Word::new(&input[start..end]),
        };
        if !self.folds_wide.is_empty() && word.0 & (EACH_BYTE * 0x80) != 0 {
            return self.find_wide(&input[start..end]);
        }
        let (slot, is_there) = self.look_up(word);
        core::hint::select_unpredictable(is_there, self.codes.get(slot), self.host)
    }

    #[inline(always)]
    fn look_up(&self, word: Word) -> (usize, bool) {
        let folds = !self.free_case.is_empty();
        let (bucket, slot) = word.hash(folds, self.multiplier, self.slot_bits);
        let displacement = self.displacements.get(bucket & (self.displacements.len() - 1));
        let slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        let at_slot = |words: &[u8]| u128::from_le_bytes(words.as_chunks().0[slot]);
        let free_case = if folds { at_slot(self.free_case) } else { 0 };
        (slot, word.0 | free_case == at_slot(self.words))
    }

    #[cold]
    fn find_wide(&self, mut text: &[u8]) -> u32 {
        let mut narrow = [0; MAX_KEYWORD_LEN];
        let mut len = 0;
        while !text.is_empty() && len < MAX_KEYWORD_LEN {
            (narrow[len], text) = match text {
                [0xC5, 0xBF, rest @ ..] => (b's', rest),
                [0xE2, 0x84, 0xAA, rest @ ..] => (b'k', rest),
                [byte @ ..0x80, rest @ ..] => (*byte, rest),
                _ => return self.host,
            };
            len += 1;
        }
        match self.look_up(Word::new(&narrow[..len])) {
            (slot, true) if text.is_empty() && self.folds_wide.get_or_zero(slot) != 0 => {
                self.codes.get(slot)
            }
            _ => self.host,
        }
    }
}

impl Word {
    #[cold]
    pub fn new(text: &[u8]) -> Self {
        let mut bytes = [0; 16];
        bytes.iter_mut().zip(text).for_each(|(to, from)| *to = *from);
        Self::from_prefix(&bytes, text.len())
    }

    #[inline(always)]
    fn from_prefix(bytes: &[u8; 16], len: usize) -> Self {
        const MASKS: &[u128; 17] = &{
            let mut masks = [u128::MAX >> 8; 17];
            let mut len = 0;
            while len < MAX_KEYWORD_LEN {
                masks[len] = (1 << (8 * len)) - 1;
                len += 1;
            }
            masks
        };
        let len = len.min(16);
        Self(u128::from_le_bytes(*bytes) & MASKS[len] | (len as u128) << 120)
    }

    /// The bucket, before masking, and the slot, before displacement.
    #[inline(always)]
    pub fn hash(self, folds: bool, multiplier: u64, slot_bits: u32) -> (usize, usize) {
        let word = if folds { self.0 | (EACH_BYTE * 0x20) } else { self.0 };
        // A product carries differences only upwards, so the halves' high bytes must not line up.
        let mixed = (word as u64)
            .wrapping_add(((word >> 64) as u64).wrapping_mul(multiplier).rotate_left(32));
        let hash = mixed.wrapping_mul(multiplier);
        (
            ((mixed >> 32 ^ hash).wrapping_mul(multiplier) >> 40) as usize,
            (hash >> (64 - slot_bits)) as usize,
        )
    }
}
