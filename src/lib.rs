//! A lexer generator: fast, linear-time lexers from a derive or from flex files.

#![no_std]
#![warn(missing_docs)]

/// Makes an enum the token type of a lexer.
pub use lexgen_macro::Lex;
/// Makes a `Scanner` type from a `.l` spec: `lexgen::include_lexer!("scan.l");`.
///
/// The path starts at the folder of the calling file, or else at the package's root. If this
/// crate has another name, add `crate = path`. The scanner needs the `std` feature.
#[cfg(feature = "flex")]
pub use lexgen_macro::include_lexer;
pub use lexgen_runtime::*;

#[cfg(doctest)]
#[doc = include_str!("../docs/derive.md")]
#[doc = include_str!("../docs/parsers.md")]
#[doc = include_str!("../docs/streams.md")]
struct Manual;
