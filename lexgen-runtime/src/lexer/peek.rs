//! Looking one token ahead. The token is lexed once, and kept with all that it did to the lexer.

use core::marker::PhantomData;

use super::callback::Step;
use super::steering::Steering;
use super::{Item, Lex, Lexer, Span};
use crate::dfa::{ActionId, Hit};
use crate::util::home::Home;

pub(crate) struct Peeked<T, E, M: Copy, X> {
    item: Option<Result<T, E>>,
    start: usize,
    /// Not the end: the two would be read as one vector, which waits for both writes to finish.
    len: usize,
    /// The rest counts only under [`Peek::HasEffects`].
    steering: Steering<T, M>,
    /// Those before the token and after it. The parser can change the extras unseen, so the token
    /// holds only while they equal the first.
    extras: Option<(X, X)>,
}

impl<T, E, M: Copy, X> Peeked<T, E, M, X> {
    pub const NONE: Self = Self { item: None, start: 0, len: 0, steering: None, extras: None };

    #[inline(always)]
    fn span(&self) -> Span {
        self.start..self.start + self.len
    }
}

/// What the lexer's [`Peeked`] is good for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Peek {
    Stale,
    /// It is being lexed, and has so far only moved the position.
    Coming,
    Moves,
    HasEffects,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The item that [`next`](Iterator::next) would return now. The lexer stays as it is: the
    /// span, the modes and the extras are still those of the current token.
    ///
    /// The parser may change the mode or the extras afterwards. To allow that, the token's
    /// callback runs on a clone of the extras, and runs again if they have changed. Extras that
    /// aren't `PartialEq + Sync` always count as changed.
    #[inline(always)]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.look_ahead().item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) returns, or the empty span at the end.
    #[inline(always)]
    pub fn peek_span(&mut self) -> Span
    where
        T::Extras: Clone,
    {
        self.look_ahead().span()
    }

    #[inline(always)]
    fn look_ahead(&mut self) -> &Peeked<T, T::Error, T::Mode, T::Extras>
    where
        T::Extras: Clone,
    {
        if self.peek != Peek::Moves {
            self.lex_ahead();
        }
        &self.parts.make().peeked
    }

    #[inline(never)]
    fn lex_ahead(&mut self)
    where
        T::Extras: Clone,
    {
        let hit = self.match_fast();
        if !hit.action.is_within(T::PURE_ACTIONS) {
            return self.lex_ahead_and_undo(hit.action, hit.start, hit.end);
        }
        let current = (self.start, self.end);
        let Step::Emit(token) = self.run_rule(hit) else {
            unreachable!("a pure action gives a token")
        };
        (self.start, self.end) = current;
        let peeked = &mut self.parts.make().peeked;
        (peeked.item, peeked.start, peeked.len) = (Some(Ok(token)), hit.start, hit.end - hit.start);
        (self.peek, self.slow_until) = (Peek::Moves, usize::MAX);
    }

    #[inline(never)]
    fn lex_ahead_and_undo(&mut self, action: ActionId, start: usize, end: usize)
    where
        T::Extras: Clone,
    {
        if self.has_fresh_effects() {
            return;
        }
        let is_astray =
            self.is_in_stream() || self.queue().is_some_and(|it| it.resume_at.is_some());
        let mut before = self.checkpoint();
        // Whatever does more than move the position changes this.
        self.peek = if is_astray { Peek::Stale } else { Peek::Coming };
        self.leave_behind(self.end);
        let item = self.advance(Some(Hit { action, start, end }));
        let peeked = &mut self.parts.make().peeked;
        (peeked.item, peeked.start, peeked.len) = (item, self.start, self.end - self.start);
        self.peek = match self.peek {
            _ if !self.reads(before.source) => {
                (self.source, self.driver) = (before.source, Default::default());
                Peek::Stale
            }
            Peek::Coming if self.end >= self.driver.slow_until() => Peek::Moves,
            _ if Self::are_alike(&before.extras, &before.extras) => Peek::HasEffects,
            _ => Peek::Stale,
        };
        if self.peek == Peek::HasEffects && self.is_steered() {
            self.parts.make().peeked.steering = self.steering();
        } else if self.parts.make().peeked.steering.is_some() {
            self.parts.make().peeked.steering = None;
        }
        self.restore(&mut before);
        if self.peek == Peek::HasEffects {
            self.parts.make().peeked.extras = Some((self.extras.clone(), before.extras));
        }
    }

    fn are_alike(extras: &T::Extras, others: &T::Extras) -> bool {
        size_of::<T::Extras>() == 0 || T::has_same_extras(extras, others)
    }

    fn has_fresh_effects(&self) -> bool {
        let extras = self.parts.get().and_then(|parts| parts.peeked.extras.as_ref());
        self.peek == Peek::HasEffects
            && extras.is_some_and(|(before, _)| Self::are_alike(before, &self.extras))
    }

    /// Moves to the peeked token.
    #[inline(always)]
    pub(super) fn take_peeked(&mut self) -> Option<Item<'s, T>> {
        (self.peek, self.slow_until) = (Peek::Stale, 0);
        let peeked = &mut self.parts.get_mut()?.peeked;
        Span { start: self.start, end: self.end } = peeked.span();
        let item = peeked.item.take();
        self.yields_item(&item);
        item
    }

    /// Does to the lexer what the peeked token did, if that still holds.
    pub(super) fn take_effects(&mut self) -> Option<Option<Item<'s, T>>> {
        if !self.has_fresh_effects() {
            self.peek = Peek::Stale;
            return None;
        }
        let item = self.take_peeked();
        (_, self.extras) = self.parts.make().peeked.extras.take()?;
        if self.is_steered() || self.parts.make().peeked.steering.is_some() {
            let mut steering = self.parts.make().peeked.steering.take();
            self.restore_steering(&mut steering);
        }
        self.update_slow_until();
        Some(item)
    }
}

/// Lets generated code compare extras if their type allows it: the order in which methods are
/// looked up prefers this `are_same` to that of [`Incomparable`]. `Sync` rules out a shared `Cell`,
/// which would always equal its clone.
pub struct Comparable<X>(pub PhantomData<X>);

impl<X: PartialEq + Sync> Comparable<X> {
    #[inline(always)]
    pub fn are_same(&self, extras: &X, others: &X) -> bool {
        extras == others
    }
}

pub trait Incomparable<X> {
    #[inline(always)]
    fn are_same(&self, _: &X, _: &X) -> bool {
        false
    }
}

impl<X> Incomparable<X> for Comparable<X> {}
