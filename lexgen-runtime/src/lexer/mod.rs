//! The iterator over a derived lexer's tokens.

#[allow(missing_docs)]
pub(crate) mod callback;
mod indentation;
mod lex;
#[allow(missing_docs)]
pub(crate) mod modes;
#[cfg(feature = "rayon")]
mod parallel;
#[allow(missing_docs)]
pub(crate) mod parts;
pub(crate) mod queue;
mod scan;
mod spanned;
mod steering;
#[cfg(feature = "alloc")]
mod tokens;

#[cfg(feature = "alloc")]
pub use crate::incremental::{Change, Incremental};
pub use crate::input::lines::{Lines, Position, Unit};
pub use crate::input::source::Source;
#[cfg(feature = "std")]
pub use crate::stream::Reader;
pub use crate::stream::{Storage, Stream};
pub use callback::{Filter, Skip};
pub use indentation::{Indentation, Indented, Role};
pub use lex::Lex;
pub use spanned::{Spanned, Triples};
pub use steering::Checkpoint;
#[cfg(feature = "alloc")]
pub use tokens::Tokens;

use core::fmt;

use self::callback::Step;
use self::modes::{Mode, ModeStack};
use self::queue::Queue;
use crate::dfa::{Automaton, Hit, NO_RULE};
use crate::error::Error;
use crate::input::source::sealed::Sealed;
use crate::search::{Attempt, Guard};

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

pub(crate) type GuardOf<'s, T> = Guard<<<T as Lex<'s>>::Automaton as Automaton>::Doomed>;

type Item<'s, T> = Result<T, <T as Lex<'s>>::Error>;

/// An iterator over the tokens of a source, made by [`Lex::lexer`].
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
/// assert_eq!(lex.next(), Some(Ok(Token::Word)));
/// assert_eq!((lex.span(), lex.slice(), lex.remainder()), (0..3, "one", " two"));
/// ```
pub struct Lexer<'s, T: Lex<'s>> {
    pub(crate) source: &'s T::Source,
    /// The offset of `source` in the input. It is 0 except in the callbacks of a stream.
    pub(crate) base: usize,
    /// Whether this lexer only runs one rule for a stream, and so has no input to go on with.
    pub(crate) is_in_stream: bool,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// While `end` is below this, `next` can't just run the quick engine: the guard is up, or a
    /// queued or peeked token is waiting. So one comparison serves all three.
    pub(crate) detour_until: usize,
    /// How far matching has read, where that is more than one character past a token.
    pub(crate) reach: usize,
    pub(crate) modes: ModeStack<T::Mode>,
    guard: GuardOf<'s, T>,
    pub(crate) queue: Queue<T>,
    peeked: Option<(Option<Item<'s, T>>, Span)>,
    /// Whether taking `peeked` and its span is all that `next` would do.
    is_peek_valid: bool,
    /// The user's own state, for callbacks: `#[lex(extras = T)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        Self {
            source,
            base: 0,
            is_in_stream: false,
            start: 0,
            end: 0,
            detour_until: 0,
            reach: 0,
            modes: ModeStack::default(),
            guard: Guard::default(),
            queue: Queue::default(),
            peeked: None,
            is_peek_valid: false,
            extras,
        }
    }

    /// The whole input. In a stream, a callback sees only its own match.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The byte range of the current token: the last one returned, or the one a callback is for.
    /// Once the tokens have run out it is the empty range at the end.
    #[inline]
    pub fn span(&self) -> Span {
        self.start..self.end
    }

    /// The text of the current token.
    #[inline]
    pub fn slice(&self) -> &'s T::Source {
        self.source.slice(self.start - self.base..self.end - self.base)
    }

    /// The input after the current token. In a stream it is empty.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.slice(self.cursor() - self.base..self.source.bytes().len())
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would then end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        self.is_peek_valid = false;
        match self.queue.resume_at.take().unwrap_or(self.end).checked_add(len) {
            Some(end) if self.source.is_boundary(end - self.base) => self.end = end,
            _ => panic!("`bump({len})` would end the token past the input or inside a character"),
        }
    }

    /// Pairs each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned::new(self)
    }

    /// Yields `Ok((start, token, end))`, which is what a LALRPOP parser takes.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples::new(self)
    }

    /// Where the next match starts.
    #[inline]
    pub(crate) fn cursor(&self) -> usize {
        self.queue.resume_at.unwrap_or(self.end)
    }

    /// Whether the next item takes more than a match at `end`.
    #[inline(always)]
    fn needs_detour(&self) -> bool {
        self.end < self.detour_until
    }

    #[inline]
    pub(crate) fn update_detour(&mut self) {
        let is_waiting = self.is_in_stream
            || self.is_peek_valid
            || self.queue.resume_at.is_some()
            || !self.queue.entries.is_empty();
        self.detour_until = if is_waiting { usize::MAX } else { self.guard.until() };
    }

    /// Makes a match the current token, and runs its rule.
    #[inline(always)]
    fn run_rule(&mut self, hit: Hit) -> Step<'s, T> {
        (self.start, self.end) = (hit.start, hit.end);
        T::act(self, hit.code)
    }

    fn fail(&mut self, error: Error) -> Step<'s, T> {
        (self.start, self.end) = (error.span().start, error.span().end);
        Step::fail(error)
    }

    /// All that the quick engine leaves undone at `start`. Gives a match, or else the next item.
    #[cold]
    #[inline(never)]
    fn detour(&mut self, mut start: usize) -> Result<Hit, Option<Item<'s, T>>> {
        if let (Some((item, span)), true) = (self.peeked.take(), self.is_peek_valid) {
            (self.start, self.end, self.is_peek_valid) = (span.start, span.end, false);
            self.update_detour();
            return Err(item);
        }
        if let Some(item) = self.dequeue() {
            return Err(Some(item));
        }
        if self.is_in_stream {
            return Err(None);
        }
        start = self.queue.resume_at.take().unwrap_or(start);
        let len = self.source.bytes().len();
        if start < len {
            return self.match_carefully(start).map_err(|error| self.fail(error).into_item());
        }
        (self.start, self.end) = (len, len);
        self.update_detour();
        if T::HAS_END && !core::mem::replace(&mut self.queue.has_ended, true) {
            self.is_peek_valid = false;
            return Err(T::at_end(self).into_item().or_else(|| self.dequeue()));
        }
        Err(None)
    }

    /// Matches at `start` with the careful engine. Without a match the span is the error's.
    fn match_carefully(&mut self, start: usize) -> Result<Hit, Error> {
        self.match_in(self.mode().index(), start)
    }

    fn match_in(&mut self, mode: usize, start: usize) -> Result<Hit, Error> {
        let tables = T::Automaton::TABLES;
        let outcome = Attempt::run(tables, &mut self.guard, self.source.bytes(), start, mode);
        self.reach = self.reach.max(outcome.reach);
        self.update_detour();
        match outcome.code {
            NO_RULE => Err(Error::no_match(tables, start, &outcome)),
            code => Ok(Hit { code, start, end: outcome.end }),
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut hit = if self.needs_detour() {
                Hit { code: NO_RULE, start: self.end, end: self.end }
            } else {
                T::Automaton::quick(self.source.bytes(), self.end, self.mode().index())
            };
            if hit.code == NO_RULE {
                hit = match self.detour(hit.start) {
                    Ok(hit) => hit,
                    Err(item) => return item,
                };
            }
            match self.run_rule(hit) {
                Step::Emit(token) => return Some(Ok(token)),
                Step::Fail(error) => return Some(Err(error)),
                Step::Skip => {}
            }
        }
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        Self {
            modes: self.modes.clone(),
            guard: self.guard.clone(),
            queue: self.queue.clone(),
            peeked: None,
            is_peek_valid: false,
            extras: self.extras.clone(),
            ..*self
        }
    }
}

impl<'s, T: Lex<'s, Extras: fmt::Debug>> fmt::Debug for Lexer<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer")
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}
