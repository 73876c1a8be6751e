//! A lexer's place in the input, and its use of lexgen's driver.

use core::any::TypeId;

use lexgen_runtime::__private::{
    ActionId, Automaton, Driver, EntryId, Failure, Hit, Input, Origin, SmallList, opaque,
};

use crate::{Lexer, Logos};

/// Without a heap to spill to, failures past this many at one place are repeated.
const INLINE_FAILURES: usize = if cfg!(feature = "std") { 1 } else { 8 };

/// The same for every token type, so that what it has learnt outlasts a `morph` there and back.
#[derive(Clone)]
pub(crate) struct Place {
    pub start: usize,
    pub end: usize,
    /// Before this the fast path may not be used.
    slow_until: usize,
    is_partial: bool,
    driver: Driver<SmallList<Failure, INLINE_FAILURES>>,
    /// The automaton whose failures the driver remembers.
    owner: fn() -> TypeId,
}

impl Place {
    #[inline]
    pub fn new(is_partial: bool) -> Self {
        let slow_until = if is_partial { usize::MAX } else { 0 };
        Self {
            start: 0,
            end: 0,
            slow_until,
            is_partial,
            driver: Driver::default(),
            owner: TypeId::of::<()>,
        }
    }

    #[cold]
    #[inline(never)]
    fn search<A: Automaton + 'static>(
        &mut self,
        bytes: &[u8],
        action: ActionId,
        start: usize,
        end: usize,
    ) -> Option<ActionId> {
        let failed = Hit { action, start, end };
        (self.start, self.end) = (start, start);
        bytes.get(start)?;
        // The debt of long failures is the same for every automaton.
        if let Some(outcome) = self.driver.retreat(A::TABLES, bytes, failed) {
            self.end = outcome.end;
            return Some(outcome.action);
        }
        let input = Input { bytes, is_complete: !self.is_partial };
        let origin = Origin::new(A::TABLES, bytes, start, EntryId(0));
        // Another automaton's failures stay until this one has some of its own.
        let others = ((self.owner)() != TypeId::of::<A>()).then(|| self.driver.take_failures());
        let outcome = self.driver.search(A::TABLES, input, origin);
        match others {
            Some(others) if self.driver.slow_until() == 0 => self.driver.put_failures(others),
            _ => self.owner = TypeId::of::<A>,
        }
        let outcome = outcome?;
        if !self.is_partial {
            self.slow_until = self.driver.slow_until();
        }
        self.end = outcome.end;
        Some(outcome.action)
    }
}

/// Moves to the next match. No action stands for an error, and `None` for the end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn next_action<'source, Token, A>(lexer: &mut Lexer<'source, Token>) -> Option<ActionId>
where
    Token: Logos<'source, Source: AsRef<[u8]>>,
    A: Automaton + 'static,
{
    let (bytes, place) = (lexer.source.as_ref(), &mut lexer.place);
    let mut hit = Hit::none(place.end);
    if place.end >= place.slow_until {
        hit = A::fast(bytes, place.end, EntryId(0));
        if !hit.action.is_none() {
            (place.start, place.end) = (hit.start, hit.end);
            return Some(hit.action);
        } else if hit.is_stray(A::TABLES, bytes) {
            (place.start, place.end) = (hit.start, hit.start + 1);
            return Some(ActionId::NONE);
        } else if hit.start == bytes.len() {
            (place.start, place.end) = (hit.start, hit.start);
            return None;
        }
    }
    place.search::<A>(bytes, hit.action, hit.start, hit.end)
}

/// What `look_up`, a `match` of constants, makes of `action`. The compiler turns that into a table
/// only if no other path joins it on either side.
#[inline(always)]
pub fn looked_up<Token>(action: ActionId, look_up: impl FnOnce(u32) -> Token) -> Token {
    let token = look_up(opaque(action.0));
    opaque(0);
    token
}
