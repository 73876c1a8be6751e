//! The code that lexers made by lexgen call. Use it through the `lexgen-rs` package.

#![no_std]
#![warn(missing_docs)]
#![cfg_attr(feature = "safe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[doc(hidden)]
pub mod engine;
mod error;
mod lexer;
mod small_list;
mod stack;

pub use error::{Error, ErrorKind};
#[cfg(feature = "alloc")]
pub use lexer::Tokens;
pub use lexer::{Checkpoint, Filter, Lex, Lexer, Skip, Source, Span, Spanned, Triples};

/// Everything generated code names, so that it needs no other path. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};
    pub use core::default::Default;
    pub use core::fmt::Debug;
    pub use core::hash::Hash;
    pub use core::marker::Copy;
    pub use core::option::Option::{None, Some};
    pub use core::primitive::{str, u8, u32, usize};
    pub use core::result::Result::{Err, Ok};

    pub use crate::engine::*;
    pub use crate::error::Error;
    pub use crate::lexer::callback::{Hint, InferFromField, InferNothing, Returned, Step, call};
    pub use crate::lexer::modes::Mode;
    pub use crate::lexer::{Lex, Lexer};
}
