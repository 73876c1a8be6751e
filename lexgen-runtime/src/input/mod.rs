//! The text that is lexed: its kinds, its characters and its lines.

#[cfg(feature = "lexer")]
pub mod lines;
#[cfg(feature = "lexer")]
pub mod source;
pub mod utf8;
