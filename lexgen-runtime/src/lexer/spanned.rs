//! Tokens paired with their spans.

use core::ops::{Deref, DerefMut};

use super::{Lex, Lexer, Span};

/// An iterator over tokens and their spans, made by [`Lexer::spanned`]. It derefs to the lexer.
pub struct Spanned<'s, T: Lex<'s>>(Lexer<'s, T>);

impl<'s, T: Lex<'s>> Spanned<'s, T> {
    #[inline]
    pub(super) fn new(lexer: Lexer<'s, T>) -> Self {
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

/// An iterator over tokens between their start and end, made by [`Lexer::triples`].
pub struct Triples<'s, T: Lex<'s>>(Spanned<'s, T>);

impl<'s, T: Lex<'s>> Triples<'s, T> {
    #[inline]
    pub(super) fn new(lexer: Lexer<'s, T>) -> Self {
        Self(Spanned(lexer))
    }

    /// The lexer, to ask for its open modes or extras after a parse.
    pub fn lexer(&mut self) -> &mut Lexer<'s, T> {
        &mut self.0
    }
}

impl<'s, T: Lex<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(token, span)| Ok((span.start, token?, span.end)))
    }
}

impl<'s, T: Lex<'s>> Clone for Spanned<'s, T>
where
    Lexer<'s, T>: Clone,
{
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'s, T: Lex<'s>> Deref for Spanned<'s, T> {
    type Target = Lexer<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lex<'s>> DerefMut for Spanned<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
