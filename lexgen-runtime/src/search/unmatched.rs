//! Where text ends that no rule matches: the fallback rule's token, or an error of several symbols.
//!
//! Both are found by further attempts, so the failure memo keeps them linear too.

use super::driver::Search;
use super::{Attempt, Failure, Memo, Outcome};
use crate::dfa::{ActionId, Cells, Recovery, StateId, Symbol, Tables};
use crate::util::List;

impl Outcome {
    /// Where the error of this failed attempt ends, unless that takes further attempts.
    #[inline(always)]
    pub(super) fn error_end(&self, tables: &Tables, input: &[u8]) -> Option<usize> {
        match tables.recovery {
            Recovery::Symbol => Some(self.end),
            Recovery::Attempt { bodies } => bodies.is_empty().then(|| self.end.max(self.stop)),
            Recovery::Bytes { leads } => {
                let lead = input.get(self.stop).and_then(|byte| byte.checked_sub(0xC0));
                let row = 2 * self.last_state.index();
                let cell = |lead: u8| leads.get_or_zero(row + usize::from(lead / 32));
                let is_begun = lead.is_some_and(|lead| cell(lead) >> (lead % 32) & 1 != 0);
                let len = if is_begun { tables.symbol_at(input, self.stop).len } else { 0 };
                Some(self.end.max(self.stop + len))
            }
        }
    }
}

impl Search {
    /// What comes of the attempt that has just ended. `None` if it has started another.
    #[inline]
    pub(super) fn conclude<L: List<Failure>>(
        &mut self,
        tables: &Tables,
        memo: &mut Memo<L>,
        input: &[u8],
        last: Outcome,
    ) -> Option<Outcome> {
        if self.unmatched.is_none() && !last.action.is_none() {
            return Some(last);
        }
        let mut text = self.unmatched.unwrap_or(last);
        text.reach = text.reach.max(last.reach);
        let (start, has_matched) = (self.attempt.start, !last.action.is_none());
        let fallback = ActionId(tables.fallbacks.get_or_zero(self.origin.entry.index()));
        self.attempt = if !fallback.is_none() {
            if has_matched || start == input.len() {
                return Some(Outcome { action: fallback, end: start, stop: start, ..text });
            }
            let next = self.next_possible_start(tables, input, last.end);
            let state = tables.start_at(self.origin.entry, input, next);
            let mut attempt = Attempt::new(tables, memo, input, next, state);
            attempt.stops_early = true;
            attempt
        } else {
            let bodies = match (last.error_end(tables, input), tables.recovery) {
                (None, Recovery::Attempt { bodies }) => bodies,
                (end, _) => return Some(Outcome { end: end.unwrap_or(last.end), ..last }),
            };
            let body = (!has_matched).then(|| self.last_body(tables, bodies, input, last.stop));
            let Some(Some(body)) = body else {
                text.end = if has_matched { last.end } else { text.end.max(last.stop) };
                return Some(text);
            };
            Attempt::new(tables, memo, input, last.stop, body)
        };
        self.unmatched = Some(text);
        None
    }

    /// Passes over the bytes that no rule starts with.
    fn next_possible_start(&self, tables: &Tables, input: &[u8], at: usize) -> usize {
        let is_hopeless = |&&byte: &&u8| {
            let starts = (0..tables.contexts).map(|it| tables.start_in(self.origin.entry, it));
            (byte < 0x80 || !tables.is_text) && { starts }
                .all(|state| tables.step(state, tables.class_of_byte(byte)).is_dead())
        };
        at + input[at..].iter().take_while(is_hopeless).count()
    }

    /// The last of the `bodies` that the attempt was in, if it has read anything.
    fn last_body(
        &self,
        tables: &Tables,
        bodies: Cells,
        input: &[u8],
        stop: usize,
    ) -> Option<StateId> {
        let (mut state, mut at) = (self.attempt.first_state, self.attempt.start);
        let mut body = None;
        while at < stop && !bodies.is_empty() {
            let Symbol { class, len } = tables.symbol_at(input, at);
            let next = tables.step(state, class);
            body =
                [next, state].into_iter().find(|it| bodies.get_or_zero(it.index()) != 0).or(body);
            (state, at) = (next, at + len);
        }
        body
    }
}
