//! Whole tokens from input that may still grow: the fast path, else the slow one, then the closer.

#[cfg(not(lexgen_omit = "closers"))]
use super::Closing;
use super::{Driver, Engine, Failure, Input, Origin, Outcome, Waiting};
use crate::dfa::{EntryId, Hit};
use crate::input::utf8;
use crate::util::List;

/// How far past the longest allowed token the driver may look: one character.
const LOOK_AHEAD: usize = 4;

pub enum Next {
    /// From the fast path. It starts after any blanks.
    Hit(Hit),
    Found(Found),
    /// The input starts with a byte order mark of this length, which is no token.
    Bom(usize),
    TooLong,
    /// The input is used up, or the token depends on more of it.
    Nothing,
}

/// A token from the slow path, or text that is none.
pub enum Found {
    Match(Outcome),
    NoMatch(Outcome),
    /// An opener, and the end of its closer.
    Closed(Hit, usize),
    /// An opener that takes the rest of the input.
    Unclosed(Hit),
}

impl Found {
    pub fn end(&self, input: Input) -> usize {
        match *self {
            Self::Match(outcome) | Self::NoMatch(outcome) => outcome.end,
            Self::Closed(_, end) => end,
            Self::Unclosed(_) => input.bytes.len(),
        }
    }
}

impl<L: List<Failure>> Driver<L, Waiting> {
    /// The token at `start`. It depends only on the first `max_len` bytes from there and one more
    /// character, and on whether any follow. So it is the same however the input is cut.
    #[inline(always)]
    pub fn next(
        &mut self,
        engine: &impl Engine,
        input: Input,
        start: usize,
        entry: EntryId,
        max_len: usize,
    ) -> Next {
        if engine.tables().skips_bom && start == 0 {
            match engine.tables().first_offset(input.bytes) {
                0 if !input.is_complete && utf8::BOM.starts_with(input.bytes) => {
                    return Next::Nothing;
                }
                0 => {}
                len => return Next::Bom(len),
            }
        }
        match self.next_fast(engine, input, start, entry, max_len) {
            Some(hit) => Next::Hit(hit),
            None => self.next_slowly(engine, input, start, entry, max_len),
        }
    }

    /// The part of `next` that the fast path can do, for a `start` past any byte order mark.
    #[inline(always)]
    pub fn next_fast(
        &mut self,
        engine: &impl Engine,
        input: Input,
        start: usize,
        entry: EntryId,
        max_len: usize,
    ) -> Option<Hit> {
        if self.is_waiting()
            || start < self.waiting.blanks_end
            || !self.memo.is_empty() && start < self.slow_until()
        {
            return None;
        }
        let hit = engine.fast(input.bytes, start, entry);
        // Blanks are passed over only if no piece of them can be cut short or too long.
        let is_sure = hit.end < input.bytes.len() && hit.end - start <= max_len;
        #[cfg(not(lexgen_omit = "closers"))]
        let is_sure = is_sure && engine.closer(hit.action).is_none();
        if is_sure && !hit.action.is_none() {
            return Some(hit);
        }
        self.waiting.blanks_end = hit.start;
        None
    }

    #[inline(never)]
    fn next_slowly(
        &mut self,
        engine: &impl Engine,
        Input { bytes, is_complete }: Input,
        start: usize,
        entry: EntryId,
        max_len: usize,
    ) -> Next {
        if start == bytes.len() {
            return Next::Nothing;
        }
        let mut limit = start.saturating_add(max_len).saturating_add(LOOK_AHEAD).min(bytes.len());
        while engine.tables().is_text && bytes.get(limit).is_some_and(|&it| utf8::continues(it)) {
            limit -= 1;
        }
        let is_cut = limit < bytes.len();
        let input = Input { bytes: &bytes[..limit], is_complete: is_complete && !is_cut };
        match self.find(engine, input, Origin::new(engine.tables(), bytes, start, entry)) {
            None if is_cut => Next::TooLong,
            None => Next::Nothing,
            Some(found) if found.end(input) - start > max_len => Next::TooLong,
            Some(found) => Next::Found(found),
        }
    }

    fn find(&mut self, engine: &impl Engine, input: Input, origin: Origin) -> Option<Found> {
        #[cfg(not(lexgen_omit = "closers"))]
        match &self.waiting.closing {
            Some((same, _)) if *same == origin => return self.close(engine, input),
            _ => self.waiting.closing = None,
        }
        let outcome = self.search(engine.tables(), input, origin)?;
        // Anchors in the opener may decide where its fence lies.
        #[cfg(not(lexgen_omit = "closers"))]
        if outcome.end == input.bytes.len()
            && !input.is_complete
            && engine.closer(outcome.action).is_some_and(|it| it.looks_around)
        {
            return None;
        }
        #[cfg(not(lexgen_omit = "closers"))]
        if let Some(closing) =
            Closing::new(engine, outcome.action, input.bytes, origin.start..outcome.end)
        {
            self.waiting.closing = Some((origin, closing));
            return self.close(engine, input);
        }
        Some(if outcome.action.is_none() { Found::NoMatch(outcome) } else { Found::Match(outcome) })
    }

    #[cfg(not(lexgen_omit = "closers"))]
    fn close(&mut self, engine: &impl Engine, input: Input) -> Option<Found> {
        let (Origin { start, .. }, closing) = self.waiting.closing.as_mut()?;
        let found = match closing.resume(engine, Input { bytes: &input.bytes[*start..], ..input }) {
            Some(len) => Found::Closed(closing.opener(*start), *start + len),
            None if input.is_complete => Found::Unclosed(closing.opener(*start)),
            None => return None,
        };
        self.waiting.closing = None;
        Some(found)
    }
}
