//! REJECT. A match costs nothing more until it is rejected: only then is it walked again, to list
//! the runners-up.

use alloc::vec::Vec;

use super::{Feed, Matched, Rules, ScanErrorKind, Scanner};
use crate::dfa::{ActionId, StateId, Symbol};

/// Positions count from the start of the text, so they hold when the buffer moves.
#[derive(Default)]
pub(super) struct Rejection {
    pub is_asked: bool,
    origin: Option<Origin>,
    is_listed: bool,
    /// Actions and ends, the best last.
    runners_up: Vec<(ActionId, usize)>,
}

/// How the current match came about.
#[derive(Clone, Copy)]
struct Origin {
    state: StateId,
    start: usize,
    end: usize,
}

impl Rejection {
    /// Returns false if there is no match to reject.
    pub fn ask(&mut self) -> bool {
        self.is_asked = self.origin.is_some();
        self.is_asked
    }

    pub fn forget(&mut self) {
        self.origin = None;
    }
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// Makes the next best match the current one.
    pub(super) fn runner_up(&mut self) -> ActionId {
        let input = &mut self.matched;
        input.rejection.is_asked = false;
        let Some(Origin { state, start, end }) = input.rejection.origin else {
            return ActionId::NONE;
        };
        let (start, end) = (input.start + start, input.start + end);
        if !core::mem::replace(&mut input.rejection.is_listed, true) {
            input.list_runners_up(state, start, end);
        }
        input.unput.clear();
        input.at = start;
        let Some((action, end)) = input.rejection.runners_up.pop() else {
            input.fail_ahead(input.symbol_len(), ScanErrorKind::NoMatch, "every rule rejects");
            return ActionId::NONE;
        };
        let end = input.start + end;
        self.take(action, start, end)
    }
}

impl<'a, F: Feed<'a>> Matched<'a, F> {
    #[inline]
    pub(super) fn note_match(&mut self, state: StateId, start: usize, end: usize) {
        self.rejection.origin =
            Some(Origin { state, start: start - self.start, end: end - self.start });
        self.rejection.is_listed = false;
    }

    fn list_runners_up(&mut self, mut state: StateId, mut at: usize, end: usize) {
        let (bytes, list) = (self.buffer.text(), &mut self.rejection.runners_up);
        list.clear();
        while at < end {
            let Symbol { class, len } = self.tables.symbol_at(bytes, at);
            state = self.tables.step(state, class);
            at += len;
            let (shorter, end) = (list.len(), at - self.start);
            list.extend(
                self.tables.matches_in(state, bytes, at, &mut 0).map(|action| (action, end)),
            );
            list[shorter..].reverse();
        }
        // The best is the one that was rejected.
        list.pop();
    }
}
