//! The code that lexers made by lexgen call. Use it through the `lexgen-rs` package.

#![no_std]
#![warn(missing_docs)]
// Standalone files copy this code, and edition 2021 has no let chains.
#![allow(clippy::collapsible_if)]
#![cfg_attr(feature = "safe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[allow(missing_docs)]
#[cfg(not(lexgen_omit = "derive"))]
mod bulk;
#[allow(missing_docs)]
mod dfa;
#[cfg(all(feature = "lexer", not(lexgen_omit = "derive")))]
mod error;
#[cfg(all(feature = "alloc", feature = "lexer", not(lexgen_omit = "derive")))]
mod incremental;
#[allow(missing_docs)]
mod input;
#[cfg(all(feature = "lexer", not(lexgen_omit = "derive")))]
mod lex;
#[cfg(all(feature = "lexer", not(lexgen_omit = "derive")))]
mod lexer;
#[cfg(all(feature = "std", not(lexgen_omit = "listing")))]
#[doc(hidden)]
pub mod listing;
#[cfg(all(feature = "alloc", not(lexgen_omit = "scanner")))]
pub mod scanner;
#[allow(missing_docs)]
mod search;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
#[cfg(all(feature = "lexer", not(lexgen_omit = "derive")))]
mod stream;
#[allow(missing_docs)]
mod util;

#[cfg(all(feature = "std", not(lexgen_omit = "derive")))]
pub use self::stream::Reader;
#[cfg(all(feature = "lexer", not(lexgen_omit = "derive")))]
pub use self::{
    error::{Error, ErrorKind},
    input::buffer::Storage,
    input::lines::{Lines, Position, Unit},
    input::source::{Source, Span},
    lex::Lex,
    lexer::{Checkpoint, Filter, Indentation, Indented, Lexer, Role, Skip, Spanned, Triples},
    stream::Stream,
};
#[cfg(all(feature = "alloc", feature = "lexer", not(lexgen_omit = "derive")))]
pub use self::{
    incremental::{Change, Incremental},
    lexer::Tokens,
};

#[cfg(feature = "logos")]
#[doc(hidden)]
pub use self::input::logos;

/// Everything generated code names, so that it needs no other path. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};
    pub use core::convert::From;
    pub use core::default::Default;
    pub use core::fmt::Debug;
    pub use core::hash::Hash;
    pub use core::marker::{Copy, PhantomData};
    pub use core::ops::Range;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, usize};
    pub use core::result::Result::{Err, Ok};

    #[cfg(not(lexgen_omit = "derive"))]
    pub use crate::bulk::*;
    pub use crate::dfa::*;
    pub use crate::input::unseen::{Shown, unseen_name};
    #[cfg(all(feature = "lexer", not(lexgen_omit = "derive"), not(lexgen_omit = "closers")))]
    pub use crate::lexer::close::close;
    #[cfg(all(feature = "lexer", not(lexgen_omit = "derive"), not(lexgen_omit = "groups")))]
    pub use crate::lexer::fields::Fields;
    pub use crate::search::*;
    pub use crate::util::NoList;
    #[cfg(not(lexgen_omit = "derive"))]
    pub use crate::util::SmallList;
    #[cfg(all(feature = "lexer", not(lexgen_omit = "derive")))]
    pub use crate::{
        Error, Lex, Lexer,
        lexer::behind::Previous,
        lexer::callback::{
            Hint, InferFromField, InferNothing, Never, Raw, Returned, Step, Unconverted, call,
            call_with,
        },
        lexer::modes::Mode,
        lexer::peek::{Comparable, Incomparable},
        stream::lend::{CannotLend, Field, Lend, Replace},
        util::home::Inline,
    };
}
