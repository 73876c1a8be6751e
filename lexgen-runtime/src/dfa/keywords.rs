//! Keywords by perfect hash: the automaton matches an identifier, and this says which one it is.
//!
//! With `if`, `in`, `let` and `[a-z]+`, the automaton knows only `[a-z]+`, the keywords' *host*.
//! The generator has searched for a multiplier that sends the three to different slots:
//!
//! ```text
//! token    word: bytes, zeros, length    slot    the slot's word    action
//! `in`     69 6E 00 00 … 02              2       `in`               In
//! `int`    69 6E 74 00 … 03              0       `let`              the host's
//! ```
//!
//! So any token costs one multiplication and one comparison, and no branch. It doesn't pay for
//! fewer than three keywords, which then stay in the automaton.

use super::{ActionId, Cells, bytes_at};

/// A keyword and its length fill sixteen bytes.
pub const MAX_KEYWORD_LEN: usize = 15;

const EACH_BYTE: u128 = u128::MAX / 0xFF;

/// The keywords that lie inside one rule's language.
#[derive(Clone, Copy)]
pub struct Keywords<'t> {
    pub host: ActionId,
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
    /// By slot, two each: the host and the keyword. A compiler would turn a choice into a branch.
    pub actions: Cells<'t>,
}

/// A token's first fifteen bytes, padded with zeros, and then its length or 16.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word(pub u128);

impl Keywords<'_> {
    /// The action of the keyword `input[start..end]`, or else the host's.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find(&self, input: &[u8], start: usize, end: usize) -> ActionId {
        self.find_word(Word::at(input, start, end), || &input[start..end])
    }

    /// Like `find`, given sixteen bytes that start as the token does.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_with(&self, window: &[u8; 16], input: &[u8], start: usize, end: usize) -> ActionId {
        self.find_word(Word::from_prefix(window, end - start), || &input[start..end])
    }

    /// Like `find`, given the `word` of the `token`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn find_word<'i>(&self, word: Word, token: impl FnOnce() -> &'i [u8]) -> ActionId {
        if !self.folds_wide.is_empty() && word.0 & (EACH_BYTE * 0x80) != 0 {
            return self.find_wide(token());
        }
        let (slot, is_there) = self.look_up(word);
        ActionId(self.actions.get(2 * slot + usize::from(is_there)))
    }

    #[inline(always)]
    fn look_up(&self, word: Word) -> (usize, bool) {
        debug_assert!(self.displacements.len().is_power_of_two());
        let folds = !self.free_case.is_empty();
        let (bucket, slot) = word.hash(folds, self.multiplier, self.slot_bits);
        let displacement = self.displacements.get(bucket & (self.displacements.len() - 1));
        let slot = (slot ^ displacement as usize) & ((1 << self.slot_bits) - 1);
        let at_slot =
            |words: &[u8]| u128::from_le_bytes(*super::bytes_at(words, 16 * slot).unwrap());
        let free_case = if folds { at_slot(self.free_case) } else { 0 };
        (slot, word.0 | free_case == at_slot(self.words))
    }

    #[cold]
    fn find_wide(&self, mut text: &[u8]) -> ActionId {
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
                ActionId(self.actions.get(2 * slot + 1))
            }
            _ => self.host,
        }
    }
}

fn padded(text: &[u8]) -> [u8; 16] {
    let mut bytes = [0; 16];
    bytes.iter_mut().zip(text).for_each(|(to, from)| *to = *from);
    bytes
}

impl Word {
    pub fn new(text: &[u8]) -> Self {
        Self::from_prefix(&padded(text), text.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn at(input: &[u8], start: usize, end: usize) -> Self {
        match bytes_at(input, start) {
            Some(window) => Self::from_prefix(window, end - start),
            None => Self::new(&input[start..end]),
        }
    }

    #[inline(always)]
    fn from_prefix(bytes: &[u8; 16], len: usize) -> Self {
        // A mask keeps the token's bytes, and turns a last byte of all ones into the length.
        const MASKS: &[u128; 17] = &{
            let mut masks = [16 << 120 | u128::MAX >> 8; 17];
            let mut len = 0;
            while len <= MAX_KEYWORD_LEN {
                masks[len] = (len as u128) << 120 | ((1 << (8 * len)) - 1);
                len += 1;
            }
            masks
        };
        Self((u128::from_le_bytes(*bytes) | 0xFF << 120) & MASKS[len.min(16)])
    }

    /// The bucket, before masking, and the slot, before displacement.
    #[inline(always)]
    pub fn hash(self, folds: bool, multiplier: u64, slot_bits: u32) -> (usize, usize) {
        let word = if folds { self.0 | (EACH_BYTE * 0x20) } else { self.0 };
        // The rotation varies with the multiplier, so no two words' halves always cancel out.
        let high = ((word >> 64) as u64).rotate_left((multiplier >> 58) as u32);
        let hash = (word as u64 ^ high).wrapping_mul(multiplier);
        ((hash >> (64 - 2 * slot_bits)) as usize, (hash >> (64 - slot_bits)) as usize)
    }
}
