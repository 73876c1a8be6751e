//! A set of keywords as the runtime looks them up.

use lexgen_runtime::__private::{ActionId, Keywords, Word};

use super::{ActionIds, Packed};
use crate::optimize::{Keyword, KeywordSet};

/// Owns what a [`Keywords`] borrows. The fields are documented there.
pub struct KeywordTables {
    pub host: u32,
    pub multiplier: u64,
    pub slot_bits: u32,
    pub displacements: Packed,
    pub words: Vec<u8>,
    pub free_case: Vec<u8>,
    pub folds_wide: Packed,
    pub actions: Packed,
}

impl KeywordTables {
    pub(super) fn new(set: &KeywordSet, actions: &ActionIds) -> Self {
        let folds = set.slots.iter().flatten().any(Keyword::folds);
        // An empty slot is all zeros, which no token's word is, since it holds the length.
        let mut words = vec![0; 16 * set.slots.len()];
        let mut free_case = vec![0; if folds { words.len() } else { 0 }];
        let mut folds_wide = vec![0; set.slots.len()];
        let mut slot_actions = vec![actions.of(set.host); 2 * set.slots.len()];
        for (slot, keyword) in set.slots.iter().enumerate() {
            let Some(keyword) = keyword else { continue };
            words[16 * slot..][..16].copy_from_slice(&Word::new(&keyword.text).0.to_le_bytes());
            if folds {
                free_case[16 * slot..][..keyword.text.len()].copy_from_slice(&keyword.free_case);
            }
            folds_wide[slot] = keyword.folds_wide.into();
            slot_actions[2 * slot + 1] = actions.of(keyword.rule);
        }
        Self {
            host: actions.of(set.host),
            multiplier: set.hash.multiplier,
            slot_bits: set.hash.slot_bits,
            displacements: Packed::new(&set.hash.displacements),
            words,
            free_case,
            folds_wide: Packed::trimmed(folds_wide),
            actions: Packed::new(&slot_actions),
        }
    }

    pub fn view(&self) -> Keywords<'_> {
        Keywords {
            host: ActionId(self.host),
            multiplier: self.multiplier,
            slot_bits: self.slot_bits,
            displacements: self.displacements.cells(),
            words: &self.words,
            free_case: &self.free_case,
            folds_wide: self.folds_wide.cells(),
            actions: self.actions.cells(),
        }
    }
}
