//! Seeded choices.

use std::ops::{Range, RangeInclusive};

pub struct Random(u64);

/// The seeds of a test that has `count` cases by default.
pub fn seeds(count: u64) -> Range<u64> {
    let setting = |name| std::env::var(name).ok().map(|value| value.parse().expect(name));
    let first = setting("LEXGEN_SEED").unwrap_or(0);
    first..first + count * setting("LEXGEN_CASES").unwrap_or(1)
}

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_mul(0xD6E8_FEB8_6659_FD93))
    }

    /// One step of SplitMix64.
    pub fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ mixed >> 31) % limit as u64) as usize
    }

    pub fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        range.start() + self.below(range.end() - range.start() + 1)
    }

    pub fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        &items[self.below(items.len())]
    }

    /// One of the words of `list`.
    pub fn word<'a>(&mut self, list: &'a str) -> &'a str {
        self.pick::<&str>(&list.split_ascii_whitespace().collect::<Vec<_>>())
    }

    pub fn several<T>(
        &mut self,
        count: RangeInclusive<usize>,
        mut make: impl FnMut(&mut Self) -> T,
    ) -> Vec<T> {
        (0..self.within(count)).map(|_| make(self)).collect()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.below(index + 1)));
    }
}
