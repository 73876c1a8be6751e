//! The vectors that batches are made with, chosen when the program runs.

use super::batch::Batch;
use super::states::States;
use super::table::Table;
use crate::engine::Automaton;
use crate::engine::run::top_bits;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    /// Set only where the processor has been seen to have AVX2, BMI and POPCNT.
    is_avx2: bool,
}

impl Width {
    /// What every processor of the target has: SSE2 on x86-64, and else words.
    pub const BASELINE: Self = Self { is_avx2: false };

    /// Without `std` there is no way to ask, so this is the baseline.
    #[inline]
    pub fn widest() -> Self {
        #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
        if avx2::is_available() {
            return Self { is_avx2: true };
        }
        Self::BASELINE
    }

    /// Every width that this processor has, for tests to force.
    pub fn available() -> impl Iterator<Item = Self> {
        [Self::BASELINE].into_iter().chain(Some(Self::widest()).filter(|width| width.is_avx2))
    }

    #[inline]
    pub(super) fn fill<A: Automaton>(
        self,
        batch: &mut Batch,
        table: &Table,
        states: &States,
        block: &[u8],
        offset: usize,
    ) {
        #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
        #[allow(unsafe_code)]
        if self.is_avx2 {
            // SAFETY: the flag is set only by `widest`, which has checked for the features.
            return unsafe { avx2::fill::<A>(batch, table, states, block, offset) };
        }
        batch.fill::<A>(table, states, block, offset, top_bits);
    }
}

#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
mod avx2 {
    use core::arch::x86_64::{_mm256_loadu_si256, _mm256_movemask_epi8};
    use std::is_x86_feature_detected as has;

    use super::{Automaton, Batch, States, Table};

    #[inline]
    pub fn is_available() -> bool {
        has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
    }

    #[allow(unsafe_code)]
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    pub fn fill<A: Automaton>(
        batch: &mut Batch,
        table: &Table,
        states: &States,
        block: &[u8],
        offset: usize,
    ) {
        batch.fill::<A>(table, states, block, offset, |bytes| {
            // SAFETY: each load reads one half of `bytes`, which needs no alignment.
            let [low, high] = unsafe {
                [
                    _mm256_loadu_si256(bytes.as_ptr().cast()),
                    _mm256_loadu_si256(bytes[32..].as_ptr().cast()),
                ]
            };
            u64::from(_mm256_movemask_epi8(low) as u32)
                | u64::from(_mm256_movemask_epi8(high) as u32) << 32
        });
    }
}
