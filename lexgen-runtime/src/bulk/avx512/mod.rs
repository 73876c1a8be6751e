//! The lanes with AVX-512 and its byte instructions, VBMI and VBMI2.

#![allow(clippy::incompatible_msrv, reason = "older compilers skip this module")]

mod lookups;
mod passes;
mod steps;
mod tile;
mod vector;

use std::is_x86_feature_detected as has;

pub(super) use self::passes::fill;
pub(super) use self::steps::run;

#[inline]
pub(super) fn is_available() -> bool {
    has!("avx512f")
        && has!("avx512bw")
        && has!("avx512vbmi")
        && has!("avx512vbmi2")
        && has!("lzcnt")
}
