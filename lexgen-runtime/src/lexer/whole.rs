//! Lexing all that is left in one go: by the lanes where they can, and else token by token.

use super::callback::Step;
use super::modes::Mode;
use super::source::sealed::Sealed;
use super::{Item, Lex, Lexer, Span};
use crate::engine::{Lanes, NO_RULE, Width};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Calls `each` with every remaining token and its span, as [`Lex::scan`] does.
    #[inline]
    pub fn scan_remainder(&mut self, each: impl FnMut(Result<T, T::Error>, Span)) {
        self.scan_until(usize::MAX, None, each);
    }

    /// Scans until a token ends at or past `limit`, or a little longer. Returns false if the
    /// tokens have run out. Tests can force the lanes to run, with the vectors they name.
    #[doc(hidden)]
    #[inline]
    pub fn scan_until(&mut self, limit: usize, forced: Option<Width>, mut each: impl FnMut(Item<'s, T>, Span)) -> bool {
        // In a stream's callback, offsets aren't those of the source.
        if Lanes::<T::Automaton>::pays_for(self.remainder().bytes().len()) && self.base == 0 {
            return self.scan_by_lanes(limit, forced, each);
        }
        self.lex_until(limit, &mut each).is_some()
    }

    /// Not inlined, so that short inputs don't pay for its large frame.
    #[inline(never)]
    fn scan_by_lanes(&mut self, limit: usize, forced: Option<Width>, mut each: impl FnMut(Item<'s, T>, Span)) -> bool {
        let mut lanes = Lanes::new(forced);
        let mut wait_until = 0;
        loop {
            let Some(lexed) = self.lex_until(wait_until, &mut each) else { return false };
            if self.end >= limit {
                return true;
            }
            // A callback may rewind, and the lanes can't go back.
            let earliest = self.end;
            wait_until = match lanes.seek(self.source.bytes(), self.end, lexed) {
                Ok(()) => self.take_from(&lanes, &mut each).max(earliest),
                Err(until) => until.min(limit),
            };
        }
    }

    /// Lexes token by token until the lanes could take over at or past `position`. Returns how
    /// many tokens that took, or `None` if they have run out.
    #[inline(always)]
    fn lex_until(&mut self, position: usize, each: &mut impl FnMut(Item<'s, T>, Span)) -> Option<usize> {
        let mut count = 0;
        while self.end < position || !self.is_plain() {
            let item = self.next()?;
            each(item, self.span());
            count += 1;
        }
        Some(count)
    }

    /// Whether the next token is just the first mode's match at `end`.
    #[inline(always)]
    fn is_plain(&self) -> bool {
        self.mode().index() == 0 && self.detour_until != usize::MAX
    }

    /// Takes the matches that the lanes have ready, and returns the position up to which they can't help.
    #[inline(always)]
    fn take_from(&mut self, lanes: &Lanes<T::Automaton>, each: &mut impl FnMut(Item<'s, T>, Span)) -> usize {
        for hit in lanes.hits() {
            if hit.code.wrapping_sub(1) < T::PLAIN_CODES {
                if let Step::Emit(token) = T::act(self, hit.code) {
                    each(Ok(token), hit.start..hit.end);
                }
                continue;
            }
            if hit.code == NO_RULE {
                self.end = hit.start;
                return hit.start + 1;
            }
            match self.run_rule(hit) {
                Step::Emit(token) => each(Ok(token), self.span()),
                Step::Fail(error) => each(Err(error), self.span()),
                Step::Skip => {}
            }
            if self.end != hit.end || !self.is_plain() {
                return 0;
            }
        }
        (self.start, self.end) = (lanes.end(), lanes.end());
        0
    }
}
