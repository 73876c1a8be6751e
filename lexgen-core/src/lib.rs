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

// `docs/architecture.md` says what each stage may import.
#[cfg(feature = "analysis")]
#[doc(hidden)]
mod analysis;
#[doc(hidden)]
mod automata;
#[doc(hidden)]
mod emit;
#[doc(hidden)]
mod optimize;
#[allow(missing_docs)]
mod pipeline;
#[allow(missing_docs)]
mod spec;
#[doc(hidden)]
mod syntax;
#[doc(hidden)]
mod tables;
#[doc(hidden)]
mod traps;
#[doc(hidden)]
mod util;

#[cfg(feature = "files")]
pub use pipeline::{BuildError, Builder, build};
pub use spec::Backend;

/// The stages, for the macros, the command line and the tests. They change without notice.
#[doc(hidden)]
pub mod __private {
    macro_rules! stages {
        ($($stage:ident),*) => { $(pub mod $stage { pub use crate::$stage::*; })* };
    }

    stages!(spec, syntax, automata, optimize, tables, emit, pipeline);
    #[cfg(feature = "analysis")]
    stages!(analysis);

    #[cfg(feature = "analysis")]
    pub mod interpreter {
        pub use crate::dynamic::interpreter::*;
    }
}
