//! `lexgen-logos` under the name that a `[patch]` needs.

#![no_std]

pub use lexgen_logos::*;
