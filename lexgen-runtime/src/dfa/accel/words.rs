//! Eight bytes at a time, in safe code for any processor.

use super::ByteTest;

const EACH_BYTE: u64 = u64::MAX / 0xFF;
const TOP_BITS: u64 = EACH_BYTE * 0x80;

/// The offset of the first byte for which "passes a test" equals `wanted`, from `first` on.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<const N: usize>(
    bytes: &[u8; 16],
    tests: &[ByteTest; N],
    wanted: bool,
    first: u32,
) -> Option<usize> {
    let words = u128::from_le_bytes(*bytes);
    let offset = |found: u64| (found != 0).then_some(found.trailing_zeros() as usize / 8);
    offset(matching(words as u64, tests, wanted) & u64::MAX << (8 * first))
        .or_else(|| Some(8 + offset(matching((words >> 64) as u64, tests, wanted))?))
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

/// The `N` bytes from `at` on, if the input has as many.
#[inline(always)]
pub fn bytes_at<const N: usize>(input: &[u8], at: usize) -> Option<&[u8; N]> {
    input.get(at..)?.first_chunk()
}

/// The top bit of each byte, the first lowest.
#[cfg(not(lexgen_omit = "derive"))]
#[inline(always)]
pub fn top_bits(bytes: &[u8; 64]) -> u64 {
    bytes.as_chunks().0.iter().rev().fold(0, |bits, &word| {
        // The product gathers the eight bits in its top byte.
        bits << 8 | (u64::from_le_bytes(word) & TOP_BITS).wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

/// The compiler can neither see through it nor merge other paths into it.
#[cfg(not(lexgen_omit = "derive"))]
#[inline(always)]
pub fn opaque(value: u32) -> u32 {
    core::hint::black_box(value)
}
