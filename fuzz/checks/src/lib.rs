//! What must hold for any bytes at all. Each function panics where it doesn't.

mod engines;
mod specs;

pub use engines::{engines, engines_in_place};
pub use specs::{derive_input, flex_file};
