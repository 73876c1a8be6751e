//! The iterator over a derived lexer's tokens.

#[allow(missing_docs)]
pub(crate) mod behind;
#[allow(missing_docs)]
pub(crate) mod callback;
#[cfg(not(lexgen_omit = "closers"))]
#[allow(missing_docs)]
pub(crate) mod close;
#[cfg(not(lexgen_omit = "groups"))]
#[allow(missing_docs)]
pub(crate) mod fields;
mod indentation;
pub(crate) mod margins;
#[allow(missing_docs)]
pub(crate) mod modes;
#[cfg(feature = "rayon")]
pub(crate) mod parallel;
#[allow(missing_docs)]
pub(crate) mod peek;
pub(crate) mod queue;
mod scan;
mod spanned;
mod steering;
#[cfg(feature = "alloc")]
mod tokens;

pub use callback::{Filter, Skip};
pub use indentation::{Indentation, Indented, Role};
pub use spanned::{Spanned, Triples};
pub use steering::Checkpoint;
#[cfg(feature = "alloc")]
pub use tokens::Tokens;

use core::fmt;

use self::behind::Behind;
use self::callback::Step;
use self::margins::Margins;
use self::modes::{Mode, OpenModes};
use self::peek::{Peek, Peeked};
use self::queue::Queue;
use crate::dfa::{ActionId, EntryId, Hit};
use crate::error::Error;
use crate::input::source::Span;
use crate::input::source::sealed::Sealed;
use crate::lex::Lex;
use crate::search::{Automaton, Driver, Input, Origin};
use crate::util::home::Home;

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
    /// Set if this lexer only runs one rule for a stream, and so has no input to go on with.
    pub(crate) margins: Option<Margins>,
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// While `end` is below this, `next` can't just take the fast path: the failure memo applies,
    /// or a queued or peeked token is waiting. So one comparison serves all three.
    pub(crate) slow_until: usize,
    /// Where the token before the current one ended.
    pub(crate) gap_start: usize,
    pub(crate) behind: Behind,
    peek: Peek,
    driver: Driver<<T::Automaton as Automaton>::Failures>,
    #[allow(clippy::type_complexity, reason = "an alias would repeat the bounds")]
    pub(crate) parts: <T::Mode as Mode>::Home<Parts<T, T::Error, T::Mode, T::Extras>>,
    /// The user's own state, for callbacks: `#[lex(extras = T)]`.
    pub extras: T::Extras,
}

/// What plain iteration never touches. A lexer without modes makes these when it first needs them.
pub(crate) struct Parts<T, E, M: Copy, X> {
    pub modes: OpenModes<M>,
    pub queue: Queue<T>,
    peeked: Peeked<T, E, M, X>,
    /// How far matching has read, where that is more than one character past a token.
    pub reach: usize,
}

impl<T, E, M: Mode, X> Default for Parts<T, E, M, X> {
    #[inline]
    fn default() -> Self {
        Self {
            modes: OpenModes::default(),
            queue: Queue::default(),
            peeked: Peeked::NONE,
            reach: 0,
        }
    }
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline]
    pub(crate) fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let start = T::Automaton::TABLES.first_offset(source.bytes());
        Self {
            source,
            base: 0,
            margins: None,
            start,
            end: start,
            slow_until: 0,
            gap_start: start,
            behind: Behind::default(),
            peek: Peek::Stale,
            driver: Driver::default(),
            parts: Default::default(),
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
        self.peek = Peek::Stale;
        match self.take_resume_point().unwrap_or(self.end).checked_add(len) {
            Some(end) if self.source.is_boundary(end - self.base) => self.end = end,
            _ => panic!("`bump({len})` would end the token past the input or inside a character"),
        }
    }

    /// Keeps the first `len` bytes of the current token, and lexes the rest again. With none kept,
    /// the mode or the extras must change, or the same rule matches for ever.
    ///
    /// # Panics
    ///
    /// If the token is shorter, or would then end inside a character.
    #[inline]
    #[track_caller]
    pub fn less(&mut self, len: usize) {
        let fits =
            len <= self.end - self.start && self.source.is_boundary(self.start + len - self.base);
        assert!(fits, "`less({len})` would end the token past its end or inside a character");
        self.note_reach(self.end + 1);
        self.take_resume_point();
        (self.end, self.peek) = (self.start + len, Peek::Stale);
    }

    /// A lexer for another enum, with the same source, span and extras. It starts in its initial
    /// mode, and queued tokens are dropped.
    #[inline]
    pub fn morph<Other>(self) -> Lexer<'s, Other>
    where
        Other: Lex<'s, Source = T::Source>,
        T::Extras: Into<Other::Extras>,
    {
        let cursor = self.cursor();
        let Self { source, base, margins, start, end, gap_start, extras, .. } = self;
        let mut other = Lexer::<Other>::new(source, extras.into());
        if cursor > 0 || end > 0 {
            (other.base, other.gap_start, other.start, other.end) = (base, gap_start, start, end);
        }
        if cursor != end {
            other.parts.make().queue.resume_at = Some(cursor);
        }
        other.margins = margins;
        other.update_slow_until();
        other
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

    /// Whether it still reads `source`. A callback may have put another lexer in its place.
    #[inline(always)]
    pub(crate) fn reads(&self, source: &T::Source) -> bool {
        core::ptr::eq(self.source.bytes(), source.bytes())
    }

    /// Makes the next match start at `at`, or after a byte order mark there.
    #[cfg(feature = "alloc")]
    pub(crate) fn move_to(&mut self, at: usize) {
        self.start = at.max(T::Automaton::TABLES.first_offset(self.source.bytes()));
        self.end = self.start;
    }

    /// Where the next match starts.
    #[inline]
    pub(crate) fn cursor(&self) -> usize {
        self.queue().and_then(|queue| queue.resume_at).unwrap_or(self.end)
    }

    #[inline]
    pub(crate) fn update_slow_until(&mut self) {
        let is_waiting = self.is_in_stream()
            || matches!(self.peek, Peek::Moves | Peek::HasEffects)
            || self.queue().is_some_and(|it| it.resume_at.is_some() || !it.entries.is_empty());
        self.slow_until = if is_waiting { usize::MAX } else { self.driver.slow_until() };
    }

    /// The fast path's answer, which is none where it may not be used.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn match_fast(&self) -> Hit {
        if self.end < self.slow_until {
            return Hit::none(self.end);
        }
        T::Automaton::fast(self.source.bytes(), self.end, self.entry())
    }

    /// Makes a match the current token, and runs its rule.
    #[inline(always)]
    fn run_rule(&mut self, hit: Hit) -> Step<'s, T> {
        (self.start, self.end) = (hit.start, hit.end);
        T::act(self, hit.action)
    }

    fn fail(&mut self, error: Error) -> Step<'s, T> {
        (self.start, self.end) = (error.span().start, error.span().end);
        Step::fail(self, error)
    }

    /// `next`, once the current token has been left behind. The fast path's first answer may be `known`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn advance(&mut self, mut known: Option<Hit>) -> Option<Item<'s, T>> {
        loop {
            let mut hit = match known.take() {
                Some(hit) => hit,
                None => self.match_fast(),
            };
            if hit.action.is_none() {
                let bytes = self.source.bytes();
                if self.peek == Peek::Moves {
                    return self.take_peeked();
                } else if hit.is_stray(T::Automaton::TABLES, bytes) {
                    (self.start, self.end) = (hit.start, hit.start + 1);
                    let error = T::convert_error(self, Error::stray(bytes[hit.start], hit.start));
                    self.yields(None);
                    return Some(Err(error));
                } else if !T::HAS_END && hit.start >= bytes.len() && self.slow_until == 0 {
                    (self.start, self.end) = (bytes.len(), bytes.len());
                    return None;
                }
                hit = match self.next_slowly(hit.action, hit.start, hit.end) {
                    Ok(hit) => hit,
                    Err(item) => {
                        self.yields_item(&item);
                        return item;
                    }
                };
            }
            match self.run_rule(hit) {
                Step::Emit(token) => {
                    self.yields(Some(&token));
                    return Some(Ok(token));
                }
                Step::Fail(error) => {
                    self.yields(None);
                    return Some(Err(error));
                }
                Step::Skip => {}
            }
        }
    }

    /// All that the fast path has left undone. Gives a match, or else the next item. A whole `Hit`
    /// as the argument would have to lie in memory on the fast path too.
    #[cold]
    #[inline(never)]
    fn next_slowly(
        &mut self,
        action: ActionId,
        start: usize,
        end: usize,
    ) -> Result<Hit, Option<Item<'s, T>>> {
        if self.peek == Peek::HasEffects {
            if let Some(item) = self.take_effects() {
                return Err(item);
            }
        }
        if let Some(item) = self.dequeue() {
            return Err(Some(item));
        }
        if self.is_in_stream() {
            return Err(None);
        }
        let failed = self.take_resume_point().map_or(Hit { action, start, end }, Hit::none);
        let len = self.source.bytes().len();
        if failed.start < len {
            let found = self.search(self.entry(), failed);
            return found.map_err(|error| self.fail(error).into_item());
        }
        (self.start, self.end) = (len, len);
        self.update_slow_until();
        if T::HAS_END && !core::mem::replace(&mut self.parts.make().queue.has_ended, true) {
            self.peek = Peek::Stale;
            return Err(T::at_end(self).into_item().or_else(|| self.dequeue()));
        }
        Err(None)
    }

    /// Matches where the fast path has `failed`.
    fn search(&mut self, entry: EntryId, failed: Hit) -> Result<Hit, Error> {
        let (tables, bytes, start) = (T::Automaton::TABLES, self.source.bytes(), failed.start);
        let outcome = self.driver.retreat(tables, bytes, failed).or_else(|| {
            let origin = Origin::new(tables, bytes, start, entry);
            self.driver.search(tables, Input { bytes, is_complete: true }, origin)
        });
        let outcome = outcome.expect("a search waits only on incomplete input");
        self.note_reach(outcome.reach);
        self.update_slow_until();
        match outcome.action {
            action if action.is_none() => Err(Error::no_match(tables, bytes, start, &outcome)),
            action => Ok(Hit { action, start, end: outcome.end }),
        }
    }

    #[inline]
    fn note_reach(&mut self, reach: usize) {
        if let Some(parts) = self.parts.get_mut() {
            parts.reach = parts.reach.max(reach);
        }
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.leave_behind(self.end);
        self.advance(None)
    }
}

impl<'s, T: Lex<'s, Extras: Clone>> Clone for Lexer<'s, T> {
    fn clone(&self) -> Self {
        let (driver, extras) = (self.driver.clone(), self.extras.clone());
        let mut clone =
            Self { peek: Peek::Stale, driver, parts: Default::default(), extras, ..*self };
        clone.restore_steering(&mut self.steering());
        clone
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
