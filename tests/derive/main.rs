//! The derive as users meet it.

#![forbid(unsafe_code)]

mod callbacks;
mod generics;
mod hygiene;
mod lexer;
mod limits;
mod lints;
mod messages;
mod patterns;

use lexgen::{Error, Lex};

/// The tokens of `source`, with each error as its message.
fn tokens<'s, T>(source: &'s T::Source) -> Vec<Result<T, String>>
where
    T: Lex<'s, Error = Error, Extras: Default>,
{
    T::lexer(source).map(|token| token.map_err(|error| error.to_string())).collect()
}

/// The tokens of a `source` that has no error.
fn valid<'s, T>(source: &'s T::Source) -> Vec<T>
where
    T: Lex<'s, Error: std::fmt::Debug, Extras: Default>,
{
    T::lexer(source).map(Result::unwrap).collect()
}
