//! The passes with AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi16, _mm_mullo_epi16, _mm_set1_epi16, _mm_shuffle_epi8, _mm256_loadu_si256,
    _mm256_movemask_epi8,
};
use core::mem::transmute;
use std::is_x86_feature_detected as has;

use super::batch::Batch;
use super::passes;
use super::select::{GROUP, POSITIONS, Vectors};
use super::states::States;
use super::table::Table;
use crate::engine::Automaton;

#[inline]
pub(super) fn is_available() -> bool {
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) fn fill<A: Automaton>(
    batch: &mut Batch,
    table: &Table,
    states: &States,
    block: &[u8],
    offset: usize,
) {
    passes::fill::<A>(batch, table, states, block, offset, Avx2);
}

/// Made only by `fill`, so the processor has AVX2 wherever there is one.
#[derive(Clone, Copy)]
struct Avx2;

impl Vectors for Avx2 {
    #[inline(always)]
    fn top_bits(self, bytes: &[u8; GROUP]) -> u64 {
        // SAFETY: there is AVX2, and each load reads one half of `bytes`, at any alignment.
        let [low, high] = unsafe {
            [
                _mm256_movemask_epi8(_mm256_loadu_si256(bytes.as_ptr().cast())),
                _mm256_movemask_epi8(_mm256_loadu_si256(bytes[32..].as_ptr().cast())),
            ]
        };
        u64::from(low as u32) | u64::from(high as u32) << 32
    }

    #[inline(always)]
    fn pick(self, items: [u16; 8], bits: u8) -> [u16; 8] {
        // SAFETY: there is AVX2, and any sixteen bytes are both an array and a vector.
        unsafe {
            let positions = transmute::<[u16; 8], __m128i>(POSITIONS[usize::from(bits)]);
            let low_bytes = _mm_mullo_epi16(positions, _mm_set1_epi16(0x0202));
            let order = _mm_add_epi16(low_bytes, _mm_set1_epi16(0x0100));
            transmute(_mm_shuffle_epi8(transmute::<[u16; 8], __m128i>(items), order))
        }
    }
}
