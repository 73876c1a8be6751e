//! A lexer's place in the input, and its use of lexgen's driver.

use core::any::TypeId;

use lexgen_runtime::__private::{
    ActionId, Automaton, Driver, EntryId, Failure, Input, Origin, SmallList, opaque,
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
    fn search<A: Automaton + 'static>(&mut self, bytes: &[u8], start: usize) -> Option<ActionId> {
        (self.start, self.end) = (start, start);
        bytes.get(start)?;
        let (input, mut other) =
            (Input { bytes, is_complete: !self.is_partial }, Driver::default());
        let driver =
            if (self.owner)() == TypeId::of::<A>() { &mut self.driver } else { &mut other };
        let outcome =
            driver.search(A::TABLES, input, Origin::new(A::TABLES, bytes, start, EntryId(0)))?;
        if other.slow_until() > 0 {
            (self.driver, self.owner) = (other, TypeId::of::<A>);
        }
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
    let mut start = place.end;
    if start >= place.slow_until {
        let hit = A::fast(bytes, start, EntryId(0));
        if !hit.action.is_none() {
            (place.start, place.end) = (hit.start, hit.end);
            return Some(hit.action);
        }
        start = hit.start;
    }
    place.search::<A>(bytes, start)
}

/// What `look_up`, a `match` of constants, makes of `action`. The compiler turns that into a table
/// only if no other path joins it on either side.
#[inline(always)]
pub fn looked_up<Token>(action: ActionId, look_up: impl FnOnce(u32) -> Token) -> Token {
    let token = look_up(opaque(action.0));
    opaque(0);
    token
}
