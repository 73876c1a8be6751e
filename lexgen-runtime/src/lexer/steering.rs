//! How a parser looks ahead, goes back, and has a token read again.

use core::fmt;

use super::callback::Step;
use super::modes::{Mode, ModeStack};
use super::queue::Queue;
use super::{Lex, Lexer, Span};
use crate::dfa::Automaton;
use crate::input::source::sealed::Sealed;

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
    source: &'s T::Source,
    span: Span,
    modes: ModeStack<T::Mode>,
    queue: Queue<T>,
    extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The item that [`next`](Iterator::next) would return now. The lexer stays as it is: the
    /// span, the modes and the extras are still those of the current token.
    ///
    /// The parser may change the mode or the extras afterwards. To allow that, the token's
    /// callback runs on a clone of the extras, and may run again when the token is taken.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.look_ahead().0.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) returns, or the empty span at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span
    where
        T::Extras: Clone,
    {
        self.look_ahead().1.clone()
    }

    #[inline]
    fn look_ahead(&mut self) -> &(Option<Result<T, T::Error>>, Span)
    where
        T::Extras: Clone,
    {
        if !self.is_peek_valid || self.peeked.is_none() {
            self.lex_ahead();
        }
        self.peeked.get_or_insert((None, 0..0))
    }

    #[inline(never)]
    fn lex_ahead(&mut self)
    where
        T::Extras: Clone,
    {
        // A rule that only names a variant leaves nothing to undo.
        if T::PLAIN_CODES > 0 && !self.needs_detour() {
            let hit = T::Automaton::quick(self.source.bytes(), self.end, self.mode().index());
            if hit.code.wrapping_sub(1) < T::PLAIN_CODES {
                self.peeked = Some((T::act(self, hit.code).into_item(), hit.start..hit.end));
                (self.is_peek_valid, self.detour_until) = (true, usize::MAX);
                return;
            }
        }
        self.peeked = None;
        let before = self.checkpoint();
        // Whatever does more than move the position clears this again.
        self.is_peek_valid = true;
        let ahead = (self.next(), self.span());
        let has_callback_peeked = self.peeked.replace(ahead).is_some();
        self.is_peek_valid &= !has_callback_peeked && before.queue.resume_at.is_none();
        self.restore(before);
    }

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
            modes: self.modes.clone(),
            queue: self.queue.clone(),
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
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let is_ours = core::ptr::eq(self.source.bytes(), checkpoint.source.bytes());
        assert!(is_ours, "`rewind` was given a checkpoint from another source");
        self.is_peek_valid = false;
        self.restore(checkpoint);
    }

    /// The guard stays: what it has learnt is true of the input wherever the lexer stands.
    #[inline]
    fn restore(&mut self, Checkpoint { span, modes, queue, extras, .. }: Checkpoint<'s, T>) {
        (self.start, self.end) = (span.start, span.end);
        (self.modes, self.queue, self.extras) = (modes, queue, extras);
        self.update_detour();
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
        assert!(!self.is_in_stream, "`relex` can't be used in the callback of a stream");
        let is_inside = self.source.is_boundary(self.start);
        let start = if is_inside { self.start.min(self.cursor()) } else { self.cursor() };
        self.queue = Queue { has_ended: self.queue.has_ended, ..Queue::default() };
        self.is_peek_valid = false;
        (self.start, self.end) = (start, start);
        self.update_detour();
        if start == self.source.bytes().len() {
            return self.next();
        }
        let step = match self.match_in(mode.index(), start) {
            Ok(hit) => self.run_rule(hit),
            Err(error) => self.fail(error),
        };
        step.into_item().or_else(|| self.next())
    }
}

impl<'s, T: Lex<'s>> Step<'s, T> {
    #[inline(always)]
    pub(crate) fn into_item(self) -> Option<Result<T, T::Error>> {
        match self {
            Self::Emit(token) => Some(Ok(token)),
            Self::Fail(error) => Some(Err(error)),
            Self::Skip => None,
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Checkpoint<'s, T> {
    fn clone(&self) -> Self {
        Self {
            source: self.source,
            span: self.span.clone(),
            modes: self.modes.clone(),
            queue: self.queue.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.span).finish_non_exhaustive()
    }
}
