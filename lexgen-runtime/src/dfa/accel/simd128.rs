//! Sixteen bytes at a time, with WebAssembly's SIMD128.

use core::arch::wasm32::*;

use super::ByteTest;

#[inline(always)]
fn load(bytes: &[u8; 16]) -> v128 {
    let both = u128::from_le_bytes(*bytes);
    u64x2(both as u64, (both >> 64) as u64)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<const N: usize>(
    bytes: &[u8; 16],
    tests: &[ByteTest; N],
    wanted: bool,
    first: u32,
) -> Option<usize> {
    let (block, mut passed) = (load(bytes), u8x16_splat(0));
    for test in tests {
        let moved = u8x16_sub(v128_or(block, u8x16_splat(test.fold)), u8x16_splat(test.first));
        passed = v128_or(passed, u8x16_le(moved, u8x16_splat(test.last - test.first)));
    }
    let passed = u32::from(u8x16_bitmask(passed));
    let found = (if wanted { passed } else { !passed }) & 0xFFFF >> first << first;
    (found != 0).then_some(found.trailing_zeros() as usize)
}

#[cfg(not(lexgen_omit = "derive"))]
#[inline(always)]
pub fn top_bits(bytes: &[u8; 64]) -> u64 {
    let part =
        |at| super::bytes_at(bytes, at).map_or(0, |it| u64::from(u8x16_bitmask(load(it))) << at);
    part(0) | part(16) | part(32) | part(48)
}
