//! How a parser goes back, and has a token read again.

use core::fmt;

use super::behind::Behind;
use super::modes::OpenModes;
use super::queue::Queue;
use super::{Lex, Lexer, Peek, Span};
use crate::dfa::Hit;
use crate::input::source::sealed::Sealed;
use crate::util::home::Home;

/// A lexer's place, modes, queued tokens and extras, saved by [`Lexer::checkpoint`].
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
/// let mut lex = Token::lexer("one two");
/// let start = lex.checkpoint();
/// assert_eq!(lex.by_ref().count(), 2);
/// lex.rewind(start);
/// assert_eq!(lex.peek_span(), 0..3);
/// ```
pub struct Checkpoint<'s, T: Lex<'s>> {
    pub(super) source: &'s T::Source,
    span: Span,
    gap_start: usize,
    behind: Behind,
    steering: Steering<T, T::Mode>,
    pub(super) extras: T::Extras,
}

/// `None` if neither differs from a new lexer's.
pub(super) type Steering<T, M> = Option<(OpenModes<M>, Queue<T>)>;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Saves the lexer's state for [`rewind`](Self::rewind). It takes constant time, and one clone
    /// of the extras.
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<'s, T>
    where
        T::Extras: Clone,
    {
        Checkpoint {
            source: self.source,
            span: self.span(),
            gap_start: self.gap_start,
            behind: self.behind,
            steering: self.steering(),
            extras: self.extras.clone(),
        }
    }

    /// Goes back, or forward, to a checkpoint.
    ///
    /// # Panics
    ///
    /// If the checkpoint is from a lexer of another source.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, mut checkpoint: Checkpoint<'s, T>) {
        let is_ours = self.reads(checkpoint.source);
        assert!(is_ours, "`rewind` was given a checkpoint from another source");
        self.peek = Peek::Stale;
        self.restore(&mut checkpoint);
    }

    /// Leaves the lexer's extras in the checkpoint. The failure memo stays: what it has learnt is true of the input wherever the lexer stands.
    #[inline]
    pub(super) fn restore(&mut self, checkpoint: &mut Checkpoint<'s, T>) {
        let Checkpoint { span, gap_start, behind, steering, extras, .. } = checkpoint;
        (self.gap_start, self.start, self.end) = (*gap_start, span.start, span.end);
        self.behind = *behind;
        core::mem::swap(&mut self.extras, extras);
        self.restore_steering(steering);
    }

    #[inline]
    pub(super) fn steering(&self) -> Steering<T, T::Mode> {
        let parts = self.parts.get().filter(|_| self.is_steered())?;
        Some((parts.modes.clone(), parts.queue.clone()))
    }

    #[inline]
    pub(super) fn is_steered(&self) -> bool {
        self.parts.get().is_some_and(|it| !(it.modes.is_new() && it.queue.is_new()))
    }

    #[inline]
    pub(super) fn restore_steering(&mut self, steering: &mut Steering<T, T::Mode>) {
        // By reference, since it is large and mostly absent.
        if steering.is_some() || self.is_steered() {
            let parts = self.parts.make();
            (parts.modes, parts.queue) = steering.take().unwrap_or_default();
        }
        self.update_slow_until();
    }

    /// Reads the current token again by the rules of `mode`, and returns what they make of it: a
    /// regex for a `/`, or one `>` for a `>>`. Lexing goes on after that, in the current mode.
    ///
    /// Queued tokens are dropped. What the first reading did to the modes or the extras is not
    /// undone; for that, [`rewind`](Self::rewind) to before the token.
    ///
    /// # Panics
    ///
    /// In the callback of a stream, which can't read on.
    #[track_caller]
    pub fn relex(&mut self, mode: T::Mode) -> Option<Result<T, T::Error>> {
        assert!(!self.is_in_stream(), "`relex` can't be used in the callback of a stream");
        let is_inside = self.source.is_boundary(self.start);
        let start = if is_inside { self.start.min(self.cursor()) } else { self.cursor() };
        if let Some(parts) = self.parts.get_mut() {
            parts.queue = Queue { has_ended: parts.queue.has_ended, ..Queue::default() };
        }
        self.peek = Peek::Stale;
        (self.start, self.end) = (start, start);
        self.behind.current = self.behind.previous;
        self.update_slow_until();
        if start == self.source.bytes().len() {
            return self.advance(None);
        }
        let step = match self.search(self.behind.previous.entry::<T>(mode), Hit::none(start)) {
            Ok(hit) => self.run_rule(hit),
            Err(error) => self.fail(error),
        };
        let item = step.into_item();
        self.yields_item(&item);
        item.or_else(|| self.advance(None))
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self {
            span: self.span.clone(),
            steering: self.steering.clone(),
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.span).finish_non_exhaustive()
    }
}
