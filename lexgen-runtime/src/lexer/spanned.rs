//! Tokens paired with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer, Span};

/// An iterator over tokens and their spans, made by [`Lexer::spanned`]. It derefs to the lexer.
pub struct Spanned<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Spanned<'s, T> {
    #[inline]
    pub(crate) fn new(lexer: Lexer<'s, T>) -> Self {
        Self(lexer)
    }
}

impl<'s, T: Lex<'s>> Iterator for Spanned<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| (token, self.0.span()))
    }
}

/// An iterator over tokens between their start and end, made by [`Lexer::triples`]. It derefs to
/// the lexer.
pub struct Triples<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Triples<'s, T> {
    #[inline]
    pub(crate) fn new(lexer: Lexer<'s, T>) -> Self {
        Self(lexer)
    }
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|token| Ok((self.0.start, token?, self.0.end)))
    }
}

macro_rules! stand_for_the_lexer {
    ($name:ident) => {
        impl<'s, T: Lex<'s, Extras: Clone>> Clone for $name<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for $name<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }

        impl<'s, T: Lex<'s>> Deref for $name<'s, T> {
            type Target = Lexer<'s, T>;

            fn deref(&self) -> &Self::Target {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $name<'s, T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.0
            }
        }
    };
}

stand_for_the_lexer!(Spanned);
stand_for_the_lexer!(Triples);
