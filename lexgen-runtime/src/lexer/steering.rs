//! How a parser looks ahead, goes back, and has a token read again.

use core::fmt;

use super::callback::Step;
use super::modes::{Mode, OpenModes};
use super::queue::Queue;
use super::{Lex, Lexer, Span};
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
    source: &'s T::Source,
    span: Span,
    steering: Steering<T, T::Mode>,
    extras: T::Extras,
}

/// `None` if neither differs from a new lexer's.
type Steering<T, M> = Option<(OpenModes<M>, Queue<T>)>;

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
        if !self.is_peek_valid || self.parts.make().peeked.is_none() {
            self.lex_ahead();
        }
        self.parts.make().peeked.get_or_insert((None, 0..0))
    }

    #[inline(never)]
    fn lex_ahead(&mut self)
    where
        T::Extras: Clone,
    {
        // A rule that only names a variant leaves nothing to undo.
        if T::PLAIN_ACTIONS > 0 {
            let hit = self.match_fast();
            if hit.action.is_within(T::PLAIN_ACTIONS) {
                let item = T::act(self, hit.action).into_item();
                self.parts.make().peeked = Some((item, hit.start..hit.end));
                (self.is_peek_valid, self.slow_until) = (true, usize::MAX);
                return;
            }
        }
        self.parts.make().peeked = None;
        let is_on_queued_token = self.queue().is_some_and(|queue| queue.resume_at.is_some());
        let before = self.checkpoint();
        // Whatever does more than move the position clears this again.
        self.is_peek_valid = true;
        let ahead = (self.next(), self.span());
        let has_callback_peeked = self.parts.make().peeked.replace(ahead).is_some();
        self.is_peek_valid &= !has_callback_peeked && !is_on_queued_token;
        if !self.reads(before.source) {
            (self.source, self.driver, self.is_peek_valid) =
                (before.source, Default::default(), false);
        }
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
    pub fn rewind(&mut self, checkpoint: Checkpoint<'s, T>) {
        let is_ours = self.reads(checkpoint.source);
        assert!(is_ours, "`rewind` was given a checkpoint from another source");
        self.is_peek_valid = false;
        self.restore(checkpoint);
    }

    /// The failure memo stays: what it has learnt is true of the input wherever the lexer stands.
    #[inline]
    fn restore(&mut self, Checkpoint { span, steering, extras, .. }: Checkpoint<'s, T>) {
        (self.start, self.end, self.extras) = (span.start, span.end, extras);
        self.restore_steering(steering);
    }

    #[inline]
    pub(super) fn steering(&self) -> Steering<T, T::Mode> {
        let parts = self.parts.get().filter(|it| !(it.modes.is_new() && it.queue.is_new()))?;
        Some((parts.modes.clone(), parts.queue.clone()))
    }

    #[inline]
    pub(super) fn restore_steering(&mut self, steering: Steering<T, T::Mode>) {
        if steering.is_some() || self.parts.get().is_some() {
            let parts = self.parts.make();
            (parts.modes, parts.queue) = steering.unwrap_or_default();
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
        self.is_peek_valid = false;
        (self.start, self.end) = (start, start);
        self.update_slow_until();
        if start == self.source.bytes().len() {
            return self.next();
        }
        let step = match self.search(mode.entry(), start) {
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
            steering: self.steering.clone(),
            extras: self.extras.clone(),
        }
    }
}

impl<'s, T: Lex<'s>> fmt::Debug for Checkpoint<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Checkpoint").field("span", &self.span).finish_non_exhaustive()
    }
}
