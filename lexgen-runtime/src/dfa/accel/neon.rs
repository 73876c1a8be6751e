//! Sixteen bytes at a time, with Arm's NEON.

#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::ByteTest;

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn find<const N: usize>(
    bytes: &[u8; 16],
    tests: &[ByteTest; N],
    wanted: bool,
    first: u32,
) -> Option<usize> {
    // SAFETY: this module is compiled only where NEON is enabled, and the one load reads the sixteen
    // bytes of `bytes`, which need no alignment.
    let passed = unsafe {
        let (block, mut passed) = (vld1q_u8(bytes.as_ptr()), vdupq_n_u8(0));
        for test in tests {
            let moved = vsubq_u8(vorrq_u8(block, vdupq_n_u8(test.fold)), vdupq_n_u8(test.first));
            passed = vorrq_u8(passed, vcleq_u8(moved, vdupq_n_u8(test.last - test.first)));
        }
        // No instruction gathers a bit from each byte. This narrowing shift keeps four.
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(passed))))
    };
    let found = (if wanted { passed } else { !passed }) & u64::MAX << (4 * first);
    (found != 0).then_some(found.trailing_zeros() as usize / 4)
}

#[cfg(not(lexgen_omit = "derive"))]
#[inline(always)]
pub fn top_bits(bytes: &[u8; 64]) -> u64 {
    // SAFETY: NEON is enabled, and the load reads the 64 bytes of `bytes`.
    unsafe {
        // The load deals the bytes out to four vectors, and each insertion adds one's top bits.
        let uint8x16x4_t(a, b, c, d) = vld4q_u8(bytes.as_ptr());
        let nibbles = vsriq_n_u8::<2>(vsriq_n_u8::<1>(d, c), vsriq_n_u8::<1>(b, a));
        let doubled = vreinterpretq_u16_u8(vsriq_n_u8::<4>(nibbles, nibbles));
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(doubled)))
    }
}
