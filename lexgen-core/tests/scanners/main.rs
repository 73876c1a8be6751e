//! Builds generated scanners with `rustc` and runs them.
//!
//! `LEXGEN_CASES=20` compares twenty times as many specs with flex, and `LEXGEN_SEED=n` others.

#![cfg(feature = "files")]

mod actions;
mod differential;
#[allow(dead_code)]
#[path = "../engines/random.rs"]
mod random;
mod standalone;
mod workshop;
