//! The text that is lexed: its kinds, its characters, its lines, and the buffer that holds it.

#[cfg(any(feature = "lexer", feature = "std"))]
pub mod buffer;
#[cfg(feature = "lexer")]
pub mod lines;
#[cfg(feature = "logos")]
pub mod logos;
#[cfg(feature = "lexer")]
pub mod source;
pub mod unseen;
pub mod utf8;
