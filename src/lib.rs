//! A lexer generator: fast, linear-time lexers from a derive or from flex files.

#![no_std]
#![warn(missing_docs)]

/// Makes an enum the token type of a lexer.
pub use lexgen_macro::Lex;
pub use lexgen_runtime::*;
