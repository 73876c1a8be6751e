//! What real languages, parsers and editors need beyond regular tokens.
//!
//! Tests that say "in linear time" use inputs on which quadratic time would take hours.

#[cfg(feature = "std")]
mod closers;
#[cfg(feature = "std")]
mod context;
#[cfg(feature = "std")]
mod edits;
mod groups;
mod indentation;
#[cfg(feature = "std")]
mod lines;
#[cfg_attr(not(feature = "std"), allow(dead_code))]
mod mixture;
#[allow(dead_code)]
#[path = "../../lexgen-core/tests/engines/random.rs"]
mod random;
#[cfg(feature = "std")]
mod steering;
#[cfg(feature = "std")]
mod streams;
mod unmatched;
#[cfg(not(feature = "alloc"))]
mod without_alloc;

use std::fmt::Debug;

use lexgen::{Error, Lex, Span};

/// An item as text, so that those with different lifetimes compare.
fn show<T: Debug>((token, span): (Result<T, Error>, Span)) -> String {
    match token {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(error) => format!("{error} {span:?}"),
    }
}

fn shown<'s, T: Lex<'s, Error = Error, Extras: Default> + Debug>(
    source: &'s T::Source,
) -> Vec<String> {
    T::lexer(source).spanned().map(show).collect()
}
