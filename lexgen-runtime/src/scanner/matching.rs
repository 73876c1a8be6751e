//! Finds the next match: on the fast path inside the buffer, and on the slow one at its edge.

use alloc::format;

use super::{Feed, Matched, Rules, ScanErrorKind, Scanner};
use crate::dfa::{ActionId, Hit, StateId};
use crate::search::{Automaton, Input, Origin, Outcome};

/// Specs match nothing on purpose, to change state or to give several tokens, but never this often.
const LONGEST_STANDSTILL: u32 = 1 << 20;

/// How often the scanner has consumed nothing at one place, with no state popped.
#[derive(Default)]
pub(super) struct Standstill {
    offset: u64,
    depth: usize,
    count: u32,
}

enum Next {
    Run(ActionId),
    /// There is new input, or another one.
    Restart,
    Fast,
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The number of the next action to run, or 0 after an error and at the end.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_action(&mut self) -> u32 {
        let action = loop {
            if self.matched.at >= self.matched.trusted.get() {
                match self.prepare() {
                    Next::Run(action) => break action,
                    Next::Restart => continue,
                    Next::Fast => {}
                }
            }
            let input = &mut self.matched;
            let (bytes, mode) = (input.buffer.text(), R::entry(self.modes.current));
            let Hit { action, start, end } = R::Automaton::fast(bytes, input.at, mode);
            if !action.is_none() && end < input.trusted.get() {
                input.start = start;
                break self.accept(action, start, end);
            }
            if let Some(action) = self.review(action, start, end) {
                break action;
            }
        };
        #[cfg(all(feature = "std", not(lexgen_omit = "trace")))]
        if !R::LINES.is_empty() && self.is_tracing {
            self.trace(action);
        }
        action.0
    }

    #[inline(always)]
    fn accept(&mut self, action: ActionId, start: usize, end: usize) -> ActionId {
        #[cfg(not(lexgen_omit = "reject"))]
        if R::REJECTS {
            let state = self.start_state(start);
            self.matched.note_match(state, start, end);
        }
        self.take(action, start, end)
    }

    /// Ends the text where the match does, less its trailing context.
    #[inline(always)]
    pub(super) fn take(&mut self, action: ActionId, start: usize, mut end: usize) -> ActionId {
        #[cfg(not(lexgen_omit = "cuts"))]
        if R::Automaton::TABLES.cuts.get_or_zero(2 * action.index()) != 0 {
            end = R::Automaton::TABLES.cut(action, self.matched.buffer.text(), start, end);
            if end == start {
                self.matched.at = start;
                if self.is_stuck() {
                    return ActionId::NONE;
                }
            }
        }
        (self.matched.end, self.matched.at) = (end, end);
        action
    }

    #[inline(always)]
    fn start_state(&self, at: usize) -> StateId {
        let (tables, mode) = (R::Automaton::TABLES, R::entry(self.modes.current));
        match self.matched.forced_bol {
            Some(is_bol) => tables.start_at(mode, if is_bol { b"\n" } else { b" " }, 1),
            None => tables.start_at(mode, self.matched.buffer.text(), at),
        }
    }

    /// What `reject!()` does before it leaves the action.
    #[doc(hidden)]
    pub fn reject(&mut self) {
        let input = &mut self.matched;
        input.distrust();
        #[cfg(not(lexgen_omit = "reject"))]
        if R::REJECTS {
            if !(input.fault.get_mut().is_none() && input.rejection.ask()) {
                input.fail(ScanErrorKind::Misuse, "`reject!()` has no match to reject");
            }
            return;
        }
        input.fail(ScanErrorKind::Misuse, "`reject!()` in a macro needs `%option reject`");
    }

    /// Does what the last action left to do.
    #[cold]
    #[inline(never)]
    fn prepare(&mut self) -> Next {
        let input = &mut self.matched;
        input.distrust();
        #[cfg(not(lexgen_omit = "reject"))]
        if R::REJECTS && input.rejection.is_asked {
            return Next::Run(self.runner_up());
        }
        if input.fault.get_mut().is_some() || core::mem::take(&mut self.owes_end) {
            return Next::Run(ActionId::NONE);
        }
        if !core::mem::replace(&mut self.has_started, true) && !R::USER_INIT.is_none() {
            return Next::Run(R::USER_INIT);
        }
        if !input.unput.is_empty() {
            Feed::insert_unput(input);
        }
        if input.splits_character(input.at) {
            let len = input.next_boundary(input.at) - input.at;
            input.fail_ahead(len, ScanErrorKind::InvalidUtf8, "`input` left part of a character:");
        }
        if input.fault.get_mut().is_some() {
            return Next::Run(ActionId::NONE);
        }
        if input.at < input.driver.slow_until()
            || input.offset_of(input.at) < input.blanks_end
            || input.forced_bol.is_some()
            || input.driver.is_waiting()
        {
            return self.match_slowly().map_or(Next::Restart, Next::Run);
        }
        if !input.keeps_text {
            input.trusted.set(input.buffer.valid.min(input.at.saturating_add(self.max_token_len)));
        }
        Next::Fast
    }

    /// Decides about an answer of the fast path that couldn't be taken as it came.
    #[cold]
    #[inline(never)]
    fn review(&mut self, action: ActionId, start: usize, end: usize) -> Option<ActionId> {
        let input = &mut self.matched;
        // The limit holds for blanks too, or it would depend on where reads end.
        if start > input.at && self.max_token_len != usize::MAX {
            input.blanks_end = input.offset_of(start);
            return self.match_slowly();
        }
        // Skipped blanks are a match too, and end what `more` began.
        input.keeps_text &= start == input.at;
        input.at = start;
        input.open_text();
        if !action.is_none() && end < input.buffer.valid && end - input.start <= self.max_token_len
        {
            input.keeps_text = false;
            return Some(self.accept(action, start, end));
        }
        self.match_slowly()
    }

    /// The action to run, or `None` if there is new input to start again with.
    fn match_slowly(&mut self) -> Option<ActionId> {
        self.matched.distrust();
        self.matched.open_text();
        if self.matched.at == self.matched.buffer.valid {
            if self.matched.buffer.is_complete() {
                return self.at_limit();
            }
            Feed::drop_spent(&mut self.matched);
            return (!self.read()).then_some(ActionId::NONE);
        }
        let Some(outcome) = self.search() else { return Some(ActionId::NONE) };
        let input = &mut self.matched;
        if outcome.action.is_none() {
            input.fail_ahead(outcome.end - input.at, ScanErrorKind::NoMatch, "no rule matches");
            return Some(ActionId::NONE);
        }
        let start = input.at;
        let action = self.accept(outcome.action, start, outcome.end);
        (self.matched.keeps_text, self.matched.forced_bol) = (false, None);
        Some(action)
    }

    /// Takes the slow path, and reads for as long as it waits. `None` after an error.
    fn search(&mut self) -> Option<Outcome> {
        let (entry, state) = (R::entry(self.modes.current), self.start_state(self.matched.at));
        loop {
            let Matched { driver, buffer, start, at, .. } = &mut self.matched;
            let input = Input { bytes: buffer.text(), is_complete: buffer.is_complete() };
            let outcome =
                driver.search(R::Automaton::TABLES, input, Origin { start: *at, entry, state });
            if outcome.map_or(buffer.valid, |found| found.stop) - *start > self.max_token_len {
                self.refuse_long_token();
                return None;
            }
            if outcome.is_some() {
                return outcome;
            }
            Feed::drop_spent(&mut self.matched);
            if !self.read() {
                return None;
            }
        }
    }

    /// Reads more input, once all that was echoed is out. False after an error.
    pub(super) fn read(&mut self) -> bool {
        self.flush();
        Feed::read(&mut self.matched);
        self.matched.fault.get_mut().is_none()
    }

    /// Makes an error of as much of the token as the limit allows.
    pub(super) fn refuse_long_token(&mut self) {
        let (input, most) = (&mut self.matched, self.max_token_len);
        input.end = input.next_boundary(input.start + most).max(input.at);
        input.at = input.end;
        input.stand_in.take();
        (input.keeps_text, input.forced_bol) = (false, None);
        input.fail(ScanErrorKind::TooLong, format!("a token is longer than {most} bytes"));
    }

    /// Notes that a match consumed nothing. If that is all that ever happens here, it makes the
    /// next character an error.
    #[cold]
    pub(super) fn is_stuck(&mut self) -> bool {
        let (input, depth) = (&mut self.matched, self.modes.suspended.len());
        let offset = input.offset_of(input.at);
        let is_same = offset == self.standstill.offset && depth >= self.standstill.depth;
        let count = if is_same { self.standstill.count + 1 } else { 0 };
        self.standstill = Standstill { offset, depth, count: count % LONGEST_STANDSTILL };
        if count == LONGEST_STANDSTILL {
            let what = "the rules match again and again, and never consume";
            input.fail_ahead(input.symbol_len(), ScanErrorKind::NoProgress, what);
        }
        count == LONGEST_STANDSTILL
    }

    /// Prints what `flex -d` does.
    #[cfg(all(feature = "std", not(lexgen_omit = "trace")))]
    #[cold]
    fn trace(&self, action: ActionId) {
        let text = self.matched.bytes().escape_ascii();
        let line = match R::LINES.get(action.index().wrapping_sub(1)) {
            Some(0) => format!("--accepting default rule (\"{text}\")\n"),
            Some(line) => format!("--accepting rule at line {line} (\"{text}\")\n"),
            None if [ActionId::NONE, R::USER_INIT, R::WRAP].contains(&action) => return,
            None => format!("--EOF (start condition {:?})\n", self.modes.current),
        };
        // A trace that can't be shown is no reason to stop scanning.
        let _ = std::io::Write::write_all(&mut std::io::stderr(), line.as_bytes());
    }
}

impl<'a, F: Feed<'a>> Matched<'a, F> {
    /// Starts the text of a new match at the position, unless `more` has kept the old one.
    fn open_text(&mut self) {
        if !self.keeps_text {
            self.start = self.at;
        }
        self.end = self.at;
        #[cfg(not(lexgen_omit = "reject"))]
        self.rejection.forget();
    }

    /// The length of the symbol at the position.
    pub(super) fn symbol_len(&self) -> usize {
        self.tables.symbol_at(self.buffer.text(), self.at).len
    }
}
