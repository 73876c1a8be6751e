//! The code that lexers made by lexgen call. Use it through the `lexgen-rs` package.

#![no_std]
#![warn(missing_docs)]
#![cfg_attr(feature = "safe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[allow(missing_docs)]
mod bulk;
mod dfa;
#[cfg(feature = "lexer")]
mod error;
#[cfg(all(feature = "alloc", feature = "lexer"))]
mod incremental;
#[allow(missing_docs)]
mod input;
#[cfg(feature = "lexer")]
mod lexer;
#[cfg(feature = "std")]
#[doc(hidden)]
pub mod listing;
#[cfg(feature = "std")]
pub mod scanner;
#[allow(missing_docs)]
mod search;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
#[cfg(feature = "lexer")]
mod stream;
#[allow(missing_docs)]
mod util;

#[cfg(feature = "lexer")]
pub use error::{Error, ErrorKind};
#[cfg(feature = "std")]
pub use lexer::Reader;
#[cfg(all(feature = "alloc", feature = "lexer"))]
pub use lexer::{Change, Incremental, Tokens};
#[cfg(feature = "lexer")]
pub use lexer::{Checkpoint, Filter, Lex, Lexer, Skip, Source, Span, Spanned, Triples};
#[cfg(feature = "lexer")]
pub use lexer::{Indentation, Indented, Lines, Position, Role, Storage, Stream, Unit};

/// Everything generated code names, so that it needs no other path. It changes without notice.
#[doc(hidden)]
pub mod __private {
    pub use core::clone::Clone;
    pub use core::cmp::{Eq, PartialEq};
    pub use core::convert::From;
    pub use core::default::Default;
    pub use core::fmt::Debug;
    pub use core::hash::Hash;
    pub use core::marker::Copy;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, usize};
    pub use core::result::Result::{Err, Ok};

    pub use crate::bulk::*;
    pub use crate::dfa::*;
    #[cfg(feature = "lexer")]
    pub use crate::error::Error;
    #[cfg(feature = "lexer")]
    pub use crate::lexer::callback::{
        Hint, InferFromField, InferNothing, Returned, Step, call, each,
    };
    #[cfg(feature = "lexer")]
    pub use crate::lexer::modes::Mode;
    #[cfg(feature = "lexer")]
    pub use crate::lexer::parts::{Opened, Parts, close, fence};
    #[cfg(feature = "lexer")]
    pub use crate::lexer::{Lex, Lexer};
    pub use crate::search::closer::{Closer, Closing};
    pub use crate::search::groups::Groups;
    pub use crate::search::*;
    #[cfg(feature = "lexer")]
    pub use crate::stream::lend::{CannotLend, Field, Lend, Replace};
    pub use crate::util::{List, SmallList};
}
