//! Arrays of integers, each array as narrow as its values allow.

/// Little-endian integers of 1, 2 or 4 bytes.
///
/// They are kept as bytes because a byte string of any size is one token to the compiler. In a
/// generated lexer the width is a constant, so a look-up is a plain load.
#[derive(Clone, Copy, Debug)]
pub struct Cells<'t> {
    bytes: &'t [u8],
    width: u8,
}

impl<'t> Cells<'t> {
    pub const EMPTY: Self = Self::new(1, &[]);

    pub const fn new(width: u8, bytes: &'t [u8]) -> Self {
        debug_assert!(matches!(width, 1 | 2 | 4));
        Self { bytes, width }
    }

    #[inline(always)]
    pub const fn len(self) -> usize {
        self.bytes.len() >> (self.width / 2)
    }

    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.bytes.is_empty()
    }

    #[inline(always)]
    pub const fn get(self, index: usize) -> u32 {
        match self.width {
            1 => self.bytes[index] as u32,
            2 => u16::from_le_bytes(*super::bytes_at(self.bytes, 2 * index).unwrap()) as u32,
            _ => u32::from_le_bytes(*super::bytes_at(self.bytes, 4 * index).unwrap()),
        }
    }

    /// For arrays whose trailing zeros are left off.
    #[inline(always)]
    pub fn get_or_zero(self, index: usize) -> u32 {
        if index < self.len() { self.get(index) } else { 0 }
    }

    /// The cells from `start` on. Indexing these keeps an addition off a loop's critical path.
    #[inline(always)]
    pub fn tail(self, start: usize) -> Self {
        Self { bytes: &self.bytes[start * self.width as usize..], width: self.width }
    }
}

/// A table that a standalone file writes as pairs of a byte and how often it comes.
pub const fn runs<const N: usize>(mut pairs: &[u8]) -> [u8; N] {
    let (mut table, mut at) = ([0; N], 0);
    while let [byte, len, rest @ ..] = pairs {
        let end = at + *len as usize;
        while at < end {
            table[at] = *byte;
            at += 1;
        }
        pairs = rest;
    }
    table
}
