//! Lists the matches of a spec without running its code, following the mode changes it declares.

use alloc::vec::Vec;

use super::{Driver, Engine, Failure, Found, Input, ModeStack, Next, Waiting};
use crate::dfa::{ActionId, EntryId, Hit};

/// What is known of an action.
#[derive(Clone, Copy, Debug)]
pub enum Effect {
    None,
    Begin(EntryId),
    Push(EntryId),
    Pop,
    /// It is flex's default rule, which counts as no match.
    Default,
}

/// One step of lexing. Skipped text and errors are steps too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Match {
    /// None for text that no rule matches, that the default rule takes, or that follows an empty
    /// match. Also for an opener without a closer, and for a mode change that fails.
    pub action: ActionId,
    /// The entry that it was lexed from.
    pub mode: EntryId,
    pub start: usize,
    pub end: usize,
    /// Where the automaton had no edge.
    pub stop: usize,
}

/// Where lexing stands in an input that may still be growing.
#[derive(Clone, Default)]
pub struct Cursor {
    pub at: usize,
    modes: ModeStack<EntryId, Vec<EntryId>>,
    /// How far the last token moves the entry from the mode's own.
    pub previous: u32,
    driver: Driver<Vec<Failure>, Waiting>,
    follows_empty_match: bool,
}

impl Cursor {
    pub fn new(mode: EntryId, at: usize) -> Self {
        let modes = ModeStack { current: mode, suspended: Vec::new() };
        Self { at, modes, ..Self::default() }
    }

    pub fn mode(&self) -> EntryId {
        self.modes.current
    }

    pub fn begin(&mut self, mode: EntryId) {
        // In another mode there is no need to pass over a character so as to advance, and that is
        // what specs use empty matches for.
        self.follows_empty_match &= mode == self.mode();
        self.modes.current = mode;
    }

    /// The next match, by the `effects` of the actions from 1 on. `None` at the end, or if it
    /// depends on input that is still to come.
    pub fn advance(
        &mut self,
        engine: &impl Engine,
        effects: &[Effect],
        input: Input,
    ) -> Option<Match> {
        let (tables, mode, start) =
            (engine.tables(), EntryId(self.mode().0 + self.previous), self.at);
        let unmatched = |end| (Hit { action: ActionId::NONE, start, end }, end);
        let (mut hit, stop) = if start < input.bytes.len() && self.follows_empty_match {
            unmatched(start + tables.symbol_at(input.bytes, start).len)
        } else {
            match self.driver.next(engine, input, start, mode, usize::MAX) {
                Next::Hit(hit) => (hit, hit.end),
                Next::Found(Found::Match(found) | Found::NoMatch(found)) => {
                    (Hit { action: found.action, start, end: found.end }, found.stop)
                }
                Next::Found(Found::Closed(opener, end)) => (Hit { end, ..opener }, end),
                Next::Found(Found::Unclosed(_)) => unmatched(input.bytes.len()),
                Next::Bom(len) => {
                    self.at = len;
                    return self.advance(engine, effects, input);
                }
                Next::Nothing | Next::TooLong => return None,
            }
        };
        #[cfg(not(lexgen_omit = "cuts"))]
        {
            hit.end = tables.cut(hit.action, input.bytes, hit.start, hit.end);
        }
        (self.at, self.follows_empty_match) = (hit.end, hit.end == hit.start);
        let is_token = effects
            .get(hit.action.index().wrapping_sub(1))
            .is_some_and(|&effect| self.apply(effect));
        let action = if is_token { hit.action } else { ActionId::NONE };
        self.previous = match tables.previous.get_or_zero(action.index()) {
            0 if is_token => self.previous,
            cell => cell.saturating_sub(1),
        };
        Some(Match { action, mode, start: hit.start, end: hit.end, stop })
    }

    /// Follows the input when its first `dropped` bytes, which end a symbol before `at`, are about
    /// to be taken away.
    pub fn shift(&mut self, engine: &impl Engine, input: &[u8], dropped: usize) {
        self.driver.shift(engine.tables(), input, dropped);
        self.at -= dropped;
    }

    /// Goes on at `at`, after bytes that are no text.
    pub fn jump_to(&mut self, at: usize) {
        (self.at, self.driver, self.follows_empty_match) = (at, Driver::default(), false);
        self.previous = 0;
    }

    fn apply(&mut self, effect: Effect) -> bool {
        match effect {
            Effect::None => {}
            Effect::Begin(mode) => self.modes.current = mode,
            Effect::Push(mode) => return self.modes.push(mode),
            Effect::Pop => return self.modes.pop(),
            Effect::Default => return false,
        }
        true
    }
}
