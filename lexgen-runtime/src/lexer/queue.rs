//! Tokens that callbacks add to the one they return.

use super::{Lex, Lexer, Peek, Span};
use crate::error::{Error, ErrorKind};
use crate::input::source::sealed::Sealed;
use crate::util::deque::Deque;
use crate::util::home::Home;

pub(crate) struct Entry<T> {
    item: Result<T, Error>,
    span: Span,
    /// How many times it comes. A run of dedents is then as cheap to save as one.
    count: usize,
    /// Kept here, so that only lexers that queue tokens need them to be `Clone`.
    copy: fn(&T) -> T,
}

pub(crate) struct Queue<T> {
    pub entries: Deque<Entry<T>>,
    /// Where lexing goes on, while the lexer's span is that of a queued token.
    pub resume_at: Option<usize>,
    /// Whether the `at_end` callback has run.
    pub has_ended: bool,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Queues a token. It comes after the one that the callback returns and those queued earlier,
    /// and before any more input is read.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::QueueFull`] if 8 tokens are waiting and the `alloc` feature is off, and
    /// [`ErrorKind::BadSpan`] if the span runs backwards, lies past the input or cuts a character.
    pub fn enqueue(&mut self, token: T, span: Span) -> Result<(), Error>
    where
        T: Clone,
    {
        // A stream's callback can judge only the offsets in its own match.
        let fits = |at: usize| match at.checked_sub(self.base) {
            Some(at) if at <= self.source.bytes().len() => self.source.is_boundary(at),
            _ => self.is_in_stream(),
        };
        if span.start > span.end || !fits(span.start) || !fits(span.end) {
            return Err(Error::of_kind(ErrorKind::BadSpan, self.span()));
        }
        self.enqueue_times(Ok(token), span, 1)
    }

    pub(crate) fn enqueue_times(
        &mut self,
        item: Result<T, Error>,
        span: Span,
        count: usize,
    ) -> Result<(), Error>
    where
        T: Clone,
    {
        if count > 0 {
            if !self.parts.make().queue.entries.push(Entry { item, span, count, copy: T::clone }) {
                return Err(Error::of_kind(ErrorKind::QueueFull, self.span()));
            }
            self.peek = Peek::Stale;
            self.slow_until = usize::MAX;
        }
        Ok(())
    }

    /// Makes the next queued token the current one.
    pub(crate) fn dequeue(&mut self) -> Option<Result<T, T::Error>> {
        let queue = &mut self.parts.get_mut()?.queue;
        let (item, span) = queue.pop()?;
        queue.resume_at.get_or_insert(self.end);
        (self.start, self.end) = (span.start, span.end);
        self.peek = Peek::Stale;
        self.update_slow_until();
        Some(item.map_err(|error| T::convert_error(self, error)))
    }

    #[inline(always)]
    pub(crate) fn queue(&self) -> Option<&Queue<T>> {
        self.parts.get().map(|parts| &parts.queue)
    }

    #[inline]
    pub(super) fn take_resume_point(&mut self) -> Option<usize> {
        self.parts.get_mut()?.queue.resume_at.take()
    }
}

impl<T> Queue<T> {
    #[inline]
    pub fn is_new(&self) -> bool {
        self.entries.is_empty() && self.resume_at.is_none() && !self.has_ended
    }

    pub fn pop(&mut self) -> Option<(Result<T, Error>, Span)> {
        let front = self.entries.first_mut()?;
        front.count -= 1;
        let entry = if front.count > 0 { front.clone() } else { self.entries.pop()? };
        Some((entry.item, entry.span))
    }
}

impl<T> Default for Queue<T> {
    #[inline]
    fn default() -> Self {
        Self { entries: Deque::default(), resume_at: None, has_ended: false }
    }
}

impl<T> Clone for Queue<T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { entries: self.entries.clone(), ..*self }
    }
}

impl<T> Clone for Entry<T> {
    fn clone(&self) -> Self {
        let item = self.item.as_ref().map(self.copy).map_err(Error::clone);
        Self { item, span: self.span.clone(), ..*self }
    }
}
