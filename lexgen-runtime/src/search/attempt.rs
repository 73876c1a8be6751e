//! One try at the longest match. It backs up, looks ahead, and can wait for more input.

use super::{Failure, Input, Memo};
use crate::dfa::{ActionId, StateId, Symbol, Tables};
use crate::util::List;

#[derive(Clone, Copy)]
pub struct Attempt {
    pub(super) start: usize,
    pub(super) first_state: StateId,
    /// Whether any match will do.
    pub(super) stops_early: bool,
    at: usize,
    state: StateId,
    reach: usize,
    best: Best,
}

/// The longest match so far. Before the first it is the start, with no action.
#[derive(Clone, Copy)]
struct Best {
    action: ActionId,
    end: usize,
    state: StateId,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// None if nothing matched.
    pub action: ActionId,
    /// The end of the match, trailing context included, or else of the one unmatched symbol.
    pub end: usize,
    /// Where the automaton had no edge, and its state there.
    pub stop: usize,
    pub last_state: StateId,
    /// Nothing from here on could have changed the outcome. The end of input counts as one byte.
    pub reach: usize,
}

impl Attempt {
    pub fn new<L: List<Failure>>(
        tables: &Tables,
        memo: &mut Memo<L>,
        input: &[u8],
        start: usize,
        state: StateId,
    ) -> Self {
        memo.catch_up(tables, input, start);
        let best = Best { action: ActionId::NONE, end: start, state };
        Self { start, first_state: state, stops_early: false, at: start, state, reach: start, best }
    }

    /// Goes on. Returns `None` if the outcome depends on input that is still to come, and never
    /// otherwise.
    pub fn resume<L: List<Failure>>(
        &mut self,
        tables: &Tables,
        memo: &mut Memo<L>,
        Input { bytes, is_complete }: Input,
    ) -> Option<Outcome> {
        debug_assert!(self.start <= self.best.end && self.best.end <= self.at);
        debug_assert!(self.at <= bytes.len(), "the input has shrunk");
        let (stop, last_state) = loop {
            let mut reach = self.reach;
            let action = match self.state {
                #[cfg(not(lexgen_omit = "choices"))]
                state if tables.is_conditional(state) => {
                    tables.matches_in(state, bytes, self.at, &mut reach).next().unwrap_or_default()
                }
                state => tables.action_in(state),
            };
            let is_done = self.stops_early && !action.is_none();
            let can_grow =
                !is_done && !self.state.is_dead() && self.state.0 < tables.first_terminal.0;
            let Symbol { class, len } = tables.symbol_at(bytes, self.at);
            if can_grow {
                reach = reach.max(self.at + len.max(1));
            }
            if reach > bytes.len() && !is_complete {
                return None;
            }
            self.reach = reach;
            if !action.is_none() {
                self.best = Best { action, end: self.at, state: self.state };
            }
            if let Some(failure) = memo.find(self.state, self.at) {
                self.reach = self.reach.max(failure.reach);
                break (failure.stop, failure.last_state);
            }
            let next =
                if len == 0 || is_done { StateId::DEAD } else { tables.step(self.state, class) };
            if next.is_dead() {
                break (self.at, self.state);
            }
            memo.step(tables, class, self.at);
            self.at += len;
            if next == self.state && memo.is_empty() && !tables.is_conditional(next) {
                self.at = end_of_loop(tables, next, bytes, self.at);
            }
            self.state = next;
        };

        let Best { action, end, state } = self.best;
        let mut outcome = Outcome { action, end, stop, last_state, reach: self.reach };
        memo.remember(tables, state, end, self.at, &outcome);
        if action.is_none() {
            let len = tables.symbol_at(bytes, self.start).len;
            if len == 0 && !is_complete {
                return None;
            }
            outcome.end += len;
            outcome.reach = outcome.reach.max(outcome.end);
        } else {
            outcome.action = tables.refine(action, bytes, self.start, end);
        }
        Some(outcome)
    }

    /// How far it has walked, which the memo may keep short of where the automaton would stop.
    #[cfg(feature = "lexer")]
    pub fn position(&self) -> usize {
        self.at
    }

    /// Follows the input when its first `dropped` bytes, all before the start, are taken away.
    pub(super) fn shift(&mut self, dropped: usize) {
        for at in [&mut self.start, &mut self.at, &mut self.reach, &mut self.best.end] {
            *at -= dropped;
        }
    }
}

fn end_of_loop(tables: &Tables, state: StateId, input: &[u8], at: usize) -> usize {
    let loops = |&&byte: &&u8| tables.step(state, tables.class_of_byte(byte)) == state;
    at + input[at..].iter().take_while(loops).count()
}
