//! Finds the next match: with the quick engine inside the buffer, and carefully at its edge.

use alloc::format;
use std::io::Write;

use super::{Matched, Rules, ScanErrorKind, Scanner};
use crate::dfa::{Automaton, Hit, NO_RULE};
use crate::search::{Attempt, Outcome};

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
    Run(u32),
    /// There is new input, or another one.
    Restart,
    Quick,
}

impl<'a, R: Rules<'a>> Scanner<'a, R> {
    /// The code of the next action to run, or [`NO_RULE`] after an error and at the end.
    #[doc(hidden)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_action(&mut self) -> u32 {
        let code = loop {
            if self.matched.at >= self.matched.trusted.get() {
                match self.prepare() {
                    Next::Run(code) => break code,
                    Next::Restart => continue,
                    Next::Quick => {}
                }
            }
            let input = &mut self.matched;
            let (bytes, mode) = (&input.bytes[..input.limit], R::index(self.mode));
            let Hit { code, start, end } = R::Automaton::quick(bytes, input.at, mode);
            if code != NO_RULE && end < input.trusted.get() {
                input.start = start;
                break self.accept(code, start, end);
            }
            if let Some(code) = self.review(code, start, end) {
                break code;
            }
        };
        if !R::LINES.is_empty() && self.is_tracing {
            self.trace(code);
        }
        code
    }

    #[inline(always)]
    fn accept(&mut self, code: u32, start: usize, end: usize) -> u32 {
        if R::REJECTS {
            let state = self.start_state(start);
            self.matched.note_match(state, start, end);
        }
        self.take(code, start, end)
    }

    /// Ends the text where the match does, less its trailing context.
    #[inline(always)]
    pub(super) fn take(&mut self, code: u32, start: usize, mut end: usize) -> u32 {
        let tables = R::Automaton::TABLES;
        if tables.cuts.get_or_zero(2 * code as usize) != 0 {
            end = tables.cut(code, &self.matched.bytes[..self.matched.limit], start, end);
            if end == start {
                self.matched.at = start;
                if self.is_stuck() {
                    return NO_RULE;
                }
            }
        }
        (self.matched.end, self.matched.at) = (end, end);
        code
    }

    #[inline(always)]
    fn start_state(&self, at: usize) -> u32 {
        let (tables, mode) = (R::Automaton::TABLES, R::index(self.mode));
        match self.matched.forced_bol {
            Some(is_bol) => tables.start_at(mode, if is_bol { b"\n" } else { b" " }, 1),
            None => tables.start_at(mode, &self.matched.bytes[..self.matched.limit], at),
        }
    }

    /// Does what the last action left to do.
    #[cold]
    #[inline(never)]
    fn prepare(&mut self) -> Next {
        let input = &mut self.matched;
        input.distrust();
        if R::REJECTS && input.rejection.is_asked {
            return Next::Run(self.runner_up());
        }
        if input.fault.get_mut().is_some() || core::mem::take(&mut self.owes_end) {
            return Next::Run(NO_RULE);
        }
        if !core::mem::replace(&mut self.has_started, true) && R::USER_INIT != NO_RULE {
            return Next::Run(R::USER_INIT);
        }
        if !input.unput.is_empty() {
            input.insert_unput();
        }
        if input.splits_character(input.at) {
            let len = input.next_boundary(input.at) - input.at;
            input.fail_ahead(len, ScanErrorKind::InvalidUtf8, "`input` left part of a character:");
        }
        if input.fault.get_mut().is_some() {
            return Next::Run(NO_RULE);
        }
        if input.at < input.guard.until()
            || input.offset_of(input.at) < input.careful_until
            || input.forced_bol.is_some()
            || input.waiting.is_some()
        {
            return self.match_carefully().map_or(Next::Restart, Next::Run);
        }
        if !input.keeps_text {
            input.trusted.set(input.limit.min(input.at.saturating_add(self.max_token_len)));
        }
        Next::Quick
    }

    /// Decides about an answer of the quick engine that couldn't be taken as it came.
    #[cold]
    #[inline(never)]
    fn review(&mut self, code: u32, start: usize, end: usize) -> Option<u32> {
        let input = &mut self.matched;
        // The limit holds for blanks too, or it would depend on where reads end.
        if start > input.at && self.max_token_len != usize::MAX {
            input.careful_until = input.offset_of(start);
            return self.match_carefully();
        }
        // Skipped blanks are a match too, and end what `more` began.
        input.keeps_text &= start == input.at;
        input.at = start;
        input.open_text();
        if code != NO_RULE && end < input.limit && end - input.start <= self.max_token_len {
            input.keeps_text = false;
            return Some(self.accept(code, start, end));
        }
        self.match_carefully()
    }

    /// The code to run, or `None` if there is new input to start again with.
    fn match_carefully(&mut self) -> Option<u32> {
        self.matched.distrust();
        self.matched.open_text();
        if self.matched.at == self.matched.limit {
            if self.matched.is_complete() {
                return self.at_limit();
            }
            self.matched.drop_spent();
            return (!self.read()).then_some(NO_RULE);
        }
        let Some(outcome) = self.attempt() else { return Some(NO_RULE) };
        let input = &mut self.matched;
        if outcome.code == NO_RULE {
            input.fail_ahead(outcome.end - input.at, ScanErrorKind::NoMatch, "no rule matches");
            return Some(NO_RULE);
        }
        let start = input.at;
        let code = self.accept(outcome.code, start, outcome.end);
        (self.matched.keeps_text, self.matched.forced_bol) = (false, None);
        Some(code)
    }

    /// Runs the careful engine, and reads for as long as it waits. `None` after an error.
    fn attempt(&mut self) -> Option<Outcome> {
        let (tables, state) = (R::Automaton::TABLES, self.start_state(self.matched.at));
        let Matched { waiting, guard, bytes, limit, at, .. } = &mut self.matched;
        let mut attempt = match waiting.take() {
            Some((attempt, start_state)) if start_state == state => attempt,
            _ => Attempt::new(tables, guard, &bytes[..*limit], *at, state),
        };
        loop {
            let input = &mut self.matched;
            let (bytes, is_complete) = (&input.bytes[..input.limit], input.is_complete());
            let outcome = attempt.resume(tables, &mut input.guard, bytes, is_complete);
            if outcome.map_or(input.limit, |found| found.stop) - input.start > self.max_token_len {
                self.refuse_long_token();
                return None;
            }
            if outcome.is_some() {
                return outcome;
            }
            attempt.shift(input.drop_spent());
            if !self.read() {
                self.matched.waiting = Some((attempt, state));
                return None;
            }
        }
    }

    /// Reads more input, once all that was echoed is out. False after an error.
    pub(super) fn read(&mut self) -> bool {
        self.flush();
        if let Err(error) = self.matched.read() {
            self.matched.fail(ScanErrorKind::Io, error);
        }
        self.matched.fault.get_mut().is_none()
    }

    /// Makes an error of as much of the token as the limit allows.
    pub(super) fn refuse_long_token(&mut self) {
        let (input, most) = (&mut self.matched, self.max_token_len);
        input.end = input.next_boundary(input.start + most).max(input.at);
        input.at = input.end;
        (input.keeps_text, input.forced_bol) = (false, None);
        input.fail(ScanErrorKind::TooLong, format!("a token is longer than {most} bytes"));
    }

    /// Notes that a match consumed nothing. If that is all that ever happens here, it makes the
    /// next character an error.
    #[cold]
    pub(super) fn is_stuck(&mut self) -> bool {
        let (input, depth) = (&mut self.matched, self.suspended_modes.len());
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
    #[cold]
    fn trace(&self, code: u32) {
        let text = self.text().escape_ascii();
        let line = match R::LINES.get((code as usize).wrapping_sub(1)) {
            Some(0) => format!("--accepting default rule (\"{text}\")\n"),
            Some(line) => format!("--accepting rule at line {line} (\"{text}\")\n"),
            None if [NO_RULE, R::USER_INIT, R::WRAP].contains(&code) => return,
            None => format!("--EOF (start condition {:?})\n", self.mode),
        };
        // A trace that can't be shown is no reason to stop scanning.
        let _ = std::io::stderr().write_all(line.as_bytes());
    }
}

impl Matched<'_> {
    /// Starts the text of a new match at the position, unless `more` has kept the old one.
    fn open_text(&mut self) {
        if !self.keeps_text {
            self.start = self.at;
        }
        self.end = self.at;
        self.rejection.forget();
    }

    /// The length of the symbol at the position.
    pub(super) fn symbol_len(&self) -> usize {
        self.tables.class_at(&self.bytes[..self.limit], self.at).1
    }
}
