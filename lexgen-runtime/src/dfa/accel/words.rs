//! Eight bytes at a time, in safe code for any processor.

use super::ByteTest;

const EACH_BYTE: u64 = u64::MAX / 0xFF;
const TOP_BITS: u64 = EACH_BYTE * 0x80;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<const N: usize>(
    bytes: &[u8; 16],
    tests: &[ByteTest; N],
    wanted: bool,
    first: u32,
) -> Option<usize> {
    let words = u128::from_le_bytes(*bytes);
    let offset = |found: u64| (found != 0).then_some(found.trailing_zeros() as usize / 8);
    // Not `or_else`: the compiler leaves that uninlined, and the tests are then no constants.
    match offset(matching(words as u64, tests, wanted) & u64::MAX << (8 * first)) {
        None => Some(8 + offset(matching((words >> 64) as u64, tests, wanted))?),
        found => found,
    }
}

/// The top bit of each such byte.
#[cfg_attr(not(debug_assertions), inline(always))]
fn matching<const N: usize>(word: u64, tests: &[ByteTest; N], wanted: bool) -> u64 {
    let splat = |byte: u8| EACH_BYTE * u64::from(byte);
    let mut passed = 0;
    for &ByteTest { fold, first, last } in tests {
        // With the top bits cleared, no sum carries into the next byte.
        let low = (word | splat(fold)) & !TOP_BITS;
        let from_first = low + splat(0x80 - (first & 0x7F));
        let past_last = low + splat(0x7F - (last & 0x7F));
        let right_half = if first < 0x80 { !word } else { word };
        passed |= from_first & !past_last & right_half;
    }
    (if wanted { passed } else { !passed }) & TOP_BITS
}

#[cfg(not(lexgen_omit = "derive"))]
#[inline(always)]
pub fn top_bits(bytes: &[u8; 64]) -> u64 {
    bytes.chunks_exact(8).rev().fold(0, |bits, word| {
        let word = *word.first_chunk().unwrap_or(&[0; 8]);
        // The product gathers the eight bits in its top byte.
        bits << 8 | (u64::from_le_bytes(word) & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}
