//! Lexes while noting how far each token read, and where lexing can start again.

use super::list::Entry;
use crate::lex::Lex;
use crate::lexer::Lexer;
use crate::lexer::behind::Previous;
use crate::lexer::modes::{Mode, OpenModes};
use crate::util::home::Home;
use crate::util::stack::shared::Shared;

/// A state that has changed is saved only after this many tokens, since extras that count lines or
/// brackets would otherwise take many times the memory of the tokens.
const TOKENS_PER_NEW_STATE: usize = 8;

pub(super) struct Record<T, M: Copy, X> {
    /// `None` for an error, and for the entry that stands for the end.
    pub token: Option<T>,
    /// If present, lexing can go on from this at the entry's end.
    pub state: Option<Shared<State<M, X>>>,
}

pub(super) struct State<M: Copy, X> {
    pub modes: OpenModes<M>,
    pub previous: Previous,
    pub extras: X,
}

/// Yields an entry for each item, and one for the end.
pub(super) struct Recorder<'s, T: Lex<'s>> {
    pub lexer: Lexer<'s, T>,
    source: &'s T::Source,
    saved: Shared<State<T::Mode, T::Extras>>,
    unsaved_tokens: usize,
    is_done: bool,
}

impl<'s, T: Lex<'s, Extras: Clone + PartialEq>> Recorder<'s, T> {
    pub fn new(
        source: &'s T::Source,
        at: usize,
        state: &Shared<State<T::Mode, T::Extras>>,
    ) -> Self {
        let mut lexer = Lexer::new(source, state.extras.clone());
        state.put(&mut lexer, at);
        Self { lexer, source, saved: state.clone(), unsaved_tokens: 0, is_done: false }
    }

    /// Whether the tokens to come depend only on the position, the modes and the extras.
    fn is_at_rest(&self) -> bool {
        self.lexer.queue().is_none_or(|queue| queue.entries.is_empty() && !queue.has_ended)
            && !self.is_done
            && self.lexer.reads(self.source)
            && self.lexer.cursor() == self.lexer.end
    }

    pub fn is_in(&self, state: &State<T::Mode, T::Extras>) -> bool {
        self.is_at_rest()
            && self.lexer.parts.get().is_some_and(|parts| parts.modes == state.modes)
            && self.lexer.behind.current == state.previous
            && self.lexer.extras == state.extras
    }

    fn save(&mut self) -> Option<Shared<State<T::Mode, T::Extras>>> {
        self.unsaved_tokens += 1;
        if !self.is_in(&self.saved) {
            if self.unsaved_tokens < TOKENS_PER_NEW_STATE || !self.is_at_rest() {
                return None;
            }
            self.saved = Shared::new(State {
                modes: self.lexer.parts.make().modes.clone(),
                previous: self.lexer.behind.current,
                extras: self.lexer.extras.clone(),
            });
            self.unsaved_tokens = 0;
        }
        Some(self.saved.clone())
    }
}

impl<'s, T: Lex<'s, Extras: Clone + PartialEq>> Iterator for Recorder<'s, T> {
    type Item = Entry<Record<T, T::Mode, T::Extras>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_done {
            return None;
        }
        self.lexer.parts.make().reach = 0;
        let item = self.lexer.next();
        self.is_done = item.is_none();
        let reach = self.lexer.parts.make().reach.max(self.lexer.cursor() + 1);
        let value = Record { token: item.and_then(Result::ok), state: self.save() };
        Some(Entry { value, start: self.lexer.start, end: self.lexer.end, reach })
    }
}

impl<T: Clone, M: Copy, X> Clone for Record<T, M, X> {
    fn clone(&self) -> Self {
        Self { token: self.token.clone(), state: self.state.clone() }
    }
}

impl<M: Mode, X: Clone> State<M, X> {
    /// Makes `lexer` go on from `at` in this state.
    pub fn put<'s, T: Lex<'s, Mode = M, Extras = X>>(&self, lexer: &mut Lexer<'s, T>, at: usize) {
        lexer.move_to(at);
        (lexer.behind.current, lexer.extras) = (self.previous, self.extras.clone());
        let parts = lexer.parts.make();
        (parts.modes, parts.queue) = (self.modes.clone(), Default::default());
        lexer.update_slow_until();
    }
}
