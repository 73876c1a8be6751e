//! The vectors that batches are made with, chosen when the program runs.

#[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
use super::avx2;
use super::batch::Batch;
use super::cost::Costs;
use super::passes;
use super::states::States;
use super::table::{Table, WithLanes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    /// Only a kind that the processor has been seen to have.
    kind: Kind,
    /// Whether the lanes run even where they don't pay.
    pub is_forced: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(dead_code, reason = "on most targets there is only the baseline")]
enum Kind {
    /// What every processor of the target has: SSE2, NEON, SIMD128, or else words.
    Baseline,
    Avx2,
    Avx512,
}

impl Width {
    /// Without `std` there is no way to ask, so this is the baseline.
    #[inline]
    pub(super) fn widest() -> Self {
        #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
        if avx2::is_available() {
            super::if_recent!('K if super::avx512::is_available() {
                return Self { kind: Kind::Avx512, is_forced: false };
            });
            return Self { kind: Kind::Avx2, is_forced: false };
        }
        Self { kind: Kind::Baseline, is_forced: false }
    }

    /// Every width that this processor has, narrowest first and forced, for tests and benchmarks.
    pub fn available() -> impl Iterator<Item = Self> {
        let kinds = [Kind::Baseline, Kind::Avx2, Kind::Avx512].into_iter();
        kinds.take(Self::widest().kind as usize + 1).map(|kind| Self { kind, is_forced: true })
    }

    #[inline]
    pub(super) fn costs<A: WithLanes>(self) -> Costs {
        match (self.kind, A::LANES.folded) {
            (Kind::Avx512, Some(_)) => Costs::VECTOR,
            _ => Costs::SCALAR,
        }
    }

    /// Like `States::run`.
    #[inline]
    pub(super) fn run<A: WithLanes>(
        self,
        states: &mut States,
        table: &Table,
        input: &[u8],
    ) -> Option<usize> {
        #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
        #[allow(unsafe_code)]
        if self.kind == Kind::Avx512 {
            // SAFETY: `widest` has checked for the features.
            super::if_recent!('K return unsafe { super::avx512::run::<A>(states, table, input) });
        }
        states.run(table, input)
    }

    #[inline]
    pub(super) fn fill<A: WithLanes>(
        self,
        batch: &mut Batch,
        table: &Table,
        states: &States,
        block: &[u8],
        offset: usize,
    ) {
        #[cfg(all(target_arch = "x86_64", feature = "std", not(feature = "safe")))]
        #[allow(unsafe_code)]
        match self.kind {
            Kind::Avx512 => {
                // SAFETY: `widest` has checked for the features.
                super::if_recent!('K return unsafe { super::avx512::fill::<A>(batch, states, block, offset) });
            }
            // SAFETY: as above.
            Kind::Avx2 => return unsafe { avx2::fill::<A>(batch, table, states, block, offset) },
            Kind::Baseline => {}
        }
        passes::fill::<A>(batch, table, states, block, offset, crate::dfa::accel::top_bits);
    }
}
