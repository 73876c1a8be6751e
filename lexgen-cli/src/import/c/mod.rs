//! Reads the C and the plain C++ of a spec: tokens, then macros, then a tree.
//!
//! A spec's code names types from headers that aren't at hand, and its actions are no whole
//! functions. So this parser guesses at type names, and gives up on one statement at a time.

mod conditions;
mod declarations;
mod expressions;
mod macros;
mod parser;
mod statements;
pub mod syntax;
mod tokens;

pub use macros::{Aside, Preprocessor};
pub use parser::Parser;
pub use tokens::Token;
