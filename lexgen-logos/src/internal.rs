//! logos's undocumented internals, which aren't offered. Using one is an error that says what to
//! write in its place.

#![doc(hidden)]
#![allow(missing_docs)]

use crate::{Lexer, Logos};

#[diagnostic::on_unimplemented(
    message = "lexgen-logos doesn't offer `logos::internal`",
    label = "this is one of logos's internals",
    note = "read ahead with `lex.remainder()`, move on with `lex.bump(n)`, and get offsets from `lex.span()`"
)]
pub trait Offered {}

macro_rules! refused {
    ($(fn $name:ident $([$($generics:tt)*])? ($($argument:ty),*) -> $result:ty;)*) => {
        pub trait LexerInternal<'source> {$(
            fn $name<$($($generics)*)?>(&mut self, $(_: $argument),*) -> $result
            where
                Self: Offered,
            {
                unreachable!("nothing implements `Offered`")
            }
        )*}
    };
}

refused! {
    fn offset() -> usize;
    fn read[T]() -> Option<T>;
    fn read_at[T](usize) -> Option<T>;
    fn bump_unchecked(usize) -> ();
    fn trivia() -> ();
    fn error() -> ();
    fn end() -> ();
    fn end_to_boundary(usize) -> ();
}

impl<'source, Token: Logos<'source>> LexerInternal<'source> for Lexer<'source, Token> {}
