//! A stream that reads its own input.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::io::{self, Read};

use super::Stream;
use super::lend::Lend;
use crate::input::source::Span;
use crate::lex::Lex;

const READ_LEN: usize = 64 << 10;

/// A [`Stream`] that is fed from a [`Read`], made by [`Lex::reader`]. It derefs to the stream.
///
/// It is an iterator if the tokens borrow nothing. Otherwise call [`fill`](Self::fill), and then
/// [`next_token`](Stream::next_token) until that returns `None`.
///
/// ```
/// # use lexgen::Lex;
/// #[derive(Lex, Debug, PartialEq)]
/// #[lex(skip = " +")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let items: Vec<_> = Token::reader("one two".as_bytes()).collect::<Result<_, _>>()?;
/// assert_eq!(items, [(Ok(Token::Word), 0..3), (Ok(Token::Word), 4..7)]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct Reader<T: Lex<'static>, R> {
    stream: Stream<T>,
    input: R,
}

impl<T: Lex<'static>, R: Read> Reader<T, R> {
    /// Goes on with `stream`, taking the rest of its input from `input`, which needs no buffering.
    pub fn new(stream: Stream<T>, input: R) -> Self {
        Self { stream, input }
    }

    /// As [`Stream::max_token_len`].
    #[must_use]
    pub fn max_token_len(self, len: usize) -> Self {
        Self { stream: self.stream.max_token_len(len), input: self.input }
    }

    /// Reads once. Returns false when all tokens have been taken and none can come. The first read
    /// of no bytes ends the input for good.
    ///
    /// # Errors
    ///
    /// Those of the input, but for `Interrupted`. Nothing is lost, so it can be called again.
    pub fn fill(&mut self) -> io::Result<bool> {
        if !self.stream.is_closed() {
            if let wanted @ 1.. = self.stream.make_room(READ_LEN) {
                self.stream.buffer.read(&mut self.input, wanted)?;
            }
        }
        Ok(!self.stream.is_done())
    }
}

impl<T: Lex<'static>, R: Read> Iterator for Reader<T, R>
where
    for<'b> T: Lend<'static, 'b, Token = T>,
{
    type Item = io::Result<(Result<T, T::Error>, Span)>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.stream.next_token() {
                return Some(Ok(item));
            }
            match self.fill() {
                Ok(true) => {}
                Ok(false) => return None,
                Err(error) => return Some(Err(error)),
            }
        }
    }
}

impl<T: Lex<'static>, R> Deref for Reader<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Self::Target {
        &self.stream
    }
}

impl<T: Lex<'static>, R> DerefMut for Reader<T, R> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.stream
    }
}

impl<T: Lex<'static>, R> fmt::Debug for Reader<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("stream", &self.stream).finish_non_exhaustive()
    }
}
