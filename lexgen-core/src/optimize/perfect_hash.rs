//! Searches for a hash that gives each keyword a slot of its own.
//!
//! A few dozen keywords need only a lucky multiplier. More are split into buckets, and each bucket,
//! largest first, is displaced to free slots, which takes time linear in their number.

use lexgen_runtime::__private::Word;

use crate::util::hash::mix;
use crate::util::sort::SharedSort;

const MOST_WITHOUT_BUCKETS: usize = 64;
const TRIES_WITHOUT_BUCKETS: u64 = 1_000;
const TRIES_WITH_BUCKETS: u64 = 64;

pub struct PerfectHash {
    pub multiplier: u64,
    pub slot_bits: u32,
    /// By bucket. Their number is a power of two.
    pub displacements: Vec<u32>,
}

/// The hash, and the slot of each word.
pub fn search(words: &[Word], folds: bool) -> Option<(PerfectHash, Vec<usize>)> {
    let bits_for = |count: usize| count.next_power_of_two().ilog2().max(1);
    let multipliers = |tries| (1..=tries).map(|seed| mix(mix(0, seed), seed) | 1);
    if words.len() <= MOST_WITHOUT_BUCKETS {
        // With n²/12 slots, about one multiplier in e⁶ has no collision.
        let slot_bits = bits_for((words.len().pow(2) / 12).max(words.len() * 2));
        let found = multipliers(TRIES_WITHOUT_BUCKETS).find_map(|multiplier| {
            let mut is_taken = vec![false; 1 << slot_bits];
            let claim = |word: &Word| {
                let slot = word.hash(folds, multiplier, slot_bits).1;
                (!std::mem::replace(&mut is_taken[slot], true)).then_some(slot)
            };
            let slots = words.iter().map(claim).collect::<Option<_>>()?;
            Some((PerfectHash { multiplier, slot_bits, displacements: vec![0] }, slots))
        });
        if found.is_some() {
            return found;
        }
    }
    let slot_bits = bits_for(words.len() * 9 / 8);
    multipliers(TRIES_WITH_BUCKETS)
        .find_map(|multiplier| displace(words, folds, multiplier, slot_bits))
}

fn displace(
    words: &[Word],
    folds: bool,
    multiplier: u64,
    slot_bits: u32,
) -> Option<(PerfectHash, Vec<usize>)> {
    let mut displacements = vec![0; 1 << (slot_bits - 1)];
    let mut buckets = vec![Vec::new(); displacements.len()];
    let mut slots = Vec::new();
    for (index, word) in words.iter().enumerate() {
        let (bucket, slot) = word.hash(folds, multiplier, slot_bits);
        let bucket: &mut Vec<usize> = &mut buckets[bucket % displacements.len()];
        if bucket.iter().any(|&other| slots[other] == slot) {
            return None;
        }
        bucket.push(index);
        slots.push(slot);
    }
    let mut order: Vec<_> =
        (0..buckets.len()).filter(|&bucket| !buckets[bucket].is_empty()).collect();
    order.order_by(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
    let mut is_taken = vec![false; 1 << slot_bits];
    for bucket in order {
        let fits =
            |&shift: &usize| buckets[bucket].iter().all(|&word| !is_taken[slots[word] ^ shift]);
        let shift = (0..is_taken.len()).find(fits)?;
        for &word in &buckets[bucket] {
            slots[word] ^= shift;
            is_taken[slots[word]] = true;
        }
        displacements[bucket] = shift as u32;
    }
    Some((PerfectHash { multiplier, slot_bits, displacements }, slots))
}
