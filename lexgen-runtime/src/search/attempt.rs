//! The careful engine: it backs up, looks ahead, stays linear, and can wait for more input.

use crate::dfa::{DEAD, NO_RULE, Tables};
use crate::search::{Doomed, Guard};
use crate::util::List;

/// One try at a token, which can be put aside at the end of a buffer and resumed.
#[derive(Clone, Copy, Debug)]
pub struct Attempt {
    start: usize,
    at: usize,
    state: u32,
    reach: usize,
    /// The longest match so far: its code, its end and the state there.
    best: (u32, usize, u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outcome {
    /// [`NO_RULE`] if nothing matched.
    pub code: u32,
    /// The end of the match, trailing context included, or else of the one unmatched symbol.
    pub end: usize,
    /// Where the automaton had no edge, and its state there.
    pub stop: usize,
    pub last_state: u32,
    /// Nothing from here on could have changed the outcome. The end of input counts as one byte.
    pub reach: usize,
}

impl Attempt {
    /// Starts at `start` in one of the tables' start states.
    pub fn new<L: List<Doomed>>(
        tables: &Tables,
        guard: &mut Guard<L>,
        input: &[u8],
        start: usize,
        state: u32,
    ) -> Self {
        guard.catch_up(tables, input, start);
        Self { start, at: start, state, reach: start, best: (NO_RULE, start, state) }
    }

    /// The whole attempt, on input that is all there.
    pub fn run<L: List<Doomed>>(
        tables: &Tables,
        guard: &mut Guard<L>,
        input: &[u8],
        start: usize,
        mode: usize,
    ) -> Outcome {
        let state = tables.start_at(mode, input, start);
        Self::new(tables, guard, input, start, state)
            .resume(tables, guard, input, true)
            .expect("an attempt waits only on incomplete input")
    }

    /// Goes on. Returns `None` if the outcome depends on input that is still to come, and never
    /// otherwise. Text must end with a whole character.
    pub fn resume<L: List<Doomed>>(
        &mut self,
        tables: &Tables,
        guard: &mut Guard<L>,
        input: &[u8],
        is_complete: bool,
    ) -> Option<Outcome> {
        let (stop, last_state) = loop {
            let mut reach = self.reach;
            let code = match tables.is_conditional(self.state) {
                true => tables.matches_in(self.state, input, self.at, &mut reach).next(),
                false => Some(tables.accept.get(self.state as usize)),
            };
            let can_grow = self.state != DEAD && self.state < tables.first_terminal;
            let (class, len) = tables.class_at(input, self.at);
            if can_grow {
                reach = reach.max(self.at + len.max(1));
            }
            if reach > input.len() && !is_complete {
                return None;
            }
            self.reach = reach;
            if let Some(code @ 1..) = code {
                self.best = (code, self.at, self.state);
            }
            if let Some(doomed) = guard.find(self.state, self.at) {
                self.reach = self.reach.max(doomed.reach);
                break (doomed.stop, doomed.last_state);
            }
            let next = if len == 0 { DEAD } else { tables.step(self.state, class) };
            if next == DEAD {
                break (self.at, self.state);
            }
            guard.step(tables, class, self.at);
            self.at += len;
            if next == self.state && guard.is_empty() && !tables.is_conditional(next) {
                self.at = end_of_loop(tables, next, input, self.at);
            }
            self.state = next;
        };

        let (code, end, state) = self.best;
        let mut outcome = Outcome { code, end, stop, last_state, reach: self.reach };
        guard.remember(tables, state, end, self.at, &outcome);
        if code == NO_RULE {
            let len = tables.class_at(input, self.start).1;
            if len == 0 && !is_complete {
                return None;
            }
            outcome.end += len;
            outcome.reach = outcome.reach.max(outcome.end);
        } else {
            outcome.code = tables.refine(code, input, self.start, end);
        }
        Some(outcome)
    }

    /// How far it has walked, which the guard may keep short of where the automaton would stop.
    pub fn position(&self) -> usize {
        self.at
    }

    /// Follows the input when its first `dropped` bytes, all before the start, are taken away.
    pub fn shift(&mut self, dropped: usize) {
        self.start -= dropped;
        self.at -= dropped;
        self.reach -= dropped;
        self.best.1 -= dropped;
    }
}

fn end_of_loop(tables: &Tables, state: u32, input: &[u8], at: usize) -> usize {
    let loops = |&&byte: &&u8| tables.step(state, tables.class_of_byte(byte)) == state;
    at + input[at..].iter().take_while(loops).count()
}
