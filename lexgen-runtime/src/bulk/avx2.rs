//! The passes with AVX2.

#![allow(unsafe_code)]

use core::arch::x86_64::{_mm256_loadu_si256, _mm256_movemask_epi8};
use std::is_x86_feature_detected as has;

use super::batch::Batch;
use super::passes;
use super::states::States;
use super::table::Table;
use crate::search::Automaton;

#[inline]
pub(super) fn is_available() -> bool {
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

/// # Safety
///
/// The processor must have the features.
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
pub(super) unsafe fn fill<A: Automaton>(
    batch: &mut Batch,
    table: &Table,
    states: &States,
    block: &[u8],
    offset: usize,
) {
    passes::fill::<A>(batch, table, states, block, offset, |bytes| {
        // SAFETY: the processor has AVX2, and each load reads one half of `bytes`, which needs no alignment.
        let half = |at: usize| unsafe {
            _mm256_movemask_epi8(_mm256_loadu_si256(bytes[at..].as_ptr().cast()))
        };
        u64::from(half(0) as u32) | u64::from(half(32) as u32) << 32
    });
}
