//! The text that is lexed: its kinds, its characters, its lines, and the buffer that holds it.

#[cfg(any(feature = "lexer", feature = "alloc"))]
#[cfg_attr(not(feature = "lexer"), allow(dead_code, reason = "a borrowing scanner uses a part"))]
pub mod buffer;
#[cfg(feature = "lexer")]
pub mod lines;
#[cfg(feature = "logos")]
pub mod logos;
#[cfg(any(feature = "lexer", feature = "alloc"))]
pub mod position;
#[cfg(feature = "lexer")]
pub mod source;
pub mod unseen;
pub mod utf8;
