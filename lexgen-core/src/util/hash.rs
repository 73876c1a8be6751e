//! Hash tables that are quick even unoptimized, as they are in a proc macro, and the same in every run.

use std::collections::HashMap;
use std::hash::{BuildHasherDefault, Hash, Hasher};

pub type Map<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;

#[derive(Clone, Copy, Default)]
pub struct WordHasher(u64);

#[inline(always)]
pub const fn mix(hash: u64, word: u64) -> u64 {
    (hash ^ hash >> 29 ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl Hasher for WordHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, rest @ ..] = bytes {
            self.0 = mix(self.0, u32::from_le_bytes([*a, *b, *c, *d]) as u64);
            bytes = rest;
        }
        for &byte in bytes {
            self.0 = mix(self.0, byte as u64);
        }
    }

    fn write_u32(&mut self, word: u32) {
        self.0 = mix(self.0, word as u64);
    }

    fn write_usize(&mut self, word: usize) {
        self.0 = mix(self.0, word as u64);
    }

    fn finish(&self) -> u64 {
        self.0 ^ self.0 >> 32
    }
}

/// Numbers distinct values in the order they first come.
#[derive(Clone, Debug)]
pub struct Interner<T> {
    pub values: Vec<T>,
    numbers: Map<T, u32>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { values: Vec::new(), numbers: Map::default() }
    }
}

impl<T: Clone + Eq + Hash> Interner<T> {
    pub fn contains(&self, value: &T) -> bool {
        self.numbers.contains_key(value)
    }

    pub fn number_of(&self, value: &T) -> Option<u32> {
        self.numbers.get(value).copied()
    }

    pub fn intern(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}
