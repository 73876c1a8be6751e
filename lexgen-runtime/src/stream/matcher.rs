//! Finds the matches in input that is still growing. It runs no rules, and never reads a byte
//! again just because more have come.

use crate::dfa::{Automaton, Hit, NO_RULE};
use crate::error::Error;
use crate::lexer::parts::Opened;
use crate::lexer::{GuardOf, Lex};
use crate::search::Attempt;
use crate::search::closer::{Closer, Closing};

/// How far past the longest allowed token the matcher may look: one character.
pub(super) const LOOK_AHEAD: usize = 4;

pub(super) struct Matcher<T: Lex<'static>> {
    /// Where the next match starts, in the buffer.
    pub at: usize,
    pub guard: GuardOf<'static, T>,
    /// The quick engine has been through the blanks up to here in vain, and mustn't be again.
    blanks_end: usize,
    waiting: Waiting,
}

enum Waiting {
    No,
    ForMatch(Attempt),
    /// After an opener with this code and length.
    ForCloser(u32, usize, Closer<'static>, Closing),
}

pub(super) enum Found {
    /// A match, and the end of its token, which is later if it is an opener.
    Match(Hit, usize),
    NoMatch(Error),
    TooLong,
    /// All the text is used up, or the match depends on more of it.
    Nothing,
}

impl<T: Lex<'static>> Matcher<T> {
    pub fn new(at: usize) -> Self {
        Self { at, guard: Default::default(), blanks_end: 0, waiting: Waiting::No }
    }

    /// What is found depends only on the first `max_len + LOOK_AHEAD` bytes from its start, and on
    /// whether there are more. So it is the same however the input is cut.
    #[inline]
    pub fn next(&mut self, text: &[u8], is_complete: bool, mode: usize, max_len: usize) -> Found {
        let is_idle = matches!(self.waiting, Waiting::No);
        if is_idle && self.at >= self.guard.until().max(self.blanks_end) {
            let hit = T::Automaton::quick(text, self.at, mode);
            // Blanks are passed over only if no piece of them can be cut short or too long.
            if hit.code == NO_RULE || hit.end >= text.len() || hit.end - self.at > max_len {
                self.blanks_end = hit.start;
            } else if self.opens(hit, text) {
                self.at = hit.start;
            } else {
                self.at = hit.end;
                return Found::Match(hit, hit.end);
            }
        }
        self.next_carefully(text, is_complete, mode, max_len)
    }

    #[inline(never)]
    fn next_carefully(
        &mut self,
        text: &[u8],
        is_complete: bool,
        mode: usize,
        max_len: usize,
    ) -> Found {
        let start = self.at;
        if start == text.len() {
            return Found::Nothing;
        }
        let mut limit = start.saturating_add(max_len).saturating_add(LOOK_AHEAD).min(text.len());
        while T::Automaton::TABLES.is_text
            && text.get(limit).is_some_and(|byte| byte & 0xC0 == 0x80)
        {
            limit -= 1;
        }
        let is_cut = limit < text.len();
        match self.resume(&text[..limit], is_complete && !is_cut, mode) {
            None if is_cut => Found::TooLong,
            None => Found::Nothing,
            Some((_, end)) if end - start > max_len => Found::TooLong,
            Some((found, end)) => {
                (self.at, self.waiting) = (end, Waiting::No);
                found
            }
        }
    }

    fn resume(&mut self, text: &[u8], is_complete: bool, mode: usize) -> Option<(Found, usize)> {
        let (tables, start) = (T::Automaton::TABLES, self.at);
        if matches!(self.waiting, Waiting::No) {
            let state = tables.start_at(mode, text, start);
            self.waiting =
                Waiting::ForMatch(Attempt::new(tables, &mut self.guard, text, start, state));
        }
        if let Waiting::ForMatch(attempt) = &mut self.waiting {
            let outcome = attempt.resume(tables, &mut self.guard, text, is_complete)?;
            let hit = Hit { code: outcome.code, start, end: outcome.end };
            if hit.code == NO_RULE {
                return Some((Found::NoMatch(Error::no_match(tables, start, &outcome)), hit.end));
            } else if !self.opens(hit, text) {
                return Some((Found::Match(hit, hit.end), hit.end));
            }
        }
        let Waiting::ForCloser(code, opener_len, closer, closing) = &mut self.waiting else {
            return None;
        };
        let end = match closing.resume(*closer, &text[start..], is_complete) {
            Some(len) => start + len,
            None if is_complete => text.len(),
            None => return None,
        };
        Some((Found::Match(Hit { code: *code, start, end: start + *opener_len }, end), end))
    }

    /// Starts the search for a closer, if the match is an opener.
    #[inline]
    fn opens(&mut self, Hit { code, start, end }: Hit, text: &[u8]) -> bool {
        let opener = &text[start..end];
        let Some(Opened { closer, fence, .. }) = T::opened(code, opener) else { return false };
        self.waiting =
            Waiting::ForCloser(code, end - start, closer, Closing::new(closer, opener, fence));
        true
    }

    /// Gives up a match that was begun in another mode.
    pub fn restart(&mut self) {
        self.waiting = Waiting::No;
    }

    /// Follows the text when its first `dropped` bytes are about to be taken away.
    pub fn shift(&mut self, text: &[u8], dropped: usize) {
        self.guard.shift(T::Automaton::TABLES, text, dropped);
        if let Waiting::ForMatch(attempt) = &mut self.waiting {
            attempt.shift(dropped);
        }
        self.at -= dropped;
        self.blanks_end = self.blanks_end.saturating_sub(dropped);
    }
}
