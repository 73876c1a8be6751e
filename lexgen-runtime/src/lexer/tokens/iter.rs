//! Iterating over [`Tokens`], by reference and by value.

use alloc::vec;
use core::slice;

use super::{Entry, Part, Tokens, WIDE};
use crate::lexer::{Lex, Span};

/// Written out, since a `flat_map` in a `for` loop costs as much as the lexing did.
pub struct Iter<'a, T, E> {
    part: &'a Part<T, E>,
    entries: slice::Iter<'a, Entry<T>>,
    rest: slice::Iter<'a, Part<T, E>>,
}

impl<'a, T, E> Iterator for Iter<'a, T, E> {
    type Item = (Result<&'a T, &'a E>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(entry) = self.entries.next() {
                return Some((self.part.item(entry), self.part.span(entry)));
            }
            self.part = self.rest.next()?;
            self.entries = self.part.counted().iter();
        }
    }
}

impl<T, E> Clone for Iter<'_, T, E> {
    fn clone(&self) -> Self {
        Self { part: self.part, entries: self.entries.clone(), rest: self.rest.clone() }
    }
}

impl<'a, 's, T: Lex<'s>> IntoIterator for &'a Tokens<'s, T> {
    type Item = (Result<&'a T, &'a T::Error>, Span);
    type IntoIter = Iter<'a, T, T::Error>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        Iter { part: &self.first, entries: self.first.counted().iter(), rest: self.rest.iter() }
    }
}

pub struct IntoIter<T, E> {
    entries: vec::IntoIter<Entry<T>>,
    wide_spans: vec::IntoIter<(usize, Span)>,
    errors: vec::IntoIter<(usize, E)>,
    dropped: usize,
    rest: vec::IntoIter<Part<T, E>>,
}

impl<T, E> IntoIter<T, E> {
    fn new(
        Part { entries, rare, dropped, .. }: Part<T, E>,
        rest: vec::IntoIter<Part<T, E>>,
    ) -> Self {
        let (wide_spans, errors) = (rare.wide_spans.into_iter(), rare.errors.into_iter());
        Self { entries: entries.into_iter(), wide_spans, errors, dropped, rest }
    }
}

impl<T, E> Iterator for IntoIter<T, E> {
    type Item = (Result<T, E>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let Some(Entry { token, start, len }) = self.entries.next() else {
                *self = Self::new(self.rest.next()?, core::mem::take(&mut self.rest));
                continue;
            };
            let span = match len {
                WIDE => self.wide_spans.next()?.1,
                _ => start as usize..start as usize + usize::from(len),
            };
            let item = match token {
                Some(token) => Ok(token),
                None => Err(self.errors.next()?.1),
            };
            match self.dropped {
                0 => return Some((item, span)),
                _ => self.dropped -= 1,
            }
        }
    }
}

impl<'s, T: Lex<'s>> IntoIterator for Tokens<'s, T> {
    type Item = (Result<T, T::Error>, Span);
    type IntoIter = IntoIter<T, T::Error>;

    fn into_iter(self) -> Self::IntoIter {
        IntoIter::new(self.first, self.rest.into_iter())
    }
}
