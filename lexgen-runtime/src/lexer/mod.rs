//! The iterator over a derived lexer's tokens.

#[allow(missing_docs)]
pub(crate) mod callback;
mod lex;
#[allow(missing_docs)]
pub(crate) mod modes;
pub(crate) mod source;
mod spanned;
#[cfg(feature = "alloc")]
mod tokens;
mod whole;

pub use callback::{Filter, Skip};
pub use lex::Lex;
pub use source::Source;
pub use spanned::Spanned;
#[cfg(feature = "alloc")]
pub use tokens::Tokens;

use core::fmt;

use self::callback::Step;
use self::modes::{Mode, ModeStack};
use self::source::sealed::Sealed;
use crate::engine::{Attempt, Automaton, Guard, Hit, NO_RULE};
use crate::error::Error;

/// A range of byte offsets in the source.
pub type Span = core::ops::Range<usize>;

type GuardOf<'s, T> = Guard<<<T as Lex<'s>>::Automaton as Automaton>::Doomed>;

/// An iterator over the tokens of a source, made by [`Lex::lexer`].
pub struct Lexer<'s, T: Lex<'s>> {
    source: &'s T::Source,
    start: usize,
    end: usize,
    modes: ModeStack<T::Mode>,
    guard: GuardOf<'s, T>,
    /// The user's own state, for callbacks: `#[lex(extras = T)]`.
    pub extras: T::Extras,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    #[inline]
    fn new(source: &'s T::Source, extras: T::Extras) -> Self {
        let (modes, guard) = Default::default();
        Self { source, start: 0, end: 0, modes, guard, extras }
    }

    /// The whole input.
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
        self.source.slice(self.span())
    }

    /// The input after the current token.
    #[inline]
    pub fn remainder(&self) -> &'s T::Source {
        self.source.slice(self.end..self.source.bytes().len())
    }

    /// Adds the next `len` bytes to the current token.
    ///
    /// # Panics
    ///
    /// If the token would then end past the input or inside a character.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, len: usize) {
        match self.end.checked_add(len) {
            Some(end) if self.source.is_boundary(end) => self.end = end,
            _ => panic!("`bump({len})` would end the token past the input or inside a character"),
        }
    }

    /// Pairs each token with its span.
    #[inline]
    pub fn spanned(self) -> Spanned<'s, T> {
        Spanned::new(self)
    }

    /// Matches at `start` with the careful engine. Without a match the span is the error's.
    #[cold]
    #[inline(never)]
    fn match_carefully(&mut self, start: usize) -> Result<Hit, Error> {
        let tables = T::Automaton::TABLES;
        let mode = self.mode().index();
        let outcome = Attempt::run(tables, &mut self.guard, self.source.bytes(), start, mode);
        if outcome.code != NO_RULE {
            return Ok(Hit { code: outcome.code, start, end: outcome.end });
        }
        let alive = if outcome.stop > start { tables.alive_in(outcome.last_state) } else { "" };
        Err(Error::no_match(start..outcome.end, outcome.stop, alive))
    }
}

impl<'s, T: Lex<'s>> Iterator for Lexer<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let input = self.source.bytes();
            let mut hit = if T::Automaton::TABLES.guarded > 0 && self.end < self.guard.until() {
                Hit { code: NO_RULE, start: self.end, end: self.end }
            } else {
                T::Automaton::quick(input, self.end, self.mode().index())
            };
            if hit.code == NO_RULE {
                if hit.start >= input.len() {
                    (self.start, self.end) = (input.len(), input.len());
                    return None;
                }
                hit = match self.match_carefully(hit.start) {
                    Ok(hit) => hit,
                    Err(error) => {
                        (self.start, self.end) = (error.span().start, error.span().end);
                        return Some(Err(error.into()));
                    }
                };
            }
            (self.start, self.end) = (hit.start, hit.end);
            match T::act(self, hit.code) {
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
