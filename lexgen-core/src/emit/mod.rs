//! Rust: an automaton, the code around it for each front end, and whole files.

mod automaton;
pub mod derive;
mod report;
#[cfg(feature = "flex")]
pub mod scanner;
#[cfg(feature = "files")]
pub mod standalone;
#[cfg(feature = "flex")]
pub mod text;

use proc_macro2::Literal;

pub use self::automaton::{Automaton, HeldBack, Parts, Plan, automaton};
pub use self::report::report;

/// A literal whose type the compiler infers.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
