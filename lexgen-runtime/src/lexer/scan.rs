//! Lexing all that is left in one go: by the lanes where they can, and else token by token.

use super::callback::Step;
use super::modes::Mode;
use super::{Item, Lex, Lexer, Span};
use crate::bulk::{LaneBuffers, Lanes, Width, WithLanes};
use crate::input::source::sealed::Sealed;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Calls `each` with every remaining token and its span, as [`Lex::scan`] does.
    #[inline]
    pub fn scan_remainder(&mut self, each: impl FnMut(Result<T, T::Error>, Span)) {
        self.scan_until(usize::MAX, None, each);
    }

    /// Scans until a token ends at or past `limit`, or a little longer. Returns false if the
    /// tokens have run out. Tests can choose the vectors of the lanes.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn scan_until(
        &mut self,
        limit: usize,
        chosen: Option<Width>,
        mut each: impl FnMut(Item<'s, T>, Span),
    ) -> bool {
        // In a stream's callback, offsets aren't those of the source.
        let width = Lanes::<T::Automaton>::width_for(self.remainder().bytes().len(), chosen)
            .filter(|_| self.base == 0);
        if const { !T::Automaton::LANES.is_predictable } {
            return self.scan_with(limit, width, each);
        }
        // Tokens are so cheap here that the comparisons of `scan_with` would show, and on a short
        // input even the room that it reserves on the stack.
        if width.is_some() || limit != usize::MAX {
            return self.scan_apart(limit, width, each);
        }
        while let Some(item) = self.next() {
            each(item, self.span());
        }
        false
    }

    #[inline(never)]
    fn scan_apart(
        &mut self,
        limit: usize,
        width: Option<Width>,
        each: impl FnMut(Item<'s, T>, Span),
    ) -> bool {
        self.scan_with(limit, width, each)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn scan_with(
        &mut self,
        limit: usize,
        width: Option<Width>,
        mut each: impl FnMut(Item<'s, T>, Span),
    ) -> bool {
        // Left uninitialized for short inputs, which must not pay for its buffers.
        let mut buffers;
        let (mut lanes, mut wait_until) = (None, limit);
        if let Some(width) = width {
            buffers = LaneBuffers::EMPTY;
            (lanes, wait_until) = (Some(Lanes::new(width, &mut buffers)), 0);
        }
        // The lanes leave `end` after skipped text, so the last token's end is kept apart.
        let (source, mut last_end) = (self.source, self.end);
        loop {
            let mut lexed = 0;
            // It returns only at a token's end.
            while self.end < wait_until
                || !self.is_plain()
                || !self.reads(source)
                || self.end >= limit && self.end != last_end
            {
                self.leave_behind(last_end);
                let Some(item) = self.advance(None) else { return false };
                last_end = self.end;
                each(item, self.span());
                lexed += 1;
            }
            let Some(lanes) = lanes.as_mut().filter(|_| self.end < limit) else {
                return true;
            };
            // A callback may rewind, and the lanes can't go back.
            let earliest = self.end;
            wait_until = match lanes.seek(self.source.bytes(), self.end, lexed) {
                Ok(()) => self.take_from(lanes, &mut last_end, &mut each).max(earliest),
                Err(until) => until.min(limit),
            };
        }
    }

    /// Whether the next token is just the first mode's match at `end`.
    #[inline(always)]
    pub(crate) fn is_plain(&self) -> bool {
        self.mode().entry().0 == 0 && self.slow_until != usize::MAX
    }

    /// Takes the matches that the lanes have ready, and returns the position up to which they can't help.
    #[inline(always)]
    fn take_from(
        &mut self,
        lanes: &Lanes<'_, T::Automaton>,
        last_end: &mut usize,
        each: &mut impl FnMut(Item<'s, T>, Span),
    ) -> usize {
        let source = self.source;
        for hit in lanes.hits() {
            if hit.action.is_within(T::PURE_ACTIONS) {
                if T::PURE_ACTIONS > T::PLAIN_ACTIONS {
                    (self.start, self.end) = (hit.start, hit.end);
                }
                if let Step::Emit(token) = T::act(self, hit.action) {
                    *last_end = hit.end;
                    self.yields(Some(&token));
                    each(Ok(token), hit.start..hit.end);
                }
                continue;
            }
            if hit.action.is_none() {
                self.end = hit.start;
                return hit.start + 1;
            }
            self.leave_behind(*last_end);
            if let Some(item) = self.run_rule(hit).into_item() {
                *last_end = self.end;
                self.yields(item.as_ref().ok());
                each(item, self.span());
            }
            if self.end != hit.end || !self.is_plain() || !self.reads(source) {
                return 0;
            }
        }
        (self.start, self.end) = (lanes.end(), lanes.end());
        0
    }
}
