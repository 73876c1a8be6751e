//! REJECT. A match costs nothing more until it is rejected: only then is it walked again, to list
//! the runners-up.

use alloc::vec::Vec;

use super::{Matched, Rules, ScanErrorKind, Scanner};
use crate::dfa::NO_RULE;

/// Positions count from the start of the text, so they hold when the buffer moves.
#[derive(Default)]
pub(super) struct Rejection {
    pub is_asked: bool,
    /// The start state of the current match, and where it starts and ends.
    origin: Option<(u32, usize, usize)>,
    is_listed: bool,
    /// Codes and ends, the best last.
    runners_up: Vec<(u32, usize)>,
}

impl Rejection {
    pub fn forget(&mut self) {
        self.origin = None;
    }
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// What `reject!()` does before it leaves the action.
    #[doc(hidden)]
    pub fn reject(&mut self) {
        let input = &mut self.matched;
        input.rejection.is_asked =
            input.rejection.origin.is_some() && input.fault.get_mut().is_none();
        input.distrust();
        if !R::REJECTS {
            input.fail(ScanErrorKind::Misuse, "`reject!()` in a macro needs `%option reject`");
        } else if !input.rejection.is_asked {
            input.fail(ScanErrorKind::Misuse, "`reject!()` has no match to reject");
        }
    }

    /// Makes the next best match the current one.
    pub(super) fn runner_up(&mut self) -> u32 {
        let input = &mut self.matched;
        input.rejection.is_asked = false;
        let Some((state, start, end)) = input.rejection.origin else { return NO_RULE };
        let (start, end) = (input.start + start, input.start + end);
        if !core::mem::replace(&mut input.rejection.is_listed, true) {
            input.list_runners_up(state, start, end);
        }
        input.unput.clear();
        input.at = start;
        let Some((code, end)) = input.rejection.runners_up.pop() else {
            input.fail_ahead(input.symbol_len(), ScanErrorKind::NoMatch, "every rule rejects");
            return NO_RULE;
        };
        let end = input.start + end;
        self.take(code, start, end)
    }
}

impl Matched<'_> {
    #[inline]
    pub(super) fn note_match(&mut self, state: u32, start: usize, end: usize) {
        self.rejection.origin = Some((state, start - self.start, end - self.start));
        self.rejection.is_listed = false;
    }

    fn list_runners_up(&mut self, mut state: u32, mut at: usize, end: usize) {
        let (bytes, list) = (&self.bytes[..self.limit], &mut self.rejection.runners_up);
        list.clear();
        while at < end {
            let (class, len) = self.tables.class_at(bytes, at);
            state = self.tables.step(state, class);
            at += len;
            let (shorter, end) = (list.len(), at - self.start);
            list.extend(self.tables.matches_in(state, bytes, at, &mut 0).map(|code| (code, end)));
            list[shorter..].reverse();
        }
        // The best is the one that was rejected.
        list.pop();
    }
}
