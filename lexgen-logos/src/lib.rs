//! Builds a lexer that is written for logos 0.13 to 0.16 with lexgen. Change one line:
//!
//! ```toml
//! logos = { package = "lexgen-logos", path = "../lexgen/lexgen-logos" }
//! ```
//!
//! The names, attributes and tokens are those of logos 0.16, so its documentation applies. This
//! crate is not part of the logos project. `docs/from-logos.md` in lexgen's repository lists what
//! differs.

#![no_std]
#![warn(missing_docs)]

mod callback;
pub mod internal;
mod lexer;
mod matching;
mod spanned;

use core::fmt::Debug;

#[cfg(feature = "export_derive")]
pub use lexgen_macro::Logos;

pub use self::callback::{Filter, FilterResult, Skip, skip};
pub use self::lexer::Lexer;
pub use self::source::Source;
pub use self::spanned::SpannedIter;

/// The kinds of input.
pub mod source {
    pub use lexgen_runtime::logos::{Chunk, Source};
}

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

/// A token type with a lexer. `#[derive(Logos)]` implements it.
pub trait Logos<'source>: Sized {
    /// `()`, or the type given as `#[logos(extras = T)]`.
    type Extras;

    /// `str`, or `[u8]` under `#[logos(utf8 = false)]`.
    type Source: Source + ?Sized + 'source;

    /// `()`, or the type given as `#[logos(error = T)]`.
    type Error: Default + Clone + PartialEq + Debug + 'source;

    /// The lexer's next item.
    fn lex(lexer: &mut Lexer<'source, Self>) -> Option<Result<Self, Self::Error>>;

    /// An iterator over the tokens of `source`.
    #[inline]
    fn lexer(source: &'source Self::Source) -> Lexer<'source, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// Like [`lexer`](Self::lexer), with a starting value for the extras.
    #[inline]
    fn lexer_with_extras(
        source: &'source Self::Source,
        extras: Self::Extras,
    ) -> Lexer<'source, Self> {
        Lexer::with_extras(source, extras)
    }
}

/// Everything generated code names. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use core::convert::Into;

    pub use lexgen_runtime::__private::*;

    pub use crate::callback::{Returned, ReturnedBySkip, Step, call};
    pub use crate::matching::{looked_up, next_action};
    pub use crate::{Lexer, Logos};
}
