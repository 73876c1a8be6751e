//! Sixteen bytes at a time, with instructions that every x86-64 has.

use core::arch::x86_64::*;

use super::ByteTest;

#[allow(unsafe_code)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<const N: usize>(
    bytes: &[u8; 16],
    tests: &[ByteTest; N],
    wanted: bool,
    first: u32,
) -> Option<usize> {
    // SAFETY: this module is compiled only where SSE2 is enabled, and the one load reads the
    // sixteen bytes of `bytes`, which need no alignment.
    let passed = unsafe {
        let block = _mm_loadu_si128(bytes.as_ptr().cast());
        let splat = |byte: u8| _mm_set1_epi8(byte as i8);
        let mut passed = _mm_setzero_si128();
        for &ByteTest { fold, first, last } in tests {
            let folded = _mm_or_si128(block, splat(fold));
            let inside = if first == last {
                _mm_cmpeq_epi8(folded, splat(first))
            } else {
                // Moves the range to the top of the signed bytes, where one compare bounds it.
                let moved = _mm_add_epi8(folded, splat(0x7Fu8.wrapping_sub(last)));
                _mm_cmpgt_epi8(moved, splat(0x7Eu8.wrapping_sub(last - first)))
            };
            passed = _mm_or_si128(passed, inside);
        }
        _mm_movemask_epi8(passed) as u32
    };
    let found = (if wanted { passed } else { !passed }) & 0xFFFF >> first << first;
    (found != 0).then_some(found.trailing_zeros() as usize)
}

#[cfg(not(lexgen_omit = "derive"))]
#[allow(unsafe_code)]
#[inline(always)]
pub fn top_bits(bytes: &[u8; 64]) -> u64 {
    bytes.chunks_exact(16).rev().fold(0, |bits, bytes| {
        // SAFETY: SSE2 is enabled, and the load reads the sixteen bytes of `bytes`.
        let part = unsafe { _mm_movemask_epi8(_mm_loadu_si128(bytes.as_ptr().cast())) };
        bits << 16 | part as u64
    })
}
