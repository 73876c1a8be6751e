//! What a lexer knows of the token before: where it ended, and what `after` asks of it.

use super::modes::Mode;
use super::{Item, Lex, Lexer, Span};
use crate::dfa::EntryId;
use crate::input::source::sealed::Sealed;
use crate::search::Automaton;

/// Variants that the rules' `after` and `not_after` treat alike, as the distance from a mode's entry
/// to the one that follows them. The default stands for the start and for an error too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Previous(pub u16);

impl Previous {
    #[inline(always)]
    pub(crate) fn of<'s, T: Lex<'s>>(item: &Item<'s, T>) -> Self {
        item.as_ref().map_or(Self(0), T::as_previous)
    }

    #[inline(always)]
    pub(crate) fn entry<'s, T: Lex<'s>>(self, mode: T::Mode) -> EntryId {
        EntryId(mode.entry().0 + if T::ASKS_PREVIOUS { self.0.into() } else { 0 })
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Behind {
    /// What the current token was lexed after.
    pub previous: Previous,
    /// What the next token will be.
    pub current: Previous,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The byte range between the token before and the current one: what was skipped. Once the
    /// tokens have run out, it is what follows the last.
    #[inline]
    pub fn gap(&self) -> Span {
        let is_first = self.base == 0
            && self.gap_start == T::Automaton::TABLES.first_offset(self.source.bytes());
        if is_first { 0..self.start } else { self.gap_start.min(self.start)..self.start }
    }

    /// Makes the current token, which ends at `end`, the one before.
    #[inline(always)]
    pub(super) fn leave_behind(&mut self, end: usize) {
        self.gap_start = end;
        if T::ASKS_PREVIOUS {
            self.behind.previous = self.behind.current;
        }
    }

    #[inline(always)]
    pub(super) fn yields(&mut self, token: Option<&T>) {
        if T::ASKS_PREVIOUS {
            self.behind.current = token.map_or(Previous(0), T::as_previous);
        }
    }

    #[inline(always)]
    pub(super) fn yields_item(&mut self, item: &Option<Item<'s, T>>) {
        if let (true, Some(item)) = (T::ASKS_PREVIOUS, item) {
            self.yields(item.as_ref().ok());
        }
    }

    #[inline(always)]
    pub(super) fn entry(&self) -> EntryId {
        self.behind.current.entry::<T>(self.mode())
    }
}
