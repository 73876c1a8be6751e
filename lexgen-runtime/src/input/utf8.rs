//! Reading UTF-8 that is known to be valid. Invalid text gives wrong characters but no panic.

pub const BOM: &[u8] = "\u{FEFF}".as_bytes();

/// The length of the character that starts with `lead`.
#[cfg(all(feature = "alloc", not(lexgen_omit = "scanner")))]
#[inline]
pub fn char_len(lead: u8) -> usize {
    match lead {
        0..=0xBF => 1,
        0xC0..=0xDF => 2,
        0xE0..=0xEF => 3,
        _ => 4,
    }
}

/// Whether the byte is one that no character starts with.
#[inline(always)]
pub fn continues(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The code point at `at`, which holds a byte above ASCII, and its length.
#[cfg(not(all(lexgen_omit = "tokens", lexgen_omit = "text")))]
#[inline(always)]
pub fn decode(input: &[u8], at: usize) -> (u32, usize) {
    let low = |byte: u8| u32::from(byte & 0x3F);
    match input[at..] {
        [a @ 0xC0..=0xDF, b, ..] => (u32::from(a & 0x1F) << 6 | low(b), 2),
        [a @ 0xE0..=0xEF, b, c, ..] => (u32::from(a & 0x0F) << 12 | low(b) << 6 | low(c), 3),
        [a @ 0xF0..=0xFF, b, c, d, ..] => {
            (u32::from(a & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d), 4)
        }
        _ => (char::REPLACEMENT_CHARACTER as u32, 1),
    }
}

/// Where the character that ends at `end`, which is above 0, starts.
#[inline]
pub fn previous(input: &[u8], end: usize) -> usize {
    let mut start = end - 1;
    while start > 0 && end - start < 4 && continues(input[start]) {
        start -= 1;
    }
    start
}
