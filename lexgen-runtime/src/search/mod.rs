//! From a position and a mode to a match or an error.

mod attempt;
pub mod closer;
pub mod groups;
mod memo;

pub use attempt::{Attempt, Outcome};
pub use memo::{Doomed, Guard, inline_guard_slots};
