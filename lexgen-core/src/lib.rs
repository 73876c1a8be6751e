//! The generator behind lexgen, for build scripts and for programs that learn their rules late.
//!
//! - [`build`] and [`Builder`] turn a `.l` spec, or a file with a derive, into a Rust file that
//!   needs no crates. They have the feature `files`.
//! - [`dynamic`] builds lexers at run time. It has the feature `analysis`.
//!
//! For `#[derive(Lex)]` and `include_lexer!`, depend on the package `lexgen-rs` instead.

#![warn(missing_docs)]

#[cfg(feature = "analysis")]
pub mod dynamic;

// The hidden modules serve the macro, the command line and the tests. They change without notice.
#[cfg(feature = "analysis")]
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod diagnostic;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod files;
#[cfg(feature = "flex")]
#[doc(hidden)]
pub mod flex;
#[doc(hidden)]
pub mod spec;

#[doc(hidden)]
pub mod automata;
#[cfg(feature = "files")]
#[doc(hidden)]
pub mod interpret;
#[doc(hidden)]
pub mod losers;
#[doc(hidden)]
pub mod optimize;
#[doc(hidden)]
pub mod pipeline;
#[doc(hidden)]
pub mod tables;

#[doc(hidden)]
pub mod derive;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod regex;

mod closers;
mod groups;
mod hash;
mod id;
mod sort;

pub use emit::Backend;
#[cfg(feature = "files")]
pub use files::{BuildError, Builder, build};
